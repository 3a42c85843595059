/* The ways of writing a whole number. */
#include "asm/source/number.h"

enum { CASE_BIT = 0x20, NOT_A_DIGIT = 36 };

static unsigned digit_value(char character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    character |= CASE_BIT;
    return character >= 'a' && character <= 'z' ? character - 'a' + 10 : NOT_A_DIGIT;
}

bool asm_parse_digits(const char *text, size_t length, unsigned radix, int32_t *value)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        if (i > 0 && (text[i] == '_' || text[i] == '\''))
            continue;
        unsigned digit = digit_value(text[i]);
        sum = sum * radix + digit;
        if (digit >= radix || sum > UINT32_MAX)
            return false;
    }
    *value = (int32_t)(uint32_t)sum;
    return length > 0;
}

static unsigned radix_of_letter(char letter)
{
    switch (letter | CASE_BIT) {
    case 'h':
    case 'x': return 16;
    case 'd': return 10;
    case 'o':
    case 'q': return 8;
    case 'b': return 2;
    default: return 0;
    }
}

bool asm_parse_number(const char *text, size_t length, unsigned radix, int32_t *value)
{
    if (asm_parse_digits(text, length, radix, value))
        return true;
    if (length < 2)
        return false;
    unsigned suffix = (text[length - 1] | CASE_BIT) == 'x' ? 0 : radix_of_letter(text[length - 1]);
    if (suffix && asm_parse_digits(text, length - 1, suffix, value))
        return true;
    unsigned prefix = text[0] == '0' ? radix_of_letter(text[1]) : 0;
    return prefix && asm_parse_digits(text + 2, length - 2, prefix, value);
}
