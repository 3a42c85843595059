/* Assembles a Z80 or R800 instruction: reads its operands, and tries the spellings that the
 * dialect allows until one is a real form. */
#include <string.h>

#include "asm/cpu/instructions.h"
#include "asm/cpu/z80_operands.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"
#include "asm/engine/statement.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"

enum { MOST_OPERANDS = 16 };

typedef struct {
    const char *word;
    uint8_t meaning;
} Alias;

static const Alias mnemonic_aliases[] = {
    {"sli", Z80_SLL}, {"sl1", Z80_SLL},      {"exa", Z80_EXA},      {"exd", Z80_EXD},
    {"inf", Z80_INF}, {"jp.", Z80_JP_OR_JR}, {"jr.", Z80_JP_OR_JR}, {"djnz.", Z80_DJNZ_OR_JP},
};

static const Alias register_aliases[] = {
    {"hx", Z80_IXH}, {"xh", Z80_IXH}, {"lx", Z80_IXL}, {"xl", Z80_IXL},
    {"hy", Z80_IYH}, {"yh", Z80_IYH}, {"ly", Z80_IYL}, {"yl", Z80_IYL},
};

void asm_reserve_z80(Assembler *assembler)
{
    Names *names = &assembler->names;
    for (size_t i = asm_z80_form_count; i-- > 0;)
        assembler->first_z80_form[asm_z80_forms[i].mnemonic] = i;
    for (unsigned i = 1; i < Z80_MNEMONIC_COUNT; i++)
        asm_names_reserve(names, asm_z80_mnemonic_names[i])->z80 = i;
    for (unsigned i = 1; i < Z80_REGISTER_COUNT; i++)
        asm_names_reserve(names, asm_z80_register_names[i])->reg = i;
    for (unsigned i = 1; i < Z80_CONDITION_COUNT; i++)
        asm_names_reserve(names, asm_z80_condition_names[i])->condition = i;

    asm_names_reserve(names, "sli")->z80 = Z80_SLL;
    if (!assembler->rules->shorthands)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(mnemonic_aliases); i++)
        asm_names_reserve(names, mnemonic_aliases[i].word)->z80 = mnemonic_aliases[i].meaning;
    for (size_t i = 0; i < G_N_ELEMENTS(register_aliases); i++)
        asm_names_reserve(names, register_aliases[i].word)->reg = register_aliases[i].meaning;
    asm_names_reserve(names, "s")->condition = Z80_IF_M;
    asm_names_reserve(names, "ns")->condition = Z80_IF_P;
}

static bool is_shift(Z80Mnemonic mnemonic)
{
    return mnemonic == Z80_RL || mnemonic == Z80_RLC || mnemonic == Z80_RR || mnemonic == Z80_RRC ||
           (mnemonic >= Z80_SLA && mnemonic <= Z80_SRL);
}

/* Other usual spellings: A written or left out, EX the other way round, IN (C). */
static bool try_variant(Assembler *assembler, Z80Mnemonic mnemonic, const Z80Operand *operands,
                        size_t count)
{
    if (asm_try_z80(assembler, mnemonic, operands, count))
        return true;
    Z80Operand pair[2];
    if (count == 1) {
        Z80Register implied = mnemonic == Z80_IN      ? Z80_F
                              : mnemonic == Z80_EX    ? Z80_AF
                              : mnemonic == Z80_MULUW ? Z80_HL
                                                      : Z80_A;
        pair[0] = asm_z80_register_operand(implied);
        pair[1] = operands[0];
        return (implied != Z80_A || asm_z80_is_arithmetic(mnemonic) || mnemonic == Z80_MULUB) &&
               asm_try_z80(assembler, mnemonic, pair, 2);
    }
    if (count != 2)
        return false;
    if (asm_z80_is_logical(mnemonic) && (operands[0].fits & z80_fit(ARG_A)))
        return assembler->pass.syntax.a_is_optional &&
               asm_try_z80(assembler, mnemonic, operands + 1, 1);
    pair[0] = operands[1];
    pair[1] = operands[0];
    return mnemonic == Z80_EX && asm_try_z80(assembler, mnemonic, pair, 2);
}

