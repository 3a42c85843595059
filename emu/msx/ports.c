/* The I/O ports, and the wires between the chips behind them. */
#include "emu/msx/board.h"

#include "emu/media/kanji_font.h"

enum {
    IDLE_BUS = 0xFF,
    VDP_FIRST_PORT = 0x98,
    VDP_PORT_COUNT = 4,
    PRINTER_READY = 0xFD,
    PPI_C_KEY_ROW = 0x0F,

    PSG_DIRECTIONS = 0xC0,
    PSG_SAFE_DIRECTIONS = 0x80, /* port A in, port B out */
    PSG_A_JIS_LAYOUT = 0x40,
    PSG_A_CASSETTE = 0x80,
    PSG_B_STROBE_SHIFT = 4,
    PSG_B_PORT_SHIFT = 6,

    RESET_FLAG_WARM = 0x80,
    RESET_FLAG_R800_STARTED = 0x20,
    PAUSE_KEY_UP = 0x00,
};

/* Each device gets the port's offset from its first. */

static uint8_t read_printer(Msx *msx G_GNUC_UNUSED, unsigned port)
{
    return port == 0 ? PRINTER_READY : IDLE_BUS;
}

static void write_printer(Msx *msx, unsigned port, uint8_t value)
{
    if (port == 1) {
        msx->state.printer_data = value;
        return;
    }
    if (msx->state.printer_strobe && !(value & 1))
        machine_print(&msx->machine, msx->state.printer_data);
    msx->state.printer_strobe = value & 1;
}

static void pace_vdp(Msx *msx, bool writing)
{
    if (msx->model->has_r800)
        msx->cpu.state.now = s1990_pace_vdp(&msx->state.s1990, msx_now(msx), writing);
}

/* Few accesses move the interrupt line or the next event, and programs make very many. */
static inline void poll_vdp(Msx *msx)
{
    if (vdp_interrupt(&msx->vdp) != msx->cpu.interrupt ||
        vdp_next_event(&msx->vdp) != msx->state.scheduler.due[MSX_EVENT_VDP])
        msx_poll_chips(msx);
}

static inline uint8_t read_vdp(Msx *msx, unsigned port)
{
    if (port > VDP_PORT_CONTROL)
        return IDLE_BUS;
    pace_vdp(msx, false);
    uint8_t value = vdp_read(&msx->vdp, port, msx_now(msx));
    poll_vdp(msx);
    return value;
}

static inline void write_vdp(Msx *msx, unsigned port, uint8_t value)
{
    pace_vdp(msx, true);
    vdp_write(&msx->vdp, port, value, msx_now(msx));
    poll_vdp(msx);
}

static uint8_t read_psg(Msx *msx, unsigned port)
{
    const Psg *psg = &msx->state.psg;

    if (port != 2)
        return IDLE_BUS;
    if (psg->selected != PSG_PORT_A)
        return psg_read(psg);
    unsigned chosen = psg->registers[PSG_PORT_B] >> PSG_B_PORT_SHIFT & 1;
    return controller_read(&msx->state.controllers[chosen], msx_now(msx)) |
           (recorder_input(msx->recorder, msx_now(msx)) ? PSG_A_CASSETTE : 0) |
           (msx->machine.region == MACHINE_REGION_JP ? PSG_A_JIS_LAYOUT : 0);
}

static void write_psg(Msx *msx, unsigned port, uint8_t value)
{
    Psg *psg = &msx->state.psg;

    if (port == 0)
        psg_select(psg, value);
    if (port != 1)
        return;
    psg_write(psg, msx->sound.psg, msx_now(msx), value);
    if (psg->selected == PSG_ENABLE && (value & PSG_DIRECTIONS) != PSG_SAFE_DIRECTIONS)
        machine_report(&msx->machine, MACHINE_HAZARD_PSG_DIRECTIONS);
    for (unsigned i = 0; psg->selected == PSG_PORT_B && i < 2; i++)
        controller_set_strobe(&msx->state.controllers[i], value >> (PSG_B_STROBE_SHIFT + i) & 1,
                              msx_now(msx));
}

