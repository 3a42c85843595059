/* The window's kinds of path. */
#include "app/ide/shell/paths.h"

#include <gio/gio.h>
#include <string.h>

#include "app/session/files/file.h"

#define RESOURCE_SCHEME "resource://"

bool ide_path_is_built_in(const char *path)
{
    return g_str_has_prefix(path, RESOURCE_SCHEME);
}

GBytes *ide_path_read(const char *path, GError **error)
{
    return ide_path_is_built_in(path)
               ? g_resources_lookup_data(path + strlen(RESOURCE_SCHEME), 0, error)
               : file_read(path, error);
}

char *ide_dup_untitled_folder(void)
{
    return g_build_filename(g_get_user_cache_dir(), "kumiki", "untitled", NULL);
}

bool ide_path_is_untitled(const char *path)
{
    g_autofree char *folder = ide_dup_untitled_folder();

    return file_is_inside(path, folder);
}

char *ide_dup_display_path(const char *path)
{
    const char *home = g_get_home_dir();
    size_t length = strlen(home);
    bool in_home = g_str_has_prefix(path, home) && (path[length] == '/' || path[length] == '\0');
    g_autofree char *shown = in_home ? g_strconcat("~", path + length, NULL) : g_strdup(path);
    return g_filename_display_name(shown);
}

char *ide_format_place(const char *path, unsigned line)
{
    g_autofree char *name = path ? g_filename_display_basename(path) : NULL;

    return name ? g_strdup_printf("%s:%u", name, line) : g_strdup("");
}
