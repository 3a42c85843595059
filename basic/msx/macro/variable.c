/* Variables named inside the strings of DRAW and PLAY, which are plain text rather than tokens. */
#include "basic/msx/core.h"
#include "basic/msx/macro/macro.h"

#include <string.h>

enum { MAX_NESTING = 8, MAX_SUBSCRIPTS = 16, LOOKUP_CYCLES = 3000 };

/* The next character that is no space, in capitals, or 0 at the end. */
static char peek(BasicVm *vm, BasicString *text)
{
    for (; text->length > 0; text->address++, text->length--)
        if (basic_peek(vm, text->address) != ' ')
            return g_ascii_toupper((char)basic_peek(vm, text->address));
    return 0;
}

static char next(BasicVm *vm, BasicString *text)
{
    char character = peek(vm, text);

    if (text->length > 0) {
        text->address++;
        text->length--;
    }
    return character;
}

static BasicName read_name(BasicVm *vm, BasicString *text)
{
    if (!g_ascii_isalpha(peek(vm, text)))
        basic_fail(vm, BASIC_SYNTAX_ERROR);

    BasicName name = {.first = next(vm, text)};
    while (g_ascii_isalnum(peek(vm, text))) {
        char character = next(vm, text);
        if (!name.second)
            name.second = character;
    }
    name.type = basic_suffix_type(&msx_grammar, (uint8_t)peek(vm, text));
    if (name.type != BASIC_OMITTED)
        next(vm, text);
    return name;
}

static BasicValue read_variable(BasicVm *vm, BasicString *text, unsigned nesting);

static uint16_t read_subscript(BasicVm *vm, BasicString *text, unsigned nesting)
{
    BasicValue value;

    if (g_ascii_isalpha(peek(vm, text))) {
        value = read_variable(vm, text, nesting + 1);
    } else {
        uint8_t digits[BASIC_MAX_STRING];
        size_t used;
        basic_peek_bytes(vm, text->address, digits, text->length);
        value = msx_arithmetic.parse(vm, digits, text->length, &used);
        text->address += used;
        text->length -= used;
    }

    int16_t subscript = basic_to_integer(vm, &value);
    basic_require(vm, subscript >= 0);
    return subscript;
}

static BasicValue read_variable(BasicVm *vm, BasicString *text, unsigned nesting)
{
    BasicName name = read_name(vm, text);
    uint16_t subscripts[MAX_SUBSCRIPTS];
    uint8_t count = 0;

    basic_spend(vm, LOOKUP_CYCLES);
    if (peek(vm, text) != '(')
        return basic_variable_value(vm, name);
    do {
        next(vm, text);
        basic_require(vm, nesting < MAX_NESTING && count < MAX_SUBSCRIPTS);
        subscripts[count++] = read_subscript(vm, text, nesting);
    } while (peek(vm, text) == ',');
    if (next(vm, text) != ')')
        basic_fail(vm, BASIC_SYNTAX_ERROR);
    return basic_load(vm, basic_find_element(vm, name, subscripts, count));
}

BasicValue macro_variable(BasicVm *vm, BasicString *text)
{
    BasicString whole = *text;
    uint8_t bytes[BASIC_MAX_STRING];

    basic_peek_bytes(vm, whole.address, bytes, whole.length);

    const uint8_t *semicolon = memchr(bytes, ';', whole.length);
    basic_require(vm, semicolon && g_ascii_isalpha(peek(vm, text)));

    uint16_t length = semicolon - bytes;
    *text = (BasicString){whole.address + length + 1, whole.length - length - 1};
    whole.length = length;
    return read_variable(vm, &whole, 0);
}
