/* The status bar's account of the last good build: its dialect, its size, and how full each bank
 * is. */
#include "app/ide/assembler/assembler.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

#define NEARLY_FULL 0.95

enum { METER_WIDTH = 128, METER_HEIGHT = 10, NARROWEST_SPACED_CELL = 4 };

typedef struct {
    GtkWidget *box;
    GtkLabel *dialect;
    GtkLabel *size;
    GtkWidget *meter;
    GArray *banks;
} BankMeter;

static double get_fullness(const AsmBank *bank)
{
    return bank->size > 0 ? MIN((double)bank->used / bank->size, 1) : 0;
}

/* Few banks fill from the left; many, being narrow, from the bottom. */
static gboolean on_draw(GtkWidget *meter, cairo_t *cr, const BankMeter *self)
{
    double pitch = (double)gtk_widget_get_allocated_width(meter) / MAX(self->banks->len, 1);
    double width = pitch >= NARROWEST_SPACED_CELL ? pitch - 1 : pitch;
    double height = gtk_widget_get_allocated_height(meter);
    for (guint i = 0; i < self->banks->len; i++) {
        double full = get_fullness(&g_array_index(self->banks, AsmBank, i));
        cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.3);
        cairo_rectangle(cr, i * pitch, 0, width, height);
        cairo_fill(cr);
        if (full >= NEARLY_FULL)
            cairo_set_source_rgb(cr, 0.9, 0.38, 0);
        else
            cairo_set_source_rgb(cr, 0.21, 0.52, 0.89);
        if (width > height)
            cairo_rectangle(cr, i * pitch, 0, width * full, height);
        else
            cairo_rectangle(cr, i * pitch, height * (1 - full), width, height * full);
        cairo_fill(cr);
    }
    return GDK_EVENT_PROPAGATE;
}

static char *describe_bank(const AsmBank *bank)
{
    return g_strdup_printf(_("Bank %d at %04Xh: %u of %u bytes used, %u free"), bank->number,
                           bank->address, bank->used, bank->size,
                           bank->size - MIN(bank->used, bank->size));
}

static gboolean on_query_tooltip(GtkWidget *meter, int x, G_GNUC_UNUSED int y,
                                 G_GNUC_UNUSED gboolean keyboard, GtkTooltip *tooltip,
                                 const BankMeter *self)
{
    guint index = MAX(x, 0) * self->banks->len / gtk_widget_get_allocated_width(meter);
    if (index >= self->banks->len)
        return FALSE;
    g_autofree char *text = describe_bank(&g_array_index(self->banks, AsmBank, index));
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void show_sizes(BankMeter *self, const AsmResult *assembly)
{
    size_t used = 0, room = 0;
    g_array_unref(self->banks);
    self->banks = language_bank_fill(assembly);
    for (guint i = 0; i < self->banks->len; i++) {
        used += g_array_index(self->banks, AsmBank, i).used;
        room += g_array_index(self->banks, AsmBank, i).size;
    }
    size_t size = g_bytes_get_size(assembly->bytes);
    g_autofree char *text = room > 0
                                ? g_strdup_printf(_("%zu of %zu bytes"), used, room)
                                : g_strdup_printf(ngettext("%zu byte", "%zu bytes", size), size);
    gtk_label_set_text(self->size, text);
    ide_set_accessible_name(self->meter, text);
    gtk_widget_set_visible(self->meter, room > 0);
    gtk_widget_queue_draw(self->meter);
}

static void on_built(IdeBuilder *builder, BankMeter *self)
{
    const AsmResult *assembly = ide_builder_get_build(builder)->assembly;
    gtk_widget_set_visible(self->box, assembly != NULL);
    if (!assembly)
        return;
    g_autofree char *dialect =
        g_strdup_printf(_("Dialect: %s"), asm_dialect_name(assembly->dialect));
    gtk_label_set_text(self->dialect, dialect);
    gtk_widget_set_sensitive(GTK_WIDGET(self->size), assembly->error_count == 0);
    if (assembly->error_count == 0)
        show_sizes(self, assembly);
}

static void free_meter(gpointer data)
{
    BankMeter *self = data;
    g_array_unref(self->banks);
    g_free(self);
}

void ide_bank_meter_attach(IdeWorkbench *workbench)
{
    BankMeter *self = g_new0(BankMeter, 1);
    self->banks = g_array_new(FALSE, FALSE, sizeof(AsmBank));
    self->box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    self->dialect = g_object_new(GTK_TYPE_LABEL, "margin-end", 8, "visible", TRUE, NULL);
    self->size = g_object_new(GTK_TYPE_LABEL, "visible", TRUE, NULL);
    self->meter = g_object_new(GTK_TYPE_DRAWING_AREA, "name", "bank-meter", "width-request",
                               METER_WIDTH, "height-request", METER_HEIGHT, "valign",
                               GTK_ALIGN_CENTER, "has-tooltip", TRUE, NULL);
    g_object_set_data_full(G_OBJECT(workbench), "bank-meter", self, free_meter);

    gtk_widget_set_tooltip_text(GTK_WIDGET(self->dialect),
                                _("Detected, unless the source or the project file names one"));
    gtk_container_add(GTK_CONTAINER(self->box), GTK_WIDGET(self->dialect));
    gtk_container_add(GTK_CONTAINER(self->box), self->meter);
    gtk_container_add(GTK_CONTAINER(self->box), GTK_WIDGET(self->size));
    ide_workbench_add_to_bar(workbench, IDE_BAR_STATUS, self->box);
    g_signal_connect(self->meter, "draw", G_CALLBACK(on_draw), self);
    g_signal_connect(self->meter, "query-tooltip", G_CALLBACK(on_query_tooltip), self);
    g_signal_connect(ide_workbench_get_builder(workbench), "built", G_CALLBACK(on_built), self);
}
