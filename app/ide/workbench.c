/* The main window: it owns the shared parts and lays out the panes. */
#include "app/ide/workbench.h"

#include "app/ide/feature_list.h"
#include "app/ide/shell/split.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

struct _IdeWorkbench {
    GtkApplicationWindow parent;
    IdeSettings *settings;
    IdeCommands *commands;
    IdeProblems *problems;
    IdeBuilder *builder;
    IdeRunner *runner;
    IdeTabs *tabs;
    GHashTable *panes; /* by id */
    GtkWidget *start_page;
    bool full_screen;
    bool bottom_was_asked_for; /* even with no project, as by the disk browser */

    IdeMessages *messages;
    IdeMachineView *machine_view;
    GtkWidget *header, *menu_button;
    GtkWidget *file_bar, *header_bar, *status_bar;
    GtkWidget *machine_place, *machine, *machine_row, *timeline_bar, *live_bar, *machine_bar;
    GtkWidget *main_split, *source_split, *side_split, *machine_split;
    GtkWidget *side, *centre, *bottom, *inspector;
};

static guint open_signal;

G_DEFINE_FINAL_TYPE(IdeWorkbench, ide_workbench, GTK_TYPE_APPLICATION_WINDOW)

static void move_machine(IdeWorkbench *self, GtkWidget *parent)
{
    g_autoptr(GtkWidget) machine = g_object_ref(self->machine);
    bool had_focus = gtk_widget_is_focus(GTK_WIDGET(self->machine_view));
    if (gtk_widget_get_parent(machine) == parent)
        return;
    gtk_container_remove(GTK_CONTAINER(gtk_widget_get_parent(machine)), machine);
    gtk_box_pack_start(GTK_BOX(parent), machine, TRUE, TRUE, 0);
    if (had_focus)
        gtk_widget_grab_focus(GTK_WIDGET(self->machine_view));
}

static bool is_wanted(IdeWorkbench *self, const char *setting)
{
    return !self->full_screen && ide_settings_get_boolean(self->settings, setting);
}

static bool has_visible_child(GtkWidget *box)
{
    g_autoptr(GList) children = gtk_container_get_children(GTK_CONTAINER(box));

    for (GList *child = children; child; child = child->next) {
        if (gtk_widget_get_visible(child->data))
            return true;
    }
    return false;
}

/* With no text open the machine takes the editor's place, or if it is off, the start page does. */
static void update_layout(IdeWorkbench *self)
{
    bool editing = ide_tabs_count(self->tabs) > 0;
    bool working = editing || ide_runner_get_state(self->runner) != PLAYER_EMPTY;
    bool has_project = editing || ide_builder_get_project(self->builder) != NULL;
    bool machine_in_centre = !editing && working && !self->full_screen;
    bool inspecting = working && is_wanted(self, "show-inspector");

    move_machine(self, machine_in_centre ? self->centre : self->machine_place);
    gtk_widget_set_visible(self->machine_place, editing || self->full_screen);
    gtk_widget_set_visible(self->machine_split, editing || self->full_screen || inspecting);
    gtk_widget_set_visible(self->inspector, inspecting);
    gtk_widget_set_visible(self->machine_row, !self->full_screen);
    gtk_widget_set_visible(self->timeline_bar, !ide_runner_is_live(self->runner));
    gtk_widget_set_visible(self->live_bar, ide_runner_is_live(self->runner));

    gtk_widget_set_visible(self->source_split, !self->full_screen);
    gtk_widget_set_visible(GTK_WIDGET(self->tabs), editing);
    if (self->start_page)
        gtk_widget_set_visible(self->start_page, !working);
    gtk_widget_set_visible(self->side, editing && has_visible_child(self->side) &&
                                           is_wanted(self, "show-side"));
    gtk_widget_set_visible(self->bottom, (has_project || self->bottom_was_asked_for) &&
                                             is_wanted(self, "show-bottom"));
    gtk_widget_set_visible(self->header_bar, has_project);
    gtk_widget_set_visible(self->status_bar,
                           (has_project || self->bottom_was_asked_for) && !self->full_screen);
}

