/* The notebook of editors, which passes their documents' signals on. */
#include "app/ide/editor/tabs.h"

#include "app/ide/editor/text_codec.h"
#include "app/ide/shell/paths.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

struct _IdeTabs {
    GtkNotebook parent;
    IdeSettings *settings;
    GArray *codecs;
};

enum {
    OPENED,
    CLOSED,
    CLOSE_REQUESTED,
    ACTIVE_CHANGED,
    EDITED,
    STATUS_CHANGED,
    SAVED,
    CURSOR_MOVED,
    SIGNAL_COUNT
};

static const char *const signal_names[SIGNAL_COUNT] = {
    "opened", "closed",         "close-requested", "active-changed",
    "edited", "status-changed", "saved",           "cursor-moved",
};
static guint signals[SIGNAL_COUNT];

G_DEFINE_FINAL_TYPE(IdeTabs, ide_tabs, GTK_TYPE_NOTEBOOK)

IdeTabs *ide_tabs_new(IdeSettings *settings)
{
    IdeTabs *self = g_object_new(IDE_TYPE_TABS, "scrollable", TRUE, "show-border", FALSE, "visible",
                                 TRUE, NULL);
    self->settings = settings;
    return self;
}

void ide_tabs_add_codec(IdeTabs *self, const IdeCodec *codec)
{
    g_array_append_vals(self->codecs, codec, 1);
}

static const IdeCodec *find_codec(IdeTabs *self, const char *path)
{
    for (guint i = self->codecs->len; i-- > 0;) {
        const IdeCodec *codec = &g_array_index(self->codecs, IdeCodec, i);
        if (codec->handles(path, codec->data))
            return codec;
    }
    return &ide_text_codec;
}

/* A closed editor may outlive its tab, and then has nobody to tell. */
static void emit_for(IdeEditor *editor, int signal)
{
    GtkWidget *tabs = gtk_widget_get_parent(GTK_WIDGET(editor));
    if (tabs && !gtk_widget_in_destruction(tabs))
        g_signal_emit(tabs, signals[signal], 0, editor);
}

static void on_edited(IdeEditor *editor)
{
    emit_for(editor, EDITED);
    emit_for(editor, CURSOR_MOVED);
}

static void on_mark_set(IdeEditor *editor, G_GNUC_UNUSED GtkTextIter *place, GtkTextMark *mark,
                        GtkTextBuffer *buffer)
{
    if (mark == gtk_text_buffer_get_insert(buffer) ||
        mark == gtk_text_buffer_get_selection_bound(buffer))
        emit_for(editor, CURSOR_MOVED);
}

static void on_status_changed(IdeEditor *editor)
{
    emit_for(editor, STATUS_CHANGED);
}

static void on_close_clicked(IdeEditor *editor)
{
    emit_for(editor, CLOSE_REQUESTED);
}

static void update_label(IdeDocument *document, GtkLabel *label)
{
    g_autofree char *text = g_strconcat(ide_document_is_modified(document) ? "• " : "",
                                        ide_document_get_title(document), NULL);
    g_autofree char *path = ide_dup_display_path(ide_document_get_path(document));
    gtk_label_set_text(label, text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(label),
                                ide_document_is_untitled(document) ? _("Not saved yet") : path);
}

static GtkWidget *new_tab_label(IdeEditor *editor)
{
    IdeDocument *document = ide_editor_get_document(editor);
    GtkWidget *label = gtk_label_new(NULL);
    GtkWidget *button = ide_new_icon_button("window-close-symbolic", _("Close File"));
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
    gtk_container_add(GTK_CONTAINER(box), label);
    gtk_container_add(GTK_CONTAINER(box), button);
    gtk_widget_show_all(box);
    update_label(document, GTK_LABEL(label));
    g_signal_connect_object(document, "status-changed", G_CALLBACK(update_label), label, 0);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_close_clicked), editor);
    return box;
}

static IdeEditor *add_editor(IdeTabs *self, IdeDocument *document)
{
    IdeEditor *editor = ide_editor_new(document, self->settings);
    GtkWidget *page = GTK_WIDGET(editor);

    /* Listeners meet an editor before they are told that it is the active one. */
    gtk_notebook_append_page(GTK_NOTEBOOK(self), page, new_tab_label(editor));
    gtk_notebook_set_tab_reorderable(GTK_NOTEBOOK(self), page, TRUE);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_edited), editor,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_object(document, "mark-set", G_CALLBACK(on_mark_set), editor,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "status-changed", G_CALLBACK(on_status_changed), editor,
                            G_CONNECT_SWAPPED);
    emit_for(editor, OPENED);
    gtk_widget_show(page);
    ide_tabs_set_active(self, editor);
    return editor;
}

static char *make_absolute(const char *path)
{
    return ide_path_is_built_in(path) ? g_strdup(path) : g_canonicalize_filename(path, NULL);
}

