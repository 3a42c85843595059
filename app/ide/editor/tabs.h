/* The open documents, one editor each.
 *
 * Signals, all void (IdeTabs *, IdeEditor *):
 *   "opened", "closed"  the editor is still whole while "closed" is emitted
 *   "active-changed"    NULL when the last tab closes
 *   "edited"            at every change of the text, so handlers must be quick
 *   "status-changed"    as the document's signal of that name
 *   "saved"
 *   "cursor-moved"      also when the selection changes */
#pragma once

#include "app/ide/editor/editor.h"

#define IDE_TYPE_TABS (ide_tabs_get_type())
G_DECLARE_FINAL_TYPE(IdeTabs, ide_tabs, IDE, TABS, GtkNotebook)

IdeTabs *ide_tabs_new(IdeSettings *settings);

/* The last codec added that handles a path gets it; plain text is the first. */
void ide_tabs_add_codec(IdeTabs *self, const IdeCodec *codec);

/* Opens a file, or finds it among the open ones, and brings its tab to the front. */
IdeEditor *ide_tabs_open(IdeTabs *self, const char *path, GError **error);

/* A new document called "untitled.EXTENSION", numbered if need be. */
IdeEditor *ide_tabs_open_untitled(IdeTabs *self, const char *extension, const char *text);

bool ide_tabs_save(IdeTabs *self, IdeEditor *editor, const char *path, GError **error);

/* Closes without asking. A tab's close button emits "close-requested" with its editor instead. */
void ide_tabs_close(IdeTabs *self, IdeEditor *editor);

/* These return NULL if there is none. */
IdeEditor *ide_tabs_find(IdeTabs *self, const char *path);
IdeEditor *ide_tabs_get_active(IdeTabs *self);
IdeDocument *ide_tabs_get_active_document(IdeTabs *self);

void ide_tabs_set_active(IdeTabs *self, IdeEditor *editor);
int ide_tabs_count(IdeTabs *self);
IdeEditor *ide_tabs_get(IdeTabs *self, int index);
IdeDocument *ide_tabs_get_document(IdeTabs *self, int index);

/* For BuildOptions.buffers: each document that differs from its file, or has none. */
GHashTable *ide_tabs_gather_unsaved(IdeTabs *self);
