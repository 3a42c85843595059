/* Drives the real window from a test. Input goes through the X server's test extension, so it takes
 * the same way as a user's. */
#include "tests/ide/driver.h"

#include "app/ide/application.h"
#include "app/ide/project/opener.h"

#include <X11/extensions/XTest.h>
#include <gdk/gdkx.h>

#define PATIENCE (60 * G_TIME_SPAN_SECOND)

typedef void (*Test)(Driver *driver);

static IdeApplication *application;

/* The leak checker looks for these two functions. Fontconfig keeps memory that it cannot follow,
 * and GLib abandons its first table of quarks on purpose, when GTK outgrows it. */
const char *__lsan_default_suppressions(void);
void __sanitizer_malloc_hook(const volatile void *memory, size_t size);

const char *__lsan_default_suppressions(void)
{
    /* GIO now and then loses its MIME tables while a file chooser is open. They are all that it
     * takes straight from malloc(): the stack of anything from g_malloc() ends in GLib, and does
     * not match. */
    return "leak:libfontconfig\nleak:libgio-2.0\n";
}

void __sanitizer_malloc_hook(const volatile void *memory, size_t size)
{
    enum { FIRST_QUARK_TABLE_SIZE = 2048 * sizeof(char *) };
    static const volatile void *volatile first_quark_table;
    if (size == FIRST_QUARK_TABLE_SIZE && !first_quark_table)
        first_quark_table = memory;
}

static Display *get_display(void)
{
    return gdk_x11_display_get_xdisplay(gdk_display_get_default());
}

bool driver_wait_step(bool holds, int64_t start, const char *what)
{
    if (holds)
        return false;
    if (g_get_monotonic_time() - start > PATIENCE)
        g_error("Gave up waiting at %s", what);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(500);
    return true;
}

void driver_linger(int milliseconds)
{
    int64_t end = g_get_monotonic_time() + milliseconds * G_TIME_SPAN_MILLISECOND;
    driver_wait_until(g_get_monotonic_time() >= end);
}

static void raise_flag(bool *flag)
{
    *flag = true;
}

void driver_settle(Driver *driver)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(driver->workbench));
    bool painted = false;
    gdk_display_sync(gdk_display_get_default());
    gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(raise_flag), &painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    driver_wait_until(painted && !gdk_events_pending());
    g_signal_handler_disconnect(clock, handler);
    /* A running machine always has more to do, so this is bounded. */
    for (int i = 0; i < 20 && g_main_context_iteration(NULL, FALSE); i++)
        continue;
}

void driver_open_window(Driver *driver)
{
    IdeWorkbench *workbench = ide_application_open_window(application);
    *driver = (Driver){workbench,
                       driver->scratch,
                       ide_workbench_get_tabs(workbench),
                       ide_workbench_get_builder(workbench),
                       ide_workbench_get_runner(workbench),
                       ide_workbench_get_machine_view(workbench)};
    GdkWindow *window = gtk_widget_get_window(GTK_WIDGET(workbench));
    driver_settle(driver);
    /* There is no window manager to give it the keyboard. */
    XSetInputFocus(get_display(), gdk_x11_window_get_xid(window), RevertToPointerRoot, CurrentTime);
    driver_wait_until(gtk_window_is_active(GTK_WINDOW(workbench)));
}

void driver_restart(Driver *driver)
{
    gtk_widget_destroy(GTK_WIDGET(driver->workbench));
    driver_open_window(driver);
}

static void restore_default_settings(IdeSettings *settings)
{
    guint count = 0;
    g_autofree GParamSpec **all =
        g_object_class_list_properties(G_OBJECT_GET_CLASS(settings), &count);
    for (guint i = 0; i < count; i++)
        g_object_set_property(G_OBJECT(settings), all[i]->name,
                              g_param_spec_get_default_value(all[i]));
}

