/* Stages the manual's screenshots in the real window, and saves them in the folder given.
 * docs/take-screenshots runs it. */
#include "tests/ide/driver.h"

#include "app/ide/project/opener.h"

static const char *folder;

static void shoot(Driver *driver, const char *name)
{
    driver_linger(1200);
    driver_settle(driver);
    GtkWidget *window = GTK_WIDGET(driver->workbench);
    g_autofree char *path = g_strdup_printf("%s/%s.png", folder, name);
    g_autoptr(GdkPixbuf) picture = gdk_pixbuf_get_from_window(
        gdk_get_default_root_window(), 0, 0, gtk_widget_get_allocated_width(window),
        gtk_widget_get_allocated_height(window));
    g_assert_true(gdk_pixbuf_save(picture, path, "png", NULL, "compression", "9", NULL));
}

static void run_for(Driver *driver, double seconds)
{
    Player *player = ide_runner_get_player(driver->runner);
    double end = player_get_seconds(player) + seconds;
    driver_wait_until(player_get_seconds(player) >= end);
}

static void run_example(Driver *driver, const char *name)
{
    driver_move(driver, driver->workbench, 400, 20);
    driver_run_example(driver, name);
    run_for(driver, 1);
}

static int find_line(Driver *driver, const char *text)
{
    const char *found = strstr(driver_text(driver), text);
    int line = 1;
    g_assert_nonnull(found);
    for (const char *c = driver_text(driver); c < found; c++)
        line += *c == '\n';
    return line;
}

static void go_to_text(Driver *driver, const char *text, int column)
{
    ide_editor_go_to(ide_tabs_get_active(driver->tabs), find_line(driver, text), column);
    driver_settle(driver);
}

static void play_bricks(Driver *driver)
{
    run_example(driver, "bricks");
    driver_hold(driver, "space", true);
    run_for(driver, 0.1);
    driver_hold(driver, "space", false);
    run_for(driver, 1.2);
}

static bool has_all_pictures(Driver *driver)
{
    g_autoptr(GPtrArray) widgets =
        driver_list_widgets(driver_find(driver->workbench, "GtkFlowBox"));
    for (guint i = 0; i < widgets->len; i++) {
        if (GTK_IS_IMAGE(widgets->pdata[i]) &&
            gtk_image_get_storage_type(widgets->pdata[i]) == GTK_IMAGE_EMPTY)
            return false;
    }
    return true;
}

static void stage_start(Driver *driver)
{
    driver_move(driver, driver->workbench, 400, 20);
    driver_wait_until(has_all_pictures(driver));
    shoot(driver, "start");
}

static void stage_window(Driver *driver)
{
    play_bricks(driver);
    driver_press(driver, "F8");
    driver_wait_for_state(driver, PLAYER_PAUSED);
    ide_workbench_show_pane(driver->workbench, "map");
    ide_workbench_show_pane(driver->workbench, "profile");
    shoot(driver, "window");
}

static void stage_editor(Driver *driver)
{
    run_example(driver, "hello");
    go_to_text(driver, "INIT32", G_MAXINT);
    driver_type(driver, "\nld hl,greting\ncall chg");
    driver_wait_for_build(driver);
    driver_press(driver, "<Control>space");
    shoot(driver, "editor");
    driver_press(driver, "Escape");
}

static void stage_live(Driver *driver)
{
    g_object_set(ide_workbench_get_settings(driver->workbench), "theme", "dark", NULL);
    run_example(driver, "sunset");
    driver_press(driver, "<Control>l");
    ide_runner_set_moment(driver->runner, 20);
    driver_wait_for_state(driver, PLAYER_PAUSED);
    ide_workbench_show_pane(driver->workbench, "palette");
    ide_workbench_show_pane(driver->workbench, "tokens");
    go_to_text(driver, "CIRCLE", 1);
    shoot(driver, "live");
}

static void stage_debugger(Driver *driver)
{
    play_bricks(driver);
    go_to_text(driver, "move_bat:", 1);
    driver_press(driver, "Down");
    driver_press(driver, "F9");
    driver_wait_for_state(driver, PLAYER_PAUSED);
    for (int i = 0; i < 2; i++) {
        driver_press(driver, "F10");
        driver_linger(300);
        driver_wait_for_state(driver, PLAYER_PAUSED);
    }
    driver_command(driver, "line-heat");
    ide_workbench_show_pane(driver->workbench, "cpu");
    ide_workbench_show_pane(driver->workbench, "breakpoints");
    shoot(driver, "debugger");
    driver_command(driver, "remove-breakpoints");
}

static void stage_inspector(Driver *driver)
{

    play_bricks(driver);
    driver_press(driver, "F8");
    driver_wait_for_state(driver, PLAYER_PAUSED);
    driver_command(driver, "sprite-outlines");
    driver_command(driver, "who-drew-this");
    driver_move_on_screen(driver, 200, 150);
    driver_button(driver, GDK_BUTTON_PRIMARY, true);
    driver_button(driver, GDK_BUTTON_PRIMARY, false);
    driver_move(driver, driver->workbench, 400, 20);
    shoot(driver, "inspector");
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    if (argc != 2) {
        g_printerr("Usage: %s [-p /NAME] FOLDER\n", argv[0]);
        return 2;
    }
    folder = argv[1];
    driver_add("/start", stage_start);
    driver_add("/window", stage_window);
    driver_add("/editor", stage_editor);
    driver_add("/live", stage_live);
    driver_add("/debugger", stage_debugger);
    driver_add("/inspector", stage_inspector);
    return driver_run();
}
