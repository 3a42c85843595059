/* The functions that work on a file control block, as CP/M and MSX-DOS 1 have them. */
#include "emu/firmware/disk/files.h"

enum {
    FCB_DRIVE = 0,
    FCB_NAME = 1,
    FCB_BLOCK = 12,
    FCB_ATTRIBUTES = 13, /* under MSX-DOS 2 */
    FCB_RECORD_SIZE = 14,
    FCB_RECORD_COUNT = 15,
    FCB_FILE_SIZE = 16,
    FCB_NEW_NAME = 17,
    FCB_DATE = 20,
    FCB_TIME = 22,
    FCB_DEVICE = 24,
    FCB_INDEX = 25, /* in the directory */
    FCB_FIRST_CLUSTER = 26,
    FCB_LAST_CLUSTER = 28,
    FCB_SLOT = 28, /* in its place under MSX-DOS 2, whose files may be in any directory */
    FCB_CLUSTER_NUMBER = 30,
    FCB_RECORD = 32,
    FCB_RANDOM_RECORD = 33,

    /* In FCB_DEVICE, beside the drive. A device has its number negated there. */
    IS_UNWRITTEN = 0x40,
    IS_DEVICE = 0x80,

    RECORD_SIZE = 128,
    BLOCK_RECORDS = 128,
    SMALL_RECORD = 64, /* below which a random record's number has four bytes */
};

static uint32_t records_in(uint64_t size, uint32_t record_size)
{
    return (size + record_size - 1) / record_size;
}

/* MSX-DOS 2 drops the spaces and reads the rest as it would in a path. A bad name comes out blank.
 */
static FatName parse_name(Dos *dos, uint16_t address)
{
    char text[FAT_NAME_TEXT_SIZE] = {0};
    size_t length = 0, stem_length = 0;
    FatName name;

    for (int i = 0; i < FAT_NAME_SIZE; i++) {
        char character = (char)dos_peek(dos, address + i);
        if (character == ' ')
            continue;
        if (i >= FAT_STEM_SIZE && length == stem_length)
            text[length++] = '.';
        text[length++] = character;
        stem_length += i < FAT_STEM_SIZE;
    }
    return path_read_name(dos, text, &name) ? fat_name("           ") : name;
}

static FatName read_name(Dos *dos, uint16_t address)
{
    FatName name;

    if (dos_is_2(dos))
        return parse_name(dos, address);
    for (int i = 0; i < FAT_NAME_SIZE; i++)
        name.bytes[i] = g_ascii_toupper((char)dos_peek(dos, address + i));
    return name;
}

/* Unopened blocks */

static DosError locate(Dos *dos, uint16_t fcb, DosPlace *place)
{
    DosError error =
        path_start(dos, dos_peek(dos, fcb + FCB_DRIVE), read_name(dos, fcb + FCB_NAME), place);

    return !error && path_name_is_blank(&place->name) ? DOS_BAD_NAME : error;
}

/* `index` is left just past the entry. */
static DosError find(Dos *dos, DosPlace *place, uint16_t *index)
{
    *index = 0;
    if (place->device)
        return DOS_OK;
    place->slot = entry_search(place, dos_is_2(dos) ? FAT_HIDDEN : 0, index);
    return place->slot ? DOS_OK : DOS_NO_FILE;
}

static uint8_t records_in_block(uint32_t size, uint8_t block)
{
    int64_t left = (int64_t)records_in(size, RECORD_SIZE) - block * BLOCK_RECORDS;

    return CLAMP(left, 0, BLOCK_RECORDS);
}

static void note_entry(Dos *dos, uint16_t fcb, const FatEntry *entry)
{
    dos_poke_number(dos, fcb + FCB_DATE, 2, entry->stamp.date);
    dos_poke_number(dos, fcb + FCB_TIME, 2, entry->stamp.time);
    dos_poke_number(dos, fcb + FCB_FIRST_CLUSTER, 2, entry->cluster);
}

