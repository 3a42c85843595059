/* The inspector through the real window. */
#include "app/ide/inspector/authors.h"
#include "app/session/graphics/picture_file.h"
#include "tests/ide/driver.h"

enum { LEFT_BUTTON = 1, RIGHT_BUTTON = 3, WHITE = 0xFFFFFF, RED = 0xFF2121, BLACK = 0x000000 };
enum { PATTERN_LINE = 14, PLACE_LINE = 18, PALETTE_LINE = 23 };

/* A hollow box at X 100, Y 50; below line 100, the backdrop is another colour. */
static const char PROGRAM[] = "        FORMAT rom\n"
                              "        MACHINE msx2\n"
                              "start:  ld hl,0101h\n"
                              "        ld (0F3EAh),hl\n"
                              "        ld a,1\n"
                              "        call 005Fh\n"
                              "        ld hl,1800h\n"
                              "        ld bc,768\n"
                              "        ld a,' '\n"
                              "        call 0056h\n"
                              "        ld hl,box\n"
                              "        ld de,3800h\n"
                              "        ld bc,8\n"
                              "        call 005Ch\n"
                              "        ld hl,place\n"
                              "        ld de,1B00h\n"
                              "        ld bc,5\n"
                              "        call 005Ch\n"
                              "        ld bc,0210h\n"
                              "        call 0047h\n"
                              "        ld a,7\n"
                              "        out (9Ah),a\n"
                              "        out (9Ah),a\n"
                              "frame:  ei\n"
                              "        halt\n"
                              "        ld bc,0107h\n"
                              "        call 0047h\n"
                              "        ld bc,1700\n"
                              ".wait:  dec bc\n"
                              "        ld a,b\n"
                              "        or c\n"
                              "        jr nz,.wait\n"
                              "        ld bc,0507h\n"
                              "        call 0047h\n"
                              "        jr frame\n"
                              "box:    db $FF,$81,$81,$81,$81,$81,$81,$FF\n"
                              "place:  db 49,100,0,15,208\n";

static int32_t dot_on_screen(Driver *driver, int x, int line)
{
    return driver_pixel(driver, 64 + 2 * x, 48 + 2 * line);
}

static GtkWidget *show_pane(Driver *driver, const char *id)
{
    ide_workbench_show_pane(driver->workbench, id);
    driver_settle(driver);
    return ide_workbench_get_pane(driver->workbench, id);
}

static GtkWidget *start(Driver *driver, const char *pane)
{
    driver_open(driver, "box.asm", PROGRAM);
    driver_run_program(driver);
    driver_wait_until(dot_on_screen(driver, 100, 50) == WHITE &&
                      dot_on_screen(driver, 0, 0) == BLACK);
    GtkWidget *sprites = show_pane(driver, "sprites");
    driver_wait_until(driver_shows_label(sprites, "X 100"));
    return show_pane(driver, pane);
}

static void pause_machine(Driver *driver)
{
    driver_command(driver, "pause");
    driver_wait_for_state(driver, PLAYER_PAUSED);
}

static void move_to_dot(Driver *driver, int x, int line)
{
    driver_move_on_screen(driver, 65 + 2 * x, 49 + 2 * line);
}

static void click(Driver *driver, int button)
{
    driver_button(driver, button, true);
    driver_button(driver, button, false);
}

static int cursor_line(Driver *driver)
{
    return ide_document_get_cursor_line(driver_document(driver));
}

static IdeInspector *inspector_of(Driver *driver)
{
    return g_object_get_data(G_OBJECT(driver->workbench), "inspector");
}

static void test_paint_and_write_back(Driver *driver)
{
    GtkWidget *editor = driver_find(start(driver, "sprites"), "cell-editor");
    driver_click(driver, editor, 3 * 16 + 8, 2 * 16 + 8);
    driver_wait_until(dot_on_screen(driver, 103, 52) == WHITE);

    pause_machine(driver);
    driver_click(driver, editor, 128 + 6 + 8, 4 * 16 + 8); /* the pen for colour 8 */
    driver_click(driver, editor, 4 * 16 + 8, 2 * 16 + 8);
    driver_wait_until(dot_on_screen(driver, 104, 52) == RED);
    driver_press(driver, "<Control>z");
    driver_wait_until(dot_on_screen(driver, 103, 52) == WHITE);
    g_assert_cmphex(dot_on_screen(driver, 104, 52), !=, RED);
    driver_command(driver, "inspector-redo");
    driver_move(driver, editor, 8, 8);
    click(driver, RIGHT_BUTTON);
    driver_wait_until(dot_on_screen(driver, 100, 50) != RED);

    driver_command(driver, "write-back");
    assert_contains(driver_text(driver), "db $7F,$81,$99,$81,$81,$81,$81,$FF\n");
    assert_contains(driver_text(driver), "db 49,100,0,8,208\n");
}

