/* CALL KANJI, ANK, CLS and PALETTE, and what becomes of CLS and WIDTH on the Kanji screen. */
#include "basic/msx/core.h"
#include "basic/msx/graphics/statements.h"
#include "basic/msx/kanji/kanji.h"

enum { FIRST_GRAPHIC_MODE = 2, FORM_FEED = 0x0C };
enum { PORT_PALETTE = 0x9A, PALETTE_INDEX_REGISTER = 16, PALETTE_SIZE = 16, BRIGHTEST = 7 };

/* As the digits of red, green and blue. */
static const uint16_t FIRST_PALETTE[PALETTE_SIZE] = {
    0x000, 0x000, 0x161, 0x373, 0x117, 0x237, 0x511, 0x267,
    0x711, 0x733, 0x661, 0x664, 0x141, 0x625, 0x555, 0x777,
};

typedef struct {
    uint16_t work; /* the driver's work area; 0 until the first CALL KANJI */
} KanjiScreen;

bool msx_has_kanji(const BasicProfile *profile)
{
    return profile->version >= MSX_BASIC_2_PLUS;
}

static KanjiMode current_mode(BasicVm *vm)
{
    const KanjiScreen *screen = basic_module_state(vm, &msx_kanji_screen_module);

    return screen->work ? basic_peek(vm, screen->work + KANJI_WORK_MODE) : KANJI_MODE_ANK;
}

static bool is_text_mode(BasicVm *vm)
{
    return basic_peek(vm, WORK_SCRMOD) < FIRST_GRAPHIC_MODE;
}

bool msx_shows_kanji_text(BasicVm *vm)
{
    return msx_has_kanji(basic_profile(vm)) && current_mode(vm) != KANJI_MODE_ANK &&
           is_text_mode(vm);
}

/* The driver's memory is taken at its first use, which clears the variables. */
static BasicStep set_mode(BasicVm *vm)
{
    KanjiScreen *screen = basic_module_state(vm, &msx_kanji_screen_module);
    KanjiMode mode = basic_operand(vm);

    if (mode == KANJI_MODE_ANK && current_mode(vm) == KANJI_MODE_ANK)
        return BASIC_DONE;
    if (!screen->work) {
        BasicStep step = msx_close_files(vm);
        if (step != BASIC_DONE)
            return step;

        uint16_t work = basic_peek_word(vm, WORK_HIMEM) - KANJI_WORK_SIZE;
        msx_clear_below(vm, work);
        screen->work = work;
        basic_call(vm, ROM_INSTALL_KANJI, (BasicRegisters){.hl = work});
    }
    basic_call(vm, KANJI_EXTENDED_BIOS,
               (BasicRegisters){.a = mode, .de = KANJI_DEVICE << 8 | KANJI_SET_MODE});
    return BASIC_DONE;
}

static void print_form_feed(BasicVm *vm)
{
    basic_call(vm, BIOS_CHPUT, (BasicRegisters){.a = FORM_FEED});
}

static BasicStep call_cls(BasicVm *vm)
{
    print_form_feed(vm);
    return is_text_mode(vm) ? BASIC_DONE : graphics_cls(vm);
}

static BasicStep plain_cls(BasicVm *vm)
{
    basic_require(vm, !msx_shows_kanji_text(vm));
    return graphics_cls(vm);
}

/* After SCREEN the driver sets a width of its own when it first prints, so that must come first. */
static BasicStep set_width(BasicVm *vm)
{
    KanjiMode mode = current_mode(vm);
    unsigned width = basic_integer(vm, 0);

    if (mode == KANJI_MODE_ANK)
        return graphics_width(vm);
    basic_require(vm, is_text_mode(vm) && width >= KANJI_LEAST_WIDTH &&
                          width <= 2 * kanji_narrow_columns(mode));
    print_form_feed(vm);
    if ((*basic_phase(vm))++ == 0)
        return BASIC_AGAIN;
    basic_poke(vm, WORK_LINLEN, width);
    return BASIC_DONE;
}

/* Only the chip is told: the palette's table in VRAM would be in the middle of the picture. */
static void write_colour(BasicVm *vm, unsigned entry, unsigned red, unsigned green, unsigned blue)
{
    video_set_register(vm, PALETTE_INDEX_REGISTER, entry);
    basic_out(vm, PORT_PALETTE, red << 4 | blue);
    basic_out(vm, PORT_PALETTE, green);
}

static BasicStep reset_palette(BasicVm *vm)
{
    for (unsigned entry = 0; entry < PALETTE_SIZE; entry++) {
        uint16_t colour = FIRST_PALETTE[entry];
        write_colour(vm, entry, colour >> 8, colour >> 4 & BRIGHTEST, colour & BRIGHTEST);
    }
    return BASIC_DONE;
}

static BasicStep set_palette(BasicVm *vm)
{
    write_colour(vm, graphics_option(vm, 0, PALETTE_SIZE - 1, 0),
                 graphics_option(vm, 1, BRIGHTEST, 0), graphics_option(vm, 2, BRIGHTEST, 0),
                 graphics_option(vm, 3, BRIGHTEST, 0));
    return BASIC_DONE;
}

static void compile_palette(BasicCompiler *compiler)
{
    bool has_arguments = !compiler_at_end(compiler);

    if (has_arguments)
        compiler_arguments(compiler, "(b,b,b,b)");
    compiler_emit(compiler, has_arguments ? set_palette : reset_palette, 0);
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_CLS, .arguments = "", plain_cls},
    {MSX_TOKEN_WIDTH, .arguments = "b", set_width},
    {0},
};

static const BasicKeyword extensions[] = {
    {.name = "ANK", .action = set_mode, .operand = KANJI_MODE_ANK},
    {.name = "KANJI", .action = set_mode, .operand = KANJI_MODE_0},
    {.name = "KANJI0", .action = set_mode, .operand = KANJI_MODE_0},
    {.name = "KANJI1", .action = set_mode, .operand = KANJI_MODE_1},
    {.name = "KANJI2", .action = set_mode, .operand = KANJI_MODE_2},
    {.name = "KANJI3", .action = set_mode, .operand = KANJI_MODE_3},
    {.name = "CLS", .action = call_cls},
    {.name = "PALETTE", .compile = compile_palette},
    {0},
};

const BasicModule msx_kanji_screen_module = {
    .is_present = msx_has_kanji,
    .statements = statements,
    .extensions = extensions,
    .state_size = sizeof(KanjiScreen),
};
