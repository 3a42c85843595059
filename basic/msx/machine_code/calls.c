/* From BASIC into machine code: USR, hooks, and the keywords that exist only to be hooked. */
#include "basic/msx/core.h"

enum { OPCODE_RET = 0xC9 };

bool msx_call_hook(BasicVm *vm, uint16_t hook, BasicRegisters registers)
{
    if (basic_peek(vm, hook) == OPCODE_RET)
        return false;
    basic_call(vm, hook, registers);
    return true;
}

void msx_call_subrom(BasicVm *vm, uint16_t routine, BasicRegisters registers)
{
    registers.ix = routine;
    basic_call(vm, BIOS_EXTROM, registers);
}

void msx_set_accumulator(BasicVm *vm, const BasicValue *value)
{
    basic_poke(vm, WORK_VALTYP, value->type);
    if (value->type == BASIC_STRING)
        basic_poke_word(vm, MSX_DAC_INTEGER, value->descriptor);
    else if (value->type == BASIC_INTEGER)
        basic_poke_word(vm, MSX_DAC_INTEGER, value->integer);
    else
        basic_store(vm, (BasicVariable){WORK_DAC, value->type}, value);
}

BasicValue msx_accumulator(BasicVm *vm)
{
    uint8_t type = basic_peek(vm, WORK_VALTYP);

    if (type == BASIC_STRING)
        return basic_string_at(vm, basic_peek_word(vm, MSX_DAC_INTEGER));
    return basic_load(vm,
                      (BasicVariable){type == BASIC_INTEGER ? MSX_DAC_INTEGER : WORK_DAC, type});
}

/* USR */

/* Adds the routine's entry in USRTAB as an argument. */
static void compile_usr_number(BasicCompiler *compiler)
{
    uint16_t token = compiler_peek(compiler);
    int number = 0;

    if (token >= MSX_TOKEN_DIGIT_0 && token <= MSX_TOKEN_DIGIT_9)
        number = compiler_next(compiler) - MSX_TOKEN_DIGIT_0;
    compiler_constant(compiler, (int16_t)(WORK_USRTAB + 2 * number));
}

static void compile_def_usr(BasicCompiler *compiler)
{
    compile_usr_number(compiler);
    compiler_arguments(compiler, "=a");
}

static BasicStep define_usr(BasicVm *vm)
{
    basic_poke_word(vm, basic_integer(vm, 0), basic_integer(vm, 1));
    return BASIC_DONE;
}

static void compile_usr(BasicCompiler *compiler)
{
    compile_usr_number(compiler);
    compiler_arguments(compiler, "(x)");
}

static BasicStep call_usr(BasicVm *vm)
{
    const BasicValue *value = basic_argument(vm, 1);
    /* Programs count on the flag: DEFUSR=&HC3 is CLS, which does nothing without it. */
    BasicRegisters registers = {.a = value->type, .flags = MSX_FLAG_ZERO, .hl = WORK_DAC};

    if ((*basic_phase(vm))++ > 0)
        return basic_return(vm, msx_accumulator(vm));
    msx_set_accumulator(vm, value);
    if (value->type == BASIC_STRING)
        registers.de = value->descriptor;
    basic_call(vm, basic_peek_word(vm, basic_integer(vm, 0)), registers);
    return BASIC_AGAIN;
}

/* Hooked statements. The hook drops one return address, and comes back with HL past its text. */

static BasicStep enter_statement_hook(BasicVm *vm, uint16_t through)
{
    uint16_t text = vm->operation->text;
    uint8_t next = basic_peek(vm, text);

    *basic_phase(vm) = 1;
    basic_call(vm, through,
               (BasicRegisters){
                   .a = next, .flags = msx_text_flags(next), .hl = text, .ix = basic_operand(vm)});
    return BASIC_AGAIN;
}

static BasicStep call_statement_hook(BasicVm *vm)
{
    if (*basic_phase(vm) > 0)
        return basic_go_text(vm, basic_call_result(vm)->hl);
    basic_require(vm, basic_peek(vm, basic_operand(vm)) != OPCODE_RET);
    return enter_statement_hook(vm, ROM_STATEMENT_HOOK);
}

/* A lone POP in H.LIST is how programs forbid their listing. */
static BasicStep offer_statement(BasicVm *vm)
{
    const BasicRegisters *result = basic_call_result(vm);

    if (*basic_phase(vm) > 0)
        return result->ix ? basic_go_text(vm, result->hl) : BASIC_DONE;
    if (basic_peek(vm, basic_operand(vm)) == OPCODE_RET)
        return BASIC_DONE;
    return enter_statement_hook(vm, ROM_OFFER_STATEMENT);
}

void msx_compile_hook(BasicCompiler *compiler, uint16_t hook)
{
    compiler_peek(compiler);
    compiler_emit(compiler, offer_statement, hook);
}

