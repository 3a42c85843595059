#include "tests/fuzz/fuzz.h"

#include "asm/asm.h"
#include "basic/text/charset.h"

const FuzzTarget FUZZ_TARGETS[] = {
    {"assembler", fuzz_assembler, ASM_DIALECT_COUNT + 1},
    {"disassembler", fuzz_disassembler, ASM_CPU_COUNT * 2},
    {"megarom", fuzz_megarom, FUZZ_MAPPERS},
    {"basic-file", fuzz_basic_file, CHARSET_VIC_1001 + 1},
    {"text-file", fuzz_text_file, 1},
    {"project", fuzz_project, 1},
    {"symbols", fuzz_symbols, 1},
    {"script", fuzz_script, 1},
    {"expression", fuzz_expression, MACHINE_MODEL_COUNT},
    {"rom", fuzz_rom, MACHINE_MODEL_COUNT},
    {"prg", fuzz_prg, MACHINE_MODEL_COUNT},
    {"d64", fuzz_d64, 1},
    {"dsk", fuzz_dsk, 1},
    {"dos", fuzz_dos, FUZZ_DOS_VERSIONS},
    {"dos-shell", fuzz_dos_shell, FUZZ_DOS_VERSIONS},
    {"disk-basic", fuzz_disk_basic, FUZZ_DOS_VERSIONS},
    {"vic-drive", fuzz_vic_drive, 1},
    {"tape", fuzz_tape, 1},
    {"tape-basic", fuzz_tape_basic, FUZZ_TAPE_COMMANDS},
    {"png", fuzz_png, MACHINE_MODEL_COUNT},
    {"code", fuzz_code, MACHINE_MODEL_COUNT},
    {"ports", fuzz_ports, MACHINE_TURBOR + 1},
    {"basic-program", fuzz_basic_program, MACHINE_MODEL_COUNT},
    {"services", fuzz_services, MACHINE_MODEL_COUNT},
    {NULL, NULL, 0},
};

void fuzz_run(const FuzzTarget *target, const uint8_t *data, size_t size, unsigned variant,
              Scratch *scratch)
{
    /* A copy of just this size lets the sanitizer see any read beyond it. */
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(GString) text = g_string_new_len((const char *)data, size);

    target->run(&(FuzzInput){data, size, bytes, text->str, variant, scratch});
}

char *fuzz_store(const FuzzInput *input, const char *name)
{
    char *path = g_build_filename(input->scratch->folder, name, NULL);

    g_assert_true(g_file_set_contents_full(path, input->text, input->size, G_FILE_SET_CONTENTS_NONE,
                                           0666, NULL));
    return path;
}

void fuzz_assert_same(GBytes *found, GBytes *expected)
{
    g_assert_nonnull(found);
    g_assert_cmpmem(g_bytes_get_data(found, NULL), g_bytes_get_size(found),
                    g_bytes_get_data(expected, NULL), g_bytes_get_size(expected));
}

uint8_t fuzz_take_byte(FuzzReader *reader)
{
    return reader->next < reader->end ? *reader->next++ : 0;
}

uint16_t fuzz_take_word(FuzzReader *reader)
{
    uint8_t low = fuzz_take_byte(reader);

    return low | fuzz_take_byte(reader) << 8;
}
