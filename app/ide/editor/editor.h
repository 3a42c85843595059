/* One tab: a document's view, with its search bar and its notices. */
#pragma once

#include "app/ide/editor/document.h"
#include "app/ide/editor/search_bar.h"
#include "app/ide/shell/messages.h"
#include "app/ide/shell/settings.h"

#define IDE_TYPE_EDITOR (ide_editor_get_type())
G_DECLARE_FINAL_TYPE(IdeEditor, ide_editor, IDE, EDITOR, GtkBox)

/* Positions for gtk_source_gutter_insert(). Line numbers come before these. */
enum { IDE_GUTTER_MARKS = 0, IDE_GUTTER_CODE = 10, IDE_GUTTER_PROFILE = 20 };

IdeEditor *ide_editor_new(IdeDocument *document, IdeSettings *settings);

IdeDocument *ide_editor_get_document(IdeEditor *self);

/* A click on the marks is the view's "line-mark-activated". */
GtkSourceView *ide_editor_get_view(IdeEditor *self);

IdeSearchBar *ide_editor_get_search_bar(IdeEditor *self);

/* The info bars above this editor's text. */
IdeMessages *ide_editor_get_notices(IdeEditor *self);

/* Puts the cursor there and scrolls to it. With column 0 the keyboard focus stays where it is. */
void ide_editor_go_to(IdeEditor *self, int line, int column);

/* The character that the view's "query-tooltip" asks about; false if the pointer is on none. */
bool ide_editor_get_tooltip_iter(IdeEditor *self, int x, int y, bool keyboard, GtkTextIter *iter);

/* Asks for one line of text in a popover at the cursor. `accept` returns NULL to close it, or
 * allocated text that says what is wrong with the answer. */
typedef char *(*IdeAnswerFunc)(IdeEditor *editor, const char *answer, gpointer data);
void ide_editor_ask(IdeEditor *self, const char *question, const char *suggestion,
                    IdeAnswerFunc accept, gpointer data);
