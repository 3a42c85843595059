/* COPY, whose forms are every pair of the screen, an array and a file. */
#include "basic/msx/disk/disk.h"
#include "basic/msx/graphics/statements.h"
#include "basic/msx/graphics/transfer.h"

/* The arguments of a rectangle to copy from, and of a place on the screen to copy to. */
enum {
    SOURCE_FIRST = 0,
    SOURCE_SECOND = POINT_ARGUMENTS,
    SOURCE_PAGE = 2 * POINT_ARGUMENTS,
    SOURCE_ARGUMENTS
};
enum { TARGET_PAGE = POINT_ARGUMENTS, TARGET_OPERATION };
enum { PICTURE, PICTURE_DIRECTION, PICTURE_ARGUMENTS };
enum { COPY_CYCLES = 2900, PICTURE_CYCLES = 4000 };

G_STATIC_ASSERT(sizeof(Transfer) <= BASIC_SCRATCH_SIZE);

static Canvas require_bitmap(BasicVm *vm)
{
    Canvas canvas = canvas_get(vm);

    if (*basic_phase(vm) == 0)
        canvas_charge_start(&canvas);

    basic_require(vm, canvas.kind == CANVAS_BITMAP);
    return canvas;
}

static Point clipped_point(const Canvas *canvas, int index)
{
    Point point = graphics_point(canvas->vm, index);

    canvas_clip(canvas, &point);
    return point;
}

static int page_top(const Canvas *canvas, int index)
{
    return canvas_page_top(
        graphics_option(canvas->vm, index, canvas_page_count(canvas) - 1, canvas->page));
}

/* The copy starts at the first corner and goes towards the second. */
static void read_source(const Canvas *canvas, VideoCommand *command)
{
    Point first = clipped_point(canvas, SOURCE_FIRST);
    Point second = clipped_point(canvas, SOURCE_SECOND);

    command->source_x = first.x;
    command->source_y = first.y + page_top(canvas, SOURCE_PAGE);
    command->width = ABS(second.x - first.x) + 1;
    command->height = ABS(second.y - first.y) + 1;
    command->direction =
        (second.x < first.x ? VIDEO_LEFTWARDS : 0) | (second.y < first.y ? VIDEO_UPWARDS : 0);
}

static void read_target(Canvas *canvas, VideoCommand *command, int index, uint8_t code)
{
    Point corner = clipped_point(canvas, index);

    command->x = corner.x;
    command->y = corner.y + page_top(canvas, index + TARGET_PAGE);
    graphics_set_operation(canvas, index + TARGET_OPERATION);
    command->code = code | canvas->operation;
}

static Place read_place(BasicVm *vm, int index)
{
    const BasicValue *value = basic_argument(vm, index);

    if (value->type != BASIC_ARRAY) {
        if (!basic_profile(vm)->has_disk)
            basic_fail(vm, BASIC_BAD_FILE_NAME);
        return (Place){PLACE_FILE, basic_string(vm, index)};
    }
    basic_require(vm, value->array.length > 0);
    basic_spend(vm, PICTURE_CYCLES);
    return (Place){PLACE_ARRAY, value->array};
}

static bool start_command(Canvas *canvas, void *job)
{
    video_start(canvas->vm, job);
    return true;
}

/* The program goes on while the VDP copies. */
static BasicStep screen_to_screen(BasicVm *vm)
{
    Canvas canvas = require_bitmap(vm);
    VideoCommand *command = basic_scratch(vm);

    if (graphics_is_starting(vm)) {
        read_source(&canvas, command);
        read_target(&canvas, command, SOURCE_ARGUMENTS, VIDEO_COPY);
    }
    return canvas_run(&canvas, start_command, command);
}

static BasicStep screen_to_picture(BasicVm *vm)
{
    Canvas canvas = require_bitmap(vm);
    Transfer *transfer = basic_scratch(vm);

    if (graphics_is_starting(vm)) {
        read_source(&canvas, &transfer->command);
        transfer->command.code = VIDEO_COPY_TO_CPU;
        transfer->to = read_place(vm, SOURCE_ARGUMENTS);
        basic_require(vm,
                      transfer->to.kind == PLACE_FILE ||
                          transfer->to.bytes.length >= transfer_room(&canvas, &transfer->command));
    }
    return transfer_run(&canvas, transfer);
}

