/* Intel's mnemonics for the 8080, which M80 knows, rewritten as the Z80's. */

#include "asm/cpu/instructions.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"
#include "asm/engine/statement.h"

/* Each capital takes the next operand: R a register or M, P a pair, and V a value. */
static const struct {
    const char *mnemonic;
    const char *z80;
} translations[] = {
    {"mov", "ld R,R"},     {"mvi", "ld R,+(V)"},  {"lxi", "ld P,+(V)"},   {"lda", "ld a,(V)"},
    {"sta", "ld (V),a"},   {"lhld", "ld hl,(V)"}, {"shld", "ld (V),hl"},  {"ldax", "ld a,(P)"},
    {"stax", "ld (P),a"},  {"xchg", "ex de,hl"},  {"xthl", "ex (sp),hl"}, {"sphl", "ld sp,hl"},
    {"pchl", "jp (hl)"},   {"push", "push P"},    {"pop", "pop P"},       {"add", "add a,R"},
    {"adc", "adc a,R"},    {"sub", "sub R"},      {"sbb", "sbc a,R"},     {"ana", "and R"},
    {"xra", "xor R"},      {"ora", "or R"},       {"cmp", "cp R"},        {"adi", "add a,+(V)"},
    {"aci", "adc a,+(V)"}, {"sui", "sub +(V)"},   {"sbi", "sbc a,+(V)"},  {"ani", "and +(V)"},
    {"xri", "xor +(V)"},   {"ori", "or +(V)"},    {"cpi", "cp +(V)"},     {"inr", "inc R"},
    {"dcr", "dec R"},      {"inx", "inc P"},      {"dcx", "dec P"},       {"dad", "add hl,P"},
    {"daa", "daa"},        {"cma", "cpl"},        {"stc", "scf"},         {"cmc", "ccf"},
    {"rlc", "rlca"},       {"rrc", "rrca"},       {"ral", "rla"},         {"rar", "rra"},
    {"in", "in a,(V)"},    {"out", "out (V),a"},  {"ei", "ei"},           {"di", "di"},
    {"hlt", "halt"},       {"nop", "nop"},        {"rst", "rst 8*(V)"},   {"jmp", "jp V"},
    {"call", "call V"},    {"ret", "ret"},        {"jnz", "jp nz,V"},     {"jz", "jp z,V"},
    {"jnc", "jp nc,V"},    {"jc", "jp c,V"},      {"jpo", "jp po,V"},     {"jpe", "jp pe,V"},
    {"jp", "jp p,V"},      {"jm", "jp m,V"},      {"cnz", "call nz,V"},   {"cz", "call z,V"},
    {"cnc", "call nc,V"},  {"cc", "call c,V"},    {"cpo", "call po,V"},   {"cpe", "call pe,V"},
    {"cp", "call p,V"},    {"cm", "call m,V"},    {"rnz", "ret nz"},      {"rz", "ret z"},
    {"rnc", "ret nc"},     {"rc", "ret c"},       {"rpo", "ret po"},      {"rpe", "ret pe"},
    {"rp", "ret p"},       {"rm", "ret m"},
};

void asm_reserve_i8080(Assembler *assembler)
{
    for (size_t i = 0; i < G_N_ELEMENTS(translations); i++)
        asm_names_reserve(&assembler->names, translations[i].mnemonic)->i8080 = i + 1;
}

/* A program for the 8080 need not say so, since that is M80's default. */
bool asm_starts_as_i8080(Lines lines)
{
    for (const Line *line = lines.first; line < lines.end; line++) {
        for (const Token *token = line->tokens; token->kind != TOKEN_END; token++) {
            if (token_is_word(token, ".z80") || token_is_word(token, "ld"))
                return false;
            if (token_is_word(token, "mvi") || token_is_word(token, "lxi"))
                return true;
        }
    }
    return false;
}

static const char *spell_operand(Assembler *assembler, char kind)
{
    static const char *const renamed[][3] = {
        {"R", "m", "(hl)"}, {"P", "b", "bc"},   {"P", "d", "de"},
        {"P", "h", "hl"},   {"P", "psw", "af"},
    };
    const Token *first = assembler->token;
    while (!token_ends_operand(assembler->token))
        assembler->token++;
    for (size_t i = 0; i < G_N_ELEMENTS(renamed); i++) {
        if (*renamed[i][0] == kind && assembler->token == first + 1 &&
            token_is_word(first, renamed[i][1]))
            return renamed[i][2];
    }
    if (assembler->token == first || (kind != 'V' && !token_keyword(first)->reg)) {
        assembler->token = first;
        asm_expected(assembler, kind == 'V' ? "a value" : "a register");
    }
    return asm_text_since(assembler, first);
}

void asm_assemble_i8080(Assembler *assembler, unsigned index)
{
    g_autoptr(GString) text = g_string_new(" ");
    const Token *first = assembler->token;
    for (const char *next = translations[index].z80; *next; next++) {
        if (!g_ascii_isupper(*next))
            g_string_append_c(text, *next);
        else if (assembler->token == first || asm_expect(assembler, ','))
            g_string_append(text, spell_operand(assembler, *next));
    }
    if (assembler->has_failed)
        return;
    assembler->pass.is_8080 = false;
    asm_run_text(assembler, text->str);
    assembler->pass.is_8080 = true;
}
