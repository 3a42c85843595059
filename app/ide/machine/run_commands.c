/* Run, pause, stop and build, and their buttons in the header bar. */
#include "app/ide/feature_list.h"
#include "app/ide/shell/paths.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

static void run(gpointer workbench)
{
    ide_runner_run(ide_workbench_get_runner(workbench));
}

static void set_paused(gpointer workbench, bool paused)
{
    IdeRunner *runner = ide_workbench_get_runner(workbench);
    if (paused != (ide_runner_get_state(runner) == PLAYER_PAUSED))
        player_set_paused(ide_runner_get_player(runner), paused);
}

static void reset(gpointer workbench)
{
    Player *player = ide_runner_get_player(ide_workbench_get_runner(workbench));
    player_reset(player);
    player_set_paused(player, false);
}

static void stop(gpointer workbench)
{
    IdeEditor *editor = ide_tabs_get_active(ide_workbench_get_tabs(workbench));
    ide_runner_stop(ide_workbench_get_runner(workbench));
    if (editor)
        gtk_widget_grab_focus(GTK_WIDGET(editor));
}

static void show_first_error(IdeWorkbench *workbench)
{
    const GPtrArray *all = ide_problems_get_all(ide_workbench_get_problems(workbench));
    const IdeProblem *first = all->len > 0 ? all->pdata[0] : NULL;
    ide_messages_inform(ide_workbench_get_messages(workbench), _("The program has errors"));
    ide_workbench_show_pane(workbench, "problems");
    if (first && first->path && first->line > 0) {
        g_autofree char *path = g_strdup(first->path);
        ide_workbench_go_to(workbench, path, first->line, MAX(first->column, 1));
    }
}

static void write_program(Build *build, gpointer workbench)
{
    IdeMessages *messages = ide_workbench_get_messages(workbench);
    g_autofree char *path = build_output_path(build);
    g_autofree char *shown = path ? ide_dup_display_path(path) : NULL;
    g_autoptr(GError) error = NULL;
    if (!build->succeeded)
        show_first_error(workbench);
    else if (!build_write(build, &error))
        ide_messages_report(messages, "%s", error->message);
    else if (path)
        ide_messages_inform(messages, _("Wrote %s (%zu bytes)"), shown,
                            g_bytes_get_size(build->bytes));
    else
        ide_messages_inform(messages, _("The program has no errors"));
}

/* The program goes beside its source, which must therefore have a place. */
static void build(gpointer workbench)
{
    IdeBuilder *builder = ide_workbench_get_builder(workbench);

    if (ide_path_is_untitled(ide_builder_get_project(builder)->main))
        g_action_group_activate_action(workbench, "save", NULL);
    const Project *project = ide_builder_get_project(builder);
    if (project && !ide_path_is_untitled(project->main))
        ide_builder_request(builder, write_program, workbench);
}

static void start_basic(gpointer workbench)
{
    g_autoptr(Project) empty = project_new_empty();
    ide_builder_set_project(ide_workbench_get_builder(workbench), empty);
    run(workbench);
}

static const IdeCommand starting[] = {
    {"run", N_("_Run"), "F5", run, NULL},
    {"build", N_("_Build the Program File"), "<Control>b", build, NULL},
    {"start-basic", N_("Start at the BASIC Pr_ompt"), NULL, start_basic, NULL},
};

static const IdeCommand controlling[] = {
    {"pause", N_("_Pause"), "F8", NULL, set_paused},
    {"reset", N_("R_eset"), "<Control><Shift>F5", reset, NULL},
    {"stop", N_("_Stop"), "<Shift>F5", stop, NULL},
};

static void update_commands(IdeWorkbench *workbench)
{
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    PlayerState state = ide_runner_get_state(ide_workbench_get_runner(workbench));
    const Project *project = ide_builder_get_project(ide_workbench_get_builder(workbench));
    ide_commands_set_enabled(commands, "build", project && project->main);
    ide_commands_set_all_enabled(commands, controlling, G_N_ELEMENTS(controlling),
                                 state != PLAYER_EMPTY);
    if (state != PLAYER_SEEKING)
        ide_commands_set_checked(commands, "pause", state == PLAYER_PAUSED);
}

static void on_started(IdeWorkbench *workbench)
{
    if (gtk_widget_is_focus(GTK_WIDGET(ide_workbench_get_machine_view(workbench))) &&
        ide_tabs_count(ide_workbench_get_tabs(workbench)) > 0)
        ide_messages_inform(ide_workbench_get_messages(workbench),
                            _("The keys now go to the machine. F6 returns to the editor."));
}

void ide_run_commands_attach(IdeWorkbench *workbench)
{
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    IdeRunner *runner = ide_workbench_get_runner(workbench);
    ide_commands_add(commands, IDE_MENU_RUN, starting, G_N_ELEMENTS(starting), workbench);
    ide_commands_add(commands, IDE_MENU_RUN, controlling, G_N_ELEMENTS(controlling), workbench);

    GtkWidget *run_button =
        ide_commands_new_button(commands, "run", "media-playback-start-symbolic");
    g_object_set(run_button, "label", _("Run"), "always-show-image", TRUE, NULL);
    ide_add_class(run_button, "suggested-action");
    GtkContainer *group = g_object_new(GTK_TYPE_BOX, "visible", TRUE, NULL);
    ide_add_class(GTK_WIDGET(group), "linked");
    gtk_container_add(group, run_button);
    gtk_container_add(group,
                      ide_commands_new_button(commands, "pause", "media-playback-pause-symbolic"));
    gtk_container_add(group,
                      ide_commands_new_button(commands, "stop", "media-playback-stop-symbolic"));
    ide_workbench_add_to_bar(workbench, IDE_BAR_HEADER, GTK_WIDGET(group));

    g_signal_connect_swapped(runner, "state-changed", G_CALLBACK(update_commands), workbench);
    g_signal_connect_swapped(runner, "started", G_CALLBACK(on_started), workbench);
    g_signal_connect_swapped(runner, "build-failed", G_CALLBACK(show_first_error), workbench);
    g_signal_connect_swapped(ide_workbench_get_builder(workbench), "project-changed",
                             G_CALLBACK(update_commands), workbench);
    update_commands(workbench);
}
