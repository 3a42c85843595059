/* The picture behind the sprites, a row at a time, in every mode. */
#include "emu/chips/video/vdp_background.h"

#include <glib.h>
#include <string.h>

#include "emu/chips/video/vdp_colour.h"

enum {
    TEXT_CELL_DOTS = 6,
    THIRD_BYTES = 0x800,
    INVALID_MODE_COLOUR = 15,
    STRIPES_MARGIN_DOTS = 8,
    STRIPES_PATTERN = 0xF0,
};

/* The palette with colour 0 resolved. */
typedef struct {
    const VdpState *state;
    uint32_t inks[VDP_PALETTE_SIZE];
    uint32_t odd_zero; /* colour 0 on the odd pixels of GRAPHIC 5 */
} Painter;

void vdp_background_border(const VdpState *state, uint32_t colours[2])
{
    uint8_t backdrop = state->registers[VDP_R_TEXT_COLOUR];
    if (state->mode == VDP_MODE_GRAPHIC5) {
        colours[0] = state->colours[backdrop >> 2 & 3];
        colours[1] = state->colours[backdrop & 3];
    } else if (state->mode == VDP_MODE_GRAPHIC7 && !vdp_is_yjk(state)) {
        colours[0] = colours[1] = vdp_colour_from_byte(backdrop);
    } else {
        colours[0] = colours[1] = state->colours[backdrop & 0x0F];
    }
}

static void painter_init(Painter *painter, const VdpState *state)
{
    painter->state = state;
    memcpy(painter->inks, state->colours, sizeof painter->inks);
    painter->odd_zero = painter->inks[0];
    if (vdp_zero_is_transparent(state)) {
        uint32_t border[2];
        vdp_background_border(state, border);
        painter->inks[0] = border[0];
        painter->odd_zero = border[1];
    }
}

static inline void put_dot(uint32_t *pixels, int dot, uint32_t colour)
{
    pixels[2 * dot] = pixels[2 * dot + 1] = colour;
}

/* `colours` holds the foreground in its high nibble. */
static inline void put_pattern(const Painter *painter, uint32_t *pixels, int dots, uint8_t pattern,
                               uint8_t colours)
{
    /* Two equal pixels, stored at once. */
    const uint64_t pairs[2] = {painter->inks[colours & 0x0F] * UINT64_C(0x100000001),
                               painter->inks[colours >> 4] * UINT64_C(0x100000001)};
#pragma GCC unroll 8
    for (int dot = 0; dot < dots; dot++)
        memcpy(pixels + 2 * dot, &pairs[pattern >> (7 - dot) & 1], sizeof pairs[0]);
}

/* R#23 scrolls text only within its rows. */
static void draw_text1(const Painter *painter, unsigned line, int left, int right, uint32_t *pixels)
{
    const VdpState *state = painter->state;
    VdpTable names = vdp_table(state, VDP_TABLE_NAMES);
    VdpTable patterns = vdp_table(state, VDP_TABLE_PATTERNS);
    unsigned row = line / 64 * THIRD_BYTES + (line + state->registers[VDP_R_SCROLL_Y]) % 8;
    int width = 2 * TEXT_CELL_DOTS;
    for (int column = left / width; column * width < right; column++) {
        unsigned index = VDP_TEXT1_FIRST_NAME + line / 8 * 40 + column;
        unsigned name = state->vram[vdp_table_address(names, index)];
        put_pattern(painter, pixels + column * width, TEXT_CELL_DOTS,
                    state->vram[vdp_table_address(patterns, row + name * 8)],
                    state->registers[VDP_R_TEXT_COLOUR]);
    }
}

static void draw_text2(const Painter *painter, unsigned line, int left, int right, uint32_t *pixels)
{
    const VdpState *state = painter->state;
    VdpTable names = vdp_table(state, VDP_TABLE_NAMES);
    VdpTable patterns = vdp_table(state, VDP_TABLE_PATTERNS);
    VdpTable blinks = vdp_table(state, VDP_TABLE_COLOURS);
    unsigned row = (line + state->registers[VDP_R_SCROLL_Y]) % 8;
    uint8_t plain = state->registers[VDP_R_TEXT_COLOUR];
    uint8_t blink = state->registers[VDP_R_BLINK_COLOUR];
    /* A foreground of 0 lets the cell's own background through. */
    const uint32_t inks[2][2] = {
        {painter->inks[plain & 0x0F], painter->inks[plain >> 4]},
        {state->colours[blink & 0x0F], state->colours[blink >> 4 ? blink >> 4 : blink & 0x0F]},
    };
    for (int column = left / TEXT_CELL_DOTS; column * TEXT_CELL_DOTS < right; column++) {
        unsigned index = line / 8 * 80 + column;
        unsigned name = state->vram[vdp_table_address(names, index)];
        uint8_t pattern = state->vram[vdp_table_address(patterns, row + name * 8)];
        bool blinking = state->blink.on &&
                        state->vram[vdp_table_address(blinks, index / 8)] & 0x80 >> index % 8;
        for (int dot = 0; dot < TEXT_CELL_DOTS; dot++)
            pixels[column * TEXT_CELL_DOTS + dot] = inks[blinking][pattern >> (7 - dot) & 1];
    }
}