static uint8_t read_ppi(Msx *msx, unsigned port)
{
    MsxState *state = &msx->state;
    uint8_t keys =
        port == PPI_PORT_B ? keyboard_read(&state->keyboard, state->ppi.c & PPI_C_KEY_ROW) : 0;
    return ppi_read(&state->ppi, port, keys);
}

static void write_ppi(Msx *msx, unsigned port, uint8_t value)
{
    ppi_write(&msx->state.ppi, port, value);
    if (port == PPI_PORT_A) {
        msx_map_memory(msx, false);
    } else {
        msx_sound_key_click(msx);
        msx_drive_tape(msx);
    }
}

static uint8_t read_mapper(Msx *msx, unsigned port)
{
    return msx->state.segments[port] | -msx->ram_segments;
}

static void write_mapper(Msx *msx, unsigned port, uint8_t value)
{
    msx->state.segments[port] = value % msx->ram_segments;
    msx_map_memory(msx, false);
}

static uint8_t read_clock(Msx *msx, unsigned port)
{
    return port == 0 ? IDLE_BUS : 0xF0 | rp5c01_read(&msx->state.clock, msx_now(msx));
}

static void write_clock(Msx *msx, unsigned port, uint8_t value)
{
    if (port == 0)
        rp5c01_select(&msx->state.clock, value);
    else
        rp5c01_write(&msx->state.clock, msx_now(msx), value);
}

static void write_music(Msx *msx, unsigned port, uint8_t value)
{
    bool is_connected = msx->model->has_music;

    for (MsxCartridge index = 0; index < MSX_CARTRIDGE_COUNT; index++)
        is_connected |= msx->cartridges[index] && cartridge_has_opll_ports(msx->cartridges[index]);
    if (is_connected)
        msx_write_opll(msx, port, value);
}

static uint8_t read_audio(Msx *msx, unsigned port)
{
    if (!msx->audio)
        return IDLE_BUS;
    uint8_t value = port == 0 ? y8950_read_status(msx->audio, msx->sound.audio, msx_now(msx))
                              : y8950_read(msx->audio, msx->sound.audio, msx_now(msx));
    msx_poll_chips(msx);
    return value;
}

static void write_audio(Msx *msx, unsigned port, uint8_t value)
{
    if (!msx->audio)
        return;
    if (port == 0)
        y8950_select(msx->audio, value);
    else
        y8950_write(msx->audio, msx->sound.audio, msx_now(msx), value);
    msx_poll_chips(msx);
}

/* Few programs use the font, so it is made only when one does. */
static uint8_t read_kanji(Msx *msx, unsigned port)
{
    GBytes **font = &msx->roms.images[MSX_ROM_KANJI_FONT];

    if (port % 2 == 0)
        return IDLE_BUS;
    if (!*font && !msx->kanji_font_sought)
        *font = kanji_font_load();
    msx->kanji_font_sought = true;
    uint32_t offset = kanji_rom_next_offset(&msx->state.kanji, port / 2);
    if (!*font || offset >= g_bytes_get_size(*font))
        return IDLE_BUS;
    return ((const uint8_t *)g_bytes_get_data(*font, NULL))[offset];
}

static void write_kanji(Msx *msx, unsigned port, uint8_t value)
{
    kanji_rom_write(&msx->state.kanji, port, value);
}

/* The MSX2+ keeps its flag inverted. The turbo R has a second one, which only a reset clears. */
static uint8_t read_reset_flag(Msx *msx, unsigned port G_GNUC_UNUSED)
{
    return msx->model->has_r800 ? msx->state.reset_flag : ~msx->state.reset_flag;
}

static void write_reset_flag(Msx *msx, unsigned port G_GNUC_UNUSED, uint8_t value)
{
    uint8_t *flag = &msx->state.reset_flag;

    if (msx->model->has_r800)
        *flag = ((*flag | value) & RESET_FLAG_R800_STARTED) | (value & RESET_FLAG_WARM);
    else
        *flag = ~value & RESET_FLAG_WARM;
}

static uint8_t read_pcm(Msx *msx, unsigned port)
{
    return pcm_read(&msx->state.pcm, msx_now(msx), port);
}

static void write_pcm(Msx *msx, unsigned port, uint8_t value)
{
    pcm_write(&msx->state.pcm, msx->sound.pcm, msx_now(msx), port, value);
}

