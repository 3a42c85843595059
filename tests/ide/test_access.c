/* The window without a mouse, and for a screen reader. */
#include "app/ide/shell/preferences.h"
#include "tests/ide/driver.h"

static bool has_text(const char *text)
{
    return text && *text;
}

/* GTK names a compound control's parts, and the window's own buttons. */
static bool is_control(GtkWidget *widget)
{
    GtkWidget *parent = gtk_widget_get_parent(widget);

    if (!parent || gtk_widget_get_ancestor(parent, GTK_TYPE_COMBO_BOX) ||
        GTK_IS_TREE_VIEW(parent) ||
        gtk_style_context_has_class(gtk_widget_get_style_context(widget), "titlebutton"))
        return false;
    return GTK_IS_BUTTON(widget) || GTK_IS_ENTRY(widget) || GTK_IS_SCALE(widget) ||
           GTK_IS_COMBO_BOX(widget) || GTK_IS_TREE_VIEW(widget) || GTK_IS_TEXT_VIEW(widget) ||
           (GTK_IS_DRAWING_AREA(widget) && gtk_widget_get_can_focus(widget));
}

static bool is_labelled(GtkWidget *widget)
{
    g_autoptr(GList) labels = gtk_widget_list_mnemonic_labels(widget);

    return labels != NULL;
}

static bool explains_itself(GtkWidget *widget)
{
    g_autofree char *tooltip = gtk_widget_get_tooltip_text(widget);
    g_autoptr(GPtrArray) parts = driver_list_widgets(widget);
    bool is_content =
        GTK_IS_TREE_VIEW(widget) || GTK_IS_TEXT_VIEW(widget) || GTK_IS_DRAWING_AREA(widget);

    for (guint i = 0; GTK_IS_BUTTON(widget) && i < parts->len; i++) {
        if (GTK_IS_LABEL(parts->pdata[i]) && has_text(gtk_label_get_text(parts->pdata[i])))
            return true;
    }
    return is_content || has_text(tooltip) || is_labelled(widget);
}

static int check_controls(gpointer root)
{
    g_autoptr(GPtrArray) widgets = driver_list_widgets(root);
    g_autoptr(GString) faults = g_string_new("");
    int count = 0;

    for (guint i = 0; i < widgets->len; i++) {
        GtkWidget *widget = widgets->pdata[i];
        if (!is_control(widget) || !gtk_widget_get_mapped(widget))
            continue;
        bool is_named =
            has_text(atk_object_get_name(gtk_widget_get_accessible(widget))) || is_labelled(widget);
        if (!is_named || !explains_itself(widget))
            g_string_append_printf(faults, "%s in %s lacks %s; ", gtk_widget_get_name(widget),
                                   gtk_widget_get_name(gtk_widget_get_parent(widget)),
                                   is_named ? "a tooltip" : "a name");
        count++;
    }
    g_assert_cmpstr(faults->str, ==, "");
    return count;
}

static void test_controls_are_named(Driver *driver)
{
    static const char *const panes[] = {
        "sprites", "tiles",   "map",      "bitmap", "palette",    "video-chip", "cpu",
        "memory",  "sound",   "problems", "search", "output",     "variables",  "breakpoints",
        "stack",   "profile", "tests",    "tokens", "characters", "disk"};

    g_assert_cmpint(check_controls(driver->workbench), >, 20);
    driver_open(driver, "a.bas", "10 SCREEN 1\n20 GOTO 20\n");
    driver_run_program(driver);
    driver_command(driver, "replace");
    ide_messages_report(ide_workbench_get_messages(driver->workbench), "A fault");
    for (size_t i = 0; i < G_N_ELEMENTS(panes); i++) {
        ide_workbench_show_pane(driver->workbench, panes[i]);
        driver_settle(driver);
        g_assert_cmpint(check_controls(driver->workbench), >, 25);
    }

    driver_command(driver, "choose-machine");
    g_assert_cmpint(check_controls(gtk_grab_get_current()), ==, 6);
    driver_press(driver, "Escape");
    GtkWidget *preferences = GTK_WIDGET(ide_preferences_new(driver->workbench));
    gtk_widget_show(preferences);
    driver_settle(driver);
    g_assert_cmpint(check_controls(preferences), >=, 9);
    gtk_widget_destroy(preferences);
}

