/* Five-byte reals: the memory format, conversions, the four operations and RND. */
#include "basic/number/cbm_float.h"

#include <math.h>
#include <string.h>

enum { EXPONENT_BIAS = 128, MANTISSA_BITS = 40, GUARD_BITS = 8, SIGN_BIT = 0x80 };

#define TOP_BIT (UINT64_C(1) << (MANTISSA_BITS - 1))

/* Brings the top bit into place, dropping what falls off the bottom. */
static CbmFloat normalise(uint64_t mantissa, int exponent, bool negative, NumberStatus *status)
{
    if (mantissa == 0)
        return (CbmFloat){0};

    int excess = 64 - __builtin_clzll(mantissa) - MANTISSA_BITS;
    exponent += excess;
    if (exponent > UINT8_MAX)
        number_fail(status, NUMBER_OVERFLOW);
    if (exponent > UINT8_MAX || exponent <= 0)
        return (CbmFloat){0};
    return (CbmFloat){excess >= 0 ? mantissa >> excess : mantissa << -excess, (uint8_t)exponent,
                      negative};
}

CbmFloat cbm_float_round(CbmFloat value, NumberStatus *status)
{
    uint64_t rounded = (value.mantissa + (1 << (GUARD_BITS - 1))) >> GUARD_BITS << GUARD_BITS;

    return value.exponent ? normalise(rounded, value.exponent, value.negative, status)
                          : (CbmFloat){0};
}

CbmFloat cbm_float_add_to_guard(CbmFloat value, uint8_t amount, NumberStatus *status)
{
    return value.exponent
               ? normalise(value.mantissa + amount, value.exponent, value.negative, status)
               : (CbmFloat){0};
}

CbmFloat cbm_float_unpack(const uint8_t bytes[CBM_FLOAT_SIZE])
{
    uint64_t mantissa = 0;

    if (bytes[0] == 0)
        return (CbmFloat){0};
    for (int i = 1; i < CBM_FLOAT_SIZE; i++)
        mantissa = (mantissa | bytes[i]) << 8;
    return (CbmFloat){mantissa | TOP_BIT, bytes[0], bytes[1] & SIGN_BIT};
}

void cbm_float_pack(CbmFloat value, uint8_t bytes[CBM_FLOAT_SIZE], NumberStatus *status)
{
    value = cbm_float_round(value, status);
    bytes[0] = value.exponent;
    for (int i = 1; i < CBM_FLOAT_SIZE; i++)
        bytes[i] = (uint8_t)(value.mantissa >> (MANTISSA_BITS - 8 * i));
    bytes[1] = (bytes[1] & ~SIGN_BIT) | (value.negative ? SIGN_BIT : 0);
}

CbmFloat cbm_float_from_int(int32_t value)
{
    NumberStatus ignored = NUMBER_OK;

    return normalise(value < 0 ? -(uint64_t)value : (uint64_t)value, EXPONENT_BIAS + MANTISSA_BITS,
                     value < 0, &ignored);
}

CbmFloat cbm_float_from_double(double value, NumberStatus *status)
{
    int exponent;

    if (!isfinite(value)) {
        number_fail(status, NUMBER_OVERFLOW);
        return (CbmFloat){0};
    }

    uint64_t mantissa = (uint64_t)ldexp(frexp(fabs(value), &exponent), MANTISSA_BITS);
    return cbm_float_round(normalise(mantissa, exponent + EXPONENT_BIAS, value < 0, status),
                           status);
}

double cbm_float_to_double(CbmFloat value)
{
    double size = ldexp((double)value.mantissa, value.exponent - EXPONENT_BIAS - MANTISSA_BITS);

    return value.exponent == 0 ? 0 : value.negative ? -size : size;
}

static int32_t to_whole_number(CbmFloat value, int32_t lowest, int32_t highest,
                               NumberStatus *status)
{
    double whole = floor(cbm_float_to_double(value));

    if (whole >= lowest && whole <= highest)
        return (int32_t)whole;
    number_fail(status, NUMBER_ILLEGAL_ARGUMENT);
    return 0;
}

int16_t cbm_float_to_int(CbmFloat value, NumberStatus *status)
{
    return (int16_t)to_whole_number(value, INT16_MIN, INT16_MAX, status);
}

uint16_t cbm_float_to_address(CbmFloat value, NumberStatus *status)
{
    return (uint16_t)to_whole_number(value, 0, UINT16_MAX, status);
}

int cbm_float_sign(CbmFloat value)
{
    if (value.exponent == 0)
        return 0;
    return value.negative ? -1 : 1;
}

/* Orders as the rounded values do, in halves of the last bit. A carry out of the mantissa runs into
 * the exponent; without `carries`, one out of the last byte leaves the value between the two. */
static int64_t sort_key(CbmFloat value, bool carries)
{
    uint64_t fraction = (value.mantissa - TOP_BIT) >> GUARD_BITS;
    uint64_t key = (((uint64_t)value.exponent << 31) + fraction) * 2;

    if (value.mantissa & 1 << (GUARD_BITS - 1))
        key += carries || (uint8_t)fraction != UINT8_MAX ? 2 : 1;
    return cbm_float_sign(value) * (int64_t)key;
}

