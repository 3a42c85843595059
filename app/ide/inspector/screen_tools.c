/* The inspector on the machine's picture: sprite outlines, dragging them, and asking who drew. */
#include <math.h>

#include "app/ide/inspector/authors.h"
#include "app/ide/inspector/drawing.h"

enum { NO_SPRITE = -1, LABEL_SIZE = 14, PIXELS_PER_DOT = 2, SHIFT_AIM_DOTS = 8, SIGHT_RADIUS = 14 };

typedef struct {
    IdeInspector *inspector;
    int dragged;
    double x, y; /* on the screen, as far as the drag has been followed */
    bool drag_has_step;
    GdkPoint aim; /* of the keyboard's question, on the screen */
    bool has_overlay;
} ScreenTools;

static int selected_sprite(IdeInspector *inspector)
{
    const VideoSheet *sheet = ide_inspector_get_sheet(inspector, VIDEO_VIEW_SPRITES);
    GdkPoint cell = inspector->choices[VIDEO_VIEW_SPRITES].anchor;
    return sheet && sheet->cell_is_sprite ? cell.y * sheet->columns + cell.x : NO_SPRITE;
}

static void select_sprite(IdeInspector *inspector, int number)
{
    const VideoSheet *sheet = ide_inspector_get_sheet(inspector, VIDEO_VIEW_SPRITES);
    IdeSheetChoice *choice = &inspector->choices[VIDEO_VIEW_SPRITES];
    if (sheet && sheet->cell_is_sprite)
        choice->anchor = choice->corner =
            (GdkPoint){number % sheet->columns, number / sheet->columns};
    ide_inspector_changed(inspector);
}

static void draw_sight(cairo_t *cr, GdkPoint aim)
{
    static const GdkPoint arms[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(arms); i++) {
        cairo_move_to(cr, aim.x + 1 + arms[i].x * 2 * PIXELS_PER_DOT,
                      aim.y + 1 + arms[i].y * 2 * PIXELS_PER_DOT);
        cairo_rel_line_to(cr, arms[i].x * SIGHT_RADIUS, arms[i].y * SIGHT_RADIUS);
    }
    cairo_set_line_width(cr, 3 * PIXELS_PER_DOT);
    cairo_set_source_rgb(cr, 0, 0, 0);
    cairo_stroke_preserve(cr);
    cairo_set_line_width(cr, PIXELS_PER_DOT);
    ide_set_pixel_source(cr, IDE_COLOUR_SELECTION);
    cairo_stroke(cr);
}

static void on_draw_overlay(GtkWidget *view, cairo_t *cr, ScreenTools *tools)
{
    const VideoScene *scene = ide_inspector_get_scene(tools->inspector);
    if (!scene)
        return;
    cairo_set_line_width(cr, 2);
    for (int number = scene->sprite_count - 1; tools->inspector->outlines && number >= 0;
         number--) {
        const VideoSprite *sprite = &scene->sprites[number];
        if (!sprite->shown)
            continue;
        ide_set_pixel_source(cr, sprite->dropped_lines ? IDE_COLOUR_WARNING
                                 : number == selected_sprite(tools->inspector)
                                     ? IDE_COLOUR_SELECTION
                                     : IDE_COLOUR_DESTINATION);
        const VideoRectangle *place = &sprite->place;
        cairo_rectangle(cr, place->x - 1, place->y - 1, place->width + 2, place->height + 2);
        cairo_stroke(cr);
        /* Of stacked sprites, only the front one is numbered. */
        const VideoRectangle *front = number > 0 ? &sprite[-1].place : NULL;
        if (front && front->x == place->x && front->y == place->y)
            continue;
        char text[8];
        g_snprintf(text, sizeof text, "%d", number);
        ide_draw_text(cr, view, place->x - 2, place->y - LABEL_SIZE - 5, LABEL_SIZE, 0, text);
    }
    int line = inspection_get_line(tools->inspector->inspection);
    if (line != INSPECTION_NOW) {
        ide_set_pixel_source(cr, IDE_COLOUR_SELECTION);
        cairo_rectangle(cr, 0, scene->screen_top + line * scene->line_height, IDE_SCREEN_WIDTH, 2);
        cairo_fill(cr);
    }
    if (tools->inspector->asking)
        draw_sight(cr, tools->aim);
}

