/* The screen as something to draw on, whatever its mode. A canvas is made afresh from the work area
 * each time an action runs, so it is never part of a snapshot. */
#pragma once

#include "basic/msx/graphics/addresses.h"
#include "basic/msx/graphics/ports.h"

typedef enum {
    CANVAS_TEXT,
    CANVAS_PATTERNS, /* SCREEN 2 and 4: two colours in each run of eight dots */
    CANVAS_BLOCKS,   /* SCREEN 3: 64 by 48 blocks */
    CANVAS_BITMAP,
} CanvasKind;

enum { CANVAS_CACHE_SIZE = 8 };

typedef struct {
    int16_t x, y;
} Point;

typedef struct {
    BasicVm *vm;
    CanvasKind kind;
    int mode;          /* SCRMOD, which is 8 for SCREEN 10 to 12 */
    bool yjk_with_rgb; /* SCREEN 10 */
    int width, height; /* in dots of its own: see canvas_clip() */
    int bits;          /* for each dot of a bitmap */
    int page;          /* the active one */
    uint8_t colour, operation;
    uint32_t block_cycles; /* what each block that is drawn in SCREEN 3 costs on top */

    uint32_t cached_address;
    bool has_cache;
    uint8_t cache[CANVAS_CACHE_SIZE];
} Canvas;

/* It draws with the colour and logical operation of the last statement that set them. */
Canvas canvas_get(BasicVm *vm);
/* Likewise, but fails in a text mode. */
Canvas canvas_require(BasicVm *vm);

int canvas_page_count(const Canvas *canvas);
/* Where a page starts, in the lines that commands count. */
int canvas_page_top(int page);
/* A 16-bit address in the active page. */
uint32_t canvas_address(const Canvas *canvas, uint16_t address);

/* Checks a colour number and gives what the work area stores for it. */
uint8_t canvas_attribute(const Canvas *canvas, int colour);
/* Makes that the colour of this canvas and of later ones. */
void canvas_set_colour(Canvas *canvas, int colour);
/* What canvas_point() gives for a dot drawn with that attribute. */
uint8_t canvas_dot_colour(const Canvas *canvas, uint8_t attribute);

/* Pulls a point onto the screen and into the canvas's own dots, as the functions below want it.
 * Returns whether it was on the screen already. */
bool canvas_clip(const Canvas *canvas, Point *point);

uint8_t canvas_point(Canvas *canvas, Point point);
void canvas_plot(Canvas *canvas, Point point);
/* Makes it the BIOS's current dot, from which machine code may go on. */
void canvas_note_dot(const Canvas *canvas, Point point);
/* From `start` rightwards. */
void canvas_fill_row(Canvas *canvas, Point start, int length);
/* Starts a drawing command on a bitmap, filling in its page, colour and operation. */
void canvas_command(Canvas *canvas, VideoCommand command);
/* The same in parts, for a command too long to wait for. The VDP must be idle before each. */
int canvas_pass_count(const Canvas *canvas);
void canvas_start_pass(Canvas *canvas, VideoCommand command, int pass);

/* Charges what it costs to start a statement on this kind of screen. */
void canvas_charge_start(const Canvas *canvas);

/* One piece of a long job. It charges its own time, and returns true if it was the last. */
typedef bool (*CanvasStep)(Canvas *canvas, void *job);

/* Takes steps, each once the VDP is free, until the job is done or an interrupt is due. */
BasicStep canvas_run(Canvas *canvas, CanvasStep step, void *job);