static void test_drag_a_sprite(Driver *driver)
{
    GtkWidget *pane = start(driver, "sprites");
    driver_command(driver, "sprite-outlines");
    move_to_dot(driver, 104, 54);
    driver_button(driver, LEFT_BUTTON, true);
    move_to_dot(driver, 124, 44);
    move_to_dot(driver, 164, 24);
    driver_button(driver, LEFT_BUTTON, false);
    driver_wait_until(dot_on_screen(driver, 100, 50) == BLACK);
    const VideoSprite *sprite = ide_inspector_get_scene(inspector_of(driver))->sprites;
    g_assert_cmpint(ABS(sprite->place.x - (64 + 2 * 160)), <=, 2);
    g_assert_cmpint(ABS(sprite->place.y - (48 + 2 * 20)), <=, 2);
    driver_command(driver, "inspector-undo");
    driver_wait_until(driver_shows_label(pane, "X 100, Y 49"));
}

static void test_who_drew_this(Driver *driver)
{
    GtkWidget *pane = start(driver, "palette");
    driver_command(driver, "who-drew-this");
    GtkWidget *swatches = driver_find(pane, "swatches");
    driver_click(driver, swatches, gtk_widget_get_allocated_width(swatches) * 5 / 16, 10);
    driver_wait_until(cursor_line(driver) == PALETTE_LINE);

    ide_authors_of_screen_point(inspector_of(driver), 64 + 2 * 100, 48 + 2 * 50);
    g_assert_cmpint(cursor_line(driver), ==, PLACE_LINE);
    IdeMessages *messages = ide_workbench_get_messages(driver->workbench);
    driver_wait_until(driver_shows_label(messages, "Placed by box.asm:18"));
    gtk_info_bar_response(ide_messages_find(messages, "authors"), 0);
    g_assert_cmpint(cursor_line(driver), ==, PATTERN_LINE);

    driver_command(driver, "who-drew-this");
    move_to_dot(driver, 20, 20);
    click(driver, LEFT_BUTTON);
    driver_wait_until(cursor_line(driver) == 10);
}

static void test_basic(Driver *driver)
{
    driver_open(
        driver, "lines.bas",
        "10 COLOR 15,1,1:SCREEN 2\n20 LINE(16,16)-(47,47),8,BF\n"
        "30 FOR I=0 TO 7:READ A:S$=S$+CHR$(A):NEXT:SPRITE$(0)=S$\n"
        "40 PUT SPRITE 0,(100,49),15,0\n50 GOTO 50\n60 DATA 255,129,129,129,129,129,129,255\n");
    driver_run_program(driver);
    driver_wait_until(dot_on_screen(driver, 100, 50) == WHITE &&
                      dot_on_screen(driver, 30, 30) == RED);
    driver_command(driver, "who-drew-this");
    move_to_dot(driver, 30, 30);
    click(driver, LEFT_BUTTON);
    driver_wait_until(cursor_line(driver) == 2);

    driver_click(driver, driver_find(show_pane(driver, "sprites"), "cell-editor"), 16 + 8, 16 + 8);
    driver_wait_until(dot_on_screen(driver, 101, 51) == WHITE);
    driver_command(driver, "write-back");
    assert_contains(driver_text(driver), "60 DATA 255,193,129,");

    driver_command(driver, "copy-as-data");
    g_autofree char *copied =
        gtk_clipboard_wait_for_text(gtk_clipboard_get(GDK_SELECTION_CLIPBOARD));
    assert_contains(copied, "1010 DATA 255,193,129,129,129,129,129,255\n");
}

static void test_palette(Driver *driver)
{
    GtkWidget *pane = start(driver, "palette");
    GtkWidget *swatches = driver_find(pane, "swatches");
    driver_click(driver, swatches, gtk_widget_get_allocated_width(swatches) - 10,
                 gtk_widget_get_allocated_height(swatches) - 10);
    gtk_range_set_value(GTK_RANGE(driver_find(pane, "level")), 0);
    driver_wait_until(dot_on_screen(driver, 100, 50) == 0x00FFFF);
}

