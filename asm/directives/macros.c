/* Directives that define a macro, and those that only its body may hold. */
#include <string.h>

#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/macros.h"
#include "asm/engine/statement.h"
#include "asm/engine/substitute.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"

enum { MACRO_ANY_CASE = 1 << 0, MACRO_RECURSIVE = 1 << 1, ANY_NUMBER = UINT16_MAX };

static void run_end_block(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Frame *frame = assembler->pass.frame;
    if (frame->kind == FRAME_FILE || frame->lines.first != frame->lines.end)
        asm_error(assembler, assembler->operation, "there is no macro or repeat for '%s' to end",
                  assembler->operation->name->text);
}

/* Sjasm's "2", "1..3" or "1..*", for the parameters @1, @2 and so on. */
static void read_numbered(Assembler *assembler, Macro *macro)
{
    if (assembler->token->kind == TOKEN_NUMBER)
        macro->least_numbered = macro->most_numbered = (uint16_t)assembler->token++->number;
    if (asm_accept(assembler, TOKEN_RANGE) && assembler->token->kind == TOKEN_NUMBER)
        macro->most_numbered = (uint16_t)assembler->token++->number;
    else if (asm_accept(assembler, '*'))
        macro->most_numbered = ANY_NUMBER;
    macro->is_greedy = asm_accept(assembler, '+');
    if (!asm_at_end(assembler))
        macro->numbered_fallback = asm_read_rest(assembler);
}

static void read_parameters(Assembler *assembler, Macro *macro)
{
    g_autoptr(GArray) parameters = g_array_new(false, true, sizeof(Parameter));
    while (!asm_at_end(assembler) && !assembler->has_failed) {
        if (assembler->rules->rich_macros &&
            (assembler->token->kind == TOKEN_NUMBER || assembler->token->kind == '*')) {
            read_numbered(assembler, macro);
            break;
        }
        const Token *first = assembler->token;
        asm_accept(assembler, '#');
        if (!asm_read_name(assembler, "a parameter's name"))
            break;
        Parameter parameter = {
            asm_join_names(assembler, NULL, '\0', asm_text_since(assembler, first)), NULL};
        macro->is_greedy = asm_accept(assembler, '+');
        if (asm_accept(assembler, ':') || asm_accept(assembler, '='))
            parameter.fallback =
                macro->is_greedy ? asm_read_rest(assembler) : asm_read_argument(assembler);
        g_array_append_val(parameters, parameter);
        asm_accept(assembler, ',');
    }
    macro->parameter_count = parameters->len;
    macro->parameters = asm_arena_copy(&assembler->pass.arena, parameters->data,
                                       parameters->len * sizeof(Parameter));
}

static void keep_parameters(Assembler *assembler, Macro *macro)
{
    macro->is_kept = true;
    macro->parameters = asm_arena_copy(&assembler->arena, macro->parameters,
                                       macro->parameter_count * sizeof(Parameter));
    for (size_t i = 0; i < macro->parameter_count; i++) {
        const char *fallback = macro->parameters[i].fallback;
        if (fallback)
            macro->parameters[i].fallback =
                asm_arena_string(&assembler->arena, fallback, strlen(fallback));
    }
}

static bool has_labels(const Assembler *assembler, Lines lines)
{
    for (const Line *line = lines.first; line < lines.end; line++) {
        if (asm_line_has_label(assembler, line))
            return true;
    }
    return false;
}

/* In Glass, Macro.label is the label's offset in the macro. To learn those, the body is run once at
 * address 0, with arguments that have no value and with nothing kept or reported. */
static void learn_offsets(Assembler *assembler, const Macro *macro)
{
    Pass *pass = &assembler->pass;
    if (pass->muted || !has_labels(assembler, macro->body))
        return;
    Bindings *bindings = asm_new_bindings(assembler, macro->bindings);
    for (size_t i = 0; i < macro->parameter_count; i++) {
        const Parameter *parameter = &macro->parameters[i];
        asm_bind(assembler, bindings, parameter->name,
                 parameter->fallback ? parameter->fallback : "??");
    }
    Name *prefix = asm_join_names(assembler, pass->scope ? pass->scope->prefix : NULL, '.',
                                  macro->symbol.name->text);
    Cursor cursor = assembler->output.cursor;
    bool was_incomplete = pass->is_incomplete;
    assembler->output.cursor = (Cursor){.is_virtual = true, .is_discarded = true};
    pass->muted++;
    asm_expand_macro(assembler, macro, bindings, prefix);
    pass->muted--;
    pass->is_incomplete = was_incomplete;
    assembler->output.cursor = cursor;
}

static bool gives_text(const Assembler *assembler, Lines lines)
{
    for (const Line *line = lines.first; line < lines.end; line++) {
        const Directive *directive = asm_line_directive(assembler, line);
        if (directive && (directive->flags & DIRECTIVE_GIVES_TEXT) &&
            line->tokens[1].kind != TOKEN_END)
            return true;
    }
    return false;
}

static bool has_numbered_parameter(Lines lines)
{
    for (const Line *line = lines.first; line < lines.end; line++) {
        for (const Token *token = line->tokens; token->kind != TOKEN_END; token++) {
            if (asm_is_numbered_parameter(token))
                return true;
        }
    }
    return false;
}

