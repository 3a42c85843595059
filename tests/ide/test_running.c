/* Building and running in the real window. */
#include "tests/ide/driver.h"

/* As the V9938's default palette shows them. */
enum { WHITE = 0xFFFFFF, BLACK = 0x000000 };
enum { COLOUR_LINE = 5, RESULT = 0xC000 };

static const char border[] = "\tformat rom\n"
                             "\tinclude \"msx.inc\"\n"
                             "start:\tcall INIT32\n"
                             "\tld c,7\n"
                             "\tld b,1\n"
                             "\tcall WRTVDP\n"
                             "\tjr $\n";

static const char echo[] = "\tformat rom\n"
                           "\tinclude \"msx.inc\"\n"
                           "start:\tcall INITXT\n"
                           "\tld a,'>'\n"
                           ".next:\tcall CHPUT\n"
                           "\tcall CHGET\n"
                           "\tjr .next\n";

static void test_edit_run_and_mend(Driver *driver)
{
    IdeEditor *editor = driver_open(driver, "border.asm", border);
    driver_run_program(driver);
    driver_wait_until(driver_pixel(driver, 4, 4) == BLACK);

    driver_press(driver, "F6");
    ide_editor_go_to(editor, COLOUR_LINE, G_MAXINT);
    driver_type(driver, "5");
    driver_run_program(driver);
    driver_wait_until(driver_pixel(driver, 4, 4) == WHITE);
    g_assert_cmpstr(scratch_read(driver->scratch, "border.asm", NULL), ==, border);

    driver_press(driver, "F6");
    driver_type(driver, "+nowhere");
    driver_wait_until(driver_has_mark(driver, COLOUR_LINE, "error"));
    driver_wait_until(driver_shows_label(driver->workbench, "Problems (1)"));
    GtkTextIter place;
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(ide_editor_get_document(editor));
    ide_document_get_iter(IDE_DOCUMENT(buffer), COLOUR_LINE, strlen("\tld b,15+n"), &place);
    g_assert_true(gtk_text_iter_starts_tag(
        &place, gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), "error")));

    ide_editor_go_to(editor, 1, 1);
    driver_click(driver, ide_workbench_get_pane(driver->workbench, "problems"), 200, 8);
    g_assert_cmpint(ide_document_get_cursor_line(IDE_DOCUMENT(buffer)), ==, COLOUR_LINE);
    g_assert_cmpint(driver_pixel(driver, 4, 4), ==, WHITE);
}

static void test_keys_go_by_character(Driver *driver)
{
    driver_open(driver, "echo.asm", echo);
    ide_builder_set_option(driver->builder, "region", "jp");
    driver_run_program(driver);
    driver_wait_until(driver_screen_shows(driver, ">"));

    /* On a Japanese MSX the colon needs no Shift, and the equals sign does. */
    static const char *const keys[][2] = {
        {"colon", ">:"}, {"underscore", ">:_"}, {"equal", ">:_="}};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        driver_hold(driver, keys[i][0], true);
        driver_wait_until(driver_screen_shows(driver, keys[i][1]));
        driver_hold(driver, keys[i][0], false);
    }
}

static void test_paste(Driver *driver)
{
    driver_open(driver, "echo.asm", echo);
    ide_builder_set_option(driver->builder, "region", "jp");
    driver_run_program(driver);
    driver_wait_until(driver_screen_shows(driver, ">"));
    gtk_clipboard_set_text(gtk_clipboard_get(GDK_SELECTION_CLIPBOARD), "MSX さくら", -1);
    driver_press(driver, "<Control><Shift>v");
    driver_wait_until(driver_screen_shows(driver, ">MSX さくら"));
}

static void test_pause_and_stop(Driver *driver)
{
    Player *player = ide_runner_get_player(driver->runner);
    driver_open(driver, "border.asm", border);
    driver_run_program(driver);
    driver_press(driver, "F8");
    driver_wait_until(ide_runner_get_state(driver->runner) == PLAYER_PAUSED);
    double paused_at = player_get_seconds(player);
    driver_press(driver, "F8");
    driver_wait_until(player_get_seconds(player) > paused_at);
    driver_press(driver, "<Shift>F5");
    driver_wait_until(driver_pixel(driver, 4, 4) == -1);
}

static void test_opening_a_cartridge_runs_it(Driver *driver)
{
    scratch_write(driver->scratch, "border.asm", border);
    g_assert_cmpint(
        scratch_run(driver->scratch, "kumiki", "asm", "border.asm", "-o", "GAME.ROM").status, ==,
        0);
    ide_workbench_open(driver->workbench, scratch_path(driver->scratch, "GAME.ROM"));
    driver_wait_until(ide_runner_get_state(driver->runner) == PLAYER_RUNNING);
    g_assert_cmpint(ide_tabs_count(driver->tabs), ==, 0);
    g_assert_true(gtk_widget_is_focus(GTK_WIDGET(driver->view)));
    driver_wait_until(driver_shows_label(driver->workbench, "GAME"));
}

