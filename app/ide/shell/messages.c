/* Info bars for errors and offers, and the status bar's passing notes. */
#include "app/ide/shell/messages.h"

#include <glib/gi18n.h>
#include <stdbool.h>

#include "app/ide/shell/widgets.h"

enum {
    NOTE_SECONDS = 6,
    /* Work that ends sooner shows no spinner, which would only flicker. */
    NOTICEABLE_WORK_MS = 250,
};

struct _IdeMessages {
    GtkBox parent;
    char *status;
    guint status_timer;
    char *work_label;
    int work_count;
    guint work_timer;
    bool busy;
};

typedef struct {
    void (*accept)(gpointer data);
    gpointer data;
} Choice;

enum { PROP_STATUS = 1, PROP_BUSY };

G_DEFINE_FINAL_TYPE(IdeMessages, ide_messages, GTK_TYPE_BOX)

static void clear_status(gpointer data)
{
    IdeMessages *self = data;
    self->status_timer = 0;
    g_clear_pointer(&self->status, g_free);
    g_object_notify(G_OBJECT(self), "status");
}

void ide_messages_inform(IdeMessages *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_free(self->status);
    self->status = g_utf8_make_valid(text, -1);
    g_clear_handle_id(&self->status_timer, g_source_remove);
    self->status_timer = g_timeout_add_once(NOTE_SECONDS * 1000, clear_status, self);
    g_object_notify(G_OBJECT(self), "status");
}

GtkInfoBar *ide_messages_find(IdeMessages *self, const char *topic)
{
    g_autoptr(GList) bars = gtk_container_get_children(GTK_CONTAINER(self));
    for (GList *bar = bars; bar; bar = bar->next) {
        if (g_str_equal(gtk_widget_get_name(bar->data), topic))
            return bar->data;
    }
    return NULL;
}

GtkInfoBar *ide_messages_get_latest(IdeMessages *self)
{
    g_autoptr(GList) bars = gtk_container_get_children(GTK_CONTAINER(self));

    return bars ? g_list_last(bars)->data : NULL;
}

void ide_messages_withdraw(IdeMessages *self, const char *topic)
{
    GtkInfoBar *bar = ide_messages_find(self, topic);
    if (bar)
        gtk_widget_destroy(GTK_WIDGET(bar));
}

/* A button's response is its index in the bar's choices. */
static void on_response(GtkWidget *bar, int response)
{
    const GArray *choices = g_object_get_data(G_OBJECT(bar), "choices");
    Choice choice = response >= 0 ? g_array_index(choices, Choice, response) : (Choice){0};
    gtk_widget_destroy(bar);
    if (choice.accept)
        choice.accept(choice.data);
}

/* GTK leaves its own close button, a new bar's only one, without a name. */
static void describe_close_button(GtkWidget *part, G_GNUC_UNUSED gpointer data)
{
    if (GTK_IS_BUTTON(part))
        ide_describe(part, _("Close the message"));
    else if (GTK_IS_CONTAINER(part))
        gtk_container_forall(GTK_CONTAINER(part), describe_close_button, NULL);
}

static GtkInfoBar *add_bar(IdeMessages *self, const char *topic, GtkMessageType type,
                           const char *text)
{
    char *valid = g_utf8_make_valid(text, -1);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", valid, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "selectable", TRUE,
                                    "can-focus", FALSE, NULL);
    GtkInfoBar *bar = g_object_new(GTK_TYPE_INFO_BAR, "name", topic, "message-type", type,
                                   "show-close-button", TRUE, NULL);
    g_object_set_data_full(G_OBJECT(bar), "text", valid, g_free);
    g_object_set_data_full(G_OBJECT(bar), "choices", g_array_new(FALSE, FALSE, sizeof(Choice)),
                           (GDestroyNotify)g_array_unref);
    gtk_container_add(GTK_CONTAINER(gtk_info_bar_get_content_area(bar)), label);
    describe_close_button(GTK_WIDGET(bar), NULL);
    g_signal_connect(bar, "response", G_CALLBACK(on_response), NULL);

    ide_messages_withdraw(self, topic);
    gtk_container_add(GTK_CONTAINER(self), GTK_WIDGET(bar));
    gtk_widget_show_all(GTK_WIDGET(bar));
    return bar;
}

