/* The disassembler: single instructions, and whole programs that must assemble back. */
#include "asm/disasm.h"
#include "tests/asm/cases.h"
#include "tests/support/scratch.h"

enum { ORIGIN = 0x1000 };

static const char *name_chput(uint16_t address, void *unused)
{
    (void)unused;
    return address == 0xA2 ? "CHPUT" : NULL;
}

static void test_one_instruction(void)
{
    static const struct {
        AsmCpu cpu;
        uint8_t bytes[DISASM_MAX_LENGTH];
        const char *text;
        unsigned length;
        DisasmFlow flow;
    } expected[] = {
        {ASM_CPU_Z80, {0xCD, 0xA2, 0x00}, "call CHPUT", 3, DISASM_FLOW_CALL},
        {ASM_CPU_Z80, {0x20, 0xFE}, "jr nz,1000h", 2, DISASM_FLOW_JUMP},
        {ASM_CPU_Z80, {0xFD, 0x36, 0xFF, 0xA0}, "ld (iy-1),0A0h", 4, DISASM_FLOW_NEXT},
        {ASM_CPU_Z80, {0xDD, 0x66, 0x02}, "ld h,(ix+2)", 3, DISASM_FLOW_NEXT},
        {ASM_CPU_Z80, {0xDD, 0xE9}, "jp (ix)", 2, DISASM_FLOW_INDIRECT},
        {ASM_CPU_Z80, {0xDD, 0xEB}, "db 0DDh", 1, DISASM_FLOW_NEXT},
        {ASM_CPU_Z80, {0xED, 0xB0}, "ldir", 2, DISASM_FLOW_REPEAT},
        {ASM_CPU_Z80, {0xED, 0x55}, "retn", 2, DISASM_FLOW_RETURN},
        {ASM_CPU_Z80, {0xED, 0xC1}, "db 0EDh,0C1h", 2, DISASM_FLOW_NEXT},
        {ASM_CPU_R800, {0xED, 0xC1}, "mulub a,b", 2, DISASM_FLOW_NEXT},
        {ASM_CPU_6502, {0xB1, 0x20}, "lda ($20),y", 2, DISASM_FLOW_NEXT},
        {ASM_CPU_6502, {0xAD, 0x20, 0x00}, "lda @w $0020", 3, DISASM_FLOW_NEXT},
        {ASM_CPU_6502, {0x60}, "rts", 1, DISASM_FLOW_RETURN},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++) {
        DisasmInstruction instruction;
        disasm_instruction(expected[i].cpu, expected[i].bytes, ORIGIN, name_chput, NULL,
                           &instruction);
        g_assert_cmpstr(instruction.text, ==, expected[i].text);
        g_assert_cmpuint(instruction.length, ==, expected[i].length);
        g_assert_cmpint(instruction.flow, ==, expected[i].flow);
    }
}

static void test_trace(void)
{
    g_autoptr(AsmResult) rom =
        asm_assemble_text("t.asm",
                          " format rom\n ld hl,text\n call print\n ld a,(0FC9Eh)\n jr $\ntext: db "
                          "\"Hello\"\nprint: jp 0A2h",
                          NULL);
    g_autofree char *text = disasm_program(rom->bytes, &(DisasmOptions){0});
    g_assert_cmpstr(text, ==,
                    "CHPUT:  equ 00A2h\n"
                    "JIFFY:  equ 0FC9Eh\n"
                    "\n"
                    "        org 4000h\n"
                    "        db \"AB\"                         ; 4000\n"
                    "        dw start                        ; 4002\n"
                    "        dw 0000h                        ; 4004\n"
                    "        dw 0000h                        ; 4006\n"
                    "        db 00h,00h,00h,00h,00h,00h,00h,00h ; 4008\n"
                    "\n"
                    "start:\n"
                    "        ld hl,data_401B                 ; 4010\n"
                    "        call sub_4020                   ; 4013\n"
                    "        ld a,(JIFFY)                    ; 4016\n"
                    "loc_4019:\n"
                    "        jr loc_4019                     ; 4019\n"
                    "\n"
                    "data_401B:\n"
                    "        db \"Hello\"                      ; 401B\n"
                    "\n"
                    "sub_4020:\n"
                    "        jp CHPUT                        ; 4020\n"
                    "        ds 8157,00h                     ; 4023\n");
}