static BasicStep picture_to_screen(BasicVm *vm)
{
    Canvas canvas = require_bitmap(vm);
    Transfer *transfer = basic_scratch(vm);

    if (graphics_is_starting(vm)) {
        transfer->from = read_place(vm, PICTURE);
        transfer->command.direction =
            (uint8_t)(graphics_option(vm, PICTURE_DIRECTION, 3, 0) * VIDEO_LEFTWARDS);
        read_target(&canvas, &transfer->command, PICTURE_ARGUMENTS, VIDEO_COPY_FROM_CPU);
    }
    return transfer_run(&canvas, transfer);
}

static bool is_array(const BasicVm *vm, int index)
{
    return basic_argument(vm, index)->type == BASIC_ARRAY;
}

static BasicStep picture_to_picture(BasicVm *vm)
{
    if (!is_array(vm, 0) && !is_array(vm, 1))
        return msx_disk_copy(vm);
    if (!basic_given(vm, 1) || is_array(vm, 0) == is_array(vm, 1) || !video_is_msx2(vm))
        basic_fail(vm, BASIC_SYNTAX_ERROR);

    Canvas canvas = canvas_get(vm);
    Transfer *transfer = basic_scratch(vm);
    if (graphics_is_starting(vm)) {
        transfer->from = read_place(vm, 0);
        transfer->to = read_place(vm, 1);
    }
    return transfer_run(&canvas, transfer);
}

/* No machine here has a digitiser, so there is nothing to take. */
static BasicStep digitise(BasicVm *vm)
{
    graphics_option(vm, 0, 1, 0);
    return BASIC_DONE;
}

static void compile_target(BasicCompiler *compiler, BasicAction action)
{
    compiler_need_version(compiler, MSX_BASIC_2, BASIC_ILLEGAL_FUNCTION_CALL);
    graphics_compile_point(compiler);
    graphics_compile_option(compiler, "b");
    graphics_compile_operation(compiler);
    compiler_charge(compiler, COPY_CYCLES);
    compiler_emit(compiler, action, 0);
}

static void compile_from_screen(BasicCompiler *compiler)
{
    compiler_need_version(compiler, MSX_BASIC_2, BASIC_ILLEGAL_FUNCTION_CALL);
    graphics_compile_point(compiler);
    compiler_expect(compiler, MSX_TOKEN_MINUS);
    graphics_compile_point(compiler);
    graphics_compile_option(compiler, "b");
    compiler_expect(compiler, MSX_TOKEN_TO);
    if (compiler_peek(compiler) == '(') {
        compile_target(compiler, screen_to_screen);
    } else {
        compiler_arguments(compiler, "F");
        compiler_charge(compiler, COPY_CYCLES);
        compiler_emit(compiler, screen_to_picture, 0);
    }
}

static void compile_from_picture(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "F");
    if (compiler_accept(compiler, ',')) {
        compiler_arguments(compiler, "b");
        compiler_expect(compiler, MSX_TOKEN_TO);
        compile_target(compiler, picture_to_screen);
    } else if (!compiler_accept(compiler, MSX_TOKEN_TO)) {
        compiler_omitted(compiler);
        compiler_emit(compiler, picture_to_picture, 0);
    } else if (compiler_peek(compiler) == '(') {
        compiler_omitted(compiler);
        compile_target(compiler, picture_to_screen);
    } else {
        compiler_arguments(compiler, "F");
        compiler_emit(compiler, picture_to_picture, 0);
    }
}

void graphics_compile_copy(BasicCompiler *compiler)
{
    if (compiler_accept(compiler, MSX_TOKEN_SCREEN)) {
        compiler_need_version(compiler, MSX_BASIC_2, BASIC_ILLEGAL_FUNCTION_CALL);
        compiler_arguments(compiler, "[b]");
        compiler_emit(compiler, digitise, 0);
    } else if (compiler_peek(compiler) == '(') {
        compile_from_screen(compiler);
    } else {
        compile_from_picture(compiler);
    }
}
