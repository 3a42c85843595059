/* The window as a whole: its size, its looks, and how it ends. */
#include "tests/ide/driver.h"

#include "app/ide/application.h"
#include "app/ide/shell/preferences.h"
#include "app/ide/shell/shortcuts.h"

enum { SMALL_SCREEN_WIDTH = 1280, SMALL_SCREEN_HEIGHT = 720, USUAL_CHARACTER_WIDTH = 7 };

static void assert_fits(gpointer window)
{
    g_assert_cmpint(gtk_widget_get_allocated_width(window), <=, SMALL_SCREEN_WIDTH);
    g_assert_cmpint(gtk_widget_get_allocated_height(window), <=, SMALL_SCREEN_HEIGHT);
}

static void test_fits_a_small_screen(Driver *driver)
{
    assert_fits(driver->workbench);
    driver_run_example(driver, "bounce");
    assert_fits(driver->workbench);

    GtkWidget *const dialogs[] = {GTK_WIDGET(ide_preferences_new(driver->workbench)),
                                  GTK_WIDGET(ide_shortcuts_window_get(driver->workbench))};
    for (size_t i = 0; i < G_N_ELEMENTS(dialogs); i++) {
        gtk_widget_show(dialogs[i]);
        driver_settle(driver);
        assert_fits(dialogs[i]);
        gtk_window_close(GTK_WINDOW(dialogs[i]));
        driver_settle(driver);
    }
}

static void test_dark_theme(Driver *driver)
{
    GtkSourceBuffer *buffer =
        GTK_SOURCE_BUFFER(ide_editor_get_document(driver_open(driver, "a.asm", "")));
    g_assert_cmpstr(gtk_source_style_scheme_get_id(gtk_source_buffer_get_style_scheme(buffer)), ==,
                    "kumiki-light");
    g_object_set(ide_workbench_get_settings(driver->workbench), "theme", "dark", NULL);
    driver_wait_until(g_str_equal(
        gtk_source_style_scheme_get_id(gtk_source_buffer_get_style_scheme(buffer)), "kumiki-dark"));
}

static void test_panes_are_remembered(Driver *driver)
{
    driver_run_example(driver, "bounce");
    gtk_paned_set_position(GTK_PANED(driver_find(driver->workbench, "IdeSplit")), 600);
    ide_workbench_show_pane(driver->workbench, "stack");
    driver_press(driver, "<Control><Shift>b");

    driver_restart(driver);
    driver_run_example(driver, "bounce");
    g_assert_cmpint(
        ABS(gtk_paned_get_position(GTK_PANED(driver_find(driver->workbench, "IdeSplit"))) - 600),
        <=, 2);
    g_assert_true(gtk_widget_get_mapped(ide_workbench_get_pane(driver->workbench, "stack")));
    g_assert_false(gtk_widget_get_mapped(ide_workbench_get_pane(driver->workbench, "files")));
}

static void test_full_screen(Driver *driver)
{
    driver_run_example(driver, "bounce");
    driver_press(driver, "<Alt>Return");
    g_assert_false(gtk_widget_get_mapped(GTK_WIDGET(driver->tabs)));
    g_assert_cmpint(gtk_widget_get_allocated_width(GTK_WIDGET(driver->view)), >, 1200);
    driver_press(driver, "<Alt>Return");
    g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(driver->tabs)));
}

static void test_going_to_an_unopened_file(Driver *driver)
{
    g_autofree char *lines = g_strnfill(400, '\n');
    driver_open(driver, "a.txt", "");
    IdeEditor *editor = ide_workbench_go_to(driver->workbench,
                                            scratch_write(driver->scratch, "b.txt", lines), 200, 1);
    GtkTextView *view = GTK_TEXT_VIEW(ide_editor_get_view(editor));
    GtkTextIter top;
    do {
        GdkRectangle visible;
        driver_settle(driver);
        gtk_text_view_get_visible_rect(view, &visible);
        gtk_text_view_get_line_at_y(view, &top, visible.y, NULL);
    } while (g_main_context_pending(NULL));
    g_assert_cmpint(gtk_text_iter_get_line(&top), >, 180);
    g_assert_cmpint(gtk_text_iter_get_line(&top), <, 199);
}

static void test_shows_eighty_columns(Driver *driver)
{
    g_autofree char *line = g_strnfill(80, ';');
    g_autofree char *rest = g_strnfill(200, '\n');
    g_autofree char *text = g_strconcat(line, rest, NULL);
    IdeEditor *editor = driver_open(driver, "a.asm", text);
    GtkTextView *view = GTK_TEXT_VIEW(ide_editor_get_view(editor));
    GdkRectangle visible, end;
    GtkTextIter place;

    driver_wait_for_build(driver);
    ide_document_get_iter(ide_editor_get_document(editor), 1, G_MAXINT, &place);
    gtk_text_view_get_iter_location(view, &place, &end);
    gtk_text_view_get_visible_rect(view, &visible);
    if (end.x > gtk_text_view_get_left_margin(view) + 80 * USUAL_CHARACTER_WIDTH)
        g_test_skip("The monospace font is wider than usual");
    else
        g_assert_cmpint(end.x, <=, visible.width);
}

static void test_empty_side_is_hidden(Driver *driver)
{
    GtkWidget *side = gtk_widget_get_parent(ide_workbench_get_pane(driver->workbench, "files"));

    driver_command(driver, "new-basic");
    g_assert_false(gtk_widget_get_mapped(side));
    driver_open(driver, "a.bas", "");
    g_assert_true(gtk_widget_get_mapped(side));
}

static void end_application(Driver *driver)
{
    ide_application_end(IDE_APPLICATION(gtk_window_get_application(GTK_WINDOW(driver->workbench))));
}

static void wait_for_the_end(Driver *driver)
{
    driver_wait_until(!gtk_window_get_application(GTK_WINDOW(driver->workbench)));
    GtkWidget *ended = GTK_WIDGET(driver->workbench);
    driver_open_window(driver);
    g_object_unref(ended);
}

/* GTK's criticals, which this once raised, fail any test. */
static void test_ends_under_a_menu(Driver *driver)
{
    g_object_ref(driver->workbench);
    driver_open_main_menu(driver);
    driver_press(driver, "Right");
    end_application(driver);
    wait_for_the_end(driver);
    g_assert_null(gtk_grab_get_current());
}

static void test_ends_under_a_chooser(Driver *driver)
{
    g_object_ref(driver->workbench);
    end_application(driver);
    g_action_group_activate_action(G_ACTION_GROUP(driver->workbench), "open", NULL);
    wait_for_the_end(driver);
    g_assert_null(driver_get_dialog());
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/window/fits-a-small-screen", test_fits_a_small_screen);
    driver_add("/window/dark-theme", test_dark_theme);
    driver_add("/window/panes-are-remembered", test_panes_are_remembered);
    driver_add("/window/full-screen", test_full_screen);
    driver_add("/window/going-to-an-unopened-file", test_going_to_an_unopened_file);
    driver_add("/window/shows-eighty-columns", test_shows_eighty_columns);
    driver_add("/window/ends-under-a-menu", test_ends_under_a_menu);
    driver_add("/window/ends-under-a-chooser", test_ends_under_a_chooser);
    driver_add("/window/empty-side-is-hidden", test_empty_side_is_hidden);
    return driver_run();
}
