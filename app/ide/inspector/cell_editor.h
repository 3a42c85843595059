/* The selected cell, enlarged for painting, beside the colours to paint with.
 * It has the signal "pointed" of drawing.h. */
#pragma once

#include "app/ide/inspector/inspector.h"

#define IDE_TYPE_CELL_EDITOR (ide_cell_editor_get_type())
G_DECLARE_FINAL_TYPE(IdeCellEditor, ide_cell_editor, IDE, CELL_EDITOR, GtkDrawingArea)

GtkWidget *ide_cell_editor_new(IdeInspector *inspector, VideoView view);
/* It then asks for the largest size that fits. */
void ide_cell_editor_set_room(IdeCellEditor *self, int width, int height);
