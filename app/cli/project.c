/* `kumiki new` and `kumiki build`. */
#include <stdio.h>

#include "app/cli/cli.h"
#include "app/cli/commands.h"
#include "app/session/error.h"
#include "app/session/project/build_command.h"
#include "app/session/project/examples.h"

static char *describe_templates(void)
{
    g_autoptr(GPtrArray) examples = examples_list();
    GString *text = g_string_new("Start a project in a new or empty folder. TEMPLATE is one of:");

    for (guint i = 0; i < examples->len; i++) {
        const Example *example = examples->pdata[i];
        g_string_append_printf(text, "\n  %-14s %s", example->name, example->description);
    }
    return g_string_free(text, FALSE);
}

int cli_new(G_GNUC_UNUSED int argc, char **argv)
{
    g_autofree char *summary = describe_templates();
    g_auto(GStrv) operands =
        cli_parse(&(CliSyntax){"new", "TEMPLATE DIR", summary, 2, 2}, NULL, NULL, argv);
    g_autoptr(GError) error = NULL;

    if (!operands)
        return CLI_USAGE;
    g_autofree char *path = examples_copy(operands[0], operands[1], &error);
    if (g_error_matches(error, SESSION_ERROR, SESSION_ERROR_INVALID))
        return cli_usage_error("new", "%s", error->message);
    if (!path)
        return cli_fail(error);
    puts(path);
    return CLI_SUCCESS;
}

Build *cli_build_path(const char *path, const Target *overrides)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Project) project = path ? project_open(path, &error) : project_new_empty();

    if (!project) {
        cli_fail(error);
        return NULL;
    }
    g_autoptr(Build) build =
        build_run(project, &(BuildOptions){.overrides = *overrides, .run_command = true});
    if (build->command_output)
        fputs(build->command_output, stderr);
    cli_print_problems(build->problems);
    return build->succeeded ? g_steal_pointer(&build) : NULL;
}

static bool allow_command(const char *path, GError **error)
{
    g_autoptr(Project) project = project_open(path, error);

    return project && (!project->command || build_command_allow(project, error));
}

int cli_build(G_GNUC_UNUSED int argc, char **argv)
{
    static const CliSyntax syntax = {"build", "[PROJECT]",
                                     "Build a project, by default the one in this folder.", 0, 1};
    gboolean allow = FALSE;
    const GOptionEntry entries[] = {
        {"allow-command", 0, 0, G_OPTION_ARG_NONE, &allow,
         "Agree to run the project's outside build command, now and later", NULL},
        {0},
    };
    g_auto(Target) overrides = {0};
    g_auto(GStrv) operands = cli_parse(&syntax, entries, target_option_group(&overrides), argv);
    g_autoptr(GError) error = NULL;

    if (!operands)
        return CLI_USAGE;
    const char *path = operands[0] ? operands[0] : ".";
    if (allow && !allow_command(path, &error))
        return cli_fail(error);

    g_autoptr(Build) build = cli_build_path(path, &overrides);
    if (!build)
        return CLI_FAILURE;
    if (!build_write(build, &error))
        return cli_fail(error);

    g_autofree char *output = build_output_path(build);
    printf("%s: %zu bytes\n", output ? output : build->project->main,
           g_bytes_get_size(build->bytes));
    return CLI_SUCCESS;
}
