#include "app/session/project/project.h"

#include <string.h>

#include "app/session/error.h"
#include "app/session/files/file.h"
#include "app/session/files/text_file.h"
#include "app/session/project/main_file.h"

/* A project's sources rarely lie deeper than this below its key file. */
enum { FOLDERS_SEARCHED_UPWARDS = 3 };
/* What the directory of a disk holds. */
enum { MOST_BINARIES = 112 };

static void clear_binary(void *data)
{
    ProjectBinary *binary = data;

    g_free(binary->name);
    g_free(binary->source);
}

static void clear_project(void *data)
{
    Project *project = data;

    g_free(project->path);
    g_free(project->folder);
    g_free(project->name);
    g_free(project->main);
    g_free(project->output);
    target_clear(&project->target);
    g_strfreev(project->include_dirs);
    g_strfreev(project->defines);
    g_strfreev(project->modules);
    g_strfreev(project->disabled_warnings);
    g_array_unref(project->binaries);
    g_free(project->command);
    g_free(project->symbols);
}

Project *project_ref(Project *project)
{
    return g_atomic_rc_box_acquire(project);
}

void project_unref(Project *project)
{
    g_atomic_rc_box_release_full(project, clear_project);
}

static Project *new_named_after(const char *path)
{
    Project *project = g_atomic_rc_box_new0(Project);
    g_autofree char *file_name = g_filename_display_basename(path);

    project->folder = g_path_get_dirname(path);
    project->name = file_with_extension(file_name, "");
    project->binaries = g_array_new(FALSE, FALSE, sizeof(ProjectBinary));
    g_array_set_clear_func(project->binaries, clear_binary);
    return project;
}

Project *project_new_lone(const char *path)
{
    Project *project = new_named_after(path);

    project->main = g_strdup(path);
    return project;
}

Project *project_new_empty(void)
{
    return new_named_after("BASIC");
}

/* Opening someone else's project must not let it write anywhere else. */
static char *writable_path_in(const Project *project, const char *value, GError **error)
{
    g_autofree char *path = file_path_from(project->folder, value);

    if (!file_is_inside(path, project->folder)) {
        session_fail(error, "\"%s\" is outside the project's folder", value);
        return NULL;
    }
    return g_steal_pointer(&path);
}

/* With a project, the items are paths. */
static char **split_list(const char *value, const Project *project)
{
    g_auto(GStrv) items = g_strsplit(value, ";", -1);
    g_autoptr(GStrvBuilder) list = g_strv_builder_new();

    for (char **item = items; *item; item++) {
        if (!*g_strstrip(*item))
            continue;
        g_autofree char *path = project ? file_path_from(project->folder, *item) : NULL;
        g_strv_builder_add(list, path ? path : *item);
    }
    return g_strv_builder_end(list);
}

static bool refuse_key(GError **error, const char *choices)
{
    return session_fail(error, "unknown setting; choose from %s", choices);
}

static bool read_project_key(Project *project, const char *key, const char *value, GError **error)
{
    if (g_str_equal(key, "main"))
        project->main = file_path_from(project->folder, value);
    else if (g_str_equal(key, "output"))
        return (project->output = writable_path_in(project, value, error)) != NULL;
    else if (g_str_equal(key, "command"))
        project->command = g_strdup(value);
    else if (g_str_equal(key, "symbols"))
        project->symbols = file_path_from(project->folder, value);
    else if (!g_str_equal(key, "version"))
        return refuse_key(error, "version, main, output, command, symbols");
    return true;
}

static bool read_run_key(Project *project, const char *key, const char *value, GError **error)
{
    g_autofree char *path = NULL;

    if (g_str_equal(key, "disk") || g_str_equal(key, "tape")) {
        if (!(path = writable_path_in(project, value, error)))
            return false;
    } else if (g_str_equal(key, "firmware")) {
        bool is_name = !g_ascii_strcasecmp(value, "builtin") || !g_ascii_strcasecmp(value, "cbios");
        path = is_name ? g_ascii_strdown(value, -1) : file_path_from(project->folder, value);
    }
    return target_set(&project->target, key, path ? path : value, error);
}

