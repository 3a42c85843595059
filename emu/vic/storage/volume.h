/* The files that a drive or tape holds: a folder or D64 image as it was when it was opened, and the
 * changes made since. The changes are plain data in the machine's snapshots, so they rewind with
 * it, and reach the host only through volume_save().
 *
 * Files are numbered from 0, with gaps. One that is being written cannot be found until it is
 * closed, and only then replaces another of its name and type. */
#pragma once

#include "emu/core/snapshot.h"
#include "emu/vic/storage/d64.h"

enum { VOLUME_NO_FILE = -1 };

typedef struct Volume Volume;

/* A path that ends in .d64 and does not exist is a blank disk, made when something is saved. */
Volume *volume_open(const char *path, StateMap *map, GError **error);
void volume_free(Volume *volume);
/* As machine_save_media(). */
bool volume_save(Volume *volume, GPtrArray *unsaved, GError **error);

bool volume_is_folder(const Volume *volume);
D64Summary volume_summary(const Volume *volume);

/* The first file from `first` on that fits. `?` in the name is any character and `*` any rest. */
int volume_find(const Volume *volume, const CbmName *pattern, CbmFileType type, int first);
const CbmFile *volume_file(const Volume *volume, int file);

/* -1 at the end. */
int volume_read(Volume *volume, int file, uint32_t position);
GBytes *volume_contents(Volume *volume, int file);

/* These fail when the disk is full. */
int volume_create(Volume *volume, const CbmName *name, CbmFileType type);
bool volume_append(Volume *volume, int file, uint8_t byte);

void volume_close(Volume *volume, int file);
void volume_erase(Volume *volume, int file);
void volume_abandon_unclosed(Volume *volume);
