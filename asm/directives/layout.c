/* Directives that say at which address, and in which bank or segment, the next bytes belong. */
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"
#include "asm/engine/statement.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"

/* The space of a labelled DS, which Glass's SECTIONs fill, from above or below it. */
typedef struct Area {
    Cursor start;
    uint32_t size;
    uint32_t used;
    unsigned pass_number;
} Area;

static void run_origin(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    if (!assembler->rules->org_labels_new_address)
        asm_take_label(assembler);
    int32_t address = asm_evaluate(assembler);
    if (assembler->rules->layout == LAYOUT_SEGMENTS && !assembler->output.cursor.is_phased)
        address += asm_segment_base(assembler);
    if (address < 0 && assembler->rules->layout != LAYOUT_STREAM)
        asm_error(assembler, assembler->operation, "an address cannot be negative");
    else
        asm_set_origin(assembler, address);
    asm_take_label(assembler);
    if (!asm_accept(assembler, ','))
        return;
    /* tniASM's limit, which it lets a program pass, or sjasmplus's page. */
    int32_t second = asm_evaluate(assembler);
    if (assembler->output.device)
        asm_run_printf(assembler, " mmu %d,%d", MAX(address, 0), second);
}

static void run_dephase(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Cursor *cursor = &assembler->output.cursor;
    cursor->address = (int32_t)((uint32_t)cursor->address - (uint32_t)cursor->displacement);
    cursor->displacement = 0;
    cursor->is_phased = false;
}

static void run_phase(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Cursor *cursor = &assembler->output.cursor;
    int32_t address = asm_evaluate(assembler);
    if (asm_accept(assembler, ','))
        asm_evaluate(assembler);
    run_dephase(assembler, 0);
    cursor->displacement = (int32_t)((uint32_t)address - (uint32_t)cursor->address);
    cursor->address = address;
    cursor->is_phased = true;
}

static void begin_detour(Assembler *assembler, Area *area, Cursor cursor)
{
    Detour detour = {assembler->output.cursor, asm_place(assembler, assembler->operation), area};
    g_array_append_val(assembler->output.detours, detour);
    assembler->output.cursor = cursor;
}

static void run_ram(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    int32_t address = asm_at_end(assembler)
                          ? assembler->output.ram_address
                          : asm_evaluate_within(assembler, 0, UINT16_MAX, "an address");
    begin_detour(assembler, NULL, (Cursor){.address = address, .is_virtual = true});
}

static Area *area_of(Assembler *assembler, Symbol *label)
{
    if (!label->area)
        label->area = asm_arena_alloc(&assembler->arena, sizeof(Area));
    Area *area = label->area;
    if (area->pass_number != assembler->pass_number) {
        area->used = 0;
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
        area->used > 0 && (area->start.position != start.position || area->size != size);
    area->start = start;
    area->size = size;
    return MIN(area->used, size);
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
    cursor.address += (int32_t)area->used;
    cursor.position += area->used;
    if (area->pass_number == 0)
        cursor.is_virtual = cursor.is_discarded = true;
    begin_detour(assembler, area, cursor);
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
    Area *area = detour.area;
    if (!area) {
        output->ram_address = output->cursor.address;
        if (output->ram_address > ADDRESS_SPACE)
            asm_error_at(assembler, detour.place, "these variables run %d bytes past FFFFh",
                         output->ram_address - ADDRESS_SPACE);
    } else {
        area->used = (uint32_t)output->cursor.address - (uint32_t)area->start.address;
        if (area->pass_number && area->used > area->size)
            asm_error_at(assembler, detour.place,
                         "the section is full: %u bytes too many for its %u",
                         area->used - area->size, area->size);
    }
    output->cursor = detour.cursor;
}

static void run_bank(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Mapper *mapper = assembler->output.mapper;
    if (!mapper) {
        asm_error(assembler, assembler->operation, "a MegaROM needs MAPPER before its first bank");
        return;
    }
    int32_t number = asm_evaluate_within(assembler, 0, mapper->bank_count - 1, "a bank's number");
    int32_t address = -1;
    if (assembler->token->kind == ',' || token_is_word(assembler->token, "at")) {
        assembler->token++;
        address = asm_evaluate_within(assembler, 0, UINT16_MAX, "an address");
    }
    if (!assembler->output.format)
        asm_set_format(assembler, ASM_FORMAT_ROM);
    asm_select_bank(assembler, number, address);
    asm_take_label(assembler);
}

static void run_segment(Assembler *assembler, int kind)
{
    asm_select_segment(assembler, kind);
}

const Directive asm_layout_directives[] = {
    {"org", run_origin, 0, IN_ALL, DIRECTIVE_TAKES_LABEL},
    {"phase", run_phase, 0, IN_ALL & ~IN_GLASS, 0},
    {"disp textarea", run_phase, 0, IN_PLUS | IN_COMPASS, 0},
    {"dephase", run_dephase, 0, IN_ALL & ~IN_GLASS, DIRECTIVE_NO_OPERANDS},
    {"ent unphase endt", run_dephase, 0, IN_PLUS | IN_COMPASS, DIRECTIVE_NO_OPERANDS},
    {"ram", run_ram, 0, IN_PLUS, 0},
    {"endram", run_end_detour, 0, IN_PLUS, DIRECTIVE_NO_OPERANDS},
    {"section", run_section, 0, IN_GLASS, 0},
    {"ends", run_end_detour, 0, IN_GLASS, DIRECTIVE_IN_FIRST_COLUMN},
    {"bank", run_bank, 0, IN_PLUS, DIRECTIVE_TAKES_LABEL},
    {"subpage", run_bank, 0, IN_ASMSX, DIRECTIVE_TAKES_LABEL},
    {"aseg", run_segment, SEGMENT_ABSOLUTE, IN_M80, 0},
    {"cseg", run_segment, SEGMENT_CODE, IN_M80, 0},
    {"dseg", run_segment, SEGMENT_DATA, IN_M80, 0},
    {0},
};
