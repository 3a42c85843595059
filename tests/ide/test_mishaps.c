/* Nothing is lost when the window is killed, or when there is no room for a file. */
#include "tests/ide/driver.h"

#include <gdk/gdkx.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

static const char *shown_error(Driver *driver)
{
    return ide_messages_get_error(ide_workbench_get_messages(driver->workbench));
}

/* No file may grow beyond `size`, which to a program is like a disk with that much room. */
static void leave_room(rlim_t size)
{
    struct rlimit limit;

    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = MIN(size, limit.rlim_max);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &limit), ==, 0);
}

static void test_saving_without_room(Driver *driver)
{
    enum { ROOM = 1 << 16 };
    g_autofree char *blank_lines = g_strnfill(ROOM, '\n');
    g_autofree char *edited = g_strconcat("new", blank_lines, NULL);

    driver_open(driver, "a.txt", blank_lines);
    driver_type(driver, "new");
    leave_room(ROOM / 2);
    driver_press(driver, "<Control>s");
    leave_room(RLIM_INFINITY);

    assert_contains(shown_error(driver), "Not saved: ");
    assert_contains(shown_error(driver), "a.txt: File too large");
    g_assert_cmpstr(scratch_read(driver->scratch, "a.txt", NULL), ==, blank_lines);
    g_assert_cmpstr(scratch_run(driver->scratch, "ls", "-A").out, ==, "a.txt\n");

    driver_press(driver, "<Control>s");
    g_assert_cmpstr(scratch_read(driver->scratch, "a.txt", NULL), ==, edited);
}

/* The journal is written in the background, so it is a later edit that reports its failure. */
static bool edit_until_warned(Driver *driver)
{
    driver_type(driver, "x");
    return shown_error(driver) != NULL;
}

static void test_journal_without_room(Driver *driver)
{
    enum { ROOM = 1 << 16 };
    g_autofree char *blank_lines = g_strnfill(ROOM, '\n');

    driver_open(driver, "a.txt", blank_lines);
    leave_room(ROOM / 2);
    driver_wait_until(edit_until_warned(driver));
    leave_room(RLIM_INFINITY);
    assert_contains(shown_error(driver), "Unsaved work would not survive a crash: ");
    assert_contains(shown_error(driver), "File too large");
    driver_press(driver, "<Control>s");
}

static void test_rescued_files_are_mentioned(Driver *driver)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "kumiki/rescued", NULL);
    g_autofree char *copy = g_build_filename(folder, "a.dsk", NULL);

    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(copy, "", 0, NULL));
    driver_restart(driver);
    driver_wait_until(driver_shows_label(driver->workbench, folder));
    g_unlink(copy);
}

static bool has_journal(void)
{
    g_autofree char *path = g_build_filename(g_get_user_state_dir(), "kumiki/recovery", NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    for (const char *name; folder && (name = g_dir_read_name(folder));)
        if (g_str_has_suffix(name, ".unsaved"))
            return true;
    return false;
}

/* There is no telling when another process is ready for keys, so this is done until one counts. */
static bool type_into_other_window(void)
{
    driver_send_keys("x", true);
    driver_send_keys("x", false);
    gdk_display_sync(gdk_display_get_default());
    g_usleep(G_USEC_PER_SEC / 10);
    return has_journal();
}

static void test_killed_while_editing(Driver *driver)
{
    enum { MIDDLE_OF_EDITOR = 400 };
    g_autofree char *program = g_test_build_filename(G_TEST_BUILT, "kumiki-ide", NULL);
    const char *path = scratch_write(driver->scratch, "a.txt", "saved\n");

    driver_move(driver, driver->workbench, MIDDLE_OF_EDITOR, MIDDLE_OF_EDITOR);
    gtk_widget_hide(GTK_WIDGET(driver->workbench));
    XSetInputFocus(gdk_x11_get_default_xdisplay(), PointerRoot, RevertToPointerRoot, CurrentTime);
    g_autoptr(GSubprocess) process = g_subprocess_new(0, NULL, program, path, NULL);
    driver_wait_until(type_into_other_window());
    g_subprocess_force_exit(process);
    g_subprocess_wait(process, NULL, NULL);

    driver_restart(driver);
    g_assert_true(g_regex_match_simple("^x+saved\n$", driver_text(driver), 0, 0));
    driver_wait_until(
        driver_shows_label(driver->workbench, "unsaved work, which has been restored"));
    g_assert_cmpstr(scratch_read(driver->scratch, "a.txt", NULL), ==, "saved\n");
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/no-room/saving", test_saving_without_room);
    driver_add("/no-room/journal", test_journal_without_room);
    driver_add("/no-room/rescued-files-are-mentioned", test_rescued_files_are_mentioned);
    driver_add("/killed/while-editing", test_killed_while_editing);
    return driver_run();
}
