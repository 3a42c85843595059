#include "app/session/files/file.h"

#include <stdlib.h>
#include <string.h>

#include "app/session/files/disk_path.h"
#include "emu/media/host_file.h"

GBytes *file_read(const char *path, GError **error)
{
    g_autofree char *image = disk_path_find_image(path);

    return image ? disk_path_read(image, path, error)
                 : host_file_read(path, FILE_SIZE_LIMIT, error);
}

bool file_write(const char *path, GBytes *contents, GError **error)
{
    g_autofree char *image = disk_path_find_image(path);

    if (image)
        return disk_path_write(image, path, contents, error);
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return host_file_write_in_place(path, contents, error);
    return host_file_write(path, contents, error);
}

static const char *extension_of(const char *path)
{
    const char *slash = strrchr(path, G_DIR_SEPARATOR);
    const char *dot = strrchr(slash ? slash + 1 : path, '.');

    return dot ? dot : path + strlen(path);
}

bool file_has_extension(const char *path, const char *extension)
{
    return g_ascii_strcasecmp(extension_of(path), extension) == 0;
}

char *file_with_extension(const char *path, const char *extension)
{
    return g_strdup_printf("%.*s%s", (int)(extension_of(path) - path), path, extension);
}

/* Follows the links in as much of the path as exists. */
static char *resolve(const char *path)
{
    char *resolved = realpath(path, NULL);
    g_autofree char *parent = g_path_get_dirname(path);

    if (resolved || g_str_equal(parent, path))
        return resolved ? resolved : g_strdup(path);

    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *resolved_parent = resolve(parent);
    return g_canonicalize_filename(name, resolved_parent);
}

bool file_is_inside(const char *path, const char *folder)
{
    g_autofree char *inner = resolve(path);
    g_autofree char *outer = resolve(folder);
    size_t length = strlen(outer);

    return g_str_has_prefix(inner, outer) &&
           (inner[length] == '\0' || inner[length] == G_DIR_SEPARATOR || length == 1);
}

static char *join(const char *folder, const char *name)
{
    return g_str_equal(folder, ".") ? g_strdup(name) : g_build_filename(folder, name, NULL);
}

char *file_path_from(const char *folder, const char *given)
{
    g_autofree char *path = g_strdelimit(g_strdup(given), "\\", G_DIR_SEPARATOR);

    return g_path_is_absolute(path) ? g_steal_pointer(&path) : join(folder, path);
}

GPtrArray *file_list(const char *folder, const char *extension)
{
    g_autoptr(GPtrArray) names = host_folder_list(folder);
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < names->len; i++)
        if (file_has_extension(names->pdata[i], extension))
            g_ptr_array_add(paths, join(folder, names->pdata[i]));
    return paths;
}
