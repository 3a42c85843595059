/* PAINT: a row at a time, upwards and then downwards, stacking the places where the border turns.
 * The order matters, as in SCREEN 2 each row can recolour the border beside it. */
#include "basic/msx/graphics/statements.h"

enum { COLOUR = POINT_ARGUMENTS, BORDER };
enum { UP = -1, DOWN = 1 };

/* The cycles that the real one takes to start, for each scan along a row, and for each dot. */
typedef struct {
    uint32_t start, scan, dot_read, dot_filled;
} PaintTime;

static PaintTime paint_time(const Canvas *canvas)
{
    if (canvas->kind == CANVAS_PATTERNS)
        return (PaintTime){800, 1500, video_is_msx2(canvas->vm) ? 1100 : 950, 0};
    if (canvas->kind == CANVAS_BLOCKS)
        return (PaintTime){800, 1500, video_is_msx2(canvas->vm) ? 1100 : 550, 0};
    if (canvas->yjk_with_rgb)
        return (PaintTime){14000, 17000, 0, 0};
    return (PaintTime){6000, 2000, 0, canvas->bits == 8 ? 0 : 10};
}

/* A painted stretch of a row, and the side of it that has yet to be looked at. */
typedef struct {
    int16_t x, width;
    uint8_t y;
    int8_t direction;
} Stretch;

typedef struct {
    BasicRange stack; /* of Stretches, in the guest's free memory */
    uint16_t used;
    uint8_t border;
    bool started;
    uint32_t cycles; /* of this step so far */
    Point seed;

    /* What is left of the row being looked at: its next dot, and how many more lie beside the
     * stretch that led here. */
    Point at;
    int16_t reach;
    int8_t direction;
    Stretch left_overhang; /* stacked last, if it has a width */
} Paint;

/* A run of dots that are not border. */
typedef struct {
    int x, width;
    bool changed; /* some were not yet the paint's colour */
} Run;

static void push(Canvas *canvas, Paint *paint, int x, int width, int direction)
{
    Stretch stretch = {(int16_t)x, (int16_t)width, (uint8_t)paint->at.y, (int8_t)direction};

    if (paint->used + sizeof stretch > paint->stack.length)
        basic_fail(canvas->vm, BASIC_OUT_OF_MEMORY);
    basic_poke_bytes(canvas->vm, paint->stack.address + paint->used, (const uint8_t *)&stretch,
                     sizeof stretch);
    paint->used += sizeof stretch;
}

static Stretch pop(Canvas *canvas, Paint *paint)
{
    Stretch stretch;

    paint->used -= sizeof stretch;
    basic_peek_bytes(canvas->vm, paint->stack.address + paint->used, (uint8_t *)&stretch,
                     sizeof stretch);
    return stretch;
}

static uint8_t look(Canvas *canvas, const Paint *paint, int x)
{
    uint8_t colour = canvas_point(canvas, (Point){(int16_t)x, paint->at.y});

    basic_spend(canvas->vm, paint_time(canvas).dot_read);
    return colour;
}

/* The count of dots from `x` on before one of that colour, or with VIDEO_UNLIKE of another. */
static int search(Canvas *canvas, const Paint *paint, int x, uint8_t colour, uint8_t direction)
{
    int to_edge = direction & VIDEO_LEFTWARDS ? x + 1 : canvas->width - x;
    int found = to_edge > 0
                    ? video_search(canvas->vm, x, canvas_page_top(canvas->page) + paint->at.y,
                                   colour, direction)
                    : -1;

    return found < 0 ? to_edge : MIN(ABS(found - x), to_edge);
}

/* The VDP looks along a row in half the time that reading it would take. */
static Run scan_by_command(Canvas *canvas, const Paint *paint, int x, int step)
{
    uint8_t direction = step < 0 ? VIDEO_LEFTWARDS : 0;
    int width = search(canvas, paint, x, paint->border, direction);
    int painted = width > 0 ? search(canvas, paint, x, canvas_dot_colour(canvas, canvas->colour),
                                     direction | VIDEO_UNLIKE)
                            : 0;

    return (Run){step < 0 ? x + 1 - width : x, width, painted < width};
}

/* From `x` to the border or the screen's edge. */
static Run scan(Canvas *canvas, Paint *paint, int x, int step)
{
    Run run = {x, 0, false};

    paint->cycles += paint_time(canvas).scan;
    if (canvas->kind == CANVAS_BITMAP && !canvas->yjk_with_rgb)
        return scan_by_command(canvas, paint, x, step);
    for (; x >= 0 && x < canvas->width; x += step, run.width++) {
        uint8_t colour = look(canvas, paint, x);

        if (colour == paint->border)
            break;
        run.changed |= colour != canvas_dot_colour(canvas, canvas->colour);
    }
    if (step < 0)
        run.x = x + 1;
    return run;
}

