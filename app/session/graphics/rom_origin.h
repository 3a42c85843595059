/* Where in a cartridge a byte of the video chip came from, found without any source. */
#pragma once

#include "app/session/run/run.h"
#include "emu/debug/video/video_scene.h"

enum { ROM_ORIGIN_NONE = -1 };

/* The offset in the image of the data that the debugger saw copied to `byte`, or else of the
 * operand of the instruction that made it. The image holds `value` there. */
int rom_origin_of_value(const Run *run, VideoByte byte, uint8_t value);

/* The offset of the instruction that last wrote `byte`, itself or through the firmware. */
int rom_origin_of_write(const Run *run, VideoByte byte);
