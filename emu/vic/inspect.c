/* The machine's memories, registers and screen, as a debugger sees and changes them. */
#include <glib/gi18n.h>

#include "emu/vic/board.h"

#include "basic/text/charset.h"

/* Memories */

static const MachineMemory MEMORIES[VIC_MEMORY_COUNT] = {
    {"memory", N_("CPU address space"), 0x10000, MACHINE_MEMORY_OTHER},
    {"colour", N_("Colour RAM"), VIC_COLOUR_RAM_SIZE, MACHINE_MEMORY_OTHER},
    {"vic", N_("VIC registers"), VIC_REGISTER_COUNT, MACHINE_MEMORY_OTHER},
    {"ram", "RAM", VIC_BASIC_ROM, MACHINE_MEMORY_RAM},
    {"cartridge", N_("Cartridge"), 0, MACHINE_MEMORY_CARTRIDGE},
    {"characters", N_("Character ROM"), 0, MACHINE_MEMORY_FIRMWARE},
    {"basic-rom", N_("BASIC ROM"), 0, MACHINE_MEMORY_FIRMWARE},
    {"kernal-rom", N_("KERNAL ROM"), 0, MACHINE_MEMORY_FIRMWARE},
};

enum { REGISTER_A, REGISTER_X, REGISTER_Y, REGISTER_P, REGISTER_SP, REGISTER_PC, REGISTER_COUNT };

static const MachineRegister REGISTERS[REGISTER_COUNT] = {
    {"A", 8}, {"X", 8}, {"Y", 8}, {"P", 8}, {"SP", 8}, {"PC", 16},
};

static const GuestRegister GUEST_REGISTERS[REGISTER_COUNT] = {GUEST_A, GUEST_X,  GUEST_Y,
                                                              GUEST_F, GUEST_SP, GUEST_PC};

void vic_describe(Vic *vic)
{
    for (VicMemory memory = 0; memory < VIC_MEMORY_COUNT; memory++)
        vic->memories[memory] = MEMORIES[memory];
    if (vic->cartridge.image)
        vic->memories[VIC_MEMORY_CARTRIDGE].size = g_bytes_get_size(vic->cartridge.image);
    for (VicRom rom = 0; rom < VIC_ROM_COUNT; rom++)
        vic->memories[VIC_MEMORY_FIRST_ROM + rom].size = g_bytes_get_size(vic->roms[rom]);

    vic->machine.memories = vic->memories;
    vic->machine.memory_count = VIC_MEMORY_COUNT;
    vic->machine.registers = REGISTERS;
    vic->machine.register_count = REGISTER_COUNT;
}

/* Every memory but the ROMs is a stretch of the address space. */
static uint16_t first_address(int memory)
{
    return memory == VIC_MEMORY_COLOUR      ? VIC_COLOUR_RAM
           : memory == VIC_MEMORY_REGISTERS ? VIC_CHIPS
                                            : 0;
}

uint8_t vic_peek_memory(const Machine *machine, int memory, uint32_t offset)
{
    const Vic *vic = (const Vic *)machine;

    if (offset >= vic->memories[memory].size)
        return 0xFF;
    if (memory == VIC_MEMORY_RAM)
        return vic->ram[offset];
    if (memory < VIC_MEMORY_CARTRIDGE)
        return vic_peek(vic, first_address(memory) + offset);

    GBytes *image = memory == VIC_MEMORY_CARTRIDGE ? vic->cartridge.image
                                                   : vic->roms[memory - VIC_MEMORY_FIRST_ROM];
    return ((const uint8_t *)g_bytes_get_data(image, NULL))[offset];
}

/* ROMs are no part of a snapshot, so a change to one could not be rewound. */
void vic_poke_memory(Vic *vic, int memory, uint32_t offset, uint8_t value)
{
    if (memory >= VIC_MEMORY_CARTRIDGE || offset >= vic->memories[memory].size)
        return;
    if (memory == VIC_MEMORY_RAM)
        vic->ram[offset] = value;
    else
        vic_poke(vic, first_address(memory) + offset, value);
}

