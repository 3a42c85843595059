#include "emu/core/machine.h"

#include <math.h>

/* A program that prints for ever must not fill the host's memory. */
enum { PRINTER_LIMIT = 64 << 20 };

G_DEFINE_QUARK(kumiki_machine_error, machine_error)

void machine_init(Machine *machine, const MachineClass *class, const MachineConfig *config,
                  uint32_t ticks_per_second)
{
    machine->class = class;
    machine->model = config->model;
    machine->region = config->region;
    machine->ticks_per_second = ticks_per_second;
    machine->printer = g_byte_array_new();
    state_map_add(&machine->state, "common", &machine->common, sizeof machine->common);
}

void machine_free(Machine *machine)
{
    if (!machine)
        return;
    g_byte_array_unref(machine->printer);
    machine->class->free(machine);
}

MachineStop machine_run(Machine *machine, Ticks until)
{
    return machine->class->run(machine, until);
}

Ticks machine_now(const Machine *machine)
{
    return machine->class->now(machine);
}

Ticks machine_frame_end(const Machine *machine)
{
    return machine->class->frame_end(machine);
}

Ticks machine_ticks(const Machine *machine, double seconds)
{
    return (Ticks)llround(seconds * machine->ticks_per_second);
}

double machine_seconds(const Machine *machine, Ticks ticks)
{
    return (double)ticks / machine->ticks_per_second;
}

void machine_input(Machine *machine, const MachineInput *input)
{
    MachineCommonState *common = &machine->common;

    if (input->kind == MACHINE_INPUT_TYPE) {
        if (machine_typing_room(machine) > 0) {
            int place = (common->typing_first + common->typing_count++) % MACHINE_TYPING_CAPACITY;
            common->typing[place] = input->typed;
        }
        return;
    }
    if (input->kind == MACHINE_INPUT_RESET)
        common->typing_count = 0;
    machine->class->input(machine, input);
    if (machine->hooks && machine->hooks->input)
        machine->hooks->input(machine->hooks->data, input);
}

size_t machine_typing_room(const Machine *machine)
{
    return MACHINE_TYPING_CAPACITY - machine->common.typing_count;
}

int machine_take_typed(Machine *machine)
{
    MachineCommonState *common = &machine->common;

    if (common->typing_count == 0)
        return -1;
    uint8_t byte = common->typing[common->typing_first];
    common->typing_first = (common->typing_first + 1) % MACHINE_TYPING_CAPACITY;
    common->typing_count--;
    return byte;
}

void machine_print(Machine *machine, uint8_t byte)
{
    if (machine->common.printed >= PRINTER_LIMIT)
        return;
    /* After a rewind, what lies beyond is the future's, and is kept for going forward again. */
    if (machine->printer->len <= machine->common.printed)
        g_byte_array_set_size(machine->printer, machine->common.printed + 1);
    machine->printer->data[machine->common.printed++] = byte;
}

void machine_save_state(const Machine *machine, uint8_t *snapshot)
{
    state_map_save(&machine->state, snapshot);
}

void machine_load_state(Machine *machine, const uint8_t *snapshot)
{
    state_map_load(&machine->state, snapshot);
    machine->class->restored(machine);
}

int machine_find_memory(const Machine *machine, const char *name)
{
    for (int i = 0; i < machine->memory_count; i++)
        if (machine->memories[i].size && g_ascii_strcasecmp(name, machine->memories[i].name) == 0)
            return i;
    return -1;
}

int machine_find_register(const Machine *machine, const char *name)
{
    for (int i = 0; i < machine->register_count; i++)
        if (g_ascii_strcasecmp(name, machine->registers[i].name) == 0)
            return i;
    return -1;
}

uint8_t machine_peek(const Machine *machine, int memory, uint32_t offset)
{
    return machine->class->peek(machine, memory, offset);
}

GBytes *machine_dump(const Machine *machine, int memory)
{
    uint32_t size = machine->memories[memory].size;
    uint8_t *bytes = g_malloc(size);

    for (uint32_t offset = 0; offset < size; offset++)
        bytes[offset] = machine_peek(machine, memory, offset);
    return g_bytes_new_take(bytes, size);
}

uint16_t machine_read_register(const Machine *machine, int index)
{
    return machine->class->read_register(machine, index);
}

char *machine_screen_text(const Machine *machine)
{
    return machine->class->screen_text(machine);
}

bool machine_save_media(Machine *machine, GPtrArray *unsaved, GError **error)
{
    return machine->class->save_media(machine, unsaved, error);
}

void machine_set_hooks(Machine *machine, const MachineHooks *hooks)
{
    machine->hooks = hooks;
    machine->class->restored(machine);
}

const char *machine_space_name(MachineSpace space)
{
    static const char *const NAMES[MACHINE_SPACE_COUNT] = {"memory", "port", "vram", "palette",
                                                           "vdp"};

    return NAMES[space];
}

MachinePlace machine_locate(const Machine *machine, uint16_t address)
{
    return machine->class->locate(machine, address);
}

MachineStep machine_position(const Machine *machine)
{
    return machine->class->position(machine);
}

char *machine_describe_memory(const Machine *machine)
{
    return machine->class->describe_memory(machine);
}

void machine_report(const Machine *machine, MachineHazard hazard)
{
    if (machine->hooks)
        machine->hooks->hazard(machine->hooks->data, hazard);
}
