#include "basic/msx/disk/system.h"

#include <string.h>

#include "basic/msx/kanji/shift_jis.h"

enum { STEM_SIZE = 8, EXTENSION_SIZE = 3 };

bool disk_is_present(const BasicProfile *profile)
{
    return profile->has_disk;
}

bool disk_is_version_2(BasicVm *vm)
{
    return basic_peek(vm, DOS_VERSION) != 0;
}

DiskFileState *disk_file_state(BasicVm *vm, MsxFile file)
{
    return (DiskFileState *)basic_module_state(vm, &msx_disk_files_module) + file.number;
}

/* Calls */

BasicError msx_disk_error(DosError error)
{
    switch (error) {
    case DOS_NO_FILE: return BASIC_FILE_NOT_FOUND;
    case DOS_BAD_NAME:
    case DOS_BAD_PATH:
    case DOS_BAD_DOTS:
    case DOS_BAD_DEVICE_OPERATION:
    case DOS_PATH_TOO_LONG: return BASIC_BAD_FILE_NAME;
    case DOS_END_OF_FILE: return BASIC_INPUT_PAST_END;
    case DOS_ALLOCATION_ERROR:
    case DOS_BAD_FAT: return BASIC_BAD_FAT;
    case DOS_NO_MEMORY: return BASIC_OUT_OF_MEMORY;
    case DOS_HANDLE_NOT_OPEN: return BASIC_FILE_NOT_OPEN;
    case DOS_BAD_DRIVE: return BASIC_BAD_DRIVE_NAME;
    case DOS_FILE_IN_USE: return BASIC_FILE_STILL_OPEN;
    case DOS_FILE_EXISTS:
    case DOS_SYSTEM_FILE_EXISTS:
    case DOS_DIRECTORY_NOT_EMPTY:
    case DOS_DUPLICATE_NAME: return BASIC_FILE_EXISTS;
    case DOS_DISK_FULL: return BASIC_DISK_FULL;
    case DOS_NO_HANDLES:
    case DOS_ROOT_FULL: return BASIC_TOO_MANY_FILES;
    case DOS_WRITE_PROTECTED: return BASIC_DISK_WRITE_PROTECTED;
    case DOS_NOT_READY: return BASIC_DISK_OFFLINE;
    case DOS_READ_ONLY: return BASIC_FILE_WRITE_PROTECTED;
    case DOS_DIRECTORY_EXISTS: return BASIC_DIRECTORY_EXISTS;
    case DOS_NO_DIRECTORY: return BASIC_DIRECTORY_NOT_FOUND;
    case DOS_RAM_DISK_EXISTS: return BASIC_RAM_DISK_EXISTS;
    default: return BASIC_DISK_IO_ERROR;
    }
}

DosError disk_call(BasicVm *vm, DosFunction function, BasicRegisters *registers)
{
    registers->bc = (registers->bc & 0xFF00) | function;

    BasicDosOutcome outcome = vm->host.call_dos(vm->host.context, registers);
    if (outcome != BASIC_DOS_DONE)
        basic_call(vm, DOS_SYSTEM_ENTRY, (BasicRegisters){.bc = SYSTEM_CONTINUE});
    return outcome == BASIC_DOS_UNFINISHED ? DOS_UNFINISHED : registers->a;
}

void disk_check(BasicVm *vm, DosError error)
{
    if (error && error != DOS_UNFINISHED)
        basic_fail(vm, msx_disk_error(error));
}

BasicRegisters disk_do(BasicVm *vm, DosFunction function, BasicRegisters registers)
{
    disk_check(vm, disk_call(vm, function, &registers));
    return registers;
}

uint32_t disk_seek(BasicVm *vm, const DiskFileState *file, uint8_t method, uint32_t offset)
{
    BasicRegisters result = disk_do(
        vm, DOS_SEEK,
        (BasicRegisters){.a = method, .bc = file->handle << 8, .de = offset >> 16, .hl = offset});

    return (uint32_t)result.de << 16 | result.hl;
}

void disk_close_dropped_files(BasicVm *vm)
{
    for (int number = 0; number <= MSX_MAX_FILES; number++) {
        DiskFileState *state = disk_file_state(vm, (MsxFile){.number = number});
        if (state->is_open && (number > basic_peek(vm, WORK_MAXFIL) ||
                               msx_file_mode(vm, msx_file(vm, number)) == MSX_FILE_CLOSED)) {
            disk_call(vm, DOS_CLOSE, &(BasicRegisters){.bc = state->handle << 8});
            state->is_open = false;
        }
    }
}

