#include "basic/msx/graphics/arguments.h"

enum { IS_RELATIVE, GIVEN_X, GIVEN_Y, COORDINATE_ARGUMENTS };
enum { POINT_CYCLES = 2400, OPTION_CYCLES = 600, FRAME_POLL_CYCLES = 300 };

Point graphics_cursor(BasicVm *vm)
{
    return (Point){(int16_t)basic_peek_word(vm, WORK_GRPACX),
                   (int16_t)basic_peek_word(vm, WORK_GRPACY)};
}

void graphics_set_cursor(BasicVm *vm, Point point)
{
    basic_poke_word(vm, WORK_GRPACX, (uint16_t)point.x);
    basic_poke_word(vm, WORK_GRPACY, (uint16_t)point.y);
}

void graphics_compile_coordinates(BasicCompiler *compiler)
{
    compiler_charge(compiler, POINT_CYCLES);
    compiler_constant(compiler, compiler_accept(compiler, MSX_TOKEN_STEP));
    compiler_arguments(compiler, "(i,i)");
}

Point graphics_resolve_coordinates(BasicVm *vm)
{
    Point origin = basic_integer(vm, IS_RELATIVE) ? graphics_cursor(vm) : (Point){0, 0};

    return (Point){(int16_t)(origin.x + basic_integer(vm, GIVEN_X)),
                   (int16_t)(origin.y + basic_integer(vm, GIVEN_Y))};
}

static BasicStep move_cursor(BasicVm *vm)
{
    Point point = graphics_resolve_coordinates(vm);

    graphics_set_cursor(vm, point);
    basic_poke_word(vm, WORK_GXPOS, (uint16_t)point.x);
    basic_poke_word(vm, WORK_GYPOS, (uint16_t)point.y);
    return BASIC_DONE;
}

static BasicStep push_coordinate(BasicVm *vm)
{
    return basic_return_integer(vm, (int16_t)basic_peek_word(vm, (uint16_t)basic_operand(vm)));
}

static void compile_cursor(BasicCompiler *compiler)
{
    compiler_computed(compiler, push_coordinate, WORK_GRPACX);
    compiler_computed(compiler, push_coordinate, WORK_GRPACY);
}

void graphics_compile_point(BasicCompiler *compiler)
{
    graphics_compile_coordinates(compiler);
    compiler_emit_last(compiler, move_cursor, COORDINATE_ARGUMENTS);
    compile_cursor(compiler);
}

void graphics_compile_point_unless(BasicCompiler *compiler, uint16_t token)
{
    if (compiler_peek(compiler) == token)
        compile_cursor(compiler);
    else
        graphics_compile_point(compiler);
}

Point graphics_point(BasicVm *vm, int index)
{
    return (Point){(int16_t)basic_integer(vm, index), (int16_t)basic_integer(vm, index + 1)};
}

void graphics_compile_first_option(BasicCompiler *compiler, const char *pattern)
{
    if (compiler_peek(compiler) == ',')
        compiler_omitted(compiler);
    else
        compiler_arguments(compiler, pattern);
}

void graphics_compile_option(BasicCompiler *compiler, const char *pattern)
{
    if (compiler_accept(compiler, ',')) {
        compiler_charge(compiler, OPTION_CYCLES);
        graphics_compile_first_option(compiler, pattern);
    } else {
        compiler_omitted(compiler);
    }
}

void graphics_compile_byte_list(BasicCompiler *compiler, int count)
{
    graphics_compile_first_option(compiler, "b");
    for (int i = 1; i < count; i++)
        graphics_compile_option(compiler, "b");
}

static int read_operation(BasicCompiler *compiler)
{
    static const uint16_t tokens[] = {
        [VIDEO_OP_PSET] = MSX_TOKEN_PSET,     [VIDEO_OP_AND] = MSX_TOKEN_AND,
        [VIDEO_OP_OR] = MSX_TOKEN_OR,         [VIDEO_OP_XOR] = MSX_TOKEN_XOR,
        [VIDEO_OP_PRESET] = MSX_TOKEN_PRESET,
    };

    if (compiler_at_end(compiler))
        compiler_fail(compiler, BASIC_MISSING_OPERAND);

    /* The tokeniser finds TAN in TAND, and TO in TOR. */
    if (compiler_accept(compiler, MSX_FUNCTION_TOKEN(MSX_FUNCTION_TAN))) {
        compiler_expect(compiler, 'D');
        return VIDEO_OP_TRANSPARENT | VIDEO_OP_AND;
    }
    if (compiler_accept(compiler, MSX_TOKEN_TO)) {
        compiler_expect(compiler, 'R');
        return VIDEO_OP_TRANSPARENT | VIDEO_OP_OR;
    }

    int transparent = compiler_accept(compiler, 'T') ? VIDEO_OP_TRANSPARENT : 0;
    for (size_t operation = 0; operation < G_N_ELEMENTS(tokens); operation++) {
        if (compiler_accept(compiler, tokens[operation]))
            return transparent | (int)operation;
    }
    compiler_fail(compiler, BASIC_SYNTAX_ERROR);
}

void graphics_compile_operation(BasicCompiler *compiler)
{
    if (compiler_accept(compiler, ',') && compiler_peek(compiler) != ',') {
        compiler_need_version(compiler, MSX_BASIC_2, BASIC_SYNTAX_ERROR);
        compiler_constant(compiler, (int16_t)read_operation(compiler));
    } else {
        compiler_omitted(compiler);
    }
}

void graphics_set_operation(Canvas *canvas, int index)
{
    if (canvas->kind == CANVAS_BITMAP) {
        canvas->operation = (uint8_t)basic_integer_or(canvas->vm, index, VIDEO_OP_PSET);
        basic_poke(canvas->vm, WORK_LOGOPR, canvas->operation);
    } else if (basic_given(canvas->vm, index)) {
        basic_fail(canvas->vm, BASIC_SYNTAX_ERROR);
    }
}

int graphics_option(BasicVm *vm, int index, int highest, int fallback)
{
    if (!basic_given(vm, index))
        return fallback;

    int value = basic_integer(vm, index);
    basic_require(vm, value >= 0 && value <= highest);
    return value;
}

bool graphics_is_starting(BasicVm *vm)
{
    bool starting = *basic_phase(vm) == 0;

    *basic_phase(vm) = 1;
    return starting;
}

bool graphics_wait_for_frame(BasicVm *vm)
{
    bool *seen_picture = basic_scratch(vm);

    do {
        if (!(video_status(vm, VIDEO_S_FLAGS) & VIDEO_S2_BLANKING))
            *seen_picture = true;
        else if (*seen_picture)
            return true;
        basic_spend(vm, FRAME_POLL_CYCLES);
    } while (!basic_should_yield(vm));
    return false;
}
