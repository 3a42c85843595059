/* The cycles that the real interpreter's arithmetic takes, fitted to timed loops of statements. */
#pragma once

#include "basic/number/bcd_functions.h"
#include "basic/vm/dialect.h"

typedef struct {
    Bcd base, exponent, result;
    bool given_integers; /* both operands were of that type */
    bool tries_integers; /* their values allow it */
} MsxPower;

uint32_t msx_widening_cycles(int16_t integer);
uint32_t msx_truncating_cycles(Bcd real);
uint32_t msx_compare_cycles(const BasicValue *left, const BasicValue *right);
uint32_t msx_integer_cycles(BasicOperator kind, int16_t right);

/* `right` has its sign changed already if it is subtracted. */
uint32_t msx_sum_cycles(Bcd left, Bcd right, Bcd sum);
uint32_t msx_product_cycles(const BcdWork *work);
uint32_t msx_quotient_cycles(const BcdWork *work);
uint32_t msx_power_cycles(BasicVm *vm, const MsxPower *power, const BcdWork *work);
/* Of SIN, LOG and their kin. */
uint32_t msx_series_cycles(BasicVm *vm, const BcdWork *work);
