/* Text on a graphic screen: the GRP: device and PUT KANJI. The BIOS draws the characters. */
#include "basic/msx/graphics/statements.h"

enum { KANJI_CODE = POINT_ARGUMENTS, KANJI_COLOUR, KANJI_OPERATION, KANJI_LINES };
enum {
    GRAPHIC_DEVICE = 0xFC,
    CHARACTER_CYCLES = 10500,
    CONTROL_CYCLES = 5000,
    CALLS_FOR_A_CHARACTER = 37
};

static BasicStep open_screen(BasicVm *vm, G_GNUC_UNUSED MsxFile file, const MsxOpening *opening)
{
    if (opening->mode == MSX_FILE_INPUT || opening->mode == MSX_FILE_APPEND)
        basic_fail(vm, BASIC_BAD_FILE_NAME);
    return BASIC_DONE;
}

static BasicStep write_character(BasicVm *vm, G_GNUC_UNUSED MsxFile file, uint8_t byte)
{
    Canvas canvas = canvas_require(vm);

    if (canvas.kind != CANVAS_BITMAP)
        basic_spend(vm, byte < ' ' ? CONTROL_CYCLES : CHARACTER_CYCLES);
    if (canvas.kind == CANVAS_BLOCKS && byte >= ' ')
        basic_spend(vm, canvas.block_cycles * CALLS_FOR_A_CHARACTER);
    basic_call(vm, BIOS_GRPPRT, (BasicRegisters){.a = byte});
    return BASIC_DONE;
}

const BasicDevice graphics_devices[] = {
    {.name = "GRP", .code = GRAPHIC_DEVICE, .open = open_screen, .write = write_character},
    {0},
};

/* The SUB-ROM draws in the foreground colour, so that is borrowed meanwhile. */
static BasicStep put_kanji(BasicVm *vm)
{
    uint8_t *foreground = basic_scratch(vm);

    if (!graphics_is_starting(vm)) {
        basic_poke(vm, WORK_FORCLR, *foreground);
        return BASIC_DONE;
    }

    Canvas canvas = canvas_get(vm);
    basic_require(vm, canvas.kind == CANVAS_BITMAP);
    *foreground = basic_peek(vm, WORK_FORCLR);
    canvas_set_colour(&canvas, basic_integer_or(vm, KANJI_COLOUR, *foreground));
    graphics_set_operation(&canvas, KANJI_OPERATION);
    msx_call_subrom(vm, SUBROM_KNJPRT,
                    (BasicRegisters){.a = (uint8_t)graphics_option(vm, KANJI_LINES, 2, 0),
                                     .bc = (uint16_t)basic_integer(vm, KANJI_CODE)});
    basic_poke(vm, WORK_FORCLR, canvas.colour);
    return BASIC_AGAIN;
}

void graphics_compile_put_kanji(BasicCompiler *compiler)
{
    if (!compiler_accept_bytes(compiler, "ANJI"))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    graphics_compile_point_unless(compiler, ',');
    compiler_arguments(compiler, ",a");
    graphics_compile_option(compiler, "b");
    graphics_compile_operation(compiler);
    graphics_compile_option(compiler, "b");
    compiler_emit(compiler, put_kanji, 0);
}
