/* The tree of files in the project's folder. Folders are read when they are opened, and watched. */
#include "app/ide/feature_list.h"
#include "app/ide/shell/paths.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

enum { ENTRY_LIMIT = 1000, SETTLE_MS = 200 };
enum { FILE_NAME, FILE_PATH, FILE_ICON, FILE_WEIGHT, FILE_FIELDS };

typedef struct {
    IdeWorkbench *workbench;
    GtkTreeView *view;
    GtkTreeStore *rows;
    char *folder;
    char *main;
    GHashTable *expanded; /* paths */
    GPtrArray *monitors;
    guint timer;
} Files;

typedef struct {
    char *path;
    char *sort_key;
    bool is_folder;
} Entry;

static void schedule_refill(Files *self);

static void clear_entry(gpointer data)
{
    Entry *entry = data;
    g_free(entry->path);
    g_free(entry->sort_key);
}

static int compare_entries(gconstpointer first, gconstpointer second)
{
    const Entry *a = first, *b = second;
    return a->is_folder != b->is_folder ? b->is_folder - a->is_folder
                                        : strcmp(a->sort_key, b->sort_key);
}

static GArray *list_folder(const char *folder)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_array_set_clear_func(entries, clear_entry);
    for (const char *name;
         listing && entries->len < ENTRY_LIMIT && (name = g_dir_read_name(listing));) {
        if (name[0] == '.')
            continue;
        g_autofree char *shown = g_filename_display_name(name);
        char *path = g_build_filename(folder, name, NULL);
        Entry entry = {path, g_utf8_collate_key_for_filename(shown, -1),
                       g_file_test(path, G_FILE_TEST_IS_DIR)};
        g_array_append_val(entries, entry);
    }
    g_array_sort(entries, compare_entries);
    return entries;
}

static const char *choose_icon(const Entry *entry)
{
    if (entry->is_folder)
        return "folder-symbolic";
    switch (file_kind_of(entry->path, NULL)) {
    case FILE_KIND_PROJECT: return "emblem-system-symbolic";
    case FILE_KIND_UNKNOWN:
    case FILE_KIND_ASSEMBLER:
    case FILE_KIND_BASIC: return "text-x-generic-symbolic";
    default: return "media-floppy-symbolic";
    }
}

static void on_folder_event(Files *self, G_GNUC_UNUSED GFile *file, G_GNUC_UNUSED GFile *other,
                            GFileMonitorEvent event)
{
    if (event == G_FILE_MONITOR_EVENT_CREATED || event == G_FILE_MONITOR_EVENT_DELETED)
        schedule_refill(self);
}