static const char *page_title(const Vic *vic, unsigned address)
{
    VicMemory memory = vic_locate(vic, address).memory;

    if (address >= VIC_CHIPS && address < VIC_COLOUR_RAM)
        return _("VIC and VIA registers");
    return memory == VIC_MEMORY_CPU ? _("nothing") : _(MEMORIES[memory].title);
}

char *vic_describe_memory(const Machine *machine)
{
    const Vic *vic = (const Vic *)machine;
    GString *text = g_string_new(NULL);

    for (unsigned start = 0, end = 0; start <= UINT16_MAX; start = end) {
        while (end <= UINT16_MAX && g_str_equal(page_title(vic, start), page_title(vic, end)))
            end += BUS_PAGE_SIZE;
        g_string_append_printf(text, "%04X-%04X  %s\n", start, end - 1, page_title(vic, start));
    }
    return g_string_free(text, FALSE);
}

/* The CPU */

uint16_t vic_read_register(const Machine *machine, int index)
{
    const M6502State *cpu = &((const Vic *)machine)->cpu.state;
    uint16_t values[REGISTER_COUNT] = {cpu->a, cpu->x, cpu->y, cpu->p, cpu->s, cpu->pc};

    return values[index];
}

void vic_write_register(Vic *vic, int index, uint16_t value)
{
    if (index < REGISTER_COUNT)
        guest_set(&vic->guest, GUEST_REGISTERS[index], value);
    vic->cpu.state.jammed &= index != REGISTER_PC;
}

/* BASIC keeps a routine and USR's jump in page 0. */
static bool is_system_code(uint16_t address)
{
    enum { USR_END = 3, CHRGET = 0x73, CHRGET_END = 0x8B };

    return address < USR_END || (address >= CHRGET && address < CHRGET_END);
}

MachineStep vic_position(const Machine *machine)
{
    const Vic *vic = (const Vic *)machine;
    const M6502State *cpu = &vic->cpu.state;

    return (MachineStep){
        .now = cpu->now,
        .pc = cpu->pc,
        .sp = M6502_STACK_PAGE | cpu->s,
        .place = vic_locate(vic, cpu->pc),
        .flow = vic->cpu.flow,
        .halted = cpu->jammed,
        .in_system_ram = is_system_code(cpu->pc),
        .begins_instruction = !cpu->jammed && !m6502_takes_interrupt(cpu) &&
                              !(vic->guest.state.debt_count && guest_is_waiting(&vic->guest)),
    };
}

/* The screen */

enum { SECOND_SET = 0x800, CODE_BITS = 0x7F, LETTERS = 26, FIRST_SHIFTED = 0x40 };

/* The VIC-1001's second set, from code 40h. */
static const gunichar KATAKANA[] = U" チツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレ ワ  ヲ"
                                   U" アイウエオカキクケ゛ ス  ゜    年月日タロンコサシ セソ";

static gunichar second_set_character(MachineRegion region, uint8_t code)
{
    if (region == MACHINE_REGION_JP)
        return code >= FIRST_SHIFTED ? KATAKANA[code - FIRST_SHIFTED] : ' ';
    if (code % FIRST_SHIFTED == 0 || code % FIRST_SHIFTED > LETTERS)
        return ' ';
    return code > FIRST_SHIFTED ? code : code + 'a' - 1;
}

char *vic_screen_text(const Machine *machine)
{
    const Vic *vic = (const Vic *)machine;
    const uint8_t *registers = vic->video.state.registers;
    Charset charset = charset_for(BASIC_FAMILY_CBM, machine->region == MACHINE_REGION_JP);
    bool is_second_set = vic_video_characters(registers) == SECOND_SET;
    unsigned address = vic_video_screen(registers);
    GString *text = g_string_new(NULL);

    for (int row = 0; row < vic_video_rows(registers); row++) {
        for (int column = 0; column < vic_video_columns(&vic->video.state); column++) {
            uint8_t code = vic_peek(vic, vic_address_from_video(address++)) & CODE_BITS;
            gunichar character = is_second_set ? second_set_character(machine->region, code) : ' ';
            if (character == ' ')
                character = charset_screen_character(charset, code);
            g_string_append_unichar(text, character ? character : ' ');
        }
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}
