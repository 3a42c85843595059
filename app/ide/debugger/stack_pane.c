/* The calls that led to where the machine stands, and BASIC's FOR loops and GOSUBs. */
#include "app/ide/debugger/debug_view.h"
#include "app/ide/debugger/table.h"
#include "app/ide/shell/paths.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

static void refresh(gpointer table, Run *run)
{
    g_autoptr(GArray) stack = run ? findings_stack(run) : NULL;

    ide_table_begin(table);
    for (guint i = 0; stack && i < stack->len; i++) {
        const StackEntry *entry = &g_array_index(stack, StackEntry, i);
        g_autofree char *line = ide_format_place(entry->line.path, entry->line.line);
        ide_table_add(table, &(IdeTableRow){.cells = {entry->name, line, entry->detail},
                                            .line = entry->line});
    }
    ide_table_end(table);
}

void ide_stack_pane_attach(IdeDebugView *view)
{
    static const IdeTableColumn COLUMNS[] = {{.width = 32}, {.width = 24, .is_dim = true}, {0}};
    IdeTable *table = ide_table_new(COLUMNS, G_N_ELEMENTS(COLUMNS));

    gtk_widget_set_name(GTK_WIDGET(table), "stack-table");
    ide_debug_view_add_pane(view, IDE_PLACE_BOTTOM, "stack", _("Stack"),
                            ide_new_scroller(GTK_WIDGET(table)), refresh, table, NULL);
}
