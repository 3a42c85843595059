/* MSX-BASIC's numbers: how its three types mix, and its numeric functions. */
#include "basic/msx/arithmetic_time.h"
#include "basic/msx/core.h"

enum {
    COPY_DOUBLE_CYCLES = 470,
    ROUND_TO_SINGLE_CYCLES = 800,
    HIGH_ADDRESS_CYCLES = 3000,
    PARSE_CYCLES = 900,
    PARSE_DIGIT_CYCLES = 900,
    PARSE_RADIX_DIGIT_CYCLES = 300,
    RANDOM_CYCLES = 26000,
    REPEAT_RANDOM_CYCLES = 1100,
    STEP_DOWN_CYCLES = 1400, /* of INT, from a negative fraction */
};

/* Types */

BasicValue msx_double_value(Bcd real)
{
    return (BasicValue){.type = BASIC_DOUBLE, .real = real};
}

BasicValue msx_literal_value(const BcdLiteral *literal)
{
    if (literal->type == BCD_TYPE_INTEGER)
        return basic_integer_value(literal->integer);
    return (BasicValue){.type = (BasicType)literal->type, .real = literal->real};
}

BasicStep msx_return_unsigned(BasicVm *vm, uint16_t number)
{
    basic_spend(vm, msx_widening_cycles((int16_t)number));
    return basic_return(vm, (BasicValue){.type = BASIC_SINGLE, .real = bcd_from_int(number)});
}

static Bcd widen(const BasicValue *number)
{
    return number->type == BASIC_INTEGER ? bcd_from_int(number->integer) : number->real;
}

Bcd msx_to_real(BasicVm *vm, const BasicValue *value)
{
    if (basic_number(vm, value)->type == BASIC_INTEGER)
        basic_spend(vm, msx_widening_cycles(value->integer));
    return widen(value);
}

static BasicValue convert(BasicVm *vm, const BasicValue *number, BasicType type)
{
    NumberStatus status = NUMBER_OK;
    BasicValue result = {.type = type};

    if (type == BASIC_INTEGER && number->type == BASIC_INTEGER)
        return *number;
    if (type == BASIC_INTEGER) {
        basic_spend(vm, msx_truncating_cycles(number->real));
        result.integer = bcd_to_int(number->real, &status);
    } else if (type == BASIC_SINGLE) {
        basic_spend(vm, number->type == BASIC_DOUBLE ? ROUND_TO_SINGLE_CYCLES : 0);
        result.real = bcd_to_single(msx_to_real(vm, number), &status);
    } else {
        basic_spend(vm, COPY_DOUBLE_CYCLES);
        result.real = msx_to_real(vm, number);
    }
    basic_check_number(vm, status);
    return result;
}

static uint16_t to_address(BasicVm *vm, const BasicValue *number)
{
    NumberStatus status = NUMBER_OK;

    if (number->type == BASIC_INTEGER)
        return number->integer;

    uint16_t address = bcd_to_address(number->real, &status);
    basic_spend(vm, msx_truncating_cycles(number->real) +
                        (address > INT16_MAX ? HIGH_ADDRESS_CYCLES : 0));
    basic_check_number(vm, status);
    return address;
}

static void pack(const BasicValue *real, uint8_t *bytes)
{
    bcd_pack(real->real, bytes, real->type == BASIC_SINGLE ? BCD_SINGLE_SIZE : BCD_DOUBLE_SIZE);
}

static BasicValue unpack(const uint8_t *bytes, BasicType type)
{
    if (type == BASIC_SINGLE)
        return (BasicValue){.type = type, .real = bcd_unpack(bytes, BCD_SINGLE_SIZE)};
    return msx_double_value(bcd_unpack(bytes, BCD_DOUBLE_SIZE));
}

/* Operators */

static BasicValue whole_number(int32_t number)
{
    if (number < INT16_MIN || number > INT16_MAX)
        return msx_double_value(bcd_from_int(number));
    return basic_integer_value((int16_t)number);
}

static int32_t calculate_integers(BasicVm *vm, BasicOperator kind, int32_t a, int32_t b)
{
    basic_spend(vm, msx_integer_cycles(kind, (int16_t)b));
    if (b == 0 && (kind == BASIC_INTEGER_DIVIDE || kind == BASIC_MODULO))
        basic_fail(vm, BASIC_DIVISION_BY_ZERO);

    switch (kind) {
    case BASIC_ADD: return a + b;
    /* The real one negates in 16 bits, which shows once the sum overflows. */
    case BASIC_SUBTRACT: return b == INT16_MIN && a >= 0 ? a + b : a - b;
    case BASIC_MULTIPLY: return a * b;
    case BASIC_INTEGER_DIVIDE: return a / b;
    case BASIC_MODULO: return a % b;
    case BASIC_AND: return a & b;
    case BASIC_OR: return a | b;
    case BASIC_XOR: return a ^ b;
    case BASIC_EQUIVALENT: return ~(a ^ b);
    default: return ~a | b;
    }
}

