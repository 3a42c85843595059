/* A whole sheet, in which cells are selected. */
#include "app/ide/inspector/sheet_view.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/ide/inspector/authors.h"
#include "app/ide/inspector/drawing.h"
#include "app/ide/shell/widgets.h"

enum { MARGIN = 2, SPRITE_GAP = 1, LABEL_HEIGHT = 12, LABEL_SIZE = 9, SHIFT_MOVE_DOTS = 8 };
/* A whole zoom is sharper, and is preferred while it fills this much of the room. */
#define WHOLE_ZOOM_SHARE 0.85

struct _IdeSheetView {
    GtkDrawingArea parent_instance;
    IdeInspector *inspector;
    VideoView view;
    bool selecting;
};

G_DEFINE_FINAL_TYPE(IdeSheetView, ide_sheet_view, GTK_TYPE_DRAWING_AREA)

/* Where a sheet's cells lie in the widget. */
typedef struct {
    const VideoSheet *sheet;
    int left, top;
    int cell_width, cell_height;
    int step_x, step_y; /* sprites stand apart, each over its number */
} Layout;

static IdeSheetChoice *choice_of(IdeSheetView *self)
{
    return &self->inspector->choices[self->view];
}

static Layout lay_out_at(const VideoSheet *sheet, double zoom)
{
    Layout layout = {.sheet = sheet,
                     .cell_width = (int)lround(sheet->cell_width * zoom) >> sheet->narrow_dots,
                     .cell_height = (int)lround(sheet->cell_height * zoom)};
    bool apart = sheet->view == VIDEO_VIEW_SPRITES;
    layout.step_x = layout.cell_width + (apart ? SPRITE_GAP : 0);
    layout.step_y = layout.cell_height + (apart ? LABEL_HEIGHT : 0);
    return layout;
}

/* Its sheet is NULL if there is none. */
static Layout lay_out(IdeSheetView *self)
{
    const VideoSheet *sheet = ide_inspector_get_sheet(self->inspector, self->view);
    if (!sheet)
        return (Layout){0};
    Layout layout = lay_out_at(sheet, MAX(choice_of(self)->shown_zoom, 1));
    int width = sheet->columns * layout.step_x - (layout.step_x - layout.cell_width);
    layout.left = MAX((gtk_widget_get_allocated_width(GTK_WIDGET(self)) - width) / 2, 0);
    layout.top = MARGIN;
    return layout;
}

/* For an area that begins and ends with whole cells, or any on a sheet without gaps. */
static GdkRectangle place_of(const Layout *layout, VideoRectangle area)
{
    const VideoSheet *sheet = layout->sheet;
    int gap_x = layout->step_x - layout->cell_width, gap_y = layout->step_y - layout->cell_height;
    return (GdkRectangle){layout->left + area.x * layout->step_x / sheet->cell_width,
                          layout->top + area.y * layout->step_y / sheet->cell_height,
                          MAX(area.width * layout->step_x / sheet->cell_width - gap_x, 1),
                          area.height * layout->step_y / sheet->cell_height - gap_y};
}

/* The nearest dot. False if the point is not on the sheet. */
static bool dot_at(const Layout *layout, double x, double y, GdkPoint *dot)
{
    const VideoSheet *sheet = layout->sheet;
    int across = CLAMP((int)x - layout->left, 0, sheet->columns * layout->step_x - 1);
    int down = CLAMP((int)y - layout->top, 0, sheet->rows * layout->step_y - 1);
    dot->x = across / layout->step_x * sheet->cell_width +
             MIN(across % layout->step_x, layout->cell_width - 1) * sheet->cell_width /
                 layout->cell_width;
    dot->y = down / layout->step_y * sheet->cell_height +
             MIN(down % layout->step_y, layout->cell_height - 1) * sheet->cell_height /
                 layout->cell_height;
    return across == (int)x - layout->left && down == (int)y - layout->top;
}

static GdkPoint cell_of(const VideoSheet *sheet, GdkPoint dot)
{
    return (GdkPoint){dot.x / sheet->cell_width, dot.y / sheet->cell_height};
}

