/* Text in and out: PRINT, INPUT, LOCATE, the function keys and reading the keyboard. */
#include "basic/msx/core.h"

#include <string.h>

enum {
    FILE_BYTE_CYCLES = 700,
    ZONE_WIDTH = 14,
    PRINTER_LAST_ZONE = 238,
    KEY_TEXT_SIZE = 16,
    DELETE_CHARACTER = 0x7F,
};

static void call_bios(BasicVm *vm, uint16_t routine, uint8_t a)
{
    basic_call(vm, routine, (BasicRegisters){.a = a});
}

/* The current output */

static MsxFile output_file(BasicVm *vm)
{
    return msx_file(vm, msx_state(vm)->output_file - 1);
}

static BasicStep put(BasicVm *vm, uint8_t byte)
{
    if (msx_state(vm)->output_file) {
        basic_spend(vm, FILE_BYTE_CYCLES);
        return msx_file_write(vm, output_file(vm), byte);
    }
    call_bios(vm, BIOS_OUTDO, byte);
    return BASIC_DONE;
}

static bool is_to_screen(BasicVm *vm)
{
    return !msx_state(vm)->output_file && !basic_peek(vm, WORK_PRTFLG);
}

static uint8_t column(BasicVm *vm)
{
    if (msx_state(vm)->output_file)
        return basic_peek(vm, output_file(vm).block + MSX_FCB_COLUMN);
    return basic_peek(vm, is_to_screen(vm) ? WORK_TTYPOS : WORK_LPTPOS);
}

void msx_print_newline(BasicVm *vm)
{
    basic_print_string(vm, "\r\n");
}

void msx_start_line(BasicVm *vm)
{
    if (basic_peek(vm, WORK_TTYPOS))
        msx_print_newline(vm);
}

void msx_output_to_screen(BasicVm *vm)
{
    msx_state(vm)->output_file = 0;
    basic_poke(vm, WORK_PRTFLG, 0);
    basic_poke_word(vm, WORK_PTRFIL, 0);
}

void msx_finish_output(BasicVm *vm)
{
    msx_output_to_screen(vm);
    if (!basic_peek(vm, WORK_LPTPOS))
        return;
    basic_poke(vm, WORK_LPTPOS, 0);
    call_bios(vm, BIOS_LPTOUT, '\r');
    call_bios(vm, BIOS_LPTOUT, '\n');
}

/* PRINT */

static BasicStep print_value(BasicVm *vm)
{
    char text[BASIC_NUMBER_TEXT_SIZE];

    if (basic_argument(vm, 0)->type == BASIC_STRING)
        return basic_print_argument(vm);

    size_t length = basic_format(vm, basic_argument(vm, 0), text);
    if (is_to_screen(vm) && column(vm) + length > basic_peek(vm, WORK_LINLEN))
        msx_print_newline(vm);
    basic_print(vm, (const uint8_t *)text, length);
    basic_print_string(vm, " ");
    return BASIC_DONE;
}

static BasicStep print_comma(BasicVm *vm)
{
    uint8_t last_zone = is_to_screen(vm) ? basic_peek(vm, WORK_CLMLST) : PRINTER_LAST_ZONE;

    if (!msx_state(vm)->output_file && column(vm) >= last_zone)
        msx_print_newline(vm);
    else
        basic_print_repeated(vm, ' ', ZONE_WIDTH - column(vm) % ZONE_WIDTH);
    return BASIC_DONE;
}

static BasicStep print_tab(BasicVm *vm)
{
    basic_print_repeated(vm, ' ', MAX(basic_integer(vm, 0) - column(vm), 0));
    return BASIC_DONE;
}

static BasicStep print_spaces(BasicVm *vm)
{
    basic_print_repeated(vm, ' ', basic_integer(vm, 0));
    return BASIC_DONE;
}

static BasicStep print_newline(BasicVm *vm)
{
    msx_print_newline(vm);
    return BASIC_DONE;
}

