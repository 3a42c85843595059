/* The tokens of CBM BASIC's grammar, its numbers, and the variables TI, TI$ and ST. */
#include "basic/cbm/core.h"
#include "basic/text/tokenise.h"

enum {
    LINE_DIGIT_CYCLES = 130,
    JIFFIES_PER_SECOND = 60,
    TIME_DIGITS = 6,
    TIME_CYCLES = 1000,
    TIME_TEXT_CYCLES = 2700,
};

/* The clock and the status */

static uint32_t jiffies(BasicVm *vm)
{
    return basic_peek(vm, CBM_TIME) << 16 | basic_peek(vm, CBM_TIME + 1) << 8 |
           basic_peek(vm, CBM_TIME + 2);
}

static BasicStep read_time(BasicVm *vm)
{
    basic_spend(vm, TIME_CYCLES);
    return basic_return(vm, cbm_float_value(cbm_float_from_int((int32_t)jiffies(vm))));
}

static BasicStep read_time_text(BasicVm *vm)
{
    unsigned seconds = jiffies(vm) / JIFFIES_PER_SECOND;
    char text[BASIC_NUMBER_TEXT_SIZE];

    g_snprintf(text, sizeof text, "%02u%02u%02u", seconds / 3600, seconds / 60 % 60, seconds % 60);
    basic_spend(vm, TIME_TEXT_CYCLES);
    return basic_return_text(vm, (const uint8_t *)text, TIME_DIGITS);
}

static BasicStep set_time(BasicVm *vm)
{
    uint8_t text[BASIC_MAX_STRING];
    uint32_t time = 0;

    basic_require(vm, basic_text(vm, 0, text) == TIME_DIGITS);
    for (int i = 0; i < TIME_DIGITS; i++)
        time = time * (i % 2 ? 10 : 6) + text[i] - '0';
    time *= JIFFIES_PER_SECOND;
    for (int i = 0; i < 3; i++)
        basic_poke(vm, CBM_TIME + i, time >> (16 - 8 * i));
    return BASIC_DONE;
}

static BasicStep read_status(BasicVm *vm)
{
    return basic_return_integer(vm, (int8_t)basic_peek(vm, CBM_STATUS));
}

/* Reads the name of one of those, if it comes next, and gives the action that reads its value. */
static BasicAction accept_reserved_name(BasicCompiler *compiler)
{
    uint16_t position = compiler->position;
    uint32_t cycles = compiler->cycles;
    uint16_t first = compiler_peek(compiler);

    if (first == 'T' || first == 'S') {
        BasicName name = compiler_name(compiler);
        bool is_simple = compiler_peek(compiler) != '(';
        if (is_simple && first == 'T' && name.second == 'I' && name.type != BASIC_INTEGER)
            return name.type == BASIC_STRING ? read_time_text : read_time;
        if (is_simple && first == 'S' && name.second == 'T' && name.type == BASIC_OMITTED)
            return read_status;
    }
    compiler->position = position;
    compiler->cycles = cycles;
    return NULL;
}

void cbm_compile_let(BasicCompiler *compiler)
{
    BasicAction reserved = accept_reserved_name(compiler);

    if (!reserved) {
        basic_compile_let(compiler);
        return;
    }
    if (reserved != read_time_text)
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    compiler_arguments(compiler, "=s");
    compiler_emit(compiler, set_time, 0);
}

static BasicStep push_spare_string(BasicVm *vm)
{
    return basic_return(
        vm, (BasicValue){.type = BASIC_VARIABLE, .variable = {CBM_DSCTMP, BASIC_STRING}});
}

static BasicStep read_spare_string(BasicVm *vm)
{
    return basic_return(vm, basic_string_at(vm, CBM_DSCTMP));
}