static void run_macro(Assembler *assembler, int style)
{
    Pass *pass = &assembler->pass;
    const Token *name = assembler->label;
    if (!name || name->kind != TOKEN_NAME) {
        name = asm_read_name(assembler, "the macro's name");
        if (name && !asm_accept(assembler, ','))
            asm_accept(assembler, ':');
    }
    /* Glass lets a call come before the definition, so its macros are kept for the next pass. */
    bool is_kept = assembler->rules->macro_labels == MACRO_LABELS_PRIVATE && !pass->scope &&
                   !pass->frame->bindings;
    Macro *macro = asm_arena_alloc(is_kept ? &assembler->arena : &pass->arena, sizeof(Macro));
    read_parameters(assembler, macro);
    if (is_kept)
        keep_parameters(assembler, macro);
    if (!asm_take_block(assembler, &macro->body) || !name)
        return;
    macro->symbol =
        (Symbol){.name = name->name, .kind = ASM_SYMBOL_MACRO, .place = asm_place(assembler, name)};
    if (macro->parameter_count == 0 && has_numbered_parameter(macro->body))
        macro->most_numbered = ANY_NUMBER;
    macro->file = pass->frame->file;
    macro->bindings = pass->frame->bindings;
    macro->scope = pass->scope;
    macro->may_recurse = (style & MACRO_RECURSIVE) || !assembler->rules->rich_macros;

    Name *key = style & MACRO_ANY_CASE ? asm_make_caseless_name(assembler, name->name) : name->name;
    if (assembler->rules->rich_macros)
        macro->overload = key->macro;
    pass->is_unsettled |= is_kept && !key->macro && pass->has_unknown_operation;
    key->macro = macro;
    g_ptr_array_add(pass->text_names, key);
    g_ptr_array_add(pass->text_symbols, &macro->symbol);
    if (assembler->rules->macro_labels == MACRO_LABELS_PRIVATE)
        learn_offsets(assembler, macro);
    if (assembler->rules->rich_macros && gives_text(assembler, macro->body))
        asm_define_function(assembler, key, macro);
}

static Bindings *need_bindings(Assembler *assembler)
{
    Bindings *bindings = assembler->pass.frame->bindings;
    if (!bindings)
        asm_error(assembler, assembler->operation, "'%s' belongs inside a macro",
                  assembler->operation->name->text);
    return bindings;
}

/* Each listed name is replaced by one that no other expansion has. */
static void run_local(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Bindings *bindings = need_bindings(assembler);
    while (bindings && !asm_at_end(assembler)) {
        const Token *token = asm_read_name(assembler, "a label");
        if (!token)
            return;
        const char *name = token->name->text;
        g_autofree char *plain =
            g_strndup(name, strcspn(name + 1, "?") + 1); /* may be an outer's */
        g_autofree char *unique = g_strdup_printf("%s??%u", plain, ++assembler->pass.local_count);
        asm_bind(assembler, bindings, asm_join_names(assembler, NULL, '\0', plain),
                 asm_join_names(assembler, NULL, '\0', unique)->text);
        asm_accept(assembler, ',');
    }
}

static void run_rotate(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Bindings *bindings = need_bindings(assembler);
    int32_t places = asm_evaluate(assembler);
    while (bindings && !bindings->has_numbered)
        bindings = bindings->parent;
    int32_t count = bindings ? (int32_t)bindings->numbered_count : 0;
    if (count == 0)
        return;
    const char **rotated = asm_arena_alloc(&assembler->pass.arena, count * sizeof(char *));
    for (int32_t i = 0; i < count; i++)
        rotated[i] = bindings->numbered[(i + places % count + count) % count];
    bindings->numbered = rotated;
}

/* pasmo's .SHIFT: each parameter takes the next one's argument. */
static void run_shift(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Bindings *bindings = need_bindings(assembler);
    while (bindings && bindings->count == 0)
        bindings = bindings->parent;
    if (!bindings)
        return;
    for (size_t i = 0; i + 1 < bindings->count; i++)
        bindings->items[i].text = bindings->items[i + 1].text;
    bool has_more = bindings->numbered_count > 0;
    bindings->items[bindings->count - 1].text = has_more ? *bindings->numbered++ : "";
    bindings->numbered_count -= has_more;
}

enum {
    OPENS = DIRECTIVE_NAMES_LABEL | DIRECTIVE_OPENS_BLOCK | DIRECTIVE_IN_FIRST_COLUMN |
            DIRECTIVE_RAW_OPERANDS | DIRECTIVE_SPACED_OPERANDS,
    CLOSES = DIRECTIVE_CLOSES_BLOCK | DIRECTIVE_IN_FIRST_COLUMN | DIRECTIVE_NO_OPERANDS,
};

const Directive asm_macro_directives[] = {
    {"macro", run_macro, 0, IN_ALL & ~IN_TNIASM, OPENS},
    {"imacro", run_macro, MACRO_ANY_CASE, IN_SJASM, OPENS},
    {"macro.recursive", run_macro, MACRO_RECURSIVE, IN_SJASM, OPENS},
    {"endm endmacro endr", run_end_block, 0, IN_ALL & ~IN_TNIASM, CLOSES},
    {"edup endw endrepeat endwhile", run_end_block, 0, IN_SJ | IN_COMPASS, CLOSES},
    {"local", run_local, 0, IN_PASMO | IN_M80, 0},
    {"rotate", run_rotate, 0, IN_SJASM, 0},
    {".shift", run_shift, 0, IN_PASMO, 0},
    {0},
};
