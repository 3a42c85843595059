/* The video chip's own pane: its registers in words, or the map of its memory. */
#include <glib/gi18n.h>

#include "app/ide/inspector/authors.h"
#include "app/ide/shell/widgets.h"

enum { COLUMN_NAME, COLUMN_VALUE, COLUMN_MEANING, COLUMN_COUNT };

typedef struct {
    IdeInspector *inspector;
    GtkListStore *store;
    GArray *registers; /* the VideoRegisters that the store shows */
} RegisterList;

static void register_list_free(gpointer data)
{
    RegisterList *list = data;
    g_array_unref(list->registers);
    g_object_unref(list->store);
    g_free(list);
}

/* Rows are changed in place, which keeps the selection and the scroll. */
static void update(GtkWidget *widget)
{
    RegisterList *list = g_object_get_data(G_OBJECT(widget), "register-list");
    const VideoScene *scene = ide_inspector_get_scene(list->inspector);
    if (!scene)
        return;
    g_autoptr(GArray) before = list->registers;
    list->registers = g_array_new(FALSE, FALSE, sizeof(VideoRegister));
    scene->class->list_registers(scene, list->registers);
    bool same_rows = before->len == list->registers->len;
    if (!same_rows)
        gtk_list_store_clear(list->store);
    for (guint i = 0; i < list->registers->len; i++) {
        const VideoRegister *entry = &g_array_index(list->registers, VideoRegister, i);
        const VideoRegister *old = same_rows ? &g_array_index(before, VideoRegister, i) : NULL;
        if (old && old->value == entry->value && g_str_equal(old->meaning, entry->meaning))
            continue;
        GtkTreeIter row;
        if (!gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(list->store), &row, NULL, (int)i))
            gtk_list_store_append(list->store, &row);
        char value[4];
        g_snprintf(value, sizeof value, "%02X", entry->value);
        gtk_list_store_set(list->store, &row, COLUMN_NAME, entry->name, COLUMN_VALUE, value,
                           COLUMN_MEANING, entry->meaning, -1);
    }
}

static void on_row_activated(RegisterList *list, GtkTreePath *path)
{
    int row = gtk_tree_path_get_indices(path)[0];
    ide_authors_of_register(list->inspector, &g_array_index(list->registers, VideoRegister, row));
}

static gboolean on_button_press(GtkTreeView *view, GdkEventButton *event, RegisterList *list)
{
    g_autoptr(GtkTreePath) path = NULL;
    if (!ide_authors_click_asks(list->inspector, event) ||
        !gtk_tree_view_get_path_at_pos(view, (int)event->x, (int)event->y, &path, NULL, NULL, NULL))
        return GDK_EVENT_PROPAGATE;
    on_row_activated(list, path);
    return GDK_EVENT_STOP;
}

static GtkWidget *new_register_list(IdeInspector *inspector)
{
    RegisterList *list = g_new(RegisterList, 1);
    *list = (RegisterList){
        .inspector = inspector,
        .store = gtk_list_store_new(COLUMN_COUNT, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING),
        .registers = g_array_new(FALSE, FALSE, sizeof(VideoRegister)),
    };
    GtkWidget *view = g_object_new(GTK_TYPE_TREE_VIEW, "model", list->store, "headers-visible",
                                   FALSE, "enable-search", FALSE, "name", "registers", NULL);
    ide_align_digits(view);
    ide_add_class(view, "small");
    for (int column = 0; column < COLUMN_COUNT; column++) {
        GtkCellRenderer *cell = gtk_cell_renderer_text_new();
        g_object_set(cell, "ypad", 0, "xpad", 4, NULL);
        if (column == COLUMN_MEANING)
            g_object_set(cell, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
        else
            g_object_set(cell, "family", "monospace", NULL);
        gtk_tree_view_insert_column_with_attributes(GTK_TREE_VIEW(view), column, NULL, cell, "text",
                                                    column, NULL);
    }
    g_object_set_data_full(G_OBJECT(view), "register-list", list, register_list_free);
    g_signal_connect_swapped(view, "row-activated", G_CALLBACK(on_row_activated), list);
    g_signal_connect(view, "button-press-event", G_CALLBACK(on_button_press), list);
    ide_inspector_watch(inspector, view, G_CALLBACK(update));
    return view;
}

GtkWidget *ide_chip_pane_new(IdeInspector *inspector)
{
    GtkStack *stack = GTK_STACK(gtk_stack_new());
    gtk_widget_set_name(GTK_WIDGET(stack), "chip-views");
    gtk_stack_add_titled(stack, ide_new_scroller(new_register_list(inspector)), "registers",
                         _("Registers"));
    gtk_stack_add_titled(stack, ide_new_scroller(ide_memory_map_new(inspector)), "tables",
                         _("Tables"));
    GtkWidget *switcher =
        g_object_new(GTK_TYPE_STACK_SWITCHER, "visible", TRUE, "stack", stack, NULL);
    return ide_inspector_frame_pane(inspector, IDE_INSPECTOR_CHIP, GTK_WIDGET(stack), switcher);
}
