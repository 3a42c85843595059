#include "app/session/run/launch.h"

#include "app/session/files/file.h"
#include "emu/audio/mixer.h"
#include "emu/emu.h"

int64_t launch_host_clock_time(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();

    return g_date_time_to_unix(now) + g_date_time_get_utc_offset(now) / G_TIME_SPAN_SECOND;
}

static void place_program(const Build *build, MachineConfig *config)
{
    switch (build->kind) {
    case FILE_KIND_CARTRIDGE:
    case FILE_KIND_VIC_CARTRIDGE: config->program_kind = MACHINE_PROGRAM_CARTRIDGE; break;
    case FILE_KIND_BASIC: config->program_kind = MACHINE_PROGRAM_BASIC; break;
    case FILE_KIND_BLOAD:
    case FILE_KIND_PRG: config->program_kind = MACHINE_PROGRAM_BINARY; break;
    case FILE_KIND_COM: config->program_kind = MACHINE_PROGRAM_COM; break;
    case FILE_KIND_DISK:
    case FILE_KIND_D64:
        config->disk_path = build->project->main;
        config->start_medium = true;
        return;
    case FILE_KIND_TAPE:
        config->tape_path = build->project->main;
        config->tape_image = build->is_from_source ? build->bytes : NULL;
        config->start_medium = true;
        return;
    default: return;
    }
    config->program = build->bytes;
}

static bool needs_folder(const Build *build, const LaunchOptions *options)
{
    bool uses_files =
        build->kind == FILE_KIND_COM || (build->basic && basic_program_uses_files(build->basic));

    return build->binaries->len > 0 || (options->offer_folder && uses_files);
}

static GArray *list_binaries(const Build *build)
{
    GArray *files = g_array_new(FALSE, FALSE, sizeof(MachineFile));

    for (guint i = 0; i < build->binaries->len; i++) {
        const AsmResult *binary = build->binaries->pdata[i];
        MachineFile file = {g_array_index(build->project->binaries, ProjectBinary, i).name,
                            binary->bytes};
        g_array_append_val(files, file);
    }
    return files;
}

Machine *launch_machine(const Build *build, const LaunchOptions *options, GError **error)
{
    const Project *project = build->project;
    const Target *target = &build->target;
    g_autofree char *sram_path = project->main ? file_with_extension(project->main, ".sram") : NULL;
    g_autoptr(GArray) binaries = list_binaries(build);
    MachineConfig config = {
        .model = target->model,
        .region = target->region,
        .firmware = target->firmware,
        .extensions = (const char *const *)target->extensions,
        .clock_time = options->clock_time,
        .program_name = project->main,
        .mapper = target->mapper,
        .arguments = target->arguments,
        .sram_path = sram_path,
        .disk_path = target->disk,
        .dos_version = target->dos_version,
        .disk_files = (const MachineFile *)binaries->data,
        .disk_file_count = binaries->len,
        .tape_path = target->tape,
    };

    place_program(build, &config);
    if (!config.disk_path && needs_folder(build, options))
        config.disk_path = project->folder;

    Machine *machine = machine_new(&config, error);
    if (machine)
        mixer_set_enabled(machine->mixer, false);
    return machine;
}
