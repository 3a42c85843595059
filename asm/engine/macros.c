/* Calls macros. A body is kept as the lines that were written; its parameters are replaced as each
 * line is reached. */
#include "asm/engine/macros.h"

#include <string.h>

#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"
#include "asm/engine/statement.h"
#include "asm/engine/substitute.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"

bool asm_take_block(Assembler *assembler, Lines *body)
{
    Lines *lines = &assembler->pass.frame->lines;
    body->first = lines->first;
    for (unsigned depth = 1; lines->first < lines->end;) {
        const Directive *directive = asm_line_directive(assembler, lines->first++);
        unsigned flags = directive ? directive->flags : 0;
        depth += (flags & DIRECTIVE_OPENS_BLOCK) != 0;
        if ((flags & DIRECTIVE_CLOSES_BLOCK) && --depth == 0) {
            /* The closing line matters only for a label that it may have. */
            body->end = lines->first - !asm_line_has_label(assembler, lines->first - 1);
            return true;
        }
    }
    g_autofree char *opener = g_ascii_strup(assembler->operation->name->text, -1);
    assembler->has_failed = false;
    asm_error(assembler, assembler->operation, "this %s is never closed", opener);
    assembler->pass.is_incomplete = true;
    return false;
}

Bindings *asm_new_bindings(Assembler *assembler, Bindings *parent)
{
    Bindings *bindings = asm_arena_alloc(&assembler->pass.arena, sizeof(Bindings));
    bindings->parent = parent;
    bindings->caller = assembler->pass.scope;
    return bindings;
}

void asm_bind(Assembler *assembler, Bindings *bindings, Name *name, const char *text)
{
    /* The array doubles whenever its length is a power of two. */
    size_t count = bindings->count++;
    if ((count & (count - 1)) == 0) {
        Binding *items =
            asm_arena_alloc(&assembler->pass.arena, MAX(count * 2, 1) * sizeof(Binding));
        bindings->items = count ? memcpy(items, bindings->items, count * sizeof(Binding)) : items;
    }
    bindings->items[count] = (Binding){name, text};
}

void asm_expand_macro(Assembler *assembler, const Macro *macro, Bindings *bindings, Name *prefix)
{
    Pass *pass = &assembler->pass;
    Frame frame = asm_new_frame(assembler, FRAME_MACRO, macro->file, macro->body);
    frame.bindings = bindings;
    frame.macro = macro;
    AsmExpansion expansion = {macro->symbol.name->text, asm_place(assembler, assembler->operation),
                              frame.expansion};
    frame.expansion = (int32_t)pass->expansions->len;
    g_array_append_val(pass->expansions, expansion);

    const Scope *outer = pass->scope;
    MacroLabelRule rule = assembler->rules->macro_labels;
    if (rule == MACRO_LABELS_PRIVATE)
        pass->scope = asm_new_scope(assembler, macro->scope, prefix, true);
    else if (rule == MACRO_LABELS_LOCALS)
        pass->scope = asm_new_scope(assembler, outer, NULL, false);
    asm_run_frame(assembler, &frame);
    pass->scope = outer;
    if (pass->leave <= LEAVE_MACRO)
        pass->leave = LEAVE_NOTHING;
}

static bool is_running(const Assembler *assembler, const Macro *macro)
{
    for (const Frame *frame = assembler->pass.frame; frame; frame = frame->parent) {
        if (frame->macro == macro)
            return true;
    }
    return false;
}

/* Inside a macro that has an instruction's name, that name is the instruction. */
Macro *asm_find_macro(Assembler *assembler, const Name *name)
{
    if (!name->macro && assembler->pass.has_caseless_names) {
        const Name *caseless = asm_caseless_name(assembler, name);
        return caseless ? caseless->macro : NULL;
    }
    bool is_keyword = name->keyword->z80 || name->keyword->directive;
    return name->macro && is_keyword && is_running(assembler, name->macro) ? NULL : name->macro;
}

static size_t most_arguments(const Macro *macro)
{
    return macro->parameter_count + macro->most_numbered;
}

static size_t least_arguments(const Macro *macro)
{
    size_t count = macro->parameter_count;
    while (macro->least_numbered == 0 && count > 0 && macro->parameters[count - 1].fallback)
        count--;
    return count + macro->least_numbered;
}