static void test_example_runs_with_one_click(Driver *driver)
{
    driver_click(driver, driver_find(driver->workbench, "GtkFlowBoxChild"), 60, 60);
    driver_wait_until(ide_runner_get_state(driver->runner) == PLAYER_RUNNING);
    g_assert_cmpint(ide_tabs_count(driver->tabs), ==, 1);
}

static void test_choosing_the_machine(Driver *driver)
{
    scratch_write(driver->scratch, "border.asm", border);
    driver_open(driver, "game.kumiki", "[project]\nversion=1\nmain=border.asm\n");
    driver_run_program(driver);
    driver_wait_until(driver_shows_label(driver->workbench, "MSX2"));

    driver_press(driver, "<Control>k");
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(driver_find(driver->workbench, "machine")), "msx1");
    driver_wait_until(ide_runner_get_build(driver->runner)->target.model->id == MACHINE_MSX1);
    assert_contains(scratch_read(driver->scratch, "game.kumiki", NULL), "machine=msx1");
}

static void test_included_file_builds_its_project(Driver *driver)
{
    const char *part = scratch_write(driver->scratch, "parts/part.asm", "\tjp start\n");
    driver_open(driver, "main.asm", "\tformat rom\nstart:\tinclude \"parts/part.asm\"\n");
    driver_wait_for_build(driver);
    ide_workbench_open(driver->workbench, part);
    driver_type(driver, "\tnop\n");
    const Build *build = driver_wait_for_build(driver);
    g_assert_true(build->succeeded);
    g_assert_true(g_str_has_suffix(build->project->main, "main.asm"));
}

static void test_outside_command_needs_consent(Driver *driver)
{
    IdeMessages *messages = ide_workbench_get_messages(driver->workbench);
    scratch_write(driver->scratch, "seed.asm", border);
    driver_open(driver, "game.kumiki",
                "[project]\nversion=1\nmain=made.asm\ncommand=cp seed.asm made.asm\n");
    driver_press(driver, "F5");
    driver_wait_until(driver_shows_label(messages, "cp seed.asm made.asm"));
    g_assert_null(scratch_read(driver->scratch, "made.asm", NULL));

    gtk_info_bar_response(ide_messages_find(messages, "command"), 0);
    driver_wait_until(ide_runner_get_state(driver->runner) == PLAYER_RUNNING);
}

/* Keeps reading a BIOS routine's answer into RESULT. */
static void run_reader(Driver *driver, const char *routine, int device)
{
    g_autofree char *source =
        g_strdup_printf("\tformat rom\n\tinclude \"msx.inc\"\n"
                        "start:\tld a,%d\n\tcall %s\n\tld (%d),a\n\tjr start\n",
                        device, routine, RESULT);
    driver_open(driver, "reader.asm", source);
    driver_run_program(driver);
}

static void plug(Driver *driver, const char *controller)
{
    g_action_group_change_action_state(G_ACTION_GROUP(driver->workbench), "port-1",
                                       g_variant_new_string(controller));
}

static void test_keys_as_joystick(Driver *driver)
{
    run_reader(driver, "GTSTCK", 1);
    driver_press(driver, "<Control>j");
    driver_hold(driver, "Left", true);
    driver_wait_until(driver_peek(driver, RESULT) == 7);
    driver_hold(driver, "Left", false);
    driver_wait_until(driver_peek(driver, RESULT) == 0);
}

static void test_mouse_button(Driver *driver)
{
    plug(driver, "mouse");
    run_reader(driver, "GTTRIG", 1);
    driver_move_on_screen(driver, 100, 100);
    driver_wait_until(driver_peek(driver, RESULT) == 0);
    driver_button(driver, GDK_BUTTON_PRIMARY, true);
    driver_wait_until(driver_peek(driver, RESULT) == 0xFF);
    driver_button(driver, GDK_BUTTON_PRIMARY, false);
}

static void test_paddle(Driver *driver)
{
    plug(driver, "paddle");
    run_reader(driver, "GTPDL", 1);
    driver_move_on_screen(driver, IDE_SCREEN_WIDTH * 3 / 4, 100);
    driver_wait_until(ABS(driver_peek(driver, RESULT) - 192) < 8);
    driver_move_on_screen(driver, IDE_SCREEN_WIDTH / 4, 100);
    driver_wait_until(ABS(driver_peek(driver, RESULT) - 64) < 8);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/run/edit-run-and-mend", test_edit_run_and_mend);
    driver_add("/run/pause-and-stop", test_pause_and_stop);
    driver_add("/run/cartridge", test_opening_a_cartridge_runs_it);
    driver_add("/run/example", test_example_runs_with_one_click);
    driver_add("/project/choosing-the-machine", test_choosing_the_machine);
    driver_add("/project/included-file", test_included_file_builds_its_project);
    driver_add("/project/outside-command", test_outside_command_needs_consent);
    driver_add("/input/keys-go-by-character", test_keys_go_by_character);
    driver_add("/input/paste", test_paste);
    driver_add("/input/keys-as-joystick", test_keys_as_joystick);
    driver_add("/input/mouse-button", test_mouse_button);
    driver_add("/input/paddle", test_paddle);
    return driver_run();
}
