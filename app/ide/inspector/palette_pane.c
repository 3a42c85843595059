/* The Palette pane: the colours that the chip is using, and sliders to change one. */
#include <glib/gi18n.h>

#include "app/ide/inspector/authors.h"
#include "app/ide/inspector/drawing.h"
#include "app/ide/shell/widgets.h"

enum { WIDE_COLUMNS = 8, TALL_COLUMNS = 4, GAP = 4, TEXT_SIZE = 11, LEVELS = 3 };

typedef struct {
    IdeInspector *inspector;
    GtkWidget *swatches;
    GtkWidget *sliders;
    GtkRange *levels[LEVELS];
    int entry;
    bool updating;
    bool slide_has_step; /* one drag of a slider is one step to undo */
} PalettePane;

static int count_columns(GtkWidget *swatches)
{
    bool is_tall =
        2 * gtk_widget_get_allocated_height(swatches) > gtk_widget_get_allocated_width(swatches);
    return is_tall ? TALL_COLUMNS : WIDE_COLUMNS;
}

static bool is_light(uint32_t pixel)
{
    return 3 * (pixel >> 16 & 0xFF) + 6 * (pixel >> 8 & 0xFF) + (pixel & 0xFF) > 1280;
}

static gboolean on_draw(GtkWidget *widget, cairo_t *cr, PalettePane *pane)
{
    const VideoScene *scene = ide_inspector_get_scene(pane->inspector);
    int columns = count_columns(widget), rows = VIDEO_MAX_PALETTE / columns;
    int width = gtk_widget_get_allocated_width(widget) / columns;
    int height = gtk_widget_get_allocated_height(widget) / rows;
    for (int i = 0; scene && i < scene->palette_size; i++) {
        const VideoPaletteEntry *entry = &scene->palette[i];
        GdkRectangle place = {i % columns * width + GAP / 2, i / columns * height + GAP / 2,
                              width - GAP, height - GAP};
        gdk_cairo_rectangle(cr, &place);
        ide_set_pixel_source(cr, entry->pixel);
        cairo_fill_preserve(cr);
        ide_set_pixel_source(cr, IDE_COLOUR_GRID);
        cairo_set_line_width(cr, 1);
        cairo_stroke(cr);
        if (i == pane->entry) {
            ide_draw_frame(cr, &place, IDE_COLOUR_SELECTION);
            ide_draw_focus(cr, widget, &place);
        }

        char text[16];
        ide_set_pixel_source(cr, is_light(entry->pixel) ? 0xFF000000 : 0xFFFFFFFF);
        g_snprintf(text, sizeof text, "%d", i);
        ide_draw_text(cr, widget, place.x + GAP, place.y + 2, TEXT_SIZE, 0, text);
        if (!entry->levels->mask)
            continue;
        g_snprintf(text, sizeof text, "%d %d %d", video_scene_field(scene, entry->levels[0]),
                   video_scene_field(scene, entry->levels[1]),
                   video_scene_field(scene, entry->levels[2]));
        ide_draw_text(cr, widget, place.x + place.width - GAP,
                      place.y + place.height - TEXT_SIZE - GAP - 1, TEXT_SIZE, 1, text);
    }
    return GDK_EVENT_PROPAGATE;
}

static void choose_entry(PalettePane *pane, int entry)
{
    pane->entry = CLAMP(entry, 0, VIDEO_MAX_PALETTE - 1);
    pane->slide_has_step = false;
    ide_inspector_changed(pane->inspector);
}

static gboolean on_button_press(GtkWidget *widget, GdkEventButton *event, PalettePane *pane)
{
    int columns = count_columns(widget), rows = VIDEO_MAX_PALETTE / columns;
    int column = (int)event->x * columns / gtk_widget_get_allocated_width(widget);
    int row = (int)event->y * rows / gtk_widget_get_allocated_height(widget);
    gtk_widget_grab_focus(widget);
    choose_entry(pane, row * columns + column);
    if (gdk_event_triggers_context_menu((GdkEvent *)event))
        ide_inspector_pop_up_menu(widget, (GdkEvent *)event);
    else if (event->type == GDK_2BUTTON_PRESS || ide_authors_click_asks(pane->inspector, event))
        ide_authors_of_palette_entry(pane->inspector, pane->entry);
    return GDK_EVENT_STOP;
}

