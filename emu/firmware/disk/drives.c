/* Drives and whole disks: letters, sectors, parameters, formatting and the RAM disk. */
#include "emu/firmware/disk/console.h"
#include "emu/firmware/disk/files.h"

#include <string.h>

enum {
    FAT_BUFFER_SIZE = 3 * FAT_SECTOR_SIZE,
    DISK_PARAMETERS_SIZE = 32,
    ASK_ONLY = 0xFF,
    RAM_DISK_MEDIA = 0xFF,
    RAM_DISK_ENTRIES = 64,
    RAM_DISK_SIZE_PER_ROOT_SECTOR = 0x10000, /* for each one more */
    FEWEST_BUFFERS = 2,
    USUAL_BUFFERS = 5,
    MOST_BUFFERS = 20,
};

/* Letters */

uint8_t dos_default_drive(Dos *dos)
{
    return dos_peek(dos, DOS_DEFAULT_DRIVE) % DOS_DRIVE_COUNT;
}

static bool is_floppy(uint8_t drive)
{
    return drive < DOS_FLOPPY_LETTERS;
}

static bool exists(const Dos *dos, uint8_t drive)
{
    return is_floppy(drive) || (drive == DOS_RAM_DRIVE && dos->state->ram_disk_size);
}

DosError dos_find_drive(Dos *dos, uint8_t number, uint8_t *drive)
{
    uint8_t logical = number ? number - 1 : dos_default_drive(dos);

    if (logical >= DOS_DRIVE_COUNT)
        return DOS_BAD_DRIVE;
    *drive = dos->state->assignments[logical] ? dos->state->assignments[logical] - 1 : logical;
    return exists(dos, *drive) ? DOS_OK : DOS_BAD_DRIVE;
}

bool dos_is_same_disk(uint8_t drive, uint8_t other)
{
    return drive == other || (is_floppy(drive) && is_floppy(other));
}

/* The disk stays the same one, so it does no harm to ask for it after the work is done. */
void dos_turn_to(Dos *dos, uint8_t drive)
{
    dos->state->last_drive = drive;
    if (is_floppy(drive) && drive != dos->state->floppy_letter) {
        dos->state->floppy_letter = drive;
        dos->state->is_prompt_due = true;
        dos_poke(dos, PROMPT_LETTER, 'A' + drive);
    }
}

/* Volumes */

DosError dos_mount(Dos *dos, uint8_t drive, Fat *fat)
{
    if (!exists(dos, drive))
        return DOS_BAD_DRIVE;
    dos_turn_to(dos, drive);

    bool is_sound = is_floppy(drive)
                        ? floppy_volume(dos->setup.floppy, fat)
                        : fat_open(fat, dos->state->ram_disk, dos->state->ram_disk_size);
    return is_sound ? DOS_OK : DOS_NOT_A_DOS_DISK;
}

DosError dos_begin_write(Dos *dos, uint8_t drive)
{
    dos->state->last_was_write = true;
    if (is_floppy(drive) && floppy_is_protected(dos->setup.floppy))
        return DOS_WRITE_PROTECTED;
    dos->has_written |= is_floppy(drive);
    return DOS_OK;
}

void dos_refresh(Dos *dos, uint8_t drive, const char *wanted)
{
    if (is_floppy(drive))
        dos->state->floppy_has_changed |= floppy_refresh(dos->setup.floppy, wanted);
}

DosError dos_error_of(FatStatus status)
{
    static const DosError errors[] = {
        [FAT_OK] = DOS_OK,
        [FAT_DISK_FULL] = DOS_DISK_FULL,
        [FAT_ROOT_FULL] = DOS_ROOT_FULL,
        [FAT_DAMAGED] = DOS_BAD_FAT,
    };

    return errors[status];
}

static uint8_t *find_sector(Dos *dos, uint8_t drive, unsigned number)
{
    if (is_floppy(drive))
        return floppy_sector(dos->setup.floppy, number);
    return number < dos->state->ram_disk_size / FAT_SECTOR_SIZE
               ? dos->state->ram_disk + number * FAT_SECTOR_SIZE
               : NULL;
}

DosError dos_move_sectors(Dos *dos, uint8_t drive, uint16_t first, uint8_t *count, uint16_t address,
                          bool writes)
{
    DosError error = writes ? dos_begin_write(dos, drive) : DOS_OK;

    dos_turn_to(dos, drive);
    if (!writes)
        dos_refresh(dos, drive, NULL);
    for (unsigned number = first; *count && !error; --*count, address += FAT_SECTOR_SIZE) {
        uint8_t *sector = find_sector(dos, drive, number++);
        if (!sector)
            return DOS_NO_SECTOR;
        if (writes)
            dos_peek_bytes(dos, address, sector, FAT_SECTOR_SIZE);
        else
            dos_poke_bytes(dos, address, sector, FAT_SECTOR_SIZE);
    }
    return error;
}

