/* A text buffer that knows its file, and notices when another program changes that. */
#include "app/ide/editor/document.h"

#include "app/ide/editor/languages.h"
#include "app/ide/shell/paths.h"

#include <glib/gstdio.h>

/* Enough of a file's metadata to tell that it has been written; all zeros if it is missing. */
typedef struct {
    int64_t seconds, nanoseconds, size;
    uint64_t inode;
} FileStamp;

struct _IdeDocument {
    GtkSourceBuffer parent;
    char *path;
    char *title;
    IdeCodec codec;
    IdeDocumentKind kind;
    bool untitled;
    char *text; /* a cache */
    FileStamp stamp;
    IdeDiskState disk_state;
    GFileMonitor *monitor;
};

static guint status_changed_signal;

G_DEFINE_FINAL_TYPE(IdeDocument, ide_document, GTK_SOURCE_TYPE_BUFFER)

static FileStamp read_stamp(const char *path)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0)
        return (FileStamp){0};
    return (FileStamp){status.st_mtim.tv_sec, status.st_mtim.tv_nsec, status.st_size,
                       status.st_ino};
}

static void set_disk_state(IdeDocument *self, IdeDiskState state)
{
    self->disk_state = state;
    g_signal_emit(self, status_changed_signal, 0);
}

static void on_file_event(IdeDocument *self, G_GNUC_UNUSED GFile *file, G_GNUC_UNUSED GFile *other,
                          GFileMonitorEvent event)
{
    if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT || event == G_FILE_MONITOR_EVENT_DELETED)
        ide_document_check_disk(self);
}

static void stop_watching(IdeDocument *self)
{
    if (self->monitor)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
}

static void set_path(IdeDocument *self, const char *path, const IdeCodec *codec)
{
    char *copy = g_strdup(path);
    g_free(self->path);
    g_free(self->title);
    self->path = copy;
    self->title = g_filename_display_basename(copy);
    self->codec = *codec;
    self->kind = ide_languages_get_kind(copy);

    stop_watching(self);
    if (self->untitled || ide_document_is_read_only(self))
        return;
    g_autoptr(GFile) file = g_file_new_for_path(copy);
    self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor)
        g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_file_event), self,
                                G_CONNECT_SWAPPED);
}

static void choose_language(IdeDocument *self)
{
    gtk_source_buffer_set_language(GTK_SOURCE_BUFFER(self),
                                   ide_languages_guess(self->path, ide_document_get_text(self)));
}

static void set_first_text(IdeDocument *self, const char *text)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter start;
    gtk_source_buffer_begin_not_undoable_action(GTK_SOURCE_BUFFER(self));
    gtk_text_buffer_set_text(buffer, text, -1);
    gtk_source_buffer_end_not_undoable_action(GTK_SOURCE_BUFFER(self));
    gtk_text_buffer_get_start_iter(buffer, &start);
    gtk_text_buffer_place_cursor(buffer, &start);
    gtk_text_buffer_set_modified(buffer, FALSE);
    choose_language(self);
}

static char *load_text(IdeDocument *self, GError **error)
{
    FileStamp stamp = read_stamp(self->path);
    char *text = self->codec.load(self, self->path, self->codec.data, error);
    if (text)
        self->stamp = stamp;
    return text;
}

IdeDocument *ide_document_open(const char *path, const IdeCodec *codec, GError **error)
{
    g_autoptr(IdeDocument) self = g_object_new(IDE_TYPE_DOCUMENT, NULL);
    set_path(self, path, codec);
    g_autofree char *text = load_text(self, error);
    if (!text)
        return NULL;
    set_first_text(self, text);
    return g_steal_pointer(&self);
}

IdeDocument *ide_document_new_untitled(const char *path, const IdeCodec *codec, const char *text)
{
    IdeDocument *self = g_object_new(IDE_TYPE_DOCUMENT, NULL);
    self->untitled = true;
    set_path(self, path, codec);
    set_first_text(self, text);
    return self;
}

bool ide_document_reload(IdeDocument *self, GError **error)
{
    g_autofree char *text = load_text(self, error);
    if (!text)
        return false;
    ide_document_set_text(self, text);
    gtk_text_buffer_set_modified(GTK_TEXT_BUFFER(self), FALSE);
    set_disk_state(self, IDE_DISK_SAME);
    return true;
}

bool ide_document_save(IdeDocument *self, const char *path, const IdeCodec *codec, GError **error)
{
    if (!codec->save(self, path, ide_document_get_text(self), codec->data, error))
        return false;
    if (self->untitled || !g_str_equal(path, self->path)) {
        self->untitled = false;
        set_path(self, path, codec);
        choose_language(self);
    }
    self->stamp = read_stamp(self->path);
    gtk_text_buffer_set_modified(GTK_TEXT_BUFFER(self), FALSE);
    set_disk_state(self, IDE_DISK_SAME);
    return true;
}

const char *ide_document_get_path(IdeDocument *self)
{
    return self->path;
}

const char *ide_document_get_title(IdeDocument *self)
{
    return self->title;
}

IdeDocumentKind ide_document_get_kind(IdeDocument *self)
{
    return self->kind;
}

bool ide_document_is_untitled(IdeDocument *self)
{
    return self->untitled;
}

bool ide_document_is_read_only(IdeDocument *self)
{
    return ide_path_is_built_in(self->path);
}

bool ide_document_is_modified(IdeDocument *self)
{
    return gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(self));
}

void ide_document_check_disk(IdeDocument *self)
{
    if (self->untitled)
        return;
    FileStamp stamp = read_stamp(self->path);
    if (memcmp(&stamp, &self->stamp, sizeof stamp) == 0)
        return;
    if (stamp.inode == 0)
        set_disk_state(self, IDE_DISK_MISSING);
    else if (ide_document_is_modified(self) || !ide_document_reload(self, NULL))
        set_disk_state(self, IDE_DISK_CHANGED);
}