static Bcd calculate_reals(BasicVm *vm, BasicOperator kind, Bcd a, Bcd b)
{
    BcdWork work = {0};
    uint32_t cycles;
    Bcd result;

    if (kind == BASIC_MULTIPLY) {
        result = bcd_counted_multiply(a, b, &work);
        cycles = msx_product_cycles(&work);
    } else if (kind == BASIC_DIVIDE) {
        result = bcd_counted_divide(a, b, &work);
        cycles = msx_quotient_cycles(&work);
    } else {
        b = kind == BASIC_SUBTRACT ? bcd_negate(b) : b;
        result = bcd_add(a, b, &work.status);
        cycles = msx_sum_cycles(a, b, result);
    }
    basic_spend(vm, cycles);
    basic_check_number(vm, work.status);
    return result;
}

/* What can be worked out in integers is one, whatever the operands' types: USR(2^N) sees that. */
static BasicValue power(BasicVm *vm, Bcd base, Bcd exponent, bool integers)
{
    BcdWork work = {0};
    Bcd result = bcd_power(base, exponent, &work);
    bool whole = base.digits == 0 || exponent.digits == 0 ||
                 (bcd_is_int(base) && bcd_is_int(exponent) && !exponent.negative);

    basic_spend(vm,
                msx_power_cycles(vm, &(MsxPower){base, exponent, result, integers, whole}, &work));
    basic_check_number(vm, work.status);
    return whole && bcd_is_int(result) ? whole_number(bcd_to_int(result, &work.status))
                                       : msx_double_value(result);
}

static BasicValue calculate(BasicVm *vm, BasicOperator kind, const BasicValue *left,
                            const BasicValue *right)
{
    bool integers = left->type == BASIC_INTEGER && right->type == BASIC_INTEGER;

    if (kind > BASIC_POWER || (integers && kind <= BASIC_MULTIPLY)) {
        int16_t a = basic_to_integer(vm, left);
        BasicValue result =
            whole_number(calculate_integers(vm, kind, a, basic_to_integer(vm, right)));
        /* After an overflow the real one starts again with reals. */
        if (result.type != BASIC_INTEGER && kind <= BASIC_MULTIPLY)
            calculate_reals(vm, kind, msx_to_real(vm, left), msx_to_real(vm, right));
        return result;
    }

    if (kind == BASIC_POWER && integers)
        return power(vm, widen(left), widen(right), true);

    Bcd a = msx_to_real(vm, left);
    Bcd b = msx_to_real(vm, right);
    return kind == BASIC_POWER ? power(vm, a, b, false)
                               : msx_double_value(calculate_reals(vm, kind, a, b));
}

static BasicValue negate(G_GNUC_UNUSED BasicVm *vm, const BasicValue *number)
{
    if (number->type == BASIC_INTEGER)
        return whole_number(-number->integer);
    return (BasicValue){.type = number->type, .real = bcd_negate(number->real)};
}

static int compare(const BasicValue *left, const BasicValue *right)
{
    if (left->type == BASIC_INTEGER && right->type == BASIC_INTEGER)
        return (left->integer > right->integer) - (left->integer < right->integer);
    return bcd_compare(widen(left), widen(right));
}

static int sign(const BasicValue *number)
{
    if (number->type == BASIC_INTEGER)
        return (number->integer > 0) - (number->integer < 0);
    return bcd_sign(number->real);
}

/* Text */

static size_t format(const BasicValue *number, char text[BASIC_NUMBER_TEXT_SIZE])
{
    return bcd_format(widen(number), text);
}

static BasicValue parse(BasicVm *vm, const uint8_t *text, size_t length, size_t *used)
{
    NumberStatus status = NUMBER_OK;
    BcdLiteral literal = bcd_parse(text, length, &status);
    bool in_radix = length > 0 && text[0] == '&';

    basic_spend(vm, PARSE_CYCLES + literal.length *
                                       (in_radix ? PARSE_RADIX_DIGIT_CYCLES : PARSE_DIGIT_CYCLES));
    basic_check_number(vm, status);
    *used = literal.length;
    return msx_literal_value(&literal);
}

