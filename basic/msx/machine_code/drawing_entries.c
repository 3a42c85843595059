/*
 * Drawing, entered in the middle of its statements, as compiled BASIC does. The values that the
 * statement would have read by then are written out again as its text, in the Math-Pack's scratch.
 */
#include "basic/msx/core.h"
#include "basic/msx/graphics/addresses.h"

enum { FIRST_BITMAP_MODE = 5 };

typedef struct {
    uint8_t bytes[40];
    size_t length;
} Text;

/* Each # in `pattern` becomes the next number. */
static void append(Text *text, const char *pattern, const uint16_t *numbers)
{
    for (; *pattern; pattern++) {
        if (*pattern != '#') {
            text->bytes[text->length++] = *pattern == '-' ? MSX_TOKEN_MINUS : *pattern;
            continue;
        }
        text->bytes[text->length++] = MSX_TOKEN_HEX;
        text->bytes[text->length++] = *numbers & 0xFF;
        text->bytes[text->length++] = *numbers++ >> 8;
    }
}

/* Adds the logical operation in LOGOPR, spelt as the tokeniser would, after that many commas. */
static void append_operation(BasicVm *vm, Text *text, const char *commas)
{
    static const uint8_t spellings[16][4] = {
        [1] = {MSX_TOKEN_AND},          [2] = {MSX_TOKEN_OR},
        [3] = {MSX_TOKEN_XOR},          [4] = {MSX_TOKEN_PRESET},
        [8] = {'T', MSX_TOKEN_PSET},    [9] = {MSX_TOKEN_FUNCTION, MSX_FUNCTION_TAN, 'D'},
        [10] = {MSX_TOKEN_TO, 'R'},     [11] = {'T', MSX_TOKEN_XOR},
        [12] = {'T', MSX_TOKEN_PRESET},
    };
    const uint8_t *spelling = spellings[basic_peek(vm, WORK_LOGOPR) % G_N_ELEMENTS(spellings)];

    if (basic_peek(vm, WORK_SCRMOD) < FIRST_BITMAP_MODE || !spelling[0])
        return;
    append(text, commas, NULL);
    append(text, (const char *)spelling, NULL);
}

static void run_text(BasicVm *vm, uint8_t token, const Text *text)
{
    basic_poke_bytes(vm, WORK_HOLD8, text->bytes, text->length);
    basic_poke(vm, WORK_HOLD8 + text->length, 0);
    basic_begin_call(vm, token, WORK_HOLD8);
}

void msx_draw_point(BasicVm *vm, int token)
{
    const uint16_t numbers[] = {vm->cpu->registers.bc, vm->cpu->registers.de,
                                basic_peek(vm, WORK_ATRBYT), basic_peek(vm, WORK_BDRATR)};
    Text text = {0};

    append(&text, token == MSX_TOKEN_PAINT ? "(#,#),#,#" : "(#,#),#", numbers);
    run_text(vm, token, &text);
}

void msx_draw_line(BasicVm *vm, int letters)
{
    static const char *const shapes[] = {"", ",B", ",BF"};
    const uint16_t numbers[] = {vm->cpu->registers.bc, vm->cpu->registers.de,
                                basic_peek_word(vm, WORK_GXPOS), basic_peek_word(vm, WORK_GYPOS),
                                basic_peek(vm, WORK_ATRBYT)};
    Text text = {0};

    append(&text, "(#,#)-(#,#),#", numbers);
    append(&text, shapes[letters], NULL);
    append_operation(vm, &text, letters ? "," : ",,");
    run_text(vm, MSX_TOKEN_LINE, &text);
}

/* The centre is the graphic cursor, the radius in DE, and the rest of the statement at HL. */
void msx_draw_circle(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    uint16_t rest = vm->cpu->registers.hl;
    uint16_t length = basic_text_statement_end(&msx_grammar, basic_memory_text(vm), rest) - rest;
    Text text = {{MSX_TOKEN_STEP}, 1};

    append(&text, "(#,#),#", (uint16_t[]){0, 0, vm->cpu->registers.de});
    basic_require(vm, length <= sizeof text.bytes - text.length);
    basic_peek_bytes(vm, rest, text.bytes + text.length, length);
    text.length += length;
    run_text(vm, MSX_TOKEN_CIRCLE, &text);
}
