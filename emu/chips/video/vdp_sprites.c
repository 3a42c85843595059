/* Sprites in both modes: which lie on a line, what they show, and the status that they set. */
#include "emu/chips/video/vdp_sprites.h"

#include <glib.h>
#include <string.h>

enum {
    SLICE_DOTS = 32,
    RIGHT_HALF_OFFSET = 16,
    /* What S#3 to S#6 add to a collision's place. */
    COLLISION_X_OFFSET = 12,
    COLLISION_Y_OFFSET = 7,
};

/* The part of a sprite that lies on one line. */
typedef struct {
    uint32_t dots; /* the leftmost is the top bit */
    int x;
    uint8_t colour;
} Slice;

VdpSprites vdp_sprites_setup(const VdpState *state)
{
    int mode = vdp_modes[state->mode].sprite_mode;
    return (VdpSprites){
        .state = state,
        .mode = mode,
        .size = state->registers[VDP_R_MODE1] & VDP_R1_LARGE_SPRITES ? 16 : 8,
        .magnify = state->registers[VDP_R_MODE1] & VDP_R1_MAGNIFY,
        .per_line = mode == 2 ? 8 : 4,
        .terminator = mode == 2 ? 216 : 208,
        .attributes = vdp_table(state, VDP_TABLE_SPRITE_ATTRIBUTES),
        .patterns = vdp_table(state, VDP_TABLE_SPRITE_PATTERNS),
    };
}

static uint8_t fetch(const VdpSprites *sprites, uint32_t address)
{
    return sprites->state->vram[vdp_vram_index(sprites->state, address)];
}

uint32_t vdp_sprites_attribute_address(const VdpSprites *sprites, int number)
{
    uint32_t first = sprites->mode == 2 ? VDP_SPRITE_COLOURS_SIZE : 0;
    return vdp_table_address(sprites->attributes, first + number * VDP_SPRITE_BYTES);
}

uint32_t vdp_sprites_colour_address(const VdpSprites *sprites, int number, int row)
{
    if (sprites->mode != 2)
        return vdp_sprites_attribute_address(sprites, number) + VDP_SPRITE_COLOUR;
    return vdp_table_address(sprites->attributes, number * VDP_SPRITE_COLOUR_ROWS + row);
}

static uint32_t pattern_address(const VdpSprites *sprites, int number)
{
    unsigned pattern =
        fetch(sprites, vdp_sprites_attribute_address(sprites, number) + VDP_SPRITE_PATTERN);
    return vdp_table_address(sprites->patterns,
                             (sprites->size == 16 ? pattern & ~3U : pattern) * 8);
}

/* How far below a sprite's top a line lies. A sprite starts on the line after its Y. */
static int depth_in_sprite(const VdpSprites *sprites, int line, uint8_t y)
{
    return (uint8_t)(line + sprites->state->registers[VDP_R_SCROLL_Y] - 1 - y);
}

int vdp_sprites_find(const VdpSprites *sprites, int first_line, int count, uint32_t *on_line)
{
    int height = sprites->size << sprites->magnify;
    uint32_t attributes = vdp_sprites_attribute_address(sprites, 0);
    memset(on_line, 0, count * sizeof *on_line);
    for (int number = 0; number < VDP_SPRITE_COUNT; number++) {
        uint8_t y = fetch(sprites, attributes + number * VDP_SPRITE_BYTES);
        if (y == sprites->terminator)
            return number;
        for (int top = -depth_in_sprite(sprites, first_line, y); top < count; top += 256) {
            for (int line = MAX(top, 0), end = MIN(top + height, count); line < end; line++)
                on_line[line] |= 1U << number;
        }
    }
    return VDP_SPRITE_COUNT;
}

/* Doubles each of the upper 16 bits. */
static uint32_t magnify_dots(uint32_t dots)
{
    dots = (dots | dots >> 8) & 0xFF00FF00;
    dots = (dots | dots >> 4) & 0xF0F0F0F0;
    dots = (dots | dots >> 2) & 0xCCCCCCCC;
    dots = (dots | dots >> 1) & 0xAAAAAAAA;
    return dots | dots >> 1;
}

/* A sprite's attributes, read once for all the lines that it shares with the same others. */
typedef struct {
    int number;
    uint8_t y, x;
    uint32_t pattern;
} Member;

/* The sprites of `on_line` that the chip has time for, front first. Returns how many. */
static int gather(const VdpSprites *sprites, uint32_t on_line, Member *members)
{
    int count = 0;
    for (; on_line != 0 && count < sprites->per_line; on_line &= on_line - 1) {
        int number = __builtin_ctz(on_line);
        uint32_t attribute = vdp_sprites_attribute_address(sprites, number);
        members[count++] =
            (Member){number, fetch(sprites, attribute + VDP_SPRITE_Y),
                     fetch(sprites, attribute + VDP_SPRITE_X), pattern_address(sprites, number)};
    }
    return count;
}

