/* `kumiki export`. */
#include <stdio.h>
#include <string.h>

#include "app/cli/cli.h"
#include "app/cli/commands.h"
#include "app/session/export/export.h"
#include "emu/media/tape/tape_file.h"

static const char *extension_of(const char *path)
{
    const char *dot = strrchr(path, '.');

    return dot ? dot + 1 : "";
}

int cli_export(G_GNUC_UNUSED int argc, char **argv)
{
    static const CliSyntax syntax = {"export", "[FILE|PROJECT] -o OUT",
                                     "Make a ROM, a bootable disk or a tape for a real MSX.", 0, 1};
    g_autofree char *output = NULL;
    g_autofree char *format = NULL;
    int baud = TAPE_USUAL_BAUD;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "The file to make", "OUT"},
        {"format", 0, 0, G_OPTION_ARG_STRING, &format,
         "rom, dsk, cas or wav; by default, as OUT's extension says", "FORMAT"},
        {"baud", 0, 0, G_OPTION_ARG_INT, &baud, "The speed of a WAV: 1200 (default) or 2400", "N"},
        {0},
    };
    g_auto(Target) overrides = {0};
    g_auto(GStrv) operands = cli_parse(&syntax, entries, target_option_group(&overrides), argv);
    g_autoptr(GError) error = NULL;
    ExportOptions options = {.baud = baud};

    if (!operands)
        return CLI_USAGE;
    if (!output)
        return cli_usage_error("export", "name the file to make with -o");
    if (!export_find_format(format ? format : extension_of(output), &options.format))
        return cli_usage_error("export", "%s must be rom, dsk, cas or wav",
                               format ? "--format" : "without --format, OUT's extension");
    if (baud != TAPE_USUAL_BAUD && baud != TAPE_FAST_BAUD)
        return cli_usage_error("export", "--baud must be 1200 or 2400");

    g_autoptr(Build) build = cli_build_path(operands[0] ? operands[0] : ".", &overrides);
    if (!build)
        return CLI_FAILURE;
    if (!export_write(build, output, options, &error))
        return cli_fail(error);

    const char *advice = export_advice(build, options.format);
    if (advice)
        fprintf(stderr, "%s: note: %s\n", output, advice);
    return CLI_SUCCESS;
}