static void test_noise_assembles_back(void)
{
    static const size_t sizes[] = {0, 1, 2, 7, 19, 300, 5000, 70000};
    static const char *const headers[] = {"", "AB\x10\x40", "\xFE\x01\x90\xFF\xA0\x01\x90"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (unsigned round = 0; round < 120; round++) {
        size_t size = sizes[round % G_N_ELEMENTS(sizes)];
        const char *header = headers[round % G_N_ELEMENTS(headers)];
        uint8_t *data = g_malloc(size);
        for (size_t i = 0; i < size; i++)
            data[i] = i < strlen(header) ? (uint8_t)header[i] : g_rand_int(random);
        g_autoptr(GBytes) file = g_bytes_new_take(data, size);
        DisasmOptions options = {round % 5 == 0 ? ASM_CPU_6502 : ASM_CPU_R800,
                                 round % 10 == 0 ? ASM_FORMAT_PRG : ASM_FORMAT_AUTO, round % 7 == 0,
                                 g_rand_int(random), round % 2 ? "konami" : NULL};
        g_autofree char *text = disasm_program(file, &options);
        g_autoptr(AsmResult) result = asm_assemble_text("t.asm", text, NULL);
        assert_bytes(result, 0, "");
        g_assert_true(g_bytes_equal(result->bytes, file));
    }
}

static void test_command(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    scratch_write_bytes(scratch, "T.COM", "\xC3\x05\x00", 3);
    assert_contains(scratch_run(scratch, "kumiki", "disasm", "T.COM").out, "jp BDOS");
    assert_contains(scratch_run(scratch, "kumiki", "disasm", "T.COM", "--org", "0x9000").out,
                    "org 9000h");
    g_assert_cmpint(scratch_run(scratch, "kumiki", "disasm", "T.COM", "--org", "x").status, ==, 2);
    g_assert_cmpint(scratch_run(scratch, "kumiki", "disasm", "none.rom").status, ==, 1);
}

static char *disassemble(const char *source, DisasmOptions options)
{
    g_autoptr(AsmResult) program = asm_assemble_text("t.asm", source, NULL);
    assert_bytes(program, 0, "");
    char *text = disasm_program(program->bytes, &options);
    g_autoptr(AsmResult) again = asm_assemble_text("t.asm", text, NULL);
    assert_bytes(again, 0, "");
    g_assert_true(g_bytes_equal(again->bytes, program->bytes));
    return text;
}

static void test_banks(void)
{
    g_autofree char *text =
        disassemble(" mapper ascii8\n ld a,5\n ld (7000h),a\n call one\n ld a,6\n call switch\n"
                    " call two\n ld a,9\n ld hl,three\n jp far\nswitch: ld (7000h),a\n ret\n"
                    "far: ld (7800h),a\n jp (hl)\n bank 5,8000h\none: scf\n ret\n bank 6,8000h\n"
                    "two: ccf\n ret\n bank 9,0A000h\nthree: daa\n ret",
                    (DisasmOptions){.mapper = "ascii8"});
    assert_contains(text, "call sub_5_8000");
    assert_contains(text, "sub_5_8000:\n        scf");
    assert_contains(text, "sub_6_8000:\n        ccf");
    assert_contains(text, "loc_9_A000:\n        daa");
}

static void test_bank_is_put_back(void)
{
    g_autofree char *text =
        disassemble(" mapper konami\n ld a,4\n ld (6000h),a\n ld a,(0C000h)\n ld (6000h),a\n"
                    " jp 6000h\n bank 1\n cpl\n ret\n bank 7\n nop",
                    (DisasmOptions){.mapper = "konami"});
    assert_contains(text, "loc_1_6000:\n        cpl");
}

static void test_table_of_jumps(void)
{
    g_autofree char *text =
        disassemble(" format rom\n ld hl,table\n add hl,de\n ld a,(hl)\n inc hl\n ld h,(hl)\n"
                    " ld l,a\n jp (hl)\ntable: dw one,two,text\none: scf\n ret\ntwo: ccf\n ret\n"
                    "text: db \"@@@@\"",
                    (DisasmOptions){0});
    assert_contains(text, "dw sub_401F");
    assert_contains(text, "sub_4021:\n        ccf");
    assert_contains(text, "db \"@@@@\"");
}

static void test_table_after_a_call(void)
{
    g_autofree char *text = disassemble(
        " format rom\n call pick\n dw one,two\none: scf\n ret\ntwo: ccf\n ret\n"
        "pick: pop hl\n add hl,de\n ld e,(hl)\n inc hl\n ld d,(hl)\n ex de,hl\n jp (hl)",
        (DisasmOptions){0});
    assert_contains(text, "dw sub_4017");
    assert_contains(text, "sub_4019:\n        ccf");
}

/* With a label for the operand, both sizes of the instruction would be right. */
static void test_end_of_zero_page(void)
{
    g_autofree char *text =
        disassemble(" cpu 6502\n lda $FF\n rts\n ds 254,1", (DisasmOptions){.cpu = ASM_CPU_6502});
    assert_contains(text, "lda $FF");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/disasm/one-instruction", test_one_instruction);
    g_test_add_func("/disasm/trace", test_trace);
    g_test_add_func("/disasm/noise-assembles-back", test_noise_assembles_back);
    g_test_add_func("/disasm/command", test_command);
    g_test_add_func("/disasm/banks", test_banks);
    g_test_add_func("/disasm/bank-is-put-back", test_bank_is_put_back);
    g_test_add_func("/disasm/table-of-jumps", test_table_of_jumps);
    g_test_add_func("/disasm/table-after-a-call", test_table_after_a_call);
    g_test_add_func("/disasm/end-of-zero-page", test_end_of_zero_page);
    return g_test_run();
}
