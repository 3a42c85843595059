/* Tape images, their sound, and the recorder in a machine. */
#include <math.h>

#include "emu/audio/wav.h"
#include "emu/emu.h"
#include "emu/media/tape/recorder.h"
#include "emu/media/tape/tape_file.h"
#include "tests/support/scratch.h"

#define MARK "\x1F\xA6\xDE\xBA\xCC\x13\x7D\x74"

/* A binary with every byte value in it. */
static GBytes *sample_tape(void)
{
    uint8_t file[7 + 256] = {0xFE, 0x00, 0xC0, 0xFF, 0xC0, 0x00, 0xC0};
    GByteArray *image = g_byte_array_new();

    for (int i = 0; i < 256; i++)
        file[7 + i] = i;
    g_autoptr(GBytes) contents = g_bytes_new(file, sizeof file);
    cas_add_file(image, TAPE_FILE_BINARY, "SAMPLE", contents);
    return g_byte_array_free_to_bytes(image);
}

typedef struct {
    const char *name;
    unsigned baud, rate;
    double gain, offset, noise, speed, wow, dullness;
} Channel;

static const Channel CHANNELS[] = {
    {"clean", 1200, 48000, 1, 0, 0, 1, 0, 0},
    {"fast", 2400, 48000, 1, 0, 0, 1, 0, 0},
    {"inverted-and-quiet", 1200, 44100, -0.03, 0, 0, 1, 0, 0},
    {"offset-and-hiss", 1200, 44100, 0.5, 6000, 900, 1, 0, 0.5},
    {"slow-with-wow", 1200, 22050, 0.8, 0, 100, 0.9, 0.03, 0.3},
    {"fast-and-dull", 2400, 44100, 0.8, 0, 100, 1.05, 0.01, 0.6},
};

/* What a worn recorder makes of a recording. */
static GBytes *pass_through(GBytes *wav, const Channel *channel)
{
    unsigned rate;
    g_autoptr(GArray) in = wav_decode(wav, &rate, NULL);
    g_autoptr(GArray) out = g_array_new(FALSE, FALSE, sizeof(int16_t));
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double level = 0;

    for (double at = 0; at + 1 < in->len;) {
        const int16_t *pair = &g_array_index(in, int16_t, (guint)at);
        double value = pair[0] + (pair[1] - pair[0]) * (at - floor(at));
        level += (value - level) * (1 - channel->dullness);
        int16_t sample = (int16_t)(level * channel->gain + channel->offset +
                                   g_rand_double_range(random, -1, 1) * channel->noise);
        g_array_append_val(out, sample);
        at += (channel->speed + channel->wow * sin(at / 2000)) * rate / channel->rate;
    }
    return wav_encode((const int16_t *)out->data, out->len, channel->rate);
}

static void test_recording_reads_back(gconstpointer data)
{
    const Channel *channel = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) tape = sample_tape();
    g_autoptr(GBytes) wav = tape_file_to_wav("a.wav", cas_of(tape), channel->baud, NULL);
    g_autoptr(GBytes) worn = pass_through(wav, channel);
    g_autoptr(GBytes) heard = tape_file_decode("a.wav", worn, &error);

    g_assert_no_error(error);
    g_assert_true(g_bytes_equal(heard, tape));
}

static void assert_refused(GBytes *file, const char *message)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(tape_file_decode("a", file, &error));
    g_assert_cmpstr(error->message, ==, message);
}

static void test_bad_files(void)
{
    static const int16_t silence[4000] = {0};
    g_autoptr(GBytes) tape = sample_tape();
    g_autoptr(GBytes) wav = tape_file_to_wav("a.wav", cas_of(tape), 1200, NULL);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(wav, 0, g_bytes_get_size(wav) - 100000);
    g_autoptr(GBytes) silent = wav_encode(silence, G_N_ELEMENTS(silence), 44100);
    g_autoptr(GBytes) text = g_bytes_new_static("hello", 5);

    assert_refused(cut, "a: the recording of \"SAMPLE\" is damaged or cut short");
    assert_refused(silent, "a: no MSX tape can be heard in this recording");
    assert_refused(text, "a: not an MSX tape: expected a CAS image or a WAV recording");
}

/* The recorder */

static const char *run(Scratch *scratch, const char *tape, const char *keys)
{
    CommandResult result =
        scratch_run(scratch, "kumiki", "run", "--machine", "msx1", "--tape", tape, "--type", keys,
                    "--headless", "--seconds", "8", "--screen-text", "-");

    g_assert_cmpstr(result.err, ==, "");
    return result.out;
}

static void test_program_and_binary_as_recorded(void)
{
    static const char expected[] =
        MARK "\xD3\xD3\xD3\xD3\xD3\xD3\xD3\xD3\xD3\xD3P     " MARK "\x07\x80\x0A\0\x81\0\0\0"
             "\0\0\0\0\0\0\0\0" MARK "\xD0\xD0\xD0\xD0\xD0\xD0\xD0\xD0\xD0\xD0LONGNA" MARK
             "\x05\x80\x05\x80\x05\x80\x81";
    g_autoptr(Scratch) scratch = scratch_new();
    size_t size;

    run(scratch, "a.cas", "10 END\\rCSAVE\"P\"\\r");
    run(scratch, "a.cas", "10 END\\rBSAVE\"CAS:LONGNAME\",&H8005,&H8005\\r");
    const char *tape = scratch_read(scratch, "a.cas", &size);
    g_assert_cmpmem(tape, size, expected, sizeof expected - 1);
}