static void update_title(IdeWorkbench *self)
{
    IdeDocument *document = ide_tabs_get_active_document(self->tabs);
    const Project *project = ide_builder_get_project(self->builder);
    g_autofree char *program = project ? g_filename_display_name(project->name) : NULL;
    const char *file = document ? ide_document_get_title(document) : program;
    g_autofree char *title = document && project && project->path
                                 ? g_strdup_printf("%s – %s", file, program)
                                 : g_strdup(file ? file : "Kumiki");
    gtk_header_bar_set_title(GTK_HEADER_BAR(self->header), title);
}

static void on_work_changed(IdeWorkbench *self)
{
    self->bottom_was_asked_for = false;
    update_layout(self);
    update_title(self);
}

static void on_page_switched(GtkWidget *notebook, GtkWidget *pane, G_GNUC_UNUSED guint index,
                             IdeWorkbench *self)
{
    if (gtk_widget_get_mapped(notebook) && !gtk_widget_in_destruction(GTK_WIDGET(self)))
        g_object_set(self->settings, notebook == self->bottom ? "bottom-pane" : "inspector-pane",
                     g_object_get_data(G_OBJECT(pane), "pane-id"), NULL);
}

static void select_pane(GtkWidget *pane)
{
    GtkWidget *parent = pane ? gtk_widget_get_parent(pane) : NULL;
    if (GTK_IS_NOTEBOOK(parent))
        gtk_notebook_set_current_page(GTK_NOTEBOOK(parent),
                                      gtk_notebook_page_num(GTK_NOTEBOOK(parent), pane));
}

/* A window too large for the screen fills it instead. */
static void restore_size(GtkWindow *window, IdeSettings *settings)
{
    /* GTK's sizes leave out the header bar and the border. */
    enum { FRAME_WIDTH = 10, FRAME_HEIGHT = 46 };
    GdkMonitor *monitor = gdk_display_get_monitor(gtk_widget_get_display(GTK_WIDGET(window)), 0);
    int width = ide_settings_get_int(settings, "window-width");
    int height = ide_settings_get_int(settings, "window-height");
    GdkRectangle room = {0, 0, G_MAXINT, G_MAXINT};
    if (monitor)
        gdk_monitor_get_workarea(monitor, &room);
    gtk_window_set_default_size(window, MIN(width, room.width - FRAME_WIDTH),
                                MIN(height, room.height - FRAME_HEIGHT));
    if (ide_settings_get_boolean(settings, "window-maximized") || width > room.width ||
        height > room.height)
        gtk_window_maximize(window);
}

static void restore_layout(IdeWorkbench *self)
{
    const struct {
        const char *setting;
        GtkWidget *split;
    } splits[] = {{"main-split", self->main_split},
                  {"source-split", self->source_split},
                  {"side-split", self->side_split},
                  {"machine-split", self->machine_split}};
    IdeSettings *settings = self->settings;

    for (size_t i = 0; i < G_N_ELEMENTS(splits); i++)
        g_object_bind_property(settings, splits[i].setting, splits[i].split, "share",
                               G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL);
    restore_size(GTK_WINDOW(self), settings);
    select_pane(ide_workbench_get_pane(self, ide_settings_get_string(settings, "bottom-pane")));
    select_pane(ide_workbench_get_pane(self, ide_settings_get_string(settings, "inspector-pane")));
    g_signal_connect(self->bottom, "switch-page", G_CALLBACK(on_page_switched), self);
    g_signal_connect(self->inspector, "switch-page", G_CALLBACK(on_page_switched), self);
}

