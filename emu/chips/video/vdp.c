/* The VDP's ports, control registers and status registers. */
#include "emu/chips/video/vdp.h"

#include <string.h>

#include "emu/chips/video/vdp_colour.h"
#include "emu/chips/video/vdp_command.h"
#include "emu/chips/video/vdp_memory.h"
#include "emu/chips/video/vdp_timing.h"

enum {
    /* The second byte at the control port. */
    CONTROL_REGISTER = 0x80,
    CONTROL_WRITE = 0x40,
    CONTROL_NUMBER = 0x3F,
    TMS_REGISTER_COUNT = 8,
    /* How long before a slot the CPU must have asked for it. */
    TMS_ACCESS_DELAY = 28,
    ACCESS_DELAY = 16,
    IDLE_BUS = 0xFF,
};

/* The bits that each register has. */
static const uint8_t TMS_REGISTER_BITS[VDP_REGISTER_COUNT] = {0x03, 0xFB, 0x0F, 0xFF,
                                                              0x07, 0x7F, 0x07, 0xFF};
static const uint8_t REGISTER_BITS[VDP_REGISTER_COUNT] = {
    0x7E, 0x7F, 0x7F, 0xFF, 0x3F, 0xFF, 0x3F, 0xFF, /* R#0 */
    0xFB, 0xBF, 0x07, 0x03, 0xFF, 0xFF, 0x07, 0x0F, /* R#8 */
    0x0F, 0xBF, 0xFF, 0xFF, 0x3F, 0x3F, 0x3F, 0xFF, /* R#16 */
    0x00, 0x7F, 0x3F, 0x07, 0x00, 0x00, 0x00, 0x00, /* R#24; the V9958's only */
    0xFF, 0x01, 0xFF, 0x03, 0xFF, 0x01, 0xFF, 0x03, /* R#32 */
    0xFF, 0x03, 0xFF, 0x03, 0xFF, 0xFF, 0xFF,       /* R#40 */
};

void vdp_reset(Vdp *vdp, VdpModel model, Ticks now)
{
    VdpState *state = &vdp->state;
    memset(state, 0, sizeof *state);
    state->model = model;
    state->registers[VDP_R_MODE3] = model == VDP_TMS9929A ? VDP_R9_50HZ : 0;
    state->registers[VDP_R_BURST_2] = 0x3B;
    state->registers[VDP_R_BURST_3] = 0x05;
    memset(state->registers + VDP_R_COMMAND + 1, IDLE_BUS, VDP_REGISTER_COUNT - VDP_R_COMMAND - 1);
    state->vram_mask = vdp_memory_mask(state);
    state->flags = VDP_S2_ALWAYS_SET;
    state->access.due = state->command.due = TICKS_NEVER;
    for (int timer = 0; timer < VDP_TIMER_COUNT; timer++)
        state->timers[timer] = TICKS_NEVER;
    vdp_colour_reset(state);
    vdp_latch_mode(state);
    state->slots = vdp_slots_choose(state);
    vdp_timing_start_frame(state, now);
    vdp_slots_init(&vdp->slot_tables);
    memset(vdp->strides_filled, 0, sizeof vdp->strides_filled);
    vdp->sprite_line_start = TICKS_NEVER;
    vdp->flags_steady_until = 0;
}

void vdp_catch_up(Vdp *vdp, Ticks now)
{
    vdp_timing_advance(vdp, now);
    vdp_timing_settle(vdp);
}

int vdp_beam_line(const Vdp *vdp)
{
    const VdpState *state = &vdp->state;
    return (int)(state->now - state->frame_start) / VDP_LINE_TICKS - state->first_line;
}

static uint8_t bits_of_register(const VdpState *state, unsigned number)
{
    if (vdp_is_tms(state))
        return TMS_REGISTER_BITS[number];
    bool v9958_only = number >= VDP_R_MODE4 && number <= VDP_R_SCROLL_DOTS;
    return v9958_only && state->model != VDP_V9958 ? 0 : REGISTER_BITS[number];
}

