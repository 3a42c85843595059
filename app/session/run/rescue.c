#include "app/session/run/rescue.h"

#include "emu/media/host_file.h"

enum { FOLDER_COUNT = 2 };

/* A full disk is often the home folder's too. The second is in memory, and lasts until logging out.
 */
static char *folder_path(int index)
{
    return g_build_filename(index == 0 ? g_get_user_state_dir() : g_get_user_runtime_dir(),
                            "kumiki", "rescued", NULL);
}

/* The copy's path, or NULL. */
static char *keep_copy(const UnsavedFile *file)
{
    g_autofree char *name = g_path_get_basename(file->path);
    char *copy = NULL;

    for (int i = 0; i < FOLDER_COUNT && !copy; i++) {
        g_autofree char *folder = folder_path(i);
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_mkdir_with_parents(folder, 0700);
        copy = host_file_write_new(path, file->contents, NULL);
    }
    return copy;
}

bool rescue_save_media(Machine *machine, GError **error)
{
    g_autoptr(GPtrArray) unsaved = unsaved_files_new();
    g_autoptr(GError) failure = NULL;

    if (machine_save_media(machine, unsaved, &failure))
        return true;

    g_autoptr(GString) kept = g_string_new(NULL);
    g_autoptr(GString) lost = g_string_new(NULL);
    for (guint i = 0; i < unsaved->len; i++) {
        const UnsavedFile *file = unsaved->pdata[i];
        g_autofree char *copy = keep_copy(file);
        if (copy)
            g_string_append_printf(kept, "%s%s", kept->len ? ", " : "; kept instead as ", copy);
        else
            g_string_append_printf(
                lost, "%s%s", lost->len ? ", " : "; no copy could be kept either of ", file->path);
    }
    g_set_error(error, failure->domain, failure->code, "%s%s%s", failure->message, kept->str,
                lost->str);
    return false;
}

char *rescue_find_folder(void)
{
    for (int i = 0; i < FOLDER_COUNT; i++) {
        g_autofree char *folder = folder_path(i);
        g_autoptr(GPtrArray) names = host_folder_list(folder);
        if (names->len > 0)
            return g_steal_pointer(&folder);
    }
    return NULL;
}