static bool read_assembler_key(Project *project, const char *key, const char *value, GError **error)
{
    bool is_known = true;

    if (g_str_equal(key, "dialect"))
        is_known = asm_dialect_parse(value, &project->dialect);
    else if (g_str_equal(key, "cpu"))
        is_known = asm_cpu_parse(value, &project->cpu);
    else if (g_str_equal(key, "format"))
        is_known = asm_format_parse(value, &project->format);
    else if (g_str_equal(key, "include"))
        project->include_dirs = split_list(value, project);
    else if (g_str_equal(key, "modules"))
        project->modules = split_list(value, project);
    else if (g_str_equal(key, "define"))
        project->defines = split_list(value, NULL);
    else if (g_str_equal(key, "no-warn"))
        project->disabled_warnings = split_list(value, NULL);
    else
        return refuse_key(error, "dialect, cpu, format, include, modules, define, no-warn");
    return is_known || session_fail(error, "unknown %s \"%s\"", key, value);
}

static bool read_binaries_key(Project *project, const char *key, const char *value, GError **error)
{
    if (!g_regex_match_simple("^[\\w-]{1,8}(\\.[\\w-]{1,3})?$", key, G_REGEX_RAW, 0))
        return session_fail(error,
                            "a file on a disk has a name of up to 8 and 3 letters, as CODE.BIN");
    if (project->binaries->len == MOST_BINARIES)
        return session_fail(error, "a project may have at most %d binaries", MOST_BINARIES);

    ProjectBinary binary = {g_ascii_strup(key, -1), file_path_from(project->folder, value)};
    g_array_append_val(project->binaries, binary);
    return true;
}

typedef bool (*KeyReader)(Project *project, const char *key, const char *value, GError **error);

static KeyReader find_reader(const char *group)
{
    static const struct {
        const char *name;
        KeyReader read;
    } groups[] = {
        {"project", read_project_key},
        {"run", read_run_key},
        {"assembler", read_assembler_key},
        {"binaries", read_binaries_key},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(groups); i++)
        if (g_ascii_strcasecmp(group, groups[i].name) == 0)
            return groups[i].read;
    return NULL;
}

/* How the file spells a name, which may be in any letter case. It frees `names`. */
static char *spelling_among(char **names, const char *name)
{
    g_auto(GStrv) owned = names;

    for (; names && *names; names++)
        if (g_ascii_strcasecmp(*names, name) == 0)
            return g_strdup(*names);
    return g_strdup(name);
}

static char *spell_group(GKeyFile *keys, const char *group)
{
    return spelling_among(g_key_file_get_groups(keys, NULL), group);
}

static char *spell_key(GKeyFile *keys, const char *group, const char *key)
{
    return spelling_among(g_key_file_get_keys(keys, group, NULL, NULL), key);
}

/* Without quotes around it or a comment after it, but otherwise raw: a backslash in a path is no
 * escape. What goes to a shell or a program is taken whole. NULL if there is no such key. */
static char *get_value(GKeyFile *keys, const char *group, const char *key)
{
    g_autofree char *value = g_key_file_get_value(keys, group, key, NULL);

    if (!value)
        return NULL;
    g_strstrip(value);
    if (g_ascii_strcasecmp(key, "command") == 0 || g_ascii_strcasecmp(key, "arguments") == 0)
        return g_steal_pointer(&value);

    char *quote = *value == '"' || *value == '\'' ? strchr(value + 1, *value) : NULL;
    for (char *mark = quote ? quote : value; (mark = strchr(mark, '#')); mark++) {
        if (mark > value && g_ascii_isspace(mark[-1]) && g_ascii_isspace(mark[1])) {
            *mark = '\0';
            break;
        }
    }
    g_strchomp(value);
    return quote && !quote[1] ? g_strndup(value + 1, quote - value - 1) : g_steal_pointer(&value);
}

static bool check_version(GKeyFile *keys, GError **error)
{
    g_autofree char *group = spell_group(keys, "project");
    g_autofree char *key = spell_key(keys, group, "version");
    g_autofree char *text = get_value(keys, group, key);
    guint64 version = PROJECT_FORMAT_VERSION;

    if (text && !g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT, &version, NULL))
        return session_fail(error, "the version \"%s\" is not a number", text);
    return version <= PROJECT_FORMAT_VERSION ||
           session_fail(error, "it has format %s, which needs a newer Kumiki", text);
}

