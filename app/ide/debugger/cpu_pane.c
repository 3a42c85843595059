/* The registers, which can be edited, and the instructions around the program counter. */
#include "app/ide/debugger/stop_list.h"
#include "app/ide/debugger/table.h"
#include "app/ide/shell/widgets.h"
#include "asm/disasm.h"
#include "emu/debug/registers.h"

#include <glib/gi18n.h>

enum { MAX_REGISTERS = 16, REGISTER_ROWS = 8, INSTRUCTIONS_BEFORE = 3, SHOWN_ROWS = 40 };
enum { MAX_SHOWN_CYCLES = 1000000 };

/* Those that the machine has are shown. */
static const char *const FLAG_NAMES[] = {"SF", "ZF", "HF", "VF", "NF", "DF", "IF", "CF"};

typedef struct {
    IdeDebugView *view;
    IdeStopList *stops;
    GtkLabel *names[MAX_REGISTERS];
    GtkEntry *entries[MAX_REGISTERS];
    GtkWidget *flags[G_N_ELEMENTS(FLAG_NAMES)];
    GtkLabel *beam;
    IdeTable *code;

    Ticks time, earlier_time;
    uint16_t values[MAX_REGISTERS], earlier_values[MAX_REGISTERS];
} CpuPane;

/* Registers */

static void show_register(CpuPane *self, const Machine *machine, int index)
{
    GtkWidget *entry = GTK_WIDGET(self->entries[index]);
    bool exists = machine && index < machine->register_count;

    gtk_widget_set_visible(entry, exists);
    gtk_widget_set_visible(GTK_WIDGET(self->names[index]), exists);
    if (!exists)
        return;
    self->values[index] = machine_read_register(machine, index);
    g_autofree char *text =
        g_strdup_printf("%0*X", (machine->registers[index].bits + 3) / 4, self->values[index]);
    gtk_label_set_text(self->names[index], machine->registers[index].name);
    ide_set_accessible_name(entry, machine->registers[index].name);
    if (!gtk_widget_has_focus(entry) || self->values[index] != self->earlier_values[index])
        gtk_entry_set_text(self->entries[index], text);
    ide_set_class(entry, "changed",
                  self->earlier_time != 0 && self->values[index] != self->earlier_values[index]);
}

/* A count of millions of cycles says little, and would crowd out the row. */
static char *describe_beam(CpuPane *self, const Machine *machine)
{
    long long cycles = (long long)(self->time - self->earlier_time) / machine->ticks_per_cycle;
    int row = machine->class->beam_row(machine);

    return ABS(cycles) < MAX_SHOWN_CYCLES ? g_strdup_printf(_("%+lld T, row %d"), cycles, row)
                                          : g_strdup_printf(_("row %d"), row);
}

static void show_registers(CpuPane *self, const Machine *machine)
{
    if (machine && machine_now(machine) != self->time) {
        self->earlier_time = self->time;
        self->time = machine_now(machine);
        memcpy(self->earlier_values, self->values, sizeof self->values);
    }
    for (int i = 0; i < MAX_REGISTERS; i++)
        show_register(self, machine, i);
    for (size_t i = 0; i < G_N_ELEMENTS(FLAG_NAMES); i++) {
        DebugRegister flag;
        bool exists = machine && debug_register_find(machine, FLAG_NAMES[i], &flag);
        gtk_widget_set_visible(self->flags[i], exists);
        ide_set_class(self->flags[i], "set", exists && debug_register_read(machine, flag));
    }

    g_autofree char *beam =
        machine ? describe_beam(self, machine) : g_strdup(_("The machine is off"));
    gtk_label_set_text(self->beam, beam);
}

/* `text` is NULL to invert a flag. */
static void change_register(CpuPane *self, const char *name, const char *text)
{
    Player *player = ide_debug_view_get_player(self->view);
    g_autoptr(GError) error = NULL;
    DebugRegister part;
    int64_t value = 0;
    Run *run = player_lock_run(player);

    if (run && debug_register_find(run->machine, name, &part)) {
        if (!text)
            value = !debug_register_read(run->machine, part);
        else
            debug_evaluate_typed(debugger_scope(run->debugger), text, &value, &error);
        MachineInput input = debug_register_input(run->machine, part, value);
        if (!error)
            run_input(run, &input);
    }
    player_unlock(player);
    if (error)
        ide_messages_inform(ide_workbench_get_messages(ide_debug_view_get_workbench(self->view)),
                            "%s", error->message);
    ide_debug_view_queue_refresh(self->view);
}