/* Passes over the border, within reach, and scans the run after it. It may have no width. */
static Run scan_right(Canvas *canvas, Paint *paint)
{
    while (paint->reach > 0 && paint->at.x < canvas->width &&
           look(canvas, paint, paint->at.x) == paint->border) {
        paint->at.x++;
        paint->reach--;
    }
    if (paint->reach <= 0 || paint->at.x >= canvas->width) {
        paint->reach = 0;
        return (Run){0};
    }

    Run run = scan(canvas, paint, paint->at.x, 1);
    paint->at.x += run.width;
    paint->reach -= run.width;
    return run;
}

static void fill(Canvas *canvas, Paint *paint, Run run)
{
    if (!run.changed)
        return;
    canvas_fill_row(canvas, (Point){(int16_t)run.x, paint->at.y}, run.width);
    paint->cycles += paint_time(canvas).dot_filled * (uint32_t)run.width;
}

/* A row's first run, which may also reach out to the left of where the row was entered. */
static Run fill_first_run(Canvas *canvas, Paint *paint, Run *left)
{
    Run right = scan_right(canvas, paint);

    *left = right.width > 0 ? scan(canvas, paint, right.x - 1, -1) : right;
    Run whole = {left->x, left->width + right.width, left->changed || right.changed};
    fill(canvas, paint, whole);
    return whole;
}

static void paint_seed(Canvas *canvas, Paint *paint)
{
    Run left;

    paint->at = paint->seed;
    paint->reach = 1;
    Run run = fill_first_run(canvas, paint, &left);
    if (run.width > 0) {
        push(canvas, paint, run.x, run.width, DOWN);
        push(canvas, paint, run.x, run.width, UP);
    }
    paint->reach = 0;
}

/* Where a row runs on past the one before it, the way back has to be looked at too. One dot past
 * can only face that row's border. */
static void finish_row(Canvas *canvas, Paint *paint)
{
    int overhang = -paint->reach - 1;

    if (overhang > 0)
        push(canvas, paint, paint->at.x - overhang, overhang, -paint->direction);
    if (paint->left_overhang.width > 0)
        push(canvas, paint, paint->left_overhang.x, paint->left_overhang.width, -paint->direction);
    paint->left_overhang.width = 0;
    paint->reach = 0;
}

static void enter_row(Canvas *canvas, Paint *paint)
{
    Stretch from = pop(canvas, paint);
    Run left;

    paint->at = (Point){from.x, (int16_t)(from.y + from.direction)};
    paint->direction = from.direction;
    if (paint->at.x < 0 || paint->at.y < 0 || paint->at.y >= canvas->height)
        return;

    paint->reach = from.width;
    Run run = fill_first_run(canvas, paint, &left);
    if (run.changed)
        push(canvas, paint, run.x, run.width, paint->direction);
    if (left.changed && left.width > 1)
        paint->left_overhang = (Stretch){.x = (int16_t)left.x, .width = (int16_t)left.width};
}

static bool paint_step(Canvas *canvas, void *job)
{
    Paint *paint = job;

    if (!paint->started) {
        paint->started = true;
        paint_seed(canvas, paint);
    } else if (paint->reach > 0) {
        Run run = scan_right(canvas, paint);

        fill(canvas, paint, run);
        if (run.changed)
            push(canvas, paint, run.x, run.width, paint->direction);
    } else {
        basic_check_break(canvas->vm);
        enter_row(canvas, paint);
    }
    if (paint->reach <= 0)
        finish_row(canvas, paint);
    /* Charged last, since the real one does this work while the VDP is filling. */
    basic_spend(canvas->vm, paint->cycles);
    paint->cycles = 0;
    return paint->reach == 0 && paint->used == 0;
}

static BasicStep paint_area(BasicVm *vm)
{
    Paint *paint = basic_scratch(vm);
    Canvas canvas = canvas_require(vm);

    canvas.operation = VIDEO_OP_PSET;
    canvas.block_cycles = 0;
    if (graphics_is_starting(vm)) {
        paint->seed = graphics_point(vm, 0);
        canvas_set_colour(&canvas, basic_integer_or(vm, COLOUR, basic_peek(vm, WORK_FORCLR)));

        /* With only two colours to a byte, a border of another colour would be painted over. */
        bool own_border = basic_given(vm, BORDER) && canvas.kind != CANVAS_PATTERNS;
        uint8_t border =
            own_border ? canvas_attribute(&canvas, basic_integer(vm, BORDER)) : canvas.colour;

        basic_poke(vm, WORK_BDRATR, border);
        basic_require(vm, canvas_clip(&canvas, &paint->seed));
        paint->border = canvas_dot_colour(&canvas, border);
        basic_spend(vm, paint_time(&canvas).start);
        paint->stack = basic_free_memory(vm);
    }
    return canvas_run(&canvas, paint_step, paint);
}

void graphics_compile_paint(BasicCompiler *compiler)
{
    compiler_accept(compiler, '@');
    graphics_compile_point(compiler);
    graphics_compile_option(compiler, "b");
    graphics_compile_option(compiler, "b");
    compiler_emit(compiler, paint_area, 0);
}
