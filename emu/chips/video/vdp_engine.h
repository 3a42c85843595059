/* What each access of a command does to VRAM and to R#32 to R#46, which it works on in place. This
 * is the inside of vdp_command.c, which decides when the accesses happen. */
#pragma once

#include "emu/chips/video/vdp_memory.h"

/* Inlined into a loop for each command, in which all that depends on its kind is constant. */
#define HOT static inline __attribute__((always_inline))

enum {
    COUNTER_MASK = 0x3FF,
    /* The least ticks from one access to the next, within a dot. */
    SECOND_READ_DELAY = 32,
    WRITE_DELAY = 24,
};

enum { LOGIC_IMP, LOGIC_AND, LOGIC_OR, LOGIC_XOR, LOGIC_NOT, LOGIC_TRANSPARENT = 8 };
enum { LOGIC_MASK = 0x0F };

typedef struct {
    bool reads;         /* at the source */
    bool writes;        /* at the destination */
    bool bytes;         /* whole bytes, with no logical operation */
    bool counts_source; /* moves the source's X counter, which S#8 and S#9 show */
    bool paced_by_cpu;
    uint8_t next_delay; /* the least ticks before the next dot */
    uint8_t row_delay;  /* the same before a new row, or a step along LINE's short side */
} Kind;

static const Kind KINDS[VDP_COMMAND_COUNT] = {
    [VDP_POINT] = {.reads = true},
    [VDP_PSET] = {.writes = true},
    [VDP_SRCH] = {.reads = true, .counts_source = true, .next_delay = 88},
    [VDP_LINE] = {.writes = true, .next_delay = 88, .row_delay = 120},
    [VDP_LMMV] = {.writes = true, .next_delay = 72, .row_delay = 136},
    [VDP_LMMM] =
        {.reads = true, .counts_source = true, .writes = true, .next_delay = 64, .row_delay = 128},
    [VDP_LMCM] = {.reads = true, .counts_source = true, .paced_by_cpu = true},
    [VDP_LMMC] = {.writes = true, .paced_by_cpu = true},
    [VDP_HMMV] = {.writes = true, .bytes = true, .next_delay = 48, .row_delay = 104},
    [VDP_HMMM] = {.reads = true,
                  .counts_source = true,
                  .writes = true,
                  .bytes = true,
                  .next_delay = 64,
                  .row_delay = 128},
    [VDP_YMMM] = {.reads = true, .writes = true, .bytes = true, .next_delay = 40, .row_delay = 40},
    [VDP_HMMC] = {.writes = true, .bytes = true, .paced_by_cpu = true},
};

/* How dots lie in VRAM. */
typedef struct {
    unsigned width;
    unsigned dot_bits;   /* 0 where commands do not work */
    unsigned byte_shift; /* from a dot's X to its byte's */
    unsigned row_shift;
} Layout;

/* What stays the same while the CPU leaves the chip alone. */
typedef struct {
    Vdp *vdp;
    VdpState *state;
    VdpCommand *command;
    VdpCommandCode code;
    Kind kind;
    Layout layout;
    VdpStep first_step;
    uint8_t argument;
    uint8_t operation;
    uint8_t colour;
    int step_x;
    int step_y;
} Engine;

static inline Layout choose_layout(const VdpState *state)
{
    static const Layout LAYOUTS[VDP_MODE_COUNT] = {
        [VDP_MODE_GRAPHIC4] = {256, 4, 1, 7},
        [VDP_MODE_GRAPHIC5] = {512, 2, 2, 7},
        [VDP_MODE_GRAPHIC6] = {512, 4, 1, 8},
        [VDP_MODE_GRAPHIC7] = {256, 8, 0, 8},
    };
    bool borrows_graphic7 =
        !vdp_modes[state->mode].bitmap && state->registers[VDP_R_MODE4] & VDP_R25_COMMANDS_ANYWHERE;
    return LAYOUTS[borrows_graphic7 ? VDP_MODE_GRAPHIC7 : state->mode];
}

static inline VdpCommandCode current_code(const VdpState *state)
{
    return state->registers[VDP_R_COMMAND] >> 4;
}

HOT Engine make_engine(Vdp *vdp, VdpCommand *command, VdpCommandCode code)
{
    VdpState *state = &vdp->state;
    Engine engine = {
        .vdp = vdp,
        .state = state,
        .command = command,
        .code = code,
        .layout = choose_layout(state),
        .argument = state->registers[VDP_R_ARGUMENT],
        .operation = state->registers[VDP_R_COMMAND] & LOGIC_MASK,
        .colour = state->registers[VDP_R_COLOUR],
    };
    engine.kind = KINDS[engine.code];
    engine.first_step = engine.kind.reads   ? VDP_STEP_READ_SOURCE
                        : engine.kind.bytes ? VDP_STEP_WRITE
                                            : VDP_STEP_READ_DESTINATION;
    int stride = engine.kind.bytes ? 1 << engine.layout.byte_shift : 1;
    engine.step_x = engine.argument & VDP_R45_LEFTWARDS ? -stride : stride;
    engine.step_y = engine.argument & VDP_R45_UPWARDS ? -1 : 1;
    return engine;
}