static void draw_stripes(const Painter *painter, uint32_t *pixels)
{
    uint8_t colours = painter->state->registers[VDP_R_TEXT_COLOUR];
    for (int dot = 0; dot < VDP_LINE_DOTS; dot++)
        put_dot(pixels, dot, painter->inks[colours & 0x0F]);
    for (int dot = STRIPES_MARGIN_DOTS; dot < STRIPES_MARGIN_DOTS + VDP_TEXT_DOTS;
         dot += TEXT_CELL_DOTS)
        put_pattern(painter, pixels + 2 * dot, TEXT_CELL_DOTS, STRIPES_PATTERN, colours);
}

/* Whether a cell, with R#26 added, comes from the page that R#2 names or from the one before. */
static bool on_odd_page(const VdpState *state, unsigned cell)
{
    return !(state->registers[VDP_R_MODE4] & VDP_R25_TWO_PAGES) || cell & VDP_R26_SECOND_PAGE;
}

static void draw_tiles(const Painter *painter, unsigned y, int first, int end, uint32_t *pixels)
{
    const VdpState *state = painter->state;
    const uint8_t *vram = state->vram;
    VdpTable names = vdp_table(state, VDP_TABLE_NAMES);
    VdpTable patterns = vdp_table(state, VDP_TABLE_PATTERNS);
    VdpTable colours = vdp_table(state, VDP_TABLE_COLOURS);
    bool blocks = state->mode == VDP_MODE_MULTICOLOUR || state->mode == VDP_MODE_MULTICOLOUR_THIRDS;
    bool grouped = state->mode == VDP_MODE_GRAPHIC1;
    unsigned row = y / 64 * THIRD_BYTES + (blocks ? y / 4 : y) % 8;
    for (int cell = first; cell < end; cell++) {
        unsigned scrolled = cell + state->registers[VDP_R_SCROLL_CELLS];
        uint32_t address = vdp_table_address(names, y / 8 * 32 + scrolled % VDP_LINE_CELLS);
        unsigned name = vram[on_odd_page(state, scrolled) ? address : address & ~0x8000U];
        uint8_t pattern = vram[vdp_table_address(patterns, row + name * 8)];
        uint8_t colour = vram[vdp_table_address(colours, grouped ? name / 8 : row + name * 8)];
        put_pattern(painter, pixels + cell * VDP_CELL_PIXELS, 8, blocks ? 0xF0 : pattern,
                    blocks ? pattern : colour);
    }
}

/* Each of these draws one cell: four bytes, and in planar modes four more from the second plane. */
typedef void (*CellDrawer)(const Painter *painter, const uint8_t *bytes, uint32_t *pixels);

static void draw_graphic4(const Painter *painter, const uint8_t *bytes, uint32_t *pixels)
{
    for (int i = 0; i < 4; i++) {
        put_dot(pixels, 2 * i, painter->inks[bytes[i] >> 4]);
        put_dot(pixels, 2 * i + 1, painter->inks[bytes[i] & 0x0F]);
    }
}

static void draw_graphic5(const Painter *painter, const uint8_t *bytes, uint32_t *pixels)
{
    const uint32_t odd_inks[] = {painter->odd_zero, painter->inks[1], painter->inks[2],
                                 painter->inks[3]};
    for (int i = 0; i < 4; i++, pixels += 4) {
        pixels[0] = painter->inks[bytes[i] >> 6];
        pixels[1] = odd_inks[bytes[i] >> 4 & 3];
        pixels[2] = painter->inks[bytes[i] >> 2 & 3];
        pixels[3] = odd_inks[bytes[i] & 3];
    }
}

static uint8_t planar_byte(const uint8_t *bytes, int number)
{
    return bytes[number / 2 + number % 2 * VDP_PLANE_SIZE];
}

