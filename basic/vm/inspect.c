/* Describes the program's state for debuggers, by reading the guest's memory. */
#include "basic/inspect.h"

#include "basic/vm/engine.h"

#include <stdlib.h>
#include <string.h>

void basic_observe(BasicVm *vm, BasicObserver observer)
{
    vm->observer = observer;
}

const BasicStatus *basic_status(const BasicVm *vm)
{
    return &vm->state->status;
}

static BasicPosition position_at(BasicVm *vm, uint16_t address)
{
    uint16_t line = basic_first_line(vm);

    for (uint16_t next; (next = basic_peek_word(vm, line)) > line; line = next)
        if (address >= line + BASIC_LINE_HEADER && address < next)
            return (BasicPosition){basic_line_number(vm, line), address,
                                   address - line - BASIC_LINE_HEADER};
    return (BasicPosition){BASIC_NO_LINE, address, 0};
}

/* Variables */

static const char *const suffixes[BASIC_DOUBLE + 1] = {
    [BASIC_INTEGER] = "%", [BASIC_STRING] = "$", [BASIC_SINGLE] = "!",
    [BASIC_FLOAT] = "",    [BASIC_DOUBLE] = "#",
};

static bool is_variable(BasicName name)
{
    return g_ascii_isupper(name.first) && name.type <= BASIC_DOUBLE && suffixes[name.type] &&
           (name.second == 0 || g_ascii_isalnum(name.second));
}

static GString *spell_name(BasicName name)
{
    GString *text = g_string_append_c(g_string_new(NULL), (char)name.first);

    if (name.second)
        g_string_append_c(text, (char)name.second);
    return g_string_append(text, suffixes[name.type]);
}

static char *spell_value(BasicVm *vm, BasicVariable variable)
{
    if (variable.type != BASIC_STRING) {
        char text[BASIC_NUMBER_TEXT_SIZE];
        BasicValue value = basic_load(vm, variable);
        return g_strchug(g_strndup(text, vm->arithmetic->format(&value, text)));
    }

    uint8_t bytes[BASIC_MAX_STRING];
    BasicString string = basic_descriptor(vm, variable.address);
    GString *text = g_string_new("\"");
    basic_peek_bytes(vm, string.address, bytes, string.length);
    charset_decode(charset_for(vm->dialect->grammar->family, vm->profile.japanese), bytes,
                   string.length, text);
    return g_string_free(g_string_append_c(text, '"'), false);
}

static void free_variable_info(void *data)
{
    BasicVariableInfo *info = data;
    g_free(info->name);
    g_free(info->value);
    g_free(info);
}

static void add_info(GPtrArray *infos, BasicVariableInfo info)
{
    g_ptr_array_add(infos, g_memdup2(&info, sizeof info));
}

/* The BasicRecords of the simple variables and then of the arrays. */
static GArray *list_records(BasicVm *vm)
{
    GArray *records = g_array_new(false, false, sizeof(BasicRecord));
    uint16_t arrays = basic_peek_word(vm, vm->layout->arrays);
    uint16_t end = basic_peek_word(vm, vm->layout->arrays_end);

    for (uint32_t at = basic_peek_word(vm, vm->layout->variables); at < end;) {
        BasicRecord record = at < arrays ? basic_variable_at(vm, at) : basic_array_at(vm, at);
        if (is_variable(record.name) && record.end >= record.values)
            g_array_append_val(records, record);
        at = record.end;
    }
    return records;
}

static unsigned element_count(const BasicRecord *array)
{
    return (array->end - array->values) / array->name.type;
}

static char *spell_element(BasicVm *vm, const BasicRecord *array, unsigned index)
{
    GString *text = spell_name(array->name);

    for (unsigned i = 0; i < array->dimensions; i++) {
        unsigned extent = MAX(basic_array_extent(vm, array, i), 1);
        g_string_append_printf(text, "%c%u", i ? ',' : '(', index % extent);
        index /= extent;
    }
    return g_string_free(array->dimensions ? g_string_append_c(text, ')') : text, false);
}

static BasicVariableInfo describe_element(BasicVm *vm, const BasicRecord *record, unsigned index)
{
    BasicVariable variable = {record->values + index * record->name.type, record->name.type};
    return (BasicVariableInfo){spell_element(vm, record, index), spell_value(vm, variable),
                               variable.address, 0};
}

GPtrArray *basic_variables(BasicVm *vm)
{
    g_autoptr(GArray) records = list_records(vm);
    GPtrArray *infos = g_ptr_array_new_with_free_func(free_variable_info);

    for (guint i = 0; i < records->len; i++) {
        const BasicRecord *record = &g_array_index(records, BasicRecord, i);
        unsigned count = element_count(record);
        if (record->dimensions)
            add_info(infos, (BasicVariableInfo){spell_element(vm, record, count - 1), NULL,
                                                record->values, count});
        else
            add_info(infos, describe_element(vm, record, 0));
    }
    return infos;
}

