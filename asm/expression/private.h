/* What the files of this folder share. */
#pragma once

#include "asm/expression/expression.h"

static inline Value value_whole(const Assembler *assembler, int64_t number)
{
    return (Value){.number = assembler->rules->sixteen_bits ? (uint16_t)number
                                                            : (int32_t)(uint32_t)number};
}

static inline Value value_truth(const Assembler *assembler, bool is_true)
{
    return value_whole(assembler, !is_true ? 0 : assembler->rules->true_is_one ? 1 : -1);
}

static inline double value_as_real(Value value)
{
    return value.is_real ? value.real : value.number;
}

/* arithmetic.c */
Value asm_real_value(double number);
Value asm_apply(Assembler *assembler, Operator operation, Value left, Value right);
Value asm_apply_prefix(Assembler *assembler, Operator operation, Value value);

/* literals.c. In each, the token that is given has been read. */
Value asm_read_number(Assembler *assembler, const Token *token);
/* Digits after # % or &. */
Value asm_read_prefixed_number(Assembler *assembler, const Token *sign);
Value asm_read_characters(Assembler *assembler, const Token *token);

/* functions.c: the name has been read, and any arguments come next. */
Value asm_call_function(Assembler *assembler, const Token *name);
