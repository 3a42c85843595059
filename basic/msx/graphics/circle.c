/* CIRCLE. One eighth is stepped out at twice the resolution, and each point is mirrored into the
 * other seven. Angles become counts of points, evenly spread over each eighth, which is why the
 * ends of an arc are a little off their true places. */
#include "basic/msx/graphics/segment.h"
#include "basic/msx/graphics/statements.h"

enum { RADIUS = POINT_ARGUMENTS, COLOUR, START_ANGLE, END_ANGLE, ASPECT };
enum { OCTANTS = 8, ROUND_ASPECT = 256 };
enum {
    START_CYCLES = 18000,
    ROW_CYCLES = 4000,
    CLIPPED_DOT_CYCLES = 1050,
    DOT_CYCLES = 2000,
    BITMAP_DOT_CYCLES = 1170,
    YJK_DOT_CYCLES = 3300,
    SKIPPED_DOT_CYCLES = 580,
    ANGLE_CYCLES = 18000,
    ASPECT_CYCLES = 14500,
    SQUASH_CYCLES = 2000
};

typedef struct {
    uint16_t count; /* of points from three o'clock */
    bool spoke;     /* a negative angle: a line joins it to the centre */
} ArcEnd;

typedef struct {
    Point centre;
    uint16_t eighth; /* the points in one */
    ArcEnd low, high;
    bool outside;    /* the arc runs through three o'clock */
    uint16_t aspect; /* in 256ths */
    bool squash_x;

    int16_t x, y, error; /* in half dots */
    uint8_t octant;
    Segment spoke;
} Circle;

static Bcd read_single(BasicVm *vm, int index)
{
    NumberStatus status = NUMBER_OK;
    Bcd value = bcd_to_single(msx_to_real(vm, basic_argument(vm, index)), &status);

    basic_check_number(vm, status);
    return value;
}

/* Arguments are rounded to six digits, but what is worked out from them is cut. */
static Bcd cut_to_single(Bcd value)
{
    uint8_t bytes[BCD_SINGLE_SIZE];

    bcd_pack(value, bytes, sizeof bytes);
    return bcd_unpack(bytes, sizeof bytes);
}

static Bcd single_product(BasicVm *vm, Bcd a, Bcd b)
{
    NumberStatus status = NUMBER_OK;
    Bcd product = bcd_multiply(cut_to_single(a), b, &status);

    basic_check_number(vm, status);
    return cut_to_single(product);
}

static int whole_part(BasicVm *vm, Bcd value)
{
    NumberStatus status = NUMBER_OK;
    int whole = bcd_to_int(value, &status);

    basic_check_number(vm, status);
    return whole;
}

static ArcEnd read_angle(BasicVm *vm, int index, const Circle *circle, uint16_t fallback)
{
    static const Bcd turns_per_radian = {15915500000000, 0, false};

    if (!basic_given(vm, index))
        return (ArcEnd){fallback, false};

    Bcd angle = read_single(vm, index);
    Bcd turns = single_product(vm, bcd_abs(angle), turns_per_radian);

    basic_require(vm, bcd_compare(turns, bcd_from_int(1)) <= 0);
    basic_spend(vm, ANGLE_CYCLES);
    Bcd count = single_product(vm, turns, bcd_from_int((int16_t)(circle->eighth * OCTANTS)));
    return (ArcEnd){(uint16_t)whole_part(vm, count), angle.negative};
}

static void read_aspect(BasicVm *vm, Circle *circle)
{
    if (!basic_given(vm, ASPECT)) {
        uint16_t height_ratio = basic_peek_word(vm, WORK_ASPCT2);

        circle->squash_x = height_ratio > ROUND_ASPECT;
        circle->aspect = circle->squash_x ? basic_peek_word(vm, WORK_ASPCT1) : height_ratio;
        return;
    }

    NumberStatus status = NUMBER_OK;
    Bcd ratio = read_single(vm, ASPECT);

    basic_require(vm, bcd_sign(ratio) > 0);
    circle->squash_x = bcd_compare(ratio, bcd_from_int(1)) > 0;
    if (circle->squash_x)
        ratio = bcd_divide(bcd_from_int(1), ratio, &status);
    basic_check_number(vm, status);
    basic_spend(vm, ASPECT_CYCLES);
    circle->aspect =
        (uint16_t)whole_part(vm, single_product(vm, ratio, bcd_from_int(ROUND_ASPECT)));
}

static void plan_circle(BasicVm *vm, Circle *circle)
{
    static const Bcd sine_of_45_degrees = {70710700000000, 0, false};
    int radius = basic_integer(vm, RADIUS);

    circle->eighth =
        (uint16_t)whole_part(vm, single_product(vm, bcd_from_int(radius), sine_of_45_degrees));
    circle->x = (int16_t)(2 * radius);

    ArcEnd start = read_angle(vm, START_ANGLE, circle, 0);
    ArcEnd end = read_angle(vm, END_ANGLE, circle, UINT16_MAX);
    circle->outside = end.count < start.count;
    circle->low = circle->outside ? end : start;
    circle->high = circle->outside ? start : end;
    read_aspect(vm, circle);
}

