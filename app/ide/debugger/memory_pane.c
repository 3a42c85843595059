/* A hex editor for each of the machine's memories, and the slots and banks that the CPU sees. */
#include "app/ide/debugger/hex_view.h"
#include "app/ide/debugger/stop_list.h"
#include "app/ide/debugger/table.h"
#include "app/ide/shell/paths.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

typedef struct {
    IdeDebugView *view;
    IdeStopList *stops;
    GtkComboBoxText *chooser;
    char *choices; /* the names of the memories that it lists */
    IdeHexView *hex;
    GtkStack *pages;
    GtkLabel *slots;
    GtkLabel *status;
    GtkWidget *write_buttons;
    int memory;
} MemoryPane;

static const char SLOTS_ID[] = "slots";

static bool find_watched(MemoryPane *self, const Machine *machine, MachineSpace *space,
                         uint32_t *address)
{
    *address = ide_hex_view_get_cursor(self->hex);
    return findings_space_of(machine, self->memory, space, address);
}

static void list_memories(MemoryPane *self, const Machine *machine)
{
    GString *names = g_string_new(NULL);

    for (int i = 0; i < machine->memory_count; i++)
        if (machine->memories[i].size)
            g_string_append(names, machine->memories[i].name);
    g_autofree char *old = self->choices;
    self->choices = g_string_free(names, FALSE);
    if (g_strcmp0(old, self->choices) == 0)
        return;

    gtk_combo_box_text_remove_all(self->chooser);
    gtk_combo_box_text_append(self->chooser, SLOTS_ID, _("Slots and banks"));
    for (int i = 0; i < machine->memory_count; i++)
        if (machine->memories[i].size)
            gtk_combo_box_text_append(self->chooser, machine->memories[i].name,
                                      _(machine->memories[i].title));
    gtk_combo_box_set_active(GTK_COMBO_BOX(self->chooser), 1);
}

static void show_status(MemoryPane *self, Run *run)
{
    uint32_t cursor = ide_hex_view_get_cursor(self->hex);
    const char *name = self->memory == 0 ? source_map_name(run->sources, cursor) : NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    MachineSpace space;
    uint32_t address;
    SourceLine writer;
    bool is_tracked = find_watched(self, run->machine, &space, &address);

    g_string_printf(text, "%04Xh%s%s = %u", cursor, name ? " " : "", name ? name : "",
                    machine_peek(run->machine, self->memory, cursor));
    if (is_tracked && findings_last_writer(run, space, address, &writer)) {
        g_autofree char *line = ide_format_place(writer.path, writer.line);
        g_string_append_printf(text, _(", written by %s"), line);
    }
    gtk_label_set_text(self->status, text->str);
    gtk_widget_set_sensitive(self->write_buttons, is_tracked);
}

static void refresh(gpointer data, Run *run)
{
    MemoryPane *self = data;

    if (!run) {
        ide_hex_view_read(self->hex, NULL, 0);
        gtk_label_set_text(self->slots, "");
        gtk_label_set_text(self->status, _("The machine is off"));
        return;
    }
    list_memories(self, run->machine);
    const char *chosen = gtk_combo_box_get_active_id(GTK_COMBO_BOX(self->chooser));
    g_autofree char *slots = machine_describe_memory(run->machine);

    self->memory = MAX(machine_find_memory(run->machine, chosen), 0);
    gtk_stack_set_visible_child_name(self->pages, g_str_equal(chosen, SLOTS_ID) ? SLOTS_ID : "hex");
    if (!g_str_equal(gtk_label_get_text(self->slots), g_strchomp(slots)))
        gtk_label_set_text(self->slots, slots);
    ide_hex_view_read(self->hex, run->machine, self->memory);
    show_status(self, run);
}

static void on_edited(MemoryPane *self, guint offset, guint value)
{
    ide_debug_view_input(self->view, &(MachineInput){.kind = MACHINE_INPUT_MEMORY,
                                                     .memory = {self->memory, value, offset}});
}

static void on_address_entered(MemoryPane *self, GtkEntry *entry)
{
    Player *player = ide_debug_view_get_player(self->view);
    const char *text = gtk_entry_get_text(entry);
    g_autoptr(GError) error = NULL;
    int64_t offset = 0;
    Run *run = player_lock_run(player);

    if (run)
        debug_evaluate_typed(debugger_scope(run->debugger), text, &offset, &error);
    player_unlock(player);
    if (error) {
        ide_messages_inform(ide_workbench_get_messages(ide_workbench_of(entry)), "%s",
                            error->message);
        return;
    }
    /* Coming from the end puts the row at the top. */
    ide_hex_view_set_cursor(self->hex, INT32_MAX);
    ide_hex_view_set_cursor(self->hex, offset);
    gtk_widget_grab_focus(GTK_WIDGET(self->hex));
}

