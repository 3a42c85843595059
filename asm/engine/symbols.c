/* Labels and constants. */
#include "asm/engine/symbols.h"

#include <string.h>

#include "asm/directives/structures.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/substitute.h"

typedef Symbol *(*Finder)(Assembler *assembler, Name *name);

Name *asm_join_names(Assembler *assembler, const Name *first, char separator, const char *second)
{
    GString *text = g_string_truncate(assembler->scratch, 0);
    if (first) {
        g_string_append_len(text, first->text, first->length);
        if (separator)
            g_string_append_c(text, separator);
    }
    g_string_append(text, second);
    return asm_names_intern(&assembler->names, text->str, text->len);
}

static Symbol *symbol_of(Assembler *assembler, Name *name)
{
    if (!name->symbol) {
        name->symbol = asm_arena_alloc(&assembler->arena, sizeof(Symbol));
        name->symbol->name = name;
    }
    return name->symbol;
}

/* The part of a local label's name after its sign, or NULL if it is not local. */
static const char *local_part(const Assembler *assembler, const char *text)
{
    /* Where they must be switched on, they also need a label before them. */
    if (text[0] == '.' && assembler->pass.dot_locals &&
        (assembler->rules->dot_locals || assembler->pass.parent_label))
        return text + 1;
    return assembler->rules->at_locals && text[0] == '@' && text[1] == '@' ? text + 2 : NULL;
}

static Name *local_name(Assembler *assembler, const char *part)
{
    const Name *parent = assembler->pass.parent_label;
    if (assembler->rules->locals_belong_to_file) {
        const char *path = asm_files_get(&assembler->files, assembler->pass.frame->file)->path;
        g_autofree char *file_name = g_path_get_basename(path);
        parent = asm_join_names(assembler, NULL, '\0', file_name);
    }
    return asm_join_names(assembler, parent ? parent : asm_join_names(assembler, NULL, '\0', "_"),
                          '.', part);
}

/* Each @ after the dot of a local label leaves one scope. */
static const Scope *leave_scopes(const Scope *scope, const char **part)
{
    for (; **part == '@'; (*part)++)
        scope = scope ? scope->parent : NULL;
    return scope;
}

static Name *numeric_name(Assembler *assembler, int32_t number, int occurrence)
{
    char text[sizeof "-2147483648#-2147483648"];
    return asm_names_intern(&assembler->names, text,
                            g_snprintf(text, sizeof text, "%d#%d", number, occurrence));
}

static int numeric_count(const Assembler *assembler, int32_t number)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(assembler->pass.counters, GINT_TO_POINTER(number)));
}

/* asMSX lets a local label that its own parent lacks be the next one of that name. */
static Name *next_local_name(Assembler *assembler, const char *part, bool is_definition)
{
    Name *key = asm_join_names(assembler, NULL, '\0', part);
    int count = GPOINTER_TO_INT(g_hash_table_lookup(assembler->pass.counters, key)) + 1;
    if (is_definition)
        g_hash_table_insert(assembler->pass.counters, key, GINT_TO_POINTER(count));
    return asm_join_names(assembler, key, '#', asm_spell_number(assembler, count));
}

static bool may_define_again(const Symbol *symbol, AsmSymbolKind kind, SymbolValue value)
{
    if (kind == ASM_SYMBOL_VARIABLE)
        return symbol->kind == ASM_SYMBOL_VARIABLE || symbol->is_option;
    return kind == ASM_SYMBOL_CONSTANT && symbol->kind == ASM_SYMBOL_CONSTANT &&
           symbol->value.number == value.number;
}

static bool is_builtin(const Assembler *assembler, AsmPlace place)
{
    return place.file != ASM_NO_FILE && asm_files_get(&assembler->files, place.file)->is_builtin;
}

Symbol *asm_define_name(Assembler *assembler, Name *name, AsmSymbolKind kind, SymbolValue value,
                        AsmPlace place)
{
    Symbol *symbol = symbol_of(assembler, name);
    bool is_defined = symbol->defined_pass == assembler->pass_number;
    bool is_weak = is_builtin(assembler, place);
    if (is_weak && (is_defined || symbol->is_overridden))
        return NULL;
    if (!is_defined) {
        g_ptr_array_add(assembler->pass.symbols, symbol);
        symbol->place = place;
    } else if (symbol->is_weak) {
        /* Lines above may have read the built-in value. */
        assembler->pass.is_unsettled = symbol->is_overridden = true;
        symbol->place = place;
    } else if (!may_define_again(symbol, kind, value)) {
        asm_relate(asm_error_at(assembler, place, "'%s' is already defined%s", name->text,
                                symbol->is_option ? ", by the -D option" : ""),
                   symbol->place, "it was first defined here");
        return NULL;
    }
    symbol->value = value;
    symbol->kind = kind;
    symbol->is_weak = is_weak;
    symbol->defined_pass = assembler->pass_number;
    symbol->structure = NULL;
    return symbol;
}