static gboolean on_key_press(PalettePane *pane, GdkEventKey *event)
{
    GdkPoint step;
    if (event->keyval == GDK_KEY_Return)
        ide_authors_of_palette_entry(pane->inspector, pane->entry);
    else if (ide_read_arrow(event, &step))
        choose_entry(pane, (pane->entry + VIDEO_MAX_PALETTE + step.x +
                            step.y * count_columns(pane->swatches)) %
                               VIDEO_MAX_PALETTE);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static void on_level_changed(GtkRange *range, PalettePane *pane)
{
    const VideoScene *scene = ide_inspector_get_scene(pane->inspector);
    if (pane->updating || !scene)
        return;
    g_autoptr(VideoEdit) edit = video_edit_new(scene);
    for (int level = 0; level < LEVELS; level++) {
        if (pane->levels[level] == range)
            video_edit_set(edit, scene->palette[pane->entry].levels[level],
                           (unsigned)gtk_range_get_value(range));
    }
    pane->slide_has_step |= ide_inspector_apply(pane->inspector, edit, pane->slide_has_step);
}

static gboolean on_slide_end(PalettePane *pane)
{
    pane->slide_has_step = false;
    return GDK_EVENT_PROPAGATE;
}

static void update(GtkWidget *widget)
{
    PalettePane *pane = g_object_get_data(G_OBJECT(widget), "palette-pane");
    const VideoScene *scene = ide_inspector_get_scene(pane->inspector);
    if (!scene)
        return;
    const VideoField *levels = scene->palette[pane->entry].levels;
    gtk_widget_set_visible(pane->sliders, levels->mask != 0);
    pane->updating = true;
    for (int level = 0; levels->mask && level < LEVELS; level++) {
        gtk_range_set_range(pane->levels[level], 0,
                            levels[level].mask >> video_field_shift(levels[level]));
        gtk_range_set_value(pane->levels[level], video_scene_field(scene, levels[level]));
    }
    pane->updating = false;
    gtk_widget_queue_draw(pane->swatches);
}

static GtkWidget *new_sliders(PalettePane *pane)
{
    const char *const names[LEVELS] = {_("Red"), _("Green"), _("Blue")};
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    g_object_set(box, "margin-start", GAP, NULL);
    for (int level = 0; level < LEVELS; level++) {
        GtkWidget *scale = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 1);
        g_object_set(scale, "draw-value", FALSE, "round-digits", 0, "name", "level", NULL);
        gtk_range_set_increments(GTK_RANGE(scale), 1, 1);
        ide_describe(scale, names[level]);
        g_signal_connect(scale, "value-changed", G_CALLBACK(on_level_changed), pane);
        g_signal_connect_swapped(scale, "button-release-event", G_CALLBACK(on_slide_end), pane);
        g_signal_connect_swapped(scale, "key-release-event", G_CALLBACK(on_slide_end), pane);
        pane->levels[level] = GTK_RANGE(scale);
        GtkWidget *label = gtk_label_new(names[level]);
        ide_add_class(label, "small");
        gtk_box_pack_start(GTK_BOX(box), label, FALSE, FALSE, 0);
        gtk_box_pack_start(GTK_BOX(box), scale, TRUE, TRUE, 0);
    }
    return box;
}

GtkWidget *ide_palette_pane_new(IdeInspector *inspector)
{
    PalettePane *pane = g_new0(PalettePane, 1);
    pane->inspector = inspector;
    pane->swatches = g_object_new(GTK_TYPE_DRAWING_AREA, "name", "swatches", "can-focus", TRUE,
                                  "events", GDK_BUTTON_PRESS_MASK, NULL);
    ide_set_accessible_name(pane->swatches, _("The palette’s colours"));
    g_signal_connect(pane->swatches, "draw", G_CALLBACK(on_draw), pane);
    g_signal_connect(pane->swatches, "button-press-event", G_CALLBACK(on_button_press), pane);
    g_signal_connect_swapped(pane->swatches, "key-press-event", G_CALLBACK(on_key_press), pane);
    pane->sliders = new_sliders(pane);

    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    g_object_set(content, "margin", GAP, "margin-bottom", 0, NULL);
    gtk_box_pack_start(GTK_BOX(content), pane->swatches, TRUE, TRUE, 0);
    gtk_box_pack_start(GTK_BOX(content), pane->sliders, FALSE, FALSE, 0);
    GtkWidget *widget = ide_inspector_frame_pane(inspector, IDE_INSPECTOR_PALETTE, content, NULL);
    g_object_set_data_full(G_OBJECT(widget), "palette-pane", pane, g_free);
    ide_inspector_watch(inspector, widget, G_CALLBACK(update));
    return widget;
}
