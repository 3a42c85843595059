/* SCREEN, CLS, WIDTH, and the forms of SET that change what is shown. */
#include "basic/msx/graphics/statements.h"

enum {
    FIRST_YJK_MODE = 10,
    YJK_BASE_MODE = 8,
    BAUD_SETTING_SIZE = 5,
    NARROW_TEXT = 40,
    COMMA_ZONE = 14,
    VIDEO_SETTINGS = 7,
    SCREEN_CYCLES = 1150,
    MSX2_SCREEN_CYCLES = 3300,
    FORM_FEED = 0x0C
};

static bool is_msx2_plus(const BasicVm *vm)
{
    return basic_profile(vm)->version >= MSX_BASIC_2_PLUS;
}

static void change_mode(BasicVm *vm, int mode)
{
    if (video_is_msx2(vm))
        msx_call_subrom(vm, SUBROM_CHGMDP, (BasicRegisters){.a = (uint8_t)mode});
    else
        basic_call(vm, BIOS_CHGMOD, (BasicRegisters){.a = (uint8_t)mode});
}

static void reset_scroll(BasicVm *vm)
{
    if (video_is_msx2(vm))
        video_set_register(vm, VIDEO_R_SCROLL_Y, 0);
    for (int number = VIDEO_R_MODE_4; is_msx2_plus(vm) && number <= VIDEO_R_SCROLL_X_DOTS; number++)
        video_set_register(vm, number, 0);
}

static void set_yjk_mode(BasicVm *vm, int mode)
{
    uint8_t flags = basic_peek(vm, WORK_MODE) & ~MODE_SCREEN_11;

    video_set_bits(vm, VIDEO_R_MODE_4, VIDEO_R25_YJK | VIDEO_R25_ATTRIBUTES,
                   VIDEO_R25_YJK | (mode < 12 ? VIDEO_R25_ATTRIBUTES : 0));
    if (mode < 12)
        basic_poke(vm, WORK_MODE, mode == 11 ? flags | MODE_SCREEN_11 : flags);
}

/* SCREEN 10 to 12 are SCREEN 8 read another way, so going from one to another keeps the picture. */
static BasicStep set_mode(BasicVm *vm)
{
    int mode = basic_integer(vm, 0);
    bool yjk = mode >= FIRST_YJK_MODE;

    basic_require(vm, mode != 9 && mode <= (is_msx2_plus(vm) ? 12 : video_is_msx2(vm) ? 8 : 3));
    if (graphics_is_starting(vm) && !(yjk && video_register(vm, VIDEO_R_MODE_4) & VIDEO_R25_YJK)) {
        if (mode < YJK_BASE_MODE) {
            basic_poke(vm, WORK_FORCLR, basic_peek(vm, WORK_FORCLR) & 15);
            basic_poke(vm, WORK_BAKCLR, basic_peek(vm, WORK_BAKCLR) & 15);
        }
        reset_scroll(vm);
        change_mode(vm, yjk ? YJK_BASE_MODE : mode);
        return BASIC_AGAIN;
    }
    if (yjk)
        set_yjk_mode(vm, mode);
    return BASIC_DONE;
}

static BasicStep set_sprite_size(BasicVm *vm)
{
    video_set_bits(vm, VIDEO_R_MODE_1, VIDEO_R1_SPRITE_SIZE,
                   (uint8_t)graphics_option(vm, 0, VIDEO_R1_SPRITE_SIZE, 0));
    basic_call(vm, BIOS_CLRSPR, (BasicRegisters){0});
    return BASIC_DONE;
}

static BasicStep set_key_click(BasicVm *vm)
{
    basic_poke(vm, WORK_CLIKSW, (uint8_t)basic_integer(vm, 0));
    return BASIC_DONE;
}

void graphics_choose_baud_rate(BasicVm *vm, int rate)
{
    uint8_t setting[BAUD_SETTING_SIZE];

    basic_require(vm, rate == 1 || rate == 2);
    basic_peek_bytes(vm, rate == 1 ? WORK_CS1200 : WORK_CS2400, setting, sizeof setting);
    basic_poke_bytes(vm, WORK_LOW, setting, sizeof setting);
}

static BasicStep set_baud_rate(BasicVm *vm)
{
    graphics_choose_baud_rate(vm, basic_integer(vm, 0));
    return BASIC_DONE;
}

static BasicStep set_printer_type(BasicVm *vm)
{
    basic_poke(vm, WORK_NTMSXP, (uint8_t)basic_integer(vm, 0));
    return BASIC_DONE;
}

static BasicStep set_interlace(BasicVm *vm)
{
    int mode = graphics_option(vm, 0, 3, 0);

    video_set_bits(vm, VIDEO_R_MODE_3, VIDEO_R9_INTERLACE | VIDEO_R9_ALTERNATE_PAGES,
                   (mode & 1 ? VIDEO_R9_INTERLACE : 0) | (mode & 2 ? VIDEO_R9_ALTERNATE_PAGES : 0));
    return BASIC_DONE;
}

/* Each setting takes effect before the next is read. */
void graphics_compile_screen(BasicCompiler *compiler)
{
    static const BasicAction settings[] = {set_mode,      set_sprite_size,  set_key_click,
                                           set_baud_rate, set_printer_type, set_interlace};

    msx_compile_hook(compiler, HOOK_SCRE);
    compiler_charge(compiler, compiler_profile(compiler)->version >= MSX_BASIC_2
                                  ? MSX2_SCREEN_CYCLES
                                  : SCREEN_CYCLES);
    for (size_t i = 0; i < G_N_ELEMENTS(settings) && (i == 0 || compiler_accept(compiler, ','));
         i++) {
        if (settings[i] == set_interlace)
            compiler_need_version(compiler, MSX_BASIC_2, BASIC_SYNTAX_ERROR);
        if (compiler_peek(compiler) != ',') {
            compiler_arguments(compiler, "b");
            compiler_emit(compiler, settings[i], 0);
        }
    }
}