static void refuse(Assembler *assembler, Z80Mnemonic mnemonic, const Z80Operand *operands,
                   size_t count)
{
    const char *advice = asm_z80_advice(mnemonic, operands, count);
    asm_error_at(assembler, asm_place_since(assembler, assembler->operation),
                 "'%s' is not a Z80 instruction%s%s",
                 asm_text_since(assembler, assembler->operation), advice ? "; " : "",
                 advice ? advice : "");
}

/* A plain number in parentheses, or a value that is no byte, can only be meant as an address. */
static bool is_surely_address(Assembler *assembler, const Z80Operand *operand)
{
    const Token *end = assembler->token;
    const Token *inner = operand->first + 1 + (operand->first[1].kind == '#');
    assembler->token = operand->value;
    int32_t value = asm_evaluate(assembler);
    assembler->token = end;
    return (inner + 2 == operand->end &&
            (inner->kind == TOKEN_NUMBER || inner > operand->first + 1)) ||
           (value > UINT8_MAX && !assembler->is_unknown);
}

/* Where the instruction has no memory form, some dialects take parentheses as grouping. */
static bool try_as_constants(Assembler *assembler, Z80Mnemonic mnemonic, const Z80Operand *operands,
                             size_t count)
{
    Z80Operand constants[Z80_MAX_ARGUMENTS];
    const Z80Operand *last = &operands[count - 1];
    if (count > Z80_MAX_ARGUMENTS || !assembler->rules->enclosed_bytes ||
        !(last->fits & z80_fit(ARG_AT_WORD)) || last->first->kind != '(')
        return false;
    /* Even when refused it takes its room, so that the passes settle. */
    if (assembler->rules->is_wary && is_surely_address(assembler, last))
        refuse(assembler, mnemonic, operands, count);
    memcpy(constants, operands, count * sizeof *operands);
    constants[count - 1].fits |= z80_fit(ARG_BYTE);
    if (!try_variant(assembler, mnemonic, constants, count))
        return false;
    if (last->end == last->first + 3)
        asm_warn(assembler, WARNING_PARENTHESES, asm_place(assembler, last->first + 1),
                 "this is taken as a constant, since the instruction cannot read from an address");
    return true;
}

static bool try_single(Assembler *assembler, Z80Mnemonic mnemonic, const Z80Operand *operands,
                       size_t count)
{
    return try_variant(assembler, mnemonic, operands, count) ||
           (count > 0 && try_as_constants(assembler, mnemonic, operands, count)) ||
           asm_try_z80_fake(assembler, mnemonic, operands, count);
}

/* "push hl,de" and its kin. */
static bool try_list(Assembler *assembler, Z80Mnemonic mnemonic, const Z80Operand *operands,
                     size_t count)
{
    OperandRule rule = assembler->rules->operands;
    bool is_stack = mnemonic == Z80_PUSH || mnemonic == Z80_POP;
    bool takes_one = is_stack || asm_z80_is_logical(mnemonic) || mnemonic == Z80_INC ||
                     mnemonic == Z80_DEC || is_shift(mnemonic);
    size_t step = takes_one ? 1 : 2;
    if (count <= step || count % step != 0 || rule == OPERANDS_EXACT ||
        (rule == OPERANDS_STACK_LISTS && !is_stack))
        return false;
    if (rule == OPERANDS_SURPLUS_IGNORED) {
        asm_warn(assembler, WARNING_OPERAND_LIST, asm_place(assembler, operands[step].first),
                 "in this dialect, operands from here on are ignored");
        count = step;
    } else if (asm_z80_is_logical(mnemonic) && operands[0].reg == Z80_A) {
        asm_warn(assembler, WARNING_OPERAND_LIST, asm_place(assembler, operands[0].first),
                 "in this dialect, A makes an instruction of its own; leave it out");
    } else if (asm_z80_is_logical(mnemonic) && assembler->rules->is_wary &&
               !asm_z80_operand_is(&operands[0], "W")) {
        asm_warn(assembler, WARNING_OPERAND_LIST, asm_place(assembler, operands[0].first),
                 "this always works on A, so each operand makes an instruction of its own");
    }
    bool is_backwards = mnemonic == Z80_POP && assembler->pass.syntax.pops_backwards;
    for (size_t i = 0; i < count; i += step) {
        if (!try_single(assembler, mnemonic, operands + (is_backwards ? count - 1 - i : i), step))
            return false;
    }
    return true;
}

/* Sjasm's jumps that are short when they can be. They start long, which matters at the very edge.
 */
