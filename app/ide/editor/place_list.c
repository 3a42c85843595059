/* A list of places in files. */
#include "app/ide/editor/place_list.h"

#include "app/ide/shell/widgets.h"
#include "app/ide/workbench.h"

#include <glib/gi18n.h>

enum { ROW_ICON, ROW_TEXT, ROW_TOOLTIP, ROW_PLACE, ROW_PATH, ROW_LINE, ROW_COLUMN, ROW_FIELDS };

struct _IdePlaceList {
    GtkStack parent;
    GtkListStore *rows;
    GtkTreeView *view;
    GtkWidget *empty_page, *spinner, *placeholder;
    GtkWidget *scroller;
    GtkTreeIter overflow_row;
    int count;
};

G_DEFINE_FINAL_TYPE(IdePlaceList, ide_place_list, GTK_TYPE_STACK)

IdePlaceList *ide_place_list_new(void)
{
    return g_object_new(IDE_TYPE_PLACE_LIST, "visible", TRUE, "vexpand", TRUE, NULL);
}

void ide_place_list_clear(IdePlaceList *self, const char *placeholder)
{
    self->count = 0;
    gtk_list_store_clear(self->rows);
    gtk_label_set_text(GTK_LABEL(self->placeholder), placeholder);
    gtk_widget_hide(self->spinner);
    gtk_stack_set_visible_child(GTK_STACK(self), self->empty_page);
}

void ide_place_list_wait(IdePlaceList *self, const char *placeholder)
{
    ide_place_list_clear(self, placeholder);
    gtk_widget_show(self->spinner);
}

static void show_overflow(IdePlaceList *self)
{
    int extra = self->count - IDE_PLACE_LIST_LIMIT;
    g_autofree char *text = g_strdup_printf(_("… and %d more"), extra);
    if (extra == 1)
        gtk_list_store_append(self->rows, &self->overflow_row);
    gtk_list_store_set(self->rows, &self->overflow_row, ROW_TEXT, text, -1);
}

void ide_place_list_add(IdePlaceList *self, const char *icon, const char *text, const char *path,
                        int line, int column)
{
    if (++self->count > IDE_PLACE_LIST_LIMIT) {
        show_overflow(self);
        return;
    }
    g_autofree char *name = path ? g_filename_display_basename(path) : g_strdup("");
    g_autofree char *place = line > 0 ? g_strdup_printf("%s:%d", name, line) : g_strdup(name);
    g_autofree char *tooltip = g_markup_escape_text(text, -1);
    g_autofree char *one_line = g_strstrip(g_strdelimit(g_strdup(text), "\t\r\n", ' '));
    gtk_list_store_insert_with_values(self->rows, NULL, -1, ROW_ICON, icon, ROW_TEXT, one_line,
                                      ROW_TOOLTIP, tooltip, ROW_PLACE, place, ROW_PATH, path,
                                      ROW_LINE, line, ROW_COLUMN, column, -1);
    gtk_stack_set_visible_child(GTK_STACK(self), self->scroller);
}

static void go_to_row(IdePlaceList *self, GtkTreePath *position)
{
    GtkTreeIter row;
    g_autofree char *path = NULL;
    int line = 0, column = 0;
    gtk_tree_model_get_iter(GTK_TREE_MODEL(self->rows), &row, position);
    gtk_tree_model_get(GTK_TREE_MODEL(self->rows), &row, ROW_PATH, &path, ROW_LINE, &line,
                       ROW_COLUMN, &column, -1);
    if (path)
        ide_workbench_go_to(ide_workbench_of(self), path, line, MAX(column, 1));
}

void ide_place_list_go_to_next(IdePlaceList *self)
{
    if (self->count == 0)
        return;
    g_autoptr(GtkTreePath) current = NULL;
    gtk_tree_view_get_cursor(self->view, &current, NULL);
    int index = current ? gtk_tree_path_get_indices(current)[0] + 1 : 0;
    g_autoptr(GtkTreePath) next =
        gtk_tree_path_new_from_indices(index % MIN(self->count, IDE_PLACE_LIST_LIMIT), -1);
    gtk_tree_view_set_cursor(self->view, next, NULL, FALSE);
    go_to_row(self, next);
}

static void ide_place_list_class_init(G_GNUC_UNUSED IdePlaceListClass *class)
{
}

static void ide_place_list_init(IdePlaceList *self)
{
    g_autoptr(GtkListStore) rows =
        gtk_list_store_new(ROW_FIELDS, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING,
                           G_TYPE_STRING, G_TYPE_INT, G_TYPE_INT);
    self->rows = rows;
    self->view = g_object_new(GTK_TYPE_TREE_VIEW, "model", rows, "headers-visible", FALSE,
                              "activate-on-single-click", TRUE, "enable-search", FALSE,
                              "tooltip-column", ROW_TOOLTIP, NULL);
    GtkCellRenderer *icon = g_object_new(GTK_TYPE_CELL_RENDERER_PIXBUF, "xpad", 4, NULL);
    GtkCellRenderer *place =
        g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "xpad", 4, "weight", PANGO_WEIGHT_BOLD, NULL);
    GtkCellRenderer *text =
        g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_tree_view_insert_column_with_attributes(self->view, -1, "", icon, "icon-name", ROW_ICON,
                                                NULL);
    gtk_tree_view_insert_column_with_attributes(self->view, -1, "", place, "text", ROW_PLACE, NULL);
    gtk_tree_view_insert_column_with_attributes(self->view, -1, "", text, "text", ROW_TEXT, NULL);
    g_signal_connect_swapped(self->view, "row-activated", G_CALLBACK(go_to_row), self);

    self->placeholder = ide_new_placeholder("");
    self->scroller = ide_new_scroller(GTK_WIDGET(self->view));
    self->spinner = gtk_spinner_new();
    self->empty_page =
        g_object_new(GTK_TYPE_BOX, "halign", GTK_ALIGN_CENTER, "visible", TRUE, NULL);
    g_object_bind_property(self->spinner, "visible", self->spinner, "active", G_BINDING_DEFAULT);
    gtk_container_add(GTK_CONTAINER(self->empty_page), self->spinner);
    gtk_container_add(GTK_CONTAINER(self->empty_page), self->placeholder);
    gtk_container_add(GTK_CONTAINER(self), self->empty_page);
    gtk_container_add(GTK_CONTAINER(self), self->scroller);
}
