/* Numbers and characters as values, in the forms that only their place in an expression tells. */
#include "asm/engine/diagnostics.h"
#include "asm/engine/statement.h"
#include "asm/engine/symbols.h"
#include "asm/expression/private.h"
#include "asm/source/number.h"
#include <string.h>

static const char *explain_digits(const Token *first, const char *text, size_t length)
{
    int32_t number;
    if (first->kind == '%' || (g_ascii_isdigit(*text) && text[length - 1] == 'b' &&
                               strspn(text, "0123456789") == length - 1))
        return "binary has up to 32 digits, each 0 or 1";
    if (first->kind == '#' && length > 2 && g_ascii_tolower(text[2]) == 'x')
        return "# and 0x both mean hexadecimal, so write only one";
    if (strspn(text, "0123456789") < length && asm_parse_digits(text, length, 16, &number))
        return "in hexadecimal it needs an h at its end";
    return "it has a wrong digit, or does not fit in 32 bits";
}

static Value bad_number(Assembler *assembler, const Token *first)
{
    const char *text = asm_text_since(assembler, first);
    asm_error_at(assembler, asm_place_since(assembler, first), "'%s' is not a number; %s", text,
                 explain_digits(first, text, strlen(text)));
    return (Value){0};
}

/* Reads groups of binary digits with spaces between them, and says whether a B ended them. */
static bool read_binary_groups(Assembler *assembler, uint32_t *bits)
{
    for (; token_is_alphanumeric(assembler->token); assembler->token++) {
        const char *text = asm_token_text(assembler, assembler->token);
        size_t length = assembler->token->length;
        bool is_last = g_ascii_tolower(text[length - 1]) == 'b';
        for (size_t i = 0; i < length - is_last; i++) {
            if (text[i] != '0' && text[i] != '1')
                return false;
        }
        for (size_t i = 0; i < length - is_last; i++)
            *bits = *bits << 1 | (text[i] - '0');
        if (is_last) {
            assembler->token++;
            return true;
        }
    }
    return false;
}

Value asm_read_prefixed_number(Assembler *assembler, const Token *sign)
{
    const Token *digits = assembler->token;
    bool is_spaced_b = sign->kind == '&' && token_is_word(digits, "b");
    if ((sign->kind == '%' || is_spaced_b) && assembler->rules->spaced_binary) {
        assembler->token += is_spaced_b;
        uint32_t bits = 0;
        read_binary_groups(assembler, &bits);
        if (assembler->token > digits)
            return value_whole(assembler, bits);
    }
    const char *text = asm_token_text(assembler, assembler->token++);
    size_t length = digits->length;
    unsigned radix = sign->kind == '%' ? 2 : 16;
    if (sign->kind == '&') {
        char letter = g_ascii_tolower(*text);
        bool is_binary = letter == 'x' || (letter == 'b' && !assembler->rules->ampersand_b_is_hex);
        radix = letter == 'o' ? 8 : is_binary ? 2 : 16;
        if (letter == 'h' || radix != 16) {
            text++;
            length--;
        }
    }
    int32_t number;
    if (!asm_parse_digits(text, length, radix, &number))
        return bad_number(assembler, sign);
    return value_whole(assembler, number);
}

Value asm_read_number(Assembler *assembler, const Token *token)
{
    const char *text = asm_token_text(assembler, token);
    int32_t number = token->number;
    if (assembler->rules->spaced_binary && token_is_alphanumeric(token + 1)) {
        uint32_t bits = 0;
        assembler->token = token;
        if (read_binary_groups(assembler, &bits))
            return value_whole(assembler, bits);
        assembler->token = token + 1;
    }
    if (assembler->pass.radix != 10 &&
        asm_parse_number(text, token->length, assembler->pass.radix, &number))
        return value_whole(assembler, number);

    char suffix = g_ascii_tolower(text[token->length - 1]);
    bool may_be_label = token->kind == TOKEN_DIGITS ||
                        (suffix == 'b' && assembler->rules->numeric_labels &&
                         (assembler->wants_target || text[token->length - 2] == '_'));
    if (may_be_label && (suffix == 'b' || suffix == 'f') &&
        asm_parse_digits(text, token->length - 1, 10, &number))
        return value_whole(assembler,
                           asm_read_numeric_label(assembler, token, number, suffix == 'f').number);
    return token->kind == TOKEN_NUMBER ? value_whole(assembler, token->number)
                                       : bad_number(assembler, token);
}

Value asm_read_characters(Assembler *assembler, const Token *token)
{
    const TokenString *string = token->string;
    CharacterPairRule rule = assembler->rules->character_pairs;
    if (string->length > 0 && asm_accept(assembler, '[')) {
        int32_t index = asm_evaluate_within(assembler, 0, (int32_t)string->length - 1, "the index");
        asm_expect(assembler, ']');
        return value_whole(assembler, (uint8_t)string->bytes[index]);
    }
    if (string->length > (rule == PAIRS_REFUSED ? 1 : sizeof(uint32_t))) {
        asm_error(assembler, token,
                  "a string of %u characters is not a value; put it in a DB, and use its label",
                  string->length);
        return (Value){0};
    }
    uint32_t number = 0;
    for (uint32_t i = 0; i < string->length; i++)
        number = number << 8 |
                 (uint8_t)string->bytes[rule == PAIRS_FIRST_LOW ? string->length - 1 - i : i];
    return value_whole(assembler, number);
}
