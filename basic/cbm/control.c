/* Starting CBM BASIC, its direct mode and commands, and how its programs end. */
#include "basic/cbm/core.h"

enum {
    STOP_KEY_ROW = 0xFE, /* what the KERNAL notes in STKEY while STOP is down */
    SHOW_KERNAL_MESSAGES = 0x80,
    UNKNOWN_ERROR = 11,
};

/* Errors */

static const char *const messages[] = {
    [1] = "TOO MANY FILES",
    "FILE OPEN",
    "FILE NOT OPEN",
    "FILE NOT FOUND",
    "DEVICE NOT PRESENT",
    "NOT INPUT FILE",
    "NOT OUTPUT FILE",
    "MISSING FILE NAME",
    "ILLEGAL DEVICE NUMBER",
    "NEXT WITHOUT FOR",
    "SYNTAX",
    "RETURN WITHOUT GOSUB",
    "OUT OF DATA",
    "ILLEGAL QUANTITY",
    "OVERFLOW",
    "OUT OF MEMORY",
    "UNDEF'D STATEMENT",
    "BAD SUBSCRIPT",
    "REDIM'D ARRAY",
    "DIVISION BY ZERO",
    "ILLEGAL DIRECT",
    "TYPE MISMATCH",
    "STRING TOO LONG",
    "FILE DATA",
    "FORMULA TOO COMPLEX",
    "CAN'T CONTINUE",
    "UNDEF'D FUNCTION",
    "VERIFY",
    "LOAD",
    "BREAK",
};

static uint8_t error_number(unsigned error)
{
    static const uint8_t numbers[] = {
        [BASIC_NEXT_WITHOUT_FOR] = 10,      [BASIC_SYNTAX_ERROR] = 11,
        [BASIC_RETURN_WITHOUT_GOSUB] = 12,  [BASIC_OUT_OF_DATA] = 13,
        [BASIC_ILLEGAL_FUNCTION_CALL] = 14, [BASIC_OVERFLOW] = 15,
        [BASIC_OUT_OF_MEMORY] = 16,         [BASIC_OUT_OF_STRING_SPACE] = 16,
        [BASIC_UNDEFINED_LINE] = 17,        [BASIC_SUBSCRIPT_OUT_OF_RANGE] = 18,
        [BASIC_REDIMENSIONED_ARRAY] = 19,   [BASIC_DIVISION_BY_ZERO] = 20,
        [BASIC_ILLEGAL_DIRECT] = 21,        [BASIC_TYPE_MISMATCH] = 22,
        [BASIC_STRING_TOO_LONG] = 23,       [BASIC_FORMULA_TOO_COMPLEX] = 25,
        [BASIC_CANNOT_CONTINUE] = 26,       [BASIC_UNDEFINED_FUNCTION] = 27,
        [BASIC_VERIFY_ERROR] = 28,
    };
    unsigned number = error < G_N_ELEMENTS(numbers) ? numbers[error] : error - CBM_OWN_ERROR;

    return number > 0 && number < G_N_ELEMENTS(messages) ? number : UNKNOWN_ERROR;
}

const char *cbm_error_text(G_GNUC_UNUSED const BasicProfile *profile, unsigned error)
{
    return messages[error_number(error)];
}

/* Leaves the interpreter through one of the vectors in page 3; it comes back by an entry. */
static BasicStep leave_to(BasicVm *vm, uint16_t address)
{
    vm->cpu->target = address;
    vm->exit = BASIC_EXIT_JUMP;
    return BASIC_AGAIN;
}

static BasicStep raise_error(BasicVm *vm)
{
    vm->cpu->registers.x = error_number(vm->state->error);
    return leave_to(vm, CBM_ROM_ERROR);
}

void cbm_reset_stack(BasicVm *vm)
{
    basic_stack_reset(vm);
    basic_poke_word(vm, CBM_OLDTXT, 0);
}

static BasicStep name_line(BasicVm *vm)
{
    if (!basic_is_direct(vm)) {
        basic_print_string(vm, " IN ");
        basic_print_unsigned(vm, basic_current_line(vm));
    }
    return basic_go_routine(vm, CBM_ROUTINE_READY);
}

static BasicStep report(BasicVm *vm)
{
    basic_note_error(vm);
    cbm_close_channel(vm);
    cbm_reset_stack(vm);
    basic_print_string(vm, "\r?");
    basic_print_string(vm, cbm_error_text(&vm->profile, vm->state->error));
    basic_print_string(vm, "\r ERROR");
    return name_line(vm);
}

/* Stopping */

static BasicStep report_break(BasicVm *vm)
{
    basic_print_string(vm, "\r\nBREAK");
    return name_line(vm);
}

