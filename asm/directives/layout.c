/* Directives that say at which address, and in which bank or segment, the next bytes belong. */
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"

#include "asm/expression/expression.h"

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
    {"bank", run_bank, 0, IN_PLUS, DIRECTIVE_TAKES_LABEL},
    {"subpage", run_bank, 0, IN_ASMSX, DIRECTIVE_TAKES_LABEL},
    {"aseg", run_segment, SEGMENT_ABSOLUTE, IN_M80, 0},
    {"cseg", run_segment, SEGMENT_CODE, IN_M80, 0},
    {"dseg", run_segment, SEGMENT_DATA, IN_M80, 0},
    {0},
};
