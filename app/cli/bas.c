/* `kumiki bas`: tokenise, list, check and renumber. */
#include "app/cli/commands.h"

#include <stdio.h>
#include <string.h>

#include "app/cli/cli.h"
#include "app/session/files/file.h"
#include "app/session/project/problem.h"
#include "app/session/project/target.h"
#include "basic/text/checker.h"
#include "basic/text/references.h"

typedef struct {
    char *machine, *region, *output, *form;
    int start, step, from;
} Options;

typedef struct {
    Options options;
    Target target;
    BasicFile *file;
    GPtrArray *diagnostics;
} Job;

typedef struct {
    const char *name;
    CliSyntax syntax;
    const char *options; /* the long names of those that it takes beyond --machine and --region */
    /* Returns what to write, or NULL. */
    GBytes *(*run)(Job *job);
} Command;

static const char *const form_names[] = {
    [BASIC_FORM_TOKENISED] = "tokens",
    [BASIC_FORM_MACHINE_TEXT] = "ascii",
    [BASIC_FORM_UTF8] = "utf-8",
    [BASIC_FORM_UTF16_LE] = "utf-16le",
    [BASIC_FORM_UTF16_BE] = "utf-16be",
    [BASIC_FORM_SHIFT_JIS] = "shift-jis",
    [BASIC_FORM_WINDOWS_1252] = "windows-1252",
};

