/* The machine's memories, registers and screen, as a debugger sees and changes them. */
#include "emu/msx/board.h"

#include <glib/gi18n.h>

#include "basic/text/charset.h"
#include "emu/chips/video/vdp_mode.h"

/* Memories */

static const MachineMemory MEMORIES[MSX_MEMORY_COUNT] = {
    {"memory", N_("CPU address space"), 0x10000, MACHINE_MEMORY_OTHER},
    {"vram", "VRAM", 0, MACHINE_MEMORY_OTHER},
    {"vdp", N_("VDP registers"), VDP_REGISTER_COUNT, MACHINE_MEMORY_OTHER},
    {"palette", N_("Palette"), VDP_PALETTE_BYTES, MACHINE_MEMORY_OTHER},
    {"psg", N_("PSG registers"), PSG_REGISTER_COUNT, MACHINE_MEMORY_OTHER},
    {"ram", "RAM", 0, MACHINE_MEMORY_RAM},
    {"cartridge", N_("Cartridge"), 0, MACHINE_MEMORY_CARTRIDGE},
    {"sram", N_("Cartridge SRAM"), 0, MACHINE_MEMORY_OTHER},
    {"clock", N_("Clock"), 0, MACHINE_MEMORY_OTHER},
    {"main-rom", N_("Main ROM"), 0, MACHINE_MEMORY_FIRMWARE},
    {"sub-rom", "SUB-ROM", 0, MACHINE_MEMORY_FIRMWARE},
    {"logo-rom", N_("Logo ROM"), 0, MACHINE_MEMORY_FIRMWARE},
    {"music-rom", N_("MSX-MUSIC ROM"), 0, MACHINE_MEMORY_FIRMWARE},
    {"fmpac-rom", N_("FM-PAC ROM"), 0, MACHINE_MEMORY_FIRMWARE},
    {"kanji-basic-rom", N_("Kanji BASIC ROM"), 0, MACHINE_MEMORY_FIRMWARE},
    {"kanji-rom", N_("Kanji ROM"), 0, MACHINE_MEMORY_FIRMWARE},
    {"disk-rom", N_("Disk ROM"), 0, MACHINE_MEMORY_FIRMWARE},
};

enum { REGISTER_I = Z80_PAIR_COUNT - 1, REGISTER_R, REGISTER_IM, REGISTER_IFF, REGISTER_COUNT };

static const MachineRegister REGISTERS[REGISTER_COUNT] = {
    {"AF", 16},  {"BC", 16},  {"DE", 16}, {"HL", 16}, {"AF'", 16}, {"BC'", 16},
    {"DE'", 16}, {"HL'", 16}, {"IX", 16}, {"IY", 16}, {"SP", 16},  {"PC", 16},
    {"I", 8},    {"R", 8},    {"IM", 2},  {"IFF", 1},
};

static const Z80Pair REGISTER_PAIRS[REGISTER_I] = {
    Z80_AF,        Z80_BC,        Z80_DE, Z80_HL, Z80_AF_SHADOW, Z80_BC_SHADOW,
    Z80_DE_SHADOW, Z80_HL_SHADOW, Z80_IX, Z80_IY, Z80_SP,        Z80_PC,
};

void msx_describe(Msx *msx)
{
    const Cartridge *cartridge = msx->cartridges[MSX_CARTRIDGE_PROGRAM];
    MachineMemory *memories = msx->memories;

    for (MsxMemory memory = 0; memory < MSX_MEMORY_COUNT; memory++)
        memories[memory] = MEMORIES[memory];
    memories[MSX_MEMORY_VRAM].size = vdp_vram_size(&msx->vdp.state);
    memories[MSX_MEMORY_RAM].size = msx->ram_segments * MSX_PAGE_SIZE;
    if (cartridge) {
        memories[MSX_MEMORY_CARTRIDGE].size = cartridge->rom_size;
        memories[MSX_MEMORY_SRAM].size = cartridge->mapper->sram_size;
    }
    if (msx->model->has_clock)
        memories[MSX_MEMORY_CLOCK].size = sizeof msx->state.clock.blocks;
    for (MsxRom rom = 0; rom < MSX_ROM_COUNT; rom++)
        if (msx->roms.images[rom])
            memories[MSX_MEMORY_FIRST_ROM + rom].size = g_bytes_get_size(msx->roms.images[rom]);

    msx->machine.memories = memories;
    msx->machine.memory_count = MSX_MEMORY_COUNT;
    msx->machine.registers = REGISTERS;
    msx->machine.register_count = REGISTER_COUNT;
}

