/* CBM BASIC's input and output, all of it through the KERNAL's channels. */
#include "basic/cbm/core.h"

enum {
    CURSOR_RIGHT = 0x1D,
    ZONE_WIDTH = 11,
    FIRST_FILE_WITH_LINE_FEEDS = 128,
    DEVICE_TAPE = 1,
    FIRST_DEVICE_WITHOUT_ADDRESS = 3,
    NO_SECONDARY_ADDRESS = 0xFF,
    STATUS_TIMED_OUT = 0x02,
    STATUS_MISMATCH = 0x10,
    STATUS_END_OF_FILE = 0x40,
    BYTE_CYCLES = 45,
};

void cbm_call(BasicVm *vm, uint16_t routine, uint8_t a, uint8_t x, uint8_t y)
{
    basic_call(vm, routine,
               (BasicRegisters){a, vm->cpu->registers.flags & CBM_FLAG_INTERRUPT, x, y, .bc = 0});
}

/* The KERNAL fails with the carry set and BASIC's number for the error, or 0 for the STOP key. */
static BasicStep check_kernal(BasicVm *vm)
{
    const BasicRegisters *result = basic_call_result(vm);

    if (result->flags & CBM_FLAG_CARRY)
        basic_fail(vm, (BasicError)(result->a ? CBM_OWN_ERROR | result->a : CBM_BREAK_ERROR));
    return BASIC_DONE;
}

/* Channels */

/* The number of the file that is selected, or 0 for the keyboard and screen. */
static uint8_t channel(BasicVm *vm)
{
    return basic_peek(vm, CBM_CHANNL);
}

void cbm_close_channel(BasicVm *vm)
{
    cbm_call(vm, KERNAL_CLRCHN, 0, 0, 0);
    basic_poke(vm, CBM_CHANNL, 0);
}

static BasicStep close_channel(BasicVm *vm)
{
    cbm_close_channel(vm);
    return BASIC_DONE;
}

/* The operand is CHKIN or CHKOUT. */
static BasicStep open_channel(BasicVm *vm)
{
    basic_poke(vm, CBM_CHANNL, basic_integer(vm, 0));
    cbm_call(vm, basic_operand(vm), 0, basic_integer(vm, 0), 0);
    return BASIC_DONE;
}

static void compile_channel(BasicCompiler *compiler, uint16_t routine)
{
    compiler_arguments(compiler, "b");
    if (routine == KERNAL_CHKIN || !compiler_at_end(compiler))
        compiler_expect(compiler, ',');
    compiler_emit(compiler, open_channel, routine);
    compiler_emit(compiler, check_kernal, 0);
}

/* PRINT */

static BasicStep put(BasicVm *vm, uint8_t byte)
{
    basic_spend(vm, BYTE_CYCLES);
    cbm_call(vm, KERNAL_CHROUT, byte, 0, 0);
    return BASIC_DONE;
}

void cbm_print_newline(BasicVm *vm)
{
    basic_print_string(vm, channel(vm) >= FIRST_FILE_WITH_LINE_FEEDS ? "\r\n" : "\r");
}

static BasicStep print_gap(BasicVm *vm, int width)
{
    basic_print_repeated(vm, channel(vm) ? ' ' : CURSOR_RIGHT, MAX(width, 0));
    return BASIC_DONE;
}

static BasicStep print_value(BasicVm *vm)
{
    char text[BASIC_NUMBER_TEXT_SIZE];

    if (basic_argument(vm, 0)->type == BASIC_STRING)
        return basic_print_argument(vm);

    size_t length = basic_format(vm, basic_argument(vm, 0), text);
    basic_print(vm, (const uint8_t *)text, length);
    return print_gap(vm, 1);
}

/* Columns are always the screen's, even in a file. */
static BasicStep print_comma(BasicVm *vm)
{
    return print_gap(vm, ZONE_WIDTH - basic_peek(vm, CBM_PNTR) % ZONE_WIDTH);
}

static BasicStep print_tab(BasicVm *vm)
{
    return print_gap(vm, basic_integer(vm, 0) - basic_peek(vm, CBM_PNTR));
}

static BasicStep print_spaces(BasicVm *vm)
{
    return print_gap(vm, basic_integer(vm, 0));
}

static BasicStep print_newline(BasicVm *vm)
{
    cbm_print_newline(vm);
    return BASIC_DONE;
}

