#include "emu/media/tape/recorder.h"

#include <string.h>

#include "emu/media/host_file.h"
#include "emu/media/tape/tape_file.h"
#include "emu/media/tape/tones.h"

enum {
    MOST_RECORDED = 1 << 20, /* in one run: hours of real tape */
    PLAYING_BAUD = TAPE_FAST_BAUD,
    LONGEST_UNHEARD_STEPS = 8,
};

typedef struct {
    uint32_t length;   /* how much of Recorder.tape is there by now */
    uint32_t finished; /* and was when the motor last stopped */
    uint32_t position;
    Ticks played; /* of the tone at that position */
    Ticks last_heard, last_change;
    bool motor, output;
    ToneDecoder decoder;
} RecorderState;

struct Recorder {
    RecorderState state;
    Ticks ticks_per_step;
    char *path; /* NULL if recordings are not kept */
    GByteArray *tape;
    size_t first_length;
    GBytes *saved; /* all that had been recorded when the file was last written */
};

static GBytes *read_host_file(const char *path, GError **error)
{
    if (host_file_mark(path).kind == HOST_ABSENT)
        return g_bytes_new(NULL, 0);
    return host_file_read(path, TAPE_FILE_LIMIT, error);
}

static GBytes *load_tape(const MachineConfig *config, GError **error)
{
    if (config->tape_image)
        return g_bytes_ref(config->tape_image);
    if (!config->tape_path)
        return g_bytes_new(NULL, 0);

    g_autoptr(GBytes) file = read_host_file(config->tape_path, error);
    return file ? tape_file_decode(config->tape_path, file, error) : NULL;
}

Recorder *recorder_new(Machine *machine, const MachineConfig *config, GError **error)
{
    GBytes *image = load_tape(config, error);

    if (!image)
        return NULL;
    Recorder *recorder = g_new0(Recorder, 1);
    recorder->ticks_per_step = machine->ticks_per_second / (PLAYING_BAUD * TONES_STEPS_PER_BIT);
    recorder->path = config->tape_image ? NULL : g_strdup(config->tape_path);
    recorder->tape = g_bytes_unref_to_array(image);
    recorder->first_length = recorder->state.length = recorder->state.finished =
        recorder->tape->len;
    recorder->saved = g_bytes_new(NULL, 0);
    state_map_add(&machine->state, "tape", &recorder->state, sizeof recorder->state);
    return recorder;
}

void recorder_free(Recorder *recorder)
{
    g_free(recorder->path);
    g_byte_array_unref(recorder->tape);
    g_bytes_unref(recorder->saved);
    g_free(recorder);
}

/* Bytes */

Cas recorder_tape(const Recorder *recorder)
{
    return (Cas){recorder->tape->data, recorder->state.length};
}

static void wind_to(Recorder *recorder, size_t position)
{
    recorder->state.position = position;
    recorder->state.played = 0;
}

void recorder_rewind(Recorder *recorder)
{
    wind_to(recorder, 0);
}

bool recorder_find_block(Recorder *recorder)
{
    Cas tape = recorder_tape(recorder);
    size_t mark = cas_find_mark(tape, recorder->state.position);

    wind_to(recorder, mark < tape.size ? mark + CAS_MARK_SIZE : 0);
    return mark < tape.size;
}

bool recorder_read(Recorder *recorder, uint8_t *byte)
{
    Cas tape = recorder_tape(recorder);
    size_t position = recorder->state.position;

    if (position >= tape.size || cas_has_mark_at(tape, position))
        return false;
    *byte = tape.bytes[position];
    wind_to(recorder, position + 1);
    return true;
}

/* What lies beyond the present length stays, since a later snapshot may be loaded. */
bool recorder_write(Recorder *recorder, uint8_t byte)
{
    RecorderState *state = &recorder->state;

    if (state->length - recorder->first_length >= MOST_RECORDED)
        return false;
    if (state->length == recorder->tape->len)
        g_byte_array_set_size(recorder->tape, state->length + 1);
    recorder->tape->data[state->length++] = byte;
    return true;
}

bool recorder_begin_block(Recorder *recorder)
{
    g_autoptr(GByteArray) mark = g_byte_array_new();
    bool has_room = true;

    cas_begin_block(mark);
    for (guint i = 0; i < mark->len; i++)
        has_room = recorder_write(recorder, mark->data[i]);
    return has_room;
}

/* The signal */

static void record_change(Recorder *recorder, Ticks now)
{
    RecorderState *state = &recorder->state;
    uint8_t byte;
    ToneHeard heard = tone_decode(&state->decoder, now - state->last_change, &byte);

    state->last_change = now;
    if (heard == TONE_HEARD_FIRST_BYTE)
        recorder_begin_block(recorder);
    if (heard != TONE_HEARD_NOTHING)
        recorder_write(recorder, byte);
}

void recorder_set_lines(Recorder *recorder, Ticks now, bool motor, bool output)
{
    RecorderState *state = &recorder->state;

    if (motor && output != state->output)
        record_change(recorder, now);
    if (state->motor && !motor)
        state->finished = state->length;
    state->motor = motor;
    state->output = output;
}

bool recorder_input(Recorder *recorder, Ticks now)
{
    RecorderState *state = &recorder->state;
    Cas tape = recorder_tape(recorder);

    if (!state->motor || tape.size == 0)
        return true;
    state->played += MIN(now - state->last_heard, LONGEST_UNHEARD_STEPS * recorder->ticks_per_step);
    state->last_heard = now;
    for (;;) {
        if (state->position >= tape.size)
            state->position = 0;

        Tone tone = tone_at(tape, state->position, PLAYING_BAUD, false);
        if (state->played < tone.steps * recorder->ticks_per_step)
            return tone_level(&tone, state->played / recorder->ticks_per_step) >= 0;
        state->played -= tone.steps * recorder->ticks_per_step;
        state->position += tone.size;
    }
}

/* Saving */

/* A run that went another way after rewinding adds all its recordings to those of the first. */
static Cas unsaved_part(const Recorder *recorder, Cas recorded)
{
    Cas saved = cas_of(recorder->saved);
    size_t shared = MIN(saved.size, recorded.size);

    if (shared == 0 || memcmp(saved.bytes, recorded.bytes, shared) != 0)
        return recorded;
    return (Cas){recorded.bytes + shared, recorded.size - shared};
}

/* The recordings alone, for a file that they cannot be added to. */
static void give_up_blocks(const Recorder *recorder, Cas blocks, GPtrArray *unsaved)
{
    g_autofree char *path = g_strconcat(recorder->path, ".more.cas", NULL);
    g_autoptr(GBytes) image = g_bytes_new(blocks.bytes, blocks.size);

    unsaved_files_add(unsaved, path, image);
}

bool recorder_save(Recorder *recorder, GPtrArray *unsaved, GError **error)
{
    if (!recorder->path || recorder->state.finished == recorder->first_length)
        return true;

    Cas recorded = {recorder->tape->data + recorder->first_length,
                    recorder->state.finished - recorder->first_length};
    Cas blocks = unsaved_part(recorder, recorded);
    if (blocks.size == 0)
        return true;

    g_autoptr(GBytes) old = read_host_file(recorder->path, error);
    g_autoptr(GBytes) file = old ? tape_file_append(recorder->path, old, blocks, error) : NULL;
    if (!file)
        give_up_blocks(recorder, blocks, unsaved);
    if (!file || host_file_save(recorder->path, NULL, file, unsaved, error) != HOST_SAVED)
        return false;
    g_bytes_unref(recorder->saved);
    recorder->saved = g_bytes_new(recorded.bytes, recorded.size);
    return true;
}
