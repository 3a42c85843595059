/* Carries edited graphics back to the source that they came from. */
#include "app/session/graphics/write_back.h"

#include "app/session/debug/findings.h"
#include "app/session/files/file.h"
#include "app/session/files/text_file.h"
#include "app/session/graphics/data_literals.h"
#include "app/session/graphics/rom_origin.h"

enum {
    PAIRS = 1 << 16,
    NOWHERE = -1,
    EDGE_REACH = 64,
    MATCH_REACH = 1024,
    /* A stretch is no accident if it has this many bytes and different values other than zero. */
    LONG_STRETCH = 8,
    LONG_STRETCH_VALUES = 2,
    SHORT_STRETCH = 4,
    SHORT_STRETCH_VALUES = 3,
};

/* One file's share of the program's data. */
typedef struct {
    char *path;
    char *text;
    GArray *literals; /* of `text` */
    GBytes *bytes;
    int first, count; /* in Search.values */
} Source;

typedef struct {
    Run *run;
    const VideoScene *scene;
    WriteBackTextFunc get_text;
    void *data;
    GHashTable *changes; /* from a byte's key to its VideoChange */
    GPtrArray *sources;
    const Source *program; /* one of them, if the program has no source */
    GArray *values; /* int16_t: the data of all the sources, with DATA_NO_VALUE around each */
    /* For each pair of values the last place that has it, and for each place the one before. */
    int *last_place;
    int *earlier_place;
    GHashTable *origins; /* from a place to the VideoChange that goes there */
    GHashTable *placed;  /* from a VideoChange to its place */
} Search;

/* Bytes from `before` back to `after` onward equal the data around `place`. */
typedef struct {
    int place, before, after;
    int weight; /* how many of them are not zero */
} Match;

static void source_free(gpointer data)
{
    Source *source = data;
    g_free(source->path);
    g_free(source->text);
    g_clear_pointer(&source->literals, g_array_unref);
    g_clear_pointer(&source->bytes, g_bytes_unref);
    g_free(source);
}

static void add_value(Search *search, int16_t value)
{
    g_array_append_val(search->values, value);
}

static int value_at(const Search *search, int place)
{
    return g_array_index(search->values, int16_t, place);
}

static const Source *find_source(const Search *search, const char *path)
{
    for (guint i = 0; i < search->sources->len; i++) {
        const Source *source = search->sources->pdata[i];
        if (g_str_equal(source->path, path))
            return source;
    }
    return NULL;
}

/* NULL if it is there already. */
static Source *add_source(Search *search, const char *path)
{
    if (find_source(search, path))
        return NULL;
    Source *source = g_new0(Source, 1);
    source->path = g_strdup(path);
    source->first = (int)search->values->len;
    g_ptr_array_add(search->sources, source);
    return source;
}

static char *read_text(const Search *search, const char *path)
{
    const char *open = search->get_text ? search->get_text(path, search->data) : NULL;
    if (open)
        return g_strdup(open);
    g_autoptr(GBytes) stored = file_read(path, NULL);
    TextFormat format;
    return stored ? text_decode(path, stored, &format, NULL) : NULL;
}

static void add_text(Search *search, const char *path, DataSyntax syntax)
{
    Source *source = add_source(search, path);
    if (source)
        source->text = read_text(search, path);
    if (!source || !source->text)
        return;
    source->literals = data_literals_find(source->text, syntax);
    if (syntax == DATA_SYNTAX_BASIC) {
        g_autoptr(GArray) as_hex = data_literals_find(source->text, DATA_SYNTAX_BASIC_HEX);
        g_array_append_vals(source->literals, &(DataLiteral){.value = DATA_NO_VALUE}, 1);
        g_array_append_vals(source->literals, as_hex->data, as_hex->len);
    }
    source->count = (int)source->literals->len;
    for (int i = 0; i < source->count; i++)
        add_value(search, g_array_index(source->literals, DataLiteral, i).value);
    add_value(search, DATA_NO_VALUE);
}

/* Takes over `bytes`. */
static void add_bytes(Search *search, Source *source, GBytes *bytes)
{
    const uint8_t *values = g_bytes_get_data(bytes, NULL);
    source->bytes = bytes;
    source->count = (int)g_bytes_get_size(bytes);
    for (int i = 0; i < source->count; i++)
        add_value(search, values[i]);
    add_value(search, DATA_NO_VALUE);
}

