/* MSX-DOS 2's functions that find and change entries, by path, file info block or handle. */
#include "emu/firmware/disk/files.h"

#include <string.h>

/* What a file info block keeps for us. */
enum {
    INFO_DIRECTORY = DOS_INFO_PRIVATE,
    INFO_SLOT = INFO_DIRECTORY + 2,
    INFO_INDEX = INFO_SLOT + 2,
    INFO_SEARCH_ATTRIBUTES = INFO_INDEX + 2,
    INFO_PATTERN,
    INFO_DEVICE = INFO_PATTERN + FAT_NAME_SIZE,
};

/* File info blocks */

static void write_info(Dos *dos, uint16_t info, const DosPlace *place, uint8_t attributes,
                       uint16_t index)
{
    FatEntry entry = {.name = place->name, .attributes = DOS_ATTRIBUTE_DEVICE};
    char name[FAT_NAME_TEXT_SIZE] = {0};

    if (place->device)
        memset(entry.name.bytes + FAT_STEM_SIZE, ' ', FAT_EXTENSION_SIZE);
    else
        entry = fat_entry(&place->fat, place->slot);
    if (entry.attributes & FAT_VOLUME)
        memcpy(name, entry.name.bytes, FAT_NAME_SIZE);
    else
        fat_name_format(&entry.name, name);
    dos_poke(dos, info, DOS_INFO_MARK);
    dos_poke_bytes(dos, info + DOS_INFO_NAME, name, sizeof name);
    dos_poke(dos, info + DOS_INFO_ATTRIBUTES, entry.attributes);
    dos_poke_number(dos, info + DOS_INFO_TIME, 2, entry.stamp.time);
    dos_poke_number(dos, info + DOS_INFO_DATE, 2, entry.stamp.date);
    dos_poke_number(dos, info + DOS_INFO_CLUSTER, 2, entry.cluster);
    dos_poke_number(dos, info + DOS_INFO_FILE_SIZE, 4, entry_listed_size(dos, place));
    dos_poke(dos, info + DOS_INFO_DRIVE, place->number);
    dos_poke_number(dos, info + INFO_DIRECTORY, 2, place->directory);
    dos_poke_number(dos, info + INFO_SLOT, 2, place->slot);
    dos_poke_number(dos, info + INFO_INDEX, 2, index);
    dos_poke(dos, info + INFO_SEARCH_ATTRIBUTES, attributes);
    dos_poke_bytes(dos, info + INFO_PATTERN, place->name.bytes, FAT_NAME_SIZE);
    dos_poke(dos, info + INFO_DEVICE, place->device);
}

/* The place's name is the pattern that was searched for. */
static DosError read_info(Dos *dos, uint16_t info, DosPlace *place)
{
    *place = (DosPlace){
        .number = dos_peek(dos, info + DOS_INFO_DRIVE),
        .trail = dos->state->found_trail,
        .directory = dos_peek_number(dos, info + INFO_DIRECTORY, 2),
        .slot = dos_peek_number(dos, info + INFO_SLOT, 2),
        .device = MIN(dos_peek(dos, info + INFO_DEVICE), DOS_PRINTER),
    };
    dos_peek_bytes(dos, info + INFO_PATTERN, place->name.bytes, FAT_NAME_SIZE);

    DosError error = dos_find_drive(dos, place->number, &place->drive);
    return error ? error : dos_mount(dos, place->drive, &place->fat);
}

/* For DOS_GET_WHOLE_PATH, which gives what was asked for rather than what was found. */
static void note_path(Dos *dos, const DosPlace *place)
{
    dos->state->found_trail = place->trail;
    dos->state->found_name = place->name;
}

