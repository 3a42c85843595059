#include "app/session/debug/script_runner.h"

#include "app/session/debug/script_steps.h"

static void run_test(const ScriptTest *test, Build *build, ScriptBench bench,
                     ScriptResultFunc report, void *data)
{
    ScriptResult result = {.script = bench.script->path, .name = test->name, .line = test->line};
    g_autoptr(GError) error = NULL;
    g_autoptr(Run) run =
        run_new(build, &(LaunchOptions){.clock_time = LAUNCH_FIXED_CLOCK_TIME}, &error);

    bench.run = run;
    bool passes = run && script_bench_start(&bench, &error);
    for (guint i = 0; passes && i < test->setup_count + test->steps->len; i++) {
        const ScriptStep *step =
            i < test->setup_count ? &g_array_index(bench.script->setup, ScriptStep, i)
                                  : &g_array_index(test->steps, ScriptStep, i - test->setup_count);
        passes = script_bench_step(&bench, step->text, &error);
        if (!passes) {
            result.line = step->line;
            result.step = step->text;
        }
    }
    result.failure = passes ? NULL : error->message;
    report(&result, data);
}

static Build *build_program(const Script *script, const ScriptOptions *options, GPtrArray *problems)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Project) project = project_open(script->program, &error);
    g_auto(Target) target = {0};
    BuildOptions build_options = options->build;

    if (!project) {
        problems_add_error(problems, error);
        return NULL;
    }
    target_merge(&target, &script->target);
    target_merge(&target, &options->build.overrides);
    build_options.overrides = target;
    return build_run(project, &build_options);
}

static void report_problems(const char *path, const GPtrArray *problems, ScriptResultFunc report,
                            void *data)
{
    g_autofree char *text = problems_format(problems);

    report(&(ScriptResult){.script = path, .name = path, .failure = g_strchomp(text)}, data);
}

void script_run(const char *path, const ScriptOptions *options, ScriptResultFunc report, void *data)
{
    g_autoptr(GPtrArray) problems = problems_new();
    g_autoptr(Script) script = script_load(path, options->build.buffers, problems);
    g_autoptr(Build) build = script ? build_program(script, options, problems) : NULL;

    if (!build || !build->succeeded) {
        report_problems(path, build ? build->problems : problems, report, data);
        return;
    }
    ScriptBench bench = {
        .script = script,
        .updates_pictures = options->updates_pictures,
        .cancellable = options->cancellable,
    };
    for (guint i = 0; i < script->tests->len && !g_cancellable_is_cancelled(bench.cancellable); i++)
        run_test(&g_array_index(script->tests, ScriptTest, i), build, bench, report, data);
}

char *script_result_format_tap(const ScriptResult *result, unsigned number)
{
    g_autoptr(GString) name = g_string_new(result->name);
    GString *text = g_string_new(NULL);

    g_string_replace(name, "#", "\\#", 0); /* which would begin a TAP directive */
    g_string_printf(text, "%sok %u - %s\n", result->failure ? "not " : "", number, name->str);
    if (result->step)
        g_string_append_printf(text, "# %s:%u: %s\n", result->script, result->line, result->step);
    g_auto(GStrv) lines = g_strsplit(result->failure ? result->failure : "", "\n", -1);
    for (char **line = lines; *line; line++)
        g_string_append_printf(text, "#   %s\n", *line);
    return g_string_free(text, FALSE);
}
