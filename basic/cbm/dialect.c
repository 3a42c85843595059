/* CBM BASIC V2 as the engine sees it: its memory layout, its speed, and the keywords it shares. */
#include "basic/cbm/core.h"

enum { TYPE_BIT = 0x80 };

/* The type is in the top bits of the letters: both for %, the second for $, the first for FN. */
static void encode_name(BasicName name, uint8_t *header)
{
    header[0] = name.first | (name.type == BASIC_INTEGER ? TYPE_BIT : 0);
    header[1] = name.second | (name.type == BASIC_FLOAT ? 0 : TYPE_BIT);
}

static BasicName decode_name(const uint8_t *header)
{
    if (!(header[1] & TYPE_BIT))
        return (BasicName){header[0], header[1], BASIC_FLOAT};
    return (BasicName){header[0] & ~TYPE_BIT, header[1] & ~TYPE_BIT,
                       header[0] & TYPE_BIT ? BASIC_INTEGER : BASIC_STRING};
}

static const BasicLayout layout = {
    .program = CBM_TXTTAB,
    .variables = CBM_VARTAB,
    .arrays = CBM_ARYTAB,
    .arrays_end = CBM_STREND,
    .strings = CBM_FRETOP,
    .strings_top = CBM_MEMSIZ,
    .strings_floor = CBM_STREND,
    .line = CBM_CURLIN,
    .data_line = CBM_DATLIN,
    .data_pointer = CBM_DATPTR,
    .stopped_line = CBM_OLDLIN,
    .stopped_text = CBM_OLDTXT,
    .temporary_pointer = CBM_TEMPPT,
    .temporaries = CBM_TEMPST,
    .temporary_count = 3,
    .last_variable = CBM_VARPNT,
    .empty_descriptor = CBM_ROM_EMPTY_DESCRIPTOR,
    .header_size = 2,
    .fixed_value_size = CBM_FLOAT_SIZE,
    .high_byte_first = true,
    .array_size_has_header = true,
    .array_too_large = BASIC_OUT_OF_MEMORY,
    .encode_name = encode_name,
    .decode_name = decode_name,
    .loop_value_size = CBM_FLOAT_SIZE,
    .stack_top = 0x1FD,
    .stack_floor = 0x159,
};

/* Fitted to the times of small programs on a real machine. */
static const BasicCosts costs = {
    .statement = 110,
    .dispatch = 40,
    .line = 50,
    .blank = 22,
    .skipped_byte = 22,
    .line_passed = 45,
    .expression = 120,
    .brackets = 320,
    .operator_ = 230,
    .prefix = 380,
    .string_literal = 280,
    .argument = 80,
    .function = 260,
    .name = 230,
    .name_letter = 45,
    .variable_passed = 35,
    .fetch = 280,
    .further_subscript = 200,
    .array = 650,
    .array_passed = 45,
    .subscript = 650,
    .assignment = 170,
    .for_ = 400,
    .next = 600,
    .gosub = 170,
    .return_ = 150,
    .goto_ = 260,
    .if_ = 120,
    .on = 50,
    .call_function = 500,
    .parameter = 170,
    .read_item = 800,
    .new_string = 330,
    .string_byte = 20,
    .moved_byte = 16,
    .collect_empty = 60,
    .collect_used = 110,
    .print_item = 200,
    .format_number = 7200,
    .format_digit = 60,
};

static uint16_t find_target(BasicVm *vm, int32_t target)
{
    return basic_find_line(vm, target, true) - 1;
}

static BasicStep return_from_subroutine(BasicVm *vm)
{
    BasicFrame frame = basic_pop_gosub(vm);
    return basic_go_back(vm, &frame);
}

/* Programs find their own place by reading TXTPTR. */
static BasicStep peek(BasicVm *vm)
{
    basic_poke_word(vm, CBM_TXTPTR, vm->operation->text);
    return basic_peek_function(vm);
}

static const BasicKeyword statements[] = {
    {CBM_TOKEN_LET, .compile = cbm_compile_let},
    {CBM_TOKEN_DIM, .compile = basic_compile_dim},
    {CBM_TOKEN_FOR, .compile = basic_compile_for},
    {CBM_TOKEN_NEXT, .compile = basic_compile_next},
    {CBM_TOKEN_GOTO, .compile = basic_compile_goto},
    {CBM_TOKEN_GO, CBM_TOKEN_TO, .compile = basic_compile_goto},
    {CBM_TOKEN_GOSUB, .compile = basic_compile_gosub},
    {CBM_TOKEN_RETURN, .action = return_from_subroutine, basic_compile_alone},
    {CBM_TOKEN_ON, .compile = basic_compile_on},
    {CBM_TOKEN_IF, .compile = basic_compile_if},
    {CBM_TOKEN_REM, .compile = basic_compile_remark},
    {CBM_TOKEN_DATA, .compile = basic_compile_remark},
    {CBM_TOKEN_READ, .compile = basic_compile_read},
    {CBM_TOKEN_RESTORE, .action = basic_restore},
    {CBM_TOKEN_DEF, CBM_TOKEN_FN, .compile = basic_compile_def_fn},
    {CBM_TOKEN_CONT, .action = basic_cont, basic_compile_alone},
    {CBM_TOKEN_POKE, .arguments = "a,b", basic_poke_statement, .cycles = 100},
    {0},
};

static const BasicKeyword functions[] = {
    {CBM_TOKEN_PEEK, .arguments = "(a)", peek, .cycles = 300},
    {CBM_TOKEN_SGN, .arguments = "(n)", basic_sgn, .cycles = 250},
    {CBM_TOKEN_ABS, .arguments = "(n)", basic_abs},
    {CBM_TOKEN_LEN, .arguments = "(s)", basic_len, .cycles = 350},
    {CBM_TOKEN_ASC, .arguments = "(s)", basic_asc, .cycles = 350},
    {CBM_TOKEN_CHR, .arguments = "(b)", basic_chr},
    {CBM_TOKEN_LEFT, .arguments = "(s,b)", basic_left, .cycles = 200},
    {CBM_TOKEN_RIGHT, .arguments = "(s,b)", basic_right, .cycles = 200},
    {CBM_TOKEN_MID, .arguments = "(s,b[,b])", basic_mid, .cycles = 200},
    {CBM_TOKEN_STR, .arguments = "(n)", basic_str},
    {CBM_TOKEN_VAL, .arguments = "(s)", basic_val},
    {0},
};

static const BasicModule core_module = {
    .statements = statements,
    .functions = functions,
    .state_size = sizeof(CbmState),
};

CbmState *cbm_state(BasicVm *vm)
{
    return basic_module_state(vm, &core_module);
}

static const BasicModule *const modules[] = {
    &core_module,   &cbm_arithmetic_module,   &cbm_control_module,
    &cbm_io_module, &cbm_machine_code_module, NULL,
};

const BasicDialect cbm_basic_dialect = {
    .grammar = &cbm_grammar,
    .layout = &layout,
    .arithmetic = &cbm_arithmetic,
    .costs = &costs,
    .console = &cbm_console,
    .modules = modules,
    .routines = cbm_routines,
    .find_target = find_target,
    .enter = cbm_enter,
    .resume_address = CBM_ROM_RESUME,
    .error_entry = CBM_ROM_ENGINE_ERROR,
    .error_text = cbm_error_text,
    .zero_step_ends_at_limit = true,
    .parameters_are_global = true,
};