DosError entry_find_argument(Dos *dos, uint16_t address, DosPlace *place)
{
    char path[DOS_LINE_SIZE];
    DosError error;

    if (dos_peek(dos, address) != DOS_INFO_MARK) {
        dos_peek_text(dos, address, path);
        if ((error = path_locate(dos, path, place)))
            return error;
        note_path(dos, place);
        return path_find(dos, place);
    }
    if ((error = read_info(dos, address, place)) || place->device)
        return error;
    if (!fat_slot_is_used(&place->fat, place->slot))
        return DOS_NO_FILE;
    place->name = fat_entry(&place->fat, place->slot).name;
    return DOS_OK;
}

/* Finding */

static DosError locate_volume(Dos *dos, const char *text, DosPlace *place)
{
    char drive[] = {text[0], text[0] && text[1] == ':' ? ':' : 0, 0};
    DosError error = path_locate(dos, drive[1] ? drive : "", place);

    path_read_volume_name(drive[1] ? text + 2 : text, &place->name);
    return error;
}

/* A path in DE, or there the block of a directory and a name in HL. */
static DosError locate_search(Dos *dos, const DosCall *call, DosPlace *place)
{
    bool is_info = dos_peek(dos, call->de) == DOS_INFO_MARK;
    char text[DOS_LINE_SIZE];
    DosError error;

    dos_peek_text(dos, is_info ? call->hl : call->de, text);
    if (!is_info)
        return (call->b & FAT_VOLUME ? locate_volume : path_locate)(dos, text, place);
    if ((error = entry_find_argument(dos, call->de, place)))
        return error;
    if (place->device)
        return DOS_BAD_DEVICE_OPERATION;
    if (call->b & FAT_VOLUME) {
        path_read_volume_name(text, &place->name);
        return DOS_OK;
    }
    if ((error = path_enter(dos, place)))
        return error == DOS_NO_DIRECTORY ? DOS_BAD_ATTRIBUTES : error;
    error = path_read_name(dos, text, &place->name) ? DOS_BAD_PATH : DOS_OK;
    place->device = path_device(&place->name);
    return error;
}

static DosError find_first(Dos *dos, DosCall *call)
{
    uint16_t index = 0;
    DosPlace place;
    DosError error = locate_search(dos, call, &place);

    if (error)
        return error;
    if (path_name_is_blank(&place.name))
        place.name = path_any_name();
    note_path(dos, &place);
    if (!place.device && !(place.slot = entry_search(&place, call->b, &index)))
        return DOS_NO_FILE;
    write_info(dos, call->ix, &place, call->b, index);
    return DOS_OK;
}

static DosError find_next(Dos *dos, DosCall *call)
{
    uint8_t attributes = dos_peek(dos, call->ix + INFO_SEARCH_ATTRIBUTES);
    uint16_t index = dos_peek_number(dos, call->ix + INFO_INDEX, 2);
    DosPlace place;
    DosError error = read_info(dos, call->ix, &place);

    if (error)
        return error;
    if (place.device || !(place.slot = entry_search(&place, attributes, &index)))
        return DOS_NO_FILE;
    write_info(dos, call->ix, &place, attributes, index);
    return DOS_OK;
}

static DosError find_new(Dos *dos, DosCall *call)
{
    char text[DOS_LINE_SIZE];
    FatName template;
    DosPlace place;
    DosError error = locate_search(dos, call, &place);

    if (error)
        return error;
    dos_peek_text(dos, call->ix + DOS_INFO_NAME, text);
    path_read_name(dos, text, &template);
    if (path_name_is_blank(&place.name) && !(call->b & FAT_VOLUME))
        place.name = path_any_name();
    note_path(dos, &place);
    if (!(call->b & FAT_VOLUME))
        place.name = fat_name_fill(&place.name, &template);
    place.slot = FAT_NO_SLOT;
    error = entry_create(dos, &place, call->b);
    if (!error || (place.slot && fat_slot_is_used(&place.fat, place.slot)))
        write_info(dos, call->ix, &place, call->b, UINT16_MAX);
    return error;
}

/* Changing. Each of these functions has a twin that takes a handle. */

