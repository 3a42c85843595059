/* Starts the V9938's commands, and paces their accesses by the slots that the display leaves. */
#include "emu/chips/video/vdp_command.h"

#include <string.h>

#include "emu/chips/video/vdp_engine.h"

/* While the CPU uses VRAM too, runs are shorter than this, and not worth setting a span up for. */
enum { SHORTEST_SPAN_TICKS = 400 };

bool vdp_command_uses(VdpCommandCode code, bool at_source)
{
    return at_source ? KINDS[code].reads : KINDS[code].writes;
}

static void finish(VdpState *state)
{
    state->flags &= ~VDP_S2_BUSY;
    state->registers[VDP_R_COMMAND] = 0;
    state->command.due = TICKS_NEVER;
}

/* The engine keeps up with any CPU, so a transfer's dot is moved at once. */
static void move_transferred_dot(Vdp *vdp)
{
    const Engine engine = make_engine(vdp, &vdp->state.command, current_code(&vdp->state));
    VdpCommand *command = engine.command;
    if (command->step == VDP_STEP_READ_DESTINATION)
        access_old_destination(&engine);
    int delay =
        engine.kind.reads ? access_source(&engine) : access_new_destination(&engine, command->due);
    command->transfer = false;
    command->due = TICKS_NEVER;
    if (delay == DONE)
        finish(engine.state);
}

/* Goes from slot to slot as vdp_slots_next() does, but without its division. */
typedef struct {
    const uint8_t *wait;
    Ticks line_start;
    size_t tick; /* from `line_start` */
    Ticks until;
    bool done;
} Pacer;

HOT Ticks pacer_time(const Pacer *pacer)
{
    return pacer->line_start + pacer->tick;
}

/* Takes what an access returned. False if no other is to be made in this run. */
HOT bool pacer_wait(Pacer *pacer, int delay)
{
    if (delay == DONE) {
        pacer->done = true;
        return false;
    }
    pacer->tick += delay;
    if (G_UNLIKELY(pacer->tick >= VDP_LINE_TICKS)) {
        pacer->tick -= VDP_LINE_TICKS;
        pacer->line_start += VDP_LINE_TICKS;
    }
    pacer->tick += pacer->wait[pacer->tick];
    return pacer_time(pacer) < pacer->until;
}

/* Makes what is left of a dot's accesses. False if the run ends among them. */
HOT bool run_dot(const Engine *engine, Pacer *pacer)
{
    const Kind *kind = &engine->kind;
    const VdpCommand *command = engine->command;
    if (kind->reads && command->step == VDP_STEP_READ_SOURCE &&
        !pacer_wait(pacer, access_source(engine)))
        return false;
    if (!kind->writes)
        return true;
    if (!kind->bytes && command->step == VDP_STEP_READ_DESTINATION &&
        !pacer_wait(pacer, access_old_destination(engine)))
        return false;
    return pacer_wait(pacer, access_new_destination(engine, pacer_time(pacer)));
}

/* The next two are 0 where that access is a dot's first, or is not made. */

static unsigned second_read_delay(const Kind *kind)
{
    return kind->reads && !kind->bytes ? SECOND_READ_DELAY : 0;
}

static unsigned write_delay(const Kind *kind)
{
    return kind->reads || !kind->bytes ? WRITE_DELAY : 0;
}

static const VdpStride *dot_strides(Vdp *vdp, VdpCommandCode code)
{
    const Kind *kind = &KINDS[code];
    const uint8_t *wait = vdp->slot_tables.wait[vdp->state.slots];
    VdpStride *strides = vdp->dot_strides[vdp->state.slots][code - VDP_LMMV];
    uint16_t *filled = &vdp->strides_filled[vdp->state.slots];
    if (*filled & 1 << code)
        return strides;
    *filled |= 1 << code;

    const unsigned delays[] = {second_read_delay(kind), write_delay(kind), kind->next_delay};
    for (unsigned start = 0; start < VDP_LINE_TICKS; start++) {
        unsigned tick = start;
        for (size_t i = 0; i < G_N_ELEMENTS(delays); i++)
            if (delays[i] != 0)
                tick += delays[i] + wait[(tick + delays[i]) % VDP_LINE_TICKS];
        strides[start] = (VdpStride){tick % VDP_LINE_TICKS, tick - start};
    }
    return strides;
}

