/* The program: its command line, its settings and its one window. */
#include "app/ide/application.h"

#include "app/ide/editor/languages.h"
#include "app/ide/shell/choosers.h"
#include "app/ide/shell/theme.h"

#include <glib-unix.h>
#include <glib/gi18n.h>

enum { DISMISSAL_MS = 10 };

static const int ending_signals[] = {SIGHUP, SIGINT, SIGTERM};

struct _IdeApplication {
    GtkApplication parent;
    IdeSettings *settings;
    guint signal_watches[G_N_ELEMENTS(ending_signals)];

    gboolean run;
    char *typing;
    char **paths;
    Target overrides;
};

G_DEFINE_FINAL_TYPE(IdeApplication, ide_application, GTK_TYPE_APPLICATION)

/* Each start is a process of its own, so that the command line's folder and options hold. */
IdeApplication *ide_application_new(void)
{
    return g_object_new(IDE_TYPE_APPLICATION, "application-id", IDE_APPLICATION_ID, "flags",
                        G_APPLICATION_NON_UNIQUE, NULL);
}

IdeWorkbench *ide_application_open_window(IdeApplication *self)
{
    IdeWorkbench *workbench = ide_workbench_new(GTK_APPLICATION(self), self->settings);
    gtk_widget_show(GTK_WIDGET(workbench));
    return workbench;
}

/* A menu or dialog holds the keyboard and may run a main loop of its own, so each is dismissed and
 * given time to return before the window goes from under it. */
static bool dismiss_innermost(GtkWindow *window)
{
    GtkWidget *grab = gtk_grab_get_current();

    if (GTK_IS_MENU_SHELL(grab))
        gtk_menu_shell_cancel(GTK_MENU_SHELL(grab));
    else if (GTK_IS_DIALOG(grab))
        gtk_dialog_response(GTK_DIALOG(grab), GTK_RESPONSE_CANCEL);
    else
        return ide_choosers_cancel(window);
    return true;
}

/* Destroying the window asks no question, and leaves unsaved text to be recovered. */
static gboolean try_to_end(gpointer self)
{
    GtkWindow *window = gtk_application_get_active_window(self);

    if (window && dismiss_innermost(window))
        return G_SOURCE_CONTINUE;
    if (window)
        gtk_widget_destroy(GTK_WIDGET(window));
    return G_SOURCE_REMOVE;
}

void ide_application_end(IdeApplication *self)
{
    g_timeout_add(DISMISSAL_MS, try_to_end, self);
}

static gboolean on_ending_signal(gpointer self)
{
    ide_application_end(self);
    return G_SOURCE_CONTINUE;
}

static void ide_application_startup(GApplication *application)
{
    IdeApplication *self = IDE_APPLICATION(application);
    g_autofree char *path =
        g_build_filename(g_get_user_config_dir(), "kumiki", "settings.ini", NULL);
    G_APPLICATION_CLASS(ide_application_parent_class)->startup(application);

    self->settings = ide_settings_new(path);
    gtk_source_init();
    ide_theme_install(self->settings);
    ide_languages_install();
    gtk_window_set_default_icon_name(IDE_APPLICATION_ID);
}

static void ide_application_activate(GApplication *application)
{
    IdeApplication *self = IDE_APPLICATION(application);
    IdeWorkbench *workbench = ide_workbench_new(GTK_APPLICATION(self), self->settings);
    IdeBuilder *builder = ide_workbench_get_builder(workbench);

    for (char **path = self->paths; path && *path; path++)
        ide_workbench_open(workbench, *path);
    if (self->run && !self->paths) {
        g_autoptr(Project) empty = project_new_empty();
        ide_builder_set_project(builder, empty);
    }
    ide_builder_override(builder, &self->overrides);
    if (self->run && ide_builder_get_project(builder))
        ide_runner_run_and_type(ide_workbench_get_runner(workbench), self->typing);
    gtk_widget_show(GTK_WIDGET(workbench));

    for (size_t i = 0; i < G_N_ELEMENTS(ending_signals); i++)
        self->signal_watches[i] = g_unix_signal_add(ending_signals[i], on_ending_signal, self);
}

static void ide_application_shutdown(GApplication *application)
{
    IdeApplication *self = IDE_APPLICATION(application);
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(ending_signals); i++)
        g_clear_handle_id(&self->signal_watches[i], g_source_remove);
    if (!ide_settings_save(self->settings, &error))
        g_printerr("kumiki: %s\n", error->message);
    G_APPLICATION_CLASS(ide_application_parent_class)->shutdown(application);
}

static void ide_application_finalize(GObject *object)
{
    IdeApplication *self = IDE_APPLICATION(object);
    g_clear_object(&self->settings);
    g_free(self->typing);
    g_strfreev(self->paths);
    target_clear(&self->overrides);
    G_OBJECT_CLASS(ide_application_parent_class)->finalize(object);
}

static void ide_application_class_init(IdeApplicationClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ide_application_finalize;
    G_APPLICATION_CLASS(class)->startup = ide_application_startup;
    G_APPLICATION_CLASS(class)->activate = ide_application_activate;
    G_APPLICATION_CLASS(class)->shutdown = ide_application_shutdown;
}

static void ide_application_init(IdeApplication *self)
{
    const GOptionEntry options[] = {
        {"run", 0, 0, G_OPTION_ARG_NONE, &self->run, N_("Run the file at once"), NULL},
        {"type", 0, 0, G_OPTION_ARG_FILENAME, &self->typing, N_("Type this on the machine"),
         "TEXT"},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->paths, NULL, "[FILE…]"},
        {0},
    };
    g_application_add_main_option_entries(G_APPLICATION(self), options);
    g_application_add_option_group(G_APPLICATION(self), target_option_group(&self->overrides));
}
