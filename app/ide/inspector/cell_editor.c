/* The selected cell, enlarged for painting, beside the colours to paint with. */
#include "app/ide/inspector/cell_editor.h"

#include <glib/gi18n.h>

#include "app/ide/inspector/authors.h"
#include "app/ide/inspector/drawing.h"
#include "app/ide/shell/widgets.h"

enum { SIDE_STEP = 16, SMALLEST_SIDE = 96, GAP = 6 };
enum { PENS_SHARE = 4 }; /* the cell is this many times as wide as the pens */

struct _IdeCellEditor {
    GtkDrawingArea parent_instance;
    IdeInspector *inspector;
    VideoView view;

    int wanted_side;
    bool painting;
    bool stroke_has_step; /* something of it can be undone already */
    int colour;
};

G_DEFINE_FINAL_TYPE(IdeCellEditor, ide_cell_editor, GTK_TYPE_DRAWING_AREA)

/* A box divided into equal parts. */
typedef struct {
    GdkRectangle place;
    int columns, rows;
} Grid;

static int width_for_side(int side)
{
    return side + GAP + side / PENS_SHARE;
}

static int side_within(int width, int height)
{
    int side = MIN((width - GAP) * PENS_SHARE / (PENS_SHARE + 1), height);
    return MAX(side / SIDE_STEP * SIDE_STEP, SMALLEST_SIDE);
}

static int side_of(IdeCellEditor *self)
{
    return side_within(gtk_widget_get_allocated_width(GTK_WIDGET(self)),
                       gtk_widget_get_allocated_height(GTK_WIDGET(self)));
}

void ide_cell_editor_set_room(IdeCellEditor *self, int width, int height)
{
    int side = side_within(width, height);
    if (side != self->wanted_side)
        gtk_widget_queue_resize(GTK_WIDGET(self));
    self->wanted_side = side;
}

/* Within the cell. */
static GdkPoint cursor_of(IdeCellEditor *self, const VideoSheet *sheet)
{
    GdkPoint dot = ide_inspector_get_dot(self->inspector, sheet);
    return (GdkPoint){dot.x % sheet->cell_width, dot.y % sheet->cell_height};
}

static Grid dot_grid(IdeCellEditor *self, const VideoSheet *sheet)
{
    int side = side_of(self);
    int width = MIN(sheet->cell_width * (side / sheet->cell_height) >> sheet->narrow_dots, side);
    return (Grid){{(side - width) / 2, 0, width, side}, sheet->cell_width, sheet->cell_height};
}

static Grid pen_grid(IdeCellEditor *self, const VideoSheet *sheet)
{
    int count = sheet->colour_count;
    int columns = count <= 8 ? 1 : count <= 32 ? 2 : 8;
    return (Grid){{side_of(self) + GAP, 0, side_of(self) / PENS_SHARE, side_of(self)},
                  columns,
                  count / columns};
}

static GdkRectangle grid_part(const Grid *grid, int number)
{
    int column = number % grid->columns, row = number / grid->columns;
    int left = grid->place.width * column / grid->columns;
    int top = grid->place.height * row / grid->rows;
    return (GdkRectangle){grid->place.x + left, grid->place.y + top,
                          grid->place.width * (column + 1) / grid->columns - left,
                          grid->place.height * (row + 1) / grid->rows - top};
}

/* The nearest part. False if the point is outside the grid. */
static bool grid_find(const Grid *grid, double x, double y, GdkPoint *part)
{
    int across = CLAMP((int)x - grid->place.x, 0, grid->place.width - 1);
    int down = CLAMP((int)y - grid->place.y, 0, grid->place.height - 1);
    *part = (GdkPoint){across * grid->columns / grid->place.width,
                       down * grid->rows / grid->place.height};
    return across == (int)x - grid->place.x && down == (int)y - grid->place.y;
}

static void strike_out(cairo_t *cr, const GdkRectangle *place)
{
    cairo_move_to(cr, place->x + 1, place->y + place->height - 1);
    cairo_line_to(cr, place->x + place->width - 1, place->y + 1);
    cairo_set_line_width(cr, 1);
    ide_set_pixel_source(cr, IDE_COLOUR_WARNING);
    cairo_stroke(cr);
}

static void draw_pens(IdeCellEditor *self, cairo_t *cr, const VideoSheet *sheet)
{
    Grid pens = pen_grid(self, sheet);
    for (int colour = 0; colour < sheet->colour_count; colour++) {
        GdkRectangle place = grid_part(&pens, colour);
        gdk_cairo_rectangle(cr, &place);
        ide_set_pixel_source(cr, sheet->colours[colour] ? sheet->colours[colour] : IDE_COLOUR_GRID);
        cairo_fill(cr);
        if (!sheet->colours[colour])
            strike_out(cr, &place);
    }
    cairo_rectangle(cr, pens.place.x + 0.5, pens.place.y + 0.5, pens.place.width - 1,
                    pens.place.height - 1);
    cairo_set_line_width(cr, 1);
    ide_set_pixel_source(cr, IDE_COLOUR_GRID);
    cairo_stroke(cr);
    GdkRectangle chosen = grid_part(&pens, ide_inspector_get_pen(self->inspector, sheet));
    ide_draw_frame(cr, &chosen, IDE_COLOUR_SELECTION);
}

