/* Editing BASIC in the real window. */
#include "tests/ide/driver.h"

#include "app/ide/basic/basic.h"

static bool has_style(Driver *driver, int line, int column, const char *style)
{
    GtkTextTagTable *tags = gtk_text_buffer_get_tag_table(GTK_TEXT_BUFFER(driver_document(driver)));
    GtkTextIter place;
    ide_document_get_iter(driver_document(driver), line, column, &place);
    return gtk_text_iter_has_tag(&place, gtk_text_tag_table_lookup(tags, style));
}

static void test_tokenised_file_saves_as_it_came(Driver *driver)
{
    static const char stored[] = "\xFF\x07\x80\x0A\0\x81\0\0\0\xC9";
    static const char edited[] = "\xFF\x07\x80\x0A\0\x81\0\x0D\x80\x14\0\x9F\0\0\0\xC9";
    size_t size;
    ide_workbench_open(driver->workbench,
                       scratch_write_bytes(driver->scratch, "a.bas", stored, sizeof stored - 1));
    driver_settle(driver);
    g_assert_cmpstr(driver_text(driver), ==, "10 END\n");

    driver_press(driver, "End");
    driver_type(driver, "\ncls");
    driver_press(driver, "<Control>s");
    const char *saved = scratch_read(driver->scratch, "a.bas", &size);
    g_assert_cmpmem(saved, size, edited, sizeof edited - 1);

    g_assert_true(ide_basic_export(driver_document(driver), scratch_path(driver->scratch, "a.asc"),
                                   BASIC_FORM_MACHINE_TEXT, NULL));
    g_assert_cmpstr(scratch_read(driver->scratch, "a.asc", NULL), ==, "10 END\r\n20 cls\r\n\x1A");

    driver_type(driver, "1e99");
    driver_press(driver, "<Control>s");
    assert_contains(driver_error(driver), "a.bas:2: Overflow");
    g_assert_true(ide_document_is_modified(driver_document(driver)));
}

static void test_region_respells_the_bytes(Driver *driver)
{
    driver_open(driver, "a.bas", "10 '\x91\r\n");
    g_assert_cmpstr(driver_text(driver), ==, "10 'æ\n");
    ide_builder_set_option(driver->builder, "region", "jp");
    driver_wait_until(g_str_equal(driver_text(driver), "10 'あ\n"));
    g_assert_false(ide_document_is_modified(driver_document(driver)));
}

static void test_highlighting(Driver *driver)
{
    driver_open(driver, "a.bas", "10 FORI=1TO9:CLS\n");
    g_assert_true(has_style(driver, 1, 6, "def:keyword"));
    g_assert_false(has_style(driver, 1, 7, "def:keyword"));
    g_assert_true(has_style(driver, 1, 10, "def:keyword"));
    g_assert_true(has_style(driver, 1, 14, "def:keyword"));

    ide_builder_set_option(driver->builder, "machine", "vic20");
    driver_wait_until(!has_style(driver, 1, 14, "def:keyword"));
    ide_editor_go_to(ide_tabs_get_active(driver->tabs), 1, 4);
    driver_type(driver, "rem");
    g_assert_true(has_style(driver, 1, 13, "def:comment"));
}

static void test_enter_numbers_the_next_line(Driver *driver)
{
    driver_open(driver, "a.bas", "10 A=1\n20 END");
    driver_press(driver, "End");
    driver_type(driver, "\nB=COL\nC=3");
    driver_press(driver, "<Control>End");
    driver_type(driver, "\n\n");
    g_assert_cmpstr(driver_text(driver), ==, "10 A=1\n15 B=COL\n17 C=3\n20 END\n");
}

static void test_renumber_and_jump(Driver *driver)
{
    driver_open(driver, "a.bas", "1 GOSUB 3\n2 END\n3 RETURN\n");
    ide_document_add_mark(driver_document(driver), IDE_MARK_CURRENT_LINE, 2);
    driver_press(driver, "<Control>r");
    driver_type(driver, "100,5\n");
    g_assert_cmpstr(driver_text(driver), ==, "100 GOSUB 110\n105 END\n110 RETURN\n");
    g_assert_true(driver_has_mark(driver, 2, IDE_MARK_CURRENT_LINE));

    driver_command(driver, "go-to-target");
    g_assert_cmpint(ide_document_get_cursor_line(driver_document(driver)), ==, 3);
    gtk_source_buffer_undo(GTK_SOURCE_BUFFER(driver_document(driver)));
    g_assert_cmpstr(driver_text(driver), ==, "1 GOSUB 3\n2 END\n3 RETURN\n");
}

static void test_completion(Driver *driver)
{
    driver_open(driver, "a.bas", "");
    driver_type(driver, "10 ifathencirc");
    driver_wait_until(driver_shows_completions());
    driver_press(driver, "Tab");
    driver_type(driver, ":A=COL");
    driver_wait_until(driver_shows_completions());
    driver_press(driver, "Return");
    g_assert_cmpstr(driver_text(driver), ==, "10 ifathencircle:A=COL\n20 ");
}

static void test_checker_marks(Driver *driver)
{
    driver_open(driver, "a.bas", "10 END\n20 GOTO 1");
    driver_wait_until(driver_has_mark(driver, 2, "error"));
    driver_press(driver, "<Control>End");
    driver_type(driver, "0");
    driver_wait_until(!driver_has_mark(driver, 2, "error"));
}

static void test_panes(Driver *driver)
{
    driver_open(driver, "a.bas", "10 END\n20 ?\"");
    driver_press(driver, "<Control>End");
    driver_command(driver, "insert-character");
    driver_settle(driver);
    driver_click(driver, driver_find(driver->workbench, "♥"), 5, 5);
    g_assert_cmpstr(driver_text(driver), ==, "10 END\n20 ?\"♥");

    ide_workbench_show_pane(driver->workbench, "tokens");
    driver_wait_until(driver_shows_label(driver->workbench, "Line 20 at 8007h, 9 bytes"));
    driver_wait_until(driver_shows_label(driver->workbench, "22 01 43"));
    driver_wait_until(driver_shows_label(driver->workbench, "Program: 17 bytes, leaving 28800"));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/basic/tokenised-file-saves-as-it-came", test_tokenised_file_saves_as_it_came);
    driver_add("/basic/region-respells-the-bytes", test_region_respells_the_bytes);
    driver_add("/basic/highlighting", test_highlighting);
    driver_add("/basic/enter-numbers-the-next-line", test_enter_numbers_the_next_line);
    driver_add("/basic/renumber-and-jump", test_renumber_and_jump);
    driver_add("/basic/completion", test_completion);
    driver_add("/basic/checker-marks", test_checker_marks);
    driver_add("/basic/panes", test_panes);
    return driver_run();
}
