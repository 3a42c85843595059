/* Reads and evaluates the expression at the statement's current token. */
#pragma once

#include "asm/engine/assembler.h"

typedef struct {
    int32_t number; /* of a real, its whole part */
    bool is_real;
    double real;
} Value;

/* An expression that has no value yet gives zero and sets Assembler.is_unknown. */
int32_t asm_evaluate(Assembler *assembler);
Value asm_evaluate_value(Assembler *assembler);
/* The same, reporting a value outside the range. It then returns `least`. */
int32_t asm_evaluate_within(Assembler *assembler, int32_t least, int32_t most, const char *what);
/* The same, for a field of `size` bytes, with the dialect's answer to a value that is too wide. */
int32_t asm_evaluate_sized(Assembler *assembler, unsigned size);
void asm_check_size(Assembler *assembler, int32_t value, unsigned size, const Token *first);
/* In a dialect of unsigned 16-bit arithmetic, FFFFh may mean -1. */
int32_t asm_signed(const Assembler *assembler, int32_t value);

void asm_reserve_operators(Assembler *assembler);
void asm_reserve_functions(Assembler *assembler);