IdeWorkbench *ide_workbench_new(GtkApplication *application, IdeSettings *settings)
{
    IdeWorkbench *self = g_object_new(IDE_TYPE_WORKBENCH, "application", application, NULL);
    self->settings = g_object_ref(settings);
    self->commands = ide_commands_new(application, G_ACTION_MAP(self));
    self->problems = ide_problems_new();
    self->tabs = ide_tabs_new(settings);
    self->builder = ide_builder_new(self->tabs, self->problems, self->messages);
    self->runner = ide_runner_new(self->builder, self->machine_view, self->messages);
    gtk_box_pack_start(GTK_BOX(self->centre), GTK_WIDGET(self->tabs), TRUE, TRUE, 0);

    g_signal_connect_swapped(self->tabs, "active-changed", G_CALLBACK(on_work_changed), self);
    g_signal_connect_swapped(self->tabs, "saved", G_CALLBACK(update_title), self);
    g_signal_connect_swapped(self->builder, "project-changed", G_CALLBACK(on_work_changed), self);

    g_signal_connect_swapped(self->runner, "state-changed", G_CALLBACK(update_layout), self);
    g_signal_connect_swapped(settings, "notify", G_CALLBACK(update_layout), self);

    ide_features_attach(self);
    gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(self->menu_button),
                                   ide_commands_get_main_menu(self->commands));
    gtk_widget_set_halign(GTK_WIDGET(gtk_menu_button_get_popup(GTK_MENU_BUTTON(self->menu_button))),
                          GTK_ALIGN_END);
    restore_layout(self);
    update_layout(self);
    return self;
}

IdeWorkbench *ide_workbench_of(gpointer widget)
{
    return IDE_WORKBENCH(gtk_widget_get_ancestor(widget, IDE_TYPE_WORKBENCH));
}

IdeSettings *ide_workbench_get_settings(IdeWorkbench *self)
{
    return self->settings;
}

IdeCommands *ide_workbench_get_commands(IdeWorkbench *self)
{
    return self->commands;
}

IdeMessages *ide_workbench_get_messages(IdeWorkbench *self)
{
    return self->messages;
}

IdeTabs *ide_workbench_get_tabs(IdeWorkbench *self)
{
    return self->tabs;
}

IdeProblems *ide_workbench_get_problems(IdeWorkbench *self)
{
    return self->problems;
}

IdeBuilder *ide_workbench_get_builder(IdeWorkbench *self)
{
    return self->builder;
}

IdeRunner *ide_workbench_get_runner(IdeWorkbench *self)
{
    return self->runner;
}

IdeMachineView *ide_workbench_get_machine_view(IdeWorkbench *self)
{
    return self->machine_view;
}

static GtkWidget *get_place(IdeWorkbench *self, IdePlace place)
{
    GtkWidget *const places[] = {
        [IDE_PLACE_SIDE] = self->side,
        [IDE_PLACE_BOTTOM] = self->bottom,
        [IDE_PLACE_MACHINE] = self->inspector,
    };
    return places[place];
}

static void on_side_pane_changed(IdeWorkbench *self)
{
    if (!gtk_widget_in_destruction(GTK_WIDGET(self)))
        update_layout(self);
}

static void add_side_pane(IdeWorkbench *self, const char *title, GtkWidget *pane)
{
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL);
    ide_add_class(heading, "pane-title");
    g_object_bind_property(pane, "visible", heading, "visible", G_BINDING_SYNC_CREATE);
    gtk_container_add(GTK_CONTAINER(self->side), heading);
    gtk_container_add(GTK_CONTAINER(self->side), pane);
    g_signal_connect_swapped(pane, "notify::visible", G_CALLBACK(on_side_pane_changed), self);
}

/* A screen reader speaks the list that has the focus, and not the pane around it. */
static void name_contents(GtkWidget *widget, gpointer title)
{
    bool is_content =
        GTK_IS_TREE_VIEW(widget) || GTK_IS_TEXT_VIEW(widget) || GTK_IS_SCROLLED_WINDOW(widget);

    if (is_content && !atk_object_get_name(gtk_widget_get_accessible(widget)))
        ide_set_accessible_name(widget, title);
    if (GTK_IS_CONTAINER(widget))
        gtk_container_foreach(GTK_CONTAINER(widget), name_contents, title);
}