static void on_register_entered(CpuPane *self, GtkEntry *entry)
{
    for (int i = 0; i < MAX_REGISTERS; i++)
        if (self->entries[i] == entry)
            change_register(self, gtk_label_get_text(self->names[i]), gtk_entry_get_text(entry));
    gtk_widget_grab_focus(GTK_WIDGET(self->code));
}

static void on_flag_clicked(CpuPane *self, GtkWidget *button)
{
    change_register(self, gtk_widget_get_name(button), NULL);
}

static GtkWidget *new_flags(CpuPane *self)
{
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "visible", TRUE, NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(FLAG_NAMES); i++) {
        char letter[] = {FLAG_NAMES[i][0], '\0'};
        self->flags[i] = g_object_new(GTK_TYPE_BUTTON, "name", FLAG_NAMES[i], "label", letter,
                                      "relief", GTK_RELIEF_NONE, "hexpand", TRUE, NULL);
        g_autofree char *description = g_strdup_printf(_("Invert the flag %s"), FLAG_NAMES[i]);
        ide_describe(self->flags[i], description);
        g_signal_connect_swapped(self->flags[i], "clicked", G_CALLBACK(on_flag_clicked), self);
        gtk_container_add(GTK_CONTAINER(row), self->flags[i]);
    }
    return row;
}

static GtkWidget *new_registers(CpuPane *self)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "name", "registers", "column-spacing", 3, "margin",
                                 4, "hexpand", FALSE, "visible", TRUE, NULL);

    ide_add_class(GTK_WIDGET(grid), "registers");
    for (int i = 0; i < MAX_REGISTERS; i++) {
        g_autofree char *name = g_strdup_printf("register-%d", i);
        self->names[i] = g_object_new(GTK_TYPE_LABEL, "width-chars", 3, "xalign", 1.0, NULL);
        self->entries[i] = g_object_new(GTK_TYPE_ENTRY, "name", name, "width-chars", 5,
                                        "max-width-chars", 5, "has-frame", FALSE, NULL);
        gtk_widget_set_tooltip_text(
            GTK_WIDGET(self->entries[i]),
            _("Type a hexadecimal value or an expression, and press Enter"));
        ide_align_digits(self->entries[i]);
        ide_add_class(GTK_WIDGET(self->names[i]), "dim-label");
        g_signal_connect_swapped(self->entries[i], "activate", G_CALLBACK(on_register_entered),
                                 self);
        gtk_grid_attach(grid, GTK_WIDGET(self->names[i]), i / REGISTER_ROWS * 2, i % REGISTER_ROWS,
                        1, 1);
        gtk_grid_attach(grid, GTK_WIDGET(self->entries[i]), i / REGISTER_ROWS * 2 + 1,
                        i % REGISTER_ROWS, 1, 1);
    }
    self->beam = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars",
                              1, "visible", TRUE, NULL);
    ide_add_class(GTK_WIDGET(self->beam), "dim-label");
    gtk_widget_set_tooltip_text(
        GTK_WIDGET(self->beam),
        _("The cycles since the last stop, and the picture’s row that the beam is on"));
    gtk_grid_attach(grid, new_flags(self), 0, REGISTER_ROWS, 4, 1);
    gtk_grid_attach(grid, GTK_WIDGET(self->beam), 0, REGISTER_ROWS + 1, 4, 1);

    GtkWidget *scroller = ide_new_scroller(GTK_WIDGET(grid));
    g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, "hexpand", FALSE, NULL);
    return scroller;
}

/* Instructions */

static const char *name_address(uint16_t address, void *sources)
{
    return source_map_name(sources, address);
}

static DisasmInstruction decode(Run *run, uint16_t address, bool with_names)
{
    const Machine *machine = run->machine;
    AsmCpu cpu = machine->model->family == MACHINE_FAMILY_VIC ? ASM_CPU_6502
                 : machine->model->id == MACHINE_TURBOR       ? ASM_CPU_R800
                                                              : ASM_CPU_Z80;
    uint8_t bytes[DISASM_MAX_LENGTH];
    DisasmInstruction instruction;

    for (int i = 0; i < DISASM_MAX_LENGTH; i++)
        bytes[i] = machine_peek(machine, 0, (uint16_t)(address + i));
    disasm_instruction(cpu, bytes, address, with_names ? name_address : NULL, run->sources,
                       &instruction);
    return instruction;
}

