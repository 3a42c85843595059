/* Renames a symbol. The edits are proven by assembling them: the bytes must not change. */
#include <glib/gi18n.h>
#include <string.h>

#include "app/session/error.h"
#include "app/session/language/private.h"

typedef struct {
    const AsmResult *assembly;
    const AsmSymbol *symbol;
    const char *old_name;
    size_t old_length;
    bool ignores_case;
} Renaming;

typedef struct {
    const AsmResult *assembly;
    GPtrArray *contents; /* GBytes, for each file */
} Trial;

static bool is_part_character(char character)
{
    return language_is_word_character(character) && character != '.' && character != '@';
}

/* Whether the old name stands at `at` as a whole word, or as a part of one between dots. */
static bool is_old_name_at(const Renaming *renaming, const char *text, size_t length, size_t at)
{
    size_t end = at + renaming->old_length;
    if (end > length || (at > 0 && is_part_character(text[at - 1])) ||
        (end < length && is_part_character(text[end])))
        return false;
    return (renaming->ignores_case
                ? g_ascii_strncasecmp(text + at, renaming->old_name, renaming->old_length)
                : memcmp(text + at, renaming->old_name, renaming->old_length)) == 0;
}

/* Finds the old name in the word at a place, `parts_after` dots before its end. */
static bool narrow(const Renaming *renaming, AsmPlace *place, unsigned parts_after)
{
    size_t length;
    const char *text = asm_result_line_text(renaming->assembly, place->file, place->line, &length);
    size_t start = place->column - 1U;
    size_t end = start + place->length;
    if (!text || end > length)
        return false;
    while (parts_after > 0 && end > start)
        parts_after -= text[--end] == '.';
    if (end < start + renaming->old_length ||
        !is_old_name_at(renaming, text, length, end - renaming->old_length))
        return false;
    place->column = end - renaming->old_length + 1;
    place->length = renaming->old_length;
    return true;
}

/* How many parts another symbol's name has after the renamed one's; negative if it is unrelated. */
static int parts_after(const AsmSymbol *symbol, const AsmSymbol *other)
{
    size_t length = strlen(symbol->name);
    if (strncmp(other->name, symbol->name, length) != 0 || other->name[length] != '.')
        return language_compare_places(&symbol->place, &other->place) == 0 ? 0 : -1;
    int count = 0;
    for (const char *next = other->name + length; *next; next++)
        count += *next == '.';
    return count;
}

static void add_references(const Renaming *renaming, GArray *places)
{
    const AsmResult *assembly = renaming->assembly;
    for (size_t i = 0; i < assembly->symbol_count + assembly->use_count; i++) {
        const AsmUse *use = i < assembly->use_count ? &assembly->uses[i] : NULL;
        const AsmSymbol *other = &assembly->symbols[use ? use->symbol : i - assembly->use_count];
        AsmPlace place = use ? use->place : other->place;
        int parts = parts_after(renaming->symbol, other);
        if (parts >= 0 && narrow(renaming, &place, parts))
            g_array_append_val(places, place);
    }
}

static bool is_only_bearer(const Renaming *renaming)
{
    for (size_t i = 0; i < renaming->assembly->symbol_count; i++) {
        AsmPlace place = renaming->assembly->symbols[i].place;
        if (language_compare_places(&place, &renaming->symbol->place) != 0 &&
            narrow(renaming, &place, 0))
            return false;
    }
    return true;
}

static void add_spellings_in_line(const Renaming *renaming, GArray *places, AsmPlace place,
                                  const char *text, size_t length)
{
    char quote = '\0';
    length = MIN(language_code_length(text, length), UINT16_MAX);
    for (size_t at = 0; at < length; at++) {
        quote = language_quote_after(text, at, quote);
        if (!quote && is_old_name_at(renaming, text, length, at)) {
            place.column = at + 1;
            g_array_append_val(places, place);
        }
    }
}

/* This also reaches branches that were not taken and macros that were not called. */
static void add_spellings(const Renaming *renaming, GArray *places)
{
    const AsmResult *assembly = renaming->assembly;
    for (int32_t file = 0; (size_t)file < assembly->file_count; file++) {
        AsmPlace place = {.file = file, .line = 1, .length = renaming->old_length};
        size_t length;
        for (const char *text; !assembly->files[file].is_builtin &&
                               (text = asm_result_line_text(assembly, file, place.line, &length));
             place.line++)
            add_spellings_in_line(renaming, places, place, text, length);
    }
}

