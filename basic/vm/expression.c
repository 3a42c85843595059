/* Expressions: their grammar, and the operations for operands and operators. */
#include "basic/vm/engine.h"
#include "basic/vm/language.h"

#include <string.h>

enum { MAX_NESTING = 100, STACK_USE_OF_BRACKETS = 6, STACK_USE_OF_OPERATOR = 10 };

typedef enum {
    BINDS_NOTHING,
    BINDS_IMPLIES,
    BINDS_EQUIVALENT,
    BINDS_XOR,
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_RELATION,
    BINDS_SUM,
    BINDS_MODULO,
    BINDS_INTEGER_DIVIDE,
    BINDS_PRODUCT,
    BINDS_NEGATE,
    BINDS_POWER,
} Precedence;

static const Precedence precedences[] = {
    [BASIC_ADD] = BINDS_SUM,
    [BASIC_SUBTRACT] = BINDS_SUM,
    [BASIC_MULTIPLY] = BINDS_PRODUCT,
    [BASIC_DIVIDE] = BINDS_PRODUCT,
    [BASIC_POWER] = BINDS_POWER,
    [BASIC_INTEGER_DIVIDE] = BINDS_INTEGER_DIVIDE,
    [BASIC_MODULO] = BINDS_MODULO,
    [BASIC_AND] = BINDS_AND,
    [BASIC_OR] = BINDS_OR,
    [BASIC_XOR] = BINDS_XOR,
    [BASIC_EQUIVALENT] = BINDS_EQUIVALENT,
    [BASIC_IMPLIES] = BINDS_IMPLIES,
};

/* A relation is the set of outcomes for which it is true. */
enum { RELATION_LESS = 1, RELATION_EQUAL = 2, RELATION_GREATER = 4 };

/* Operators */

static BasicStep calculate(BasicVm *vm)
{
    const BasicValue *left = basic_argument(vm, 0);
    BasicOperator kind = basic_operand(vm);

    if (kind == BASIC_ADD && left->type == BASIC_STRING)
        return basic_concatenate(vm);
    return basic_return(vm, vm->arithmetic->calculate(vm, kind, basic_number(vm, left),
                                                      basic_number(vm, basic_argument(vm, 1))));
}

static int compare_numbers(BasicVm *vm, const BasicValue *left, const BasicValue *right)
{
    basic_spend(vm, vm->arithmetic->compare_cycles(left, right));
    return vm->arithmetic->compare(left, right);
}

static BasicStep relate(BasicVm *vm)
{
    const BasicValue *left = basic_argument(vm, 0);
    const BasicValue *right = basic_argument(vm, 1);
    int order = left->type == BASIC_STRING ? basic_compare_strings(vm, left, right)
                                           : compare_numbers(vm, left, basic_number(vm, right));
    int outcome = order < 0 ? RELATION_LESS : order == 0 ? RELATION_EQUAL : RELATION_GREATER;

    return basic_return_integer(vm, basic_operand(vm) & outcome ? -1 : 0);
}

static BasicStep negate(BasicVm *vm)
{
    return basic_return(vm, vm->arithmetic->negate(vm, basic_number(vm, basic_argument(vm, 0))));
}

static BasicStep invert(BasicVm *vm)
{
    return basic_return_integer(vm, (int16_t)~basic_to_integer(vm, basic_argument(vm, 0)));
}

/* Literals */

static BasicStep push_literal(BasicVm *vm)
{
    uint16_t length = basic_operand(vm);
    return basic_return_string(vm, (BasicString){vm->operation->text - length, length});
}

void compiler_string_literal(BasicCompiler *compiler)
{
    unsigned length = 0;

    compiler_expect(compiler, '"');
    while (compiler_byte(compiler, length) && compiler_byte(compiler, length) != '"')
        if (++length > BASIC_MAX_STRING)
            compiler_fail(compiler, BASIC_STRING_TOO_LONG);
    compiler->position += length;
    compiler_charge(compiler, compiler->dialect->costs->string_literal +
                                  length * compiler->dialect->costs->string_byte);
    compiler_operation(compiler, push_literal, (int32_t)length, 0);
    compiler_accept(compiler, '"');
}

/* Variables */

int32_t basic_name_pack(BasicName name)
{
    return name.first | name.second << 8 | name.type << 16;
}

BasicName basic_name_unpack(int32_t operand)
{
    return (BasicName){operand & 0xFF, operand >> 8 & 0xFF, operand >> 16 & 0xFF};
}

