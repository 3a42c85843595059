/* Drawing that the inspector's views share. */
#include "app/ide/inspector/drawing.h"

/* Mid greys, on which both black and white sprites show. */
static const uint32_t CHEQUER[] = {0xFF4A4A50, 0xFF55555B};

void ide_set_pixel_source(cairo_t *cr, uint32_t pixel)
{
    cairo_set_source_rgba(cr, (pixel >> 16 & 0xFF) / 255.0, (pixel >> 8 & 0xFF) / 255.0,
                          (pixel & 0xFF) / 255.0, (pixel >> 24) / 255.0);
}

void ide_set_text_source(cairo_t *cr, GtkWidget *widget, double alpha)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    GdkRGBA colour;
    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &colour);
    colour.alpha *= alpha;
    gdk_cairo_set_source_rgba(cr, &colour);
}

/* Each dot becomes a square of `side` pixels. */
static cairo_surface_t *enlarge(const VideoPicture *picture, int side)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, picture->width * side,
                                                          picture->height * side);
    uint32_t *pixel = (uint32_t *)cairo_image_surface_get_data(surface);
    for (int y = 0; y < picture->height * side; y++) {
        for (int x = 0; x < picture->width; x++) {
            uint32_t dot = picture->pixels[y / side * picture->width + x];
            for (int i = 0; i < side; i++)
                *pixel++ = dot ? dot : CHEQUER[(x / 2 + y / side / 2) % 2];
        }
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

/* At a size that is no whole multiple, dots stay sharp and even if they are first enlarged beyond
 * it and then smoothly reduced. */
void ide_draw_sheet(cairo_t *cr, const VideoScene *scene, const VideoSheet *sheet,
                    const VideoRectangle *area, const GdkRectangle *place)
{
    g_autofree VideoPicture *picture = video_scene_picture(scene, sheet, area);
    bool is_whole = place->width % area->width == 0 && place->height % area->height == 0;
    int side = is_whole ? 1 : (place->width + area->width - 1) / area->width;
    cairo_surface_t *surface = enlarge(picture, side);

    cairo_save(cr);
    gdk_cairo_rectangle(cr, place);
    cairo_translate(cr, place->x, place->y);
    cairo_scale(cr, (double)place->width / area->width / side,
                (double)place->height / area->height / side);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_pattern_set_filter(cairo_get_source(cr),
                             is_whole ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
    cairo_fill(cr);
    cairo_restore(cr);
    cairo_surface_destroy(surface);
}

void ide_draw_grid(cairo_t *cr, const GdkRectangle *place, int columns, int rows)
{
    for (int column = 1; column < columns; column++) {
        int x = place->x + place->width * column / columns;
        cairo_rectangle(cr, x, place->y, 1, place->height);
    }
    for (int row = 1; row < rows; row++) {
        int y = place->y + place->height * row / rows;
        cairo_rectangle(cr, place->x, y, place->width, 1);
    }
    ide_set_pixel_source(cr, IDE_COLOUR_GRID);
    cairo_fill(cr);
}

void ide_draw_frame(cairo_t *cr, const GdkRectangle *place, uint32_t pixel)
{
    cairo_set_line_width(cr, 1);
    cairo_rectangle(cr, place->x - 0.5, place->y - 0.5, place->width + 1, place->height + 1);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.7);
    cairo_stroke(cr);
    cairo_rectangle(cr, place->x + 0.5, place->y + 0.5, place->width - 1, place->height - 1);
    ide_set_pixel_source(cr, pixel);
    cairo_stroke(cr);
}

void ide_draw_focus(cairo_t *cr, GtkWidget *widget, const GdkRectangle *place)
{
    if (!gtk_widget_has_visible_focus(widget))
        return;
    cairo_rectangle(cr, place->x, place->y, place->width, place->height);
    cairo_set_line_width(cr, 4);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_stroke_preserve(cr);
    cairo_set_line_width(cr, 2);
    ide_set_pixel_source(cr, IDE_COLOUR_FOCUS);
    cairo_stroke(cr);
}

void ide_draw_text(cairo_t *cr, GtkWidget *widget, double x, double y, int size, double align,
                   const char *text)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_size_new_absolute(size * PANGO_SCALE));
    pango_layout_set_attributes(layout, attributes);
    int width;
    pango_layout_get_pixel_size(layout, &width, NULL);
    cairo_move_to(cr, x - (int)(width * align), y);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

bool ide_read_arrow(const GdkEventKey *event, GdkPoint *step)
{
    *step = (GdkPoint){(event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left),
                       (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up)};
    return step->x != 0 || step->y != 0;
}

static gboolean point_at_nothing(GtkWidget *widget, G_GNUC_UNUSED GdkEventCrossing *event)
{
    g_signal_emit_by_name(widget, "pointed", -1, -1);
    return GDK_EVENT_PROPAGATE;
}

void ide_install_pointed_signal(GtkWidgetClass *class)
{
    class->leave_notify_event = point_at_nothing;
    g_signal_new("pointed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
}
