/* PSET, PRESET, POINT and LINE. */
#include "basic/msx/graphics/segment.h"
#include "basic/msx/graphics/statements.h"

enum { PSET_COLOUR = POINT_ARGUMENTS, PSET_OPERATION };
enum {
    LINE_FROM = 0,
    LINE_TO = POINT_ARGUMENTS,
    LINE_COLOUR = 2 * POINT_ARGUMENTS,
    LINE_OPERATION
};
enum {
    BOX_SIDES = 4,
    ROW_CYCLES = 900,
    PLOT_CYCLES = 200,
    AREA_CYCLES = 2000,
    BITMAP_AREA_CYCLES = 1800
};

static bool plot_step(Canvas *canvas, void *job)
{
    canvas_plot(canvas, *(Point *)job);
    canvas_note_dot(canvas, *(Point *)job);
    basic_spend(canvas->vm, PLOT_CYCLES);
    return true;
}

/* The operand is the address of the default colour. */
static BasicStep pset(BasicVm *vm)
{
    Canvas canvas = canvas_require(vm);
    Point dot = graphics_point(vm, 0);

    canvas_set_colour(
        &canvas, basic_integer_or(vm, PSET_COLOUR, basic_peek(vm, (uint16_t)basic_operand(vm))));
    graphics_set_operation(&canvas, PSET_OPERATION);
    if (graphics_is_starting(vm))
        canvas_charge_start(&canvas);
    return canvas_clip(&canvas, &dot) ? canvas_run(&canvas, plot_step, &dot) : BASIC_DONE;
}

static void compile_dot(BasicCompiler *compiler, uint16_t default_colour)
{
    graphics_compile_point(compiler);
    graphics_compile_option(compiler, "b");
    /* An MSX1 draws the dot before it meets an operation. */
    if (compiler_profile(compiler)->version >= MSX_BASIC_2)
        graphics_compile_operation(compiler);
    compiler_emit(compiler, pset, default_colour);
}

void graphics_compile_pset(BasicCompiler *compiler)
{
    compile_dot(compiler, WORK_FORCLR);
}

void graphics_compile_preset(BasicCompiler *compiler)
{
    compile_dot(compiler, WORK_BAKCLR);
}

typedef struct {
    Point point;
    int16_t colour;
} Reading;

static bool read_step(Canvas *canvas, void *job)
{
    Reading *reading = job;

    reading->colour = canvas->kind == CANVAS_TEXT ? 0 : canvas_point(canvas, reading->point);
    if (canvas->kind == CANVAS_BITMAP ||
        (canvas->kind == CANVAS_BLOCKS && video_is_msx2(canvas->vm)))
        video_charge_subrom(canvas->vm);
    return true;
}

BasicStep graphics_read_point(BasicVm *vm)
{
    Canvas canvas = canvas_get(vm);
    Reading reading = {graphics_resolve_coordinates(vm), -1};

    if (canvas_clip(&canvas, &reading.point) &&
        canvas_run(&canvas, read_step, &reading) != BASIC_DONE)
        return BASIC_AGAIN;
    return basic_return_integer(vm, reading.colour);
}

typedef enum { SHAPE_LINE, SHAPE_BOX, SHAPE_FILLED_BOX } Shape;

typedef struct {
    Point ends[BOX_SIDES][2];
    int count, next;
    Segment segment;
} Outline;

static void add_side(Outline *outline, int x1, int y1, int x2, int y2)
{
    outline->ends[outline->count][0] = (Point){(int16_t)x1, (int16_t)y1};
    outline->ends[outline->count++][1] = (Point){(int16_t)x2, (int16_t)y2};
}

/* On a bitmap the upright sides stop short of the corners, for the sake of XOR. */
static void add_bitmap_box(const Canvas *canvas, Outline *outline, Point from, Point to)
{
    canvas_clip(canvas, &from);
    canvas_clip(canvas, &to);
    if (from.x == to.x || from.y == to.y) {
        add_side(outline, from.x, from.y, to.x, to.y);
        return;
    }

    int top = MIN(from.y, to.y) + 1;
    int bottom = MAX(from.y, to.y) - 1;
    add_side(outline, from.x, from.y, to.x, from.y);
    add_side(outline, from.x, to.y, to.x, to.y);
    add_side(outline, from.x, top, from.x, bottom);
    add_side(outline, to.x, top, to.x, bottom);
}