static GBytes *edit_file(const AsmResult *assembly, int32_t file, const GArray *places,
                         const char *name)
{
    size_t size;
    const char *contents = g_bytes_get_data(assembly->files[file].contents, &size);
    GString *edited = g_string_new(NULL);
    size_t done = 0;
    for (unsigned i = 0; i < places->len; i++) {
        AsmPlace place = g_array_index(places, AsmPlace, i);
        size_t length;
        if (place.file != file)
            continue;
        size_t start =
            asm_result_line_text(assembly, file, place.line, &length) - contents + place.column - 1;
        g_string_append_len(edited, contents + done, (gssize)(start - done));
        g_string_append(edited, name);
        done = start + place.length;
    }
    if (done < size)
        g_string_append_len(edited, contents + done, (gssize)(size - done));
    return g_string_free_to_bytes(edited);
}

static GBytes *read_edited(const char *path, void *data)
{
    const Trial *trial = data;
    int32_t file = asm_result_find_file(trial->assembly, path);
    return file == ASM_NO_FILE ? NULL : g_bytes_ref(g_ptr_array_index(trial->contents, file));
}

static bool keeps_program(const AsmResult *assembly, const GArray *places, const char *name,
                          GError **error)
{
    g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    for (int32_t file = 0; (size_t)file < assembly->file_count; file++)
        g_ptr_array_add(contents, edit_file(assembly, file, places, name));
    Trial trial = {assembly, contents};
    g_autoptr(AsmResult) renamed = asm_assemble_again(assembly, read_edited, &trial);
    if (renamed->error_count <= assembly->error_count &&
        g_bytes_equal(renamed->bytes, assembly->bytes))
        return true;
    const char *cause = _("the program's bytes would change");
    for (size_t i = renamed->diagnostic_count; assembly->error_count == 0 && i-- > 0;) {
        if (renamed->diagnostics[i].severity == ASM_ERROR)
            cause = renamed->diagnostics[i].text;
    }
    g_set_error(error, SESSION_ERROR, SESSION_ERROR_INVALID, _("Cannot rename to “%s”: %s"), name,
                cause);
    return false;
}

static bool is_valid_name(const char *name)
{
    for (const char *next = name; *next; next++) {
        if (!g_ascii_isalnum(*next) && *next != '_')
            return false;
    }
    return *name && !g_ascii_isdigit(*name);
}

static const char *find_obstacle(const Renaming *renaming, const char *name)
{
    AsmPlace place = renaming->symbol->place;
    if (!is_valid_name(name))
        return _(
            "A name is made of letters, digits and underscores, and does not start with a digit");
    if (language_is_builtin(renaming->assembly, renaming->symbol))
        return _("A built-in name cannot be renamed");
    if (!narrow(renaming, &place, 0))
        return _("This name is not written out in the source, so it cannot be renamed");
    return NULL;
}

GArray *language_rename(const AsmResult *assembly, const AsmSymbol *symbol, const char *name,
                        GError **error)
{
    const char *old_name = language_short_name(symbol);
    Renaming renaming = {
        .assembly = assembly,
        .symbol = symbol,
        .old_name = old_name,
        .old_length = strcspn(old_name + 1, "?") + 1, /* what LOCAL adds starts with ?? */
        .ignores_case = asm_dialect_ignores_case(assembly->dialect),
    };
    const char *obstacle = find_obstacle(&renaming, name);
    if (obstacle) {
        g_set_error_literal(error, SESSION_ERROR, SESSION_ERROR_INVALID, obstacle);
        return NULL;
    }
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(AsmPlace));
    if (is_only_bearer(&renaming)) {
        add_spellings(&renaming, places);
        if (keeps_program(assembly, places, name, NULL))
            return language_ranges_of(assembly, places);
        g_array_set_size(places, 0);
    }
    add_references(&renaming, places);
    language_sort_places(places);
    return keeps_program(assembly, places, name, error) ? language_ranges_of(assembly, places)
                                                        : NULL;
}