static BasicStep select_printer(BasicVm *vm)
{
    basic_poke(vm, WORK_PRTFLG, 1);
    return BASIC_DONE;
}

static BasicStep select_file(BasicVm *vm)
{
    msx_state(vm)->output_file = msx_output_file(vm, basic_integer(vm, 0)).number + 1;
    return BASIC_DONE;
}

/* Every PRINT ends so, which is why poking PRTFLG sends just one to the printer. */
static BasicStep select_screen(BasicVm *vm)
{
    msx_call_hook(vm, HOOK_FINP, (BasicRegisters){.hl = vm->operation->text});
    msx_output_to_screen(vm);
    return BASIC_DONE;
}

static void compile_lprint(BasicCompiler *compiler)
{
    compiler_emit(compiler, select_printer, 0);
    basic_compile_print_list(compiler);
}

static void compile_print_to_file(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "b,");
    compiler_emit(compiler, select_file, 0);
    basic_compile_print_list(compiler);
}

/* INPUT */

static void ask(BasicVm *vm, bool more)
{
    if (more)
        basic_print_string(vm, "?");
    call_bios(vm, BIOS_QINLIN, 0);
}

/* CONT asks again. */
static void check_input_break(BasicVm *vm)
{
    if (basic_call_result(vm)->flags & MSX_FLAG_CARRY)
        msx_stop_at(vm, vm->state->statement);
}

static uint16_t answer(BasicVm *vm, G_GNUC_UNUSED bool more)
{
    check_input_break(vm);
    return basic_peek(vm, WORK_BUF) ? WORK_BUFMIN : 0;
}

static void complain_redo(BasicVm *vm)
{
    basic_print_string(vm, "?Redo from start\r\n");
}

static void complain_extra(BasicVm *vm)
{
    basic_print_string(vm, "?Extra ignored\r\n");
}

static BasicStep call_routine(BasicVm *vm)
{
    call_bios(vm, basic_operand(vm), 0);
    return BASIC_DONE;
}

static void compile_input(BasicCompiler *compiler)
{
    compiler_emit(compiler, call_routine, BIOS_TOTEXT);
    basic_compile_prompt(compiler);
    basic_compile_input_list(compiler);
}

static BasicStep input_line(BasicVm *vm)
{
    BasicVariable variable = basic_argument(vm, 0)->variable;
    uint8_t text[BASIC_MAX_STRING];

    if (variable.type != BASIC_STRING)
        basic_fail(vm, BASIC_TYPE_MISMATCH);
    if ((*basic_phase(vm))++ == 0) {
        call_bios(vm, BIOS_INLIN, 0);
        return BASIC_AGAIN;
    }
    check_input_break(vm);
    basic_assign_text(vm, variable, text, basic_peek_text(vm, WORK_BUF, text));
    return BASIC_DONE;
}

static void compile_line_input(BasicCompiler *compiler)
{
    if (compiler_accept(compiler, '#')) {
        msx_compile_line_input_from_file(compiler);
        return;
    }
    basic_compile_prompt(compiler);
    compiler_arguments(compiler, "v");
    compiler_emit(compiler, input_line, 0);
}

const BasicConsole msx_console = {
    .print_value = print_value,
    .print_comma = print_comma,
    .print_tab = print_tab,
    .print_spaces = print_spaces,
    .print_newline = print_newline,
    .own_print = msx_compile_using,
    .put = put,
    .ask = ask,
    .answer = answer,
    .complain_redo = complain_redo,
    .complain_extra = complain_extra,
};

/* The keyboard */

static BasicStep inkey(BasicVm *vm)
{
    enum { BEGIN, SENSED, TAKEN };
    const BasicRegisters *result = basic_call_result(vm);

    switch ((*basic_phase(vm))++) {
    case BEGIN: call_bios(vm, BIOS_CHSNS, 0); return BASIC_AGAIN;
    case SENSED:
        if (result->flags & MSX_FLAG_ZERO)
            return basic_return(
                vm, (BasicValue){.type = BASIC_STRING, .descriptor = ROM_EMPTY_DESCRIPTOR});
        call_bios(vm, BIOS_CHGET, 0);
        return BASIC_AGAIN;
    default: return basic_return_text(vm, &result->a, 1);
    }
}