/* The operand is the routine that says how the program has ended. */
static BasicStep stop(BasicVm *vm)
{
    basic_note_stop(vm, vm->operation->text);
    return basic_go_routine(vm, basic_operand(vm));
}

static BasicStep end_of_text(BasicVm *vm)
{
    basic_note_stop(vm, vm->state->text);
    return basic_go_routine(vm, CBM_ROUTINE_READY);
}

/* Asks the KERNAL, whose vector a program may have changed, but only while the key is down. */
static BasicStep poll_stop_key(BasicVm *vm, bool *pressed)
{
    uint8_t *asked = basic_phase(vm);

    *pressed = *asked && basic_call_result(vm)->flags & CBM_FLAG_ZERO;
    *asked = !*asked && basic_peek(vm, CBM_STKEY) == STOP_KEY_ROW;
    if (*asked)
        cbm_call(vm, KERNAL_STOP, 0, 0, 0);
    return *asked ? BASIC_AGAIN : BASIC_DONE;
}

/* An extension of BASIC may have patched CHRGET to see the program's text first. */
static bool has_wedge(BasicVm *vm)
{
    for (int at = CBM_CHRGET; at < CBM_RNDX; at++) {
        bool is_pointer = at == CBM_TXTPTR || at == CBM_TXTPTR + 1;
        if (!is_pointer && basic_peek(vm, at) != basic_peek(vm, CBM_ROM_CHRGET + at - CBM_CHRGET))
            return true;
    }
    return false;
}

static BasicStep statement_loop(BasicVm *vm)
{
    uint16_t vector = basic_peek_word(vm, CBM_IGONE);
    bool stopped;

    if (poll_stop_key(vm, &stopped) != BASIC_DONE)
        return BASIC_AGAIN;
    if (stopped) {
        basic_note_stop(vm, vm->state->text);
        return basic_go_routine(vm, CBM_ROUTINE_BREAK);
    }
    if (vm->state->text >> 8 != CBM_BUF >> 8 && vm->state->text != CBM_BUF - 1)
        basic_poke_word(vm, CBM_OLDTXT, vm->state->text);
    basic_next_statement(vm);
    if ((vector == CBM_ROM_GONE && !has_wedge(vm)) || vm->destination.kind != BASIC_CODE_STATEMENT)
        return BASIC_DONE;
    basic_poke_word(vm, CBM_TXTPTR, vm->destination.address - 1);
    return leave_to(vm, vector);
}

/* Where a program's own statement vector or wedge comes back to, with TXTPTR at a statement. */
static BasicStep run_statement(BasicVm *vm)
{
    return basic_go(vm, BASIC_CODE_STATEMENT, basic_peek_word(vm, CBM_TXTPTR));
}

/* Starting, and direct mode */

void cbm_set_up_memory(BasicVm *vm)
{
    uint16_t bottom = basic_peek_word(vm, CBM_MEMSTR);

    basic_poke(vm, CBM_CHANNL, 0);
    basic_poke(vm, bottom, 0);
    basic_poke_word(vm, CBM_TXTTAB, bottom + 1);
    basic_poke_word(vm, CBM_MEMSIZ, basic_peek_word(vm, CBM_MEMTOP));
    basic_notify_start(vm);
    basic_erase_program(vm);
}

void cbm_greet(BasicVm *vm)
{
    basic_erase_program(vm);
    basic_print_string(vm, "\x93*** KUMIKI BASIC ***\r\r");
    basic_print_unsigned(vm, (uint16_t)(basic_peek_word(vm, CBM_MEMSIZ) - basic_first_line(vm)));
    basic_print_string(vm, " BYTES FREE\r");
}

static BasicStep start(BasicVm *vm)
{
    cbm_set_up_memory(vm);
    cbm_greet(vm);
    return basic_go_routine(vm, CBM_ROUTINE_READY);
}

static BasicStep restart(BasicVm *vm)
{
    cbm_close_channel(vm);
    cbm_reset_stack(vm);
    return basic_go_routine(vm, CBM_ROUTINE_READY);
}

static BasicStep ready(BasicVm *vm)
{
    basic_print_string(vm, "\r\nREADY.\r\n");
    basic_poke(vm, CBM_MSGFLG, SHOW_KERNAL_MESSAGES);
    return basic_go_routine(vm, CBM_ROUTINE_MAIN);
}

static BasicStep main_loop(BasicVm *vm)
{
    vm->state->status.running = false;
    return leave_to(vm, basic_peek_word(vm, CBM_IMAIN));
}

static BasicStep read_command(BasicVm *vm)
{
    if ((*basic_phase(vm))++ == 0) {
        cbm_call(vm, CBM_ROM_READ_LINE, 0, 0, 0);
        return BASIC_AGAIN;
    }
    basic_poke_word(vm, CBM_CURLIN, BASIC_DIRECT_LINE);

    BasicTypedLine line = basic_tokenise(vm, CBM_BUF);
    if (line.numbered)
        basic_store_line(vm, line.number, line.tokens, line.length);
    else if (line.length > 0)
        return basic_run_direct(vm, &line, CBM_BUF);
    return basic_go_routine(vm, CBM_ROUTINE_MAIN);
}

