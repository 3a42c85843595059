/* Drives the real window from a test, as its user would. Each test gets a fresh window with default
 * settings, and a scratch folder. */
#pragma once

#include "app/ide/workbench.h"
#include "tests/support/scratch.h"

typedef struct {
    IdeWorkbench *workbench;
    Scratch *scratch;
    IdeTabs *tabs;
    IdeBuilder *builder;
    IdeRunner *runner;
    IdeMachineView *view;
} Driver;

/* A test program's main() is driver_init(), any number of driver_add(), and driver_run(). */
void driver_init(int *argc, char ***argv);
void driver_add(const char *path, void (*test)(Driver *driver));
int driver_run(void);

/* Runs the main loop until the condition holds. Only a hang fails, after a minute. */
#define driver_wait_until(condition)                                                               \
    for (int64_t wait_start = g_get_monotonic_time();                                              \
         driver_wait_step(condition, wait_start, G_STRLOC ": " #condition);)                       \
    continue
bool driver_wait_step(bool holds, int64_t start, const char *what);

/* Runs the main loop for a time. No test may depend on one; this is for pictures and timings. */
void driver_linger(int milliseconds);

/* Lets the window deal with all that is pending, layout and drawing included. */
void driver_settle(Driver *driver);

/* Destroys the window without a question, as a signal would, and opens another. */
void driver_restart(Driver *driver);
/* For a test that has seen its window end. */
void driver_open_window(Driver *driver);

/* Writes a file into the scratch folder and opens it. Returns the active editor, if any. */
IdeEditor *driver_open(Driver *driver, const char *name, const char *text);

/* Activates a command by name, which must be enabled. */
void driver_command(Driver *driver, const char *name);
/* The same for one that may ask something. A file chooser gets `path`, or with NULL is cancelled,
 * as is any other dialog. Returns the path that a chooser for saving suggested, or NULL. */
char *driver_command_answering(Driver *driver, const char *name, const char *path);
/* The dialog that holds the keyboard, or NULL. */
GtkDialog *driver_get_dialog(void);
/* Opens the main menu by its key, and waits until its first submenu has followed. */
GtkWidget *driver_open_main_menu(Driver *driver);

/* Keys go to whatever has the focus, through the window's shortcuts. `keys` is like "<Control>s".
 */
void driver_press(Driver *driver, const char *keys);
void driver_hold(Driver *driver, const char *keys, bool pressed);
void driver_type(Driver *driver, const char *text);
/* The same without waiting, for a window of another process. */
void driver_send_keys(const char *keys, bool pressed);

/* The real pointer, in a widget's coordinates. Buttons 4 and 5 scroll up and down. */
void driver_move(Driver *driver, gpointer widget, int x, int y);
void driver_button(Driver *driver, int button, bool pressed);
void driver_click(Driver *driver, gpointer widget, int x, int y);

/* Puts the pointer on a character of the active editor. */
void driver_move_to_text(Driver *driver, int line, int column);
/* Puts it on the machine's picture, in screen coordinates. */
void driver_move_on_screen(Driver *driver, int x, int y);

/* Waits until the latest build has all the edits, and returns it. */
Build *driver_wait_for_build(Driver *driver);

/* Presses F5, and waits until the new machine has reached its program. */
void driver_run_program(Driver *driver);
/* Opens an example, and waits until it runs. */
void driver_run_example(Driver *driver, const char *name);
void driver_wait_for_state(Driver *driver, PlayerState state);

/* A pixel of the machine view in screen coordinates, as 0xRRGGBB; -1 while the machine is off. */
int32_t driver_pixel(Driver *driver, int x, int y);
bool driver_screen_shows(Driver *driver, const char *text);
uint8_t driver_peek(Driver *driver, uint16_t address);

/* The active document's text. */
const char *driver_text(Driver *driver);
IdeDocument *driver_document(Driver *driver);
/* The error that the window shows, or NULL. */
const char *driver_error(Driver *driver);
bool driver_shows_completions(void);
bool driver_has_mark(Driver *driver, int line, const char *category);

GPtrArray *driver_list_widgets(gpointer root);

/* The first widget below `root` with that widget name or type name; the test fails if none has. */
GtkWidget *driver_find(gpointer root, const char *name);

/* Whether a mapped label below `root` contains the text. */
bool driver_shows_label(gpointer root, const char *text);
/* Whether the keyboard focus is on a widget or within it. */
bool driver_focus_is_in(Driver *driver, gpointer widget);
