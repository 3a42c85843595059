#include "app/ide/debugger/table.h"

#include "app/ide/shell/widgets.h"
#include "app/ide/workbench.h"

#include <glib/gi18n.h>

enum { COLUMN_PATH = IDE_TABLE_MAX_COLUMNS, COLUMN_LINE, COLUMN_TAG, COLUMN_MARKED, COLUMN_COUNT };

enum { WIDE_COLUMN = 20 };

struct _IdeTable {
    GtkTreeView parent;
    GtkListStore *store;
    GtkTreeIter next;
    bool has_next;
};

G_DEFINE_FINAL_TYPE(IdeTable, ide_table, GTK_TYPE_TREE_VIEW)

static void add_column(IdeTable *self, const IdeTableColumn *description, int index)
{
    static const GdkRGBA DIM = {0.52, 0.52, 0.55, 1};
    static const GdkRGBA MARKED = {0.96, 0.76, 0.07, 0.25};
    bool may_be_cut = description->width == 0 || description->width >= WIDE_COLUMN;
    GtkCellRenderer *cell =
        g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "family", "monospace", "ypad", 0, "xalign",
                     description->is_number ? 1.0 : 0.0, "ellipsize",
                     may_be_cut ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "width-chars",
                     description->width, "foreground-rgba", description->is_dim ? &DIM : NULL,
                     "cell-background-rgba", &MARKED, NULL);
    GtkTreeViewColumn *column = gtk_tree_view_column_new_with_attributes(
        description->title ? _(description->title) : "", cell, "text", index, "cell-background-set",
        COLUMN_MARKED, NULL);

    g_object_set(column, "expand", description->width == 0, "alignment",
                 description->is_number ? 1.0 : 0.0, NULL);
    gtk_tree_view_append_column(GTK_TREE_VIEW(self), column);
}

IdeTable *ide_table_new(const IdeTableColumn *columns, int count)
{
    IdeTable *self = g_object_new(IDE_TYPE_TABLE, "headers-visible", columns[0].title != NULL,
                                  "enable-search", FALSE, "activate-on-single-click", TRUE, NULL);

    for (int i = 0; i < count; i++)
        add_column(self, &columns[i], i);
    return self;
}

void ide_table_begin(IdeTable *self)
{
    self->has_next = gtk_tree_model_get_iter_first(GTK_TREE_MODEL(self->store), &self->next);
}

void ide_table_add(IdeTable *self, const IdeTableRow *row)
{
    const char *const *cells = row->cells;

    if (!self->has_next)
        gtk_list_store_append(self->store, &self->next);
    gtk_list_store_set(self->store, &self->next, 0, cells[0], 1, cells[1], 2, cells[2], 3, cells[3],
                       4, cells[4], COLUMN_PATH, row->line.path, COLUMN_LINE, row->line.line,
                       COLUMN_TAG, row->tag, COLUMN_MARKED, row->is_marked, -1);
    self->has_next = gtk_tree_model_iter_next(GTK_TREE_MODEL(self->store), &self->next);
}

void ide_table_end(IdeTable *self)
{
    while (self->has_next)
        self->has_next = gtk_list_store_remove(self->store, &self->next);
}

int ide_table_get_tag(IdeTable *self, GtkTreePath *path)
{
    GtkTreeIter row;
    int tag = 0;

    if (gtk_tree_model_get_iter(GTK_TREE_MODEL(self->store), &row, path))
        gtk_tree_model_get(GTK_TREE_MODEL(self->store), &row, COLUMN_TAG, &tag, -1);
    return tag;
}

bool ide_table_get_selected_tag(IdeTable *self, int *tag)
{
    GtkTreeIter row;

    if (!gtk_tree_selection_get_selected(gtk_tree_view_get_selection(GTK_TREE_VIEW(self)), NULL,
                                         &row))
        return false;
    gtk_tree_model_get(GTK_TREE_MODEL(self->store), &row, COLUMN_TAG, tag, -1);
    return true;
}

static void ide_table_row_activated(GtkTreeView *view, GtkTreePath *path,
                                    G_GNUC_UNUSED GtkTreeViewColumn *column)
{
    GtkTreeModel *model = gtk_tree_view_get_model(view);
    g_autofree char *file = NULL;
    GtkTreeIter row;
    int line = 0;

    if (gtk_tree_model_get_iter(model, &row, path))
        gtk_tree_model_get(model, &row, COLUMN_PATH, &file, COLUMN_LINE, &line, -1);
    if (file)
        ide_workbench_go_to(ide_workbench_of(view), file, line, 0);
}

static void ide_table_init(IdeTable *self)
{
    g_autoptr(GtkListStore) store =
        gtk_list_store_new(COLUMN_COUNT, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING,
                           G_TYPE_STRING, G_TYPE_STRING, G_TYPE_INT, G_TYPE_INT, G_TYPE_BOOLEAN);

    ide_align_digits(self);
    self->store = store;
    gtk_tree_view_set_model(GTK_TREE_VIEW(self), GTK_TREE_MODEL(store));
}

static void ide_table_class_init(IdeTableClass *class)
{
    GTK_TREE_VIEW_CLASS(class)->row_activated = ide_table_row_activated;
}
