/* The gutter column that gives each line's address, bytes and cycles. */
#include "app/ide/assembler/code_gutter.h"

#include "app/ide/project/builder.h"

#include <glib/gi18n.h>

#define FONT_SCALE 0.84
#define WIDEST_TEXT "0000 00000000 00/00"

enum { ADDRESS_WIDTH = 4, BYTES_WIDTH = 2 * LANGUAGE_SHOWN_BYTES, CYCLES_WIDTH = 5, PADDING = 2 };

/* An edit since the build: lines `first` to `old_last` became `first` to `new_last`. */
typedef struct {
    int first, old_last, new_last;
} Edit;

struct _IdeCodeGutter {
    GtkSourceGutterRenderer parent;
    IdeDocument *document;
    AsmResult *assembly;
    int32_t file;
    AsmCpu cpu;
    GArray *edits;
    PangoLayout *layout; /* while drawing */
};

G_DEFINE_FINAL_TYPE(IdeCodeGutter, ide_code_gutter, GTK_SOURCE_TYPE_GUTTER_RENDERER)

/* The line's number when it was built, or 0 if it is new. */
static int find_built_line(IdeCodeGutter *self, int line)
{
    for (guint i = self->edits->len; i-- > 0;) {
        const Edit *edit = &g_array_index(self->edits, Edit, i);
        if (line > edit->new_last)
            line += edit->old_last - edit->new_last;
        else if (line > edit->first)
            return 0;
    }
    return line;
}

/* An edit at a line's very start moves that line, and so counts from the one before. */
static void note_edit(IdeCodeGutter *self, const GtkTextIter *start, int removed, int added)
{
    int first = gtk_text_iter_get_line(start) + !gtk_text_iter_starts_line(start);
    Edit edit = {first, first + removed, first + added};
    if (self->assembly && removed != added)
        g_array_append_val(self->edits, edit);
}

static void on_insert(IdeCodeGutter *self, const GtkTextIter *place, const char *text, int length)
{
    int added = 0;
    for (int i = 0; i < length; i++)
        added += text[i] == '\n';
    note_edit(self, place, 0, added);
}

static void on_delete(IdeCodeGutter *self, const GtkTextIter *start, const GtkTextIter *end)
{
    note_edit(self, start, gtk_text_iter_get_line(end) - gtk_text_iter_get_line(start), 0);
}

IdeCodeGutter *ide_code_gutter_new(IdeDocument *document)
{
    IdeCodeGutter *self = g_object_new(IDE_TYPE_CODE_GUTTER, "xpad", PADDING, NULL);
    self->document = document;
    g_signal_connect_object(document, "insert-text", G_CALLBACK(on_insert), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "delete-range", G_CALLBACK(on_delete), self,
                            G_CONNECT_SWAPPED);
    return self;
}

AsmCpu ide_choose_cpu(const Build *build, const AsmResult *assembly)
{
    return build->target.model->id == MACHINE_TURBOR ? ASM_CPU_R800 : assembly->cpu;
}

void ide_code_gutter_set_build(IdeCodeGutter *self, const Build *build)
{
    int32_t file = 0;
    AsmResult *assembly =
        ide_build_find_assembly(build, ide_document_get_path(self->document), &file);
    if (!assembly || (assembly->error_count > 0 && self->assembly && !self->assembly->error_count))
        return;
    g_autoptr(AsmResult) old = self->assembly;
    self->assembly = asm_result_ref(assembly);
    self->file = file;
    self->cpu = ide_choose_cpu(build, assembly);
    g_array_set_size(self->edits, 0);
    gtk_source_gutter_renderer_queue_draw(GTK_SOURCE_GUTTER_RENDERER(self));
}

bool ide_code_gutter_summarise(IdeCodeGutter *self, int first, int last, LanguageSummary *summary)
{
    while (first <= last && find_built_line(self, first) == 0)
        first++;
    while (first <= last && find_built_line(self, last) == 0)
        last--;
    return self->assembly && first <= last &&
           language_summarise(self->assembly, self->file, find_built_line(self, first),
                              find_built_line(self, last), self->cpu, summary);
}

char *ide_format_cycles(const LanguageSummary *summary)
{
    if (summary->longest_cycles == 0)
        return g_strdup("");
    if (summary->longest_cycles == summary->shortest_cycles)
        return g_strdup_printf("%u", summary->longest_cycles);
    return g_strdup_printf("%u/%u", summary->longest_cycles, summary->shortest_cycles);
}

char *ide_code_gutter_describe(IdeCodeGutter *self, int line)
{
    LanguageSummary summary;
    if (!ide_code_gutter_summarise(self, line, line, &summary))
        return g_strdup("");

    g_autofree char *cycles = ide_format_cycles(&summary);
    g_autoptr(GString) bytes = g_string_new(NULL);
    for (uint32_t i = 0; i < summary.byte_count; i++)
        g_string_append_printf(bytes, "%02X", summary.bytes[i]);
    if (bytes->len > 0 && summary.size > summary.byte_count)
        g_string_overwrite(bytes, bytes->len - 2, "..");
    if (strlen(cycles) > CYCLES_WIDTH)
        cycles[strcspn(cycles, "/")] = '\0';
    return g_strdup_printf("%04X %-*s %*s", summary.address, BYTES_WIDTH, bytes->str, CYCLES_WIDTH,
                           cycles);
}