static void compile_hooked(BasicCompiler *compiler)
{
    compiler_peek(compiler);
    compiler->rest_is_unknown = true;
}

/* One that a later machine or a disk system has: a fault for the checker, but hooks may know it. */
static void note_absence(BasicCompiler *compiler)
{
    compiler->fault = (BasicFault){BASIC_ILLEGAL_FUNCTION_CALL, compiler->position - 1, 0, false};
}

static void compile_absent(BasicCompiler *compiler)
{
    note_absence(compiler);
    compile_hooked(compiler);
}

/* Hooked functions. The hook drops one return address too, and leaves its result in DAC. */

static BasicStep call_function_hook(BasicVm *vm, uint16_t text)
{
    if ((*basic_phase(vm))++ > 0)
        return basic_return(vm, msx_accumulator(vm));
    basic_call(vm, ROM_STATEMENT_HOOK, (BasicRegisters){.hl = text, .ix = basic_operand(vm)});
    return BASIC_AGAIN;
}

static BasicStep call_with_value(BasicVm *vm)
{
    if (*basic_phase(vm) == 0)
        msx_set_accumulator(vm, basic_argument(vm, 0));
    return call_function_hook(vm, vm->operation->text);
}

static void compile_with_value(BasicCompiler *compiler)
{
    note_absence(compiler);
    compiler_arguments(compiler, "(x)");
}

static BasicStep call_with_text(BasicVm *vm)
{
    return call_function_hook(vm, basic_integer(vm, 0));
}

/* The hook starts at the keyword and reads its own arguments, which are taken to be in brackets. */
static void compile_with_text(BasicCompiler *compiler)
{
    note_absence(compiler);
    compiler_constant(compiler, (int16_t)(compiler->position - 1));
    for (int depth = compiler_accept(compiler, '('); depth > 0 && !compiler_at_end(compiler);) {
        uint16_t token = compiler_peek(compiler);

        depth += (token == '(') - (token == ')');
        compiler->position =
            basic_text_step(compiler->grammar, compiler_text(compiler), compiler->position);
    }
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_DEF, MSX_TOKEN_USR, .action = define_usr, compile_def_usr, .cycles = 500},
    {MSX_TOKEN_CMD, .action = call_statement_hook, compile_hooked, HOOK_CMD},
    {MSX_TOKEN_IPL, .action = call_statement_hook, compile_hooked, HOOK_IPL},
    {MSX_TOKEN_SET, .action = call_statement_hook, compile_absent, HOOK_SETS},
    {MSX_TOKEN_COPY, .action = call_statement_hook, compile_absent, HOOK_COPY},
    {MSX_TOKEN_DSKO, .action = call_statement_hook, compile_absent, HOOK_DSKO},
    {MSX_TOKEN_NAME, .action = call_statement_hook, compile_absent, HOOK_NAME},
    {MSX_TOKEN_KILL, .action = call_statement_hook, compile_absent, HOOK_KILL},
    {MSX_TOKEN_LSET, .action = call_statement_hook, compile_absent, HOOK_LSET},
    {MSX_TOKEN_RSET, .action = call_statement_hook, compile_absent, HOOK_RSET},
    {MSX_TOKEN_FIELD, .action = call_statement_hook, compile_absent, HOOK_FIEL},
    {MSX_TOKEN_FILES, .action = call_statement_hook, compile_absent, HOOK_FILE},
    {MSX_TOKEN_LFILES, .action = call_statement_hook, compile_absent, HOOK_FILE},
    {0},
};

static const BasicKeyword functions[] = {
    {MSX_TOKEN_USR, .action = call_usr, compile_usr, .cycles = 250},
    {MSX_TOKEN_ATTR, .action = call_with_text, compile_with_text, HOOK_ATTR},
    {MSX_TOKEN_DSKI, .action = call_with_text, compile_with_text, HOOK_DSKI},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_DSKF), .action = call_with_value, compile_with_value,
     HOOK_DSKF},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_CVI), .action = call_with_value, compile_with_value, HOOK_CVI},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_CVS), .action = call_with_value, compile_with_value, HOOK_CVS},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_CVD), .action = call_with_value, compile_with_value, HOOK_CVD},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_MKI), .action = call_with_value, compile_with_value, HOOK_MKI},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_MKS), .action = call_with_value, compile_with_value, HOOK_MKS},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_MKD), .action = call_with_value, compile_with_value, HOOK_MKD},
    {0},
};

static void call_clear_hooks(BasicVm *vm)
{
    msx_call_hook(vm, HOOK_CLEA, (BasicRegisters){0});
    msx_call_hook(vm, HOOK_LOPD, (BasicRegisters){0});
}

const BasicModule msx_machine_code_module = {
    .statements = statements,
    .functions = functions,
    .clear = call_clear_hooks,
};
