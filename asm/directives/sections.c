/* Blocks that are assembled somewhere else, after which the program goes on where it was: our RAM,
 * and Glass's SECTION. */
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"
#include <string.h>

/* The space of a labelled DS, which Glass's SECTIONs fill, from above or below it. */
typedef struct Area {
    Cursor start;
    uint32_t size;
    Extent used;
    unsigned section_count;
    unsigned pass_number;
} Area;

static void begin_detour(Assembler *assembler, Detour detour, Cursor cursor)
{
    detour.cursor = assembler->output.cursor;
    detour.place = asm_place(assembler, assembler->operation);
    g_array_append_val(assembler->output.detours, detour);
    assembler->output.cursor = cursor;
}

static void run_ram(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    int32_t address = asm_at_end(assembler)
                          ? assembler->output.ram_address
                          : asm_evaluate_within(assembler, 0, UINT16_MAX, "an address");
    begin_detour(assembler, (Detour){0}, (Cursor){.address = address, .is_virtual = true});
}

static void end_ram(Assembler *assembler, const Detour *detour)
{
    Output *output = &assembler->output;
    output->ram_address = output->cursor.address;
    if (output->ram_address > ADDRESS_SPACE)
        asm_error_at(assembler, detour->place, "these variables run %d bytes past FFFFh",
                     output->ram_address - ADDRESS_SPACE);
}

static Area *area_of(Assembler *assembler, Symbol *label)
{
    if (!label->area)
        label->area = asm_arena_alloc(&assembler->arena, sizeof(Area));
    Area *area = label->area;
    if (area->pass_number != assembler->pass_number) {
        area->used = (Extent){0};
        area->section_count = 0;
        area->pass_number = assembler->pass_number;
    }
    return area;
}

uint32_t asm_declare_area(Assembler *assembler, Symbol *label, uint32_t size, bool is_virtual)
{
    Area *area = area_of(assembler, label);
    Cursor start = assembler->output.cursor;
    start.is_virtual |= is_virtual;
    start.bank = NULL;
    assembler->pass.is_unsettled |=
        area->section_count > 0 && (area->start.position != start.position ||
                                    area->start.address != start.address || area->size != size);
    area->start = start;
    area->size = size;
    return MIN(area->used.bytes, size);
}

static void run_section(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Token *name = asm_read_name(assembler, "the label of a DS");
    if (!name)
        return;
    asm_read_symbol(assembler, name);
    Symbol *label = asm_resolve(assembler, name->name);
    for (int depth = 0; label && !label->area && label->alias && depth < LIMIT_NESTING; depth++)
        label = label->alias->symbol;
    if (label && !label->area)
        asm_error(assembler, name, "'%s' is not the label of a DS", name->name->text);

    Area *area = label && label->area && !assembler->pass.muted
                     ? area_of(assembler, label)
                     : asm_arena_alloc(&assembler->pass.arena, sizeof(Area));
    Cursor cursor = area->start;
    cursor.address = (int32_t)((uint32_t)cursor.address + area->used.addresses);
    cursor.position += area->used.bytes;
    if (area->pass_number == 0)
        cursor.is_virtual = cursor.is_discarded = true;

    /* A section inside this one comes after all of it, so it takes the room that it last needed. */
    Output *output = &assembler->output;
    Detour detour = {.area = area,
                     .section = output->section_count++,
                     .start = cursor,
                     .ordinal = ++area->section_count};
    GArray *sections = output->layout.sections;
    g_array_set_size(sections, MAX(sections->len, output->section_count));
    Extent reserved = g_array_index(sections, Extent, detour.section);
    area->used.addresses += reserved.addresses;
    area->used.bytes += reserved.bytes;
    begin_detour(assembler, detour, cursor);
}

static void end_section(Assembler *assembler, const Detour *detour)
{
    const Cursor *cursor = &assembler->output.cursor;
    Area *area = detour->area;
    Extent *reserved = &g_array_index(assembler->output.layout.sections, Extent, detour->section);
    Extent extent = {(uint32_t)cursor->address - (uint32_t)detour->start.address,
                     cursor->position - detour->start.position};
    assembler->pass.is_unsettled |=
        area->section_count > detour->ordinal && memcmp(&extent, reserved, sizeof extent) != 0;
    area->used.addresses += extent.addresses - reserved->addresses;
    area->used.bytes += extent.bytes - reserved->bytes;
    *reserved = extent;
    uint32_t used = cursor->is_virtual ? area->used.addresses : area->used.bytes;
    if (area->pass_number && used > area->size)
        asm_error_at(assembler, detour->place, "the section is full: %u bytes too many for its %u",
                     used - area->size, area->size);
}

static void run_end_detour(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Output *output = &assembler->output;
    if (output->detours->len == 0) {
        asm_error(assembler, assembler->operation, "there is nothing here for '%s' to end",
                  assembler->operation->name->text);
        return;
    }
    Detour detour = g_array_index(output->detours, Detour, output->detours->len - 1);
    g_array_set_size(output->detours, output->detours->len - 1);
    if (detour.area)
        end_section(assembler, &detour);
    else
        end_ram(assembler, &detour);
    output->cursor = detour.cursor;
}

const Directive asm_section_directives[] = {
    {"ram", run_ram, 0, IN_PLUS, 0},
    {"endram", run_end_detour, 0, IN_PLUS, DIRECTIVE_NO_OPERANDS},
    {"section", run_section, 0, IN_GLASS, 0},
    {"ends", run_end_detour, 0, IN_GLASS, DIRECTIVE_IN_FIRST_COLUMN},
    {0},
};