static void draw_graphic6(const Painter *painter, const uint8_t *bytes, uint32_t *pixels)
{
    for (int i = 0; i < 8; i++) {
        pixels[2 * i] = painter->inks[planar_byte(bytes, i) >> 4];
        pixels[2 * i + 1] = painter->inks[planar_byte(bytes, i) & 0x0F];
    }
}

static void draw_graphic7(G_GNUC_UNUSED const Painter *painter, const uint8_t *bytes,
                          uint32_t *pixels)
{
    for (int i = 0; i < 8; i++)
        put_dot(pixels, i, vdp_colour_from_byte(planar_byte(bytes, i)));
}

static void draw_yjk(const Painter *painter, const uint8_t *bytes, uint32_t *pixels)
{
    bool with_palette = painter->state->registers[VDP_R_MODE4] & VDP_R25_YAE;
    for (int group = 0; group < 8; group += VDP_YJK_GROUP) {
        int k = vdp_colour_chroma(planar_byte(bytes, group), planar_byte(bytes, group + 1));
        int j = vdp_colour_chroma(planar_byte(bytes, group + 2), planar_byte(bytes, group + 3));
        for (int i = group; i < group + VDP_YJK_GROUP; i++) {
            uint8_t byte = planar_byte(bytes, i);
            put_dot(pixels, i,
                    with_palette && byte & VDP_YAE_PALETTE_DOT
                        ? painter->inks[byte >> 4]
                        : vdp_colour_from_yjk(byte >> 3, j, k));
        }
    }
}

static void draw_invalid(const Painter *painter, G_GNUC_UNUSED const uint8_t *bytes,
                         uint32_t *pixels)
{
    for (int i = 0; i < VDP_CELL_PIXELS; i++)
        pixels[i] = painter->inks[INVALID_MODE_COLOUR];
}

static CellDrawer choose_cell_drawer(const VdpState *state)
{
    static const CellDrawer DRAWERS[VDP_MODE_COUNT] = {
        [VDP_MODE_GRAPHIC4] = draw_graphic4,
        [VDP_MODE_GRAPHIC5] = draw_graphic5,
        [VDP_MODE_GRAPHIC6] = draw_graphic6,
        [VDP_MODE_GRAPHIC7] = draw_graphic7,
    };
    if (!vdp_modes[state->mode].bitmap)
        return draw_invalid;
    if (vdp_is_yjk(state))
        return state->planar ? draw_yjk : draw_invalid;
    return DRAWERS[state->mode];
}

static const uint8_t *cell_bytes(const VdpState *state, unsigned row, unsigned cell)
{
    return state->vram + row * VDP_BITMAP_ROW_BYTES + cell % VDP_LINE_CELLS * 4;
}

static void draw_bitmap(const Painter *painter, int line, int first, int end, uint32_t *pixels)
{
    const VdpState *state = painter->state;
    CellDrawer draw = choose_cell_drawer(state);
    unsigned y = line + state->registers[VDP_R_SCROLL_Y];
    const unsigned rows[2] = {vdp_bitmap_row(state, y, false),
                              vdp_bitmap_row(state, y, vdp_shows_odd_page(state, line))};
    for (int cell = first; cell < end; cell++) {
        unsigned scrolled = cell + state->registers[VDP_R_SCROLL_CELLS];
        draw(painter, cell_bytes(state, rows[on_odd_page(state, scrolled)], scrolled),
             pixels + cell * VDP_CELL_PIXELS);
    }
}

void vdp_background_line(const VdpState *state, int line, int left, int right,
                         uint32_t pixels[VDP_LINE_PIXELS])
{
    Painter painter;
    painter_init(&painter, state);
    uint8_t y = line + state->registers[VDP_R_SCROLL_Y];
    uint8_t text_line = line - 8 * state->rows_missed;
    int first = left / VDP_CELL_PIXELS;
    int end = (right + VDP_CELL_PIXELS - 1) / VDP_CELL_PIXELS;
    bool invalid = state->mode == VDP_MODE_INVALID || state->mode == VDP_MODE_INVALID_TEXT;
    if (vdp_modes[state->mode].bitmap || invalid)
        draw_bitmap(&painter, line, first, end, pixels);
    else if (state->mode == VDP_MODE_TEXT2)
        draw_text2(&painter, text_line, left, right, pixels);
    else if (vdp_modes[state->mode].text)
        draw_text1(&painter, text_line, left, right, pixels);
    else if (state->mode == VDP_MODE_STRIPES)
        draw_stripes(&painter, pixels);
    else
        draw_tiles(&painter, y, first, end, pixels);
}
