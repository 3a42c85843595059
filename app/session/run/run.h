/* One machine running one build, a frame at a time, with the inputs that it is given. The window's
 * player and a headless run both go through this, so they do the same thing. */
#pragma once

#include "app/session/debug/source_map.h"
#include "app/session/run/launch.h"
#include "emu/debug/debugger.h"

typedef struct {
    Build *build;
    Machine *machine;
    VideoFrame *frame;  /* the last one that was drawn whole, or as far as the debugger let it */
    VideoFrame *canvas; /* the one being drawn */

    GByteArray *typed; /* waits for room in the machine */
    GArray *recording;
    guint replayed; /* how much of the recording has happened in this run */

    Debugger *debugger; /* both NULL until run_attach_debugger() */
    SourceMap *sources;
} Run;

typedef enum { RUN_UNDER_WAY, RUN_ARRIVED, RUN_FAILED } RunProgress;

Run *run_new(Build *build, const LaunchOptions *options, GError **error);
void run_free(Run *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Run, run_free)

enum { RUN_NO_HISTORY = 0, RUN_FULL_HISTORY = 160 << 20 };

/* Before the machine has run. The run's course stays the same, but it is slower. */
void run_attach_debugger(Run *run, size_t history_bytes);

/* A recording holds inputs, timed from the program's start so that it suits another build too.
 * The run replays those that are in it; a new input is added, and drops any not yet replayed. */
GArray *run_recording_new(void);
void run_use_recording(Run *run, GArray *recording);

void run_input(Run *run, const MachineInput *input);
void run_type(Run *run, const uint8_t *bytes, size_t count);

/* Since the program's start; 0 before it. */
double run_seconds(const Run *run);

/* Runs to the end of the frame. */
MachineStop run_frame(Run *run, bool is_drawn);

/* The same, but no further than `limit`. */
MachineStop run_part_of_frame(Run *run, Ticks limit, bool is_drawn);

/* Goes on towards the debugger's goal in the past. On arriving, `frame` shows that instant. */
RunProgress run_travel(Run *run);

/* Runs at most a frame towards `seconds` after the program's start, drawing only the last frames.
 * It fails if the firmware never gets as far as starting the program. */
RunProgress run_towards(Run *run, double seconds, GError **error);
