/* The user's files, as emu/media/host_file.h reads and writes them, and their names. A path may
 * also lead into a disk image (disk_path.h). */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum { FILE_SIZE_LIMIT = 64 << 20 };

/* Errors read "PATH: cause". */
GBytes *file_read(const char *path, GError **error);
/* Atomically, but a device or pipe is written as it is. */
bool file_write(const char *path, GBytes *contents, GError **error);

/* In any letter case. `extension` has its dot. */
bool file_has_extension(const char *path, const char *extension);
char *file_with_extension(const char *path, const char *extension);

/* Whether `path`, once links are followed, is `folder` or lies below it. It need not exist. */
bool file_is_inside(const char *path, const char *folder);

/* A path as a project or script gives it, with either slash, taken from `folder`. */
char *file_path_from(const char *folder, const char *given);
/* The paths of a folder's files with that extension, sorted. */
GPtrArray *file_list(const char *folder, const char *extension);
