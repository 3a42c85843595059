/* SPRITE$, PUT SPRITE and COLOR SPRITE. */
#include "basic/msx/graphics/statements.h"

#include <string.h>

enum { PLANE, POSITION, COLOUR = POSITION + POINT_ARGUMENTS, PATTERN };
enum { ATTRIBUTE_Y, ATTRIBUTE_X, ATTRIBUTE_PATTERN, ATTRIBUTE_COLOUR, ATTRIBUTE_SIZE };

enum {
    PLANES = 32,
    SMALL_PATTERN_SIZE = 8,
    LARGE_PATTERN_SIZE = 32,
    LINES = 16,
    LINE_COLOURS_OFFSET = 512, /* before the attributes */
    EARLY_CLOCK = 0x80,
    EARLY_CLOCK_DOTS = 32,
    COMBINED = 0x40, /* with the plane before */
    FIRST_LINE_COLOUR_MODE = 4,
};

enum {
    PUT_CYCLES = 900,
    OPTION_CYCLES = 700,
    LINE_COLOURS_CYCLES = 4200,
    COLOUR_SPRITE_CYCLES = 2600
};

static Canvas require_sprites(BasicVm *vm, int first_mode)
{
    Canvas canvas = canvas_get(vm);

    basic_require(vm, canvas.mode >= first_mode);
    return canvas;
}

static size_t pattern_size(BasicVm *vm)
{
    return video_register(vm, VIDEO_R_MODE_1) & VIDEO_R1_LARGE_SPRITES ? LARGE_PATTERN_SIZE
                                                                       : SMALL_PATTERN_SIZE;
}

/* The number is not checked against the size, so a large one reaches beyond the table. */
static uint32_t pattern_address(const Canvas *canvas)
{
    BasicVm *vm = canvas->vm;

    return canvas_address(canvas, (uint16_t)(basic_peek_word(vm, WORK_PATBAS) +
                                             basic_integer(vm, 0) * pattern_size(vm)));
}

static uint32_t attribute_address(const Canvas *canvas, int plane)
{
    return canvas_address(
        canvas, (uint16_t)(basic_peek_word(canvas->vm, WORK_ATRBAS) + plane * ATTRIBUTE_SIZE));
}

static uint32_t line_colours_address(const Canvas *canvas, int plane)
{
    return attribute_address(canvas, 0) - LINE_COLOURS_OFFSET + plane * LINES;
}

BasicStep graphics_set_sprite_pattern(BasicVm *vm)
{
    Canvas canvas = require_sprites(vm, 1);
    uint8_t pattern[BASIC_MAX_STRING] = {0};

    basic_text(vm, 1, pattern);
    video_write(vm, pattern_address(&canvas), pattern, pattern_size(vm));
    return BASIC_DONE;
}

BasicStep graphics_read_sprite_pattern(BasicVm *vm)
{
    Canvas canvas = canvas_get(vm);
    uint8_t pattern[LARGE_PATTERN_SIZE];

    video_read(vm, pattern_address(&canvas), pattern, pattern_size(vm));
    return basic_return_text(vm, pattern, pattern_size(vm));
}

/* Changes the bits in `mask` of a plane's colour, on every line if it has one for each. */
static void set_colour_bits(const Canvas *canvas, int plane, uint8_t mask, uint8_t bits)
{
    bool by_line = canvas->mode >= FIRST_LINE_COLOUR_MODE;
    uint32_t address = by_line ? line_colours_address(canvas, plane)
                               : attribute_address(canvas, plane) + ATTRIBUTE_COLOUR;
    size_t count = by_line ? LINES : 1;
    uint8_t colours[LINES];

    video_read(canvas->vm, address, colours, count);
    for (size_t i = 0; i < count; i++)
        colours[i] = (colours[i] & ~mask) | bits;
    video_write(canvas->vm, address, colours, count);
}

static bool is_combined(const Canvas *canvas, int plane)
{
    uint8_t colours[LINES];
    uint8_t any = 0;

    if (canvas->mode < FIRST_LINE_COLOUR_MODE || plane == PLANES)
        return false;
    video_read(canvas->vm, line_colours_address(canvas, plane), colours, LINES);
    for (int i = 0; i < LINES; i++)
        any |= colours[i];
    return any & COMBINED;
}

