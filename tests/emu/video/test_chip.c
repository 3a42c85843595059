/* The video chip by itself: what the recorded cases and the pictures do not reach. */
#include "emu/chips/video/vdp_colour.h"
#include "tests/emu/video/rig.h"

static void command(Rig *rig, const uint16_t pairs[6], uint8_t colour, uint8_t argument,
                    uint8_t code)
{
    for (unsigned i = 0; i < 12; i++)
        vdp_poke_register(&rig->vdp, VDP_R_SX + i, pairs[i / 2] >> i % 2 * 8);
    vdp_poke_register(&rig->vdp, VDP_R_COLOUR, colour);
    vdp_poke_register(&rig->vdp, VDP_R_ARGUMENT, argument);
    vdp_poke_register(&rig->vdp, VDP_R_COMMAND, code);
}

static Ticks wait_for_command(Rig *rig)
{
    Ticks start = rig->now;
    while (vdp_peek_status(&rig->vdp.state, VDP_S_FLAGS) & VDP_S2_BUSY)
        rig_wait(rig, 1);
    return rig->now - start;
}

static void write_burst(Rig *rig, int line, int cycles_apart)
{
    rig_address(rig, 0x100, true);
    rig_wait_for_line(rig, line, 300);
    for (uint8_t value = 1; value <= 8; value++) {
        vdp_write(&rig->vdp, VDP_PORT_DATA, value, rig->now);
        rig_wait(rig, 6 * cycles_apart);
    }
    rig_wait(rig, VDP_LINE_TICKS);
}

static void test_too_fast(void)
{
    g_autofree Rig *display = rig_new(VDP_TMS9918A, 2);
    write_burst(display, 10, 12);
    assert_vram(display, 0x100, "01 03 05 06 08 00 00 00");

    g_autofree Rig *slow = rig_new(VDP_TMS9918A, 2);
    write_burst(slow, 10, 27);
    assert_vram(slow, 0x100, "01 02 03 04 05 06 07 08");

    g_autofree Rig *border = rig_new(VDP_TMS9918A, 2);
    write_burst(border, -10, 12);
    assert_vram(border, 0x100, "01 02 03 04 05 06 07 08");
}

static void count_event(void *data, VdpEvent event, uint32_t address, uint8_t value)
{
    (void)address;
    (void)value;
    ((int *)data)[event]++;
}

static void test_observer(void)
{
    int counts[VDP_EVENT_COMMAND_OVERRUN + 1] = {0};
    g_autofree Rig *rig = rig_new(VDP_V9938, 5);
    rig->vdp.observer = count_event;
    rig->vdp.observer_data = counts;
    vdp_write(&rig->vdp, VDP_PORT_DATA, 1, rig->now);
    vdp_write(&rig->vdp, VDP_PORT_DATA, 2, rig->now + 6);
    rig_wait(rig, VDP_LINE_TICKS);
    command(rig, (uint16_t[]){0, 0, 0, 0, 256, 200}, 0, 0, VDP_HMMV << 4);
    command(rig, (uint16_t[]){0, 0, 0, 0, 8, 3}, 0x11, 0, VDP_HMMV << 4);
    wait_for_command(rig);
    g_assert_cmpint(counts[VDP_EVENT_VRAM_WRITE], ==, 2);
    g_assert_cmpint(counts[VDP_EVENT_TOO_FAST], ==, 1);
    g_assert_cmpint(counts[VDP_EVENT_COMMAND_START], ==, 2);
    g_assert_cmpint(counts[VDP_EVENT_COMMAND_OVERRUN], ==, 1);
    g_assert_cmpint(counts[VDP_EVENT_COMMAND_WRITE], ==, 12);
}

static void test_interrupt_times(void)
{
    g_autofree Rig *rig = rig_new(VDP_V9938, 5);
    rig_set(rig, VDP_R_MODE1, VDP_R1_DISPLAY | VDP_R1_FRAME_INTERRUPT);
    rig_set(rig, VDP_R_INTERRUPT_LINE, 100);
    rig_set(rig, VDP_R_MODE0, 0x06 | VDP_R0_LINE_INTERRUPT);
    g_assert_cmpuint(vdp_next_event(&rig->vdp), ==, 142 * 1368 + 1282);
    rig_wait(rig, vdp_next_event(&rig->vdp) - rig->now - 1);
    g_assert_false(vdp_interrupt(&rig->vdp));
    rig_wait(rig, 1);
    g_assert_true(vdp_interrupt(&rig->vdp));
    g_assert_cmphex(rig_status(rig, VDP_S_LINE), ==, VDP_S1_LINE);
    g_assert_false(vdp_interrupt(&rig->vdp));
    g_assert_cmpuint(vdp_next_event(&rig->vdp), ==, 234 * 1368 + 202);
}

