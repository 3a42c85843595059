/* The real window: its own timings, and its processor time beside openMSX playing the same game. */
#include "tests/bench/bench.h"

#include <stdbool.h>

#include "tests/support/openmsx.h"

enum { WARM_UP_SECONDS = 3, SECONDS = 10 };

static void print_window_figures(Scratch *scratch, bool only_sound)
{
    CommandResult result =
        scratch_run(scratch, bench_built(scratch, "tests/ide/ide-bench"),
                    bench_built(scratch, "kumiki-ide"), only_sound ? "-m=slow" : NULL, "-p=/sound");
    g_auto(GStrv) lines = g_strsplit(result.out, "\n", -1);

    g_assert_cmpint(result.status, ==, 0);
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, "\t", -1);
        if (g_strv_length(fields) == 3)
            bench_row(fields[0], "%s %s | | ", fields[1], fields[2]);
    }
}

static double time_playing(Scratch *scratch, const char **command, int seconds)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autofree char *line = g_strdup_printf("timeout %d \"$@\"; true", seconds);

    g_strv_builder_add_many(builder, "sh", "-c", line, "sh", NULL);
    g_strv_builder_addv(builder, command);
    g_auto(GStrv) timed = g_strv_builder_end(builder);
    return bench_command(scratch, 1, (const char *const *)timed).cpu_seconds;
}

static double percent_of_a_core(Scratch *scratch, const char **command)
{
    return 100.0 / SECONDS *
           (time_playing(scratch, command, WARM_UP_SECONDS + SECONDS) -
            time_playing(scratch, command, WARM_UP_SECONDS));
}

void bench_window(Scratch *scratch)
{
    print_window_figures(scratch, false);

    scratch_run(scratch, bench_built(scratch, "kumiki"), "new", "bounce", "game");
    scratch_run(scratch, bench_built(scratch, "kumiki"), "build", "game");
    const OpenmsxRun run = {OPENMSX_WINDOW, "C-BIOS_MSX1", .cartridge = "game/bounce.rom"};
    g_auto(GStrv) peer_command = openmsx_prepare(scratch, &run);
    double ours =
        percent_of_a_core(scratch, (const char *[]){bench_built(scratch, "kumiki"), "run",
                                                    run.cartridge, "--machine", "msx1", NULL});
    double peer = percent_of_a_core(scratch, (const char **)peer_command);
    bench_row("playing in the window", "%.1f%% of a core | openMSX: %.1f%% | %.2f of its time",
              ours, peer, ours / peer);
}

void bench_sound(Scratch *scratch)
{
    print_window_figures(scratch, true);
}
