/* The instructions without a CB or ED prefix. In their names `r` is a register, `rr` a pair, `n`
 * what follows the opcode, and `m` the byte at (HL) or (IX+d). */
#pragma once

#include "emu/cpu/z80/arithmetic.h"
#include "emu/cpu/z80/idle.h"
#include "emu/cpu/z80/operands.h"

/* The decoder hands each its opcode as a constant, so taking that apart costs nothing. */
typedef struct {
    uint8_t code;
    Z80Pair index;
    Ticks start;    /* when it was fetched */
    uint8_t last_q; /* as the instruction before left it */
} Opcode;

#define INSTRUCTION(name) HOT void name(G_GNUC_UNUSED Core *core, G_GNUC_UNUSED Opcode opcode)

HOT uint8_t *source_of(Core *core, Opcode opcode)
{
    return byte_register(core->state, source_field(opcode.code), opcode.index);
}

HOT uint8_t *target_of(Core *core, Opcode opcode)
{
    return byte_register(core->state, target_field(opcode.code), opcode.index);
}

HOT uint16_t *pair_of(Core *core, Opcode opcode)
{
    return pair_register(core->state, opcode.code, opcode.index);
}

/* The R800's call has a last cycle that a POP or RET right after it overlaps. */
HOT void note_call(Core *core)
{
    if (IS_R800)
        core->state->called_at = core->now;
}

HOT void overlap_call(Core *core, Opcode opcode)
{
    if (IS_R800 && opcode.start == core->state->called_at)
        core->now -= CYCLE_TICKS;
}

/* Loads */

INSTRUCTION(ld_r_r)
{
    *target_of(core, opcode) = *source_of(core, opcode);
}

INSTRUCTION(ld_r_n)
{
    *target_of(core, opcode) = fetch_byte(core);
}

INSTRUCTION(ld_r_m)
{
    uint8_t value = read_byte(core, memory_operand(core, opcode.index));
    *byte_register(core->state, target_field(opcode.code), Z80_HL) = value;
}

INSTRUCTION(ld_m_r)
{
    uint8_t value = *byte_register(core->state, source_field(opcode.code), Z80_HL);
    write_byte(core, memory_operand(core, opcode.index), value);
}

INSTRUCTION(ld_m_n)
{
    bool is_indexed = opcode.index != Z80_HL;
    uint16_t address =
        is_indexed ? displaced_address(core, opcode.index) : core->state->pair[Z80_HL];
    uint8_t value = fetch_byte(core);

    if (is_indexed)
        spend(core, 2, 0);
    write_byte(core, address, value);
}

/* (BC), (DE) or (nn). */
HOT uint16_t address_for_a(Core *core, Opcode opcode)
{
    Z80Pair pair = opcode.code >> 4;
    return pair <= Z80_DE ? core->state->pair[pair] : fetch_word(core);
}

INSTRUCTION(load_a)
{
    uint16_t address = address_for_a(core, opcode);

    core->state->byte[Z80_A] = read_byte(core, address);
    core->state->pair[Z80_MEMPTR] = address + 1;
}

INSTRUCTION(store_a)
{
    uint16_t address = address_for_a(core, opcode);
    uint8_t a = core->state->byte[Z80_A];

    write_byte(core, address, a);
    core->state->pair[Z80_MEMPTR] = a << 8 | (uint8_t)(address + 1);
}

INSTRUCTION(ld_rr_n)
{
    *pair_of(core, opcode) = fetch_word(core);
}

INSTRUCTION(load_hl)
{
    core->state->pair[opcode.index] = read_word(core, direct_address(core));
}

INSTRUCTION(store_hl)
{
    write_word(core, direct_address(core), core->state->pair[opcode.index]);
}

INSTRUCTION(ld_sp)
{
    spend(core, 2, 0);
    core->state->pair[Z80_SP] = core->state->pair[opcode.index];
}

INSTRUCTION(push_rr)
{
    spend(core, 1, 1);
    push(core, *stacked_register(core->state, opcode.code, opcode.index));
}

INSTRUCTION(pop_rr)
{
    overlap_call(core, opcode);
    *stacked_register(core->state, opcode.code, opcode.index) = pop(core);
}

/* Exchanges */

HOT void exchange(Z80State *state, Z80Pair first, Z80Pair second)
{
    uint16_t value = state->pair[first];
    state->pair[first] = state->pair[second];
    state->pair[second] = value;
}

INSTRUCTION(ex_af)
{
    exchange(core->state, Z80_AF, Z80_AF_SHADOW);
}

INSTRUCTION(ex_de)
{
    exchange(core->state, Z80_DE, Z80_HL);
}

INSTRUCTION(exx)
{
    exchange(core->state, Z80_BC, Z80_BC_SHADOW);
    exchange(core->state, Z80_DE, Z80_DE_SHADOW);
    exchange(core->state, Z80_HL, Z80_HL_SHADOW);
}

INSTRUCTION(ex_sp)
{
    Z80State *state = core->state;
    uint16_t value = pop(core);

    spend(core, 1, 0);
    set_open_row(core, (uint16_t)(state->pair[Z80_SP] - 1) >> 8 | ROW_WRITTEN);
    push(core, state->pair[opcode.index]);
    spend(core, 2, 0);
    state->pair[opcode.index] = value;
    state->pair[Z80_MEMPTR] = value;
}

/* Arithmetic */

