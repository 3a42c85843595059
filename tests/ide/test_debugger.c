/* The debugger in the real window. */
#include "tests/ide/driver.h"

static const char counter[] = "\tformat rom\n"
                              "count:\tequ 0C000h\n"
                              "start:\txor a\n"
                              "\tld (count),a\n"
                              "main:\tcall bump\n" /* 5 */
                              "\tei\n"
                              "\thalt\n"
                              "\tjr main\n"
                              "bump:\tld hl,count\n"
                              "\tinc (hl)\n" /* 10 */
                              "\tld b,(hl)\n"
                              "\tret\n"
                              "unused:\tret\n";

static GtkWidget *find(Driver *driver, const char *name)
{
    return driver_find(driver->workbench, name);
}

/* Whether a row of the table has the text, its cells being joined by "|". */
static bool table_shows(Driver *driver, const char *name, const char *text)
{
    GtkTreeView *view = GTK_TREE_VIEW(find(driver, name));
    GtkTreeModel *model = gtk_tree_view_get_model(view);
    g_autoptr(GString) all = g_string_new(NULL);
    GtkTreeIter row;

    for (bool more = gtk_tree_model_get_iter_first(model, &row); more;
         more = gtk_tree_model_iter_next(model, &row)) {
        for (int column = 0; column < (int)gtk_tree_view_get_n_columns(view); column++) {
            g_autofree char *cell = NULL;
            gtk_tree_model_get(model, &row, column, &cell, -1);
            g_string_append_printf(all, "%s|", cell ? cell : "");
        }
        g_string_append_c(all, '\n');
    }
    return strstr(all->str, text) != NULL;
}

static void enter(Driver *driver, const char *pane, const char *entry, const char *text)
{
    ide_workbench_show_pane(driver->workbench, pane);
    driver_settle(driver);
    gtk_widget_grab_focus(find(driver, entry));
    driver_type(driver, text);
    driver_press(driver, "Return");
}

static void press_until_line(Driver *driver, const char *keys, int line)
{
    driver_press(driver, keys);
    driver_wait_until(driver_has_mark(driver, line, IDE_MARK_CURRENT_LINE));
}

static IdeEditor *stop_in_counter(Driver *driver, int line)
{
    IdeEditor *editor = driver_open(driver, "counter.asm", counter);

    ide_editor_go_to(editor, line, 1);
    driver_press(driver, "F9");
    press_until_line(driver, "F5", line);
    return editor;
}

static void test_break_and_step(Driver *driver)
{
    IdeEditor *editor = stop_in_counter(driver, 5);

    press_until_line(driver, "F11", 9);
    press_until_line(driver, "F10", 10);
    ide_workbench_show_pane(driver->workbench, "stack");
    driver_wait_until(table_shows(driver, "stack-table", "bump+3|counter.asm:10||\nmain|"));
    press_until_line(driver, "<Shift>F11", 6);
    g_assert_cmpuint(driver_peek(driver, 0xC000), ==, 1);
    press_until_line(driver, "F7", 12);
    ide_editor_go_to(editor, 10, 1);
    press_until_line(driver, "<Control><Shift>F10", 10);
    g_assert_cmpuint(driver_peek(driver, 0xC000), ==, 0);
    ide_editor_go_to(editor, 8, 1);
    press_until_line(driver, "<Control>F10", 8);
    press_until_line(driver, "F8", 5);
}

static bool shows_file(Driver *driver, const char *name)
{
    return g_str_has_suffix(ide_document_get_path(driver_document(driver)), name);
}

static void test_step_into_the_bios(Driver *driver)
{
    IdeEditor *editor = driver_open(driver, "beep.asm", "\tformat rom\n\tcall 00C0h\n\tjr $\n");

    ide_editor_go_to(editor, 2, 1);
    driver_press(driver, "F9");
    press_until_line(driver, "F5", 2);
    driver_press(driver, "F11");
    driver_wait_until(shows_file(driver, "bios/entries.asm"));
    driver_press(driver, "F5");
    driver_wait_until(shows_file(driver, "beep.asm"));
}

