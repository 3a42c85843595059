/* The names of the VDP's registers and of their bits. */
#pragma once

enum {
    VDP_R_MODE0 = 0,
    VDP_R_MODE1 = 1,
    VDP_R_NAMES = 2,
    VDP_R_COLOURS = 3,
    VDP_R_PATTERNS = 4,
    VDP_R_SPRITE_ATTRIBUTES = 5,
    VDP_R_SPRITE_PATTERNS = 6,
    VDP_R_TEXT_COLOUR = 7, /* the low nibble is the backdrop */
    VDP_R_MODE2 = 8,
    VDP_R_MODE3 = 9,
    VDP_R_COLOURS_HIGH = 10,
    VDP_R_SPRITE_ATTRIBUTES_HIGH = 11,
    VDP_R_BLINK_COLOUR = 12,
    VDP_R_BLINK_PERIOD = 13,
    VDP_R_VRAM_BANK = 14,
    VDP_R_STATUS = 15,
    VDP_R_PALETTE = 16,
    VDP_R_INDIRECT = 17,
    VDP_R_ADJUST = 18,
    VDP_R_INTERRUPT_LINE = 19,
    VDP_R_SCROLL_Y = 23,
    VDP_R_BURST_2 = 21,
    VDP_R_BURST_3 = 22,
    VDP_R_MODE4 = 25,
    VDP_R_SCROLL_CELLS = 26,
    VDP_R_SCROLL_DOTS = 27,
    VDP_R_SX = 32, /* this and the next five are pairs, low byte first */
    VDP_R_SY = 34,
    VDP_R_DX = 36,
    VDP_R_DY = 38,
    VDP_R_NX = 40,
    VDP_R_NY = 42,
    VDP_R_COLOUR = 44,
    VDP_R_ARGUMENT = 45,
    VDP_R_COMMAND = 46,
};

enum {
    VDP_R0_M3 = 0x02,
    VDP_R0_M4 = 0x04,
    VDP_R0_M5 = 0x08,
    VDP_R0_LINE_INTERRUPT = 0x10, /* IE1 */

    VDP_R1_MAGNIFY = 0x01,
    VDP_R1_LARGE_SPRITES = 0x02,
    VDP_R1_BLINK_BY_LINES = 0x04, /* undocumented */
    VDP_R1_M2 = 0x08,
    VDP_R1_M1 = 0x10,
    VDP_R1_FRAME_INTERRUPT = 0x20, /* IE0 */
    VDP_R1_DISPLAY = 0x40,
    VDP_R1_16K = 0x80,

    VDP_R8_NO_SPRITES = 0x02, /* SPD */
    VDP_R8_64K_CHIPS = 0x08,  /* VR */
    VDP_R8_SOLID_ZERO = 0x20, /* TP */

    VDP_R9_50HZ = 0x02,
    VDP_R9_ALTERNATE_PAGES = 0x04, /* EO */
    VDP_R9_INTERLACE = 0x08,
    VDP_R9_212_LINES = 0x80,

    VDP_R17_NO_INCREMENT = 0x80,

    VDP_R25_TWO_PAGES = 0x01, /* SP2 */
    VDP_R25_MASK_LEFT = 0x02,
    VDP_R25_YJK = 0x08,
    VDP_R25_YAE = 0x10,
    VDP_R25_COMMANDS_ANYWHERE = 0x40,

    VDP_R26_SECOND_PAGE = 0x20,

    VDP_R45_ALONG_Y = 0x01,        /* MAJ */
    VDP_R45_FIND_DIFFERENT = 0x02, /* EQ */
    VDP_R45_LEFTWARDS = 0x04,
    VDP_R45_UPWARDS = 0x08,
    VDP_R45_SOURCE_EXPANSION = 0x10,
    VDP_R45_DESTINATION_EXPANSION = 0x20,
    VDP_R45_CPU_EXPANSION = 0x40,
};

enum {
    VDP_S_SPRITES = 0,
    VDP_S_LINE = 1,
    VDP_S_FLAGS = 2,
    VDP_S_COLLISION_X = 3,
    VDP_S_COLLISION_X_HIGH = 4,
    VDP_S_COLLISION_Y = 5,
    VDP_S_COLLISION_Y_HIGH = 6,
    VDP_S_COLOUR = 7,
    VDP_S_FOUND_X = 8,
    VDP_S_FOUND_X_HIGH = 9,
};

enum {
    VDP_S0_SPRITE_NUMBER = 0x1F,
    VDP_S0_COLLISION = 0x20,
    VDP_S0_OVERFLOW = 0x40,
    VDP_S0_FRAME = 0x80,

    VDP_S1_LINE = 0x01,
    VDP_S1_V9958 = 0x04,

    VDP_S2_BUSY = 0x01, /* CE */
    VDP_S2_ODD_FIELD = 0x02,
    VDP_S2_ALWAYS_SET = 0x0C,
    VDP_S2_FOUND = 0x10, /* BD */
    VDP_S2_HORIZONTAL_RETRACE = 0x20,
    VDP_S2_VERTICAL_RETRACE = 0x40,
    VDP_S2_TRANSFER_READY = 0x80,
};

/* The high nibble of R#46. */
typedef enum {
    VDP_STOP = 0,
    VDP_POINT = 4,
    VDP_PSET,
    VDP_SRCH,
    VDP_LINE,
    VDP_LMMV,
    VDP_LMMM,
    VDP_LMCM,
    VDP_LMMC,
    VDP_HMMV,
    VDP_HMMM,
    VDP_YMMM,
    VDP_HMMC,
    VDP_COMMAND_COUNT,
} VdpCommandCode;
