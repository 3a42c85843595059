#include "app/ide/debugger/hex_view.h"

#include "app/ide/shell/widgets.h"

enum { MAX_ROWS = 96, MAX_COLUMNS = 16, MARGIN = 4, SCROLLED_ROWS = 3, NO_DIGIT = -1 };

typedef struct {
    int memory;
    uint32_t start, count;
    uint8_t bytes[MAX_ROWS * MAX_COLUMNS];
} Excerpt;

struct _IdeHexView {
    GtkDrawingArea parent;
    GtkAdjustment *rows;
    int columns;
    double character_width;
    int row_height;

    uint32_t size;
    uint32_t cursor;
    int first_digit; /* typed at the cursor so far */
    Ticks time;
    Excerpt shown, earlier;
};

enum { MOVED, EDITED, SIGNAL_COUNT };
static guint signals[SIGNAL_COUNT];

G_DEFINE_FINAL_TYPE(IdeHexView, ide_hex_view, GTK_TYPE_DRAWING_AREA)

/* Layout, in characters: the offset, a gap, three for each byte, and then the text. */

static int offset_digits(IdeHexView *self)
{
    return self->size > 0x10000 ? (int)(g_bit_storage(self->size - 1) + 3) / 4 : 4;
}

static int byte_position(IdeHexView *self, int column)
{
    return offset_digits(self) + 1 + 3 * column;
}

static int visible_rows(IdeHexView *self)
{
    int height = gtk_widget_get_allocated_height(GTK_WIDGET(self));
    return CLAMP(height / self->row_height, 1, MAX_ROWS);
}

static uint32_t first_offset(IdeHexView *self)
{
    return (uint32_t)gtk_adjustment_get_value(self->rows) * self->columns;
}

static void lay_out(IdeHexView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, "0000000000");
    uint32_t top = first_offset(self);
    int width;

    pango_layout_get_pixel_size(layout, &width, &self->row_height);
    self->character_width = width / 10.0;
    double room = (gtk_widget_get_allocated_width(widget) - MARGIN) / self->character_width;
    self->columns =
        room >= byte_position(self, MAX_COLUMNS) + MAX_COLUMNS ? MAX_COLUMNS : MAX_COLUMNS / 2;
    uint32_t top_row = top / self->columns,
             row_count = (self->size + self->columns - 1) / self->columns;
    gtk_adjustment_configure(self->rows, top_row, 0, row_count, 1, visible_rows(self),
                             visible_rows(self));
}

static void announce_move(IdeHexView *self)
{
    g_signal_emit(self, signals[MOVED], 0);
}

GtkAdjustment *ide_hex_view_get_adjustment(IdeHexView *self)
{
    return self->rows;
}

void ide_hex_view_read(IdeHexView *self, const Machine *machine, int memory)
{
    uint32_t size = machine ? machine->memories[memory].size : 0;
    Excerpt *shown = &self->shown;

    if (size != self->size && machine) {
        self->size = size;
        self->cursor = MIN(self->cursor, size - 1);
        lay_out(self);
    }
    if (machine && machine_now(machine) != self->time) {
        self->time = machine_now(machine);
        self->earlier = *shown;
    }
    shown->memory = memory;
    shown->start = MIN(first_offset(self), size);
    shown->count = MIN(size - shown->start, (uint32_t)(visible_rows(self) * self->columns));
    for (uint32_t i = 0; i < shown->count; i++)
        shown->bytes[i] = machine_peek(machine, memory, shown->start + i);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

uint32_t ide_hex_view_get_cursor(IdeHexView *self)
{
    return self->cursor;
}

void ide_hex_view_set_cursor(IdeHexView *self, int64_t offset)
{
    self->cursor = CLAMP(offset, 0, MAX((int64_t)self->size - 1, 0));
    self->first_digit = NO_DIGIT;
    uint32_t row = self->cursor / self->columns;
    gtk_adjustment_clamp_page(self->rows, row, row + 1);
    announce_move(self);
}

/* Drawing */

static bool has_changed(IdeHexView *self, uint32_t offset)
{
    const Excerpt *shown = &self->shown, *earlier = &self->earlier;

    return earlier->memory == shown->memory && offset - earlier->start < earlier->count &&
           earlier->bytes[offset - earlier->start] != shown->bytes[offset - shown->start];
}

static void tint(PangoAttrList *attributes, int start, int length, uint32_t rgba)
{
    PangoAttribute *parts[] = {
        pango_attr_background_new((rgba >> 24) * 257, (rgba >> 16 & 0xFF) * 257,
                                  (rgba >> 8 & 0xFF) * 257),
        pango_attr_background_alpha_new((rgba & 0xFF) * 257),
    };

    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        parts[i]->start_index = start;
        parts[i]->end_index = start + length;
        pango_attr_list_change(attributes, parts[i]);
    }
}

static void set_row(IdeHexView *self, PangoLayout *layout, uint32_t start)
{
    static const uint32_t CHANGED = 0xF5C21166, CURSOR = 0x3584E499, IDLE_CURSOR = 0x80808055;
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoAttribute *dim = pango_attr_foreground_alpha_new(G_MAXUINT16 / 2);
    char characters[MAX_COLUMNS + 1] = {0};

    dim->end_index = offset_digits(self);
    pango_attr_list_insert(attributes, dim);
    g_string_printf(text, "%0*X ", offset_digits(self), start);
    for (int column = 0; column < self->columns; column++) {
        uint32_t offset = start + column;
        if (offset >= self->shown.start + self->shown.count)
            break;
        uint8_t byte = self->shown.bytes[offset - self->shown.start];
        if (offset == self->cursor && self->first_digit != NO_DIGIT)
            g_string_append_printf(text, "%X_ ", self->first_digit);
        else
            g_string_append_printf(text, "%02X ", byte);
        characters[column] = g_ascii_isprint(byte) ? (char)byte : '.';
        if (offset == self->cursor)
            tint(attributes, byte_position(self, column), 2,
                 gtk_widget_has_focus(GTK_WIDGET(self)) ? CURSOR : IDLE_CURSOR);
        else if (has_changed(self, offset))
            tint(attributes, byte_position(self, column), 2, CHANGED);
    }
    g_string_append(text, characters);
    pango_layout_set_text(layout, text->str, -1);
    pango_layout_set_attributes(layout, attributes);
}

