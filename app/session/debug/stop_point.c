#include "app/session/debug/stop_point.h"

#include <string.h>

#include "app/session/error.h"

static StopPoint *stop_point_new(StopKind kind, char *where)
{
    StopPoint *point = g_new(StopPoint, 1);

    *point = (StopPoint){.kind = kind, .enabled = true};
    point->where = where;
    return point;
}

StopPoint *stop_point_new_at_line(const char *path, unsigned line)
{
    StopPoint *point = stop_point_new(STOP_AT_LINE, g_strdup(path));

    point->line = line;
    return point;
}

static bool skip_word(const char **text, const char *word)
{
    size_t length = strlen(word);

    *text += strspn(*text, " ");
    if (g_ascii_strncasecmp(*text, word, length) != 0 || (*text)[length] != ' ')
        return false;
    *text += length;
    return true;
}

StopPoint *stop_point_parse(const char *text)
{
    bool on_both = skip_word(&text, "access");
    bool on_read = on_both || skip_word(&text, "read");
    bool on_write = on_both || (!on_read && skip_word(&text, "write"));
    MachineSpace space = 0;

    while (space < MACHINE_SPACE_COUNT && !skip_word(&text, machine_space_name(space)))
        space++;
    bool is_watch = on_read || on_write || space < MACHINE_SPACE_COUNT;
    g_auto(GStrv) parts = g_strsplit(text, " if ", 2);
    StopPoint *point = stop_point_new(is_watch ? STOP_ON_ACCESS : STOP_AT_ADDRESS,
                                      g_strdup(parts[0] ? g_strstrip(parts[0]) : ""));

    point->condition = parts[0] && parts[1] ? g_strdup(g_strstrip(parts[1])) : NULL;
    point->space = space < MACHINE_SPACE_COUNT ? space : MACHINE_SPACE_MEMORY;
    point->on_read = on_read;
    point->on_write = on_write || !on_read;
    return point;
}

StopPoint *stop_point_copy(const StopPoint *point)
{
    StopPoint *copy = g_memdup2(point, sizeof *point);

    copy->where = g_strdup(point->where);
    copy->condition = g_strdup(point->condition);
    return copy;
}

void stop_point_free(StopPoint *point)
{
    g_free(point->where);
    g_free(point->condition);
    g_free(point);
}

char *stop_point_describe(const StopPoint *point)
{
    if (point->kind == STOP_AT_ADDRESS)
        return g_strdup(point->where);
    if (point->kind == STOP_AT_LINE) {
        g_autofree char *name = g_filename_display_basename(point->where);
        return g_strdup_printf("%s:%u", name, point->line);
    }
    const char *use = !point->on_read ? "write" : point->on_write ? "access" : "read";
    return g_strdup_printf("%s %s %s", use, machine_space_name(point->space), point->where);
}

static bool resolve_watch(const StopPoint *point, const DebugScope *scope, Breakpoints *breakpoints,
                          GError **error)
{
    g_auto(GStrv) ends = g_strsplit(point->where, "..", 2);
    int64_t first, last;

    if (!debug_evaluate_integer(scope, ends[0] ? ends[0] : "", &first, error) ||
        !debug_evaluate_integer(scope, ends[ends[1] ? 1 : 0], &last, error))
        return false;
    if (first < 0 || last < first || last > UINT32_MAX)
        return session_fail(error, "'%s' is no range of addresses", point->where);
    WatchRange range = {point->space, first, last, point->on_read, point->on_write};
    breakpoints_add_watch(breakpoints, point->id, range, point->condition);
    return true;
}

static bool check_condition(const StopPoint *point, DebugScope scope, GError **error)
{
    static const uint8_t ANY_VALUE = 1;
    g_auto(DebugValue) value = {0};

    scope.accessed = point->kind == STOP_ON_ACCESS ? &ANY_VALUE : NULL;
    return !point->condition || debug_evaluate(&scope, point->condition, &value, error);
}

bool stop_point_resolve(const StopPoint *point, SourceMap *map, const DebugScope *scope,
                        Breakpoints *breakpoints, GError **error)
{
    bool is_placed;

    if (point->kind == STOP_ON_ACCESS) {
        is_placed = resolve_watch(point, scope, breakpoints, error);
    } else if (point->kind == STOP_AT_ADDRESS) {
        is_placed =
            source_map_break_at(map, point->where, breakpoints, point->id, point->condition, error);
    } else {
        is_placed = source_map_break_at_line(map, (SourceLine){point->where, point->line},
                                             breakpoints, point->id, point->condition) != 0;
        if (!is_placed)
            session_fail(error, "the running program has no code there");
    }
    return is_placed && check_condition(point, *scope, error);
}

GPtrArray *stop_points_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)stop_point_free);
}

Breakpoints *stop_points_resolve(const GPtrArray *points, SourceMap *map, const DebugScope *scope)
{
    Breakpoints *breakpoints = points->len ? breakpoints_new() : NULL;

    for (guint i = 0; i < points->len; i++) {
        const StopPoint *point = points->pdata[i];
        if (point->enabled)
            stop_point_resolve(point, map, scope, breakpoints, NULL);
    }
    return breakpoints;
}
