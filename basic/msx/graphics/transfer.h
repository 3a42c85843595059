/* Moving a picture, a byte at a time, between any two of the screen, an array and a file. Outside
 * the screen a picture is its width, its height and its dots, packed with no gaps between rows. */
#pragma once

#include "basic/msx/graphics/canvas.h"

typedef enum { PLACE_SCREEN, PLACE_ARRAY, PLACE_FILE } PlaceKind;

typedef struct {
    PlaceKind kind;
    BasicRange bytes; /* what is left of an array, or a file's name */
} Place;

/* Plain data. Set `from`, `to` and, if either is the screen, `command`, and leave the rest zero. */
typedef struct {
    Place from, to;
    VideoCommand command; /* towards the screen, its size comes from the picture */

    uint8_t stage;
    uint8_t header_bytes;
    bool has_byte;
    int byte;
    uint32_t dots_done;
} Transfer;

/* The bytes that an array needs for that picture: one too many if the dots fill their last. */
uint32_t transfer_room(const Canvas *canvas, const VideoCommand *command);

/* Call until it returns BASIC_DONE. */
BasicStep transfer_run(Canvas *canvas, Transfer *transfer);
