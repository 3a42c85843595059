/* The transcendental functions and powers on decimal reals.
 *
 * Each step is a rounded 14-digit operation, so the last digits depend on these very constants and
 * on the order of the steps. Do not simplify the formulas. */
#include "basic/number/bcd_functions.h"

#include <glib.h>

static const Bcd quarter = {25000000000000, 0, false};
static const Bcd half = {50000000000000, 0, false};
static const Bcd three_quarters = {75000000000000, 0, false};
static const Bcd one = {10000000000000, 1, false};
static const Bcd turns_per_radian = {15915494309190, 0, false};
static const Bcd half_pi = {15707963267949, 1, false};
static const Bcd sixth_of_pi = {52359877559830, 0, false};
static const Bcd tan_15_degrees = {26794919243112, 0, false};
static const Bcd root_of_three = {17320508075689, 1, false};
static const Bcd root_of_ten = {31622776601684, 1, false};
static const Bcd root_of_a_tenth = {31622776601684, 0, false};
static const Bcd log10_of_e = {43429448190324, 0, false};
static const Bcd twice_log10_of_e = {86858896380650, 0, false};
static const Bcd log_of_ten = {23025850929940, 1, false};

/* Coefficients, highest power first. */
static const Bcd sine_series[] = {
    {69215692291809, 0, true},  {38172886385771, 1, false}, {15094499474801, 2, true},
    {42058689667355, 2, false}, {76705859683291, 2, true},  {81605249275513, 2, false},
    {41341702240398, 2, true},  {62831853071796, 1, false},
};
static const Bcd arctangent_series[] = {
    {52086939040000, -1, true}, {75307149134800, -1, false}, {90813432247050, -1, true},
    {11110794184029, 0, false}, {14285708554884, 0, true},   {19999999948967, 0, false},
    {33333333333160, 0, true},  {10000000000000, 1, false},
};
static const Bcd exp_even_series[] = {
    {10000000000000, 1, false},
    {15937415236031, 3, false},
    {27093169408516, 4, false},
    {44976335574058, 4, false},
};
static const Bcd exp_odd_series[] = {
    {18312360159275, 2, false},
    {83140672129371, 3, false},
    {51780919915162, 4, false},
};
static const Bcd log_numerator[] = {
    {71433382153226, 0, true},
    {62503651127908, 1, false},
    {13682370241503, 2, true},
    {85167319872389, 1, false},
};
static const Bcd log_denominator[] = {
    {10000000000000, 1, false}, {13210478350156, 2, true},  {47925256043873, 2, false},
    {64906682740943, 2, true},  {29415750172323, 2, false},
};

static Bcd fail(BcdWork *work, NumberStatus failure)
{
    number_fail(&work->status, failure);
    return (Bcd){0};
}

/* The four operations, counted */

static unsigned digit_count(Bcd value)
{
    unsigned count = BCD_DIGITS;

    for (; count > 0 && value.digits % 10 == 0; count--)
        value.digits /= 10;
    return count;
}

static unsigned byte_count(Bcd value)
{
    return (digit_count(value) + 1) / 2;
}

static Bcd add(Bcd a, Bcd b, BcdWork *work)
{
    work->operations++;
    work->sums += a.digits && b.digits;
    return bcd_add(a, b, &work->status);
}

static Bcd subtract(Bcd a, Bcd b, BcdWork *work)
{
    return add(a, bcd_negate(b), work);
}

static Bcd multiply(Bcd a, Bcd b, BcdWork *work)
{
    work->operations++;
    if (a.digits && b.digits) {
        work->products++;
        work->multiplicand_bytes += byte_count(a);
        work->multiplier_bytes += byte_count(b);
        for (uint64_t digits = b.digits; digits > 0; digits /= 10)
            work->multiplier_bits += __builtin_popcount(digits % 10);
    }
    return bcd_multiply(a, b, &work->status);
}

static Bcd divide(Bcd a, Bcd b, BcdWork *work)
{
    Bcd quotient = bcd_divide(a, b, &work->status);
    unsigned subtractions = 0;

    for (uint64_t digits = quotient.digits; digits > 0; digits /= 10)
        subtractions += digits % 10;
    work->operations++;
    work->quotients += quotient.digits != 0;
    work->quotient_digits += digit_count(quotient);
    work->subtracted_bytes += subtractions * byte_count(b);
    return quotient;
}

Bcd bcd_counted_multiply(Bcd a, Bcd b, BcdWork *work)
{
    return multiply(a, b, work);
}

Bcd bcd_counted_divide(Bcd a, Bcd b, BcdWork *work)
{
    return divide(a, b, work);
}

/* The functions */

static Bcd polynomial(Bcd x, const Bcd *coefficients, size_t count, BcdWork *work)
{
    Bcd sum = coefficients[0];

    for (size_t i = 1; i < count; i++)
        sum = add(multiply(sum, x, work), coefficients[i], work);
    return sum;
}

static Bcd odd_polynomial(Bcd x, const Bcd *coefficients, size_t count, BcdWork *work)
{
    Bcd square = multiply(x, x, work);

    return multiply(polynomial(square, coefficients, count, work), x, work);
}

static Bcd sine_of_turns(Bcd turns, BcdWork *work)
{
    Bcd part = bcd_abs(turns);

    part = subtract(part, bcd_fix(part), work);
    if (bcd_compare(part, three_quarters) >= 0)
        part = subtract(part, one, work);
    else if (bcd_compare(part, quarter) >= 0)
        part = subtract(half, part, work);

    Bcd sine = odd_polynomial(part, sine_series, G_N_ELEMENTS(sine_series), work);
    return turns.negative ? bcd_negate(sine) : sine;
}

