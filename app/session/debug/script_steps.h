/* One test of a script being carried out: script_steps.c acts, and script_checks.c looks. */
#pragma once

#include "app/session/debug/script.h"
#include "app/session/run/run.h"

enum { SCRIPT_MAX_REGISTERS = 32 };

typedef struct {
    const Script *script;
    Run *run;
    bool updates_pictures;
    GCancellable *cancellable;

    DebugScope scope;
    int32_t cycles; /* of the last run or call */
    uint8_t joysticks[2];
    /* A call leaves its results in the registers; the program gets its own back when it goes on. */
    bool has_borrowed_registers;
    uint16_t registers[SCRIPT_MAX_REGISTERS];
} ScriptBench;

bool script_step_is_known(const char *text);

/* Boots to the program's first instruction, or to RUN. */
bool script_bench_start(ScriptBench *bench, GError **error);
/* An expectation that is not met is an error too. */
bool script_bench_step(ScriptBench *bench, const char *text, GError **error);
bool script_bench_expect(ScriptBench *bench, const char *text, GError **error);

/* What lies between the quotes that begin and end `text`. */
char *script_unquote(const char *text, GError **error);