static bool try_shortest_jump(Assembler *assembler, Z80Mnemonic mnemonic,
                              const Z80Operand *operands, size_t count)
{
    if (count == 0 || !(operands[count - 1].fits & z80_fit(ARG_RELATIVE)))
        return false;
    const Token *end = assembler->token;
    int32_t distance = asm_read_z80_distance(assembler, &operands[count - 1]);
    bool is_near = !assembler->is_unknown && distance >= INT8_MIN && distance <= INT8_MAX;
    assembler->token = end;
    if (is_near &&
        asm_try_z80(assembler, mnemonic == Z80_JP_OR_JR ? Z80_JR : Z80_DJNZ, operands, count))
        return true;
    if (mnemonic == Z80_JP_OR_JR)
        return asm_try_z80(assembler, Z80_JP, operands, count);
    Z80Operand counter = asm_z80_register_operand(Z80_B);
    Z80Operand jump[] = {{.fits = z80_fit(ARG_CONDITION), .condition = Z80_IF_NZ}, operands[0]};
    return count == 1 && asm_try_z80(assembler, Z80_DEC, &counter, 1) &&
           asm_try_z80(assembler, Z80_JP, jump, 2);
}

static bool try_shorthand(Assembler *assembler, Z80Mnemonic mnemonic, const Z80Operand *operands,
                          size_t count)
{
    if (mnemonic >= Z80_JP_OR_JR)
        return try_shortest_jump(assembler, mnemonic, operands, count);
    if (count == 0)
        asm_run_text(assembler, mnemonic == Z80_EXA   ? " ex af,af'"
                                : mnemonic == Z80_EXD ? " ex de,hl"
                                                      : " in f,(c)");
    return count == 0;
}

/* sjasmplus lets HX and its kin be registers, which must not stop them being labels. */
static void prefer_label(Assembler *assembler, Z80Operand *operand)
{
    enum { ALIAS_LENGTH = 2 };
    if (operand->reg >= Z80_IXH && operand->first->length == ALIAS_LENGTH &&
        asm_resolve(assembler, operand->first->name)) {
        operand->fits = z80_fit(ARG_BYTE) | z80_fit(ARG_WORD) | z80_fit(ARG_TARGET);
        operand->reg = operand->prefix = 0;
    }
}

/* "ld b,rlc (ix+1)" is another way to write "rlc (ix+1),b". */
static bool has_inner_mnemonic(const Token *token)
{
    if (!token_keyword(token)->reg || token[1].kind != ',')
        return false;
    Z80Mnemonic inner = token_keyword(token + 2)->z80;
    bool may_copy = inner == Z80_RES || inner == Z80_SET || is_shift(inner);
    return may_copy && !token_ends_operand(token + 3) && token[3].operation == OP_NONE;
}

/* In sjasmplus it comes between the operands of one instruction and those of the next. */
static bool at_double_comma(const Assembler *assembler)
{
    return assembler->token->kind == ',' && assembler->token[1].kind == ',' &&
           assembler->rules->operands == OPERANDS_LISTS;
}

static void assemble_one(Assembler *assembler, Z80Mnemonic mnemonic)
{
    Z80Operand operands[MOST_OPERANDS];
    size_t count = 0;
    operands[0] = (Z80Operand){0};
    const Token *first = assembler->token;
    if (mnemonic == Z80_LD && has_inner_mnemonic(first)) {
        asm_skip_statement(assembler);
        asm_run_printf(assembler, " %s,%s", asm_text_since(assembler, first + 2),
                       first->name->text);
        return;
    }
    if (!asm_at_end(assembler)) {
        do {
            asm_read_z80_operand(assembler, &operands[count]);
            prefer_label(assembler, &operands[count++]);
        } while (count < MOST_OPERANDS && !at_double_comma(assembler) &&
                 asm_accept(assembler, ','));
    }
    if (mnemonic >= Z80_MNEMONIC_COUNT ? try_shorthand(assembler, mnemonic, operands, count)
                                       : try_single(assembler, mnemonic, operands, count) ||
                                             try_list(assembler, mnemonic, operands, count))
        return;
    refuse(assembler, mnemonic, operands, count);
}

void asm_assemble_z80(Assembler *assembler, unsigned mnemonic)
{
    assemble_one(assembler, mnemonic);
    while (at_double_comma(assembler)) {
        assembler->token += 2;
        assemble_one(assembler, mnemonic);
    }
}
