/* Decimal reals: the memory format, conversions and the four operations. */
#include "basic/number/bcd.h"

#include <math.h>

enum {
    EXPONENT_BIAS = 64,
    EXPONENT_MASK = 0x7F,
    SIGN_BIT = 0x80,
    /* The exponent whose byte is 00h. With the sign bit that byte no longer means zero. */
    VANISHING_EXPONENT = -EXPONENT_BIAS,
    INTEGER_DIGITS = 5,
};

static const uint64_t powers_of_ten[] = {
    1,
    10,
    100,
    1000,
    10000,
    100000,
    1000000,
    10000000,
    100000000,
    1000000000,
    10000000000,
    100000000000,
    1000000000000,
    10000000000000,
    100000000000000,
    1000000000000000,
    10000000000000000,
};

#define SMALLEST_DIGITS UINT64_C(10000000000000)
#define DIGITS_LIMIT UINT64_C(100000000000000)

/* Applies the range rules to normalised digits, which rounding may have carried to 10^14. */
static inline Bcd in_range(uint64_t digits, int exponent, bool negative, NumberStatus *status)
{
    if (digits == DIGITS_LIMIT) {
        digits = SMALLEST_DIGITS;
        exponent++;
    }
    if (exponent > BCD_MAX_EXPONENT || exponent < VANISHING_EXPONENT) {
        number_fail(status, NUMBER_OVERFLOW);
        return (Bcd){0};
    }
    if (exponent == VANISHING_EXPONENT && !negative)
        return (Bcd){0};
    return (Bcd){digits, (int16_t)exponent, negative};
}

Bcd bcd_from_scaled(uint64_t digits, int scale, bool negative, NumberStatus *status)
{
    if (digits == 0)
        return (Bcd){0};
    if (digits >= DIGITS_LIMIT) {
        for (; digits >= DIGITS_LIMIT * 10; scale++)
            digits /= 10;
        digits = (digits + 5) / 10;
        scale++;
    }
    for (; digits < SMALLEST_DIGITS / 1000; scale -= 4)
        digits *= 10000;
    for (; digits < SMALLEST_DIGITS; scale--)
        digits *= 10;
    return in_range(digits, scale + BCD_DIGITS, negative, status);
}

/* Eight packed digits as a number. Neighbouring digits, pairs and fours are joined in parallel. */
static inline uint32_t from_packed(uint32_t packed)
{
    packed -= 6 * ((packed >> 4) & 0x0F0F0F0F);
    packed -= (256 - 100) * ((packed >> 8) & 0x00FF00FF);
    return packed - (65536 - 10000) * (packed >> 16);
}

/* The reverse, for a number below 10^8. The multiplications divide every lane by 100, then 10. */
static inline uint32_t to_packed(uint32_t number)
{
    uint64_t lanes = (uint64_t)(number / 10000) << 32 | number % 10000;
    lanes += (65536 - 100) * (((lanes * 5243) >> 19) & 0x0000007F0000007F);
    lanes += 6 * (((lanes * 103) >> 10) & 0x000F000F000F000F);
    lanes = (lanes | lanes >> 8) & 0x0000FFFF0000FFFF;
    return (uint32_t)(lanes | lanes >> 16);
}