static void add_binary(Search *search, const char *path)
{
    Source *source = add_source(search, path);
    GBytes *bytes = source ? file_read(path, NULL) : NULL;
    if (bytes)
        add_bytes(search, source, bytes);
}

static void add_assembly(Search *search, const AsmResult *assembly)
{
    for (size_t i = 0; i < assembly->file_count; i++) {
        const AsmFile *file = &assembly->files[i];
        g_autofree char *path = g_canonicalize_filename(file->path, NULL);
        if (!file->is_builtin && file->is_source)
            add_text(search, path, DATA_SYNTAX_ASSEMBLER);
        else if (!file->is_builtin)
            add_binary(search, path);
    }
}

static void gather_data(Search *search, const Build *build)
{
    add_value(search, DATA_NO_VALUE);
    if (build->assembly)
        add_assembly(search, build->assembly);
    for (guint i = 0; build->binaries && i < build->binaries->len; i++)
        add_assembly(search, build->binaries->pdata[i]);
    if (build->basic) {
        g_autofree char *path = g_canonicalize_filename(build->project->main, NULL);
        add_text(search, path, DATA_SYNTAX_BASIC);
    }

    if (!build->assembly && !build->basic && build->bytes) {
        Source *program = add_source(search, build->project->main);
        add_bytes(search, program, g_bytes_ref(build->bytes));
        search->program = program;
    }

    search->last_place = g_new(int, PAIRS);
    search->earlier_place = g_new(int, search->values->len);
    for (int pair = 0; pair < PAIRS; pair++)
        search->last_place[pair] = NOWHERE;
    for (int place = 0; place + 1 < (int)search->values->len; place++) {
        if (value_at(search, place) < 0 || value_at(search, place + 1) < 0)
            continue;
        int pair = value_at(search, place) << 8 | value_at(search, place + 1);
        search->earlier_place[place] = search->last_place[pair];
        search->last_place[pair] = place;
    }
}

static const VideoChange *change_at(const Search *search, VideoByte byte, int distance)
{
    VideoByte other = search->scene->class->offset(search->scene, byte, distance);
    return g_hash_table_lookup(search->changes, GUINT_TO_POINTER(video_byte_key(other)));
}

/* A byte as it was before the edits. */
static int original(const Search *search, VideoByte byte, int distance)
{
    const VideoScene *scene = search->scene;
    const VideoChange *change = change_at(search, byte, distance);
    return change ? change->before
                  : scene->class->read(scene, scene->class->offset(scene, byte, distance));
}

static int count_equal(const Search *search, VideoByte byte, int place, int direction)
{
    int count = 0;
    for (int distance = direction; count < MATCH_REACH && value_at(search, place + distance) ==
                                                              original(search, byte, distance);
         distance += direction)
        count++;
    return count;
}

/* Its weight is 0 if it may be an accident. */
static Match match_at(const Search *search, VideoByte byte, int place)
{
    Match match = {.place = place};
    if (place < 0 || place >= (int)search->values->len ||
        value_at(search, place) != original(search, byte, 0))
        return match;
    match.before = count_equal(search, byte, place, -1);
    match.after = count_equal(search, byte, place, 1);
    bool seen[UINT8_MAX + 1] = {[0] = true};
    int values = 0;
    for (int at = place - match.before; at <= place + match.after; at++) {
        match.weight += value_at(search, at) != 0;
        values += !seen[value_at(search, at)];
        seen[value_at(search, at)] = true;
    }
    int length = match.before + 1 + match.after;
    if ((length < LONG_STRETCH || values < LONG_STRETCH_VALUES) &&
        (length < SHORT_STRETCH || values < SHORT_STRETCH_VALUES))
        match.weight = 0;
    return match;
}

/* Any stretch worth having holds the nearest change of value on one side or the other, and such a
 * pair is far rarer than the byte itself, which is mostly zero. */
static bool find_origin(const Search *search, VideoByte byte, Match *best)
{
    bool certain = false;
    *best = (Match){.place = NOWHERE};
    for (int direction = -1; direction <= 1; direction += 2) {
        int edge = MIN(direction, 0);
        while (ABS(edge) < EDGE_REACH &&
               original(search, byte, edge) == original(search, byte, edge + 1))
            edge += direction;
        if (ABS(edge) == EDGE_REACH)
            continue;
        int pair = original(search, byte, edge) << 8 | original(search, byte, edge + 1);
        for (int at = search->last_place[pair]; at != NOWHERE; at = search->earlier_place[at]) {
            Match match = match_at(search, byte, at - edge);
            if (match.weight > best->weight) {
                *best = match;
                certain = true;
            } else if (match.weight == best->weight && match.place != best->place) {
                certain = false;
            }
        }
    }
    return certain;
}