void ide_messages_report(IdeMessages *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    add_bar(self, "error", GTK_MESSAGE_ERROR, text);
}

const char *ide_messages_get_error(IdeMessages *self)
{
    GtkInfoBar *bar = ide_messages_find(self, "error");
    return bar ? g_object_get_data(G_OBJECT(bar), "text") : NULL;
}

void ide_messages_announce(IdeMessages *self, const char *topic, const char *text)
{
    add_bar(self, topic, GTK_MESSAGE_INFO, text);
}

void ide_messages_offer(IdeMessages *self, const char *topic, const char *text, const char *button,
                        void (*accept)(gpointer data), gpointer data)
{
    add_bar(self, topic, GTK_MESSAGE_WARNING, text);
    if (button)
        ide_messages_add_choice(self, topic, button, accept, data);
}

void ide_messages_add_choice(IdeMessages *self, const char *topic, const char *button,
                             void (*accept)(gpointer data), gpointer data)
{
    GtkInfoBar *bar = ide_messages_find(self, topic);
    GArray *choices = g_object_get_data(G_OBJECT(bar), "choices");
    Choice choice = {accept, data};
    gtk_info_bar_add_button(bar, button, (int)choices->len);
    g_array_append_val(choices, choice);
}

static void set_busy(IdeMessages *self, bool busy)
{
    if (self->busy == busy)
        return;
    self->busy = busy;
    g_object_notify(G_OBJECT(self), "busy");
    g_object_notify(G_OBJECT(self), "status");
}

static void on_work_lasts(gpointer data)
{
    IdeMessages *self = data;
    self->work_timer = 0;
    set_busy(self, true);
}

void ide_messages_begin_work(IdeMessages *self, const char *label)
{
    g_free(self->work_label);
    self->work_label = g_strdup(label);
    if (self->work_count++ == 0)
        self->work_timer = g_timeout_add_once(NOTICEABLE_WORK_MS, on_work_lasts, self);
}

void ide_messages_end_work(IdeMessages *self)
{
    g_return_if_fail(self->work_count > 0);
    if (--self->work_count > 0)
        return;
    g_clear_handle_id(&self->work_timer, g_source_remove);
    set_busy(self, false);
}

static void ide_messages_get_property(GObject *object, guint id, GValue *value,
                                      G_GNUC_UNUSED GParamSpec *spec)
{
    IdeMessages *self = IDE_MESSAGES(object);
    if (id == PROP_BUSY)
        g_value_set_boolean(value, self->busy);
    else
        g_value_set_string(value, self->busy ? self->work_label : self->status);
}

static void ide_messages_finalize(GObject *object)
{
    IdeMessages *self = IDE_MESSAGES(object);
    g_clear_handle_id(&self->status_timer, g_source_remove);
    g_clear_handle_id(&self->work_timer, g_source_remove);
    g_free(self->status);
    g_free(self->work_label);
    G_OBJECT_CLASS(ide_messages_parent_class)->finalize(object);
}

static void ide_messages_class_init(IdeMessagesClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = ide_messages_get_property;
    object_class->finalize = ide_messages_finalize;
    g_object_class_install_property(
        object_class, PROP_STATUS, g_param_spec_string("status", NULL, NULL, "", G_PARAM_READABLE));
    g_object_class_install_property(
        object_class, PROP_BUSY, g_param_spec_boolean("busy", NULL, NULL, FALSE, G_PARAM_READABLE));
}

static void ide_messages_init(IdeMessages *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}