static gboolean ide_hex_view_draw(GtkWidget *widget, cairo_t *cr)
{
    IdeHexView *self = IDE_HEX_VIEW(widget);
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);

    gtk_render_background(style, cr, 0, 0, gtk_widget_get_allocated_width(widget),
                          gtk_widget_get_allocated_height(widget));
    for (int row = 0; (uint32_t)(row * self->columns) < self->shown.count; row++) {
        set_row(self, layout, self->shown.start + row * self->columns);
        gtk_render_layout(style, cr, MARGIN, row * self->row_height, layout);
    }
    return GDK_EVENT_PROPAGATE;
}

/* Events */

static void ide_hex_view_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    GTK_WIDGET_CLASS(ide_hex_view_parent_class)->size_allocate(widget, allocation);
    lay_out(IDE_HEX_VIEW(widget));
    announce_move(IDE_HEX_VIEW(widget));
}

static gboolean ide_hex_view_button_press(GtkWidget *widget, GdkEventButton *event)
{
    IdeHexView *self = IDE_HEX_VIEW(widget);
    int position = (int)((event->x - MARGIN) / self->character_width);
    int in_text = position - byte_position(self, self->columns);
    int column = in_text >= 0 ? in_text : (position - byte_position(self, 0)) / 3;

    gtk_widget_grab_focus(widget);
    ide_hex_view_set_cursor(self, first_offset(self) +
                                      (int)event->y / self->row_height * self->columns +
                                      CLAMP(column, 0, self->columns - 1));
    return GDK_EVENT_STOP;
}

static gboolean ide_hex_view_scroll(GtkWidget *widget, GdkEventScroll *event)
{
    GtkAdjustment *rows = IDE_HEX_VIEW(widget)->rows;
    int step = (event->direction == GDK_SCROLL_DOWN) - (event->direction == GDK_SCROLL_UP);

    gtk_adjustment_set_value(rows, gtk_adjustment_get_value(rows) + step * SCROLLED_ROWS);
    return GDK_EVENT_STOP;
}

static void type_digit(IdeHexView *self, int digit)
{
    if (self->first_digit == NO_DIGIT) {
        self->first_digit = digit;
        gtk_widget_queue_draw(GTK_WIDGET(self));
        return;
    }
    g_signal_emit(self, signals[EDITED], 0, self->cursor, self->first_digit << 4 | digit);
    ide_hex_view_set_cursor(self, self->cursor + 1);
}

static gboolean ide_hex_view_key_press(GtkWidget *widget, GdkEventKey *event)
{
    IdeHexView *self = IDE_HEX_VIEW(widget);
    int page = visible_rows(self) * self->columns;
    const int moves[][2] = {
        {GDK_KEY_Left, -1},           {GDK_KEY_Right, 1},
        {GDK_KEY_Up, -self->columns}, {GDK_KEY_Down, self->columns},
        {GDK_KEY_Page_Up, -page},     {GDK_KEY_Page_Down, page},
        {GDK_KEY_Escape, 0},
    };
    int digit = g_unichar_xdigit_value(gdk_keyval_to_unicode(event->keyval));

    if (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK))
        return GDK_EVENT_PROPAGATE;
    for (size_t i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (event->keyval == (guint)moves[i][0]) {
            ide_hex_view_set_cursor(self, (int64_t)self->cursor + moves[i][1]);
            return GDK_EVENT_STOP;
        }
    }
    if (digit >= 0)
        type_digit(self, digit);
    return digit >= 0;
}

static void ide_hex_view_init(IdeHexView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    self->rows = g_object_ref_sink(gtk_adjustment_new(0, 0, 0, 0, 0, 0));
    self->columns = MAX_COLUMNS;
    self->row_height = 1;
    self->first_digit = NO_DIGIT;
    ide_align_digits(widget);
    ide_add_class(widget, "view");
    ide_add_class(widget, "hex");
    gtk_widget_set_can_focus(widget, TRUE);
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_SCROLL_MASK | GDK_KEY_PRESS_MASK);
    g_signal_connect_object(self->rows, "value-changed", G_CALLBACK(announce_move), self,
                            G_CONNECT_SWAPPED);
}

static void ide_hex_view_finalize(GObject *object)
{
    g_object_unref(IDE_HEX_VIEW(object)->rows);
    G_OBJECT_CLASS(ide_hex_view_parent_class)->finalize(object);
}

static void ide_hex_view_class_init(IdeHexViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ide_hex_view_finalize;
    widget_class->draw = ide_hex_view_draw;
    widget_class->size_allocate = ide_hex_view_size_allocate;
    widget_class->button_press_event = ide_hex_view_button_press;
    widget_class->scroll_event = ide_hex_view_scroll;
    widget_class->key_press_event = ide_hex_view_key_press;
    signals[MOVED] = g_signal_new("moved", IDE_TYPE_HEX_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    signals[EDITED] = g_signal_new("edited", IDE_TYPE_HEX_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
}
