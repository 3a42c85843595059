/* Five minutes of an MSX2 under the debugger, with history and write tracking, every frame drawn.
 */
#include "app/session/run/run.h"
#include "tests/bench/bench.h"

enum { SECONDS = 300, STEPS = 21 };

static double time_step_back(Run *run)
{
    int64_t start = g_get_monotonic_time();

    debugger_command(run->debugger, DEBUG_STEP_BACK);
    while (run_travel(run) == RUN_UNDER_WAY)
        continue;
    return timing_milliseconds_since(start);
}

static void measure(Scratch *scratch, const char *what, const char *source)
{
    g_autoptr(Project) project = project_new_lone(bench_program(scratch, source));
    g_autoptr(Build) build = build_run(project, NULL);
    g_autoptr(Run) run = run_new(build, &(LaunchOptions){0}, NULL);
    int64_t start = g_get_monotonic_time();

    run_attach_debugger(run, RUN_FULL_HISTORY);
    while (run_seconds(run) < SECONDS)
        run_frame(run, true);
    double speed = SECONDS * 1000 / timing_milliseconds_since(start);

    const Timeline *timeline = debugger_timeline(run->debugger);
    double kept = machine_seconds(run->machine, timeline_end(timeline) - timeline_start(timeline));
    double slowest = 0;
    for (int i = 0; i < STEPS; i++) {
        for (int frame = 0; frame < 7; frame++)
            run_frame(run, true);
        double time = time_step_back(run);
        slowest = MAX(slowest, time);
    }
    bench_row(what, "%.0f times real speed; %.0f s in %.0f MB; a step back in at most %.1f ms | | ",
              speed, kept, timeline_size(timeline) / 1048576.0, slowest);
}

void bench_rewind(Scratch *scratch)
{
    measure(scratch, "with rewind and write tracking: a busy game", "busy.asm");
    measure(scratch, "with rewind and write tracking: MSX2 commands", "commands.asm");
}