static void draw_sprite(IdeSheetView *self, cairo_t *cr, const Layout *layout, int cell)
{
    const VideoScene *scene = ide_inspector_get_scene(self->inspector);
    const VideoSheet *sheet = layout->sheet;
    VideoRectangle area = {cell % sheet->columns * sheet->cell_width,
                           cell / sheet->columns * sheet->cell_height, sheet->cell_width,
                           sheet->cell_height};
    GdkRectangle place = place_of(layout, area);
    const VideoSprite *sprite = sheet->cell_is_sprite ? &scene->sprites[cell] : NULL;
    bool faint = sprite && !sprite->shown;
    cairo_push_group(cr);
    ide_draw_sheet(cr, scene, sheet, &area, &place);
    cairo_pop_group_to_source(cr);
    cairo_paint_with_alpha(cr, faint ? 0.4 : 1);

    ide_set_text_source(cr, GTK_WIDGET(self), faint ? 0.5 : 0.8);
    if (sprite && sprite->dropped_lines)
        ide_draw_frame(cr, &place, IDE_COLOUR_WARNING); /* and so the number is red too */
    char number[8];
    g_snprintf(number, sizeof number, "%d", cell * sheet->number_step);
    ide_draw_text(cr, GTK_WIDGET(self), place.x + place.width / 2.0, place.y + place.height,
                  LABEL_SIZE, 0.5, number);
}

/* Only the cells that show are drawn, which matters once a bitmap is zoomed. */
static void draw_cells(IdeSheetView *self, cairo_t *cr, const Layout *layout)
{
    const VideoSheet *sheet = layout->sheet;
    GdkRectangle clip;
    GdkPoint first, last;
    gdk_cairo_get_clip_rectangle(cr, &clip);
    dot_at(layout, clip.x, clip.y, &first);
    dot_at(layout, clip.x + clip.width, clip.y + clip.height, &last);
    first = cell_of(sheet, first);
    last = cell_of(sheet, last);
    if (sheet->view == VIDEO_VIEW_SPRITES) {
        for (int cell = first.y * sheet->columns; cell < (last.y + 1) * sheet->columns; cell++)
            draw_sprite(self, cr, layout, cell);
        return;
    }
    int columns = last.x - first.x + 1, rows = last.y - first.y + 1;
    VideoRectangle area = {first.x * sheet->cell_width, first.y * sheet->cell_height,
                           columns * sheet->cell_width, rows * sheet->cell_height};
    GdkRectangle place = place_of(layout, area);
    ide_draw_sheet(cr, ide_inspector_get_scene(self->inspector), sheet, &area, &place);
    if (self->inspector->grid)
        ide_draw_grid(cr, &place, columns, rows);
}

static gboolean ide_sheet_view_draw(GtkWidget *widget, cairo_t *cr)
{
    IdeSheetView *self = IDE_SHEET_VIEW(widget);
    Layout layout = lay_out(self);
    if (!layout.sheet)
        return GDK_EVENT_PROPAGATE;
    draw_cells(self, cr, &layout);
    const uint32_t mark_colours[VIDEO_MAX_MARKS] = {IDE_COLOUR_DESTINATION, IDE_COLOUR_SOURCE};
    for (int mark = VIDEO_MAX_MARKS - 1; mark >= 0; mark--) {
        GdkRectangle place = place_of(&layout, layout.sheet->marks[mark]);
        /* Around the dots rather than on them, as many a command covers a single line. */
        place = (GdkRectangle){place.x - 1, place.y - 1, place.width + 2, place.height + 2};
        if (layout.sheet->marks[mark].width > 0)
            ide_draw_frame(cr, &place, mark_colours[mark]);
    }
    GdkRectangle selection =
        place_of(&layout, ide_inspector_get_selection(self->inspector, layout.sheet));
    ide_draw_frame(cr, &selection, IDE_COLOUR_SELECTION);
    ide_draw_focus(cr, widget, &selection);
    return GDK_EVENT_PROPAGATE;
}

static void select_cell(IdeSheetView *self, GdkPoint cell, bool extend)
{
    choice_of(self)->corner = cell;
    if (!extend)
        choice_of(self)->anchor = cell;
    ide_inspector_changed(self->inspector);
}