/* The line counter runs on into the next frame for as long as the adjustment lets it. */
static void test_late_line_interrupt(void)
{
    g_autofree Rig *rig = rig_new(VDP_V9938, 5);
    rig_set(rig, VDP_R_ADJUST, 0x80);
    rig_set(rig, VDP_R_INTERRUPT_LINE, 234);
    rig_wait_for_line(rig, 0, 0);
    g_assert_cmpint(rig->vdp.state.line_match_offset, ==, 22 * 1368 + 1282);
    rig_set(rig, VDP_R_INTERRUPT_LINE, 235);
    g_assert_cmpint(rig->vdp.state.line_match_offset, <, 0);
}

static void test_open_border(void)
{
    g_autofree Rig *rig = rig_new(VDP_V9938, 5);
    rig_set(rig, VDP_R_MODE3, VDP_R9_212_LINES);
    rig_wait_for_line(rig, 200, 0);
    rig_status(rig, VDP_S_SPRITES);
    rig_set(rig, VDP_R_MODE3, 0);
    rig_wait(rig, 25 * VDP_LINE_TICKS);
    g_assert_true(rig->vdp.state.in_display_area);
    g_assert_cmphex(rig_status(rig, VDP_S_SPRITES) & VDP_S0_FRAME, ==, 0);
}

static void test_collision_time(void)
{
    g_autofree Rig *rig = rig_new(VDP_TMS9918A, 1);
    rig_fill(rig, 0x3800, 0xFF, 8);
    rig_load(rig, 0x1B00, "31 10 00 0F 31 14 00 08 D0");
    rig_wait_for_line(rig, 49, 1000);
    rig_status(rig, VDP_S_SPRITES);
    g_assert_cmphex(rig_status(rig, VDP_S_SPRITES), ==, 2);
    rig_wait(rig, 8);
    g_assert_cmphex(rig_status(rig, VDP_S_SPRITES), ==, VDP_S0_COLLISION | 2);
}

static void test_command_takes_slots(void)
{
    g_autofree Rig *rig = rig_new(VDP_V9938, 5);
    rig_wait_for_line(rig, -20, 164);
    command(rig, (uint16_t[]){0, 0, 0, 0, 6, 1}, 0x5A, 0, VDP_HMMV << 4);
    rig_wait(rig, 49);
    assert_vram(rig, 0, "5A 5A 00");
    g_assert_cmpuint(wait_for_command(rig), ==, 48);

    rig_wait_for_line(rig, 20, 188);
    command(rig, (uint16_t[]){0, 0, 0, 0, 6, 1}, 0xA5, 0, VDP_HMMV << 4);
    g_assert_cmpuint(wait_for_command(rig), ==, 129);
}

static void test_commands_outside_bitmaps(void)
{
    g_autofree Rig *rig = rig_new(VDP_V9958, 2);
    rig_set(rig, VDP_R_MODE4, VDP_R25_COMMANDS_ANYWHERE);
    command(rig, (uint16_t[]){0, 0, 1, 2, 2, 1}, 0x77, 0, VDP_HMMV << 4);
    wait_for_command(rig);
    assert_vram(rig, 0x200, "00 77 77 00");
}

static void test_point_leaves_search_result(void)
{
    g_autofree Rig *rig = rig_new(VDP_V9938, 8);
    rig_load(rig, 40, "09");
    command(rig, (uint16_t[]){3, 0, 0, 0, 0, 0}, 9, 0, VDP_SRCH << 4);
    wait_for_command(rig);
    command(rig, (uint16_t[]){7, 0, 0, 0, 0, 0}, 0, 0, VDP_POINT << 4);
    wait_for_command(rig);
    g_assert_cmpuint(rig_status(rig, VDP_S_FOUND_X), ==, 40);
}

