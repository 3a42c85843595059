/* Functions and powers of five-byte reals. Each is a polynomial worked out in five-byte
 * arithmetic, so its last bits are those of the real interpreter and not of the true value:
 * programs print them, and compare SQR(N) with INT(SQR(N)). */
#include "basic/number/cbm_float.h"

#include <glib.h>
#include <math.h>

typedef uint8_t Packed[CBM_FLOAT_SIZE];

static const Packed quarter = {0x7F};
static const Packed half = {0x80};
static const Packed one = {0x81};
static const Packed half_pi = {0x81, 0x49, 0x0F, 0xDA, 0xA2};
static const Packed two_pi = {0x83, 0x49, 0x0F, 0xDA, 0xA2};
static const Packed root_of_half = {0x80, 0x35, 0x04, 0xF3, 0x34};
static const Packed root_of_two = {0x81, 0x35, 0x04, 0xF3, 0x34};
static const Packed log_of_two = {0x80, 0x31, 0x72, 0x17, 0xF8};
static const Packed log2_of_e = {0x81, 0x38, 0xAA, 0x3B, 0x29};

/* Coefficients, that of the highest power first. */

/* sin(2 pi x), in odd powers. */
static const Packed sine_terms[] = {
    {0x84, 0xE6, 0x1A, 0x2D, 0x1B}, {0x86, 0x28, 0x07, 0xFB, 0xF8}, {0x87, 0x99, 0x68, 0x89, 0x01},
    {0x87, 0x23, 0x35, 0xDF, 0xE1}, {0x86, 0xA5, 0x5D, 0xE7, 0x28}, {0x83, 0x49, 0x0F, 0xDA, 0xA2},
};

/* atan(x), in odd powers. */
static const Packed arctangent_terms[] = {
    {0x76, 0xB3, 0x83, 0xBD, 0xD3}, {0x79, 0x1E, 0xF4, 0xA6, 0xF5}, {0x7B, 0x83, 0xFC, 0xB0, 0x10},
    {0x7C, 0x0C, 0x1F, 0x67, 0xCA}, {0x7C, 0xDE, 0x53, 0xCB, 0xC1}, {0x7D, 0x14, 0x64, 0x70, 0x4C},
    {0x7D, 0xB7, 0xEA, 0x51, 0x7A}, {0x7D, 0x63, 0x30, 0x88, 0x7E}, {0x7E, 0x92, 0x44, 0x99, 0x3A},
    {0x7E, 0x4C, 0xCC, 0x91, 0xC7}, {0x7F, 0xAA, 0xAA, 0xAA, 0x13}, {0x81},
};

/* log2((1 + x) / (1 - x)), in odd powers. */
static const Packed logarithm_terms[] = {
    {0x7F, 0x5E, 0x56, 0xCB, 0x79},
    {0x80, 0x13, 0x9B, 0x0B, 0x64},
    {0x80, 0x76, 0x38, 0x93, 0x16},
    {0x82, 0x38, 0xAA, 0x3B, 0x20},
};

/* 2 to the power x. */
static const Packed power_of_two_terms[] = {
    {0x71, 0x34, 0x58, 0x3E, 0x56}, {0x74, 0x16, 0x7E, 0xB3, 0x1B},
    {0x77, 0x2F, 0xEE, 0xE3, 0x85}, {0x7A, 0x1D, 0x84, 0x1C, 0x2A},
    {0x7C, 0x63, 0x59, 0x58, 0x0A}, {0x7E, 0x75, 0xFD, 0xE7, 0xC6},
    {0x80, 0x31, 0x72, 0x18, 0x10}, {0x81},
};

static CbmFloat fail(NumberStatus *status, NumberStatus error)
{
    number_fail(status, error);
    return (CbmFloat){0};
}

static CbmFloat plus(const Packed constant, CbmFloat x, NumberStatus *status)
{
    return cbm_float_add(cbm_float_unpack(constant), x, status);
}

static CbmFloat minus(const Packed constant, CbmFloat x, NumberStatus *status)
{
    return cbm_float_subtract(cbm_float_unpack(constant), x, status);
}

static CbmFloat times(const Packed constant, CbmFloat x, NumberStatus *status)
{
    return cbm_float_multiply(cbm_float_unpack(constant), x, status);
}

static CbmFloat over(const Packed constant, CbmFloat x, NumberStatus *status)
{
    return cbm_float_divide(cbm_float_unpack(constant), x, status);
}

static CbmFloat negate_if(bool condition, CbmFloat x)
{
    return condition ? cbm_float_negate(x) : x;
}

static CbmFloat polynomial(const Packed *terms, size_t count, CbmFloat x, NumberStatus *status)
{
    x = cbm_float_round(x, status);

    CbmFloat sum = plus(terms[1], times(terms[0], x, status), status);
    for (size_t i = 2; i < count; i++)
        sum = plus(terms[i], cbm_float_multiply(x, sum, status), status);
    return sum;
}

static CbmFloat odd_polynomial(const Packed *terms, size_t count, CbmFloat x, NumberStatus *status)
{
    x = cbm_float_round(x, status);
    return cbm_float_multiply(x, polynomial(terms, count, cbm_float_multiply(x, x, status), status),
                              status);
}

