#include "basic/msx/arithmetic_time.h"

#include <stdlib.h>

enum {
    PORT_S1990_REGISTER = 0xE4,
    PORT_S1990_DATA = 0xE5,
    S1990_CPU_REGISTER = 6,
    S1990_CPU_IS_Z80 = 0x20,
};

/* Conversions and comparisons */

uint32_t msx_widening_cycles(int16_t integer)
{
    enum { ZERO = 230, FIRST_DIGIT = 1900, UNIT = 70, SAVED_BY_DIGIT = 220 };
    uint32_t cycles = FIRST_DIGIT;

    for (int rest = abs(integer); rest > 0; rest /= 10)
        cycles += UNIT * (rest % 10) - SAVED_BY_DIGIT;
    return integer ? cycles : ZERO;
}

uint32_t msx_truncating_cycles(Bcd real)
{
    enum { FRACTION = 800, DIGIT = 230, MOST_DIGITS = 5 };

    return FRACTION + DIGIT * CLAMP(real.exponent, 0, MOST_DIGITS);
}

/* Reals are compared from the exponent down, to the first byte that differs. */
static uint32_t equal_bytes(Bcd a, Bcd b)
{
    uint32_t count = BCD_DOUBLE_SIZE;

    if (a.digits == 0 || a.exponent != b.exponent || a.negative != b.negative)
        return 0;
    for (; a.digits != b.digits; count--) {
        a.digits /= 100;
        b.digits /= 100;
    }
    return count;
}

uint32_t msx_compare_cycles(const BasicValue *left, const BasicValue *right)
{
    enum { INTEGERS = 380, SINGLES = 700, DOUBLES = 1700, EQUAL_BYTE = 70 };
    uint32_t cycles = left->type == BASIC_DOUBLE || right->type == BASIC_DOUBLE ? DOUBLES : SINGLES;

    if (left->type == BASIC_INTEGER && right->type == BASIC_INTEGER)
        return INTEGERS;
    if (left->type == BASIC_INTEGER || right->type == BASIC_INTEGER)
        return cycles + msx_widening_cycles((left->type == BASIC_INTEGER ? left : right)->integer);
    return cycles + EQUAL_BYTE * equal_bytes(left->real, right->real);
}

/* Operators */

uint32_t msx_integer_cycles(BasicOperator kind, int16_t right)
{
    enum { LOGIC = 380 };
    static const uint16_t cycles[] = {
        [BASIC_ADD] = 100,       [BASIC_SUBTRACT] = 150,
        [BASIC_MULTIPLY] = 1600, [BASIC_INTEGER_DIVIDE] = 2350,
        [BASIC_MODULO] = 2750,
    };

    if (kind > BASIC_MODULO)
        return LOGIC;
    return kind == BASIC_MULTIPLY && right == 0 ? 0 : cycles[kind];
}

/* Digits are held in pairs, so lining them up takes longer when they must move an odd way. */
uint32_t msx_sum_cycles(Bcd left, Bcd right, Bcd sum)
{
    enum { NOTHING_ADDED = 1000, COPIED = 1500, ADDED = 1650, SUBTRACTED = 1950 };
    enum { ALIGNED = 450, ALIGNED_ODDLY = 750, NORMALISED = 650, SWAPPED = 650 };
    int shift = abs(left.exponent - right.exponent);

    if (right.digits == 0 || shift > BCD_DIGITS)
        return NOTHING_ADDED;
    if (left.digits == 0)
        return COPIED;
    return (left.negative == right.negative ? ADDED : SUBTRACTED) +
           (shift % 2 ? ALIGNED_ODDLY
            : shift   ? ALIGNED
                      : 0) +
           (left.exponent < right.exponent ? SWAPPED : 0) +
           (sum.exponent != MAX(left.exponent, right.exponent) ? NORMALISED : 0);
}

/* Fitted to the times of 300 functions, products and quotients, which it meets to about 5%. */
static uint32_t work_cycles(const BcdWork *work)
{
    return 560 * work->operations + 1740 * work->sums + 2300 * work->products +
           430 * work->multiplicand_bytes + 1580 * work->multiplier_bytes +
           458 * work->multiplier_bits + 5730 * work->quotients + 1016 * work->quotient_digits +
           89 * work->subtracted_bytes;
}

uint32_t msx_product_cycles(const BcdWork *work)
{
    enum { BY_ZERO = 1000, SET_UP = 1700 };

    return work->products ? SET_UP + work_cycles(work) : BY_ZERO;
}

uint32_t msx_quotient_cycles(const BcdWork *work)
{
    return work->quotients ? work_cycles(work) : 0;
}

/* Functions */

static bool runs_on_r800(BasicVm *vm)
{
    if (basic_profile(vm)->version < MSX_BASIC_TURBO_R)
        return false;
    basic_out(vm, PORT_S1990_REGISTER, S1990_CPU_REGISTER);
    return !(basic_in(vm, PORT_S1990_DATA) & S1990_CPU_IS_Z80);
}

/* An R800 gains more on these than on the rest of the interpreter. */
uint32_t msx_series_cycles(BasicVm *vm, const BcdWork *work)
{
    enum { SET_UP = 2000 };
    uint32_t cycles = work->operations ? SET_UP + work_cycles(work) : 0;

    return runs_on_r800(vm) ? cycles * 4 / 7 : cycles;
}

/* A power of whole numbers is tried in integers first, once they have been found to be so. */
uint32_t msx_power_cycles(BasicVm *vm, const MsxPower *power, const BcdWork *work)
{
    enum { TRIVIAL = 300, FOUND_WHOLE = 7500, WHOLE_STEP = 1900, SET_UP = 7500, STEP = 2200 };

    if (power->base.digits == 0 || power->exponent.digits == 0)
        return TRIVIAL;
    if (power->tries_integers)
        return (power->given_integers ? 0 : FOUND_WHOLE) +
               (bcd_is_int(power->result) ? work->products * WHOLE_STEP
                                          : 2 * SET_UP + msx_series_cycles(vm, work));
    return SET_UP + msx_series_cycles(vm, work) +
           work->products * STEP / (bcd_is_int(power->exponent) ? 1 : 2);
}
