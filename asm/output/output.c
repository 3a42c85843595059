/* Puts bytes at the cursor, and records which statement made them. */
#include "asm/output/output.h"

#include <string.h>

#include "asm/directives/structures.h"
#include "asm/engine/diagnostics.h"
#include "asm/output/device.h"

static void clear_pass(Output *output)
{
    g_clear_pointer(&output->detours, g_array_unref);
    g_clear_pointer(&output->files, g_array_unref);
    g_clear_pointer(&output->banks, g_ptr_array_unref);
    g_clear_pointer(&output->parts, g_array_unref);
    g_clear_pointer(&output->page_choices, g_array_unref);
    g_clear_pointer(&output->segments, g_array_unref);
    g_clear_pointer(&output->device, g_free);
}

void asm_output_clear(Output *output)
{
    clear_pass(output);
    g_clear_pointer(&output->spans, g_free);
    g_clear_pointer(&output->layout.placements, g_array_unref);
    g_clear_pointer(&output->layout.sections, g_array_unref);
    g_clear_pointer(&output->bytes, g_free);
}

static void clear_file(void *data)
{
    g_clear_pointer(&((OutputFile *)data)->saved, g_bytes_unref);
}

void asm_output_start_pass(Assembler *assembler)
{
    Output *output = &assembler->output;
    if (output->bytes)
        memset(output->bytes, 0, MIN(output->high, output->capacity));
    clear_pass(output);
    *output = (Output){
        .layout = output->layout,
        .bytes = output->bytes,
        .capacity = output->capacity,
        .spans = output->spans,
        .span_capacity = output->span_capacity,
        .detours = g_array_new(false, false, sizeof(Detour)),
        .lowest_space = UINT32_MAX,
        .ram_address = RAM_ORIGIN,
        .machine = assembler->options.machine,
        .mapper = assembler->options.mapper ? asm_find_mapper(assembler->options.mapper) : NULL,
        .wants_sys_line = assembler->options.sys_line,
        .files = g_array_new(false, true, sizeof(OutputFile)),
        .banks = g_ptr_array_new_with_free_func(g_free),
        .parts = g_array_new(false, false, sizeof(Part)),
        .page_choices = g_array_new(false, false, sizeof(int32_t)),
        .segments = g_array_new(false, true, sizeof(Segment)),
    };
    if (!output->layout.placements) {
        output->layout.placements = g_array_new(false, true, sizeof(Placement));
        output->layout.sections = g_array_new(false, true, sizeof(Extent));
    }
    g_array_set_clear_func(output->files, clear_file);
    g_array_set_size(output->files, 1);
    asm_set_format(assembler, assembler->options.format);
    if (assembler->rules->layout == LAYOUT_PARTS)
        asm_begin_part(assembler, asm_default_part(assembler));
}

static bool is_image(const Assembler *assembler)
{
    LayoutRule layout = assembler->rules->layout;
    return (layout == LAYOUT_IMAGE || layout == LAYOUT_SEGMENTS) && !assembler->output.cursor.bank;
}

int16_t asm_current_bank(const Assembler *assembler)
{
    const Output *output = &assembler->output;
    const Cursor *cursor = &output->cursor;
    if (cursor->is_virtual)
        return ASM_NO_BANK;
    if (cursor->bank)
        return (int16_t)cursor->bank->number;
    if (output->device)
        return asm_device_page(output->device, cursor->address);
    if (output->mapper && cursor->address >= ROM_ORIGIN && cursor->address < RAM_ORIGIN)
        return (int16_t)(cursor->position / output->mapper->bank_size);
    return ASM_NO_BANK;
}

static void *grow_block(void *block, size_t size, size_t new_size)
{
    void *larger = asm_alloc_block(new_size);
    if (size > 0)
        memcpy(larger, block, size);
    g_free(block);
    return larger;
}

/* The pass before tells about how many there will be. */
static void grow_spans(Assembler *assembler)
{
    Output *output = &assembler->output;
    output->span_capacity = MAX(output->span_count * 2 + 1, assembler->statements_before);
    output->spans = grow_block(output->spans, output->span_count * sizeof(AsmSpan),
                               output->span_capacity * sizeof(AsmSpan));
}

static inline AsmSpan *record_span(Assembler *assembler, AsmSpanKind kind, size_t length)
{
    Output *output = &assembler->output;
    const Pass *pass = &assembler->pass;
    if (pass->is_provisional || pass->muted || output->cursor.is_discarded || length == 0)
        return NULL;
    AsmSpan *last = output->span_count ? &output->spans[output->span_count - 1] : NULL;
    if (last && output->span_statement == pass->statement_count && last->kind == kind &&
        kind != ASM_SPAN_INCBIN && last->offset + last->length == output->cursor.position) {
        last->length += length;
        return last;
    }
    const Frame *frame = pass->frame;
    AsmSpan span = {
        .file = frame ? frame->file : 0,
        .line = frame ? frame->line->number : 0,
        .expansion = frame ? frame->expansion : ASM_NO_EXPANSION,
        .offset = output->cursor.position,
        .length = length,
        .address = (uint16_t)output->cursor.address,
        .bank = asm_current_bank(assembler),
        .kind = kind,
    };
    output->span_statement = pass->statement_count;
    if (output->span_count == output->span_capacity)
        grow_spans(assembler);
    output->spans[output->span_count] = span;
    return &output->spans[output->span_count++];
}

