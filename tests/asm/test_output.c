/* Output formats, banks, files on disk, the source map, and the command. */
#include "tests/asm/cases.h"
#include "tests/support/scratch.h"

static AsmResult *assemble(const char *source)
{
    return asm_assemble_text("t.asm", source, &(AsmOptions){.cross_reference = true});
}

static const AssemblyCase format_cases[] = {
    {"bload", NULL, " format bin\n org 9000h\n entry go\n nop\ngo: ret",
     "FE 00 90 01 90 01 90 00 C9", ""},
    {"own-bload-header", NULL, " format bin\n db 0FEh\n dw 9000h,9000h,9000h\n org 9000h\n ret",
     "FE 00 90 00 90 00 90 C9", ""},
    {"com", NULL, " format com\n dw $", "00 01", ""},
    {"tape", NULL, " format cas,\"GAME\"\n org 9000h\n ret",
     "1F A6 DE BA CC 13 7D 74 D0 D0 D0 D0 D0 D0 D0 D0 D0 D0 47 41 4D 45 20 20 "
     "1F A6 DE BA CC 13 7D 74 00 90 00 90 00 90 C9",
     ""},
    {"prg", NULL, " cpu 6502\n format prg\n org $1234\n rts", "34 12 60", ""},
    {"sys-line", NULL, " cpu 6502\n format prg,sys\ngo: jmp go",
     "01 10 0B 10 0A 00 9E 34 31 30 39 00 00 00 4C 0D 10", ""},
    {"sys-line-before-origin", NULL, " cpu 6502\n format prg,sys\n org $100E\n rts",
     "01 10 0B 10 0A 00 9E 34 31 31 30 00 00 00 00 60", ""},
};

static void test_rom_header(void)
{
    g_autoptr(AsmResult) bare = assemble(" format rom\n machine msx1\ngo: jp go");
    assert_bytes(bare, 0, "41 42 10 40 00 00 00 00 00 00 00 00 00 00 00 00 C3 10 40");
    g_assert_cmpuint(g_bytes_get_size(bare->bytes), ==, 8192);
    g_assert_cmpstr(bare->machine, ==, "msx1");
    g_assert_cmphex(bare->entry_address, ==, 0x4010);

    g_autoptr(AsmResult) with_room = assemble(" format rom\n org 8020h\n ret");
    assert_bytes(with_room, 0, "41 42 20 80");
    assert_bytes(with_room, 0x20, "C9");
    g_assert_cmphex(with_room->load_address, ==, 0x8000);

    g_autoptr(AsmResult) own = assemble(" format rom\n db \"AB\"\n dw 4004h\n ds 4000h");
    assert_bytes(own, 0, "41 42 04 40");
    g_assert_cmpuint(g_bytes_get_size(own->bytes), ==, 32768);
}

static void test_format_is_recognised(void)
{
    g_autoptr(AsmResult) rom = assemble(" org 4000h\n db \"AB\"\n dw 4004h");
    g_assert_cmpint(rom->format, ==, ASM_FORMAT_ROM);
    g_assert_cmpuint(g_bytes_get_size(rom->bytes), ==, 4);
    g_autoptr(AsmResult) com = assemble(" org 100h\n ret");
    g_assert_cmpint(com->format, ==, ASM_FORMAT_COM);
}

static void test_multiply_chooses_turbo_r(void)
{
    g_autoptr(AsmResult) result = assemble(" mulub a,b");
    g_assert_cmpstr(result->machine, ==, "turbor");
    g_assert_cmpint(result->cpu, ==, ASM_CPU_R800);
}

static void test_asmsx_tape(void)
{
    g_autoptr(AsmResult) result = assemble(".org 9000h\n.basic\n.cas \"GO\"\nret");
    assert_bytes(result, 0, "FE 00 90 00 90 00 90 C9");
    g_assert_cmpuint(result->other_output_count, ==, 1);
    g_assert_cmpstr(result->other_outputs[0].name, ==, "t.cas");
    g_autofree char *tape = format_hex(result->other_outputs[0].bytes, 17, SIZE_MAX);
    g_assert_cmpstr(tape, ==, "D0 47 4F 20 20 20 20 1F A6 DE BA CC 13 7D 74 00 90 00 90 00 90 C9");
}

