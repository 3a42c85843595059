/* Our own dialect. */
#include "tests/asm/cases.h"

static const AssemblyCase expression_cases[] = {
    {"numbers", NULL, " db 10,10d,0Ah,0xA,$A,#A,1010b,%1010,0b1010,12o,12q,&hA,1_0",
     "0A 0A 0A 0A 0A 0A 0A 0A 0A 0A 0A 0A 0A", ""},
    {"characters", NULL, " db 'A',\"B\"+1,'it''s',\"\\t\\\"\\x41\"\n dw 'AB'",
     "41 43 69 74 27 73 09 22 41 42 41", ""},
    {"precedence", NULL, " db 1+2*3,(1+2)*3,1<<2+1,7&3|8,-2*-3,7 % 4,7 mod 4,2**5",
     "07 09 08 0B 06 03 03 20", ""},
    {"comparisons", NULL, " db 1<2,2<=1,1==1,1=2,1!=2,1&&0,1||0,!5,~80h,3<?2,3>?2",
     "FF 00 FF 00 FF 00 FF 00 7F 02 03", ""},
    {"halves", NULL, " db high 1234h,low 1234h,high(1234h+100h)", "12 34 13", ""},
    {"operator-words-as-labels", NULL, "low equ 3\nabs equ 4\n db low,low+1,abs,abs(-5)",
     "03 04 04 05", ""},
    {"thirty-two-bits", NULL, " dd 12345678h,-1>>>28,80000000h/-1",
     "78 56 34 12 0F 00 00 00 00 00 00 80", ""},
    {"address", NULL, " org 100h\n nop\n jr $\n dw $", "00 18 FE 03 01", ""},
};

static const AssemblyCase label_cases[] = {
    {"forward-chain", NULL, " dw k1\nk1 equ k2+1\nk2 equ k3+1\nk3 equ k4+1\nk4 equ 1", "04 00", ""},
    {"size-decides-address", NULL, " ds size\nfirst: db 1,2\nlast:\nsize equ last-first\n db last",
     "00 00 01 02 04", ""},
    {"locals", NULL, "one: nop\n.x: jr .x\ntwo: nop\n.x: db .x,one.x", "00 18 FE 00 04 01", ""},
    {"numeric", NULL, "1: jr 1f\n1: jr 1b\n ld a,1b\n dw 1_b", "18 00 18 FE 3E 01 02 00", ""},
    {"modules", NULL, "x equ 1\n module m\n db x,@x\nx equ 2\n endmodule\n db x,m.x", "02 01 01 02",
     ""},
    {"variables", NULL, "n = 1\n db n\nn = n+1\n db n", "01 02", ""},
    {"named-like-registers", NULL, "p: nop\nf equ 5\n jp p\n jp p,p\n ld a,f\n ld a,i",
     "00 C3 00 00 F2 00 00 3E 05 ED 57", ""},
    {"indented", NULL, "  here: nop\n jr here", "00 18 FD", ""},
    {"built-in", NULL, " include \"msx.inc\"\n include \"BIOS.INC\"\n call CHPUT\n ld a,(JIFFY)",
     "CD A2 00 3A 9E FC", ""},
    {"own-name-beats-built-in", NULL, " include \"msx.inc\"\n call CLS\nCLS: ret", "CD 03 00 C9",
     ""},
};

static const AssemblyCase directive_cases[] = {
    {"data", NULL,
     " db 1,\"ab\"\n dw 1234h\n dz \"c\"\n dc \"de\"\n d24 1\n dh \"0aFF\"\n dg ##....#.",
     "01 61 62 34 12 63 00 64 E5 01 00 00 0A FF C2", ""},
    {"space", NULL, " ds 2\n ds 1,7\n align 4,9\n pad 6,8", "00 00 07 09 08 08", ""},
    {"phase", NULL, " org 10h\n phase 0C000h\nx: dw x\n dephase\n dw $", "00 C0 12 00", ""},
    {"ram", NULL,
     " ld a,(b2)\n ram 0E000h\nb1: ds 2\nb2: db ?\n endram\n ram\nb3: dw\n endram\n dw b3,$",
     "3A 02 E0 03 E0 03 00", ""},
    {"map", NULL, " map 0C000h\nv1 # 2\nv2 # 1\n dw v2", "02 C0", ""},
    {"conditions", NULL,
     " if 0\n junk\"\n if 1\n else\n endif\n elseif later\n db 1\n else\n db 2\n endif\n"
     "later equ 1",
     "01", ""},
    {"ifdef", NULL, "x equ 1\n ifdef x\n db 1\n endif\n ifndef y\n db 2\n endif\ny equ 1", "01 02",
     ""},
    {"ifused", NULL, " call used\n ifused used\nused: ret\n endif\n ifused idle\nidle: nop\n endif",
     "CD 03 00 C9", ""},
    {"repeats", NULL, " dup 2,i1\n db i1\n edup\n .2 nop\n rept 2 : inc a : endr",
     "00 01 00 00 3C 3C", ""},
    {"while", NULL, "n = 0\n while n < 3\n db n\nn = n+1\n endw", "00 01 02", ""},
    {"statements", NULL, "x: ld a,1 : inc a // note\n /* two\n lines */ ret", "3E 01 3C C9", ""},
    {"defines", NULL, " define REG b\n define TWO 1+1\n ld REG,TWO*2\n undefine TWO\nTWO db TWO",
     "06 03 02", ""},
    {"arrays", NULL, " defarray list 5,6\n defarray+ list 7\n db list[2],list[#]", "07 03", ""},
    {"end", NULL, " nop\n end\n junk", "00", ""},
    {"device", NULL,
     " device noslot64k\n org 10h\n db 1,2\n org 14h\n db {b 11h}\n savebin \"x\",10h,5",
     "01 02 00 00 02", ""},
};