static bool is_letter(uint16_t token)
{
    return token >= 'A' && token <= 'Z';
}

BasicType basic_suffix_type(const BasicGrammar *grammar, uint16_t token)
{
    if (token == 0 || token > INT8_MAX || !strchr(grammar->suffixes, token))
        return BASIC_OMITTED;
    switch (token) {
    case '%': return BASIC_INTEGER;
    case '$': return BASIC_STRING;
    case '!': return BASIC_SINGLE;
    default: return BASIC_DOUBLE;
    }
}

BasicName compiler_name(BasicCompiler *compiler)
{
    if (!is_letter(compiler_peek(compiler)))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);

    BasicName name = {.first = compiler_next(compiler)};
    for (uint16_t token;
         token = compiler_peek(compiler), is_letter(token) || (token >= '0' && token <= '9');) {
        compiler_next(compiler);
        compiler_charge(compiler, compiler->dialect->costs->name_letter);
        if (!name.second)
            name.second = token;
    }
    name.type = basic_suffix_type(compiler->grammar, compiler_peek(compiler));
    if (name.type != BASIC_OMITTED)
        compiler_next(compiler);
    compiler_charge(compiler, compiler->dialect->costs->name);
    return name;
}

static BasicStep check_subscript(BasicVm *vm)
{
    int16_t subscript = basic_to_integer(vm, basic_argument(vm, 0));
    basic_require(vm, subscript >= 0);
    return basic_return_integer(vm, subscript);
}

static bool accept_bracket(BasicCompiler *compiler, char round, char square)
{
    return compiler_accept(compiler, round) ||
           (compiler->grammar->square_brackets && compiler_accept(compiler, square));
}

/* Compiles subscripts if any follow, and returns how many. */
static uint8_t compile_subscripts(BasicCompiler *compiler)
{
    const BasicCosts *costs = compiler->dialect->costs;
    uint8_t count = 0;

    if (!accept_bracket(compiler, '(', '['))
        return 0;
    do {
        if (++count == UINT8_MAX)
            compiler_fail(compiler, BASIC_OUT_OF_MEMORY);
        compiler_expression(compiler);
        compiler_charge(compiler, costs->subscript + (count > 1 ? costs->further_subscript : 0));
        compiler_operation(compiler, check_subscript, 0, 1);
    } while (compiler_accept(compiler, ','));
    if (!accept_bracket(compiler, ')', ']'))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    compiler_charge(compiler, costs->array);
    return count;
}

uint8_t basic_subscripts(BasicVm *vm, uint16_t subscripts[UINT8_MAX])
{
    for (int i = 0; i < basic_argument_count(vm); i++)
        subscripts[i] = basic_integer(vm, i);
    return basic_argument_count(vm);
}

BasicVariable basic_named_variable(BasicVm *vm)
{
    BasicName name = basic_name_unpack(basic_operand(vm));
    uint16_t subscripts[UINT8_MAX];
    uint8_t count = basic_subscripts(vm, subscripts);

    return basic_note_variable(vm, count ? basic_find_element(vm, name, subscripts, count)
                                         : basic_make_variable(vm, name));
}

static BasicStep push_variable(BasicVm *vm)
{
    return basic_return(vm,
                        (BasicValue){.type = BASIC_VARIABLE, .variable = basic_named_variable(vm)});
}

static BasicStep push_value(BasicVm *vm)
{
    if (basic_argument_count(vm) > 0)
        return basic_return(vm, basic_load(vm, basic_named_variable(vm)));
    return basic_return(vm, basic_variable_value(vm, basic_name_unpack(basic_operand(vm))));
}

void compiler_name_operation(BasicCompiler *compiler, BasicAction action)
{
    BasicName name = compiler_name(compiler);
    uint8_t count = compile_subscripts(compiler);
    compiler_operation(compiler, action, basic_name_pack(name), count);
}

void compiler_variable(BasicCompiler *compiler)
{
    compiler_name_operation(compiler, push_variable);
}

static BasicStep push_array(BasicVm *vm)
{
    BasicValue value = {.type = BASIC_ARRAY};
    BasicRecord array;

    if (basic_find_array(vm, basic_name_unpack(basic_operand(vm)), &array))
        value.array = (BasicRange){array.values, array.end - array.values};
    return basic_return(vm, value);
}

