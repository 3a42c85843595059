/* Searching, making and changing the entries of directories. */
#include "emu/firmware/disk/files.h"

#include <string.h>

enum {
    SPECIAL_ATTRIBUTES = FAT_HIDDEN | FAT_SYSTEM | FAT_DIRECTORY,
    FILE_ATTRIBUTES = FAT_READ_ONLY | FAT_HIDDEN | FAT_SYSTEM | FAT_ARCHIVE,
};

FatSlot entry_search(const DosPlace *place, uint8_t attributes, uint16_t *index)
{
    bool wants_volume = attributes & FAT_VOLUME;
    bool takes_any = wants_volume || path_name_is_blank(&place->name);

    for (FatSlot slot;
         (slot = fat_next(&place->fat, wants_volume ? FAT_ROOT : place->directory, index));) {
        FatEntry entry = fat_entry(&place->fat, slot);
        if ((bool)(entry.attributes & FAT_VOLUME) == wants_volume &&
            (wants_volume || !(entry.attributes & SPECIAL_ATTRIBUTES & ~attributes)) &&
            (takes_any || fat_name_matches(&entry.name, &place->name)))
            return slot;
    }
    return FAT_NO_SLOT;
}

void entry_touch(Dos *dos, Fat *fat, FatSlot slot)
{
    FatEntry entry = fat_entry(fat, slot);

    entry.stamp = fat_stamp_pack(dos_now(dos));
    entry.attributes |= dos_is_2(dos) ? FAT_ARCHIVE : 0;
    fat_set_entry(fat, slot, &entry);
}

uint32_t entry_listed_size(const Dos *dos, const DosPlace *place)
{
    if (place->device)
        return 0;
    for (int i = 0; i < DOS_UNCLOSED_COUNT; i++)
        if (dos->state->unclosed[i].slot == place->slot &&
            dos_is_same_disk(dos->state->unclosed[i].drive, place->drive))
            return dos->state->unclosed[i].size;
    return fat_entry(&place->fat, place->slot).size;
}

void entry_note_unclosed(Dos *dos, const DosPlace *place)
{
    uint32_t size = entry_listed_size(dos, place);

    entry_forget_unclosed(dos, place);
    for (int i = 0; i < DOS_UNCLOSED_COUNT; i++) {
        if (!dos->state->unclosed[i].slot) {
            dos->state->unclosed[i].drive = place->drive;
            dos->state->unclosed[i].slot = place->slot;
            dos->state->unclosed[i].size = size;
            return;
        }
    }
}

void entry_forget_unclosed(Dos *dos, const DosPlace *place)
{
    for (int i = 0; i < DOS_UNCLOSED_COUNT; i++)
        if (dos->state->unclosed[i].slot == place->slot &&
            dos_is_same_disk(dos->state->unclosed[i].drive, place->drive))
            dos->state->unclosed[i].slot = FAT_NO_SLOT;
}

/* MSX-DOS 1 lets a few more characters through. */
static bool is_allowed(const Dos *dos, FatName name)
{
    for (int i = 0; i < FAT_NAME_SIZE && !dos_is_2(dos); i++)
        if (name.bytes[i] && strchr(i ? " <>|" : "<>|", name.bytes[i]))
            name.bytes[i] = '_';
    return fat_name_is_valid(&name);
}

static DosError check_replaceable(Dos *dos, const DosPlace *place, uint8_t attributes)
{
    uint8_t old = fat_entry(&place->fat, place->slot).attributes;

    if (attributes & DOS_MUST_BE_NEW)
        return DOS_FILE_EXISTS;
    if (old & FAT_DIRECTORY)
        return DOS_DIRECTORY_EXISTS;
    if (attributes & FAT_DIRECTORY)
        return DOS_FILE_EXISTS;
    if (old & FAT_SYSTEM)
        return DOS_SYSTEM_FILE_EXISTS;
    if (old & FAT_READ_ONLY && dos_is_2(dos))
        return DOS_READ_ONLY;
    return dos_file_is_in_use(dos, place, NULL) ? DOS_FILE_IN_USE : DOS_OK;
}

