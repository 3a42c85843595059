/* Completes the word before the cursor. */
#include <glib/gi18n.h>
#include <string.h>

#include "app/session/language/private.h"

enum { MOST_COMPLETIONS = 200, SHORTEST_INFIX = 3 };

typedef enum { MATCH_EXACT_START, MATCH_START, MATCH_INSIDE, MATCH_NONE } Match;

typedef struct {
    const char *text;
    const AsmResult *owner;
    const AsmSymbol *symbol; /* NULL for an operation */
    LanguageCompletionKind kind;
    Match match;
} Candidate;

typedef struct {
    const AsmResult *assembly;
    const char *typed;
    GArray *candidates;
} Completer;

static Match match_text(const char *text, const char *typed)
{
    size_t length = strlen(typed);
    if (strncmp(text, typed, length) == 0)
        return MATCH_EXACT_START;
    for (const char *next = text; *next && (next == text || length >= SHORTEST_INFIX); next++) {
        if (g_ascii_strncasecmp(next, typed, length) == 0)
            return next == text ? MATCH_START : MATCH_INSIDE;
    }
    return MATCH_NONE;
}

static void offer(Completer *completer, Candidate candidate)
{
    candidate.match = match_text(candidate.text, completer->typed);
    if (candidate.match != MATCH_NONE && g_utf8_validate(candidate.text, -1, NULL))
        g_array_append_val(completer->candidates, candidate);
}

/* The label that a local one on this line would belong to. */
static const AsmSymbol *find_parent(const AsmResult *assembly, int32_t file, uint32_t line)
{
    const AsmSymbol *parent = NULL;
    for (size_t i = 0; i < assembly->symbol_count; i++) {
        const AsmSymbol *symbol = &assembly->symbols[i];
        if (symbol->kind == ASM_SYMBOL_LABEL && !symbol->is_local && !symbol->is_private &&
            symbol->place.file == file && symbol->place.line <= line)
            parent = symbol;
    }
    return parent;
}

/* The shortest way to write a symbol here: a local by its own part, and without the module. */
static const char *spell(const AsmSymbol *symbol, const AsmSymbol *parent)
{
    if (!parent)
        return symbol->name;
    size_t length = strlen(parent->name);
    if (symbol->is_local && strncmp(symbol->name, parent->name, length) == 0 &&
        symbol->name[length] == '.')
        return symbol->name + length;
    size_t module = language_short_name(parent) - parent->name;
    return strncmp(symbol->name, parent->name, module) == 0 ? symbol->name + module : symbol->name;
}

static void offer_symbols(Completer *completer, int32_t file, uint32_t line, bool wants_operation)
{
    const AsmResult *assembly = completer->assembly;
    const AsmSymbol *parent = find_parent(assembly, file, line);
    bool has_dot = strchr(completer->typed, '.') != NULL;
    for (size_t i = 0; i < assembly->symbol_count; i++) {
        const AsmSymbol *symbol = &assembly->symbols[i];
        const char *text = spell(symbol, parent);
        bool is_macro = symbol->kind == ASM_SYMBOL_MACRO;
        bool fits = symbol->kind == ASM_SYMBOL_STRUCT || is_macro == wants_operation;
        bool is_foreign_local = symbol->is_local && text[0] != '.';
        if (!fits || symbol->is_private ||
            (is_foreign_local && (!has_dot || completer->typed[0] == '.')))
            continue;
        bool is_builtin = language_is_builtin(assembly, symbol);
        offer(completer, (Candidate){text, assembly, symbol,
                                     is_macro     ? LANGUAGE_COMPLETION_MACRO
                                     : is_builtin ? LANGUAGE_COMPLETION_BUILTIN
                                                  : LANGUAGE_COMPLETION_SYMBOL,
                                     0});
    }
}