static void job_clear(Job *job)
{
    g_free(job->options.machine);
    g_free(job->options.region);
    g_free(job->options.output);
    g_free(job->options.form);
    target_clear(&job->target);
    g_clear_pointer(&job->file, basic_file_free);
    g_ptr_array_unref(job->diagnostics);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static int find_form(const char *name)
{
    for (size_t form = 0; form < G_N_ELEMENTS(form_names); form++) {
        if (g_ascii_strcasecmp(name, form_names[form]) == 0)
            return (int)form;
    }
    return -1;
}

static GBytes *text_to_bytes(const char *text)
{
    g_autofree char *lines =
        g_strconcat(text, *text && !g_str_has_suffix(text, "\n") ? "\n" : "", NULL);

    return g_bytes_new(lines, strlen(lines));
}

static GBytes *tokenize(Job *job)
{
    return basic_file_save(job->file, job->file->text, BASIC_FORM_TOKENISED, job->diagnostics);
}

/* Text is listed as the machine would list it once it had been typed in. */
static GBytes *list(Job *job)
{
    g_autoptr(GBytes) tokens = tokenize(job);
    g_autoptr(BasicFile) entered =
        tokens ? basic_file_load(tokens, job->file->charset, NULL) : NULL;

    if (!entered)
        return NULL;
    if (!job->options.form)
        return text_to_bytes(entered->text);
    return basic_file_save(entered, entered->text, (BasicForm)find_form(job->options.form),
                           job->diagnostics);
}

static GBytes *check(Job *job)
{
    basic_check(job->file, job->file->text, (int)job->target.model->id - MACHINE_MSX1 + 1,
                job->diagnostics);
    return NULL;
}

static GBytes *renum(Job *job)
{
    const Options *options = &job->options;
    BasicRenumbering renumbering = {(unsigned)options->start, (unsigned)options->step,
                                    (unsigned)options->from};
    g_autofree char *text =
        basic_renumber(job->file->text, job->file->charset, renumbering, job->diagnostics);

    if (!text)
        return NULL;
    if (!options->output)
        return text_to_bytes(text);
    return basic_file_save(job->file, text, job->file->form, job->diagnostics);
}

static const Command commands[] = {
    {"tokenize",
     {"bas tokenize", "IN -o OUT", "Write a program in tokens, as SAVE does.", 1, 1},
     "output",
     tokenize},
    {"list",
     {"bas list", "IN", "Print a program as LIST does, in UTF-8.", 1, 1},
     "output form",
     list},
    {"check", {"bas check", "IN", "Find faults without running the program.", 1, 1}, "", check},
    {"renum",
     {"bas renum", "IN", "Renumber a program. OUT gets the form that IN has.", 1, 1},
     "output start step from",
     renum},
};

static char **parse_options(const Command *command, Options *options, char **argv)
{
    const GOptionEntry all[] = {
        {"machine", 0, 0, G_OPTION_ARG_STRING, &options->machine,
         "msx1, msx2 (the default), msx2plus, turbor, vic1001 or vic20", "M"},
        {"region", 0, 0, G_OPTION_ARG_STRING, &options->region, "The character set: intl or jp",
         "R"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options->output, "The file to write", "OUT"},
        {"form", 0, 0, G_OPTION_ARG_STRING, &options->form,
         "utf-8, ascii (the machine's own), shift-jis, windows-1252, utf-16le or utf-16be", "FORM"},
        {"start", 0, 0, G_OPTION_ARG_INT, &options->start, "The first new number (10)", "N"},
        {"step", 0, 0, G_OPTION_ARG_INT, &options->step, "The gap between numbers (10)", "N"},
        {"from", 0, 0, G_OPTION_ARG_INT, &options->from, "The first old number to change", "N"},
        {0},
    };
    g_autofree char *names = g_strconcat("machine region ", command->options, NULL);
    g_autofree GOptionEntry *entries = cli_choose_options(all, names);

    return cli_parse(&command->syntax, entries, NULL, argv);
}

static int check_options(const Command *command, Job *job)
{
    const Options *options = &job->options;
    const char *name = command->syntax.command;
    g_autoptr(GError) error = NULL;

    if ((options->machine && !target_set(&job->target, "machine", options->machine, &error)) ||
        (options->region && !target_set(&job->target, "region", options->region, &error)))
        return cli_usage_error(name, "%s", error->message);
    if (command->run == tokenize && !options->output)
        return cli_usage_error(name, "-o OUT is required");
    if (options->form && find_form(options->form) < 0)
        return cli_usage_error(name, "there is no form \"%s\"", options->form);
    if (options->start < 0 || options->from < 0 || options->step < 1)
        return cli_usage_error(name, "--start and --from must be 0 or more, and --step 1 or more");
    return CLI_SUCCESS;
}

/* Settles the machine and region that the options left open, and reads the file for them. */
static bool load(Job *job, const char *path, GError **error)
{
    const char *output = job->options.output;
    g_autoptr(GBytes) stored = file_read(path, error);

    if (!stored)
        return false;
    target_choose_model(&job->target, file_has_extension(path, ".prg") ||
                                          (output && file_has_extension(output, ".prg")));
    job->file = target_load_basic(&job->target, stored, error);
    g_prefix_error(error, "%s: ", path);
    return job->file != NULL;
}

static int run_command(const Command *command, char **argv)
{
    g_auto(Job) job = {.options = {.start = 10, .step = 10},
                       .diagnostics = basic_diagnostics_new()};
    g_auto(GStrv) operands = parse_options(command, &job.options, argv);
    g_autoptr(GError) error = NULL;

    if (!operands || check_options(command, &job) != CLI_SUCCESS)
        return CLI_USAGE;
    if (!load(&job, operands[0], &error))
        return cli_fail(error);

    g_autoptr(GBytes) result = command->run(&job);
    g_autoptr(GPtrArray) problems = problems_new();

    problems_add_basic(problems, operands[0], job.diagnostics);
    cli_print_problems(problems);
    if (problems_have_error(problems) || (command->run == check && problems->len > 0))
        return CLI_FAILURE;
    if (result && !cli_write(job.options.output ? job.options.output : "-", result, &error))
        return cli_fail(error);
    return CLI_SUCCESS;
}

int cli_bas(int argc, char **argv)
{
    if (cli_asks_for_help(argv[1])) {
        puts("Usage:");
        for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
            cli_print_subcommand(&commands[i].syntax);
        return CLI_SUCCESS;
    }
    for (size_t i = 0; argc > 1 && i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(argv[1], commands[i].name))
            return run_command(&commands[i], argv + 1);
    }
    return cli_usage_error("bas", "expected tokenize, list, check or renum");
}