/* Whether the moments at which this row is written make a difference to anything. */
HOT bool row_is_watched(const Engine *engine, Ticks until)
{
    const Vdp *vdp = engine->vdp;
    if (vdp->observer != NULL)
        return true;
    /* Its ends lie in each of the two blocks of VRAM that a row can take. */
    for (unsigned x = 0; x < engine->layout.width; x += engine->layout.width - 1) {
        uint32_t index = locate(engine, x, VDP_R_DY);
        if (vdp_sprites_may_use(engine->state, index) ||
            (vdp->frame != NULL && vdp_draw_may_use(engine->state, index, until)))
            return true;
    }
    return false;
}

/* The place of a dot's byte from that of its row's first. */
HOT uint32_t row_offset(const Engine *engine, bool planar, unsigned x)
{
    unsigned column = (x & (engine->layout.width - 1)) >> engine->layout.byte_shift;
    return planar ? column / 2 + column % 2 * VDP_PLANE_SIZE : column;
}

/* Does a row's dots whole, up to the last of the row or of the run, as run_dot() would. */
HOT void run_span(const Engine *engine, Pacer *pacer, bool planar)
{
    const Kind *kind = &engine->kind;
    VdpCommand *command = engine->command;
    const VdpStride *strides = dot_strides(engine->vdp, engine->code);
    const uint8_t *source = engine->state->vram + locate(engine, 0, VDP_R_SY);
    uint8_t *destination = engine->state->vram + locate(engine, 0, VDP_R_DY);
    Ticks time = pacer_time(pacer);
    size_t tick = pacer->tick % VDP_LINE_TICKS;

    for (; command->count > 1 && time + strides[tick].ticks < pacer->until; command->count--) {
        time += strides[tick].ticks;
        tick = strides[tick].next;
        uint8_t *byte = destination + row_offset(engine, planar, command->destination_x);
        uint8_t value = engine->colour;
        if (kind->reads)
            value = command->source =
                extract(engine, source[row_offset(engine, planar, source_x(engine))]);
        if (kind->bytes) {
            *byte = value;
        } else {
            command->destination = *byte;
            combine(engine, value, byte);
        }
        if (kind->counts_source)
            command->source_x += engine->step_x;
        command->destination_x += engine->step_x;
    }
    pacer->line_start = time - tick;
    pacer->tick = tick;
}

HOT bool may_run_span(const Engine *engine, const Pacer *pacer)
{
    return pacer->until - pacer_time(pacer) > SHORTEST_SPAN_TICKS && engine->command->count > 2 &&
           engine->state->vram_mask == VDP_VRAM_MAX - 1 &&
           !(engine->argument & (VDP_R45_SOURCE_EXPANSION | VDP_R45_DESTINATION_EXPANSION)) &&
           !row_is_watched(engine, pacer->until);
}

/* Runs a rectangle to the end of its row, and anything else for a dot. False if the run ends. */
HOT bool run_row(const Engine *engine, Pacer *pacer)
{
    unsigned dots = 1;
    if (engine->code >= VDP_LMMV && engine->command->step == engine->first_step) {
        if (may_run_span(engine, pacer)) {
            if (engine->state->planar)
                run_span(engine, pacer, true);
            else
                run_span(engine, pacer, false);
        }
        dots = engine->command->count;
    }
    do {
        if (!run_dot(engine, pacer))
            return false;
    } while (--dots != 0);
    return true;
}

/* The counters are copied so that they can stay in the host's registers across stores to VRAM. */
HOT void run_as(Vdp *vdp, VdpCommandCode code, Ticks until)
{
    VdpState *state = &vdp->state;
    VdpCommand command = state->command;
    const Engine engine = make_engine(vdp, &command, code);
    size_t tick = (uint32_t)(command.due - state->frame_start) % VDP_LINE_TICKS;
    Pacer pacer = {
        .wait = vdp->slot_tables.wait[state->slots],
        .line_start = command.due - tick,
        .tick = tick,
        .until = until,
    };
    while (run_row(&engine, &pacer))
        continue;
    /* Field by field: copied whole, the struct would be read before its parts were stored. */
    state->command.due = pacer_time(&pacer);
    state->command.step = command.step;
    state->command.source_x = command.source_x;
    state->command.destination_x = command.destination_x;
    state->command.count = command.count;
    state->command.source = command.source;
    state->command.destination = command.destination;
    if (pacer.done)
        finish(state);
}