static void test_searching_and_verifying(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    run(scratch, "a.wav", "10 ?1\\rCSAVE\"ONE\"\\r10 ?6*7\\rCSAVE\"TWO\"\\r");
    const char *screen = run(scratch, "a.wav", "CLOAD\"TWO\"\\rRUN\\rCLOAD\\rCLOAD?\\rCLOAD?\\r");
    assert_contains(screen, "Skip :ONE");
    assert_contains(screen, " 42 ");
    assert_contains(screen, "Device I/O error");
    assert_contains(strstr(screen, "Found:ONE"), "Verify error");
    g_assert_null(strstr(g_strrstr(screen, "Found:TWO"), "error"));
}

static void test_text_of_several_blocks(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    assert_contains(
        run(scratch, "a.cas",
            "OPEN\"CAS:T\"FOR OUTPUT AS 1:FOR I=1 TO 99:PRINT#1,I:NEXT:CLOSE\\r"
            "OPEN\"CAS:\"FOR INPUT AS 1:FOR I=1 TO 99:INPUT#1,A:S=S+A:NEXT:?S;EOF(1)\\r"),
        " 4950 -1");
}

/* One recorder's output is another's input, at the level of the cassette port. */
static void test_signal(void)
{
    g_autoptr(GBytes) tape = sample_tape();
    MachineConfig config = {.model = machine_model_get(MACHINE_MSX1)};
    g_autoptr(Machine) machine = machine_new(&config, NULL);
    Recorder *blank = recorder_new(machine, &config, NULL);
    config.tape_image = tape;
    Recorder *playing = recorder_new(machine, &config, NULL);

    recorder_set_lines(playing, 0, true, false);
    for (Ticks now = 0; now < machine_ticks(machine, 3.6); now += 200)
        recorder_set_lines(blank, now, true, recorder_input(playing, now));

    Cas copy = recorder_tape(blank), original = cas_of(tape);
    g_assert_cmpmem(copy.bytes, copy.size, original.bytes, original.size);
    recorder_free(playing);
    recorder_free(blank);
}

static void type_and_run(Machine *machine, const char *keys)
{
    for (; *keys; keys++)
        machine_input(machine, &(MachineInput){MACHINE_INPUT_TYPE, .typed = *keys});
    machine_run(machine, machine_now(machine) + machine_ticks(machine, 3));
}

static size_t save_and_measure(Machine *machine, Scratch *scratch)
{
    size_t size = 0;

    g_assert_true(machine_save_media(machine, NULL, NULL));
    scratch_read(scratch, "a.cas", &size);
    return size;
}

static void test_rewinding_loses_and_repeats_nothing(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    MachineConfig config = {.model = machine_model_get(MACHINE_MSX1),
                            .tape_path = scratch_path(scratch, "a.cas")};
    g_autoptr(Machine) machine = machine_new(&config, NULL);
    g_autofree uint8_t *start = g_malloc(machine->state.size);

    machine_save_state(machine, start);
    type_and_run(machine, "CSAVE\"A\"\r");
    g_assert_null(scratch_read(scratch, "a.cas", NULL));
    g_assert_cmpuint(save_and_measure(machine, scratch), ==, 41);

    machine_load_state(machine, start);
    g_assert_cmpuint(save_and_measure(machine, scratch), ==, 41);
    type_and_run(machine, "CSAVE\"A\"\r");
    g_assert_cmpuint(save_and_measure(machine, scratch), ==, 41);

    machine_load_state(machine, start);
    type_and_run(machine, "CSAVE\"B\"\r");
    g_assert_cmpuint(save_and_measure(machine, scratch), ==, 48 + 41);
}

static void test_what_cannot_start(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    scratch_write(scratch, "a.cas", MARK "data");
    assert_contains(
        scratch_run(scratch, "kumiki", "run", "a.cas", "--headless", "--seconds", "1").err,
        "a.cas: there is no program on this tape");
    assert_contains(scratch_run(scratch, "kumiki", "run", "a.cas", "--machine", "turbor",
                                "--headless", "--seconds", "1")
                        .err,
                    "a.cas: the turbo R has no tape interface");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(CHANNELS); i++) {
        g_autofree char *path = g_strconcat("/tape/recording/", CHANNELS[i].name, NULL);
        g_test_add_data_func(path, &CHANNELS[i], test_recording_reads_back);
    }
    g_test_add_func("/tape/bad-files", test_bad_files);
    g_test_add_func("/tape/program-and-binary-as-recorded", test_program_and_binary_as_recorded);
    g_test_add_func("/tape/searching-and-verifying", test_searching_and_verifying);
    g_test_add_func("/tape/text-of-several-blocks", test_text_of_several_blocks);
    g_test_add_func("/tape/signal", test_signal);
    g_test_add_func("/tape/rewinding", test_rewinding_loses_and_repeats_nothing);
    g_test_add_func("/tape/what-cannot-start", test_what_cannot_start);
    return g_test_run();
}