static void test_wrong_memory_size(void)
{
    g_autofree Rig *tms = rig_new(VDP_TMS9918A, 1);
    rig_load(tms, 0x0080, "AB");
    rig_set(tms, VDP_R_MODE1, VDP_R1_DISPLAY);
    assert_vram(tms, 0x0040, "AB");
    rig_set(tms, VDP_R_MODE1, VDP_R1_DISPLAY | VDP_R1_16K);
    assert_vram(tms, 0x0080, "AB");

    g_autofree Rig *rig = rig_new(VDP_V9938, 5);
    rig_load(rig, 0x10000, "CD");
    rig_set(rig, VDP_R_MODE2, 0);
    rig_load(rig, 0x8002, "EF");
    assert_vram(rig, 0x0002, "EF");
    rig_set(rig, VDP_R_MODE2, VDP_R8_64K_CHIPS);
    assert_vram(rig, 0x10000, "CD");
}

static void test_blinking_pages(void)
{
    g_autofree Rig *rig = rig_new(VDP_V9938, 5);
    g_autofree VideoFrame *frame = rig->vdp.frame = video_frame_new();
    rig_fill(rig, 0x0000, 0x22, 128);
    rig_fill(rig, 0x8000, 0x88, 128);
    rig_set(rig, VDP_R_NAMES, 0x3F);
    rig_set(rig, VDP_R_BLINK_PERIOD, 0x12);
    for (int count = 1; count <= 45; count++) {
        rig_wait_for_line(rig, 1, 0);
        g_assert_cmphex(frame->pixels[24][64], ==, rig->vdp.state.colours[count % 30 < 10 ? 2 : 8]);
    }
}

static void test_blinking_by_lines(void)
{
    g_autofree Rig *rig = rig_new(VDP_V9938, 5);
    rig_set(rig, VDP_R_MODE1, VDP_R1_DISPLAY | VDP_R1_BLINK_BY_LINES);
    rig_set(rig, VDP_R_BLINK_PERIOD, 0x12);
    int even_lines = 0;
    for (int line = 0; line < 90; line++)
        even_lines += !vdp_shows_odd_page(&rig->vdp.state, line);
    g_assert_cmpint(even_lines, ==, 30);
}

static void test_colours(void)
{
    g_assert_cmphex(vdp_colour_from_levels(7, 0, 3), ==, 0xFFFF006B);
    g_assert_cmphex(vdp_colour_from_byte(0xE2), ==, 0xFF00FF94);
    g_assert_cmphex(vdp_colour_from_yjk(16, 0, 0), ==, 0xFF8484A5);
    g_assert_cmphex(vdp_colour_from_yjk(31, 31, -32), ==, 0xFFFF00FF);
}

/* Whatever is sent to the ports, the state is the same with and without drawing, and however often
 * the chip is caught up. */
static void test_drawing_changes_nothing(gconstpointer model)
{
    g_autofree Rig *drawn = rig_new(GPOINTER_TO_INT(model), 2);
    g_autofree Rig *unseen = rig_new(GPOINTER_TO_INT(model), 2);
    g_autofree VideoFrame *frame = drawn->vdp.frame = video_frame_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(9938);
    Ticks now = drawn->now;
    for (int step = 0; step < 100000; step++) {
        uint32_t bits = g_rand_int(random);
        VdpPort port = bits & 3;
        now += 18 + (bits >> 16 & 0x3FF);
        vdp_catch_up(&drawn->vdp, now - 9);
        if ((bits & 0x1C) == 0) {
            g_assert_cmphex(vdp_read(&drawn->vdp, port, now), ==,
                            vdp_read(&unseen->vdp, port, now));
        } else {
            vdp_write(&drawn->vdp, port, bits >> 8, now);
            vdp_write(&unseen->vdp, port, bits >> 8, now);
        }
    }
    vdp_catch_up(&drawn->vdp, now);
    vdp_catch_up(&unseen->vdp, now);
    g_assert_cmpmem(&drawn->vdp.state, sizeof(VdpState), &unseen->vdp.state, sizeof(VdpState));
}

static void ignore_event(G_GNUC_UNUSED void *data, G_GNUC_UNUSED VdpEvent event,
                         G_GNUC_UNUSED uint32_t address, G_GNUC_UNUSED uint8_t value)
{
}

/* Without rig_set()'s catching up, so that a command is left behind where it can be. */
static void set_in_both(Rig *rigs[2], unsigned number, uint8_t value)
{
    for (int i = 0; i < 2; i++) {
        vdp_write(&rigs[i]->vdp, VDP_PORT_CONTROL, value, rigs[i]->now += 72);
        vdp_write(&rigs[i]->vdp, VDP_PORT_CONTROL, 0x80 | number, rigs[i]->now += 72);
    }
}

