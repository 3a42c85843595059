/* The commands that work on the program's text: LIST, DELETE, RENUM, AUTO and NEW. */
#include "basic/msx/core.h"
#include "basic/text/tokenise.h"

enum { DEFAULT_FIRST_LINE = 10, DEFAULT_INCREMENT = 10, REFERENCE_SIZE = 3 };

/* Programs hide lines by poking higher numbers into them. */
enum { LAST_LISTED_LINE = 65530 };

static uint16_t line_argument(BasicVm *vm, int index, uint16_t fallback)
{
    return basic_integer_or(vm, index, fallback);
}

/* References */

/* The next token of that kind from `address` on in a line, or the line's final zero. */
static uint16_t find_token(BasicVm *vm, uint16_t address, uint8_t token)
{
    return basic_text_find(&msx_grammar, basic_memory_text(vm), address, token);
}

void msx_restore_line_numbers(BasicVm *vm)
{
    uint16_t line = basic_first_line(vm);

    if (!basic_peek(vm, WORK_PTRFLG))
        return;
    basic_poke(vm, WORK_PTRFLG, 0);
    for (uint16_t next; (next = basic_peek_word(vm, line)) > line; line = next) {
        uint16_t at = find_token(vm, line + BASIC_LINE_HEADER, MSX_TOKEN_LINE_POINTER);
        for (; at > line && basic_peek(vm, at) == MSX_TOKEN_LINE_POINTER;
             at = find_token(vm, at + REFERENCE_SIZE, MSX_TOKEN_LINE_POINTER)) {
            basic_poke(vm, at, MSX_TOKEN_LINE_NUMBER);
            basic_poke_word(vm, at + 1, basic_line_number(vm, basic_peek_word(vm, at + 1) + 1));
        }
    }
}

/* LIST and DELETE */

/* Gives the first line, the last, and whether there was a dash between them. */
static void compile_range(BasicCompiler *compiler)
{
    msx_compile_line_number(compiler);

    bool has_dash = compiler_accept(compiler, MSX_TOKEN_MINUS);
    if (has_dash)
        msx_compile_line_number(compiler);
    else
        compiler_omitted(compiler);
    compiler_constant(compiler, has_dash);
    basic_compile_alone(compiler);
}

static void take_range(BasicVm *vm)
{
    MsxState *state = msx_state(vm);

    state->first = line_argument(vm, 0, 0);
    state->last = line_argument(vm, basic_integer(vm, 2) ? 1 : 0, LAST_LISTED_LINE);
}

static void compile_list(BasicCompiler *compiler)
{
    msx_compile_hook(compiler, HOOK_LIST);
    compile_range(compiler);
}

static BasicStep list(BasicVm *vm)
{
    take_range(vm);
    basic_poke(vm, WORK_PRTFLG, basic_operand(vm));
    return basic_go_routine(vm, MSX_ROUTINE_LIST);
}

/* Jumps that have been taken are shown as line numbers, but stay addresses in the program. */
static void list_line(BasicVm *vm, uint16_t line)
{
    BasicLineCopy copy = basic_copy_line(vm, line);
    uint16_t start = line + BASIC_LINE_HEADER;

    for (unsigned at = 0;; at += REFERENCE_SIZE) {
        unsigned found = (uint16_t)(find_token(vm, start + at, MSX_TOKEN_LINE_POINTER) - start);
        if (found < at || found + REFERENCE_SIZE > copy.length)
            break;
        at = found;

        uint16_t number = basic_line_number(vm, basic_peek_word(vm, start + at + 1) + 1);
        copy.tokens[at] = MSX_TOKEN_LINE_NUMBER;
        copy.tokens[at + 1] = number & 0xFF;
        copy.tokens[at + 2] = number >> 8;
    }
    basic_list(vm, &copy);
}

BasicStep msx_list(BasicVm *vm)
{
    const MsxState *state = msx_state(vm);
    uint16_t *line = basic_scratch(vm);

    if (*line == 0) {
        basic_poke_word(vm, WORK_CURLIN, BASIC_DIRECT_LINE);
        *line = basic_seek_line(vm, basic_first_line(vm), state->first);
    }
    if (!basic_line_exists(vm, *line) || basic_line_number(vm, *line) > state->last)
        return basic_go_routine(vm, MSX_ROUTINE_PROMPT);
    basic_poke_word(vm, WORK_DOT, basic_line_number(vm, *line));
    list_line(vm, *line);
    msx_print_newline(vm);
    msx_poll_keyboard(vm);
    *line = basic_peek_word(vm, *line);
    return BASIC_AGAIN;
}

static BasicStep delete_lines(BasicVm *vm)
{
    const MsxState *state = msx_state(vm);

    take_range(vm);

    uint16_t first = basic_seek_line(vm, basic_first_line(vm), state->first);
    uint16_t last = basic_seek_line(vm, first, state->last);
    basic_require(vm, basic_is_line(vm, last, state->last));
    msx_restore_line_numbers(vm);
    basic_delete_lines(vm, first, basic_peek_word(vm, last));
    return basic_go_routine(vm, MSX_ROUTINE_PROMPT);
}

/* RENUM */

static void compile_numbers(BasicCompiler *compiler)
{
    do
        msx_compile_line_number(compiler);
    while (compiler->arguments < 3 && compiler_accept(compiler, ','));
    basic_compile_alone(compiler);
}