static gboolean ide_sheet_view_button_press(GtkWidget *widget, GdkEventButton *event)
{
    IdeSheetView *self = IDE_SHEET_VIEW(widget);
    Layout layout = lay_out(self);
    GdkPoint dot;
    gtk_widget_grab_focus(widget);
    if (!layout.sheet || !dot_at(&layout, event->x, event->y, &dot))
        return GDK_EVENT_PROPAGATE;
    VideoRectangle selection = ide_inspector_get_selection(self->inspector, layout.sheet);
    if (gdk_event_triggers_context_menu((GdkEvent *)event)) {
        if (!video_rectangle_contains(&selection, dot.x, dot.y))
            select_cell(self, cell_of(layout.sheet, dot), false);
        ide_inspector_pop_up_menu(widget, (GdkEvent *)event);
    } else if (event->type == GDK_2BUTTON_PRESS || ide_authors_click_asks(self->inspector, event)) {
        self->selecting = false;
        ide_authors_of_sheet_dot(self->inspector, layout.sheet, dot.x, dot.y);
    } else if (event->button == GDK_BUTTON_PRIMARY) {
        self->selecting = true;
        select_cell(self, cell_of(layout.sheet, dot), event->state & GDK_SHIFT_MASK);
    }
    return GDK_EVENT_STOP;
}

static gboolean ide_sheet_view_button_release(GtkWidget *widget,
                                              G_GNUC_UNUSED GdkEventButton *event)
{
    IDE_SHEET_VIEW(widget)->selecting = false;
    return GDK_EVENT_STOP;
}

static gboolean ide_sheet_view_motion(GtkWidget *widget, GdkEventMotion *event)
{
    IdeSheetView *self = IDE_SHEET_VIEW(widget);
    Layout layout = lay_out(self);
    GdkPoint dot;
    if (!layout.sheet)
        return GDK_EVENT_PROPAGATE;
    bool inside = dot_at(&layout, event->x, event->y, &dot);
    g_signal_emit_by_name(self, "pointed", inside ? dot.x : -1, dot.y);
    if (self->selecting)
        select_cell(self, cell_of(layout.sheet, dot), true);
    return GDK_EVENT_STOP;
}

static gboolean ide_sheet_view_scroll(GtkWidget *widget, GdkEventScroll *event)
{
    bool up = event->direction == GDK_SCROLL_UP;
    if (!(event->state & GDK_CONTROL_MASK) || (!up && event->direction != GDK_SCROLL_DOWN))
        return GDK_EVENT_PROPAGATE;
    g_action_group_activate_action(G_ACTION_GROUP(IDE_SHEET_VIEW(widget)->inspector->workbench),
                                   up ? "inspector-zoom-in" : "inspector-zoom-out", NULL);
    return GDK_EVENT_STOP;
}

static void scroll_to_cell(IdeSheetView *self, const Layout *layout, GdkPoint cell)
{
    GtkScrollable *viewport = GTK_SCROLLABLE(gtk_widget_get_parent(GTK_WIDGET(self)));
    int x = layout->left + cell.x * layout->step_x, y = layout->top + cell.y * layout->step_y;
    gtk_adjustment_clamp_page(gtk_scrollable_get_hadjustment(viewport), x, x + layout->step_x);
    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(viewport), y, y + layout->step_y);
}

static void move_sprite(IdeSheetView *self, const VideoSheet *sheet, GdkPoint step, int dots)
{
    VideoRectangle cell = ide_inspector_get_cell(self->inspector, sheet);
    GdkPoint place = cell_of(sheet, (GdkPoint){cell.x, cell.y});
    g_autoptr(VideoEdit) edit = video_edit_new(ide_inspector_get_scene(self->inspector));
    video_edit_move_sprite(edit, place.y * sheet->columns + place.x, step.x * dots, step.y * dots);
    ide_inspector_apply(self->inspector, edit, false);
}

