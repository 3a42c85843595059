/* Finds the three ROMs: ours, or the user's dumps. Dumps go by many names, so they are known by
 * their size and a word of the name, or Commodore's part number. */
#include "emu/vic/board.h"

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <string.h>

#include "emu/media/host_file.h"
#include "emu/vic/font.h"

static const struct {
    const char *word, *part_number, *title;
    size_t size;
    const char *marks[MACHINE_REGION_COUNT]; /* of the version for each region */
} DUMPS[VIC_ROM_COUNT] = {
    [VIC_ROM_CHARACTERS] = {"char", "901460", "character", VIC_FONT_SIZE, {"-03", "-02"}},
    [VIC_ROM_BASIC] = {"basic", "901486-01", "BASIC", VIC_BLOCK_SIZE, {"-01", "-01"}},
    [VIC_ROM_KERNAL] = {"kern", "901486-0", "KERNAL", VIC_BLOCK_SIZE, {"-07", "-02"}},
};

static GBytes *own_rom(const char *name)
{
    g_autofree char *path = g_strdup_printf("/org/kumiki/firmware/vic/%s.rom", name);
    return g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

static VicRom rom_named(const char *name)
{
    VicRom rom = 0;

    while (rom < VIC_ROM_COUNT && !strstr(name, DUMPS[rom].word) &&
           !strstr(name, DUMPS[rom].part_number))
        rom++;
    return rom;
}

/* Among several, the region's own comes first, and then the earliest name. */
static char *find_dump(GDir *folder, const char *folder_path, VicRom rom, MachineRegion region)
{
    char *best = NULL;
    bool best_is_regional = false;

    g_dir_rewind(folder);
    for (const char *entry; (entry = g_dir_read_name(folder));) {
        g_autofree char *name = g_ascii_strdown(entry, -1);
        g_autofree char *path = g_build_filename(folder_path, entry, NULL);
        bool is_regional = strstr(name, DUMPS[rom].marks[region]);
        GStatBuf status;

        if (rom_named(name) != rom || g_stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
            (size_t)status.st_size != DUMPS[rom].size)
            continue;
        if (!best || (is_regional == best_is_regional ? strcmp(path, best) < 0 : is_regional)) {
            g_free(best);
            best = g_steal_pointer(&path);
            best_is_regional = is_regional;
        }
    }
    return best;
}

static bool load_dumps(Vic *vic, const MachineConfig *config, GError **error)
{
    g_autoptr(GDir) folder = g_dir_open(config->firmware, 0, error);

    for (VicRom rom = 0; folder && rom < VIC_ROM_COUNT; rom++) {
        g_autofree char *path = find_dump(folder, config->firmware, rom, config->region);

        if (!path) {
            g_set_error(error, MACHINE_ERROR, MACHINE_ERROR_FIRMWARE,
                        "%s: no %s ROM here: a file of %zu bytes with \"%s\" in its name",
                        config->firmware, DUMPS[rom].title, DUMPS[rom].size, DUMPS[rom].word);
            return false;
        }
        if (!(vic->roms[rom] = host_file_read(path, DUMPS[rom].size, error)))
            return false;
    }
    return folder != NULL;
}

bool vic_load_roms(Vic *vic, const MachineConfig *config, GError **error)
{
    bool is_japanese = config->region == MACHINE_REGION_JP;

    if (g_strcmp0(config->firmware, "cbios") == 0) {
        g_set_error(error, MACHINE_ERROR, MACHINE_ERROR_FIRMWARE,
                    "C-BIOS is for the MSX, not for the %s", config->model->title);
        return false;
    }
    if (config->firmware && !g_str_equal(config->firmware, "builtin"))
        return load_dumps(vic, config, error);

    vic->has_own_firmware = true;
    vic->roms[VIC_ROM_CHARACTERS] = vic_font_new(is_japanese);
    vic->roms[VIC_ROM_BASIC] = own_rom("basic");
    vic->roms[VIC_ROM_KERNAL] = own_rom(is_japanese ? "kernal-jp" : "kernal-intl");
    return true;
}
