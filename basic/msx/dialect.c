/* MSX-BASIC as the engine sees it: its memory layout, its speed, and the keywords it shares. */
#include "basic/msx/core.h"

static void encode_name(BasicName name, uint8_t *header)
{
    header[0] = name.type;
    header[1] = name.first;
    header[2] = name.second;
}

static BasicName decode_name(const uint8_t *header)
{
    return (BasicName){header[1], header[2], header[0]};
}

static const BasicLayout layout = {
    .program = WORK_TXTTAB,
    .variables = WORK_VARTAB,
    .arrays = WORK_ARYTAB,
    .arrays_end = WORK_STREND,
    .strings = WORK_FRETOP,
    .strings_top = WORK_MEMSIZ,
    .strings_floor = WORK_STKTOP,
    .strings_gap = 1,
    .line = WORK_CURLIN,
    .data_line = WORK_DATLIN,
    .data_pointer = WORK_DATPTR,
    .stopped_line = WORK_OLDLIN,
    .stopped_text = WORK_OLDTXT,
    .temporary_pointer = WORK_TEMPPT,
    .temporaries = WORK_TEMPST,
    .temporary_count = 10,
    .default_types = WORK_DEFTBL,
    .empty_descriptor = ROM_EMPTY_DESCRIPTOR,
    .header_size = 3,
    .array_too_large = BASIC_SUBSCRIPT_OUT_OF_RANGE,
    .encode_name = encode_name,
    .decode_name = decode_name,
    .loop_value_size = BCD_DOUBLE_SIZE,
    .loop_has_type = true,
};

/* Fitted to the times of whole statements on a real machine, less its interrupt handler. */
static const BasicCosts costs = {
    .statement = 430,
    .dispatch = 130,
    .line = 130,
    .blank = 75,
    .skipped_byte = 235,
    .line_passed = 207,
    .expression = 600,
    .brackets = 1600,
    .operator_ = 1500,
    .prefix = 1050,
    .string_literal = 1000,
    .argument = 250,
    .function = 1000,
    .name = 950,
    .name_letter = 110,
    .variable_passed = 120,
    .fetch = 190,
    .further_subscript = 1050,
    .array = 100,
    .array_passed = 150,
    .subscript = 1400,
    .assignment = 720,
    .for_ = 2900,
    .next = 1030,
    .next_byte = 150,
    .gosub = 350,
    .return_ = 750,
    .goto_ = 1050,
    .if_ = 700,
    .on = 1200,
    .call_function = 2100,
    .parameter = 5700,
    .read_item = 1200,
    .new_string = 650,
    .string_byte = 72,
    .moved_byte = 40,
    .collect_empty = 197,
    .collect_used = 350,
    .print_item = 900,
    .format_number = 7300,
    .format_digit = 40,
};

static const BasicAction routines[MSX_ROUTINE_COUNT] = {
    [BASIC_ROUTINE_STATEMENT_LOOP] = msx_statement_loop,
    [BASIC_ROUTINE_ERROR] = msx_handle_error,
    [BASIC_ROUTINE_END_OF_TEXT] = msx_end_of_text,
    [MSX_ROUTINE_START] = msx_start,
    [MSX_ROUTINE_PROMPT] = msx_prompt,
    [MSX_ROUTINE_READ_COMMAND] = msx_read_command,
    [MSX_ROUTINE_REPORT] = msx_report,
    [MSX_ROUTINE_BREAK] = msx_break,
    [MSX_ROUTINE_LIST] = msx_list,
    [MSX_ROUTINE_RENUMBER] = msx_renumber,
    [MSX_ROUTINE_LOAD] = msx_load,
    [MSX_ROUTINE_LOAD_BINARY] = msx_load_binary,
    [MSX_ROUTINE_SERVE] = msx_serve_entry,
    [MSX_ROUTINE_COMMAND] = msx_begin_command,
};

const BasicDialect msx_basic_dialect = {
    .grammar = &msx_grammar,
    .layout = &layout,
    .arithmetic = &msx_arithmetic,
    .costs = &costs,
    .console = &msx_console,
    .modules = msx_modules,
    .routines = routines,
    .find_target = msx_find_target,
    .enter = msx_enter,
    .resume_address = ROM_RESUME,
    .error_entry = ROM_ERROR,
    .check_break = msx_check_break,
    .error_text = msx_error_text,
    .loop_is_known_by_place = true,
};

MsxState *msx_state(BasicVm *vm)
{
    return basic_module_state(vm, &msx_core_module);
}

static BasicStep restore_line(BasicVm *vm)
{
    uint16_t line = basic_find_line(vm, msx_target_number(vm, basic_operand(vm)), false);

    basic_poke_word(vm, WORK_DATPTR, line - 1);
    return BASIC_DONE;
}

static void compile_restore(BasicCompiler *compiler)
{
    if (compiler_at_end(compiler)) {
        compiler_emit(compiler, basic_restore, 0);
        return;
    }

    int32_t target = msx_grammar.target(compiler);
    compiler_charge(compiler, costs.goto_);
    compiler_emit(compiler, restore_line, MAX(target, 0));
}

static BasicStep set_trace(BasicVm *vm)
{
    basic_poke(vm, WORK_TRCFLG, basic_operand(vm));
    return BASIC_DONE;
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_LET, .compile = basic_compile_let},
    {MSX_TOKEN_DIM, .compile = basic_compile_dim},
    {MSX_TOKEN_FOR, .compile = basic_compile_for},
    {MSX_TOKEN_NEXT, .compile = basic_compile_next},
    {MSX_TOKEN_GOTO, .compile = basic_compile_goto},
    {MSX_TOKEN_GOSUB, .compile = basic_compile_gosub},
    {MSX_TOKEN_ON, .compile = basic_compile_on},
    {MSX_TOKEN_IF, .compile = basic_compile_if},
    {MSX_TOKEN_ELSE, .compile = basic_compile_else},
    {MSX_TOKEN_REM, .compile = basic_compile_remark, .cycles = 300},
    {MSX_TOKEN_DATA, .compile = basic_compile_remark, .cycles = 300},
    {MSX_TOKEN_READ, .compile = basic_compile_read},
    {MSX_TOKEN_RESTORE, .compile = compile_restore},
    {MSX_TOKEN_DEF, MSX_TOKEN_FN, .compile = basic_compile_def_fn},
    {MSX_TOKEN_CONT, .action = basic_cont},
    {MSX_TOKEN_POKE, .arguments = "a,b", basic_poke_statement, .cycles = 1000},
    {MSX_TOKEN_TRON, .action = set_trace, .operand = UINT8_MAX},
    {MSX_TOKEN_TROFF, .action = set_trace},
    {MSX_TOKEN_CALL, .compile = msx_compile_call},
    {'_', .compile = msx_compile_call},
    {0},
};

static const BasicKeyword functions[] = {
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_PEEK), .arguments = "(a)", basic_peek_function},
    {0},
};

const BasicModule msx_core_module = {
    .statements = statements,
    .functions = functions,
    .state_size = sizeof(MsxState),
};