static int place_in_line(const Source *source, const AsmSpan *span, uint32_t offset)
{
    int first = NOWHERE;
    uint32_t count = 0;
    for (int i = 0; i < source->count; i++) {
        if (g_array_index(source->literals, DataLiteral, i).line == span->line && count++ == 0)
            first = i;
    }
    return count == span->length ? source->first + first + (int)offset : NOWHERE;
}

/* The place that the debugger saw a byte copied from, if that still holds the same value. */
static int traced_place(const Search *search, VideoByte byte, int distance)
{
    VideoByte other = search->scene->class->offset(search->scene, byte, distance);
    if (search->program) {
        int in_rom = rom_origin_of_value(search->run, other, original(search, byte, distance));
        return in_rom == ROM_ORIGIN_NONE ? NOWHERE : search->program->first + in_rom;
    }

    const AsmResult *assembly;
    uint32_t offset;
    const AsmSpan *span =
        search->run->debugger && other.space != MACHINE_SPACE_PALETTE
            ? findings_origin(search->run, other.space, other.address, &assembly, &offset)
            : NULL;
    if (!span)
        return NOWHERE;
    bool binary = span->kind == ASM_SPAN_INCBIN;
    g_autofree char *path = g_canonicalize_filename(
        assembly->files[binary ? span->incbin_file : span->file].path, NULL);
    const Source *source = find_source(search, path);
    if (!source ||
        (binary ? span->incbin_offset + offset >= (uint32_t)source->count : !source->literals))
        return NOWHERE;
    int place = binary ? source->first + (int)(span->incbin_offset + offset)
                       : place_in_line(source, span, offset);
    return place != NOWHERE && value_at(search, place) == original(search, byte, distance)
               ? place
               : NOWHERE;
}

/* A neighbour must come from next door, or the byte may be one of many that a fill made of one. */
static bool trace_origin(const Search *search, VideoByte byte, Match *match)
{
    *match = (Match){.place = traced_place(search, byte, 0)};
    return match->place != NOWHERE && (traced_place(search, byte, -1) == match->place - 1 ||
                                       traced_place(search, byte, 1) == match->place + 1);
}

/* A sprite's colour often comes from a byte that stands alone. That is less sure, so it is trusted
 * only for a copy of a program, and a fill's one byte only if all that it filled is changed alike.
 */
static bool trace_lone_origin(const Search *search, const VideoChange *change, Match *match)
{
    *match = (Match){.place = search->program ? traced_place(search, change->byte, 0) : NOWHERE};
    for (int direction = -1; match->place != NOWHERE && direction <= 1; direction += 2) {
        for (int distance = direction; ABS(distance) < MATCH_REACH &&
                                       traced_place(search, change->byte, distance) == match->place;
             distance += direction) {
            const VideoChange *other = change_at(search, change->byte, distance);
            if (!other || other->after != change->after)
                return false;
        }
    }
    return match->place != NOWHERE;
}

/* Where a program loads one table twice, the first edit of a byte is the one that is kept. */
static void place_changes(const Search *search, VideoByte byte, const Match *match)
{
    for (int distance = -match->before; distance <= match->after; distance++) {
        const VideoChange *change = change_at(search, byte, distance);
        gpointer place = GINT_TO_POINTER(match->place + distance);
        if (!change || g_hash_table_contains(search->placed, change))
            continue;
        g_hash_table_insert(search->placed, (gpointer)change, place);
        if (!g_hash_table_contains(search->origins, place))
            g_hash_table_insert(search->origins, place, (gpointer)change);
    }
}

static void file_free(gpointer data)
{
    WriteBackFile *file = data;
    g_free(file->path);
    g_free(file->text);
    g_clear_pointer(&file->bytes, g_bytes_unref);
    g_array_unref(file->changes);
    g_free(file);
}

typedef struct {
    const DataLiteral *literal;
    uint8_t value;
} Replacement;

static int compare_replacements(gconstpointer one, gconstpointer other)
{
    size_t first = ((const Replacement *)one)->literal->offset;
    size_t second = ((const Replacement *)other)->literal->offset;
    return (first > second) - (first < second);
}

