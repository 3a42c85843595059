/* One tab of the editor. */
#include "app/ide/editor/editor.h"

#include "app/ide/editor/languages.h"
#include "app/ide/editor/mark_gutter.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

struct _IdeEditor {
    GtkBox parent;
    IdeDocument *document;
    GtkSourceView *view;
    IdeMessages *notices;
    IdeSearchBar *search_bar;
    IdeDiskState shown_state;
    GtkWidget *question; /* weak: the popover, once this editor has asked in it */
    guint scroll_idle;
};

typedef struct {
    IdeEditor *editor;
    IdeAnswerFunc accept;
    gpointer data;
    GtkWidget *popover;
    GtkWidget *complaint;
} Question;

G_DEFINE_FINAL_TYPE(IdeEditor, ide_editor, GTK_TYPE_BOX)

static void reload(gpointer data)
{
    IdeEditor *self = data;
    g_autoptr(GError) error = NULL;
    if (!ide_document_reload(self->document, &error))
        ide_messages_report(self->notices, "%s", error->message);
}

static void keep_text(gpointer data)
{
    ide_document_ignore_disk(IDE_EDITOR(data)->document);
}

static void show_status(IdeEditor *self)
{
    const char *title = ide_document_get_title(self->document);
    g_autofree char *text = NULL;
    gtk_text_view_set_editable(GTK_TEXT_VIEW(self->view),
                               !ide_document_is_read_only(self->document));
    /* Columns matter in assembler, but a BASIC line may be 255 characters long. */
    gtk_text_view_set_wrap_mode(GTK_TEXT_VIEW(self->view),
                                ide_document_get_kind(self->document) == IDE_DOCUMENT_BASIC
                                    ? GTK_WRAP_CHAR
                                    : GTK_WRAP_NONE);
    /* Remaking a notice would lose a click on its button. */
    IdeDiskState state = ide_document_get_disk_state(self->document);
    if (state == self->shown_state && ide_messages_find(self->notices, "disk"))
        return;
    self->shown_state = state;
    switch (state) {
    case IDE_DISK_SAME: ide_messages_withdraw(self->notices, "disk"); break;
    case IDE_DISK_MISSING:
        text = g_strdup_printf(_("%s has been deleted or moved."), title);
        ide_messages_offer(self->notices, "disk", text, _("_Keep Editing"), keep_text, self);
        break;
    case IDE_DISK_CHANGED:
        text = g_strdup_printf(_("Another program has changed %s."), title);
        ide_messages_offer(self->notices, "disk", text, _("_Reload"), reload, self);
        ide_messages_add_choice(self->notices, "disk", _("_Keep Mine"), keep_text, self);
        break;
    }
}

static void follow_theme(IdeEditor *self)
{
    if (self->document)
        gtk_source_buffer_set_style_scheme(GTK_SOURCE_BUFFER(self->document),
                                           ide_languages_get_scheme(ide_is_dark(GTK_WIDGET(self))));
}

IdeEditor *ide_editor_new(IdeDocument *document, IdeSettings *settings)
{
    IdeEditor *self = g_object_new(IDE_TYPE_EDITOR, NULL);
    self->document = g_object_ref(document);
    gtk_text_view_set_buffer(GTK_TEXT_VIEW(self->view), GTK_TEXT_BUFFER(document));
    ide_search_bar_set_view(self->search_bar, self->view);
    ide_mark_gutter_install(self->view);
    g_object_bind_property(settings, "tab-width", self->view, "tab-width", G_BINDING_SYNC_CREATE);
    g_object_bind_property(settings, "insert-spaces", self->view, "insert-spaces-instead-of-tabs",
                           G_BINDING_SYNC_CREATE);
    g_signal_connect_object(document, "status-changed", G_CALLBACK(show_status), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "style-updated", G_CALLBACK(follow_theme), NULL);
    g_signal_connect(self, "map", G_CALLBACK(follow_theme), NULL);
    show_status(self);
    return self;
}

IdeDocument *ide_editor_get_document(IdeEditor *self)
{
    return self->document;
}

GtkSourceView *ide_editor_get_view(IdeEditor *self)
{
    return self->view;
}

