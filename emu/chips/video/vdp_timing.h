/* The passing of time: frames, lines, interrupts, and the CPU's turn at VRAM. */
#pragma once

#include "emu/chips/video/vdp.h"

void vdp_timing_start_frame(VdpState *state, Ticks time);

/* Does all that the CPU could notice up to `now`. The picture and the sprite status may lag. */
void vdp_timing_advance(Vdp *vdp, Ticks now);

/* Whether nothing but a command happens up to `now`. Then the chip's time may simply be set, as
 * long as the command catches up before anything that it uses or changes is touched. */
static inline bool vdp_timing_is_quiet(const VdpState *state, Ticks now)
{
    return now >= state->now && now < state->next_timer && now < state->access.due;
}

/* Brings the picture and the sprite status up to the chip's time. */
void vdp_timing_settle(Vdp *vdp);

/* After a change to the registers that place the display area or the line interrupt. */
void vdp_timing_plan_display(VdpState *state);
void vdp_timing_plan_line_match(VdpState *state);

/* After a change to something that the chip takes up when the next line starts. */
void vdp_timing_plan_latch(VdpState *state);

/* VR and HR, as in S#2. */
uint8_t vdp_timing_retrace_flags(const VdpState *state);

/* Whether the beam is in the blanking after the line that R#19 names. */
bool vdp_timing_at_line_match(const VdpState *state);

/* The address that the CPU's next access will use, with R#14. */
static inline uint32_t vdp_cpu_address(const VdpState *state)
{
    return state->registers[VDP_R_VRAM_BANK] << 14 | state->access.address;
}
