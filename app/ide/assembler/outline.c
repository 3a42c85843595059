/* The Outline pane: the labels, macros and structures of the active file. */
#include "app/ide/assembler/assembler.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

enum { ROW_NAME, ROW_STYLE, ROW_FIELDS };

typedef struct {
    IdeWorkbench *workbench;
    GtkWidget *pane;
    GtkTreeView *view;
    GtkListStore *rows;
    AsmResult *assembly; /* keeps the symbols alive */
    GPtrArray *symbols;  /* one for each row */
} Outline;

static const AsmSymbol *symbol_at(const GPtrArray *symbols, guint index)
{
    return symbols->pdata[index];
}

static GPtrArray *list_symbols(const AsmResult *assembly, int32_t file)
{
    GPtrArray *listed = g_ptr_array_new();
    g_autoptr(GPtrArray) all = assembly ? language_outline(assembly, file) : NULL;
    for (guint i = 0; all && i < all->len; i++) {
        const AsmSymbol *symbol = symbol_at(all, i);
        if (!symbol->is_local &&
            (symbol->kind == ASM_SYMBOL_LABEL || symbol->kind == ASM_SYMBOL_MACRO ||
             symbol->kind == ASM_SYMBOL_STRUCT))
            g_ptr_array_add(listed, (gpointer)symbol);
    }
    return listed;
}

static bool look_alike(const AsmSymbol *a, const AsmSymbol *b)
{
    return a->kind == b->kind && g_str_equal(a->name, b->name);
}

/* Only the rows that differ are touched, since this follows every pause in typing. */
static void update_rows(Outline *self, const GPtrArray *symbols)
{
    guint same = 0, old_end = self->symbols->len, new_end = symbols->len;
    while (same < MIN(old_end, new_end) &&
           look_alike(symbol_at(self->symbols, same), symbol_at(symbols, same)))
        same++;
    while (same < MIN(old_end, new_end) &&
           look_alike(symbol_at(self->symbols, old_end - 1), symbol_at(symbols, new_end - 1)))
        old_end--, new_end--;

    GtkTreeIter row;
    gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(self->rows), &row, NULL, (int)same);
    for (guint i = same; i < old_end; i++)
        gtk_list_store_remove(self->rows, &row);
    for (guint i = same; i < new_end; i++) {
        const AsmSymbol *symbol = symbol_at(symbols, i);
        g_autofree char *name = g_utf8_make_valid(symbol->name, -1);
        gtk_list_store_insert_with_values(
            self->rows, NULL, (int)i, ROW_NAME, name, ROW_STYLE,
            symbol->kind == ASM_SYMBOL_LABEL ? PANGO_STYLE_NORMAL : PANGO_STYLE_ITALIC, -1);
    }
}

static void follow_cursor(Outline *self)
{
    IdeDocument *document = ide_tabs_get_active_document(ide_workbench_get_tabs(self->workbench));
    GtkTreeSelection *selection = gtk_tree_view_get_selection(self->view);
    uint32_t line = document ? ide_document_get_cursor_line(document) : 0;
    guint after = 0;
    while (after < self->symbols->len && symbol_at(self->symbols, after)->place.line <= line)
        after++;
    if (after == 0) {
        gtk_tree_selection_unselect_all(selection);
        return;
    }
    g_autoptr(GtkTreePath) position = gtk_tree_path_new_from_indices((int)after - 1, -1);
    if (!gtk_tree_selection_path_is_selected(selection, position)) {
        gtk_tree_selection_select_path(selection, position);
        gtk_tree_view_scroll_to_cell(self->view, position, NULL, FALSE, 0, 0);
    }
}

static void update(Outline *self)
{
    IdeDocument *document = ide_tabs_get_active_document(ide_workbench_get_tabs(self->workbench));
    const Build *build = ide_builder_get_build(ide_workbench_get_builder(self->workbench));
    int32_t file = 0;
    AsmResult *assembly =
        document ? ide_build_find_assembly(build, ide_document_get_path(document), &file) : NULL;
    GPtrArray *symbols = list_symbols(assembly, file);
    g_autoptr(AsmResult) old = self->assembly;

    update_rows(self, symbols);
    g_ptr_array_unref(self->symbols);
    self->symbols = symbols;
    self->assembly = assembly ? asm_result_ref(assembly) : NULL;
    gtk_widget_set_visible(self->pane,
                           document && ide_document_get_kind(document) == IDE_DOCUMENT_ASSEMBLER);
    follow_cursor(self);
}

static void on_row_activated(Outline *self, GtkTreePath *position)
{
    const AsmSymbol *symbol = symbol_at(self->symbols, gtk_tree_path_get_indices(position)[0]);
    ide_editor_go_to(ide_tabs_get_active(ide_workbench_get_tabs(self->workbench)),
                     (int)symbol->place.line, 1);
}

static void free_outline(gpointer data)
{
    Outline *self = data;
    g_clear_pointer(&self->assembly, asm_result_unref);
    g_ptr_array_unref(self->symbols);
    g_object_unref(self->rows);
    g_free(self);
}

void ide_outline_attach(IdeWorkbench *workbench)
{
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    Outline *self = g_new0(Outline, 1);
    self->workbench = workbench;
    self->symbols = g_ptr_array_new();
    self->rows = gtk_list_store_new(ROW_FIELDS, G_TYPE_STRING, PANGO_TYPE_STYLE);
    self->view = g_object_new(GTK_TYPE_TREE_VIEW, "model", self->rows, "headers-visible", FALSE,
                              "activate-on-single-click", TRUE, NULL);
    self->pane = ide_new_scroller(GTK_WIDGET(self->view));
    g_object_set_data_full(G_OBJECT(workbench), "outline", self, free_outline);

    GtkCellRenderer *name = g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "ellipsize",
                                         PANGO_ELLIPSIZE_MIDDLE, "xpad", 8, "ypad", 1, NULL);
    GtkTreeViewColumn *column = gtk_tree_view_column_new_with_attributes("", name, "text", ROW_NAME,
                                                                         "style", ROW_STYLE, NULL);
    gtk_tree_view_column_set_sizing(column, GTK_TREE_VIEW_COLUMN_FIXED);
    gtk_tree_view_append_column(self->view, column);
    gtk_tree_view_set_fixed_height_mode(self->view, TRUE);
    g_object_set(self->pane, "propagate-natural-height", TRUE, NULL);
    ide_spell_out_cut_rows(self->view, ROW_NAME);
    ide_workbench_add_pane(workbench, IDE_PLACE_SIDE, "outline", _("Outline"), self->pane);

    g_signal_connect_swapped(self->view, "row-activated", G_CALLBACK(on_row_activated), self);
    g_signal_connect_swapped(tabs, "active-changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(tabs, "cursor-moved", G_CALLBACK(follow_cursor), self);
    g_signal_connect_swapped(ide_workbench_get_builder(workbench), "built", G_CALLBACK(update),
                             self);
}