IdeDiskState ide_document_get_disk_state(IdeDocument *self)
{
    return self->disk_state;
}

void ide_document_ignore_disk(IdeDocument *self)
{
    self->stamp = read_stamp(self->path);
    gtk_text_buffer_set_modified(GTK_TEXT_BUFFER(self), TRUE);
    set_disk_state(self, IDE_DISK_SAME);
}

const char *ide_document_get_text(IdeDocument *self)
{
    if (!self->text) {
        GtkTextIter start, end;
        gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(self), &start, &end);
        self->text = gtk_text_iter_get_slice(&start, &end);
    }
    return self->text;
}

GBytes *ide_document_encode(IdeDocument *self)
{
    const char *text = ide_document_get_text(self);
    GBytes *stored = self->codec.encode ? self->codec.encode(self, text, self->codec.data) : NULL;
    return stored ? stored : g_bytes_new(text, strlen(text));
}

static bool is_inside_character(char byte)
{
    return (byte & 0xC0) == 0x80;
}

void ide_document_set_text(IdeDocument *self, const char *text)
{
    const char *old = ide_document_get_text(self);
    size_t old_end = strlen(old), new_end = strlen(text), same = 0;
    while (old[same] && old[same] == text[same])
        same++;
    if (same == old_end && same == new_end)
        return;
    while (is_inside_character(old[same]))
        same--;
    while (old_end > same && new_end > same && old[old_end - 1] == text[new_end - 1])
        old_end--, new_end--;
    while (is_inside_character(old[old_end]))
        old_end++, new_end++;

    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    g_autofree char *inserted = g_strndup(text + same, new_end - same);
    GtkTextIter start, end;
    ide_document_get_cursor(self, &start);
    int cursor_line = gtk_text_iter_get_line(&start) + 1;
    int cursor_column = gtk_text_iter_get_line_offset(&start) + 1;
    gtk_text_buffer_get_iter_at_offset(buffer, &start, g_utf8_pointer_to_offset(old, old + same));
    gtk_text_buffer_get_iter_at_offset(buffer, &end, g_utf8_pointer_to_offset(old, old + old_end));

    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_delete(buffer, &start, &end);
    gtk_text_buffer_insert(buffer, &start, inserted, -1);
    gtk_text_buffer_end_user_action(buffer);
    ide_document_get_iter(self, cursor_line, cursor_column, &start);
    gtk_text_buffer_place_cursor(buffer, &start);
}

void ide_document_get_iter(IdeDocument *self, int line, int column, GtkTextIter *iter)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    line = CLAMP(line, 1, gtk_text_buffer_get_line_count(buffer));
    gtk_text_buffer_get_iter_at_line_offset(buffer, iter, line - 1, MAX(column, 1) - 1);
}

char *ide_document_dup_line(IdeDocument *self, int line)
{
    GtkTextIter start, end;
    ide_document_get_iter(self, line, 1, &start);
    ide_document_get_iter(self, line, G_MAXINT, &end);
    return gtk_text_iter_get_slice(&start, &end);
}

void ide_document_get_cursor(IdeDocument *self, GtkTextIter *iter)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    gtk_text_buffer_get_iter_at_mark(buffer, iter, gtk_text_buffer_get_insert(buffer));
}

int ide_document_get_cursor_line(IdeDocument *self)
{
    GtkTextIter cursor;
    ide_document_get_cursor(self, &cursor);
    return gtk_text_iter_get_line(&cursor) + 1;
}

GtkSourceMark *ide_document_add_mark(IdeDocument *self, const char *category, int line)
{
    GtkTextIter start;
    ide_document_get_iter(self, line, 1, &start);
    return gtk_source_buffer_create_source_mark(GTK_SOURCE_BUFFER(self), NULL, category, &start);
}

void ide_document_clear_marks(IdeDocument *self, const char *category)
{
    GtkTextIter start, end;
    gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(self), &start, &end);
    gtk_source_buffer_remove_source_marks(GTK_SOURCE_BUFFER(self), &start, &end, category);
}

int ide_document_get_mark_line(IdeDocument *self, GtkSourceMark *mark)
{
    GtkTextIter place;
    gtk_text_buffer_get_iter_at_mark(GTK_TEXT_BUFFER(self), &place, GTK_TEXT_MARK(mark));
    return gtk_text_iter_get_line(&place) + 1;
}

static void ide_document_changed(GtkTextBuffer *buffer)
{
    g_clear_pointer(&IDE_DOCUMENT(buffer)->text, g_free);
    GTK_TEXT_BUFFER_CLASS(ide_document_parent_class)->changed(buffer);
}

static void ide_document_modified_changed(GtkTextBuffer *buffer)
{
    g_signal_emit(buffer, status_changed_signal, 0);
}

static void ide_document_finalize(GObject *object)
{
    IdeDocument *self = IDE_DOCUMENT(object);
    stop_watching(self);
    g_free(self->path);
    g_free(self->title);
    g_free(self->text);
    G_OBJECT_CLASS(ide_document_parent_class)->finalize(object);
}

static void ide_document_class_init(IdeDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ide_document_finalize;
    GTK_TEXT_BUFFER_CLASS(class)->changed = ide_document_changed;
    GTK_TEXT_BUFFER_CLASS(class)->modified_changed = ide_document_modified_changed;
    status_changed_signal = g_signal_new("status-changed", IDE_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ide_document_init(IdeDocument *self)
{
    gtk_source_buffer_set_style_scheme(GTK_SOURCE_BUFFER(self), ide_languages_get_scheme(false));
}
