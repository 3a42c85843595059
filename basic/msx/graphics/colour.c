/* COLOR, for the drawing colours and for the palette. */
#include "basic/msx/graphics/statements.h"
#include "basic/msx/kanji/kanji.h"

enum { ENTRY, RED, GREEN, BLUE };
enum {
    HIGHEST_ENTRY = 15,
    HIGHEST_LEVEL = 7,
    COLOUR_CYCLES = 900,
    CHECK_CYCLES = 500,
    NEW_PALETTE_CYCLES = 18000
};

static BasicStep set_colours(BasicVm *vm)
{
    static const uint16_t places[] = {WORK_FORCLR, WORK_BAKCLR, WORK_BDRCLR};
    Canvas canvas = canvas_get(vm);
    uint8_t colours[G_N_ELEMENTS(places)];

    /* All are checked before any is changed. */
    for (int i = 0; i < (int)G_N_ELEMENTS(places); i++)
        colours[i] = basic_given(vm, i) ? canvas_attribute(&canvas, basic_integer(vm, i))
                                        : basic_peek(vm, places[i]);
    basic_poke_bytes(vm, WORK_FORCLR, colours, sizeof colours);
    basic_poke(vm, WORK_ATRBYT, colours[0]);
    if (video_is_msx2(vm))
        video_charge_subrom(vm);
    basic_spend(vm, (basic_given(vm, 0) + basic_given(vm, 1)) * CHECK_CYCLES);
    basic_call(vm, BIOS_CHGCLR, (BasicRegisters){0});
    return BASIC_DONE;
}

/* The operand is the SUB-ROM's routine. */
static BasicStep load_palette(BasicVm *vm)
{
    basic_require(vm, !msx_shows_kanji_text(vm));
    basic_spend(vm, basic_operand(vm) == SUBROM_INIPLT ? NEW_PALETTE_CYCLES : 0);
    msx_call_subrom(vm, (uint16_t)basic_operand(vm), (BasicRegisters){0});
    return BASIC_DONE;
}

static BasicStep set_palette_entry(BasicVm *vm)
{
    uint8_t entry = (uint8_t)graphics_option(vm, ENTRY, HIGHEST_ENTRY, 0);

    basic_require(vm, !msx_shows_kanji_text(vm));
    if (graphics_is_starting(vm)) {
        msx_call_subrom(vm, SUBROM_GETPLT, (BasicRegisters){.a = entry});
        return BASIC_AGAIN;
    }

    uint16_t old = basic_call_result(vm)->bc;
    int red = graphics_option(vm, RED, HIGHEST_LEVEL, old >> 12 & HIGHEST_LEVEL);
    int green = graphics_option(vm, GREEN, HIGHEST_LEVEL, old & HIGHEST_LEVEL);
    int blue = graphics_option(vm, BLUE, HIGHEST_LEVEL, old >> 8 & HIGHEST_LEVEL);

    if (!graphics_wait_for_frame(vm))
        return BASIC_AGAIN;
    msx_call_subrom(
        vm, SUBROM_SETPLT,
        (BasicRegisters){.a = (uint8_t)(red << 4 | blue), .de = (uint16_t)(entry << 8 | green)});
    return BASIC_DONE;
}

static void compile_palette(BasicCompiler *compiler)
{
    if (compiler_accept(compiler, MSX_TOKEN_NEW)) {
        compiler_emit(compiler, load_palette, SUBROM_INIPLT);
    } else if (compiler_accept(compiler, MSX_TOKEN_RESTORE)) {
        compiler_emit(compiler, load_palette, SUBROM_RSTPLT);
    } else {
        compiler_arguments(compiler, "(b,");
        graphics_compile_byte_list(compiler, 3);
        compiler_expect(compiler, ')');
        compiler_emit(compiler, set_palette_entry, 0);
    }
}

static void compile_colours(BasicCompiler *compiler)
{
    graphics_compile_first_option(compiler, "b");
    /* On an MSX1, the first comma may be the last thing in the statement. */
    if (compiler_accept(compiler, ',') &&
        (compiler_profile(compiler)->version >= MSX_BASIC_2 || !compiler_at_end(compiler)))
        graphics_compile_first_option(compiler, "b");
    else
        compiler_omitted(compiler);
    graphics_compile_option(compiler, "b");
    compiler_charge(compiler, COLOUR_CYCLES);
    compiler_emit(compiler, set_colours, 0);
}

void graphics_compile_colour(BasicCompiler *compiler)
{
    if (compiler_at_end(compiler)) {
        compiler_need_version(compiler, MSX_BASIC_2, BASIC_MISSING_OPERAND);
        compiler_emit(compiler, load_palette, SUBROM_INIPLT);
    } else if (compiler_accept(compiler, MSX_TOKEN_EQUAL)) {
        compiler_need_version(compiler, MSX_BASIC_2, BASIC_SYNTAX_ERROR);
        compile_palette(compiler);
    } else if (compiler_accept(compiler, MSX_TOKEN_SPRITE)) {
        compiler_need_version(compiler, MSX_BASIC_2, BASIC_SYNTAX_ERROR);
        graphics_compile_colour_sprite(compiler);
    } else {
        compile_colours(compiler);
    }
}
