/* The work area at power-on, the choice of what to start, and going between BASIC and MSX-DOS. */
#include "emu/firmware/disk/console.h"
#include "emu/firmware/disk/files.h"

#include <string.h>

/* As disk.asm takes them from TRAP_BOOT. */
enum { START_BASIC, START_DOS, START_BOOT_SECTOR };

enum {
    RAM_SLOT = 0x83,
    DOS_2_MARK = 0x23,
    BOOT_CODE_SIZE = 256,
    BOOT_SIGNATURE = 510,
    R800_WITH_LAMP = 0x82,
    BASIC_FILES_AND_STRINGS = 736, /* between HIMEM and the stack at first */
};

static void fill_work_area(Dos *dos)
{
    const struct {
        uint16_t address;
        int size;
        uint32_t value;
    } values[] = {
        {WORK_HIMEM, 2, dos->himem},
        {WORK_HIMSAV, 2, dos->himem},
        {OWN_HANDLER, 2, EXIT_RETURN},
        {WORK_DISKVE, 2, OWN_HANDLER},
        {WORK_BREAKV, 2, OWN_HANDLER},
        {WORK_TRANSFER_ADDRESS, 2, DOS_TAIL},
        {DOS_VERSION, 1, dos_is_2(dos) ? DOS_2_MARK : 0},
        {WORK_HAS_CLOCK, 1, dos->setup.has_clock ? UINT8_MAX : 0},
        {WORK_RAMAD0, 4, RAM_SLOT * 0x01010101U},
        {WORK_DRIVE_COUNT, 1, DOS_FLOPPY_LETTERS},
        {WORK_MASTER_SLOT, 1, DISK_SLOT},
        {WORK_SECBUF, 2, DOS_SECTOR_BUFFER},
        {WORK_BUFFER, 2, DOS_SECTOR_BUFFER},
        {DOS_SECTOR_BUFFER_POINTER, 2, DOS_SECTOR_BUFFER},
        {WORK_DRVTBL, 2, make_word(DISK_SLOT, DOS_FLOPPY_LETTERS)},
        {WORK_HOKVLD, 1, 1},
    };

    dos_fill(dos, DRIVE_PARAMETERS, 0, WORK_DISK_END - DRIVE_PARAMETERS);
    dos_fill(dos, WORK_DISK_HOOKS, OPCODE_RETURN, WORK_DISK_HOOKS_END - WORK_DISK_HOOKS);
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        dos_poke_number(dos, values[i].address, values[i].size, values[i].value);
}

void dos_initialise(Dos *dos)
{
    FatLayout layout = floppy_layout(dos->setup.floppy);
    FatTime today = fat_stamp_unpack(fat_stamp_from_seconds(dos->setup.clock_time));

    fill_work_area(dos);
    for (int drive = 0; drive < DOS_FLOPPY_LETTERS; drive++) {
        uint16_t block = DRIVE_PARAMETERS + drive * DRIVE_PARAMETERS_SIZE;
        dos_poke_number(dos, WORK_DPB_TABLE + 2 * drive, 2, block);
        dos_poke(dos, block, drive);
        dos_write_drive_parameters(dos, block, &layout);
        dos_poke_number(dos, block + DRIVE_PARAMETERS_SIZE - 2, 2, DOS_FAT_BUFFER);
    }
    dos->state->time = (FatTime){today.year, today.month, today.day, 0, 0, 0};
    dos_reset_processes(dos);
    dos_restore_paging(dos);
    guest_set_flag(dos->guest, GUEST_FLAG_CARRY, dos_is_2(dos) && dos->setup.has_mapper);
}

/* Choosing */

static bool has_file(Dos *dos, const char *path)
{
    DosPlace place;

    return path_locate(dos, path, &place) == DOS_OK && place.slot;
}

/* One that a PC has formatted has nothing but zeros where an MSX would start. */
static bool is_bootable(const uint8_t *sector)
{
    const uint8_t *entry = sector + BOOT_ENTRY - BOOT_SECTOR;
    bool is_pc = !entry[0] && !entry[1] && memcmp(sector + BOOT_SIGNATURE, "\x55\xAA", 2) == 0;

    return (sector[0] == 0xEB || sector[0] == 0xE9) && !is_pc;
}

/* A cartridge that needs the disk takes over at H.STKE. */
static bool is_passed_over(Dos *dos)
{
    return dos->setup.starts_basic || dos_peek(dos, HOOK_STACK_RESET) != OPCODE_RETURN;
}

static void set_command(Dos *dos, const char *command)
{
    DosShell *shell = &dos->state->shell;

    *shell = (DosShell){.has_greeted = shell->has_greeted, .has_command = *command != 0};
    g_strlcpy(shell->line, command, sizeof shell->line);
}

void dos_choose_start(Dos *dos)
{
    const uint8_t *sector = floppy_sector(dos->setup.floppy, 0);
    uint8_t choice = START_BASIC;

    if (dos->setup.command[0]) {
        set_command(dos, dos->setup.command);
        dos->state->shell.has_greeted = true;
        choice = START_DOS;
    } else if (!is_passed_over(dos) && is_bootable(sector)) {
        dos_poke_bytes(dos, BOOT_SECTOR, sector, BOOT_CODE_SIZE);
        dos->state->in_dos = true;
        choice = START_BOOT_SECTOR;
    }
    guest_set(dos->guest, GUEST_A, choice);
}