const BasicArithmetic msx_arithmetic = {
    convert, to_address, calculate, negate, compare, msx_compare_cycles,
    sign,    pack,       unpack,    format, parse,
};

/* Functions */

typedef struct {
    uint8_t code;
    Bcd (*evaluate)(Bcd x, BcdWork *work);
} Series;

static const Series series[] = {
    {MSX_FUNCTION_SQR, bcd_sqr}, {MSX_FUNCTION_SIN, bcd_sin}, {MSX_FUNCTION_LOG, bcd_log},
    {MSX_FUNCTION_EXP, bcd_exp}, {MSX_FUNCTION_COS, bcd_cos}, {MSX_FUNCTION_TAN, bcd_tan},
    {MSX_FUNCTION_ATN, bcd_atn},
};

Bcd msx_evaluate_series(BasicVm *vm, uint8_t code, Bcd x)
{
    const Series *function = series;
    BcdWork work = {0};

    while (function->code != code)
        function++;

    Bcd result = function->evaluate(x, &work);
    basic_check_number(vm, work.status);
    basic_spend(vm, msx_series_cycles(vm, &work));
    return result;
}

static BasicStep apply(BasicVm *vm)
{
    Bcd x = msx_to_real(vm, basic_argument(vm, 0));
    return basic_return(vm, msx_double_value(msx_evaluate_series(vm, basic_operand(vm), x)));
}

Bcd msx_random(BasicVm *vm, Bcd argument)
{
    uint8_t seed[BCD_DOUBLE_SIZE];

    basic_peek_bytes(vm, WORK_RNDX, seed, sizeof seed);
    Bcd result = bcd_rnd(argument, seed);
    basic_poke_bytes(vm, WORK_RNDX, seed, sizeof seed);
    basic_spend(vm, argument.digits ? RANDOM_CYCLES : REPEAT_RANDOM_CYCLES);
    return result;
}

static BasicStep random_number(BasicVm *vm)
{
    return basic_return(vm, msx_double_value(msx_random(vm, widen(basic_argument(vm, 0)))));
}

static BasicStep drop_fraction(BasicVm *vm)
{
    BasicValue number = *basic_argument(vm, 0);

    if (number.type == BASIC_INTEGER)
        return basic_return(vm, number);

    Bcd fixed = bcd_fix(number.real);
    number.real = basic_operand(vm) == MSX_FUNCTION_FIX ? fixed : bcd_int(number.real);
    if (bcd_compare(number.real, fixed) != 0)
        basic_spend(vm, STEP_DOWN_CYCLES);
    return basic_return(vm, number);
}

static BasicStep change_type(BasicVm *vm)
{
    return basic_return(vm, convert(vm, basic_argument(vm, 0), basic_operand(vm)));
}

void msx_reset_random_numbers(BasicVm *vm)
{
    uint8_t seed[BCD_DOUBLE_SIZE];

    bcd_rnd_reset(seed);
    basic_poke_bytes(vm, WORK_RNDX, seed, sizeof seed);
}

#define NUMERIC(name) MSX_FUNCTION_TOKEN(MSX_FUNCTION_##name), .arguments = "(n)"

static const BasicKeyword functions[] = {
    {NUMERIC(SGN), basic_sgn, .cycles = 500},
    {NUMERIC(ABS), basic_abs, .cycles = 200},
    {NUMERIC(INT), drop_fraction, .operand = MSX_FUNCTION_INT, .cycles = 600},
    {NUMERIC(FIX), drop_fraction, .operand = MSX_FUNCTION_FIX, .cycles = 700},
    {NUMERIC(CINT), change_type, .operand = BASIC_INTEGER},
    {NUMERIC(CSNG), change_type, .operand = BASIC_SINGLE},
    {NUMERIC(CDBL), change_type, .operand = BASIC_DOUBLE},
    {NUMERIC(RND), random_number},
    {NUMERIC(SQR), apply, .operand = MSX_FUNCTION_SQR},
    {NUMERIC(SIN), apply, .operand = MSX_FUNCTION_SIN},
    {NUMERIC(LOG), apply, .operand = MSX_FUNCTION_LOG},
    {NUMERIC(EXP), apply, .operand = MSX_FUNCTION_EXP},
    {NUMERIC(COS), apply, .operand = MSX_FUNCTION_COS},
    {NUMERIC(TAN), apply, .operand = MSX_FUNCTION_TAN},
    {NUMERIC(ATN), apply, .operand = MSX_FUNCTION_ATN},
    {0},
};

const BasicModule msx_arithmetic_module = {.functions = functions,
                                           .clear = msx_reset_random_numbers};
