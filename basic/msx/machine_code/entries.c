/*
 * The interpreter's routines that machine code calls or jumps to, at the addresses that the
 * Datapack and the Red Book give. resources/firmware/msx/basic/basic.asm leads them here.
 */
#include "basic/msx/core.h"
#include "basic/text/tokenise.h"

#include <string.h>

enum { ENTRY_CYCLES = 100, VARIABLE_IS_WHOLE_ARRAY = 1 };

/* What the text at HL is compiled as. From KIND_KEYWORD up, it follows the keyword of that token.
 */
enum {
    KIND_EXPRESSION = BASIC_CODE_OWN,
    KIND_BRACKETED,
    KIND_INTEGER,
    KIND_ADDRESS,
    KIND_BYTE,
    KIND_VARIABLE,
    KIND_OLD_VARIABLE, /* which is not made if it is missing */
    KIND_ARRAY,
    KIND_LINE_NUMBER,
    KIND_KEYWORD = MSX_TOKEN_END,
    /* With a keyword's token: likewise, but the program then goes on from there. */
    KIND_COMMAND = 0x100,
    /* With a function's code: no text, since its argument is in DAC. */
    KIND_FUNCTION = MSX_FUNCTION_TOKEN(0),
};

/* The work that takes guest calls, for msx_serve_entry(). */
enum { SERVE_PRINT, SERVE_CLEAR, SERVE_CLEAR_HERE, SERVE_NEW, SERVE_FILE_OUTPUT };

static BasicRegisters *registers(BasicVm *vm)
{
    return &vm->cpu->registers;
}

uint8_t msx_text_flags(uint8_t character)
{
    if (character == 0 || character == ':')
        return MSX_FLAG_ZERO;
    return g_ascii_isdigit(character) ? MSX_FLAG_CARRY : 0;
}

/* Entries that never return */

static void raise_error(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    vm->state->error = registers(vm)->de & 0xFF;
    basic_abandon(vm, BASIC_ROUTINE_ERROR);
}

static void go_to_routine(BasicVm *vm, int routine)
{
    basic_abandon(vm, routine);
}

static void run_statements(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    vm->state->text = registers(vm)->hl;
    vm->state->status.running = true;
    basic_abandon(vm, BASIC_ROUTINE_STATEMENT_LOOP);
}

static void run_command(BasicVm *vm, int token)
{
    msx_state(vm)->command = token;
    vm->state->text = registers(vm)->hl;
    vm->state->status.running = true;
    basic_abandon(vm, MSX_ROUTINE_COMMAND);
}

BasicStep msx_begin_command(BasicVm *vm)
{
    return basic_go(vm, KIND_COMMAND | msx_state(vm)->command, vm->state->text);
}

/* CONT works after a break between statements, but not after one inside a statement. */
static void break_program(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    BasicPlace place = vm->state->activations[0].place;
    bool between =
        place.kind == BASIC_CODE_ROUTINE && place.address == BASIC_ROUTINE_STATEMENT_LOOP;

    msx_stop_at(vm, between ? vm->state->text : 0);
}

/* Entries that are done at once */

static void done(BasicVm *vm)
{
    basic_spend(vm, ENTRY_CYCLES);
    vm->exit = BASIC_EXIT_RETURN;
}

/* CHRGTR. CONTXT remembers a constant's token, so that the next call can pass over its value. */
static void next_character(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    BasicRegisters *cpu = registers(vm);

    if (cpu->hl == basic_peek_word(vm, WORK_CONTXT))
        cpu->hl += msx_token_operand_size(basic_peek(vm, cpu->hl));
    do
        cpu->a = basic_peek(vm, ++cpu->hl);
    while (cpu->a && strchr(msx_grammar.blanks, cpu->a));
    if (cpu->a < ' ' && msx_token_operand_size(cpu->a) > 0)
        basic_poke_word(vm, WORK_CONTXT, cpu->hl);
    cpu->flags = msx_text_flags(cpu->a);
    done(vm);
}

