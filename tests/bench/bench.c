/* `./dev bench [NAMES]`: measures Kumiki, and its peers in the same run. */
#define _DEFAULT_SOURCE /* for wait4() */

#include "tests/bench/bench.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

static const struct {
    const char *name;
    void (*run)(Scratch *scratch);
} benchmarks[] = {
    {"assembler", bench_assembler}, {"emulation", bench_emulation}, {"preview", bench_preview},
    {"rewind", bench_rewind},       {"window", bench_window},       {"sound", bench_sound},
};

static double to_seconds(struct timeval time)
{
    return time.tv_sec + time.tv_usec / 1e6;
}

static Cost run_once(Scratch *scratch, const char *const *argv)
{
    GSpawnFlags flags = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                        G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL;
    g_autoptr(GError) error = NULL;
    int64_t start = g_get_monotonic_time();
    struct rusage usage;
    GPid child;
    int status;

    if (!g_spawn_async(scratch->folder, (char **)argv, NULL, flags, NULL, NULL, &child, &error))
        g_error("%s", error->message);
    if (wait4(child, &status, 0, &usage) < 0 || status != 0)
        g_error("%s failed", argv[0]);
    return (Cost){timing_milliseconds_since(start) / 1000,
                  to_seconds(usage.ru_utime) + to_seconds(usage.ru_stime),
                  usage.ru_maxrss / 1024.0};
}

Cost bench_command(Scratch *scratch, int runs, const char *const *argv)
{
    Cost least = {INFINITY, INFINITY, INFINITY};

    for (int i = 0; i < runs; i++) {
        Cost cost = run_once(scratch, argv);
        least.seconds = MIN(least.seconds, cost.seconds);
        least.cpu_seconds = MIN(least.cpu_seconds, cost.cpu_seconds);
        least.megabytes = MIN(least.megabytes, cost.megabytes);
    }
    return least;
}

static const char *path_below(Scratch *scratch, const char *variable, const char *folder,
                              const char *name)
{
    char *path = g_build_filename(g_getenv(variable), folder, name, NULL);

    g_ptr_array_add(scratch->kept, path);
    return path;
}

const char *bench_program(Scratch *scratch, const char *name)
{
    return path_below(scratch, "G_TEST_SRCDIR", "bench/programs", name);
}

const char *bench_built(Scratch *scratch, const char *name)
{
    return path_below(scratch, "G_TEST_BUILDDIR", "", name);
}

void bench_row(const char *what, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    printf("| %s | ", what);
    vprintf(format, arguments);
    puts(" |");
    fflush(stdout);
    va_end(arguments);
}

int main(int argc, char **argv)
{
    puts("| what | Kumiki | peer | comparison |\n| --- | --- | --- | --- |");
    for (size_t i = 0; i < G_N_ELEMENTS(benchmarks); i++) {
        bool takes_ten_minutes = benchmarks[i].run == bench_sound;
        if ((argc == 1 && !takes_ten_minutes) ||
            g_strv_contains((const char *const *)argv + 1, benchmarks[i].name)) {
            g_autoptr(Scratch) scratch = scratch_new();
            benchmarks[i].run(scratch);
        }
    }
    return 0;
}
