#include "app/session/debug/source_map_private.h"

#include <string.h>

#include "app/session/error.h"

enum { MAX_LINES_WITHOUT_CODE = 100 };

static void unref_assembly(void *assembly)
{
    if (assembly)
        asm_result_unref(assembly);
}

SourceMap *source_map_new(Build *build, const Machine *machine)
{
    SourceMap *map = g_new0(SourceMap, 1);

    map->build = build_ref(build);
    map->machine = machine;
    map->assemblies = g_ptr_array_new();
    if (build->assembly)
        g_ptr_array_add(map->assemblies, build->assembly);
    g_ptr_array_extend(map->assemblies, build->binaries, NULL, NULL);
    map->cartridge = -1;
    for (int memory = 0; memory < machine->memory_count; memory++)
        if (machine->memories[memory].kind == MACHINE_MEMORY_CARTRIDGE &&
            machine->memories[memory].size && build->assembly)
            map->cartridge = memory;
    map->firmware = g_hash_table_new_full(NULL, NULL, NULL, unref_assembly);
    return map;
}

void source_map_free(SourceMap *map)
{
    build_unref(map->build);
    g_ptr_array_unref(map->assemblies);
    g_hash_table_unref(map->firmware);
    g_clear_pointer(&map->listed, g_array_unref);
    g_clear_pointer(&map->listed_values, g_hash_table_unref);
    g_free(map);
}

/* The firmware's source */

static bool is_in_machine(const SourceMap *map, int memory, const AsmResult *assembly)
{
    g_autoptr(GBytes) rom = machine_dump(map->machine, memory);
    return g_bytes_equal(rom, assembly->bytes);
}

/* It is assembled as the build did it, and believed only if that gives the very ROM. */
static AsmResult *assemble_firmware(const SourceMap *map, int memory)
{
    const Machine *machine = map->machine;
    const char *name = machine->memories[memory].name;
    bool is_msx = machine->model->family == MACHINE_FAMILY_MSX;

    if (!g_str_has_suffix(name, "-rom"))
        return NULL;
    g_autofree char *path =
        g_strdup_printf("resource:///org/kumiki/firmware/%s/%.*s.asm", is_msx ? "msx" : "vic",
                        (int)(strlen(name) - strlen("-rom")), name);
    g_autofree char *generation = g_strdup_printf("GENERATION=%d", machine->model->id);
    bool japanese = machine->region == MACHINE_REGION_JP && !g_str_equal(name, "sub-rom");
    AsmOptions options = {
        .dialect = ASM_DIALECT_KUMIKI,
        .cpu = is_msx ? ASM_CPU_AUTO : ASM_CPU_6502,
        .format = ASM_FORMAT_RAW,
        .defines = (const char *[]){generation, japanese ? "JAPANESE=1" : "JAPANESE=0", NULL},
    };
    g_autoptr(AsmResult) assembly = asm_assemble(path, &options);
    return is_in_machine(map, memory, assembly) ? g_steal_pointer(&assembly) : NULL;
}

static const AsmResult *firmware_assembly(SourceMap *map, int memory)
{
    void *assembly;

    if (!g_hash_table_lookup_extended(map->firmware, GINT_TO_POINTER(memory), NULL, &assembly)) {
        assembly = assemble_firmware(map, memory);
        g_hash_table_insert(map->firmware, GINT_TO_POINTER(memory), assembly);
    }
    return assembly;
}

/* From sites to lines */

static bool is_firmware(const SourceMap *map, DebugSite site)
{
    int kind = (int)debug_site_kind(site);
    return kind < map->machine->memory_count &&
           map->machine->memories[kind].kind == MACHINE_MEMORY_FIRMWARE;
}

const AsmSpan *source_map_span(SourceMap *map, DebugSite site, const AsmResult **assembly)
{
    int kind = (int)debug_site_kind(site);
    uint32_t offset = debug_site_offset(site);

    if (kind == map->cartridge || is_firmware(map, site)) {
        *assembly = kind == map->cartridge ? map->build->assembly : firmware_assembly(map, kind);
        return *assembly ? asm_result_span_at_offset(*assembly, offset) : NULL;
    }
    for (guint i = 0; kind == DEBUG_SITE_ADDRESS && i < map->assemblies->len; i++) {
        *assembly = map->assemblies->pdata[i];
        const AsmSpan *span = asm_result_span_at_address(*assembly, ASM_NO_BANK, offset);
        if (span)
            return span;
    }
    return NULL;
}