/* FRESTR, or with the detail FRETMP, which has the descriptor in DE. */
static void free_string(BasicVm *vm, int descriptor_in_de)
{
    BasicValue value =
        descriptor_in_de ? basic_string_at(vm, registers(vm)->de) : msx_accumulator(vm);

    basic_to_string(vm, &value);
    basic_release(vm, &value);
    registers(vm)->hl = value.descriptor;
    done(vm);
}

static void allocate_string(BasicVm *vm, int with_descriptor)
{
    BasicString string = basic_allocate_string(vm, registers(vm)->a);

    registers(vm)->de = string.address;
    if (with_descriptor) {
        basic_set_descriptor(vm, WORK_DSCTMP, string);
        registers(vm)->hl = WORK_DSCTMP;
    }
    done(vm);
}

/* PUTNEW is jumped to with the text pointer pushed. */
static void give_new_string(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    BasicValue value = basic_temporary(vm, basic_descriptor(vm, WORK_DSCTMP));

    msx_set_accumulator(vm, &value);
    registers(vm)->hl = basic_peek_word(vm, vm->cpu->stack_pointer);
    vm->cpu->stack_pointer += 2;
    done(vm);
}

static void convert_accumulator(BasicVm *vm, int detail)
{
    BasicValue value = msx_accumulator(vm);

    value = basic_convert(vm, &value, detail ? detail : registers(vm)->a);
    msx_set_accumulator(vm, &value);
    done(vm);
}

static void crunch(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    BasicTypedLine line = basic_tokenise(vm, registers(vm)->hl);

    basic_poke_bytes(vm, WORK_KBUF, line.tokens, line.length);
    basic_fill(vm, WORK_KBUF + line.length, 0, 3);
    basic_poke(vm, WORK_KBFMIN, ':');
    registers(vm)->hl = WORK_KBFMIN;
    done(vm);
}

static void relink(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    registers(vm)->hl = basic_relink(vm) - 1;
    done(vm);
}

static void find_line(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    BasicRegisters *cpu = registers(vm);

    cpu->bc = basic_seek_line(vm, basic_first_line(vm), cpu->de);
    cpu->hl = basic_peek_word(vm, cpu->bc);
    cpu->flags = basic_is_line(vm, cpu->bc, cpu->de) ? MSX_FLAG_ZERO | MSX_FLAG_CARRY
                 : cpu->hl                           ? 0
                                                     : MSX_FLAG_ZERO;
    done(vm);
}

static void pass_over_text(BasicVm *vm, int stop)
{
    BasicRegisters *cpu = registers(vm);

    cpu->hl = basic_text_find(&msx_grammar, basic_memory_text(vm), cpu->hl, stop);
    cpu->a = basic_peek(vm, cpu->hl);
    cpu->flags = MSX_FLAG_ZERO;
    done(vm);
}

/* Entries that read program text */

static bool is_variable(int kind)
{
    return kind == KIND_VARIABLE || kind == KIND_OLD_VARIABLE;
}

static void evaluate(BasicVm *vm, int kind)
{
    if (is_variable(kind) && basic_peek(vm, WORK_SUBFLG) == VARIABLE_IS_WHOLE_ARRAY) {
        basic_poke(vm, WORK_SUBFLG, 0);
        kind = KIND_ARRAY;
    }
    basic_begin_call(vm, kind, kind >= KIND_FUNCTION ? 0 : registers(vm)->hl);
}

/* PTRGET gives a whole array as its size in DE, and in BC the address of its count of dimensions.
 */
static void point_at_array(BasicVm *vm, BasicRange elements, BasicRegisters *result)
{
    BasicRecord array = basic_array_at(vm, basic_peek_word(vm, WORK_ARYTAB));

    while (array.end < elements.address)
        array = basic_array_at(vm, array.end);
    result->a = 0;
    result->de = basic_peek_word(vm, array.start + vm->layout->header_size);
    result->bc = array.start + vm->layout->header_size + 2;
}

