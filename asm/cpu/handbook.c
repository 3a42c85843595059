/* The mnemonics of the turbo R handbook's appendix A, rewritten as the Z80's. */
#include "asm/cpu/instructions.h"
#include "asm/cpu/z80_forms.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"
#include "asm/engine/statement.h"

/* With `operands`, a row is for exactly those, and they are dropped. Otherwise they follow. */
static const struct {
    const char *mnemonic;
    const char *operands;
    const char *z80;
} translations[] = {
    {"move", "[.hl++],[.de++]", "ldi"},
    {"move", "[.hl--],[.de--]", "ldd"},
    {"movem", "[.hl++],[.de++]", "ldir"},
    {"movem", "[.hl--],[.de--]", "lddr"},
    {"cmp", ".a,[.hl++]", "cpi"},
    {"cmp", ".a,[.hl--]", "cpd"},
    {"cmpm", ".a,[.hl++]", "cpir"},
    {"cmpm", ".a,[.hl--]", "cpdr"},
    {"in", "[.hl++],[.c]", "ini"},
    {"in", "[.hl--],[.c]", "ind"},
    {"inm", "[.hl++],[.c]", "inir"},
    {"inm", "[.hl--],[.c]", "indr"},
    {"out", "[.c],[.hl++]", "outi"},
    {"out", "[.c],[.hl--]", "outd"},
    {"outm", "[.c],[.hl++]", "otir"},
    {"outm", "[.c],[.hl--]", "otdr"},
    {"rol4", "[.hl]", "rld"},
    {"ror4", "[.hl]", "rrd"},
    {"adj", ".a", "daa"},
    {"not", ".a", "cpl"},
    {"neg", ".a", "neg"},
    {"notc", "", "ccf"},
    {"setc", "", "scf"},
    {"xchx", "", "exx"},
    {"rola", "", "rlca"},
    {"rora", "", "rrca"},
    {"rolca", "", "rla"},
    {"rorca", "", "rra"},
    {"xch", NULL, "ex "},
    {"addc", NULL, "adc "},
    {"subc", NULL, "sbc "},
    {"cmp", NULL, "cp "},
    {"clr", NULL, "res "},
    {"rol", NULL, "rlc "},
    {"ror", NULL, "rrc "},
    {"rolc", NULL, "rl "},
    {"rorc", NULL, "rr "},
    {"shl", NULL, "sla "},
    {"shla", NULL, "sla "},
    {"shr", NULL, "srl "},
    {"shra", NULL, "sra "},
    {"br", NULL, "jp "},
    {"bnz", NULL, "jp nz,"},
    {"bz", NULL, "jp z,"},
    {"bnc", NULL, "jp nc,"},
    {"bc", NULL, "jp c,"},
    {"bpo", NULL, "jp po,"},
    {"bpe", NULL, "jp pe,"},
    {"bp", NULL, "jp p,"},
    {"bm", NULL, "jp m,"},
    {"dbnz", NULL, "djnz "},
    {"brk", NULL, "rst "},
};

void asm_reserve_handbook(Assembler *assembler)
{
    for (size_t i = 0; i < G_N_ELEMENTS(translations); i++)
        asm_names_reserve(&assembler->names, translations[i].mnemonic)->is_r800 = true;
    asm_names_reserve(&assembler->names, "short")->is_r800 = true;
    for (unsigned i = 1; i < Z80_REGISTER_COUNT; i++) {
        g_autofree char *dotted = g_strconcat(".", asm_z80_register_names[i], NULL);
        asm_names_reserve(&assembler->names, dotted)->reg = i;
    }
}

bool asm_assemble_handbook(Assembler *assembler)
{
    const Token *mnemonic = assembler->operation;
    bool is_short = token_is_word(mnemonic, "short") && !asm_at_end(assembler);
    if (is_short)
        mnemonic = assembler->token++;

    const Token *first = assembler->token;
    g_autoptr(GString) packed = g_string_new(NULL);
    for (; !asm_at_end(assembler); assembler->token++)
        g_string_append_len(packed, asm_token_text(assembler, assembler->token),
                            assembler->token->length);
    for (size_t i = 0; i < G_N_ELEMENTS(translations); i++) {
        const char *operands = translations[i].operands;
        const char *z80 = translations[i].z80;
        if (!token_is_word(mnemonic, translations[i].mnemonic) ||
            (operands && g_ascii_strcasecmp(operands, packed->str) != 0) ||
            (is_short && !g_str_has_prefix(z80, "jp")))
            continue;
        asm_run_printf(assembler, " %s%s%s", is_short ? "jr" : "", is_short ? z80 + 2 : z80,
                       operands ? "" : asm_text_since(assembler, first));
        return true;
    }
    if (!is_short && token_keyword(mnemonic)->z80) {
        assembler->token = first;
        return false;
    }
    asm_error_at(assembler, asm_place_since(assembler, assembler->operation),
                 "'%s' is not an R800 instruction",
                 asm_text_since(assembler, assembler->operation));
    return true;
}
