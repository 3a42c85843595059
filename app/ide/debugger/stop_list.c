#include "app/ide/debugger/stop_list.h"

#include <glib/gi18n.h>

#include "app/ide/debugger/stop_store.h"
#include "app/ide/shell/paths.h"

struct IdeStopList {
    IdeDebugView *view;
    IdeTabs *tabs;
    /* Their lines are those of the text as it was last run; the marks know them as it is now. */
    GPtrArray *points;
    GHashTable *marks; /* by point, for the files that are open */
    int last_id;
    char *program;         /* the main file of the project that they belong to, or NULL */
    GHashTable *set_aside; /* the points of the window's other projects, by main file */
};

static IdeDocument *document_of(GtkSourceMark *mark)
{
    return IDE_DOCUMENT(gtk_text_mark_get_buffer(GTK_TEXT_MARK(mark)));
}

static int present_line(IdeStopList *self, const StopPoint *point)
{
    GtkSourceMark *mark = g_hash_table_lookup(self->marks, point);

    return mark ? ide_document_get_mark_line(document_of(mark), mark) : (int)point->line;
}

/* The document may also have been saved under another name. */
static void follow_mark(StopPoint *point, GtkSourceMark *mark)
{
    point->line = ide_document_get_mark_line(document_of(mark), mark);
    g_free(point->where);
    point->where = g_strdup(ide_document_get_path(document_of(mark)));
}

static void unmark(IdeStopList *self, const StopPoint *point)
{
    GtkSourceMark *mark = g_hash_table_lookup(self->marks, point);

    if (mark)
        gtk_text_buffer_delete_mark(GTK_TEXT_BUFFER(document_of(mark)), GTK_TEXT_MARK(mark));
    g_hash_table_remove(self->marks, point);
}

static void remark(IdeStopList *self, StopPoint *point, IdeDocument *document)
{
    int line = present_line(self, point);
    const char *category = point->enabled ? IDE_MARK_BREAKPOINT : IDE_MARK_BREAKPOINT_DISABLED;

    unmark(self, point);
    g_hash_table_insert(self->marks, point, ide_document_add_mark(document, category, line));
}

/* With the lines and names that the editors now have. */
static void store(IdeStopList *self)
{
    if (!self->program || ide_path_is_untitled(self->program))
        return;

    g_autoptr(GPtrArray) copies = stop_points_new();
    g_autoptr(GError) error = NULL;
    for (guint i = 0; i < self->points->len; i++) {
        StopPoint *copy = stop_point_copy(self->points->pdata[i]);
        GtkSourceMark *mark = g_hash_table_lookup(self->marks, self->points->pdata[i]);
        if (mark)
            follow_mark(copy, mark);
        g_ptr_array_add(copies, copy);
    }
    if (!ide_stop_store_save(self->program, copies, &error))
        ide_messages_inform(ide_workbench_get_messages(ide_debug_view_get_workbench(self->view)),
                            _("The breakpoints will not be remembered: %s"), error->message);
}

static void mark_open_files(IdeStopList *self)
{
    for (guint i = 0; i < self->points->len; i++) {
        StopPoint *point = self->points->pdata[i];
        IdeEditor *editor =
            point->kind == STOP_AT_LINE ? ide_tabs_find(self->tabs, point->where) : NULL;
        if (editor)
            remark(self, point, ide_editor_get_document(editor));
    }
    ide_debug_view_queue_refresh(self->view);
}

static void give_to_player(IdeStopList *self)
{
    GPtrArray *copies = stop_points_new();

    for (guint i = 0; i < self->points->len; i++)
        g_ptr_array_add(copies, stop_point_copy(self->points->pdata[i]));
    player_set_stop_points(ide_debug_view_get_player(self->view), copies);
}

/* A machine that runs another project keeps that one's breakpoints. */
static bool is_running_here(IdeStopList *self)
{
    const Build *build =
        ide_runner_get_build(ide_workbench_get_runner(ide_debug_view_get_workbench(self->view)));

    return !build || g_strcmp0(build->project->main, self->program) == 0;
}

void ide_stop_list_changed(IdeStopList *self)
{
    mark_open_files(self);
    if (is_running_here(self))
        give_to_player(self);
    store(self);
}

const GPtrArray *ide_stop_list_get_points(IdeStopList *self)
{
    return self->points;
}