static BasicStep return_text(BasicVm *vm)
{
    BasicRegisters result = vm->activation->entry_registers;
    const BasicValue *value = basic_argument(vm, 0);
    uint16_t kind = basic_operand(vm);

    if (kind < KIND_FUNCTION)
        result.hl = vm->operation->text;
    result.a = basic_peek(vm, result.hl);
    result.flags = msx_text_flags(result.a);
    if (is_variable(kind)) {
        basic_poke(vm, WORK_VALTYP, value->variable.type);
        result.de = value->variable.address;
    } else if (kind == KIND_ARRAY) {
        basic_require(vm, value->array.length > 0);
        point_at_array(vm, value->array, &result);
    } else if (kind == KIND_LINE_NUMBER) {
        result.de = basic_integer_or(vm, 0, 0);
    } else if (basic_argument_count(vm) > 0) {
        msx_set_accumulator(vm, value);
        result.de = value->integer;
    }
    if (kind == KIND_BYTE)
        result.a = result.de;
    return basic_return_to_guest(vm, result);
}

static BasicStep push_old_variable(BasicVm *vm)
{
    BasicVariable variable = basic_argument_count(vm) > 0
                                 ? basic_named_variable(vm)
                                 : basic_find_variable(vm, basic_name_unpack(basic_operand(vm)));

    return basic_return(vm, (BasicValue){.type = BASIC_VARIABLE, .variable = variable});
}

static void compile_old_variable(BasicCompiler *compiler)
{
    compiler_name_operation(compiler, push_old_variable);
    compiler->arguments++;
}

static BasicStep push_accumulator(BasicVm *vm)
{
    return basic_return(vm, msx_accumulator(vm));
}

static void compile_function_of_accumulator(BasicCompiler *compiler, uint16_t token)
{
    const BasicKeyword *keyword = compiler_find_keyword(compiler, BASIC_FUNCTIONS, token, 0, NULL);

    if (!keyword || !keyword->arguments)
        compiler_fail(compiler, BASIC_ILLEGAL_FUNCTION_CALL);
    compiler_operation(compiler, push_accumulator, 0, 0);
    if (keyword->arguments[1] != 'x')
        compiler_coerce(compiler, keyword->arguments[1]);
    compiler_charge(compiler, keyword->cycles);
    compiler_operation(compiler, keyword->action, keyword->operand, 1);
    compiler->arguments = 1;
}

static void compile_after_keyword(BasicCompiler *compiler, uint16_t token)
{
    const BasicKeyword *keyword =
        compiler_find_keyword(compiler, BASIC_STATEMENTS, token, compiler_peek(compiler), NULL);

    if (!keyword)
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    compiler_keyword(compiler, keyword);
}

void msx_compile_entry(BasicCompiler *compiler, uint16_t kind)
{
    static const char *const patterns[] = {
        [KIND_EXPRESSION] = "x", [KIND_BRACKETED] = "(x)", [KIND_INTEGER] = "i",
        [KIND_ADDRESS] = "a",    [KIND_BYTE] = "b",        [KIND_VARIABLE] = "v",
        [KIND_ARRAY] = "A",
    };

    if (kind >= KIND_COMMAND && kind < KIND_FUNCTION) {
        compile_after_keyword(compiler, kind - KIND_COMMAND);
        return;
    }
    if (kind >= KIND_FUNCTION)
        compile_function_of_accumulator(compiler, kind);
    else if (kind >= KIND_KEYWORD)
        compile_after_keyword(compiler, kind);
    else if (kind == KIND_OLD_VARIABLE)
        compile_old_variable(compiler);
    else if (kind == KIND_LINE_NUMBER)
        msx_compile_line_number(compiler);
    else
        compiler_arguments(compiler, patterns[kind]);
    compiler_peek(compiler);
    compiler_emit(compiler, return_text, kind);
}

/* Entries that print or clear */

static void serve(BasicVm *vm, int work)
{
    basic_begin_call(vm, BASIC_CODE_ROUTINE, MSX_ROUTINE_SERVE);
    vm->activation->place.step = work;
}

