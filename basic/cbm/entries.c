/*
 * The routines of the ROM that machine code commonly calls. resources/firmware/vic/basic.asm leads
 * them here.
 */
#include "basic/cbm/core.h"

enum { FAC_INTEGER = CBM_FAC + 3, ENTRY_CYCLES = 40 };

/* Entries that never return */

static BasicRegisters *registers(BasicVm *vm)
{
    return &vm->cpu->registers;
}

static void go_to_routine(BasicVm *vm, int routine)
{
    basic_abandon(vm, routine);
}

/* The detail is the mark for the number in X. With bit 7 set, that is no error at all. */
static void take_error(BasicVm *vm, int mark)
{
    if (registers(vm)->x & CBM_SIGN_BIT)
        basic_abandon(vm, CBM_ROUTINE_READY);
    vm->state->error = mark | registers(vm)->x;
    basic_abandon(vm, mark ? CBM_ROUTINE_REPORT : BASIC_ROUTINE_ERROR);
}

static void run_statements(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    vm->state->text = basic_peek_word(vm, CBM_TXTPTR);
    vm->state->status.running = true;
    basic_abandon(vm, BASIC_ROUTINE_STATEMENT_LOOP);
}

/* Entries that read program text */

enum {
    KIND_EXPRESSION = BASIC_CODE_OWN,
    KIND_NUMBER,
    KIND_BYTE,
    KIND_VARIABLE,
    KIND_LINE_NUMBER,
    KIND_LET,
    KIND_PRINT
};

static void evaluate(BasicVm *vm, int kind)
{
    basic_begin_call(vm, kind, basic_peek_word(vm, CBM_TXTPTR));
}

static BasicStep return_text(BasicVm *vm)
{
    BasicRegisters result = vm->activation->entry_registers;
    const BasicValue *value = basic_argument(vm, 0);

    basic_poke_word(vm, CBM_TXTPTR, vm->operation->text);
    result.a = basic_peek(vm, vm->operation->text);
    result.flags &= ~CBM_FLAG_ZERO;
    if (result.a == 0 || result.a == ':')
        result.flags |= CBM_FLAG_ZERO;
    if (basic_operand(vm) == KIND_VARIABLE) {
        basic_poke(vm, CBM_VALTYP, value->variable.type == BASIC_STRING ? CBM_IS_STRING : 0);
        basic_poke(vm, CBM_INTFLG, value->variable.type == BASIC_INTEGER ? CBM_SIGN_BIT : 0);
        basic_poke_word(vm, CBM_VARPNT, value->variable.address);
        result.a = value->variable.address & 0xFF;
        result.y = value->variable.address >> 8;
    } else if (basic_operand(vm) == KIND_LINE_NUMBER) {
        basic_poke_word(vm, CBM_LINNUM, value->integer);
    } else if (basic_given(vm, 0)) {
        cbm_set_accumulator(vm, value);
    }
    if (basic_operand(vm) == KIND_BYTE)
        result.x = value->integer;
    return basic_return_to_guest(vm, result);
}

void cbm_compile_entry(BasicCompiler *compiler, uint16_t kind)
{
    static const char *const patterns[] = {
        [KIND_EXPRESSION] = "x", [KIND_NUMBER] = "n", [KIND_BYTE] = "b", [KIND_VARIABLE] = "v"};

    if (kind == KIND_LINE_NUMBER) {
        int32_t number = cbm_grammar.target(compiler);
        compiler_constant(compiler, (int16_t)MAX(number, 0));
    } else if (kind == KIND_LET) {
        cbm_compile_let(compiler);
    } else if (kind == KIND_PRINT) {
        basic_compile_print_list(compiler);
    } else {
        compiler_arguments(compiler, patterns[kind]);
    }
    compiler_peek(compiler);
    compiler_emit(compiler, return_text, kind);
}

/* Entries that print */

static uint16_t address_in_ay(BasicVm *vm)
{
    return registers(vm)->y << 8 | registers(vm)->a;
}