static BasicStep next_key(BasicVm *vm, int *byte)
{
    if ((*basic_phase(vm) ^= 1)) {
        call_bios(vm, BIOS_CHGET, 0);
        return BASIC_AGAIN;
    }
    *byte = basic_call_result(vm)->a;
    return BASIC_DONE;
}

/* INPUT$. No other string is made meanwhile, so the result can be filled where it lies. */
static BasicStep input_characters(BasicVm *vm)
{
    struct {
        BasicString result;
        uint16_t count;
    } *progress = basic_scratch(vm);
    bool from_file = basic_given(vm, 1);
    MsxFile file = from_file ? msx_open_file(vm, basic_integer(vm, 1)) : (MsxFile){0};

    if (from_file && msx_file_mode(vm, file) == MSX_FILE_OUTPUT)
        basic_fail(vm, BASIC_INPUT_PAST_END);
    basic_require(vm, basic_integer(vm, 0) > 0);
    if (progress->result.length == 0)
        progress->result = basic_allocate_string(vm, basic_integer(vm, 0));
    while (progress->count < progress->result.length) {
        int byte;
        BasicStep step = from_file ? msx_file_read_text(vm, file, &byte) : next_key(vm, &byte);
        if (step != BASIC_DONE)
            return step;
        if (byte == MSX_END_OF_FILE)
            basic_fail(vm, BASIC_INPUT_PAST_END);
        basic_poke(vm, progress->result.address + progress->count++, byte);
    }
    return basic_return_string(vm, progress->result);
}

/* Function keys */

static BasicStep define_key(BasicVm *vm)
{
    int key = basic_integer(vm, 0) - 1;
    uint8_t text[BASIC_MAX_STRING] = {0};
    size_t length = basic_text(vm, 1, text);

    text[KEY_TEXT_SIZE - 1] = 0;
    basic_require(vm, key >= 0 && key < MSX_KEY_COUNT &&
                          !memchr(text, 0, MIN(length, KEY_TEXT_SIZE - 1)));
    basic_poke_bytes(vm, WORK_FNKSTR + key * KEY_TEXT_SIZE, text, KEY_TEXT_SIZE);
    call_bios(vm, BIOS_FNKSB, 0);
    return BASIC_DONE;
}

static BasicStep list_keys(BasicVm *vm)
{
    for (unsigned key = 0; key < MSX_KEY_COUNT; key++) {
        uint8_t text[KEY_TEXT_SIZE];
        basic_peek_bytes(vm, WORK_FNKSTR + key * KEY_TEXT_SIZE, text, sizeof text);
        for (size_t i = 0; i < sizeof text && text[i]; i++) {
            bool shows = text[i] == CHARSET_MSX_GRAPHIC_PREFIX ||
                         (text[i] >= ' ' && text[i] != DELETE_CHARACTER);
            basic_print_repeated(vm, shows ? text[i] : ' ', 1);
        }
        msx_print_newline(vm);
    }
    return BASIC_DONE;
}

/* The cursor */

static void compile_locate(BasicCompiler *compiler)
{
    if (compiler_at_end(compiler))
        compiler_fail(compiler, BASIC_MISSING_OPERAND);
    compiler_arguments(compiler, "[b,b,b]");
}

/* The BIOS counts from 1. */
static uint8_t cursor_coordinate(BasicVm *vm, int index, uint16_t present, uint8_t last)
{
    return basic_given(vm, index) ? MIN(basic_integer(vm, index) + 1, last)
                                  : basic_peek(vm, present);
}

