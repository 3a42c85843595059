/* The drives as a file device: opening, closing, and the bytes of sequential files. */
#include "basic/msx/disk/system.h"

/* What is loaded may well lie over the buffers below HIMEM, so file 0 has another. */
static uint16_t buffer_of(MsxFile file)
{
    return file.number ? file.block + MSX_FCB_BUFFER : DOS_LOAD_BUFFER;
}

static DosError flush(BasicVm *vm, MsxFile file)
{
    DiskFileState *state = disk_file_state(vm, file);
    BasicRegisters registers = {
        .bc = state->handle << 8, .de = buffer_of(file), .hl = state->position};

    state->position = 0;
    return disk_call(vm, DOS_WRITE, &registers);
}

/* False while the console has yet to give a line. */
static bool fill(BasicVm *vm, MsxFile file)
{
    DiskFileState *state = disk_file_state(vm, file);
    BasicRegisters registers = {
        .bc = state->handle << 8, .de = buffer_of(file), .hl = DISK_BUFFER_SIZE};
    DosError error;

    if (state->awaits_console) {
        registers = *basic_call_result(vm);
        error = registers.a;
    } else {
        error = disk_call(vm, DOS_READ, &registers);
    }
    state->awaits_console = error == DOS_UNFINISHED;
    state->position = 0;
    state->count = error ? 0 : registers.hl;
    disk_check(vm, error == DOS_END_OF_FILE ? DOS_OK : error);
    return !state->awaits_console;
}

static BasicStep read_byte(BasicVm *vm, MsxFile file, int *byte)
{
    DiskFileState *state = disk_file_state(vm, file);

    if (msx_file_mode(vm, file) == MSX_FILE_RANDOM)
        basic_fail(vm, BASIC_BAD_FILE_MODE);
    *byte = MSX_END_OF_FILE;
    if (state->is_written)
        return BASIC_DONE;
    if (state->position == state->count && !fill(vm, file))
        return BASIC_AGAIN;
    if (state->position < state->count)
        *byte = basic_peek(vm, buffer_of(file) + state->position++);
    return BASIC_DONE;
}

static BasicStep write_byte(BasicVm *vm, MsxFile file, uint8_t byte)
{
    DiskFileState *state = disk_file_state(vm, file);

    if (!state->is_written)
        basic_fail(vm, BASIC_BAD_FILE_MODE);
    basic_poke(vm, buffer_of(file) + state->position++, byte);
    if (state->position == DISK_BUFFER_SIZE)
        disk_check(vm, flush(vm, file));
    return BASIC_DONE;
}

static BasicStep close_file(BasicVm *vm, MsxFile file)
{
    DiskFileState *state = disk_file_state(vm, file);
    DosError error = DOS_OK;

    if (!state->is_open)
        return BASIC_DONE;
    if (state->is_written && state->is_text)
        basic_poke(vm, buffer_of(file) + state->position++, MSX_END_OF_TEXT);
    if (state->is_written)
        error = flush(vm, file);
    state->is_open = false;
    disk_call(vm, DOS_CLOSE, &(BasicRegisters){.bc = state->handle << 8});
    disk_check(vm, error);
    return BASIC_DONE;
}

/* Opening */

static void refuse_if_open(BasicVm *vm)
{
    for (int number = 0; number <= MSX_MAX_FILES; number++) {
        const DiskFileState *other = disk_file_state(vm, (MsxFile){.number = number});
        BasicRegisters registers = {.bc = other->handle << 8, .de = DISK_FIRST_PATH};
        if (other->is_open && !disk_call(vm, DOS_TEST_HANDLE, &registers) && registers.bc >> 8)
            basic_fail(vm, BASIC_FILE_ALREADY_OPEN);
    }
}

static uint8_t open_handle(BasicVm *vm, MsxFileMode mode)
{
    BasicRegisters registers = {.de = DISK_FIRST_PATH};
    DosError error = DOS_NO_FILE;

    if (mode != MSX_FILE_OUTPUT)
        error = disk_call(vm, DOS_OPEN, &registers);
    if (error == DOS_NO_FILE && (mode == MSX_FILE_OUTPUT || mode == MSX_FILE_RANDOM)) {
        registers = (BasicRegisters){.de = DISK_FIRST_PATH};
        error = disk_call(vm, DOS_CREATE, &registers);
    }
    disk_check(vm, error);
    return registers.bc >> 8;
}

static bool is_device(BasicVm *vm, const DiskFileState *state)
{
    return disk_do(vm, DOS_CONTROL, (BasicRegisters){.bc = state->handle << 8}).de &
           DOS_ATTRIBUTE_DEVICE;
}

static void seek_end_of_text(BasicVm *vm, MsxFile file)
{
    DiskFileState *state = disk_file_state(vm, file);
    uint32_t length = 0;

    for (int byte; read_byte(vm, file, &byte) == BASIC_DONE && byte != MSX_END_OF_FILE &&
                   byte != MSX_END_OF_TEXT;)
        length++;
    disk_seek(vm, state, DOS_SEEK_START, length);
    state->position = 0;
}

/* The real one looks at the first byte and puts it back, which loses a zero. */
static void look_ahead(BasicVm *vm, MsxFile file)
{
    DiskFileState *state = disk_file_state(vm, file);

    fill(vm, file);
    if (state->is_text && state->count && basic_peek(vm, buffer_of(file)) == 0)
        state->position++;
}

static BasicStep open_file(BasicVm *vm, MsxFile file, const MsxOpening *opening)
{
    DiskFileState *state = disk_file_state(vm, file);
    int record_length = opening->record_length < 0 ? DISK_BUFFER_SIZE : opening->record_length;

    if (opening->record_length >= 0 && opening->mode != MSX_FILE_RANDOM)
        basic_fail(vm, BASIC_SYNTAX_ERROR);
    basic_require(vm, record_length >= 1 && record_length <= DISK_BUFFER_SIZE);
    disk_close_dropped_files(vm);
    disk_write_path(vm, DISK_FIRST_PATH, opening->device, opening->name, opening->name_length,
                    false);
    refuse_if_open(vm);
    *state = (DiskFileState){
        .handle = open_handle(vm, opening->mode),
        .is_open = true,
        .is_text = opening->content == MSX_CONTENT_TEXT,
        .record_length = record_length,
    };
    if (opening->mode == MSX_FILE_INPUT && !is_device(vm, state))
        look_ahead(vm, file);
    else if (opening->mode == MSX_FILE_APPEND && !is_device(vm, state))
        seek_end_of_text(vm, file);
    state->is_written = opening->mode == MSX_FILE_OUTPUT || opening->mode == MSX_FILE_APPEND;
    return BASIC_DONE;
}

/* Starting */

static void start(BasicVm *vm)
{
    uint8_t command[BASIC_MAX_STRING + 1] = {0};

    for (int number = 0; number <= MSX_MAX_FILES; number++)
        disk_file_state(vm, (MsxFile){.number = number})->is_open = false;
    disk_do(vm, SYSTEM_GET_FIRST_COMMAND, (BasicRegisters){.de = DISK_FIRST_PATH});
    if (basic_peek_text(vm, DISK_FIRST_PATH, command))
        msx_start_with(vm, (const char *)command);
}

static const BasicDevice devices[] = {
    {"", 0, open_file, close_file, write_byte, .read = read_byte},
    {0},
};

const BasicModule msx_disk_files_module = {
    .is_present = disk_is_present,
    .devices = devices,
    .state_size = (MSX_MAX_FILES + 1) * sizeof(DiskFileState),
    .start = start,
};