static uint8_t new_attributes(const Dos *dos, uint8_t wanted)
{
    if (wanted & FAT_VOLUME)
        return FAT_VOLUME | FAT_ARCHIVE;
    if (wanted & FAT_DIRECTORY)
        return wanted & (FAT_DIRECTORY | FAT_HIDDEN);
    return dos_is_2(dos) ? (wanted & FILE_ATTRIBUTES) | FAT_ARCHIVE : 0;
}

DosError entry_create(Dos *dos, DosPlace *place, uint8_t attributes)
{
    FatEntry entry = {place->name, new_attributes(dos, attributes), {0, 0}, 0, 0};
    uint16_t index = 0;
    DosError error;

    if (attributes & FAT_VOLUME) {
        place->directory = FAT_ROOT;
        place->slot = entry_search(place, FAT_VOLUME, &index);
    } else if (place->device) {
        return attributes & FAT_DIRECTORY ? DOS_BAD_DEVICE_OPERATION : DOS_OK;
    } else if (fat_name_is_dots(&place->name)) {
        place->slot = fat_find(&place->fat, place->directory, &place->name);
        if (place->slot)
            return check_replaceable(dos, place, attributes);
        return place->name.bytes[1] == '.' ? DOS_BAD_PATH : DOS_BAD_DOTS;
    } else if (!is_allowed(dos, place->name)) {
        return DOS_BAD_NAME;
    } else if (path_is_too_long(place)) {
        return DOS_PATH_TOO_LONG;
    } else {
        place->slot = fat_find(&place->fat, place->directory, &place->name);
    }
    if ((place->slot && (error = check_replaceable(dos, place, attributes))) ||
        (error = dos_begin_write(dos, place->drive)))
        return error;
    entry.stamp = fat_stamp_pack(dos_now(dos));
    if (!place->slot)
        return dos_error_of(fat_create(&place->fat, place->directory, entry, &place->slot));
    entry_forget_unclosed(dos, place);
    fat_resize(&place->fat, place->slot, 0);
    fat_set_entry(&place->fat, place->slot, &entry);
    return DOS_OK;
}

static DosError check_changeable(Dos *dos, const DosPlace *place, const DosFile *own,
                                 bool may_be_dots)
{
    FatEntry entry = fat_entry(&place->fat, place->slot);

    if (fat_name_is_dots(&entry.name) && !may_be_dots)
        return DOS_BAD_DOTS;
    return dos_file_is_in_use(dos, place, own) ? DOS_FILE_IN_USE
                                               : dos_begin_write(dos, place->drive);
}

DosError entry_delete(Dos *dos, DosPlace *place, const DosFile *own)
{
    if (place->device)
        return DOS_OK;

    FatEntry entry = fat_entry(&place->fat, place->slot);
    DosError error = check_changeable(dos, place, own, false);
    if (error)
        return error;
    if (entry.attributes & FAT_DIRECTORY && !fat_directory_is_empty(&place->fat, entry.cluster))
        return DOS_DIRECTORY_NOT_EMPTY;
    if (entry.attributes & FAT_READ_ONLY && dos_is_2(dos))
        return DOS_READ_ONLY;
    entry_forget_unclosed(dos, place);
    fat_remove(&place->fat, place->slot);
    return DOS_OK;
}

