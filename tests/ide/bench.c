/* Times the real window. Run it under tests/with-display with the path of kumiki-ide; it prints one
 * "name<TAB>value<TAB>unit" line for each figure. Times are medians, and end when the window has
 * painted the result. */
#include "tests/ide/driver.h"

#include "app/ide/project/opener.h"
#include "app/session/project/examples.h"
#include "tests/support/timing.h"

#include <X11/Xutil.h>
#include <gdk/gdkx.h>
#include <stdio.h>
#include <unistd.h>

#define GAME "bricks"

enum { ROUNDS = 11, LARGE_PROJECT_LINES = 50000, WATCH_SECONDS = 5, TYPING_INTERVAL_MS = 120 };
enum { WHITE = 0xFFFFFF, BLACK = 0x000000 };

static const char *ide_program;

static void print_figure(const char *name, double value, const char *unit)
{
    printf("%s\t%.1f\t%s\n", name, value, unit);
    fflush(stdout);
}

static void print_median(const char *name, double *times, size_t count)
{
    print_figure(name, timing_median(times, count), "ms");
}

static bool is_grey(int32_t pixel)
{
    return pixel > BLACK && pixel < WHITE && (pixel & 0xFF) == pixel >> 16;
}

/* Each round's program has the other border colour, by which its picture is known. */
static void time_pictures(Driver *driver, const char *name, const char *before, const char *after,
                          bool is_live)
{
    double times[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        g_autofree char *text = g_strdup_printf("%s%d%s", before, round % 2 ? 14 : 15, after);
        driver_linger(300);
        int64_t start = g_get_monotonic_time();
        ide_document_set_text(ide_tabs_get_active_document(driver->tabs), text);
        if (!is_live)
            g_action_group_activate_action(G_ACTION_GROUP(driver->workbench), "run", NULL);
        driver_wait_until(round % 2 ? is_grey(driver_pixel(driver, 4, 4))
                                    : driver_pixel(driver, 4, 4) == WHITE);
        driver_settle(driver);
        times[round] = timing_milliseconds_since(start);
    }
    print_median(name, times, ROUNDS);
}

static void bench_run(Driver *driver)
{
    driver_open(driver, "border.asm", "");
    time_pictures(driver, "F5 to the first frame",
                  "\tformat rom\n\tinclude \"msx.inc\"\nstart:\tld c,7\n\tld b,",
                  "\n\tcall WRTVDP\n\tjr $\n", false);
}

static void bench_live(Driver *driver)
{
    driver_open(driver, "circles.bas", "10 END\n");
    driver_wait_for_build(driver);
    driver_command(driver, "live");
    ide_runner_set_moment(driver->runner, 10);
    time_pictures(driver, "an edit to the live picture", "10 COLOR 8,1,",
                  ":SCREEN 2\n20 FOR R=5 TO 95 STEP 3:CIRCLE(128,96),R,R MOD 14+2:NEXT\n"
                  "30 GOTO 20\n",
                  true);
}

static void bench_typing(Driver *driver)
{
    static const char line[] = "\tld hl,label100+2\t; typed\n";
    g_autoptr(GString) source = g_string_new("\tformat rom\n\tmapper ascii16\n");
    for (int i = 0; i < LARGE_PROJECT_LINES / 5; i++) {
        if (i % 1000 == 0)
            g_string_append_printf(source, "\tbank %d\n", i / 1000);
        g_string_append_printf(source,
                               "label%d:\n\tld a,(hl)\t; fetch\n\tinc hl\n\tcp %d\n"
                               "\tjr nz,label%d\n",
                               i, i % 256, i);
    }
    ide_editor_go_to(driver_open(driver, "large.asm", source->str), LARGE_PROJECT_LINES / 2, 1);
    driver_wait_for_build(driver);
    /* The view lays out and colours every line once, while idle. */
    driver_wait_until(!g_main_context_pending(NULL));

    double times[sizeof line - 1];
    for (size_t i = 0; i < G_N_ELEMENTS(times); i++) {
        /* Every fourth pause is long enough to start a build, which the next key then meets. */
        int64_t due = g_get_monotonic_time() +
                      TYPING_INTERVAL_MS * G_TIME_SPAN_MILLISECOND * (i % 4 == 0 ? 2 : 1);
        driver_wait_until(g_get_monotonic_time() >= due);
        driver_type(driver, (char[]){line[i], '\0'});
        times[i] = timing_milliseconds_since(due);
    }
    print_median("a key in 50,000 lines", times, G_N_ELEMENTS(times));
    print_figure("the slowest key in 50,000 lines", times[G_N_ELEMENTS(times) - 1], "ms");
}