static gboolean ide_sheet_view_key_press(GtkWidget *widget, GdkEventKey *event)
{
    IdeSheetView *self = IDE_SHEET_VIEW(widget);
    Layout layout = lay_out(self);
    bool has_shift = event->state & GDK_SHIFT_MASK;
    GdkPoint step;
    if (!layout.sheet)
        return GDK_EVENT_PROPAGATE;

    if (event->keyval == GDK_KEY_Return) {
        GdkPoint dot = ide_inspector_get_dot(self->inspector, layout.sheet);
        ide_authors_of_sheet_dot(self->inspector, layout.sheet, dot.x, dot.y);
    } else if (!ide_read_arrow(event, &step)) {
        return GTK_WIDGET_CLASS(ide_sheet_view_parent_class)->key_press_event(widget, event);
    } else if (event->state & GDK_MOD1_MASK && layout.sheet->cell_is_sprite) {
        move_sprite(self, layout.sheet, step, has_shift ? SHIFT_MOVE_DOTS : 1);
    } else {
        GdkPoint cell = {CLAMP(choice_of(self)->corner.x + step.x, 0, layout.sheet->columns - 1),
                         CLAMP(choice_of(self)->corner.y + step.y, 0, layout.sheet->rows - 1)};
        scroll_to_cell(self, &layout, cell);
        select_cell(self, cell, has_shift);
    }
    return GDK_EVENT_STOP;
}

static gboolean ide_sheet_view_popup_menu(GtkWidget *widget)
{
    ide_inspector_pop_up_menu(widget, NULL);
    return TRUE;
}

/* Fits the width, since a sheet is scrolled down more easily than across. A cell is a whole number
 * of pixels wide. */
static double find_fitting_zoom(const VideoSheet *sheet, int room)
{
    Layout unzoomed = lay_out_at(sheet, 1);
    int width = room / sheet->columns - (unzoomed.step_x - unzoomed.cell_width);
    double zoom = CLAMP((double)width / unzoomed.cell_width, 1, IDE_ZOOM_MAX);
    return floor(zoom) >= WHOLE_ZOOM_SHARE * zoom ? floor(zoom) : zoom;
}

static void update(GtkWidget *widget)
{
    IdeSheetView *self = IDE_SHEET_VIEW(widget);
    IdeSheetChoice *choice = choice_of(self);
    const VideoSheet *sheet = ide_inspector_get_sheet(self->inspector, self->view);
    if (!sheet)
        return;
    int room = gtk_widget_get_allocated_width(gtk_widget_get_parent(widget));
    choice->shown_zoom =
        choice->zoom == IDE_ZOOM_FIT ? find_fitting_zoom(sheet, room) : choice->zoom;

    Layout layout = lay_out_at(sheet, choice->shown_zoom);
    gtk_widget_set_size_request(widget, sheet->columns * layout.step_x,
                                sheet->rows * layout.step_y + 2 * MARGIN);
    gtk_widget_queue_draw(widget);
}

static void ide_sheet_view_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    GTK_WIDGET_CLASS(ide_sheet_view_parent_class)->size_allocate(widget, allocation);
    ide_inspector_refresh_soon(IDE_SHEET_VIEW(widget)->inspector);
}

static void ide_sheet_view_class_init(IdeSheetViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->draw = ide_sheet_view_draw;
    widget_class->size_allocate = ide_sheet_view_size_allocate;
    widget_class->button_press_event = ide_sheet_view_button_press;
    widget_class->button_release_event = ide_sheet_view_button_release;
    widget_class->motion_notify_event = ide_sheet_view_motion;
    widget_class->scroll_event = ide_sheet_view_scroll;
    widget_class->key_press_event = ide_sheet_view_key_press;
    widget_class->popup_menu = ide_sheet_view_popup_menu;
    ide_install_pointed_signal(widget_class);
}

static void ide_sheet_view_init(IdeSheetView *self)
{
    gtk_widget_set_name(GTK_WIDGET(self), "sheet");
    gtk_widget_set_can_focus(GTK_WIDGET(self), TRUE);
    ide_set_accessible_name(self, _("Cells to choose from"));
    gtk_widget_add_events(GTK_WIDGET(self), GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                                GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK |
                                                GDK_SCROLL_MASK);
}

GtkWidget *ide_sheet_view_new(IdeInspector *inspector, VideoView view)
{
    IdeSheetView *self = g_object_new(IDE_TYPE_SHEET_VIEW, NULL);
    self->inspector = inspector;
    self->view = view;
    ide_inspector_watch(inspector, GTK_WIDGET(self), G_CALLBACK(update));
    return GTK_WIDGET(self);
}