static int list_lines(const AsmResult *assembly, const AsmSpan *span, SourceLine *lines,
                      int capacity)
{
    AsmPlace place = {.file = span->file, .line = span->line};
    int count = 0;

    for (int32_t expansion = span->expansion; count < capacity;) {
        if (place.file != ASM_NO_FILE && !assembly->files[place.file].is_builtin)
            lines[count++] = (SourceLine){assembly->files[place.file].path, place.line};
        if (expansion == ASM_NO_EXPANSION)
            break;
        place = assembly->expansions[expansion].call;
        expansion = assembly->expansions[expansion].parent;
    }
    return count;
}

int source_map_find_chain(SourceMap *map, DebugSite site, SourceLine *lines, int capacity)
{
    const AsmResult *assembly;

    if (debug_site_kind(site) == DEBUG_SITE_BASIC) {
        const BasicProgram *program = map->build->basic;
        const BasicLine *line =
            program ? basic_program_find_number(program, debug_site_offset(site)) : NULL;
        if (line)
            lines[0] = (SourceLine){map->build->project->main, line->text_line};
        return line != NULL;
    }
    const AsmSpan *span = is_firmware(map, site) ? NULL : source_map_span(map, site, &assembly);
    return span ? list_lines(assembly, span, lines, capacity) : 0;
}

bool source_map_find(SourceMap *map, DebugSite site, SourceLine *line)
{
    return source_map_find_chain(map, site, line, 1) == 1;
}

bool source_map_find_firmware(SourceMap *map, DebugSite site, SourceLine *line)
{
    const AsmResult *assembly;
    const AsmSpan *span = is_firmware(map, site) ? source_map_span(map, site, &assembly) : NULL;

    if (!span)
        return false;
    /* Its macros are small, and their calls say more. */
    AsmPlace place = {.file = span->file, .line = span->line};
    for (int32_t i = span->expansion; i != ASM_NO_EXPANSION; i = assembly->expansions[i].parent)
        place = assembly->expansions[i].call;
    *line = (SourceLine){assembly->files[place.file].path, place.line};
    return true;
}

void source_map_foreach_code_line(SourceMap *map, SourceLineFunc function, void *data)
{
    const BasicProgram *program = map->build->basic;
    SourceLine lines[8];

    for (guint i = 0; program && i < program->lines->len; i++)
        function((SourceLine){map->build->project->main,
                              g_array_index(program->lines, BasicLine, i).text_line},
                 data);
    for (guint i = 0; i < map->assemblies->len; i++) {
        const AsmResult *assembly = map->assemblies->pdata[i];
        for (const AsmSpan *span = assembly->spans; span < assembly->spans + assembly->span_count;
             span++) {
            int count = span->kind == ASM_SPAN_CODE
                            ? list_lines(assembly, span, lines, G_N_ELEMENTS(lines))
                            : 0;
            while (count-- > 0)
                function(lines[count], data);
        }
    }
}

/* From lines to stops */

typedef struct {
    Breakpoints *breakpoints;
    int id;
    const char *condition;
} Stop;

/* Which use of the line made the span: the expansion that it lies in, or the one that it calls. */
static int32_t use_of_line(const AsmResult *assembly, const AsmSpan *span, int32_t file,
                           unsigned line)
{
    int32_t expansion = span->expansion;

    if (span->file == file && span->line == line)
        return expansion;
    while (expansion != ASM_NO_EXPANSION && (assembly->expansions[expansion].call.file != file ||
                                             assembly->expansions[expansion].call.line != line))
        expansion = assembly->expansions[expansion].parent;
    return expansion;
}

