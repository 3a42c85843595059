/* A list of rows of text that is rewritten in place, so that it keeps its scroll position and
 * selection while the machine runs. A click on a row that has a source line goes there. */
#pragma once

#include "app/session/debug/source_map.h"

#include <gtk/gtk.h>

#define IDE_TYPE_TABLE (ide_table_get_type())
G_DECLARE_FINAL_TYPE(IdeTable, ide_table, IDE, TABLE, GtkTreeView)

enum { IDE_TABLE_MAX_COLUMNS = 5 };

typedef struct {
    const char *title; /* marked with N_(); a table shows titles if its first column has one */
    int width;         /* in characters; 0 takes what is left */
    bool is_number;
    bool is_dim;
} IdeTableColumn;

typedef struct {
    const char *cells[IDE_TABLE_MAX_COLUMNS];
    SourceLine line;
    int tag; /* the caller's */
    bool is_marked;
} IdeTableRow;

IdeTable *ide_table_new(const IdeTableColumn *columns, int count);

/* The rows added between these two replace those that it had. */
void ide_table_begin(IdeTable *self);
void ide_table_add(IdeTable *self, const IdeTableRow *row);
void ide_table_end(IdeTable *self);

int ide_table_get_tag(IdeTable *self, GtkTreePath *path);
bool ide_table_get_selected_tag(IdeTable *self, int *tag);
