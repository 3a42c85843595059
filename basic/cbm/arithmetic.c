/*
 * CBM BASIC's numbers, its numeric functions, and the time they take. Everything is worked out in
 * floating point; a value is held as an integer only until something uses it.
 */
#include "basic/cbm/core.h"

enum {
    MULTIPLY_BYTE_CYCLES = 380, /* for each byte of the right operand that is not zero */
    LEAST_PARSE_CYCLES = 400,
    PARSE_DIGIT_CYCLES = 950,
    PARSE_DECIMAL_CYCLES = 2100, /* each is a division by ten */
    TO_INTEGER_CYCLES = 450,
    COMPARE_CYCLES = 520,
    POWER_CYCLES = 48000,
    ZERO_SERIES_CYCLES = 3500,
    ROUND_BASE_SAVING = 18500, /* the logarithm of a power of two is soon found */
    NEXT_RANDOM_CYCLES = 2780,
    VIA_TIMER_1 = 0x9114,
    VIA_TIMER_2 = 0x9118,
};

static const uint16_t operator_cycles[] = {
    [BASIC_ADD] = 240,     [BASIC_SUBTRACT] = 280, [BASIC_MULTIPLY] = 880,
    [BASIC_DIVIDE] = 2500, [BASIC_AND] = 450,      [BASIC_OR] = 450,
};

BasicValue cbm_float_value(CbmFloat real)
{
    return (BasicValue){.type = BASIC_FLOAT, .binary = real};
}

CbmFloat cbm_widen(const BasicValue *number)
{
    return number->type == BASIC_INTEGER ? cbm_float_from_int(number->integer) : number->binary;
}

static BasicValue convert(BasicVm *vm, const BasicValue *number, BasicType type)
{
    NumberStatus status = NUMBER_OK;
    BasicValue result = {.type = type};

    if (type == BASIC_INTEGER) {
        basic_spend(vm, TO_INTEGER_CYCLES);
        result.integer = cbm_float_to_int(cbm_widen(number), &status);
    } else {
        result.binary = cbm_float_round(cbm_widen(number), &status);
    }
    basic_check_number(vm, status);
    return result;
}

static uint16_t to_address(BasicVm *vm, const BasicValue *number)
{
    NumberStatus status = NUMBER_OK;
    uint16_t address = cbm_float_to_address(cbm_widen(number), &status);

    basic_spend(vm, TO_INTEGER_CYCLES);
    basic_check_number(vm, status);
    return address;
}

static bool is_power_of_two(CbmFloat number)
{
    return (number.mantissa & (number.mantissa - 1)) == 0;
}

static uint32_t power_cycles(CbmFloat base, CbmFloat exponent)
{
    if (base.exponent == 0 || exponent.exponent == 0)
        return base.exponent ? ZERO_SERIES_CYCLES : 0;
    return POWER_CYCLES - (is_power_of_two(base) ? ROUND_BASE_SAVING : 0);
}

static BasicValue calculate(BasicVm *vm, BasicOperator kind, const BasicValue *left,
                            const BasicValue *right)
{
    static CbmFloat (*const operations[])(CbmFloat, CbmFloat, NumberStatus *) = {
        [BASIC_ADD] = cbm_float_add,           [BASIC_SUBTRACT] = cbm_float_subtract,
        [BASIC_MULTIPLY] = cbm_float_multiply, [BASIC_DIVIDE] = cbm_float_divide,
        [BASIC_POWER] = cbm_float_power,
    };
    NumberStatus status = NUMBER_OK;

    basic_spend(vm, kind == BASIC_POWER ? power_cycles(cbm_widen(left), cbm_widen(right))
                                        : operator_cycles[kind]);
    if (kind > BASIC_POWER) {
        BasicValue stacked = convert(vm, left, BASIC_FLOAT);
        int16_t a = basic_to_integer(vm, &stacked);
        int16_t b = basic_to_integer(vm, right);
        return basic_integer_value((int16_t)(kind == BASIC_AND ? a & b : a | b));
    }

    for (uint64_t bytes = cbm_widen(right).mantissa >> 8; kind == BASIC_MULTIPLY && bytes;
         bytes >>= 8)
        basic_spend(vm, bytes & 0xFF ? MULTIPLY_BYTE_CYCLES : 0);

    CbmFloat result = operations[kind](cbm_widen(left), cbm_widen(right), &status);
    basic_check_number(vm, status);
    return cbm_float_value(result);
}

static BasicValue negate(G_GNUC_UNUSED BasicVm *vm, const BasicValue *number)
{
    return cbm_float_value(cbm_float_negate(cbm_widen(number)));
}

static int compare(const BasicValue *left, const BasicValue *right)
{
    return cbm_float_compare(cbm_widen(left), cbm_widen(right));
}

static uint32_t compare_cycles(G_GNUC_UNUSED const BasicValue *left,
                               G_GNUC_UNUSED const BasicValue *right)
{
    return COMPARE_CYCLES;
}

static int sign(const BasicValue *number)
{
    return cbm_float_sign(cbm_widen(number));
}

static void pack(const BasicValue *real, uint8_t *bytes)
{
    NumberStatus status = NUMBER_OK;
    cbm_float_pack(real->binary, bytes, &status);
}

static BasicValue unpack(const uint8_t *bytes, G_GNUC_UNUSED BasicType type)
{
    return cbm_float_value(cbm_float_unpack(bytes));
}