/* While asking, the keys aim and ask, and none goes to the machine. */
static gboolean on_event(GtkWidget *view, const GdkEvent *event, ScreenTools *tools)
{
    IdeInspector *inspector = tools->inspector;
    GdkPoint step;
    if (event->type != GDK_KEY_PRESS || !inspector->asking)
        return GDK_EVENT_PROPAGATE;

    if (ide_read_arrow(&event->key, &step)) {
        int pixels = PIXELS_PER_DOT * (event->key.state & GDK_SHIFT_MASK ? SHIFT_AIM_DOTS : 1);
        tools->aim.x = CLAMP(tools->aim.x + step.x * pixels, 0, IDE_SCREEN_WIDTH - PIXELS_PER_DOT);
        tools->aim.y = CLAMP(tools->aim.y + step.y * pixels, 0, IDE_SCREEN_HEIGHT - PIXELS_PER_DOT);
        gtk_widget_queue_draw(view);
    } else if (event->key.keyval == GDK_KEY_Return || event->key.keyval == GDK_KEY_space) {
        ide_authors_of_screen_point(inspector, tools->aim.x, tools->aim.y);
    } else if (event->key.keyval == GDK_KEY_Escape) {
        ide_commands_set_checked(ide_workbench_get_commands(inspector->workbench), "who-drew-this",
                                 false);
    }
    return GDK_EVENT_STOP;
}

static gboolean on_button_press(IdeMachineView *view, GdkEventButton *event, ScreenTools *tools)
{
    IdeInspector *inspector = tools->inspector;
    if (event->button != GDK_BUTTON_PRIMARY ||
        !ide_machine_view_to_screen(view, event->x, event->y, &tools->x, &tools->y))
        return GDK_EVENT_PROPAGATE;
    if (ide_authors_click_asks(inspector, event)) {
        ide_authors_of_screen_point(inspector, (int)tools->x, (int)tools->y);
        return GDK_EVENT_STOP;
    }
    const VideoScene *scene = ide_inspector_get_scene(inspector);
    if (!scene || !inspector->outlines)
        return GDK_EVENT_PROPAGATE;
    tools->dragged = video_scene_sprite_at(scene, (int)tools->x, (int)tools->y);
    tools->drag_has_step = false;
    if (tools->dragged == NO_SPRITE)
        return GDK_EVENT_PROPAGATE;
    select_sprite(inspector, tools->dragged);
    return GDK_EVENT_STOP;
}

static gboolean on_motion(IdeMachineView *view, GdkEventMotion *event, ScreenTools *tools)
{
    const VideoScene *scene = ide_inspector_get_scene(tools->inspector);
    double x, y;
    if (tools->dragged == NO_SPRITE || !scene || tools->dragged >= scene->sprite_count)
        return GDK_EVENT_PROPAGATE;
    if (!ide_machine_view_to_screen(view, event->x, event->y, &x, &y))
        return GDK_EVENT_STOP;
    int right = (int)lround((x - tools->x) / PIXELS_PER_DOT);
    int down = (int)lround((y - tools->y) / PIXELS_PER_DOT);
    tools->x += right * PIXELS_PER_DOT;
    tools->y += down * PIXELS_PER_DOT;
    g_autoptr(VideoEdit) edit = video_edit_new(scene);
    video_edit_move_sprite(edit, tools->dragged, right, down);
    tools->drag_has_step |= ide_inspector_apply(tools->inspector, edit, tools->drag_has_step);
    return GDK_EVENT_STOP;
}

static gboolean on_button_release(ScreenTools *tools)
{
    bool was_dragging = tools->dragged != NO_SPRITE;
    tools->dragged = NO_SPRITE;
    return was_dragging;
}

static void redraw_overlay(ScreenTools *tools)
{
    IdeInspector *inspector = tools->inspector;
    bool had_overlay = tools->has_overlay;
    tools->has_overlay = inspector->outlines || inspector->asking ||
                         inspection_get_line(inspector->inspection) != INSPECTION_NOW;
    if (had_overlay || tools->has_overlay)
        gtk_widget_queue_draw(GTK_WIDGET(ide_workbench_get_machine_view(inspector->workbench)));
}

void ide_screen_tools_attach(IdeInspector *inspector)
{
    ScreenTools *tools = g_new(ScreenTools, 1);
    *tools = (ScreenTools){.inspector = inspector,
                           .dragged = NO_SPRITE,
                           .aim = {IDE_SCREEN_WIDTH / 2, IDE_SCREEN_HEIGHT / 2}};
    g_object_set_data_full(G_OBJECT(inspector), "screen-tools", tools, g_free);
    IdeMachineView *view = ide_workbench_get_machine_view(inspector->workbench);
    g_signal_connect(view, "draw-overlay", G_CALLBACK(on_draw_overlay), tools);
    g_signal_connect(view, "event", G_CALLBACK(on_event), tools);
    g_signal_connect(view, "button-press-event", G_CALLBACK(on_button_press), tools);
    g_signal_connect(view, "motion-notify-event", G_CALLBACK(on_motion), tools);
    g_signal_connect_swapped(view, "button-release-event", G_CALLBACK(on_button_release), tools);
    g_signal_connect_swapped(inspector, "changed", G_CALLBACK(redraw_overlay), tools);
}
