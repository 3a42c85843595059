/* Every refusal and warning, with its exact text. */
#include "tests/asm/cases.h"

static const AssemblyCase instruction_cases[] = {
    {"no-memory-form", NULL, " ld b,(50h)", NULL,
     "t.asm:1:2: error: 'ld b,(50h)' is not a Z80 instruction; only A and register pairs load from "
     "an address"},
    {"address-as-constant", NULL, "v equ 0C000h\n cp (v)", NULL,
     "t.asm:2:2: error: 'cp (v)' is not a Z80 instruction; for a constant, take the parentheses "
     "away; for memory, put the address in HL"},
    {"pair-copy", NULL, " ld hl,ix", NULL,
     "t.asm:1:2: error: 'ld hl,ix' is not a Z80 instruction; copy a pair with PUSH and POP"},
    {"mixed-halves", NULL, " ld ixh,l\n add ix,hl\n ld ixh,(ix+1)", NULL,
     "t.asm:1:2: error: 'ld ixh,l' is not a Z80 instruction; copy it through A\n"
     "t.asm:2:2: error: 'add ix,hl' is not a Z80 instruction; an index register adds only BC, DE, "
     "SP or itself\n"
     "t.asm:3:2: error: 'ld ixh,(ix+1)' is not a Z80 instruction; copy it through A"},
    {"short-condition", NULL, " jr pe,$", NULL,
     "t.asm:1:2: error: 'jr pe,$' is not a Z80 instruction; JR has only the conditions Z, NZ, C "
     "and NC, so use JP"},
    {"far-jump", NULL, " jr $+130\n djnz $-129", NULL,
     "t.asm:1:5: error: the jump is out of range by 1 byte; use JP\n"
     "t.asm:2:7: error: the jump is out of range by 3 bytes; use DEC B and JP NZ"},
    {"wide-values", NULL, " ld a,256\n ld hl,10000h", NULL,
     "t.asm:1:7: error: 256 does not fit in a byte\n"
     "t.asm:2:8: error: 65536 does not fit in a word"},
    {"offset", NULL, " ld a,(ix+128)", NULL,
     "t.asm:1:10: error: an offset must be from -128 to 127, not 128"},
    {"small-operands", NULL, " bit 8,a\n im 3\n rst 9\n out (c),1", NULL,
     "t.asm:1:6: error: a bit number must be from 0 to 7, not 8\n"
     "t.asm:2:5: error: the mode must be from 0 to 2, not 3\n"
     "t.asm:3:6: error: RST takes 0, 8, 10h and so on to 38h, not 9h\n"
     "t.asm:4:10: error: OUT (C) takes a register or 0"},
    {"r800-on-z80", NULL, " machine msx2\n mulub a,b", NULL,
     "t.asm:2:2: error: this is an R800 instruction, but msx2 has only a Z80; choose machine "
     "turbor"},
    {"misspelt", NULL, " djzn $", NULL,
     "t.asm:1:2: error: unknown instruction 'djzn'; did you mean 'djnz'?"},
    {"other-cpu", NULL, " lda 1", NULL,
     "t.asm:1:2: error: unknown instruction 'lda'; it is the 6502's, so add CPU 6502"},
    {"6502", NULL, " cpu 6502\n sta #1\n bne *+130\n lda ($100),y", NULL,
     "t.asm:2:2: error: 'sta #1' is not a 6502 instruction; it takes address or "
     "address,X or address,Y or (address,X) or (address),Y\n"
     "t.asm:3:6: error: the branch is out of range by 1 byte; use JMP\n"
     "t.asm:4:6: error: this form needs an address in the zero page, not $100"},
};

static const AssemblyCase name_cases[] = {
    {"near-miss", NULL, "player_x: db playr_x", NULL,
     "t.asm:1:14: error: unknown label 'playr_x'; did you mean 'player_x'?"},
    {"missing-include", NULL, " call CHPUT", NULL,
     "t.asm:1:7: error: unknown label 'CHPUT'; INCLUDE \"msx.inc\" defines it"},
    {"twice", NULL, "x: nop\nx: nop", NULL,
     "t.asm:2:1: error: 'x' is already defined\nt.asm:1:1: note: it was first defined here"},
    {"circular", NULL, "x equ y\ny equ x\n db x", NULL,
     "t.asm:2:1: error: 'y' has no value: it depends on itself or on an unknown label"},
    {"unsettled", NULL, " ds 1-x\nx:", NULL,
     "t.asm:2:1: error: the value of 'x' does not settle in 100 passes: it changes what decides "
     "it"},
    {"numeric", NULL, " jr 1f", NULL, "t.asm:1:5: error: no numeric label below for '1f'"},
};

