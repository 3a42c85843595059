/* Files: their control blocks, the devices behind them, and their bytes. */
#include "basic/msx/core.h"

#include <string.h>

enum { BYTE_CYCLES = 450 };

MsxFile msx_file(BasicVm *vm, int number)
{
    if (number > MIN(basic_peek(vm, WORK_MAXFIL), MSX_MAX_FILES))
        basic_fail(vm, BASIC_BAD_FILE_NUMBER);
    return (MsxFile){number, basic_peek_word(vm, basic_peek_word(vm, WORK_FILTAB) + 2 * number)};
}

uint8_t msx_file_mode(BasicVm *vm, MsxFile file)
{
    return basic_peek(vm, file.block + MSX_FCB_MODE);
}

MsxFile msx_open_file(BasicVm *vm, int number)
{
    MsxFile file = msx_file(vm, number);

    if (msx_file_mode(vm, file) == MSX_FILE_CLOSED)
        basic_fail(vm, BASIC_FILE_NOT_OPEN);
    return file;
}

bool msx_file_is_on_disk(BasicVm *vm, MsxFile file)
{
    return basic_peek(vm, file.block + MSX_FCB_DEVICE) <= MSX_LAST_DRIVE;
}

/* Devices */

/* By its name, or if that is NULL by its code. */
static const BasicDevice *find_device(BasicVm *vm, const char *name, uint8_t code)
{
    for (const BasicModule *const *module = msx_modules; *module; module++) {
        if ((*module)->is_present && !(*module)->is_present(&vm->profile))
            continue;
        for (const BasicDevice *device = (*module)->devices; device && device->name; device++) {
            bool has_code = device->name[0] ? device->code == code : code <= MSX_LAST_DRIVE;
            if (name ? g_ascii_strcasecmp(device->name, name) == 0 : has_code)
                return device;
        }
    }
    return NULL;
}

static const BasicDevice *device_of(BasicVm *vm, MsxFile file)
{
    const BasicDevice *device = find_device(vm, NULL, basic_peek(vm, file.block + MSX_FCB_DEVICE));
    return device ? device : &msx_cartridge_device;
}

/* Takes the device's name off the front of the opening's. */
static const BasicDevice *parse_device(BasicVm *vm, MsxOpening *opening)
{
    const uint8_t *colon = memchr(opening->name, ':', opening->name_length);
    const BasicDevice *drives = find_device(vm, "", 0);
    size_t length = colon ? colon - opening->name : 0;
    char name[MSX_PROCNM_SIZE] = "CAS";

    if (!colon && drives)
        return drives;
    if (opening->name_length == 0 && !colon)
        basic_fail(vm, BASIC_BAD_FILE_NAME);
    if (colon) {
        if (length == 0 || length >= sizeof name)
            basic_fail(vm, BASIC_BAD_FILE_NAME);
        for (size_t i = 0; i <= length; i++)
            name[i] = (char)(i < length ? g_ascii_toupper((char)opening->name[i]) : 0);
        opening->name += length + 1;
        opening->name_length -= length + 1;
    }
    if (length == 1 && drives && g_ascii_isalpha(name[0])) {
        opening->device = name[0] - 'A' + 1;
        if (opening->device > MSX_LAST_DRIVE)
            basic_fail(vm, BASIC_BAD_DRIVE_NAME);
        return drives;
    }

    const BasicDevice *device = find_device(vm, name, 0);
    if (!device) {
        basic_poke_bytes(vm, WORK_PROCNM, (const uint8_t *)name, sizeof name);
        return &msx_cartridge_device;
    }
    for (size_t i = 0; i < opening->name_length; i++)
        if (opening->name[i] < ' ')
            basic_fail(vm, BASIC_BAD_FILE_NAME);
    opening->device = device->code;
    return device;
}

bool msx_path_is_on_disk(BasicVm *vm, BasicString path)
{
    uint8_t name[BASIC_MAX_STRING];

    basic_peek_bytes(vm, path.address, name, path.length);
    return parse_device(vm, &(MsxOpening){.name = name, .name_length = path.length}) ==
           find_device(vm, "", 0);
}

/* Opening and closing */