static void watch(Files *self, const char *folder)
{
    g_autoptr(GFile) file = g_file_new_for_path(folder);
    GFileMonitor *monitor = g_file_monitor_directory(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (!monitor)
        return;
    g_signal_connect_swapped(monitor, "changed", G_CALLBACK(on_folder_event), self);
    g_ptr_array_add(self->monitors, monitor);
}

static void stop_watching(gpointer monitor)
{
    g_file_monitor_cancel(monitor);
    g_object_unref(monitor);
}

static void add_rows(Files *self, const char *folder, GtkTreeIter *parent)
{
    g_autoptr(GArray) entries = list_folder(folder);
    watch(self, folder);
    for (guint i = 0; i < entries->len; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        g_autofree char *name = g_filename_display_basename(entry->path);
        bool is_main = g_strcmp0(entry->path, self->main) == 0;
        GtkTreeIter row;
        gtk_tree_store_insert_with_values(self->rows, &row, parent, -1, FILE_NAME, name, FILE_PATH,
                                          entry->path, FILE_ICON, choose_icon(entry), FILE_WEIGHT,
                                          is_main ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL, -1);
        if (g_hash_table_contains(self->expanded, entry->path))
            add_rows(self, entry->path, &row);
    }
}

static void refill(Files *self)
{
    gtk_tree_store_clear(self->rows);
    g_ptr_array_set_size(self->monitors, 0);
    if (self->folder)
        add_rows(self, self->folder, NULL);
    gtk_tree_view_expand_all(self->view);
}

static void on_settled(gpointer data)
{
    Files *self = data;
    g_autoptr(GtkTreePath) cursor = NULL;
    self->timer = 0;
    gtk_tree_view_get_cursor(self->view, &cursor, NULL);
    refill(self);
    if (cursor)
        gtk_tree_view_set_cursor(self->view, cursor, NULL, FALSE);
}

static void schedule_refill(Files *self)
{
    if (!self->timer)
        self->timer = g_timeout_add_once(SETTLE_MS, on_settled, self);
}

static void toggle_folder(Files *self, const char *folder, GtkTreeIter *row, GtkTreePath *position)
{
    GtkTreeIter child;
    if (g_hash_table_remove(self->expanded, folder)) {
        while (gtk_tree_model_iter_children(GTK_TREE_MODEL(self->rows), &child, row))
            gtk_tree_store_remove(self->rows, &child);
    } else {
        g_hash_table_add(self->expanded, g_strdup(folder));
        add_rows(self, folder, row);
        gtk_tree_view_expand_row(self->view, position, TRUE);
    }
}

static void on_row_activated(Files *self, GtkTreePath *position)
{
    GtkTreeIter row;
    g_autofree char *path = NULL;
    gtk_tree_model_get_iter(GTK_TREE_MODEL(self->rows), &row, position);
    gtk_tree_model_get(GTK_TREE_MODEL(self->rows), &row, FILE_PATH, &path, -1);
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        toggle_folder(self, path, &row, position);
    else if (file_kind_of(path, NULL) == FILE_KIND_PROJECT)
        ide_workbench_go_to(self->workbench, path, 1, 1);
    else
        ide_workbench_open(self->workbench, path);
}

static void on_project_changed(Files *self, IdeBuilder *builder)
{
    const Project *project = ide_builder_get_project(builder);
    if (!project || !project->main || g_strcmp0(project->main, self->main) == 0)
        return;
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->view)),
                           !ide_path_is_untitled(project->main));
    g_free(self->main);
    self->main = g_strdup(project->main);

    /* Moving to another file within the tree keeps the tree. */
    g_autofree char *prefix = g_strconcat(self->folder ? self->folder : "?", "/", NULL);
    if (project->path || !g_str_has_prefix(project->main, prefix)) {
        g_free(self->folder);
        self->folder = g_strdup(project->folder);
    }
    for (char *folder = g_path_get_dirname(self->main);; folder = g_path_get_dirname(folder)) {
        g_hash_table_add(self->expanded, folder);
        if (strlen(folder) <= strlen(self->folder))
            break;
    }
    refill(self);
}

static void free_files(Files *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_ptr_array_unref(self->monitors);
    g_hash_table_unref(self->expanded);
    g_object_unref(self->rows);
    g_free(self->folder);
    g_free(self->main);
    g_free(self);
}

void ide_files_pane_attach(IdeWorkbench *workbench)
{
    Files *self = g_new0(Files, 1);
    self->workbench = workbench;
    self->expanded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    self->monitors = g_ptr_array_new_with_free_func(stop_watching);
    self->rows =
        gtk_tree_store_new(FILE_FIELDS, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_INT);
    self->view = g_object_new(GTK_TYPE_TREE_VIEW, "model", self->rows, "headers-visible", FALSE,
                              "activate-on-single-click", TRUE, "show-expanders", FALSE,
                              "level-indentation", 8, NULL);

    GtkTreeViewColumn *column = gtk_tree_view_column_new();
    GtkCellRenderer *icon = g_object_new(GTK_TYPE_CELL_RENDERER_PIXBUF, "xpad", 2, NULL);
    GtkCellRenderer *name = g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "ellipsize",
                                         PANGO_ELLIPSIZE_MIDDLE, "ypad", 1, NULL);
    gtk_tree_view_column_pack_start(column, icon, FALSE);
    gtk_tree_view_column_pack_start(column, name, TRUE);
    gtk_tree_view_column_set_attributes(column, icon, "icon-name", FILE_ICON, NULL);
    gtk_tree_view_column_set_attributes(column, name, "text", FILE_NAME, "weight", FILE_WEIGHT,
                                        NULL);
    gtk_tree_view_append_column(self->view, column);

    GtkWidget *scroller = ide_new_scroller(GTK_WIDGET(self->view));
    /* A short list leaves its room to the outline. */
    g_object_set(scroller, "vexpand", FALSE, "propagate-natural-height", TRUE, NULL);
    ide_spell_out_cut_rows(self->view, FILE_NAME);
    ide_workbench_add_pane(workbench, IDE_PLACE_SIDE, "files", _("Files"), scroller);
    g_signal_connect_swapped(self->view, "row-activated", G_CALLBACK(on_row_activated), self);
    g_signal_connect_swapped(ide_workbench_get_builder(workbench), "project-changed",
                             G_CALLBACK(on_project_changed), self);
    g_object_set_data_full(G_OBJECT(scroller), "files", self, (GDestroyNotify)free_files);
}