static void watch_writes(MemoryPane *self)
{
    Player *player = ide_debug_view_get_player(self->view);
    MachineSpace space;
    uint32_t address;
    Run *run = player_lock_run(player);
    bool is_tracked = run && find_watched(self, run->machine, &space, &address);

    player_unlock(player);
    if (!is_tracked)
        return;
    g_autofree char *text = g_strdup_printf("write 0x%04X", address);
    StopPoint *point = stop_point_parse(text);
    point->space = space;
    ide_stop_list_add(self->stops, point);
    ide_workbench_show_pane(ide_debug_view_get_workbench(self->view), "breakpoints");
}

static void run_back_to_write(MemoryPane *self)
{
    Player *player = ide_debug_view_get_player(self->view);
    WatchRange range = {.on_write = true};
    Run *run = player_lock_run(player);

    if (!run || !find_watched(self, run->machine, &range.space, &range.first)) {
        player_unlock(player);
        return;
    }
    Breakpoints *write = breakpoints_new();
    range.last = range.first;
    breakpoints_add_watch(write, 0, range, NULL);
    debugger_run_to(run->debugger, write, true);
    player_unlock_and_pursue(player);
}

static void add_write_button(MemoryPane *self, const char *name, const char *icon,
                             const char *description, GCallback action)
{
    GtkWidget *button = ide_new_icon_button(icon, description);

    gtk_widget_set_name(button, name);
    g_signal_connect_swapped(button, "clicked", action, self);
    gtk_container_add(GTK_CONTAINER(self->write_buttons), button);
}

static GtkWidget *new_toolbar(MemoryPane *self)
{
    GtkWidget *bar = ide_new_toolbar();
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "name", "memory-address", "placeholder-text",
                                    _("Address or label"), "width-chars", 8, "hexpand", TRUE, NULL);

    self->chooser = g_object_new(GTK_TYPE_COMBO_BOX_TEXT, "name", "memory-chooser", NULL);
    self->write_buttons = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    ide_describe(GTK_WIDGET(self->chooser), _("The memory to show"));
    ide_describe(entry, _("Go to a hexadecimal address, a label or an expression"));
    add_write_button(self, "back-to-write", "kumiki-step-back-symbolic",
                     _("Run back to the last write of this byte"), G_CALLBACK(run_back_to_write));
    add_write_button(self, "watch-writes", "media-record-symbolic",
                     _("Stop whenever this byte is written"), G_CALLBACK(watch_writes));
    gtk_container_add(GTK_CONTAINER(bar), GTK_WIDGET(self->chooser));
    gtk_container_add(GTK_CONTAINER(bar), entry);
    gtk_container_add(GTK_CONTAINER(bar), self->write_buttons);
    g_signal_connect_swapped(self->chooser, "changed", G_CALLBACK(ide_debug_view_queue_refresh),
                             self->view);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_address_entered), self);
    return bar;
}

static GtkWidget *new_pages(MemoryPane *self)
{
    GtkWidget *hex_page = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

    self->hex = g_object_new(IDE_TYPE_HEX_VIEW, "name", "hex", "expand", TRUE, NULL);
    self->slots = g_object_new(GTK_TYPE_LABEL, "name", "slots", "xalign", 0.0, "yalign", 0.0,
                               "margin", 4, NULL);
    self->pages = GTK_STACK(gtk_stack_new());
    ide_add_class(GTK_WIDGET(self->slots), "monospace");
    ide_add_class(GTK_WIDGET(self->slots), "small");
    ide_set_accessible_name(self->hex, _("Hex editor"));
    gtk_container_add(GTK_CONTAINER(hex_page), GTK_WIDGET(self->hex));
    gtk_container_add(
        GTK_CONTAINER(hex_page),
        gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, ide_hex_view_get_adjustment(self->hex)));
    gtk_stack_add_named(self->pages, hex_page, "hex");
    gtk_stack_add_named(self->pages, ide_new_scroller(GTK_WIDGET(self->slots)), SLOTS_ID);
    g_signal_connect_swapped(self->hex, "moved", G_CALLBACK(ide_debug_view_queue_refresh),
                             self->view);
    g_signal_connect_swapped(self->hex, "edited", G_CALLBACK(on_edited), self);
    return GTK_WIDGET(self->pages);
}

static void pane_free(gpointer data)
{
    g_free(((MemoryPane *)data)->choices);
    g_free(data);
}

void ide_memory_pane_attach(IdeDebugView *view, IdeStopList *stops)
{
    MemoryPane *self = g_new0(MemoryPane, 1);
    GtkWidget *pane = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    self->view = view;
    self->stops = stops;
    self->status = g_object_new(GTK_TYPE_LABEL, "name", "memory-status", "xalign", 0.0,
                                "margin-start", 4, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    ide_add_class(GTK_WIDGET(self->status), "small");
    gtk_container_add(GTK_CONTAINER(pane), new_toolbar(self));
    gtk_container_add(GTK_CONTAINER(pane), new_pages(self));
    gtk_container_add(GTK_CONTAINER(pane), GTK_WIDGET(self->status));
    gtk_widget_show_all(pane);
    ide_debug_view_add_pane(view, IDE_PLACE_MACHINE, "memory", _("Memory"), pane, refresh, self,
                            pane_free);
}
