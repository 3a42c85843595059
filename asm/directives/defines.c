/* Directives that make a name stand for text. */
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/macros.h"
#include "asm/engine/statement.h"
#include "asm/engine/substitute.h"
#include "asm/expression/expression.h"

enum { DEFINE_ANY_CASE = 1 << 0, DEFINE_AS_VALUE = 1 << 1 };

static Define *add_define(Assembler *assembler, Name *key, Name *name, AsmPlace place)
{
    Pass *pass = &assembler->pass;
    Define *define = asm_arena_alloc(&pass->arena, sizeof(Define));
    define->symbol = (Symbol){.name = name, .kind = ASM_SYMBOL_DEFINE, .place = place};
    define->overload = key->define && key->define->has_parameters ? key->define : NULL;
    pass->define_count += !key->define;
    key->define = define;
    g_ptr_array_add(pass->text_names, key);
    g_ptr_array_add(pass->text_symbols, &define->symbol);
    return define;
}

void asm_define_text(Assembler *assembler, Name *name, const char *text, AsmPlace place)
{
    add_define(assembler, name, name, place)->text = text;
}

void asm_define_function(Assembler *assembler, Name *name, Macro *macro)
{
    Define *define = add_define(assembler, name, macro->symbol.name, macro->symbol.place);
    define->function = macro;
    define->has_parameters = true;
    define->text = "";
}

static void read_define_parameters(Assembler *assembler, Define *define)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    while (assembler->token->kind == TOKEN_NAME) {
        g_ptr_array_add(names, assembler->token++->name);
        asm_accept(assembler, ',');
    }
    asm_expect(assembler, ')');
    define->has_parameters = true;
    define->parameter_count = names->len;
    define->parameters =
        asm_arena_copy(&assembler->pass.arena, names->pdata, names->len * sizeof(Name *));
}

static void run_define(Assembler *assembler, int style)
{
    asm_accept(assembler, '+'); /* sjasmplus's DEFINE+, which may replace another */
    const Token *token = asm_read_name(assembler, "a name");
    if (!token)
        return;
    Name *key =
        style & DEFINE_ANY_CASE ? asm_make_caseless_name(assembler, token->name) : token->name;
    Define *define = add_define(assembler, key, token->name, asm_place(assembler, token));
    if (assembler->token->kind == '(' && !assembler->token->is_spaced) {
        assembler->token++;
        read_define_parameters(assembler, define);
    }

    if (style & DEFINE_AS_VALUE) {
        define->text = asm_spell_number(assembler, asm_evaluate(assembler));
        return;
    }
    define->text = asm_read_rest(assembler);
    if (!*define->text && assembler->rules->rich_macros)
        define->text = token->name->text;
}

/* DEFARRAY name items, or DEFARRAY+ to add to it. */
static void run_array(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    bool adds = asm_accept(assembler, '+');
    const Token *token = asm_read_name(assembler, "a name");
    if (!token)
        return;
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    const Define *before = adds ? token->name->define : NULL;
    for (size_t i = 0; before && i < before->item_count; i++)
        g_ptr_array_add(items, (char *)before->items[i]);
    do
        g_ptr_array_add(items, (char *)asm_read_argument(assembler));
    while (asm_accept(assembler, ','));
    Define *array = add_define(assembler, token->name, token->name, asm_place(assembler, token));
    array->items =
        asm_arena_copy(&assembler->pass.arena, items->pdata, items->len * sizeof(char *));
    array->item_count = items->len;
}

static void run_undefine(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Token *token = asm_read_name(assembler, "a name");
    if (token && token->name->define) {
        token->name->define = NULL;
        assembler->pass.define_count--;
    }
}

enum {
    DEFINES = DIRECTIVE_IN_FIRST_COLUMN | DIRECTIVE_RAW_OPERANDS | DIRECTIVE_SPACED_OPERANDS |
              DIRECTIVE_TAKES_LINE,
    DEFINES_NOW = DIRECTIVE_IN_FIRST_COLUMN | DIRECTIVE_RAW_NAME | DIRECTIVE_TAKES_LINE,
};

const Directive asm_define_directives[] = {
    {"define", run_define, 0, IN_SJ | IN_COMPASS, DEFINES},
    {"defarray", run_array, 0, IN_PLUS, DEFINES},
    {"xdefine", run_define, 0, IN_SJASM, DEFINES_NOW},
    {"idefine", run_define, DEFINE_ANY_CASE, IN_SJASM, DEFINES},
    {"xidefine", run_define, DEFINE_ANY_CASE, IN_SJASM, DEFINES_NOW},
    {"assign", run_define, DEFINE_AS_VALUE, IN_SJASM, DEFINES_NOW},
    {"undef undefine", run_undefine, 0, IN_SJ, DEFINES},
    {0},
};
