/* The editor's features for assembler source, in the real window. */
#include <unistd.h>

#include "tests/ide/driver.h"

#include "app/ide/assembler/assembler.h"

static const char program[] = "\torg 4000h\n"
                              "\tinclude \"msx.inc\"\n"
                              "start:\tld hl,1800h\n"
                              "\tcall clear_screen\n"
                              "\tdjnz start\n"
                              "\tinclude \"part.asm\"\n";

static const char part[] = "clear_screen:\n"
                           "\tjp CHPUT ; not clear_screen\n";

static IdeEditor *open_program(Driver *driver)
{
    scratch_write(driver->scratch, "part.asm", part);
    IdeEditor *editor = driver_open(driver, "main.asm", program);
    g_assert_true(driver_wait_for_build(driver)->succeeded);
    return editor;
}

static void assert_gutter(IdeEditor *editor, int line, const char *expected)
{
    g_autofree char *text = ide_code_gutter_describe(ide_editor_get_code_gutter(editor), line);
    g_assert_cmpstr(text, ==, expected);
}

static void assert_cursor(Driver *driver, const char *file, int line)
{
    IdeDocument *document = driver_document(driver);
    g_assert_cmpstr(ide_document_get_title(document), ==, file);
    g_assert_cmpint(ide_document_get_cursor_line(document), ==, line);
}

static GtkTreeModel *get_rows(Driver *driver, const char *pane)
{
    return gtk_tree_view_get_model(
        GTK_TREE_VIEW(driver_find(ide_workbench_get_pane(driver->workbench, pane), "GtkTreeView")));
}

static int count_rows(Driver *driver, const char *pane)
{
    return gtk_tree_model_iter_n_children(get_rows(driver, pane), NULL);
}

static void test_gutter(Driver *driver)
{
    IdeEditor *editor = open_program(driver);
    assert_gutter(editor, 3, "4000 210018      11");
    assert_gutter(editor, 5, "4006 10F8      14/9");

    /* While the text has an error, the last good figures follow their lines. */
    ide_editor_go_to(editor, 4, G_MAXINT);
    driver_type(driver, "\nld 5");
    g_assert_false(driver_wait_for_build(driver)->succeeded);
    assert_gutter(editor, 5, "");
    assert_gutter(editor, 6, "4006 10F8      14/9");
}

static void test_r800_cycles(Driver *driver)
{
    IdeEditor *editor = open_program(driver);
    ide_builder_set_option(driver->builder, "machine", "turbor");
    driver_wait_for_build(driver);
    assert_gutter(editor, 3, "4000 210018       3");
}

static void test_selection_sum(Driver *driver)
{
    ide_editor_go_to(open_program(driver), 3, 1);
    for (int i = 0; i < 3; i++)
        driver_press(driver, "<Shift>Down");
    driver_wait_until(driver_shows_label(driver->workbench, "Selected: 8 bytes, 43/38 cycles"));
}

static void test_definition(Driver *driver)
{
    ide_editor_go_to(open_program(driver), 4, 10);
    driver_press(driver, "F12");
    assert_cursor(driver, "part.asm", 1);

    ide_editor_go_to(ide_tabs_get_active(driver->tabs), 2, 6);
    driver_press(driver, "F12");
    g_assert_true(ide_document_is_read_only(driver_document(driver)));
    driver_press(driver, "<Control>F12");
    driver_press(driver, "<Control>F12");
    assert_cursor(driver, "main.asm", 4);
}

static void test_uses_and_search(Driver *driver)
{
    /* The search must not follow this round and round, and find each line again. */
    g_assert_cmpint(symlink(".", scratch_path(driver->scratch, "loop")), ==, 0);
    ide_editor_go_to(open_program(driver), 4, 10);
    driver_press(driver, "<Shift>F12");
    g_assert_cmpint(count_rows(driver, "search"), ==, 2);

    driver_press(driver, "<Control><Shift>f");
    driver_type(driver, "chput\n");
    driver_wait_until(count_rows(driver, "search") == 1);
    driver_command(driver, "next-result");
    assert_cursor(driver, "part.asm", 2);
}

