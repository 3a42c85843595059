/* The Export menu: the current project as a ROM, a disk or a tape. */

#include "app/ide/feature_list.h"
#include "app/ide/shell/choosers.h"
#include "app/ide/shell/paths.h"
#include "app/session/export/export.h"
#include "app/session/files/file.h"

#include <glib/gi18n.h>

static void announce_advice(IdeMessages *messages, const char *path, const char *advice)
{
    g_autofree char *text = g_strdup_printf(_("Exported %s; %s"), path, advice);

    ide_messages_announce(messages, "export", text);
}

static void on_built(Build *build, gpointer workbench)
{
    IdeMessages *messages = ide_workbench_get_messages(workbench);
    const char *path = g_object_get_data(workbench, "export-path");
    g_autofree char *shown = ide_dup_display_path(path);
    g_autoptr(GError) error = NULL;
    ExportOptions options = {0};
    const char *dot = strrchr(path, '.');

    if (!dot || !export_find_format(dot + 1, &options.format))
        ide_messages_report(messages, _("Not exported: %s must end in .rom, .dsk, .cas or .wav"),
                            shown);
    else if (!build->bytes)
        ide_messages_report(messages, _("Not exported: the program has errors"));
    else if (!export_write(build, path, options, &error))
        ide_messages_report(messages, _("Not exported: %s"), error->message);
    else if (export_advice(build, options.format))
        announce_advice(messages, shown, export_advice(build, options.format));
    else
        ide_messages_inform(messages, _("Exported %s"), shown);
}

static void export_as(IdeWorkbench *workbench, ExportFormat format)
{
    const Project *project = ide_builder_get_project(ide_workbench_get_builder(workbench));
    const char *extension = export_extension(format);
    g_autofree char *suggestion =
        file_with_extension(project->path ? project->path : project->main, extension);
    char *path = ide_ask_file_to_save(workbench, _("Export"), suggestion);

    if (!path)
        return;
    g_object_set_data_full(G_OBJECT(workbench), "export-path", path, g_free);
    ide_builder_request(ide_workbench_get_builder(workbench), on_built, workbench);
}

static void export_rom(gpointer workbench)
{
    export_as(workbench, EXPORT_ROM);
}

static void export_disk(gpointer workbench)
{
    export_as(workbench, EXPORT_DSK);
}

static void export_tape(gpointer workbench)
{
    export_as(workbench, EXPORT_CAS);
}

static void export_recording(gpointer workbench)
{
    export_as(workbench, EXPORT_WAV);
}

static const IdeCommand commands[] = {
    {"export-rom", N_("Export as a _Cartridge (ROM)…"), NULL, export_rom, NULL},
    {"export-dsk", N_("Export as a _Disk (DSK)…"), NULL, export_disk, NULL},
    {"export-cas", N_("Export as a _Tape (CAS)…"), NULL, export_tape, NULL},
    {"export-wav", N_("Export as a Tape’s Sound (_WAV)…"), NULL, export_recording, NULL},
};

static void update_commands(IdeBuilder *builder, IdeCommands *registry)
{
    const Project *project = ide_builder_get_project(builder);

    ide_commands_set_all_enabled(registry, commands, G_N_ELEMENTS(commands),
                                 project && project->main);
}

void ide_export_commands_attach(IdeWorkbench *workbench)
{
    IdeCommands *registry = ide_workbench_get_commands(workbench);
    IdeBuilder *builder = ide_workbench_get_builder(workbench);

    ide_commands_add(registry, IDE_MENU_EXPORT, commands, G_N_ELEMENTS(commands), workbench);
    g_signal_connect(builder, "project-changed", G_CALLBACK(update_commands), registry);
    update_commands(builder, registry);
}
