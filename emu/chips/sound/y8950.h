/* The Y8950 of MSX-AUDIO: nine FM channels, or six and five drums; ADPCM; two timers.
 *
 * Not emulated: recording and the converters' direct modes; composite sine mode; the keyboard and
 * the general port, where nothing is connected; the test register. */
#pragma once

#include "emu/chips/sound/adpcm.h"
#include "emu/chips/sound/fm.h"

typedef struct {
    Fm fm;
    Ticks timer_ends[2]; /* TICKS_NEVER while stopped */
    uint8_t registers[256];
    uint8_t selected;
    uint8_t timer_flags;
    Adpcm adpcm;
} Y8950;

MixerSource *y8950_connect(const Y8950 *chip, Mixer *mixer);

/* `ticks_per_clock` is the length of a cycle of the chip's 3.58 MHz clock. */
void y8950_reset(Y8950 *chip, Ticks now, uint32_t ticks_per_clock);
void y8950_run(Y8950 *chip, MixerSource *out, Ticks now);

/* The first port (C0h) selects a register and gives the status; the second carries its data. */
void y8950_select(Y8950 *chip, uint8_t value);
void y8950_write(Y8950 *chip, MixerSource *out, Ticks now, uint8_t value);
uint8_t y8950_read_status(Y8950 *chip, MixerSource *out, Ticks now);
uint8_t y8950_read(Y8950 *chip, MixerSource *out, Ticks now);

/* These tell the state at the last run, and have no side effect. */
uint8_t y8950_peek_status(const Y8950 *chip);
bool y8950_interrupt(const Y8950 *chip);

/* When the interrupt may next rise, or TICKS_NEVER: run the chip then. Ask after each run or write.
 */
Ticks y8950_next_event(const Y8950 *chip);
