/* The fake instructions of Sjasm and sjasmplus, each of which stands for several real ones. */

#include "asm/cpu/z80_operands.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"

/* Operands are spelt as the classes of asm_z80_operand_is(). In the expansion, 1 and 2 are the
 * operands, and a letter before one takes a part of it: H and L the halves of a pair, N the next
 * address, and P the pointer. */
typedef struct {
    Z80Mnemonic mnemonic;
    const char *first;
    const char *second;
    const char *expansion;
} Fake;

static const Fake fakes[] = {
    {Z80_LD, "P", "P", "ld H1,H2\n ld L1,L2"},
    {Z80_LD, "Q", "X", "ld H1,H2\n ld L1,L2"},
    {Z80_LD, "X", "Q", "ld H1,H2\n ld L1,L2"},
    {Z80_LD, "hl", "X", "push 2\n pop 1"},
    {Z80_LD, "X", "hl", "push 2\n pop 1"},
    {Z80_LD, "X", "X", "push 2\n pop 1"},
    {Z80_LD, "Q", "M", "ld L1,2\n inc hl\n ld H1,2\n dec hl"},
    {Z80_LD, "M", "Q", "ld 1,L2\n inc hl\n ld 1,H2\n dec hl"},
    {Z80_LD, "P", "N", "ld L1,2\n ld H1,N2"},
    {Z80_LD, "N", "P", "ld 1,L2\n ld N1,H2"},
    {Z80_LDI, "Q", "M", "ld L1,2\n inc hl\n ld H1,2\n inc hl"},
    {Z80_LDI, "M", "Q", "ld 1,L2\n inc hl\n ld 1,H2\n inc hl"},
    {Z80_LDI, "P", "N", "ld L1,2\n inc P2\n ld H1,2\n inc P2"},
    {Z80_LDI, "N", "P", "ld 1,L2\n inc P1\n ld 1,H2\n inc P1"},
    {Z80_LDI, "R", "*", "ld 1,2\n inc P2"},
    {Z80_LDI, "*", "R", "ld 1,2\n inc P1"},
    {Z80_LDI, "*", "V", "ld 1,2\n inc P1"},
    {Z80_LDD, "R", "*", "ld 1,2\n dec P2"},
    {Z80_LDD, "*", "R", "ld 1,2\n dec P1"},
    {Z80_LDD, "*", "V", "ld 1,2\n dec P1"},
    {Z80_SUB, "hl", "P", "or a\n sbc 1,2"},
    {Z80_SUB, "hl", "sp", "or a\n sbc 1,2"},
    {Z80_SUB, "de", "bc", "or a\n ex de,hl\n sbc hl,bc\n ex de,hl"},
    {Z80_SUB, "de", "hl", "or a\n ex de,hl\n sbc hl,de\n ex de,hl"},
    {Z80_SBC, "de", "bc", "ex de,hl\n sbc hl,bc\n ex de,hl"},
    {Z80_SBC, "de", "hl", "ex de,hl\n sbc hl,de\n ex de,hl"},
    {Z80_ADD, "de", "bc", "ex de,hl\n add hl,bc\n ex de,hl"},
    {Z80_ADD, "de", "hl", "ex de,hl\n add hl,de\n ex de,hl"},
    {Z80_ADC, "de", "bc", "ex de,hl\n adc hl,bc\n ex de,hl"},
    {Z80_ADC, "de", "hl", "ex de,hl\n adc hl,de\n ex de,hl"},
    {Z80_ADD, "de", "de", "ex de,hl\n add hl,hl\n ex de,hl"},
    {Z80_RL, "P", NULL, "rl L1\n rl H1"},
    {Z80_RR, "P", NULL, "rr H1\n rr L1"},
    {Z80_SLA, "hl", NULL, "add hl,hl"},
    {Z80_SLA, "Q", NULL, "sla L1\n rl H1"},
    {Z80_SLL, "P", NULL, "sll L1\n rl H1"},
    {Z80_SRA, "P", NULL, "sra H1\n rr L1"},
    {Z80_SRL, "P", NULL, "srl H1\n rr L1"},
};

static void append_part(const Assembler *assembler, GString *text, char part,
                        const Z80Operand *operand)
{
    const char *reg = asm_z80_register_names[operand->reg];
    const Token *last = operand->end - 1;
    int length = (int)(last->offset + last->length - operand->first->offset);
    const char *whole = asm_token_text(assembler, operand->first);
    if (part == 'P')
        g_string_append(text, reg);
    else if (part == 'N')
        g_string_append_printf(text, "%.*s+1%c", length - 1, whole, whole[length - 1]);
    else if (part && operand->prefix)
        g_string_append_printf(text, "%s%c", reg, g_ascii_tolower(part));
    else if (part)
        g_string_append_c(text, reg[part == 'L']);
    else
        g_string_append_len(text, whole, length);
}

static char *expand(const Assembler *assembler, const Fake *fake, const Z80Operand *operands)
{
    GString *text = g_string_new(" ");
    for (const char *next = fake->expansion; *next; next++) {
        char part = g_ascii_isupper(*next) ? *next++ : '\0';
        if (g_ascii_isdigit(*next))
            append_part(assembler, text, part, &operands[*next - '1']);
        else
            g_string_append_c(text, *next);
    }
    return g_string_free(text, false);
}

bool asm_try_z80_fake(Assembler *assembler, Z80Mnemonic mnemonic, const Z80Operand *operands,
                      size_t count)
{
    FakeRule rule = assembler->rules->fakes;
    for (size_t i = 0; i < G_N_ELEMENTS(fakes) && rule != FAKES_NONE; i++) {
        const Fake *fake = &fakes[i];
        if (fake->mnemonic != mnemonic || count != (fake->second ? 2 : 1) ||
            !asm_z80_operand_is(&operands[0], fake->first) ||
            (fake->second && !asm_z80_operand_is(&operands[1], fake->second)) ||
            (rule == FAKES_WITHOUT_STACK && g_str_has_prefix(fake->expansion, "push")))
            continue;
        g_autofree char *text = expand(assembler, fake, operands);
        g_auto(GStrv) parts = g_strsplit(text + 1, "\n", -1);
        g_autofree char *shown = g_strjoinv(" :", parts);
        asm_warn(assembler, WARNING_FAKE_INSTRUCTION,
                 asm_place_since(assembler, assembler->operation),
                 "the Z80 has no such instruction, so it becomes '%s'", shown);
        asm_run_text(assembler, text);
        return true;
    }
    return false;
}