static void place_sprite(const Canvas *canvas, int plane, Point point)
{
    const uint8_t position[] = {
        [ATTRIBUTE_Y] = (uint8_t)point.y,
        [ATTRIBUTE_X] = (uint8_t)(point.x < 0 ? point.x + EARLY_CLOCK_DOTS : point.x),
    };

    set_colour_bits(canvas, plane, EARLY_CLOCK, point.x < 0 ? EARLY_CLOCK : 0);
    video_write(canvas->vm, attribute_address(canvas, plane), position, sizeof position);
}

/* Brings the planes that are combined with this one to where it is. */
static void gather_combined(const Canvas *canvas, int plane)
{
    uint8_t position[ATTRIBUTE_X + 1];

    for (int next = plane + 1; is_combined(canvas, next); next++) {
        video_read(canvas->vm, attribute_address(canvas, plane), position, sizeof position);
        video_write(canvas->vm, attribute_address(canvas, next), position, sizeof position);
    }
}

static BasicStep put_sprite(BasicVm *vm)
{
    Canvas canvas = require_sprites(vm, 1);
    int plane = graphics_option(vm, PLANE, PLANES - 1, 0);
    bool by_line = canvas.mode >= FIRST_LINE_COLOUR_MODE;

    basic_spend(vm, by_line ? PUT_CYCLES + LINE_COLOURS_CYCLES : PUT_CYCLES);
    if (by_line)
        video_charge_subrom(vm);
    if (basic_given(vm, POSITION))
        place_sprite(&canvas, plane, graphics_point(vm, POSITION));
    if (basic_given(vm, COLOUR)) {
        uint8_t mask = by_line ? 0x7F : 0x0F;

        set_colour_bits(&canvas, plane, mask, (uint8_t)graphics_option(vm, COLOUR, mask, 0));
        basic_spend(vm, OPTION_CYCLES);
    }
    if (basic_given(vm, PATTERN)) {
        int stride = (int)pattern_size(vm) / SMALL_PATTERN_SIZE;
        /* A fault of the real BASIC: without a position, the number lands in Y. */
        int place = by_line && !basic_given(vm, POSITION) ? ATTRIBUTE_Y : ATTRIBUTE_PATTERN;

        video_poke(vm, attribute_address(&canvas, plane) + place,
                   (uint8_t)(graphics_option(vm, PATTERN, UINT8_MAX / stride, 0) * stride));
        basic_spend(vm, OPTION_CYCLES);
    }
    gather_combined(&canvas, plane);
    return BASIC_DONE;
}

void graphics_compile_put_sprite(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "b,");
    if (compiler_peek(compiler) == ',') {
        for (int i = 0; i < POINT_ARGUMENTS; i++)
            compiler_omitted(compiler);
    } else {
        graphics_compile_point(compiler);
    }
    graphics_compile_option(compiler, "b");
    graphics_compile_option(compiler, "b");
    compiler_emit(compiler, put_sprite, 0);
}

/* The operand says whether the colours are a string, one for each line. */
static BasicStep colour_sprite(BasicVm *vm)
{
    Canvas canvas = require_sprites(vm, FIRST_LINE_COLOUR_MODE);
    int plane = graphics_option(vm, PLANE, PLANES - 1, 0);
    uint8_t colours[BASIC_MAX_STRING];
    size_t count = LINES;

    video_charge_subrom(vm);
    if (basic_operand(vm))
        count = basic_text(vm, 1, colours);
    else
        memset(colours, graphics_option(vm, 1, EARLY_CLOCK - 1, 0), LINES);
    video_write(vm, line_colours_address(&canvas, plane), colours, MIN(count, LINES));
    return BASIC_DONE;
}

void graphics_compile_colour_sprite(BasicCompiler *compiler)
{
    bool by_line = compiler_accept(compiler, '$');

    compiler_arguments(compiler, by_line ? "(b)=s" : "(b)=b");
    compiler_charge(compiler, COLOUR_SPRITE_CYCLES);
    compiler_emit(compiler, colour_sprite, by_line);
}