/* M80 passes "%expression" as its value. */
static const char *read_argument(Assembler *assembler)
{
    if (assembler->rules->parameters != PARAMETERS_WITH_AMPERSAND || !asm_accept(assembler, '%'))
        return asm_read_argument(assembler);
    return asm_spell_number(assembler, asm_evaluate(assembler));
}

static GPtrArray *read_arguments(Assembler *assembler, const Macro *macro)
{
    GPtrArray *arguments = g_ptr_array_new();
    if (asm_at_end(assembler) || assembler->token->kind == ')' ||
        (assembler->token->kind == ':' &&
         (!assembler->token->is_spaced || assembler->token[1].is_spaced)))
        return arguments;
    do {
        bool takes_rest = macro->is_greedy && arguments->len + 1 == most_arguments(macro);
        g_ptr_array_add(arguments,
                        (char *)(takes_rest ? asm_read_rest(assembler) : read_argument(assembler)));
    } while (asm_accept(assembler, ','));
    return arguments;
}

static Bindings *bind_arguments(Assembler *assembler, const Macro *macro, GPtrArray *arguments)
{
    Pass *pass = &assembler->pass;
    Bindings *bindings = asm_new_bindings(assembler, macro->bindings);
    for (size_t i = 0; i < macro->parameter_count; i++) {
        const char *text = i < arguments->len ? g_ptr_array_index(arguments, i) : "";
        const Parameter *parameter = &macro->parameters[i];
        asm_bind(assembler, bindings, parameter->name,
                 !*text && parameter->fallback ? parameter->fallback : text);
    }
    if (macro->numbered_fallback && arguments->len == least_arguments(macro))
        g_ptr_array_add(arguments, (char *)macro->numbered_fallback);
    bindings->has_numbered = macro->most_numbered > 0;
    if (arguments->len > macro->parameter_count) {
        bindings->numbered_count = arguments->len - macro->parameter_count;
        bindings->numbered = asm_arena_copy(&pass->arena, arguments->pdata + macro->parameter_count,
                                            bindings->numbered_count * sizeof(char *));
    }
    if (assembler->rules->call_number) {
        /* Programs spell the labels that are made with it, so its form matters. */
        g_autofree char *digits = g_strdup_printf("%04X", pass->expansions->len + 1);

        asm_bind(assembler, bindings,
                 asm_join_names(assembler, NULL, '\0', assembler->rules->call_number),
                 asm_arena_string(&pass->arena, digits, strlen(digits)));
    }
    return bindings;
}

void asm_call_macro(Assembler *assembler, Macro *macro)
{
    const Symbol *label = asm_take_label(assembler);
    const Token *first = assembler->token;
    size_t count = 0;
    for (const Macro *candidate = macro; candidate; candidate = candidate->overload) {
        assembler->token = first;
        g_autoptr(GPtrArray) arguments = read_arguments(assembler, candidate);
        count = arguments->len;
        if (!assembler->rules->lenient_arguments &&
            (count < least_arguments(candidate) || count > most_arguments(candidate)))
            continue;
        if (!candidate->may_recurse && is_running(assembler, candidate)) {
            asm_error(assembler, assembler->operation,
                      "'%s' calls itself; define it with MACRO.RECURSIVE",
                      macro->symbol.name->text);
            return;
        }
        asm_note_use(assembler, &candidate->symbol, assembler->operation);
        asm_expand_macro(assembler, candidate, bind_arguments(assembler, candidate, arguments),
                         label ? label->name : NULL);
        return;
    }
    size_t wanted = count < least_arguments(macro) ? least_arguments(macro) : most_arguments(macro);
    asm_relate(asm_error(assembler, assembler->operation, "'%s' takes %zu argument%s, not %zu",
                         macro->symbol.name->text, wanted, wanted == 1 ? "" : "s", count),
               macro->symbol.place, "it is defined here");
}

const char *asm_call_function_macro(Assembler *assembler, Macro *macro)
{
    Cursor cursor = assembler->output.cursor;
    assembler->output.cursor.is_virtual = assembler->output.cursor.is_discarded = true;
    assembler->label = NULL;
    assembler->has_failed = false;
    assembler->pass.exit_text = "";
    asm_call_macro(assembler, macro);
    asm_expect(assembler, ')');
    assembler->output.cursor = cursor;
    return assembler->pass.exit_text;
}