static uint8_t poll_both(Rig *rigs[2], Ticks pause)
{
    set_in_both(rigs, VDP_R_STATUS, VDP_S_FLAGS);
    uint8_t flags = vdp_read(&rigs[0]->vdp, VDP_PORT_CONTROL, rigs[0]->now += pause);
    g_assert_cmphex(vdp_read(&rigs[1]->vdp, VDP_PORT_CONTROL, rigs[1]->now += pause), ==, flags);
    return flags;
}

/* An observer makes the engine go an access at a time, and keep up with every poll. */
static void test_short_cuts_change_nothing(gconstpointer draws)
{
    static const uint8_t BITMAP_MODES[] = {0x06, 0x08, 0x0A, 0x0E};
    g_autofree Rig *watched = rig_new(VDP_V9958, 5);
    g_autofree Rig *unwatched = rig_new(VDP_V9958, 5);
    g_autofree VideoFrame *watched_frame = watched->vdp.frame = draws ? video_frame_new() : NULL;
    g_autofree VideoFrame *frame = unwatched->vdp.frame = draws ? video_frame_new() : NULL;
    g_autoptr(GRand) random = g_rand_new_with_seed(9958);
    Rig *rigs[2] = {watched, unwatched};

    watched->vdp.observer = ignore_event;
    for (uint32_t i = 0; i < VDP_VRAM_MAX; i++)
        watched->vdp.state.vram[i] = unwatched->vdp.state.vram[i] = g_rand_int(random);
    for (int round = 0; round < 600; round++) {
        for (unsigned number = VDP_R_SX; number <= VDP_R_COMMAND; number++) {
            uint8_t bits = number == VDP_R_NY                      ? 0x0F
                           : number == VDP_R_NY + 1                ? 0
                           : number == VDP_R_ARGUMENT && round % 8 ? 0x0F
                                                                   : 0xFF;
            set_in_both(rigs, number, g_rand_int(random) & bits);
        }
        for (int poll = 0;
             poll < 400 && poll_both(rigs, g_rand_int_range(random, 72, 900)) & VDP_S2_BUSY;
             poll++) {
            uint32_t bits = g_rand_int(random);
            if (bits % 256 == 0)
                set_in_both(rigs, VDP_R_MODE0, BITMAP_MODES[bits >> 8 & 3]);
            else if (bits % 256 == 1)
                set_in_both(rigs, VDP_R_SX + (bits >> 8) % (VDP_R_COMMAND - VDP_R_SX), bits >> 24);
        }
        rig_wait(watched, 1);
        rig_wait(unwatched, 1);
        g_assert_cmpmem(&watched->vdp.state, sizeof(VdpState), &unwatched->vdp.state,
                        sizeof(VdpState));
        if (draws)
            g_assert_cmpmem(watched_frame, sizeof *frame, frame, sizeof *frame);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vdp/too-fast", test_too_fast);
    g_test_add_func("/vdp/observer", test_observer);
    g_test_add_func("/vdp/interrupt-times", test_interrupt_times);
    g_test_add_func("/vdp/late-line-interrupt", test_late_line_interrupt);
    g_test_add_func("/vdp/open-border", test_open_border);
    g_test_add_func("/vdp/collision-time", test_collision_time);
    g_test_add_func("/vdp/command-takes-slots", test_command_takes_slots);
    g_test_add_func("/vdp/commands-outside-bitmaps", test_commands_outside_bitmaps);
    g_test_add_func("/vdp/point-leaves-search-result", test_point_leaves_search_result);
    g_test_add_func("/vdp/wrong-memory-size", test_wrong_memory_size);
    g_test_add_func("/vdp/blinking-pages", test_blinking_pages);
    g_test_add_func("/vdp/blinking-by-lines", test_blinking_by_lines);
    g_test_add_func("/vdp/colours", test_colours);
    g_test_add_data_func("/vdp/drawing-changes-nothing/tms9918a", GINT_TO_POINTER(VDP_TMS9918A),
                         test_drawing_changes_nothing);
    g_test_add_data_func("/vdp/drawing-changes-nothing/v9958", GINT_TO_POINTER(VDP_V9958),
                         test_drawing_changes_nothing);
    g_test_add_data_func("/vdp/short-cuts-change-nothing/unseen", GINT_TO_POINTER(false),
                         test_short_cuts_change_nothing);
    g_test_add_data_func("/vdp/short-cuts-change-nothing/drawn", GINT_TO_POINTER(true),
                         test_short_cuts_change_nothing);
    return g_test_run();
}
