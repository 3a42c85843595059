/* Sprites in both modes: which lie on a line, what they show, and the status that they set. */
#pragma once

#include "emu/chips/video/vdp_mode.h"

enum {
    VDP_SPRITE_COUNT = 32,
    VDP_SPRITES_PER_LINE_MAX = 8,
    VDP_SPRITE_EARLY_DOTS = 32,
    VDP_SPRITE_COLOUR_ROWS = 16,
    VDP_SPRITE_COLOURS_SIZE = VDP_SPRITE_COUNT * VDP_SPRITE_COLOUR_ROWS,
};

/* The bytes of an attribute. */
enum { VDP_SPRITE_Y, VDP_SPRITE_X, VDP_SPRITE_PATTERN, VDP_SPRITE_COLOUR, VDP_SPRITE_BYTES };

/* The bits of a colour byte. The middle two exist in mode 2 only. */
enum {
    VDP_SPRITE_COLOUR_MASK = 0x0F,
    VDP_SPRITE_NO_COLLISION = 0x20, /* IC */
    VDP_SPRITE_COMBINE = 0x40,      /* CC */
    VDP_SPRITE_EARLY = 0x80,        /* EC */
};

/* How the registers set sprites up. */
typedef struct {
    const VdpState *state;
    int mode;
    int size; /* of a pattern: 8 or 16 */
    int magnify;
    int per_line;
    uint8_t terminator;
    VdpTable attributes;
    VdpTable patterns;
} VdpSprites;

/* What the sprites show on one line. */
typedef struct {
    int left, right;             /* only these dots are valid, the right one excluded */
    uint8_t dots[VDP_LINE_DOTS]; /* 0, or VDP_SPRITE_DOT_SET with a colour */
} VdpSpriteLine;

enum { VDP_SPRITE_DOT_SET = 0x10 };

VdpSprites vdp_sprites_setup(const VdpState *state);

/* These addresses are the CPU's. */
uint32_t vdp_sprites_attribute_address(const VdpSprites *sprites, int number);
uint32_t vdp_sprites_colour_address(const VdpSprites *sprites, int number, int row);

/* For each of `count` lines of the display area from `first_line`, a bit for every sprite on it,
 * those beyond the limit too. Returns the terminator's number, or VDP_SPRITE_COUNT. */
int vdp_sprites_find(const VdpSprites *sprites, int first_line, int count, uint32_t *on_line);

void vdp_sprites_compose(const VdpState *state, int line, VdpSpriteLine *result);

/* Brings S#0 and the collision's place up to `time`, within this frame. */
void vdp_sprites_update_status(VdpState *state, Ticks time);

/* Whether the byte at an index of `vram` may belong to a sprite table. */
static inline bool vdp_sprites_may_use(const VdpState *state, uint32_t index)
{
    const uint8_t *registers = state->registers;
    uint32_t address = vdp_vram_address(state, index);
    uint32_t attributes =
        registers[VDP_R_SPRITE_ATTRIBUTES_HIGH] << 8 | registers[VDP_R_SPRITE_ATTRIBUTES];
    uint32_t patterns = registers[VDP_R_SPRITE_PATTERNS];
    return ((address ^ patterns << 11) & state->vram_mask) >> 11 == 0 ||
           ((address ^ attributes << 7) & state->vram_mask) >> 10 == 0;
}