static void run_test(gconstpointer test)
{
    Driver driver = {.scratch = scratch_new()};
    driver_open_window(&driver);
    ((Test)test)(&driver);

    IdeSettings *settings = ide_workbench_get_settings(driver.workbench);
    while (ide_tabs_count(driver.tabs) > 0)
        ide_tabs_close(driver.tabs, ide_tabs_get(driver.tabs, 0));
    gpointer builder = driver.builder;
    g_object_add_weak_pointer(builder, &builder);
    gtk_widget_destroy(GTK_WIDGET(driver.workbench));
    /* It goes with the window, or after the build that it was waiting for. */
    driver_wait_until(builder == NULL);
    restore_default_settings(settings);
    scratch_free(driver.scratch);
}

void driver_init(int *argc, char ***argv)
{
    g_test_init(argc, argv, NULL);
    application = ide_application_new();
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                 FALSE, NULL);
    XAutoRepeatOff(get_display());
}

void driver_add(const char *path, void (*test)(Driver *driver))
{
    g_test_add_data_func(path, (gconstpointer)test, run_test);
}

int driver_run(void)
{
    return g_test_run();
}

IdeEditor *driver_open(Driver *driver, const char *name, const char *text)
{
    ide_workbench_open(driver->workbench, scratch_write(driver->scratch, name, text));
    driver_settle(driver);
    return ide_tabs_get_active(driver->tabs);
}

void driver_command(Driver *driver, const char *name)
{
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(driver->workbench), name));
    g_action_group_activate_action(G_ACTION_GROUP(driver->workbench), name, NULL);
    driver_settle(driver);
}

GtkDialog *driver_get_dialog(void)
{
    GtkWidget *grab = gtk_grab_get_current();

    return GTK_IS_DIALOG(grab) && gtk_widget_get_mapped(grab) ? GTK_DIALOG(grab) : NULL;
}

typedef struct {
    const char *path;
    char *suggested;
    bool is_given;
} Answer;

/* A chooser reads its folder in the background, and takes no answer until it has. */
static gboolean give_answer(gpointer data)
{
    Answer *answer = data;
    GtkDialog *dialog = driver_get_dialog();

    if (!dialog)
        return G_SOURCE_CONTINUE;
    if (!answer->path || !GTK_IS_FILE_CHOOSER(dialog)) {
        gtk_dialog_response(dialog, GTK_RESPONSE_CANCEL);
        return G_SOURCE_CONTINUE;
    }

    GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
    g_autofree char *chosen = gtk_file_chooser_get_filename(chooser);
    g_autofree char *folder = g_path_get_dirname(answer->path);
    g_autofree char *name = g_path_get_basename(answer->path);
    if (g_strcmp0(chosen, answer->path) == 0) {
        if (!answer->is_given)
            answer->suggested = g_steal_pointer(&chosen);
        answer->is_given = true;
        gtk_dialog_response(dialog, GTK_RESPONSE_ACCEPT);
    } else if (gtk_file_chooser_get_action(chooser) != GTK_FILE_CHOOSER_ACTION_SAVE) {
        if (!answer->is_given)
            gtk_file_chooser_set_filename(chooser, answer->path);
        answer->is_given = true;
    } else if (chosen && !answer->is_given) {
        answer->suggested = g_steal_pointer(&chosen);
        answer->is_given = true;
        gtk_file_chooser_set_current_folder(chooser, folder);
        gtk_file_chooser_set_current_name(chooser, name);
    }
    return G_SOURCE_CONTINUE;
}

char *driver_command_answering(Driver *driver, const char *name, const char *path)
{
    enum { POLL_MS = 20 };
    Answer answer = {.path = path};
    guint poll = g_timeout_add(POLL_MS, give_answer, &answer);

    driver_command(driver, name);
    g_source_remove(poll);
    return answer.suggested;
}

