/* Keeps a disk and a folder of the host alike. Links, hidden files and devices are left out.
 *
 * A folder may hold more than a disk does. Then some files stay behind, and come onto the disk in
 * place of others when a program asks for them by name. */
#pragma once

#include "emu/media/disk/disk_image.h"

typedef struct DiskFolder DiskFolder;

DiskFolder *disk_folder_new(const char *path);
void disk_folder_free(DiskFolder *folder);

/* Leaves the disk's file of that path alone from now on, in both directions. */
void disk_folder_exclude(DiskFolder *folder, const char *path);

/* Looks at the host again. */
void disk_folder_scan(DiskFolder *folder);
/* Notes that a program is about to use a file. */
void disk_folder_want(DiskFolder *folder, const char *path);
/* Whether those two have left anything to import. */
bool disk_folder_has_news(const DiskFolder *folder);
/* `serial` rises from one call to the next. */
void disk_folder_import(DiskFolder *folder, DiskImage *disk, uint32_t serial);
/* The disk has gone back to before the import of that serial. */
void disk_folder_undo(DiskFolder *folder, uint32_t serial);

/* Writes and deletes what has been written and deleted on the disk, but never a file that the disk
 * has not seen as it is now. `files` is the disk's list; `unsaved` is as for machine_save_media().
 */
bool disk_folder_export(DiskFolder *folder, const DiskImage *disk, const GPtrArray *files,
                        GPtrArray *unsaved, GError **error);
