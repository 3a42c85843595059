/* Decoding, interrupts, and the loop that runs them. */
#pragma once

#include "emu/cpu/z80/instructions.h"
#include "emu/cpu/z80/opcode_map.h"
#include "emu/cpu/z80/prefixed.h"

enum { OPCODE_IX = 0xDD, MODE_1_HANDLER = 0x38, IDLE_BUS = 0xFF };

static void execute_indexed(Z80 *cpu, Z80Pair index, uint8_t last_q);

/* An index prefix before another prefix does nothing. Starting afresh at the second keeps every
 * instruction finite. */
HOT void drop_prefix(Core *core, Opcode opcode)
{
    core->pc--;
    core->r_count--;
    note_effect(core);
    core->now = core->state->interrupt_held_at = opcode.start;
}

INSTRUCTION(bits)
{
    execute_bits(core, opcode.index);
}

INSTRUCTION(extended)
{
    if (opcode.index == Z80_HL)
        execute_extended(core, opcode.start);
    else
        drop_prefix(core, opcode);
}

INSTRUCTION(indexed)
{
    if (opcode.index != Z80_HL) {
        drop_prefix(core, opcode);
        return;
    }
    put_back(core);
    execute_indexed(core->cpu, opcode.code == OPCODE_IX ? Z80_IX : Z80_IY, opcode.last_q);
    *core = take_out(core->cpu);
}

#define INDEXED_CASE(row, column, instruction)                                                     \
    case (row) + (column):                                                                         \
        instruction(&core, (Opcode){(row) + (column), index, start, last_q});                      \
        break;

static __attribute__((noinline)) void execute_indexed(Z80 *cpu, Z80Pair index, uint8_t last_q)
{
    Core core = take_out(cpu);
    Ticks start = core.now;

    /* Saying so lets the compiler drop what is only for HL. */
    if (index != Z80_IX && index != Z80_IY)
        __builtin_unreachable();
    switch (fetch_opcode(&core)) {
        OPCODE_MAP(INDEXED_CASE)
    }
    put_back(&core);
}

HOT void take_interrupt(Core *core)
{
    Z80State *state = core->state;

    /* The NMOS Z80 has cleared IFF2 before LD A,I gets to copy it. */
    if (!IS_R800 && state->iff2_read_at == core->now)
        state->byte[Z80_F] &= ~Z80_FLAG_PV;
    state->iff1 = state->iff2 = state->halted = false;
    state->q = 0;
    core->r_count++;
    spend(core, 7, 3);
    call(core, MODE_1_HANDLER); /* mode 0 finds RST 38h on the idle bus */
    if (state->interrupt_mode == 2)
        jump(core, read_word(core, state->i << 8 | IDLE_BUS));
    core->cpu->flow = Z80_FLOW_INTERRUPT;
}

/* The opcode at PC. Its handler accounts for the fetch, at a cost that is constant there. */
HOT uint8_t next_opcode(Core *core)
{
    refresh_when_due(core);
    Core fetching = *core;
    fetching.pc++; /* by which a machine tells a fetch from a read */
    return load(&fetching, core->pc);
}

HOT Opcode begin_instruction(Core *core, uint8_t code)
{
    Opcode opcode = {code, Z80_HL, core->now, core->state->q};

    core->state->q = 0;
    pass_opcode(core);
    return opcode;
}

#define CASE(row, column, instruction)                                                             \
    case (row) + (column): instruction(&core, begin_instruction(&core, (row) + (column))); break;

static void run_burst(Z80 *cpu)
{
    Core core = take_out(cpu);

    cpu->burst_end = cpu->interrupt && cpu->state.iff1 ? 0 : cpu->deadline;
    cpu->last_turn.is_pure = false;
    do {
        switch (next_opcode(&core)) {
            OPCODE_MAP(CASE)
        }
    } while (core.now < cpu->burst_end);
    put_back(&core);
}

static void run(Z80 *cpu, Ticks deadline)
{
    cpu->deadline = deadline;
    while (cpu->state.now < cpu->deadline) {
        if (!z80_takes_interrupt(cpu) && !cpu->state.halted) {
            run_burst(cpu);
            continue;
        }
        Core core = take_out(cpu);
        if (z80_takes_interrupt(cpu))
            take_interrupt(&core);
        else
            skip_turns(&core, IS_R800 ? CYCLE_TICKS : 4 * CYCLE_TICKS + cpu->opcode_wait, 1, true);
        put_back(&core);
    }
}