/* Commands */

static BasicStep hide_messages(BasicVm *vm)
{
    basic_poke(vm, CBM_MSGFLG, 0);
    return BASIC_DONE;
}

static void compile_run(BasicCompiler *compiler)
{
    compiler_emit(compiler, hide_messages, 0);
    basic_compile_run(compiler);
}

static BasicStep clear(BasicVm *vm)
{
    basic_clear(vm);
    return BASIC_DONE;
}

static BasicStep new_program(BasicVm *vm)
{
    basic_erase_program(vm);
    return basic_go_routine(vm, CBM_ROUTINE_READY);
}

static void compile_range(BasicCompiler *compiler)
{
    int32_t first = cbm_grammar.target(compiler);
    int32_t last =
        compiler_accept(compiler, CBM_TOKEN_MINUS) ? cbm_grammar.target(compiler) : first;

    compiler_constant(compiler, (int16_t)MAX(first, 0));
    compiler_constant(compiler, (int16_t)(last > 0 ? last : UINT16_MAX));
    basic_compile_alone(compiler);
}

static BasicStep begin_list(BasicVm *vm)
{
    cbm_state(vm)->first = basic_integer(vm, 0);
    cbm_state(vm)->last = basic_integer(vm, 1);
    return basic_go_routine(vm, CBM_ROUTINE_LIST);
}

static BasicStep list(BasicVm *vm)
{
    uint16_t *line = basic_scratch(vm);
    bool stopped;

    if (*line == 0)
        *line = basic_seek_line(vm, basic_first_line(vm), cbm_state(vm)->first);
    if (!basic_line_exists(vm, *line))
        return basic_go_routine(vm, CBM_ROUTINE_READY);
    if (poll_stop_key(vm, &stopped) != BASIC_DONE)
        return BASIC_AGAIN;
    if (stopped)
        return basic_go_routine(vm, CBM_ROUTINE_BREAK);
    cbm_print_newline(vm);
    if (basic_line_number(vm, *line) > cbm_state(vm)->last)
        return basic_go_routine(vm, CBM_ROUTINE_READY);

    BasicLineCopy copy = basic_copy_line(vm, *line);
    basic_list(vm, &copy);
    *line = basic_peek_word(vm, *line);
    return BASIC_AGAIN;
}

static BasicStep free_bytes(BasicVm *vm)
{
    basic_release(vm, basic_argument(vm, 0));
    basic_collect_strings(vm);
    return basic_return_integer(vm, (int16_t)basic_free_memory(vm).length);
}

static BasicStep return_to_guest(BasicVm *vm)
{
    return basic_return_to_guest(vm, vm->activation->entry_registers);
}

const BasicAction cbm_routines[CBM_ROUTINE_COUNT] = {
    [BASIC_ROUTINE_STATEMENT_LOOP] = statement_loop,
    [BASIC_ROUTINE_ERROR] = raise_error,
    [BASIC_ROUTINE_END_OF_TEXT] = end_of_text,
    [CBM_ROUTINE_START] = start,
    [CBM_ROUTINE_RESTART] = restart,
    [CBM_ROUTINE_READY] = ready,
    [CBM_ROUTINE_MAIN] = main_loop,
    [CBM_ROUTINE_READ_COMMAND] = read_command,
    [CBM_ROUTINE_REPORT] = report,
    [CBM_ROUTINE_BREAK] = report_break,
    [CBM_ROUTINE_STATEMENT] = run_statement,
    [CBM_ROUTINE_LIST] = list,
    [CBM_ROUTINE_LOADED] = cbm_loaded,
    [CBM_ROUTINE_RETURN] = return_to_guest,
};

static const BasicKeyword statements[] = {
    {CBM_TOKEN_END, .action = stop, basic_compile_alone, CBM_ROUTINE_READY},
    {CBM_TOKEN_STOP, .action = stop, basic_compile_alone, CBM_ROUTINE_BREAK},
    {CBM_TOKEN_RUN, .compile = compile_run},
    {CBM_TOKEN_CLR, .action = clear, basic_compile_alone},
    {CBM_TOKEN_NEW, .action = new_program, basic_compile_alone},
    {CBM_TOKEN_LIST, .action = begin_list, compile_range},
    {0},
};

static const BasicKeyword functions[] = {
    {CBM_TOKEN_FRE, .arguments = "(x)", free_bytes, .cycles = 400},
    {0},
};

const BasicModule cbm_control_module = {.statements = statements, .functions = functions};