typedef struct {
    int size;
    uint32_t value;
} Field;

static void poke_fields(Dos *dos, uint16_t address, const Field *fields, size_t count)
{
    for (size_t i = 0; i < count; address += fields[i++].size)
        dos_poke_number(dos, address, fields[i].size, fields[i].value);
}

/* All of a DPB but its first byte, the drive, and its last word, the FAT's address. */
void dos_write_drive_parameters(Dos *dos, uint16_t address, const FatLayout *layout)
{
    enum { ENTRY_MASK = FAT_SECTOR_SIZE / FAT_ENTRY_SIZE - 1 };
    const Field fields[] = {
        {1, layout->media},
        {2, FAT_SECTOR_SIZE},
        {1, ENTRY_MASK},
        {1, g_bit_storage(ENTRY_MASK)},
        {1, layout->sectors_per_cluster - 1},
        {1, g_bit_storage(layout->sectors_per_cluster)},
        {2, layout->fat_sector},
        {1, layout->fat_count},
        {1, MIN(layout->root_entries, UINT8_MAX - 1)},
        {2, layout->data_sector},
        {2, layout->last_cluster},
        {1, layout->sectors_per_fat},
        {2, layout->root_sector},
    };

    poke_fields(dos, address + 1, fields, G_N_ELEMENTS(fields));
}

/* Formatting */

/* To a folder it would mean deleting every file. */
DosError dos_format(Dos *dos, uint8_t drive, uint8_t choice)
{
    if (!is_floppy(drive))
        return DOS_BAD_DRIVE;

    DosError error =
        floppy_is_folder(dos->setup.floppy) ? DOS_WRITE_PROTECTED : dos_begin_write(dos, drive);
    if (error)
        return error;

    FatStamp stamp = fat_stamp_pack(dos_now(dos));
    floppy_format(dos->setup.floppy, choice == 1 ? FAT_MEDIA_360K : FAT_MEDIA_720K,
                  dos_is_2(dos) ? ((uint32_t)stamp.date << 16 | stamp.time) & 0x7F7F7F7F : 0);
    dos->state->floppy_has_changed = true;
    return DOS_OK;
}

DosError dos_format_by_asking(Dos *dos, uint8_t *phase)
{
    enum { BEGIN, DRIVE, SIDES, CONFIRM_1, CONFIRM_2 };
    uint8_t key = 0;
    DosError error = *phase == BEGIN ? DOS_OK : console_read_key(dos, &key);

    key = g_ascii_toupper((char)key);
    if (error)
        return error;
    if (*phase == BEGIN) {
        console_print(dos, "Drive name? (A,B) ");
        *phase = DRIVE;
    } else if (*phase == DRIVE && (key == 'A' || key == 'B')) {
        console_print(dos, "%c\r\n1 - Single sided\r\n2 - Double sided\r\n? ", key);
        *phase = SIDES;
    } else if (*phase == SIDES && (key == '1' || key == '2')) {
        console_print(dos, "%c\r\nStrike a key when ready\r\n", key);
        *phase = key == '1' ? CONFIRM_1 : CONFIRM_2;
    } else if (*phase >= CONFIRM_1) {
        error = dos_format(dos, 0, *phase - CONFIRM_1 + 1);
        console_print(dos, error ? "Write protected\r\n" : "Format complete\r\n");
        return DOS_OK;
    }
    return DOS_UNFINISHED;
}

/* With no segments, it removes the RAM disk. */
DosError dos_set_ram_disk(Dos *dos, uint8_t segments)
{
    DosState *state = dos->state;

    if (segments && state->ram_disk_size)
        return DOS_RAM_DISK_EXISTS;
    state->ram_disk_size = dos_reserve_segments(dos, segments) * DOS_SEGMENT_SIZE;
    state->directories[DOS_RAM_DRIVE].depth = 0;
    if (!state->ram_disk_size)
        return segments ? DOS_NO_MEMORY : DOS_OK;

    FatLayout layout = {
        .media = RAM_DISK_MEDIA,
        .sectors_per_cluster = 1,
        .sectors_per_fat = 1,
        .root_entries = RAM_DISK_ENTRIES + state->ram_disk_size / RAM_DISK_SIZE_PER_ROOT_SECTOR *
                                               (FAT_SECTOR_SIZE / FAT_ENTRY_SIZE),
        .sector_count = state->ram_disk_size / FAT_SECTOR_SIZE,
        .fat_count = 1,
        .fat_sector = 1,
    };
    fat_format(state->ram_disk, layout, 0);
    return DOS_OK;
}