static void restart_blink(VdpState *state)
{
    unsigned on = state->registers[VDP_R_BLINK_PERIOD] >> 4;
    unsigned off = state->registers[VDP_R_BLINK_PERIOD] & 0x0F;
    state->blink.on = on != 0;
    state->blink.wait = off != 0 ? (int)on * VDP_BLINK_UNIT_FRAMES : 0;
}

/* For the registers that the picture or the interrupts depend on. */
static void change_display_register(Vdp *vdp, unsigned number, uint8_t value)
{
    VdpState *state = &vdp->state;
    uint8_t changed = state->registers[number] ^ value;
    if (changed == 0 && number != VDP_R_BLINK_PERIOD)
        return;
    vdp_timing_settle(vdp);
    state->registers[number] = value;
    switch (number) {
    case VDP_R_MODE0:
        if (changed & VDP_R0_LINE_INTERRUPT) {
            state->line_interrupt = false;
            vdp_timing_plan_line_match(state);
        }
        vdp_timing_plan_latch(state);
        break;
    case VDP_R_MODE1:
        if (changed & VDP_R1_16K)
            vdp_memory_change_chips(state);
        state->frame_interrupt =
            value & VDP_R1_FRAME_INTERRUPT && state->sprite_status & VDP_S0_FRAME;
        vdp_timing_plan_latch(state);
        break;
    case VDP_R_MODE2:
        if (changed & VDP_R8_64K_CHIPS)
            vdp_memory_change_chips(state);
        vdp_timing_plan_latch(state);
        break;
    case VDP_R_MODE4:
    case VDP_R_ADJUST: vdp_timing_plan_latch(state); break;
    case VDP_R_MODE3:
        if (changed & VDP_R9_212_LINES)
            vdp_timing_plan_display(state);
        break;
    case VDP_R_BLINK_PERIOD: restart_blink(state); break;
    case VDP_R_INTERRUPT_LINE:
    case VDP_R_SCROLL_Y: vdp_timing_plan_line_match(state); break;
    default: break;
    }
}

void vdp_poke_register(Vdp *vdp, unsigned number, uint8_t value)
{
    VdpState *state = &vdp->state;
    uint8_t bits = bits_of_register(state, number);
    if (bits == 0)
        return;
    value &= bits;
    vdp->flags_steady_until = 0;
    if (number < VDP_R_VRAM_BANK || (number > VDP_R_INDIRECT && number < VDP_R_SX)) {
        change_display_register(vdp, number, value);
        return;
    }
    state->registers[number] = value;
    if (number == VDP_R_SY || number == VDP_R_DY) /* a command may have counted past ten bits */
        state->registers[number + 1] &= REGISTER_BITS[number + 1];
    else if (number == VDP_R_PALETTE)
        state->palette_half_written = false;
    else if (number == VDP_R_COLOUR)
        vdp_command_transfer(vdp);
    else if (number == VDP_R_COMMAND)
        vdp_command_start(vdp);
}

static void write_register(Vdp *vdp, unsigned number, uint8_t value)
{
    vdp_notify(vdp, VDP_EVENT_REGISTER_WRITE, number, value);
    vdp_poke_register(vdp, number, value);
}

static G_NO_INLINE void announce_access(const Vdp *vdp)
{
    const VdpState *state = &vdp->state;
    const VdpAccess *access = &state->access;
    uint32_t index = vdp_vram_index(state, vdp_cpu_address(state));
    if (access->due != TICKS_NEVER)
        vdp_notify(vdp, VDP_EVENT_TOO_FAST, index, access->data);
    if (!(state->registers[VDP_R_ARGUMENT] & VDP_R45_CPU_EXPANSION))
        vdp_notify(vdp, access->is_read ? VDP_EVENT_VRAM_READ : VDP_EVENT_VRAM_WRITE, index,
                   access->is_read ? state->vram[index] : access->data);
}

static inline void request_access(Vdp *vdp, bool is_read)
{
    VdpState *state = &vdp->state;
    state->access.is_read = is_read;
    if (G_UNLIKELY(vdp->observer != NULL))
        announce_access(vdp);
    /* A request that comes too soon takes the place of the one that waits. */
    if (state->access.due == TICKS_NEVER) {
        Ticks earliest = state->now + (vdp_is_tms(state) ? TMS_ACCESS_DELAY : ACCESS_DELAY);
        state->access.due = vdp_slots_next(&vdp->slot_tables, state, earliest);
    }
}