static PangoLayout *new_layout(GtkSourceGutterRenderer *renderer)
{
    GtkWidget *view = GTK_WIDGET(gtk_source_gutter_renderer_get_view(renderer));
    PangoLayout *layout = gtk_widget_create_pango_layout(view, WIDEST_TEXT);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoAttribute *faint_bytes = pango_attr_foreground_alpha_new(G_MAXUINT16 / 4 * 3);
    faint_bytes->start_index = ADDRESS_WIDTH;
    faint_bytes->end_index = ADDRESS_WIDTH + 1 + BYTES_WIDTH;
    pango_attr_list_insert(attributes, faint_bytes);
    pango_attr_list_insert(attributes, pango_attr_scale_new(FONT_SCALE));
    pango_layout_set_attributes(layout, attributes);
    return layout;
}

static void fit_width(GtkSourceGutterRenderer *renderer)
{
    g_autoptr(PangoLayout) layout = new_layout(renderer);
    int width = 0;
    pango_layout_get_pixel_size(layout, &width, NULL);
    gtk_source_gutter_renderer_set_size(renderer, width);
}

static void ide_code_gutter_change_view(GtkSourceGutterRenderer *renderer,
                                        G_GNUC_UNUSED GtkTextView *old_view)
{
    GtkTextView *view = gtk_source_gutter_renderer_get_view(renderer);
    if (!view)
        return;
    g_signal_connect_object(view, "style-updated", G_CALLBACK(fit_width), renderer,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    fit_width(renderer);
}

static void ide_code_gutter_begin(GtkSourceGutterRenderer *renderer, G_GNUC_UNUSED cairo_t *cr,
                                  G_GNUC_UNUSED GdkRectangle *background,
                                  G_GNUC_UNUSED GdkRectangle *cell,
                                  G_GNUC_UNUSED GtkTextIter *start, G_GNUC_UNUSED GtkTextIter *end)
{
    IDE_CODE_GUTTER(renderer)->layout = new_layout(renderer);
}

static void ide_code_gutter_end(GtkSourceGutterRenderer *renderer)
{
    g_clear_object(&IDE_CODE_GUTTER(renderer)->layout);
}

static void ide_code_gutter_draw(GtkSourceGutterRenderer *renderer, cairo_t *cr,
                                 GdkRectangle *background, GdkRectangle *cell, GtkTextIter *start,
                                 G_GNUC_UNUSED GtkTextIter *end,
                                 G_GNUC_UNUSED GtkSourceGutterRendererState state)
{
    IdeCodeGutter *self = IDE_CODE_GUTTER(renderer);
    GtkStyleContext *style =
        gtk_widget_get_style_context(GTK_WIDGET(gtk_source_gutter_renderer_get_view(renderer)));
    g_autofree char *text = ide_code_gutter_describe(self, gtk_text_iter_get_line(start) + 1);
    GdkRGBA ink;
    int height = 0;
    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &ink);

    cairo_set_source_rgba(cr, 0.5, 0.5, 0.55, 0.08);
    gdk_cairo_rectangle(cr, background);
    cairo_fill(cr);
    pango_layout_set_text(self->layout, text, -1);
    pango_layout_get_pixel_size(self->layout, NULL, &height);
    gdk_cairo_set_source_rgba(cr, &ink);
    cairo_move_to(cr, cell->x, cell->y + (cell->height - height + 1) / 2.0);
    pango_cairo_show_layout(cr, self->layout);
}

static gboolean ide_code_gutter_query_tooltip(GtkSourceGutterRenderer *renderer, GtkTextIter *place,
                                              G_GNUC_UNUSED GdkRectangle *area, G_GNUC_UNUSED int x,
                                              G_GNUC_UNUSED int y, GtkTooltip *tooltip)
{
    IdeCodeGutter *self = IDE_CODE_GUTTER(renderer);
    int line = gtk_text_iter_get_line(place) + 1;
    LanguageSummary summary;
    if (!ide_code_gutter_summarise(self, line, line, &summary))
        return FALSE;

    uint32_t size = summary.size + summary.reserved;
    g_autofree char *cycles = ide_format_cycles(&summary);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, ngettext("%u byte at %04Xh", "%u bytes at %04Xh", size), size,
                    summary.address);
    if (summary.bank != ASM_NO_BANK)
        g_string_append_printf(text, _(" in bank %d"), summary.bank);
    if (*cycles) {
        g_string_append_c(text, '\n');
        g_string_append_printf(text, _("Cycles: %s, on the %s"), cycles,
                               self->cpu == ASM_CPU_6502   ? "6502"
                               : self->cpu == ASM_CPU_R800 ? "R800"
                                                           : _("Z80 with the MSX’s wait"));
    }
    gtk_tooltip_set_text(tooltip, text->str);
    return TRUE;
}

static void ide_code_gutter_finalize(GObject *object)
{
    IdeCodeGutter *self = IDE_CODE_GUTTER(object);
    g_clear_pointer(&self->assembly, asm_result_unref);
    g_array_unref(self->edits);
    G_OBJECT_CLASS(ide_code_gutter_parent_class)->finalize(object);
}

static void ide_code_gutter_class_init(IdeCodeGutterClass *class)
{
    GtkSourceGutterRendererClass *renderer_class = GTK_SOURCE_GUTTER_RENDERER_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = ide_code_gutter_finalize;
    renderer_class->change_view = ide_code_gutter_change_view;
    renderer_class->begin = ide_code_gutter_begin;
    renderer_class->draw = ide_code_gutter_draw;
    renderer_class->end = ide_code_gutter_end;
    renderer_class->query_tooltip = ide_code_gutter_query_tooltip;
}

static void ide_code_gutter_init(IdeCodeGutter *self)
{
    self->edits = g_array_new(FALSE, FALSE, sizeof(Edit));
}
