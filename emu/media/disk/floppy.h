/* The disk in a machine's drive: an image, a folder of the host, or an empty disk in memory.
 *
 * Its sectors are part of every snapshot. What the host changes comes in when a program next turns
 * to the disk, and is remembered with that instant, so that a replay meets the same disk. Only
 * floppy_save() writes to the host, and never what was merely replayed. */
#pragma once

#include "emu/core/machine.h"
#include "emu/media/disk/fat.h"

typedef struct Floppy Floppy;

/* Takes the configuration's disk_path, which may be NULL, and adds its state to the machine's.
 * `files` are put on the disk but never saved. */
Floppy *floppy_new(Machine *machine, const MachineConfig *config, const MachineFile *files,
                   size_t file_count, GError **error);
void floppy_free(Floppy *floppy);

bool floppy_is_protected(const Floppy *floppy);
bool floppy_is_folder(const Floppy *floppy);
/* NULL beyond the end of the disk. */
uint8_t *floppy_sector(Floppy *floppy, unsigned number);
/* False if the disk has no file system. */
bool floppy_volume(Floppy *floppy, Fat *fat);
/* The volume's, or else the standard one that suits the size. */
FatLayout floppy_layout(const Floppy *floppy);
void floppy_format(Floppy *floppy, uint8_t media, uint32_t serial);

/* Call it before reading a directory. `wanted` is the path of the file sought, or NULL. Returns
 * whether the disk has changed. */
bool floppy_refresh(Floppy *floppy, const char *wanted);
/* Call it after changing any sectors. */
void floppy_note_write(Floppy *floppy);

/* As machine_save_media(). */
bool floppy_save(Floppy *floppy, GPtrArray *unsaved, GError **error);
