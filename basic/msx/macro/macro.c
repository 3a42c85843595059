/* Reading commands and numbers from the strings of PLAY and DRAW. */
#include "basic/msx/macro/macro.h"

void macro_start(Macro *macro, BasicString text)
{
    *macro = (Macro){.texts = {text}};
}

static BasicString *current_text(Macro *macro)
{
    return &macro->texts[macro->depth];
}

static void skip_character(Macro *macro)
{
    current_text(macro)->address++;
    current_text(macro)->length--;
}

int macro_peek(BasicVm *vm, Macro *macro)
{
    for (; current_text(macro)->length > 0; skip_character(macro)) {
        uint8_t character = basic_peek(vm, current_text(macro)->address);
        if (character != ' ')
            return (uint8_t)g_ascii_toupper((char)character);
    }
    return MACRO_END;
}

bool macro_accept(BasicVm *vm, Macro *macro, char character)
{
    if (macro_peek(vm, macro) != character)
        return false;
    skip_character(macro);
    return true;
}

static void call_string(BasicVm *vm, Macro *macro)
{
    BasicValue value = macro_variable(vm, current_text(macro));
    BasicString text = basic_to_string(vm, &value);
    if (macro->depth == MACRO_MAX_DEPTH - 1)
        basic_fail(vm, BASIC_OUT_OF_MEMORY);
    macro->texts[++macro->depth] = text;
}

int macro_next_command(BasicVm *vm, Macro *macro)
{
    for (;;) {
        int character = macro_peek(vm, macro);
        if (character == MACRO_END) {
            if (macro->depth == 0)
                return MACRO_END;
            macro->depth--;
            continue;
        }
        skip_character(macro);
        if (character != 'X')
            return character;
        call_string(vm, macro);
    }
}

bool macro_has_parameter(BasicVm *vm, Macro *macro)
{
    int character = macro_peek(vm, macro);
    return character != MACRO_END && !g_ascii_isalpha(character);
}

uint16_t macro_digits(BasicVm *vm, Macro *macro)
{
    uint32_t value = 0;
    for (int digit; (digit = macro_peek(vm, macro)) >= '0' && digit <= '9'; skip_character(macro)) {
        value = 10 * value + (digit - '0');
        basic_require(vm, value <= UINT16_MAX);
    }
    macro_accept(vm, macro, ';');
    return (uint16_t)value;
}

uint16_t macro_number(BasicVm *vm, Macro *macro)
{
    bool negative = false;
    for (;;) {
        basic_require(vm, macro_peek(vm, macro) != MACRO_END);
        if (macro_accept(vm, macro, '-'))
            negative = !negative;
        else if (!macro_accept(vm, macro, '+'))
            break;
    }
    uint16_t value;
    if (macro_accept(vm, macro, '=')) {
        BasicValue variable = macro_variable(vm, current_text(macro));
        value = (uint16_t)basic_to_integer(vm, &variable);
    } else {
        value = macro_digits(vm, macro);
    }
    return negative ? (uint16_t)-value : value;
}
