/* The moments at which the CPU and commands may reach VRAM. */
#pragma once

#include "emu/chips/video/vdp_state.h"

/* For each tick of a line, the ticks until the next slot. */
typedef struct {
    uint8_t wait[VDP_SLOTS_COUNT][VDP_LINE_TICKS];
} VdpSlotTables;

enum { VDP_V9938_SLOTS_COUNT = VDP_SLOTS_TMS_BLANK };

/* From the first access of a command's dot, at some tick of a line, to that of the next dot. */
typedef struct {
    uint16_t next; /* its tick of a line */
    uint16_t ticks;
} VdpStride;

void vdp_slots_init(VdpSlotTables *tables);

/* The slots that the display leaves now. */
VdpSlots vdp_slots_choose(const VdpState *state);

/* The first slot at or after `time`, which is not before this frame. */
static inline Ticks vdp_slots_next(const VdpSlotTables *tables, const VdpState *state, Ticks time)
{
    return time +
           tables->wait[state->slots][(uint32_t)(time - state->frame_start) % VDP_LINE_TICKS];
}
