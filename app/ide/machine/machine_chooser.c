/* The header bar's button that shows the machine and mapper, and the popover that changes them. */
#include "app/ide/feature_list.h"
#include "app/ide/shell/choosers.h"
#include "app/ide/shell/widgets.h"
#include "emu/media/mapper.h"

#include <glib/gi18n.h>

/* Ids of rows that are no value of their setting. */
#define AUTOMATIC "automatic"
#define BROWSE "browse"
#define BROWSE_FOLDER "browse-folder"

typedef enum {
    ROW_MACHINE,
    ROW_REGION,
    ROW_MAPPER,
    ROW_FIRMWARE,
    ROW_DISK,
    ROW_TAPE,
    ROW_COUNT
} Row;

static const struct {
    const char *option;
    const char *label;
} rows[ROW_COUNT] = {
    {"machine", N_("_Machine")},   {"region", N_("_Region")}, {"mapper", N_("M_apper")},
    {"firmware", N_("_Firmware")}, {"disk", N_("_Disk")},     {"tape", N_("_Tape")},
};

typedef struct {
    IdeWorkbench *workbench;
    IdeBuilder *builder;
    GtkWidget *button;
    GtkLabel *summary;
    GtkComboBoxText *choices[ROW_COUNT];
    bool is_filling;
} Chooser;

/* The mapper that the latest build would run with, or NULL if it is no MSX cartridge. */
static const Mapper *find_mapper(const Build *build)
{
    size_t size = 0;
    if (!build || build->kind != FILE_KIND_CARTRIDGE)
        return NULL;
    if (build->target.mapper)
        return mapper_find(build->target.mapper);
    const uint8_t *image = build->bytes ? g_bytes_get_data(build->bytes, &size) : NULL;
    return image ? mapper_detect(image, size) : NULL;
}

static void update_summary(Chooser *self)
{
    const Build *build = ide_builder_get_build(self->builder);
    if (!build)
        return;
    const Mapper *mapper = find_mapper(build);
    g_autofree char *text =
        mapper && mapper->family != MAPPER_FAMILY_PLAIN
            ? g_strdup_printf("%s · %s", build->target.model->title, mapper->title)
            : g_strdup(build->target.model->title);
    gtk_label_set_text(self->summary, text);
}

static void begin_row(Chooser *self, Row row, const char *inferred)
{
    g_autofree char *label =
        inferred ? g_strdup_printf(_("Automatic (%s)"), inferred) : g_strdup(_("Automatic"));
    gtk_combo_box_text_remove_all(self->choices[row]);
    gtk_combo_box_text_append(self->choices[row], AUTOMATIC, label);
}

static void select_value(Chooser *self, Row row, const char *value)
{
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(self->choices[row]), value ? value : AUTOMATIC);
}

static void append_path(Chooser *self, Row row, const char *path)
{
    if (!path || !*path || !g_utf8_validate(path, -1, NULL))
        return;
    g_autofree char *name = g_filename_display_basename(path);
    gtk_combo_box_text_append(self->choices[row], path, name);
}

static void fill_hardware(Chooser *self, const Target *chosen, const Build *build)
{
    const char *const regions[] = {[MACHINE_REGION_INTL] = _("International, 50 Hz"),
                                   [MACHINE_REGION_JP] = _("Japanese, 60 Hz")};
    const Mapper *mapper = find_mapper(build);

    begin_row(self, ROW_MACHINE, build && !chosen->model ? build->target.model->title : NULL);
    for (MachineModelId id = 0; id < MACHINE_MODEL_COUNT; id++)
        gtk_combo_box_text_append(self->choices[ROW_MACHINE], machine_model_get(id)->name,
                                  machine_model_get(id)->title);
    select_value(self, ROW_MACHINE, chosen->model ? chosen->model->name : NULL);

    begin_row(self, ROW_REGION,
              build && !chosen->has_region ? regions[build->target.region] : NULL);
    for (MachineRegion region = 0; region < MACHINE_REGION_COUNT; region++)
        gtk_combo_box_text_append(self->choices[ROW_REGION], machine_region_name(region),
                                  regions[region]);
    select_value(self, ROW_REGION, chosen->has_region ? machine_region_name(chosen->region) : NULL);

    begin_row(self, ROW_MAPPER, mapper && !chosen->mapper ? _(mapper->title) : NULL);
    for (MapperKind kind = 0; kind < MAPPER_COUNT; kind++)
        gtk_combo_box_text_append(self->choices[ROW_MAPPER], mapper_get(kind)->name,
                                  _(mapper_get(kind)->title));
    select_value(self, ROW_MAPPER, chosen->mapper && mapper ? mapper->name : NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self->choices[ROW_MAPPER]),
                             build && build->kind == FILE_KIND_CARTRIDGE);
}

static void fill_firmware(Chooser *self, const char *chosen)
{
    GtkComboBoxText *choice = self->choices[ROW_FIRMWARE];
    const char *known =
        ide_settings_get_string(ide_workbench_get_settings(self->workbench), "firmware-folder");
    gtk_combo_box_text_remove_all(choice);
    gtk_combo_box_text_append(choice, "builtin", _("Kumiki’s own"));
    gtk_combo_box_text_append(choice, "cbios", "C-BIOS");
    append_path(self, ROW_FIRMWARE, chosen && g_path_is_absolute(chosen) ? chosen : known);
    gtk_combo_box_text_append(choice, BROWSE_FOLDER, _("A folder of your dumps…"));
    select_value(self, ROW_FIRMWARE, chosen ? chosen : "builtin");
}