static inline int row_on_line(const VdpSprites *sprites, const Member *member, int line)
{
    return depth_in_sprite(sprites, line, member->y) >> sprites->magnify;
}

static inline uint32_t dots_of_row(const VdpSprites *sprites, const Member *member, int row)
{
    uint32_t dots = (uint32_t)fetch(sprites, member->pattern + row) << 24;
    if (sprites->size == 16)
        dots |= fetch(sprites, member->pattern + row + RIGHT_HALF_OFFSET) << 16;
    return sprites->magnify ? magnify_dots(dots) : dots;
}

static inline uint8_t colour_of_row(const VdpSprites *sprites, const Member *member, int row)
{
    uint8_t colour = fetch(sprites, vdp_sprites_colour_address(sprites, member->number, row));
    return sprites->mode == 2 ? colour : colour & (VDP_SPRITE_EARLY | VDP_SPRITE_COLOUR_MASK);
}

static inline int left_edge(const Member *member, uint8_t colour)
{
    return member->x - (colour & VDP_SPRITE_EARLY ? VDP_SPRITE_EARLY_DOTS : 0);
}

static void slice_line(const VdpSprites *sprites, int line, const Member *members, int count,
                       Slice *slices)
{
    for (int i = 0; i < count; i++) {
        int row = row_on_line(sprites, &members[i], line);
        uint8_t colour = colour_of_row(sprites, &members[i], row);
        slices[i] =
            (Slice){dots_of_row(sprites, &members[i], row), left_edge(&members[i], colour), colour};
    }
}

static bool covers(const Slice *slice, int x)
{
    unsigned offset = x - slice->x;
    return offset < SLICE_DOTS && (slice->dots << offset) >> (SLICE_DOTS - 1);
}

/* Paints `slice`, mixing in the CC sprites that follow it up to `end`. */
static void paint_slice(const Slice *slice, const Slice *end, VdpSpriteLine *result)
{
    int x = slice->x;
    for (uint32_t dots = slice->dots; dots != 0 && x < VDP_LINE_DOTS; dots <<= 1, x++) {
        if (x < 0 || !(dots >> (SLICE_DOTS - 1)))
            continue;
        uint8_t colour = slice->colour;
        for (const Slice *next = slice + 1; next < end && next->colour & VDP_SPRITE_COMBINE;
             next++) {
            if (covers(next, x))
                colour |= next->colour;
        }
        result->dots[x] = VDP_SPRITE_DOT_SET | (colour & VDP_SPRITE_COLOUR_MASK);
        result->left = MIN(result->left, x);
        result->right = MAX(result->right, x + 1);
    }
}

static bool sprites_active(const VdpState *state)
{
    return state->display_enabled && state->sprites_enabled && vdp_modes[state->mode].sprite_mode;
}

void vdp_sprites_compose(const VdpState *state, int line, VdpSpriteLine *result)
{
    result->left = VDP_LINE_DOTS;
    result->right = 0;
    VdpSprites sprites = vdp_sprites_setup(state);
    uint32_t on_line = 0;
    if (sprites_active(state) && (state->in_display_area || line == 0))
        vdp_sprites_find(&sprites, line, 1, &on_line);
    if (on_line == 0)
        return;

    Member members[VDP_SPRITES_PER_LINE_MAX];
    Slice slices[VDP_SPRITES_PER_LINE_MAX];
    int count = gather(&sprites, on_line, members);
    slice_line(&sprites, line, members, count, slices);
    /* A CC sprite shows only behind one without that bit. */
    int first = 0;
    while (first < count && slices[first].colour & VDP_SPRITE_COMBINE)
        first++;
    memset(result->dots, 0, sizeof result->dots);
    for (int i = count - 1; i >= first; i--) {
        if (slices[i].colour & VDP_SPRITE_COLOUR_MASK || !vdp_zero_is_transparent(state))
            paint_slice(&slices[i], slices + count, result);
    }
}

static bool can_collide(const VdpState *state, const Slice *slice)
{
    if (slice->colour & (VDP_SPRITE_COMBINE | VDP_SPRITE_NO_COLLISION))
        return false;
    return slice->colour & VDP_SPRITE_COLOUR_MASK || vdp_is_tms(state) ||
           !vdp_zero_is_transparent(state);
}

