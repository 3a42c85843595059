/* The MSX's video chip: TMS9918A, TMS9929A, V9938 or V9958.
 *
 * The chip catches up lazily. Every call that takes a time first runs it to that time, so the
 * machine needs to call vdp_catch_up() only at vdp_next_event(). A time earlier than the chip's
 * own counts as the chip's own.
 *
 * Not emulated: expansion RAM, the light pen and mouse, superimposing and digitising, the V9958's
 * WAIT line, the TMS9918's cloned sprites, 1365-tick lines (S1 and S0 in R#9), and loss of VRAM
 * refresh. Blinking by lines (R#1 bit 2) swaps bitmap pages at the right rate but an arbitrary
 * phase, and leaves TEXT 2 changing between frames only. */
#pragma once

#include "emu/chips/video/vdp_mode.h"
#include "emu/chips/video/vdp_slots.h"
#include "emu/chips/video/vdp_sprites.h"
#include "emu/core/video_frame.h"

/* Offsets from the chip's first port. The TMS9918 has the first two only. */
typedef enum { VDP_PORT_DATA, VDP_PORT_CONTROL, VDP_PORT_PALETTE, VDP_PORT_INDIRECT } VdpPort;

typedef enum {
    /* The CPU asks for the VRAM byte at `address`. Sent during the port access. */
    VDP_EVENT_VRAM_READ,
    /* The CPU sends `value` for the VRAM byte at `address`. Sent during the port access. */
    VDP_EVENT_VRAM_WRITE,
    /* The command last announced by VDP_EVENT_COMMAND_START writes `value` at `address`. */
    VDP_EVENT_COMMAND_WRITE,
    /* `value` is what was written to R#46. */
    VDP_EVENT_COMMAND_START,
    /* `address` is the register's number. */
    VDP_EVENT_REGISTER_WRITE,
    /* `address` is the entry's number. Sent for the second byte. */
    VDP_EVENT_PALETTE_WRITE,
    /* The CPU used the data port while its previous access still waited, so that one is lost. */
    VDP_EVENT_TOO_FAST,
    /* A command other than STOP was started while another was running. */
    VDP_EVENT_COMMAND_OVERRUN,
} VdpEvent;

/* VRAM addresses are indexes into VdpState.vram, whatever the mode; see vdp_vram_index(). */
typedef void (*VdpObserver)(void *data, VdpEvent event, uint32_t address, uint8_t value);

typedef struct {
    VdpState state; /* all that a snapshot needs */

    /* The owner sets these directly, at any time after a vdp_catch_up(). */
    VideoFrame *frame;    /* drawn into as the beam moves; NULL turns drawing off */
    VdpObserver observer; /* may be NULL */
    void *observer_data;

    /* The chip's own working data. */
    VdpSlotTables slot_tables;
    VdpSpriteLine sprite_line;
    Ticks sprite_line_start;  /* of the line that `sprite_line` belongs to */
    Ticks flags_steady_until; /* no command changes S#2 before then; 0 if not known */
    uint16_t strides_filled[VDP_V9938_SLOTS_COUNT]; /* a bit for each command's table below */
    VdpStride dot_strides[VDP_V9938_SLOTS_COUNT][VDP_YMMM - VDP_LMMV + 1][VDP_LINE_TICKS];
} Vdp;

/* Power-on: clears `state`, VRAM included, and starts a frame at `now`. */
void vdp_reset(Vdp *vdp, VdpModel model, Ticks now);

uint8_t vdp_read(Vdp *vdp, VdpPort port, Ticks now);
void vdp_write(Vdp *vdp, VdpPort port, uint8_t value, Ticks now);
/* A status register at the chip's own time, with no side effect. */
uint8_t vdp_peek_status(const VdpState *state, unsigned number);

void vdp_catch_up(Vdp *vdp, Ticks now);

/* The interrupt line. It changes only during the calls above. */
static inline bool vdp_interrupt(const Vdp *vdp)
{
    return vdp->state.frame_interrupt || vdp->state.line_interrupt;
}

/* When the interrupt line may next rise or the frame ends. Only reaching that time, or a write to
 * the control or indirect port, changes it. */
static inline Ticks vdp_next_event(const Vdp *vdp)
{
    return vdp->state.next_event;
}

/* Frames finished since reset. When it steps, `frame` holds a whole picture, and the first lines
 * of the next frame leave it alone. */
static inline uint64_t vdp_frame_count(const Vdp *vdp)
{
    return vdp->state.frame_count;
}

/* The beam's line at the chip's own time, from 0 at the first line of the display area. It is
 * negative above that. */
int vdp_beam_line(const Vdp *vdp);

/* True between the two bytes of a write to the control port. */
static inline bool vdp_control_half_written(const Vdp *vdp)
{
    return vdp->state.control_half_written;
}

/* For debuggers: changes at the chip's own time that leave the ports' latches alone and are not
 * sent to the observer. `offset` counts bytes of VdpState.palette. */
void vdp_poke_vram(Vdp *vdp, uint32_t address, uint8_t value);
void vdp_poke_register(Vdp *vdp, unsigned number, uint8_t value);
void vdp_poke_palette(Vdp *vdp, unsigned offset, uint8_t value);