static int squash(const Circle *circle, int length)
{
    return (length * circle->aspect + ROUND_ASPECT / 2) / ROUND_ASPECT;
}

/* The current point, mirrored into the current octant. Those that run anticlockwise come first. */
static Point mirrored_point(const Circle *circle, uint16_t *count)
{
    static const struct {
        int8_t eighths, sign, x_sign, y_sign;
        bool swap;
    } octants[OCTANTS] = {
        {0, 1, 1, -1, false}, {2, 1, -1, -1, true},   {4, 1, -1, 1, false}, {6, 1, 1, 1, true},
        {2, -1, 1, -1, true}, {4, -1, -1, -1, false}, {6, -1, -1, 1, true}, {8, -1, 1, 1, false},
    };
    int far = (uint16_t)(circle->x + 1) / 2;
    int near = (uint16_t)(circle->y + 1) / 2;
    int x = octants[circle->octant].swap ? near : far;
    int y = octants[circle->octant].swap ? far : near;

    *count = (uint16_t)(octants[circle->octant].eighths * circle->eighth +
                        octants[circle->octant].sign * near);
    x = circle->squash_x ? squash(circle, x) : x;
    y = circle->squash_x ? y : squash(circle, y);
    return (Point){(int16_t)(circle->centre.x + octants[circle->octant].x_sign * x),
                   (int16_t)(circle->centre.y + octants[circle->octant].y_sign * y)};
}

/* Spokes follow the last logical operation, but the arc does not, and in SCREEN 10 it cancels it.
 */
static void plot_arc(Canvas *canvas, Point point)
{
    uint8_t for_spokes = canvas->yjk_with_rgb ? VIDEO_OP_PSET : canvas->operation;

    canvas->operation = VIDEO_OP_PSET;
    canvas_plot(canvas, point);
    canvas->operation = for_spokes;
    if (canvas->yjk_with_rgb) {
        basic_poke(canvas->vm, WORK_LOGOPR, for_spokes);
        basic_spend(canvas->vm, YJK_DOT_CYCLES);
    }
}

static void draw_point(Canvas *canvas, Circle *circle)
{
    uint16_t count;
    Point point = mirrored_point(circle, &count);
    const ArcEnd *end = count == circle->low.count    ? &circle->low
                        : count == circle->high.count ? &circle->high
                                                      : NULL;
    bool between = count > circle->low.count && count < circle->high.count;
    bool wanted = end || between != circle->outside;

    if (end && end->spoke) {
        circle->spoke = segment_between(canvas, point, circle->centre);
    } else if (wanted && canvas_clip(canvas, &point)) {
        plot_arc(canvas, point);
        basic_spend(canvas->vm, canvas->kind == CANVAS_BITMAP ? BITMAP_DOT_CYCLES : DOT_CYCLES);
    } else {
        basic_spend(canvas->vm, wanted ? CLIPPED_DOT_CYCLES : SKIPPED_DOT_CYCLES);
    }
}

static void step_half_dot(Circle *circle)
{
    circle->error = (int16_t)(circle->error + 2 * circle->y + 1);
    if (circle->error >= 0) {
        circle->error = (int16_t)(circle->error - (2 * circle->x - 1));
        circle->x--;
    }
    circle->y++;
}

static bool circle_step(Canvas *canvas, void *job)
{
    Circle *circle = job;

    if (circle->spoke.dots_left > 0) {
        segment_step(canvas, &circle->spoke);
    } else if (circle->octant < OCTANTS) {
        draw_point(canvas, circle);
        circle->octant++;
    } else if ((uint16_t)circle->y >= (uint16_t)circle->x) {
        return true;
    } else {
        basic_check_break(canvas->vm);
        basic_spend(canvas->vm, ROW_CYCLES + (circle->aspect == ROUND_ASPECT ? 0 : SQUASH_CYCLES));
        step_half_dot(circle);
        step_half_dot(circle);
        circle->octant = 0;
    }
    return false;
}

static BasicStep draw_circle(BasicVm *vm)
{
    Circle *circle = basic_scratch(vm);
    Canvas canvas = canvas_require(vm);

    if (graphics_is_starting(vm)) {
        circle->centre = graphics_point(vm, 0);
        canvas_set_colour(&canvas, basic_integer_or(vm, COLOUR, basic_peek(vm, WORK_FORCLR)));
        plan_circle(vm, circle);
        canvas_charge_start(&canvas);
        basic_spend(vm, START_CYCLES);
    }

    return canvas_run(&canvas, circle_step, circle);
}

void graphics_compile_circle(BasicCompiler *compiler)
{
    compiler_accept(compiler, '@');
    graphics_compile_point(compiler);
    compiler_arguments(compiler, ",i");
    graphics_compile_option(compiler, "b");
    for (int index = START_ANGLE; index <= ASPECT; index++)
        graphics_compile_option(compiler, "n");
    compiler_emit(compiler, draw_circle, 0);
}
