/* How a program ends: errors and their trap, STOP, END and running off the last line. */
#include "basic/msx/core.h"

enum { FIRST_DISK_ERROR = BASIC_BAD_FAT, ERROR_CYCLES = 2700 };

static const char *const messages[] = {
    [BASIC_NEXT_WITHOUT_FOR] = "NEXT without FOR",
    "Syntax error",
    "RETURN without GOSUB",
    "Out of DATA",
    "Illegal function call",
    "Overflow",
    "Out of memory",
    "Undefined line number",
    "Subscript out of range",
    "Redimensioned array",
    "Division by zero",
    "Illegal direct",
    "Type mismatch",
    "Out of string space",
    "String too long",
    "String formula too complex",
    "Can't CONTINUE",
    "Undefined user function",
    "Device I/O error",
    "Verify error",
    "No RESUME",
    "RESUME without error",
    "Unprintable error",
    "Missing operand",
    "Line buffer overflow",
    [BASIC_FIELD_OVERFLOW] = "FIELD overflow",
    "Internal error",
    "Bad file number",
    "File not found",
    "File already open",
    "Input past end",
    "Bad file name",
    "Direct statement in file",
    "Sequential I/O only",
    "File not OPEN",
    [FIRST_DISK_ERROR] = "Bad FAT",
    "Bad file mode",
    "Bad drive name",
    "Bad sector number",
    "File still open",
    "File already exists",
    "Disk full",
    "Too many files",
    "Disk write protected",
    "Disk I/O error",
    "Disk offline",
    "Rename across disk",
    "File write protected",
    "Directory already exists",
    "Directory not found",
    "RAM disk already exists",
};

/* Those that an MSX2 without a disk system knows. */
static const char *const memory_disk_messages[] = {
    [BASIC_BAD_FAT] = "Bad FAT",
    [BASIC_BAD_FILE_MODE] = "Bad file mode",
    [BASIC_FILE_STILL_OPEN] = "File still open",
    [BASIC_FILE_EXISTS] = "File already exists",
    [BASIC_DISK_FULL] = "RAM disk full",
    [BASIC_TOO_MANY_FILES] = "Too many files",
    [BASIC_DISK_OFFLINE] = "RAM disk offline",
};

const char *msx_error_text(const BasicProfile *profile, unsigned error)
{
    unsigned limit = profile->has_disk ? G_N_ELEMENTS(messages) : FIRST_DISK_ERROR;

    if (error >= limit && profile->version >= MSX_BASIC_2 &&
        error < G_N_ELEMENTS(memory_disk_messages) && memory_disk_messages[error])
        return memory_disk_messages[error];
    return messages[error < limit && messages[error] ? error : BASIC_UNPRINTABLE_ERROR];
}

static void abort_program(BasicVm *vm)
{
    msx_finish_output(vm);
    basic_poke(vm, WORK_AUTFLG, 0);
    basic_notify_abort(vm);
    basic_call(vm, BIOS_TOTEXT, (BasicRegisters){0});
}

/* Prints why the program has ended, and in which line, and goes to the prompt. */
static BasicStep announce(BasicVm *vm, const char *message)
{
    basic_print_repeated(vm, MSX_BELL, 1);
    basic_print_string(vm, message);
    if (!basic_is_direct(vm)) {
        basic_print_string(vm, " in ");
        basic_print_unsigned(vm, basic_current_line(vm));
    }
    msx_print_newline(vm);
    return basic_go_routine(vm, MSX_ROUTINE_PROMPT);
}

/* Errors */

BasicStep msx_report(BasicVm *vm)
{
    enum { ABORT, START_LINE, HOOKED };
    uint8_t phase = (*basic_phase(vm))++;

    if (phase == ABORT) {
        basic_poke(vm, WORK_ONEFLG, 0);
        basic_note_error(vm);
        abort_program(vm);
        return BASIC_AGAIN;
    }
    if (phase == HOOKED) {
        vm->state->error = basic_call_result(vm)->de & 0xFF;
    } else {
        msx_start_line(vm);
        if (msx_call_hook(vm, HOOK_ERRP, (BasicRegisters){.de = vm->state->error}))
            return BASIC_AGAIN;
    }
    msx_call_hook(vm, HOOK_ERRF, (BasicRegisters){0});
    return announce(vm, msx_error_text(&vm->profile, vm->state->error));
}

static void record_error(BasicVm *vm)
{
    uint16_t statement = basic_peek_word(vm, WORK_SAVTXT);

    basic_poke(vm, WORK_ERRFLG, vm->state->error);
    basic_poke_word(vm, WORK_ERRLIN, basic_current_line(vm));
    basic_poke_word(vm, WORK_ERRTXT, statement);
    if (!basic_is_direct(vm))
        basic_poke_word(vm, WORK_DOT, basic_current_line(vm));
    basic_note_stop(vm, statement);
}

BasicStep msx_handle_error(BasicVm *vm)
{
    enum { BEGIN, HOOKED, CLOSE };
    uint8_t *phase = basic_phase(vm);

    if (*phase == BEGIN) {
        msx_drop_failed_file(vm);
        *phase = HOOKED;
        if (msx_call_hook(vm, HOOK_ERRO, (BasicRegisters){.de = vm->state->error}))
            return BASIC_AGAIN;
    } else if (*phase == HOOKED) {
        vm->state->error = basic_call_result(vm)->de & 0xFF;
    }
    *phase = CLOSE;

    BasicStep step = msx_file_close(vm, msx_file(vm, 0));
    if (step != BASIC_DONE)
        return step;
    msx_finish_output(vm);
    record_error(vm);
    basic_spend(vm, ERROR_CYCLES);

    uint16_t handler = basic_peek_word(vm, WORK_ONELIN);
    if (handler == 0 || basic_peek(vm, WORK_ONEFLG))
        return basic_go_routine(vm, MSX_ROUTINE_REPORT);
    basic_poke(vm, WORK_ONEFLG, UINT8_MAX);
    return basic_go_text(vm, handler - 1);
}

