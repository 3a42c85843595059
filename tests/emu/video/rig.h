/* A video chip with nothing around it, driven through its ports. */
#pragma once

#include "emu/chips/video/vdp.h"
#include "emu/debug/video/video_edit.h"

typedef struct {
    Vdp vdp;
    Ticks now;
} Rig;

/* In BASIC's SCREEN 0 to 8, with the tables where BASIC has them, 192 lines at 60 Hz and no
 * sprites. Release it with g_free(). */
Rig *rig_new(VdpModel model, int screen);

/* Each access is followed by a pause long enough for any chip. */
void rig_set(Rig *rig, unsigned number, uint8_t value);
uint8_t rig_status(Rig *rig, unsigned number);
void rig_address(Rig *rig, uint32_t address, bool for_writing);

void rig_wait(Rig *rig, Ticks ticks);
/* To a tick of a line of the next frame's display area. */
void rig_wait_for_line(Rig *rig, int line, int tick);

/* Straight into VRAM, as the CPU addresses it; `hex` is like "3C 7E FF". */
void rig_load(Rig *rig, uint32_t address, const char *hex);
void rig_fill(Rig *rig, uint32_t address, uint8_t value, int count);
/* In the form that rig_load() takes. */
char *rig_dump(const Rig *rig, uint32_t address, int count);

#define assert_vram(rig, address, hex)                                                             \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autofree char *found = rig_dump(rig, address, (int)(strlen(hex) + 1) / 3);               \
        g_assert_cmpstr(found, ==, hex);                                                           \
    }                                                                                              \
    G_STMT_END

/* `overrides` may be NULL. */
VideoScene *rig_scene(Rig *rig, const VideoOverrides *overrides);
void rig_apply(Rig *rig, const VideoEdit *edit);