/* An angle within a quarter of a turn of zero that has the sine of another. */
typedef struct {
    CbmFloat turns;
    bool cosine_negative; /* of the other */
} FoldedAngle;

static FoldedAngle fold_angle(CbmFloat radians, NumberStatus *status)
{
    CbmFloat turns =
        cbm_float_round(cbm_float_divide(radians, cbm_float_unpack(two_pi), status), status);
    CbmFloat to_peak =
        minus(quarter, cbm_float_subtract(turns, cbm_float_int(turns), status), status);

    if (!to_peak.negative)
        return (FoldedAngle){plus(quarter, cbm_float_negate(to_peak), status), false};

    CbmFloat to_trough = plus(half, to_peak, status);
    return (FoldedAngle){
        cbm_float_negate(plus(quarter, cbm_float_negate(cbm_float_abs(to_trough)), status)),
        !to_trough.negative};
}

static CbmFloat sine_of_turns(CbmFloat turns, NumberStatus *status)
{
    return odd_polynomial(sine_terms, G_N_ELEMENTS(sine_terms), turns, status);
}

CbmFloat cbm_float_sin(CbmFloat x, NumberStatus *status)
{
    return sine_of_turns(fold_angle(x, status).turns, status);
}

CbmFloat cbm_float_cos(CbmFloat x, NumberStatus *status)
{
    return cbm_float_sin(plus(half_pi, x, status), status);
}

CbmFloat cbm_float_tan(CbmFloat x, NumberStatus *status)
{
    FoldedAngle angle = fold_angle(x, status);
    CbmFloat turns = cbm_float_round(angle.turns, status);
    CbmFloat complement = plus(quarter, cbm_float_negate(cbm_float_abs(turns)), status);

    return cbm_float_divide(sine_of_turns(turns, status),
                            sine_of_turns(negate_if(angle.cosine_negative, complement), status),
                            status);
}

CbmFloat cbm_float_atn(CbmFloat x, NumberStatus *status)
{
    bool steep = x.exponent >= one[0];
    CbmFloat slope = steep ? over(one, cbm_float_abs(x), status) : cbm_float_abs(x);
    CbmFloat angle =
        odd_polynomial(arctangent_terms, G_N_ELEMENTS(arctangent_terms), slope, status);

    return negate_if(x.negative, steep ? minus(half_pi, angle, status) : angle);
}

CbmFloat cbm_float_exp(CbmFloat x, NumberStatus *status)
{
    /* Added to the guard bits, for the low bits that log2_of_e lacks. */
    enum { CORRECTION = 0x50 };

    CbmFloat power = cbm_float_add_to_guard(times(log2_of_e, x, status), CORRECTION, status);
    CbmFloat unguarded = {power.mantissa & ~(uint64_t)UINT8_MAX, power.exponent, power.negative};
    double whole = floor(cbm_float_to_double(unguarded));

    if (whole >= INT8_MAX)
        return fail(status, NUMBER_OVERFLOW);
    if (whole <= INT8_MIN)
        return (CbmFloat){0};

    CbmFloat fraction = cbm_float_add(cbm_float_from_int(-(int32_t)whole), power, status);
    CbmFloat result =
        polynomial(power_of_two_terms, G_N_ELEMENTS(power_of_two_terms), fraction, status);
    if (result.exponent + whole > UINT8_MAX)
        return fail(status, NUMBER_OVERFLOW);
    result.exponent += (int)whole;
    return result;
}

CbmFloat cbm_float_log(CbmFloat x, NumberStatus *status)
{
    if (cbm_float_sign(x) <= 0)
        return fail(status, NUMBER_ILLEGAL_ARGUMENT);

    CbmFloat whole = cbm_float_from_int(x.exponent - half[0]);
    x.exponent = half[0];

    CbmFloat ratio = minus(one, over(root_of_two, plus(root_of_half, x, status), status), status);
    CbmFloat series = odd_polynomial(logarithm_terms, G_N_ELEMENTS(logarithm_terms), ratio, status);
    CbmFloat fraction = cbm_float_add(cbm_float_negate(cbm_float_unpack(half)), series, status);
    return times(log_of_two, cbm_float_add(fraction, whole, status), status);
}

CbmFloat cbm_float_sqr(CbmFloat x, NumberStatus *status)
{
    return cbm_float_power(x, cbm_float_unpack(half), status);
}

CbmFloat cbm_float_power(CbmFloat base, CbmFloat exponent, NumberStatus *status)
{
    base = cbm_float_round(base, status);
    exponent = cbm_float_round(exponent, status);
    if (exponent.exponent == 0)
        return cbm_float_unpack(one);
    if (base.exponent == 0)
        return (CbmFloat){0};

    double y = cbm_float_to_double(exponent);
    if (base.negative && y != floor(y))
        return fail(status, NUMBER_ILLEGAL_ARGUMENT);

    CbmFloat logarithm =
        cbm_float_multiply(exponent, cbm_float_log(cbm_float_abs(base), status), status);
    return negate_if(base.negative && fmod(y, 2) != 0, cbm_float_exp(logarithm, status));
}

CbmFloat cbm_float_pi(void)
{
    /* One bit below the nearest value. */
    return cbm_float_unpack((const uint8_t[]){0x82, 0x49, 0x0F, 0xDA, 0xA1});
}
