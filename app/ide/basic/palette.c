/* The Characters pane: all that the machine can show and a keyboard cannot type. */
#include "app/ide/basic/basic.h"

#include "app/ide/shell/widgets.h"
#include "emu/vic/font.h"

#include <glib/gi18n.h>

enum { NO_CHARSET = -1, MSX_GRAPHIC_COUNT = 32, FIRST_PETSCII_GRAPHIC = 0xA0, CELLS_IN_ROW = 64 };

enum {
    GLYPH_SIZE = 8,
    ZOOM = 2,
    MSX_FONT_POINTER = 0x0004,

    PETSCII_PI = 0xFF,
    SCREEN_PI = 0x5E
};

typedef struct {
    IdeWorkbench *workbench;
    GtkWidget *pane;
    GtkContainer *characters, *controls;
    int charset; /* that the buttons are for */
} Palette;

/* A button is named by what it types. */
static void insert(Palette *self, GtkWidget *button)
{
    IdeEditor *editor = ide_tabs_get_active(ide_workbench_get_tabs(self->workbench));
    GtkTextView *view = GTK_TEXT_VIEW(ide_editor_get_view(editor));
    g_signal_emit_by_name(view, "insert-at-cursor", gtk_widget_get_name(button));
    gtk_widget_grab_focus(GTK_WIDGET(view));
}

/* Our own ROM's, since the host's fonts lack many of these shapes. Eight bytes a screen code. */
static GBytes *load_font(Charset charset)
{
    if (charset_family(charset) == BASIC_FAMILY_CBM)
        return vic_font_new(false);

    g_autoptr(GBytes) rom = g_resources_lookup_data(charset_is_japanese(charset)
                                                        ? "/org/kumiki/firmware/msx/msx1-jp.rom"
                                                        : "/org/kumiki/firmware/msx/msx1-intl.rom",
                                                    0, NULL);
    const uint8_t *pointer = (const uint8_t *)g_bytes_get_data(rom, NULL) + MSX_FONT_POINTER;
    return g_bytes_new_from_bytes(rom, pointer[0] | pointer[1] << 8, (UINT8_MAX + 1) * GLYPH_SIZE);
}

static gboolean draw_glyph(GtkWidget *area, cairo_t *cr, GBytes *glyph)
{
    const uint8_t *rows = g_bytes_get_data(glyph, NULL);
    GdkRGBA ink;
    gtk_style_context_get_color(gtk_widget_get_style_context(area),
                                gtk_widget_get_state_flags(area), &ink);
    cairo_set_source_rgba(cr, ink.red, ink.green, ink.blue, 0.08);
    cairo_paint(cr);
    gdk_cairo_set_source_rgba(cr, &ink);
    for (int dot = 0; dot < GLYPH_SIZE * GLYPH_SIZE; dot++) {
        int x = dot % GLYPH_SIZE, y = dot / GLYPH_SIZE;
        if (rows[y] & 0x80 >> x)
            cairo_rectangle(cr, x * ZOOM, y * ZOOM, ZOOM, ZOOM);
    }
    cairo_fill(cr);
    return GDK_EVENT_PROPAGATE;
}

static GtkWidget *new_glyph(GBytes *font, unsigned screen_code)
{
    GBytes *glyph = g_bytes_new_from_bytes(font, screen_code * GLYPH_SIZE, GLYPH_SIZE);
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "width-request", GLYPH_SIZE * ZOOM,
                                   "height-request", GLYPH_SIZE * ZOOM, "halign", GTK_ALIGN_CENTER,
                                   "valign", GTK_ALIGN_CENTER, NULL);
    g_object_set_data_full(G_OBJECT(area), "glyph", glyph, (GDestroyNotify)g_bytes_unref);
    g_signal_connect(area, "draw", G_CALLBACK(draw_glyph), glyph);
    return area;
}

static unsigned screen_code(BasicFamily family, const uint8_t *bytes)
{
    /* For each run of 32 PETSCII codes. */
    static const uint8_t first_codes[] = {0x00, 0x20, 0x00, 0x40, 0x00, 0x60, 0x40, 0x60};
    if (family == BASIC_FAMILY_MSX)
        return bytes[0] == CHARSET_MSX_GRAPHIC_PREFIX ? bytes[1] - CHARSET_MSX_GRAPHIC_OFFSET
                                                      : bytes[0];
    return bytes[0] == PETSCII_PI ? SCREEN_PI : first_codes[bytes[0] / 32] + bytes[0] % 32U;
}

static void add_button(Palette *self, GtkContainer *box, const char *spelling, GtkWidget *face)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "name", spelling, "relief", GTK_RELIEF_NONE,
                                     "child", face, NULL);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autoptr(GString) description = g_string_new(spelling);
    charset_encode((Charset)self->charset, spelling, -1, bytes);
    for (guint i = 0; i < bytes->len; i++)
        g_string_append_printf(description, "%sCHR$(%d)", i > 0 ? "+" : "  ", bytes->data[i]);
    ide_describe(button, description->str);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(insert), self);
    gtk_container_add(box, button);
    gtk_widget_set_can_focus(gtk_widget_get_parent(button), FALSE);
    gtk_widget_show_all(button);
}

