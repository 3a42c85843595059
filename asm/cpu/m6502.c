/* Assembles a 6502 instruction. An address below 256 takes the zero-page form where there is one,
 * unless @w comes before it. */
#include <string.h>

#include "asm/cpu/instructions.h"
#include "asm/cpu/m6502_forms.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/statement.h"
#include "asm/expression/expression.h"

enum { TO_ZERO_PAGE = MODE_ABSOLUTE - MODE_ZERO_PAGE, BRANCH_LENGTH = 2 };

static const char *const aliases[][2] = {
    {"isb", "isc"}, {"ins", "isc"}, {"asr", "alr"}, {"axs", "sbx"}, {"dcm", "dcp"},
    {"xaa", "ane"}, {"ahx", "sha"}, {"shs", "tas"}, {"lae", "las"}, {"lds", "las"},
    {"kil", "jam"}, {"lxa", "lax"}, {"blt", "bcc"}, {"bge", "bcs"},
};

void asm_reserve_m6502(Assembler *assembler)
{
    Names *names = &assembler->names;
    for (unsigned i = M6502_FORM_COUNT; i-- > 0;)
        asm_names_reserve(names, asm_m6502_forms[i].mnemonic)->m6502 = i + 1;
    for (size_t i = 0; i < G_N_ELEMENTS(aliases); i++) {
        uint16_t meaning = asm_names_reserve(names, aliases[i][1])->m6502;
        asm_names_reserve(names, aliases[i][0])->m6502 = meaning;
    }
}

static const M6502Form *find_form(unsigned first, M6502Mode mode)
{
    for (unsigned i = first; i < M6502_FORM_COUNT; i++) {
        const M6502Form *form = &asm_m6502_forms[i];
        if (strcmp(form->mnemonic, asm_m6502_forms[first].mnemonic) != 0)
            break;
        if (form->mode == mode)
            return form;
    }
    return NULL;
}

static bool accept_index(Assembler *assembler, const char *name)
{
    if (assembler->token->kind != ',' || !token_is_word(assembler->token + 1, name))
        return false;
    assembler->token += 2;
    return true;
}

/* Whether the opening parenthesis means indirection, rather than grouping as in (1+2)*3. */
static bool is_indirect(const Token *token)
{
    if (token->kind != '(')
        return false;
    for (int depth = 0; token->kind != TOKEN_END; token++) {
        depth += (token->kind == '(') - (token->kind == ')');
        if (depth == 0)
            return token[1].kind == TOKEN_END ||
                   (token[1].kind == ',' && token_is_word(token + 2, "y"));
    }
    return false;
}

static M6502Mode read_indirect(Assembler *assembler, int32_t *value)
{
    assembler->token++;
    *value = asm_evaluate(assembler);
    bool has_x = accept_index(assembler, "x");
    asm_expect(assembler, ')');
    if (has_x)
        return MODE_INDIRECT_X;
    return accept_index(assembler, "y") ? MODE_INDIRECT_Y : MODE_INDIRECT;
}

static M6502Mode read_direct(Assembler *assembler, unsigned first, int32_t *value)
{
    bool is_wide = token_is_word(assembler->token, "@w");
    assembler->token += is_wide;
    assembler->wants_target = true;
    *value = asm_evaluate(assembler);
    assembler->wants_target = false;
    if (find_form(first, MODE_RELATIVE))
        return MODE_RELATIVE;
    M6502Mode mode = accept_index(assembler, "x")   ? MODE_ABSOLUTE_X
                     : accept_index(assembler, "y") ? MODE_ABSOLUTE_Y
                                                    : MODE_ABSOLUTE;
    bool is_small = !is_wide && !assembler->is_unknown && (uint32_t)*value <= UINT8_MAX;
    bool has_choice = find_form(first, mode) != NULL;
    return find_form(first, mode - TO_ZERO_PAGE) && (is_small || !has_choice) ? mode - TO_ZERO_PAGE
                                                                              : mode;
}

