/* The Search pane: text across the project, and the uses of a symbol. */
#include "app/ide/project/search_pane.h"

#include "app/ide/feature_list.h"
#include "app/ide/project/text_search.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

#define IDE_TYPE_SEARCH_PANE (ide_search_pane_get_type())
G_DECLARE_FINAL_TYPE(IdeSearchPane, ide_search_pane, IDE, SEARCH_PANE, GtkBox)

struct _IdeSearchPane {
    GtkBox parent;
    GtkEntry *entry;
    IdePlaceList *results;
    GCancellable *running;
};

G_DEFINE_FINAL_TYPE(IdeSearchPane, ide_search_pane, GTK_TYPE_BOX)

static void cancel(IdeSearchPane *self)
{
    if (self->running)
        g_cancellable_cancel(self->running);
    g_clear_object(&self->running);
}

static void on_found(G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(GArray) matches = text_search_finish(result);

    if (!matches)
        return;

    IdeSearchPane *self = data;
    ide_place_list_clear(self->results, _("Not found"));
    for (guint i = 0; i < matches->len; i++) {
        const TextMatch *match = &g_array_index(matches, TextMatch, i);
        ide_place_list_add(self->results, NULL, match->text, match->path, match->line,
                           match->column);
    }
}

static void search(IdeSearchPane *self)
{
    IdeWorkbench *workbench = ide_workbench_of(self);
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    const Project *project = ide_builder_get_project(ide_workbench_get_builder(workbench));
    const char *needle = gtk_entry_get_text(self->entry);
    if (!*needle)
        return;

    g_autoptr(GHashTable) buffers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (int i = 0; i < ide_tabs_count(tabs); i++) {
        IdeDocument *document = ide_tabs_get_document(tabs, i);
        g_hash_table_insert(buffers, g_strdup(ide_document_get_path(document)),
                            g_strdup(ide_document_get_text(document)));
    }
    cancel(self);
    self->running = g_cancellable_new();
    ide_place_list_wait(self->results, _("Searching…"));
    text_search_async(project && project->main ? project->folder : "", needle, buffers,
                      self->running, on_found, self);
}

IdePlaceList *ide_search_pane_begin(IdeWorkbench *workbench, const char *placeholder)
{
    IdeSearchPane *self = IDE_SEARCH_PANE(ide_workbench_get_pane(workbench, "search"));
    cancel(self);
    gtk_entry_set_text(self->entry, "");
    ide_place_list_clear(self->results, placeholder);
    ide_workbench_show_pane(workbench, "search");
    return self->results;
}

static void find_in_project(gpointer data)
{
    IdeSearchPane *self = data;
    IdeWorkbench *workbench = ide_workbench_of(self);
    IdeDocument *document = ide_tabs_get_active_document(ide_workbench_get_tabs(workbench));
    GtkTextIter start, end;
    ide_workbench_show_pane(workbench, "search");
    if (document && gtk_text_buffer_get_selection_bounds(GTK_TEXT_BUFFER(document), &start, &end) &&
        gtk_text_iter_get_line(&start) == gtk_text_iter_get_line(&end)) {
        g_autofree char *selection = gtk_text_iter_get_slice(&start, &end);
        gtk_entry_set_text(self->entry, selection);
        search(self);
    }
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
}

static void next_result(gpointer data)
{
    ide_place_list_go_to_next(IDE_SEARCH_PANE(data)->results);
}

static const IdeCommand commands[] = {
    {"find-in-project", N_("Find in the Pro_ject…"), "<Control><Shift>f", find_in_project, NULL},
    {"next-result", N_("Next Resul_t"), "<Control><Shift>e", next_result, NULL},
};

static void ide_search_pane_dispose(GObject *object)
{
    cancel(IDE_SEARCH_PANE(object));
    G_OBJECT_CLASS(ide_search_pane_parent_class)->dispose(object);
}

static void ide_search_pane_class_init(IdeSearchPaneClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ide_search_pane_dispose;
}

static void ide_search_pane_init(IdeSearchPane *self)
{
    GtkWidget *toolbar = ide_new_toolbar();
    self->entry = g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _("Find in the project"),
                               "width-chars", 18, "valign", GTK_ALIGN_START, "visible", TRUE, NULL);
    self->results = ide_place_list_new();
    ide_describe(GTK_WIDGET(self->entry), _("Text to find; a capital makes letter case count"));
    ide_place_list_clear(self->results, _("Type some text and press Enter"));
    gtk_container_add(GTK_CONTAINER(toolbar), GTK_WIDGET(self->entry));
    gtk_box_pack_start(GTK_BOX(self), GTK_WIDGET(self->results), TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(self), toolbar);
    g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(search), self);
}

void ide_search_pane_attach(IdeWorkbench *workbench)
{
    GtkWidget *pane = g_object_new(IDE_TYPE_SEARCH_PANE, NULL);
    ide_workbench_add_pane(workbench, IDE_PLACE_BOTTOM, "search", _("Search"), pane);
    gtk_widget_hide(pane);
    ide_commands_add(ide_workbench_get_commands(workbench), IDE_MENU_SEARCH, commands,
                     G_N_ELEMENTS(commands), pane);
}