static void test_breakpoints_follow_edits(Driver *driver)
{
    IdeEditor *editor = stop_in_counter(driver, 10);

    ide_editor_go_to(editor, 3, 1);
    driver_type(driver, "; one\n");
    g_assert_true(driver_has_mark(driver, 11, IDE_MARK_BREAKPOINT));
    ide_editor_go_to(editor, 11, 1);
    driver_press(driver, "<Shift>F9");
    driver_type(driver, "[hl] == 3\n");
    driver_wait_until(table_shows(driver, "new-breakpoint-table", "counter.asm:10|if [hl] == 3||"));
    driver_run_program(driver);
    driver_wait_until(driver_has_mark(driver, 11, IDE_MARK_CURRENT_LINE));
    g_assert_cmpuint(driver_peek(driver, 0xC000), ==, 3);
}

static void test_watches_and_edits(Driver *driver)
{
    stop_in_counter(driver, 12);
    enter(driver, "variables", "new-watch", "b + [count]");
    driver_wait_until(table_shows(driver, "new-watch-table", "b + [count]|2|"));
    enter(driver, "cpu", "register-1", "700");
    driver_wait_until(table_shows(driver, "new-watch-table", "|8|"));
    g_assert_true(table_shows(driver, "disassembly", "ld hl,"));
    enter(driver, "memory", "memory-address", "count");
    driver_type(driver, "20");
    driver_wait_until(table_shows(driver, "new-watch-table", "|39 (27h)|"));

    driver_command(driver, "remove-breakpoints");
    enter(driver, "breakpoints", "new-breakpoint", "write count if value == 40");
    enter(driver, "breakpoints", "new-breakpoint", "nowhere");
    driver_wait_until(table_shows(driver, "new-breakpoint-table", "'nowhere' is not defined"));
    press_until_line(driver, "F8", 11);
    g_assert_cmpuint(driver_peek(driver, 0xC000), ==, 40);

    enter(driver, "memory", "memory-address", "C000");
    driver_wait_until(driver_shows_label(driver->workbench, "= 40, written by counter.asm:10"));
    driver_click(driver, find(driver, "back-to-write"), 8, 8);
    driver_wait_until(driver_has_mark(driver, 10, IDE_MARK_CURRENT_LINE));
    g_assert_cmpuint(driver_peek(driver, 0xC000), ==, 39);
}

static void test_rewind(Driver *driver)
{
    driver_open(driver, "counter.asm", counter);
    enter(driver, "breakpoints", "new-breakpoint", "main if [count] == 60");
    press_until_line(driver, "F5", 5);
    driver_settle(driver);

    GtkWidget *slider = find(driver, "rewind");
    driver_click(driver, slider, gtk_widget_get_allocated_width(slider) * 2 / 3,
                 gtk_widget_get_allocated_height(slider) / 2);
    driver_wait_until(driver_shows_label(driver->workbench, " ms"));
    g_assert_cmpuint(driver_peek(driver, 0xC000), <, 55);
    press_until_line(driver, "F8", 5);
    g_assert_cmpuint(driver_peek(driver, 0xC000), ==, 60);
}

static void test_basic(Driver *driver)
{
    IdeEditor *editor = driver_open(driver, "squares.bas",
                                    "10 DIM S(3)\n20 FOR I=1 TO 3:GOSUB 40:NEXT\n30 END\n"
                                    "40 S(I)=I*I\n50 RETURN\n");

    ide_editor_go_to(editor, 4, 1);
    driver_press(driver, "F9");
    press_until_line(driver, "F5", 4);
    ide_workbench_show_pane(driver->workbench, "variables");
    press_until_line(driver, "F10", 5);
    driver_wait_until(table_shows(driver, "new-watch-table", "(3)|0, 1, 0, 0|"));
    press_until_line(driver, "F7", 4);
    driver_wait_until(table_shows(driver, "new-watch-table", "(3)|0, 0, 0, 0|"));
    ide_workbench_show_pane(driver->workbench, "stack");
    driver_wait_until(table_shows(driver, "stack-table", "GOSUB"));
}

static bool is_dimmed(IdeEditor *editor, int line)
{
    IdeDocument *document = ide_editor_get_document(editor);
    GtkTextTagTable *tags = gtk_text_buffer_get_tag_table(GTK_TEXT_BUFFER(document));
    GtkTextIter place;

    ide_document_get_iter(document, line, 2, &place);
    return gtk_text_iter_has_tag(&place, gtk_text_tag_table_lookup(tags, "never-run"));
}