/* Decoding soon falls into step, so the furthest start that leads to `pc` is likely the right one.
 */
static uint16_t find_start(Run *run, uint16_t pc)
{
    for (int distance = 6 * DISASM_MAX_LENGTH; distance > 0; distance--) {
        uint16_t starts[6 * DISASM_MAX_LENGTH];
        int count = 0, offset = -distance;
        for (; offset < 0; offset += decode(run, pc + offset, false).length)
            starts[count++] = pc + offset;
        if (offset == 0)
            return starts[MAX(count - INSTRUCTIONS_BEFORE, 0)];
    }
    return pc;
}

static char *format_address(uint16_t address)
{
    return g_strdup_printf("%s%04Xh", address < 0xA000 ? "" : "0", address);
}

static void show_code(CpuPane *self, Run *run)
{
    uint16_t pc = machine_position(run->machine).pc;
    uint16_t address = find_start(run, pc);

    for (int row = 0; row < SHOWN_ROWS; row++) {
        DisasmInstruction instruction = decode(run, address, true);
        const char *name = source_map_name(run->sources, address);
        g_autofree char *label = name ? g_strconcat(name, ":", NULL) : NULL;
        g_autofree char *where = format_address(address);
        g_autofree char *number = g_strdup_printf("%04X", address);
        g_autofree char *text = g_strconcat("  ", instruction.text, NULL);
        const char *mark = ide_stop_list_find_address(self->stops, where) ? "●" : "";

        if (label)
            ide_table_add(self->code, &(IdeTableRow){.cells = {"", "", label}, .tag = address});
        ide_table_add(self->code, &(IdeTableRow){.cells = {mark, number, text},
                                                 .tag = address,
                                                 .is_marked = address == pc});
        address += instruction.length;
    }
}

static void on_code_clicked(CpuPane *self, GtkTreePath *path, GtkTreeViewColumn *column)
{
    g_autofree char *where = format_address(ide_table_get_tag(self->code, path));
    StopPoint *point = ide_stop_list_find_address(self->stops, where);

    if (column == gtk_tree_view_get_column(GTK_TREE_VIEW(self->code), 2))
        return;
    if (point)
        ide_stop_list_remove(self->stops, point);
    else
        ide_stop_list_add(self->stops, stop_point_parse(where));
}

static void refresh(gpointer data, Run *run)
{
    CpuPane *self = data;

    if (run && machine_now(run->machine) != self->time)
        gtk_adjustment_set_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->code)), 0);
    show_registers(self, run ? run->machine : NULL);
    ide_table_begin(self->code);
    if (run)
        show_code(self, run);
    ide_table_end(self->code);
}

void ide_cpu_pane_attach(IdeDebugView *view, IdeStopList *stops)
{
    static const IdeTableColumn COLUMNS[] = {{.width = 1}, {.width = 5, .is_dim = true}, {0}};
    CpuPane *self = g_new0(CpuPane, 1);
    GtkWidget *pane = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

    self->view = view;
    self->stops = stops;
    self->code = ide_table_new(COLUMNS, G_N_ELEMENTS(COLUMNS));
    gtk_widget_set_name(GTK_WIDGET(self->code), "disassembly");
    gtk_widget_set_hexpand(GTK_WIDGET(self->code), TRUE);
    gtk_tree_selection_set_mode(gtk_tree_view_get_selection(GTK_TREE_VIEW(self->code)),
                                GTK_SELECTION_NONE);
    ide_add_class(GTK_WIDGET(self->code), "small");
    ide_describe(GTK_WIDGET(self->code), _("Disassembly. Click an address for a breakpoint."));
    g_signal_connect_swapped(self->code, "row-activated", G_CALLBACK(on_code_clicked), self);
    gtk_container_add(GTK_CONTAINER(pane), new_registers(self));
    gtk_container_add(GTK_CONTAINER(pane), ide_new_scroller(GTK_WIDGET(self->code)));
    ide_debug_view_add_pane(view, IDE_PLACE_MACHINE, "cpu", _("CPU"), pane, refresh, self, g_free);
}
