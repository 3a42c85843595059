/* The statement loop with all that can interrupt a program: the STOP key and ON ... GOSUB. */
#include "basic/msx/core.h"

/* The entries of TRPTBL, each a status and the address of a line. */
enum {
    TRAP_KEYS = 0,
    TRAP_STOP = 10,
    TRAP_SPRITE = 11,
    TRAP_TRIGGERS = 12,
    TRAP_INTERVAL = 17,
    TRAP_COUNT = 26,
    TRAP_SIZE = 3,
    TRIGGER_COUNT = 5,
};

enum { TRAP_ON = 1, TRAP_HELD = 2, TRAP_HAPPENED = 4, TRAP_DUE = TRAP_ON | TRAP_HAPPENED };

enum { INTFLG_CTRL_STOP = 3, NUMBERED_SWITCH_CYCLES = 1100, INTERVAL_SWITCH_CYCLES = 700 };

/* INTERVAL is no keyword, but holds two. */
static const char after_int[] = {'E', 'R', (char)MSX_TOKEN_FUNCTION, (char)MSX_FUNCTION_VAL, 0};

static uint16_t trap_address(int index)
{
    return WORK_TRPTBL + index * TRAP_SIZE;
}

/* ONGSBF counts the traps that are due. */
static void set_status(BasicVm *vm, uint16_t trap, uint8_t status)
{
    int change = (status == TRAP_DUE) - (basic_peek(vm, trap) == TRAP_DUE);

    basic_poke(vm, trap, status);
    basic_poke(vm, WORK_ONGSBF, MAX(basic_peek(vm, WORK_ONGSBF) + change, 0));
}

/* The statement loop */

static void take_trap(BasicVm *vm)
{
    for (int index = 0; index < TRAP_COUNT; index++) {
        uint16_t trap = trap_address(index);
        uint16_t line = basic_peek_word(vm, trap + 1);

        if (basic_peek(vm, trap) != TRAP_DUE)
            continue;
        set_status(vm, trap, line ? TRAP_ON | TRAP_HELD : TRAP_ON);
        if (line) {
            basic_push_gosub(vm, vm->state->text, trap);
            vm->state->text = line - 1;
            return;
        }
    }
}

bool msx_poll_keyboard(BasicVm *vm)
{
    if (!basic_peek(vm, WORK_INTFLG) || basic_peek(vm, WORK_BASROM))
        return false;
    basic_call(vm, BIOS_ISCNTC, (BasicRegisters){0});
    return true;
}

void msx_check_break(BasicVm *vm)
{
    if (basic_peek(vm, WORK_INTFLG) != INTFLG_CTRL_STOP || basic_peek(vm, WORK_BASROM) ||
        basic_peek(vm, trap_address(TRAP_STOP)) & TRAP_ON)
        return;
    basic_poke(vm, WORK_INTFLG, 0);
    basic_call(vm, BIOS_KILBUF, (BasicRegisters){0});
    msx_stop_at(vm, 0);
}

static void trace(BasicVm *vm)
{
    uint16_t text = vm->state->text;

    if (basic_peek(vm, text) != 0 || !basic_line_exists(vm, text + 1))
        return;
    basic_print_string(vm, "[");
    basic_print_unsigned(vm, basic_line_number(vm, text + 1));
    basic_print_string(vm, "]");
}

static void announce_statement(BasicVm *vm, uint16_t text)
{
    text = basic_skip_blanks(vm, text);

    uint8_t token = basic_peek(vm, text);
    msx_call_hook(vm, HOOK_GONE,
                  (BasicRegisters){.a = token, .flags = msx_text_flags(token), .hl = text});
}

