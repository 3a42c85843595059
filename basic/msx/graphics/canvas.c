#include "basic/msx/graphics/canvas.h"

enum {
    PAGE_LINES = 256,
    VRAM_SIZE = 0x20000,
    BLOCK_SIZE = 4,
    YJK_IS_RGB = 0x08, /* in SCREEN 10 and 11, the top four bits are then a palette colour */
    YJK_DOT = 255,     /* what POINT gives for any other dot in SCREEN 10 */
    POLL_CYCLES = 100,
    SECOND_PASS_CYCLES = 2800,
    SECOND_DOT_CYCLES = 1200,
    CELL_CYCLES = 275, /* for each whole byte of a filled row in SCREEN 2 */
    EDGE_CYCLES = 500,
    BLOCK_CYCLES = 750,
    SUBROM_BLOCK_CYCLES = 4900, /* from the MSX2 on, SCREEN 3 is drawn by a call for each block */
};

static const struct {
    CanvasKind kind;
    int width, height, bits;
} modes[] = {
    {CANVAS_TEXT, 256, 192, 4},   {CANVAS_TEXT, 256, 192, 4},     {CANVAS_PATTERNS, 256, 192, 4},
    {CANVAS_BLOCKS, 64, 48, 4},   {CANVAS_PATTERNS, 256, 192, 4}, {CANVAS_BITMAP, 256, 212, 4},
    {CANVAS_BITMAP, 512, 212, 2}, {CANVAS_BITMAP, 512, 212, 4},   {CANVAS_BITMAP, 256, 212, 8},
};

Canvas canvas_get(BasicVm *vm)
{
    int mode = basic_peek(vm, WORK_SCRMOD);

    mode = MIN(mode, video_is_msx2(vm) ? 8 : 3);
    Canvas canvas = {
        .vm = vm,
        .kind = modes[mode].kind,
        .mode = mode,
        .width = modes[mode].width,
        .height = modes[mode].height,
        .bits = modes[mode].bits,
        .colour = basic_peek(vm, WORK_ATRBYT),
        .block_cycles = video_is_msx2(vm) ? SUBROM_BLOCK_CYCLES : 0,
    };

    if (canvas.kind == CANVAS_BITMAP) {
        uint8_t flags = basic_peek(vm, WORK_MODE);

        canvas.page = basic_peek(vm, WORK_ACPAGE);
        canvas.operation = basic_peek(vm, WORK_LOGOPR) & 15;
        if (flags & MODE_NO_BOTTOM_EDGE)
            canvas.height = PAGE_LINES;
        canvas.yjk_with_rgb = mode == 8 && basic_profile(vm)->version >= MSX_BASIC_2_PLUS &&
                              !(flags & MODE_SCREEN_11) &&
                              video_register(vm, VIDEO_R_MODE_4) & VIDEO_R25_ATTRIBUTES;
    }
    return canvas;
}

Canvas canvas_require(BasicVm *vm)
{
    Canvas canvas = canvas_get(vm);

    basic_require(vm, canvas.kind != CANVAS_TEXT);
    return canvas;
}

static uint32_t row_size(const Canvas *canvas)
{
    return (uint32_t)(canvas->width * canvas->bits / 8);
}

int canvas_page_count(const Canvas *canvas)
{
    return canvas->kind == CANVAS_BITMAP ? VRAM_SIZE / PAGE_LINES / (int)row_size(canvas) : 0;
}

int canvas_page_top(int page)
{
    return page * PAGE_LINES;
}

uint32_t canvas_address(const Canvas *canvas, uint16_t address)
{
    return (canvas_page_top(canvas->page) * row_size(canvas) + address) % VRAM_SIZE;
}

uint8_t canvas_attribute(const Canvas *canvas, int colour)
{
    /* SCREEN 6 keeps a pair of colours, for even and odd dots. From 16 up they may differ. */
    if (canvas->bits == 2) {
        basic_require(canvas->vm, colour < 32);
        return colour < 16 ? (colour & 3) * 5 : colour & 15;
    }
    basic_require(canvas->vm, colour < (canvas->bits == 8 && !canvas->yjk_with_rgb ? 256 : 16));
    return (uint8_t)colour;
}

void canvas_set_colour(Canvas *canvas, int colour)
{
    canvas->colour = canvas_attribute(canvas, colour);
    basic_poke(canvas->vm, WORK_ATRBYT, canvas->colour);
}

uint8_t canvas_dot_colour(const Canvas *canvas, uint8_t attribute)
{
    return attribute & ((1 << canvas->bits) - 1);
}

