/* String space: descriptors, temporaries, assignment and the collection of garbage. */
#include "basic/vm/engine.h"

BasicString basic_descriptor(BasicVm *vm, uint16_t descriptor)
{
    return (BasicString){basic_peek_word(vm, descriptor + 1), basic_peek(vm, descriptor)};
}

void basic_set_descriptor(BasicVm *vm, uint16_t descriptor, BasicString string)
{
    basic_poke(vm, descriptor, string.length);
    basic_poke_word(vm, descriptor + 1, string.address);
}

/* The address of the lowest string in use. */
static uint16_t lower_edge(BasicVm *vm)
{
    return basic_peek_word(vm, vm->layout->strings) + vm->layout->strings_gap;
}

static void set_lower_edge(BasicVm *vm, uint16_t address)
{
    basic_poke_word(vm, vm->layout->strings, address - vm->layout->strings_gap);
}

/* The address after the highest. */
static uint16_t upper_edge(BasicVm *vm)
{
    return basic_peek_word(vm, vm->layout->strings_top) + vm->layout->strings_gap;
}

static bool is_in_string_space(BasicVm *vm, BasicString string)
{
    return string.address >= lower_edge(vm) && string.address < upper_edge(vm);
}

bool basic_string_is_in_program(BasicVm *vm, BasicString string)
{
    return string.address >= basic_first_line(vm) &&
           string.address < basic_peek_word(vm, vm->layout->arrays_end);
}

static bool has_room(BasicVm *vm, size_t length)
{
    return basic_peek_word(vm, vm->layout->strings) >=
           basic_peek_word(vm, vm->layout->strings_floor) + length;
}

BasicString basic_allocate_string(BasicVm *vm, size_t length)
{
    if (length > BASIC_MAX_STRING)
        basic_fail(vm, BASIC_STRING_TOO_LONG);
    if (!has_room(vm, length))
        basic_collect_strings(vm);
    if (!has_room(vm, length))
        basic_fail(vm, BASIC_OUT_OF_STRING_SPACE);

    uint16_t address = lower_edge(vm) - length;
    set_lower_edge(vm, address);
    basic_spend(vm, vm->costs->new_string + length * vm->costs->string_byte);
    return (BasicString){address, length};
}

static void copy(BasicVm *vm, uint16_t from, BasicString to)
{
    for (unsigned i = 0; i < to.length; i++)
        basic_poke(vm, to.address + i, basic_peek(vm, from + i));
}

/* Temporaries. They all lie in one page, so the low byte of their pointer is enough. */

static uint16_t next_temporary(BasicVm *vm)
{
    return (vm->layout->temporaries & 0xFF00) | basic_peek(vm, vm->layout->temporary_pointer);
}

static void set_next_temporary(BasicVm *vm, uint16_t descriptor)
{
    basic_poke(vm, vm->layout->temporary_pointer, descriptor & 0xFF);
}

void basic_forget_temporaries(BasicVm *vm)
{
    set_next_temporary(vm, vm->layout->temporaries);
}

BasicValue basic_temporary(BasicVm *vm, BasicString string)
{
    const BasicLayout *layout = vm->layout;
    uint16_t descriptor = next_temporary(vm);

    if (descriptor >= layout->temporaries + layout->temporary_count * BASIC_DESCRIPTOR_SIZE)
        basic_fail(vm, BASIC_FORMULA_TOO_COMPLEX);
    basic_set_descriptor(vm, descriptor, string);
    set_next_temporary(vm, descriptor + BASIC_DESCRIPTOR_SIZE);
    return (BasicValue){.type = BASIC_STRING, .temporary = true, .descriptor = descriptor};
}

BasicValue basic_string_at(BasicVm *vm, uint16_t descriptor)
{
    bool temporary = descriptor >= vm->layout->temporaries && descriptor < next_temporary(vm);
    return (BasicValue){.type = BASIC_STRING, .temporary = temporary, .descriptor = descriptor};
}

static bool pop_temporary(BasicVm *vm, const BasicValue *value)
{
    if (!value->temporary || value->descriptor + BASIC_DESCRIPTOR_SIZE != next_temporary(vm))
        return false;
    set_next_temporary(vm, value->descriptor);
    return true;
}

void basic_release(BasicVm *vm, const BasicValue *value)
{
    if (!pop_temporary(vm, value))
        return;

    BasicString string = basic_descriptor(vm, value->descriptor);
    if (string.address == lower_edge(vm))
        set_lower_edge(vm, string.address + string.length);
}

/* Results */