static void print_text(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    uint8_t text[BASIC_MAX_STRING];

    serve(vm, SERVE_PRINT);
    basic_print(vm, text, basic_peek_text(vm, registers(vm)->hl, text));
}

static void print_accumulator(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    uint8_t text[BASIC_MAX_STRING];
    BasicValue value = msx_accumulator(vm);
    BasicString string = basic_to_string(vm, &value);

    basic_peek_bytes(vm, string.address, text, string.length);
    basic_release(vm, &value);
    serve(vm, SERVE_PRINT);
    basic_print(vm, text, string.length);
}

static void print_unsigned(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    serve(vm, SERVE_PRINT);
    basic_print_unsigned(vm, registers(vm)->hl);
}

static void print_newline(BasicVm *vm, int always)
{
    serve(vm, SERVE_PRINT);
    if (always)
        msx_print_newline(vm);
    else
        msx_start_line(vm);
}

static BasicStep write_to_current_file(BasicVm *vm, uint8_t byte)
{
    uint16_t block = basic_peek_word(vm, WORK_PTRFIL);
    int number = (uint16_t)(block - msx_file(vm, 0).block) / MSX_FCB_SIZE;

    return msx_file_write(vm, msx_open_file(vm, number), byte);
}

BasicStep msx_serve_entry(BasicVm *vm)
{
    BasicActivation *activation = vm->activation;
    uint16_t work = activation->place.step;

    if (work == SERVE_PRINT)
        return basic_return_to_guest(vm, activation->entry_registers);
    if (work == SERVE_FILE_OUTPUT) {
        BasicStep step = write_to_current_file(vm, activation->entry_registers.a);
        if (step != BASIC_DONE)
            return step;
    } else {
        basic_clear_for_caller(vm, work == SERVE_NEW ? msx_new : basic_clear);
        if (work != SERVE_CLEAR_HERE)
            activation->entry_registers.hl = basic_first_line(vm) - 1;
    }
    /* Nothing is left but to wait for the queue, as after printing. */
    activation->place.step = SERVE_PRINT;
    return BASIC_AGAIN;
}