static bool read_group(Project *project, GKeyFile *keys, const char *group, GError **error)
{
    KeyReader read = find_reader(group);
    g_auto(GStrv) names = g_key_file_get_keys(keys, group, NULL, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    if (!read)
        return session_fail(
            error, "unknown group [%s]; choose from project, run, assembler, binaries", group);
    for (char **name = names; *name; name++) {
        g_autofree char *value = get_value(keys, group, *name);
        char *key = g_ascii_strdown(*name, -1);
        if (!g_hash_table_add(seen, key))
            return session_fail(error, "[%s] %s is given twice", group, *name);
        if (*value && !read(project, key, value, error)) {
            g_prefix_error(error, "[%s] %s: ", group, *name);
            return false;
        }
    }
    return true;
}

static bool read_groups(Project *project, GKeyFile *keys, GError **error)
{
    g_auto(GStrv) groups = g_key_file_get_groups(keys, NULL);

    for (char **group = groups; *group; group++) {
        for (char **earlier = groups; earlier < group; earlier++)
            if (g_ascii_strcasecmp(*earlier, *group) == 0)
                return session_fail(error, "[%s] is given twice", *group);
        if (!read_group(project, keys, *group, error))
            return false;
    }
    return project->main ||
           session_fail(error, "it names no program; add main=FILE under [project]");
}

static Project *project_from_keys(const char *path, GKeyFile *keys, GError **error)
{
    g_autoptr(Project) project = new_named_after(path);

    project->path = g_strdup(path);
    if (!check_version(keys, error) || !read_groups(project, keys, error)) {
        g_prefix_error(error, "%s: ", path);
        return NULL;
    }
    return g_steal_pointer(&project);
}

static GKeyFile *load_keys(const char *path, TextFormat *format, GError **error)
{
    g_autoptr(GBytes) stored = file_read(path, error);
    g_autofree char *text = stored ? text_decode_short(path, stored, format, error) : NULL;
    g_autoptr(GKeyFile) keys = g_key_file_new();

    if (!text)
        return NULL;
    if (!g_key_file_load_from_data(keys, text, -1, G_KEY_FILE_KEEP_COMMENTS, error)) {
        g_prefix_error(error, "%s: ", path);
        return NULL;
    }
    return g_steal_pointer(&keys);
}

static Project *open_key_file(const char *path, GError **error)
{
    TextFormat format;
    g_autoptr(GKeyFile) keys = load_keys(path, &format, error);

    return keys ? project_from_keys(path, keys, error) : NULL;
}

static Project *open_folder(const char *folder, GError **error)
{
    g_autoptr(GPtrArray) paths = file_list(folder, PROJECT_EXTENSION);

    if (paths->len == 1)
        return open_key_file(paths->pdata[0], error);
    if (paths->len > 1) {
        session_fail(error, "%s: it holds %u projects; name one of them", folder, paths->len);
        return NULL;
    }

    g_autofree char *main = main_file_find(folder);
    if (!main) {
        session_fail(error, "%s: it holds no project and no source file", folder);
        return NULL;
    }
    Project *project = project_new_lone(main);
    g_free(project->folder);
    project->folder = g_strdup(folder);
    return project;
}

Project *project_open(const char *path, GError **error)
{
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return open_folder(path, error);
    if (file_has_extension(path, PROJECT_EXTENSION))
        return open_key_file(path, error);
    return project_new_lone(path);
}

char *project_find_for_file(const char *path)
{
    g_autofree char *folder = g_canonicalize_filename(path, NULL);

    for (int level = 0; level <= FOLDERS_SEARCHED_UPWARDS; level++) {
        char *parent = g_path_get_dirname(folder);
        g_free(folder);
        folder = parent;

        g_autoptr(GPtrArray) paths = file_list(folder, PROJECT_EXTENSION);
        if (paths->len > 0)
            return paths->len == 1 ? g_strdup(paths->pdata[0]) : NULL;
    }
    return NULL;
}

Project *project_with_setting(const Project *project, const char *group, const char *key,
                              const char *value, GError **error)
{
    TextFormat format;
    g_autoptr(GKeyFile) keys = load_keys(project->path, &format, error);

    if (!keys)
        return NULL;
    g_autofree char *its_group = spell_group(keys, group);
    g_autofree char *its_key = spell_key(keys, its_group, key);
    if (value)
        g_key_file_set_value(keys, its_group, its_key, value);
    else
        g_key_file_remove_key(keys, its_group, its_key, NULL);

    g_autoptr(Project) changed = project_from_keys(project->path, keys, error);
    if (!changed)
        return NULL;
    g_autofree char *text = g_key_file_to_data(keys, NULL, NULL);
    g_autoptr(GBytes) stored = text_encode(project->path, text, &format, error);
    return stored && file_write(project->path, stored, error) ? g_steal_pointer(&changed) : NULL;
}