BasicStep msx_statement_loop(BasicVm *vm)
{
    MsxState *state = msx_state(vm);

    if (*basic_phase(vm) == 0) {
        BasicStep step = msx_close_cleared_files(vm);
        if (step != BASIC_DONE)
            return step;
        *basic_phase(vm) = 1;
        basic_poke_word(vm, WORK_SAVSTK, *basic_stack_pointer(vm));

        bool hooked = msx_call_hook(vm, HOOK_NEWS, (BasicRegisters){.hl = vm->state->text});
        if (msx_poll_keyboard(vm) || hooked)
            return BASIC_AGAIN;
    }
    if (basic_peek(vm, WORK_ONGSBF) && !state->skip_traps && !basic_peek(vm, WORK_ONEFLG) &&
        !basic_is_direct(vm))
        take_trap(vm);
    state->skip_traps = false;
    basic_poke_word(vm, WORK_SAVTXT, vm->state->text);
    if (basic_peek(vm, WORK_TRCFLG))
        trace(vm);
    basic_next_statement(vm);
    if (vm->destination.kind == BASIC_CODE_STATEMENT)
        announce_statement(vm, vm->destination.address);
    return BASIC_DONE;
}

/* RETURN */

static BasicStep return_from_subroutine(BasicVm *vm)
{
    BasicFrame frame = basic_pop_gosub(vm);

    if (frame.trap)
        set_status(vm, frame.trap, basic_peek(vm, frame.trap) & ~TRAP_HELD);
    return basic_operand(vm) ? BASIC_DONE : basic_go_back(vm, &frame);
}

static void compile_return(BasicCompiler *compiler)
{
    bool has_line = !compiler_at_end(compiler);

    msx_compile_hook(compiler, HOOK_RETU);
    compiler_emit(compiler, return_from_subroutine, has_line);
    if (has_line)
        basic_compile_goto(compiler);
}

/* ON, OFF and STOP */

/* Takes the number of the key or trigger (else 0), and the token after it. */
static BasicStep switch_trap(BasicVm *vm)
{
    int first = basic_operand(vm);
    int index = first + basic_integer(vm, 0) - (first == TRAP_KEYS);

    if (first == TRAP_KEYS || first == TRAP_TRIGGERS)
        basic_require(vm, index >= first &&
                              index < first + (first == TRAP_KEYS ? MSX_KEY_COUNT : TRIGGER_COUNT));

    uint16_t trap = trap_address(index);
    uint8_t status = basic_peek(vm, trap);
    switch (basic_integer(vm, 1)) {
    case MSX_TOKEN_ON: status = (status & TRAP_HAPPENED) | TRAP_ON; break;
    case MSX_TOKEN_STOP: status |= TRAP_HELD; break;
    default: status = 0; break;
    }
    set_status(vm, trap, status);
    if (first == TRAP_KEYS)
        basic_poke(vm, WORK_FNKFLG + index, status & TRAP_ON);
    msx_state(vm)->skip_traps = true;
    return BASIC_DONE;
}

static void compile_switch(BasicCompiler *compiler)
{
    uint16_t token = compiler_peek(compiler);

    if (token != MSX_TOKEN_ON && token != MSX_TOKEN_OFF && token != MSX_TOKEN_STOP)
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    if (compiler->arguments == 0)
        compiler_constant(compiler, 0);
    compiler_constant(compiler, (int16_t)compiler_next(compiler));
}

/* For a row whose second token was the switch itself. */
static void compile_switch_read(BasicCompiler *compiler)
{
    compiler->position--;
    compile_switch(compiler);
}

static void compile_numbered_switch(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "b)");
    compiler_charge(compiler, NUMBERED_SWITCH_CYCLES);
    compile_switch(compiler);
}

static void compile_interval_switch(BasicCompiler *compiler)
{
    if (!compiler_accept_bytes(compiler, after_int))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    compiler_charge(compiler, INTERVAL_SWITCH_CYCLES);
    compile_switch(compiler);
}

/* ON ... GOSUB */

static BasicStep set_handler(BasicVm *vm)
{
    uint16_t number = basic_integer_or(vm, 0, 0);

    if (basic_given(vm, 0))
        basic_poke_word(vm, trap_address(basic_operand(vm)) + 1,
                        number ? basic_find_line(vm, number, false) : 0);
    return BASIC_DONE;
}

static void compile_handlers(BasicCompiler *compiler, int first, int count)
{
    compiler_expect(compiler, MSX_TOKEN_GOSUB);
    do {
        if (count-- == 0)
            compiler_fail(compiler, BASIC_SYNTAX_ERROR);
        msx_compile_line_number(compiler);
        compiler_emit(compiler, set_handler, first++);
    } while (compiler_accept(compiler, ','));
}