static void write_control(Vdp *vdp, uint8_t value)
{
    VdpState *state = &vdp->state;
    bool tms = vdp_is_tms(state);
    state->control_half_written = !state->control_half_written;
    if (state->control_half_written) {
        state->first_byte = value;
        /* The TMS9918 has no latch but the address itself. */
        if (tms)
            state->access.address = (state->access.address & 0xFF00) | value;
        return;
    }
    if (tms || !(value & CONTROL_REGISTER))
        state->access.address = (value & CONTROL_NUMBER) << 8 | state->first_byte;
    if (!(value & (CONTROL_REGISTER | CONTROL_WRITE)))
        request_access(vdp, true);
    else if (value & CONTROL_REGISTER && tms)
        write_register(vdp, value % TMS_REGISTER_COUNT, state->first_byte);
    else if (!(value & CONTROL_WRITE))
        write_register(vdp, value & CONTROL_NUMBER, state->first_byte);
}

static void set_palette(Vdp *vdp, unsigned entry, uint8_t red_blue, uint8_t green)
{
    vdp_draw_until(vdp, vdp->state.now);
    vdp_colour_set(&vdp->state, entry, red_blue, green);
}

static void write_palette(Vdp *vdp, uint8_t value)
{
    VdpState *state = &vdp->state;
    state->palette_half_written = !state->palette_half_written;
    if (state->palette_half_written) {
        state->first_byte = value;
        return;
    }
    unsigned entry = state->registers[VDP_R_PALETTE];
    vdp_notify(vdp, VDP_EVENT_PALETTE_WRITE, entry, value);
    set_palette(vdp, entry, state->first_byte, value);
    state->registers[VDP_R_PALETTE] = (entry + 1) % VDP_PALETTE_SIZE;
}

static void write_indirect(Vdp *vdp, uint8_t value)
{
    VdpState *state = &vdp->state;
    uint8_t pointer = state->registers[VDP_R_INDIRECT];
    state->first_byte = value;
    write_register(vdp, pointer & CONTROL_NUMBER, value);
    if (!(pointer & VDP_R17_NO_INCREMENT))
        state->registers[VDP_R_INDIRECT] = (pointer + 1) & CONTROL_NUMBER;
}

static G_NO_INLINE void write_port(Vdp *vdp, VdpPort port, uint8_t value, Ticks now)
{
    VdpState *state = &vdp->state;
    vdp_timing_advance(vdp, now);
    if (port == VDP_PORT_DATA) {
        state->control_half_written = false;
        state->access.data = value;
        request_access(vdp, false);
    } else if (port == VDP_PORT_CONTROL) {
        write_control(vdp, value);
    } else if (port == VDP_PORT_PALETTE && !vdp_is_tms(state)) {
        write_palette(vdp, value);
    } else if (!vdp_is_tms(state)) {
        write_indirect(vdp, value);
    }
}

/* Programs poll S#1 and S#2 while a command runs, and the engine is much faster in long runs, so it
 * is left behind by accesses that cannot tell. An observer must hear of its writes in order. */
static inline bool may_be_polling(const Vdp *vdp, VdpPort port, Ticks now)
{
    const VdpState *state = &vdp->state;
    return port == VDP_PORT_CONTROL && vdp->observer == NULL && !vdp_is_tms(state) &&
           vdp_timing_is_quiet(state, now);
}

void vdp_write(Vdp *vdp, VdpPort port, uint8_t value, Ticks now)
{
    VdpState *state = &vdp->state;
    if (!may_be_polling(vdp, port, now) ||
        (state->control_half_written && value != (CONTROL_REGISTER | VDP_R_STATUS))) {
        write_port(vdp, port, value, now);
        return;
    }
    state->now = now;
    if (state->control_half_written)
        state->registers[VDP_R_STATUS] = state->first_byte & REGISTER_BITS[VDP_R_STATUS];
    else
        state->first_byte = value;
    state->control_half_written = !state->control_half_written;
}

