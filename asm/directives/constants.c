/* Directives that give a name a value: constants, variables and the fields of a storage map. */
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/statement.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"

enum { DEFAULT_MAP_ALIGNMENT = 4 };

static bool has_label(Assembler *assembler)
{
    if (!assembler->label)
        asm_error(assembler, assembler->operation, "'%.*s' needs a name before it%s",
                  assembler->operation->length, asm_token_text(assembler, assembler->operation),
                  assembler->rules->labels == LABELS_IN_FIRST_COLUMN ? ", in the first column"
                                                                     : "");
    return assembler->label != NULL;
}

/* Glass lets a constant be a register, a condition, an indexed address or a string. */
static bool is_no_number(Assembler *assembler, const Token *first)
{
    const Token *word = first + (first->kind == '(');
    const Keyword *keyword = token_keyword(word);
    if (keyword->reg || keyword->condition)
        return !asm_resolve(assembler, word->name);
    return first->kind == TOKEN_STRING && first->string->length != 1;
}

static void run_assign(Assembler *assembler, int kind)
{
    if (!has_label(assembler))
        return;
    const Token *first = assembler->token;
    if (assembler->rules->lazy_constants && assembler->label->kind == TOKEN_NAME &&
        is_no_number(assembler, first)) {
        asm_define_text(assembler, assembler->label->name, asm_read_rest(assembler),
                        asm_place(assembler, assembler->label));
        return;
    }
    assembler->forgives_unknown = assembler->rules->lazy_constants;
    SymbolValue value = asm_value_of(assembler, asm_evaluate(assembler));
    assembler->forgives_unknown = false;
    if (asm_accept(assembler, ','))
        value.bank = (int16_t)asm_evaluate_within(assembler, 0, INT16_MAX, "a page");
    const Symbol *same = first->kind == TOKEN_NAME && assembler->token == first + 1
                             ? asm_resolve(assembler, first->name)
                             : NULL;
    if (same)
        value.bank = same->value.bank;
    Symbol *symbol = asm_define(assembler, assembler->label, kind, value);
    if (symbol)
        symbol->alias = same && same != symbol ? same->name : NULL;
}

static void run_equals(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    run_assign(assembler,
               assembler->rules->equals_is_constant ? ASM_SYMBOL_CONSTANT : ASM_SYMBOL_VARIABLE);
}

static void run_map(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Pass *pass = &assembler->pass;
    int32_t address = asm_evaluate(assembler);
    g_array_append_val(pass->map_stack, pass->map_address);
    pass->map_address = address;
}

static void run_end_map(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Pass *pass = &assembler->pass;
    if (pass->map_stack->len == 0) {
        asm_error(assembler, assembler->operation, "this ENDMAP has no MAP");
        return;
    }
    pass->map_address = g_array_index(pass->map_stack, int32_t, pass->map_stack->len - 1);
    g_array_set_size(pass->map_stack, pass->map_stack->len - 1);
}

/* "name # size" takes the map's next address. In a structure it is a field instead. */
static void run_field(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Pass *pass = &assembler->pass;
    if (!assembler->label && assembler->operation->kind == '#' && pass->map_stack->len == 0 &&
        !pass->structure) {
        asm_error(assembler, assembler->operation,
                  "a comment starts with ; and a directive needs no #");
        return;
    }
    if (pass->structure) {
        asm_take_label(assembler);
        asm_emit_fill(assembler, 0,
                      asm_evaluate_within(assembler, 0, UINT16_MAX, "a field's size"));
        return;
    }
    if (assembler->label)
        asm_define(assembler, assembler->label, ASM_SYMBOL_LABEL,
                   asm_value_of(assembler, pass->map_address));
    if (!asm_at_end(assembler))
        pass->map_address = (int32_t)((uint32_t)pass->map_address + asm_evaluate(assembler));
}

static void run_map_align(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Pass *pass = &assembler->pass;
    uint32_t alignment = asm_at_end(assembler)
                             ? DEFAULT_MAP_ALIGNMENT
                             : asm_evaluate_within(assembler, 1, ADDRESS_SPACE, "an alignment");
    uint32_t address = pass->structure ? assembler->output.cursor.address : pass->map_address;
    uint32_t gap = (alignment - address % alignment) % alignment;
    if (pass->structure)
        asm_emit_fill(assembler, 0, gap);
    else
        pass->map_address = (int32_t)(address + gap);
}

enum { NAMES = DIRECTIVE_NAMES_LABEL };

const Directive asm_constant_directives[] = {
    {"equ", run_assign, ASM_SYMBOL_CONSTANT, IN_ALL, NAMES},
    {"=", run_equals, 0, IN_ALL, NAMES},
    {"defl :=", run_assign, ASM_SYMBOL_VARIABLE, IN_ALL, NAMES},
    {"aset", run_assign, ASM_SYMBOL_VARIABLE, IN_M80, NAMES},
    {"set", run_assign, ASM_SYMBOL_VARIABLE, IN_M80 | IN_COMPASS, DIRECTIVE_TAKES_LABEL},
    {"map", run_map, 0, IN_SJ | IN_COMPASS, 0},
    {"endmap", run_end_map, 0, IN_SJ | IN_COMPASS, DIRECTIVE_NO_OPERANDS},
    {"# field", run_field, 0, IN_SJ | IN_COMPASS, NAMES},
    {"## mapalign", run_map_align, 0, IN_SJ | IN_COMPASS, 0},
    {0},
};