static gboolean ide_cell_editor_draw(GtkWidget *widget, cairo_t *cr)
{
    IdeCellEditor *self = IDE_CELL_EDITOR(widget);
    const VideoSheet *sheet = ide_inspector_get_sheet(self->inspector, self->view);
    if (!sheet)
        return GDK_EVENT_PROPAGATE;
    Grid dots = dot_grid(self, sheet);
    VideoRectangle cell = ide_inspector_get_cell(self->inspector, sheet);
    ide_draw_sheet(cr, ide_inspector_get_scene(self->inspector), sheet, &cell, &dots.place);
    ide_draw_grid(cr, &dots.place, dots.columns, dots.rows);
    draw_pens(self, cr, sheet);

    GdkPoint cursor = cursor_of(self, sheet);
    GdkRectangle place = grid_part(&dots, cursor.y * dots.columns + cursor.x);
    ide_draw_focus(cr, widget, &place);
    return GDK_EVENT_PROPAGATE;
}

/* A quick hand skips dots, so the stroke is joined up from where it last was. This frees the scene,
 * and with it any sheet that the caller holds. */
static void paint_to(IdeCellEditor *self, GdkPoint to)
{
    const VideoSheet *sheet = ide_inspector_get_sheet(self->inspector, self->view);
    if (!sheet)
        return;
    const VideoScene *scene = ide_inspector_get_scene(self->inspector);
    VideoRectangle cell = ide_inspector_get_cell(self->inspector, sheet);
    g_autoptr(VideoEdit) edit = video_edit_new(scene);
    GdkPoint from = cursor_of(self, sheet);
    int right = from.x - to.x, down = from.y - to.y;
    int steps = MAX(MAX(ABS(right), ABS(down)), 1);
    for (int step = 0; step < steps; step++) {
        VideoDot dot = video_scene_dot(scene, sheet, cell.x + to.x + right * step / steps,
                                       cell.y + to.y + down * step / steps);
        video_edit_paint(edit, &dot, self->colour);
    }
    self->inspector->choices[self->view].dot = to;
    self->stroke_has_step |= ide_inspector_apply(self->inspector, edit, self->stroke_has_step);
}

static void set_pen(IdeCellEditor *self, int colour)
{
    self->inspector->pen = MAX(colour, 0);
    ide_inspector_changed(self->inspector);
}

static void pick_pen(IdeCellEditor *self, const VideoSheet *sheet)
{
    const VideoScene *scene = ide_inspector_get_scene(self->inspector);
    GdkPoint cursor = ide_inspector_get_dot(self->inspector, sheet);
    VideoDot dot = video_scene_dot(scene, sheet, cursor.x, cursor.y);
    set_pen(self, video_scene_dot_colour(scene, &dot));
}

static void ask_author(IdeCellEditor *self, const VideoSheet *sheet)
{
    GdkPoint cursor = ide_inspector_get_dot(self->inspector, sheet);
    ide_authors_of_sheet_dot(self->inspector, sheet, cursor.x, cursor.y);
}

static void load_brush(IdeCellEditor *self, const VideoSheet *sheet, bool clears)
{
    int pen = ide_inspector_get_pen(self->inspector, sheet);
    self->colour = clears || !sheet->colours[pen] ? VIDEO_TRANSPARENT : pen;
}

static void begin_stroke(IdeCellEditor *self, const VideoSheet *sheet, bool clears)
{
    load_brush(self, sheet, clears);
    self->stroke_has_step = false;
    paint_to(self, cursor_of(self, sheet));
}

static gboolean ide_cell_editor_button_press(GtkWidget *widget, GdkEventButton *event)
{
    IdeCellEditor *self = IDE_CELL_EDITOR(widget);
    const VideoSheet *sheet = ide_inspector_get_sheet(self->inspector, self->view);
    if (!sheet || event->type != GDK_BUTTON_PRESS)
        return GDK_EVENT_STOP;
    gtk_widget_grab_focus(widget);

    Grid dots = dot_grid(self, sheet), pens = pen_grid(self, sheet);
    GdkPoint part;
    if (grid_find(&pens, event->x, event->y, &part)) {
        set_pen(self, part.y * pens.columns + part.x);
        return GDK_EVENT_STOP;
    }
    if (!grid_find(&dots, event->x, event->y, &part))
        return GDK_EVENT_PROPAGATE;

    self->inspector->choices[self->view].dot = part;
    if (ide_authors_click_asks(self->inspector, event)) {
        ask_author(self, sheet);
    } else if (event->button == GDK_BUTTON_MIDDLE || event->state & GDK_SHIFT_MASK) {
        pick_pen(self, sheet);
    } else {
        self->painting = true;
        begin_stroke(self, sheet, event->button == GDK_BUTTON_SECONDARY);
    }
    return GDK_EVENT_STOP;
}

