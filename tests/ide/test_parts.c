/* The IDE's parts that need no window: settings, the scaler and numbers in source. */
#include <glib/gstdio.h>

#include "app/ide/live/number_literal.h"
#include "app/ide/machine/scaler.h"
#include "app/ide/shell/settings.h"
#include "tests/support/scratch.h"

static void test_settings_round_trip(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_write(scratch, "s.ini", "[Settings]\nformat=1\nlater=kept\n");
    g_autoptr(IdeSettings) first = ide_settings_new(path);
    g_object_set(first, "tab-width", 4, NULL);
    ide_settings_remember(first, "recent-files", "/a;b", 2);
    ide_settings_remember(first, "recent-files", "/c", 2);
    ide_settings_remember(first, "recent-files", "/a;b", 2);
    g_assert_true(ide_settings_save(first, NULL));
    assert_contains(scratch_read(scratch, "s.ini", NULL), "format=1\nlater=kept\n");

    g_autoptr(IdeSettings) second = ide_settings_new(path);
    g_assert_cmpint(ide_settings_get_int(second, "tab-width"), ==, 4);
    g_assert_cmpstrv(ide_settings_get_list(second, "recent-files"),
                     ((const char *[]){"/a;b", "/c", NULL}));
}

static void test_bad_settings_give_defaults(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(IdeSettings) settings = ide_settings_new(
        scratch_write(scratch, "s.ini", "[Settings]\ntab-width=-3\nvolume=loud\ntheme=dark\n"));
    g_assert_cmpint(ide_settings_get_int(settings, "tab-width"), ==, 8);
    g_assert_cmpint(ide_settings_get_int(settings, "volume"), ==, 80);
    g_assert_cmpstr(ide_settings_get_string(settings, "theme"), ==, "dark");
}

static void test_later_settings_are_left_alone(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(IdeSettings) settings =
        ide_settings_new(scratch_write(scratch, "s.ini", "[Settings]\nformat=2\n"));
    g_object_set(settings, "tab-width", 4, NULL);
    g_assert_true(ide_settings_save(settings, NULL));
    g_assert_cmpstr(scratch_read(scratch, "s.ini", NULL), ==, "[Settings]\nformat=2\n");
}

static void test_failed_settings_are_saved_later(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *obstacle = scratch_write(scratch, "folder", "");
    g_autoptr(IdeSettings) settings = ide_settings_new(scratch_path(scratch, "folder/s.ini"));

    g_object_set(settings, "tab-width", 4, NULL);
    g_assert_false(ide_settings_save(settings, NULL));
    g_unlink(obstacle);
    g_assert_true(ide_settings_save(settings, NULL));
    assert_contains(scratch_read(scratch, "folder/s.ini", NULL), "tab-width=4\n");
}

static void test_scaler_blends_only_edges(void)
{
    const uint32_t black = 0xFF000000, white = 0xFFFFFFFF, grey = 0xFF7F7F7F;
    const uint32_t expected[3][5] = {{black, black, grey, white, white},
                                     {grey, grey, grey, grey, grey},
                                     {white, white, grey, black, black}};
    uint32_t pixels[3][5] = {0};
    g_autofree VideoFrame *frame = video_frame_new();
    frame->width = frame->height = 2;
    frame->pixels[0][1] = frame->pixels[1][0] = white;

    ScalerTarget target = {pixels[0], 5, 3, 5};
    ScalerRows drawn = scaler_draw(frame, (ScalerRows){1, 2}, &target);
    g_assert_cmpint(drawn.first, ==, 1);
    g_assert_cmpint(drawn.end, ==, 3);
    g_assert_cmphex(pixels[0][0], ==, 0);
    scaler_draw(frame, (ScalerRows){0, 1}, &target);
    g_assert_cmpmem(pixels, sizeof pixels, expected, sizeof expected);
}

static void test_stepping_numbers(void)
{
    /* The bar marks the place; NULL means that there is no number there. */
    static const struct {
        bool is_basic;
        const char *line;
        int steps;
        const char *result;
    } cases[] = {
        {true, "10 CIRCLE(128,96),|50", 7, "57"},
        {true, "1|0 PRINT", 1, NULL},
        {true, "10 FORI=1TO|9", 1, "10"},
        {true, "10 X|1=2", 1, NULL},
        {true, "10 A=|.5", -7, "-0.2"},
        {true, "10 A=-|1", 3, "2"},
        {true, "10 A=B-|1", 3, "4"},
        {true, "10 A=&H0|F", 1, "&H10"},
        {true, "10 A=1.|25", 80, "2.05"},
        {false, " ld a,|9Fh", 1, "0A0h"},
        {false, " ld a,$|fe", 3, "$101"},
        {false, " db %00|11", 1, "%0100"},
        {false, " db 0x|01", -5, "0x00"},
        {false, " jp loop|2", 1, NULL},
        {false, " jr |1b", 1, NULL},
        {false, " lda #|12", 1, "13"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) line = g_string_new(cases[i].line);
        int offset = (int)strcspn(line->str, "|");
        NumberLiteral number;
        g_string_erase(line, offset, 1);
        g_autofree char *result = number_literal_find(line->str, offset, cases[i].is_basic, &number)
                                      ? number_literal_step(line->str, &number, cases[i].steps)
                                      : NULL;
        g_assert_cmpstr(result, ==, cases[i].result);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/settings/round-trip", test_settings_round_trip);
    g_test_add_func("/settings/bad-values", test_bad_settings_give_defaults);
    g_test_add_func("/settings/later-format", test_later_settings_are_left_alone);
    g_test_add_func("/settings/failed-save", test_failed_settings_are_saved_later);
    g_test_add_func("/scaler/blends-only-edges", test_scaler_blends_only_edges);
    g_test_add_func("/numbers/stepping", test_stepping_numbers);
    return g_test_run();
}
