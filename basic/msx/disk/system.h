/* What the parts of Disk BASIC share: calling MSX-DOS, names, and the state of open files. */
#pragma once

#include "basic/msx/core.h"
#include "basic/msx/disk/disk.h"

/* Where paths and the like are put for MSX-DOS to see. */
enum {
    DISK_FIRST_PATH = DOS_FAT_BUFFER,
    DISK_SECOND_PATH = DISK_FIRST_PATH + 2 * (BASIC_MAX_STRING + 1),
    DISK_INFO = DISK_SECOND_PATH + 2 * (BASIC_MAX_STRING + 1),
    DISK_BUFFER_SIZE = 256,
};

typedef struct {
    bool is_open;
    bool is_written, is_text;
    bool awaits_console;
    uint8_t handle;
    uint16_t position, count; /* in the buffer of a sequential file */
    uint16_t record_length;
    uint32_t record; /* the last one used, counted from 1 */
} DiskFileState;

bool disk_is_present(const BasicProfile *profile);
bool disk_is_version_2(BasicVm *vm);
DiskFileState *disk_file_state(BasicVm *vm, MsxFile file);

/* Calls a function, which changes `registers` but for C. If it gives DOS_UNFINISHED, it goes on
 * after the action's run, and leaves its outcome for basic_call_result(). */
DosError disk_call(BasicVm *vm, DosFunction function, BasicRegisters *registers);
/* Fails unless that is DOS_OK or DOS_UNFINISHED. */
void disk_check(BasicVm *vm, DosError error);
/* disk_call() and disk_check(). */
BasicRegisters disk_do(BasicVm *vm, DosFunction function, BasicRegisters registers);
/* Moves a file's pointer, and returns where it is then. */
uint32_t disk_seek(BasicVm *vm, const DiskFileState *file, uint8_t method, uint32_t offset);
/* Closes the handles of files that BASIC has given up without closing. */
void disk_close_dropped_files(BasicVm *vm);

/* Writes the path that MSX-DOS is to get for a name, as this version of Disk BASIC reads it. The
 * name may be left out only if `is_optional`. `drive` is 0 for the default one. */
void disk_write_path(BasicVm *vm, uint16_t address, uint8_t drive, const uint8_t *name,
                     size_t length, bool is_optional);
/* The same for a string argument, which may begin with a drive. Returns that drive's number. */
uint8_t disk_write_argument(BasicVm *vm, uint16_t address, int index, bool is_optional);