static inline uint8_t line_status(const VdpState *state)
{
    bool kept = state->registers[VDP_R_MODE0] & VDP_R0_LINE_INTERRUPT;
    bool match = kept ? state->line_interrupt : vdp_timing_at_line_match(state);
    return (state->model == VDP_V9958 ? VDP_S1_V9958 : 0) | (match ? VDP_S1_LINE : 0);
}

static inline uint8_t read_line_status(VdpState *state)
{
    uint8_t value = line_status(state);
    state->line_interrupt = false;
    return value;
}

static inline uint8_t flags_status(const VdpState *state)
{
    return state->flags | vdp_timing_retrace_flags(state);
}

uint8_t vdp_peek_status(const VdpState *state, unsigned number)
{
    switch (number) {
    case VDP_S_SPRITES: return state->sprite_status;
    case VDP_S_LINE: return line_status(state);
    case VDP_S_FLAGS: return flags_status(state);
    case VDP_S_COLLISION_X: return state->collision_x;
    case VDP_S_COLLISION_X_HIGH: return state->collision_x >> 8 | 0xFE;
    case VDP_S_COLLISION_Y: return state->collision_y;
    case VDP_S_COLLISION_Y_HIGH: return state->collision_y >> 8 | 0xFC;
    case VDP_S_COLOUR: return state->registers[VDP_R_COLOUR];
    case VDP_S_FOUND_X: return state->command.source_x;
    case VDP_S_FOUND_X_HIGH: return state->command.source_x >> 8 | 0xFE;
    default: return IDLE_BUS;
    }
}

static uint8_t read_status(Vdp *vdp)
{
    VdpState *state = &vdp->state;
    unsigned number = state->registers[VDP_R_STATUS];
    if (number == VDP_S_LINE)
        return read_line_status(state);
    if (number != VDP_S_FLAGS)
        vdp_sprites_update_status(state, state->now);
    uint8_t value = vdp_peek_status(state, number);
    switch (number) {
    case VDP_S_SPRITES:
        state->sprite_status &= VDP_S0_SPRITE_NUMBER;
        state->frame_interrupt = false;
        break;
    case VDP_S_COLLISION_Y: state->collision_x = state->collision_y = 0; break;
    case VDP_S_COLOUR: vdp_command_transfer(vdp); break;
    default: break;
    }
    return value;
}

static G_NO_INLINE uint8_t read_port(Vdp *vdp, VdpPort port, Ticks now)
{
    VdpState *state = &vdp->state;
    vdp_timing_advance(vdp, now);
    if (port > VDP_PORT_CONTROL)
        return IDLE_BUS;
    state->control_half_written = false;
    if (port == VDP_PORT_CONTROL)
        return read_status(vdp);
    request_access(vdp, true);
    return state->access.data;
}

static bool flags_are_steady(Vdp *vdp, Ticks now)
{
    if (vdp->flags_steady_until == 0)
        vdp->flags_steady_until = vdp_command_earliest_end(vdp);
    return now <= vdp->flags_steady_until;
}

uint8_t vdp_read(Vdp *vdp, VdpPort port, Ticks now)
{
    VdpState *state = &vdp->state;
    unsigned number = state->registers[VDP_R_STATUS];
    if (!may_be_polling(vdp, port, now) ||
        !(number == VDP_S_LINE || (number == VDP_S_FLAGS && flags_are_steady(vdp, now))))
        return read_port(vdp, port, now);
    state->now = now;
    state->control_half_written = false;
    return number == VDP_S_LINE ? read_line_status(state) : flags_status(state);
}

void vdp_poke_vram(Vdp *vdp, uint32_t address, uint8_t value)
{
    VdpState *state = &vdp->state;
    vdp_store(vdp, vdp_vram_index(state, address % vdp_vram_size(state)), value, state->now);
}

void vdp_poke_palette(Vdp *vdp, unsigned offset, uint8_t value)
{
    if (vdp_is_tms(&vdp->state))
        return;
    unsigned entry = offset / 2 % VDP_PALETTE_SIZE;
    uint8_t pair[2] = {vdp->state.palette[2 * entry], vdp->state.palette[2 * entry + 1]};
    pair[offset % 2] = value;
    set_palette(vdp, entry, pair[0], pair[1]);
}