HOT unsigned get(const Engine *engine, unsigned number)
{
    return vdp_register_pair(engine->state, number);
}

HOT void add(const Engine *engine, unsigned number, int amount)
{
    unsigned value = get(engine, number) + amount;
    engine->state->registers[number] = value;
    engine->state->registers[number + 1] = value >> 8;
}

HOT uint32_t locate(const Engine *engine, unsigned x, unsigned y_register)
{
    const Layout *layout = &engine->layout;
    uint32_t address = get(engine, y_register) << layout->row_shift |
                       (x & (layout->width - 1)) >> layout->byte_shift;
    return vdp_vram_index(engine->state, address & (VDP_VRAM_MAX - 1));
}

HOT unsigned dot_shift(const Layout *layout, unsigned x)
{
    return (~x * layout->dot_bits) & 7;
}

HOT uint8_t dot_mask(const Layout *layout)
{
    return (1U << layout->dot_bits) - 1;
}

HOT unsigned source_x(const Engine *engine)
{
    return engine->kind.counts_source ? engine->command->source_x
           : engine->code == VDP_YMMM ? engine->command->destination_x
                                      : get(engine, VDP_R_SX);
}

/* What the command takes from the byte at its source. */
HOT uint8_t extract(const Engine *engine, uint8_t byte)
{
    const Layout *layout = &engine->layout;
    return engine->kind.bytes ? byte
                              : byte >> dot_shift(layout, source_x(engine)) & dot_mask(layout);
}

HOT uint8_t read_source(const Engine *engine)
{
    /* YMMM has only a destination side. */
    unsigned expansion =
        engine->code == VDP_YMMM ? VDP_R45_DESTINATION_EXPANSION : VDP_R45_SOURCE_EXPANSION;
    if (engine->argument & expansion)
        return 0xFF;
    return extract(engine, engine->state->vram[locate(engine, source_x(engine), VDP_R_SY)]);
}

/* Puts a dot into `byte` by the command's logical operation. False if it draws nothing. */
HOT bool combine(const Engine *engine, uint8_t colour, uint8_t *byte)
{
    unsigned operation = engine->operation;
    unsigned shift = dot_shift(&engine->layout, engine->command->destination_x);
    uint8_t mask = dot_mask(&engine->layout) << shift;
    uint8_t dot = (colour << shift) & mask;
    if (operation & LOGIC_TRANSPARENT && dot == 0)
        return false;
    switch (operation & ~LOGIC_TRANSPARENT) {
    case LOGIC_IMP: *byte = (*byte & ~mask) | dot; return true;
    case LOGIC_AND: *byte &= dot | ~mask; return true;
    case LOGIC_OR: *byte |= dot; return true;
    case LOGIC_XOR: *byte ^= dot; return true;
    case LOGIC_NOT: *byte = (*byte | mask) & ~dot; return true;
    default: return false;
    }
}

HOT void write_destination(const Engine *engine, Ticks time)
{
    const VdpCommand *command = engine->command;
    uint8_t value = engine->kind.reads ? command->source : engine->colour;
    uint8_t byte = engine->kind.bytes ? value : command->destination;
    if (engine->argument & VDP_R45_DESTINATION_EXPANSION ||
        (!engine->kind.bytes && !combine(engine, value, &byte)))
        return;
    uint32_t index = locate(engine, command->destination_x, VDP_R_DY);
    vdp_notify(engine->vdp, VDP_EVENT_COMMAND_WRITE, index, byte);
    vdp_store(engine->vdp, index, byte, time);
}

/* Cuts a row at the screen's edge. One that starts beyond the edge is a single step. */
HOT unsigned cut_row(const Engine *engine, unsigned x, unsigned count)
{
    unsigned shift = engine->kind.bytes ? engine->layout.byte_shift : 0;
    if (x >= engine->layout.width)
        return 1;
    unsigned room =
        engine->step_x < 0 ? (x >> shift) + 1 : (engine->layout.width >> shift) - (x >> shift);
    return MIN(count, room);
}