static void add_character(Palette *self, GBytes *font, const uint8_t *bytes, size_t length)
{
    /* Both VICs have the same graphics, though not under the same codes. */
    Charset charset = self->charset == CHARSET_VIC_1001 ? CHARSET_VIC_20 : (Charset)self->charset;
    g_autoptr(GString) spelling = g_string_new(NULL);
    charset_decode(charset, bytes, length, spelling);
    if (g_str_has_prefix(spelling->str, "{$") || spelling->len == 1)
        return;

    g_autofree char *name = g_strndup(spelling->str + 1, spelling->len - 2);
    if (spelling->str[0] == '{' && bytes[0] < FIRST_PETSCII_GRAPHIC)
        add_button(self, self->controls, spelling->str, gtk_label_new(name));
    else
        add_button(self, self->characters, spelling->str,
                   new_glyph(font, screen_code(charset_family(charset), bytes)));
}

static void add_vic_katakana(Palette *self)
{
    for (int byte = FIRST_PETSCII_GRAPHIC; byte <= UINT8_MAX; byte++) {
        g_autoptr(GString) spelling = g_string_new(NULL);
        charset_decode(CHARSET_VIC_1001, &(uint8_t){(uint8_t)byte}, 1, spelling);
        if (g_unichar_iswide(g_utf8_get_char(spelling->str)))
            add_button(self, self->characters, spelling->str, gtk_label_new(spelling->str));
    }
}

static void fill(Palette *self)
{
    IdeDocument *document = ide_basic_get_active(self->workbench);
    Charset charset = document ? ide_basic_get_file(document)->charset : CHARSET_MSX_INTERNATIONAL;
    if (!document || (int)charset == self->charset || !gtk_widget_get_mapped(self->pane))
        return;

    g_autoptr(GBytes) font = load_font(charset);
    self->charset = (int)charset;
    ide_remove_children(self->characters);
    ide_remove_children(self->controls);
    for (int code = 1; charset_family(charset) == BASIC_FAMILY_MSX && code < MSX_GRAPHIC_COUNT;
         code++)
        add_character(
            self, font,
            (const uint8_t[]){CHARSET_MSX_GRAPHIC_PREFIX, CHARSET_MSX_GRAPHIC_OFFSET + code}, 2);
    for (int byte = 1; byte <= UINT8_MAX; byte++)
        add_character(self, font, &(uint8_t){(uint8_t)byte}, 1);
    if (charset == CHARSET_VIC_1001)
        add_vic_katakana(self);
}

static void follow_active(Palette *self)
{
    gtk_widget_set_visible(self->pane, ide_basic_get_active(self->workbench) != NULL);
    fill(self);
}

static GtkContainer *add_flow_box(GtkWidget *box)
{
    GtkContainer *flow = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                      "max-children-per-line", CELLS_IN_ROW, "homogeneous", TRUE,
                                      "visible", TRUE, NULL);
    gtk_container_add(GTK_CONTAINER(box), GTK_WIDGET(flow));
    return flow;
}

static void show_palette(gpointer workbench)
{
    ide_workbench_show_pane(workbench, "characters");
    ide_workbench_focus_place(workbench, IDE_PLACE_BOTTOM);
}

static const IdeCommand commands[] = {
    {"insert-character", N_("Insert a _Graphic Character"), "<Control><Shift>k", show_palette,
     NULL},
};

void ide_basic_palette_attach(IdeWorkbench *workbench)
{
    Palette *self = g_new0(Palette, 1);
    GtkWidget *box =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "visible", TRUE, NULL);
    *self = (Palette){.workbench = workbench, .pane = ide_new_scroller(box), .charset = NO_CHARSET};
    self->characters = add_flow_box(box);
    self->controls = add_flow_box(box);
    g_object_set_data_full(G_OBJECT(workbench), "basic-palette", self, g_free);

    ide_add_class(box, "character-palette");
    ide_workbench_add_pane(workbench, IDE_PLACE_BOTTOM, "characters", _("Characters"), self->pane);
    ide_basic_add_commands(workbench, IDE_MENU_EDIT, commands, G_N_ELEMENTS(commands));
    follow_active(self);
    g_signal_connect_swapped(self->pane, "map", G_CALLBACK(fill), self);
    g_signal_connect_swapped(ide_workbench_get_tabs(workbench), "active-changed",
                             G_CALLBACK(follow_active), self);
    g_signal_connect_swapped(ide_workbench_get_builder(workbench), "built", G_CALLBACK(fill), self);
}
