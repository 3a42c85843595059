/* CBM BASIC's five-byte binary reals: arithmetic, functions, RND and text, with the rounding of
 * the real interpreter. */
#pragma once

#include "basic/number/status.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CBM_FLOAT_SIZE = 5, CBM_FLOAT_TEXT_SIZE = 20 };

/* The floating-point accumulator. `(CbmFloat){0}` is zero.
 *
 * A result carries eight guard bits below its 32. They count when it is the right operand of the
 * next operation or a function's argument; a left operand has been on the stack, so operations
 * round it first. Callers need only round, or pack, when they store. */
typedef struct {
    uint64_t mantissa; /* 40 bits, the top one set */
    uint8_t exponent;  /* plus 128; 0 means zero */
    bool negative;
} CbmFloat;

CbmFloat cbm_float_unpack(const uint8_t bytes[CBM_FLOAT_SIZE]);
/* Rounds, which can overflow. */
void cbm_float_pack(CbmFloat value, uint8_t bytes[CBM_FLOAT_SIZE], NumberStatus *status);
CbmFloat cbm_float_round(CbmFloat value, NumberStatus *status);
/* Makes the size larger by `amount` in the last guard bit. */
CbmFloat cbm_float_add_to_guard(CbmFloat value, uint8_t amount, NumberStatus *status);

CbmFloat cbm_float_from_int(int32_t value);
/* Rounds down. Illegal argument outside -32768 to 32767. */
int16_t cbm_float_to_int(CbmFloat value, NumberStatus *status);
/* Rounds down. Illegal argument outside 0 to 65535. */
uint16_t cbm_float_to_address(CbmFloat value, NumberStatus *status);
/* To a host number exactly, and from one rounded to 32 bits. */
double cbm_float_to_double(CbmFloat value);
CbmFloat cbm_float_from_double(double value, NumberStatus *status);

/* -1, 0 or 1. */
int cbm_float_sign(CbmFloat value);
int cbm_float_compare(CbmFloat a, CbmFloat b);

CbmFloat cbm_float_negate(CbmFloat value);
CbmFloat cbm_float_abs(CbmFloat value);
CbmFloat cbm_float_int(CbmFloat value);

CbmFloat cbm_float_add(CbmFloat a, CbmFloat b, NumberStatus *status);
CbmFloat cbm_float_subtract(CbmFloat a, CbmFloat b, NumberStatus *status);
CbmFloat cbm_float_multiply(CbmFloat a, CbmFloat b, NumberStatus *status);
CbmFloat cbm_float_divide(CbmFloat a, CbmFloat b, NumberStatus *status);
CbmFloat cbm_float_power(CbmFloat base, CbmFloat exponent, NumberStatus *status);
/* As reading and printing do it: unlike multiplication, it cannot overflow early. */
CbmFloat cbm_float_times_ten(CbmFloat value, NumberStatus *status);

CbmFloat cbm_float_sin(CbmFloat x, NumberStatus *status);
CbmFloat cbm_float_cos(CbmFloat x, NumberStatus *status);
CbmFloat cbm_float_tan(CbmFloat x, NumberStatus *status);
CbmFloat cbm_float_atn(CbmFloat x, NumberStatus *status);
CbmFloat cbm_float_exp(CbmFloat x, NumberStatus *status);
CbmFloat cbm_float_log(CbmFloat x, NumberStatus *status);
CbmFloat cbm_float_sqr(CbmFloat x, NumberStatus *status);
CbmFloat cbm_float_pi(void);

/* `seed` is the five bytes at 139. RND(0) is made from `timers`, four bytes of a VIA's counters. */
void cbm_float_rnd_reset(uint8_t seed[CBM_FLOAT_SIZE]);
CbmFloat cbm_float_rnd(CbmFloat argument, uint8_t seed[CBM_FLOAT_SIZE], uint32_t timers);

/* Reads a number, from plain or tokenised text, with spaces anywhere. Text that is no number is 0.
 * `used` receives the count of bytes read, the spaces that follow included. */
CbmFloat cbm_float_parse(const uint8_t *text, size_t length, size_t *used, NumberStatus *status);

/* Writes what STR$ gives, a space or minus sign first, and returns its length. */
size_t cbm_float_format(CbmFloat value, char text[CBM_FLOAT_TEXT_SIZE]);
