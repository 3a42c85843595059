/* Attaches a disk, and with our firmware the disk system that serves it. */
#include "emu/msx/board.h"

#include <string.h>

#include "emu/firmware/disk/disk_service.h"

static bool wants_disk(const MachineConfig *config)
{
    return config->disk_path || config->disk_file_count || config->dos_version ||
           config->program_kind == MACHINE_PROGRAM_COM;
}

static char *name_of_com(const MachineConfig *config)
{
    g_autofree char *base = g_path_get_basename(config->program_name ? config->program_name : "");
    FatName name;

    fat_name_from_host(g_strdelimit(base, "%", '_'), &name);
    memcpy(name.bytes + FAT_STEM_SIZE, "COM", FAT_EXTENSION_SIZE);
    return fat_name_to_host(&name);
}

static void install_disk_service(Msx *msx, const MachineConfig *config, const char *com)
{
    DiskSetup setup = {
        .floppy = msx->floppy,
        .version = config->dos_version    ? config->dos_version
                   : msx->model->has_r800 ? 2
                                          : 1,
        .has_mapper = msx->model->has_mapper,
        .has_clock = msx->model->has_clock,
        .has_r800 = msx->model->has_r800,
        .japanese = config->region == MACHINE_REGION_JP,
        .clock_time = config->clock_time,
        .starts_basic = msx->program || msx->first_command,
    };
    const char *arguments = config->arguments ? config->arguments : "";

    if (com)
        g_snprintf(setup.command, sizeof setup.command, "%s%s%s", com, *arguments ? " " : "",
                   arguments);
    disk_service_install(&msx->guest, &setup);
}

static const char *find_fault(const Msx *msx, const MachineConfig *config)
{
    if (msx->roms.firmware == MSX_FIRMWARE_CBIOS)
        return "C-BIOS has no disk system";
    if (!msx->roms.images[MSX_ROM_DISK])
        return "no file of this firmware is a disk ROM for the WD2793 (16 KB, Philips or Sony)";
    if (msx->roms.firmware == MSX_FIRMWARE_DUMPS && config->program_kind == MACHINE_PROGRAM_COM &&
        !config->disk_path)
        return "with the makers' firmware, a COM program needs a disk that has MSX-DOS on it";
    return NULL;
}

bool msx_attach_disk(Msx *msx, const MachineConfig *config, GError **error)
{
    if (!wants_disk(config)) {
        g_clear_pointer(&msx->roms.images[MSX_ROM_DISK], g_bytes_unref);
        return true;
    }
    const char *fault = find_fault(msx, config);
    if (fault) {
        g_set_error_literal(error, MACHINE_ERROR, MACHINE_ERROR_FIRMWARE, fault);
        return false;
    }

    bool is_ours = msx->roms.firmware == MSX_FIRMWARE_BUILTIN;
    g_autofree char *com = config->program_kind == MACHINE_PROGRAM_COM ? name_of_com(config) : NULL;
    g_autoptr(GBytes) batch = NULL;
    g_autoptr(GArray) files = g_array_new(FALSE, FALSE, sizeof(MachineFile));

    g_array_append_vals(files, config->disk_files, config->disk_file_count);
    if (com)
        g_array_append_vals(files, &(MachineFile){com, config->program}, 1);
    if (com && !is_ours) {
        char *line = g_strdup_printf("%.*s %s\r\n", (int)strcspn(com, "."), com,
                                     config->arguments ? config->arguments : "");
        batch = g_bytes_new_take(line, strlen(line));
        g_array_append_vals(files, &(MachineFile){"AUTOEXEC.BAT", batch}, 1);
    }
    msx->floppy = floppy_new(&msx->machine, config, (MachineFile *)files->data, files->len, error);
    if (msx->floppy && is_ours)
        install_disk_service(msx, config, com);
    return msx->floppy != NULL;
}