uint8_t msx_peek_memory(const Machine *machine, int memory, uint32_t offset)
{
    const Msx *msx = (const Msx *)machine;
    const VdpState *vdp = &msx->vdp.state;

    if (offset >= msx->memories[memory].size)
        return 0xFF;
    switch (memory) {
    case MSX_MEMORY_CPU: return msx_peek(msx, offset);
    case MSX_MEMORY_VRAM: return vdp->vram[vdp_vram_index(vdp, offset)];
    case MSX_MEMORY_VDP: return vdp->registers[offset];
    case MSX_MEMORY_PALETTE: return vdp->palette[offset];
    case MSX_MEMORY_PSG: return msx->state.psg.registers[offset];
    case MSX_MEMORY_RAM: return msx->ram[offset];
    case MSX_MEMORY_CARTRIDGE: return msx->cartridges[MSX_CARTRIDGE_PROGRAM]->rom[offset];
    case MSX_MEMORY_SRAM: return msx->cartridges[MSX_CARTRIDGE_PROGRAM]->sram[offset];
    case MSX_MEMORY_CLOCK:
        return msx->state.clock.blocks[offset / RP5C01_BLOCK_SIZE][offset % RP5C01_BLOCK_SIZE];
    default: {
        const uint8_t *rom =
            g_bytes_get_data(msx->roms.images[memory - MSX_MEMORY_FIRST_ROM], NULL);
        return rom[offset];
    }
    }
}

static void poke_psg(Msx *msx, uint8_t number, uint8_t value)
{
    uint8_t selected = msx->state.psg.selected;

    psg_select(&msx->state.psg, number);
    psg_write(&msx->state.psg, msx->sound.psg, msx_now(msx), value);
    psg_select(&msx->state.psg, selected);
}

/* ROMs are no part of a snapshot, so a change to one could not be rewound; they stay as they are.
 */
void msx_poke_memory(Msx *msx, int memory, uint32_t offset, uint8_t value)
{
    if (memory >= MSX_MEMORY_COUNT || offset >= msx->memories[memory].size)
        return;
    switch (memory) {
    case MSX_MEMORY_CPU: msx_poke(msx, offset, value); break;
    case MSX_MEMORY_VRAM: vdp_poke_vram(&msx->vdp, offset, value); break;
    case MSX_MEMORY_VDP: vdp_poke_register(&msx->vdp, offset, value); break;
    case MSX_MEMORY_PALETTE: vdp_poke_palette(&msx->vdp, offset, value); break;
    case MSX_MEMORY_PSG: poke_psg(msx, offset, value); break;
    case MSX_MEMORY_RAM: msx->ram[offset] = value; break;
    case MSX_MEMORY_SRAM: msx->cartridges[MSX_CARTRIDGE_PROGRAM]->sram[offset] = value; break;
    case MSX_MEMORY_CLOCK:
        msx->state.clock.blocks[offset / RP5C01_BLOCK_SIZE][offset % RP5C01_BLOCK_SIZE] =
            value & 0x0F;
        break;
    default: break;
    }
    msx_poll_chips(msx);
}