static DosError find_subject(Dos *dos, const DosCall *call, DosPlace *place, DosFile **file)
{
    *file = NULL;
    if (call->function < DOS_HANDLE_DELETE)
        return entry_find_argument(dos, call->de, place);

    DosError error = handle_find(dos, call->b, file);
    return error ? error : dos_file_place(dos, *file, place);
}

static DosError delete_entry(Dos *dos, DosCall *call)
{
    DosPlace place;
    DosFile *file;
    DosError error = find_subject(dos, call, &place, &file);

    if (!error && !(error = entry_delete(dos, &place, file)) && file)
        file->slot = FAT_NO_SLOT;
    if (file)
        handle_close(dos, call->b);
    return error;
}

static DosError rename_entry(Dos *dos, DosCall *call)
{
    char text[DOS_LINE_SIZE];
    FatName pattern;
    DosPlace place;
    DosFile *file;
    DosError error = find_subject(dos, call, &place, &file);

    dos_peek_text(dos, call->hl, text);
    if (error || place.device)
        return error;
    if (fat_entry(&place.fat, place.slot).attributes & FAT_VOLUME)
        path_read_volume_name(text, &pattern);
    else
        error = path_read_name(dos, text, &pattern);
    return error ? error : entry_rename(dos, &place, &pattern, file);
}

static DosError move(Dos *dos, DosCall *call)
{
    char path[DOS_LINE_SIZE];
    DosPlace place;
    DosFile *file;
    DosError error = find_subject(dos, call, &place, &file);

    dos_peek_text(dos, call->hl, path);
    if (!error && !(error = entry_move(dos, &place, path, file)) && file) {
        file->slot = place.slot;
        file->directory = place.directory;
    }
    return error;
}

static DosError access_attributes(Dos *dos, DosCall *call)
{
    DosPlace place;
    DosFile *file;
    DosError error = find_subject(dos, call, &place, &file);

    if (!error && !place.device && call->a)
        error = entry_set_attributes(dos, &place, low_byte(call->hl), file);
    if (!error)
        call->hl =
            place.device ? DOS_ATTRIBUTE_DEVICE : fat_entry(&place.fat, place.slot).attributes;
    return error;
}

static DosError access_stamp(Dos *dos, DosCall *call)
{
    DosPlace place;
    DosFile *file;
    DosError error = find_subject(dos, call, &place, &file);

    if (!error && !place.device && call->a)
        error = entry_set_stamp(dos, &place, (FatStamp){call->ix, call->hl}, file);
    if (error)
        return error;

    FatStamp stamp =
        place.device ? fat_stamp_pack(dos_now(dos)) : fat_entry(&place.fat, place.slot).stamp;
    call->de = stamp.time;
    call->hl = stamp.date;
    return DOS_OK;
}

const DosRow dos_entry_calls[] = {
    {DOS_FIND_FIRST, find_first, DOS_GIVES_CODE},
    {DOS_FIND_NEXT, find_next, DOS_GIVES_CODE},
    {DOS_FIND_NEW, find_new, DOS_GIVES_CODE},
    {DOS_DELETE, delete_entry, DOS_GIVES_CODE},
    {DOS_RENAME, rename_entry, DOS_GIVES_CODE},
    {DOS_MOVE, move, DOS_GIVES_CODE},
    {DOS_ATTRIBUTES, access_attributes, DOS_GIVES_CODE},
    {DOS_STAMP, access_stamp, DOS_GIVES_CODE},
    {DOS_HANDLE_DELETE, delete_entry, DOS_GIVES_CODE},
    {DOS_HANDLE_RENAME, rename_entry, DOS_GIVES_CODE},
    {DOS_HANDLE_MOVE, move, DOS_GIVES_CODE},
    {DOS_HANDLE_ATTRIBUTES, access_attributes, DOS_GIVES_CODE},
    {DOS_HANDLE_STAMP, access_stamp, DOS_GIVES_CODE},
    {0},
};
