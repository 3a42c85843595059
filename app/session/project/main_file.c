#include "app/session/project/main_file.h"

#include <string.h>

#include "app/session/files/file.h"
#include "app/session/files/file_kind.h"

/* So that opening a home folder by mistake is not a long wait. */
enum { MAX_DEPTH = 3, MAX_ENTRIES = 5000 };

typedef struct {
    char *path;
    char *name; /* without its folder, in lower case */
    FileKind kind;
    int depth;
    bool starts_program;
    bool is_included;
    GPtrArray *included_names;
} Candidate;

typedef struct {
    GPtrArray *candidates;
    GRegex *include;
    GRegex *program_start;
    int entries_seen;
} Search;

static void free_candidate(void *data)
{
    Candidate *candidate = data;

    g_free(candidate->path);
    g_free(candidate->name);
    g_ptr_array_unref(candidate->included_names);
    g_free(candidate);
}

static void scan_source(const Search *search, Candidate *candidate, GBytes *contents)
{
    gsize size;
    const char *text = g_bytes_get_data(contents, &size);
    g_autoptr(GMatchInfo) match = NULL;

    candidate->starts_program =
        g_regex_match_full(search->program_start, text, size, 0, 0, NULL, NULL);
    for (g_regex_match_full(search->include, text, size, 0, 0, &match, NULL);
         g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 1);
        g_ptr_array_add(candidate->included_names, g_ascii_strdown(name, -1));
    }
}

static void consider(Search *search, const char *path, const char *name, int depth)
{
    FileKind kind = file_kind_of(path, NULL);

    if (kind != FILE_KIND_ASSEMBLER && kind != FILE_KIND_BASIC && !file_has_extension(path, ".asc"))
        return;
    g_autoptr(GBytes) contents = file_read(path, NULL);
    if (!contents || g_bytes_get_size(contents) == 0)
        return;

    Candidate *candidate = g_new(Candidate, 1);
    *candidate = (Candidate){
        .path = g_strdup(path),
        .name = g_ascii_strdown(name, -1),
        .kind = file_kind_of(path, contents),
        .depth = depth,
        .included_names = g_ptr_array_new_with_free_func(g_free),
    };
    if (candidate->kind == FILE_KIND_ASSEMBLER)
        scan_source(search, candidate, contents);
    g_ptr_array_add(search->candidates, candidate);
}

static void collect(Search *search, const char *folder, int depth)
{
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);

    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        if (name[0] == '.' || ++search->entries_seen > MAX_ENTRIES)
            continue;
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (!g_file_test(path, G_FILE_TEST_IS_DIR))
            consider(search, path, name, depth);
        else if (depth < MAX_DEPTH)
            collect(search, path, depth + 1);
    }
}

/* How many of the files it reaches through its includes, itself among them. */
static int count_reached(GHashTable *by_name, Candidate *candidate, GHashTable *reached)
{
    if (!g_hash_table_add(reached, candidate))
        return 0;

    int count = 1;
    for (guint i = 0; i < candidate->included_names->len; i++) {
        Candidate *included = g_hash_table_lookup(by_name, candidate->included_names->pdata[i]);
        if (included && included != candidate) {
            included->is_included = true;
            count += count_reached(by_name, included, reached);
        }
    }
    return count;
}

static int score(const Candidate *candidate, int reached)
{
    bool is_named_main = strstr(candidate->name, "main") || strstr(candidate->name, "autoexec");

    if (candidate->is_included)
        return 0;
    return 16 * reached + 8 * is_named_main + 4 * candidate->starts_program + MAX_DEPTH -
           candidate->depth;
}

static int compare_paths(const void *first, const void *second)
{
    return strcmp((*(Candidate *const *)first)->path, (*(Candidate *const *)second)->path);
}

char *main_file_find(const char *folder)
{
    GRegexCompileFlags flags = G_REGEX_CASELESS | G_REGEX_MULTILINE | G_REGEX_RAW;
    g_autoptr(GPtrArray) candidates = g_ptr_array_new_with_free_func(free_candidate);
    g_autoptr(GRegex) include = g_regex_new(
        "^[^;\\n]*?\\binclude[ \\t]+[\"'<]?(?:[^\"'>\\n;]*[/\\\\])?([^\"'>\\s;]+)", flags, 0, NULL);
    g_autoptr(GRegex) program_start =
        g_regex_new("^[ \\t]*\\.?(org|format|rom|megarom|output|fname|defpage)\\b", flags, 0, NULL);
    g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);

    collect(&(Search){candidates, include, program_start, 0}, folder, 0);
    g_ptr_array_sort(candidates, compare_paths);
    for (guint i = 0; i < candidates->len; i++)
        g_hash_table_insert(by_name, ((Candidate *)candidates->pdata[i])->name,
                            candidates->pdata[i]);

    g_autofree int *reached = g_new(int, candidates->len);
    for (guint i = 0; i < candidates->len; i++) {
        g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
        reached[i] = count_reached(by_name, candidates->pdata[i], seen);
    }

    const Candidate *best = NULL;
    int best_score = -1;
    for (guint i = 0; i < candidates->len; i++) {
        int points = score(candidates->pdata[i], reached[i]);
        if (points > best_score) {
            best = candidates->pdata[i];
            best_score = points;
        }
    }
    return best ? g_strdup(best->path) : NULL;
}
