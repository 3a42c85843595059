/* The start page: examples that run with one click, and the ways to begin. */
#include "app/ide/feature_list.h"
#include "app/ide/project/thumbnails.h"
#include "app/ide/shell/paths.h"
#include "app/ide/shell/widgets.h"
#include "app/session/project/examples.h"

#include <glib/gi18n.h>

enum { PICTURE_WIDTH = 168, PICTURE_HEIGHT = 126, RECENT_SHOWN = 6 };

#define IDE_TYPE_WELCOME (ide_welcome_get_type())
G_DECLARE_FINAL_TYPE(IdeWelcome, ide_welcome, IDE, WELCOME, GtkScrolledWindow)

struct _IdeWelcome {
    GtkScrolledWindow parent;
    GtkContainer *examples;
    GtkContainer *recent;
    GtkWidget *recent_heading;
    IdeThumbnails *thumbnails; /* NULL until the page is first shown */
};

G_DEFINE_FINAL_TYPE(IdeWelcome, ide_welcome, GTK_TYPE_SCROLLED_WINDOW)

static GtkWidget *new_line(const char *text, const char *style_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                                    PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    ide_add_class(label, style_class);
    return label;
}

static GtkWidget *new_button(GtkWidget *child, const char *action, const char *target)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", child, "relief", GTK_RELIEF_NONE, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    gtk_widget_show_all(button);
    return button;
}

static void add_card(IdeWelcome *self, const Example *example)
{
    const char *language =
        g_str_equal(example->language, "Assembler") ? _("Assembler") : example->language;
    g_autofree char *details = g_strdup_printf("%s · %s", example->machine, language);
    GtkWidget *picture = gtk_image_new();
    GtkWidget *caption = new_line(details, "dim-label");
    GtkContainer *box =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, NULL);
    g_object_set(picture, "width-request", PICTURE_WIDTH, "height-request", PICTURE_HEIGHT,
                 "margin-bottom", 4, NULL);
    ide_add_class(picture, "screen");
    ide_add_class(caption, "small");
    gtk_container_add(box, picture);
    gtk_container_add(box, new_line(example->title, "heading"));
    gtk_container_add(box, caption);

    GtkWidget *card = new_button(GTK_WIDGET(box), "win.open-example", example->name);
    gtk_widget_set_name(card, example->name);
    gtk_widget_set_halign(card, GTK_ALIGN_CENTER);
    gtk_widget_set_tooltip_text(card, example->description);
    ide_set_accessible_name(card, example->title);
    ide_add_class(card, "card");
    gtk_container_add(self->examples, card);
    gtk_widget_set_can_focus(gtk_widget_get_parent(card), FALSE);
    ide_thumbnails_request(self->thumbnails, example->name, GTK_IMAGE(picture));
}

static void list_recent(IdeWelcome *self)
{
    IdeSettings *settings = ide_workbench_get_settings(ide_workbench_of(self));
    const char *const *paths = ide_settings_get_list(settings, "recent-files");
    ide_remove_children(self->recent);
    gtk_widget_set_visible(self->recent_heading, paths[0] != NULL);
    for (int i = 0; i < RECENT_SHOWN && paths[i]; i++) {
        g_autofree char *name = g_filename_display_basename(paths[i]);
        g_autofree char *place = ide_dup_display_path(paths[i]);
        GtkWidget *button = new_button(new_line(name, "recent"), "win.open-recent", paths[i]);
        gtk_widget_set_tooltip_text(button, place);
        gtk_container_add(self->recent, button);
    }
}

/* A start that opens a file never pays for the page's contents. */
static void ide_welcome_map(GtkWidget *widget)
{
    IdeWelcome *self = IDE_WELCOME(widget);
    if (!self->thumbnails) {
        g_autoptr(GPtrArray) examples = examples_list();
        self->thumbnails = ide_thumbnails_new();
        for (guint i = 0; i < examples->len; i++) {
            const Example *example = examples->pdata[i];
            if (!example->is_template)
                add_card(self, example);
        }
    }
    ide_thumbnails_set_paused(self->thumbnails, false);
    list_recent(self);
    GTK_WIDGET_CLASS(ide_welcome_parent_class)->map(widget);
}

static void ide_welcome_unmap(GtkWidget *widget)
{
    IdeWelcome *self = IDE_WELCOME(widget);
    if (self->thumbnails)
        ide_thumbnails_set_paused(self->thumbnails, true);
    GTK_WIDGET_CLASS(ide_welcome_parent_class)->unmap(widget);
}

static void ide_welcome_dispose(GObject *object)
{
    g_clear_pointer(&IDE_WELCOME(object)->thumbnails, ide_thumbnails_free);
    G_OBJECT_CLASS(ide_welcome_parent_class)->dispose(object);
}

static void ide_welcome_class_init(IdeWelcomeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = ide_welcome_dispose;
    widget_class->map = ide_welcome_map;
    widget_class->unmap = ide_welcome_unmap;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/kumiki/ui/welcome.ui");
    gtk_widget_class_bind_template_child(widget_class, IdeWelcome, examples);
    gtk_widget_class_bind_template_child(widget_class, IdeWelcome, recent);
    gtk_widget_class_bind_template_child(widget_class, IdeWelcome, recent_heading);
}

static void ide_welcome_init(IdeWelcome *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void ide_welcome_attach(IdeWorkbench *workbench)
{
    ide_workbench_set_start_page(workbench, g_object_new(IDE_TYPE_WELCOME, NULL));
}