static BasicStep renumber(BasicVm *vm)
{
    MsxState *state = msx_state(vm);
    uint32_t number = state->last = line_argument(vm, 0, DEFAULT_FIRST_LINE);
    uint16_t line = basic_first_line(vm);

    state->first = line_argument(vm, 1, 0);
    state->increment = line_argument(vm, 2, DEFAULT_INCREMENT);
    basic_require(vm, state->increment > 0);
    for (uint16_t next; (next = basic_peek_word(vm, line)) > line; line = next) {
        if (basic_line_number(vm, line) < state->first) {
            basic_require(vm, basic_line_number(vm, line) < state->last);
        } else {
            basic_require(vm, number <= MSX_MAX_LINE_NUMBER);
            number += state->increment;
        }
    }
    return basic_go_routine(vm, MSX_ROUTINE_RENUMBER);
}

/* The 0 of ON ERROR GOTO 0 is no line. */
static bool follows_error_goto(BasicVm *vm, uint16_t address)
{
    static const uint8_t before[] = {MSX_TOKEN_GOTO, MSX_TOKEN_ERROR};

    for (size_t i = 0; i < sizeof before; i++) {
        do
            address--;
        while (basic_peek(vm, address) == ' ');
        if (basic_peek(vm, address) != before[i])
            return false;
    }
    return true;
}

/* Turns a line number into the address of its line, which outlasts the renumbering. */
static void pin_reference(BasicVm *vm, uint16_t line, uint16_t reference)
{
    uint16_t number = basic_peek_word(vm, reference + 1);
    uint16_t target = basic_seek_line(vm, basic_first_line(vm), number);

    if (number == 0 && follows_error_goto(vm, reference))
        return;
    if (basic_is_line(vm, target, number)) {
        basic_poke(vm, reference, MSX_TOKEN_LINE_POINTER);
        basic_poke_word(vm, reference + 1, target - 1);
        basic_poke(vm, WORK_PTRFLG, MSX_TOKEN_LINE_POINTER);
        return;
    }
    basic_print_string(vm, "Undefined line ");
    basic_print_unsigned(vm, number);
    basic_print_string(vm, " in ");
    basic_print_unsigned(vm, basic_line_number(vm, line));
    msx_print_newline(vm);
}

static void give_new_numbers(BasicVm *vm)
{
    const MsxState *state = msx_state(vm);
    uint16_t line = basic_seek_line(vm, basic_first_line(vm), state->first);
    uint16_t number = state->last;

    for (uint16_t next; (next = basic_peek_word(vm, line)) > line; line = next) {
        basic_poke_word(vm, line + 2, number);
        number += state->increment;
    }
    msx_restore_line_numbers(vm);
}

BasicStep msx_renumber(BasicVm *vm)
{
    struct {
        uint16_t line, offset;
    } *at = basic_scratch(vm);

    if (at->line == 0)
        at->line = basic_first_line(vm);

    uint16_t next = basic_peek_word(vm, at->line);
    if (next <= at->line) {
        give_new_numbers(vm);
        return basic_go_routine(vm, MSX_ROUTINE_PROMPT);
    }

    uint16_t start = at->line + BASIC_LINE_HEADER;
    uint16_t reference = find_token(vm, start + at->offset, MSX_TOKEN_LINE_NUMBER);
    basic_spend(vm, vm->costs->statement);
    if (basic_peek(vm, reference) == MSX_TOKEN_LINE_NUMBER) {
        pin_reference(vm, at->line, reference);
        at->offset = reference + REFERENCE_SIZE - start;
    } else {
        at->line = next;
        at->offset = 0;
    }
    return BASIC_AGAIN;
}

/* AUTO and NEW */

static void compile_auto(BasicCompiler *compiler)
{
    msx_compile_line_number(compiler);
    if (compiler_accept(compiler, ','))
        msx_compile_line_number(compiler);
    basic_compile_alone(compiler);
}

/* With a comma, the first number defaults to 0 and the increment to the last one used. */
static BasicStep start_auto(BasicVm *vm)
{
    bool has_comma = basic_argument_count(vm) > 1;
    uint16_t increment =
        line_argument(vm, 1, has_comma ? basic_peek_word(vm, WORK_AUTINC) : DEFAULT_INCREMENT);

    basic_require(vm, increment > 0);
    basic_poke_word(vm, WORK_AUTLIN, line_argument(vm, 0, has_comma ? 0 : DEFAULT_FIRST_LINE));
    basic_poke_word(vm, WORK_AUTINC, increment);
    basic_poke(vm, WORK_AUTFLG, 1);
    return basic_go_routine(vm, MSX_ROUTINE_READ_COMMAND);
}

void msx_new(BasicVm *vm)
{
    basic_poke(vm, WORK_TRCFLG, 0);
    basic_poke(vm, WORK_AUTFLG, 0);
    basic_poke(vm, WORK_PTRFLG, 0);
    basic_erase_program(vm);
}

static BasicStep new_program(BasicVm *vm)
{
    msx_call_hook(vm, HOOK_RUNC, (BasicRegisters){0});
    msx_new(vm);
    return basic_go_routine(vm, MSX_ROUTINE_PROMPT);
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_LIST, .action = list, compile_list},
    {MSX_TOKEN_LLIST, .action = list, compile_list, .operand = 1},
    {MSX_TOKEN_DELETE, .action = delete_lines, compile_range},
    {MSX_TOKEN_RENUM, .action = renumber, compile_numbers},
    {MSX_TOKEN_AUTO, .action = start_auto, compile_auto},
    {MSX_TOKEN_NEW, .action = new_program, basic_compile_alone},
    {0},
};

const BasicModule msx_editing_module = {.statements = statements};
