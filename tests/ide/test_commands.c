/* Every command and menu of the window, and the files that its choosers lead to. */
#include "tests/ide/driver.h"

static const GPtrArray *list_menu(Driver *driver, IdeMenu menu)
{
    return ide_commands_list(ide_workbench_get_commands(driver->workbench), menu);
}

static void test_shortcuts_differ(Driver *driver)
{
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (IdeMenu menu = 0; menu < IDE_MENU_COUNT; menu++) {
        for (guint i = 0; i < list_menu(driver, menu)->len; i++) {
            const IdeCommand *command = list_menu(driver, menu)->pdata[i];
            guint key = 0;
            GdkModifierType modifiers = 0;
            if (!command->shortcut)
                continue;
            gtk_accelerator_parse(command->shortcut, &key, &modifiers);
            if (key == 0 || !g_hash_table_add(taken, gtk_accelerator_name(key, modifiers)))
                g_test_fail_printf("The shortcut of %s is unknown or taken", command->name);
        }
    }
    g_assert_cmpuint(g_hash_table_size(taken), >, 70);
}

static void find_clashes(GtkWidget *menu, GString *clashes)
{
    g_autoptr(GList) items = gtk_container_get_children(GTK_CONTAINER(menu));
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);

    for (GList *item = items; item; item = item->next) {
        GtkWidget *label = gtk_bin_get_child(item->data);
        guint key = GTK_IS_LABEL(label) ? gtk_label_get_mnemonic_keyval(GTK_LABEL(label))
                                        : GDK_KEY_VoidSymbol;
        if (key != GDK_KEY_VoidSymbol && !g_hash_table_add(taken, GUINT_TO_POINTER(key)))
            g_string_append_printf(clashes, "%s; ", gtk_label_get_label(GTK_LABEL(label)));
        if (gtk_menu_item_get_submenu(item->data))
            find_clashes(gtk_menu_item_get_submenu(item->data), clashes);
    }
}

static void test_mnemonics_differ(Driver *driver)
{
    g_autoptr(GString) clashes = g_string_new("");

    GtkWidget *menu = driver_open_main_menu(driver);
    find_clashes(menu, clashes);
    gtk_menu_shell_cancel(GTK_MENU_SHELL(menu));
    g_assert_cmpstr(clashes->str, ==, "");
}

static void close_other_windows(Driver *driver)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();

    if (GTK_IS_POPOVER(gtk_grab_get_current()))
        gtk_widget_hide(gtk_grab_get_current());
    for (GList *window = windows; window; window = window->next) {
        bool is_dialog = GTK_IS_DIALOG(window->data) || GTK_IS_SHORTCUTS_WINDOW(window->data);
        if (is_dialog && gtk_widget_get_visible(window->data))
            gtk_window_close(window->data);
    }
    driver_settle(driver);
}

/* Those that would leave the state being tried, or need a real key, have tests of their own. */
static bool changes_the_scene(const IdeCommand *command)
{
    static const char *const names[] = {"quit",      "close",       "close-all",     "stop",
                                        "run",       "start-basic", "new-assembler", "new-basic",
                                        "main-menu", NULL};

    return g_strv_contains(names, command->name);
}

/* What this catches is a crash or one of GTK's criticals. */
static void try_every_command(Driver *driver, int expected)
{
    GActionGroup *actions = G_ACTION_GROUP(driver->workbench);
    int tried = 0;

    for (IdeMenu menu = 0; menu < IDE_MENU_COUNT; menu++) {
        for (guint i = 0; i < list_menu(driver, menu)->len; i++) {
            const IdeCommand *command = list_menu(driver, menu)->pdata[i];
            if (changes_the_scene(command) ||
                !g_action_group_get_action_enabled(actions, command->name))
                continue;
            g_test_message("%s", command->name);
            g_free(driver_command_answering(driver, command->name, NULL));
            if (!command->run)
                g_action_group_activate_action(actions, command->name, NULL);
            close_other_windows(driver);
            tried++;
        }
    }
    g_assert_cmpint(tried, >=, expected);
    g_assert_cmpstr(driver_error(driver), ==, NULL);
}

static void test_all_on_the_start_page(Driver *driver)
{
    try_every_command(driver, 30);
}

static void test_all_with_a_program(Driver *driver)
{
    driver_open(driver, "a.bas", "10 SCREEN 1\n20 GOTO 20\n");
    driver_run_program(driver);
    try_every_command(driver, 80);
}

static void test_unsaved_file_stays_out_of_the_cache(Driver *driver)
{
    driver_open(driver, "other.asm", "");
    driver_command(driver, "new-assembler");
    g_autofree char *disk =
        driver_command_answering(driver, "export-dsk", scratch_path(driver->scratch, "a.dsk"));
    g_assert_cmpstr(disk, ==, scratch_path(driver->scratch, "untitled.dsk"));
    driver_wait_until(g_file_test(scratch_path(driver->scratch, "a.dsk"), G_FILE_TEST_EXISTS));

    g_free(driver_command_answering(driver, "build", scratch_path(driver->scratch, "b.asm")));
    driver_wait_until(g_file_test(scratch_path(driver->scratch, "b.rom"), G_FILE_TEST_EXISTS));
}

static void test_new_disk_on_the_start_page(Driver *driver)
{
    g_free(driver_command_answering(driver, "new-disk", scratch_path(driver->scratch, "a.dsk")));
    g_assert_true(
        driver_shows_label(ide_workbench_get_pane(driver->workbench, "disk"), "713 KB free"));
}

static void test_open_chooser(Driver *driver)
{
    g_free(driver_command_answering(driver, "open",
                                    scratch_write(driver->scratch, "A.BAS", "10 END\n")));
    g_assert_cmpstr(driver_text(driver), ==, "10 END\n");
}

static bool is_spinning(gpointer pane)
{
    return gtk_widget_get_visible(driver_find(pane, "GtkSpinner"));
}

static void test_long_work_shows(Driver *driver)
{
    GtkWidget *tests = ide_workbench_get_pane(driver->workbench, "tests");
    IdeMessages *messages = ide_workbench_get_messages(driver->workbench);

    driver_open(driver, "a.bas", "10 GOTO 10\n");
    g_action_group_activate_action(G_ACTION_GROUP(driver->workbench), "run-tests", NULL);
    g_assert_true(is_spinning(tests));
    driver_wait_until(!is_spinning(tests));

    ide_messages_begin_work(messages, "Toiling");
    driver_wait_until(driver_shows_label(driver->workbench, "Toiling"));
    ide_messages_end_work(messages);
    g_assert_false(driver_shows_label(driver->workbench, "Toiling"));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/commands/shortcuts-differ", test_shortcuts_differ);
    driver_add("/commands/mnemonics-differ", test_mnemonics_differ);
    driver_add("/commands/all-on-the-start-page", test_all_on_the_start_page);
    driver_add("/commands/all-with-a-program", test_all_with_a_program);
    driver_add("/commands/unsaved-file-stays-out-of-the-cache",
               test_unsaved_file_stays_out_of_the_cache);
    driver_add("/commands/new-disk-on-the-start-page", test_new_disk_on_the_start_page);
    driver_add("/commands/open-chooser", test_open_chooser);
    driver_add("/commands/long-work-shows", test_long_work_shows);
    return driver_run();
}