static void test_banks(void)
{
    g_autoptr(AsmResult) result =
        assemble(" mapper konami-scc\n ld a,bank far\n db :far\n dw far\n"
                 " bank 5,0A000h\n nop\n bank 0\n db 1\n bank 5\nfar: ret");
    assert_bytes(result, 0x10, "3E 05 05 01 A0 01");
    assert_bytes(result, 5 * 0x2000, "00 C9");
    g_assert_cmpuint(g_bytes_get_size(result->bytes), ==, 65536);
    g_assert_cmpstr(result->mapper, ==, "konami-scc");
    g_assert_cmpuint(result->bank_count, ==, 2);
    g_assert_cmpuint(result->banks[0].used, ==, 22);
    g_assert_cmphex(result->banks[1].address, ==, 0xA000);
    g_assert_cmpuint(asm_result_span_at_address(result, 5, 0xA001)->line, ==, 10);
    g_assert_null(asm_result_span_at_address(result, 4, 0xA001));
}

static void test_large_rom(void)
{
    g_autoptr(AsmResult) result = assemble(" mapper neo16\n dw bank far\n bank 300\nfar: db 7");
    assert_bytes(result, 0x10, "2C 01");
    assert_bytes(result, 300 * 0x4000, "07");
    g_assert_cmpuint(g_bytes_get_size(result->bytes), ==, 8 << 20);
}

static void test_asmsx_roms(void)
{
    g_autoptr(AsmResult) plain =
        assemble(".page 1\n.rom\n.start go\nnop\ngo: .search\n.page 3\nv: ds 9");
    assert_bytes(plain, 0, "41 42 11 40");
    assert_bytes(plain, 0x11 + 26, "26 80 CD 24 00");
    g_assert_cmpuint(g_bytes_get_size(plain->bytes), ==, 8192);

    g_autoptr(AsmResult) mega =
        assemble(".megarom ascii8\n.select 2 at 8000h\n.subpage 2 at 8000h\ndw $");
    assert_bytes(mega, 0x10, "F5 3E 02 32 00 70 F1");
    assert_bytes(mega, 0x4000, "00 80");
    g_assert_cmpuint(g_bytes_get_size(mega->bytes), ==, 3 * 8192);
}

static void test_source_map(void)
{
    g_autoptr(AsmResult) result = assemble(
        " format bin\n org 9000h\n macro m1\n ld a,(ix+1)\n ret z\n endm\ngo: m1\n db 1,2");
    size_t count;
    const AsmSpan *const *spans = asm_result_line_spans(result, 0, 7, &count);
    g_assert_cmpuint(count, ==, 2);
    g_assert_cmpuint(spans[0]->line, ==, 4);
    g_assert_cmpuint(spans[0]->offset, ==, 7);
    g_assert_cmpstr(result->expansions[spans[0]->expansion].macro, ==, "m1");
    g_assert_cmpuint(spans[1]->cycles.shortest, ==, 6);
    g_assert_cmpuint(spans[1]->cycles.longest, ==, 12);
    g_assert_true(asm_result_span_at_address(result, ASM_NO_BANK, 0x9002) == spans[0]);
    g_assert_cmpint(asm_result_span_at_offset(result, 12)->kind, ==, ASM_SPAN_DATA);
    g_assert_null(asm_result_span_at_offset(result, 13));
    g_assert_cmpstr(asm_result_label_before(result, ASM_NO_BANK, 0x9004)->name, ==, "go");
}

static void test_cycles(void)
{
    static const struct {
        const char *source;
        unsigned z80;
        unsigned r800;
    } expected[] = {
        {" nop", 5, 1},         {" ld hl,1", 11, 3},      {" call 1", 18, 5},
        {" ld ix,1", 16, 4},    {" ld a,(ix+1)", 21, 5},  {" ld (ix+1),2", 21, 5},
        {" inc (iy+1)", 25, 7}, {" bit 0,(ix+1)", 22, 5}, {" rl (ix+1)", 25, 7},
        {" ldir", 23, 4},       {" djnz $", 14, 3},       {" ld ixh,b", 10, 2},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_autoptr(AsmResult) result = assemble(expected[i].source);
        g_assert_cmpuint(result->spans[0].cycles.longest, ==, expected[i].z80);
        g_assert_cmpuint(result->spans[0].r800_cycles.longest, ==, expected[i].r800);
    }
}

