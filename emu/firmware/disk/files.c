/* Reading and writing open files and devices, and the tables of handles. */
#include "emu/firmware/disk/files.h"

#include <string.h>

#include "emu/firmware/disk/console.h"

enum { LONGEST_CONSOLE_LINE = 127 };

DosError dos_file_open(const DosPlace *place, uint8_t mode, DosFile *file)
{
    uint8_t attributes = place->device ? 0 : fat_entry(&place->fat, place->slot).attributes;

    *file = (DosFile){.device = place->device,
                      .mode = mode,
                      .drive = place->drive,
                      .directory = place->directory,
                      .slot = place->slot};
    if (attributes & FAT_VOLUME)
        return DOS_BAD_ATTRIBUTES;
    return attributes & FAT_DIRECTORY ? DOS_DIRECTORY_EXISTS : DOS_OK;
}

DosError dos_file_place(Dos *dos, const DosFile *file, DosPlace *place)
{
    *place = (DosPlace){.number = file->drive + 1,
                        .drive = file->drive,
                        .directory = file->directory,
                        .device = file->device,
                        .slot = file->slot};
    if (file->device)
        return DOS_OK;

    DosError error = dos_mount(dos, file->drive, &place->fat);
    return error || fat_slot_is_used(&place->fat, file->slot) ? error : DOS_HANDLE_DELETED;
}

bool dos_file_is_at(const DosFile *file, const DosPlace *place)
{
    return !file->device && !place->device && file->slot == place->slot &&
           dos_is_same_disk(file->drive, place->drive);
}

bool dos_file_is_in_use(const Dos *dos, const DosPlace *place, const DosFile *own)
{
    for (const DosFile *file = dos->state->files; file < dos->state->files + DOS_FILE_COUNT; file++)
        if (file->references && file != own && dos_file_is_at(file, place))
            return true;
    return false;
}

void dos_file_ensure(Dos *dos, const DosFile *file)
{
    if (!file->device)
        entry_forget_unclosed(dos, &(DosPlace){.drive = file->drive, .slot = file->slot});
}

uint32_t dos_file_size(Dos *dos, const DosFile *file)
{
    DosPlace place;

    return file->device || dos_file_place(dos, file, &place)
               ? 0
               : fat_entry(&place.fat, file->slot).size;
}

/* Devices */

static DosError read_console(Dos *dos, uint8_t *bytes, uint32_t *count)
{
    DosEditor *editor = &dos->state->editor;

    if (editor->unread == editor->unread_end) {
        DosError error = console_read_line(dos, LONGEST_CONSOLE_LINE, editor->line, editor->length);
        if (error)
            return error;
        console_show(dos, '\n');
        if (editor->line[0] == DOS_END_OF_TEXT)
            return DOS_END_OF_FILE;
        memcpy(editor->line + editor->length, "\r\n", 2);
        editor->unread_end = editor->length + 2;
    }
    *count = MIN(*count, (uint32_t)(editor->unread_end - editor->unread));
    memcpy(bytes, editor->line + editor->unread, *count);
    editor->unread += *count;
    return DOS_OK;
}

static DosError read_device(Dos *dos, DosFile *file, uint8_t *bytes, uint32_t *count)
{
    if (file->device == DOS_CONSOLE && !file->is_binary)
        return read_console(dos, bytes, count);
    if (!file->is_binary)
        return DOS_END_OF_FILE;
    *count = 1;
    *bytes = DOS_END_OF_TEXT;
    return file->device == DOS_CONSOLE ? console_read_raw_key(dos, bytes) : DOS_OK;
}

static void write_device(Dos *dos, const DosFile *file, uint8_t byte)
{
    if (file->device == DOS_CONSOLE && !file->is_binary)
        console_show(dos, byte);
    else if (file->device != DOS_AUXILIARY && file->device != DOS_NOWHERE)
        console_send(dos, byte, file->device != DOS_CONSOLE);
}

/* Reading and writing */

static DosError read_disk(Dos *dos, const DosFile *file, uint8_t *bytes, uint32_t *count)
{
    DosPlace place;
    DosError error = dos_file_place(dos, file, &place);

    if (error)
        return error;

    uint32_t size = fat_entry(&place.fat, file->slot).size;
    if (file->position >= size)
        return DOS_END_OF_FILE;
    *count = MIN(*count, size - file->position);
    return dos_error_of(fat_read(&place.fat, file->slot, file->position, bytes, *count));
}

