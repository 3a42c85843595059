/* The WD2793 through which the makers' disk ROMs reach the drive, wired as Philips and Sony did it.
 */
#include "emu/msx/board.h"

#include <string.h>

enum {
    REGISTER_BITS = 0x07,
    REGISTER_SIDE = 4,
    REGISTER_DRIVE = 5,
    REGISTER_LINES = 7,

    DRIVE_NUMBER = 0x03,
    DRIVE_MOTOR = 0x80,
    LINE_NO_INTERRUPT = 0x40,
    LINE_NO_DATA_REQUEST = 0x80,

    TURN_TICKS = MSX_TICKS_PER_SECOND / 5,
    INDEX_TICKS = TURN_TICKS / 50,
};

static uint8_t *find_sector(Msx *msx, uint8_t cylinder, uint8_t sector)
{
    FatLayout layout = floppy_layout(msx->floppy);
    unsigned side = msx->state.disk_side;

    if (side >= layout.sides || sector < 1 || sector > layout.sectors_per_track)
        return NULL;
    return floppy_sector(msx->floppy,
                         (cylinder * layout.sides + side) * layout.sectors_per_track + sector - 1);
}

static bool read_sector(void *msx, uint8_t cylinder, uint8_t sector, uint8_t *bytes)
{
    const uint8_t *found = find_sector(msx, cylinder, sector);

    if (found)
        memcpy(bytes, found, WD2793_SECTOR_SIZE);
    return found != NULL;
}

static bool write_sector(void *context, uint8_t cylinder, uint8_t sector, const uint8_t *bytes)
{
    Msx *msx = context;
    uint8_t *found = find_sector(msx, cylinder, sector);

    if (found) {
        memcpy(found, bytes, WD2793_SECTOR_SIZE);
        floppy_note_write(msx->floppy);
    }
    return found != NULL;
}

/* There is one drive. */
static Wd2793Drive selected_drive(const Msx *msx)
{
    uint8_t selection = msx->state.disk_drive;
    bool is_ready = selection & DRIVE_MOTOR && (selection & DRIVE_NUMBER) % 2 == 0;

    return (Wd2793Drive){
        .context = (Msx *)msx,
        .is_ready = is_ready,
        .is_protected = floppy_is_protected(msx->floppy),
        .is_at_index = is_ready && msx_now(msx) % TURN_TICKS < INDEX_TICKS,
        .is_absent = (selection & DRIVE_NUMBER) % 2,
        .side = msx->state.disk_side,
        .read = read_sector,
        .write = write_sector,
    };
}

uint8_t msx_peek_disk_controller(const Msx *msx, uint16_t address)
{
    const Wd2793 *chip = &msx->state.disk_controller;
    Wd2793Drive drive = selected_drive(msx);

    switch (address & REGISTER_BITS) {
    case REGISTER_SIDE: return msx->state.disk_side;
    case REGISTER_DRIVE: return msx->state.disk_drive;
    case REGISTER_LINES:
        return (uint8_t) ~((chip->interrupt ? LINE_NO_INTERRUPT : 0) |
                           (wd2793_wants_data(chip) ? LINE_NO_DATA_REQUEST : 0));
    default:
        return (address & REGISTER_BITS) <= WD2793_DATA
                   ? wd2793_peek(chip, &drive, address & REGISTER_BITS)
                   : UINT8_MAX;
    }
}

void msx_read_disk_controller(Msx *msx, uint16_t address)
{
    Wd2793Drive drive = selected_drive(msx);

    if ((address & REGISTER_BITS) <= WD2793_DATA)
        wd2793_read(&msx->state.disk_controller, &drive, address & REGISTER_BITS);
}

void msx_write_disk_controller(Msx *msx, uint16_t address, uint8_t value)
{
    Wd2793Drive drive = selected_drive(msx);
    unsigned number = address & REGISTER_BITS;

    /* A folder is never formatted, which would delete its files. */
    drive.is_protected |= floppy_is_folder(msx->floppy) && value >= WD2793_WRITE_TRACK;
    if (number <= WD2793_DATA) {
        wd2793_write(&msx->state.disk_controller, &drive, number, value);
    } else if (number == REGISTER_SIDE) {
        msx->state.disk_side = value & 1;
    } else if (number == REGISTER_DRIVE) {
        /* The disk ROM keeps the FAT in memory, and expects another disk only after a rest. */
        if (value & ~msx->state.disk_drive & DRIVE_MOTOR)
            floppy_refresh(msx->floppy, NULL);
        msx->state.disk_drive = value;
    }
}