IdeSearchBar *ide_editor_get_search_bar(IdeEditor *self)
{
    return self->search_bar;
}

IdeMessages *ide_editor_get_notices(IdeEditor *self)
{
    return self->notices;
}

static bool is_well_in_view(GtkTextView *view, const GtkTextIter *place)
{
    GdkRectangle visible, line;
    gtk_text_view_get_visible_rect(view, &visible);
    gtk_text_view_get_iter_location(view, place, &line);
    return line.height > 0 && line.y >= visible.y &&
           line.y + 2 * line.height <= visible.y + visible.height;
}

static void scroll_to_cursor(IdeEditor *self)
{
    GtkTextView *view = GTK_TEXT_VIEW(self->view);
    GtkTextIter cursor;
    ide_document_get_cursor(self->document, &cursor);
    gtk_text_view_scroll_to_mark(view, gtk_text_buffer_get_insert(GTK_TEXT_BUFFER(self->document)),
                                 0, !is_well_in_view(view, &cursor), 1, 0.35);
}

static void scroll_again(gpointer data)
{
    IdeEditor *self = data;
    self->scroll_idle = 0;
    scroll_to_cursor(self);
}

/* A new view misjudges distances until it has measured its lines, which it does before idle work.
 */
static void on_first_allocation(IdeEditor *self)
{
    g_signal_handlers_disconnect_by_func(self->view, on_first_allocation, self);
    scroll_to_cursor(self);
    if (!self->scroll_idle)
        self->scroll_idle = g_idle_add_once(scroll_again, self);
}

void ide_editor_go_to(IdeEditor *self, int line, int column)
{
    GtkTextIter place;
    ide_document_get_iter(self->document, line, column, &place);
    gtk_text_buffer_place_cursor(GTK_TEXT_BUFFER(self->document), &place);
    if (gtk_widget_get_allocated_height(GTK_WIDGET(self->view)) > 1)
        scroll_to_cursor(self);
    else
        g_signal_connect_object(self->view, "size-allocate", G_CALLBACK(on_first_allocation), self,
                                G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    if (column > 0)
        gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

bool ide_editor_get_tooltip_iter(IdeEditor *self, int x, int y, bool keyboard, GtkTextIter *iter)
{
    GtkTextView *view = GTK_TEXT_VIEW(self->view);
    if (keyboard) {
        ide_document_get_cursor(self->document, iter);
        return true;
    }
    if (x < gtk_text_view_get_border_window_size(view, GTK_TEXT_WINDOW_LEFT))
        return false;
    gtk_text_view_window_to_buffer_coords(view, GTK_TEXT_WINDOW_WIDGET, x, y, &x, &y);
    return gtk_text_view_get_iter_at_position(view, iter, NULL, x, y);
}

static void on_answer(GtkEntry *entry, const Question *question)
{
    g_autofree char *answer = g_strstrip(g_strdup(gtk_entry_get_text(entry)));
    g_autofree char *complaint = question->accept(question->editor, answer, question->data);
    if (complaint) {
        gtk_label_set_text(GTK_LABEL(question->complaint), complaint);
        gtk_widget_show(question->complaint);
    } else {
        gtk_widget_hide(question->popover);
    }
}

static void point_at_cursor(IdeEditor *self, GtkPopover *popover)
{
    GtkTextView *view = GTK_TEXT_VIEW(self->view);
    GdkRectangle place, visible;
    gtk_text_view_get_cursor_locations(view, NULL, &place, NULL);
    gtk_text_view_get_visible_rect(view, &visible);
    place.x = CLAMP(place.x, visible.x, visible.x + visible.width);
    place.y = CLAMP(place.y, visible.y, visible.y + visible.height - place.height);
    gtk_text_view_buffer_to_window_coords(view, GTK_TEXT_WINDOW_WIDGET, place.x, place.y, &place.x,
                                          &place.y);
    gtk_widget_translate_coordinates(GTK_WIDGET(view), gtk_popover_get_relative_to(popover),
                                     place.x, place.y, &place.x, &place.y);
    gtk_popover_set_pointing_to(popover, &place);
    gtk_popover_set_position(popover, GTK_POS_BOTTOM);
}

static void forget_question(IdeEditor *self)
{
    if (self->question)
        gtk_widget_hide(self->question);
    g_clear_weak_pointer(&self->question);
}

/* The tabs share one, since GTK 3 leaks a little of each popover that goes before its window. */
static GtkWidget *get_empty_popover(IdeEditor *self)
{
    GObject *tabs = G_OBJECT(gtk_widget_get_parent(GTK_WIDGET(self)));
    if (!g_object_get_data(tabs, "question"))
        g_object_set_data(tabs, "question", gtk_popover_new(GTK_WIDGET(tabs)));
    GtkWidget *popover = g_object_get_data(tabs, "question");
    ide_remove_children(GTK_CONTAINER(popover));
    return popover;
}

void ide_editor_ask(IdeEditor *self, const char *question, const char *suggestion,
                    IdeAnswerFunc accept, gpointer data)
{
    GtkWidget *popover = get_empty_popover(self);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", suggestion, "width-chars", 24, NULL);
    GtkWidget *complaint =
        g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 36, "xalign", 0.0, NULL);
    GtkContainer *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 6, "margin", 10, NULL);
    gtk_container_add(box, g_object_new(GTK_TYPE_LABEL, "label", question, "xalign", 0.0, NULL));
    gtk_container_add(box, entry);
    gtk_widget_show_all(GTK_WIDGET(box));
    gtk_container_add(box, complaint);
    gtk_container_add(GTK_CONTAINER(popover), GTK_WIDGET(box));
    ide_add_class(complaint, "error");
    ide_set_accessible_name(entry, question);

    Question *state = g_new(Question, 1);
    *state = (Question){self, accept, data, popover, complaint};
    g_object_set_data_full(G_OBJECT(popover), "state", state, g_free);
    g_set_weak_pointer(&self->question, popover);
    g_signal_connect(entry, "activate", G_CALLBACK(on_answer), state);
    point_at_cursor(self, GTK_POPOVER(popover));
    gtk_widget_show(popover);
    gtk_widget_grab_focus(entry);
}

