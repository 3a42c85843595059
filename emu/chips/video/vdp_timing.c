/* The passing of time: frames, lines, interrupts, and the CPU's turn at VRAM. */
#include "emu/chips/video/vdp_timing.h"

#include "emu/chips/video/vdp_command.h"
#include "emu/chips/video/vdp_memory.h"

enum {
    /* The first of 212 display lines; 192 lines start half the difference later. */
    FIRST_LINE_60HZ = 32,
    FIRST_LINE_50HZ = 59,
    /* The line counter runs on into the next frame until it is reset on this line. */
    LINE_COUNTER_RESET = 15,
    LATCH_TICK = 144,
    RETRACE_TICKS = 312,
    TEXT_RETRACE_TICKS = 404,
    LINE_MATCH_TICKS = 288,
    TEXT_LINE_MATCH_TICKS = 316,
    ADDRESS_MASK = 0x3FFF,
    BANK_MASK = 7,
};

static int frame_ticks(const VdpState *state)
{
    return state->frame_lines * VDP_LINE_TICKS;
}

static int tick_in_frame(const VdpState *state)
{
    return (int)(state->now - state->frame_start);
}

static int vertical_adjust(const VdpState *state)
{
    return ((state->registers[VDP_R_ADJUST] >> 4) ^ 7) - 7;
}

/* The tick of the frame at which a line of the display area begins its left border. */
static int display_line_tick(const VdpState *state, int line)
{
    return (state->first_line + line) * VDP_LINE_TICKS + VDP_LEFT_BORDER_TICK;
}

static void set_timer(VdpState *state, VdpTimer timer, Ticks time)
{
    const Ticks *timers = state->timers;
    state->timers[timer] = time;
    state->next_event = MIN(timers[VDP_TIMER_FRAME_END], timers[VDP_TIMER_DISPLAY_END]);
    state->next_event = MIN(state->next_event, timers[VDP_TIMER_LINE_MATCH]);
    state->next_timer = MIN(timers[VDP_TIMER_DISPLAY_START], timers[VDP_TIMER_LATCH]);
    state->next_timer = MIN(state->next_timer, state->next_event);
}

/* A moment that has passed is missed, which is how programs open the borders. */
static void set_timer_in_frame(VdpState *state, VdpTimer timer, int tick)
{
    set_timer(state, timer, tick > tick_in_frame(state) ? state->frame_start + tick : TICKS_NEVER);
}

void vdp_timing_plan_line_match(VdpState *state)
{
    uint8_t line = state->registers[VDP_R_INTERRUPT_LINE] - state->registers[VDP_R_SCROLL_Y];
    int tick = (state->first_line + line) * VDP_LINE_TICKS + vdp_display_right(state);
    if (tick >= frame_ticks(state)) {
        tick -= frame_ticks(state);
        if (tick >= (LINE_COUNTER_RESET + vertical_adjust(state)) * VDP_LINE_TICKS)
            tick = -1;
    }
    state->line_match_offset = tick;
    bool enabled = state->registers[VDP_R_MODE0] & VDP_R0_LINE_INTERRUPT;
    set_timer_in_frame(state, VDP_TIMER_LINE_MATCH, enabled ? tick : -1);
}

void vdp_timing_plan_display(VdpState *state)
{
    int lines = vdp_display_lines(state);
    if (state->timers[VDP_TIMER_DISPLAY_START] != TICKS_NEVER) {
        state->first_line =
            (state->frame_lines == VDP_LINES_50HZ ? FIRST_LINE_50HZ : FIRST_LINE_60HZ) +
            (212 - lines) / 2 + vertical_adjust(state);
        set_timer_in_frame(state, VDP_TIMER_DISPLAY_START, display_line_tick(state, 0));
        vdp_timing_plan_line_match(state);
    }
    set_timer_in_frame(state, VDP_TIMER_DISPLAY_END, display_line_tick(state, lines));
}

void vdp_timing_plan_latch(VdpState *state)
{
    int latch_tick = LATCH_TICK + state->horizontal_adjust;
    int line = (tick_in_frame(state) + VDP_LINE_TICKS - latch_tick) / VDP_LINE_TICKS;
    set_timer(state, VDP_TIMER_LATCH, state->frame_start + line * VDP_LINE_TICKS + latch_tick);
}

void vdp_timing_start_frame(VdpState *state, Ticks time)
{
    const uint8_t *registers = state->registers;
    bool by_lines = registers[VDP_R_MODE1] & VDP_R1_BLINK_BY_LINES;
    state->blink = vdp_blink_after(state, by_lines ? state->frame_lines : 1);
    state->now = state->frame_start = state->drawn = time;
    state->next_sprite = time + VDP_LINE_TICKS;
    state->frame_lines = registers[VDP_R_MODE3] & VDP_R9_50HZ ? VDP_LINES_50HZ : VDP_LINES_60HZ;
    state->interlaced = registers[VDP_R_MODE3] & VDP_R9_INTERLACE;
    state->flags ^= VDP_S2_ODD_FIELD;
    state->rows_counted = state->rows_missed = 0;
    set_timer(state, VDP_TIMER_FRAME_END, time + frame_ticks(state));
    set_timer(state, VDP_TIMER_DISPLAY_START, time); /* pending, for the next call to place */
    vdp_timing_plan_display(state);
}

