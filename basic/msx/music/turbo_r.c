/* The turbo R's CALL PCMPLAY, CALL PCMREC and CALL PAUSE. */
#include "basic/msx/music/modules.h"
#include "basic/msx/support.h"
#include "basic/vm/compiler.h"

enum {
    BIOS_PCMPLY = 0x0186,
    BIOS_PCMREC = 0x0189,

    PCM_SLOWEST_RATE = 3,
    PCM_COMPRESS = 0x04,
    PCM_TRIGGER_MASK = 0x78,
    PCM_HIGHEST_TRIGGER = 127,
    PCM_IN_VRAM = 0x80,
    VRAM_SIZE = 0x20000,

    PORT_TIMER_LOW = 0xE6,
    PORT_TIMER_HIGH = 0xE7,
    TIMER_HERTZ = 255682,
    TIMER_COUNTS_PER_FRAME = TIMER_HERTZ / 50,
    CYCLES_PER_POLL = 500,
};

/* The first two are the first and last address, or an array and perhaps a length. */
enum {
    ARGUMENT_START,
    ARGUMENT_END,
    ARGUMENT_RATE,
    ARGUMENT_TRIGGER,
    ARGUMENT_COMPRESS,
    ARGUMENT_IN_VRAM
};

static uint32_t address_argument(BasicVm *vm, int index)
{
    const BasicValue *value = basic_argument(vm, index);
    if (!basic_integer(vm, ARGUMENT_IN_VRAM) || value->type == BASIC_INTEGER)
        return basic_to_address(vm, value);
    double address = bcd_to_double(msx_to_real(vm, value));
    basic_require(vm, address >= 0 && address < VRAM_SIZE);
    return (uint32_t)address;
}

static BasicRegisters pcm_registers(BasicVm *vm)
{
    const BasicValue *first = basic_argument(vm, ARGUMENT_START);
    uint32_t start;
    uint32_t length;
    if (first->type == BASIC_ARRAY) {
        start = first->array.address;
        length = (uint16_t)basic_integer_or(vm, ARGUMENT_END, first->array.length);
        basic_require(vm, length > 0 && length <= first->array.length);
    } else {
        start = address_argument(vm, ARGUMENT_START);
        uint32_t end = address_argument(vm, ARGUMENT_END);
        basic_require(vm, end >= start);
        length = end - start + 1;
    }
    int rate = basic_integer(vm, ARGUMENT_RATE);
    int trigger = basic_integer_or(vm, ARGUMENT_TRIGGER, 0);
    int compress = basic_integer_or(vm, ARGUMENT_COMPRESS, 0);
    basic_require(vm, rate <= PCM_SLOWEST_RATE && trigger <= PCM_HIGHEST_TRIGGER && compress <= 1);
    return (BasicRegisters){
        .a = rate | (trigger & PCM_TRIGGER_MASK) | (compress ? PCM_COMPRESS : 0) |
             (basic_integer(vm, ARGUMENT_IN_VRAM) ? PCM_IN_VRAM : 0),
        .hl = start & 0xFFFF,
        .bc = length & 0xFFFF,
        .de = length >> 16 << 8 | start >> 16,
    };
}

/* The operand is the BIOS routine. */
static BasicStep transfer_pcm(BasicVm *vm)
{
    basic_call(vm, basic_operand(vm), pcm_registers(vm));
    return BASIC_DONE;
}

static bool at_vram_mark(BasicCompiler *compiler)
{
    return compiler_peek(compiler) == 'S' && compiler_peek_second(compiler) == ')';
}

/* (@start,end,rate[,[trigger],compress][,S]) or (array,[length],rate[,[trigger],compress]) */
static void compile_pcm(BasicCompiler *compiler, int option_count)
{
    compiler_expect(compiler, '(');
    bool has_addresses = compiler_accept(compiler, '@');
    compiler_arguments(compiler, has_addresses ? "n,n" : "A,");
    if (!has_addresses && compiler_peek(compiler) == ',')
        compiler_omitted(compiler);
    else if (!has_addresses)
        compiler_arguments(compiler, "a");
    compiler_arguments(compiler, ",b");

    bool goes_on = compiler_accept(compiler, ',');
    for (int option = 0; option < ARGUMENT_IN_VRAM - ARGUMENT_TRIGGER; option++) {
        bool is_option = goes_on && option < option_count && !at_vram_mark(compiler);
        if (is_option && compiler_peek(compiler) != ',')
            compiler_arguments(compiler, "b");
        else
            compiler_omitted(compiler);
        if (is_option)
            goes_on = compiler_accept(compiler, ',');
    }
    if (goes_on && !has_addresses)
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    if (goes_on)
        compiler_expect(compiler, 'S');
    compiler_constant(compiler, goes_on);
    compiler_expect(compiler, ')');
}

static void compile_pcmplay(BasicCompiler *compiler)
{
    compile_pcm(compiler, 0);
}

static void compile_pcmrec(BasicCompiler *compiler)
{
    compile_pcm(compiler, 2);
}

typedef struct {
    uint16_t timer;
    uint32_t counts;
} Pause;

/* The system timer is only read, as the program may be using it. */
static BasicStep pause_for_milliseconds(BasicVm *vm)
{
    Pause *pause = basic_scratch(vm);
    uint16_t timer = basic_in(vm, PORT_TIMER_LOW) | basic_in(vm, PORT_TIMER_HIGH) << 8;
    if (*basic_phase(vm) > 0)
        pause->counts += (uint16_t)(timer - pause->timer);
    *basic_phase(vm) = 1;
    pause->timer = timer;

    uint32_t wanted = (uint64_t)(uint16_t)basic_integer(vm, 0) * TIMER_HERTZ / 1000;
    if (pause->counts >= wanted)
        return BASIC_DONE;
    basic_check_break(vm);
    basic_spend(vm, CYCLES_PER_POLL);
    return wanted - pause->counts > TIMER_COUNTS_PER_FRAME ? BASIC_WAIT : BASIC_AGAIN;
}

static bool is_turbo_r(const BasicProfile *profile)
{
    return profile->version >= MSX_BASIC_TURBO_R;
}

static const BasicKeyword extensions[] = {
    {.name = "PAUSE", .arguments = "(a)", .action = pause_for_milliseconds},
    {.name = "PCMPLAY", .compile = compile_pcmplay, .action = transfer_pcm, .operand = BIOS_PCMPLY},
    {.name = "PCMREC", .compile = compile_pcmrec, .action = transfer_pcm, .operand = BIOS_PCMREC},
    {0},
};

const BasicModule msx_turbo_r_module = {.is_present = is_turbo_r, .extensions = extensions};