Bcd bcd_sin(Bcd x, BcdWork *work)
{
    return sine_of_turns(multiply(x, turns_per_radian, work), work);
}

Bcd bcd_cos(Bcd x, BcdWork *work)
{
    Bcd turns = bcd_abs(multiply(x, turns_per_radian, work));

    return sine_of_turns(bcd_negate(subtract(turns, quarter, work)), work);
}

Bcd bcd_tan(Bcd x, BcdWork *work)
{
    Bcd cosine = bcd_cos(x, work);

    if (cosine.digits == 0)
        return fail(work, NUMBER_OVERFLOW);
    return divide(bcd_sin(x, work), cosine, work);
}

/* For x from 0 to 1. */
static Bcd small_arctangent(Bcd x, BcdWork *work)
{
    const size_t count = G_N_ELEMENTS(arctangent_series);

    if (bcd_compare(x, tan_15_degrees) <= 0)
        return odd_polynomial(x, arctangent_series, count, work);

    Bcd above = subtract(multiply(x, root_of_three, work), one, work);
    Bcd reduced = divide(above, add(x, root_of_three, work), work);
    return add(odd_polynomial(reduced, arctangent_series, count, work), sixth_of_pi, work);
}

Bcd bcd_atn(Bcd x, BcdWork *work)
{
    Bcd size = bcd_abs(x);
    Bcd angle;

    if (bcd_compare(size, one) >= 0)
        angle = subtract(half_pi, small_arctangent(divide(one, size, work), work), work);
    else
        angle = small_arctangent(size, work);
    return x.negative ? bcd_negate(angle) : angle;
}

Bcd bcd_exp(Bcd x, BcdWork *work)
{
    Bcd decades = multiply(x, log10_of_e, work);
    int whole = bcd_to_int(decades, &work->status);

    if (work->status != NUMBER_OK || whole < INT8_MIN)
        return (Bcd){0};
    if (whole >= BCD_MAX_EXPONENT)
        return fail(work, NUMBER_OVERFLOW);

    Bcd part = subtract(decades, bcd_from_int(whole), work);
    bool upper_half = bcd_compare(part, half) >= 0;
    if (upper_half)
        part = subtract(part, half, work);

    Bcd square = multiply(part, part, work);
    Bcd even = polynomial(square, exp_even_series, G_N_ELEMENTS(exp_even_series), work);
    Bcd odd = odd_polynomial(part, exp_odd_series, G_N_ELEMENTS(exp_odd_series), work);
    Bcd result = divide(add(even, odd, work), subtract(even, odd, work), work);
    if (upper_half)
        result = multiply(result, root_of_ten, work);
    return bcd_from_scaled(result.digits, result.exponent + whole - BCD_DIGITS, false,
                           &work->status);
}

Bcd bcd_log(Bcd x, BcdWork *work)
{
    if (bcd_sign(x) <= 0)
        return fail(work, NUMBER_ILLEGAL_ARGUMENT);

    Bcd mantissa = {x.digits, 0, false};
    if (bcd_compare(mantissa, root_of_a_tenth) < 0)
        mantissa.exponent = 1;

    Bcd z = divide(subtract(mantissa, one, work), add(mantissa, one, work), work);
    Bcd square = multiply(z, z, work);
    Bcd above = polynomial(square, log_numerator, G_N_ELEMENTS(log_numerator), work);
    Bcd below = polynomial(square, log_denominator, G_N_ELEMENTS(log_denominator), work);
    Bcd slope = multiply(divide(above, below, work), square, work);
    Bcd decades = multiply(add(slope, twice_log10_of_e, work), z, work);

    decades = add(decades, bcd_from_int(x.exponent - mantissa.exponent), work);
    return multiply(decades, log_of_ten, work);
}

/* A quarter of each of the first two digits, plus one in the first, at half the exponent. */
static Bcd first_guess_at_root(Bcd x)
{
    const uint64_t second_place = 1000000000000;
    uint64_t pair = x.digits / second_place;
    uint64_t guess = (pair / 10 / 4 + 1) * 10 + pair % 10 / 4;
    int exponent = x.exponent >= 0 ? (x.exponent + 1) / 2 : x.exponent / 2;

    return (Bcd){guess * second_place + x.digits % second_place, (int16_t)exponent, false};
}

Bcd bcd_sqr(Bcd x, BcdWork *work)
{
    enum { NEWTON_STEPS = 7 };

    if (x.negative)
        return fail(work, NUMBER_ILLEGAL_ARGUMENT);
    if (x.digits == 0)
        return x;

    Bcd root = first_guess_at_root(x);
    for (int step = 0; step < NEWTON_STEPS; step++)
        root = multiply(add(root, divide(x, root, work), work), half, work);
    return root;
}

static Bcd whole_power(Bcd base, int exponent, BcdWork *work)
{
    Bcd result = one;

    for (unsigned bits = (unsigned)ABS(exponent); bits != 0; bits >>= 1) {
        if (bits & 1)
            result = multiply(result, base, work);
        if (bits > 1)
            base = multiply(base, base, work);
    }
    if (exponent > 0)
        return result;
    return result.digits ? divide(one, result, work) : fail(work, NUMBER_OVERFLOW);
}

Bcd bcd_power(Bcd base, Bcd exponent, BcdWork *work)
{
    if (exponent.digits == 0)
        return one;
    if (base.digits == 0)
        return exponent.negative ? fail(work, NUMBER_DIVISION_BY_ZERO) : base;
    if (bcd_is_int(exponent))
        return whole_power(base, bcd_to_int(exponent, &work->status), work);
    return bcd_exp(multiply(exponent, bcd_log(base, work), work), work);
}