static const AssemblyCase syntax_cases[] = {
    {"operands", NULL, " db 1+\n db (1\n db 1 2\n db \"a\n db 12g\n db 1/0", NULL,
     "t.asm:1:6: error: expected a value after '+'\n"
     "t.asm:2:6: error: expected ')' after '1'\n"
     "t.asm:3:7: error: expected the end of the statement, not '2'; put a comma before another "
     "value, or ; before a comment\n"
     "t.asm:4:5: error: this string has no closing quote\n"
     "t.asm:5:5: error: '12g' is not a number; it has a wrong digit, or does not fit in 32 bits\n"
     "t.asm:6:6: error: division by zero"},
    {"open-if", NULL, " jp x\n if 0\n if 1\n endif\nx: nop", NULL,
     "t.asm:2:2: error: this IF has no ENDIF"},
    {"open-macro", NULL, " jp x\n macro m1\nx: nop", NULL,
     "t.asm:2:2: error: this MACRO is never closed"},
    {"open-structure", NULL, " struct s\nx db", NULL, "t.asm:1:2: error: this STRUCT has no ENDS"},
    {"open-comment", NULL, " nop\n /* x\n nop", NULL,
     "t.asm:2:2: error: this comment is never closed"},
    {"stray-ends", NULL, " endif\n endm", NULL,
     "t.asm:1:2: error: this ENDIF has no IF\n"
     "t.asm:2:2: error: there is no macro or repeat for 'endm' to end"},
    {"macro-chain", NULL, " macro inner v\n ld b,(v)\n endm\n macro outer\n inner 1\n endm\n outer",
     NULL,
     "t.asm:2:2: error: 'ld b,(1)' is not a Z80 instruction; only A and register pairs load from "
     "an address\n"
     "t.asm:5:2: note: in the macro 'inner', called here\n"
     "t.asm:7:2: note: in the macro 'outer', called here"},
    {"argument-at-its-place", NULL, " macro m1 v\n db v\n endm\n m1 nowhere", NULL,
     "t.asm:4:5: error: unknown label 'nowhere'"},
    {"argument-count", NULL, " macro m1 v\n endm\n m1", NULL,
     "t.asm:3:2: error: 'm1' takes 1 argument, not 0\nt.asm:1:8: note: it is defined here"},
    {"assertion", NULL, " assert $ > 1\n assert 0, \"too big\"", NULL,
     "t.asm:1:9: error: assertion failed: $ > 1\nt.asm:2:9: error: assertion failed: too big"},
    {"no-file", NULL, " include \"none.asm\"\n call x", NULL,
     "t.asm:1:10: error: cannot find 'none.asm'; check its name, or add its folder to the include "
     "folders"},
};

static const AssemblyCase layout_cases[] = {
    {"full-bank", NULL, " mapper ascii8\n bank 1\n ds 8190\n dw 1,2,3", NULL,
     "t.asm:4:2: error: bank 1 is full: 4 bytes too many for its 8192; move some to another bank"},
    {"overlap", NULL, " mapper ascii8\n bank 1\n db 1,2\n org 6001h\n db 3", NULL,
     "t.asm:5:1: error: this overlaps other bytes at 6001h\n"
     "t.asm:3:1: note: they were put there by this line"},
    {"full-page", NULL, " defpage 0,0,2\n code\n db 1,2,3", NULL,
     "t.asm:2:2: error: page 0 is full: 1 bytes too many for its 2; move some to another page"},
    {"overlapping-parts", NULL, " code @ 0\n dw 1\n code @ 1\n db 2", NULL,
     "t.asm:3:2: error: this part overlaps another at 0001h\n"
     "t.asm:1:2: note: the other part starts here"},
    {"past-the-mark", NULL, " ds 5\n pad 3\n ds 3-$", NULL,
     "t.asm:2:6: error: the code before this is already 2 bytes past 0003h\n"
     "t.asm:3:5: error: the length is -2: what comes before is 2 bytes too long"},
    {"bytes-in-ram", NULL, " ram 0C000h\n db 1\n endram", NULL,
     "t.asm:2:2: error: address C000h is outside the output, so only DS can be used here"},
    {"com-origin", NULL, " format com\n org 200h\n ret", NULL,
     "t.asm: error: a COM file starts at 0100h, but this program starts at 0200h"},
};