void vdp_timing_settle(Vdp *vdp)
{
    vdp_sprites_update_status(&vdp->state, vdp->state.now);
    vdp_draw_until(vdp, vdp->state.now);
}

static void count_missed_rows(Vdp *vdp)
{
    VdpState *state = &vdp->state;
    int rows = MAX(vdp_beam_line(vdp), 0) / 8;
    if (!state->display_enabled || !vdp_modes[state->mode].text)
        state->rows_missed += rows - state->rows_counted;
    state->rows_counted = rows;
}

static void fire_next_timer(Vdp *vdp)
{
    VdpState *state = &vdp->state;
    VdpTimer timer = 0;
    while (state->timers[timer] != state->next_timer)
        timer++;
    state->now = state->next_timer;
    set_timer(state, timer, TICKS_NEVER);
    if (timer != VDP_TIMER_LINE_MATCH)
        vdp_timing_settle(vdp);

    switch (timer) {
    case VDP_TIMER_FRAME_END:
        state->frame_count++;
        vdp_timing_start_frame(state, state->now);
        break;
    case VDP_TIMER_DISPLAY_START: state->in_display_area = true; break;
    case VDP_TIMER_DISPLAY_END:
        state->in_display_area = false;
        state->sprite_status |= VDP_S0_FRAME;
        state->frame_interrupt = state->registers[VDP_R_MODE1] & VDP_R1_FRAME_INTERRUPT;
        break;
    case VDP_TIMER_LINE_MATCH: state->line_interrupt = true; break;
    default:
        count_missed_rows(vdp);
        vdp_latch_mode(state);
        break;
    }
    state->slots = vdp_slots_choose(state);
}

static inline void run_command(Vdp *vdp, Ticks until)
{
    if (vdp->state.command.due < until)
        vdp_command_run(vdp, until);
}

/* The CPU has the first claim to a slot, and a command waits for the next. */
static void serve_cpu(Vdp *vdp)
{
    VdpState *state = &vdp->state;
    VdpAccess *access = &state->access;
    Ticks time = access->due;
    access->due = TICKS_NEVER;
    run_command(vdp, time);
    if (state->command.due == time)
        state->command.due = vdp_slots_next(&vdp->slot_tables, state, time + 1);

    uint32_t index = vdp_vram_index(state, vdp_cpu_address(state));
    bool absent = state->registers[VDP_R_ARGUMENT] & VDP_R45_CPU_EXPANSION;
    if (access->is_read)
        access->data = absent ? 0xFF : state->vram[index];
    else if (!absent)
        vdp_store(vdp, index, access->data, time);

    access->address = (access->address + 1) & ADDRESS_MASK;
    if (access->address == 0 && state->address_carries)
        state->registers[VDP_R_VRAM_BANK] = (state->registers[VDP_R_VRAM_BANK] + 1) & BANK_MASK;
}

void vdp_timing_advance(Vdp *vdp, Ticks now)
{
    VdpState *state = &vdp->state;
    now = MAX(now, state->now);
    while (state->next_timer <= now) {
        if (state->access.due < state->next_timer)
            serve_cpu(vdp);
        run_command(vdp, state->next_timer);
        fire_next_timer(vdp);
    }
    if (state->access.due <= now)
        serve_cpu(vdp);
    state->now = now;
    vdp->flags_steady_until = 0;
    run_command(vdp, now);
}

uint8_t vdp_timing_retrace_flags(const VdpState *state)
{
    int tick = tick_in_frame(state);
    bool vertical = tick < display_line_tick(state, -1) ||
                    tick >= display_line_tick(state, vdp_display_lines(state));
    bool horizontal = (tick + VDP_LINE_TICKS - vdp_display_right(state)) % VDP_LINE_TICKS <
                      (vdp_modes[state->mode].text ? TEXT_RETRACE_TICKS : RETRACE_TICKS);
    return (vertical ? VDP_S2_VERTICAL_RETRACE : 0) | (horizontal ? VDP_S2_HORIZONTAL_RETRACE : 0);
}

bool vdp_timing_at_line_match(const VdpState *state)
{
    if (state->line_match_offset < 0)
        return false;
    int since = tick_in_frame(state) - state->line_match_offset;
    if (since < 0)
        since += frame_ticks(state);
    return since < (vdp_modes[state->mode].text ? TEXT_LINE_MATCH_TICKS : LINE_MATCH_TICKS);
}
