/* Reads values that must lie in a range or fit a field. */
#include "asm/engine/diagnostics.h"
#include "asm/expression/expression.h"

int32_t asm_signed(const Assembler *assembler, int32_t value)
{
    return assembler->rules->sixteen_bits ? (int16_t)value : value;
}

int32_t asm_evaluate_within(Assembler *assembler, int32_t least, int32_t most, const char *what)
{
    const Token *first = assembler->token;
    int32_t value = asm_evaluate(assembler);
    if (assembler->is_unknown || assembler->has_failed)
        return least;
    if (value >= least && value <= most)
        return value;
    asm_error_at(assembler, asm_place_since(assembler, first), "%s must be from %d to %d, not %d",
                 what, least, most, value);
    return least;
}

/* "ld a,score" for "ld a,(score)". */
static bool may_mean_memory(const Assembler *assembler, int32_t value, const Token *first)
{
    return token_is_word(assembler->operation, "ld") &&
           token_is_word(assembler->operation + 1, "a") && first->kind != TOKEN_STRING &&
           value >= ROM_ORIGIN && value <= UINT16_MAX &&
           assembler->pass.memory != MEMORY_IN_BRACKETS;
}

/* Negative values down to -256 pass as bytes, so that ~80h is a mask. */
void asm_check_size(Assembler *assembler, int32_t value, unsigned size, const Token *first)
{
    int64_t limit = (int64_t)1 << (8 * size);
    value = asm_signed(assembler, value);
    if ((value >= -limit && value < limit) || assembler->is_unknown)
        return;
    OverflowRule rule = assembler->rules->overflow;
    const Token *digits = first + (first->kind == '-' || first->kind == '#' || first->kind == '%');
    bool is_plain = assembler->token == digits + 1 && digits->kind != TOKEN_STRING &&
                    (digits->kind != TOKEN_NAME || first->kind == '#');
    AsmPlace place = asm_place_since(assembler, first);
    const char *field = size == 1 ? "a byte" : size == 2 ? "a word" : "three bytes";
    const char *advice = may_mean_memory(assembler, value, first)
                             ? "; to read that address, put it in parentheses"
                             : "";
    if ((rule == OVERFLOW_REFUSED && size == 1) || (rule == OVERFLOW_WRAPS_IF_COMPUTED && is_plain))
        asm_error_at(assembler, place, "%d does not fit in %s%s", value, field, advice);
    else
        asm_warn(assembler, WARNING_TRUNCATION, place, "%d does not fit in %s, and becomes %u%s",
                 value, field, (unsigned)(value & (limit - 1)), advice);
}

int32_t asm_evaluate_sized(Assembler *assembler, unsigned size)
{
    const Token *first = assembler->token;
    int32_t value = asm_evaluate(assembler);
    if ((uint32_t)value > UINT8_MAX)
        asm_check_size(assembler, value, size, first);
    return value;
}
