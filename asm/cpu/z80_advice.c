/* What to write instead of an instruction that the Z80 does not have. */
#include "asm/cpu/z80_operands.h"

/* The first row that fits is taken. Operands are the classes of asm_z80_operand_is(). */
static const struct {
    Z80Mnemonic mnemonic;
    const char *first;
    const char *second;
    const char *advice;
} rows[] = {
    {Z80_LD, "?", NULL, "it takes two operands, as in LD A,5"},
    {Z80_LD, "V", "?", "the destination comes first, and an address needs parentheses"},
    {Z80_LD, "R", "W", "the sizes differ, so load one half of the pair"},
    {Z80_LD, "W", "R", "the sizes differ, so load each half of the pair"},
    {Z80_LD, "hl", "sp", "use LD HL,0 and ADD HL,SP"},
    {Z80_LD, "W", "W", "copy a pair with PUSH and POP"},
    {Z80_LD, "R", "@", "only A and register pairs load from an address"},
    {Z80_LD, "@", "?", "only A and register pairs store to an address"},
    {Z80_LD, "*", "*", "copy it through A"},
    {Z80_LD, "*", "@", "copy it through A"},
    {Z80_LD, "W", "*", "load one byte at a time"},
    {Z80_LD, "*", "W", "store one byte at a time"},
    {Z80_LD, "R", "*", "only A loads through BC or DE"},
    {Z80_LD, "*", "R", "only A stores through BC or DE"},
    {Z80_LD, "*", "V", "only A stores through BC or DE"},
    {Z80_LD, "H", "?", "copy it through A"},
    {Z80_LD, "?", "H", "copy it through A"},
    {Z80_ADD, "X", "W", "an index register adds only BC, DE, SP or itself"},
    {Z80_ADD, "hl", "?", "HL adds only BC, DE, HL or SP, so put the value in one of those"},
    {Z80_ADD, "X", "?", "put the value in BC or DE, and add that"},
    {Z80_ADD, "Q", "?", "only HL, IX and IY can take a 16-bit sum"},
    {Z80_ADC, "W", "?", "with a carry, only HL adds, and only BC, DE, HL or SP"},
    {Z80_SBC, "W", "?", "only HL subtracts, and only BC, DE, HL or SP"},
    {Z80_SUB, "W", "?", "put the value in DE, and use OR A and SBC HL,DE"},
    {Z80_CP, "W", "?", "compare pairs with OR A and SBC HL,DE"},
    {Z80_INC, "@", NULL, "put the address in HL, and use INC (HL)"},
    {Z80_DEC, "@", NULL, "put the address in HL, and use DEC (HL)"},
    {Z80_INC, "?", "V", "INC always adds 1; ADD adds more"},
    {Z80_DEC, "?", "V", "DEC always subtracts 1; SUB subtracts more"},
    {Z80_PUSH, "?", NULL, "the stack takes only AF, BC, DE, HL, IX and IY"},
    {Z80_POP, "?", NULL, "the stack takes only AF, BC, DE, HL, IX and IY"},
    {Z80_EX, "?", "?", "there are only EX DE,HL, EX AF,AF' and EX (SP),HL"},
    {Z80_OUT, "?", "?", "only A goes to a numbered port; other registers go to port (C)"},
    {Z80_IN, "?", "?", "only A reads a numbered port; other registers read port (C)"},
    {Z80_JP, "?", NULL, "the only jumps through a register are to (HL), (IX) and (IY)"},
    {Z80_JP, "C", "?", "a jump through a register has no condition"},
    {Z80_JP, "?", "?", "the conditions are Z, NZ, C, NC, P, M, PE and PO"},
    {Z80_JR, "C", "V", "JR has only the conditions Z, NZ, C and NC, so use JP"},
    {Z80_JR, "?", "V", "the conditions are Z, NZ, C and NC"},
    {Z80_CALL, "?", NULL, "to call through a register, CALL a JP (HL)"},
    {Z80_CALL, "?", "V", "the conditions are Z, NZ, C, NC, P, M, PE and PO"},
    {Z80_RET, "?", NULL, "its only operand is a condition: Z, NZ, C, NC, P, M, PE or PO"},
    {Z80_DJNZ, "?", "?", "DJNZ always counts with B, and takes only a label"},
    {Z80_BIT, "R", "?", "the bit's number comes first, and is a constant"},
    {Z80_SET, "R", "?", "the bit's number comes first, and is a constant"},
    {Z80_RES, "R", "?", "the bit's number comes first, and is a constant"},
};

/* "ld a 5": a register, and then more that is not an operator. */
static bool lacks_comma(const Z80Operand *operand)
{
    const Token *first = operand->first;
    return token_keyword(first)->reg && operand->end > first + 1 && first[1].operation == OP_NONE;
}

static const char *advise_on_arithmetic(const Z80Operand *operands, size_t count)
{
    const Z80Operand *last = &operands[count - 1];
    if (count == 2 && !asm_z80_operand_is(&operands[0], "a"))
        return "it always works on A";
    if (asm_z80_operand_is(last, "@"))
        return "for a constant, take the parentheses away; for memory, put the address in HL";
    if (asm_z80_operand_is(last, "*"))
        return "it reads memory only through HL, IX or IY";
    return asm_z80_operand_is(last, "W") ? "it works on 8 bits, so take one half of the pair"
                                         : NULL;
}

const char *asm_z80_advice(Z80Mnemonic mnemonic, const Z80Operand *operands, size_t count)
{
    if (count == 0)
        return "operands are missing";
    for (size_t i = 0; i < count; i++) {
        if (lacks_comma(&operands[i]))
            return "a comma is missing";
        if (asm_z80_operand_is(&operands[i], "*") && operands[i].value && !operands[i].prefix)
            return "only IX and IY take an offset";
    }
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        if (rows[i].mnemonic == mnemonic && count == (rows[i].second ? 2 : 1) &&
            asm_z80_operand_is(&operands[0], rows[i].first) &&
            (!rows[i].second || asm_z80_operand_is(&operands[1], rows[i].second)))
            return rows[i].advice;
    }
    if (asm_z80_is_arithmetic(mnemonic) || asm_z80_is_logical(mnemonic))
        return advise_on_arithmetic(operands, count);
    return asm_z80_may_stand_alone(mnemonic) ? "it takes no operands" : NULL;
}
