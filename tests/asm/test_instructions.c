/* Every opcode, through the disassembler and back: by our assembler, and by other people's. */
#include "asm/disasm.h"
#include "tests/asm/cases.h"
#include "tests/support/scratch.h"

enum { ORIGIN = 0x1000 };

typedef struct {
    AsmCpu cpu;
    const char *unknown; /* a pattern of the instructions that the assembler lacks */
    unsigned count;      /* of those that are left */
    const char *heading;
    const char *command[8]; /* reads all.asm and writes all.bin */
} Peer;

static const Peer kumiki_z80 = {
    ASM_CPU_R800, "^$", 1147, " org 1000h\n", {"kumiki", "asm", "all.asm", "-o", "all.bin"}};
static const Peer pasmo = {ASM_CPU_Z80,
                           "\\(i[xy].*\\),[a-l]$(?<!^ld.{9})|in f|,0$",
                           798,
                           " org 1000h\n",
                           {"pasmo", "all.asm", "all.bin"}};
/* It has the halves of IX and IY too, but assembles "add a,ixh" as "add a,ixl". */
static const Peer z80asm = {ASM_CPU_Z80,
                            "i[xy][hl]|sll|\\(i[xy].*\\),[a-l]$(?<!^ld.{9})",
                            698,
                            " org 1000h\n",
                            {"z80asm", "all.asm", "-o", "all.bin"}};
static const Peer kumiki_6502 = {ASM_CPU_6502,
                                 "^$",
                                 221,
                                 " cpu 6502\n org $1000\n",
                                 {"kumiki", "asm", "all.asm", "-o", "all.bin"}};
static const Peer tass = {ASM_CPU_6502,
                          "^$",
                          221,
                          "* = $1000\n",
                          {"64tass", "-q", "-i", "-b", "all.asm", "-o", "all.bin"}};

static void add_form(const Peer *peer, const uint8_t *bytes, GString *source, GByteArray *expected,
                     unsigned *count)
{
    DisasmInstruction instruction;
    disasm_instruction(peer->cpu, bytes, ORIGIN + expected->len, NULL, NULL, &instruction);
    if (!instruction.is_exact || g_str_has_prefix(instruction.text, "db ") ||
        g_regex_match_simple(peer->unknown, instruction.text, 0, 0))
        return;
    g_string_append_printf(source, " %s\n", instruction.text);
    g_byte_array_append(expected, bytes, instruction.length);
    (*count)++;
}

static bool is_prefix(unsigned opcode)
{
    return opcode == 0xCB || opcode == 0xDD || opcode == 0xED || opcode == 0xFD;
}

static void test_all_forms(const void *data)
{
    const Peer *peer = data;
    g_autofree char *program = g_find_program_in_path(peer->command[0]);
    if (!program && !g_str_equal(peer->command[0], "kumiki")) {
        g_test_skip_printf("%s is not installed", peer->command[0]);
        return;
    }
    g_autoptr(GString) source = g_string_new(peer->heading);
    g_autoptr(GByteArray) expected = g_byte_array_new();
    unsigned count = 0;
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        const uint8_t forms[][DISASM_MAX_LENGTH] = {
            {opcode, 0x34, 0x12},       {0xDD, opcode, 0x05, 0x12},
            {0xFD, opcode, 0xFB, 0x12}, {0xCB, opcode},
            {0xED, opcode, 0x34, 0x12}, {0xDD, 0xCB, 0x05, opcode},
            {0xFD, 0xCB, 0xFB, opcode},
        };
        bool is_z80 = peer->cpu != ASM_CPU_6502;
        for (size_t i = is_z80 && is_prefix(opcode) ? 3 : 0; i < (is_z80 ? G_N_ELEMENTS(forms) : 1);
             i++)
            add_form(peer, forms[i], source, expected, &count);
    }
    g_assert_cmpuint(count, ==, peer->count);

    g_autoptr(Scratch) scratch = scratch_new();
    scratch_write(scratch, "all.asm", source->str);
    CommandResult run = scratch_runv(scratch, peer->command);
    g_assert_cmpstr(run.status == 0 ? "" : run.err, ==, "");
    size_t size;
    const char *bytes = scratch_read(scratch, "all.bin", &size);
    g_assert_cmpmem(bytes, size, expected->data, expected->len);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/forms/z80/kumiki", &kumiki_z80, test_all_forms);
    g_test_add_data_func("/forms/z80/pasmo", &pasmo, test_all_forms);
    g_test_add_data_func("/forms/z80/z80asm", &z80asm, test_all_forms);
    g_test_add_data_func("/forms/6502/kumiki", &kumiki_6502, test_all_forms);
    g_test_add_data_func("/forms/6502/64tass", &tass, test_all_forms);
    return g_test_run();
}
