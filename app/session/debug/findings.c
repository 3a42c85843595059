#include "app/session/debug/findings.h"

#include <glib/gi18n.h>

#include "basic/inspect.h"

enum { MAX_MACRO_DEPTH = 8 };

static const TrackerState *tracker_state(const Run *run)
{
    return &debugger_tracker(run->debugger)->state;
}

bool findings_current_line(Run *run, SourceLine *line)
{
    const TrackerState *state = tracker_state(run);

    if (source_map_find(run->sources, state->context.responsible, line))
        return true;
    for (int i = (int)state->frame_count - 1; state->in_firmware && i >= 0; i--)
        if (source_map_find(run->sources, state->frames[i].outer.responsible, line))
            return true;
    return false;
}

/* Writes */

bool findings_space_of(const Machine *machine, int memory, MachineSpace *space, uint32_t *address)
{
    for (*space = 0; *space < MACHINE_SPACE_COUNT; ++*space)
        if (g_str_equal(machine_space_name(*space), machine->memories[memory].name))
            break;
    if (*space == MACHINE_SPACE_PALETTE)
        *address /= 2;
    else if (*space == MACHINE_SPACE_VRAM && machine->class->vram_index)
        *address = machine->class->vram_index(machine, *address);
    return *space < MACHINE_SPACE_COUNT;
}

bool findings_last_writer(Run *run, MachineSpace space, uint32_t address, SourceLine *line)
{
    TrackerWrite write = tracker_last_write(debugger_tracker(run->debugger), space, address);

    return source_map_find(run->sources, write.writer, line);
}

const AsmSpan *findings_origin(Run *run, MachineSpace space, uint32_t address,
                               const AsmResult **assembly, uint32_t *offset)
{
    DebugSite origin = tracker_last_write(debugger_tracker(run->debugger), space, address).origin;
    SourceLine line;

    if (!source_map_find(run->sources, origin, &line))
        return NULL;
    const AsmSpan *span = source_map_span(run->sources, origin, assembly);
    if (!span || (span->kind != ASM_SPAN_DATA && span->kind != ASM_SPAN_INCBIN))
        return NULL;
    *offset = source_map_address(run->sources, origin) - span->address;
    return span;
}

/* Warnings */

static const char *const HAZARD_TEXTS[MACHINE_HAZARD_COUNT] = {
    [MACHINE_HAZARD_VRAM_TOO_FAST] = "VRAM is accessed faster than this VDP can follow, so a byte "
                                     "is lost",
    [MACHINE_HAZARD_COMMAND_OVERRUN] = "a VDP command is started while another is running; wait "
                                       "for CE in S#2",
    [MACHINE_HAZARD_INTERRUPTED_CONTROL_PAIR] = "an interrupt came between two writes to the VDP's "
                                                "control port; put DI before them",
    [MACHINE_HAZARD_HALT_FOR_EVER] = "HALT with interrupts disabled never ends",
    [MACHINE_HAZARD_UNWRITTEN_READ] = "this reads RAM that was never written, which differs from "
                                      "one machine to the next",
    [MACHINE_HAZARD_PSG_DIRECTIONS] = "bits 7 and 6 of PSG register 7 must be 1 and 0; other port "
                                      "directions can damage a machine",
    [MACHINE_HAZARD_STACK_IN_WORK_AREA] = "the stack is in the BIOS's work area, at F380h or above",
};

GPtrArray *findings_warnings(Run *run, guint first)
{
    const GArray *warnings = debugger_warnings(run->debugger);
    GPtrArray *problems = problems_new();

    for (guint i = first; i < warnings->len; i++) {
        const DebugWarning *warning = &g_array_index(warnings, DebugWarning, i);
        const char *text = HAZARD_TEXTS[warning->hazard];
        SourceLine line;

        if (source_map_find(run->sources, warning->site, &line)) {
            problems_add(problems, PROBLEM_WARNING, line.path, line.line, text);
            continue;
        }
        g_autofree char *name = source_map_describe(run->sources, warning->site, false);
        g_autofree char *placed = g_strdup_printf("at %s: %s", name, text);
        problems_add(problems, PROBLEM_WARNING, run->build->project->main, 0, placed);
    }
    return problems;
}

/* The stack */

static void clear_stack_entry(void *entry)
{
    g_free(((StackEntry *)entry)->name);
    g_free(((StackEntry *)entry)->detail);
}

static void add_entry(Run *run, GArray *stack, DebugSite site, const char *detail)
{
    StackEntry entry = {source_map_describe(run->sources, site, false), g_strdup(detail), {0}};

    source_map_find(run->sources, site, &entry.line);
    g_array_append_val(stack, entry);
}

static void add_basic_frames(Run *run, GArray *stack)
{
    g_autoptr(GPtrArray) frames = basic_frames(run->machine->basic);

    for (guint i = 0; i < frames->len; i++) {
        const BasicFrameInfo *frame = frames->pdata[i];
        if (frame->position.line != BASIC_NO_LINE)
            add_entry(run, stack, debug_site(DEBUG_SITE_BASIC, frame->position.line),
                      frame->description);
    }
}

