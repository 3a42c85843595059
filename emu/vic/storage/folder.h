/* A folder of the host as a Commodore disk. `game.prg`, `scores.seq` and `x.usr` are the files
 * GAME, SCORES and X; any other file can be read under its whole name, but not changed.
 *
 * Only plain files directly in the folder count, never links, and whatever in a name is not
 * harmless is spelled as %XX, so no name leads anywhere else. */
#pragma once

#include "emu/vic/storage/cbm_file.h"

enum { FOLDER_MAX_FILES = 1024, FOLDER_LARGEST_FILE = 256 * 1024 };

/* Appends StoredFiles, by name. */
bool folder_list(const char *folder, GArray *files, GError **error);

char *folder_host_name(const CbmFile *file);
CbmName folder_cbm_name(const char *host_name, size_t length);

/* Empty if it can no longer be read. */
GBytes *folder_read(const char *folder, const char *host_name);
/* With `contents` NULL it removes the file. Only a plain file is replaced, and only if `is_known`.
 * `unsaved` is as for machine_save_media(). */
bool folder_write(const char *folder, const char *host_name, GBytes *contents, bool is_known,
                  GPtrArray *unsaved, GError **error);
