/* A text buffer and the file that it came from. Lines and columns count from 1.
 *
 * Signal "status-changed": void (IdeDocument *), when its path, modified flag or disk state has. */
#pragma once

#include <gtksourceview/gtksource.h>
#include <stdbool.h>

#define IDE_TYPE_DOCUMENT (ide_document_get_type())
G_DECLARE_FINAL_TYPE(IdeDocument, ide_document, IDE, DOCUMENT, GtkSourceBuffer)

/* How one kind of file becomes text and goes back. Whatever saving needs to know about the stored
 * form can hang on the document with g_object_set_data_full(). Errors name the file. */
typedef struct {
    bool (*handles)(const char *path, gpointer data);
    /* Returns UTF-8 with LF line ends. Also called to reload. */
    char *(*load)(IdeDocument *document, const char *path, gpointer data, GError **error);
    /* Writes atomically. A new document comes here without having been loaded. */
    bool (*save)(IdeDocument *document, const char *path, const char *text, gpointer data,
                 GError **error);
    /* Optional: the bytes that `save` would write, for a build. NULL makes it use the UTF-8. */
    GBytes *(*encode)(IdeDocument *document, const char *text, gpointer data);
    gpointer data;
} IdeCodec;

typedef enum { IDE_DOCUMENT_TEXT, IDE_DOCUMENT_ASSEMBLER, IDE_DOCUMENT_BASIC } IdeDocumentKind;

typedef enum { IDE_DISK_SAME, IDE_DISK_CHANGED, IDE_DISK_MISSING } IdeDiskState;

/* Categories of line marks that every editor draws. */
#define IDE_MARK_ERROR "error"
#define IDE_MARK_WARNING "warning"
#define IDE_MARK_BREAKPOINT "breakpoint"
#define IDE_MARK_BREAKPOINT_DISABLED "breakpoint-disabled"
#define IDE_MARK_CURRENT_LINE "current-line"

/* The path of a built-in source gives a read-only document. */
IdeDocument *ide_document_open(const char *path, const IdeCodec *codec, GError **error);

/* A document that has no file yet. Its path is where builds take it to be. */
IdeDocument *ide_document_new_untitled(const char *path, const IdeCodec *codec, const char *text);

/* Replaces the text with the file's, as one step that can be undone. */
bool ide_document_reload(IdeDocument *self, GError **error);

/* Saves to `path`, which becomes the document's own. */
bool ide_document_save(IdeDocument *self, const char *path, const IdeCodec *codec, GError **error);

const char *ide_document_get_path(IdeDocument *self);
const char *ide_document_get_title(IdeDocument *self);
IdeDocumentKind ide_document_get_kind(IdeDocument *self);
bool ide_document_is_untitled(IdeDocument *self);
bool ide_document_is_read_only(IdeDocument *self);
bool ide_document_is_modified(IdeDocument *self);

/* Looks at the file. If another program has changed it, an unmodified document is reloaded. */
void ide_document_check_disk(IdeDocument *self);
IdeDiskState ide_document_get_disk_state(IdeDocument *self);
/* Takes the document's text to be newer than whatever the file now holds. */
void ide_document_ignore_disk(IdeDocument *self);

/* The whole text, which belongs to the document and is valid until it changes. */
const char *ide_document_get_text(IdeDocument *self);

/* The text as it would be stored, or else as UTF-8. */
GBytes *ide_document_encode(IdeDocument *self);

/* Changes only the part that differs, as one step that can be undone, so marks elsewhere stay. */
void ide_document_set_text(IdeDocument *self, const char *text);

char *ide_document_dup_line(IdeDocument *self, int line);

/* The nearest place that exists. */
void ide_document_get_iter(IdeDocument *self, int line, int column, GtkTextIter *iter);
void ide_document_get_cursor(IdeDocument *self, GtkTextIter *iter);
int ide_document_get_cursor_line(IdeDocument *self);

/* Marks move with their lines, and belong to the document. */
GtkSourceMark *ide_document_add_mark(IdeDocument *self, const char *category, int line);
void ide_document_clear_marks(IdeDocument *self, const char *category);
int ide_document_get_mark_line(IdeDocument *self, GtkSourceMark *mark);