static bool contains(const Fat *fat, FatSlot slot, const char *text)
{
    enum { LONGEST_SYSTEM = 32 * 1024 };
    size_t size = MIN(fat_entry(fat, slot).size, LONGEST_SYSTEM);
    g_autofree uint8_t *bytes = g_malloc0(size + 1);

    fat_read(fat, slot, 0, bytes, size);
    for (size_t i = 0; i + strlen(text) <= size; i++)
        if (memcmp(bytes + i, text, strlen(text)) == 0)
            return true;
    return false;
}

/* Games call their own loaders by these names too, and those are run. */
bool dos_replaces_file(Dos *dos, const Fat *fat, FatSlot slot)
{
    FatName name = fat_entry(fat, slot).name;
    FatName system = fat_name("MSXDOS? SYS");

    return !dos->state->has_started && fat_name_matches(&name, &system) &&
           (fat_entry(fat, slot).size == 0 || contains(fat, slot, "MSX-DOS"));
}

static const char *first_dos_command(Dos *dos)
{
    DosPlace place;

    if (path_locate(dos, "COMMAND.COM", &place) == DOS_OK && place.slot &&
        fat_entry(&place.fat, place.slot).size && !contains(&place.fat, place.slot, "COMMAND"))
        return "COMMAND";
    return has_file(dos, "AUTOEXEC.BAT") ? "AUTOEXEC.BAT" : "";
}

/* Starting */

/* A NULL command is the disk's own. */
DosError dos_start_dos(Dos *dos, const char *command)
{
    set_command(dos, command ? command : first_dos_command(dos));
    guest_jump(dos->guest, ROM_START_DOS);
    return DOS_UNFINISHED;
}

void dos_begin_session(Dos *dos, bool in_dos)
{
    DosState *state = dos->state;
    bool is_first = !state->has_started;

    state->in_dos = in_dos;
    state->has_started = true;
    dos_poke(dos, WORK_HAS_STARTED, UINT8_MAX);
    dos_poke(dos, WORK_HAS_DOS, UINT8_MAX);
    dos_poke_number(dos, WORK_HIMEM, 2, in_dos ? DOS_AREA : dos->himem);
    dos_poke_number(dos, WORK_DOSHIM, 2, DOS_AREA);
    dos_poke_number(dos, WORK_DISKVE, 2, OWN_HANDLER);
    dos_poke_number(dos, WORK_BREAKV, 2, OWN_HANDLER);
    dos_poke_number(dos, WORK_TRANSFER_ADDRESS, 2, DOS_TAIL);
    dos_reset_processes(dos);
    dos_restore_paging(dos);
    /* A turbo R keeps to its Z80 under MSX-DOS 1. */
    if (is_first && dos->setup.has_r800 && dos_is_2(dos))
        dos_ask_bios(dos, DISK_BIOS_CHGCPU, R800_WITH_LAMP);
}

DosError dos_start_basic(Dos *dos, const char *program)
{
    DosState *state = dos->state;
    uint16_t stack = dos->himem - BASIC_FILES_AND_STRINGS;

    if (state->has_started)
        console_show(dos, KEY_CLEAR);
    dos_leave_by(dos, EXIT_BASIC, state->has_started ? EXIT_RETURN : HOOK_STACK_RESET);
    dos_poke_number(dos, SAVED_SP, 2, stack);
    dos_poke_number(dos, WORK_STKTOP, 2, stack);
    state->first_command[0] = 0;
    if (*program)
        g_snprintf(state->first_command, sizeof state->first_command, "RUN\"%s\"", program);
    dos_begin_session(dos, false);
    state->call.is_done = true;
    return DOS_UNFINISHED;
}

/* The functions */

/* A disk needs no MSXDOS.SYS to start MSX-DOS here: AUTOEXEC.BAT is enough. */
static DosError start_basic(Dos *dos, G_GNUC_UNUSED DosCall *call)
{
    if (dos->state->has_started || is_passed_over(dos))
        return dos_start_basic(dos, "");
    if (dos_is_2(dos) && has_file(dos, "MSXDOS2.SYS"))
        return dos_start_dos(dos, NULL);
    if (has_file(dos, "AUTOEXEC.BAS"))
        return dos_start_basic(dos, "AUTOEXEC.BAS");
    return has_file(dos, "AUTOEXEC.BAT") ? dos_start_dos(dos, NULL) : dos_start_basic(dos, "");
}

static DosError start_dos(Dos *dos, DosCall *call)
{
    char command[DOS_LINE_SIZE];

    dos_peek_text(dos, call->de, command);
    return dos_start_dos(dos, command);
}

static DosError get_first_command(Dos *dos, DosCall *call)
{
    dos_poke_text(dos, call->de, dos->state->first_command);
    dos->state->first_command[0] = 0;
    return DOS_OK;
}

const DosRow dos_boot_calls[] = {
    {SYSTEM_START_BASIC, start_basic, DOS_GIVES_CODE},
    {SYSTEM_START_DOS, start_dos, DOS_GIVES_CODE},
    {SYSTEM_GET_FIRST_COMMAND, get_first_command, DOS_GIVES_CODE},
    {0},
};