/* Names */

typedef struct {
    const uint8_t *next, *end;
} Reader;

static void skip_spaces(Reader *reader)
{
    while (reader->next < reader->end && *reader->next == ' ')
        reader->next++;
}

static bool accept_dot(Reader *reader)
{
    bool is_there = reader->next < reader->end && *reader->next == '.';

    reader->next += is_there;
    return is_there;
}

/* Up to a dot, and without the spaces at its end. Returns its length. */
static size_t read_part(Reader *reader, size_t size, bool ends_at_space, char *part)
{
    size_t length = 0;

    while (length < size && reader->next < reader->end && *reader->next != '.' &&
           !(ends_at_space && *reader->next == ' '))
        part[length++] = (char)*reader->next++;
    while (length > 0 && part[length - 1] == ' ')
        length--;
    return length;
}

/* Without a dot, what follows the eighth character is the extension, so that FILES shows names as
 * they can be typed. Version 1 drops what is too long; version 2 takes a space for the dot. */
static size_t read_name(BasicVm *vm, Reader reader, char *name)
{
    bool is_new = disk_is_version_2(vm);
    size_t length = read_part(&reader, STEM_SIZE, is_new, name);

    if (is_new)
        skip_spaces(&reader);
    accept_dot(&reader);

    size_t extension = read_part(&reader, EXTENSION_SIZE, is_new, name + length + 1);
    skip_spaces(&reader);
    if ((reader.next < reader.end && (is_new || extension < EXTENSION_SIZE)) ||
        (extension && !length))
        basic_fail(vm, BASIC_BAD_FILE_NAME);
    name[length] = '.';
    return extension ? length + 1 + extension : length;
}

/* The second byte of a kanji may look like a backslash. */
static size_t find_last_item(BasicVm *vm, const uint8_t *path, size_t length)
{
    bool has_kanji = basic_profile(vm)->japanese && disk_is_version_2(vm);
    size_t last = 0;

    for (size_t i = 0; i < length; i += has_kanji && shift_jis_is_lead(path[i]) ? 2 : 1)
        if (path[i] == '\\')
            last = i + 1;
    return last;
}

void disk_write_path(BasicVm *vm, uint16_t address, uint8_t drive, const uint8_t *name,
                     size_t length, bool is_optional)
{
    char path[2 * (BASIC_MAX_STRING + 1)] = {(char)('A' + drive - 1), ':'};
    size_t size = drive ? 2 : 0;
    size_t last = find_last_item(vm, name, length);

    if ((last > 0 && !disk_is_version_2(vm)) || memchr(name, 0, length))
        basic_fail(vm, BASIC_BAD_FILE_NAME);

    bool is_dots = disk_is_version_2(vm) && length > last && length - last <= 2 &&
                   name[last] == '.' && name[length - 1] == '.';
    size_t kept = is_dots ? length : last;
    memcpy(path + size, name, kept);
    size += kept;

    size_t name_length = read_name(vm, (Reader){name + kept, name + length}, path + size);
    if (!name_length && !is_dots && !is_optional)
        basic_fail(vm, BASIC_BAD_FILE_NAME);
    size += name_length;
    path[size] = 0;
    basic_poke_bytes(vm, address, (const uint8_t *)path, size + 1);
}

uint8_t disk_write_argument(BasicVm *vm, uint16_t address, int index, bool is_optional)
{
    uint8_t text[BASIC_MAX_STRING];
    size_t length = basic_given(vm, index) ? basic_text(vm, index, text) : 0;
    size_t start = length >= 2 && text[1] == ':' ? 2 : 0;
    uint8_t drive = start ? g_ascii_toupper((char)text[0]) - 'A' + 1 : 0;

    disk_close_dropped_files(vm);
    if (basic_given(vm, index) && !length)
        basic_fail(vm, BASIC_BAD_FILE_NAME);
    if (start ? drive < 1 || drive > MSX_LAST_DRIVE : length && memchr(text, ':', length))
        basic_fail(vm, BASIC_BAD_DRIVE_NAME);
    disk_write_path(vm, address, drive, text + start, length - start, is_optional);
    return drive;
}
