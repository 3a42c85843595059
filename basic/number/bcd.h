/* MSX-BASIC's decimal reals: arithmetic, functions and RND, equal to the last digit, faults
 * included. Singles and integers are widened to this one type before any operation. */
#pragma once

#include "basic/number/status.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    BCD_DIGITS = 14,
    BCD_SINGLE_DIGITS = 6,
    BCD_MAX_EXPONENT = 63,
    BCD_MIN_EXPONENT = -63,
    BCD_SINGLE_SIZE = 4, /* bytes in memory */
    BCD_DOUBLE_SIZE = 8,
};

/* The value 0.d1...d14 x 10^exponent. The digits are held as one binary number, which is much
 * faster than packed decimal: from 10^13 to 10^14 - 1, or 0 for zero. `(Bcd){0}` is zero. */
typedef struct {
    uint64_t digits;
    int16_t exponent;
    bool negative;
} Bcd;

/* Memory format: sign and exponent + 64, then two digits a byte. `size` is 4 or 8. Packing does not
 * round: see bcd_to_single(). */
Bcd bcd_unpack(const uint8_t *bytes, size_t size);
void bcd_pack(Bcd value, uint8_t *bytes, size_t size);

Bcd bcd_from_int(int32_t value);
/* Truncates. Overflow outside -32768 to 32767. */
int16_t bcd_to_int(Bcd value, NumberStatus *status);
/* Whether it is a whole number from -32768 to 32767. */
bool bcd_is_int(Bcd value);
/* For addresses and HEX$: takes 65536 from a value above 32767, then truncates. */
uint16_t bcd_to_address(Bcd value, NumberStatus *status);
/* Rounds to six digits, as CSNG and assignment do. */
Bcd bcd_to_single(Bcd value, NumberStatus *status);
/* Rounds half up to the first `count` digits, which may be 0 or fewer. The range is not checked. */
Bcd bcd_round(Bcd value, int count);
/* The nearest host number, for display. */
double bcd_to_double(Bcd value);

/* -1, 0 or 1. */
int bcd_sign(Bcd value);
int bcd_compare(Bcd a, Bcd b);

Bcd bcd_negate(Bcd value);
Bcd bcd_abs(Bcd value);
Bcd bcd_fix(Bcd value);
Bcd bcd_int(Bcd value);

Bcd bcd_add(Bcd a, Bcd b, NumberStatus *status);
Bcd bcd_subtract(Bcd a, Bcd b, NumberStatus *status);
Bcd bcd_multiply(Bcd a, Bcd b, NumberStatus *status);
Bcd bcd_divide(Bcd a, Bcd b, NumberStatus *status);

/* `seed` is the eight bytes of RNDX: one unused, then 14 packed digits that are not normalised. */
void bcd_rnd_reset(uint8_t seed[BCD_DOUBLE_SIZE]);
Bcd bcd_rnd(Bcd argument, uint8_t seed[BCD_DOUBLE_SIZE]);

/* Builds digits x 10^scale from any whole number, rounded to 14 digits, with the range rules of
 * an arithmetic result. */
Bcd bcd_from_scaled(uint64_t digits, int scale, bool negative, NumberStatus *status);
