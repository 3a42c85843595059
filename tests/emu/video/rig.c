/* A video chip with nothing around it, driven through its ports. */
#include "tests/emu/video/rig.h"

#include <stdlib.h>

#include "emu/debug/video/vdp_scene.h"

enum { PAUSE_TICKS = 180 };

Rig *rig_new(VdpModel model, int screen)
{
    static const uint8_t SCREENS[][8] = {
        {0x00, 0xD0, 0x00, 0x00, 0x01, 0x36, 0x07, 0xF4},
        {0x00, 0xC0, 0x06, 0x80, 0x00, 0x36, 0x07, 0x04},
        {0x02, 0xC0, 0x06, 0xFF, 0x03, 0x36, 0x07, 0x04},
        {0x00, 0xC8, 0x02, 0x00, 0x00, 0x36, 0x07, 0x04},
        {0x04, 0x40, 0x06, 0xFF, 0x03, 0x3F, 0x07, 0x04},
        {0x06, 0x40, 0x1F, 0x00, 0x00, 0xEF, 0x0F, 0x04},
        {0x08, 0x40, 0x1F, 0x00, 0x00, 0xEF, 0x0F, 0x00},
        {0x0A, 0x40, 0x1F, 0x00, 0x00, 0xF7, 0x1E, 0x04},
        {0x0E, 0x40, 0x1F, 0x00, 0x00, 0xF7, 0x1E, 0x04},
    };
    Rig *rig = g_new0(Rig, 1);
    vdp_reset(&rig->vdp, model, 0);
    if (model >= VDP_V9938) {
        rig_set(rig, VDP_R_MODE2, VDP_R8_64K_CHIPS);
        rig_set(rig, VDP_R_SPRITE_ATTRIBUTES_HIGH, screen >= 7);
    }
    for (unsigned number = 0; number < 8; number++)
        rig_set(rig, number, SCREENS[screen][number]);
    rig_wait(rig, VDP_LINE_TICKS);
    VdpSprites sprites = vdp_sprites_setup(&rig->vdp.state);
    vdp_poke_vram(&rig->vdp, vdp_sprites_attribute_address(&sprites, 0), sprites.terminator);
    return rig;
}

void rig_wait(Rig *rig, Ticks ticks)
{
    rig->now += ticks;
    vdp_catch_up(&rig->vdp, rig->now);
}

void rig_wait_for_line(Rig *rig, int line, int tick)
{
    const VdpState *state = &rig->vdp.state;
    rig_wait(rig, state->timers[VDP_TIMER_FRAME_END] - rig->now);
    rig_wait(rig, (state->first_line + line) * VDP_LINE_TICKS + tick);
}

static void write_port(Rig *rig, VdpPort port, uint8_t value)
{
    vdp_write(&rig->vdp, port, value, rig->now);
    rig_wait(rig, PAUSE_TICKS);
}

static uint8_t read_port(Rig *rig, VdpPort port)
{
    uint8_t value = vdp_read(&rig->vdp, port, rig->now);
    rig_wait(rig, PAUSE_TICKS);
    return value;
}

void rig_set(Rig *rig, unsigned number, uint8_t value)
{
    write_port(rig, VDP_PORT_CONTROL, value);
    write_port(rig, VDP_PORT_CONTROL, 0x80 | number);
}

uint8_t rig_status(Rig *rig, unsigned number)
{
    vdp_poke_register(&rig->vdp, VDP_R_STATUS, number);
    return read_port(rig, VDP_PORT_CONTROL);
}

void rig_address(Rig *rig, uint32_t address, bool for_writing)
{
    vdp_poke_register(&rig->vdp, VDP_R_VRAM_BANK, address >> 14);
    write_port(rig, VDP_PORT_CONTROL, address);
    write_port(rig, VDP_PORT_CONTROL, (address >> 8 & 0x3F) | (for_writing ? 0x40 : 0));
}

void rig_load(Rig *rig, uint32_t address, const char *hex)
{
    for (char *end; *hex; hex = end)
        vdp_poke_vram(&rig->vdp, address++, strtoul(hex, &end, 16));
}

void rig_fill(Rig *rig, uint32_t address, uint8_t value, int count)
{
    for (int i = 0; i < count; i++)
        vdp_poke_vram(&rig->vdp, address + i, value);
}

char *rig_dump(const Rig *rig, uint32_t address, int count)
{
    const VdpState *state = &rig->vdp.state;
    GString *text = g_string_new(NULL);
    for (int i = 0; i < count; i++)
        g_string_append_printf(text, "%s%02X", i ? " " : "",
                               state->vram[vdp_vram_index(state, address + i)]);
    return g_string_free(text, FALSE);
}

VideoScene *rig_scene(Rig *rig, const VideoOverrides *overrides)
{
    VideoOverrides none = video_overrides_none();
    return vdp_scene_capture(NULL, &rig->vdp.state, overrides ? overrides : &none);
}

void rig_apply(Rig *rig, const VideoEdit *edit)
{
    for (guint i = 0; i < edit->changes->len; i++) {
        const VideoChange *change = &g_array_index(edit->changes, VideoChange, i);
        if (change->byte.space == MACHINE_SPACE_PALETTE)
            vdp_poke_palette(&rig->vdp, change->byte.address, change->after);
        else
            rig->vdp.state.vram[change->byte.address] = change->after;
    }
}