BasicStep msx_file_open_with(BasicVm *vm, MsxFile file, BasicString path, MsxOpening opening)
{
    uint8_t name[BASIC_MAX_STRING];
    uint8_t *opening_file = &msx_state(vm)->opening_file;

    basic_peek_bytes(vm, path.address, name, path.length);
    opening.name = name;
    opening.name_length = path.length;

    const BasicDevice *device = parse_device(vm, &opening);
    if (*opening_file != file.number + 1) {
        if (msx_file_mode(vm, file) != MSX_FILE_CLOSED)
            basic_fail(vm, BASIC_FILE_ALREADY_OPEN);
        /* Nothing sets the column that commas and TAB go by, as on the real machine. */
        basic_fill(vm, file.block, 0, MSX_FCB_COLUMN);
        basic_poke(vm, file.block + MSX_FCB_DEVICE, opening.device);
        *opening_file = file.number + 1;
    }

    BasicStep step = device->open(vm, file, &opening);
    if (step == BASIC_DONE) {
        *opening_file = 0;
        basic_poke(vm, file.block + MSX_FCB_MODE,
                   opening.mode == MSX_FILE_APPEND ? MSX_FILE_OUTPUT : opening.mode);
    }
    return step;
}

BasicStep msx_file_open(BasicVm *vm, MsxFile file, BasicString path, MsxFileMode mode,
                        MsxFileContent content)
{
    return msx_file_open_with(vm, file, path,
                              (MsxOpening){.mode = mode, .content = content, .record_length = -1});
}

BasicStep msx_file_close(BasicVm *vm, MsxFile file)
{
    MsxState *state = msx_state(vm);

    if (msx_file_mode(vm, file) == MSX_FILE_CLOSED && state->closing_file != file.number + 1)
        return BASIC_DONE;

    const BasicDevice *device = device_of(vm, file);
    state->closing_file = file.number + 1;

    BasicStep step = device->close ? device->close(vm, file) : BASIC_DONE;
    if (step == BASIC_DONE) {
        state->closing_file = 0;
        basic_poke(vm, file.block + MSX_FCB_MODE, MSX_FILE_CLOSED);
    }
    return step;
}

void msx_drop_failed_file(BasicVm *vm)
{
    MsxState *state = msx_state(vm);
    uint8_t failed = MAX(state->opening_file, state->closing_file);

    state->opening_file = state->closing_file = state->cartridge_step = 0;
    if (failed)
        basic_poke(vm, msx_file(vm, failed - 1).block + MSX_FCB_MODE, MSX_FILE_CLOSED);
}

BasicStep msx_close_files(BasicVm *vm)
{
    for (int number = MIN(basic_peek(vm, WORK_MAXFIL), MSX_MAX_FILES); number > 0; number--) {
        BasicStep step = msx_file_close(vm, msx_file(vm, number));
        if (step != BASIC_DONE)
            return step;
    }
    msx_state(vm)->files_to_close = false;
    return BASIC_DONE;
}

BasicStep msx_close_cleared_files(BasicVm *vm)
{
    return msx_state(vm)->files_to_close ? msx_close_files(vm) : BASIC_DONE;
}

/* Bytes */

BasicStep msx_file_write(BasicVm *vm, MsxFile file, uint8_t byte)
{
    const BasicDevice *device = device_of(vm, file);

    basic_require(vm, device->write != NULL);
    return device->write(vm, file, byte);
}

BasicStep msx_file_read(BasicVm *vm, MsxFile file, int *byte)
{
    const BasicDevice *device = device_of(vm, file);

    *byte = basic_peek(vm, file.block + MSX_FCB_BACKUP);
    if (*byte) {
        msx_file_unread(vm, file, 0);
        return BASIC_DONE;
    }
    basic_require(vm, device->read != NULL);
    return device->read(vm, file, byte);
}

MsxFileExtent msx_file_measure(BasicVm *vm, MsxFile file)
{
    const BasicDevice *device = device_of(vm, file);

    basic_require(vm, device->measure != NULL);
    return device->measure(vm, file);
}

/* As on the real machine, a zero that is put back is lost. */
void msx_file_unread(BasicVm *vm, MsxFile file, uint8_t byte)
{
    basic_poke(vm, file.block + MSX_FCB_BACKUP, byte);
}

BasicStep msx_file_read_text(BasicVm *vm, MsxFile file, int *byte)
{
    BasicStep step = msx_file_read(vm, file, byte);

    if (step != BASIC_DONE)
        return step;
    basic_spend(vm, BYTE_CYCLES);
    if (*byte == MSX_END_OF_TEXT) {
        msx_file_unread(vm, file, MSX_END_OF_TEXT);
        *byte = MSX_END_OF_FILE;
    }
    return BASIC_DONE;
}
