/* "Who drew this?": the lines of the user's source behind a dot, a colour or a register. */
#include "app/session/graphics/authorship.h"

#include "app/session/debug/findings.h"
#include "app/session/graphics/rom_origin.h"

enum { MAX_MACRO_DEPTH = 8 };

typedef struct {
    AuthorRole role;
    VideoField field;
} Question;

static void clear_author(void *author)
{
    g_free(((Author *)author)->path);
}

static int compare_authors(gconstpointer one, gconstpointer other)
{
    uint32_t first = ((const Author *)one)->when, second = ((const Author *)other)->when;
    return (first < second) - (first > second);
}

static void add_author(GArray *authors, AuthorRole role, SourceLine line, uint32_t when)
{
    g_autofree char *path = line.path ? g_canonicalize_filename(line.path, NULL) : NULL;
    for (guint i = 0; i < authors->len; i++) {
        Author *known = &g_array_index(authors, Author, i);
        if (known->line == line.line && g_strcmp0(known->path, path) == 0) {
            known->when = MAX(known->when, when);
            return;
        }
    }
    Author author = {role, g_steal_pointer(&path), line.line, when};
    g_array_append_val(authors, author);
}

static void ask(Run *run, const Question *question, GArray *authors)
{
    VideoByte byte = question->field.byte;
    TrackerWrite write =
        tracker_last_write(debugger_tracker(run->debugger), byte.space, byte.address);
    SourceLine lines[MAX_MACRO_DEPTH];
    int depth = source_map_find_chain(run->sources, write.writer, lines, MAX_MACRO_DEPTH);
    int in_rom = rom_origin_of_write(run, byte);
    if (depth > 0)
        add_author(authors, question->role, lines[depth - 1], write.when);
    else if (in_rom != ROM_ORIGIN_NONE)
        add_author(authors, question->role, (SourceLine){NULL, in_rom}, write.when);

    const AsmResult *assembly;
    uint32_t offset;
    if (question->role == AUTHOR_WROTE &&
        findings_origin(run, byte.space, byte.address, &assembly, &offset) &&
        source_map_find(run->sources, write.origin, lines))
        add_author(authors, AUTHOR_DEFINED, lines[0], 0);
}

static GArray *ask_all(Player *player, const Question *questions, size_t count)
{
    GArray *authors = g_array_new(FALSE, FALSE, sizeof(Author));
    g_array_set_clear_func(authors, clear_author);
    Run *run = player_lock_run(player);
    for (size_t i = 0; run && i < count; i++) {
        if (questions[i].field.mask)
            ask(run, &questions[i], authors);
    }
    player_unlock(player);
    g_array_sort(authors, compare_authors);
    return authors;
}

GArray *authorship_of_dot(Player *player, const VideoScene *scene, const VideoDot *dot)
{
    Question questions[] = {
        {AUTHOR_WROTE, dot->value}, {AUTHOR_PLACED, dot->name}, {.role = AUTHOR_COLOURED}};
    /* A colour that the whole screen shares says nothing of who drew this part of it. */
    const VideoInk *ink = dot->ink_count ? &dot->inks[video_scene_field(scene, dot->value)] : NULL;
    if (ink && ink->kind == VIDEO_INK_OWN)
        questions[AUTHOR_COLOURED].field = ink->field;
    return ask_all(player, questions, G_N_ELEMENTS(questions));
}

GArray *authorship_of_byte(Player *player, VideoByte byte)
{
    Question question = {AUTHOR_WROTE, {byte, byte.space < MACHINE_SPACE_COUNT ? 0xFF : 0}};
    return ask_all(player, &question, 1);
}

GArray *authorship_of_palette_entry(Player *player, int entry)
{
    return authorship_of_byte(player, (VideoByte){MACHINE_SPACE_PALETTE, entry});
}
