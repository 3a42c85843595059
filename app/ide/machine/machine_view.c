/* Shows the machine's picture, redrawing only the rows that changed. */
#include "app/ide/machine/machine_view.h"

#include "app/ide/machine/scaler.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

enum { MINIMUM_WIDTH = 160, MINIMUM_HEIGHT = 120, BADGE_MARGIN = 8, BADGE_PADDING = 4 };
enum { FLASH_MS = 3000 };

/* Scaling by whole numbers keeps to multiples of a machine's 320x240 low resolution. */
enum { WHOLE_STEP = IDE_SCREEN_HEIGHT / 2 };

struct _IdeMachineView {
    GtkDrawingArea parent;
    VideoFrame *frame;        /* NULL while the machine is off */
    cairo_surface_t *picture; /* the frame at the display's resolution, made when first drawn */
    char *badge;
    char *flash;
    guint flash_timer;
    bool whole_pixels;
};

static guint draw_overlay_signal;

G_DEFINE_FINAL_TYPE(IdeMachineView, ide_machine_view, GTK_TYPE_DRAWING_AREA)

static GdkRectangle get_picture_area(IdeMachineView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    int room_width = gtk_widget_get_allocated_width(widget);
    int room_height = gtk_widget_get_allocated_height(widget);
    int scale = gtk_widget_get_scale_factor(widget);
    int height = MAX(MIN(room_height, room_width * IDE_SCREEN_HEIGHT / IDE_SCREEN_WIDTH), 1);
    if (self->whole_pixels && height * scale >= WHOLE_STEP)
        height = height * scale / WHOLE_STEP * WHOLE_STEP / scale;
    int width = height * IDE_SCREEN_WIDTH / IDE_SCREEN_HEIGHT;
    return (GdkRectangle){(room_width - width) / 2, (room_height - height) / 2, width, height};
}

