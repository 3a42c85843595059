/* The disk browser, exporting, and typing Japanese, in the real window. */
#include "tests/ide/driver.h"

#include "app/ide/media/disk_browser.h"

static IdeDiskBrowser *open_disk(Driver *driver)
{
    scratch_write(driver->scratch, "GAME.BAS", "10 OPEN\"DATA.TXT\"FOR INPUT AS 1:INPUT#1,A$\r\n");
    scratch_write(driver->scratch, "DATA.TXT", "ON THE DISK\r\n");
    scratch_run(driver->scratch, "kumiki", "bas", "tokenize", "GAME.BAS", "-o", "GAME.BAS");
    scratch_run(driver->scratch, "kumiki", "disk", "new", "a.dsk");
    scratch_run(driver->scratch, "kumiki", "disk", "put", "a.dsk", "GAME.BAS", "DATA.TXT");
    ide_workbench_open(driver->workbench, scratch_path(driver->scratch, "a.dsk"));
    driver_wait_until(driver_screen_shows(driver, "Bytes free"));
    return IDE_DISK_BROWSER(ide_workbench_get_pane(driver->workbench, "disk"));
}

static int count_rows(IdeDiskBrowser *browser)
{
    GtkTreeView *view = GTK_TREE_VIEW(driver_find(browser, "GtkTreeView"));

    return gtk_tree_model_iter_n_children(gtk_tree_view_get_model(view), NULL);
}

static void select_row(IdeDiskBrowser *browser, int row)
{
    GtkWidget *view = driver_find(browser, "GtkTreeView");
    g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices(row, -1);

    gtk_tree_view_set_cursor(GTK_TREE_VIEW(view), path, NULL, FALSE);
    gtk_widget_grab_focus(view);
}

static const char *file_on_disk(Driver *driver, const char *name)
{
    return scratch_run(driver->scratch, "kumiki", "disk", "get", "a.dsk", name, "-o", "-").out;
}

static void agree(Driver *driver)
{
    gtk_info_bar_response(ide_messages_find(ide_workbench_get_messages(driver->workbench), "disk"),
                          0);
    driver_settle(driver);
}

static void test_basic_is_edited_in_the_image(Driver *driver)
{
    IdeDiskBrowser *browser = open_disk(driver);

    driver_wait_until(driver_shows_label(browser, "711 KB free"));
    select_row(browser, 0);
    driver_press(driver, "Return");
    g_assert_cmpstr(driver_text(driver), ==, "10 OPEN\"DATA.TXT\"FOR INPUT AS 1:INPUT#1,A$\n");

    driver_press(driver, "End");
    driver_type(driver, ":PRINT A$");
    driver_press(driver, "<Control>s");
    g_assert_cmpint((uint8_t)file_on_disk(driver, "GAME.BAS")[0], ==, 0xFF);
    scratch_run(driver->scratch, "kumiki", "disk", "get", "a.dsk", "GAME.BAS");
    assert_contains(scratch_run(driver->scratch, "kumiki", "bas", "list", "GAME.BAS").out,
                    "A$:PRINT A$");

    driver_run_program(driver);
    driver_wait_until(driver_screen_shows(driver, "ON THE DISK"));
}

static void test_add_extract_remove(Driver *driver)
{
    IdeDiskBrowser *browser = open_disk(driver);

    ide_disk_browser_add(browser, scratch_write(driver->scratch, "verylongname.text", "new"));
    g_assert_cmpstr(file_on_disk(driver, "VERYLONG.TEX"), ==, "new");

    ide_disk_browser_add(browser, scratch_write(driver->scratch, "data.txt", "replaced"));
    g_assert_cmpstr(file_on_disk(driver, "DATA.TXT"), ==, "ON THE DISK\r\n");
    agree(driver);
    select_row(browser, 1);
    ide_disk_browser_extract(browser, scratch_path(driver->scratch, "out"));
    g_assert_cmpstr(scratch_read(driver->scratch, "out", NULL), ==, "replaced");

    gtk_button_clicked(GTK_BUTTON(driver_find(browser, "disk-remove")));
    g_assert_cmpint(count_rows(browser), ==, 3);
    agree(driver);
    g_assert_cmpint(count_rows(browser), ==, 2);

    scratch_run(driver->scratch, "kumiki", "disk", "rm", "a.dsk", "GAME.BAS");
    driver_wait_until(count_rows(browser) == 1);
}

static void test_export_takes_unsaved_text(Driver *driver)
{
    driver_open(driver, "a.bas", "10 PRINT 6");
    driver_press(driver, "End");
    driver_type(driver, "*7");
    g_free(driver_command_answering(driver, "export-rom", scratch_path(driver->scratch, "a.rom")));
    driver_wait_until(scratch_read(driver->scratch, "a.rom", NULL));
    ide_workbench_open(driver->workbench, scratch_path(driver->scratch, "a.rom"));
    driver_wait_until(driver_screen_shows(driver, " 42 "));
}

static void test_japanese_reaches_the_kanji_screen(Driver *driver)
{
    driver_open(driver, "a.bas", "10 CALL KANJI:INPUT A$:PRINT LEN(A$)\n");
    ide_builder_set_option(driver->builder, "machine", "msx2plus");
    driver_run_program(driver);
    driver_wait_until(driver_screen_shows(driver, "?"));
    ide_runner_type(driver->runner, "かな");
    ide_runner_type(driver->runner, "漢字\n");
    driver_wait_until(driver_screen_shows(driver, " 8 "));
    g_assert_true(driver_screen_shows(driver, "? かな漢字"));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/media/basic-is-edited-in-the-image", test_basic_is_edited_in_the_image);
    driver_add("/media/add-extract-remove", test_add_extract_remove);
    driver_add("/media/export-takes-unsaved-text", test_export_takes_unsaved_text);
    driver_add("/media/japanese", test_japanese_reaches_the_kanji_screen);
    return driver_run();
}