static void fill(Dos *dos, uint16_t fcb, const DosPlace *place, uint16_t index)
{
    FatEntry entry = {place->name, DOS_ATTRIBUTE_DEVICE, fat_stamp_pack(dos_now(dos)), 0, 0};
    uint32_t size = entry_listed_size(dos, place);
    uint8_t block = dos_peek(dos, fcb + FCB_BLOCK);

    if (!place->device)
        entry = fat_entry(&place->fat, place->slot);
    dos_poke(dos, fcb + FCB_RECORD_SIZE, 0);
    dos_poke(dos, fcb + FCB_RECORD_COUNT, records_in_block(size, block));
    dos_poke_number(dos, fcb + FCB_FILE_SIZE, 4, size);
    note_entry(dos, fcb, &entry);
    dos_poke(dos, fcb + FCB_DEVICE, place->device ? -place->device : IS_UNWRITTEN | place->drive);
    dos_poke(dos, fcb + FCB_INDEX, index - 1);
    dos_poke_number(dos, fcb + FCB_LAST_CLUSTER, 2, dos_is_2(dos) ? place->slot : entry.cluster);
    dos_poke_number(dos, fcb + FCB_CLUSTER_NUMBER, 2, 0);
    if (dos_is_2(dos)) {
        dos_poke_bytes(dos, fcb + FCB_NAME, entry.name.bytes, FAT_NAME_SIZE);
        dos_poke(dos, fcb + FCB_ATTRIBUTES, entry.attributes);
    }
}

static DosError open_file(Dos *dos, DosCall *call)
{
    uint16_t index;
    DosPlace place;
    DosError error = locate(dos, call->de, &place);

    if (error || (error = find(dos, &place, &index)))
        return error;
    if (!place.device && dos_replaces_file(dos, &place.fat, place.slot))
        return dos_start_dos(dos, NULL);

    uint8_t block = dos_peek(dos, call->de + FCB_BLOCK);
    if (block && !dos_is_2(dos) && !place.device &&
        !records_in_block(entry_listed_size(dos, &place), block))
        return DOS_NO_FILE;
    fill(dos, call->de, &place, index);
    return DOS_OK;
}

/* For a later block it only opens, so that CP/M's programs can extend a file. */
static DosError create(Dos *dos, DosCall *call)
{
    uint16_t index;
    DosPlace place;
    DosError error = locate(dos, call->de, &place);

    if (error || fat_name_is_pattern(&place.name))
        return error ? error : DOS_BAD_NAME;
    if ((!dos_peek(dos, call->de + FCB_BLOCK) || find(dos, &place, &index)) &&
        (error = entry_create(dos, &place, 0)))
        return error;
    find(dos, &place, &index);
    fill(dos, call->de, &place, index);
    return DOS_OK;
}

static DosError delete_files(Dos *dos, DosCall *call)
{
    DosPlace place;
    DosError error = locate(dos, call->de, &place);

    return error ? error : entry_delete_all(dos, &place);
}

static DosError rename_files(Dos *dos, DosCall *call)
{
    FatName pattern = read_name(dos, call->de + FCB_NEW_NAME);
    DosPlace place;
    DosError error = locate(dos, call->de, &place);

    return error ? error : entry_rename_all(dos, &place, &pattern);
}

static DosError get_size(Dos *dos, DosCall *call)
{
    uint16_t index;
    DosPlace place;
    DosError error = locate(dos, call->de, &place);

    if (!error && !(error = find(dos, &place, &index)))
        dos_poke_number(dos, call->de + FCB_RANDOM_RECORD, 3,
                        records_in(entry_listed_size(dos, &place), RECORD_SIZE));
    return error;
}

/* Searching. What is found is an unopened block too, so the attributes are moved on by a byte. */