static M6502Mode read_operand(Assembler *assembler, unsigned first, int32_t *value)
{
    bool has_accumulator = find_form(first, MODE_ACCUMULATOR) != NULL;
    if (has_accumulator && token_is_word(assembler->token, "a") &&
        assembler->token[1].kind == TOKEN_END)
        assembler->token++;
    if (asm_at_end(assembler))
        return has_accumulator ? MODE_ACCUMULATOR : MODE_IMPLIED;
    if (asm_accept(assembler, '#')) {
        *value = asm_evaluate_sized(assembler, 1);
        return MODE_IMMEDIATE;
    }
    return is_indirect(assembler->token) ? read_indirect(assembler, value)
                                         : read_direct(assembler, first, value);
}

/* Returns what goes into the operand's bytes. */
static int32_t check_value(Assembler *assembler, M6502Mode mode, int32_t value, const Token *first)
{
    AsmPlace place = asm_place_since(assembler, first);
    if (assembler->is_unknown || mode <= MODE_IMMEDIATE)
        return value;
    if (mode == MODE_RELATIVE) {
        value = (int16_t)(uint16_t)((uint32_t)value - assembler->statement_address - BRANCH_LENGTH);
        int excess = value < 0 ? INT8_MIN - value : value - INT8_MAX;
        if (excess > 0)
            asm_error_at(assembler, place, "the branch is out of range by %d byte%s; use JMP",
                         excess, excess == 1 ? "" : "s");
    } else if (asm_m6502_length(mode) == 2 && (uint32_t)value > UINT8_MAX) {
        asm_error_at(assembler, place, "this form needs an address in the zero page, not $%X",
                     (unsigned)value);
    } else if ((uint32_t)value > UINT16_MAX) {
        asm_error_at(assembler, place, "%d is not an address", value);
    } else if (mode == MODE_INDIRECT && (value & 0xFF) == 0xFF) {
        asm_warn(assembler, WARNING_INDIRECT_JUMP, place,
                 "the 6502 will take this vector's high byte from $%04X", (unsigned)value & 0xFF00);
    }
    return value;
}

/* The operands that a mnemonic may have, as they are written. */
static char *list_operands(unsigned first)
{
    static const char *const spellings[MODE_COUNT] = {
        [MODE_IMPLIED] = "no operand",     [MODE_ACCUMULATOR] = "A",
        [MODE_IMMEDIATE] = "#value",       [MODE_ZERO_PAGE] = "address",
        [MODE_ZERO_PAGE_X] = "address,X",  [MODE_ZERO_PAGE_Y] = "address,Y",
        [MODE_ABSOLUTE] = "address",       [MODE_ABSOLUTE_X] = "address,X",
        [MODE_ABSOLUTE_Y] = "address,Y",   [MODE_INDIRECT] = "(address)",
        [MODE_INDIRECT_X] = "(address,X)", [MODE_INDIRECT_Y] = "(address),Y",
        [MODE_RELATIVE] = "a label",
    };
    GString *list = g_string_new(NULL);
    for (M6502Mode mode = 0; mode < MODE_COUNT; mode++) {
        bool is_twin =
            mode >= MODE_ZERO_PAGE && mode < MODE_ABSOLUTE && find_form(first, mode + TO_ZERO_PAGE);
        if (find_form(first, mode) && !is_twin)
            g_string_append_printf(list, "%s%s", list->len ? " or " : "", spellings[mode]);
    }
    return g_string_free(list, false);
}

void asm_assemble_m6502(Assembler *assembler, unsigned first_form)
{
    const Token *first = assembler->token;
    int32_t value = 0;
    const M6502Form *form = find_form(first_form, read_operand(assembler, first_form, &value));
    if (!form) {
        g_autofree char *operands = list_operands(first_form);
        asm_skip_statement(assembler);
        asm_error_at(assembler, asm_place_since(assembler, assembler->operation),
                     "'%s' is not a 6502 instruction; it takes %s",
                     asm_text_since(assembler, assembler->operation), operands);
        return;
    }
    AsmCycles cycles =
        asm_m6502_cycles(form, (uint16_t)assembler->statement_address + BRANCH_LENGTH, value);
    value = check_value(assembler, form->mode, value, first);
    uint8_t bytes[] = {form->opcode, (uint8_t)value, (uint8_t)(value >> 8)};
    AsmSpan *span = asm_emit(assembler, ASM_SPAN_CODE, bytes, asm_m6502_length(form->mode));
    if (span)
        asm_add_cycles(&span->cycles, cycles);
}