void ide_stop_list_add(IdeStopList *self, StopPoint *point)
{
    point->id = ++self->last_id;
    g_ptr_array_add(self->points, point);
    ide_stop_list_changed(self);
}

void ide_stop_list_remove(IdeStopList *self, StopPoint *point)
{
    unmark(self, point);
    g_ptr_array_remove(self->points, point);
    ide_stop_list_changed(self);
}

StopPoint *ide_stop_list_find_address(IdeStopList *self, const char *where)
{
    for (guint i = 0; i < self->points->len; i++) {
        StopPoint *point = self->points->pdata[i];
        if (point->kind == STOP_AT_ADDRESS && g_str_equal(point->where, where))
            return point;
    }
    return NULL;
}

/* Editors */

static StopPoint *find_at_line(IdeStopList *self, IdeDocument *document, int line)
{
    for (guint i = 0; i < self->points->len; i++) {
        StopPoint *point = self->points->pdata[i];
        GtkSourceMark *mark = g_hash_table_lookup(self->marks, point);
        if (mark && document_of(mark) == document && present_line(self, point) == line)
            return point;
    }
    return NULL;
}

static void toggle_at_line(IdeStopList *self, IdeDocument *document, int line)
{
    StopPoint *point = find_at_line(self, document, line);

    if (point)
        ide_stop_list_remove(self, point);
    else
        ide_stop_list_add(self, stop_point_new_at_line(ide_document_get_path(document), line));
}

static void on_gutter_clicked(IdeStopList *self, GtkTextIter *place, GdkEvent *event)
{
    if (event->type == GDK_BUTTON_PRESS && event->button.button == GDK_BUTTON_PRIMARY)
        toggle_at_line(self, IDE_DOCUMENT(gtk_text_iter_get_buffer(place)),
                       gtk_text_iter_get_line(place) + 1);
}

static void on_opened(IdeStopList *self, IdeEditor *editor)
{
    g_signal_connect_swapped(ide_editor_get_view(editor), "line-mark-activated",
                             G_CALLBACK(on_gutter_clicked), self);
    mark_open_files(self);
}

static void on_closed(IdeStopList *self, IdeEditor *editor)
{
    IdeDocument *document = ide_editor_get_document(editor);

    for (guint i = 0; i < self->points->len; i++) {
        StopPoint *point = self->points->pdata[i];
        GtkSourceMark *mark = g_hash_table_lookup(self->marks, point);
        if (!mark || document_of(mark) != document)
            continue;
        if (!ide_document_is_modified(document))
            follow_mark(point, mark);
        unmark(self, point);
    }
    /* The next new document gets this one's name. */
    if (ide_document_is_untitled(document))
        g_hash_table_remove(self->set_aside, ide_document_get_path(document));
}

static void follow_all_marks(IdeStopList *self)
{
    GHashTableIter marked;
    gpointer point, mark;

    for (g_hash_table_iter_init(&marked, self->marks);
         g_hash_table_iter_next(&marked, &point, &mark);)
        follow_mark(point, mark);
}

static void on_launching(IdeStopList *self)
{
    follow_all_marks(self);
    give_to_player(self);
}

/* Projects */

/* Whether the old project's main file has only been saved under the new one's name. */
static bool is_renamed_to(IdeStopList *self, const char *program)
{
    GHashTableIter marked;
    gpointer point, mark;

    for (g_hash_table_iter_init(&marked, self->marks);
         g_hash_table_iter_next(&marked, &point, &mark);) {
        if (g_strcmp0(((StopPoint *)point)->where, self->program) == 0 &&
            g_strcmp0(ide_document_get_path(document_of(mark)), program) == 0)
            return true;
    }
    return false;
}

static void set_points_aside(IdeStopList *self)
{
    follow_all_marks(self);
    for (guint i = 0; i < self->points->len; i++)
        unmark(self, self->points->pdata[i]);
    if (self->program)
        g_hash_table_insert(self->set_aside, g_steal_pointer(&self->program),
                            g_ptr_array_ref(self->points));
    g_clear_pointer(&self->points, g_ptr_array_unref);
}

