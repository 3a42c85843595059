/* What the operators do. Whole numbers wrap at 32 bits, or at 16 where the dialect says so. */
#include <math.h>

#include "asm/expression/private.h"

enum { WORD_BITS = 32 };

Value asm_real_value(double number)
{
    return (Value){fabs(number) < INT32_MAX ? (int32_t)number : 0, true, number};
}

static uint32_t power(uint32_t base, int32_t exponent)
{
    uint32_t result = exponent >= 0;
    for (; exponent > 0; exponent >>= 1, base *= base) {
        if (exponent & 1)
            result *= base;
    }
    return result;
}

static int64_t shift(int64_t value, int32_t places_left)
{
    if (places_left >= 0)
        return places_left < WORD_BITS ? (int64_t)((uint64_t)value << places_left) : 0;
    return value >> (places_left > -WORD_BITS ? -places_left : WORD_BITS);
}

static Value apply_whole(Assembler *assembler, Operator operation, int64_t left, int64_t right)
{
    int32_t places = (int32_t)CLAMP(right, -WORD_BITS, WORD_BITS);
    switch (operation) {
    case OP_ADD: return value_whole(assembler, left + right);
    case OP_SUBTRACT: return value_whole(assembler, left - right);
    case OP_MULTIPLY: return value_whole(assembler, left * right);
    case OP_DIVIDE: return value_whole(assembler, right ? left / right : 0);
    case OP_MODULO: return value_whole(assembler, right ? left % right : 0);
    case OP_POWER: return value_whole(assembler, power(left, (int32_t)right));
    case OP_SHIFT_LEFT: return value_whole(assembler, shift(left, places));
    case OP_SHIFT_RIGHT: return value_whole(assembler, shift(left, -places));
    case OP_SHIFT_RIGHT_UNSIGNED: return value_whole(assembler, shift((uint32_t)left, -places));
    case OP_MINIMUM: return value_whole(assembler, MIN(left, right));
    case OP_MAXIMUM: return value_whole(assembler, MAX(left, right));
    case OP_AND: return value_whole(assembler, left & right);
    case OP_XOR: return value_whole(assembler, left ^ right);
    case OP_OR: return value_whole(assembler, left | right);
    case OP_LOGICAL_AND: return value_truth(assembler, left && right);
    case OP_LOGICAL_OR: return value_truth(assembler, left || right);
    default: return value_whole(assembler, left * 256 + right);
    }
}

Value asm_apply(Assembler *assembler, Operator operation, Value left, Value right)
{
    if (operation >= OP_LESS && operation <= OP_NOT_EQUAL) {
        double difference = value_as_real(left) - value_as_real(right);
        switch (operation) {
        case OP_LESS: return value_truth(assembler, difference < 0);
        case OP_LESS_EQUAL: return value_truth(assembler, difference <= 0);
        case OP_GREATER: return value_truth(assembler, difference > 0);
        case OP_GREATER_EQUAL: return value_truth(assembler, difference >= 0);
        case OP_EQUAL: return value_truth(assembler, difference == 0);
        default: return value_truth(assembler, difference != 0);
        }
    }
    if ((operation == OP_LOGICAL_AND || operation == OP_LOGICAL_OR) &&
        assembler->rules->logic_gives_operand)
        return (left.number != 0) == (operation == OP_LOGICAL_OR) ? left : right;
    if (left.is_real || right.is_real) {
        switch (operation) {
        case OP_ADD: return asm_real_value(value_as_real(left) + value_as_real(right));
        case OP_SUBTRACT: return asm_real_value(value_as_real(left) - value_as_real(right));
        case OP_MULTIPLY: return asm_real_value(value_as_real(left) * value_as_real(right));
        case OP_DIVIDE:
            return asm_real_value(
                value_as_real(right) != 0 ? value_as_real(left) / value_as_real(right) : 0);
        default: break;
        }
    }
    return apply_whole(assembler, operation, left.number, right.number);
}

Value asm_apply_prefix(Assembler *assembler, Operator operation, Value value)
{
    if (operation == OP_NOT)
        operation = assembler->rules->not_is_logical ? OP_LOGICAL_NOT : OP_COMPLEMENT;
    switch (operation) {
    case OP_NEGATE:
        return value.is_real ? asm_real_value(-value.real)
                             : value_whole(assembler, -(int64_t)value.number);
    case OP_COMPLEMENT: return value_whole(assembler, ~value.number);
    case OP_LOGICAL_NOT: return value_truth(assembler, !value.number);
    case OP_HIGH: return value_whole(assembler, (value.number >> 8) & 0xFF);
    default: return value_whole(assembler, value.number & 0xFF);
    }
}