static void ide_editor_grab_focus(GtkWidget *widget)
{
    gtk_widget_grab_focus(GTK_WIDGET(IDE_EDITOR(widget)->view));
}

/* GtkSourceView 4 warns if it destroys a completion list that is still tied to the window. */
static void untie_popups(GtkWidget *view)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (GList *window = windows; window; window = window->next) {
        if (GTK_SOURCE_IS_COMPLETION_INFO(window->data) &&
            gtk_window_get_attached_to(window->data) == view)
            gtk_window_set_transient_for(window->data, NULL);
    }
}

static void ide_editor_dispose(GObject *object)
{
    forget_question(IDE_EDITOR(object));
    g_clear_handle_id(&IDE_EDITOR(object)->scroll_idle, g_source_remove);
    G_OBJECT_CLASS(ide_editor_parent_class)->dispose(object);
}

static void ide_editor_finalize(GObject *object)
{
    g_clear_object(&IDE_EDITOR(object)->document);
    G_OBJECT_CLASS(ide_editor_parent_class)->finalize(object);
}

static void ide_editor_class_init(IdeEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = ide_editor_dispose;
    G_OBJECT_CLASS(class)->finalize = ide_editor_finalize;
    widget_class->grab_focus = ide_editor_grab_focus;

    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    g_type_ensure(IDE_TYPE_MESSAGES);
    g_type_ensure(IDE_TYPE_SEARCH_BAR);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/kumiki/ui/editor.ui");
    gtk_widget_class_bind_template_child(widget_class, IdeEditor, view);
    gtk_widget_class_bind_template_child(widget_class, IdeEditor, notices);
    gtk_widget_class_bind_template_child(widget_class, IdeEditor, search_bar);
}

static void ide_editor_init(IdeEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ide_align_digits(self->view);
    ide_set_accessible_name(self->view, _("Source text"));
    g_signal_connect(self->view, "unrealize", G_CALLBACK(untie_popups), NULL);
}
