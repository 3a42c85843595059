/* Statements and functions about variables and the memory that holds them. */
#include "basic/msx/core.h"

enum {
    LETTER_COUNT = 26,
    LOWEST_TOP = 0x8000,
    HIGHEST_TOP = 0xF380,
    FILE_COST = MSX_FCB_SIZE + 2, /* with its entry in FILTAB */
    LEAST_STACK = 160,
    STACK_USE_OF_STATEMENT = 2,
};

/* DEFINT and its kin */

static BasicStep set_default_types(BasicVm *vm)
{
    int first = basic_integer(vm, 0);

    basic_fill(vm, WORK_DEFTBL + first, basic_integer(vm, 2), basic_integer(vm, 1) - first + 1);
    return BASIC_DONE;
}

static int16_t read_letter(BasicCompiler *compiler, int16_t lowest)
{
    int index = compiler_peek(compiler) - 'A';

    if (index < lowest || index >= LETTER_COUNT)
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    compiler_next(compiler);
    return (int16_t)index;
}

static void compile_letters(BasicCompiler *compiler, BasicType type)
{
    do {
        int16_t letter = read_letter(compiler, 0);
        compiler_constant(compiler, letter);
        if (compiler_accept(compiler, MSX_TOKEN_MINUS))
            letter = read_letter(compiler, letter);
        compiler_constant(compiler, letter);
        compiler_constant(compiler, type);
        compiler_emit(compiler, set_default_types, 0);
    } while (compiler_accept(compiler, ','));
}

static void compile_defint(BasicCompiler *compiler)
{
    compile_letters(compiler, BASIC_INTEGER);
}

static void compile_defsng(BasicCompiler *compiler)
{
    compile_letters(compiler, BASIC_SINGLE);
}

static void compile_defdbl(BasicCompiler *compiler)
{
    compile_letters(compiler, BASIC_DOUBLE);
}

static void compile_defstr(BasicCompiler *compiler)
{
    compile_letters(compiler, BASIC_STRING);
}

static void reset_default_types(BasicVm *vm)
{
    basic_fill(vm, WORK_DEFTBL, BASIC_DOUBLE, LETTER_COUNT);
}

/* SWAP, ERASE and VARPTR */

/* Making a simple variable would move the arrays, so where that matters it must exist. */
static BasicVariable existing_variable(BasicVm *vm)
{
    if (basic_argument_count(vm) > 0)
        return basic_named_variable(vm);

    BasicVariable variable = basic_find_variable(vm, basic_name_unpack(basic_operand(vm)));
    basic_require(vm, variable.address != 0);
    return variable;
}

static BasicStep push_existing_variable(BasicVm *vm)
{
    return basic_return(vm,
                        (BasicValue){.type = BASIC_VARIABLE, .variable = existing_variable(vm)});
}

static void compile_swap(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "v,");
    compiler_name_operation(compiler, push_existing_variable);
    compiler->arguments++;
}

static BasicStep swap(BasicVm *vm)
{
    BasicVariable a = basic_argument(vm, 0)->variable;
    BasicVariable b = basic_argument(vm, 1)->variable;

    if (a.type != b.type)
        basic_fail(vm, BASIC_TYPE_MISMATCH);
    basic_spend(vm, 4 * a.type * vm->costs->moved_byte);
    for (unsigned i = 0; i < a.type; i++) {
        uint8_t byte = basic_peek(vm, a.address + i);
        basic_poke(vm, a.address + i, basic_peek(vm, b.address + i));
        basic_poke(vm, b.address + i, byte);
    }
    return BASIC_DONE;
}

static BasicStep erase(BasicVm *vm)
{
    uint16_t end = basic_peek_word(vm, WORK_STREND);
    BasicRecord array;

    basic_require(vm, basic_find_array(vm, basic_name_unpack(basic_operand(vm)), &array));

    uint16_t rest = end - MIN(array.end, end);
    basic_move(vm, array.end, array.start, rest);
    basic_poke_word(vm, WORK_STREND, array.start + rest);
    return BASIC_DONE;
}

static void compile_erase(BasicCompiler *compiler)
{
    do
        compiler_emit(compiler, erase, basic_name_pack(compiler_name(compiler)));
    while (compiler_accept(compiler, ','));
}

static BasicStep variable_address(BasicVm *vm)
{
    return basic_return_integer(vm, (int16_t)existing_variable(vm).address);
}

static BasicStep file_address(BasicVm *vm)
{
    return basic_return_integer(vm, (int16_t)msx_file(vm, basic_integer(vm, 0)).block);
}

static void compile_varptr(BasicCompiler *compiler)
{
    compiler_expect(compiler, '(');
    if (compiler_peek(compiler) == '#') {
        compiler_arguments(compiler, "#");
        compiler_emit(compiler, file_address, 0);
    } else {
        compiler_name_operation(compiler, variable_address);
    }
    compiler_expect(compiler, ')');
}

/* CLEAR, MAXFILES and FRE */