/* The functions */

static DosError reset_disks(Dos *dos, G_GNUC_UNUSED DosCall *call)
{
    dos_poke(dos, DOS_DEFAULT_DRIVE, 0);
    dos_poke_number(dos, WORK_TRANSFER_ADDRESS, 2, DOS_TAIL);
    return DOS_OK;
}

static DosError select_drive(Dos *dos, DosCall *call)
{
    uint8_t drive;
    uint8_t wanted = low_byte(call->de);
    DosError error =
        wanted < DOS_DRIVE_COUNT ? dos_find_drive(dos, wanted + 1, &drive) : DOS_BAD_DRIVE;

    if (!error)
        dos_poke(dos, DOS_DEFAULT_DRIVE, wanted);
    call->a = DOS_FLOPPY_LETTERS;
    return error;
}

static DosError get_drives(Dos *dos, DosCall *call)
{
    uint8_t drive;

    call->a = 0;
    for (int logical = 0; logical < DOS_DRIVE_COUNT; logical++)
        call->a |= (dos_find_drive(dos, logical + 1, &drive) == DOS_OK) << logical;
    return DOS_OK;
}

static DosError get_drive(Dos *dos, DosCall *call)
{
    call->a = dos_default_drive(dos);
    return DOS_OK;
}

static DosError access_transfer_address(Dos *dos, DosCall *call)
{
    if (call->function == DOS_SET_TRANSFER_ADDRESS)
        dos_poke_number(dos, WORK_TRANSFER_ADDRESS, 2, call->de);
    call->de = dos_transfer_address(dos);
    return DOS_OK;
}

static DosError access_verify(Dos *dos, DosCall *call)
{
    if (call->function == DOS_SET_VERIFY)
        dos_poke(dos, WORK_VERIFY, low_byte(call->de));
    else
        call->b = dos_peek(dos, WORK_VERIFY) ? UINT8_MAX : 0;
    return DOS_OK;
}

static DosError get_allocation(Dos *dos, DosCall *call)
{
    DosPlace place;
    DosError error = path_start(dos, low_byte(call->de), path_any_name(), &place);
    const FatLayout *layout = &place.fat.layout;

    call->a = UINT8_MAX;
    if (error)
        return error;
    call->a = layout->sectors_per_cluster;
    call->b = high_byte(FAT_SECTOR_SIZE);
    call->c = low_byte(FAT_SECTOR_SIZE);
    call->de = layout->last_cluster + 1 - FAT_FIRST_CLUSTER;
    call->hl = fat_free_clusters(&place.fat);
    /* The RAM disk borrows the block of B:. */
    call->ix = DRIVE_PARAMETERS + MIN(place.drive, 1) * DRIVE_PARAMETERS_SIZE;
    call->iy = DOS_FAT_BUFFER;
    dos_poke(dos, call->ix, place.drive);
    dos_write_drive_parameters(dos, call->ix, layout);
    dos_poke_bytes(dos, call->iy, place.fat.bytes + layout->fat_sector * FAT_SECTOR_SIZE,
                   MIN(layout->sectors_per_fat * FAT_SECTOR_SIZE, FAT_BUFFER_SIZE));
    return DOS_OK;
}

static DosError transfer_sectors(Dos *dos, DosCall *call)
{
    uint8_t count = high_byte(call->hl);
    uint8_t drive;
    DosError error = dos_find_drive(dos, MIN(low_byte(call->hl), DOS_DRIVE_COUNT) + 1, &drive);

    return error ? error
                 : dos_move_sectors(dos, drive, call->de, &count, dos_transfer_address(dos),
                                    call->function == DOS_WRITE_SECTORS);
}

static DosError get_disk_parameters(Dos *dos, DosCall *call)
{
    DosPlace place;
    DosError error = path_start(dos, low_byte(call->hl), path_any_name(), &place);
    const FatLayout *layout = &place.fat.layout;

    if (error)
        return error;

    const Field fields[] = {
        {1, place.drive + 1},
        {2, FAT_SECTOR_SIZE},
        {1, layout->sectors_per_cluster},
        {2, layout->fat_sector},
        {1, layout->fat_count},
        {2, layout->root_entries},
        {2, layout->sector_count},
        {1, layout->media},
        {1, layout->sectors_per_fat},
        {2, layout->root_sector},
        {2, layout->data_sector},
        {2, layout->last_cluster + 1},
        {1, 0}, /* no file can be undeleted */
        {4, fat_serial(&place.fat)},
    };
    dos_fill(dos, call->de, 0, DISK_PARAMETERS_SIZE);
    poke_fields(dos, call->de, fields, G_N_ELEMENTS(fields));
    return DOS_OK;
}