DosError dos_file_read(Dos *dos, DosFile *file, uint8_t *bytes, uint32_t *count)
{
    DosError error = DOS_ACCESS_VIOLATION;

    if (!(file->mode & DOS_MODE_NO_READ))
        error = !*count        ? DOS_OK
                : file->device ? read_device(dos, file, bytes, count)
                               : read_disk(dos, file, bytes, count);
    if (error)
        *count = 0;
    file->position += *count;
    file->has_ended = error == DOS_END_OF_FILE;
    return error;
}

static DosError write_disk(Dos *dos, const DosFile *file, const uint8_t *bytes, uint32_t count)
{
    DosPlace place;
    DosError error = dos_file_place(dos, file, &place);

    if (error)
        return error;
    if (dos_is_2(dos) && fat_entry(&place.fat, file->slot).attributes & FAT_READ_ONLY)
        return DOS_READ_ONLY;
    if (!count || (error = dos_begin_write(dos, file->drive)) ||
        (error = dos_error_of(fat_write(&place.fat, file->slot, file->position, bytes, count))))
        return error;
    entry_touch(dos, &place.fat, file->slot);
    return DOS_OK;
}

DosError dos_file_write(Dos *dos, DosFile *file, const uint8_t *bytes, uint32_t count)
{
    DosError error = DOS_OK;

    if (file->mode & DOS_MODE_NO_WRITE)
        return DOS_ACCESS_VIOLATION;
    if (!file->device)
        error = write_disk(dos, file, bytes, count);
    for (uint32_t i = 0; file->device && i < count; i++) {
        if (bytes[i] == DOS_END_OF_TEXT && !file->is_binary)
            break;
        write_device(dos, file, bytes[i]);
    }
    file->position += error ? 0 : count;
    return error;
}

DosError dos_file_read_memory(Dos *dos, DosCall *call, DosFile *file, uint16_t address,
                              uint32_t count)
{
    uint32_t part = count - call->progress;
    DosError error = dos_file_read(dos, file, dos->transfer, &part);

    dos_poke_bytes(dos, address + call->progress, dos->transfer, part);
    call->progress += part;
    return !error && file->device && file->is_binary && call->progress < count ? DOS_UNFINISHED
                                                                               : error;
}

DosError dos_file_write_memory(Dos *dos, DosCall *call, DosFile *file, uint16_t address,
                               uint32_t count)
{
    uint32_t part = MIN(count - call->progress, file->device ? CONSOLE_STEP_SIZE : UINT32_MAX);
    bool is_text = file->device && !file->is_binary;
    /* Disk BASIC looks for a break itself. */
    DosError error =
        is_text && file->device == DOS_CONSOLE && !call->is_system ? console_check(dos) : DOS_OK;

    if (error)
        return error;
    dos_peek_bytes(dos, address + call->progress, dos->transfer, part);
    if ((error = dos_file_write(dos, file, dos->transfer, part)))
        return error;

    const uint8_t *end = is_text ? memchr(dos->transfer, DOS_END_OF_TEXT, part) : NULL;
    call->progress += end ? (uint32_t)(end - dos->transfer) + 1 : part;
    return !end && call->progress < count ? DOS_UNFINISHED : DOS_OK;
}

/* Handles */

static uint8_t *handles_of(Dos *dos)
{
    dos->state->console.ignored_redirections = 0;
    return dos->state->handles[dos->state->process];
}

DosError handle_find(Dos *dos, uint8_t handle, DosFile **file)
{
    if (handle >= DOS_HANDLE_COUNT)
        return DOS_BAD_HANDLE;

    uint8_t number = dos->state->handles[dos->state->process][handle];
    if (!number)
        return DOS_HANDLE_NOT_OPEN;
    *file = &dos->state->files[number - 1];
    return DOS_OK;
}

DosError handle_duplicate(Dos *dos, DosFile *file, uint8_t *handle)
{
    uint8_t *handles = handles_of(dos);
    uint8_t *vacant = memchr(handles, 0, DOS_HANDLE_COUNT);

    if (!vacant)
        return DOS_NO_HANDLES;
    *vacant = file - dos->state->files + 1;
    *handle = vacant - handles;
    file->references++;
    return DOS_OK;
}

DosError handle_add(Dos *dos, DosFile file, uint8_t *handle)
{
    for (int i = 0; i < DOS_FILE_COUNT; i++) {
        if (!dos->state->files[i].references) {
            dos->state->files[i] = file;
            return handle_duplicate(dos, &dos->state->files[i], handle);
        }
    }
    return DOS_NO_MEMORY;
}

void handle_close(Dos *dos, uint8_t handle)
{
    DosFile *file;

    if (handle_find(dos, handle, &file) == DOS_OK) {
        dos_file_ensure(dos, file);
        file->references--;
        handles_of(dos)[handle] = 0;
    }
}
