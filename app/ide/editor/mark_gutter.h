/* The gutter column of breakpoints, problems and the current line. It stands in for GtkSourceView's
 * own, which knows nothing of HiDPI, and like that one emits the view's "line-mark-activated". */
#pragma once

#include <gtksourceview/gtksource.h>

#define IDE_TYPE_MARK_GUTTER (ide_mark_gutter_get_type())
G_DECLARE_FINAL_TYPE(IdeMarkGutter, ide_mark_gutter, IDE, MARK_GUTTER, GtkSourceGutterRenderer)

/* The view must have its buffer. */
void ide_mark_gutter_install(GtkSourceView *view);

/* Gives a mark its tooltip. */
void ide_mark_set_message(GtkSourceMark *mark, const char *message);
/* Appends the messages of a line's marks, a line each. `category` may be NULL for all. */
void ide_marks_append_messages(const GtkTextIter *line, const char *category, GString *text);