static DosError search_next(Dos *dos, G_GNUC_UNUSED DosCall *call)
{
    enum { ENTRY_FILE_SIZE = 28 };
    DosState *state = dos->state;
    DosPlace place = {.drive = state->search.drive,
                      .directory = state->search.directory,
                      .name = state->search.pattern};
    uint16_t found = dos_transfer_address(dos);
    DosError error =
        state->search.is_active ? dos_mount(dos, place.drive, &place.fat) : DOS_NO_FILE;

    do {
        if (error || !(place.slot = entry_search(&place, 0, &state->search.index))) {
            state->search.is_active = false;
            return error ? error : DOS_NO_FILE;
        }
    } while (state->search.block &&
             !records_in_block(entry_listed_size(dos, &place), state->search.block));

    FatEntry entry = fat_entry(&place.fat, place.slot);
    uint32_t size = entry_listed_size(dos, &place);
    dos_poke(dos, found + FCB_DRIVE, place.drive + 1);
    dos_poke_bytes(dos, found + FCB_NAME, place.fat.bytes + place.slot * FAT_ENTRY_SIZE,
                   FAT_ENTRY_SIZE);
    dos_poke(dos, found + FCB_BLOCK, state->search.block);
    dos_poke(dos, found + FCB_ATTRIBUTES, entry.attributes);
    dos_poke(dos, found + FCB_RECORD_SIZE, 0);
    dos_poke(dos, found + FCB_RECORD_COUNT, records_in_block(size, state->search.block));
    dos_poke_number(dos, found + FCB_NAME + ENTRY_FILE_SIZE, 4, size);
    return DOS_OK;
}

static DosError search_first(Dos *dos, DosCall *call)
{
    DosState *state = dos->state;
    DosPlace place;
    DosError error = locate(dos, call->de, &place);

    state->search.is_active = !error;
    state->search.drive = place.drive;
    state->search.directory = place.directory;
    state->search.pattern = place.name;
    state->search.index = 0;
    state->search.block = dos_peek(dos, call->de + FCB_BLOCK);
    if (error || !place.device)
        return error ? error : search_next(dos, call);
    state->search.is_active = false;
    dos_fill(dos, dos_transfer_address(dos), 0, FCB_NAME + FAT_ENTRY_SIZE);
    dos_poke(dos, dos_transfer_address(dos) + FCB_DRIVE, place.number);
    dos_poke_bytes(dos, dos_transfer_address(dos) + FCB_NAME, place.name.bytes, FAT_NAME_SIZE);
    dos_poke(dos, dos_transfer_address(dos) + FCB_ATTRIBUTES,
             dos_is_2(dos) ? IS_DEVICE : -place.device);
    return DOS_OK;
}

/* Opened blocks */

static DosError file_of(Dos *dos, uint16_t fcb, DosFile *file, DosPlace *place)
{
    uint8_t device = dos_peek(dos, fcb + FCB_DEVICE);
    DosError error;

    *file = (DosFile){.drive = device % DOS_DRIVE_COUNT,
                      .slot = dos_peek_number(dos, fcb + FCB_SLOT, 2)};
    if (device & IS_DEVICE) {
        file->device = MIN((uint8_t)-device, DOS_PRINTER);
    } else if (!dos_is_2(dos)) {
        if ((error = dos_mount(dos, file->drive, &place->fat)))
            return error;
        file->slot = place->fat.layout.root_sector * (FAT_SECTOR_SIZE / FAT_ENTRY_SIZE) +
                     dos_peek(dos, fcb + FCB_INDEX);
    }
    return dos_file_place(dos, file, place);
}

/* A block that was never opened, or whose file has gone, must not spoil another. */
static DosError own_file_of(Dos *dos, uint16_t fcb, DosFile *file, DosPlace *place)
{
    FatName pattern = read_name(dos, fcb + FCB_NAME);
    DosError error = file_of(dos, fcb, file, place);

    if (error || file->device)
        return error;

    FatEntry entry = fat_entry(&place->fat, place->slot);
    bool is_file = !(entry.attributes & (FAT_DIRECTORY | FAT_VOLUME));
    return is_file && fat_name_matches(&entry.name, &pattern) ? DOS_OK : DOS_NO_FILE;
}

static DosError resize(Dos *dos, DosPlace *place, uint64_t size)
{
    DosError error = dos_begin_write(dos, place->drive);

    if (!error && !(error = dos_error_of(fat_resize(&place->fat, place->slot, size))))
        entry_touch(dos, &place->fat, place->slot);
    return error;
}