static void compile_on_key(BasicCompiler *compiler)
{
    compile_handlers(compiler, TRAP_KEYS, MSX_KEY_COUNT);
}

static void compile_on_stop(BasicCompiler *compiler)
{
    compile_handlers(compiler, TRAP_STOP, 1);
}

static void compile_on_sprite(BasicCompiler *compiler)
{
    compile_handlers(compiler, TRAP_SPRITE, 1);
}

static void compile_on_strig(BasicCompiler *compiler)
{
    compile_handlers(compiler, TRAP_TRIGGERS, TRIGGER_COUNT);
}

static BasicStep set_interval(BasicVm *vm)
{
    basic_require(vm, basic_integer(vm, 0) != 0);
    basic_poke_word(vm, WORK_INTVAL, basic_integer(vm, 0));
    basic_poke_word(vm, WORK_INTCNT, basic_integer(vm, 0));
    return BASIC_DONE;
}

static void compile_on_int(BasicCompiler *compiler)
{
    uint16_t int_token = compiler->position - 2;

    if (!compiler_accept_bytes(compiler, after_int)) {
        compiler->position = int_token;
        basic_compile_on(compiler);
        return;
    }
    compiler_arguments(compiler, "=a");
    compiler_emit(compiler, set_interval, 0);
    compile_handlers(compiler, TRAP_INTERVAL, 1);
}

static void remove_traps(BasicVm *vm)
{
    basic_fill(vm, WORK_TRPTBL, 0, TRAP_COUNT * TRAP_SIZE);
    basic_fill(vm, WORK_FNKFLG, 0, MSX_KEY_COUNT);
    basic_poke(vm, WORK_ONGSBF, 0);
}

enum {
    TOKEN_INT = MSX_FUNCTION_TOKEN(MSX_FUNCTION_INT),
    TOKEN_STRIG = MSX_FUNCTION_TOKEN(MSX_FUNCTION_STRIG),
};

#define SWITCH(compile_, trap)                                                                     \
    .cycles = 250, .action = switch_trap, .compile = (compile_), .operand = (trap)

static const BasicKeyword statements[] = {
    {MSX_TOKEN_RETURN, .compile = compile_return},
    {MSX_TOKEN_ON, MSX_TOKEN_KEY, .compile = compile_on_key},
    {MSX_TOKEN_ON, MSX_TOKEN_STOP, .compile = compile_on_stop},
    {MSX_TOKEN_ON, MSX_TOKEN_SPRITE, .compile = compile_on_sprite},
    {MSX_TOKEN_ON, TOKEN_STRIG, .compile = compile_on_strig},
    {MSX_TOKEN_ON, TOKEN_INT, .compile = compile_on_int},
    {MSX_TOKEN_KEY, '(', SWITCH(compile_numbered_switch, TRAP_KEYS)},
    {TOKEN_STRIG, '(', SWITCH(compile_numbered_switch, TRAP_TRIGGERS)},
    {TOKEN_INT, SWITCH(compile_interval_switch, TRAP_INTERVAL)},
    {MSX_TOKEN_STOP, MSX_TOKEN_ON, SWITCH(compile_switch_read, TRAP_STOP)},
    {MSX_TOKEN_STOP, MSX_TOKEN_OFF, SWITCH(compile_switch_read, TRAP_STOP)},
    {MSX_TOKEN_STOP, MSX_TOKEN_STOP, SWITCH(compile_switch_read, TRAP_STOP)},
    {MSX_TOKEN_SPRITE, MSX_TOKEN_ON, SWITCH(compile_switch_read, TRAP_SPRITE)},
    {MSX_TOKEN_SPRITE, MSX_TOKEN_OFF, SWITCH(compile_switch_read, TRAP_SPRITE)},
    {MSX_TOKEN_SPRITE, MSX_TOKEN_STOP, SWITCH(compile_switch_read, TRAP_SPRITE)},
    {0},
};

const BasicModule msx_traps_module = {.statements = statements, .clear = remove_traps};