static inline uint64_t read_digits(const uint8_t *bytes, size_t size)
{
    uint32_t high = (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
    uint64_t digits = from_packed(high) * UINT64_C(100000000);

    if (size == BCD_DOUBLE_SIZE)
        digits += from_packed((uint32_t)bytes[4] << 24 | (uint32_t)bytes[5] << 16 |
                              (uint32_t)bytes[6] << 8 | bytes[7]);
    return digits;
}

static inline void write_digits(uint64_t digits, uint8_t *bytes, size_t size)
{
    uint32_t high = to_packed((uint32_t)(digits / 100000000));

    bytes[1] = (uint8_t)(high >> 16);
    bytes[2] = (uint8_t)(high >> 8);
    bytes[3] = (uint8_t)high;
    if (size == BCD_DOUBLE_SIZE) {
        uint32_t low = to_packed((uint32_t)(digits % 100000000));
        bytes[4] = (uint8_t)(low >> 24);
        bytes[5] = (uint8_t)(low >> 16);
        bytes[6] = (uint8_t)(low >> 8);
        bytes[7] = (uint8_t)low;
    }
}

Bcd bcd_unpack(const uint8_t *bytes, size_t size)
{
    if (bytes[0] == 0)
        return (Bcd){0};

    uint64_t digits = read_digits(bytes, size);
    int exponent = (bytes[0] & EXPONENT_MASK) - EXPONENT_BIAS;
    bool negative = bytes[0] & SIGN_BIT;

    if (digits >= SMALLEST_DIGITS && digits < DIGITS_LIMIT)
        return (Bcd){digits, (int16_t)exponent, negative};

    /* POKE and CVD can make bytes that no operation would. */
    NumberStatus ignored = NUMBER_OK;
    return bcd_from_scaled(digits, exponent - BCD_DIGITS, negative, &ignored);
}

void bcd_pack(Bcd value, uint8_t *bytes, size_t size)
{
    uint8_t head = (uint8_t)(value.exponent + EXPONENT_BIAS) | (value.negative ? SIGN_BIT : 0);

    bytes[0] = value.digits ? head : 0;
    write_digits(value.digits, bytes, size);
}

Bcd bcd_from_int(int32_t value)
{
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
    int count = 0;

    while (magnitude >= powers_of_ten[count])
        count++;
    return (Bcd){magnitude * powers_of_ten[BCD_DIGITS - count], (int16_t)count, value < 0};
}

int16_t bcd_to_int(Bcd value, NumberStatus *status)
{
    if (value.exponent <= 0)
        return 0;
    if (value.exponent <= INTEGER_DIGITS) {
        uint32_t leading = (uint32_t)(value.digits / 1000000000);
        int32_t whole =
            (int32_t)(leading / (uint32_t)powers_of_ten[INTEGER_DIGITS - value.exponent]);

        whole = value.negative ? -whole : whole;
        if (whole >= INT16_MIN && whole <= INT16_MAX)
            return (int16_t)whole;
    }
    number_fail(status, NUMBER_OVERFLOW);
    return 0;
}

uint16_t bcd_to_address(Bcd value, NumberStatus *status)
{
    if (value.exponent == INTEGER_DIGITS && bcd_compare(value, bcd_from_int(32768)) >= 0) {
        if (bcd_compare(value, bcd_from_int(65536)) >= 0) {
            number_fail(status, NUMBER_OVERFLOW);
            return 0;
        }
        value = bcd_subtract(value, bcd_from_int(65536), status);
    }
    return (uint16_t)bcd_to_int(value, status);
}

Bcd bcd_round(Bcd value, int count)
{
    if (count >= BCD_DIGITS)
        return value;
    if (count < 0)
        return (Bcd){0};

    uint64_t unit = powers_of_ten[BCD_DIGITS - count];
    value.digits = (value.digits + unit / 2) / unit * unit;
    if (value.digits == DIGITS_LIMIT) {
        value.digits = SMALLEST_DIGITS;
        value.exponent++;
    }
    return value.digits ? value : (Bcd){0};
}

Bcd bcd_to_single(Bcd value, NumberStatus *status)
{
    const uint64_t unit = 100000000;

    if (value.digits == 0)
        return value;
    return in_range((value.digits + unit / 2) / unit * unit, value.exponent, value.negative,
                    status);
}

double bcd_to_double(Bcd value)
{
    int scale = value.exponent - BCD_DIGITS;
    double digits = value.negative ? -(double)value.digits : (double)value.digits;

    return scale < 0 ? digits / pow(10, -scale) : digits * pow(10, scale);
}

int bcd_sign(Bcd value)
{
    if (value.digits == 0)
        return 0;
    return value.negative ? -1 : 1;
}

static inline bool smaller_magnitude(Bcd a, Bcd b)
{
    return a.exponent != b.exponent ? a.exponent < b.exponent : a.digits < b.digits;
}

int bcd_compare(Bcd a, Bcd b)
{
    int sign = bcd_sign(a);

    if (sign != bcd_sign(b))
        return sign > bcd_sign(b) ? 1 : -1;
    if (a.exponent == b.exponent && a.digits == b.digits)
        return 0;
    return smaller_magnitude(a, b) ? -sign : sign;
}

Bcd bcd_negate(Bcd value)
{
    if (value.digits == 0 || value.exponent == VANISHING_EXPONENT)
        return (Bcd){0};
    value.negative = !value.negative;
    return value;
}

Bcd bcd_abs(Bcd value)
{
    return value.negative ? bcd_negate(value) : value;
}

Bcd bcd_fix(Bcd value)
{
    if (value.exponent <= 0)
        return (Bcd){0};
    if (value.exponent < BCD_DIGITS)
        value.digits -= value.digits % powers_of_ten[BCD_DIGITS - value.exponent];
    return value;
}

Bcd bcd_int(Bcd value)
{
    Bcd whole = bcd_fix(value);
    NumberStatus ignored = NUMBER_OK;

    if (!value.negative || whole.digits == value.digits)
        return whole;
    return bcd_add(whole, bcd_from_int(-1), &ignored);
}

Bcd bcd_add(Bcd a, Bcd b, NumberStatus *status)
{
    enum { GUARD_DIGITS = 2, GUARD = 100 };

    if (a.digits == 0)
        return b;
    if (b.digits == 0)
        return a;

    bool swap = smaller_magnitude(a, b);
    Bcd large = swap ? b : a;
    Bcd small = swap ? a : b;
    int shift = large.exponent - small.exponent;
    if (shift >= BCD_DIGITS + GUARD_DIGITS)
        return large;

    uint64_t sum = large.digits * GUARD;
    uint64_t aligned = shift <= GUARD_DIGITS ? small.digits * powers_of_ten[GUARD_DIGITS - shift]
                                             : small.digits / powers_of_ten[shift - GUARD_DIGITS];
    if (a.negative == b.negative)
        sum += aligned;
    else
        sum -= aligned + (aligned % GUARD == GUARD / 2); /* the real one takes a half as more */
    return bcd_from_scaled(sum, large.exponent - BCD_DIGITS - GUARD_DIGITS, large.negative, status);
}

Bcd bcd_subtract(Bcd a, Bcd b, NumberStatus *status)
{
    return bcd_add(a, bcd_negate(b), status);
}

/* The 28-digit product in three parts: 14 digits, 7 and 7. */
typedef struct {
    uint64_t high, middle, low;
} Product;

static inline Product multiply_digits(uint64_t a, uint64_t b)
{
    const uint64_t half = 10000000;
    uint64_t low = (a % half) * (b % half);
    uint64_t middle = (a / half) * (b % half) + (a % half) * (b / half) + low / half;

    return (Product){(a / half) * (b / half) + middle / half, middle % half, low % half};
}

Bcd bcd_multiply(Bcd a, Bcd b, NumberStatus *status)
{
    int exponent = a.exponent + b.exponent;

    /* The exponent is tested before normalising, so 1D62*1 overflows. */
    if (a.digits == 0 || b.digits == 0 || exponent < BCD_MIN_EXPONENT)
        return (Bcd){0};
    if (exponent > BCD_MAX_EXPONENT) {
        number_fail(status, NUMBER_OVERFLOW);
        return (Bcd){0};
    }

    Product product = multiply_digits(a.digits, b.digits);
    uint64_t leading = product.high * 100 + product.middle / 100000;
    return bcd_from_scaled(leading, exponent - BCD_DIGITS - 2, a.negative != b.negative, status);
}

Bcd bcd_divide(Bcd a, Bcd b, NumberStatus *status)
{
    int exponent = a.exponent - b.exponent + 1;

    if (b.digits == 0) {
        number_fail(status, NUMBER_DIVISION_BY_ZERO);
        return (Bcd){0};
    }
    if (a.digits == 0 || exponent < BCD_MIN_EXPONENT)
        return (Bcd){0};
    if (exponent > BCD_MAX_EXPONENT) {
        number_fail(status, NUMBER_OVERFLOW);
        return (Bcd){0};
    }

    uint64_t remainder = a.digits;
    if (remainder < b.digits) {
        remainder *= 10;
        exponent--;
    }

    /* Long division, except that a growing number of the remainder's low digits is not shifted.
     * That is why the last digit of a quotient is often a little low. */
    uint64_t quotient = 0;
    int count = 0;
    for (; count <= BCD_DIGITS && remainder != 0; count++) {
        quotient = quotient * 10 + remainder / b.digits;
        remainder %= b.digits;
        remainder = 10 * remainder - 9 * (remainder % powers_of_ten[count & ~1]);
    }
    return bcd_from_scaled(quotient, exponent - count, a.negative != b.negative, status);
}

void bcd_rnd_reset(uint8_t seed[BCD_DOUBLE_SIZE])
{
    seed[0] = 0;
    write_digits(40649651372358, seed, BCD_DOUBLE_SIZE);
}

Bcd bcd_rnd(Bcd argument, uint8_t seed[BCD_DOUBLE_SIZE])
{
    const uint64_t multiplier = 21132486540519;
    const uint64_t increment = 14389820420821;
    uint64_t state = argument.negative ? argument.digits : read_digits(seed, BCD_DOUBLE_SIZE);
    NumberStatus ignored = NUMBER_OK;

    if (argument.digits != 0) {
        Product product = multiply_digits(state, multiplier);
        state = (product.middle * 10000000 + product.low + increment) % DIGITS_LIMIT;
        write_digits(state, seed, BCD_DOUBLE_SIZE);
    }
    return bcd_from_scaled(state, -BCD_DIGITS, false, &ignored);
}

bool bcd_is_int(Bcd value)
{
    NumberStatus status = NUMBER_OK;
    int16_t whole = bcd_to_int(value, &status);

    return status == NUMBER_OK && bcd_compare(bcd_from_int(whole), value) == 0;
}