static BasicStep set_handler(BasicVm *vm)
{
    uint16_t number = basic_integer_or(vm, 0, 0);

    basic_poke_word(vm, WORK_ONELIN, number ? basic_find_line(vm, number, false) : 0);
    if (number || !basic_peek(vm, WORK_ONEFLG))
        return BASIC_DONE;
    /* A handler that gives up: the error is reported after all. */
    vm->state->error = basic_peek(vm, WORK_ERRFLG);
    basic_poke_word(vm, WORK_CURLIN, basic_peek_word(vm, WORK_ERRLIN));
    return basic_go_routine(vm, MSX_ROUTINE_REPORT);
}

static void compile_on_error(BasicCompiler *compiler)
{
    compiler_expect(compiler, MSX_TOKEN_GOTO);
    msx_compile_line_number(compiler);
}

static void compile_error(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "b");
    basic_compile_alone(compiler);
}

static BasicStep raise_error(BasicVm *vm)
{
    basic_require(vm, basic_integer(vm, 0) != 0);
    basic_fail(vm, basic_integer(vm, 0));
}

/* The operand is RESUME_NEXT, or a target that may be line 0 or none. */
enum { RESUME_NEXT = BASIC_NO_TARGET - 1 };

static BasicStep resume(BasicVm *vm)
{
    int32_t target = basic_operand(vm);
    uint16_t text = basic_peek_word(vm, WORK_ERRTXT);

    if (!basic_peek(vm, WORK_ONEFLG)) {
        basic_poke_word(vm, WORK_ONELIN, 0);
        basic_fail(vm, BASIC_RESUME_WITHOUT_ERROR);
    }
    basic_poke(vm, WORK_ERRFLG, 0);
    if (target >= 0 && msx_target_number(vm, target) != 0) {
        basic_goto(vm);
    } else {
        basic_poke_word(vm, WORK_CURLIN, basic_peek_word(vm, WORK_ERRLIN));
        if (target == RESUME_NEXT)
            basic_go_past_statement(vm, text + 1 + (basic_peek(vm, text) ? 0 : BASIC_LINE_HEADER));
        else
            basic_go_text(vm, text);
    }
    basic_poke(vm, WORK_ONEFLG, 0);
    return BASIC_DONE;
}

static void compile_resume(BasicCompiler *compiler)
{
    int32_t target =
        compiler_accept(compiler, MSX_TOKEN_NEXT) ? RESUME_NEXT : msx_grammar.target(compiler);

    basic_compile_alone(compiler);
    compiler_emit(compiler, resume, target);
}

static BasicStep error_code(BasicVm *vm)
{
    return basic_return_integer(vm, basic_peek(vm, WORK_ERRFLG));
}

static BasicStep error_line(BasicVm *vm)
{
    return msx_return_unsigned(vm, basic_peek_word(vm, WORK_ERRLIN));
}

static void disarm(BasicVm *vm)
{
    basic_poke(vm, WORK_ONEFLG, 0);
    basic_poke_word(vm, WORK_ONELIN, 0);
}

/* Stopping */

BasicStep msx_break(BasicVm *vm)
{
    if ((*basic_phase(vm))++ == 0) {
        abort_program(vm);
        return BASIC_AGAIN;
    }
    msx_start_line(vm);
    return announce(vm, "Break");
}

void msx_stop_at(BasicVm *vm, uint16_t text)
{
    basic_note_stop(vm, text);
    basic_abandon(vm, MSX_ROUTINE_BREAK);
}

static BasicStep stop(BasicVm *vm)
{
    msx_stop_at(vm, vm->operation->text);
}

static BasicStep end(BasicVm *vm)
{
    BasicStep step = msx_close_files(vm);

    if (step != BASIC_DONE)
        return step;
    basic_poke(vm, WORK_ONEFLG, 0);
    basic_note_stop(vm, vm->operation->text);
    return basic_go_routine(vm, MSX_ROUTINE_PROMPT);
}

BasicStep msx_end_of_text(BasicVm *vm)
{
    if (!basic_is_direct(vm) && basic_peek(vm, WORK_ONEFLG))
        basic_fail(vm, BASIC_NO_RESUME);
    msx_call_hook(vm, HOOK_PRGE, (BasicRegisters){0});
    basic_note_stop(vm, vm->state->text);
    return basic_go_routine(vm, MSX_ROUTINE_PROMPT);
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_ON, MSX_TOKEN_ERROR, .compile = compile_on_error, .action = set_handler},
    {MSX_TOKEN_ERROR, .compile = compile_error, .action = raise_error},
    {MSX_TOKEN_RESUME, .compile = compile_resume},
    {MSX_TOKEN_STOP, .compile = basic_compile_alone, .action = stop},
    {MSX_TOKEN_END, .compile = basic_compile_alone, .action = end},
    {0},
};

static const BasicKeyword functions[] = {
    {MSX_TOKEN_ERR, .action = error_code},
    {MSX_TOKEN_ERL, .action = error_line},
    {0},
};

const BasicModule msx_errors_module = {
    .statements = statements,
    .functions = functions,
    .clear = disarm,
};
