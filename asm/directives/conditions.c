/* IF and its many relatives. A branch that is not taken is passed over without being read. */
#include <string.h>

#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/statement.h"
#include "asm/engine/substitute.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"

typedef enum {
    TEST_VALUE,
    TEST_DEFINED,
    TEST_EXISTS,
    TEST_USED,
    TEST_FILE,
    TEST_BLANK,
    TEST_SAME,
    TEST_LISTED,
    TEST_NAME,
    TEST_NUMBER,
    TEST_STRING,
    TEST_CPU,
    TEST_ALWAYS,
    TEST_MASK = 0x0F,
    TEST_NOT = 1 << 4,
    TEST_ANY_CASE = 1 << 5,
} Test;

static void skip_branch(Assembler *assembler)
{
    Lines *lines = &assembler->pass.frame->lines;
    for (unsigned depth = 0; lines->first < lines->end; lines->first++) {
        const Directive *directive = asm_line_directive(assembler, lines->first);
        unsigned flags = directive ? directive->flags : 0;
        if (depth == 0 && (flags & (DIRECTIVE_CONTINUES_IF | DIRECTIVE_CLOSES_IF)))
            return;
        depth += (flags & DIRECTIVE_OPENS_IF) != 0;
        depth -= (flags & DIRECTIVE_CLOSES_IF) != 0;
    }
}

static bool test_name(Assembler *assembler, Test test)
{
    if (test == TEST_USED && asm_at_end(assembler))
        return assembler->pass.parent_label &&
               asm_was_used(assembler, assembler->pass.parent_label);
    const Token *token = asm_read_name(assembler, "a name");
    if (!token)
        return false;
    if (test == TEST_USED)
        return asm_was_used(assembler, token->name);
    const Symbol *symbol = test == TEST_EXISTS ? asm_resolve(assembler, token->name)
                                               : asm_resolve_earlier(assembler, token->name);
    if (token->name->define)
        symbol = &token->name->define->symbol;
    else if (symbol && test == TEST_DEFINED && assembler->rules->ifdef_ignores_labels &&
             !symbol->is_option)
        return false;
    if (symbol)
        asm_note_use(assembler, symbol, token);
    return symbol != NULL;
}

static bool test_texts(Assembler *assembler, int test)
{
    const char *wanted = asm_read_argument(assembler);
    bool is_found = false;
    while (asm_accept(assembler, ',')) {
        g_auto(GStrv) items = g_strsplit(asm_read_argument(assembler), ",",
                                         (test & TEST_MASK) == TEST_LISTED ? -1 : 1);
        is_found |= !items[0] && !*wanted;
        for (char **item = items; *item; item++)
            is_found |= (test & TEST_ANY_CASE ? g_ascii_strcasecmp
                                              : strcmp)(wanted, g_strstrip(*item)) == 0;
    }
    return is_found;
}

static bool test_kind(Assembler *assembler, uint8_t kind)
{
    const Token *first = assembler->token;
    asm_skip_statement(assembler);
    first += kind == TOKEN_NUMBER && (first->kind == '#' || first->kind == '%');
    return first->kind == kind;
}

static bool passes(Assembler *assembler, int test)
{
    const Token *first = assembler->token;
    switch (test & TEST_MASK) {
    case TEST_VALUE: return asm_evaluate(assembler) != 0;
    case TEST_FILE: {
        const char *name = asm_read_path(assembler);
        return name && asm_find_file(assembler, name, first, false);
    }
    case TEST_BLANK: return *asm_read_argument(assembler) == '\0';
    case TEST_SAME:
    case TEST_LISTED: return test_texts(assembler, test);
    case TEST_NAME: return test_kind(assembler, TOKEN_NAME);
    case TEST_NUMBER: return test_kind(assembler, TOKEN_NUMBER);
    case TEST_STRING: return test_kind(assembler, TOKEN_STRING);
    case TEST_CPU:
        return g_ascii_strcasecmp(asm_read_text(assembler),
                                  asm_cpu_name(MAX(assembler->pass.cpu, ASM_CPU_Z80))) == 0;
    case TEST_ALWAYS: return true;
    default: return test_name(assembler, test & TEST_MASK);
    }
}

/* While a condition has no value, no branch is taken, since either might define what it should not.
 */
static void enter_branch(Assembler *assembler, Condition *condition, int test)
{
    bool is_open = !condition->is_taken;
    bool is_true = is_open && passes(assembler, test) != ((test & TEST_NOT) != 0);
    if (!is_open)
        asm_skip_statement(assembler);
    condition->is_taken |= is_true || assembler->is_unknown;
    if (!is_true || assembler->is_unknown)
        skip_branch(assembler);
}

static Condition *last_condition(const Assembler *assembler)
{
    const GArray *conditions = assembler->pass.conditions;
    return &g_array_index(conditions, Condition, conditions->len - 1);
}

static void run_if(Assembler *assembler, int test)
{
    Condition condition = {.place = asm_place(assembler, assembler->operation)};
    g_array_append_val(assembler->pass.conditions, condition);
    enter_branch(assembler, last_condition(assembler), test);
}

static bool is_inside_if(const Assembler *assembler)
{
    return assembler->pass.conditions->len > assembler->pass.frame->first_condition;
}

static void run_else(Assembler *assembler, int test)
{
    if (!is_inside_if(assembler)) {
        asm_error(assembler, assembler->operation, "this ELSE has no IF");
        return;
    }
    Condition *condition = last_condition(assembler);
    if (condition->has_else)
        asm_relate(asm_error(assembler, assembler->operation, "this IF has already had its ELSE"),
                   condition->place, "the IF is here");
    condition->has_else = test == TEST_ALWAYS;
    enter_branch(assembler, condition, test);
}