static void print_text(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    uint8_t text[BASIC_MAX_STRING];

    basic_begin_call(vm, BASIC_CODE_ROUTINE, CBM_ROUTINE_RETURN);
    basic_print(vm, text, basic_peek_text(vm, address_in_ay(vm), text));
}

static void print_unsigned(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    basic_begin_call(vm, BASIC_CODE_ROUTINE, CBM_ROUTINE_RETURN);
    basic_print_unsigned(vm, registers(vm)->a << 8 | registers(vm)->x);
}

/* Entries that are done at once */

static void give(BasicVm *vm, BasicValue value)
{
    cbm_set_accumulator(vm, &value);
    vm->exit = BASIC_EXIT_RETURN;
}

static void give_word(BasicVm *vm, uint16_t word)
{
    registers(vm)->a = word >> 8;
    registers(vm)->y = word & 0xFF;
    vm->exit = BASIC_EXIT_RETURN;
}

static void to_integer(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    BasicValue number = cbm_accumulated_number(vm);

    give_word(vm, basic_to_integer(vm, &number));
}

/* The result is left in the mantissa's last two bytes. */
static void to_accumulated_integer(BasicVm *vm, int detail)
{
    to_integer(vm, detail);
    basic_poke(vm, FAC_INTEGER, registers(vm)->a);
    basic_poke(vm, FAC_INTEGER + 1, registers(vm)->y);
}

static void to_byte(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    BasicValue number = cbm_accumulated_number(vm);

    registers(vm)->x = basic_to_byte(vm, &number);
    vm->exit = BASIC_EXIT_RETURN;
}

static void to_address(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    BasicValue number = cbm_accumulated_number(vm);

    give_word(vm, basic_to_address(vm, &number));
    basic_poke_word(vm, CBM_LINNUM, registers(vm)->a << 8 | registers(vm)->y);
}

static void from_integer(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    give(vm, basic_integer_value((int16_t)(registers(vm)->a << 8 | registers(vm)->y)));
}

static BasicValue number_at_ay(BasicVm *vm)
{
    return basic_load(vm, (BasicVariable){address_in_ay(vm), BASIC_FLOAT});
}

static void load_number(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    give(vm, number_at_ay(vm));
}

static void store_number(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    basic_assign(vm, (BasicVariable){registers(vm)->y << 8 | registers(vm)->x, BASIC_FLOAT},
                 cbm_accumulated_number(vm));
    vm->exit = BASIC_EXIT_RETURN;
}

static void calculate(BasicVm *vm, int kind)
{
    BasicValue left = number_at_ay(vm);
    BasicValue right = cbm_accumulated_number(vm);

    give(vm, cbm_arithmetic.calculate(vm, kind, &left, &right));
}

static void format_number(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    BasicValue number = cbm_accumulated_number(vm);
    char text[BASIC_NUMBER_TEXT_SIZE] = "";

    basic_poke_bytes(vm, CBM_FBUFFR, (const uint8_t *)text, basic_format(vm, &number, text) + 1);
    give_word(vm, GUINT16_SWAP_LE_BE(CBM_FBUFFR));
}

static void free_string(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    BasicValue value = cbm_accumulator(vm);
    BasicString string = basic_to_string(vm, &value);

    basic_release(vm, &value);
    basic_poke_word(vm, CBM_INDEX, string.address);
    give_word(vm, string.length << 8 | string.address >> 8);
    registers(vm)->x = string.address & 0xFF;
}

static void relink(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    basic_poke_word(vm, CBM_INDEX, basic_relink(vm) - 2);
    vm->exit = BASIC_EXIT_RETURN;
}

static void restore(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    basic_restore(vm);
    vm->exit = BASIC_EXIT_RETURN;
}

static void go_to_line(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    basic_poke_word(vm, CBM_TXTPTR,
                    basic_find_line(vm, basic_peek_word(vm, CBM_LINNUM), false) - 1);
    vm->exit = BASIC_EXIT_RETURN;
}

