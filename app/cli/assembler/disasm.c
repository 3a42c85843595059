/* kumiki disasm: prints a program as source. */
#include "asm/disasm.h"

#include <glib/gstdio.h>
#include <string.h>

#include "app/cli/assembler/commands.h"
#include "app/cli/cli.h"
#include "emu/media/mapper.h"

enum { LARGEST_FILE_MB = 64 };

/* An address may be written in any way that the assembler knows. */
static bool parse_address(const char *text, uint16_t *address)
{
    g_autofree char *source = g_strconcat(" dw ", text, NULL);
    g_autoptr(AsmResult) result =
        asm_assemble_text("address", source, &(AsmOptions){.dialect = ASM_DIALECT_KUMIKI});
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(result->bytes, &size);
    if (result->diagnostic_count > 0 || size != sizeof *address)
        return false;
    *address = bytes[0] | bytes[1] << 8;
    return true;
}

/* COM and PRG files have no signature, so their names tell. */
static void guess_from_name(const char *path, DisasmOptions *options)
{
    const char *extension = strrchr(path, '.');
    AsmFormat format;
    if (!options->format && extension && asm_format_parse(extension + 1, &format) &&
        (format == ASM_FORMAT_COM || format == ASM_FORMAT_PRG))
        options->format = format;
    if (!options->cpu && options->format == ASM_FORMAT_PRG)
        options->cpu = ASM_CPU_6502;
}

static GBytes *read_program(const char *path, GError **error)
{
    GStatBuf status;
    if (g_stat(path, &status) == 0 &&
        (!S_ISREG(status.st_mode) || status.st_size > LARGEST_FILE_MB << 20)) {
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED,
                    "%s is not a plain file of at most %d MB", path, LARGEST_FILE_MB);
        return NULL;
    }
    char *contents;
    gsize size;
    return g_file_get_contents(path, &contents, &size, error) ? g_bytes_new_take(contents, size)
                                                              : NULL;
}

static const char *detect_mapper(GBytes *program)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(program, &size);
    return size > 0 ? mapper_detect(bytes, size)->name : NULL;
}

int cli_disasm(int argc, char **argv)
{
    (void)argc;
    static const CliSyntax syntax = {
        "disasm", "FILE", "Prints a program as source that assembles back to the same bytes.", 1,
        1};
    g_autofree char *origin = NULL;
    g_autofree char *cpu = NULL;
    g_autofree char *format = NULL;
    g_autofree char *mapper = NULL;
    g_autofree char *output = NULL;
    const GOptionEntry entries[] = {
        {"org", 0, 0, G_OPTION_ARG_STRING, &origin, "Address of the first byte", "ADDRESS"},
        {"cpu", 0, 0, G_OPTION_ARG_STRING, &cpu, "z80, r800 or 6502", "NAME"},
        {"format", 0, 0, G_OPTION_ARG_STRING, &format, "raw, rom, bin, com or prg", "NAME"},
        {"mapper", 0, 0, G_OPTION_ARG_STRING, &mapper,
         "Mapper of a MegaROM, instead of detecting it", "NAME"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "Write to a file instead", "OUT"},
        {0},
    };
    g_auto(GStrv) operands = cli_parse(&syntax, entries, NULL, argv);
    if (!operands)
        return CLI_USAGE;
    DisasmOptions options = {.has_origin = origin != NULL};
    if (origin && !parse_address(origin, &options.origin))
        return cli_usage_error(
            "disasm", "'%s' is not an address; write it as 4000h, 0x4000 or 16384", origin);
    if (cpu && !asm_cpu_parse(cpu, &options.cpu))
        return cli_usage_error("disasm", "unknown CPU '%s'; there are z80, r800, 6502", cpu);
    if (format && (!asm_format_parse(format, &options.format) || options.format == ASM_FORMAT_CAS))
        return cli_usage_error("disasm", "unknown format '%s'; there are raw, rom, bin, com, prg",
                               format);
    if (mapper && !mapper_find(mapper))
        return cli_usage_error("disasm", "unknown mapper '%s'", mapper);
    guess_from_name(operands[0], &options);

    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) program = read_program(operands[0], &error);
    if (!program)
        return cli_fail(error);
    options.mapper = mapper ? mapper : detect_mapper(program);
    char *text = disasm_program(program, &options);
    g_autoptr(GBytes) source = g_bytes_new_take(text, strlen(text));
    return cli_write(output ? output : "-", source, &error) ? CLI_SUCCESS : cli_fail(error);
}