void compiler_array(BasicCompiler *compiler)
{
    compiler_operation(compiler, push_array, basic_name_pack(compiler_name(compiler)), 0);
}

/* The grammar */

static void compile_above(BasicCompiler *compiler, Precedence floor);

static void compile_prefix(BasicCompiler *compiler, Precedence precedence, BasicAction action)
{
    compile_above(compiler, precedence);
    compiler_charge(compiler, compiler->dialect->costs->prefix);
    compiler_operation(compiler, action, 0, 1);
}

static void compile_function(BasicCompiler *compiler)
{
    compiler->stack_use += STACK_USE_OF_OPERATOR;
    if (!compiler_try_keyword(compiler, BASIC_FUNCTIONS))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    if (compiler_byte(compiler, -1) == ')')
        compiler_charge(compiler, compiler->dialect->costs->function);
}

static void compile_operand(BasicCompiler *compiler)
{
    const BasicGrammar *grammar = compiler->grammar;

    while (compiler_accept(compiler, grammar->plus))
        continue;
    if (compiler_at_end(compiler))
        compiler_fail(compiler, grammar->missing_operand);
    if (grammar->operand(compiler))
        return;

    if (is_letter(compiler_peek(compiler))) {
        compiler_charge(compiler, compiler->dialect->costs->fetch);
        compiler_name_operation(compiler, push_value);
    } else if (compiler_peek(compiler) == '"') {
        compiler_string_literal(compiler);
    } else if (compiler_accept(compiler, grammar->minus)) {
        compile_prefix(compiler, BINDS_NEGATE, negate);
    } else if (compiler_accept(compiler, grammar->not_)) {
        compile_prefix(compiler, BINDS_NOT, invert);
    } else if (compiler_accept(compiler, grammar->fn)) {
        basic_compile_fn(compiler);
    } else if (compiler_accept(compiler, '(')) {
        compiler_charge(compiler, compiler->dialect->costs->brackets);
        compiler->stack_use += STACK_USE_OF_BRACKETS;
        compile_above(compiler, BINDS_NOTHING);
        compiler_expect(compiler, ')');
    } else {
        compile_function(compiler);
    }
}

static int relation_of(const BasicGrammar *grammar, uint16_t token)
{
    return (token == grammar->less ? RELATION_LESS : 0) |
           (token == grammar->equal ? RELATION_EQUAL : 0) |
           (token == grammar->greater ? RELATION_GREATER : 0);
}

static int read_relation(BasicCompiler *compiler)
{
    int relation = 0;

    for (int more; (more = relation_of(compiler->grammar, compiler_peek(compiler)));) {
        if (relation & more)
            compiler_fail(compiler, BASIC_SYNTAX_ERROR);
        relation |= more;
        compiler_next(compiler);
    }
    return relation;
}

/* Compiles the next operator and its right side, if it binds more tightly than `floor`. */
static bool compile_operator(BasicCompiler *compiler, Precedence floor)
{
    uint16_t token = compiler_peek(compiler);
    const BasicOperatorToken *row = compiler->grammar->operators;

    while (row->token && row->token != token)
        row++;
    if (row->token && precedences[row->kind] > floor) {
        compiler_next(compiler);
        compile_above(compiler, precedences[row->kind]);
        compiler_charge(compiler, compiler->dialect->costs->operator_);
        compiler_operation(compiler, calculate, row->kind, 2);
        return true;
    }
    if (relation_of(compiler->grammar, token) && BINDS_RELATION > floor) {
        int relation = read_relation(compiler);
        compile_above(compiler, BINDS_RELATION);
        compiler_charge(compiler, compiler->dialect->costs->operator_);
        compiler_operation(compiler, relate, relation, 2);
        return true;
    }
    return false;
}

static void compile_above(BasicCompiler *compiler, Precedence floor)
{
    uint16_t stack_use = compiler->stack_use;

    if (++compiler->nesting > MAX_NESTING)
        compiler_fail(compiler, BASIC_OUT_OF_MEMORY);
    compile_operand(compiler);
    compiler->stack_use = stack_use + STACK_USE_OF_OPERATOR;
    while (compile_operator(compiler, floor))
        continue;
    compiler->stack_use = stack_use;
    compiler->nesting--;
}

void compiler_expression(BasicCompiler *compiler)
{
    compiler_charge(compiler, compiler->dialect->costs->expression);
    compile_above(compiler, BINDS_NOTHING);
}