static const AssemblyCase macro_cases[] = {
    {"both-headings", NULL, " macro one v\n db v\n endm\ntwo macro v\n one v+1\n endm\n two 1",
     "02", ""},
    {"own-locals", NULL, " macro wait\n.x djnz .x\n endm\n wait\n wait", "10 FE 10 FE", ""},
    {"lists", NULL, " macro bytes list\n db list\n endm\n bytes <1,2>", "01 02", ""},
    {"parts-of-words", NULL, " macro item n\nitem_n db n\n endm\n item 1\n item 2\n db item_2",
     "01 02 01", ""},
    {"recursion", NULL, " macro down n\n if n\n db n\n down n-1\n endif\n endm\n down 3",
     "03 02 01", ""},
    {"wrapping-an-instruction", NULL, " macro halt\n ei\n halt\n endm\n halt\n @halt", "FB 76 76",
     ""},
    {"defining-a-macro", NULL,
     " macro make name,v\n macro name\n db v\n endm\n endm\n make five,5\n five", "05", ""},
};

static const AssemblyCase structure_cases[] = {
    {"offsets", NULL, " struct P\nx db\ny dw\nz ds 3\n ends\n db P.x,P.y,P.z,P", "00 01 03 06", ""},
    {"instances", NULL, " struct P\nx db 1\ny dw 2\n ends\np1 P\np2 P ,7\n db p2.y",
     "01 02 00 01 07 00 04", ""},
    {"nested", NULL,
     " struct P\nx db 1\ny db 2\n ends\n struct L\nfrom P\nto P 3\n ends\nl1 L {{5},{,6}}\n"
     " db l1.to.y,L.to",
     "05 02 03 06 03 02", ""},
    {"text", NULL, " struct N\nname text 3,{\"a\"}\n ends\n N\n N \"xyz\"", "61 61 61 78 79 7A",
     ""},
    {"in-ram", NULL,
     " struct P\nx db 1\ny db 2\n ends\n ram 0C000h\np1 P\n endram\np2 P = 0D000h\n"
     " dw p1.y,p2.y",
     "01 C0 01 D0", ""},
};

static const AssemblyCase instruction_cases[] = {
    {"optional-a", NULL, " add 5\n sub a,b\n cp a,(hl)", "C6 05 90 BE", ""},
    {"spellings", NULL, " jp hl\n ex af,af\n ex hl,de\n in (c)\n ld a,[ix]\n sli b\n ld hx,1",
     "E9 08 EB ED 70 DD 7E 00 CB 30 DD 26 01", ""},
    {"lists", NULL, " push bc,de\n ld a,b,c,d", "C5 D5 78 4A", ""},
    {"grouping", NULL, " ld a,(2+3)*2\n ld hl,(1)+(2)\n jp (5)", "3E 0A 21 03 00 C3 05 00", ""},
    {"farthest-jumps", NULL, " jr $+129\n jr $-126\n ld a,(ix-128)", "18 7F 18 80 DD 7E 80", ""},
    {"multiplies", NULL, " mulub a,b\n mulub a,e\n muluw hl,bc\n muluw hl,sp",
     "ED C1 ED D9 ED C3 ED F3", ""},
};

static const AssemblyCase m6502_cases[] = {
    {"zero-page", NULL,
     " cpu 6502\n lda later\n lda @w later\n ldx later,y\n lda later,y\nlater = $10",
     "A5 10 AD 10 00 B6 10 B9 10 00", ""},
    {"immediates", NULL, " cpu 6502\n lda #10\n lda #$10\n lda #<$1234+1\n lda #>$1234\n lda #%11",
     "A9 0A A9 10 A9 35 A9 12 A9 03", ""},
    {"indirect", NULL,
     " cpu 6502\n lda ($10),y\n lda ($10,x)\n jmp ($1234)\n lda (1+2)*3\n asl\n asl a",
     "B1 10 A1 10 6C 34 12 A5 09 0A 0A", ""},
    {"star", NULL, " machine vic20\n *= $1000\n bne *\n .word *\n *= $1005\n .byte 1",
     "D0 FE 02 10 00 01", ""},
};

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_assembly_cases("expression", expression_cases, G_N_ELEMENTS(expression_cases));
    add_assembly_cases("label", label_cases, G_N_ELEMENTS(label_cases));
    add_assembly_cases("directive", directive_cases, G_N_ELEMENTS(directive_cases));
    add_assembly_cases("macro", macro_cases, G_N_ELEMENTS(macro_cases));
    add_assembly_cases("structure", structure_cases, G_N_ELEMENTS(structure_cases));
    add_assembly_cases("instruction", instruction_cases, G_N_ELEMENTS(instruction_cases));
    add_assembly_cases("m6502", m6502_cases, G_N_ELEMENTS(m6502_cases));
    return g_test_run();
}