static void offer_builtins(Completer *completer)
{
    const AsmResult *builtins = language_builtins(completer->assembly);
    for (size_t i = 0; i < builtins->symbol_count; i++) {
        const AsmSymbol *symbol = &builtins->symbols[i];
        if (!asm_result_find_symbol(completer->assembly, symbol->name))
            offer(completer,
                  (Candidate){symbol->name, builtins, symbol, LANGUAGE_COMPLETION_BUILTIN, 0});
    }
}

static int compare_candidates(const void *left, const void *right)
{
    const Candidate *first = left;
    const Candidate *second = right;
    if (first->match != second->match)
        return (int)first->match - (int)second->match;
    if (first->kind != second->kind)
        return (int)first->kind - (int)second->kind;
    return g_ascii_strcasecmp(first->text, second->text);
}

static char *describe(const Completer *completer, const Candidate *candidate)
{
    if (!candidate->symbol) {
        const InstructionHelp *help =
            language_find_instruction(candidate->text, completer->assembly->cpu);
        return g_strdup(help ? _(help->summary) : "");
    }
    g_autofree char *value = language_format_value(candidate->owner, candidate->symbol);
    g_autofree char *comment = language_describe_symbol(candidate->owner, candidate->symbol);
    comment[strcspn(comment, "\n")] = '\0';
    return g_strconcat(value, *comment ? "  " : "", comment, NULL);
}

static void free_completion(void *data)
{
    LanguageCompletion *completion = data;
    g_free(completion->text);
    g_free(completion->detail);
    g_free(completion);
}

static GPtrArray *choose_best(const Completer *completer)
{
    GPtrArray *completions = g_ptr_array_new_with_free_func(free_completion);
    g_array_sort(completer->candidates, compare_candidates);
    const char *last = "";
    for (unsigned i = 0; i < completer->candidates->len && completions->len < MOST_COMPLETIONS;
         i++) {
        const Candidate *candidate = &g_array_index(completer->candidates, Candidate, i);
        if (strcmp(candidate->text, last) == 0)
            continue;
        last = candidate->text;
        bool shouts = !candidate->symbol && g_ascii_isupper(completer->typed[0]);
        LanguageCompletion completion = {shouts ? g_ascii_strup(last, -1) : g_strdup(last),
                                         describe(completer, candidate), candidate->kind};
        g_ptr_array_add(completions, g_memdup2(&completion, sizeof completion));
    }
    return completions;
}

/* Whether only a label, or nothing, comes before `word` in its statement. */
static bool is_operation_place(const char *line, const char *word)
{
    while (word > line && g_ascii_isspace(word[-1]))
        word--;
    if (word == line || word[-1] == ':')
        return word == line || (word - 1 > line && language_is_word_character(word[-2]));
    while (word > line && language_is_word_character(word[-1]))
        word--;
    return word == line;
}

static bool is_in_code(const char *before)
{
    g_autofree char *probe = g_strconcat(before, ";", NULL);
    return language_code_length(probe, strlen(probe)) == strlen(before);
}

GPtrArray *language_complete(const AsmResult *assembly, int32_t file, uint32_t line,
                             const char *before, uint32_t *typed)
{
    const char *word = before + strlen(before);
    while (word > before && language_is_word_character(word[-1]))
        word--;
    *typed = g_utf8_strlen(word, -1);
    g_autoptr(GArray) candidates = g_array_new(false, false, sizeof(Candidate));
    g_auto(GStrv) operations = NULL;
    Completer completer = {assembly, word, candidates};
    bool is_number = g_ascii_isdigit(*word) || (word > before && word[-1] == '$');
    if (word == before || is_number || !is_in_code(before))
        return choose_best(&completer);

    bool wants_operation = is_operation_place(before, word);
    offer_symbols(&completer, file, line, wants_operation);
    if (wants_operation)
        operations = asm_list_operations(assembly->dialect, assembly->cpu);
    else
        offer_builtins(&completer);
    for (char **operation = operations; operation && *operation; operation++) {
        if (language_is_word_character(**operation))
            offer(&completer,
                  (Candidate){.text = *operation, .kind = LANGUAGE_COMPLETION_OPERATION});
    }
    return choose_best(&completer);
}