IdeEditor *ide_tabs_open(IdeTabs *self, const char *path, GError **error)
{
    IdeEditor *editor = ide_tabs_find(self, path);
    if (editor) {
        ide_tabs_set_active(self, editor);
        return editor;
    }
    g_autofree char *absolute = make_absolute(path);
    g_autoptr(IdeDocument) document =
        ide_document_open(absolute, find_codec(self, absolute), error);
    return document ? add_editor(self, document) : NULL;
}

IdeEditor *ide_tabs_open_untitled(IdeTabs *self, const char *extension, const char *text)
{
    g_autofree char *folder = ide_dup_untitled_folder();
    g_autofree char *path = NULL;

    for (int number = 1; !path || ide_tabs_find(self, path); number++) {
        g_autofree char *name = number == 1 ? g_strdup_printf("untitled.%s", extension)
                                            : g_strdup_printf("untitled-%d.%s", number, extension);
        g_free(path);
        path = g_build_filename(folder, name, NULL);
    }

    g_mkdir_with_parents(folder, 0700);
    g_autoptr(IdeDocument) document = ide_document_new_untitled(path, find_codec(self, path), text);
    return add_editor(self, document);
}

bool ide_tabs_save(IdeTabs *self, IdeEditor *editor, const char *path, GError **error)
{
    if (!ide_document_save(ide_editor_get_document(editor), path, find_codec(self, path), error))
        return false;
    emit_for(editor, SAVED);
    return true;
}

void ide_tabs_close(IdeTabs *self, IdeEditor *editor)
{
    emit_for(editor, CLOSED);
    g_signal_handlers_disconnect_by_data(ide_editor_get_document(editor), editor);
    gtk_container_remove(GTK_CONTAINER(self), g_object_ref(GTK_WIDGET(editor)));
    gtk_widget_destroy(GTK_WIDGET(editor));
    g_object_unref(editor);
    if (ide_tabs_count(self) == 0)
        g_signal_emit(self, signals[ACTIVE_CHANGED], 0, NULL);
}

IdeEditor *ide_tabs_find(IdeTabs *self, const char *path)
{
    g_autofree char *absolute = make_absolute(path);
    for (int i = 0; i < ide_tabs_count(self); i++) {
        if (g_str_equal(ide_document_get_path(ide_tabs_get_document(self, i)), absolute))
            return ide_tabs_get(self, i);
    }
    return NULL;
}

IdeEditor *ide_tabs_get_active(IdeTabs *self)
{
    int index = gtk_notebook_get_current_page(GTK_NOTEBOOK(self));
    return index < 0 ? NULL : ide_tabs_get(self, index);
}

IdeDocument *ide_tabs_get_active_document(IdeTabs *self)
{
    IdeEditor *editor = ide_tabs_get_active(self);
    return editor ? ide_editor_get_document(editor) : NULL;
}

void ide_tabs_set_active(IdeTabs *self, IdeEditor *editor)
{
    GtkNotebook *notebook = GTK_NOTEBOOK(self);
    gtk_notebook_set_current_page(notebook, gtk_notebook_page_num(notebook, GTK_WIDGET(editor)));
}

int ide_tabs_count(IdeTabs *self)
{
    return gtk_notebook_get_n_pages(GTK_NOTEBOOK(self));
}

IdeEditor *ide_tabs_get(IdeTabs *self, int index)
{
    return IDE_EDITOR(gtk_notebook_get_nth_page(GTK_NOTEBOOK(self), index));
}

IdeDocument *ide_tabs_get_document(IdeTabs *self, int index)
{
    return ide_editor_get_document(ide_tabs_get(self, index));
}

GHashTable *ide_tabs_gather_unsaved(IdeTabs *self)
{
    GHashTable *buffers =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
    for (int i = 0; i < ide_tabs_count(self); i++) {
        IdeDocument *document = ide_tabs_get_document(self, i);
        const char *path = ide_document_get_path(document);
        if (ide_document_is_modified(document) || !g_file_test(path, G_FILE_TEST_EXISTS))
            g_hash_table_insert(buffers, g_strdup(path), ide_document_encode(document));
    }
    return buffers;
}

static void ide_tabs_switch_page(GtkNotebook *notebook, GtkWidget *page, guint index)
{
    GTK_NOTEBOOK_CLASS(ide_tabs_parent_class)->switch_page(notebook, page, index);
    emit_for(IDE_EDITOR(page), ACTIVE_CHANGED);
}

static void ide_tabs_finalize(GObject *object)
{
    g_array_unref(IDE_TABS(object)->codecs);
    G_OBJECT_CLASS(ide_tabs_parent_class)->finalize(object);
}

static void ide_tabs_class_init(IdeTabsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ide_tabs_finalize;
    GTK_NOTEBOOK_CLASS(class)->switch_page = ide_tabs_switch_page;
    for (int i = 0; i < SIGNAL_COUNT; i++)
        signals[i] = g_signal_new(signal_names[i], IDE_TYPE_TABS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, IDE_TYPE_EDITOR);
}

static void ide_tabs_init(IdeTabs *self)
{
    self->codecs = g_array_new(FALSE, FALSE, sizeof(IdeCodec));
    ide_add_class(GTK_WIDGET(self), "compact");
}
