#include "app/session/project/examples.h"

#include <gio/gio.h>

#include "app/session/error.h"
#include "app/session/files/file.h"
#include "app/session/project/project.h"
#include "emu/media/host_file.h"

#define EXAMPLES "/org/kumiki/examples/"

static void free_example(void *data)
{
    Example *example = data;

    g_free(example->name);
    g_free(example->title);
    g_free(example->description);
    g_free(example->machine);
    g_free(example->language);
    g_free(example);
}

GPtrArray *examples_list(void)
{
    GPtrArray *examples = g_ptr_array_new_with_free_func(free_example);
    g_autoptr(GBytes) text = g_resources_lookup_data(EXAMPLES "index.ini", 0, NULL);
    g_autoptr(GKeyFile) index = g_key_file_new();

    g_key_file_load_from_bytes(index, text, G_KEY_FILE_NONE, NULL);
    g_auto(GStrv) names = g_key_file_get_groups(index, NULL);
    for (char **name = names; *name; name++) {
        Example *example = g_new(Example, 1);
        *example = (Example){
            .name = g_strdup(*name),
            .title = g_key_file_get_locale_string(index, *name, "title", NULL, NULL),
            .description = g_key_file_get_locale_string(index, *name, "description", NULL, NULL),
            .machine = g_key_file_get_string(index, *name, "machine", NULL),
            .language = g_key_file_get_string(index, *name, "language", NULL),
            .is_template = g_key_file_get_boolean(index, *name, "template", NULL),
        };
        g_ptr_array_add(examples, example);
    }
    return examples;
}

static bool check_name(const char *name, GError **error)
{
    g_autoptr(GPtrArray) examples = examples_list();
    g_autoptr(GString) names = g_string_new(NULL);

    for (guint i = 0; i < examples->len; i++) {
        const Example *example = examples->pdata[i];
        if (g_str_equal(name, example->name))
            return true;
        g_string_append_printf(names, "%s%s", i ? ", " : "", example->name);
    }
    session_fail(error, "unknown template \"%s\"; choose from %s", name, names->str);
    return false;
}

static bool make_empty_folder(const char *folder, GError **error)
{
    if (g_mkdir_with_parents(folder, 0777) != 0)
        return host_file_fail(folder, error);

    g_autoptr(GPtrArray) names = host_folder_list(folder);
    if (names->len > 0)
        g_set_error(error, SESSION_ERROR, SESSION_ERROR_FILE,
                    "%s: the folder is not empty; choose a new one", folder);
    return names->len == 0;
}

char *examples_copy(const char *name, const char *folder, GError **error)
{
    if (!check_name(name, error) || !make_empty_folder(folder, error))
        return NULL;

    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    g_autofree char *folder_name = g_path_get_basename(absolute);
    g_autofree char *project_name = g_strconcat(folder_name, PROJECT_EXTENSION, NULL);
    g_autofree char *source = g_strconcat(EXAMPLES, name, "/", NULL);
    g_auto(GStrv) files = g_resources_enumerate_children(source, 0, NULL);

    for (char **file = files; *file; file++) {
        bool is_project = file_has_extension(*file, PROJECT_EXTENSION);
        g_autofree char *from = g_strconcat(source, *file, NULL);
        g_autofree char *to = g_build_filename(folder, is_project ? project_name : *file, NULL);
        g_autoptr(GBytes) contents = g_resources_lookup_data(from, 0, NULL);
        if (!file_write(to, contents, error))
            return NULL;
    }
    return g_build_filename(folder, project_name, NULL);
}