/* A program may have changed the size or the stamp in the block. */
static DosError close_file(Dos *dos, DosCall *call)
{
    uint16_t fcb = call->de;
    uint8_t device = dos_peek(dos, fcb + FCB_DEVICE);
    DosPlace place;
    DosFile file;
    DosError error;

    if (device & (IS_UNWRITTEN | IS_DEVICE))
        return DOS_OK;
    if ((error = own_file_of(dos, fcb, &file, &place)) ||
        (error = resize(dos, &place, dos_peek_number(dos, fcb + FCB_FILE_SIZE, 4))))
        return error;

    FatEntry entry = fat_entry(&place.fat, place.slot);
    entry.stamp = (FatStamp){dos_peek_number(dos, fcb + FCB_TIME, 2),
                             dos_peek_number(dos, fcb + FCB_DATE, 2)};
    fat_set_entry(&place.fat, place.slot, &entry);
    entry_forget_unclosed(dos, &place);
    if (dos_is_2(dos))
        dos_poke(dos, fcb + FCB_DEVICE, device | IS_UNWRITTEN);
    return DOS_OK;
}

/* A run of records, to or from the transfer address. */
typedef struct {
    uint32_t first, size, count;
} Records;

static void note_last_cluster(Dos *dos, uint16_t fcb, const DosPlace *place, uint32_t end)
{
    if (dos_is_2(dos) || place->device)
        return;
    dos_poke_number(dos, fcb + FCB_LAST_CLUSTER, 2,
                    fat_cluster_at(&place->fat, place->slot, end - 1));
    dos_poke_number(dos, fcb + FCB_CLUSTER_NUMBER, 2, (end - 1) / fat_cluster_size(&place->fat));
}

/* `count` is left at those that there were; the last is filled up. */
static DosError read_records(Dos *dos, DosCall *call, Records *records)
{
    uint16_t address = dos_transfer_address(dos);
    uint64_t position = (uint64_t)records->first * records->size;
    uint32_t size = dos_peek_number(dos, call->de + FCB_FILE_SIZE, 4);
    uint32_t wanted = records->count;
    uint32_t fitting = MIN(wanted, (DOS_MEMORY_SIZE - address) / records->size) * records->size;
    DosPlace place;
    DosFile file;
    DosError error = file_of(dos, call->de, &file, &place);

    file.position = MIN(position, size);
    if (!error)
        error = dos_file_read_memory(dos, call, &file, address,
                                     file.device ? fitting : MIN(fitting, size - file.position));
    if (error == DOS_UNFINISHED || (!error && file.device && call->progress < fitting))
        return DOS_UNFINISHED;
    if (call->progress)
        note_last_cluster(dos, call->de, &place, file.position);
    records->count = records_in(call->progress, records->size);
    dos_fill(dos, address + call->progress, 0, records->count * records->size - call->progress);
    if (file.device && call->progress % records->size)
        dos_poke(dos, address + call->progress, DOS_END_OF_TEXT);
    if (error && error != DOS_END_OF_FILE)
        return error;
    return records->count < wanted ? DOS_END_OF_FILE : DOS_OK;
}

/* With no records, it sets the file's size. */
static DosError write_records(Dos *dos, DosCall *call, const Records *records)
{
    uint16_t fcb = call->de;
    uint64_t position = (uint64_t)records->first * records->size;
    uint64_t bytes = (uint64_t)records->count * records->size;
    uint32_t size = dos_peek_number(dos, fcb + FCB_FILE_SIZE, 4);
    DosPlace place;
    DosFile file;
    DosError error = own_file_of(dos, fcb, &file, &place);

    if (error)
        return error;
    if (dos_transfer_address(dos) + bytes > DOS_MEMORY_SIZE)
        return DOS_ABOVE_64K;
    if (file.device)
        return dos_file_write_memory(dos, call, &file, dos_transfer_address(dos), bytes);
    entry_note_unclosed(dos, &place);
    file.position = MIN(position, FAT_LARGEST_VOLUME);
    if ((error = dos_file_write_memory(dos, call, &file, dos_transfer_address(dos), bytes)) ||
        (!bytes && (error = resize(dos, &place, position))))
        return error;

    FatEntry entry = fat_entry(&place.fat, place.slot);
    note_entry(dos, fcb, &entry);
    if (file.position)
        note_last_cluster(dos, fcb, &place, file.position);
    dos_poke_number(dos, fcb + FCB_FILE_SIZE, 4, bytes ? MAX(size, position + bytes) : position);
    dos_poke(dos, fcb + FCB_DEVICE, place.drive);
    return DOS_OK;
}