/* What lies beneath a BASIC line is the interpreter's own business, and is left out. */
GArray *findings_stack(Run *run)
{
    const TrackerState *state = tracker_state(run);
    GArray *stack = g_array_new(FALSE, FALSE, sizeof(StackEntry));
    DebugSite site = tracker_is_in_basic(state) ? state->context.responsible : state->site;

    g_array_set_clear_func(stack, clear_stack_entry);
    add_entry(run, stack, site, "");
    for (int i = (int)state->frame_count - 1; i >= 0 && debug_site_kind(site) != DEBUG_SITE_BASIC;
         i--) {
        site = state->frames[i].caller;
        add_entry(run, stack, site, state->frames[i].is_interrupt ? _("interrupted") : "");
    }
    if (debug_site_kind(site) == DEBUG_SITE_BASIC && run->machine->basic)
        add_basic_frames(run, stack);
    return stack;
}

/* The profile */

typedef struct {
    Run *run;
    GArray *costs;
    GHashTable *indexes; /* routines' names to their places in `costs`, or paths to being `path` */
    char *path;
} Tally;

static void clear_routine_cost(void *cost)
{
    g_free(((RoutineCost *)cost)->name);
}

char *findings_routine_name(Run *run, DebugSite site)
{
    return site == DEBUG_SITE_FIRMWARE ? g_strdup(_("(firmware)"))
                                       : source_map_describe(run->sources, site, true);
}

static void tally_routine(DebugSite site, const ProfileCount *count, void *data)
{
    Tally *tally = data;
    g_autofree char *name = findings_routine_name(tally->run, site);
    void *index;

    if (!g_hash_table_lookup_extended(tally->indexes, name, NULL, &index)) {
        RoutineCost first = {.name = g_steal_pointer(&name)};

        index = GUINT_TO_POINTER(tally->costs->len);
        g_hash_table_insert(tally->indexes, first.name, index);
        g_array_append_val(tally->costs, first);
    }
    RoutineCost *cost = &g_array_index(tally->costs, RoutineCost, GPOINTER_TO_UINT(index));
    cost->own_cycles += count->cycles;
    if (cost->start != DEBUG_SITE_NONE && cost->start < site)
        return;
    cost->start = site;
    cost->total_cycles = count->routine_cycles;
    cost->calls = debug_site_kind(site) == DEBUG_SITE_BASIC ? count->runs : count->calls;
    source_map_find(tally->run->sources, site, &cost->line);
}

static int compare_costs(const void *first, const void *second)
{
    uint64_t left = ((const RoutineCost *)first)->own_cycles;
    uint64_t right = ((const RoutineCost *)second)->own_cycles;
    return (left < right) - (left > right);
}

GArray *findings_routine_costs(Run *run)
{
    g_autoptr(GHashTable) indexes = g_hash_table_new(g_str_hash, g_str_equal);
    Tally tally = {run, g_array_new(FALSE, FALSE, sizeof(RoutineCost)), indexes, NULL};

    g_array_set_clear_func(tally.costs, clear_routine_cost);
    profile_foreach(debugger_profile(run->debugger), tally_routine, &tally);
    g_array_sort(tally.costs, compare_costs);
    return tally.costs;
}

static LineProfile *cost_of_line(Tally *tally, SourceLine line)
{
    void *is_the_file;

    if (!g_hash_table_lookup_extended(tally->indexes, line.path, NULL, &is_the_file)) {
        g_autofree char *absolute = g_canonicalize_filename(line.path, NULL);
        is_the_file = GINT_TO_POINTER(g_str_equal(absolute, tally->path));
        g_hash_table_insert(tally->indexes, (void *)line.path, is_the_file);
    }
    if (!is_the_file)
        return NULL;
    if (tally->costs->len <= line.line)
        g_array_set_size(tally->costs, line.line + 1);
    return &g_array_index(tally->costs, LineProfile, line.line);
}

static void mark_code(SourceLine line, void *data)
{
    LineProfile *cost = cost_of_line(data, line);

    if (cost)
        cost->has_code = true;
}

static void tally_line(DebugSite site, const ProfileCount *count, void *data)
{
    Tally *tally = data;
    SourceLine lines[MAX_MACRO_DEPTH];

    for (int i = source_map_find_chain(tally->run->sources, site, lines, MAX_MACRO_DEPTH); i--;) {
        LineProfile *cost = cost_of_line(tally, lines[i]);
        if (cost) {
            cost->cycles += count->cycles;
            cost->has_run = true;
        }
    }
}

GArray *findings_line_costs(Run *run, const char *path)
{
    g_autoptr(GHashTable) files = g_hash_table_new(NULL, NULL);
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    Tally tally = {run, g_array_new(FALSE, TRUE, sizeof(LineProfile)), files, absolute};

    source_map_foreach_code_line(run->sources, mark_code, &tally);
    profile_foreach(debugger_profile(run->debugger), tally_line, &tally);
    return tally.costs;
}