static void test_6502_branch_cycles(void)
{
    g_autoptr(AsmResult) result = assemble(" cpu 6502\n org $10FC\n bne *\n bne *");
    g_assert_cmpuint(result->spans[0].cycles.longest, ==, 3);
    g_assert_cmpuint(result->spans[1].cycles.longest, ==, 4);
}

static void test_listing_and_symbols(void)
{
    g_autoptr(AsmResult) result =
        assemble(" org 4000h\n macro m1\n.x: jr nz,.x\n endm\ngo: m1\n.y: db 1,2,3,4,5");
    g_autofree char *listing = asm_result_format_listing(result);
    g_assert_cmpstr(listing, ==,
                    "; t.asm\n"
                    "    1                            org 4000h\n"
                    "    2                            macro m1\n"
                    "    3                           .x: jr nz,.x\n"
                    "    4                            endm\n"
                    "    5                           go: m1\n"
                    "    3+ 4000  20 FE       13/8   .x: jr nz,.x\n"
                    "    6  4002  01 02 03 04        .y: db 1,2,3,4,5\n"
                    "       4006  05\n");
    g_autofree char *symbols = asm_result_format_symbols(result);
    g_assert_cmpstr(symbols, ==, "go: equ 04000h\ngo.y: equ 04002h\n");
}

static void test_windows_files(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    scratch_write(scratch, "Lib/Text.INC", "\xEF\xBB\xBF db \"\xC3\xA9\"\r\n\x1A junk");
    scratch_write(scratch, "Lib/kanji.inc", " db \"\x95\x5C\",1 ; \x95\x5C\r db 2");
    scratch_write(scratch, "Lib/new.bin", "abcd");
    const char *path = scratch_write(
        scratch, "main.asm",
        " include \"lib\\text.inc\"\n include LIB/KANJI.INC\n incbin \"lib\\new.bin\",1,2");
    g_autoptr(AsmResult) result = asm_assemble(path, NULL);
    assert_bytes(result, 0, "C3 A9 95 5C 01 02 62 63");
    const AsmSpan *span = asm_result_span_at_offset(result, 7);
    g_assert_cmpint(span->incbin_file, ==,
                    asm_result_find_file(result, scratch_path(scratch, "Lib/new.bin")));
    g_assert_cmpuint(span->incbin_offset, ==, 1);
}

static void test_nested_include(void)
{
    static const char *const expected[][2] = {
        {"sjasmplus", "01"}, {"sjasm", "01"},  {"compass", "01"}, {"glass", "01"},
        {"asmsx", "01"},     {"tniasm", "02"}, {"pasmo", "02"},   {"z80asm", "02"},
    };
    g_autoptr(Scratch) scratch = scratch_new();
    scratch_write(scratch, "lib/outer.asm", " include \"inner.asm\"");
    scratch_write(scratch, "lib/inner.asm", " db 1");
    scratch_write(scratch, "inner.asm", " db 2");
    const char *path = scratch_write(scratch, "main.asm", " include \"lib/outer.asm\"");
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++) {
        AsmOptions options = {0};
        asm_dialect_parse(expected[i][0], &options.dialect);
        g_autoptr(AsmResult) result = asm_assemble(path, &options);
        assert_bytes(result, 0, expected[i][1]);
    }
}

static GBytes *read_buffer(const char *path, void *text)
{
    return g_str_has_suffix(path, "unsaved.asm") ? g_bytes_new(text, strlen(text)) : NULL;
}

static void test_buffers_and_defines(void)
{
    AsmOptions options = {
        .read = read_buffer,
        .read_data = " ifdef FLAG\n ld REG,LEVEL\n endif",
        .defines = (const char *[]){"FLAG", "LEVEL=$10", "REG=b", NULL},
    };
    g_autoptr(AsmResult) result = asm_assemble_text("t.asm", " include \"unsaved.asm\"", &options);
    assert_bytes(result, 0, "06 10");
}

static void test_command_links_modules(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    scratch_write(scratch, "a.mac", " .z80\n extrn two\nx: call one##\n jp two\n end");
    scratch_write(scratch, "b.mac", " .z80\n public two\nx: nop\none:: ret\ntwo: jr x\n end");
    CommandResult run = scratch_run(scratch, "kumiki", "asm", "a.mac", "b.mac", "-o", "a.com");
    g_assert_cmpstr(run.err, ==, "");
    size_t size;
    const char *bytes = scratch_read(scratch, "a.com", &size);
    g_assert_cmpmem(bytes, size, "\xCD\x07\x01\xC3\x08\x01\x00\xC9\x18\xFC", 10);
}

