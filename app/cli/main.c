/* `kumiki`: picks the command. It links no GTK, so that it starts at once. */
#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/cli/assembler/commands.h"
#include "app/cli/cli.h"
#include "app/cli/commands.h"

#define IDE_PROGRAM "kumiki-ide"

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"new", cli_new, "Start a project from a template or an example"},
    {"build", cli_build, "Build a project"},
    {"run", cli_run, "Run a program, in the window or headless"},
    {"test", cli_test, "Run a project's test scripts"},
    {"export", cli_export, "Make a ROM, a bootable disk or a tape for a real MSX"},
    {"asm", cli_asm, "Assemble a source file"},
    {"disasm", cli_disasm, "Disassemble a ROM or binary"},
    {"bas", cli_bas, "Tokenise, list, check or renumber a BASIC program"},
    {"disk", cli_disk, "Make a disk image, or list and change its files"},
};

static void print_help(void)
{
    puts("Usage:\n"
         "  kumiki [FILE|PROJECT]      Open the IDE\n"
         "  kumiki COMMAND [--help]\n"
         "  kumiki --version\n\n"
         "Commands:");
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        printf("  %-8s %s\n", commands[i].name, commands[i].summary);
}

int cli_open_window(const char *first_argument, char **more_arguments)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = self ? g_path_get_dirname(self) : NULL;
    g_autofree char *program =
        folder ? g_build_filename(folder, IDE_PROGRAM, NULL) : g_strdup(IDE_PROGRAM);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    g_strv_builder_add(builder, program);
    if (first_argument)
        g_strv_builder_add(builder, first_argument);
    g_strv_builder_addv(builder, (const char **)more_arguments);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    execvp(program, arguments);
    fprintf(stderr, "kumiki: error: %s: %s\n", program, g_strerror(errno));
    return CLI_FAILURE;
}

/* A listing or a report that found no room is a failure. */
static int finish_output(int status)
{
    if (status != CLI_SUCCESS || (fflush(stdout) == 0 && !ferror(stdout)))
        return status;
    fprintf(stderr, "kumiki: error: standard output: %s\n", g_strerror(errno));
    return CLI_FAILURE;
}

int main(int argc, char **argv)
{
    /* Only the character type: GLib needs it for arguments, and numbers must read the same in
     * every country. */
    setlocale(LC_CTYPE, "");
    if (argc < 2)
        return cli_open_window(NULL, argv + 1);

    const char *word = argv[1];
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(word, commands[i].name))
            return finish_output(commands[i].run(argc - 1, argv + 1));

    if (cli_asks_for_help(word) || g_str_equal(word, "help")) {
        print_help();
        return CLI_SUCCESS;
    }
    if (g_str_equal(word, "--version")) {
        puts("kumiki " KUMIKI_VERSION);
        return CLI_SUCCESS;
    }
    if (word[0] == '-')
        return cli_usage_error("", "unknown option %s", word);
    if (!strpbrk(word, "./") && !g_file_test(word, G_FILE_TEST_EXISTS))
        return cli_usage_error("", "\"%s\" is neither a command nor a file", word);
    return cli_open_window(NULL, argv + 1);
}