bool canvas_clip(const Canvas *canvas, Point *point)
{
    int scale = canvas->kind == CANVAS_BLOCKS ? BLOCK_SIZE : 1;
    int x = CLAMP(point->x, 0, canvas->width * scale - 1);
    int y = CLAMP(point->y, 0, canvas->height * scale - 1);
    bool inside = x == point->x && y == point->y;

    *point = (Point){(int16_t)(x / scale), (int16_t)(y / scale)};
    return inside;
}

/* Patterns and blocks lie in cells of eight bytes, 32 cells to a row. */
static uint16_t cell_offset(int column, int y)
{
    return (uint16_t)(y / 8 * 256 + column * 8 + y % 8);
}

static uint16_t table_address(const Canvas *canvas, uint16_t table, uint16_t offset)
{
    return basic_peek_word(canvas->vm, table) + offset;
}

static uint16_t block_address(const Canvas *canvas, Point point)
{
    return table_address(canvas, WORK_MLTCGP, cell_offset(point.x / 2, point.y));
}

static uint8_t block_mask(Point point)
{
    return point.x % 2 ? 0x0F : 0xF0;
}

/* Whether the cache holds `address` already. If not, the caller must fill it. */
static bool cache_holds(Canvas *canvas, uint32_t address)
{
    bool holds = canvas->has_cache && canvas->cached_address == address;

    canvas->has_cache = true;
    canvas->cached_address = address;
    return holds;
}

static uint8_t pattern_point(Canvas *canvas, Point point)
{
    uint16_t offset = cell_offset(point.x / 8, point.y);

    if (!cache_holds(canvas, offset)) {
        canvas->cache[0] = video_peek(canvas->vm, table_address(canvas, WORK_GRPCGP, offset));
        canvas->cache[1] = video_peek(canvas->vm, table_address(canvas, WORK_GRPCOL, offset));
    }
    return canvas->cache[0] & 0x80 >> point.x % 8 ? canvas->cache[1] >> 4 : canvas->cache[1] & 15;
}

static uint8_t bitmap_point(Canvas *canvas, Point point)
{
    int bit = point.x * canvas->bits;
    uint32_t address = canvas_address(canvas, (uint16_t)(point.y * row_size(canvas) + bit / 8));
    uint32_t first = address - address % CANVAS_CACHE_SIZE;

    if (!cache_holds(canvas, first))
        video_read(canvas->vm, first, canvas->cache, CANVAS_CACHE_SIZE);

    uint8_t byte = canvas->cache[address - first];
    if (canvas->yjk_with_rgb)
        return byte & YJK_IS_RGB ? byte >> 4 : YJK_DOT;
    return canvas_dot_colour(canvas, byte >> (8 - canvas->bits - bit % 8));
}

uint8_t canvas_point(Canvas *canvas, Point point)
{
    if (canvas->kind == CANVAS_BITMAP)
        return bitmap_point(canvas, point);
    if (canvas->kind == CANVAS_PATTERNS)
        return pattern_point(canvas, point);
    return video_peek(canvas->vm, block_address(canvas, point)) >> (point.x % 2 ? 0 : 4) & 15;
}

/* The colour clash. A third colour takes the place of the foreground, unless that would leave no
 * background showing, in which case it takes the background's. */
static void set_pattern_dots(Canvas *canvas, uint16_t offset, uint8_t dots)
{
    uint16_t pattern_address = table_address(canvas, WORK_GRPCGP, offset);
    uint16_t colour_address = table_address(canvas, WORK_GRPCOL, offset);
    uint8_t pattern = video_peek(canvas->vm, pattern_address);
    uint8_t colours = video_peek(canvas->vm, colour_address);
    uint8_t colour = canvas->colour & 15;
    bool foreground =
        (colours & 15) != colour && (colours >> 4 == colour || (pattern | dots) != 0xFF);

    if (colours >> 4 != colour && (colours & 15) != colour)
        video_poke(canvas->vm, colour_address,
                   foreground ? colour << 4 | (colours & 15) : (colours & 0xF0) | colour);
    video_poke(canvas->vm, pattern_address, foreground ? pattern | dots : pattern & ~dots);
}

static void set_block(Canvas *canvas, Point point)
{
    uint16_t address = block_address(canvas, point);
    uint8_t mask = block_mask(point);

    basic_spend(canvas->vm, canvas->block_cycles);
    video_poke(canvas->vm, address,
               (video_peek(canvas->vm, address) & ~mask) | ((canvas->colour & 15) * 0x11 & mask));
}

/* The low three bits hold the neighbours' chroma, so PSET takes two passes to spare them. */
int canvas_pass_count(const Canvas *canvas)
{
    return canvas->yjk_with_rgb && canvas->operation == VIDEO_OP_PSET ? 2 : 1;
}