static void run_endif(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    if (is_inside_if(assembler))
        g_array_set_size(assembler->pass.conditions, assembler->pass.conditions->len - 1);
    else if (assembler->rules->surplus_endif_ignored)
        asm_warn(assembler, WARNING_STRAY_END, asm_place(assembler, assembler->operation),
                 "this ENDIF has no IF");
    else
        asm_error(assembler, assembler->operation, "this ENDIF has no IF");
}

enum {
    OPENS = DIRECTIVE_OPENS_IF | DIRECTIVE_IN_FIRST_COLUMN,
    CONTINUES = DIRECTIVE_CONTINUES_IF | DIRECTIVE_IN_FIRST_COLUMN,
    CLOSES = DIRECTIVE_CLOSES_IF | DIRECTIVE_IN_FIRST_COLUMN | DIRECTIVE_NO_OPERANDS,
    RAW = DIRECTIVE_RAW_NAME,
};

const Directive asm_condition_directives[] = {
    {"if", run_if, TEST_VALUE, IN_ALL, OPENS},
    {"ift cond", run_if, TEST_VALUE, IN_M80 | IN_COMPASS, OPENS},
    {"ifn", run_if, TEST_VALUE | TEST_NOT, IN_PLUS, OPENS},
    {"ife iff", run_if, TEST_VALUE | TEST_NOT, IN_M80, OPENS},
    {"if1 if2", run_if, TEST_ALWAYS, IN_M80, OPENS},
    {"ifcpu", run_if, TEST_CPU, IN_M80, OPENS},
    {"ifncpu", run_if, TEST_CPU | TEST_NOT, IN_M80, OPENS},
    {"ifdef", run_if, TEST_DEFINED, IN_ALL, OPENS | RAW},
    {"ifndef", run_if, TEST_DEFINED | TEST_NOT, IN_ALL, OPENS | RAW},
    {"ifexist", run_if, TEST_EXISTS, IN_TNIASM, OPENS},
    {"ifused", run_if, TEST_USED, IN_PLUS, OPENS},
    {"ifnused", run_if, TEST_USED | TEST_NOT, IN_PLUS, OPENS},
    {"ifexists", run_if, TEST_FILE, IN_SJASM, OPENS | DIRECTIVE_PATH},
    {"ifnexists", run_if, TEST_FILE | TEST_NOT, IN_SJASM, OPENS | DIRECTIVE_PATH},
    {"ifb", run_if, TEST_BLANK, IN_SJASM | IN_M80, OPENS},
    {"ifnb", run_if, TEST_BLANK | TEST_NOT, IN_SJASM | IN_M80, OPENS},
    {"ifidn", run_if, TEST_SAME, IN_SJASM | IN_M80, OPENS},
    {"ifdif", run_if, TEST_SAME | TEST_NOT, IN_SJASM | IN_M80, OPENS},
    {"ifidni", run_if, TEST_SAME | TEST_ANY_CASE, IN_SJASM | IN_M80, OPENS},
    {"ifdifi", run_if, TEST_SAME | TEST_ANY_CASE | TEST_NOT, IN_SJASM | IN_M80, OPENS},
    {"ifin", run_if, TEST_LISTED, IN_SJASM, OPENS},
    {"ifini", run_if, TEST_LISTED | TEST_ANY_CASE, IN_SJASM, OPENS},
    {"ifid", run_if, TEST_NAME, IN_SJASM, OPENS},
    {"ifnid", run_if, TEST_NAME | TEST_NOT, IN_SJASM, OPENS},
    {"ifnum", run_if, TEST_NUMBER, IN_SJASM, OPENS},
    {"ifnnum", run_if, TEST_NUMBER | TEST_NOT, IN_SJASM, OPENS},
    {"ifstr", run_if, TEST_STRING, IN_SJASM, OPENS},
    {"ifnstr", run_if, TEST_STRING | TEST_NOT, IN_SJASM, OPENS},
    {"else", run_else, TEST_ALWAYS, IN_ALL, CONTINUES | DIRECTIVE_NO_OPERANDS},
    {"elseif", run_else, TEST_VALUE, IN_ALL, CONTINUES},
    {"elseifdef", run_else, TEST_DEFINED, IN_SJ, CONTINUES | RAW},
    {"elseifndef", run_else, TEST_DEFINED | TEST_NOT, IN_SJ, CONTINUES | RAW},
    {"elseifb", run_else, TEST_BLANK, IN_SJASM, CONTINUES},
    {"elseifnb", run_else, TEST_BLANK | TEST_NOT, IN_SJASM, CONTINUES},
    {"elseifidn", run_else, TEST_SAME, IN_SJASM, CONTINUES},
    {"elseifdif", run_else, TEST_SAME | TEST_NOT, IN_SJASM, CONTINUES},
    {"elseifidni", run_else, TEST_SAME | TEST_ANY_CASE, IN_SJASM, CONTINUES},
    {"elseifdifi", run_else, TEST_SAME | TEST_ANY_CASE | TEST_NOT, IN_SJASM, CONTINUES},
    {"elseifin", run_else, TEST_LISTED, IN_SJASM, CONTINUES},
    {"elseifini", run_else, TEST_LISTED | TEST_ANY_CASE, IN_SJASM, CONTINUES},
    {"elseifid", run_else, TEST_NAME, IN_SJASM, CONTINUES},
    {"elseifnum", run_else, TEST_NUMBER, IN_SJASM, CONTINUES},
    {"elseifstr", run_else, TEST_STRING, IN_SJASM, CONTINUES},
    {"endif", run_endif, 0, IN_ALL, CLOSES},
    {"endc", run_endif, 0, IN_M80 | IN_COMPASS, CLOSES},
    {0},
};
