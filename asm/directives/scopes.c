/* Directives that say where names can be seen: modules, procedures and public names. */
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/macros.h"
#include "asm/engine/symbols.h"

static void open_block(Assembler *assembler, GArray *stack)
{
    Opening opening = {asm_place(assembler, assembler->operation), assembler->pass.module,
                       assembler->pass.scope};
    g_array_append_val(stack, opening);
}

static bool close_block(Assembler *assembler, GArray *stack, Opening *opening, const char *opener)
{
    if (stack->len == 0) {
        asm_error(assembler, assembler->operation, "there is no %s to end", opener);
        return false;
    }
    *opening = g_array_index(stack, Opening, stack->len - 1);
    g_array_set_size(stack, stack->len - 1);
    return true;
}

static void run_module(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Pass *pass = &assembler->pass;
    bool is_flat = assembler->rules->flat_modules || pass->modules->len >= LIMIT_NESTING;
    const Token *token = asm_at_end(assembler) ? NULL : asm_read_name(assembler, "a name");
    open_block(assembler, pass->modules);
    pass->module =
        token ? asm_join_names(assembler, is_flat ? NULL : pass->module, '.', token->name->text)
              : NULL;
    pass->parent_label = pass->module;
}

static void run_end_module(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Pass *pass = &assembler->pass;
    const Name *wanted = asm_at_end(assembler) || !assembler->rules->flat_modules ||
                                 assembler->token->kind != TOKEN_NAME
                             ? NULL
                             : assembler->token->name;
    asm_accept(assembler, TOKEN_NAME);
    Opening opening;
    bool is_done = false;
    while (!is_done && close_block(assembler, pass->modules, &opening, "MODULE")) {
        is_done = !wanted || wanted == pass->module;
        pass->parent_label = pass->module = opening.outer_module;
    }
}

static void run_procedure(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Pass *pass = &assembler->pass;
    const Symbol *label = asm_take_label(assembler);
    open_block(assembler, pass->procedures);
    if (assembler->rules->macro_labels == MACRO_LABELS_PRIVATE) {
        pass->scope = asm_new_scope(assembler, pass->scope, label ? label->name : NULL, true);
    } else {
        pass->frame->bindings = asm_new_bindings(assembler, pass->frame->bindings);
    }
}

static void run_end_procedure(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Pass *pass = &assembler->pass;
    Opening opening;
    if (!close_block(assembler, pass->procedures, &opening, "PROC"))
        return;
    pass->scope = opening.outer_scope;
    if (assembler->rules->macro_labels != MACRO_LABELS_PRIVATE && pass->frame->bindings)
        pass->frame->bindings = pass->frame->bindings->parent;
}

static void run_relative_labels(Assembler *assembler, int is_on)
{
    assembler->pass.dot_locals = is_on;
    assembler->pass.parent_label = NULL;
}

static void run_name_list(Assembler *assembler, int is_public)
{
    do {
        const Token *token = asm_read_name(assembler, "a name");
        if (token && is_public)
            asm_make_public(assembler, token->name);
    } while (asm_accept(assembler, ','));
}

void asm_export_public_names(Assembler *assembler)
{
    Pass *pass = &assembler->pass;
    for (unsigned i = 0; i < pass->public_names->len && pass->module; i++) {
        Name *name = g_ptr_array_index(pass->public_names, i);
        Symbol *own = asm_join_names(assembler, pass->module, '.', name->text)->symbol;
        if (!own || own->defined_pass != assembler->pass_number)
            continue;
        asm_define_name(assembler, name, own->kind, own->value, own->place);
    }
    g_ptr_array_set_size(pass->public_names, 0);
}

const Directive asm_scope_directives[] = {
    {"module", run_module, 0, IN_SJ | IN_COMPASS | IN_M80, DIRECTIVE_RAW_NAME},
    {"endmodule endmod", run_end_module, 0, IN_SJ | IN_COMPASS | IN_M80, DIRECTIVE_NO_OPERANDS},
    {"proc", run_procedure, 0, IN_GLASS | IN_PASMO, DIRECTIVE_TAKES_LABEL},
    {"endp", run_end_procedure, 0, IN_GLASS | IN_PASMO, DIRECTIVE_IN_FIRST_COLUMN},
    {"public", run_name_list, true, IN_M80 | IN_PASMO | IN_COMPASS, 0},
    {"global entry", run_name_list, true, IN_M80, DIRECTIVE_NEEDS_INDENT},
    {"extrn ext external root", run_name_list, false, IN_M80, 0},
    {".relab", run_relative_labels, true, IN_M80, 0},
    {".xrelab", run_relative_labels, false, IN_M80, 0},
    {0},
};
