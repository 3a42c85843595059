/* Breakpoints as a key file, with a group for each. */
#include "app/ide/debugger/stop_store.h"

#include <glib/gstdio.h>

#include "app/session/files/file.h"

#define HEADER_GROUP "Breakpoints"

enum { FORMAT_VERSION = 1 };

static char *dup_store_path(const char *program)
{
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA1, program, -1);
    g_autofree char *name = g_strconcat(digest, ".ini", NULL);

    return g_build_filename(g_get_user_state_dir(), "kumiki", "breakpoints", name, NULL);
}

static GKeyFile *read_store(const char *path)
{
    GKeyFile *file = g_key_file_new();

    g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL);
    return file;
}

/* A file is kept as a URI, since its name need not be UTF-8. */
static StopPoint *read_point(GKeyFile *file, const char *group)
{
    g_autofree char *place = g_key_file_get_string(file, group, "place", NULL);
    g_autofree char *uri = g_key_file_get_string(file, group, "file", NULL);
    g_autofree char *path = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
    int line = g_key_file_get_integer(file, group, "line", NULL);

    if (!place && (!path || line < 1))
        return NULL;
    StopPoint *point = place ? stop_point_parse(place) : stop_point_new_at_line(path, line);
    g_free(point->condition);
    point->condition = g_key_file_get_string(file, group, "condition", NULL);
    point->enabled = g_key_file_get_boolean(file, group, "enabled", NULL);
    return point;
}

GPtrArray *ide_stop_store_load(const char *program)
{
    g_autofree char *path = dup_store_path(program);
    g_autoptr(GKeyFile) file = read_store(path);
    g_auto(GStrv) groups = g_key_file_get_groups(file, NULL);
    GPtrArray *points = stop_points_new();

    for (char **group = groups; *group; group++) {
        StopPoint *point = read_point(file, *group);
        if (point)
            g_ptr_array_add(points, point);
    }
    return points;
}

static void write_point(GKeyFile *file, const char *group, const StopPoint *point)
{
    bool is_at_line = point->kind == STOP_AT_LINE;
    g_autofree char *place =
        is_at_line ? g_filename_to_uri(point->where, NULL, NULL) : stop_point_describe(point);

    if (!place)
        return; /* in a built-in source, whose lines another version may move */
    g_key_file_set_string(file, group, is_at_line ? "file" : "place", place);
    if (is_at_line)
        g_key_file_set_integer(file, group, "line", (int)point->line);
    if (point->condition)
        g_key_file_set_string(file, group, "condition", point->condition);
    g_key_file_set_boolean(file, group, "enabled", point->enabled);
}

bool ide_stop_store_save(const char *program, const GPtrArray *points, GError **error)
{
    g_autofree char *path = dup_store_path(program);
    g_autoptr(GKeyFile) old = read_store(path);

    if (g_key_file_get_integer(old, HEADER_GROUP, "format", NULL) > FORMAT_VERSION)
        return true;
    if (points->len == 0) {
        g_unlink(path);
        return true;
    }

    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_integer(file, HEADER_GROUP, "format", FORMAT_VERSION);
    for (guint i = 0; i < points->len; i++) {
        g_autofree char *group = g_strdup_printf("%u", i + 1);
        write_point(file, group, points->pdata[i]);
    }

    g_autofree char *folder = g_path_get_dirname(path);
    char *text = g_key_file_to_data(file, NULL, NULL);
    g_autoptr(GBytes) stored = g_bytes_new_take(text, strlen(text));
    g_mkdir_with_parents(folder, 0700);
    return file_write(path, stored, error);
}