void vdp_command_run(Vdp *vdp, Ticks until)
{
    if (choose_layout(&vdp->state).dot_bits == 0) {
        finish(&vdp->state);
        return;
    }
    switch (current_code(&vdp->state)) {
    case VDP_POINT: run_as(vdp, VDP_POINT, until); break;
    case VDP_PSET: run_as(vdp, VDP_PSET, until); break;
    case VDP_SRCH: run_as(vdp, VDP_SRCH, until); break;
    case VDP_LINE: run_as(vdp, VDP_LINE, until); break;
    case VDP_LMMV: run_as(vdp, VDP_LMMV, until); break;
    case VDP_LMMM: run_as(vdp, VDP_LMMM, until); break;
    case VDP_HMMV: run_as(vdp, VDP_HMMV, until); break;
    case VDP_HMMM: run_as(vdp, VDP_HMMM, until); break;
    case VDP_YMMM: run_as(vdp, VDP_YMMM, until); break;
    default: move_transferred_dot(vdp); break;
    }
}

/* The next two count the dots that are sure to follow the one in hand. */

static unsigned dots_left_in_line(const Engine *engine)
{
    const VdpCommand *command = engine->command;
    unsigned length = get(engine, VDP_R_NX);
    unsigned x = command->destination_x;
    if (x >= engine->layout.width || command->count > length)
        return 0;
    return MIN(length - command->count, engine->step_x < 0 ? x : engine->layout.width - 1 - x);
}

static unsigned dots_left_in_rectangle(const Engine *engine)
{
    unsigned rows = (get(engine, VDP_R_NY) - 1) & COUNTER_MASK;
    if (engine->step_y < 0)
        rows = MIN(rows,
                   MIN(get(engine, VDP_R_DY), engine->kind.reads ? get(engine, VDP_R_SY) : rows));
    return engine->command->count - 1 + rows * row_length(engine);
}

Ticks vdp_command_earliest_end(Vdp *vdp)
{
    const Engine engine = make_engine(vdp, &vdp->state.command, current_code(&vdp->state));
    const Kind *kind = &engine.kind;
    Ticks due = engine.command->due;
    if (due == TICKS_NEVER || engine.layout.dot_bits == 0 || kind->paced_by_cpu ||
        engine.code < VDP_LINE)
        return due;
    unsigned dots =
        engine.code == VDP_LINE ? dots_left_in_line(&engine) : dots_left_in_rectangle(&engine);
    unsigned dot_ticks = kind->next_delay + second_read_delay(kind) + write_delay(kind);
    return due + (Ticks)dots * dot_ticks;
}

void vdp_command_start(Vdp *vdp)
{
    const Engine engine = make_engine(vdp, &vdp->state.command, current_code(&vdp->state));
    VdpState *state = engine.state;
    VdpCommand *command = engine.command;
    if (engine.code < VDP_POINT || engine.layout.dot_bits == 0) {
        finish(state);
        return;
    }
    if (state->flags & VDP_S2_BUSY)
        vdp_notify(vdp, VDP_EVENT_COMMAND_OVERRUN, 0, state->registers[VDP_R_COMMAND]);
    vdp_notify(vdp, VDP_EVENT_COMMAND_START, 0, state->registers[VDP_R_COMMAND]);
    memcpy(command->started, state->registers + VDP_R_SX, sizeof command->started);

    state->flags |= VDP_S2_BUSY;
    command->step = engine.first_step;
    start_row(&engine);
    if (engine.code == VDP_LINE) {
        command->source_x = (get(&engine, VDP_R_NX) - 1) >> 1;
        command->count = 0;
    }
    if (engine.kind.paced_by_cpu) {
        state->flags |= VDP_S2_TRANSFER_READY;
        command->transfer |= engine.kind.reads;
        command->due = command->transfer ? state->now : TICKS_NEVER;
    } else {
        command->due = vdp_slots_next(&vdp->slot_tables, state, state->now);
    }
}

void vdp_command_transfer(Vdp *vdp)
{
    VdpState *state = &vdp->state;
    state->command.transfer = true;
    if (!(state->flags & VDP_S2_BUSY))
        state->flags &= ~VDP_S2_TRANSFER_READY;
    else if (KINDS[current_code(state)].paced_by_cpu)
        state->command.due = state->now;
}