static void test_profile_and_sound(Driver *driver)
{
    IdeEditor *editor = stop_in_counter(driver, 8);

    ide_workbench_show_pane(driver->workbench, "profile");
    driver_wait_until(table_shows(driver, "profile-table", "|1|42|"));
    driver_command(driver, "line-heat");
    driver_command(driver, "frame-profile");
    driver_command(driver, "dim-unrun");
    driver_wait_until(is_dimmed(editor, 13));
    g_assert_false(is_dimmed(editor, 12));

    ide_workbench_show_pane(driver->workbench, "sound");
    driver_wait_until(table_shows(driver, "sound-table", "☑|PSG A|"));
    driver_settle(driver);
    driver_click(driver, find(driver, "sound-table"), 8, 6);
    driver_wait_until(table_shows(driver, "sound-table", "☐|PSG A|"));
}

static void test_hardware_warning(Driver *driver)
{
    driver_open(driver, "stuck.asm", "\tformat rom\n\tdi\n\thalt\n");
    driver_run_program(driver);
    driver_wait_until(driver_has_mark(driver, 3, "warning"));
}

static void test_scripts(Driver *driver)
{
    scratch_write(driver->scratch, "counter.test",
                  "test counts\n run to main\n call bump\n expect b == 1\n"
                  "test fails\n expect 1 == 2\n");
    driver_open(driver, "counter.asm", counter);
    driver_press(driver, "<Control><Shift>t");
    driver_wait_until(driver_shows_label(driver->workbench, "Tests: 1 passed, 1 failed"));
}

static void test_breakpoints_are_remembered(Driver *driver)
{
    IdeEditor *editor = driver_open(driver, "counter.asm", counter);
    g_autofree char *path = g_strdup(ide_document_get_path(ide_editor_get_document(editor)));

    ide_editor_go_to(editor, 10, 1);
    driver_press(driver, "F9");
    enter(driver, "breakpoints", "new-breakpoint", "write vram 100h..1FFh if value == 7");
    ide_editor_go_to(editor, 1, 1);
    driver_type(driver, "\n");
    driver_command(driver, "save");

    driver_restart(driver);
    ide_workbench_open(driver->workbench, path);
    g_assert_true(driver_has_mark(driver, 11, IDE_MARK_BREAKPOINT));
    ide_workbench_show_pane(driver->workbench, "breakpoints");
    driver_wait_until(
        table_shows(driver, "new-breakpoint-table", "write vram 100h..1FFh|if value == 7"));
    press_until_line(driver, "F5", 11);
    g_assert_true(gtk_widget_get_mapped(ide_workbench_get_pane(driver->workbench, "cpu")));

    driver_command(driver, "remove-breakpoints");
    driver_restart(driver);
    ide_workbench_open(driver->workbench, path);
    g_assert_false(driver_has_mark(driver, 11, NULL));
}

static void test_breakpoints_belong_to_their_program(Driver *driver)
{
    driver_command(driver, "new-assembler");
    driver_press(driver, "F9");
    enter(driver, "breakpoints", "new-breakpoint", "start");
    driver_open(driver, "counter.asm", counter);
    driver_wait_until(!table_shows(driver, "new-breakpoint-table", "start"));

    driver_press(driver, "<Control>Page_Up");
    g_assert_true(driver_has_mark(driver, 1, IDE_MARK_BREAKPOINT));
    g_free(driver_command_answering(driver, "save", scratch_path(driver->scratch, "named.asm")));
    driver_restart(driver);
    ide_workbench_open(driver->workbench, scratch_path(driver->scratch, "named.asm"));
    g_assert_true(driver_has_mark(driver, 1, IDE_MARK_BREAKPOINT));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/debugger/break-and-step", test_break_and_step);
    driver_add("/debugger/breakpoints-follow-edits", test_breakpoints_follow_edits);
    driver_add("/debugger/watches-and-edits", test_watches_and_edits);
    driver_add("/debugger/bios", test_step_into_the_bios);
    driver_add("/debugger/rewind", test_rewind);
    driver_add("/debugger/basic", test_basic);
    driver_add("/debugger/profile-and-sound", test_profile_and_sound);
    driver_add("/debugger/hardware-warning", test_hardware_warning);
    driver_add("/debugger/scripts", test_scripts);
    driver_add("/debugger/breakpoints-are-remembered", test_breakpoints_are_remembered);
    driver_add("/debugger/breakpoints-belong-to-their-program",
               test_breakpoints_belong_to_their_program);
    return driver_run();
}