static BasicStep locate(BasicVm *vm)
{
    uint8_t rows = basic_peek(vm, WORK_CRTCNT) - (basic_peek(vm, WORK_CNSDFG) != 0);
    uint8_t x = cursor_coordinate(vm, 0, WORK_CSRX, basic_peek(vm, WORK_LINLEN));
    uint8_t y = cursor_coordinate(vm, 1, WORK_CSRY, rows);

    if (basic_given(vm, 2)) {
        const uint8_t sequence[] = {MSX_ESCAPE, basic_integer(vm, 2) ? 'y' : 'x', '5'};
        basic_print(vm, sequence, sizeof sequence);
    }
    basic_call(vm, BIOS_POSIT, (BasicRegisters){.hl = x << 8 | y});
    return BASIC_DONE;
}

static BasicStep read_position(BasicVm *vm)
{
    return basic_return_integer(vm, basic_peek(vm, basic_operand(vm)));
}

static BasicStep cursor_row(BasicVm *vm)
{
    return basic_return_integer(vm, (int16_t)(basic_peek(vm, WORK_CSRY) - 1));
}

/* Devices */

static BasicStep open_for_output(BasicVm *vm, G_GNUC_UNUSED MsxFile file, const MsxOpening *opening)
{
    if (opening->content == MSX_CONTENT_BINARY ||
        (opening->mode != MSX_FILE_OUTPUT && opening->mode != MSX_FILE_RANDOM))
        basic_fail(vm, BASIC_BAD_FILE_NAME);
    return BASIC_DONE;
}

static BasicStep write_screen(BasicVm *vm, G_GNUC_UNUSED MsxFile file, uint8_t byte)
{
    call_bios(vm, BIOS_CHPUT, byte);
    return BASIC_DONE;
}

static BasicStep write_printer(BasicVm *vm, G_GNUC_UNUSED MsxFile file, uint8_t byte)
{
    call_bios(vm, BIOS_OUTDLP, byte);
    return BASIC_DONE;
}

static const BasicDevice devices[] = {
    {"CRT", 0xFD, open_for_output, .write = write_screen},
    {"LPT", 0xFE, open_for_output, .write = write_printer},
    {0},
};

static const BasicKeyword statements[] = {
    {MSX_TOKEN_PRINT, .action = select_screen, basic_compile_print_list, .cycles = 400},
    {MSX_TOKEN_PRINT, '#', .action = select_screen, compile_print_to_file, .cycles = 1200},
    {MSX_TOKEN_LPRINT, .action = select_screen, compile_lprint, .cycles = 400},
    {MSX_TOKEN_INPUT, .compile = compile_input},
    {MSX_TOKEN_LINE, MSX_TOKEN_INPUT, .compile = compile_line_input},
    {MSX_TOKEN_LOCATE, .action = locate, compile_locate, .cycles = 2300},
    {MSX_TOKEN_KEY, .arguments = "b,s", define_key, .cycles = 2000},
    {MSX_TOKEN_KEY, MSX_TOKEN_LIST, .action = list_keys},
    {MSX_TOKEN_KEY, MSX_TOKEN_ON, .action = call_routine, .operand = BIOS_DSPFNK},
    {MSX_TOKEN_KEY, MSX_TOKEN_OFF, .action = call_routine, .operand = BIOS_ERAFNK},
    {0},
};

static const BasicKeyword functions[] = {
    {MSX_TOKEN_INKEY, .action = inkey},
    {MSX_TOKEN_INPUT, '$', .arguments = "(b[,#])", input_characters},
    {MSX_TOKEN_CSRLIN, .action = cursor_row},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_POS), .arguments = "(x)", read_position,
     .operand = WORK_TTYPOS},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_LPOS), .arguments = "(x)", read_position,
     .operand = WORK_LPTPOS},
    {0},
};

const BasicModule msx_console_module = {
    .statements = statements,
    .functions = functions,
    .devices = devices,
    .clear = msx_finish_output,
};