INSTRUCTION(alu_r)
{
    alu(core->state, target_field(opcode.code), *source_of(core, opcode));
}

INSTRUCTION(alu_m)
{
    alu(core->state, target_field(opcode.code),
        read_byte(core, memory_operand(core, opcode.index)));
}

INSTRUCTION(alu_n)
{
    alu(core->state, target_field(opcode.code), fetch_byte(core));
}

/* INC and DEC differ in their lowest bit. */
HOT uint8_t counted(Core *core, Opcode opcode, uint8_t value)
{
    return opcode.code & 1 ? decrement(core->state, value) : increment(core->state, value);
}

INSTRUCTION(count_r)
{
    *target_of(core, opcode) = counted(core, opcode, *target_of(core, opcode));
}

INSTRUCTION(count_m)
{
    uint16_t address = memory_operand(core, opcode.index);
    uint8_t value = read_byte(core, address);

    spend(core, 1, 1);
    write_byte(core, address, counted(core, opcode, value));
}

INSTRUCTION(inc_rr)
{
    spend(core, 2, 0);
    ++*pair_of(core, opcode);
}

INSTRUCTION(dec_rr)
{
    spend(core, 2, 0);
    --*pair_of(core, opcode);
}

INSTRUCTION(add_rr)
{
    uint16_t *sum = &core->state->pair[opcode.index];

    spend(core, 7, 0);
    *sum = add_words(core->state, *sum, *pair_of(core, opcode));
}

INSTRUCTION(rotate)
{
    rotate_a(core->state, target_field(opcode.code));
}

INSTRUCTION(daa)
{
    decimal_adjust(core->state);
}

INSTRUCTION(cpl)
{
    complement(core->state);
}

INSTRUCTION(scf)
{
    change_carry(core->cpu, Z80_FLAG_C, opcode.last_q);
}

INSTRUCTION(ccf)
{
    complement_carry(core->cpu, opcode.last_q);
}

/* Jumps, calls and returns */

HOT void jump_relative_if(Core *core, bool taken)
{
    int8_t distance = (int8_t)fetch_byte(core);

    if (!taken)
        return;
    spend(core, 5, 1);
    jump(core, core->pc + distance);
    if (distance < 0)
        skip_if_idle(core);
}

INSTRUCTION(jr)
{
    jump_relative_if(core, true);
}

INSTRUCTION(jr_if)
{
    jump_relative_if(core, condition_holds(core->state, target_field(opcode.code) % 4));
}

INSTRUCTION(djnz)
{
    spend(core, 1, 0);
    int8_t distance = (int8_t)fetch_byte(core);

    if (--core->state->byte[Z80_B]) {
        spend(core, 5, 1);
        jump(core, core->pc + distance);
    }
}

HOT void jump_if(Core *core, bool taken)
{
    uint16_t address = fetch_word(core);
    bool is_backwards = address < core->pc;

    core->state->pair[Z80_MEMPTR] = address;
    if (!taken)
        return;
    spend(core, 0, 1);
    set_open_row(core, ROW_NONE);
    jump(core, address);
    if (is_backwards)
        skip_if_idle(core);
}

INSTRUCTION(jp)
{
    jump_if(core, true);
}

INSTRUCTION(jp_if)
{
    jump_if(core, condition_holds(core->state, target_field(opcode.code)));
}

INSTRUCTION(jp_hl)
{
    spend(core, 0, 1);
    set_open_row(core, ROW_NONE);
    core->pc = core->state->pair[opcode.index];
}

INSTRUCTION(call_n)
{
    uint16_t address = fetch_word(core);

    spend(core, 1, 1);
    call(core, address);
    note_call(core);
}

INSTRUCTION(call_if)
{
    if (condition_holds(core->state, target_field(opcode.code)))
        call_n(core, opcode);
    else
        core->state->pair[Z80_MEMPTR] = fetch_word(core);
}

INSTRUCTION(rst)
{
    spend(core, 1, 2);
    call(core, target_field(opcode.code) * 8);
    note_call(core);
}

INSTRUCTION(ret)
{
    overlap_call(core, opcode);
    return_from_call(core);
}

INSTRUCTION(ret_if)
{
    spend(core, 1, 0);
    if (condition_holds(core->state, target_field(opcode.code)))
        ret(core, opcode);
}

/* Ports and control */

INSTRUCTION(in_n)
{
    Z80State *state = core->state;
    uint16_t port = state->byte[Z80_A] << 8 | fetch_byte(core);

    state->byte[Z80_A] = port_in(core, port);
    state->pair[Z80_MEMPTR] = port + 1;
}

INSTRUCTION(out_n)
{
    uint8_t a = core->state->byte[Z80_A];
    uint8_t port = fetch_byte(core);

    port_out(core, a << 8 | port, a);
    core->state->pair[Z80_MEMPTR] = a << 8 | (uint8_t)(port + 1);
}

INSTRUCTION(nop)
{
}

INSTRUCTION(halt)
{
    spend(core, 0, 1);
    core->state->halted = true;
    core->cpu->burst_end = 0;
}

INSTRUCTION(di)
{
    spend(core, 0, 1);
    core->state->iff1 = core->state->iff2 = false;
}

INSTRUCTION(ei)
{
    core->state->iff1 = core->state->iff2 = true;
    core->state->interrupt_held_at = core->now;
    note_effect(core);
    end_burst_if_interrupted(core);
}
