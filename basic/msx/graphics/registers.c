/* The statements that reach the VDP directly: VPEEK, VPOKE, VDP and BASE. */
#include "basic/msx/graphics/statements.h"

enum { MSX1_VRAM_SIZE = 0x4000, STATUS_INDEX = 8, LAST_STATUS = 9 };
enum { TABLE_NAMES, TABLE_COLOURS, TABLE_PATTERNS, TABLE_ATTRIBUTES, TABLE_SPRITES, TABLES };
enum { MOVABLE_MODES = 4, SCREEN_4_ATTRIBUTES = 0x1E00 };

static uint32_t vram_address(BasicVm *vm)
{
    uint16_t address = (uint16_t)basic_integer(vm, 0);

    if (!video_is_msx2(vm)) {
        basic_require(vm, address < MSX1_VRAM_SIZE);
        return address;
    }

    Canvas canvas = canvas_get(vm);
    video_charge_subrom(vm);
    return canvas_address(&canvas, address);
}

BasicStep graphics_vpeek(BasicVm *vm)
{
    return basic_return_integer(vm, video_peek(vm, vram_address(vm)));
}

BasicStep graphics_vpoke(BasicVm *vm)
{
    video_poke(vm, vram_address(vm), (uint8_t)basic_integer(vm, 1));
    return BASIC_DONE;
}

/* VDP(8) was the status register before there was a register 8, so later ones are one off. */
static int register_number(BasicVm *vm, int index, bool writing)
{
    int version = basic_profile(vm)->version;
    int number = index > STATUS_INDEX ? index - 1 : index;

    basic_require(vm, index >= 0 && index != STATUS_INDEX);
    basic_require(vm, index < STATUS_INDEX ||
                          (version >= MSX_BASIC_2 && number <= VIDEO_R_SCROLL_Y) ||
                          (version >= MSX_BASIC_2_PLUS && number >= VIDEO_R_MODE_4 &&
                           number <= VIDEO_R_SCROLL_X_DOTS) ||
                          (version >= MSX_BASIC_2 && writing && number >= VIDEO_R_FIRST_COMMAND &&
                           number <= VIDEO_R_LAST));
    return number;
}

BasicStep graphics_read_register(BasicVm *vm)
{
    int index = basic_integer(vm, 0);

    if (video_is_msx2(vm))
        video_charge_subrom(vm);
    if (index == STATUS_INDEX)
        return basic_return_integer(vm, basic_peek(vm, WORK_STATFL));
    if (index < 0 && index >= -LAST_STATUS && video_is_msx2(vm))
        return basic_return_integer(vm, video_status(vm, -index));
    return basic_return_integer(vm, video_register(vm, register_number(vm, index, false)));
}

BasicStep graphics_set_register(BasicVm *vm)
{
    if (video_is_msx2(vm))
        video_charge_subrom(vm);
    video_set_register(vm, register_number(vm, basic_integer(vm, 0), true),
                       (uint8_t)basic_integer(vm, 1));
    return BASIC_DONE;
}

static uint16_t table_address(BasicVm *vm, int mode, int table)
{
    static const uint16_t small_bitmap[TABLES] = {
        [TABLE_ATTRIBUTES] = 0x7600, [TABLE_SPRITES] = 0x7800};
    static const uint16_t large_bitmap[TABLES] = {
        [TABLE_ATTRIBUTES] = 0xFA00, [TABLE_SPRITES] = 0xF000};

    if (mode > 4)
        return mode < 7 ? small_bitmap[table] : large_bitmap[table];
    if (mode == 4)
        return table == TABLE_ATTRIBUTES ? SCREEN_4_ATTRIBUTES : table_address(vm, 2, table);

    /* 80 columns need more room for their names, and have colours to blink in. */
    bool wide = mode == 0 && video_is_msx2(vm) && basic_peek(vm, WORK_LINL40) > 40;
    if (wide && (table == TABLE_COLOURS || table == TABLE_PATTERNS))
        return table == TABLE_COLOURS ? 0x0800 : 0x1000;
    return basic_peek_word(vm, WORK_TXTNAM + 2 * (mode * TABLES + table));
}

BasicStep graphics_read_base(BasicVm *vm)
{
    int index = graphics_option(vm, 0, (video_is_msx2(vm) ? 9 : MOVABLE_MODES) * TABLES - 1, 0);
    uint16_t address = table_address(vm, index / TABLES, index % TABLES);

    return basic_return(vm, (BasicValue){.type = BASIC_SINGLE, .real = bcd_from_int(address)});
}

BasicStep graphics_set_base(BasicVm *vm)
{
    static const uint16_t alignments[TABLES] = {0x400, 0x40, 0x800, 0x80, 0x800};
    static const uint16_t setters[MOVABLE_MODES] = {BIOS_SETTXT, BIOS_SETT32, BIOS_SETGRP,
                                                    BIOS_SETMLT};
    int index = graphics_option(vm, 0, MOVABLE_MODES * TABLES - 1, 0);
    int address = graphics_option(vm, 1, MSX1_VRAM_SIZE - 1, 0);
    int mode = index / TABLES, table = index % TABLES;
    bool fills_half = mode == 2 && (table == TABLE_COLOURS || table == TABLE_PATTERNS);

    basic_require(vm, address % (fills_half ? MSX1_VRAM_SIZE / 2 : alignments[table]) == 0);
    basic_poke_word(vm, WORK_TXTNAM + 2 * index, (uint16_t)address);
    if (mode == basic_peek(vm, WORK_SCRMOD))
        basic_call(vm, setters[mode], (BasicRegisters){0});
    return BASIC_DONE;
}