void canvas_start_pass(Canvas *canvas, VideoCommand command, int pass)
{
    bool is_dot = command.code == VIDEO_PSET;

    canvas->has_cache = false;
    command.y += canvas_page_top(canvas->page);
    command.colour = canvas->yjk_with_rgb ? canvas->colour << 4 : canvas->colour;
    if (canvas_pass_count(canvas) == 1) {
        command.code |= canvas->operation;
    } else if (pass == 0) {
        command.colour = 0x0F;
        command.code |= VIDEO_OP_AND;
    } else {
        command.colour |= YJK_IS_RGB;
        command.code |= VIDEO_OP_OR;
    }
    video_start(canvas->vm, &command);
    if (pass + 1 < canvas_pass_count(canvas))
        basic_spend(canvas->vm, is_dot ? SECOND_DOT_CYCLES : SECOND_PASS_CYCLES);
}

void canvas_command(Canvas *canvas, VideoCommand command)
{
    canvas_start_pass(canvas, command, 0);
    if (canvas_pass_count(canvas) > 1) {
        video_finish(canvas->vm);
        canvas_start_pass(canvas, command, 1);
    }
}

void canvas_plot(Canvas *canvas, Point point)
{
    canvas->has_cache = false;
    if (canvas->kind == CANVAS_BITMAP)
        canvas_command(canvas, (VideoCommand){.code = VIDEO_PSET, .x = point.x, .y = point.y});
    else if (canvas->kind == CANVAS_PATTERNS)
        set_pattern_dots(canvas, cell_offset(point.x / 8, point.y), 0x80 >> point.x % 8);
    else
        set_block(canvas, point);
}

void canvas_note_dot(const Canvas *canvas, Point point)
{
    uint16_t place = (uint16_t)point.x;
    uint8_t mask = (uint8_t)point.y;

    if (canvas->kind == CANVAS_PATTERNS) {
        place = table_address(canvas, WORK_GRPCGP, cell_offset(point.x / 8, point.y));
        mask = 0x80 >> point.x % 8;
    } else if (canvas->kind == CANVAS_BLOCKS) {
        place = block_address(canvas, point);
        mask = block_mask(point);
    }
    basic_poke_word(canvas->vm, WORK_CLOC, place);
    basic_poke(canvas->vm, WORK_CMASK, mask);
}

/* A whole byte becomes all background, which leaves its foreground free for later. */
static void fill_pattern_row(Canvas *canvas, Point start, int length)
{
    int end = start.x + length;

    for (int column = start.x / 8; column * 8 < end; column++) {
        uint16_t offset = cell_offset(column, start.y);
        uint8_t dots =
            (0xFF >> MAX(start.x - column * 8, 0)) & (0xFF << MAX(column * 8 + 8 - end, 0));

        if (dots == 0xFF) {
            video_poke(canvas->vm, table_address(canvas, WORK_GRPCGP, offset), 0);
            video_poke(canvas->vm, table_address(canvas, WORK_GRPCOL, offset), canvas->colour);
        } else {
            set_pattern_dots(canvas, offset, dots);
        }
        basic_spend(canvas->vm, dots == 0xFF ? CELL_CYCLES : EDGE_CYCLES);
    }
}

void canvas_fill_row(Canvas *canvas, Point start, int length)
{
    canvas->has_cache = false;
    if (canvas->kind == CANVAS_BITMAP) {
        bool whole_bytes =
            canvas->bits == 8 && !canvas->yjk_with_rgb && canvas->operation == VIDEO_OP_PSET;
        canvas_command(canvas, (VideoCommand){.code = whole_bytes ? VIDEO_FILL_BYTES : VIDEO_FILL,
                                              .x = start.x,
                                              .y = start.y,
                                              .width = length,
                                              .height = 1});
    } else if (canvas->kind == CANVAS_PATTERNS) {
        fill_pattern_row(canvas, start, length);
    } else {
        for (int i = 0; i < length; i++, start.x++)
            set_block(canvas, start);
        basic_spend(canvas->vm, BLOCK_CYCLES * (uint32_t)length);
    }
}

void canvas_charge_start(const Canvas *canvas)
{
    if (canvas->kind == CANVAS_BITMAP)
        video_charge_subrom(canvas->vm);
}

BasicStep canvas_run(Canvas *canvas, CanvasStep step, void *job)
{
    do {
        /* What was read before a pause would have to be read again after it, at a cost. */
        canvas->has_cache = false;
        if (canvas->kind == CANVAS_BITMAP && video_is_busy(canvas->vm)) {
            basic_check_break(canvas->vm);
            basic_spend(canvas->vm, POLL_CYCLES);
        } else if (step(canvas, job)) {
            return BASIC_DONE;
        }
    } while (!basic_should_yield(canvas->vm));
    return BASIC_AGAIN;
}
