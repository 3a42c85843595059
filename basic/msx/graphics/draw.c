/* DRAW and its macro language. */
#include "basic/msx/graphics/segment.h"
#include "basic/msx/graphics/statements.h"
#include "basic/msx/macro/macro.h"

enum { NORMAL_SCALE = 4, RIGHT_ANGLES = 4, COMMAND_CYCLES = 2600 };

typedef struct {
    Macro macro;
    Segment segment;
    bool pen_up;    /* B: the next move draws nothing */
    bool come_back; /* N: the next move leaves the cursor where it was */
} Drawing;

G_STATIC_ASSERT(sizeof(Drawing) <= BASIC_SCRATCH_SIZE);

static const struct {
    char letter;
    int8_t x, y;
} directions[] = {
    {'U', 0, -1}, {'D', 0, 1}, {'L', -1, 0}, {'R', 1, 0},
    {'E', 1, -1}, {'F', 1, 1}, {'G', -1, 1}, {'H', -1, -1},
};

static void move_to(Canvas *canvas, Drawing *drawing, Point target)
{
    if (!drawing->pen_up) {
        drawing->segment = segment_between(canvas, target, graphics_cursor(canvas->vm));
        canvas_charge_start(canvas);
    }
    if (!drawing->come_back)
        graphics_set_cursor(canvas->vm, target);
    drawing->pen_up = drawing->come_back = false;
}

static int16_t scaled(BasicVm *vm, int length)
{
    int scale = basic_peek(vm, WORK_DRWSCL);

    return (int16_t)(scale == 0 ? length : (int16_t)(length * scale) / NORMAL_SCALE);
}

static void move_by(Canvas *canvas, Drawing *drawing, int x, int y)
{
    Point cursor = graphics_cursor(canvas->vm);
    Point offset = {scaled(canvas->vm, x), scaled(canvas->vm, y)};

    for (int turns = basic_peek(canvas->vm, WORK_DRWANG) % RIGHT_ANGLES; turns > 0; turns--)
        offset = (Point){offset.y, (int16_t)-offset.x};
    move_to(canvas, drawing,
            (Point){(int16_t)(cursor.x + offset.x), (int16_t)(cursor.y + offset.y)});
}

/* M: relative if its first number has a sign. */
static void move(Canvas *canvas, Drawing *drawing)
{
    BasicVm *vm = canvas->vm;
    int first = macro_peek(vm, &drawing->macro);
    int16_t x = (int16_t)macro_number(vm, &drawing->macro);

    basic_require(vm, macro_accept(vm, &drawing->macro, ','));
    int16_t y = (int16_t)macro_number(vm, &drawing->macro);
    if (first == '+' || first == '-')
        move_by(canvas, drawing, x, y);
    else
        move_to(canvas, drawing, (Point){x, y});
}

static void go_in_direction(Canvas *canvas, Drawing *drawing, int letter)
{
    BasicVm *vm = canvas->vm;

    for (size_t i = 0; i < G_N_ELEMENTS(directions); i++) {
        if (directions[i].letter != letter)
            continue;

        int length = macro_has_parameter(vm, &drawing->macro)
                         ? (int16_t)macro_number(vm, &drawing->macro)
                         : 1;
        move_by(canvas, drawing, directions[i].x * length, directions[i].y * length);
        return;
    }
    basic_fail(vm, BASIC_ILLEGAL_FUNCTION_CALL);
}

static uint16_t required_number(BasicVm *vm, Drawing *drawing, unsigned highest)
{
    basic_require(vm, macro_has_parameter(vm, &drawing->macro));

    uint16_t number = macro_number(vm, &drawing->macro);
    basic_require(vm, number <= highest);
    return number;
}

static bool drawing_step(Canvas *canvas, void *job)
{
    BasicVm *vm = canvas->vm;
    Drawing *drawing = job;

    if (drawing->segment.dots_left > 0) {
        segment_step(canvas, &drawing->segment);
        return false;
    }

    int letter = macro_next_command(vm, &drawing->macro);
    switch (letter) {
    case MACRO_END: return true;
    case 'B': drawing->pen_up = true; break;
    case 'N': drawing->come_back = true; break;
    case 'M': move(canvas, drawing); break;
    case 'A':
        basic_poke(vm, WORK_DRWANG, (uint8_t)required_number(vm, drawing, RIGHT_ANGLES - 1));
        break;
    case 'S': basic_poke(vm, WORK_DRWSCL, (uint8_t)required_number(vm, drawing, UINT8_MAX)); break;
    /* Only the low byte is looked at. */
    case 'C': canvas_set_colour(canvas, (uint8_t)required_number(vm, drawing, UINT16_MAX)); break;
    default: go_in_direction(canvas, drawing, letter); break;
    }
    basic_spend(vm, COMMAND_CYCLES);
    return false;
}

BasicStep graphics_draw(BasicVm *vm)
{
    Canvas canvas = canvas_require(vm);
    Drawing *drawing = basic_scratch(vm);

    if (graphics_is_starting(vm))
        macro_start(&drawing->macro, basic_string(vm, 0));
    return canvas_run(&canvas, drawing_step, drawing);
}
