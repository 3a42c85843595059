/* Joysticks, paddles and pointing devices, the clock, and I/O ports. */
#include "basic/msx/core.h"

enum {
    LAST_STICK = 2,
    LAST_TRIGGER = 4,
    LAST_PADDLE = 12,
    LAST_MSX1_PAD = 7,
    LAST_PAD = 19,
    PAD_GROUP = 4, /* ready, x, y, switch */
    WAIT_LOOP_CYCLES = 220,
};

/* Calls the BIOS with the argument, and then gives its answer, as a number or as 0 or -1. */
static BasicStep sense(BasicVm *vm, uint16_t routine, int first, int last, bool is_flag)
{
    int which = basic_integer(vm, 0);
    uint8_t answer = basic_call_result(vm)->a;

    if ((*basic_phase(vm))++ > 0)
        return basic_return_integer(vm, (int16_t)(is_flag ? (int8_t)answer : answer));
    basic_require(vm, which >= first && which <= last);
    basic_call(vm, routine, (BasicRegisters){.a = which});
    return BASIC_AGAIN;
}

static BasicStep stick(BasicVm *vm)
{
    return sense(vm, BIOS_GTSTCK, 0, LAST_STICK, false);
}

static BasicStep trigger(BasicVm *vm)
{
    return sense(vm, BIOS_GTTRIG, 0, LAST_TRIGGER, true);
}

static BasicStep paddle(BasicVm *vm)
{
    return sense(vm, BIOS_GTPDL, 1, LAST_PADDLE, false);
}

/* A touch pad's and light pen's coordinates are positive; a mouse's movements have a sign. */
static BasicStep pad(BasicVm *vm)
{
    enum { FIRST_MOUSE = 12 };
    int which = basic_integer(vm, 0);
    bool is_coordinate = which % PAD_GROUP == 1 || which % PAD_GROUP == 2;

    return sense(vm, BIOS_GTPAD, 0, vm->profile.version >= MSX_BASIC_2 ? LAST_PAD : LAST_MSX1_PAD,
                 !is_coordinate || which >= FIRST_MOUSE);
}

static BasicStep read_time(BasicVm *vm)
{
    return msx_return_unsigned(vm, basic_peek_word(vm, WORK_JIFFY));
}

static BasicStep set_time(BasicVm *vm)
{
    basic_poke_word(vm, WORK_JIFFY, basic_integer(vm, 0));
    return BASIC_DONE;
}

static BasicStep read_port(BasicVm *vm)
{
    return basic_return_integer(vm, basic_in(vm, basic_integer(vm, 0)));
}

static BasicStep write_port(BasicVm *vm)
{
    basic_out(vm, basic_integer(vm, 0), basic_integer(vm, 1));
    return BASIC_DONE;
}

static BasicStep wait_for_port(BasicVm *vm)
{
    basic_check_break(vm);
    basic_spend(vm, WAIT_LOOP_CYCLES);
    return (basic_in(vm, basic_integer(vm, 0)) ^ basic_integer_or(vm, 2, 0)) & basic_integer(vm, 1)
               ? BASIC_DONE
               : BASIC_AGAIN;
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_TIME, .arguments = "=a", set_time, .cycles = 500},
    {MSX_TOKEN_OUT, .arguments = "a,b", write_port, .cycles = 1000},
    {MSX_TOKEN_WAIT, .arguments = "a,b[,b]", wait_for_port, .cycles = 1000},
    {0},
};

static const BasicKeyword functions[] = {
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_STICK), .arguments = "(b)", stick},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_STRIG), .arguments = "(b)", trigger},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_PDL), .arguments = "(b)", paddle},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_PAD), .arguments = "(b)", pad},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_INP), .arguments = "(a)", read_port},
    {MSX_TOKEN_TIME, .action = read_time},
    {0},
};

const BasicModule msx_controls_module = {.statements = statements, .functions = functions};