char *msx_describe_memory(const Machine *machine)
{
    const Msx *msx = (const Msx *)machine;
    GString *text = g_string_new(NULL);

    for (unsigned start = 0; start < 0x10000; start += MSX_WINDOW_SIZE) {
        uint8_t slot = msx_selected_slot(msx, start);
        MachinePlace place = msx_locate(msx, start);
        const char *title = place.memory ? _(msx->memories[place.memory].title) : _("nothing");

        g_string_append_printf(text, _("%04X-%04X  slot %d"), start, start + MSX_WINDOW_SIZE - 1,
                               slot & 3);
        g_string_append_printf(text, msx->expanded[slot & 3] ? "-%d" : "  ", slot >> 2 & 3);
        g_string_append_printf(text, "  %s", title);
        const Cartridge *cartridge = msx->cartridges[MSX_CARTRIDGE_PROGRAM];
        if (place.memory == MSX_MEMORY_RAM && msx->model->has_mapper)
            g_string_append_printf(text, _(", segment %u"), place.offset / MSX_PAGE_SIZE);
        if (place.memory == MSX_MEMORY_CARTRIDGE &&
            cartridge->mapper->family != MAPPER_FAMILY_PLAIN)
            g_string_append_printf(text, _(", %s bank %u"), cartridge->mapper->title,
                                   place.offset / cartridge->mapper->bank_size);
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}

/* Registers */

uint16_t msx_read_register(const Machine *machine, int index)
{
    const Z80State *cpu = &((const Msx *)machine)->cpu.state;

    switch (index) {
    case REGISTER_I: return cpu->i;
    case REGISTER_R: return z80_get_r(cpu);
    case REGISTER_IM: return cpu->interrupt_mode;
    case REGISTER_IFF: return cpu->iff1;
    default: return cpu->pair[REGISTER_PAIRS[index]];
    }
}

void msx_write_register(Msx *msx, int index, uint16_t value)
{
    Z80State *cpu = &msx->cpu.state;

    if (index < REGISTER_I) {
        cpu->pair[REGISTER_PAIRS[index]] = value;
        cpu->halted &= REGISTER_PAIRS[index] != Z80_PC;
    } else if (index == REGISTER_I) {
        cpu->i = value;
    } else if (index == REGISTER_R) {
        z80_set_r(cpu, value);
    } else if (index == REGISTER_IM) {
        cpu->interrupt_mode = MIN(value, 2);
    } else if (index == REGISTER_IFF) {
        cpu->iff1 = cpu->iff2 = value;
    }
}

/* The screen */

enum { SCREEN_ROWS = 24, CURSOR_CHARACTER = 0xFF };

static char *read_name_table(const Machine *machine)
{
    const VdpState *vdp = &((const Msx *)machine)->vdp.state;
    Charset charset = charset_for(BASIC_FAMILY_MSX, machine->region == MACHINE_REGION_JP);
    const VdpModeInfo *mode = &vdp_modes[vdp->mode];
    VdpTable names = vdp_table(vdp, VDP_TABLE_NAMES);
    unsigned columns = !mode->text ? 32 : mode->wide ? 80 : 40;
    unsigned first = columns == 40 ? VDP_TEXT1_FIRST_NAME : 0;
    GString *text = g_string_new(NULL);

    for (unsigned row = 0; (mode->text || vdp->mode == VDP_MODE_GRAPHIC1) && row < SCREEN_ROWS;
         row++) {
        for (unsigned column = 0; column < columns; column++) {
            uint8_t code = vdp->vram[vdp_table_address(names, first + row * columns + column)];
            gunichar character =
                code && code != CURSOR_CHARACTER ? charset_screen_character(charset, code) : ' ';
            g_string_append_unichar(text, character ? character : 0xFFFD);
        }
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}

char *msx_screen_text(const Machine *machine)
{
    const KanjiService *driver = ((const Msx *)machine)->kanji_driver;
    char *text = driver ? kanji_service_text(driver) : NULL;

    return text ? text : read_name_table(machine);
}