static Symbol *define_numeric(Assembler *assembler, const Token *token, AsmSymbolKind kind,
                              SymbolValue value)
{
    int count = numeric_count(assembler, token->number) + 1;
    g_hash_table_insert(assembler->pass.counters, GINT_TO_POINTER(token->number),
                        GINT_TO_POINTER(count));
    Symbol *symbol = asm_define_name(assembler, numeric_name(assembler, token->number, count), kind,
                                     value, asm_place(assembler, token));
    if (symbol)
        symbol->is_local = symbol->is_private = true;
    return symbol;
}

Symbol *asm_define(Assembler *assembler, const Token *token, AsmSymbolKind kind, SymbolValue value)
{
    if (token->kind == TOKEN_NUMBER)
        return define_numeric(assembler, token, kind, value);

    Pass *pass = &assembler->pass;
    Name *name = token->name;
    const Scope *scope = pass->scope;
    bool escapes = assembler->rules->at_escapes && name->text[0] == '@' && name->text[1];
    const char *part = local_part(assembler, name->text + escapes);
    if (part) {
        scope = escapes ? NULL : leave_scopes(scope, &part);
        name = scope ? asm_join_names(assembler, scope->prefix, '.', part)
                     : local_name(assembler, part);
    } else {
        while (scope && !scope->takes_all_labels)
            scope = scope->parent;
        if (escapes)
            name = asm_join_names(assembler, NULL, '\0', name->text + 1);
        else if (scope || pass->module)
            name = asm_join_names(assembler, scope ? scope->prefix : pass->module, '.', name->text);
        bool is_marked = token > assembler->line->tokens && token[-1].kind == '!';
        if (!is_marked && (kind == ASM_SYMBOL_LABEL || assembler->rules->constants_start_scope))
            pass->parent_label = name;
    }
    Symbol *symbol = asm_define_name(assembler, name, kind, value, asm_place(assembler, token));
    if (symbol) {
        symbol->is_local = part != NULL;
        symbol->is_private =
            (scope && scope->is_private) || (pass->local_count > 0 && strstr(name->text, "??"));
    }
    Symbol *twin = symbol && part && assembler->rules->at_locals
                       ? asm_define_name(assembler, next_local_name(assembler, part, true), kind,
                                         value, symbol->place)
                       : NULL;
    if (twin) {
        twin->is_local = twin->is_private = true;
        twin->alias = name;
    }
    return symbol;
}

SymbolValue asm_here(const Assembler *assembler)
{
    return (SymbolValue){assembler->output.cursor.address, asm_current_bank(assembler),
                         VALUE_KNOWN};
}

SymbolValue asm_value_of(const Assembler *assembler, int32_t number)
{
    if (assembler->is_unknown)
        return (SymbolValue){0, ASM_NO_BANK, VALUE_UNKNOWN};
    return (SymbolValue){number, ASM_NO_BANK, VALUE_KNOWN};
}

Symbol *asm_define_label(Assembler *assembler, const Token *token)
{
    if (assembler->pass.structure && token->kind == TOKEN_NAME)
        return asm_define_field(assembler, token);
    return asm_define(assembler, token, ASM_SYMBOL_LABEL, asm_here(assembler));
}

/* A miss is a guess too: that this pass will not define the name further down. */
static Symbol *find_anywhere(Assembler *assembler, Name *name)
{
    Symbol *symbol = symbol_of(assembler, name);
    if (symbol->defined_pass != assembler->pass_number &&
        symbol->guessed_pass != assembler->pass_number) {
        symbol->guessed_pass = assembler->pass_number;
        Guess guess = {symbol, symbol->value};
        g_array_append_val(assembler->pass.guesses, guess);
    }
    return symbol->value.state == VALUE_UNDEFINED ? NULL : symbol;
}

static Symbol *find_earlier(Assembler *assembler, Name *name)
{
    return name->symbol && name->symbol->defined_pass == assembler->pass_number ? name->symbol
                                                                                : NULL;
}