/* The leftmost dot on the screen that two slices share; VDP_LINE_DOTS or more if there is none. */
static int first_shared_dot(const Slice *one, const Slice *other)
{
    int x = MAX(MAX(one->x, other->x), 0);
    if (x - one->x >= SLICE_DOTS || x - other->x >= SLICE_DOTS)
        return VDP_LINE_DOTS;
    uint32_t shared = (one->dots << (x - one->x)) & (other->dots << (x - other->x));
    return shared != 0 ? x + __builtin_clz(shared) : VDP_LINE_DOTS;
}

static void check_collision(VdpState *state, const VdpSprites *sprites, int line,
                            const Member *members, int count)
{
    Slice slices[VDP_SPRITES_PER_LINE_MAX];
    slice_line(sprites, line, members, count, slices);
    int x = VDP_LINE_DOTS;
    for (int i = 1; i < count; i++) {
        for (int j = 0; j < i; j++) {
            int shared = first_shared_dot(&slices[i], &slices[j]);
            if (shared < x && can_collide(state, &slices[i]) && can_collide(state, &slices[j]))
                x = shared;
        }
    }
    if (x < VDP_LINE_DOTS) {
        state->sprite_status |= VDP_S0_COLLISION;
        state->collision_x = x + COLLISION_X_OFFSET;
        state->collision_y = line + COLLISION_Y_OFFSET;
    }
}

static void set_sprite_number(VdpState *state, int number)
{
    state->sprite_status = (state->sprite_status & ~VDP_S0_SPRITE_NUMBER) | number;
}

static void check_overflow(VdpState *state, const VdpSprites *sprites, uint32_t on_line)
{
    for (int i = 0; i < sprites->per_line; i++)
        on_line &= on_line - 1;
    if (on_line != 0) {
        state->sprite_status |= VDP_S0_OVERFLOW;
        set_sprite_number(state, __builtin_ctz(on_line));
    }
}

/* As gather(), but only those that are near enough to another to touch it. */
static int gather_neighbours(const VdpSprites *sprites, uint32_t on_line, Member *near)
{
    Member members[VDP_SPRITES_PER_LINE_MAX];
    int edges[VDP_SPRITES_PER_LINE_MAX];
    int count = gather(sprites, on_line, members);
    /* In mode 2 the EC bit may differ from row to row, so allow for it everywhere. */
    bool shifts = sprites->mode == 2;
    int reach = (sprites->size << sprites->magnify) + (shifts ? VDP_SPRITE_EARLY_DOTS : 0);
    unsigned chosen = 0;
    for (int i = 0; i < count; i++) {
        edges[i] = left_edge(&members[i], shifts ? 0 : colour_of_row(sprites, &members[i], 0));
        for (int j = 0; j < i; j++)
            if (ABS(edges[i] - edges[j]) < reach)
                chosen |= 1U << i | 1U << j;
    }
    int near_count = 0;
    for (; chosen != 0; chosen &= chosen - 1)
        near[near_count++] = members[__builtin_ctz(chosen)];
    return near_count;
}

static void check_lines(VdpState *state, int first_line, int count)
{
    VdpSprites sprites = vdp_sprites_setup(state);
    uint32_t on_line[VDP_LINES_50HZ];
    int end = vdp_sprites_find(&sprites, first_line, count, on_line);
    uint32_t group = 0;
    Member near[VDP_SPRITES_PER_LINE_MAX];
    int near_count = 0;
    for (int i = 0; i < count; i++) {
        if ((on_line[i] & (on_line[i] - 1)) == 0)
            continue;
        if (on_line[i] != group) {
            group = on_line[i];
            near_count = state->sprite_status & VDP_S0_COLLISION
                             ? 0
                             : gather_neighbours(&sprites, group, near);
            if (!(state->sprite_status & (VDP_S0_FRAME | VDP_S0_OVERFLOW)))
                check_overflow(state, &sprites, group);
        }
        if (near_count > 0 && !(state->sprite_status & VDP_S0_COLLISION))
            check_collision(state, &sprites, first_line + i, near, near_count);
    }
    if (!(state->sprite_status & VDP_S0_OVERFLOW))
        set_sprite_number(state, MIN(end, VDP_SPRITE_COUNT - 1));
}

/* A line's sprites are fetched during the one before, so they count from the line's start. */
void vdp_sprites_update_status(VdpState *state, Ticks time)
{
    if (time < state->next_sprite)
        return;
    int first = (int)(state->next_sprite - state->frame_start) / VDP_LINE_TICKS - state->first_line;
    int count = (int)(time - state->next_sprite) / VDP_LINE_TICKS + 1;
    state->next_sprite += (Ticks)count * VDP_LINE_TICKS;
    if (!sprites_active(state))
        return;
    if (state->in_display_area)
        check_lines(state, first, count);
    else if (first <= 0 && first + count > 0)
        check_lines(state, 0, 1);
}