static uint8_t read_pause_key(Msx *msx G_GNUC_UNUSED, unsigned port G_GNUC_UNUSED)
{
    return PAUSE_KEY_UP;
}

static uint8_t read_s1990(Msx *msx, unsigned port)
{
    return s1990_read(&msx->state.s1990, port, msx_now(msx));
}

static void write_s1990(Msx *msx, unsigned port, uint8_t value)
{
    s1990_write(&msx->state.s1990, port, msx_now(msx), value);
    if (port == S1990_PORT_DATA) {
        msx_map_memory(msx, false);
        z80_limit(&msx->cpu, 0); /* the CPUs change over after this instruction */
    }
}

typedef struct {
    uint8_t first, count;
    MachineModelId since;
    uint8_t (*read)(Msx *msx, unsigned port);
    void (*write)(Msx *msx, unsigned port, uint8_t value);
} PortRange;

/* The busiest come first. */
static const PortRange PORTS[] = {
    {VDP_FIRST_PORT, VDP_PORT_COUNT, MACHINE_MSX1, read_vdp, write_vdp},
    {0xA8, 4, MACHINE_MSX1, read_ppi, write_ppi},
    {0xA0, 3, MACHINE_MSX1, read_psg, write_psg},
    {0x7C, 2, MACHINE_MSX1, NULL, write_music},
    {0xE4, 4, MACHINE_TURBOR, read_s1990, write_s1990},
    {0xA4, 2, MACHINE_TURBOR, read_pcm, write_pcm},
    {0xFC, 4, MACHINE_MSX2, read_mapper, write_mapper},
    {0xC0, 2, MACHINE_MSX1, read_audio, write_audio},
    {0x90, 2, MACHINE_MSX1, read_printer, write_printer},
    {0xB4, 2, MACHINE_MSX2, read_clock, write_clock},
    {0xD8, 4, MACHINE_MSX2PLUS, read_kanji, write_kanji},
    {0xF4, 1, MACHINE_MSX2PLUS, read_reset_flag, write_reset_flag},
    {0xA7, 1, MACHINE_TURBOR, read_pause_key, NULL},
};

static const PortRange *find_range(const Msx *msx, uint8_t port)
{
    for (const PortRange *range = PORTS; range < PORTS + G_N_ELEMENTS(PORTS); range++)
        if ((uint8_t)(port - range->first) < range->count)
            return msx->machine.model->id >= range->since ? range : NULL;
    return NULL;
}

static G_NO_INLINE uint8_t read_any_port(Msx *msx, uint8_t port)
{
    const PortRange *range = find_range(msx, port);
    uint8_t value = range && range->read ? range->read(msx, port - range->first) : IDLE_BUS;

    if (msx->machine.hooks)
        msx_report_access(msx, MACHINE_SPACE_PORT, MACHINE_ACCESS_READ, port, value);
    return value;
}

static G_NO_INLINE void write_any_port(Msx *msx, uint8_t port, uint8_t value)
{
    const PortRange *range = find_range(msx, port);

    if (msx->machine.hooks)
        msx_report_access(msx, MACHINE_SPACE_PORT, MACHINE_ACCESS_WRITE, port, value);
    if (range && range->write)
        range->write(msx, port - range->first, value);
}

/* The VDP gets nearly all accesses, so they take a short cut. */
static bool is_unwatched_vdp(const Msx *msx, uint8_t port)
{
    return (uint8_t)(port - VDP_FIRST_PORT) < VDP_PORT_COUNT && !msx->machine.hooks;
}

static uint8_t read_port(void *machine, uint16_t address)
{
    return is_unwatched_vdp(machine, address) ? read_vdp(machine, address % VDP_PORT_COUNT)
                                              : read_any_port(machine, address);
}

static void write_port(void *machine, uint16_t address, uint8_t value)
{
    if (is_unwatched_vdp(machine, address))
        write_vdp(machine, address % VDP_PORT_COUNT, value);
    else
        write_any_port(machine, address, value);
}

void msx_connect_ports(Msx *msx)
{
    msx->cpu.bus.in = read_port;
    msx->cpu.bus.out = write_port;
}