static void clear(BasicVm *vm, int rewinds)
{
    basic_begin_call(vm, BASIC_CODE_ROUTINE, CBM_ROUTINE_RETURN);
    basic_clear_for_caller(vm, basic_clear);
    if (rewinds)
        basic_poke_word(vm, CBM_TXTPTR, basic_first_line(vm) - 1);
}

static void new_program(BasicVm *vm, G_GNUC_UNUSED int detail)
{
    basic_begin_call(vm, BASIC_CODE_ROUTINE, CBM_ROUTINE_RETURN);
    basic_clear_for_caller(vm, basic_erase_program);
    basic_poke_word(vm, CBM_TXTPTR, basic_first_line(vm) - 1);
}

static void start_in_part(BasicVm *vm, int greets)
{
    basic_begin_call(vm, BASIC_CODE_ROUTINE, CBM_ROUTINE_RETURN);
    basic_clear_for_caller(vm, greets ? cbm_greet : cbm_set_up_memory);
}

static const BasicEntry entries[] = {
    {CBM_ROM_ENGINE_ERROR, take_error, 0},
    {0xC023, go_to_routine, CBM_ROUTINE_START},
    {0xC026, go_to_routine, CBM_ROUTINE_RESTART},
    {0xC029, start_in_part, false},
    {0xC02C, start_in_part, true},
    {0xC43A, take_error, CBM_OWN_ERROR},
    {0xC474, go_to_routine, CBM_ROUTINE_READY},
    {CBM_ROM_MAIN, go_to_routine, CBM_ROUTINE_READ_COMMAND},
    {0xC533, relink, 0},         /* LNKPRG */
    {0xC644, new_program, 0},    /* NEW */
    {0xC659, clear, true},       /* RUNC */
    {0xC660, clear, false},      /* CLR */
    {0xC7AE, run_statements, 0}, /* NEWSTT */
    {0xC7E7, go_to_routine, CBM_ROUTINE_STATEMENT},
    {0xC81D, restore, 0},                 /* RESTORE */
    {0xC8A3, go_to_line, 0},              /* GOTO, with its number in LINNUM */
    {0xC96B, evaluate, KIND_LINE_NUMBER}, /* LINGET */
    {0xC9A5, evaluate, KIND_LET},         /* LET */
    {0xCAA0, evaluate, KIND_PRINT},       /* PRINT */
    {0xCB1E, print_text, 0},              /* STROUT */
    {0xCD8A, evaluate, KIND_NUMBER},      /* FRMNUM */
    {0xCD9E, evaluate, KIND_EXPRESSION},  /* FRMEVL */
    {0xD08B, evaluate, KIND_VARIABLE},    /* PTRGET */
    {0xD1AA, to_integer, 0},              /* FLPINT */
    {0xD1BF, to_accumulated_integer, 0},  /* AYINT */
    {0xD391, from_integer, 0},            /* GIVAYF */
    {0xD6A3, free_string, 0},             /* FRESTR */
    {0xD79E, evaluate, KIND_BYTE},        /* GETBYT */
    {0xD7A1, to_byte, 0},                 /* CONINT */
    {0xD7F7, to_address, 0},              /* GETADR */
    {0xD850, calculate, BASIC_SUBTRACT},  /* FSUB */
    {0xD867, calculate, BASIC_ADD},       /* FADD */
    {0xDA28, calculate, BASIC_MULTIPLY},  /* FMULT */
    {0xDB0F, calculate, BASIC_DIVIDE},    /* FDIV */
    {0xDBA2, load_number, 0},             /* MOVFM */
    {0xDBD4, store_number, 0},            /* MOVMF */
    {0xDDCD, print_unsigned, 0},          /* LINPRT */
    {0xDDDD, format_number, 0},           /* FOUT */
    {0},
};

void cbm_enter(BasicVm *vm, uint16_t entry)
{
    if (*basic_stack_pointer(vm) == 0)
        *basic_stack_pointer(vm) = vm->cpu->stack_pointer;
    basic_spend(vm, ENTRY_CYCLES);
    basic_serve_entry(vm, entries, entry);
}