HOT unsigned row_length(const Engine *engine)
{
    unsigned count = get(engine, VDP_R_NX) >> (engine->kind.bytes ? engine->layout.byte_shift : 0);
    if (count == 0 || engine->code == VDP_YMMM)
        count = engine->layout.width;
    if (engine->kind.writes)
        count = cut_row(engine, get(engine, VDP_R_DX), count);
    return engine->kind.counts_source ? cut_row(engine, get(engine, VDP_R_SX), count) : count;
}

HOT void start_row(const Engine *engine)
{
    VdpCommand *command = engine->command;
    if (engine->kind.writes)
        command->destination_x = get(engine, VDP_R_DX);
    if (engine->kind.counts_source)
        command->source_x = get(engine, VDP_R_SX);
    command->count = row_length(engine);
}

/* Moves a Y register to the next row. False if it was at the top and going up. */
HOT bool step_y(const Engine *engine, unsigned number)
{
    bool at_top = engine->step_y < 0 && get(engine, number) == 0;
    add(engine, number, engine->step_y);
    return !at_top;
}

/* The next three move on after a dot. They return the ticks until the next, or DONE. */
enum { DONE = -1 };

HOT int advance_rectangle(const Engine *engine)
{
    VdpCommand *command = engine->command;
    if (engine->kind.counts_source)
        command->source_x += engine->step_x;
    command->destination_x += engine->step_x;
    if (--command->count != 0)
        return engine->kind.next_delay;

    bool source_goes_on = !engine->kind.reads || step_y(engine, VDP_R_SY);
    bool destination_goes_on = !engine->kind.writes || step_y(engine, VDP_R_DY);
    add(engine, VDP_R_NY, get(engine, VDP_R_NY) == 0 ? COUNTER_MASK : -1);
    start_row(engine);
    bool goes_on = source_goes_on && destination_goes_on && get(engine, VDP_R_NY) != 0;
    return goes_on ? engine->kind.row_delay : DONE;
}

HOT bool line_ends(const Engine *engine)
{
    VdpCommand *command = engine->command;
    return command->count++ == get(engine, VDP_R_NX) ||
           command->destination_x & engine->layout.width;
}

/* Bresenham's algorithm, with its error term in the source's X counter. */
HOT int advance_line(const Engine *engine)
{
    VdpCommand *command = engine->command;
    bool along_y = engine->argument & VDP_R45_ALONG_Y;
    bool side_step = command->source_x < get(engine, VDP_R_NY);
    if (!along_y || side_step)
        command->destination_x += engine->step_x;
    if (!along_y && line_ends(engine))
        return DONE;
    if (along_y || side_step)
        add(engine, VDP_R_DY, engine->step_y);
    if (side_step)
        command->source_x += get(engine, VDP_R_NX);
    command->source_x = (command->source_x - get(engine, VDP_R_NY)) & COUNTER_MASK;
    if (along_y && line_ends(engine))
        return DONE;
    return side_step ? engine->kind.row_delay : engine->kind.next_delay;
}

HOT int advance_search(const Engine *engine)
{
    VdpState *state = engine->state;
    VdpCommand *command = engine->command;
    bool same = command->source == (engine->colour & dot_mask(&engine->layout));
    if (same != (bool)(engine->argument & VDP_R45_FIND_DIFFERENT)) {
        state->flags |= VDP_S2_FOUND;
        return DONE;
    }
    command->source_x += engine->step_x;
    if (command->source_x & engine->layout.width) {
        state->flags &= ~VDP_S2_FOUND;
        return DONE;
    }
    return engine->kind.next_delay;
}

HOT int advance(const Engine *engine)
{
    engine->command->step = engine->first_step;
    if (engine->code >= VDP_LMMV)
        return advance_rectangle(engine);
    if (engine->code == VDP_LINE)
        return advance_line(engine);
    return engine->code == VDP_SRCH ? advance_search(engine) : DONE;
}

/* The next three make one access each. They return the ticks until the next, or DONE. */

HOT int access_source(const Engine *engine)
{
    VdpCommand *command = engine->command;
    command->source = read_source(engine);
    if (engine->kind.writes) {
        command->step = engine->kind.bytes ? VDP_STEP_WRITE : VDP_STEP_READ_DESTINATION;
        return engine->kind.bytes ? WRITE_DELAY : SECOND_READ_DELAY;
    }
    if (engine->code != VDP_SRCH)
        engine->state->registers[VDP_R_COLOUR] = command->source;
    return advance(engine);
}

HOT int access_old_destination(const Engine *engine)
{
    VdpCommand *command = engine->command;
    command->destination = engine->state->vram[locate(engine, command->destination_x, VDP_R_DY)];
    command->step = VDP_STEP_WRITE;
    return WRITE_DELAY;
}

HOT int access_new_destination(const Engine *engine, Ticks time)
{
    write_destination(engine, time);
    return advance(engine);
}
