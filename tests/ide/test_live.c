/* Live preview in the real window. */
#include "tests/ide/driver.h"

enum { WHITE = 0xFFFFFF, BLACK = 0x000000 };

/* The machine's pixel (0, 0), and the row of the circle's centre, in screen coordinates. */
enum { LEFT_BORDER = 64, MIDDLE_ROW = 240, CENTRE = 128 };

static const char disc[] = "10 COLOR 15,1,1:SCREEN 5\n"
                           "20 CIRCLE(128,106),20:PAINT(128,106)\n"
                           "30 GOTO 30\n";
enum { RADIUS_LINE = 2, RADIUS_COLUMN = 20 };

static bool disc_reaches(Driver *driver, int radius)
{
    return driver_pixel(driver, LEFT_BORDER + 2 * (CENTRE + radius - 2), MIDDLE_ROW) == WHITE &&
           driver_pixel(driver, LEFT_BORDER + 2 * (CENTRE + radius + 4), MIDDLE_ROW) == BLACK;
}

static IdeEditor *go_live(Driver *driver, const char *name, const char *text)
{
    IdeEditor *editor = driver_open(driver, name, text);
    driver_press(driver, "<Control>l");
    driver_wait_until(ide_runner_get_state(driver->runner) == PLAYER_PAUSED);
    driver_settle(driver);
    return editor;
}

static void test_typing_changes_the_picture(Driver *driver)
{
    ide_editor_go_to(go_live(driver, "disc.bas", disc), RADIUS_LINE, RADIUS_COLUMN);
    g_assert_true(disc_reaches(driver, 20));
    driver_press(driver, "Delete");
    driver_type(driver, "6");
    driver_wait_until(disc_reaches(driver, 60));
}

static void test_broken_line_keeps_the_picture(Driver *driver)
{
    ide_editor_go_to(go_live(driver, "disc.bas", disc), RADIUS_LINE, RADIUS_COLUMN);
    driver_type(driver, "(5");
    driver_wait_for_build(driver);
    driver_wait_until(ide_runner_get_state(driver->runner) == PLAYER_PAUSED);
    driver_settle(driver);
    g_assert_true(disc_reaches(driver, 20));
    driver_type(driver, ")+");
    driver_wait_until(disc_reaches(driver, 25));
}

static void test_dragging_a_number(Driver *driver)
{
    go_live(driver, "disc.bas", disc);
    driver_move_to_text(driver, RADIUS_LINE, RADIUS_COLUMN);
    driver_button(driver, GDK_BUTTON_PRIMARY, true);
    driver_move_to_text(driver, RADIUS_LINE, RADIUS_COLUMN + 6);
    driver_move_to_text(driver, RADIUS_LINE, RADIUS_COLUMN + 12);
    driver_button(driver, GDK_BUTTON_PRIMARY, false);
    int radius = (int)g_ascii_strtoll(strstr(driver_text(driver), "),") + 2, NULL, 10);
    g_assert_cmpint(radius, >, 30);
    driver_wait_until(disc_reaches(driver, radius));

    driver_press(driver, "<Control>z");
    g_assert_cmpstr(driver_text(driver), ==, disc);
}

static void test_scrolling_a_number(Driver *driver)
{
    enum { WHEEL_UP = 4 };
    ide_editor_go_to(go_live(driver, "disc.bas", disc), RADIUS_LINE, RADIUS_COLUMN);
    driver_move_to_text(driver, RADIUS_LINE, RADIUS_COLUMN);
    driver_button(driver, WHEEL_UP, true);
    driver_button(driver, WHEEL_UP, false);
    assert_contains(driver_text(driver), "),21:");
    driver_press(driver, "<Control>Up");
    assert_contains(driver_text(driver), "),22:");
}

static void test_slider_picks_the_moment(Driver *driver)
{
    go_live(driver, "clock.bas", "10 TIME=0\n20 LOCATE 0,0:PRINT\"SECOND\";TIME\\50:GOTO 20\n");
    gtk_range_set_value(GTK_RANGE(driver_find(driver->workbench, "live-moment")), 3.5);
    driver_wait_until(ide_runner_get_state(driver->runner) == PLAYER_PAUSED);
    g_assert_true(driver_screen_shows(driver, "SECOND 3 "));
}

static void test_keys_are_replayed(Driver *driver)
{
    IdeEditor *editor = go_live(driver, "ask.bas", "10 A$=INPUT$(1):PRINT\"GOT \";A$\n");
    driver_press(driver, "F6");
    driver_hold(driver, "k", true);
    driver_wait_until(driver_screen_shows(driver, "GOT k"));
    driver_hold(driver, "k", false);

    ide_editor_go_to(editor, 1, strlen("10 A$=INPUT$(1):PRINT\"G"));
    driver_type(driver, "I ");
    driver_wait_until(driver_screen_shows(driver, "I GOT k"));
}

static void test_run_time_error(Driver *driver)
{
    IdeEditor *editor = go_live(driver, "bad.bas", "10 A=0\n\n20 PRINT 1/A\n");
    driver_wait_until(driver_has_mark(driver, 3, "error"));
    const IdeProblem *problem =
        ide_problems_get_all(ide_workbench_get_problems(driver->workbench))->pdata[0];
    assert_contains(problem->message, "Division by zero in 20");

    ide_editor_go_to(editor, 1, G_MAXINT);
    driver_type(driver, "4");
    driver_wait_until(driver_screen_shows(driver, ".25"));
    g_assert_false(driver_has_mark(driver, 3, "error"));
}

static void test_ended_picture_is_explained(Driver *driver)
{
    IdeProblems *problems = ide_workbench_get_problems(driver->workbench);
    IdeEditor *editor = go_live(driver, "end.bas",
                                "10 COLOR 15,1,1:SCREEN 5\n20 CIRCLE(128,106),20:PAINT(128,106)");

    driver_wait_until(ide_problems_count(problems, IDE_SEVERITY_NOTE) == 1);
    assert_contains(((const IdeProblem *)ide_problems_get_all(problems)->pdata[0])->message,
                    "“30 GOTO 30”");
    ide_editor_go_to(editor, 2, G_MAXINT);
    driver_type(driver, "\nGOTO 30");
    driver_wait_until(disc_reaches(driver, 20));
    g_assert_cmpuint(ide_problems_count(problems, IDE_SEVERITY_NOTE), ==, 0);
}

static void test_assembler(Driver *driver)
{
    IdeEditor *editor = go_live(driver, "border.asm",
                                "\tformat rom\n\tinclude \"msx.inc\"\n"
                                "start:\tld c,7\n\tld b,1\n\tcall WRTVDP\n\tjr $\n");
    g_assert_cmphex(driver_pixel(driver, 4, 4), ==, BLACK);
    ide_editor_go_to(editor, 4, G_MAXINT);
    driver_type(driver, "5");
    driver_wait_until(driver_pixel(driver, 4, 4) == WHITE);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/live/typing", test_typing_changes_the_picture);
    driver_add("/live/broken-line", test_broken_line_keeps_the_picture);
    driver_add("/live/dragging", test_dragging_a_number);
    driver_add("/live/scrolling", test_scrolling_a_number);
    driver_add("/live/slider", test_slider_picks_the_moment);
    driver_add("/live/keys-are-replayed", test_keys_are_replayed);
    driver_add("/live/run-time-error", test_run_time_error);
    driver_add("/live/assembler", test_assembler);
    driver_add("/live/ended-picture-is-explained", test_ended_picture_is_explained);
    return driver_run();
}