static void advance(Cursor *cursor, uint32_t length)
{
    cursor->address = (int32_t)((uint32_t)cursor->address + length);
    if (!cursor->is_virtual)
        cursor->position += length;
}

static AsmPlace current_place(const Assembler *assembler)
{
    return assembler->pass.frame ? asm_place(assembler, assembler->operation) : (AsmPlace){0};
}

/* Makes the buffer reach `end`, if that is within the limit. */
static bool extend(Assembler *assembler, uint64_t end)
{
    Output *output = &assembler->output;
    if (end > (uint64_t)LIMIT_OUTPUT_MB << 20) {
        asm_abort(assembler, current_place(assembler), "the output would be larger than %d MB",
                  LIMIT_OUTPUT_MB);
        return false;
    }
    if (end > output->capacity || !output->bytes) {
        size_t capacity = MAX(MAX(end, output->capacity * 2), ADDRESS_SPACE);
        output->bytes = grow_block(output->bytes, output->capacity, capacity);
        output->capacity = capacity;
    }
    output->high = MAX(output->high, end);
    return true;
}

static void count_in_bank(Assembler *assembler, Bank *bank, size_t length)
{
    uint32_t end = assembler->output.cursor.position - bank->offset + length;
    if (end > bank->size && bank->extent <= bank->size)
        bank->overflow = current_place(assembler);
    bank->extent = MAX(bank->extent, end);
    bank->used += length;
}

/* Returns where the next bytes go, or NULL if they cannot be had. */
static inline uint8_t *claim(Assembler *assembler, size_t length)
{
    Output *output = &assembler->output;
    const Cursor *cursor = &output->cursor;
    if (is_image(assembler) && (uint64_t)cursor->position + length > ADDRESS_SPACE) {
        if (!output->has_wrapped)
            asm_error_at(assembler, current_place(assembler), "the program runs past FFFFh");
        output->has_wrapped = true;
        return NULL;
    }
    output->has_gone_back |= cursor->position < output->high;
    uint64_t end = (uint64_t)cursor->position + length;
    if (end <= output->capacity)
        output->high = MAX(output->high, end);
    else if (!extend(assembler, end))
        return NULL;
    if (!output->has_bytes) {
        output->has_bytes = true;
        output->first_origin = output->origin_count;
        output->first_address = (uint16_t)((uint32_t)cursor->address - cursor->displacement);
        output->low = is_image(assembler) ? cursor->position : 0;
    }
    if (cursor->position < output->low)
        output->first_address = (int32_t)(output->low = cursor->position);
    if (cursor->bank && assembler->rules->layout != LAYOUT_PARTS)
        count_in_bank(assembler, cursor->bank, length);
    return output->bytes + cursor->position;
}

static inline AsmSpan *finish_bytes(Assembler *assembler, AsmSpanKind kind, const uint8_t *bytes,
                                    size_t length)
{
    Output *output = &assembler->output;
    Cursor *cursor = &output->cursor;

    if (kind == ASM_SPAN_CODE && cursor->address >= ADDRESS_SPACE && !output->has_wrapped) {
        output->has_wrapped = true;
        asm_warn(assembler, WARNING_ADDRESS_WRAP, current_place(assembler),
                 "this code lies past FFFFh; an ORG may be missing");
    }
    AsmSpan *span = bytes ? record_span(assembler, kind, length) : NULL;
    if (output->device && bytes) {
        uint16_t address = (uint16_t)((uint32_t)cursor->address - cursor->displacement);
        cursor->address = (int32_t)((uint32_t)cursor->address -
                                    asm_device_write(output->device, address, bytes, length));
    }
    advance(cursor, length);
    return span;
}

static void refuse_bytes(Assembler *assembler)
{
    /* Glass lets a virtual section hold code, for its labels. */
    if (!assembler->output.cursor.is_discarded && !assembler->rules->has_sections)
        asm_error_at(assembler, current_place(assembler),
                     "address %04Xh is outside the output, so only DS can be used here",
                     (uint16_t)assembler->output.cursor.address);
}

static bool is_all_zero(const uint8_t *bytes, size_t length)
{
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, length - 1) == 0;
}

AsmSpan *asm_emit(Assembler *assembler, AsmSpanKind kind, const void *bytes, size_t length)
{
    if (length == 0)
        return NULL;
    if (assembler->pass.structure) {
        asm_add_field_bytes(assembler, bytes, 0, length);
        return NULL;
    }
    if (assembler->output.cursor.is_virtual) {
        if (kind != ASM_SPAN_DATA || !is_all_zero(bytes, length))
            refuse_bytes(assembler);
        asm_reserve(assembler, (int32_t)length);
        return NULL;
    }
    uint8_t *destination = claim(assembler, length);
    if (destination)
        memcpy(destination, bytes, length);
    return finish_bytes(assembler, kind, destination, length);
}

