/* The slider under the picture that moves through the machine's recorded past. */
#include "app/ide/debugger/debug_view.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

typedef struct {
    IdeDebugView *view;
    GtkWidget *bar;
    GtkAdjustment *seconds; /* since power-on */
    GtkLabel *label;
    bool is_held;
} RewindBar;

/* A step back is a few microseconds. */
static char *format_past(double seconds)
{
    if (seconds < 1e-3)
        return g_strdup_printf(_("−%.0f µs"), seconds * 1e6);
    if (seconds < 1)
        return g_strdup_printf(_("−%.0f ms"), seconds * 1e3);
    return g_strdup_printf(_("−%.2f s"), seconds);
}

static void refresh(RewindBar *self, Run *run)
{
    gtk_widget_set_sensitive(self->bar, run != NULL);
    if (!run) {
        gtk_label_set_text(self->label, "");
        gtk_adjustment_configure(self->seconds, 1, 0, 1, 0, 0, 0);
        return;
    }

    const Machine *machine = run->machine;
    const Timeline *timeline = debugger_timeline(run->debugger);
    double now = machine_seconds(machine, machine_now(machine));
    double end = machine_seconds(machine, timeline_end(timeline));
    g_autofree char *text =
        now < end ? format_past(end - now) : g_strdup_printf(_("%.1f s"), run_seconds(run));

    gtk_label_set_text(self->label, text);
    if (!self->is_held)
        gtk_adjustment_configure(self->seconds, now,
                                 machine_seconds(machine, timeline_start(timeline)), end, 0.02, 1,
                                 0);
}

static gboolean on_moved(RewindBar *self, G_GNUC_UNUSED GtkScrollType scroll, double seconds)
{
    Player *player = ide_debug_view_get_player(self->view);
    Run *run = player_lock_run(player);

    if (run)
        debugger_go_to_time(run->debugger, machine_ticks(run->machine, MAX(seconds, 0)));
    player_unlock_and_pursue(player);
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_button(RewindBar *self, GdkEventButton *event)
{
    self->is_held = event->type != GDK_BUTTON_RELEASE;
    return GDK_EVENT_PROPAGATE;
}

void ide_rewind_bar_attach(IdeDebugView *view)
{
    IdeWorkbench *workbench = ide_debug_view_get_workbench(view);
    RewindBar *self = g_new0(RewindBar, 1);

    self->view = view;
    self->bar = ide_new_toolbar();
    gtk_widget_set_hexpand(self->bar, TRUE);
    self->seconds = gtk_adjustment_new(1, 0, 1, 0, 0, 0);
    self->label =
        g_object_new(GTK_TYPE_LABEL, "width-chars", 8, "xalign", 1.0, "visible", TRUE, NULL);
    g_object_set_data_full(G_OBJECT(workbench), "rewind-bar", self, g_free);

    GtkWidget *slider =
        g_object_new(GTK_TYPE_SCALE, "name", "rewind", "adjustment", self->seconds, "draw-value",
                     FALSE, "round-digits", -1, "hexpand", TRUE, "visible", TRUE, NULL);
    ide_describe(slider, _("Rewind: drag to any moment of the last ten minutes"));
    gtk_container_add(GTK_CONTAINER(self->bar), slider);
    gtk_container_add(GTK_CONTAINER(self->bar), GTK_WIDGET(self->label));
    ide_workbench_add_to_bar(workbench, IDE_BAR_TIMELINE, self->bar);

    g_signal_connect_swapped(slider, "change-value", G_CALLBACK(on_moved), self);
    g_signal_connect_swapped(slider, "button-press-event", G_CALLBACK(on_button), self);
    g_signal_connect_swapped(slider, "button-release-event", G_CALLBACK(on_button), self);
    g_signal_connect_swapped(view, "refresh", G_CALLBACK(refresh), self);
    refresh(self, NULL);
}