DosError entry_rename(Dos *dos, DosPlace *place, const FatName *pattern, const DosFile *own)
{
    if (place->device)
        return DOS_OK;

    FatEntry entry = fat_entry(&place->fat, place->slot);
    FatName name = fat_name_fill(pattern, &entry.name);
    DosError error = check_changeable(dos, place, own, false);
    if (error)
        return error;
    if (fat_name_is_dots(&name))
        return DOS_BAD_DOTS;
    if (path_device(&name))
        return DOS_BAD_DEVICE_OPERATION;
    if (!(entry.attributes & FAT_VOLUME) && !is_allowed(dos, name))
        return DOS_BAD_NAME;
    if (fat_find(&place->fat, place->directory, &name))
        return DOS_DUPLICATE_NAME;
    entry.name = name;
    fat_set_entry(&place->fat, place->slot, &entry);
    return DOS_OK;
}

static bool leads_through(const DosPlace *place, uint16_t directory)
{
    uint16_t reached = FAT_ROOT;

    for (int i = 0; i < place->trail.depth && reached != directory; i++)
        reached =
            fat_entry(&place->fat, fat_find(&place->fat, reached, &place->trail.names[i])).cluster;
    return reached == directory;
}

DosError entry_move(Dos *dos, DosPlace *place, const char *path, const DosFile *own)
{
    DosPlace target;
    DosError error;

    if (place->device)
        return DOS_OK;
    if ((error = path_locate_from(dos, place->number, path, &target)) ||
        (error = path_enter(dos, &target)) || (error = check_changeable(dos, place, own, false)))
        return error;
    if (!dos_is_same_disk(place->drive, target.drive))
        return DOS_BAD_DRIVE;

    FatEntry entry = fat_entry(&place->fat, place->slot);
    if (entry.attributes & FAT_DIRECTORY && leads_through(&target, entry.cluster))
        return DOS_BAD_MOVE;
    if (fat_find(&place->fat, target.directory, &entry.name))
        return DOS_DUPLICATE_NAME;
    entry_forget_unclosed(dos, place);
    if (!(error = dos_error_of(fat_move(&place->fat, target.directory, &place->slot))))
        place->directory = target.directory;
    return error;
}

DosError entry_set_attributes(Dos *dos, DosPlace *place, uint8_t attributes, const DosFile *own)
{
    FatEntry entry = fat_entry(&place->fat, place->slot);
    uint8_t changeable =
        entry.attributes & FAT_DIRECTORY ? FAT_HIDDEN | FAT_ARCHIVE : FILE_ATTRIBUTES;
    DosError error = check_changeable(dos, place, own, true);

    if (error)
        return error;
    if ((attributes ^ entry.attributes) & ~changeable)
        return DOS_BAD_ATTRIBUTES;
    entry.attributes = attributes;
    fat_set_entry(&place->fat, place->slot, &entry);
    return DOS_OK;
}

DosError entry_set_stamp(Dos *dos, DosPlace *place, FatStamp stamp, const DosFile *own)
{
    FatEntry entry = fat_entry(&place->fat, place->slot);
    DosError error = check_changeable(dos, place, own, true);

    entry.stamp = stamp;
    if (!error)
        fat_set_entry(&place->fat, place->slot, &entry);
    return error;
}

/* It succeeds if any file could be deleted. */
DosError entry_delete_all(Dos *dos, DosPlace *place)
{
    DosError outcome = DOS_NO_FILE;
    uint16_t index = 0;

    if (place->device || path_name_is_blank(&place->name))
        return place->device && dos_is_2(dos) ? DOS_OK : outcome;
    while ((place->slot = entry_search(place, 0, &index))) {
        DosError error = entry_delete(dos, place, NULL);
        outcome = outcome ? error : DOS_OK;
    }
    return outcome;
}

DosError entry_rename_all(Dos *dos, DosPlace *place, const FatName *pattern)
{
    DosError outcome = DOS_NO_FILE;
    uint16_t index = 0;

    if (place->device || path_name_is_blank(&place->name))
        return place->device && dos_is_2(dos) ? DOS_OK : outcome;
    while ((place->slot = entry_search(place, 0, &index)))
        if ((outcome = entry_rename(dos, place, pattern, NULL)))
            break;
    return outcome;
}
