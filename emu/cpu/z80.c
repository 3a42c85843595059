#include "emu/cpu/z80.h"

#include <string.h>

#define IS_R800 false
#include "emu/cpu/z80/execute.h"

void z80_reset(Z80State *state, Ticks now)
{
    memset(state, 0, sizeof *state);
    for (int pair = 0; pair < Z80_PAIR_COUNT; pair++)
        state->pair[pair] = 0xFFFF;
    state->pair[Z80_PC] = 0;
    state->now = now;
    state->interrupt_held_at = TICKS_NEVER;
    state->iff2_read_at = TICKS_NEVER;
    state->next_refresh = now;
    state->called_at = TICKS_NEVER;
    state->open_row = ROW_NONE;
}

void z80_run(Z80 *cpu, Ticks deadline)
{
    run(cpu, deadline);
}