static void bench_sound(Driver *driver)
{
    enum { MINUTES = 10 };
    ide_open_example(driver->workbench, GAME);
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    g_timeout_add_once(MINUTES * 60 * 1000, (GSourceOnceFunc)g_main_loop_quit, loop);
    g_main_loop_run(loop);
    print_figure("sound gaps in ten minutes",
                 player_get_sound_gaps(ide_runner_get_player(driver->runner)), "gaps");
}

/* The other figures need a process of their own. */

static Display *get_display(void)
{
    return gdk_x11_display_get_xdisplay(gdk_display_get_default());
}

/* The screen is black where no window has painted. */
static bool is_painted(void)
{
    XImage *image = XGetImage(get_display(), gdk_x11_get_default_root_xwindow(), 300, 20, 1, 1,
                              AllPlanes, ZPixmap);
    bool painted = (XGetPixel(image, 0, 0) & WHITE) != BLACK;
    XDestroyImage(image);
    return painted;
}

static GSubprocess *start_ide(const char *option, const char *path)
{
    driver_wait_until(!is_painted());
    GSubprocess *process = g_subprocess_new(0, NULL, ide_program, option, path, NULL);
    g_assert_nonnull(process);
    driver_wait_until(is_painted());
    return process;
}

static void stop_ide(GSubprocess *process)
{
    g_subprocess_send_signal(process, SIGTERM);
    g_subprocess_wait(process, NULL, NULL);
    g_object_unref(process);
}

/* A field of /proc/PID/stat, numbered as in proc(5). The name before them has no space. */
static double read_statistic(GSubprocess *process, int field)
{
    g_autofree char *path = g_strdup_printf("/proc/%s/stat", g_subprocess_get_identifier(process));
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) fields = g_strsplit(text, " ", -1);
    return g_ascii_strtod(fields[field - 1], NULL);
}

static double watch_processor(GSubprocess *process)
{
    enum { USER_TIME = 14, SYSTEM_TIME = 15 };
    g_usleep(10 * G_USEC_PER_SEC); /* until the status bar's note has gone */
    double before = read_statistic(process, USER_TIME) + read_statistic(process, SYSTEM_TIME);
    g_usleep(WATCH_SECONDS * G_USEC_PER_SEC);
    double after = read_statistic(process, USER_TIME) + read_statistic(process, SYSTEM_TIME);
    return 100 * (after - before) / (double)sysconf(_SC_CLK_TCK) / WATCH_SECONDS;
}

static void bench_process(Driver *driver)
{
    enum { RESIDENT_PAGES = 24 };
    g_autofree char *project = examples_copy(GAME, scratch_path(driver->scratch, "example"), NULL);

    gtk_widget_hide(GTK_WIDGET(driver->workbench));

    double times[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        driver_wait_until(!is_painted());
        int64_t start = g_get_monotonic_time();
        GSubprocess *process = start_ide("--", project);
        times[round] = timing_milliseconds_since(start);
        stop_ide(process);
    }
    print_median("start to a usable window", times, ROUNDS);

    GSubprocess *process = start_ide("--run", project);
    print_figure("processor while playing", watch_processor(process), "%");
    print_figure("memory with an example running",
                 read_statistic(process, RESIDENT_PAGES) * (double)sysconf(_SC_PAGESIZE) / 1e6,
                 "MB");
    driver_send_keys("F8", true);
    driver_send_keys("F8", false);
    XFlush(get_display());
    print_figure("processor while paused", watch_processor(process), "%");
    stop_ide(process);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    if (argc != 2) {
        g_printerr("Usage: %s [-p /FIGURE] [-m slow] PATH-OF-KUMIKI-IDE\n", argv[0]);
        return 2;
    }
    ide_program = argv[1];
    driver_add("/run", bench_run);
    driver_add("/live", bench_live);
    driver_add("/typing", bench_typing);
    driver_add("/process", bench_process);
    if (g_test_slow())
        driver_add("/sound", bench_sound);
    return driver_run();
}