static void test_rename(Driver *driver)
{
    ide_editor_go_to(open_program(driver), 4, 10);
    driver_press(driver, "F2");
    driver_type(driver, "start\n");
    g_assert_cmpstr(driver_text(driver), ==, program);

    driver_press(driver, "<Control>a");
    driver_type(driver, "wipe\n");
    assert_contains(driver_text(driver), "\tcall wipe\n");
    g_assert_cmpstr(ide_document_get_text(ide_tabs_get_document(driver->tabs, 1)), ==,
                    "wipe:\n\tjp CHPUT ; not clear_screen\n");
}

static void test_completion(Driver *driver)
{
    ide_editor_go_to(open_program(driver), 4, G_MAXINT);
    driver_type(driver, "\ncall ldirv");
    driver_press(driver, "<Control>space");
    driver_wait_until(driver_shows_completions());
    driver_press(driver, "Return");
    assert_contains(driver_text(driver), "\tcall LDIRVM\n\tdjnz");

    /* A list that was not asked for leaves Enter alone. */
    driver_type(driver, "\njp clea");
    driver_wait_until(driver_shows_completions());
    driver_press(driver, "Return");
    assert_contains(driver_text(driver), "\tjp clea\n\t\n\tdjnz");
}

static bool shows_tooltip(const char *text)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (GList *window = windows; window; window = window->next) {
        if (!IDE_IS_WORKBENCH(window->data) && driver_shows_label(window->data, text))
            return true;
    }
    return false;
}

static void test_hover(Driver *driver)
{
    open_program(driver);
    ide_workbench_go_to(driver->workbench, scratch_path(driver->scratch, "part.asm"), 1, 1);
    driver_settle(driver);
    driver_move_to_text(driver, 2, 6);
    driver_wait_until(shows_tooltip("A2h (162)"));
}

static void test_outline(Driver *driver)
{
    ide_editor_go_to(open_program(driver), 5, 1);
    g_assert_cmpint(count_rows(driver, "outline"), ==, 1);
    driver_type(driver, "again:");
    driver_wait_until(count_rows(driver, "outline") == 2);
    driver_click(driver, ide_workbench_get_pane(driver->workbench, "outline"), 30, 8);
    assert_cursor(driver, "main.asm", 3);
}

static void test_banks(Driver *driver)
{
    driver_open(driver, "mega.asm",
                "\tformat rom\n\tmapper ascii16\n\tbank 0\nstart:\tjr start\n\tbank 1\n\tdb 1,2\n");
    driver_wait_for_build(driver);
    g_assert_true(gtk_widget_get_mapped(driver_find(driver->workbench, "bank-meter")));
    driver_wait_until(driver_shows_label(driver->workbench, "20 of 32768 bytes"));
    driver_wait_until(driver_shows_label(driver->workbench, "MSX2 · ASCII"));
}

static void test_languages(Driver *driver)
{
    static const struct {
        const char *name, *text, *language;
    } cases[] = {
        {"z.asm", "\tex af,af' ; it's\n", "kumiki-z80"},
        {"m.asm", "\tcpu 6502\n\torg $1000\n\tldx #1 ; one\n", "kumiki-6502"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(
            ide_editor_get_document(driver_open(driver, cases[i].name, cases[i].text)));
        GtkTextIter start, end;
        driver_wait_for_build(driver);
        g_assert_cmpstr(gtk_source_language_get_id(gtk_source_buffer_get_language(buffer)), ==,
                        cases[i].language);
        gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(buffer), &start, &end);
        gtk_source_buffer_ensure_highlight(buffer, &start, &end);
        gtk_text_iter_backward_chars(&end, 3);
        g_assert_true(gtk_source_buffer_iter_has_context_class(buffer, &end, "comment"));
    }
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/costs/gutter", test_gutter);
    driver_add("/costs/r800", test_r800_cycles);
    driver_add("/costs/selection", test_selection_sum);
    driver_add("/costs/banks", test_banks);
    driver_add("/symbols/definition", test_definition);
    driver_add("/symbols/uses-and-search", test_uses_and_search);
    driver_add("/symbols/rename", test_rename);
    driver_add("/symbols/completion", test_completion);
    driver_add("/symbols/hover", test_hover);
    driver_add("/symbols/outline", test_outline);
    driver_add("/highlighting/languages", test_languages);
    return driver_run();
}
