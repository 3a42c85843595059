/*
 * The Z80, and the R800 that shares its instruction set. Exact in flags (bits 3 and 5, MEMPTR and
 * Q included) and in cycles; the R800 has its page breaks, wait states and refresh.
 *
 * Not emulated: NMI and bus requests, which no MSX uses; a data bus other than FFh while an
 * interrupt is acknowledged; the R800's DMA, its extra interrupts and its own address extension.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "emu/core/clock.h"
#include "emu/cpu/bus.h"

enum { Z80_CYCLE_TICKS = 6, R800_CYCLE_TICKS = 3 };

/* The first four are in the order in which opcodes number them. */
typedef enum {
    Z80_BC,
    Z80_DE,
    Z80_HL,
    Z80_SP,
    Z80_AF,
    Z80_IX,
    Z80_IY,
    Z80_PC,
    Z80_MEMPTR,
    Z80_BC_SHADOW,
    Z80_DE_SHADOW,
    Z80_HL_SHADOW,
    Z80_AF_SHADOW,
    Z80_PAIR_COUNT,
} Z80Pair;

enum { Z80_LOW = G_BYTE_ORDER == G_BIG_ENDIAN, Z80_HIGH = 1 - Z80_LOW };

typedef enum {
    Z80_B = 2 * Z80_BC + Z80_HIGH,
    Z80_C = 2 * Z80_BC + Z80_LOW,
    Z80_D = 2 * Z80_DE + Z80_HIGH,
    Z80_E = 2 * Z80_DE + Z80_LOW,
    Z80_H = 2 * Z80_HL + Z80_HIGH,
    Z80_L = 2 * Z80_HL + Z80_LOW,
    Z80_A = 2 * Z80_AF + Z80_HIGH,
    Z80_F = 2 * Z80_AF + Z80_LOW,
} Z80Byte;

enum {
    Z80_FLAG_C = 0x01,
    Z80_FLAG_N = 0x02,
    Z80_FLAG_PV = 0x04,
    Z80_FLAG_X = 0x08,
    Z80_FLAG_H = 0x10,
    Z80_FLAG_Y = 0x20,
    Z80_FLAG_Z = 0x40,
    Z80_FLAG_S = 0x80,
};

typedef struct {
    Ticks now;
    union {
        uint16_t pair[Z80_PAIR_COUNT];
        uint8_t byte[2 * Z80_PAIR_COUNT];
    };
    uint8_t i;
    uint8_t r_count; /* bits 0-6 of R */
    uint8_t r_top;   /* bit 7 of R */
    uint8_t q;       /* F if the last instruction set the flags, else 0 */
    uint8_t interrupt_mode;
    bool iff1, iff2;
    bool halted;
    /* Both hold only while they equal `now`, so that nothing has to clear them. */
    Ticks interrupt_held_at; /* the end of an EI or a lone prefix */
    Ticks iff2_read_at;      /* the end of LD A,I or LD A,R */

    /* R800 only. */
    Ticks next_refresh;
    Ticks called_at;   /* the end of a CALL or RST, which likewise holds only then */
    uint16_t open_row; /* the DRAM row that the last access left open */
} Z80State;

typedef enum {
    Z80_FLOW_NONE,
    Z80_FLOW_CALL,
    Z80_FLOW_RETURN,
    Z80_FLOW_INTERRUPT,
    Z80_FLOW_REPEAT,
} Z80Flow;

/* The last turn of a loop, kept to tell whether the next is the same. */
typedef struct {
    bool is_pure; /* no memory has been written and no port used since */
    uint8_t number;
    uint8_t r_count;
    uint16_t pc;
    Ticks end;
    uint16_t pair[Z80_PAIR_COUNT];
} Z80LoopTurn;

typedef struct {
    Z80State state;

    /* Reading memory must have no effect, and give the same until something is written. */
    Bus bus;
    /* Asked at ED FE, with PC on it and no time spent; false leaves it a two-byte NOP. */
    bool (*trap)(void *machine);
    bool is_t9769;     /* the Z80 in the turbo R's chip, whose SCF and CCF differ */
    Ticks opcode_wait; /* the ticks that the board adds to each Z80 M1 cycle */
    uint8_t waits[4];  /* the R800's wait cycles in each 16 KB; 0 for its own DRAM */

    bool interrupt;
    Ticks deadline;
    Ticks burst_end; /* until then, instructions follow each other with nothing looked at */
    Z80LoopTurn last_turn;
    Z80Flow flow; /* set by calls and returns for a debugger, which clears it */
} Z80;

void z80_reset(Z80State *state, Ticks now);

/* Run whole instructions until `deadline` is reached. A halted CPU gets there at once. */
void z80_run(Z80 *cpu, Ticks deadline);
void r800_run(Z80 *cpu, Ticks deadline);

/* For callbacks: ends the current run no later than `deadline`. */
static inline void z80_limit(Z80 *cpu, Ticks deadline)
{
    cpu->deadline = MIN(cpu->deadline, deadline);
    cpu->burst_end = MIN(cpu->burst_end, deadline);
}

static inline void z80_set_interrupt(Z80 *cpu, bool level)
{
    if (level && !cpu->interrupt)
        cpu->burst_end = 0;
    cpu->interrupt = level;
}

/* Whether an interrupt, rather than an instruction, comes next. */
static inline bool z80_takes_interrupt(const Z80 *cpu)
{
    return cpu->interrupt && cpu->state.iff1 && cpu->state.interrupt_held_at != cpu->state.now;
}

static inline uint8_t z80_get_r(const Z80State *state)
{
    return (state->r_count & 0x7F) | state->r_top;
}

static inline void z80_set_r(Z80State *state, uint8_t value)
{
    state->r_count = value;
    state->r_top = value & 0x80;
}
