/*
 * The machine cycles that instructions are made of, and what each costs on either CPU.
 *
 * The headers of this folder are the body of the CPU. z80.c and r800.c each compile them once,
 * with the constant IS_R800 defined, so that neither CPU pays for the other's rules.
 */
#pragma once

#include "emu/cpu/z80.h"

/* With the sanitizers' checks in every copy, inlining it all would take minutes to compile. */
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define HOT static inline __attribute__((always_inline))
#else
#define HOT static inline
#endif

enum {
    CYCLE_TICKS = IS_R800 ? R800_CYCLE_TICKS : Z80_CYCLE_TICKS,

    /* A change between fetching, reading and writing opens a DRAM row anew. */
    ROW_FETCHED = 0x000,
    ROW_READ = 0x100,
    ROW_WRITTEN = 0x200,
    ROW_NONE = 0x300,
    R800_PORT_CYCLES = 7,
    R800_REFRESH_PERIOD = 210 * R800_CYCLE_TICKS,
    R800_REFRESH_STALL = 25 * R800_CYCLE_TICKS,
};

/* The CPU while it runs. What every instruction changes is kept apart from the state, where the
 * compiler can hold it in registers, and is put back before anything else gets to look. */
typedef struct {
    Z80 *cpu;
    Z80State *state;
    Ticks now;
    uint16_t pc;
    uint8_t r_count;
} Core;

HOT Core take_out(Z80 *cpu)
{
    Z80State *state = &cpu->state;
    return (Core){cpu, state, state->now, state->pair[Z80_PC], state->r_count};
}

HOT void put_back(const Core *core)
{
    core->state->now = core->now;
    core->state->pair[Z80_PC] = core->pc;
    core->state->r_count = core->r_count;
}

/* See idle.h. */
HOT void note_effect(Core *core)
{
    if (!IS_R800)
        core->cpu->last_turn.is_pure = false;
}

HOT void spend(Core *core, unsigned z80_cycles, unsigned r800_cycles)
{
    core->now += (Ticks)(IS_R800 ? r800_cycles : z80_cycles) * CYCLE_TICKS;
}

HOT void set_open_row(Core *core, unsigned row)
{
    if (IS_R800)
        core->state->open_row = row;
}

HOT void spend_on_memory(Core *core, uint16_t address, unsigned z80_cycles, unsigned direction)
{
    if (!IS_R800) {
        spend(core, z80_cycles, 0);
        return;
    }
    unsigned row = address >> 8 | direction;
    unsigned waits = core->cpu->waits[address >> 14];
    spend(core, 0, 1 + (waits ? waits : row != core->state->open_row));
    core->state->open_row = row;
}

/* The R800 stops now and then to refresh its DRAM, where the Z80 does so within each M1 cycle. */
HOT void refresh_when_due(Core *core)
{
    Z80State *state = core->state;

    if (!IS_R800 || core->now < state->next_refresh)
        return;
    Ticks periods = (core->now - state->next_refresh) / R800_REFRESH_PERIOD + 1;
    state->next_refresh += periods * R800_REFRESH_PERIOD;
    core->now += R800_REFRESH_STALL;
    state->open_row = ROW_NONE;
}

HOT uint8_t load(Core *core, size_t address)
{
    const Bus *bus = &core->cpu->bus;
    const uint8_t *page = bus->read_pages[address >> BUS_PAGE_BITS];

    if (G_LIKELY(page))
        return page[address % BUS_PAGE_SIZE];
    put_back(core);
    return bus->read(bus->machine, address);
}

HOT uint8_t read_byte(Core *core, uint16_t address)
{
    spend_on_memory(core, address, 3, ROW_READ);
    return load(core, address);
}

HOT void write_byte(Core *core, uint16_t address, uint8_t value)
{
    const Bus *bus = &core->cpu->bus;
    uint8_t *page = bus->write_pages[address >> BUS_PAGE_BITS];

    note_effect(core);
    spend_on_memory(core, address, 3, ROW_WRITTEN);
    if (G_LIKELY(page)) {
        page[address % BUS_PAGE_SIZE] = value;
        return;
    }
    put_back(core);
    bus->write(bus->machine, address, value);
}

HOT uint16_t read_word(Core *core, uint16_t address)
{
    uint8_t low = read_byte(core, address);
    return low | read_byte(core, address + 1) << 8;
}

HOT void write_word(Core *core, uint16_t address, uint16_t value)
{
    write_byte(core, address, value);
    write_byte(core, address + 1, value >> 8);
}

/* An M1 cycle, but for the reading. */
HOT void pass_opcode(Core *core)
{
    core->r_count++;
    spend_on_memory(core, core->pc++, 4, ROW_FETCHED);
    if (!IS_R800)
        core->now += core->cpu->opcode_wait;
}

HOT uint8_t fetch_opcode(Core *core)
{
    uint16_t address = core->pc;

    pass_opcode(core);
    return load(core, address);
}

HOT uint8_t fetch_byte(Core *core)
{
    uint16_t address = core->pc++;

    spend_on_memory(core, address, 3, ROW_FETCHED);
    return load(core, address);
}

HOT uint16_t fetch_word(Core *core)
{
    uint8_t low = fetch_byte(core);
    return low | fetch_byte(core) << 8;
}

HOT void push(Core *core, uint16_t value)
{
    write_byte(core, --core->state->pair[Z80_SP], value >> 8);
    write_byte(core, --core->state->pair[Z80_SP], value);
}

HOT uint16_t pop(Core *core)
{
    uint16_t value = read_word(core, core->state->pair[Z80_SP]);
    core->state->pair[Z80_SP] += 2;
    return value;
}

/* The R800 reaches ports over the slots' bus, so it first waits for that bus's slower clock. */
HOT void begin_port_access(Core *core)
{
    spend(core, 1, core->now / R800_CYCLE_TICKS % 2);
    note_effect(core);
    put_back(core);
}

/* The machine may have made the CPU wait. */
HOT void end_port_access(Core *core)
{
    core->now = core->state->now;
    spend(core, 3, R800_PORT_CYCLES);
}

HOT uint8_t port_in(Core *core, uint16_t port)
{
    begin_port_access(core);
    uint8_t value = core->cpu->bus.in(core->cpu->bus.machine, port);
    end_port_access(core);
    return value;
}

HOT void port_out(Core *core, uint16_t port, uint8_t value)
{
    begin_port_access(core);
    core->cpu->bus.out(core->cpu->bus.machine, port, value);
    end_port_access(core);
}