static void fill_medium(Chooser *self, Row row, const char *chosen)
{
    begin_row(self, row, NULL);
    append_path(self, row, chosen);
    gtk_combo_box_text_append(self->choices[row], BROWSE, _("An image…"));
    if (row == ROW_DISK)
        gtk_combo_box_text_append(self->choices[row], BROWSE_FOLDER, _("A folder…"));
    select_value(self, row, chosen);
}

static void fill(Chooser *self)
{
    g_auto(Target) chosen = {0};
    ide_builder_get_choices(self->builder, &chosen);
    self->is_filling = true;
    fill_hardware(self, &chosen, ide_builder_get_build(self->builder));
    fill_firmware(self, chosen.firmware);
    fill_medium(self, ROW_DISK, chosen.disk);
    fill_medium(self, ROW_TAPE, chosen.tape);
    self->is_filling = false;
}

static void on_built(Chooser *self)
{
    update_summary(self);
    if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->button)))
        fill(self);
}

static char *ask_path(Chooser *self, Row row, bool is_folder)
{
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->button), FALSE);
    if (is_folder)
        return ide_ask_folder(self->workbench, _("Choose a Folder"));
    return row == ROW_DISK
               ? ide_ask_file_to_open(self->workbench, _("Choose a Disk"), "*.dsk;*.d64")
               : ide_ask_file_to_open(self->workbench, _("Choose a Tape"), "*.cas;*.wav");
}

static void on_chosen(GtkComboBox *choice, Chooser *self)
{
    IdeRunner *runner = ide_workbench_get_runner(self->workbench);
    g_autofree char *value = g_strdup(gtk_combo_box_get_active_id(choice));
    Row row = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(choice), "row"));
    if (self->is_filling || !value)
        return;

    bool is_folder = g_str_equal(value, BROWSE_FOLDER);
    if (is_folder || g_str_equal(value, BROWSE)) {
        g_free(value);
        if (!(value = ask_path(self, row, is_folder)))
            return;
        if (row == ROW_FIRMWARE)
            g_object_set(ide_workbench_get_settings(self->workbench), "firmware-folder", value,
                         NULL);
    }
    ide_builder_set_option(self->builder, rows[row].option,
                           g_str_equal(value, AUTOMATIC) ? NULL : value);
    if (ide_runner_get_state(runner) != PLAYER_EMPTY && !ide_runner_is_live(runner))
        ide_runner_run(runner);
}

static GtkWidget *new_popover(Chooser *self)
{
    GtkGrid *grid =
        g_object_new(GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 12, "margin", 12, NULL);
    for (Row row = 0; row < ROW_COUNT; row++) {
        GtkWidget *choice = gtk_combo_box_text_new();
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "label", _(rows[row].label), "use-underline", TRUE,
                         "mnemonic-widget", choice, "xalign", 1.0, NULL);
        self->choices[row] = GTK_COMBO_BOX_TEXT(choice);
        g_object_set_data(G_OBJECT(choice), "row", GINT_TO_POINTER(row));
        g_signal_connect(choice, "changed", G_CALLBACK(on_chosen), self);
        gtk_widget_set_name(choice, rows[row].option);
        gtk_grid_attach(grid, label, 0, row, 1, 1);
        gtk_grid_attach(grid, choice, 1, row, 1, 1);
    }
    GtkWidget *popover = gtk_popover_new(NULL);
    gtk_container_add(GTK_CONTAINER(popover), GTK_WIDGET(grid));
    gtk_widget_show_all(GTK_WIDGET(grid));
    g_signal_connect_swapped(popover, "show", G_CALLBACK(fill), self);
    return popover;
}

static void choose(gpointer data)
{
    Chooser *self = data;
    if (gtk_widget_get_mapped(self->button))
        gtk_button_clicked(GTK_BUTTON(self->button));
}

static const IdeCommand commands[] = {
    {"choose-machine", N_("C_hoose the Machine…"), "<Control>k", choose, NULL},
};

void ide_machine_chooser_attach(IdeWorkbench *workbench)
{
    Chooser *self = g_new0(Chooser, 1);
    self->workbench = workbench;
    self->builder = ide_workbench_get_builder(workbench);
    self->summary = GTK_LABEL(gtk_label_new(_("Machine")));
    self->button = ide_new_drop_down(GTK_WIDGET(self->summary));
    g_object_set_data_full(G_OBJECT(workbench), "machine-chooser", self, g_free);

    gtk_menu_button_set_popover(GTK_MENU_BUTTON(self->button), new_popover(self));
    ide_describe(self->button, _("Machine, mapper and media"));
    ide_workbench_add_to_bar(workbench, IDE_BAR_HEADER, self->button);
    ide_commands_add(ide_workbench_get_commands(workbench), IDE_MENU_MACHINE, commands,
                     G_N_ELEMENTS(commands), self);
    g_signal_connect_swapped(self->builder, "built", G_CALLBACK(on_built), self);
}