static void send_key(guint key, GdkModifierType modifiers, bool pressed)
{
    static const struct {
        GdkModifierType mask;
        guint key;
    } modifier_keys[] = {{GDK_CONTROL_MASK, GDK_KEY_Control_L},
                         {GDK_SHIFT_MASK, GDK_KEY_Shift_L},
                         {GDK_MOD1_MASK, GDK_KEY_Alt_L}};
    Display *display = get_display();
    g_autofree GdkKeymapKey *ways = NULL;
    int count = 0;
    g_assert_true(gdk_keymap_get_entries_for_keyval(
        gdk_keymap_get_for_display(gdk_display_get_default()), key, &ways, &count));
    if (ways[0].level == 1)
        modifiers |= GDK_SHIFT_MASK;

    if (!pressed)
        XTestFakeKeyEvent(display, ways[0].keycode, False, CurrentTime);
    for (size_t i = 0; i < G_N_ELEMENTS(modifier_keys); i++) {
        if (modifiers & modifier_keys[i].mask)
            XTestFakeKeyEvent(display, XKeysymToKeycode(display, modifier_keys[i].key), pressed,
                              CurrentTime);
    }
    if (pressed)
        XTestFakeKeyEvent(display, ways[0].keycode, True, CurrentTime);
}

void driver_send_keys(const char *keys, bool pressed)
{
    guint key = 0;
    GdkModifierType modifiers = 0;
    gtk_accelerator_parse(keys, &key, &modifiers);
    send_key(key, modifiers, pressed);
}

void driver_hold(Driver *driver, const char *keys, bool pressed)
{
    driver_send_keys(keys, pressed);
    driver_settle(driver);
}

void driver_press(Driver *driver, const char *keys)
{
    driver_send_keys(keys, true);
    driver_hold(driver, keys, false);
}

/* GTK leaks a little if a menu goes while its submenu is still to come. */
GtkWidget *driver_open_main_menu(Driver *driver)
{
    driver_press(driver, "<Control>m");
    GtkWidget *menu = gtk_grab_get_current();
    g_assert_true(GTK_IS_MENU(menu));
    GtkWidget *item = gtk_menu_shell_get_selected_item(GTK_MENU_SHELL(menu));
    driver_wait_until(gtk_widget_get_mapped(gtk_menu_item_get_submenu(GTK_MENU_ITEM(item))));
    return menu;
}

void driver_type(Driver *driver, const char *text)
{
    for (const char *c = text; *c; c++) {
        guint key = *c == '\n'   ? GDK_KEY_Return
                    : *c == '\t' ? GDK_KEY_Tab
                                 : gdk_unicode_to_keyval(*c);
        send_key(key, 0, true);
        send_key(key, 0, false);
    }
    driver_settle(driver);
}

void driver_move(Driver *driver, gpointer widget, int x, int y)
{
    GtkWidget *window = gtk_widget_get_toplevel(widget);
    gtk_widget_translate_coordinates(widget, window, x, y, &x, &y);
    gdk_window_get_root_coords(gtk_widget_get_window(window), x, y, &x, &y);
    XTestFakeMotionEvent(get_display(), -1, x, y, CurrentTime);
    driver_settle(driver);
}

void driver_button(Driver *driver, int button, bool pressed)
{
    XTestFakeButtonEvent(get_display(), button, pressed, CurrentTime);
    driver_settle(driver);
}

void driver_click(Driver *driver, gpointer widget, int x, int y)
{
    driver_move(driver, widget, x, y);
    driver_button(driver, GDK_BUTTON_PRIMARY, true);
    driver_button(driver, GDK_BUTTON_PRIMARY, false);
}

void driver_move_to_text(Driver *driver, int line, int column)
{
    GtkTextView *view = GTK_TEXT_VIEW(ide_editor_get_view(ide_tabs_get_active(driver->tabs)));
    GtkTextIter place;
    GdkRectangle area;
    ide_document_get_iter(ide_tabs_get_active_document(driver->tabs), line, column, &place);
    gtk_text_view_get_iter_location(view, &place, &area);
    gtk_text_view_buffer_to_window_coords(view, GTK_TEXT_WINDOW_WIDGET, area.x + 2,
                                          area.y + area.height / 2, &area.x, &area.y);
    driver_move(driver, view, area.x, area.y);
}

void driver_move_on_screen(Driver *driver, int x, int y)
{
    double across = 0, down = 0;

    ide_machine_view_from_screen(driver->view, x, y, &across, &down);
    driver_move(driver, driver->view, (int)(across + 0.5), (int)(down + 0.5));
}

