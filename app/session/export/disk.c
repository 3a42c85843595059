#include "app/session/export/disk.h"

#include <string.h>

#include "app/session/files/file.h"
#include "emu/media/host_file.h"

/* The names that a disk can hold as they are. */
static GPtrArray *list_folder(const char *folder)
{
    GPtrArray *names = host_folder_list(folder);
    FatName unused;

    for (guint i = names->len; i-- > 0;)
        if (!fat_name_from_host(names->pdata[i], &unused))
            g_ptr_array_remove_index(names, i);
    return names;
}

/* Sources and other media are of no use to a running program. */
static bool is_data(const Project *project, const char *path)
{
    FileKind kind = file_kind_of(path, NULL);

    return host_file_mark(path).kind == HOST_FILE && !file_is_inside(path, project->main) &&
           kind != FILE_KIND_ASSEMBLER && kind != FILE_KIND_DISK && kind != FILE_KIND_TAPE;
}

static GBytes *add_file(DiskImage *disk, const char *source, const char *path, GError **error)
{
    g_autoptr(GBytes) contents = file_read(source, error);
    FatStamp stamp = fat_stamp_from_host(host_file_mark(source).seconds);

    if (!contents || !disk_image_put(disk, path, contents, stamp, error))
        return NULL;
    return g_steal_pointer(&contents);
}

static bool add_folder(DiskImage *disk, const Project *project, const char *folder,
                       const char *directory, GError **error)
{
    g_autoptr(GPtrArray) names = list_folder(folder);

    for (guint i = 0; i < names->len; i++) {
        g_autofree char *source = g_build_filename(folder, names->pdata[i], NULL);
        g_autofree char *path = g_build_filename(directory, names->pdata[i], NULL);

        if (host_file_mark(source).kind == HOST_DIRECTORY) {
            if (!add_folder(disk, project, source, path, error))
                return false;
        } else if (is_data(project, source)) {
            g_autoptr(GBytes) added = add_file(disk, source, path, error);
            if (!added)
                return false;
        }
    }
    return true;
}

DiskImage *export_new_disk(const Build *build, const char *name, GError **error)
{
    const Target *target = &build->target;

    if (target->disk && !g_file_test(target->disk, G_FILE_TEST_IS_DIR))
        return disk_image_load(target->disk, error);

    g_autoptr(DiskImage) disk = disk_image_new(name, FAT_MEDIA_720K, MAX(target->dos_version, 1));
    if (target->disk && !add_folder(disk, build->project, target->disk, "", error))
        return NULL;
    return g_steal_pointer(&disk);
}

/* Whether the text stands in the bytes, in any letter case, and not as the end of a longer name. */
static bool occurs(GBytes *bytes, const char *text, size_t length, bool needs_quotes)
{
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);

    for (size_t i = 0; i + length <= size; i++) {
        if (g_ascii_strncasecmp(data + i, text, length) != 0)
            continue;
        bool starts = i == 0 || !g_ascii_isalnum(data[i - 1]);
        bool is_quoted = i > 0 && (data[i - 1] == '"' || data[i - 1] == ':') &&
                         (i + length == size || data[i + length] == '"');
        if (needs_quotes ? is_quoted : starts)
            return true;
    }
    return false;
}

/* As in BASIC, or padded as in a file control block. A name without a dot could be any word. */
static bool is_named(GBytes *program, const char *name)
{
    FatName padded;

    if (!strchr(name, '.'))
        return occurs(program, name, strlen(name), true);
    fat_name_from_host(name, &padded);
    return occurs(program, name, strlen(name), false) ||
           occurs(program, (const char *)padded.bytes, FAT_NAME_SIZE, false);
}

bool export_add_named_files(DiskImage *disk, const Project *project, GBytes *program,
                            GError **error)
{
    g_autoptr(GPtrArray) names = list_folder(project->folder);

    for (guint i = 0; i < names->len; i++) {
        const char *name = names->pdata[i];
        g_autofree char *source = g_build_filename(project->folder, name, NULL);
        if (!is_data(project, source) || disk_image_find(disk, name) || !is_named(program, name))
            continue;

        g_autoptr(GBytes) added = add_file(disk, source, name, error);
        if (!added || !export_add_named_files(disk, project, added, error))
            return false;
    }
    return true;
}
