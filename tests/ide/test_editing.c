/* Opening, editing, saving and recovering text in the real window. */
#include "tests/ide/driver.h"

#include <glib/gstdio.h>

static void test_saving_keeps_the_format(Driver *driver)
{
    driver_open(driver, "a.asm", "; \x83\x65\x83\x58\x83\x67\r\n\tnop\r\n\x1A");
    g_assert_cmpstr(driver_text(driver), ==, "; テスト\n\tnop\n");
    driver_type(driver, "top:\n");
    driver_wait_until(driver_shows_label(driver->tabs, "• a.asm"));
    driver_press(driver, "<Control>s");
    g_assert_cmpstr(scratch_read(driver->scratch, "a.asm", NULL), ==,
                    "top:\r\n; \x83\x65\x83\x58\x83\x67\r\n\tnop\r\n\x1A");
    g_assert_false(ide_document_is_modified(driver_document(driver)));
}

static void test_failed_save_keeps_the_text(Driver *driver)
{
    driver_open(driver, "gone/a.asm", "\tnop\n");
    driver_type(driver, ";");
    g_unlink(scratch_path(driver->scratch, "gone/a.asm"));
    g_rmdir(scratch_path(driver->scratch, "gone"));
    driver_press(driver, "<Control>s");
    assert_contains(driver_error(driver), "gone/a.asm");
    g_assert_true(ide_document_is_modified(driver_document(driver)));
}

static void test_missing_file(Driver *driver)
{
    ide_workbench_open(driver->workbench, scratch_path(driver->scratch, "<b>&.asm"));
    assert_contains(driver_error(driver), "<b>&.asm: No such file");
    g_assert_cmpint(ide_tabs_count(driver->tabs), ==, 0);
}

static void test_search_and_replace(Driver *driver)
{
    driver_open(driver, "a.asm", "\tinc b\n\tdec b\n\tinc c\n");
    driver_press(driver, "<Control>h");
    driver_type(driver, "inc\n");
    g_assert_cmpint(ide_document_get_cursor_line(driver_document(driver)), ==, 3);
    driver_wait_until(driver_shows_label(driver->tabs, "2 of 2"));

    gtk_widget_grab_focus(
        gtk_grid_get_child_at(GTK_GRID(driver_find(driver->tabs, "IdeSearchBar")), 0, 1));
    driver_type(driver, "rlc");
    driver_press(driver, "<Alt>a");
    driver_wait_until(g_str_equal(driver_text(driver), "\trlc b\n\tdec b\n\trlc c\n"));
    driver_press(driver, "Escape");
    g_assert_false(gtk_widget_get_visible(driver_find(driver->tabs, "IdeSearchBar")));
}

static void test_go_to_line(Driver *driver)
{
    driver_open(driver, "a.txt", "a\nb\nc");
    driver_press(driver, "<Control>i");
    driver_type(driver, "9\n");
    driver_wait_until(driver_shows_label(driver->workbench, "from 1 to 3"));
    driver_press(driver, "BackSpace");
    driver_type(driver, "2\n");
    driver_type(driver, "x");
    g_assert_cmpstr(driver_text(driver), ==, "a\nxb\nc");
}

static void test_comments(Driver *driver)
{
    driver_open(driver, "a.asm", "\tnop\n\n\tret\n");
    driver_press(driver, "<Control>a");
    driver_press(driver, "<Control>slash");
    g_assert_cmpstr(driver_text(driver), ==, ";\tnop\n\n;\tret\n");
    driver_press(driver, "<Control>slash");
    g_assert_cmpstr(driver_text(driver), ==, "\tnop\n\n\tret\n");
}

static void test_change_on_disk_reloads(Driver *driver)
{
    driver_open(driver, "a.txt", "één\n");
    scratch_write(driver->scratch, "a.txt", "éèn\n");
    driver_wait_until(g_str_equal(driver_text(driver), "éèn\n"));
    g_assert_false(ide_document_is_modified(driver_document(driver)));
}

static void test_change_on_disk_asks(Driver *driver)
{
    driver_open(driver, "a.txt", "old\n");
    driver_type(driver, "my ");
    scratch_write(driver->scratch, "a.txt", "theirs\n");
    driver_press(driver, "<Control>s");
    g_assert_cmpstr(scratch_read(driver->scratch, "a.txt", NULL), ==, "theirs\n");
    driver_wait_until(driver_shows_label(driver->tabs, "Another program has changed a.txt"));

    driver_press(driver, "<Alt>k");
    driver_wait_until(ide_document_get_disk_state(driver_document(driver)) == IDE_DISK_SAME);
    driver_press(driver, "<Control>s");
    g_assert_cmpstr(scratch_read(driver->scratch, "a.txt", NULL), ==, "my old\n");
}

static gboolean answer_dialog(gpointer response)
{
    GtkDialog *dialog = driver_get_dialog();

    if (dialog)
        gtk_dialog_response(dialog, GPOINTER_TO_INT(response));
    return dialog ? G_SOURCE_REMOVE : G_SOURCE_CONTINUE;
}

static void close_and_answer(Driver *driver, GtkResponseType response)
{
    g_timeout_add(1, answer_dialog, GINT_TO_POINTER(response));
    driver_command(driver, "close");
}

static void test_closing_asks(Driver *driver)
{
    driver_open(driver, "a.txt", "");
    driver_type(driver, "work");
    close_and_answer(driver, GTK_RESPONSE_CANCEL);
    g_assert_cmpint(ide_tabs_count(driver->tabs), ==, 1);
    close_and_answer(driver, GTK_RESPONSE_YES);
    g_assert_cmpint(ide_tabs_count(driver->tabs), ==, 0);
    g_assert_cmpstr(scratch_read(driver->scratch, "a.txt", NULL), ==, "work");
}

static void test_recovery(Driver *driver)
{
    driver_open(driver, "a.txt", "saved\n");
    driver_type(driver, "un");
    driver_press(driver, "<Control>n");
    driver_type(driver, " Mine.");
    driver_restart(driver);

    g_assert_cmpint(ide_tabs_count(driver->tabs), ==, 2);
    g_assert_cmpstr(ide_document_get_text(ide_tabs_get_document(driver->tabs, 0)), ==, "unsaved\n");
    assert_contains(driver_text(driver), "run it. Mine.\n");
    g_assert_true(ide_document_is_untitled(driver_document(driver)));
    g_assert_cmpstr(scratch_read(driver->scratch, "a.txt", NULL), ==, "saved\n");
}

static void test_recent_files(Driver *driver)
{
    driver_open(driver, "my_game.asm", "\tnop\n");
    driver_press(driver, "<Control><Shift>w");
    driver_wait_until(
        driver_shows_label(driver_find(driver->workbench, "IdeWelcome"), "my_game.asm"));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/saving/keeps-the-format", test_saving_keeps_the_format);
    driver_add("/saving/failure-keeps-the-text", test_failed_save_keeps_the_text);
    driver_add("/opening/missing-file", test_missing_file);
    driver_add("/opening/recent-files", test_recent_files);
    driver_add("/editing/search-and-replace", test_search_and_replace);
    driver_add("/editing/go-to-line", test_go_to_line);
    driver_add("/editing/comments", test_comments);
    driver_add("/disk/change-reloads", test_change_on_disk_reloads);
    driver_add("/disk/change-asks", test_change_on_disk_asks);
    driver_add("/closing/asks", test_closing_asks);
    driver_add("/closing/recovery", test_recovery);
    return driver_run();
}
