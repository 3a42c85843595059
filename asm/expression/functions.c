/* The functions of expressions. The first few are in every dialect; the rest are asMSX's, whose
 * fixed point has 8 fraction bits. */
#include <math.h>

#include "asm/engine/diagnostics.h"
#include "asm/expression/private.h"

enum {
    FIXED_ONE = 256,
    RANDOM_MULTIPLIER = 1103515245,
    RANDOM_INCREMENT = 12345,
    MOST_ARGUMENTS = 2,
    COMMON_COUNT = 4,
    LAST_PASS = 3, /* of sjasmplus, where sources print their messages */
};

typedef enum {
    FUNCTION_REAL,
    FUNCTION_ABS,
    FUNCTION_LINE,
    FUNCTION_COUNTER,
    FUNCTION_PASS,
    FUNCTION_PI,
    FUNCTION_POWER,
    FUNCTION_INT,
    FUNCTION_FIX,
    FUNCTION_FIXED_PRODUCT,
    FUNCTION_FIXED_QUOTIENT,
    FUNCTION_RANDOM,
} FunctionKind;

static double square(double number)
{
    return number * number;
}

static const struct {
    const char *name;
    FunctionKind kind;
    unsigned argument_count;
    double (*real)(double);
} functions[] = {
    {"abs", FUNCTION_ABS, 1, NULL},
    {"__LINE__", FUNCTION_LINE, 0, NULL},
    {"__COUNTER__", FUNCTION_COUNTER, 0, NULL},
    {"__PASS__", FUNCTION_PASS, 0, NULL},
    {"sin", FUNCTION_REAL, 1, sin},
    {"cos", FUNCTION_REAL, 1, cos},
    {"tan", FUNCTION_REAL, 1, tan},
    {"asin", FUNCTION_REAL, 1, asin},
    {"acos", FUNCTION_REAL, 1, acos},
    {"atan", FUNCTION_REAL, 1, atan},
    {"sqr", FUNCTION_REAL, 1, square},
    {"sqrt", FUNCTION_REAL, 1, sqrt},
    {"exp", FUNCTION_REAL, 1, exp},
    {"log", FUNCTION_REAL, 1, log10},
    {"ln", FUNCTION_REAL, 1, log},
    {"pi", FUNCTION_PI, 0, NULL},
    {"pow", FUNCTION_POWER, 2, NULL},
    {"int", FUNCTION_INT, 1, NULL},
    {"fix", FUNCTION_FIX, 1, NULL},
    {"fixmul", FUNCTION_FIXED_PRODUCT, 2, NULL},
    {"fixdiv", FUNCTION_FIXED_QUOTIENT, 2, NULL},
    {"random", FUNCTION_RANDOM, 1, NULL},
    {".random", FUNCTION_RANDOM, 1, NULL},
};

void asm_reserve_functions(Assembler *assembler)
{
    size_t count = assembler->rules->spelling->reals ? G_N_ELEMENTS(functions) : COMMON_COUNT;
    for (size_t i = 0; i < count; i++)
        asm_names_reserve(&assembler->names, functions[i].name)->function = i + 1;
}

static Value make_value(double number, bool is_real)
{
    Value value = asm_real_value(number);
    value.is_real = is_real;
    return value;
}

/* asMSX makes two passes without starting its generator again, so its output holds the second
 * run of draws. */
static int32_t draw_random(Assembler *assembler, int32_t limit)
{
    Pass *pass = &assembler->pass;
    int32_t draw = 0;
    while (limit > 0) {
        pass->random = pass->random * RANDOM_MULTIPLIER + RANDOM_INCREMENT;
        draw = (pass->random >> 16) & 0xFF;
        if (draw < limit)
            break;
    }
    if (assembler->pass_number == 1) {
        assembler->random_seed = pass->random;
        pass->is_unsettled = true;
    }
    return draw;
}

Value asm_call_function(Assembler *assembler, const Token *name)
{
    size_t index = name->name->keyword->function - 1;
    unsigned count = functions[index].argument_count;
    double arguments[MOST_ARGUMENTS] = {0};
    bool is_real = false;
    if (count > 0 && assembler->token->kind != '(') {
        asm_error(assembler, name, "unknown label '%s'", name->name->text);
        assembler->has_failed = false;
        assembler->is_unknown = true;
        return (Value){0};
    }
    for (unsigned i = 0; i < count && asm_expect(assembler, i == 0 ? '(' : ','); i++) {
        Value value = asm_evaluate_value(assembler);
        arguments[i] = value_as_real(value);
        is_real |= value.is_real;
    }
    if (count > 0)
        asm_expect(assembler, ')');

    double first = arguments[0];
    double second = arguments[1];
    switch (functions[index].kind) {
    case FUNCTION_REAL: return make_value(functions[index].real(first), true);
    case FUNCTION_ABS: return make_value(fabs(first), is_real);
    case FUNCTION_LINE: return value_whole(assembler, assembler->pass.frame->line->number);
    case FUNCTION_COUNTER: return value_whole(assembler, assembler->pass.counter++);
    case FUNCTION_PASS: return value_whole(assembler, LAST_PASS);
    case FUNCTION_PI: return make_value(G_PI, true);
    case FUNCTION_POWER: return make_value(pow(first, second), true);
    case FUNCTION_INT: return make_value(first, false);
    case FUNCTION_FIX: return make_value(first * FIXED_ONE, false);
    case FUNCTION_FIXED_PRODUCT: return make_value(first * second / FIXED_ONE, false);
    case FUNCTION_FIXED_QUOTIENT:
        return make_value(second != 0 ? first / second * FIXED_ONE : 0, false);
    default: return make_value(draw_random(assembler, make_value(first, false).number), false);
    }
}