GPtrArray *basic_elements(BasicVm *vm, const BasicVariableInfo *array, unsigned first,
                          unsigned count)
{
    g_autoptr(GArray) records = list_records(vm);
    GPtrArray *infos = g_ptr_array_new_with_free_func(free_variable_info);

    for (guint i = 0; i < records->len; i++) {
        const BasicRecord *record = &g_array_index(records, BasicRecord, i);
        if (record->values != array->address || !record->dimensions)
            continue;
        for (unsigned index = first; index < element_count(record) && infos->len < count; index++)
            add_info(infos, describe_element(vm, record, index));
    }
    return infos;
}

/* Reads a name from the front of `text`, and returns the rest. */
static const char *parse_name(BasicVm *vm, const char *text, BasicName *name)
{
    *name = (BasicName){.first = g_ascii_toupper(*text++)};
    for (; g_ascii_isalnum(*text); text++)
        if (!name->second)
            name->second = g_ascii_toupper(*text);
    name->type = basic_suffix_type(vm->dialect->grammar, (uint8_t)*text);
    text += name->type != BASIC_OMITTED;
    *name = basic_resolve_name(vm, *name);
    return text;
}

/* The index that "(1,2)" names, or -1. */
static int parse_index(BasicVm *vm, const BasicRecord *array, const char *text)
{
    unsigned index = 0;
    unsigned stride = 1;

    for (unsigned i = 0; i < array->dimensions; i++) {
        char *end;
        if (*text != (i ? ',' : '('))
            return -1;
        unsigned long subscript = strtoul(text + 1, &end, 10);
        if (end == text + 1 || subscript >= basic_array_extent(vm, array, i))
            return -1;
        index += subscript * stride;
        stride *= basic_array_extent(vm, array, i);
        text = end;
    }
    return strcmp(text, array->dimensions ? ")" : "") == 0 ? (int)(index & UINT16_MAX) : -1;
}

char *basic_value_text(BasicVm *vm, const char *name)
{
    BasicName wanted;

    if (!g_ascii_isalpha(*name))
        return NULL;

    const char *rest = parse_name(vm, name, &wanted);
    g_autoptr(GArray) records = list_records(vm);
    for (guint i = 0; i < records->len; i++) {
        const BasicRecord *record = &g_array_index(records, BasicRecord, i);
        int index = parse_index(vm, record, rest);
        if (memcmp(&record->name, &wanted, sizeof wanted) == 0 && index >= 0)
            return spell_value(vm,
                               (BasicVariable){record->values + index * wanted.type, wanted.type});
    }
    return *rest ? NULL : g_strdup(wanted.type == BASIC_STRING ? "\"\"" : "0");
}

/* The stack */

static void free_frame_info(void *data)
{
    g_free(((BasicFrameInfo *)data)->description);
    g_free(data);
}

static char *describe_loop(BasicVm *vm, const BasicFrame *frame)
{
    BasicRecord record = basic_variable_at(vm, frame->variable.address - vm->layout->header_size);
    if (!is_variable(record.name) || record.name.type != frame->variable.type)
        return g_strdup("FOR");

    g_autofree char *name = spell_element(vm, &record, 0);
    g_autofree char *value = spell_value(vm, frame->variable);
    g_autofree char *limit = spell_value(vm, frame->limit);
    g_autofree char *step = spell_value(vm, frame->step);
    return g_strdup_printf("FOR %s = %s TO %s STEP %s", name, value, limit, step);
}

GPtrArray *basic_frames(BasicVm *vm)
{
    GPtrArray *infos = g_ptr_array_new_with_free_func(free_frame_info);
    BasicFrame frame = {.end = *basic_stack_pointer(vm)};

    while (frame.end && basic_frame_at(vm, frame.end, &frame)) {
        BasicFrameInfo info = {frame.is_loop, position_at(vm, frame.text),
                               frame.is_loop ? describe_loop(vm, &frame) : g_strdup("GOSUB")};
        g_ptr_array_add(infos, g_memdup2(&info, sizeof info));
    }
    return infos;
}

unsigned basic_gosub_depth(BasicVm *vm)
{
    BasicFrame frame = {.end = *basic_stack_pointer(vm)};
    unsigned depth = 0;

    while (frame.end && basic_frame_at(vm, frame.end, &frame))
        depth += !frame.is_loop;
    return depth;
}
