/* Draws line marks at the display's own resolution. */
#include "app/ide/editor/mark_gutter.h"

#include <glib/gi18n.h>

#include "app/ide/editor/editor.h"

#define MESSAGE_KEY "message"

enum { ICON_SIZE = 14 };

/* Later rows are drawn over earlier ones. */
static const struct {
    const char *category;
    const char *icon;
} looks[] = {
    {IDE_MARK_WARNING, "kumiki-mark-warning"},
    {IDE_MARK_ERROR, "kumiki-mark-error"},
    {IDE_MARK_BREAKPOINT_DISABLED, "kumiki-mark-breakpoint-disabled"},
    {IDE_MARK_BREAKPOINT, "kumiki-mark-breakpoint"},
    {IDE_MARK_CURRENT_LINE, "kumiki-mark-current-line"},
};

struct _IdeMarkGutter {
    GtkSourceGutterRenderer parent;
};

G_DEFINE_FINAL_TYPE(IdeMarkGutter, ide_mark_gutter, GTK_SOURCE_TYPE_GUTTER_RENDERER)

static GSList *list_marks(const GtkTextIter *line, const char *category)
{
    return gtk_source_buffer_get_source_marks_at_line(
        GTK_SOURCE_BUFFER(gtk_text_iter_get_buffer(line)), gtk_text_iter_get_line(line), category);
}

void ide_mark_set_message(GtkSourceMark *mark, const char *message)
{
    g_object_set_data_full(G_OBJECT(mark), MESSAGE_KEY, g_strdup(message), g_free);
}

void ide_marks_append_messages(const GtkTextIter *line, const char *category, GString *text)
{
    g_autoptr(GSList) marks = list_marks(line, category);

    for (GSList *mark = marks; mark; mark = mark->next) {
        const char *message = g_object_get_data(mark->data, MESSAGE_KEY);
        if (message)
            g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", message);
    }
}

static void draw_icon(GtkWidget *view, cairo_t *cr, const char *name, int x, int y)
{
    cairo_surface_t *icon = gtk_icon_theme_load_surface(
        gtk_icon_theme_get_default(), name, ICON_SIZE, gtk_widget_get_scale_factor(view), NULL,
        GTK_ICON_LOOKUP_FORCE_SIZE, NULL);

    if (!icon)
        return;
    cairo_set_source_surface(cr, icon, x, y);
    cairo_paint(cr);
    cairo_surface_destroy(icon);
}

static void ide_mark_gutter_draw(GtkSourceGutterRenderer *renderer, cairo_t *cr,
                                 G_GNUC_UNUSED GdkRectangle *background, GdkRectangle *cell,
                                 GtkTextIter *start, G_GNUC_UNUSED GtkTextIter *end,
                                 G_GNUC_UNUSED GtkSourceGutterRendererState state)
{
    GtkTextView *view = gtk_source_gutter_renderer_get_view(renderer);
    GdkRectangle first_row; /* of a line that may be wrapped */

    for (size_t i = 0; i < G_N_ELEMENTS(looks); i++) {
        g_autoptr(GSList) marks = list_marks(start, looks[i].category);
        if (!marks)
            continue;
        gtk_text_view_get_iter_location(view, start, &first_row);
        draw_icon(GTK_WIDGET(view), cr, looks[i].icon, cell->x,
                  cell->y + (first_row.height - ICON_SIZE) / 2);
    }
}

static gboolean ide_mark_gutter_query_activatable(G_GNUC_UNUSED GtkSourceGutterRenderer *renderer,
                                                  G_GNUC_UNUSED GtkTextIter *line,
                                                  G_GNUC_UNUSED GdkRectangle *area,
                                                  G_GNUC_UNUSED GdkEvent *event)
{
    return TRUE;
}

static void ide_mark_gutter_activate(GtkSourceGutterRenderer *renderer, GtkTextIter *line,
                                     G_GNUC_UNUSED GdkRectangle *area, GdkEvent *event)
{
    g_signal_emit_by_name(gtk_source_gutter_renderer_get_view(renderer), "line-mark-activated",
                          line, event);
}

static gboolean ide_mark_gutter_query_tooltip(G_GNUC_UNUSED GtkSourceGutterRenderer *renderer,
                                              GtkTextIter *line, G_GNUC_UNUSED GdkRectangle *area,
                                              G_GNUC_UNUSED int x, G_GNUC_UNUSED int y,
                                              GtkTooltip *tooltip)
{
    g_autoptr(GString) text = g_string_new(NULL);

    ide_marks_append_messages(line, NULL, text);
    gtk_tooltip_set_text(tooltip,
                         text->len > 0 ? text->str : _("Click to set or remove a breakpoint"));
    return TRUE;
}

static void ide_mark_gutter_class_init(IdeMarkGutterClass *class)
{
    GtkSourceGutterRendererClass *renderer_class = GTK_SOURCE_GUTTER_RENDERER_CLASS(class);

    renderer_class->draw = ide_mark_gutter_draw;
    renderer_class->query_activatable = ide_mark_gutter_query_activatable;
    renderer_class->activate = ide_mark_gutter_activate;
    renderer_class->query_tooltip = ide_mark_gutter_query_tooltip;
}

static void ide_mark_gutter_init(G_GNUC_UNUSED IdeMarkGutter *self)
{
}

void ide_mark_gutter_install(GtkSourceView *view)
{
    static const GdkRGBA current_line = {0.96, 0.76, 0.07, 0.25};
    GtkSourceGutterRenderer *self = g_object_new(IDE_TYPE_MARK_GUTTER, "size", ICON_SIZE, NULL);
    GtkSourceMarkAttributes *attributes = gtk_source_mark_attributes_new();

    gtk_source_gutter_insert(gtk_source_view_get_gutter(view, GTK_TEXT_WINDOW_LEFT), self,
                             IDE_GUTTER_MARKS);
    g_signal_connect_object(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view)), "source-mark-updated",
                            G_CALLBACK(gtk_source_gutter_renderer_queue_draw), self,
                            G_CONNECT_SWAPPED);
    gtk_source_mark_attributes_set_background(attributes, &current_line);
    gtk_source_view_set_mark_attributes(view, IDE_MARK_CURRENT_LINE, attributes, 0);
    g_object_unref(attributes);
}