static void take_up_points(IdeStopList *self, const char *program)
{
    GPtrArray *known = program ? g_hash_table_lookup(self->set_aside, program) : NULL;

    self->program = g_strdup(program);
    self->points = known     ? g_ptr_array_ref(known)
                   : program ? ide_stop_store_load(program)
                             : stop_points_new();
    for (guint i = 0; !known && i < self->points->len; i++)
        ((StopPoint *)self->points->pdata[i])->id = ++self->last_id;
    mark_open_files(self);
}

static void on_project_changed(IdeStopList *self, IdeBuilder *builder)
{
    const Project *project = ide_builder_get_project(builder);
    const char *program = project ? project->main : NULL;

    if (g_strcmp0(program, self->program) == 0)
        return;
    if (is_renamed_to(self, program)) {
        g_free(self->program);
        self->program = g_strdup(program);
        store(self);
    } else {
        set_points_aside(self);
        take_up_points(self, program);
    }
}

/* Commands */

static void toggle_breakpoint(gpointer data)
{
    IdeStopList *self = data;
    IdeDocument *document = ide_tabs_get_active_document(self->tabs);

    if (document)
        toggle_at_line(self, document, ide_document_get_cursor_line(document));
}

static char *accept_condition(IdeEditor *editor, const char *answer, gpointer data)
{
    IdeStopList *self = data;
    IdeDocument *document = ide_editor_get_document(editor);
    int line = ide_document_get_cursor_line(document);

    if (!find_at_line(self, document, line))
        toggle_at_line(self, document, line);
    StopPoint *point = find_at_line(self, document, line);
    g_free(point->condition);
    point->condition = *answer ? g_strdup(answer) : NULL;
    ide_stop_list_changed(self);
    ide_workbench_show_pane(ide_debug_view_get_workbench(self->view), "breakpoints");
    return NULL;
}

static void ask_condition(gpointer data)
{
    IdeStopList *self = data;
    IdeEditor *editor = ide_tabs_get_active(self->tabs);

    if (!editor)
        return;
    IdeDocument *document = ide_editor_get_document(editor);
    StopPoint *point = find_at_line(self, document, ide_document_get_cursor_line(document));
    ide_editor_ask(editor, _("Stop here if"), point && point->condition ? point->condition : "",
                   accept_condition, self);
}

static void remove_all(gpointer data)
{
    IdeStopList *self = data;

    while (self->points->len > 0)
        ide_stop_list_remove(self, self->points->pdata[0]);
}

static const IdeCommand commands[] = {
    {"toggle-breakpoint", N_("_Toggle Breakpoint"), "F9", toggle_breakpoint, NULL},
    {"breakpoint-condition", N_("Breakpoint Con_dition…"), "<Shift>F9", ask_condition, NULL},
    {"remove-breakpoints", N_("Remove _All Breakpoints"), "<Control><Shift>F9", remove_all, NULL},
};

static void stop_list_free(gpointer data)
{
    IdeStopList *self = data;

    g_free(self->program);
    g_hash_table_unref(self->set_aside);
    g_hash_table_unref(self->marks);
    g_ptr_array_unref(self->points);
    g_free(self);
}

IdeStopList *ide_stop_list_new(IdeDebugView *view)
{
    IdeWorkbench *workbench = ide_debug_view_get_workbench(view);
    IdeStopList *self = g_new0(IdeStopList, 1);

    self->view = view;
    self->tabs = ide_workbench_get_tabs(workbench);
    self->points = stop_points_new();
    self->marks = g_hash_table_new(NULL, NULL);
    self->set_aside =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    g_object_set_data_full(G_OBJECT(workbench), "stop-list", self, stop_list_free);

    ide_commands_add(ide_workbench_get_commands(workbench), IDE_MENU_DEBUG, commands,
                     G_N_ELEMENTS(commands), self);
    g_signal_connect_swapped(self->tabs, "opened", G_CALLBACK(on_opened), self);
    g_signal_connect_swapped(self->tabs, "saved", G_CALLBACK(store), self);
    g_signal_connect_swapped(ide_workbench_get_builder(workbench), "project-changed",
                             G_CALLBACK(on_project_changed), self);
    g_signal_connect_swapped(self->tabs, "closed", G_CALLBACK(on_closed), self);
    g_signal_connect_swapped(ide_workbench_get_runner(workbench), "launching",
                             G_CALLBACK(on_launching), self);
    return self;
}
