/* MSX-DOS 2's functions that open, read and write files by their handles. */
#include "emu/firmware/disk/console.h"
#include "emu/firmware/disk/files.h"

enum { NO_HANDLE = 0xFF, MODES = DOS_MODE_NO_WRITE | DOS_MODE_NO_READ | DOS_MODE_INHERITED };

enum { LARGEST_FILE = 32 << 20 };

enum { CONTROL_STATUS, CONTROL_SET_MODE, CONTROL_INPUT_READY, CONTROL_OUTPUT_READY, CONTROL_SIZE };
enum { STATUS_CONSOLE = 0x03, STATUS_TEXT = 0x20, STATUS_ENDED = 0x40, STATUS_DEVICE = 0x80 };

static DosError open_place(Dos *dos, DosCall *call, const DosPlace *place, DosError error)
{
    DosFile file;

    call->b = NO_HANDLE;
    if (error || (error = dos_file_open(place, call->a & MODES, &file)))
        return error;
    return handle_add(dos, file, &call->b);
}

static DosError open_file(Dos *dos, DosCall *call)
{
    DosPlace place;

    return open_place(dos, call, &place, entry_find_argument(dos, call->de, &place));
}

static DosError create(Dos *dos, DosCall *call)
{
    char path[DOS_LINE_SIZE];
    DosPlace place;

    dos_peek_text(dos, call->de, path);

    DosError error = call->b & FAT_VOLUME ? DOS_BAD_ATTRIBUTES : path_locate(dos, path, &place);
    if (!error)
        error = entry_create(dos, &place, call->b);
    if (call->b & FAT_DIRECTORY) {
        call->b = NO_HANDLE;
        return error;
    }
    return open_place(dos, call, &place, error);
}

static DosError close_or_ensure(Dos *dos, DosCall *call)
{
    DosFile *file;
    DosError error = handle_find(dos, call->b, &file);

    if (call->function == DOS_CLOSE)
        handle_close(dos, call->b);
    else if (!error)
        dos_file_ensure(dos, file);
    return error;
}

static DosError duplicate(Dos *dos, DosCall *call)
{
    DosFile *file;
    DosError error = handle_find(dos, call->b, &file);

    call->b = NO_HANDLE;
    return error ? error : handle_duplicate(dos, file, &call->b);
}

static DosError read_file(Dos *dos, DosCall *call, DosFile *file)
{
    uint32_t size = dos_file_size(dos, file);
    uint32_t count = file->device ? call->hl : MIN(call->hl, size - MIN(file->position, size));

    if (call->de + count > DOS_MEMORY_SIZE)
        return DOS_ABOVE_64K;
    return dos_file_read_memory(dos, call, file, call->de, call->hl);
}

static DosError write_file(Dos *dos, DosCall *call, DosFile *file)
{
    DosPlace place;

    if (call->de + call->hl > DOS_MEMORY_SIZE)
        return DOS_ABOVE_64K;
    if (!file->device && dos_file_place(dos, file, &place) == DOS_OK)
        entry_note_unclosed(dos, &place);
    return dos_file_write_memory(dos, call, file, call->de, call->hl);
}

static DosError transfer(Dos *dos, DosCall *call)
{
    DosFile *file;
    DosError error = handle_find(dos, call->b, &file);

    if (!error && !file->device && file->position >= LARGEST_FILE)
        error = DOS_ALLOCATION_ERROR;
    if (!error)
        error = (call->function == DOS_READ ? read_file : write_file)(dos, call, file);
    if (error != DOS_UNFINISHED)
        call->hl = call->progress;
    return error;
}

static DosError seek(Dos *dos, DosCall *call)
{
    DosFile *file;
    DosError error = handle_find(dos, call->b, &file);

    if (error)
        return error;
    if (call->a != DOS_SEEK_HERE)
        file->position = call->a == DOS_SEEK_START ? 0 : dos_file_size(dos, file);
    file->position += (uint32_t)call->de << 16 | call->hl;
    call->de = file->position >> 16;
    call->hl = file->position;
    return DOS_OK;
}

static uint8_t status_of(Dos *dos, const DosFile *file)
{
    if (!file->device)
        return file->drive | (file->position >= dos_file_size(dos, file) ? STATUS_ENDED : 0);
    return STATUS_DEVICE | (file->device == DOS_CONSOLE ? STATUS_CONSOLE : 0) |
           (file->is_binary ? 0 : STATUS_TEXT) | (file->has_ended ? STATUS_ENDED : 0);
}

static bool has_input(Dos *dos, const DosFile *file)
{
    if (file->device == DOS_CONSOLE)
        return console_key_is_waiting(dos);
    return file->device || file->position < dos_file_size(dos, file);
}

static uint16_t screen_size(Dos *dos)
{
    int function_key_rows = dos_peek(dos, WORK_CNSDFG) != 0;

    return make_word(dos_peek(dos, WORK_CRTCNT) - function_key_rows, dos_peek(dos, WORK_LINLEN));
}

static DosError control(Dos *dos, DosCall *call)
{
    DosFile *file;
    DosError error = handle_find(dos, call->b, &file);

    if (error)
        return error;
    switch (call->a) {
    case CONTROL_SET_MODE:
        if (!file->device)
            return DOS_BAD_SUBFUNCTION;
        file->is_binary = !(call->de & STATUS_TEXT);
        file->has_ended = false;
        G_GNUC_FALLTHROUGH;
    case CONTROL_STATUS: call->de = status_of(dos, file); break;
    case CONTROL_INPUT_READY: call->de = has_input(dos, file) ? UINT8_MAX : 0; break;
    case CONTROL_OUTPUT_READY: call->de = UINT8_MAX; break;
    case CONTROL_SIZE: call->de = file->device == DOS_CONSOLE ? screen_size(dos) : 0; break;
    default: return DOS_BAD_SUBFUNCTION;
    }
    return DOS_OK;
}

static DosError test_handle(Dos *dos, DosCall *call)
{
    DosPlace place;
    DosFile *file;
    DosError error = handle_find(dos, call->b, &file);

    if (error || (error = entry_find_argument(dos, call->de, &place)))
        return error;
    call->b = dos_file_is_at(file, &place) ? UINT8_MAX : 0;
    return DOS_OK;
}

const DosRow dos_handle_calls[] = {
    {DOS_READ, transfer, DOS_GIVES_CODE},
    {DOS_WRITE, transfer, DOS_GIVES_CODE},
    {DOS_SEEK, seek, DOS_GIVES_CODE},
    {DOS_OPEN, open_file, DOS_GIVES_CODE},
    {DOS_CREATE, create, DOS_GIVES_CODE},
    {DOS_CLOSE, close_or_ensure, DOS_GIVES_CODE},
    {DOS_ENSURE, close_or_ensure, DOS_GIVES_CODE},
    {DOS_DUPLICATE, duplicate, DOS_GIVES_CODE},
    {DOS_CONTROL, control, DOS_GIVES_CODE},
    {DOS_TEST_HANDLE, test_handle, DOS_GIVES_CODE},
    {0},
};