void ide_workbench_add_pane(IdeWorkbench *self, IdePlace place, const char *id, const char *title,
                            GtkWidget *pane)
{
    char *key = g_strdup(id);
    g_hash_table_insert(self->panes, key, pane);
    g_object_set_data(G_OBJECT(pane), "pane-id", key);
    ide_set_accessible_name(pane, title);
    name_contents(pane, (gpointer)title);
    gtk_widget_show(pane);
    if (place == IDE_PLACE_SIDE)
        add_side_pane(self, title, pane);
    else
        gtk_notebook_append_page(GTK_NOTEBOOK(get_place(self, place)), pane, gtk_label_new(title));
}

GtkWidget *ide_workbench_get_pane(IdeWorkbench *self, const char *id)
{
    return g_hash_table_lookup(self->panes, id);
}

static void show_place(IdeWorkbench *self, GtkWidget *place)
{
    const char *setting = place == self->side     ? "show-side"
                          : place == self->bottom ? "show-bottom"
                                                  : "show-inspector";
    self->bottom_was_asked_for |= place == self->bottom;
    g_object_set(self->settings, setting, TRUE, NULL);
    update_layout(self);
}

void ide_workbench_show_pane(IdeWorkbench *self, const char *id)
{
    GtkWidget *pane = ide_workbench_get_pane(self, id);
    g_return_if_fail(pane != NULL);
    show_place(self, gtk_widget_get_parent(pane));
    gtk_widget_show(pane);
    select_pane(pane);
}

static void focus_within(IdeWorkbench *self, GtkWidget *part)
{
    if (!gtk_widget_is_visible(part))
        return;
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    gtk_window_set_focus_visible(GTK_WINDOW(self), TRUE);
    gtk_widget_child_focus(part, GTK_DIR_TAB_FORWARD);
}

void ide_workbench_focus_place(IdeWorkbench *self, IdePlace place)
{
    show_place(self, get_place(self, place));
    focus_within(self, get_place(self, place));
}

void ide_workbench_focus_work(IdeWorkbench *self)
{
    IdeEditor *editor = ide_tabs_get_active(self->tabs);

    if (editor && !self->full_screen)
        gtk_widget_grab_focus(GTK_WIDGET(editor));
    else if (gtk_widget_is_visible(GTK_WIDGET(self->machine_view)))
        gtk_widget_grab_focus(GTK_WIDGET(self->machine_view));
    else
        focus_within(self, self->start_page);
}

void ide_workbench_focus_timeline(IdeWorkbench *self)
{
    focus_within(self, self->machine_row);
}

void ide_workbench_add_to_bar(IdeWorkbench *self, IdeBar bar, GtkWidget *widget)
{
    GtkWidget *const bars[] = {
        [IDE_BAR_FILE] = self->file_bar,         [IDE_BAR_HEADER] = self->header_bar,
        [IDE_BAR_TIMELINE] = self->timeline_bar, [IDE_BAR_LIVE] = self->live_bar,
        [IDE_BAR_MACHINE] = self->machine_bar,   [IDE_BAR_STATUS] = self->status_bar,
    };
    gtk_container_add(GTK_CONTAINER(bars[bar]), widget);
}

void ide_workbench_open(IdeWorkbench *self, const char *path)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    gboolean handled = FALSE;
    ide_messages_withdraw(self->messages, "error");
    g_signal_emit(self, open_signal, 0, absolute, &handled);
}

IdeEditor *ide_workbench_go_to(IdeWorkbench *self, const char *path, int line, int column)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    bool in_editor = focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(self->tabs));
    g_autoptr(GError) error = NULL;
    IdeEditor *editor = ide_tabs_open(self->tabs, path, &error);
    if (!editor) {
        ide_messages_report(self->messages, "%s", error->message);
        return NULL;
    }
    ide_editor_go_to(editor, line, in_editor ? MAX(column, 1) : column);
    return editor;
}