static uint32_t current_record(Dos *dos, uint16_t fcb)
{
    return dos_peek(dos, fcb + FCB_BLOCK) * BLOCK_RECORDS + dos_peek(dos, fcb + FCB_RECORD);
}

static void set_current_record(Dos *dos, uint16_t fcb, uint32_t record)
{
    uint8_t block = record / BLOCK_RECORDS;

    dos_poke(dos, fcb + FCB_BLOCK, block);
    dos_poke(dos, fcb + FCB_RECORD, record % BLOCK_RECORDS);
    if (dos_is_2(dos))
        dos_poke(dos, fcb + FCB_RECORD_COUNT,
                 records_in_block(dos_peek_number(dos, fcb + FCB_FILE_SIZE, 4), block));
}

static DosError transfer_next(Dos *dos, DosCall *call)
{
    Records records = {current_record(dos, call->de), RECORD_SIZE, 1};
    DosError error = call->function == DOS_FCB_READ ? read_records(dos, call, &records)
                                                    : write_records(dos, call, &records);

    if (!error)
        set_current_record(dos, call->de, records.first + 1);
    return error;
}

/* A gap is always filled with zeros. */
static DosError transfer_random(Dos *dos, DosCall *call)
{
    Records records = {dos_peek_number(dos, call->de + FCB_RANDOM_RECORD, 3), RECORD_SIZE, 1};
    DosError error = call->function == DOS_FCB_READ_RANDOM ? read_records(dos, call, &records)
                                                           : write_records(dos, call, &records);

    set_current_record(dos, call->de, records.first);
    return error;
}

static DosError transfer_block(Dos *dos, DosCall *call)
{
    bool reads = call->function == DOS_FCB_READ_BLOCK;
    uint16_t size = dos_peek_number(dos, call->de + FCB_RECORD_SIZE, 2);

    if (size == 0) {
        size = RECORD_SIZE;
        if (!dos_is_2(dos))
            dos_poke(dos, call->de + FCB_RECORD_SIZE, RECORD_SIZE);
    }

    int field_size = size < SMALL_RECORD ? 4 : 3;
    Records records = {dos_peek_number(dos, call->de + FCB_RANDOM_RECORD, field_size), size,
                       call->hl};
    DosError error = reads ? read_records(dos, call, &records) : write_records(dos, call, &records);
    if (error == DOS_UNFINISHED)
        return error;
    if (error && !reads)
        records.count = 0;
    dos_poke_number(dos, call->de + FCB_RANDOM_RECORD, field_size, records.first + records.count);
    call->hl = records.count;
    return error;
}

static DosError set_random(Dos *dos, DosCall *call)
{
    dos_poke_number(dos, call->de + FCB_RANDOM_RECORD, 3, current_record(dos, call->de));
    return DOS_OK;
}

const DosRow dos_fcb_calls[] = {
    {DOS_FCB_OPEN, open_file, DOS_GIVES_FF},
    {DOS_FCB_CLOSE, close_file, DOS_GIVES_FF},
    {DOS_FCB_SEARCH_FIRST, search_first, DOS_GIVES_FF},
    {DOS_FCB_SEARCH_NEXT, search_next, DOS_GIVES_FF},
    {DOS_FCB_DELETE, delete_files, DOS_GIVES_FF},
    {DOS_FCB_READ, transfer_next, DOS_GIVES_1},
    {DOS_FCB_WRITE, transfer_next, DOS_GIVES_1},
    {DOS_FCB_CREATE, create, DOS_GIVES_FF},
    {DOS_FCB_RENAME, rename_files, DOS_GIVES_FF},
    {DOS_FCB_READ_RANDOM, transfer_random, DOS_GIVES_1},
    {DOS_FCB_WRITE_RANDOM, transfer_random, DOS_GIVES_1},
    {DOS_FCB_WRITE_ZERO_FILLED, transfer_random, DOS_GIVES_1},
    {DOS_FCB_GET_SIZE, get_size, DOS_GIVES_FF},
    {DOS_FCB_SET_RANDOM, set_random, DOS_GIVES_1},
    {DOS_FCB_WRITE_BLOCK, transfer_block, DOS_GIVES_1_AND_HL},
    {DOS_FCB_READ_BLOCK, transfer_block, DOS_GIVES_1_AND_HL},
    {0},
};
