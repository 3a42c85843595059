/* From CBM BASIC into machine code: SYS, USR and WAIT, and the accumulator that they share. */
#include "basic/cbm/core.h"

enum {
    FAC_SIGN = CBM_FAC + 5,
    FAC_DESCRIPTOR = CBM_FAC + 3,
    WAIT_LOOP_CYCLES = 14,
};

/* The accumulator */

void cbm_set_accumulator(BasicVm *vm, const BasicValue *value)
{
    basic_poke(vm, CBM_VALTYP, value->type == BASIC_STRING ? CBM_IS_STRING : 0);
    if (value->type == BASIC_STRING) {
        basic_poke_word(vm, FAC_DESCRIPTOR, value->descriptor);
        return;
    }

    CbmFloat number = cbm_widen(value);
    basic_poke(vm, CBM_FAC, number.exponent);
    for (int i = 1; i <= 4; i++)
        basic_poke(vm, CBM_FAC + i, number.mantissa >> (40 - 8 * i));
    basic_poke(vm, CBM_FACOV, number.mantissa);
    basic_poke(vm, FAC_SIGN, number.negative ? UINT8_MAX : 0);
}

BasicValue cbm_accumulated_number(BasicVm *vm)
{
    CbmFloat number = {0, basic_peek(vm, CBM_FAC), basic_peek(vm, FAC_SIGN) & CBM_SIGN_BIT};

    if (number.exponent == 0)
        return basic_integer_value(0);
    for (int i = 1; i <= 4; i++)
        number.mantissa = number.mantissa << 8 | basic_peek(vm, CBM_FAC + i) | (i == 1) << 7;
    number.mantissa = number.mantissa << 8 | basic_peek(vm, CBM_FACOV);
    return cbm_float_value(number);
}

BasicValue cbm_accumulator(BasicVm *vm)
{
    if (basic_peek(vm, CBM_VALTYP))
        return basic_string_at(vm, basic_peek_word(vm, FAC_DESCRIPTOR));
    return cbm_accumulated_number(vm);
}

/* Statements and functions */

/* The routine may read on in the program's text. */
static BasicStep sys(BasicVm *vm)
{
    const BasicRegisters *result = basic_call_result(vm);
    uint8_t saved[] = {result->a, result->x, result->y, result->flags};

    if ((*basic_phase(vm))++ > 0) {
        basic_poke_bytes(vm, CBM_SAREG, saved, sizeof saved);
        return basic_go_text(vm, basic_peek_word(vm, CBM_TXTPTR));
    }
    basic_poke_word(vm, CBM_TXTPTR, vm->operation->text);
    basic_poke_word(vm, CBM_LINNUM, basic_integer(vm, 0));
    basic_peek_bytes(vm, CBM_SAREG, saved, sizeof saved);
    basic_call(vm, basic_integer(vm, 0),
               (BasicRegisters){.a = saved[0], .x = saved[1], .y = saved[2], .flags = saved[3]});
    return BASIC_AGAIN;
}

static void compile_sys(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "a");
    compiler->rest_is_unknown = true;
}

static BasicStep usr(BasicVm *vm)
{
    if ((*basic_phase(vm))++ > 0) {
        BasicValue result = cbm_accumulator(vm);
        return basic_return(vm, *basic_number(vm, &result));
    }
    cbm_set_accumulator(vm, basic_argument(vm, 0));
    cbm_call(vm, CBM_USRPOK, 0, 0, 0);
    return BASIC_AGAIN;
}

static BasicStep wait_for_memory(BasicVm *vm)
{
    uint8_t byte = basic_peek(vm, basic_integer(vm, 0));

    basic_spend(vm, WAIT_LOOP_CYCLES);
    return (byte ^ basic_integer_or(vm, 2, 0)) & basic_integer(vm, 1) ? BASIC_DONE : BASIC_AGAIN;
}

static const BasicKeyword statements[] = {
    {CBM_TOKEN_SYS, .action = sys, compile_sys, .cycles = 100},
    {CBM_TOKEN_WAIT, .arguments = "a,b[,b]", wait_for_memory},
    {0},
};

static const BasicKeyword functions[] = {
    {CBM_TOKEN_USR, .arguments = "(x)", usr},
    {0},
};

const BasicModule cbm_machine_code_module = {.statements = statements, .functions = functions};
