#include "app/session/run/run.h"

#include "app/session/error.h"
#include "emu/audio/mixer.h"

/* The makers' turbo R firmware, with its logo and disk search, needs less than half of this. */
enum { BOOT_LIMIT_SECONDS = 60 };
/* Enough for a whole picture, even of two interlaced fields. */
#define DRAWN_SECONDS 0.07

typedef struct {
    Ticks time;
    MachineInput input;
} RecordedInput;

Run *run_new(Build *build, const LaunchOptions *options, GError **error)
{
    Machine *machine = launch_machine(build, options, error);

    if (!machine)
        return NULL;
    Run *run = g_new(Run, 1);
    *run = (Run){
        .build = build_ref(build),
        .machine = machine,
        .frame = video_frame_new(),
        .canvas = video_frame_new(),
        .typed = g_byte_array_new(),
        .recording = run_recording_new(),
    };
    return run;
}

void run_free(Run *run)
{
    machine_free(run->machine);
    g_clear_pointer(&run->debugger, debugger_free);
    g_clear_pointer(&run->sources, source_map_free);
    build_unref(run->build);
    g_free(run->frame);
    g_free(run->canvas);
    g_byte_array_unref(run->typed);
    g_array_unref(run->recording);
    g_free(run);
}

void run_attach_debugger(Run *run, size_t history_bytes)
{
    run->debugger = debugger_new(run->machine, history_bytes);
    run->sources = source_map_new(run->build, run->machine);
    source_map_fill_scope(run->sources, debugger_scope(run->debugger));
}

GArray *run_recording_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(RecordedInput));
}

void run_use_recording(Run *run, GArray *recording)
{
    g_array_unref(run->recording);
    run->recording = g_array_ref(recording);
    run->replayed = 0;
}

static bool has_started(const Run *run)
{
    return run->machine->common.start_time <= machine_now(run->machine);
}

static Ticks since_start(const Run *run)
{
    return has_started(run) ? machine_now(run->machine) - run->machine->common.start_time : 0;
}

double run_seconds(const Run *run)
{
    return machine_seconds(run->machine, since_start(run));
}

static bool give(Run *run, const MachineInput *input)
{
    if (run->debugger)
        return debugger_input(run->debugger, input);
    machine_input(run->machine, input);
    return true;
}

void run_input(Run *run, const MachineInput *input)
{
    if (!give(run, input))
        return;

    /* After a rewind, what the abandoned future was given has not happened. */
    while (run->replayed > 0 &&
           g_array_index(run->recording, RecordedInput, run->replayed - 1).time > since_start(run))
        g_array_set_size(run->recording, --run->replayed);

    /* An edit of memory or a register means nothing to another build. */
    if (input->kind != MACHINE_INPUT_MEMORY && input->kind != MACHINE_INPUT_REGISTER) {
        RecordedInput recorded = {since_start(run), *input};
        g_array_set_size(run->recording, run->replayed++);
        g_array_append_val(run->recording, recorded);
    }
    if (input->kind == MACHINE_INPUT_RESET)
        g_byte_array_set_size(run->typed, 0);
}

void run_type(Run *run, const uint8_t *bytes, size_t count)
{
    g_byte_array_append(run->typed, bytes, count);
}

static void give_due_inputs(Run *run)
{
    for (; has_started(run) && run->replayed < run->recording->len; run->replayed++) {
        const RecordedInput *next = &g_array_index(run->recording, RecordedInput, run->replayed);
        if (next->time > since_start(run))
            break;
        give(run, &next->input);
    }

    size_t count = MIN(run->typed->len, machine_typing_room(run->machine));
    for (size_t i = 0; i < count; i++)
        run_input(run, &(MachineInput){.kind = MACHINE_INPUT_TYPE, .typed = run->typed->data[i]});
    if (count > 0)
        g_byte_array_remove_range(run->typed, 0, count);
}

MachineStop run_part_of_frame(Run *run, Ticks limit, bool is_drawn)
{
    Machine *machine = run->machine;
    Ticks frame_end = machine_frame_end(machine);

    give_due_inputs(run);
    machine->frame = is_drawn ? run->canvas : NULL;
    limit = MIN(limit, frame_end);
    MachineStop stop =
        run->debugger ? debugger_run(run->debugger, limit) : machine_run(machine, limit);
    if (is_drawn && (machine_now(machine) >= frame_end || stop == MACHINE_STOP_DEBUG))
        video_frame_copy(run->frame, run->canvas);
    return stop;
}

MachineStop run_frame(Run *run, bool is_drawn)
{
    return run_part_of_frame(run, TICKS_NEVER, is_drawn);
}

RunProgress run_travel(Run *run)
{
    mixer_set_enabled(run->machine->mixer, false);
    run->machine->frame = run->canvas;
    debugger_travel(run->debugger);
    if (debugger_is_travelling(run->debugger))
        return RUN_UNDER_WAY;
    video_frame_copy(run->frame, run->canvas);
    return RUN_ARRIVED;
}

RunProgress run_towards(Run *run, double seconds, GError **error)
{
    Machine *machine = run->machine;

    if (!has_started(run)) {
        if (machine_seconds(machine, machine_now(machine)) > BOOT_LIMIT_SECONDS) {
            session_fail(error, "%s: the firmware did not get as far as starting it",
                         run->build->project->main);
            return RUN_FAILED;
        }
        run_part_of_frame(run, TICKS_NEVER, false);
        return RUN_UNDER_WAY;
    }

    Ticks goal = machine->common.start_time + machine_ticks(machine, seconds);
    if (machine_now(machine) >= goal)
        return RUN_ARRIVED;
    run_part_of_frame(run, goal, seconds - run_seconds(run) < DRAWN_SECONDS);
    return RUN_UNDER_WAY;
}