static void compile_cmd(BasicCompiler *compiler)
{
    compile_channel(compiler, KERNAL_CHKOUT);
    /* The real one has lost track of its flags by now, and takes SPC( for an expression. */
    if (compiler_peek(compiler) == CBM_TOKEN_SPC)
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    basic_compile_print_list(compiler);
}

static BasicStep cursor_column(BasicVm *vm)
{
    return basic_return_integer(vm, basic_peek(vm, CBM_PNTR));
}

/* INPUT and GET */

/* They would overwrite the command that is being carried out. */
static BasicStep refuse_direct(BasicVm *vm)
{
    if (basic_is_direct(vm))
        basic_fail(vm, BASIC_ILLEGAL_DIRECT);
    return BASIC_DONE;
}

static void ask(BasicVm *vm, bool more)
{
    if (!channel(vm)) {
        basic_print_string(vm, more ? "??" : "?");
        print_gap(vm, 1);
    }
    cbm_call(vm, CBM_ROM_READ_LINE, 0, 0, 0);
}

static uint16_t answer(BasicVm *vm, bool more)
{
    if (channel(vm) && basic_peek(vm, CBM_STATUS) & STATUS_TIMED_OUT) {
        cbm_close_channel(vm);
        return 0;
    }
    return more || channel(vm) || basic_peek(vm, CBM_BUF) ? CBM_BUF - 1 : 0;
}

static void complain_redo(BasicVm *vm)
{
    if (channel(vm))
        basic_fail(vm, (BasicError)CBM_FILE_DATA_ERROR);
    basic_print_string(vm, "?REDO FROM START\r");
}

static void complain_extra(BasicVm *vm)
{
    if (!channel(vm))
        basic_print_string(vm, "?EXTRA IGNORED\r");
}

const BasicConsole cbm_console = {
    .print_value = print_value,
    .print_comma = print_comma,
    .print_tab = print_tab,
    .print_spaces = print_spaces,
    .print_newline = print_newline,
    .put = put,
    .ask = ask,
    .answer = answer,
    .complain_redo = complain_redo,
    .complain_extra = complain_extra,
    .colon_ends_answer = true,
};

static void compile_input(BasicCompiler *compiler)
{
    basic_compile_prompt(compiler);
    compiler_emit(compiler, refuse_direct, 0);
    basic_compile_input_list(compiler);
}

static void compile_input_from_file(BasicCompiler *compiler)
{
    compile_channel(compiler, KERNAL_CHKIN);
    compiler_emit(compiler, refuse_direct, 0);
    basic_compile_input_list(compiler);
}

static BasicStep get_item(BasicVm *vm)
{
    BasicVariable variable = basic_argument(vm, 0)->variable;
    uint8_t key = basic_call_result(vm)->a;
    uint16_t pointer = CBM_BUF - 1;

    if ((*basic_phase(vm))++ == 0) {
        cbm_call(vm, KERNAL_GETIN, 0, 0, 0);
        return BASIC_AGAIN;
    }
    basic_poke_word(vm, CBM_BUF, key);
    if (variable.type == BASIC_STRING) {
        basic_assign_text(vm, variable, &key, key != 0);
    } else if (!basic_take_item(vm, variable, &pointer, true)) {
        basic_poke_word(vm, CBM_CURLIN, BASIC_DIRECT_LINE);
        basic_fail(vm, BASIC_SYNTAX_ERROR);
    } else if (basic_peek(vm, pointer)) {
        complain_extra(vm);
    }
    return BASIC_DONE;
}

static void compile_get(BasicCompiler *compiler)
{
    bool from_file = compiler_accept(compiler, '#');

    compiler_emit(compiler, refuse_direct, 0);
    if (from_file)
        compile_channel(compiler, KERNAL_CHKIN);
    do {
        compiler_arguments(compiler, "v");
        compiler_charge(compiler, compiler->dialect->costs->read_item);
        compiler_emit(compiler, get_item, 0);
    } while (compiler_accept(compiler, ','));
    if (from_file)
        compiler_emit(compiler, close_channel, 0);
}

/* Files */

static void set_name(BasicVm *vm, int index)
{
    BasicString name = basic_given(vm, index) ? basic_string(vm, index) : (BasicString){0};
    cbm_call(vm, KERNAL_SETNAM, name.length, name.address & 0xFF, name.address >> 8);
}