Build *driver_wait_for_build(Driver *driver)
{
    driver_wait_until(ide_builder_is_current(driver->builder));
    driver_settle(driver);
    return ide_builder_get_build(driver->builder);
}

void driver_run_program(Driver *driver)
{
    bool started = false;
    gulong handler =
        g_signal_connect_swapped(driver->runner, "started", G_CALLBACK(raise_flag), &started);
    driver_press(driver, "F5");
    driver_wait_until(started);
    g_signal_handler_disconnect(driver->runner, handler);
}

void driver_wait_for_state(Driver *driver, PlayerState state)
{
    driver_wait_until(ide_runner_get_state(driver->runner) == state);
    driver_settle(driver);
}

void driver_run_example(Driver *driver, const char *name)
{
    ide_open_example(driver->workbench, name);
    driver_wait_for_state(driver, PLAYER_RUNNING);
}

int32_t driver_pixel(Driver *driver, int x, int y)
{
    const VideoFrame *frame = ide_machine_view_get_frame(driver->view);
    return frame ? (int32_t)(video_frame_sample(frame, x, y) & 0xFFFFFF) : -1;
}

bool driver_screen_shows(Driver *driver, const char *text)
{
    Player *player = ide_runner_get_player(driver->runner);
    const Machine *machine = player_lock(player);
    g_autofree char *screen = machine ? machine_screen_text(machine) : NULL;
    player_unlock(player);
    return screen && strstr(screen, text);
}

uint8_t driver_peek(Driver *driver, uint16_t address)
{
    Player *player = ide_runner_get_player(driver->runner);
    const Machine *machine = player_lock(player);
    g_assert_nonnull(machine);
    uint8_t value = machine_peek(machine, 0, address);
    player_unlock(player);
    return value;
}

const char *driver_text(Driver *driver)
{
    return ide_document_get_text(ide_tabs_get_active_document(driver->tabs));
}

IdeDocument *driver_document(Driver *driver)
{
    return ide_tabs_get_active_document(driver->tabs);
}

const char *driver_error(Driver *driver)
{
    return ide_messages_get_error(ide_workbench_get_messages(driver->workbench));
}

bool driver_shows_completions(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (GList *window = windows; window; window = window->next) {
        if (GTK_SOURCE_IS_COMPLETION_INFO(window->data) && gtk_widget_get_mapped(window->data))
            return true;
    }
    return false;
}

bool driver_has_mark(Driver *driver, int line, const char *category)
{
    g_autoptr(GSList) marks = gtk_source_buffer_get_source_marks_at_line(
        GTK_SOURCE_BUFFER(ide_tabs_get_active_document(driver->tabs)), line - 1, category);
    return marks != NULL;
}

static void collect(GtkWidget *widget, gpointer all)
{
    g_ptr_array_add(all, widget);
    if (GTK_IS_CONTAINER(widget))
        gtk_container_forall(GTK_CONTAINER(widget), collect, all);
}

GPtrArray *driver_list_widgets(gpointer root)
{
    GPtrArray *all = g_ptr_array_new();
    collect(root, all);
    return all;
}

GtkWidget *driver_find(gpointer root, const char *name)
{
    g_autoptr(GPtrArray) all = driver_list_widgets(root);
    for (guint i = 0; i < all->len; i++) {
        if (g_str_equal(gtk_widget_get_name(all->pdata[i]), name))
            return all->pdata[i];
    }
    g_error("There is no widget called %s", name);
}

bool driver_shows_label(gpointer root, const char *text)
{
    g_autoptr(GPtrArray) all = driver_list_widgets(root);
    for (guint i = 0; i < all->len; i++) {
        gpointer widget = all->pdata[i];
        if (GTK_IS_LABEL(widget) && gtk_widget_get_mapped(widget) &&
            strstr(gtk_label_get_text(widget), text))
            return true;
    }
    return false;
}

bool driver_focus_is_in(Driver *driver, gpointer widget)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(driver->workbench));

    return focus && (focus == widget || gtk_widget_is_ancestor(focus, widget));
}