/* A cartridge's code may also run from a copy in RAM. */
static bool break_in_assembly(const SourceMap *map, const AsmResult *assembly, int32_t file,
                              unsigned line, Stop stop)
{
    size_t count;
    const AsmSpan *const *spans = asm_result_line_spans(assembly, file, line, &count);
    const AsmSpan *previous = NULL;

    for (size_t i = 0; i < count; i++) {
        const AsmSpan *span = spans[i];
        if (span->kind != ASM_SPAN_CODE)
            continue;
        bool goes_on =
            previous && previous->offset + previous->length == span->offset &&
            use_of_line(assembly, previous, file, line) == use_of_line(assembly, span, file, line);
        previous = span;
        if (goes_on)
            continue;
        breakpoints_add_site(stop.breakpoints, stop.id,
                             debug_site(DEBUG_SITE_ADDRESS, span->address), stop.condition);
        if (assembly == map->build->assembly && map->cartridge >= 0)
            breakpoints_add_site(stop.breakpoints, stop.id,
                                 debug_site(map->cartridge, span->offset), stop.condition);
    }
    return previous != NULL;
}

static bool is_main_file(const SourceMap *map, const char *path)
{
    g_autofree char *first = g_canonicalize_filename(map->build->project->main, NULL);
    g_autofree char *second = g_canonicalize_filename(path, NULL);

    return g_str_equal(first, second);
}

static bool break_at_exactly(const SourceMap *map, SourceLine line, Stop stop)
{
    const BasicProgram *program = map->build->basic;
    bool found = false;

    if (program && is_main_file(map, line.path)) {
        const BasicLine *basic = basic_program_find_text_line(program, line.line);
        if (basic)
            breakpoints_add_site(stop.breakpoints, stop.id,
                                 debug_site(DEBUG_SITE_BASIC, basic->number), stop.condition);
        return basic != NULL;
    }
    for (guint i = 0; i < map->assemblies->len; i++) {
        const AsmResult *assembly = map->assemblies->pdata[i];
        int32_t file = asm_result_find_file(assembly, line.path);
        found |= file != ASM_NO_FILE && break_in_assembly(map, assembly, file, line.line, stop);
    }
    return found;
}

unsigned source_map_break_at_line(SourceMap *map, SourceLine line, Breakpoints *breakpoints, int id,
                                  const char *condition)
{
    for (int tried = 0; tried < MAX_LINES_WITHOUT_CODE; tried++, line.line++)
        if (break_at_exactly(map, line, (Stop){breakpoints, id, condition}))
            return line.line;
    return 0;
}

static DebugSite site_of_label(const SourceMap *map, const char *name)
{
    const AsmResult *assembly = map->build->assembly;
    const AsmSymbol *label = map->cartridge >= 0 ? asm_result_find_symbol(assembly, name) : NULL;

    if (!label || label->kind != ASM_SYMBOL_LABEL)
        return DEBUG_SITE_NONE;
    const AsmSpan *span = asm_result_span_at_address(assembly, label->bank, label->value);
    return span && span->kind != ASM_SPAN_RESERVED
               ? debug_site(map->cartridge, span->offset + label->value - span->address)
               : DEBUG_SITE_NONE;
}

bool source_map_break_at(SourceMap *map, const char *where, Breakpoints *breakpoints, int id,
                         const char *condition, GError **error)
{
    bool is_basic_line = g_ascii_strncasecmp(where, "line ", strlen("line ")) == 0;
    DebugSite site = site_of_label(map, where);
    DebugScope scope = {.machine = map->machine};
    int64_t value;

    source_map_fill_scope(map, &scope);
    scope.prefers_basic = false;
    if (!debug_evaluate_integer(&scope, is_basic_line ? where + strlen("line ") : where, &value,
                                error))
        return false;
    if (value < 0 || value > UINT16_MAX)
        return session_fail(error, "'%s' is out of range", where);

    if (is_basic_line) {
        breakpoints_add_site(breakpoints, id, debug_site(DEBUG_SITE_BASIC, value), condition);
    } else if (site != DEBUG_SITE_NONE) {
        breakpoints_add_site(breakpoints, id, site, condition);
        breakpoints_add_site(breakpoints, id, debug_site(DEBUG_SITE_ADDRESS, value), condition);
    } else {
        breakpoints_add_address(breakpoints, id, value, condition);
    }
    return true;
}