int cbm_float_compare(CbmFloat a, CbmFloat b)
{
    int64_t left = sort_key(a, true);
    int64_t right = sort_key(b, false);

    return (left > right) - (left < right);
}

CbmFloat cbm_float_negate(CbmFloat value)
{
    value.negative = value.exponent != 0 && !value.negative;
    return value;
}

CbmFloat cbm_float_abs(CbmFloat value)
{
    value.negative = false;
    return value;
}

CbmFloat cbm_float_int(CbmFloat value)
{
    NumberStatus ignored = NUMBER_OK;

    if (value.exponent >= EXPONENT_BIAS + MANTISSA_BITS - GUARD_BITS)
        return value;
    return cbm_float_from_double(floor(cbm_float_to_double(value)), &ignored);
}

CbmFloat cbm_float_add(CbmFloat a, CbmFloat b, NumberStatus *status)
{
    a = cbm_float_round(a, status);
    if (a.exponent == 0 || b.exponent == 0)
        return a.exponent ? a : b;

    bool swap = a.exponent != b.exponent ? a.exponent < b.exponent : a.mantissa < b.mantissa;
    CbmFloat large = swap ? b : a;
    CbmFloat small = swap ? a : b;
    int shift = large.exponent - small.exponent;
    uint64_t aligned = shift < MANTISSA_BITS ? small.mantissa >> shift : 0;
    uint64_t sum = a.negative == b.negative ? large.mantissa + aligned : large.mantissa - aligned;

    /* Guard bits alone are not worth normalising: the real one calls that zero. */
    return normalise(sum >> GUARD_BITS ? sum : 0, large.exponent, large.negative, status);
}

CbmFloat cbm_float_subtract(CbmFloat a, CbmFloat b, NumberStatus *status)
{
    return cbm_float_add(a, cbm_float_negate(b), status);
}

CbmFloat cbm_float_multiply(CbmFloat a, CbmFloat b, NumberStatus *status)
{
    a = cbm_float_round(a, status);
    if (a.exponent == 0 || b.exponent == 0)
        return (CbmFloat){0};

    /* The exponent is tested before normalising. */
    int exponent = a.exponent + b.exponent - EXPONENT_BIAS;
    if (exponent > UINT8_MAX) {
        number_fail(status, NUMBER_OVERFLOW);
        return (CbmFloat){0};
    }

    /* The top 40 of the product's 72 bits, a byte of `b` at a time. The real one has a fault: a
     * zero byte that follows another halves what the bytes below them gave. */
    uint64_t product = 0;
    bool after_zero = false;
    for (int shift = 0; shift < MANTISSA_BITS; shift += 8) {
        uint8_t byte = (uint8_t)(b.mantissa >> shift);

        product = (product + a.mantissa * byte) >> (byte == 0 && after_zero ? 9 : 8);
        after_zero = byte == 0;
    }
    return normalise(product, exponent, a.negative != b.negative, status);
}

CbmFloat cbm_float_divide(CbmFloat a, CbmFloat b, NumberStatus *status)
{
    a = cbm_float_round(a, status);
    b = cbm_float_round(b, status);
    if (b.exponent == 0)
        number_fail(status, NUMBER_DIVISION_BY_ZERO);
    if (a.exponent == 0 || b.exponent == 0)
        return (CbmFloat){0};

    /* 34 bits of quotient, the first being the whole part. */
    uint64_t dividend = a.mantissa << 24;
    uint64_t divisor = b.mantissa >> GUARD_BITS;
    uint64_t quotient = dividend / divisor * 2 + dividend % divisor * 2 / divisor;
    return normalise(quotient << 6, a.exponent - b.exponent + EXPONENT_BIAS + 1,
                     a.negative != b.negative, status);
}

CbmFloat cbm_float_times_ten(CbmFloat value, NumberStatus *status)
{
    value = cbm_float_round(value, status);
    return normalise(value.mantissa * 10, value.exponent, value.negative, status);
}

void cbm_float_rnd_reset(uint8_t seed[CBM_FLOAT_SIZE])
{
    static const uint8_t first_seed[CBM_FLOAT_SIZE] = {0x80, 0x4F, 0xC7, 0x52, 0x58};

    memcpy(seed, first_seed, CBM_FLOAT_SIZE);
}

CbmFloat cbm_float_rnd(CbmFloat argument, uint8_t seed[CBM_FLOAT_SIZE], uint32_t timers)
{
    NumberStatus ignored = NUMBER_OK;
    CbmFloat source = argument;

    if (cbm_float_sign(argument) > 0) {
        source = cbm_float_multiply(cbm_float_from_int(11879546), cbm_float_unpack(seed), &ignored);
        source = cbm_float_add(cbm_float_from_double(3.927677739E-8, &ignored), source, &ignored);
    }

    /* The mantissa's bytes in reverse, and then the exponent, read as a fraction. */
    uint32_t high =
        source.exponent ? __builtin_bswap32((uint32_t)(source.mantissa >> GUARD_BITS)) : timers;
    CbmFloat result =
        normalise((uint64_t)high << 8 | source.exponent, EXPONENT_BIAS, false, &ignored);

    cbm_float_pack(result, seed, &ignored);
    return cbm_float_unpack(seed);
}
