/* Runs the project's test scripts in the background, unsaved edits included, and lists the results.
 */
#include "app/ide/debugger/debug_view.h"
#include "app/ide/editor/place_list.h"
#include "app/session/debug/script_runner.h"
#include "app/session/files/file.h"

#include <glib/gi18n.h>

typedef struct {
    GPtrArray *scripts;
    ScriptOptions options;
    GPtrArray *results; /* Problems: a failure is an error, a pass a note */
} TestRun;

static void test_run_free(gpointer data)
{
    TestRun *run = data;

    g_ptr_array_unref(run->scripts);
    g_ptr_array_unref(run->results);
    g_hash_table_unref(run->options.build.buffers);
    g_object_unref(run->options.cancellable);
    g_free(run);
}

static void note_result(const ScriptResult *result, void *results)
{
    g_autoptr(GString) text = g_string_new(result->name);

    if (result->step)
        g_string_append_printf(text, ": %s", result->step);
    if (result->failure)
        g_string_append_printf(text, " — %s", result->failure);
    g_string_replace(text, "\n", "   ", 0);
    problems_add(results, result->failure ? PROBLEM_ERROR : PROBLEM_NOTE, result->script,
                 result->line, text->str);
}

static void run_scripts(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                        G_GNUC_UNUSED GCancellable *cancellable)
{
    TestRun *run = data;

    for (guint i = 0; i < run->scripts->len; i++)
        script_run(run->scripts->pdata[i], &run->options, note_result, run->results);
    g_task_return_boolean(task, TRUE);
}

static guint list_results(IdePlaceList *list, const GPtrArray *results, ProblemSeverity severity,
                          const char *icon)
{
    guint count = 0;

    for (guint i = 0; i < results->len; i++) {
        const Problem *result = results->pdata[i];
        if (result->severity != severity)
            continue;
        ide_place_list_add(list, icon, result->text, result->path, MAX((int)result->line, 1), 1);
        count++;
    }
    return count;
}

static void on_finished(GObject *source, GAsyncResult *result, G_GNUC_UNUSED gpointer data)
{
    IdePlaceList *list = IDE_PLACE_LIST(source);
    TestRun *run = g_task_get_task_data(G_TASK(result));

    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    ide_place_list_clear(list,
                         _("There are no .test files beside the program or in its folder “tests”"));
    guint failed = list_results(list, run->results, PROBLEM_ERROR, "kumiki-mark-error");
    guint passed = list_results(list, run->results, PROBLEM_NOTE, "object-select-symbolic");
    ide_messages_inform(ide_workbench_get_messages(ide_workbench_of(list)),
                        _("Tests: %u passed, %u failed"), passed, failed);
}

/* The script being edited, or else all of the project's. */
static GPtrArray *choose_scripts(IdeWorkbench *workbench)
{
    IdeDocument *document = ide_tabs_get_active_document(ide_workbench_get_tabs(workbench));
    const Project *project = ide_builder_get_project(ide_workbench_get_builder(workbench));

    if (document && file_has_extension(ide_document_get_path(document), SCRIPT_EXTENSION))
        return script_find_all(ide_document_get_path(document));
    return project && project->main ? script_find_all(project->folder) : g_ptr_array_new();
}

static void cancel_run(GObject *list)
{
    g_cancellable_cancel(g_object_get_data(list, "cancellable"));
}

static void run_tests(gpointer list)
{
    IdeWorkbench *workbench = ide_workbench_of(list);
    TestRun *run = g_new0(TestRun, 1);

    cancel_run(list);
    run->scripts = choose_scripts(workbench);
    run->results = problems_new();
    run->options.build.buffers = ide_tabs_gather_unsaved(ide_workbench_get_tabs(workbench));
    run->options.cancellable = g_cancellable_new();
    g_object_set_data_full(list, "cancellable", g_object_ref(run->options.cancellable),
                           g_object_unref);

    ide_place_list_wait(list, _("Running the tests…"));
    gtk_widget_show(list);
    ide_workbench_show_pane(workbench, "tests");
    g_autoptr(GTask) task = g_task_new(list, run->options.cancellable, on_finished, NULL);
    g_task_set_task_data(task, run, test_run_free);
    g_task_run_in_thread(task, run_scripts);
}

static const IdeCommand commands[] = {
    {"run-tests", N_("Run the _Tests"), "<Control><Shift>t", run_tests, NULL},
};

void ide_tests_pane_attach(IdeWorkbench *workbench)
{
    GtkWidget *list = GTK_WIDGET(ide_place_list_new());

    ide_workbench_add_pane(workbench, IDE_PLACE_BOTTOM, "tests", _("Tests"), list);
    gtk_widget_hide(list);
    g_signal_connect(list, "destroy", G_CALLBACK(cancel_run), NULL);
    ide_commands_add(ide_workbench_get_commands(workbench), IDE_MENU_RUN, commands,
                     G_N_ELEMENTS(commands), list);
}