void msx_allocate(BasicVm *vm, uint16_t top, uint8_t max_files, uint16_t string_space)
{
    int table = top - (max_files + 1) * FILE_COST;
    int strings_top = table - 2;
    uint16_t first_block = table + 2 * (max_files + 1);

    if (strings_top - string_space - LEAST_STACK < basic_peek_word(vm, WORK_VARTAB)) {
        basic_stack_reset(vm);
        basic_fail(vm, BASIC_OUT_OF_MEMORY);
    }
    basic_poke_word(vm, WORK_HIMEM, top);
    basic_poke_word(vm, WORK_MEMSIZ, strings_top);
    basic_poke_word(vm, WORK_STKTOP, strings_top - string_space);
    basic_poke(vm, WORK_MAXFIL, max_files);
    basic_poke_word(vm, WORK_FILTAB, table);
    basic_poke_word(vm, WORK_NULBUF, first_block + MSX_FCB_BUFFER);
    for (unsigned i = 0; i <= max_files; i++) {
        basic_poke_word(vm, table + 2 * i, first_block + i * MSX_FCB_SIZE);
        basic_poke(vm, first_block + i * MSX_FCB_SIZE + MSX_FCB_MODE, MSX_FILE_CLOSED);
    }
}

static uint16_t string_space(BasicVm *vm)
{
    return basic_peek_word(vm, WORK_MEMSIZ) - basic_peek_word(vm, WORK_STKTOP);
}

void msx_clear_below(BasicVm *vm, uint16_t himem)
{
    msx_allocate(vm, himem, basic_peek(vm, WORK_MAXFIL), string_space(vm));
    basic_clear(vm);
}

static BasicStep reallocate(BasicVm *vm, uint16_t top, uint8_t max_files, uint16_t space)
{
    BasicStep step = msx_close_files(vm);

    if (step == BASIC_DONE) {
        msx_allocate(vm, top, max_files, space);
        basic_clear(vm);
    }
    return step;
}

static void compile_clear(BasicCompiler *compiler)
{
    if (!compiler_at_end(compiler))
        compiler_arguments(compiler, "i[,a]");
    basic_compile_alone(compiler);
}

static BasicStep clear(BasicVm *vm)
{
    uint16_t top = basic_integer_or(vm, 1, basic_peek_word(vm, WORK_HIMEM));
    int space = basic_integer_or(vm, 0, string_space(vm));

    if (!basic_given(vm, 0)) {
        basic_clear(vm);
        return BASIC_DONE;
    }
    basic_require(vm, space >= 0 && top >= LOWEST_TOP && top <= HIGHEST_TOP);

    BasicStep step = reallocate(vm, top, basic_peek(vm, WORK_MAXFIL), space);
    /* An MSX1 starts its strings a byte too high after a new top, until they are collected. */
    if (step == BASIC_DONE && basic_given(vm, 1) && vm->profile.version == MSX_BASIC_1)
        basic_poke_word(vm, WORK_FRETOP, basic_peek_word(vm, WORK_MEMSIZ) + 1);
    return step;
}

static BasicStep set_max_files(BasicVm *vm)
{
    basic_require(vm, basic_integer(vm, 0) <= MSX_MAX_FILES);
    return reallocate(vm, basic_peek_word(vm, WORK_HIMEM), basic_integer(vm, 0), string_space(vm));
}

/* The operand is how much stack the real interpreter would be using at this point. */
static BasicStep free_bytes(BasicVm *vm)
{
    if (basic_argument(vm, 0)->type != BASIC_STRING)
        return msx_return_unsigned(vm, *basic_stack_pointer(vm) - basic_operand(vm) -
                                           basic_peek_word(vm, WORK_STREND));
    basic_release(vm, basic_argument(vm, 0));
    basic_collect_strings(vm);
    return msx_return_unsigned(vm,
                               basic_peek_word(vm, WORK_FRETOP) - basic_peek_word(vm, WORK_STKTOP));
}

static void compile_fre(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "(x)");
    compiler_emit(compiler, free_bytes, compiler->stack_use + STACK_USE_OF_STATEMENT);
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_DEFINT, .compile = compile_defint},
    {MSX_TOKEN_DEFSNG, .compile = compile_defsng},
    {MSX_TOKEN_DEFDBL, .compile = compile_defdbl},
    {MSX_TOKEN_DEFSTR, .compile = compile_defstr},
    {MSX_TOKEN_SWAP, .compile = compile_swap, .action = swap, .cycles = 1100},
    {MSX_TOKEN_ERASE, .compile = compile_erase},
    {MSX_TOKEN_CLEAR, .compile = compile_clear, .action = clear, .cycles = 8000},
    {MSX_TOKEN_MAX, MSX_TOKEN_FILES, .arguments = "=b", set_max_files, .cycles = 8000},
    {0},
};

static const BasicKeyword functions[] = {
    {MSX_TOKEN_VARPTR, .compile = compile_varptr},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_FRE), .compile = compile_fre, .cycles = 1300},
    {0},
};

const BasicModule msx_variables_module = {
    .statements = statements,
    .functions = functions,
    .clear = reset_default_types,
};