BasicStep basic_return_string(BasicVm *vm, BasicString string)
{
    vm->result_string = string;
    return basic_return(vm, (BasicValue){.type = BASIC_STRING});
}

BasicStep basic_return_text(BasicVm *vm, const uint8_t *text, size_t length)
{
    BasicString string = basic_allocate_string(vm, length);
    basic_poke_bytes(vm, string.address, text, length);
    return basic_return_string(vm, string);
}

BasicStep basic_return_part(BasicVm *vm, const BasicValue *whole, size_t offset, size_t length)
{
    BasicString part = basic_allocate_string(vm, length);
    copy(vm, basic_to_string(vm, whole).address + offset, part);
    return basic_return_string(vm, part);
}

/* Assignment */

void basic_assign_string(BasicVm *vm, uint16_t descriptor, const BasicValue *value)
{
    BasicString string = basic_to_string(vm, value);
    bool taken_over = is_in_string_space(vm, string) && pop_temporary(vm, value);

    if (!taken_over && !basic_string_is_in_program(vm, string)) {
        string = basic_allocate_string(vm, string.length);
        copy(vm, basic_to_string(vm, value).address, string);
    }
    basic_set_descriptor(vm, descriptor, string);
}

void basic_assign_text(BasicVm *vm, BasicVariable variable, const uint8_t *text, size_t length)
{
    if (variable.type != BASIC_STRING)
        basic_fail(vm, BASIC_TYPE_MISMATCH);

    BasicString string = basic_allocate_string(vm, length);
    basic_poke_bytes(vm, string.address, text, length);
    basic_set_descriptor(vm, variable.address, string);
}

/* Collection */

typedef struct {
    uint16_t descriptor;
    BasicString string;
} LiveString;

typedef struct {
    GArray *live;
    uint32_t pass_cycles; /* the real collector looks at every descriptor for each string */
} Collection;

static void visit(BasicVm *vm, Collection *collection, uint16_t descriptor)
{
    LiveString entry = {descriptor, basic_descriptor(vm, descriptor)};
    bool used = entry.string.length > 0;

    collection->pass_cycles += used ? vm->costs->collect_used : vm->costs->collect_empty;
    if (used && is_in_string_space(vm, entry.string))
        g_array_append_val(collection->live, entry);
}

static void visit_all(BasicVm *vm, Collection *collection)
{
    const BasicLayout *layout = vm->layout;
    uint16_t arrays = basic_peek_word(vm, layout->arrays);
    uint16_t end = basic_peek_word(vm, layout->arrays_end);

    for (uint32_t at = layout->temporaries; at < next_temporary(vm); at += BASIC_DESCRIPTOR_SIZE)
        visit(vm, collection, at);
    for (uint32_t at = basic_peek_word(vm, layout->variables); at < arrays;) {
        BasicRecord variable = basic_variable_at(vm, at);
        if (variable.name.type == BASIC_STRING && !(variable.name.first & BASIC_FUNCTION_MARK))
            visit(vm, collection, variable.values);
        collection->pass_cycles += vm->costs->variable_passed + vm->costs->collect_empty;
        at = variable.end;
    }
    for (uint32_t at = arrays; at < end;) {
        BasicRecord array = basic_array_at(vm, at);
        for (at = array.values; array.name.type == BASIC_STRING && at < MIN(array.end, end);
             at += BASIC_DESCRIPTOR_SIZE)
            visit(vm, collection, at);
        at = array.end;
    }
}

static int highest_first(const void *a, const void *b)
{
    return ((const LiveString *)b)->string.address - ((const LiveString *)a)->string.address;
}

void basic_collect_strings(BasicVm *vm)
{
    g_autoptr(GArray) live = g_array_new(false, false, sizeof(LiveString));
    Collection collection = {live, 0};
    uint16_t edge = upper_edge(vm);
    uint16_t last_moved = 0;

    visit_all(vm, &collection);
    g_array_sort(live, highest_first);
    for (guint i = 0; i < live->len; i++) {
        const LiveString *entry = &g_array_index(live, LiveString, i);
        /* A program may have pointed two descriptors at one string. */
        if (entry->string.address != last_moved) {
            edge -= entry->string.length;
            basic_move(vm, entry->string.address, edge, entry->string.length);
        }
        last_moved = entry->string.address;
        basic_poke_word(vm, entry->descriptor + 1, edge);
        basic_spend(vm, collection.pass_cycles);
    }
    basic_spend(vm, collection.pass_cycles);
    set_lower_edge(vm, edge);
}
