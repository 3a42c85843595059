/* What the benchmarks share. Each prints rows of a Markdown table. */
#pragma once

#include "tests/support/scratch.h"
#include "tests/support/timing.h"

typedef struct {
    double seconds;     /* of the wall clock */
    double cpu_seconds; /* user and system */
    double megabytes;   /* resident, at most */
} Cost;

/* Runs a command in the scratch folder several times, and returns the least of each cost. */
Cost bench_command(Scratch *scratch, int runs, const char *const *argv);

/* The path of a file in tests/bench/programs, or in the build folder. */
const char *bench_program(Scratch *scratch, const char *name);
const char *bench_built(Scratch *scratch, const char *name);

/* `format` makes the cells after the first: "ours | the peer's | comparison". */
void bench_row(const char *what, const char *format, ...) G_GNUC_PRINTF(2, 3);

void bench_assembler(Scratch *scratch);
void bench_emulation(Scratch *scratch);
void bench_preview(Scratch *scratch);
void bench_rewind(Scratch *scratch);
void bench_window(Scratch *scratch);
void bench_sound(Scratch *scratch);