void ide_workbench_set_start_page(IdeWorkbench *self, GtkWidget *page)
{
    self->start_page = page;
    gtk_box_pack_start(GTK_BOX(self->centre), page, TRUE, TRUE, 0);
}

void ide_workbench_set_full_screen(IdeWorkbench *self, bool full_screen)
{
    self->full_screen = full_screen;
    update_layout(self);
    if (full_screen)
        gtk_window_fullscreen(GTK_WINDOW(self));
    else
        gtk_window_unfullscreen(GTK_WINDOW(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->machine_view));
}

void ide_workbench_open_menu(IdeWorkbench *self)
{
    GtkMenuButton *button = GTK_MENU_BUTTON(self->menu_button);
    gtk_button_clicked(GTK_BUTTON(button));
    gtk_menu_shell_select_first(GTK_MENU_SHELL(gtk_menu_button_get_popup(button)), TRUE);
}

static void ide_workbench_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    IdeWorkbench *self = IDE_WORKBENCH(widget);
    GTK_WIDGET_CLASS(ide_workbench_parent_class)->size_allocate(widget, allocation);
    if (self->full_screen || !gtk_widget_get_mapped(widget))
        return;

    gboolean maximized = gtk_window_is_maximized(GTK_WINDOW(self));
    int width = 0, height = 0;
    gtk_window_get_size(GTK_WINDOW(self), &width, &height);
    g_object_set(self->settings, "window-maximized", maximized, NULL);
    if (!maximized)
        g_object_set(self->settings, "window-width", width, "window-height", height, NULL);
}

/* Builds and the machine fall silent before the panes that listen to them go. */
static void ide_workbench_dispose(GObject *object)
{
    IdeWorkbench *self = IDE_WORKBENCH(object);
    g_signal_handlers_disconnect_by_data(self->settings, self);
    g_object_run_dispose(G_OBJECT(self->runner));
    g_object_run_dispose(G_OBJECT(self->builder));
    G_OBJECT_CLASS(ide_workbench_parent_class)->dispose(object);
}

static void ide_workbench_finalize(GObject *object)
{
    IdeWorkbench *self = IDE_WORKBENCH(object);
    /* What features have hung on the window is freed last, and may still use these. */
    g_autoptr(IdeSettings) settings = self->settings;
    g_autoptr(IdeProblems) problems = self->problems;
    g_autoptr(IdeBuilder) builder = self->builder;
    g_autoptr(IdeRunner) runner = self->runner;
    ide_commands_free(self->commands);
    g_hash_table_unref(self->panes);
    G_OBJECT_CLASS(ide_workbench_parent_class)->finalize(object);
}

static void ide_workbench_class_init(IdeWorkbenchClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = ide_workbench_dispose;
    G_OBJECT_CLASS(class)->finalize = ide_workbench_finalize;
    widget_class->size_allocate = ide_workbench_size_allocate;
    open_signal = g_signal_new("open", IDE_TYPE_WORKBENCH, G_SIGNAL_RUN_LAST, 0,
                               g_signal_accumulator_true_handled, NULL, NULL, G_TYPE_BOOLEAN, 1,
                               G_TYPE_STRING);

    g_type_ensure(IDE_TYPE_MACHINE_VIEW);
    g_type_ensure(IDE_TYPE_MESSAGES);
    g_type_ensure(IDE_TYPE_SPLIT);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/kumiki/ui/workbench.ui");
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, messages);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, machine_view);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, header);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, menu_button);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, file_bar);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, header_bar);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, machine_place);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, machine);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, machine_row);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, timeline_bar);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, live_bar);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, machine_bar);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, status_bar);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, main_split);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, source_split);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, side_split);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, machine_split);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, side);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, centre);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, bottom);
    gtk_widget_class_bind_template_child(widget_class, IdeWorkbench, inspector);
}

static void ide_workbench_init(IdeWorkbench *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ide_describe(self->menu_button, _("Main Menu"));
    self->panes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}