/* Nothing is ever held back. */
static DosError flush(G_GNUC_UNUSED Dos *dos, DosCall *call)
{
    return call->b == UINT8_MAX || call->b <= DOS_DRIVE_COUNT ? DOS_OK : DOS_BAD_DRIVE;
}

static DosError count_buffers(Dos *dos, DosCall *call)
{
    if (call->b >= FEWEST_BUFFERS)
        dos->state->buffer_count = MIN(call->b, MOST_BUFFERS);
    call->b = dos->state->buffer_count ? dos->state->buffer_count : USUAL_BUFFERS;
    return DOS_OK;
}

static DosError access_disk_check(Dos *dos, DosCall *call)
{
    if (call->a)
        dos->state->skips_disk_check = call->b ? UINT8_MAX : 0;
    call->b = dos->state->skips_disk_check;
    return DOS_OK;
}

static DosError format(Dos *dos, DosCall *call)
{
    enum { GET_CHOICES, LAST_CHOICE = 2, FIRST_BOOT_UPDATE = 0xFE };
    uint8_t drive;
    DosError error = dos_find_drive(dos, call->b, &drive);

    if (error || call->a >= FIRST_BOOT_UPDATE)
        return error;
    if (call->a != GET_CHOICES)
        return call->a > LAST_CHOICE ? DOS_BAD_SUBFUNCTION : dos_format(dos, drive, call->a);
    call->b = DISK_SLOT;
    call->hl = ROM_FORMAT_CHOICES;
    return DOS_OK;
}

static DosError format_by_asking(Dos *dos, DosCall *call)
{
    DosError error = dos_format_by_asking(dos, &call->phase);

    if (error != DOS_CTRL_C && error != DOS_CTRL_STOP)
        return error;
    console_print(dos, "\r\nAborted\r\n");
    return DOS_OK;
}

static DosError access_ram_disk(Dos *dos, DosCall *call)
{
    DosError error = call->b == ASK_ONLY ? DOS_OK : dos_set_ram_disk(dos, call->b);

    call->b = dos->state->ram_disk_size / DOS_SEGMENT_SIZE;
    return error;
}

static DosError assign(Dos *dos, DosCall *call)
{
    uint8_t *assignments = dos->state->assignments;
    uint8_t physical = high_byte(call->de);

    if (call->b > DOS_DRIVE_COUNT || (physical > DOS_DRIVE_COUNT && physical != ASK_ONLY))
        return DOS_BAD_DRIVE;
    if (!call->b) {
        memset(assignments, 0, DOS_DRIVE_COUNT);
        return DOS_OK;
    }
    if (physical != ASK_ONLY)
        assignments[call->b - 1] = physical;
    physical = assignments[call->b - 1] ? assignments[call->b - 1] : call->b;
    call->de = make_word(physical, low_byte(call->de));
    return DOS_OK;
}

const DosRow dos_drive_calls[] = {
    {DOS_RESET_DISKS, reset_disks, DOS_GIVES_1},
    {DOS_SELECT_DRIVE, select_drive, DOS_GIVES_A},
    {DOS_GET_DRIVES, get_drives, DOS_GIVES_A},
    {DOS_GET_DRIVE, get_drive, DOS_GIVES_A},
    {DOS_SET_TRANSFER_ADDRESS, access_transfer_address, DOS_GIVES_1},
    {DOS_GET_TRANSFER_ADDRESS, access_transfer_address, DOS_GIVES_CODE},
    {DOS_SET_VERIFY, access_verify, DOS_GIVES_1},
    {DOS_GET_VERIFY, access_verify, DOS_GIVES_CODE},
    {DOS_GET_ALLOCATION, get_allocation, DOS_GIVES_OWN},
    {DOS_READ_SECTORS, transfer_sectors, DOS_GIVES_CODE},
    {DOS_WRITE_SECTORS, transfer_sectors, DOS_GIVES_CODE},
    {DOS_GET_DISK_PARAMETERS, get_disk_parameters, DOS_GIVES_CODE},
    {DOS_FLUSH, flush, DOS_GIVES_CODE},
    {DOS_BUFFERS, count_buffers, DOS_GIVES_CODE},
    {DOS_DISK_CHECK, access_disk_check, DOS_GIVES_CODE},
    {DOS_FORMAT, format, DOS_GIVES_CODE},
    {DOS_RAM_DISK, access_ram_disk, DOS_GIVES_CODE},
    {DOS_ASSIGN, assign, DOS_GIVES_CODE},
    {SYSTEM_FORMAT, format_by_asking, DOS_GIVES_CODE},
    {0},
};