BasicStep graphics_cls(BasicVm *vm)
{
    basic_call(vm, BIOS_CLS, (BasicRegisters){.flags = MSX_FLAG_ZERO});
    return BASIC_DONE;
}

/* It applies to the text mode that was last used. */
BasicStep graphics_width(BasicVm *vm)
{
    int width = basic_integer(vm, 0);
    bool screen_0 = basic_peek(vm, WORK_OLDSCR) == 0;
    bool was_wide = basic_peek(vm, WORK_LINL40) > NARROW_TEXT;

    if (width == basic_peek(vm, WORK_LINLEN))
        return BASIC_DONE;
    basic_require(vm, width > 0 && width <= (!screen_0           ? 32
                                             : video_is_msx2(vm) ? 80
                                                                 : NARROW_TEXT));
    basic_poke(vm, WORK_LINLEN, (uint8_t)width);
    basic_poke(vm, screen_0 ? WORK_LINL40 : WORK_LINL32, (uint8_t)width);
    basic_poke(vm, WORK_CLMLST, (uint8_t)((width / COMMA_ZONE - 1) * COMMA_ZONE));
    if (screen_0 && was_wide != (width > NARROW_TEXT)) {
        change_mode(vm, 0);
        return BASIC_DONE;
    }
    /* Twice, since the real one clears before the change too, and takes that long. */
    for (int i = 0; i < 2; i++)
        basic_call(vm, BIOS_CHPUT, (BasicRegisters){.a = FORM_FEED});
    return BASIC_DONE;
}

/* The SUB-ROM waits for the next frame. */
static BasicStep set_page(BasicVm *vm)
{
    Canvas canvas = canvas_get(vm);

    basic_require(vm, canvas.kind == CANVAS_BITMAP);
    int shown = graphics_option(vm, 0, canvas_page_count(&canvas) - 1, basic_peek(vm, WORK_DPPAGE));
    int active = graphics_option(vm, 1, canvas_page_count(&canvas) - 1, canvas.page);

    basic_poke(vm, WORK_DPPAGE, (uint8_t)shown);
    basic_poke(vm, WORK_ACPAGE, (uint8_t)active);
    msx_call_subrom(vm, SUBROM_SETPAG, (BasicRegisters){0});
    return BASIC_DONE;
}

void graphics_compile_set_page(BasicCompiler *compiler)
{
    graphics_compile_byte_list(compiler, 2);
    compiler_emit(compiler, set_page, 0);
}

static void set_flag_if_given(BasicVm *vm, int number, uint8_t flag, int value)
{
    if (value >= 0)
        video_set_bits(vm, number, flag, value ? flag : 0);
}

static BasicStep set_scroll(BasicVm *vm)
{
    int x = graphics_option(vm, 0, 511, -1);
    int y = graphics_option(vm, 1, 255, -1);
    int mask_left = graphics_option(vm, 2, 1, -1);
    int two_pages = graphics_option(vm, 3, 1, -1);

    if (!graphics_wait_for_frame(vm))
        return BASIC_AGAIN;
    /* The picture goes left by whole cells, and then back by dots. */
    if (x >= 0) {
        video_set_register(vm, VIDEO_R_SCROLL_X_CELLS, (x + 7) / 8 % 64);
        video_set_register(vm, VIDEO_R_SCROLL_X_DOTS, -x & 7);
    }
    if (y >= 0)
        video_set_register(vm, VIDEO_R_SCROLL_Y, (uint8_t)y);
    set_flag_if_given(vm, VIDEO_R_MODE_4, VIDEO_R25_MASK_LEFT, mask_left);
    set_flag_if_given(vm, VIDEO_R_MODE_4, VIDEO_R25_TWO_PAGES, two_pages);
    return BASIC_DONE;
}

void graphics_compile_set_scroll(BasicCompiler *compiler)
{
    compiler_need_version(compiler, MSX_BASIC_2_PLUS, BASIC_SYNTAX_ERROR);
    graphics_compile_first_option(compiler, "i");
    for (int i = 0; i < 3; i++)
        graphics_compile_option(compiler, "b");
    compiler_emit(compiler, set_scroll, 0);
}

/* The other arguments go to superimposing hardware, which none of the machines has. */
static BasicStep set_video(BasicVm *vm)
{
    static const uint8_t sync[] = {0x00, 0x10, 0x10, 0x20};
    static const uint8_t highest[VIDEO_SETTINGS] = {3, 1, 1, 1, UINT8_MAX, 1, 1};
    int mode = basic_integer_or(vm, 0, -1);

    for (int i = 0; i < VIDEO_SETTINGS; i++)
        graphics_option(vm, i, highest[i], 0);
    if (mode >= 0) {
        video_set_bits(vm, VIDEO_R_MODE_3, VIDEO_R9_SYNC, sync[mode]);
        set_flag_if_given(vm, VIDEO_R_MODE_2, VIDEO_R8_OPAQUE_ZERO, mode == 1);
    }
    set_flag_if_given(vm, VIDEO_R_MODE_2, VIDEO_R8_COLOUR_BUS_INPUT, basic_integer_or(vm, 2, -1));
    return BASIC_DONE;
}

void graphics_compile_set_video(BasicCompiler *compiler)
{
    graphics_compile_byte_list(compiler, VIDEO_SETTINGS);
    compiler_emit(compiler, set_video, 0);
}