static const AssemblyCase limit_cases[] = {
    {"repeat-count", NULL, " dup 2000000000\n nop\n edup", NULL,
     "t.asm:1:6: error: a repeat count must be from 0 to 1048576, not 2000000000"},
    {"nested-repeats", NULL, " dup 1000000\n dup 1000000\n edup\n edup", NULL,
     "t.asm:2:2: error: macros and repeats make more than 5000000 statements"},
    {"doubling-structure", NULL,
     " struct s0\nx db\n ends\n struct s1\nx s0\ny s0\n ends\n struct s2\nx s1\ny s1\n"
     " ends\n struct s3\nx s2\ny s2\n ends\n struct s4\nx s3\ny s3\n ends\n struct s5\n"
     "x s4\ny s4\n ends\n struct s6\nx s5\ny s5\n ends\n struct s7\nx s6\ny s6\n ends\n"
     " struct s8\nx s7\ny s7\n ends\n struct s9\nx s8\ny s8\n ends\n struct s10\nx s9\n"
     "y s9\n ends\n struct s11\nx s10\ny s10\n ends\n struct s12\nx s11\ny s11\n ends\n"
     " struct s13\nx s12\ny s12\n ends\n struct s14\nx s13\ny s13\n ends\n",
     NULL, NULL},
    {"output", NULL, " ds 7FFFFFFFh", NULL,
     "t.asm:1:2: error: the output would be larger than 64 MB"},
    {"include-cycle", NULL, "x: include \"t.asm\"", NULL,
     "t.asm:1:12: error: 't.asm' is already being read, so this include is a cycle"},
    {"runaway-macro", NULL, " macro m1\n m1\n m1\n endm\n m1", NULL, NULL},
    {"growing-argument", NULL, " macro m1 v\n m1 v+v\n endm\n m1 1", NULL, NULL},
};

static const AssemblyCase warning_cases[] = {
    {"truncation", NULL, "x equ 300\n ld a,x", "3E 2C",
     "t.asm:2:7: warning: 300 does not fit in a byte, and becomes 44 [truncation]"},
    {"fake", NULL, " ld hl,bc", "60 69",
     "t.asm:1:2: warning: the Z80 has no such instruction, so it becomes 'ld h,b : ld l,c' "
     "[fake-instruction]"},
    {"keyword-label", NULL, "ret", "",
     "t.asm:1:1: warning: 'ret' in the first column is a label; indent it to make it an "
     "instruction [keyword-label]"},
    {"parentheses", "pasmo", " ld b,(5)", "06 05",
     "t.asm:1:8: warning: this is taken as a constant, since the instruction cannot read from an "
     "address [parentheses]"},
    {"overwritten", "pasmo", " db 1,2\n org 1\n db 3", "01 03",
     "t.asm:3:1: warning: this overwrites other bytes at 0001h [overlap]\n"
     "t.asm:1:1: note: they were put there by this line"},
    {"switched-off", NULL, " nowarn fake-instruction\n ld hl,bc", "60 69", ""},
    {"compare-list", NULL, " cp b,5", "B8 FE 05",
     "t.asm:1:5: warning: this always works on A, so each operand makes an instruction of its own "
     "[operand-list]"},
    {"register-as-label", NULL, "c equ 5\n ld a,c", "79",
     "t.asm:1:1: warning: as an operand, 'c' will be the register; choose another name "
     "[keyword-label]"},
    {"macro-as-label", NULL, " macro m\n nop\n endm\nm", "",
     "t.asm:4:1: warning: 'm' in the first column is a label; indent it to make it an instruction "
     "[keyword-label]"},
    {"utf-8", NULL, " db \"é\"", "C3 A9",
     "t.asm:1:5: warning: 'é' becomes its bytes in UTF-8, which the machine shows as other "
     "characters; write the machine's code for it [encoding]"},
};

static void test_too_many_tokens(void)
{
    enum { SIGNS = 10000000 };
    g_autofree char *source = g_strnfill(SIGNS, ',');
    g_autoptr(AsmResult) result =
        asm_assemble_text("t.asm", source, &(AsmOptions){.dialect = ASM_DIALECT_KUMIKI});
    g_autofree char *messages = format_messages(result);
    g_assert_cmpstr(messages, ==,
                    "t.asm: error: the source has more than 10000000 words and signs; use INCBIN "
                    "for large data");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_assembly_cases("instruction", instruction_cases, G_N_ELEMENTS(instruction_cases));
    add_assembly_cases("name", name_cases, G_N_ELEMENTS(name_cases));
    add_assembly_cases("syntax", syntax_cases, G_N_ELEMENTS(syntax_cases));
    add_assembly_cases("layout", layout_cases, G_N_ELEMENTS(layout_cases));
    add_assembly_cases("limit", limit_cases, G_N_ELEMENTS(limit_cases));
    add_assembly_cases("warning", warning_cases, G_N_ELEMENTS(warning_cases));
    g_test_add_func("/limit/tokens", test_too_many_tokens);
    return g_test_run();
}