static Symbol *find_in_modules(Assembler *assembler, Name *name, Finder find)
{
    const Pass *pass = &assembler->pass;
    Symbol *symbol = NULL;
    if (pass->module)
        symbol = find(assembler, asm_join_names(assembler, pass->module, '.', name->text));
    if (!symbol)
        symbol = find(assembler, name);
    for (unsigned i = pass->modules->len; !symbol && i-- > 0;) {
        const Name *outer = g_array_index(pass->modules, Opening, i).outer_module;
        if (outer)
            symbol = find(assembler, asm_join_names(assembler, outer, '.', name->text));
    }
    return symbol;
}

static Symbol *resolve(Assembler *assembler, Name *name, Finder find)
{
    bool escapes = assembler->rules->at_escapes && name->text[0] == '@' && name->text[1];
    const char *part = local_part(assembler, name->text + escapes);
    if (escapes)
        return find(assembler, part ? local_name(assembler, part)
                                    : asm_join_names(assembler, NULL, '\0', name->text + 1));

    const Scope *scope = assembler->pass.scope;
    for (scope = part ? leave_scopes(scope, &part) : scope; scope; scope = scope->parent) {
        if (!part && !scope->takes_all_labels)
            continue;
        Symbol *symbol = find(
            assembler, asm_join_names(assembler, scope->prefix, '.', part ? part : name->text));
        if (symbol)
            return symbol;
    }
    return part ? find(assembler, local_name(assembler, part))
                : find_in_modules(assembler, name, find);
}

/* After "x equ y", x.member is y.member. */
static Symbol *resolve_through_alias(Assembler *assembler, const Name *name)
{
    for (const char *dot = strchr(name->text + 1, '.'); dot; dot = strchr(dot + 1, '.')) {
        Name *owner = asm_names_intern(&assembler->names, name->text, dot - name->text);
        const Symbol *symbol = resolve(assembler, owner, find_anywhere);
        for (int depth = 0; symbol && symbol->alias && depth < LIMIT_NESTING; depth++) {
            Name *alias = symbol->alias;
            Symbol *member = find_anywhere(assembler, asm_join_names(assembler, alias, '\0', dot));
            if (member)
                return member;
            symbol = alias->symbol;
        }
    }
    return NULL;
}

Symbol *asm_resolve(Assembler *assembler, Name *name)
{
    const Pass *pass = &assembler->pass;
    if (!pass->scope && !pass->module && name->symbol &&
        name->symbol->defined_pass == assembler->pass_number &&
        asm_is_letter_or_digit(name->text[0]))
        return name->symbol;
    Symbol *symbol = resolve(assembler, name, find_anywhere);
    if (!symbol && assembler->rules->macro_labels == MACRO_LABELS_PRIVATE)
        return resolve_through_alias(assembler, name);
    const char *part =
        !symbol && assembler->rules->at_locals ? local_part(assembler, name->text) : NULL;
    const Symbol *twin =
        part ? find_anywhere(assembler, next_local_name(assembler, part, false)) : NULL;
    return twin ? find_anywhere(assembler, twin->alias) : symbol;
}

Symbol *asm_resolve_earlier(Assembler *assembler, Name *name)
{
    return resolve(assembler, name, find_earlier);
}

void asm_note_use(Assembler *assembler, const Symbol *symbol, const Token *token)
{
    if (!assembler->options.cross_reference || assembler->pass.is_provisional)
        return;
    Use use = {symbol, asm_place(assembler, token)};
    g_array_append_val(assembler->pass.uses, use);
}

static SymbolValue read_value(Assembler *assembler, Symbol *symbol, const Token *token)
{
    Pass *pass = &assembler->pass;
    if (!symbol) {
        assembler->is_unknown = true;
        pass->is_provisional |= assembler->pass_number == 1;
        return (SymbolValue){0, ASM_NO_BANK, VALUE_UNDEFINED};
    }
    symbol->used_pass = assembler->pass_number;
    asm_note_use(assembler, symbol, token);
    if (symbol->value.state == VALUE_UNKNOWN) {
        assembler->is_unknown = true;
        if (!pass->has_unknown_value && !pass->muted && !assembler->forgives_unknown) {
            pass->has_unknown_value = true;
            pass->unknown_name = symbol->name;
            pass->unknown_place = symbol->place;
        }
    }
    return symbol->value;
}

/* The statement goes on, so that its size and the labels after it stay right. */
static Report *report_missing(Assembler *assembler, const Token *token, const char *problem)
{
    bool had_failed = assembler->has_failed;
    Report *report = asm_error(assembler, token, "%s '%.*s'", problem, token->length,
                               asm_token_text(assembler, token));
    assembler->has_failed = had_failed;
    return report;
}