static void discard_picture(IdeMachineView *self)
{
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static ScalerRows scale_rows(IdeMachineView *self, ScalerRows rows)
{
    cairo_surface_flush(self->picture);
    ScalerTarget target = {
        .pixels = (uint32_t *)cairo_image_surface_get_data(self->picture),
        .width = cairo_image_surface_get_width(self->picture),
        .height = cairo_image_surface_get_height(self->picture),
        .stride = cairo_image_surface_get_stride(self->picture) / (int)sizeof(uint32_t),
    };
    ScalerRows drawn = scaler_draw(self->frame, rows, &target);
    cairo_surface_mark_dirty(self->picture);
    return drawn;
}

static void redraw_rows(IdeMachineView *self, ScalerRows rows)
{
    ScalerRows drawn = scale_rows(self, rows);
    GdkRectangle area = get_picture_area(self);
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    int top = drawn.first / scale, bottom = (drawn.end + scale - 1) / scale;
    gtk_widget_queue_draw_area(GTK_WIDGET(self), area.x, area.y + top, area.width, bottom - top);
}

static void take_changed_rows(IdeMachineView *self, const VideoFrame *frame)
{
    size_t row_size = frame->width * sizeof(uint32_t);
    for (int row = 0; row < frame->height; row++) {
        int first = row;
        while (row < frame->height &&
               memcmp(self->frame->pixels[row], frame->pixels[row], row_size) != 0) {
            memcpy(self->frame->pixels[row], frame->pixels[row], row_size);
            row++;
        }
        if (row > first)
            redraw_rows(self, (ScalerRows){first, row});
    }
}

void ide_machine_view_set_frame(IdeMachineView *self, const VideoFrame *frame)
{
    if (frame && self->picture && frame->width == self->frame->width &&
        frame->height == self->frame->height) {
        take_changed_rows(self, frame);
        return;
    }
    if (frame) {
        if (!self->frame)
            self->frame = video_frame_new();
        video_frame_copy(self->frame, frame);
    } else {
        g_clear_pointer(&self->frame, g_free);
    }
    discard_picture(self);
}

const VideoFrame *ide_machine_view_get_frame(IdeMachineView *self)
{
    return self->frame;
}

void ide_machine_view_set_badge(IdeMachineView *self, const char *text)
{
    if (g_strcmp0(self->badge, text) == 0)
        return;
    g_free(self->badge);
    self->badge = g_strdup(text);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void end_flash(gpointer data)
{
    IdeMachineView *self = data;
    self->flash_timer = 0;
    ide_machine_view_flash(self, NULL);
}

void ide_machine_view_flash(IdeMachineView *self, const char *text)
{
    g_free(self->flash);
    self->flash = g_strdup(text);
    g_clear_handle_id(&self->flash_timer, g_source_remove);
    if (text)
        self->flash_timer = g_timeout_add_once(FLASH_MS, end_flash, self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void ide_machine_view_set_whole_pixels(IdeMachineView *self, bool whole)
{
    self->whole_pixels = whole;
    discard_picture(self);
}

bool ide_machine_view_to_screen(IdeMachineView *self, double x, double y, double *screen_x,
                                double *screen_y)
{
    GdkRectangle area = get_picture_area(self);
    *screen_x = (x - area.x) * IDE_SCREEN_WIDTH / area.width;
    *screen_y = (y - area.y) * IDE_SCREEN_HEIGHT / area.height;
    return *screen_x >= 0 && *screen_x < IDE_SCREEN_WIDTH && *screen_y >= 0 &&
           *screen_y < IDE_SCREEN_HEIGHT;
}

void ide_machine_view_from_screen(IdeMachineView *self, double screen_x, double screen_y, double *x,
                                  double *y)
{
    GdkRectangle area = get_picture_area(self);
    *x = area.x + screen_x * area.width / IDE_SCREEN_WIDTH;
    *y = area.y + screen_y * area.height / IDE_SCREEN_HEIGHT;
}

static void draw_picture(IdeMachineView *self, cairo_t *cr, const GdkRectangle *area)
{
    GtkWidget *widget = GTK_WIDGET(self);
    int scale = gtk_widget_get_scale_factor(widget);
    if (self->picture && cairo_image_surface_get_height(self->picture) != area->height * scale)
        g_clear_pointer(&self->picture, cairo_surface_destroy);
    if (!self->picture) {
        self->picture = gdk_window_create_similar_image_surface(
            gtk_widget_get_window(widget), CAIRO_FORMAT_RGB24, area->width * scale,
            area->height * scale, scale);
        scale_rows(self, (ScalerRows){0, self->frame->height});
    }
    cairo_save(cr);
    gdk_cairo_rectangle(cr, area);
    cairo_clip(cr);
    cairo_set_source_surface(cr, self->picture, area->x, area->y);
    cairo_paint(cr);
    cairo_translate(cr, area->x, area->y);
    cairo_scale(cr, (double)area->width / IDE_SCREEN_WIDTH,
                (double)area->height / IDE_SCREEN_HEIGHT);
    g_signal_emit(self, draw_overlay_signal, 0, cr);
    cairo_restore(cr);
}

static void draw_invitation(GtkWidget *widget, cairo_t *cr, const GdkRectangle *area)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, _("Press F5 to run"));
    int width = 0, height = 0;
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_set_source_rgba(cr, 1, 1, 1, 0.6);
    cairo_move_to(cr, area->x + (area->width - width) / 2.0,
                  area->y + (area->height - height) / 2.0);
    pango_cairo_show_layout(cr, layout);
}

static void draw_badge(IdeMachineView *self, cairo_t *cr, const GdkRectangle *area)
{
    g_autoptr(PangoLayout) layout =
        gtk_widget_create_pango_layout(GTK_WIDGET(self), self->flash ? self->flash : self->badge);
    g_autoptr(PangoAttrList) small = pango_attr_list_new();
    int width = 0, height = 0;
    pango_attr_list_insert(small, pango_attr_scale_new(PANGO_SCALE_SMALL));
    pango_layout_set_attributes(layout, small);
    pango_layout_get_pixel_size(layout, &width, &height);

    int x = area->x + area->width - BADGE_MARGIN - BADGE_PADDING - width;
    int y = area->y + BADGE_MARGIN;
    cairo_set_source_rgba(cr, 0, 0, 0, 0.65);
    cairo_rectangle(cr, x - BADGE_PADDING, y - 1, width + 2 * BADGE_PADDING, height + 2);
    cairo_fill(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_move_to(cr, x, y);
    pango_cairo_show_layout(cr, layout);
}

/* A ring shows that the keys go to the machine, which in full screen goes without saying. */
static void draw_focus(GtkWidget *widget, cairo_t *cr)
{
    GdkWindow *window = gtk_widget_get_window(gtk_widget_get_toplevel(widget));
    GdkRGBA accent = {0.21, 0.52, 0.89, 1};
    if (gdk_window_get_state(window) & GDK_WINDOW_STATE_FULLSCREEN)
        return;
    gdk_cairo_set_source_rgba(cr, &accent);
    cairo_set_line_width(cr, 2);
    cairo_rectangle(cr, 1, 1, gtk_widget_get_allocated_width(widget) - 2,
                    gtk_widget_get_allocated_height(widget) - 2);
    cairo_stroke(cr);
}

static gboolean ide_machine_view_draw(GtkWidget *widget, cairo_t *cr)
{
    IdeMachineView *self = IDE_MACHINE_VIEW(widget);
    GdkRectangle area = get_picture_area(self);
    cairo_set_source_rgb(cr, 0.06, 0.06, 0.07);
    cairo_paint(cr);
    if (self->frame)
        draw_picture(self, cr, &area);
    else
        draw_invitation(widget, cr, &area);
    if (self->badge || self->flash)
        draw_badge(self, cr, &area);
    if (gtk_widget_has_focus(widget))
        draw_focus(widget, cr);
    return GDK_EVENT_PROPAGATE;
}

static gboolean ide_machine_view_button_press(GtkWidget *widget,
                                              G_GNUC_UNUSED GdkEventButton *event)
{
    gtk_widget_grab_focus(widget);
    return GDK_EVENT_PROPAGATE;
}

static void ide_machine_view_finalize(GObject *object)
{
    IdeMachineView *self = IDE_MACHINE_VIEW(object);
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    g_clear_handle_id(&self->flash_timer, g_source_remove);
    g_free(self->frame);
    g_free(self->badge);
    g_free(self->flash);
    G_OBJECT_CLASS(ide_machine_view_parent_class)->finalize(object);
}

static void ide_machine_view_class_init(IdeMachineViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ide_machine_view_finalize;
    GTK_WIDGET_CLASS(class)->draw = ide_machine_view_draw;
    GTK_WIDGET_CLASS(class)->button_press_event = ide_machine_view_button_press;
    draw_overlay_signal = g_signal_new("draw-overlay", IDE_TYPE_MACHINE_VIEW, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void ide_machine_view_init(IdeMachineView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    gtk_widget_set_can_focus(widget, TRUE);
    gtk_widget_set_size_request(widget, MINIMUM_WIDTH, MINIMUM_HEIGHT);
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                      GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK);
    ide_set_accessible_name(widget, _("The machine’s screen"));
}