static const char *register_meaning(Driver *driver, int number)
{
    static char meaning[sizeof((VideoRegister *)NULL)->meaning];
    GtkWidget *list =
        driver_find(ide_workbench_get_pane(driver->workbench, "video-chip"), "registers");
    GtkTreeModel *model = gtk_tree_view_get_model(GTK_TREE_VIEW(list));
    GtkTreeIter row;
    g_autofree char *text = NULL;
    if (gtk_tree_model_iter_nth_child(model, &row, NULL, number))
        gtk_tree_model_get(model, &row, 2, &text, -1);
    g_strlcpy(meaning, text ? text : "", sizeof meaning);
    return meaning;
}

static void test_line_and_overrides(Driver *driver)
{
    GtkWidget *button = driver_find(start(driver, "video-chip"), "view-options");
    pause_machine(driver);
    driver_click(driver, button, 8, 8);
    GtkPopover *popover = gtk_menu_button_get_popover(GTK_MENU_BUTTON(button));
    driver_wait_until(gtk_widget_get_mapped(GTK_WIDGET(popover)));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(driver_find(popover, "GtkCheckButton")), TRUE);
    g_assert_cmpstr(register_meaning(driver, 7), ==, "text colour 0, backdrop 1");
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(driver_find(popover, "GtkSpinButton")), 180);
    g_assert_cmpstr(register_meaning(driver, 7), ==, "text colour 0, backdrop 5");

    gtk_entry_set_text(GTK_ENTRY(driver_find(popover, "Names")), "&H2400");
    g_assert_cmpstr(register_meaning(driver, 2), ==, "Names at 2400h");
    gtk_combo_box_set_active(GTK_COMBO_BOX(driver_find(popover, "Mode")), 1 + 5);
    gtk_popover_popdown(popover);
    g_assert_true(
        driver_shows_label(show_pane(driver, "tiles"), "SCREEN 5 (GRAPHIC 4) has no tiles"));
    driver_wait_until(driver_shows_label(show_pane(driver, "bitmap"), "00000h"));
}

static void test_files(Driver *driver)
{
    start(driver, "sprites");
    const char *path = scratch_path(driver->scratch, "sprites.png");
    g_free(driver_command_answering(driver, "export-picture", path));
    g_autofree VideoPicture *sheet = picture_file_read(path, NULL);
    g_assert_cmpint(sheet->width, ==, 64);
    g_assert_cmphex(sheet->pixels[0], ==, 0xFFFFFFFF);
    g_assert_cmphex(sheet->pixels[64 + 1], ==, 0);

    sheet->pixels[64 + 1] = 0xFFFF0000;
    picture_file_write(path, sheet, NULL);
    g_free(driver_command_answering(driver, "import-picture", path));
    g_assert_cmpstr(driver_error(driver), ==,
                    "sprites.png: the cell at (0, 0) has more colours than the mode allows");

    size_t size;
    g_free(
        driver_command_answering(driver, "export-screen", scratch_path(driver->scratch, "a.sc1")));
    g_assert_nonnull(scratch_read(driver->scratch, "a.sc1", &size));
    g_assert_cmpuint(size, ==, 7 + 0x4000);
}

static void press_each(Driver *driver, const char *keys)
{
    g_auto(GStrv) each = g_strsplit(keys, " ", -1);
    for (char **key = each; *key; key++)
        driver_press(driver, *key);
}

static void test_paint_by_keyboard(Driver *driver)
{
    GtkWidget *pane = start(driver, "sprites");
    press_each(driver, "<Control>3 Tab space");
    g_assert_true(gtk_widget_has_visible_focus(driver_find(pane, "cell-editor")));
    press_each(driver, "Delete Down Down Right Right <Shift>Right <Shift>Right Down Down space");
    press_each(driver, "<Control>z 7 bracketright r <Shift>Tab <Alt>Right <Alt><Shift>Down");
    driver_press(driver, "<Control><Alt>s");
    assert_contains(driver_text(driver), "db $7F,$81,$B9,$81,$81,$81,$81,$FF\n");
    assert_contains(driver_text(driver), "db 57,101,0,8,208\n");
}

static void test_ask_by_keyboard(Driver *driver)
{
    start(driver, "sprites");
    press_each(driver, "F6 <Control><Shift>d");
    /* From the middle of the screen, dot 128 of line 96, to the box's corner. */
    press_each(driver, "<Shift>Left <Shift>Left <Shift>Left Left Left Left Left");
    press_each(driver, "<Shift>Up <Shift>Up <Shift>Up <Shift>Up <Shift>Up Return");
    g_assert_cmpint(cursor_line(driver), ==, PLACE_LINE);

    press_each(driver, "<Control><Shift>d Escape");
    g_assert_false(inspector_of(driver)->asking);
}

