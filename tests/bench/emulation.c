/* Headless speed beside openMSX: the same cartridge on the same C-BIOS, with neither drawing nor
 * sounding, and again with both recording the sound. Start-up is measured and taken off. */
#include "tests/bench/bench.h"

#include <stdbool.h>

#include "tests/support/openmsx.h"

enum { SECONDS = 120, WARM_UP_SECONDS = 4, RUNS = 3 };

typedef struct {
    const char *what;
    const char *source;
    const char *machine;
    const char *peer_machine;
    bool records_sound;
} Workload;

static const Workload workloads[] = {
    {"a busy MSX1 game", "busy.asm", "msx1", "C-BIOS_MSX1", false},
    {"MSX2 commands", "commands.asm", "msx2", "C-BIOS_MSX2", false},
    {"FM music", "fm.asm", "msx2plus", "C-BIOS_MSX2+_JP", false},
    {"FM music, recorded", "fm.asm", "msx2plus", "C-BIOS_MSX2+_JP", true},
};

static double time_kumiki(Scratch *scratch, const Workload *workload, int seconds)
{
    g_autofree char *duration = g_strdup_printf("%d", seconds);

    return bench_command(scratch, RUNS,
                         (const char *[]){bench_built(scratch, "kumiki"), "run", "a.rom",
                                          "--headless", "--firmware", "cbios", "--machine",
                                          workload->machine, "--seconds", duration,
                                          workload->records_sound ? "--wav=a.wav" : NULL, NULL})
        .cpu_seconds;
}

static double time_openmsx(Scratch *scratch, const Workload *workload, int seconds)
{
    g_autofree char *script =
        g_strdup_printf("set throttle off\nafter time %d exit\n%s\n", seconds,
                        workload->records_sound ? "soundlog start a.wav" : "");
    const OpenmsxRun run = {OPENMSX_UNSEEN, workload->peer_machine, "a.rom", .script = script};
    g_auto(GStrv) command = openmsx_prepare(scratch, &run);

    return bench_command(scratch, RUNS, (const char *const *)command).cpu_seconds;
}

static double times_real_speed(Scratch *scratch, const Workload *workload,
                               double (*time)(Scratch *, const Workload *, int))
{
    return SECONDS / (time(scratch, workload, WARM_UP_SECONDS + SECONDS) -
                      time(scratch, workload, WARM_UP_SECONDS));
}

void bench_emulation(Scratch *scratch)
{
    for (size_t i = 0; i < G_N_ELEMENTS(workloads); i++) {
        const Workload *workload = &workloads[i];
        bench_command(scratch, 1,
                      (const char *[]){bench_built(scratch, "kumiki"), "asm",
                                       bench_program(scratch, workload->source), "-o", "a.rom",
                                       NULL});

        double ours = times_real_speed(scratch, workload, time_kumiki);
        double peer = times_real_speed(scratch, workload, time_openmsx);
        g_autofree char *what = g_strconcat("headless: ", workload->what, NULL);
        bench_row(what, "%.0f times real speed | openMSX: %.0f | %.1f times as fast", ours, peer,
                  ours / peer);
    }
}
