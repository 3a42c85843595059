#include "app/cli/cli.h"

#include <errno.h>
#include <stdio.h>

#include "app/session/error.h"
#include "app/session/files/file.h"
#include "app/session/project/problem.h"

char **cli_parse(const CliSyntax *syntax, const GOptionEntry *entries, GOptionGroup *group,
                 char **argv)
{
    g_autofree char *name = g_strconcat("kumiki ", syntax->command, NULL);
    g_autoptr(GOptionContext) context = g_option_context_new(syntax->operands);
    g_auto(GStrv) arguments = g_strdupv(argv);
    g_autoptr(GStrvBuilder) operands = g_strv_builder_new();
    g_autoptr(GError) error = NULL;

    g_set_prgname(name); /* which the help puts before the options */
    g_option_context_set_summary(context, syntax->summary);
    if (entries)
        g_option_context_add_main_entries(context, entries, NULL);
    if (group)
        g_option_context_add_group(context, group);
    if (!g_option_context_parse_strv(context, &arguments, &error)) {
        cli_usage_error(syntax->command, "%s", error->message);
        return NULL;
    }

    int count = 0;
    for (char **operand = arguments + 1; *operand; operand++) {
        if (!g_str_equal(*operand, "--")) {
            g_strv_builder_add(operands, *operand);
            count++;
        }
    }
    if (count < syntax->min_operands || count > syntax->max_operands) {
        cli_usage_error(syntax->command, "expected %s %s", name, syntax->operands);
        return NULL;
    }
    return g_strv_builder_end(operands);
}

GOptionEntry *cli_choose_options(const GOptionEntry *all, const char *names)
{
    g_auto(GStrv) wanted = g_strsplit(names, " ", -1);
    GArray *chosen = g_array_new(TRUE, FALSE, sizeof(GOptionEntry));

    for (; all->long_name; all++)
        if (g_strv_contains((const char *const *)wanted, all->long_name))
            g_array_append_vals(chosen, all, 1);
    return (GOptionEntry *)g_array_free(chosen, FALSE);
}

bool cli_asks_for_help(const char *argument)
{
    return g_strcmp0(argument, "--help") == 0 || g_strcmp0(argument, "-h") == 0;
}

void cli_print_subcommand(const CliSyntax *syntax)
{
    g_autofree char *usage = g_strconcat(syntax->command, " ", syntax->operands, NULL);

    printf("  kumiki %-25s %s\n", usage, syntax->summary);
}

int cli_usage_error(const char *command, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    fprintf(stderr, "kumiki: error: %s\nTry \"kumiki %s%s--help\".\n", text, command,
            *command ? " " : "");
    return CLI_USAGE;
}

int cli_fail(const GError *error)
{
    fprintf(stderr, "kumiki: error: %s\n", error->message);
    return CLI_FAILURE;
}

void cli_print_problems(const GPtrArray *problems)
{
    g_autofree char *text = problems_format(problems);

    fputs(text, stderr);
}

bool cli_write(const char *path, GBytes *contents, GError **error)
{
    gsize size;
    const void *data = g_bytes_get_data(contents, &size);

    if (!g_str_equal(path, "-"))
        return file_write(path, contents, error);
    if ((size > 0 && fwrite(data, size, 1, stdout) != 1) || fflush(stdout) != 0) {
        g_set_error(error, SESSION_ERROR, SESSION_ERROR_FILE, "standard output: %s",
                    g_strerror(errno));
        return false;
    }
    return true;
}