static const BasicEntry entries[] = {
    {0x3058, convert_accumulator, BASIC_STRING}, /* CHKSTR */
    {0x3412, print_unsigned, 0},                 /* LINPRT */
    {0x4001, evaluate, KIND_FUNCTION | MSX_FUNCTION_INP},
    {0x4016, evaluate, MSX_TOKEN_OUT},
    {0x401C, evaluate, MSX_TOKEN_WAIT},
    {ROM_ERROR, raise_error, 0},
    {0x409B, go_to_routine, MSX_ROUTINE_PROMPT}, /* READYR */
    {0x411F, go_to_routine, MSX_ROUTINE_PROMPT}, /* READY */
    {0x4134, go_to_routine, MSX_ROUTINE_READ_COMMAND},
    {0x4253, relink, 0},         /* LINKER */
    {0x4295, find_line, 0},      /* FNDLIN */
    {0x42B2, crunch, 0},         /* CRUNCH */
    {0x4601, run_statements, 0}, /* NEWSTT */
    {0x4666, next_character, 0}, /* CHRGTR */
    {0x4718, evaluate, MSX_TOKEN_DEFSTR},
    {0x471B, evaluate, MSX_TOKEN_DEFINT},
    {0x471E, evaluate, MSX_TOKEN_DEFSNG},
    {0x4721, evaluate, MSX_TOKEN_DEFDBL},
    {0x4769, evaluate, KIND_LINE_NUMBER}, /* LINGET */
    {0x479E, run_command, MSX_TOKEN_RUN},
    {0x47B2, run_command, MSX_TOKEN_GOSUB},
    {0x47E8, run_command, MSX_TOKEN_GOTO},
    {0x4821, run_command, MSX_TOKEN_RETURN},
    {0x485D, pass_over_text, 0},   /* REM */
    {0x4860, pass_over_text, ':'}, /* DATA, from 485Bh */
    {0x4880, evaluate, MSX_TOKEN_LET},
    {0x4A1D, evaluate, MSX_TOKEN_LPRINT},
    {0x4A24, evaluate, MSX_TOKEN_PRINT},
    {0x4B0E, evaluate, MSX_TOKEN_LINE},
    {0x4B6C, run_command, MSX_TOKEN_INPUT},
    {0x4B9F, evaluate, MSX_TOKEN_READ},
    {0x4C64, evaluate, KIND_EXPRESSION}, /* FRMEVL */
    {0x4E87, evaluate, KIND_BRACKETED},  /* PARCHK */
    {0x4FC7, evaluate, KIND_FUNCTION | MSX_FUNCTION_LPOS},
    {0x4FCC, evaluate, KIND_FUNCTION | MSX_FUNCTION_POS},
    {0x517A, convert_accumulator, 0}, /* DOCNVF */
    {0x51C9, evaluate, MSX_TOKEN_WIDTH},
    {0x520F, evaluate, KIND_INTEGER}, /* GETIN2 */
    {0x521C, evaluate, KIND_BYTE},    /* GETBYT */
    {0x5229, run_command, MSX_TOKEN_LLIST},
    {0x522E, run_command, MSX_TOKEN_LIST},
    {0x541C, evaluate, KIND_FUNCTION | MSX_FUNCTION_PEEK},
    {0x5423, evaluate, MSX_TOKEN_POKE},
    {0x542F, evaluate, KIND_ADDRESS}, /* FRMQNT */
    {0x57E5, evaluate, MSX_TOKEN_PRESET},
    {0x57EA, evaluate, MSX_TOKEN_PSET},
    {0x57F5, msx_draw_point, MSX_TOKEN_PSET},
    {0x58A7, evaluate, MSX_TOKEN_LINE},
    {0x58C1, msx_draw_line, 2},
    {0x58FC, msx_draw_line, 0},
    {0x5912, msx_draw_line, 1},
    {0x593C, msx_draw_line, 0},
    {0x59C5, evaluate, MSX_TOKEN_PAINT},
    {0x59E3, msx_draw_point, MSX_TOKEN_PAINT},
    {0x5B11, evaluate, MSX_TOKEN_CIRCLE},
    {0x5B19, msx_draw_circle, 0},
    {0x5D6E, evaluate, MSX_TOKEN_DRAW},
    {0x5E9F, evaluate, MSX_TOKEN_DIM},
    {0x5EA4, evaluate, KIND_VARIABLE},     /* PTRGET */
    {0x5F5D, evaluate, KIND_OLD_VARIABLE}, /* PTRGTN */
    {0x6287, serve, SERVE_NEW},            /* SCRTCH */
    {0x629A, serve, SERVE_CLEAR},          /* RUNC */
    {0x62A1, serve, SERVE_CLEAR_HERE},     /* CLEARC */
    {0x63C9, evaluate, MSX_TOKEN_RESTORE},
    {0x63E6, break_program, 0},
    {0x63EA, run_command, MSX_TOKEN_END},
    {0x6424, run_command, MSX_TOKEN_CONT},
    {0x643E, evaluate, MSX_TOKEN_SWAP},
    {0x6477, evaluate, MSX_TOKEN_ERASE},
    {0x64AF, run_command, MSX_TOKEN_CLEAR},
    {0x65F5, evaluate, KIND_FUNCTION | MSX_FUNCTION_OCT},
    {0x65FA, evaluate, KIND_FUNCTION | MSX_FUNCTION_HEX},
    {0x65FF, evaluate, KIND_FUNCTION | MSX_FUNCTION_BIN},
    {0x6604, evaluate, KIND_FUNCTION | MSX_FUNCTION_STR},
    {0x6627, allocate_string, true},  /* STRINI */
    {0x6654, give_new_string, 0},     /* PUTNEW */
    {0x6678, print_text, 0},          /* STROUT */
    {0x667B, print_accumulator, 0},   /* STRPRT */
    {0x668E, allocate_string, false}, /* GETSPA */
    {0x67D0, free_string, false},     /* FRESTR */
    {0x67D3, free_string, false},     /* FREFAC */
    {0x67D7, free_string, true},      /* FRETMP */
    {0x67FF, evaluate, KIND_FUNCTION | MSX_FUNCTION_LEN},
    {0x680B, evaluate, KIND_FUNCTION | MSX_FUNCTION_ASC},
    {0x681B, evaluate, KIND_FUNCTION | MSX_FUNCTION_CHR},
    {0x6848, evaluate, KIND_FUNCTION | MSX_FUNCTION_SPACE},
    {0x68BB, evaluate, KIND_FUNCTION | MSX_FUNCTION_VAL},
    {0x69F2, evaluate, KIND_FUNCTION | MSX_FUNCTION_FRE},
    {0x6AB7, evaluate, MSX_TOKEN_OPEN},
    {0x6B5D, run_command, MSX_TOKEN_LOAD},
    {0x6BA3, run_command, MSX_TOKEN_SAVE},
    {0x6C14, evaluate, MSX_TOKEN_CLOSE},
    {0x6C48, serve, SERVE_FILE_OUTPUT}, /* FILOUT */
    {0x6D25, evaluate, KIND_FUNCTION | MSX_FUNCTION_EOF},
    {0x6E92, run_command, MSX_TOKEN_BSAVE},
    {0x6EC6, run_command, MSX_TOKEN_BLOAD},
    {0x6FB7, run_command, MSX_TOKEN_CSAVE},
    {0x703F, run_command, MSX_TOKEN_CLOAD},
    {0x7323, print_newline, false}, /* CRDONZ */
    {0x7328, print_newline, true},  /* CRDO */
    {0x73B7, evaluate, MSX_TOKEN_MOTOR},
    {0x73CA, evaluate, MSX_TOKEN_SOUND},
    {0x73E5, evaluate, MSX_TOKEN_PLAY},
    {0x7758, evaluate, MSX_TOKEN_PUT},
    {0x775B, evaluate, MSX_TOKEN_GET},
    {0x7766, evaluate, MSX_TOKEN_LOCATE},
    {0x786C, evaluate, MSX_TOKEN_KEY},
    {0x7911, evaluate, MSX_TOKEN_TIME},
    {0x7940, evaluate, KIND_FUNCTION | MSX_FUNCTION_STICK},
    {0x794C, evaluate, KIND_FUNCTION | MSX_FUNCTION_STRIG},
    {0x795A, evaluate, KIND_FUNCTION | MSX_FUNCTION_PDL},
    {0x7969, evaluate, KIND_FUNCTION | MSX_FUNCTION_PAD},
    {0x7980, evaluate, MSX_TOKEN_COLOR},
    {0x79CC, evaluate, MSX_TOKEN_SCREEN},
    {0x7A48, evaluate, MSX_TOKEN_SPRITE},
    {0x7B37, evaluate, MSX_TOKEN_VDP},
    {0x7B5A, evaluate, MSX_TOKEN_BASE},
    {0x7BE2, evaluate, MSX_TOKEN_VPOKE},
    {0x7BF5, evaluate, KIND_FUNCTION | MSX_FUNCTION_VPEEK},
    {0x7C1B, evaluate, MSX_TOKEN_SET},
    {0x7C2F, evaluate, MSX_TOKEN_COPY},
    {0x7D14, go_to_routine, MSX_ROUTINE_START},
    {0x7E4B, run_command, MSX_TOKEN_MAX},
    {0},
};

void msx_enter(BasicVm *vm, uint16_t entry)
{
    /* A cartridge may call before BASIC has started. */
    if (*basic_stack_pointer(vm) == 0) {
        *basic_stack_pointer(vm) = basic_peek_word(vm, WORK_STKTOP);
        basic_poke_word(vm, WORK_TEMPPT, WORK_TEMPST);
        msx_reset_random_numbers(vm);
    }
    if (msx_math_pack(vm, entry))
        vm->exit = BASIC_EXIT_RETURN;
    else
        basic_serve_entry(vm, entries, entry);
}