/* Runs a source's ROM as if it were someone else's. */
static void start_without_source(Driver *driver, const char *source)
{
    g_autoptr(Project) project = project_new_lone(scratch_write(driver->scratch, "a.asm", source));
    g_autoptr(Build) build = build_run(project, NULL);
    const char *path =
        scratch_write_bytes(driver->scratch, "game.rom", g_bytes_get_data(build->bytes, NULL),
                            g_bytes_get_size(build->bytes));
    ide_workbench_open(driver->workbench, path);
    driver_wait_until(dot_on_screen(driver, 100, 50) == WHITE &&
                      dot_on_screen(driver, 0, 0) == BLACK);
}

static void recolour_and_run_the_copy(Driver *driver, const char *source)
{
    start_without_source(driver, source);
    GtkWidget *pane = show_pane(driver, "sprites");
    driver_wait_until(driver_shows_label(pane, "X 100"));
    pause_machine(driver);
    gtk_widget_grab_focus(driver_find(pane, "cell-editor"));
    press_each(driver, "8 r Delete");

    const char *copy = scratch_path(driver->scratch, "game-edited.rom");
    g_autofree char *suggested = driver_command_answering(driver, "write-back", copy);
    g_assert_cmpstr(suggested, ==, copy);
    g_assert_null(driver_error(driver));
    size_t size;
    const char *original = scratch_read(driver->scratch, "game.rom", &size);
    const char *edited = scratch_read(driver->scratch, "game-edited.rom", NULL);
    int differences = 0;
    for (size_t i = 0; i < size; i++)
        differences += original[i] != edited[i];
    g_assert_cmpint(differences, ==, 2);

    gtk_info_bar_response(ide_messages_get_latest(ide_workbench_get_messages(driver->workbench)),
                          0);
    driver_wait_until(ide_runner_get_state(driver->runner) == PLAYER_RUNNING &&
                      g_str_equal(ide_runner_get_build(driver->runner)->project->main, copy));
    driver_wait_until(dot_on_screen(driver, 101, 50) == RED &&
                      dot_on_screen(driver, 100, 50) == BLACK);
}

static void test_rom_with_a_table(Driver *driver)
{
    recolour_and_run_the_copy(driver, PROGRAM);
}

static void test_rom_with_a_constant(Driver *driver)
{
    g_autoptr(GString) source = g_string_new(PROGRAM);
    g_string_replace(source, "ld hl,place\n",
                     "ld hl,place\n ld de,0C000h\n ld bc,5\n ldir\n"
                     " ld ix,0C000h\n ld (ix+3),15\n ld hl,0C000h\n",
                     1);
    g_string_replace(source, "0,15,208", "0,4,208", 1);
    recolour_and_run_the_copy(driver, source->str);
}

static void test_sheets_fill_a_tall_pane(Driver *driver)
{
    start_without_source(driver, PROGRAM);
    GtkWidget *pane = show_pane(driver, "tiles");
    const IdeSheetChoice *choice = &inspector_of(driver)->choices[VIDEO_VIEW_TILES];
    driver_wait_until(choice->shown_zoom == 3);
    driver_wait_until(gtk_widget_get_allocated_height(driver_find(pane, "cell-editor")) >= 192);

    gtk_widget_grab_focus(driver_find(pane, "sheet"));
    driver_press(driver, "minus");
    g_assert_cmpfloat(choice->shown_zoom, ==, 2);
    driver_press(driver, "z");
    g_assert_cmpfloat(choice->shown_zoom, ==, 3);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add("/inspector/paint-and-write-back", test_paint_and_write_back);
    driver_add("/inspector/drag-a-sprite", test_drag_a_sprite);
    driver_add("/inspector/who-drew-this", test_who_drew_this);
    driver_add("/inspector/basic", test_basic);
    driver_add("/inspector/palette", test_palette);
    driver_add("/inspector/line-and-overrides", test_line_and_overrides);
    driver_add("/inspector/files", test_files);
    driver_add("/inspector/paint-by-keyboard", test_paint_by_keyboard);
    driver_add("/inspector/ask-by-keyboard", test_ask_by_keyboard);
    driver_add("/inspector/rom-with-a-table", test_rom_with_a_table);
    driver_add("/inspector/rom-with-a-constant", test_rom_with_a_constant);
    driver_add("/inspector/sheets-fill-a-tall-pane", test_sheets_fill_a_tall_pane);
    return driver_run();
}
