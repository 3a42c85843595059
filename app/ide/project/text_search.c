/* Looks for text in every file below a folder. */
#include "app/ide/project/text_search.h"

#include "app/session/files/file.h"
#include "app/session/files/file_kind.h"
#include "app/session/files/text_file.h"

#include <glib/gstdio.h>

/* So that a lone file in a home folder does not start an endless search. */
enum { MAX_DEPTH = 6, MAX_FILES = 5000, MAX_FILE_SIZE = 8 << 20, MAX_MATCHES = 20000 };
enum { MAX_SHOWN_CHARACTERS = 200 };

typedef struct {
    char *folder;
    GRegex *pattern;
    GHashTable *buffers;
} Search;

static void free_search(gpointer data)
{
    Search *search = data;
    g_free(search->folder);
    g_regex_unref(search->pattern);
    g_hash_table_unref(search->buffers);
    g_free(search);
}

static void clear_match(gpointer data)
{
    TextMatch *match = data;
    g_free(match->path);
    g_free(match->text);
}

static void list_files(const char *folder, int depth, GHashTable *paths)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name;
         listing && g_hash_table_size(paths) < MAX_FILES && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        GStatBuf status;
        if (name[0] == '.' || g_stat(path, &status) != 0)
            continue;
        /* A link may lead back up, and be followed for ever. */
        if (S_ISDIR(status.st_mode) && depth < MAX_DEPTH &&
            !g_file_test(path, G_FILE_TEST_IS_SYMLINK))
            list_files(path, depth + 1, paths);
        else if (S_ISREG(status.st_mode) && status.st_size <= MAX_FILE_SIZE)
            g_hash_table_add(paths, g_steal_pointer(&path));
    }
}

static char *read_text(const Search *search, const char *path)
{
    const char *open_text = g_hash_table_lookup(search->buffers, path);
    if (open_text)
        return g_strdup(open_text);
    FileKind kind = file_kind_of(path, NULL);
    if (kind != FILE_KIND_UNKNOWN && kind != FILE_KIND_PROJECT && kind != FILE_KIND_ASSEMBLER &&
        kind != FILE_KIND_BASIC)
        return NULL;
    g_autoptr(GBytes) stored = file_read(path, NULL);
    return stored ? text_decode(path, stored, &(TextFormat){0}, NULL) : NULL;
}

static void search_text(const Search *search, const char *path, char *text, GArray *matches)
{
    for (int number = 1; *text && matches->len < MAX_MATCHES; number++) {
        char *line = text;
        text += strcspn(text, "\n");
        if (*text)
            *text++ = '\0';
        g_autoptr(GMatchInfo) found = NULL;
        int start = 0;
        if (!g_regex_match(search->pattern, line, 0, &found))
            continue;
        g_match_info_fetch_pos(found, 0, &start, NULL);
        TextMatch match = {
            g_strdup(path), number, (int)g_utf8_strlen(line, start) + 1,
            g_utf8_substring(line, 0, MIN(g_utf8_strlen(line, -1), MAX_SHOWN_CHARACTERS))};
        g_array_append_val(matches, match);
    }
}

static void run_search(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                       GCancellable *cancellable)
{
    const Search *search = data;
    g_autoptr(GHashTable) paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GList) open = g_hash_table_get_keys(search->buffers);
    list_files(search->folder, 0, paths);
    for (GList *path = open; path; path = path->next)
        g_hash_table_add(paths, g_strdup(path->data));

    g_autoptr(GList) sorted = g_list_sort(g_hash_table_get_keys(paths), (GCompareFunc)strcmp);
    GArray *matches = g_array_new(FALSE, FALSE, sizeof(TextMatch));
    g_array_set_clear_func(matches, clear_match);
    for (GList *path = sorted; path && !g_cancellable_is_cancelled(cancellable);
         path = path->next) {
        g_autofree char *text = read_text(search, path->data);
        if (text)
            search_text(search, path->data, text, matches);
    }
    g_task_return_pointer(task, matches, (GDestroyNotify)g_array_unref);
}

void text_search_async(const char *folder, const char *needle, GHashTable *buffers,
                       GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);
    g_autofree char *literal = g_regex_escape_string(needle, -1);
    g_autofree char *lower_case = g_utf8_strdown(needle, -1);
    Search *search = g_new(Search, 1);
    *search = (Search){
        g_strdup(folder),
        g_regex_new(literal, g_str_equal(needle, lower_case) ? G_REGEX_CASELESS : 0, 0, NULL),
        g_hash_table_ref(buffers),
    };
    g_task_set_task_data(task, search, free_search);
    g_task_run_in_thread(task, run_search);
}

GArray *text_search_finish(GAsyncResult *result)
{
    return g_task_propagate_pointer(G_TASK(result), NULL);
}
