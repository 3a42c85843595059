/* Cartridges that hold a disk: a disk ROM followed by the sectors, packed in some way of its own.
 * Such a ROM depends on the insides of the makers' BASIC, so with our firmware only its driver is
 * used: it reads the disk out in a machine made for that, and our own disk system takes over. */
#include "emu/msx/rom_disk.h"

#include <string.h>

#include "emu/firmware/disk/disk_service.h"
#include "emu/media/disk/disk_image.h"
#include "emu/msx/board.h"

enum {
    /* The driver's jump table: DSKIO, DSKCHG, GETDPB, CHOICE and DSKFMT. */
    DSKIO = 0x4010,
    DRIVER_ENTRIES = 5,
    JUMP_SIZE = 3,
    OPCODE_JP = 0xC3,
    OPCODE_HALT = 0x76,
    OPCODE_DI = 0xF3,

    CALSLT = 0x001C,
    H_RUNC = 0xFECB, /* called once every cartridge has had its INIT */
    RAMAD0 = 0xF341, /* the slot of the RAM in each page */
    SECBUF = 0xF34D, /* points to a sector's room for the driver's use */
    CARTRIDGE_SLOT = 1,
    RAM_SLOT = 0x83,

    BUFFER = 0xC000,
    DRIVER_BUFFER = 0xC400,
    STACK = 0xD000,
    STOP = STACK, /* DI and HALT, for the driver to return to */

    STEP_TICKS = MSX_TICKS_PER_SECOND / 1000,
    MOST_STEPS = 1000,
};

static bool has_driver(GBytes *image)
{
    size_t size;
    const uint8_t *rom = g_bytes_get_data(image, &size);

    if (size <= MSX_PAGE_SIZE || memcmp(rom, "AB", 2) != 0)
        return false;
    for (size_t entry = 0; entry < DRIVER_ENTRIES; entry++)
        if (rom[DSKIO - MSX_PAGE_SIZE + entry * JUMP_SIZE] != OPCODE_JP)
            return false;
    return true;
}

/* The cartridge's INIT has to return, having claimed H.RUNC in order to boot from there. */
static bool run_init(Msx *msx)
{
    while (msx->cpu.state.pair[Z80_PC] != H_RUNC) {
        if (msx_now(msx) > (Ticks)STEP_TICKS * MOST_STEPS)
            return false;
        machine_run(&msx->machine, msx_now(msx) + 1);
    }
    return msx_peek(msx, H_RUNC + 1) == CARTRIDGE_SLOT;
}

/* What the rest of a disk system's start would have set up. */
static void prepare_driver(Msx *msx)
{
    for (int page = 0; page < MSX_PAGE_COUNT; page++)
        msx_poke(msx, RAMAD0 + page, RAM_SLOT);
    msx_poke(msx, SECBUF, DRIVER_BUFFER & UINT8_MAX);
    msx_poke(msx, SECBUF + 1, DRIVER_BUFFER >> 8);
}

static bool read_sector(Msx *msx, uint16_t number, uint8_t media, uint8_t *bytes)
{
    Z80State *cpu = &msx->cpu.state;

    msx_poke(msx, STOP, OPCODE_DI);
    msx_poke(msx, STOP + 1, OPCODE_HALT);
    cpu->halted = false;
    cpu->pair[Z80_AF] = 0;              /* drive A, to read */
    cpu->pair[Z80_BC] = 1 << 8 | media; /* one sector */
    cpu->pair[Z80_DE] = number;
    cpu->pair[Z80_HL] = BUFFER;
    cpu->pair[Z80_IX] = DSKIO;
    cpu->pair[Z80_IY] = CARTRIDGE_SLOT << 8;
    cpu->pair[Z80_SP] = STACK;
    cpu->pair[Z80_PC] = CALSLT;
    guest_push(&msx->guest, STOP);

    for (int step = 0; step < MOST_STEPS && !cpu->halted; step++)
        machine_run(&msx->machine, msx_now(msx) + STEP_TICKS);
    if (!cpu->halted || guest_flag(&msx->guest, GUEST_FLAG_CARRY))
        return false;
    for (unsigned i = 0; i < FAT_SECTOR_SIZE; i++)
        bytes[i] = msx_peek(msx, BUFFER + i);
    return true;
}

/* Of a whole disk. Those that the cartridge lacks, at the end, are blank. */
static uint8_t *read_sectors(const MachineConfig *config)
{
    MachineConfig reader = {
        .model = machine_model_get(MACHINE_MSX1),
        .program_kind = MACHINE_PROGRAM_CARTRIDGE,
        .program = config->program,
        .program_name = config->program_name,
        .mapper = config->mapper,
    };
    g_autoptr(Machine) machine = msx_machine_new(&reader, NULL);
    if (!machine || !run_init((Msx *)machine))
        return NULL;

    prepare_driver((Msx *)machine);

    g_autofree uint8_t *sectors = g_malloc0(DISK_SIZE_720K);
    size_t count = 0;
    while (count < DISK_SIZE_720K / FAT_SECTOR_SIZE &&
           read_sector((Msx *)machine, count, FAT_MEDIA_720K, sectors + count * FAT_SECTOR_SIZE))
        count++;
    return count ? g_steal_pointer(&sectors) : NULL;
}

Machine *msx_machine_new_for_rom_disk(const MachineConfig *config)
{
    bool is_ours = !config->firmware || g_str_equal(config->firmware, "builtin");
    if (!is_ours || config->program_kind != MACHINE_PROGRAM_CARTRIDGE || config->disk_path ||
        !has_driver(config->program))
        return NULL;
    g_autofree uint8_t *sectors = read_sectors(config);
    if (!sectors)
        return NULL;

    MachineConfig with_drive = *config;
    with_drive.program_kind = MACHINE_PROGRAM_NONE;
    with_drive.program = NULL;
    with_drive.dos_version = MAX(config->dos_version, 1);
    Msx *msx = (Msx *)msx_machine_new(&with_drive, NULL);
    for (size_t number = 0; msx && number < DISK_SIZE_720K / FAT_SECTOR_SIZE; number++)
        memcpy(floppy_sector(msx->floppy, number), sectors + number * FAT_SECTOR_SIZE,
               FAT_SECTOR_SIZE);
    if (msx)
        disk_service_match_rom_disk(&msx->guest);
    return (Machine *)msx;
}