static char *replace_literals(const char *text, GArray *replacements, unsigned *first_line)
{
    g_array_sort(replacements, compare_replacements);
    *first_line = g_array_index(replacements, Replacement, 0).literal->line;
    GString *result = g_string_new(NULL);
    size_t copied = 0;
    for (guint i = 0; i < replacements->len; i++) {
        const Replacement *next = &g_array_index(replacements, Replacement, i);
        if (next->literal->offset < copied)
            continue; /* the same digits, read in another way */
        g_autofree char *digits = data_literal_format(next->literal, text, next->value);
        g_string_append_len(result, text + copied, (gssize)(next->literal->offset - copied));
        g_string_append(result, digits);
        copied = next->literal->offset + next->literal->length;
    }
    g_string_append(result, text + copied);
    return g_string_free(result, FALSE);
}

/* The changes that rewriting a source carries out. Several may share a byte of it. */
static GArray *list_served(const Search *search, const Source *source, const GArray *changes)
{
    GArray *served = g_array_new(FALSE, FALSE, sizeof(VideoChange));
    for (guint i = 0; i < changes->len; i++) {
        const VideoChange *change = &g_array_index(changes, VideoChange, i);
        gpointer place = g_hash_table_lookup(search->placed, change);
        const VideoChange *kept = g_hash_table_lookup(search->origins, place);
        int index = GPOINTER_TO_INT(place) - source->first;
        if (kept && kept->after == change->after && index >= 0 && index < source->count)
            g_array_append_vals(served, change, 1);
    }
    return served;
}

/* NULL if nothing changes in it. */
static WriteBackFile *rewrite(const Search *search, const Source *source, const GArray *changes)
{
    g_autoptr(GArray) served = list_served(search, source, changes);
    if (served->len == 0)
        return NULL;

    g_autoptr(GArray) replacements = g_array_new(FALSE, FALSE, sizeof(Replacement));
    g_autofree uint8_t *bytes =
        source->bytes ? g_memdup2(g_bytes_get_data(source->bytes, NULL), source->count) : NULL;
    for (int i = 0; i < source->count; i++) {
        const VideoChange *change =
            g_hash_table_lookup(search->origins, GINT_TO_POINTER(source->first + i));
        if (!change)
            continue;
        if (bytes) {
            bytes[i] = change->after;
        } else {
            Replacement next = {&g_array_index(source->literals, DataLiteral, i), change->after};
            g_array_append_val(replacements, next);
        }
    }

    WriteBackFile *file = g_new0(WriteBackFile, 1);
    file->path = g_strdup(source->path);
    file->is_program = source == search->program;
    file->changes = g_steal_pointer(&served);
    if (bytes)
        file->bytes = g_bytes_new_take(g_steal_pointer(&bytes), source->count);
    else
        file->text = replace_literals(source->text, replacements, &file->first_line);
    return file;
}

WriteBack *write_back_plan(Run *run, const VideoScene *scene, const GArray *changes,
                           WriteBackTextFunc get_text, void *data)
{
    g_autoptr(GHashTable) by_key = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) origins = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) placed = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func(source_free);
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(int16_t));
    Search search = {.run = run,
                     .scene = scene,
                     .get_text = get_text,
                     .data = data,
                     .changes = by_key,
                     .sources = sources,
                     .values = values,
                     .origins = origins,
                     .placed = placed};
    gather_data(&search, run->build);
    for (guint i = 0; i < changes->len; i++) {
        VideoChange *change = &g_array_index(changes, VideoChange, i);
        g_hash_table_insert(by_key, GUINT_TO_POINTER(video_byte_key(change->byte)), change);
    }
    for (guint i = 0; i < changes->len; i++) {
        const VideoChange *change = &g_array_index(changes, VideoChange, i);
        Match match;
        if (!g_hash_table_contains(placed, change) &&
            (trace_origin(&search, change->byte, &match) ||
             find_origin(&search, change->byte, &match) ||
             trace_lone_origin(&search, change, &match)))
            place_changes(&search, change->byte, &match);
    }
    g_free(search.last_place);
    g_free(search.earlier_place);

    WriteBack *plan = g_new(WriteBack, 1);
    plan->files = g_ptr_array_new_with_free_func(file_free);
    plan->homeless = changes->len;
    for (guint i = 0; i < sources->len; i++) {
        WriteBackFile *file = rewrite(&search, sources->pdata[i], changes);
        if (!file)
            continue;
        plan->homeless -= file->changes->len;
        g_ptr_array_add(plan->files, file);
    }
    return plan;
}

void write_back_free(WriteBack *plan)
{
    g_ptr_array_unref(plan->files);
    g_free(plan);
}
