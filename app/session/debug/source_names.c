/* The names of addresses, and the values of names. */
#include "app/session/debug/source_map_private.h"

#include "app/session/debug/symbol_file.h"
#include "app/session/files/file.h"
#include "app/session/files/text_file.h"

enum { LONGEST_ROUTINE = 0x400, WINDOW_SIZE = 0x400 };

/* Symbols that come with no source */

static void clear_symbol(void *symbol)
{
    g_free(((ListedSymbol *)symbol)->name);
}

static void add_symbol(const char *name, int32_t value, void *data)
{
    SourceMap *map = data;
    ListedSymbol symbol = {g_strdup(name), value, false};

    g_array_append_val(map->listed, symbol);
    g_hash_table_insert(map->listed_values, symbol.name, GINT_TO_POINTER(value));
}

static void add_symbol_text(SourceMap *map, GBytes *taken)
{
    g_autoptr(GBytes) bytes = taken;
    g_autofree char *text = bytes ? text_decode("", bytes, &(TextFormat){0}, NULL) : NULL;

    if (text)
        symbol_file_parse(text, add_symbol, map);
}

static GBytes *read_symbol_file(const Project *project)
{
    static const char *const EXTENSIONS[] = {".sym", ".SYM", ".noi", ".map", ".lbl"};
    GBytes *bytes = project->symbols ? file_read(project->symbols, NULL) : NULL;

    for (size_t i = 0; !bytes && project->main && i < G_N_ELEMENTS(EXTENSIONS); i++) {
        g_autofree char *path = file_with_extension(project->main, EXTENSIONS[i]);
        bytes = file_read(path, NULL);
    }
    return bytes;
}

static int compare_values(const void *first, const void *second)
{
    int32_t left = ((const ListedSymbol *)first)->value;
    int32_t right = ((const ListedSymbol *)second)->value;
    return (left > right) - (left < right);
}

/* The program's own come last, so that they win by name and, the sort being stable, by value. */
static void list_symbols(SourceMap *map)
{
    static const char *const INCLUDES[][4] = {
        [MACHINE_FAMILY_MSX] = {"bios.inc", "workarea.inc", "hooks.inc"},
        [MACHINE_FAMILY_VIC] = {"vic.inc"},
    };

    if (map->listed)
        return;
    map->listed = g_array_new(FALSE, FALSE, sizeof(ListedSymbol));
    g_array_set_clear_func(map->listed, clear_symbol);
    map->listed_values = g_hash_table_new(g_str_hash, g_str_equal);
    for (const char *const *name = INCLUDES[map->machine->model->family]; *name; name++) {
        g_autofree char *path = g_strconcat("/org/kumiki/include/", *name, NULL);
        add_symbol_text(map, g_resources_lookup_data(path, 0, NULL));
    }
    for (guint i = 0; i < map->listed->len; i++)
        g_array_index(map->listed, ListedSymbol, i).is_system = true;
    if (!map->build->is_from_source || map->build->project->symbols)
        add_symbol_text(map, read_symbol_file(map->build->project));
    g_array_sort(map->listed, compare_values);
}

static const ListedSymbol *listed_before(SourceMap *map, uint16_t address)
{
    guint low = 0;

    list_symbols(map);
    for (guint high = map->listed->len; low < high;) {
        guint middle = (low + high) / 2;
        if (g_array_index(map->listed, ListedSymbol, middle).value <= address)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? &g_array_index(map->listed, ListedSymbol, low - 1) : NULL;
}

static bool find_symbol(void *symbols, const char *name, int32_t *value)
{
    SourceMap *map = symbols;
    void *listed;

    for (guint i = 0; i < map->assemblies->len; i++) {
        const AsmSymbol *symbol = asm_result_find_symbol(map->assemblies->pdata[i], name);
        if (symbol && symbol->kind <= ASM_SYMBOL_STRUCT) {
            *value = symbol->value;
            return true;
        }
    }
    list_symbols(map);
    if (!g_hash_table_lookup_extended(map->listed_values, name, NULL, &listed))
        return false;
    *value = GPOINTER_TO_INT(listed);
    return true;
}

void source_map_fill_scope(SourceMap *map, DebugScope *scope)
{
    scope->find_symbol = find_symbol;
    scope->symbols = map;
    scope->prefers_basic = map->build->kind == FILE_KIND_BASIC || !map->build->project->main;
}

/* Names for sites */

uint16_t source_map_address(SourceMap *map, DebugSite site)
{
    const AsmResult *assembly;
    const AsmSpan *span = source_map_span(map, site, &assembly);
    uint32_t offset = debug_site_offset(site);

    if (span && debug_site_kind(site) != DEBUG_SITE_ADDRESS)
        return span->address + offset - span->offset;
    for (unsigned address = offset % WINDOW_SIZE; address <= UINT16_MAX; address += WINDOW_SIZE)
        if (debug_site_at(map->machine, address) == site)
            return address;
    return offset;
}

static const AsmSymbol *label_before(SourceMap *map, DebugSite site, uint16_t address,
                                     bool skips_local)
{
    const AsmResult *assembly;
    const AsmSpan *span = source_map_span(map, site, &assembly);
    const AsmSymbol *label = span ? asm_result_label_before(assembly, span->bank, address) : NULL;

    /* A local label's parent is the last one defined before it that is not local. */
    while (label && (label->kind != ASM_SYMBOL_LABEL || label->is_private ||
                     (skips_local && label->is_local)))
        label = label > assembly->symbols ? label - 1 : NULL;
    return label;
}

char *source_map_describe(SourceMap *map, DebugSite site, bool whole_routine)
{
    if (debug_site_kind(site) == DEBUG_SITE_BASIC)
        return g_strdup_printf("line %u", debug_site_offset(site));

    uint16_t address = source_map_address(map, site);
    const AsmSymbol *label = label_before(map, site, address, whole_routine);
    const ListedSymbol *listed = label ? NULL : listed_before(map, address);
    const char *name = label ? label->name : listed ? listed->name : NULL;
    int distance = address - (label ? label->value : listed ? listed->value : 0);

    if (!name || distance < 0 || (listed && distance > (listed->is_system ? 0 : LONGEST_ROUTINE)))
        return g_strdup_printf("%04Xh", address);
    return distance && !whole_routine ? g_strdup_printf("%s+%d", name, distance) : g_strdup(name);
}

const char *source_map_name(SourceMap *map, uint16_t address)
{
    const AsmSymbol *label =
        label_before(map, debug_site_at(map->machine, address), address, false);

    if (label && label->value == address)
        return label->name;
    const ListedSymbol *listed = listed_before(map, address);
    return listed && listed->value == address ? listed->name : NULL;
}