static size_t format(const BasicValue *number, char text[BASIC_NUMBER_TEXT_SIZE])
{
    return cbm_float_format(cbm_widen(number), text);
}

uint32_t cbm_parse_cycles(const uint8_t *text, size_t length)
{
    uint32_t cycles = 0;
    bool after_point = false;

    for (size_t i = 0; i < length; i++) {
        after_point |= text[i] == '.';
        if (g_ascii_isdigit(text[i]))
            cycles += PARSE_DIGIT_CYCLES + (after_point ? PARSE_DECIMAL_CYCLES : 0);
    }
    return MAX(cycles, LEAST_PARSE_CYCLES);
}

static BasicValue parse(BasicVm *vm, const uint8_t *text, size_t length, size_t *used)
{
    NumberStatus status = NUMBER_OK;
    CbmFloat number = cbm_float_parse(text, length, used, &status);

    basic_spend(vm, cbm_parse_cycles(text, *used));
    basic_check_number(vm, status);
    return cbm_float_value(number);
}

const BasicArithmetic cbm_arithmetic = {
    convert, to_address, calculate, negate, compare, compare_cycles,
    sign,    pack,       unpack,    format, parse,
};

/* Functions */

typedef struct {
    CbmFloat (*evaluate)(CbmFloat x, NumberStatus *status);
    uint16_t cycles, cycles_for_zero, cycles_for_power_of_two;
} Series;

static BasicStep apply(BasicVm *vm)
{
    static const Series all[] = {
        [CBM_TOKEN_SQR - CBM_TOKEN_SGN] = {cbm_float_sqr, 47500, 300, 29000},
        [CBM_TOKEN_LOG - CBM_TOKEN_SGN] = {cbm_float_log, 20200, 0, 20200},
        [CBM_TOKEN_EXP - CBM_TOKEN_SGN] = {cbm_float_exp, 25000, 3500, 25000},
        [CBM_TOKEN_COS - CBM_TOKEN_SGN] = {cbm_float_cos, 23700, 22000, 23700},
        [CBM_TOKEN_SIN - CBM_TOKEN_SGN] = {cbm_float_sin, 25000, 3500, 25000},
        [CBM_TOKEN_TAN - CBM_TOKEN_SGN] = {cbm_float_tan, 47500, 25000, 47500},
        [CBM_TOKEN_ATN - CBM_TOKEN_SGN] = {cbm_float_atn, 37700, 3500, 37700},
    };
    const Series *series = &all[basic_operand(vm) - CBM_TOKEN_SGN];
    CbmFloat x = cbm_widen(basic_argument(vm, 0));
    NumberStatus status = NUMBER_OK;
    CbmFloat result = series->evaluate(x, &status);

    basic_spend(vm, x.exponent == 0      ? series->cycles_for_zero
                    : is_power_of_two(x) ? series->cycles_for_power_of_two
                                         : series->cycles);
    basic_check_number(vm, status);
    return basic_return(vm, cbm_float_value(result));
}

static BasicStep round_down(BasicVm *vm)
{
    return basic_return(vm, cbm_float_value(cbm_float_int(cbm_widen(basic_argument(vm, 0)))));
}

static BasicStep random_number(BasicVm *vm)
{
    CbmFloat argument = cbm_widen(basic_argument(vm, 0));
    uint8_t seed[CBM_FLOAT_SIZE];
    uint32_t timers = 0;

    if (cbm_float_sign(argument) > 0)
        basic_spend(vm, NEXT_RANDOM_CYCLES);
    if (cbm_float_sign(argument) == 0) {
        timers = basic_peek_word(vm, VIA_TIMER_1);
        timers |= (uint32_t)basic_peek_word(vm, VIA_TIMER_2) << 16;
    }
    basic_peek_bytes(vm, CBM_RNDX, seed, sizeof seed);

    CbmFloat result = cbm_float_rnd(argument, seed, timers);
    basic_poke_bytes(vm, CBM_RNDX, seed, sizeof seed);
    return basic_return(vm, cbm_float_value(result));
}

static void seed_random_numbers(BasicVm *vm)
{
    uint8_t seed[CBM_FLOAT_SIZE];

    cbm_float_rnd_reset(seed);
    basic_poke_bytes(vm, CBM_RNDX, seed, sizeof seed);
}

static const BasicKeyword functions[] = {
    {CBM_TOKEN_INT, .arguments = "(n)", round_down, .cycles = 600},
    {CBM_TOKEN_RND, .arguments = "(n)", random_number, .cycles = 220},
    {CBM_TOKEN_SQR, .arguments = "(n)", apply, .operand = CBM_TOKEN_SQR},
    {CBM_TOKEN_LOG, .arguments = "(n)", apply, .operand = CBM_TOKEN_LOG},
    {CBM_TOKEN_EXP, .arguments = "(n)", apply, .operand = CBM_TOKEN_EXP},
    {CBM_TOKEN_COS, .arguments = "(n)", apply, .operand = CBM_TOKEN_COS},
    {CBM_TOKEN_SIN, .arguments = "(n)", apply, .operand = CBM_TOKEN_SIN},
    {CBM_TOKEN_TAN, .arguments = "(n)", apply, .operand = CBM_TOKEN_TAN},
    {CBM_TOKEN_ATN, .arguments = "(n)", apply, .operand = CBM_TOKEN_ATN},
    {0},
};

const BasicModule cbm_arithmetic_module = {.functions = functions, .start = seed_random_numbers};