/* A line drawn with Shift joins the step of the dot that began it. */
static void move_cursor(IdeCellEditor *self, const VideoSheet *sheet, GdkPoint step, bool paints)
{
    GdkPoint cursor = cursor_of(self, sheet);
    cursor = (GdkPoint){CLAMP(cursor.x + step.x, 0, sheet->cell_width - 1),
                        CLAMP(cursor.y + step.y, 0, sheet->cell_height - 1)};
    VideoRectangle cell = ide_inspector_get_cell(self->inspector, sheet);
    if (paints) {
        load_brush(self, sheet, false);
        paint_to(self, cursor_of(self, sheet));
        paint_to(self, cursor);
    } else {
        self->inspector->choices[self->view].dot = cursor;
        self->stroke_has_step = false;
    }
    g_signal_emit_by_name(self, "pointed", cell.x + cursor.x, cell.y + cursor.y);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean ide_cell_editor_key_press(GtkWidget *widget, GdkEventKey *event)
{
    IdeCellEditor *self = IDE_CELL_EDITOR(widget);
    const VideoSheet *sheet = ide_inspector_get_sheet(self->inspector, self->view);
    GdkPoint step;
    if (!sheet || event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK))
        return GDK_EVENT_PROPAGATE;

    switch (event->keyval) {
    case GDK_KEY_space: begin_stroke(self, sheet, false); break;
    case GDK_KEY_Delete:
    case GDK_KEY_BackSpace: begin_stroke(self, sheet, true); break;
    case GDK_KEY_p: pick_pen(self, sheet); break;
    case GDK_KEY_Return: ask_author(self, sheet); break;
    default:
        if (!ide_read_arrow(event, &step))
            return GTK_WIDGET_CLASS(ide_cell_editor_parent_class)->key_press_event(widget, event);
        move_cursor(self, sheet, step, event->state & GDK_SHIFT_MASK);
    }
    return GDK_EVENT_STOP;
}

static gboolean ide_cell_editor_button_release(GtkWidget *widget,
                                               G_GNUC_UNUSED GdkEventButton *event)
{
    IDE_CELL_EDITOR(widget)->painting = false;
    return GDK_EVENT_STOP;
}

static gboolean ide_cell_editor_motion(GtkWidget *widget, GdkEventMotion *event)
{
    IdeCellEditor *self = IDE_CELL_EDITOR(widget);
    const VideoSheet *sheet = ide_inspector_get_sheet(self->inspector, self->view);
    if (!sheet)
        return GDK_EVENT_PROPAGATE;
    Grid dots = dot_grid(self, sheet);
    VideoRectangle cell = ide_inspector_get_cell(self->inspector, sheet);
    GdkPoint part;
    bool inside = grid_find(&dots, event->x, event->y, &part);
    g_signal_emit_by_name(self, "pointed", inside ? cell.x + part.x : -1, cell.y + part.y);
    if (self->painting && inside)
        paint_to(self, part);
    return GDK_EVENT_STOP;
}

static void ide_cell_editor_get_width(GtkWidget *widget, int *minimum, int *natural)
{
    *minimum = width_for_side(SMALLEST_SIDE);
    *natural = width_for_side(IDE_CELL_EDITOR(widget)->wanted_side);
}

static void ide_cell_editor_get_height(GtkWidget *widget, int *minimum, int *natural)
{
    *minimum = SMALLEST_SIDE;
    *natural = IDE_CELL_EDITOR(widget)->wanted_side;
}

static void ide_cell_editor_class_init(IdeCellEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->draw = ide_cell_editor_draw;
    widget_class->get_preferred_width = ide_cell_editor_get_width;
    widget_class->get_preferred_height = ide_cell_editor_get_height;
    widget_class->button_press_event = ide_cell_editor_button_press;
    widget_class->button_release_event = ide_cell_editor_button_release;
    widget_class->key_press_event = ide_cell_editor_key_press;
    widget_class->motion_notify_event = ide_cell_editor_motion;
    ide_install_pointed_signal(widget_class);
}

static void ide_cell_editor_init(IdeCellEditor *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->wanted_side = SMALLEST_SIDE;
    gtk_widget_set_name(widget, "cell-editor");
    gtk_widget_set_can_focus(widget, TRUE);
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                      GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK);
    ide_set_accessible_name(widget, _("The cell to paint in"));
    gtk_widget_set_tooltip_text(widget, _("Click or Space paints\nRight-click or Delete "
                                          "clears\nShift+click or P picks up a colour"));
}

GtkWidget *ide_cell_editor_new(IdeInspector *inspector, VideoView view)
{
    IdeCellEditor *self = g_object_new(IDE_TYPE_CELL_EDITOR, NULL);
    self->inspector = inspector;
    self->view = view;
    ide_inspector_watch(inspector, GTK_WIDGET(self), G_CALLBACK(gtk_widget_queue_draw));
    return GTK_WIDGET(self);
}