static GtkWidget *place_of(Driver *driver, const char *pane)
{
    return gtk_widget_get_parent(ide_workbench_get_pane(driver->workbench, pane));
}

static void test_every_place_is_reached_and_left(Driver *driver)
{
    driver_run_example(driver, "bounce");
    const struct {
        const char *keys;
        GtkWidget *place;
    } places[] = {
        {"<Control>1", place_of(driver, "files")},
        {"<Control>2", place_of(driver, "problems")},
        {"<Control>3", place_of(driver, "sprites")},
        {"<Control>4", driver_find(driver->workbench, "rewind")},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        g_assert_true(driver_focus_is_in(driver, driver->view));
        driver_press(driver, places[i].keys);
        g_assert_true(driver_focus_is_in(driver, places[i].place));
        driver_press(driver, "Escape");
        g_assert_true(driver_focus_is_in(driver, driver->tabs));
        driver_press(driver, "F6");
    }
}

static void test_tabs_turn_where_the_focus_is(Driver *driver)
{
    driver_open(driver, "a.asm", "; a");
    driver_open(driver, "b.asm", "; b");
    driver_press(driver, "<Control>Page_Down");
    g_assert_cmpstr(driver_text(driver), ==, "; a");
    driver_press(driver, "<Control>3");
    driver_press(driver, "<Control>Page_Down");
    g_assert_true(gtk_widget_get_mapped(ide_workbench_get_pane(driver->workbench, "tiles")));
    g_assert_cmpstr(driver_text(driver), ==, "; a");
}

static void raise_flag(gpointer flag)
{
    *(bool *)flag = true;
}

static void test_messages(Driver *driver)
{
    IdeMessages *messages = ide_workbench_get_messages(driver->workbench);
    bool is_accepted = false;

    driver_open(driver, "a.asm", "");
    ide_messages_offer(messages, "offer", "Shall I?", "Yes", raise_flag, &is_accepted);
    driver_press(driver, "<Control>5");
    driver_press(driver, "Return");
    driver_wait_until(is_accepted);
    g_assert_true(driver_focus_is_in(driver, driver->tabs));

    ide_messages_report(messages, "A fault");
    driver_press(driver, "Escape");
    g_assert_null(ide_messages_get_error(messages));
}

static void test_files(Driver *driver)
{
    scratch_write(driver->scratch, "z.txt", "last");
    driver_open(driver, "a.asm", "");
    driver_press(driver, "<Control>1");
    driver_press(driver, "End");
    driver_press(driver, "Return");
    g_assert_cmpstr(driver_text(driver), ==, "last");
}

static void test_breakpoints(Driver *driver)
{
    driver_open(driver, "a.asm", " nop\n");
    driver_press(driver, "F9");
    ide_workbench_show_pane(driver->workbench, "breakpoints");
    driver_press(driver, "<Control>2");
    driver_press(driver, "Tab");
    driver_press(driver, "space");
    g_assert_true(driver_has_mark(driver, 1, IDE_MARK_BREAKPOINT_DISABLED));
    driver_press(driver, "Delete");
    g_assert_false(driver_has_mark(driver, 1, NULL));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/access/controls-are-named", test_controls_are_named);
    driver_add("/access/every-place-is-reached-and-left", test_every_place_is_reached_and_left);
    driver_add("/access/tabs-turn-where-the-focus-is", test_tabs_turn_where_the_focus_is);
    driver_add("/access/messages", test_messages);
    driver_add("/access/files", test_files);
    driver_add("/access/breakpoints", test_breakpoints);
    return driver_run();
}