static void test_public_name_in_a_module(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *modules[] = {scratch_write(scratch, "b.mac", " module lib\nrun:: ret\n endmod"),
                             NULL};
    g_autoptr(AsmResult) result =
        asm_assemble_text("a.mac", " jp lib.run##", &(AsmOptions){.modules = modules});
    assert_bytes(result, 0, "C3 03 01 C9");
}

static void test_update(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    scratch_write(scratch, "old.bin", "ABCDEF");
    const char *source =
        scratch_write(scratch, "t.asm",
                      " update old.bin\n defpage 0,4000h,4\n defpage 1,8000h,16\n page 0\n code @ "
                      "4001h\n db 1\n page 1\n code @ 8003h\n db 2");
    g_autoptr(AsmResult) result = asm_assemble(source, NULL);
    assert_bytes(result, 0, "41 01 43 44 45 46 00 02");
    g_assert_cmpuint(g_bytes_get_size(result->bytes), ==, 8);
}

static void test_command_outputs(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    scratch_write(scratch, "t.asm", " output one\ngo: db N\n output ../two.bin\n db \"2\"");
    CommandResult run = scratch_run(scratch, "kumiki", "asm", "t.asm", "-DN=49", "-o", "t.bin",
                                    "--sym", "t.sym", "-v");
    g_assert_cmpstr(run.err, ==, "t.asm: dialect sjasmplus, format raw, 1 bytes\n");
    g_assert_cmpstr(scratch_read(scratch, "t.bin", NULL), ==, "1");
    g_assert_cmpstr(scratch_read(scratch, "two.bin", NULL), ==, "2");
    assert_contains(scratch_read(scratch, "t.sym", NULL), "go: equ 00000h\n");
}

static void test_command_failures(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    scratch_write(scratch, "bad.asm", " ld a,");
    scratch_write(scratch, "good.asm", " nop");
    scratch_write(scratch, "t.bin", "kept");
    g_assert_cmpint(scratch_run(scratch, "kumiki", "asm", "bad.asm", "-o", "t.bin").status, ==, 1);
    g_assert_cmpstr(scratch_read(scratch, "t.bin", NULL), ==, "kept");
    CommandResult missing = scratch_run(scratch, "kumiki", "asm", "none.asm", "-o", "t.bin");
    g_assert_cmpint(missing.status, ==, 1);
    assert_contains(missing.err, "none.asm: error: cannot read it");
    g_assert_cmpint(scratch_run(scratch, "kumiki", "asm", "good.asm", "-o", "good.asm").status, ==,
                    1);
    g_assert_cmpstr(scratch_read(scratch, "good.asm", NULL), ==, " nop");
    g_assert_cmpint(
        scratch_run(scratch, "kumiki", "asm", "good.asm", "-o", "x", "--dialect", "x").status, ==,
        2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_assembly_cases("format", format_cases, G_N_ELEMENTS(format_cases));
    g_test_add_func("/format/rom-header", test_rom_header);
    g_test_add_func("/format/recognised", test_format_is_recognised);
    g_test_add_func("/format/multiply-chooses-turbo-r", test_multiply_chooses_turbo_r);
    g_test_add_func("/format/asmsx-tape", test_asmsx_tape);
    g_test_add_func("/banks/any-order", test_banks);
    g_test_add_func("/banks/large", test_large_rom);
    g_test_add_func("/banks/asmsx", test_asmsx_roms);
    g_test_add_func("/map/both-ways", test_source_map);
    g_test_add_func("/map/cycles", test_cycles);
    g_test_add_func("/map/6502-branch-cycles", test_6502_branch_cycles);
    g_test_add_func("/map/listing-and-symbols", test_listing_and_symbols);
    g_test_add_func("/files/windows", test_windows_files);
    g_test_add_func("/files/nested-include", test_nested_include);
    g_test_add_func("/files/buffers-and-defines", test_buffers_and_defines);
    g_test_add_func("/command/links-modules", test_command_links_modules);
    g_test_add_func("/command/outputs", test_command_outputs);
    g_test_add_func("/command/failures", test_command_failures);
    g_test_add_func("/link/public-name-in-a-module", test_public_name_in_a_module);
    g_test_add_func("/files/update", test_update);
    return g_test_run();
}