static BasicStep open_file(BasicVm *vm)
{
    int device = basic_integer_or(vm, 1, DEVICE_TAPE);

    if ((*basic_phase(vm))++ > 0)
        return check_kernal(vm);
    set_name(vm, 3);
    cbm_call(
        vm, KERNAL_SETLFS, basic_integer(vm, 0), device,
        basic_integer_or(vm, 2, device >= FIRST_DEVICE_WITHOUT_ADDRESS ? NO_SECONDARY_ADDRESS : 0));
    cbm_call(vm, KERNAL_OPEN, 0, 0, 0);
    return BASIC_AGAIN;
}

static BasicStep close_file(BasicVm *vm)
{
    if ((*basic_phase(vm))++ > 0)
        return check_kernal(vm);
    cbm_call(vm, KERNAL_CLOSE, basic_integer(vm, 0), 0, 0);
    return BASIC_AGAIN;
}

static void close_all_files(BasicVm *vm)
{
    cbm_call(vm, KERNAL_CLALL, 0, 0, 0);
}

/* Programs */

static void name_program(BasicVm *vm)
{
    set_name(vm, 0);
    cbm_call(vm, KERNAL_SETLFS, 0, basic_integer_or(vm, 1, DEVICE_TAPE),
             basic_integer_or(vm, 2, 0));
}

static BasicStep save(BasicVm *vm)
{
    uint16_t end = basic_peek_word(vm, CBM_VARTAB);

    if ((*basic_phase(vm))++ > 0)
        return check_kernal(vm);
    name_program(vm);
    cbm_call(vm, KERNAL_SAVE, CBM_TXTTAB, end & 0xFF, end >> 8);
    return BASIC_AGAIN;
}

/* The operand says whether it only verifies. Loading overwrites the statement, so it is left. */
static BasicStep load(BasicVm *vm)
{
    uint16_t start = basic_first_line(vm);

    name_program(vm);
    cbm_call(vm, KERNAL_LOAD, basic_operand(vm), start & 0xFF, start >> 8);
    cbm_state(vm)->verifying = basic_operand(vm);
    vm->state->text = vm->operation->text;
    return basic_go_routine(vm, CBM_ROUTINE_LOADED);
}

BasicStep cbm_loaded(BasicVm *vm)
{
    const BasicRegisters *result = basic_call_result(vm);
    uint8_t status = basic_peek(vm, CBM_STATUS);

    check_kernal(vm);
    if (cbm_state(vm)->verifying) {
        if (status & STATUS_MISMATCH)
            basic_fail(vm, BASIC_VERIFY_ERROR);
        if (basic_is_direct(vm))
            basic_print_string(vm, "\rOK\r");
        return basic_go_text(vm, vm->state->text);
    }
    if (status & ~STATUS_END_OF_FILE)
        basic_fail(vm, (BasicError)CBM_LOAD_ERROR);
    basic_relink(vm);
    if (basic_is_direct(vm)) {
        basic_poke_word(vm, CBM_VARTAB, result->y << 8 | result->x);
        basic_clear(vm);
        return basic_go_routine(vm, CBM_ROUTINE_READY);
    }
    /* A program that loads another hands over its variables. */
    basic_restore(vm);
    cbm_reset_stack(vm);
    return basic_go_text(vm, basic_first_line(vm) - 1);
}

static const BasicKeyword statements[] = {
    {CBM_TOKEN_PRINT, .compile = basic_compile_print_list},
    {CBM_TOKEN_PRINT_FILE, .action = close_channel, compile_cmd},
    {CBM_TOKEN_CMD, .compile = compile_cmd},
    {CBM_TOKEN_INPUT, .compile = compile_input},
    {CBM_TOKEN_INPUT_FILE, .action = close_channel, compile_input_from_file},
    {CBM_TOKEN_GET, .compile = compile_get},
    {CBM_TOKEN_OPEN, .arguments = "b[,b,b,s]", open_file},
    {CBM_TOKEN_CLOSE, .arguments = "b[,b,b,s]", close_file},
    {CBM_TOKEN_SAVE, .arguments = "[s,b,b]", save},
    {CBM_TOKEN_LOAD, .arguments = "[s,b,b]", load},
    {CBM_TOKEN_VERIFY, .arguments = "[s,b,b]", load, .operand = true},
    {0},
};

static const BasicKeyword functions[] = {
    {CBM_TOKEN_POS, .arguments = "(x)", cursor_column, .cycles = 300},
    {0},
};

const BasicModule cbm_io_module = {
    .statements = statements,
    .functions = functions,
    .clear = close_all_files,
};
