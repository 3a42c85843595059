#include "app/session/project/build_command.h"

#include <gio/gio.h>
#include <string.h>

#include "app/session/files/file.h"
#include "app/session/project/problem.h"

/* Consent is an empty file, named by a hash of the project's place and its command. */
static char *consent_path(const Project *project)
{
    g_autofree char *place = g_canonicalize_filename(project->path, NULL);
    g_autofree char *subject = g_strconcat(place, "\n", project->command, NULL);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, subject, -1);

    return g_build_filename(g_get_user_data_dir(), "kumiki", "allowed-commands", hash, NULL);
}

bool build_command_is_allowed(const Project *project)
{
    g_autofree char *path = consent_path(project);

    return g_file_test(path, G_FILE_TEST_EXISTS);
}

bool build_command_allow(const Project *project, GError **error)
{
    g_autofree char *path = consent_path(project);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);

    g_mkdir_with_parents(folder, 0700);
    return file_write(path, nothing, error);
}

/* Reads the forms of GCC and SDCC ("a.c:12:5: error 20: x") and of sjasmplus ("a.s(12): error"). */
static void find_problems(const Project *project, const char *output, GPtrArray *problems)
{
    g_autoptr(GRegex) form =
        g_regex_new("^([^:(\\n]+)[:(](\\d{1,9})\\)?(?::\\d+)?: *(?:(warning)|(?:fatal |syntax "
                    ")?error)[^:\\n]*: *(.*?)\\r?$",
                    G_REGEX_MULTILINE | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    for (g_regex_match(form, output, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_auto(GStrv) parts = g_match_info_fetch_all(match);
        g_autofree char *folder = g_canonicalize_filename(project->folder, NULL);
        g_autofree char *path = g_canonicalize_filename(parts[1], folder);
        problems_add(problems, *parts[3] ? PROBLEM_WARNING : PROBLEM_ERROR, path,
                     g_ascii_strtoull(parts[2], NULL, 10), parts[4]);
    }
}

static void report(const Project *project, const char *cause, GPtrArray *problems)
{
    g_autofree char *text = g_strdup_printf("the build command \"%s\" %s", project->command, cause);

    problems_add(problems, PROBLEM_ERROR, project->path, 0, text);
}

char *build_command_run(const Project *project, GPtrArray *problems)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) printed = NULL;

    if (!build_command_is_allowed(project)) {
        report(project,
               "needs your consent; read it, then give it with kumiki build --allow-command",
               problems);
        return NULL;
    }

    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
    g_subprocess_launcher_set_cwd(launcher, project->folder);
    g_autoptr(GSubprocess) process =
        g_subprocess_launcher_spawn(launcher, &error, "/bin/sh", "-c", project->command, NULL);
    if (!process || !g_subprocess_communicate(process, NULL, NULL, &printed, NULL, &error)) {
        problems_add_error(problems, error);
        return NULL;
    }

    gsize size;
    const char *data = g_bytes_get_data(printed, &size);
    char *output = g_utf8_make_valid(size ? data : "", size);
    find_problems(project, output, problems);
    if (!g_subprocess_get_successful(process))
        report(project, "failed", problems);
    return output;
}