SymbolValue asm_read_symbol(Assembler *assembler, const Token *token)
{
    Symbol *symbol = asm_resolve(assembler, token->name);
    SymbolValue value = read_value(assembler, symbol, token);
    if (symbol)
        return value;
    symbol_of(assembler, token->name)->used_pass = assembler->pass_number;
    Report *report =
        assembler->forgives_unknown ? NULL : report_missing(assembler, token, "unknown label");
    if (!report)
        return value;
    report->unknown = token->name;
    if (token > assembler->line->tokens && token_is_word(token - 1, "db") &&
        token_ends_operand(token + 1) && assembler->line == assembler->pass.frame->line)
        report->last_resort = "text needs quotes";
    return value;
}

/* When files are linked, each one's names are kept apart as a module's are; otherwise NULL. */
static Name *outermost_module(const Assembler *assembler)
{
    const Pass *pass = &assembler->pass;
    return pass->modules->len > 0 ? g_array_index(pass->modules, Opening, 0).outer_module
                                  : pass->module;
}

SymbolValue asm_read_root_symbol(Assembler *assembler, const Token *token)
{
    Pass *pass = &assembler->pass;
    Name *module = pass->module;
    Name *parent_label = pass->parent_label;
    pass->module = outermost_module(assembler);
    pass->parent_label = NULL;
    SymbolValue value = asm_read_symbol(assembler, token);
    pass->module = module;
    pass->parent_label = parent_label;
    return value;
}

void asm_make_public(Assembler *assembler, Name *name)
{
    const Name *module = assembler->pass.module;
    const Name *file = outermost_module(assembler);
    if (file && module && module->length > file->length) {
        const Name *inner = asm_join_names(assembler, NULL, '\0', module->text + file->length + 1);
        name = asm_join_names(assembler, inner, '.', name->text);
    }
    g_ptr_array_add(assembler->pass.public_names, name);
}

SymbolValue asm_read_numeric_label(Assembler *assembler, const Token *token, int32_t number,
                                   bool is_forward)
{
    Name *name = numeric_name(assembler, number, numeric_count(assembler, number) + is_forward);
    Symbol *symbol = find_anywhere(assembler, name);
    SymbolValue value = read_value(assembler, symbol, token);
    if (!symbol)
        report_missing(assembler, token,
                       is_forward ? "no numeric label below for" : "no numeric label above for");
    return value;
}

/* Any use counts, and those further down are known from the pass before. */
bool asm_was_used(Assembler *assembler, Name *name)
{
    assembler->pass.is_unsettled |= assembler->pass_number < 3;
    const Symbol *symbol = asm_resolve(assembler, name);
    if (!symbol)
        symbol = name->symbol;
    return symbol && symbol->used_pass && symbol->used_pass + 1U >= assembler->pass_number;
}

const Scope *asm_new_scope(Assembler *assembler, const Scope *parent, Name *prefix,
                           bool takes_all_labels)
{
    Pass *pass = &assembler->pass;
    Scope *scope = asm_arena_alloc(&pass->arena, sizeof(Scope));
    g_ptr_array_add(pass->scopes, scope);
    *scope = (Scope){parent, prefix, pass->scopes->len, !prefix || prefix->text[0] == '#',
                     takes_all_labels};
    if (!prefix) {
        char text[sizeof "#4294967295"];
        scope->prefix = asm_names_intern(&assembler->names, text,
                                         g_snprintf(text, sizeof text, "#%u", scope->number));
    }
    return scope;
}

void asm_forget_stale(Assembler *assembler, const GPtrArray *earlier_symbols)
{
    for (unsigned i = 0; i < earlier_symbols->len; i++) {
        Symbol *symbol = g_ptr_array_index(earlier_symbols, i);
        if (symbol->defined_pass != assembler->pass_number)
            symbol->value = (SymbolValue){0};
    }
}

const Symbol *asm_check_guesses(Assembler *assembler)
{
    const GArray *guesses = assembler->pass.guesses;
    for (unsigned i = 0; i < guesses->len; i++) {
        const Guess *guess = &g_array_index(guesses, Guess, i);
        SymbolValue now = guess->symbol->value;
        if (now.state != guess->value.state || now.number != guess->value.number ||
            now.bank != guess->value.bank)
            return guess->symbol;
    }
    return NULL;
}