AsmSpan *asm_emit_fill(Assembler *assembler, uint8_t byte, size_t length)
{
    if (length == 0)
        return NULL;
    if (assembler->pass.structure || assembler->output.cursor.is_virtual) {
        if (assembler->pass.structure)
            asm_add_field_bytes(assembler, NULL, byte, length);
        else
            asm_reserve(assembler, (int32_t)length);
        return NULL;
    }
    uint8_t *destination = claim(assembler, length);
    if (destination)
        memset(destination, byte, length);
    return finish_bytes(assembler, ASM_SPAN_FILL, destination, length);
}

void asm_skip_bytes(Assembler *assembler, uint32_t length)
{
    if (!assembler->output.cursor.is_virtual && length > 0)
        claim(assembler, length);
    advance(&assembler->output.cursor, length);
}

void asm_reserve(Assembler *assembler, int32_t length)
{
    Cursor *cursor = &assembler->output.cursor;
    bool was_virtual = cursor->is_virtual;
    bool leaves_gap = assembler->rules->layout == LAYOUT_IMAGE;
    cursor->is_virtual |= !leaves_gap;
    if (length > 0)
        record_span(assembler, ASM_SPAN_RESERVED, length);
    advance(cursor, length);
    cursor->is_virtual = was_virtual;
}

void asm_set_origin(Assembler *assembler, int32_t address)
{
    Output *output = &assembler->output;
    Cursor *cursor = &output->cursor;
    if (cursor->is_phased && assembler->rules->layout != LAYOUT_IMAGE) {
        cursor->displacement += (int32_t)((uint32_t)address - (uint32_t)cursor->address);
        cursor->address = address;
        return;
    }
    cursor->is_phased = false;
    cursor->displacement = 0;
    cursor->address = address;
    if (output->detours->len > 0 || assembler->pass.muted)
        return;
    if (cursor->bank && assembler->rules->layout != LAYOUT_PARTS)
        asm_move_in_bank(assembler, address);
    else if (is_image(assembler))
        cursor->position = address;
    if (!output->has_bytes)
        output->first_org = address;
    output->has_origin = true;
    asm_note_origin(assembler);
}

static OutputFile *current_file(const Output *output)
{
    unsigned index = output->files->len - 1;
    while (g_array_index(output->files, OutputFile, index).saved)
        index--;
    return &g_array_index(output->files, OutputFile, index);
}

void asm_set_position(Assembler *assembler, uint32_t position)
{
    Output *output = &assembler->output;
    uint64_t absolute = (uint64_t)current_file(output)->start + position;
    if (extend(assembler, absolute))
        output->cursor.position = absolute;
}

void asm_begin_file(Assembler *assembler, const char *name)
{
    Output *output = &assembler->output;
    OutputFile *current = current_file(output);
    bool has_parts = assembler->rules->layout == LAYOUT_PARTS;
    bool is_unused = has_parts ? !output->has_bytes : output->high == current->start;
    if (is_unused || is_image(assembler) || (!has_parts && output->cursor.bank)) {
        current->name = name;
        return;
    }
    OutputFile file = {.name = name, .start = output->high};
    g_array_append_val(output->files, file);
    if (has_parts) {
        Part part = asm_default_part(assembler);
        part.choice_count = 0;
        part.sets_pages = true;
        asm_begin_part(assembler, part);
    } else {
        output->cursor.position = output->high;
    }
}

void asm_update_file(Assembler *assembler, const char *name, GBytes *contents)
{
    Output *output = &assembler->output;
    size_t size;
    const void *bytes = g_bytes_get_data(contents, &size);
    asm_begin_file(assembler, name);
    if (size > 0 && extend(assembler, size)) {
        memcpy(output->bytes, bytes, size);
        output->updated_size = size;
    }
}

void asm_output_end_pass(Assembler *assembler)
{
    Output *output = &assembler->output;
    LayoutRule layout = assembler->rules->layout;
    if (output->detours->len > 0) {
        const Detour *detour = &g_array_index(output->detours, Detour, 0);
        asm_error_at(assembler, detour->place, "this %s",
                     detour->area ? "SECTION has no ENDS" : "RAM has no ENDRAM");
    }
    if (layout == LAYOUT_PARTS)
        asm_place_parts(assembler);
    else if (layout == LAYOUT_SEGMENTS)
        asm_link_segments(assembler);
    else
        asm_check_banks(assembler);
    if (output->lowest_space < output->low)
        output->first_address = (int32_t)(output->low = output->lowest_space);
    extend(assembler, output->high);
    asm_check_header(assembler);
    if (output->has_gone_back && layout != LAYOUT_PARTS && !assembler->pass.is_unsettled &&
        assembler->pass.counts[ASM_ERROR] == 0)
        asm_check_overlaps(assembler);
}