static void plan_outline(const Canvas *canvas, Outline *outline, Shape shape, Point from, Point to)
{
    if (shape == SHAPE_LINE) {
        add_side(outline, from.x, from.y, to.x, to.y);
    } else if (canvas->kind == CANVAS_BITMAP) {
        add_bitmap_box(canvas, outline, from, to);
    } else {
        /* The order shows where colours clash. */
        add_side(outline, from.x, to.y, to.x, to.y);
        add_side(outline, from.x, from.y, to.x, from.y);
        add_side(outline, to.x, from.y, to.x, to.y);
        add_side(outline, from.x, from.y, from.x, to.y);
    }
}

static bool outline_step(Canvas *canvas, void *job)
{
    Outline *outline = job;

    if (outline->segment.dots_left == 0) {
        const Point *ends = outline->ends[outline->next++];
        outline->segment = segment_between(canvas, ends[0], ends[1]);
    }
    return segment_step(canvas, &outline->segment) && outline->next == outline->count;
}

typedef struct {
    Point corner;
    int width, height; /* of what is still to be filled */
    int pass;
} Area;

static Area area_between(const Canvas *canvas, Point from, Point to)
{
    canvas_clip(canvas, &from);
    canvas_clip(canvas, &to);
    basic_spend(canvas->vm, AREA_CYCLES);
    return (Area){
        {MIN(from.x, to.x), MIN(from.y, to.y)}, ABS(to.x - from.x) + 1, ABS(to.y - from.y) + 1, 0};
}

/* The last step draws nothing: the statement waits for the VDP to finish. */
static bool area_step(Canvas *canvas, void *job)
{
    Area *area = job;

    if (area->height == 0)
        return true;
    if (canvas->kind == CANVAS_BITMAP) {
        basic_spend(canvas->vm, area->pass == 0 ? BITMAP_AREA_CYCLES : 0);
        canvas_start_pass(canvas,
                          (VideoCommand){.code = VIDEO_FILL,
                                         .x = area->corner.x,
                                         .y = area->corner.y,
                                         .width = area->width,
                                         .height = area->height},
                          area->pass);
        if (++area->pass == canvas_pass_count(canvas))
            area->height = 0;
    } else {
        canvas_fill_row(canvas, area->corner, area->width);
        basic_spend(canvas->vm, ROW_CYCLES);
        area->corner.y++;
        area->height--;
    }
    return false;
}

static BasicStep line(BasicVm *vm)
{
    Shape shape = (Shape)basic_operand(vm);
    Point from = graphics_point(vm, LINE_FROM);
    Point to = graphics_point(vm, LINE_TO);
    Canvas canvas = canvas_require(vm);
    void *job = basic_scratch(vm);

    canvas_set_colour(&canvas, basic_integer_or(vm, LINE_COLOUR, basic_peek(vm, WORK_FORCLR)));
    graphics_set_operation(&canvas, LINE_OPERATION);
    if (graphics_is_starting(vm)) {
        canvas_charge_start(&canvas);
        if (shape == SHAPE_FILLED_BOX)
            *(Area *)job = area_between(&canvas, from, to);
        else
            plan_outline(&canvas, job, shape, from, to);
    }
    return canvas_run(&canvas, shape == SHAPE_FILLED_BOX ? area_step : outline_step, job);
}

G_STATIC_ASSERT(sizeof(Outline) <= BASIC_SCRATCH_SIZE);

void graphics_compile_line(BasicCompiler *compiler)
{
    Shape shape = SHAPE_LINE;

    compiler_accept(compiler, '@');
    graphics_compile_point_unless(compiler, MSX_TOKEN_MINUS);
    compiler_expect(compiler, MSX_TOKEN_MINUS);
    graphics_compile_point(compiler);
    graphics_compile_option(compiler, "b");
    if (compiler_accept(compiler, ',') && compiler_peek(compiler) != ',') {
        compiler_expect(compiler, 'B');
        shape = compiler_accept(compiler, 'F') ? SHAPE_FILLED_BOX : SHAPE_BOX;
    }
    graphics_compile_operation(compiler);
    if (!compiler_at_end(compiler))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    compiler_emit(compiler, line, (int32_t)shape);
}