/* INPUT TI$ and READ TI$ fill a spare descriptor, and set the clock from that. */
static bool compile_item(BasicCompiler *compiler, BasicAction fill)
{
    BasicAction reserved = accept_reserved_name(compiler);

    if (!reserved)
        return false;
    if (reserved != read_time_text)
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    compiler_computed(compiler, push_spare_string, 0);
    compiler_emit(compiler, fill, 0);
    compiler_computed(compiler, read_spare_string, 0);
    compiler_emit(compiler, set_time, 0);
    return true;
}

/* Numbers */

static void compile_number(BasicCompiler *compiler)
{
    uint8_t text[BASIC_MAX_STRING];
    size_t length = compiler_copy_rest(compiler, text);
    size_t used;
    NumberStatus status = NUMBER_OK;
    CbmFloat number = cbm_float_parse(text, length, &used, &status);

    if (status != NUMBER_OK)
        compiler_fail(compiler, BASIC_OVERFLOW);
    compiler->position += used;
    compiler_charge(compiler, cbm_parse_cycles(text, used));
    compiler_push(compiler, cbm_float_value(number));
}

static bool compile_operand(BasicCompiler *compiler)
{
    uint16_t token = compiler_peek(compiler);
    BasicAction reserved = accept_reserved_name(compiler);

    if (reserved)
        compiler_operation(compiler, reserved, 0, 0);
    else if (token == '.' || g_ascii_isdigit(token))
        compile_number(compiler);
    else if (compiler_accept(compiler, CBM_TOKEN_PI))
        compiler_push(compiler, cbm_float_value(cbm_float_pi()));
    else
        return false;
    return true;
}

static int32_t read_target(BasicCompiler *compiler)
{
    int32_t number = BASIC_NO_TARGET;

    while (g_ascii_isdigit(compiler_peek(compiler))) {
        number = MAX(number, 0) * 10 + compiler_peek(compiler) - '0';
        if (number > CBM_MAX_LINE_NUMBER)
            compiler_fail(compiler, BASIC_SYNTAX_ERROR);
        compiler_next(compiler);
        compiler_charge(compiler, LINE_DIGIT_CYCLES);
    }
    return number;
}

static const BasicOperatorToken operators[] = {
    {CBM_TOKEN_PLUS, BASIC_ADD},
    {CBM_TOKEN_MINUS, BASIC_SUBTRACT},
    {CBM_TOKEN_MULTIPLY, BASIC_MULTIPLY},
    {CBM_TOKEN_DIVIDE, BASIC_DIVIDE},
    {CBM_TOKEN_POWER, BASIC_POWER},
    {CBM_TOKEN_AND, BASIC_AND},
    {CBM_TOKEN_OR, BASIC_OR},
    {0},
};

const BasicGrammar cbm_grammar = {
    .family = BASIC_FAMILY_CBM,
    .blanks = " ",
    .suffixes = "%$",
    .string_conditions = true,
    .plus = CBM_TOKEN_PLUS,
    .minus = CBM_TOKEN_MINUS,
    .not_ = CBM_TOKEN_NOT,
    .less = CBM_TOKEN_LESS,
    .equal = CBM_TOKEN_EQUAL,
    .greater = CBM_TOKEN_GREATER,
    .fn = CBM_TOKEN_FN,
    .if_ = CBM_TOKEN_IF,
    .then = CBM_TOKEN_THEN,
    .goto_ = CBM_TOKEN_GOTO,
    .gosub = CBM_TOKEN_GOSUB,
    .for_ = CBM_TOKEN_FOR,
    .to = CBM_TOKEN_TO,
    .step = CBM_TOKEN_STEP,
    .data = CBM_TOKEN_DATA,
    .rem = CBM_TOKEN_REM,
    .tab = CBM_TOKEN_TAB,
    .spc = CBM_TOKEN_SPC,
    .operators = operators,
    .missing_operand = BASIC_SYNTAX_ERROR,
    .operand = compile_operand,
    .other_statement = cbm_compile_let,
    .own_item = compile_item,
    .target = read_target,
    .own_code = cbm_compile_entry,
};
