/* The mistakes that beginners make, and how each one's error ends. */
#include "tests/asm/cases.h"

static const struct {
    const char *source;
    const char *advice;
} mistakes[] = {
    {" ld a,FFh", "the number is written 0FFh"},
    {" ld a,0FF", "in hexadecimal it needs an h at its end"},
    {" ld a,%102", "binary has up to 32 digits, each 0 or 1"},
    {" ld a,#0x10", "# and 0x both mean hexadecimal, so write only one"},
    {" ld a 5", "a comma is missing"},
    {" ld a;5", "it takes two operands, as in LD A,5"},
    {" ld a,hl", "the sizes differ, so load one half of the pair"},
    {" ld hl,a", "the sizes differ, so load each half of the pair"},
    {" ld (hl),(de)", "copy it through A"},
    {" ld b,(de)", "only A loads through BC or DE"},
    {" ld (de),b", "only A stores through BC or DE"},
    {" ld hl,(de)", "load one byte at a time"},
    {" ld a,(hl+1)", "only IX and IY take an offset"},
    {" ld a,b+1",
     "a register cannot be part of a value, which is worked out before the program runs"},
    {" ld hl,sp", "use LD HL,0 and ADD HL,SP"},
    {" ld 5,a", "the destination comes first, and an address needs parentheses"},
    {" ld a,0C000h", "to read that address, put it in parentheses"},
    {" add hl,5", "HL adds only BC, DE, HL or SP, so put the value in one of those"},
    {" add b,c", "it always works on A"},
    {" add bc,de", "only HL, IX and IY can take a 16-bit sum"},
    {" sub hl,5", "put the value in DE, and use OR A and SBC HL,DE"},
    {" cp hl,de", "compare pairs with OR A and SBC HL,DE"},
    {" and hl", "it works on 8 bits, so take one half of the pair"},
    {" inc (0C000h)", "put the address in HL, and use INC (HL)"},
    {" inc a,2", "INC always adds 1; ADD adds more"},
    {" push a", "the stack takes only AF, BC, DE, HL, IX and IY"},
    {" ex bc,hl", "there are only EX DE,HL, EX AF,AF' and EX (SP),HL"},
    {" out (98h),b", "only A goes to a numbered port; other registers go to port (C)"},
    {" in b,(98h)", "only A reads a numbered port; other registers read port (C)"},
    {" jp (de)", "the only jumps through a register are to (HL), (IX) and (IY)"},
    {" call hl", "to call through a register, CALL a JP (HL)"},
    {" jp zero,0", "the conditions are Z, NZ, C, NC, P, M, PE and PO"},
    {" jr nz", "a condition needs a comma and a target, as in JP nz,label"},
    {" djnz c,0", "DJNZ always counts with B, and takes only a label"},
    {" bit a,3", "the bit's number comes first, and is a constant"},
    {" neg a", "it takes no operands"},
    {" mov a,b", "the Z80's is LD"},
    {" jmp 0", "the Z80's is JP; for the 6502, add CPU 6502"},
    {" mul a,b", "the Z80 cannot multiply or divide, so shift and add"},
    {" .area _CODE", "this is for SDCC's assembler, which a project can run as its build command"},
    {" ld hl,\"Hello\"", "put it in a DB, and use its label"},
    {" db Hello", "text needs quotes"},
    {" db “Hello”", "text needs plain quotes, not curly ones"},
    {" db 1 2", "put a comma before another value, or ; before a comment"},
    {" db 1.5", "numbers are whole"},
    {" ld a,5)", "it closes nothing"},
    {" ld a,5 ' five", "a comment starts with ;"},
    {"# five", "a comment starts with ; and a directive needs no #"},
    {" #include \"msx.inc\"", "a comment starts with ; and a directive needs no #"},
    {"x 5", "a constant needs EQU, and bytes need DB"},
    {"1st: nop", "a label cannot start with a digit"},
    {"my label: nop", "a label cannot hold a space"},
    {"my-label: nop", "a label is made of letters, digits and _"},
    {" cpu 6502\n inx 1", "it takes no operand"},
    {" cpu 6502\n ld a,1", "it is the Z80's"},
    {" call chput", "INCLUDE \"msx.inc\" defines CHPUT"},
    {" m\n macro m\n endm", "a macro must be defined above its first use"},
};

static void test_advice(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++) {
        g_autoptr(AsmResult) result = asm_assemble_text("t.asm", mistakes[i].source, NULL);
        g_autofree char *messages = format_messages(result);
        if (result->diagnostic_count != 1 || !g_str_has_suffix(messages, mistakes[i].advice))
            g_test_fail_printf("'%s' gave \"%s\"", mistakes[i].source, messages);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/advice", test_advice);
    return g_test_run();
}
