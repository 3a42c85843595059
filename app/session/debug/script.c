#include "app/session/debug/script.h"

#include <string.h>

#include "app/session/debug/script_steps.h"
#include "app/session/files/file.h"
#include "app/session/files/text_file.h"

typedef struct {
    Script *script;
    GPtrArray *problems;
    unsigned line;
    GArray *steps; /* being filled; NULL among the settings */
} Reader;

bool script_skip_word(const char **text, const char *word)
{
    size_t length = strlen(word);

    if (g_ascii_strncasecmp(*text, word, length) != 0)
        return false;
    const char *end = *text + length;
    if (*end && !g_ascii_isspace(*end))
        return false;
    *text = end + strspn(end, " \t");
    return true;
}

const char *script_cut_at_word(char *text, const char *word)
{
    for (size_t at = strlen(text); at-- > 0 && text[at] != '"';) {
        const char *rest = text + at + 1;
        if (g_ascii_isspace(text[at]) && script_skip_word(&rest, word) && *rest) {
            text[at] = '\0';
            g_strchomp(text);
            return rest;
        }
    }
    return NULL;
}

static void clear_step(void *step)
{
    g_free(((ScriptStep *)step)->text);
}

static void clear_test(void *test)
{
    g_free(((ScriptTest *)test)->name);
    g_array_unref(((ScriptTest *)test)->steps);
}

static GArray *steps_new(void)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(ScriptStep));

    g_array_set_clear_func(steps, clear_step);
    return steps;
}

static void add_step(GArray *steps, unsigned line, const char *text)
{
    ScriptStep step = {line, g_strdup(text)};

    g_array_append_val(steps, step);
}

static void complain(Reader *reader, const char *text)
{
    problems_add(reader->problems, PROBLEM_ERROR, reader->script->path, reader->line, text);
}

static void begin_test(Reader *reader, const char *name)
{
    ScriptTest test = {g_strdup(name), reader->line, reader->script->setup->len, steps_new()};

    if (!*name)
        complain(reader, "the test needs a name");
    g_array_append_val(reader->script->tests, test);
    reader->steps = test.steps;
}

char *script_resolve_path(const Script *script, const char *name)
{
    g_autofree char *folder = g_path_get_dirname(script->path);
    g_autofree char *bare = script_unquote(name, NULL);

    return file_path_from(folder, bare ? bare : name);
}

static void read_setting(Reader *reader, const char *text)
{
    Script *script = reader->script;
    g_autofree char *name = g_ascii_strdown(text, (gssize)strcspn(text, " \t"));
    g_autoptr(GError) error = NULL;

    script_skip_word(&text, name);
    g_autofree char *path = script_resolve_path(script, text);
    bool is_path = g_str_equal(name, "disk") || g_str_equal(name, "tape") ||
                   (g_str_equal(name, "firmware") && g_file_test(path, G_FILE_TEST_IS_DIR));
    if (g_str_equal(name, "program")) {
        g_free(script->program);
        script->program = g_steal_pointer(&path);
    } else if (script_step_is_known(name)) {
        complain(reader, "a step must come after a line 'test NAME' or 'setup'");
    } else if (!target_set(&script->target, name, is_path ? path : text, &error)) {
        complain(reader, error->message);
    }
}

static void cut_comment(char *line)
{
    bool in_string = false;

    for (char *next = line; *next; next++) {
        bool is_character = next > line && next[-1] == '\'' && next[1] == '\'';
        if (in_string && *next == '\\' && next[1]) {
            next++;
        } else if (*next == '"' && !is_character) {
            in_string = !in_string;
        } else if (*next == ';' && !in_string && !is_character) {
            *next = '\0';
            break;
        }
    }
}

static void read_line(Reader *reader, char *line)
{
    cut_comment(line);
    const char *text = g_strstrip(line);

    if (!*text || *text == '#')
        return;
    if (script_skip_word(&text, "test")) {
        begin_test(reader, text);
    } else if (g_ascii_strcasecmp(text, "setup") == 0) {
        reader->steps = reader->script->setup;
    } else if (!reader->steps) {
        read_setting(reader, text);
    } else if (script_step_is_known(text)) {
        add_step(reader->steps, reader->line, text);
    } else {
        complain(reader, "a step begins with run, press, hold, release, type, set, call or expect");
    }
}

/* The project that the script lies in, or the folder itself, or the one that `tests` is in. */
static char *default_program(const char *path)
{
    char *project = project_find_for_file(path);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);

    if (project)
        return project;
    return g_str_has_suffix(absolute, "/tests") ? g_path_get_dirname(absolute)
                                                : g_steal_pointer(&folder);
}

Script *script_load(const char *path, GHashTable *buffers, GPtrArray *problems)
{
    g_autoptr(GError) error = NULL;
    GBytes *unsaved = buffers ? g_hash_table_lookup(buffers, path) : NULL;
    g_autoptr(GBytes) stored = unsaved ? g_bytes_ref(unsaved) : file_read(path, &error);
    TextFormat format;
    g_autofree char *text = stored ? text_decode_short(path, stored, &format, &error) : NULL;

    if (!text) {
        problems_add_error(problems, error);
        return NULL;
    }

    g_autoptr(Script) script = g_new0(Script, 1);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    Reader reader = {script, problems, 0, NULL};
    guint problems_before = problems->len;

    script->path = g_strdup(path);
    script->program = default_program(path);
    script->setup = steps_new();
    script->tests = g_array_new(FALSE, FALSE, sizeof(ScriptTest));
    g_array_set_clear_func(script->tests, clear_test);
    while (lines[reader.line])
        read_line(&reader, lines[reader.line++]);
    if (script->tests->len == 0 && problems->len == problems_before)
        problems_add(problems, PROBLEM_ERROR, path, 0, "the script has no line 'test NAME'");
    return problems->len == problems_before ? g_steal_pointer(&script) : NULL;
}

void script_free(Script *script)
{
    g_free(script->path);
    g_free(script->program);
    target_clear(&script->target);
    g_array_unref(script->setup);
    g_array_unref(script->tests);
    g_free(script);
}

GPtrArray *script_find_all(const char *path)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);

    if (file_has_extension(path, SCRIPT_EXTENSION)) {
        g_ptr_array_add(paths, g_strdup(path));
    } else if (g_file_test(path, G_FILE_TEST_EXISTS)) {
        g_autofree char *folder =
            g_file_test(path, G_FILE_TEST_IS_DIR) ? g_strdup(path) : g_path_get_dirname(path);
        g_autofree char *tests = g_build_filename(folder, "tests", NULL);
        g_ptr_array_extend_and_steal(paths, file_list(folder, SCRIPT_EXTENSION));
        g_ptr_array_extend_and_steal(paths, file_list(tests, SCRIPT_EXTENSION));
    }
    return paths;
}
