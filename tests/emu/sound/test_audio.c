/* The mixer and WAV files. */
#include "emu/audio/mixer.h"
#include "emu/audio/wav.h"
#include "tests/emu/sound/measure.h"

enum { CLOCK = 21477270, SWING = 10000 };

static const MixerSourceInfo TWO_WIRES = {"Wires", {"Left", "Right"}, 2 * SWING, NULL};

typedef struct {
    Mixer *mixer;
    MixerSource *source;
    int16_t samples[MIXER_SAMPLE_RATE];
} Fixture;

static void set_up(Fixture *fixture, const void *data G_GNUC_UNUSED)
{
    fixture->mixer = mixer_new(CLOCK);
    fixture->source = mixer_add_source(fixture->mixer, &TWO_WIRES, NULL);
}

static void tear_down(Fixture *fixture, const void *data G_GNUC_UNUSED)
{
    mixer_free(fixture->mixer);
}

static Sound one_second(Fixture *fixture, Ticks start)
{
    mixer_end_frame(fixture->mixer, start + CLOCK);
    return (Sound){fixture->samples,
                   mixer_read(fixture->mixer, fixture->samples, MIXER_SAMPLE_RATE)};
}

static Sound square_wave(Fixture *fixture, Ticks start, Ticks half_period)
{
    for (Ticks time = 0; time < CLOCK; time += half_period)
        mixer_source_set_level(fixture->source, 1, start + time,
                               time / half_period % 2 ? SWING : 0);
    return one_second(fixture, start);
}

static void test_no_drift(Fixture *fixture, const void *data G_GNUC_UNUSED)
{
    size_t count = 0;
    for (Ticks time = 0; time < UINT64_C(60) * CLOCK; time += 358417) {
        mixer_end_frame(fixture->mixer, time);
        count += mixer_read(fixture->mixer, fixture->samples, MIXER_SAMPLE_RATE);
    }
    mixer_end_frame(fixture->mixer, UINT64_C(60) * CLOCK);
    g_assert_cmpuint(count + mixer_available(fixture->mixer), ==, 60 * 44100);
}

static void test_no_aliasing(Fixture *fixture, const void *data G_GNUC_UNUSED)
{
    Sound sound = square_wave(fixture, 0, 1074);
    double hertz = CLOCK / 2148.0;
    g_assert_cmpfloat_with_epsilon(sound_amplitude_at(sound, hertz), 2 * SWING / G_PI, 30);
    g_assert_cmpfloat(sound_amplitude_at(sound, MIXER_SAMPLE_RATE - 3 * hertz), <, 2);
    g_assert_cmpfloat(sound_amplitude_at(sound, 5 * hertz - MIXER_SAMPLE_RATE), <, 2);
}

static void test_constant_level_fades(Fixture *fixture, const void *data G_GNUC_UNUSED)
{
    mixer_source_set_level(fixture->source, 0, 0, SWING);
    Sound sound = one_second(fixture, 0);
    g_assert_cmpint(sound.samples[40], >, 9500);
    g_assert_cmpint(sound.samples[MIXER_SAMPLE_RATE / 4], ==, 0);
}

static void test_clipping(Fixture *fixture, const void *data G_GNUC_UNUSED)
{
    mixer_source_play(fixture->source, 0, 0, &(MixerLevels){{30000, 30000}}, 1);
    g_assert_cmpint(one_second(fixture, 0).samples[40], ==, INT16_MAX);
}

static void test_mute(Fixture *fixture, const void *data G_GNUC_UNUSED)
{
    g_assert_cmpint(mixer_channel_count(fixture->mixer), ==, 2);
    g_assert_cmpstr(mixer_channel_name(fixture->mixer, 1), ==, "Right");
    mixer_channel_set_muted(fixture->mixer, 1, true);
    g_assert_cmpfloat(sound_decibels(square_wave(fixture, 0, 20000)), ==, 0);
    g_assert_cmpfloat(mixer_channel_level(fixture->mixer, 0), ==, 0);
    g_assert_cmpfloat(mixer_channel_level(fixture->mixer, 1), ==, 0.5);
    mixer_channel_set_muted(fixture->mixer, 1, false);
    g_assert_cmpfloat_with_epsilon(sound_decibels(square_wave(fixture, CLOCK, 20000)), 74, 0.1);
}

static void test_silenced(Fixture *fixture, const void *data G_GNUC_UNUSED)
{
    mixer_set_silenced(fixture->mixer, true);
    Sound sound = square_wave(fixture, 0, 20000);
    g_assert_cmpuint(sound.count, ==, MIXER_SAMPLE_RATE);
    g_assert_cmpfloat(sound_decibels(sound), ==, 0);
}

static void test_time_jumps(Fixture *fixture, const void *data G_GNUC_UNUSED)
{
    mixer_set_enabled(fixture->mixer, false);
    g_assert_cmpuint(square_wave(fixture, UINT64_C(100) * CLOCK, 20000).count, ==, 0);
    mixer_set_enabled(fixture->mixer, true);
    mixer_restart(fixture->mixer, CLOCK);
    g_assert_cmpint(sound_cents_from(square_wave(fixture, CLOCK, 24406), 440), ==, 0);
    g_assert_cmpuint(mixer_available(fixture->mixer), ==, 0);
}

static void test_wav_round_trip(void)
{
    static const int16_t samples[] = {0, -32768, 32767, 258};
    g_autoptr(GBytes) file = wav_encode(samples, 4, 8000);
    static const char expected[] =
        "RIFF\x2C\0\0\0WAVEfmt \x10\0\0\0\1\0\1\0\x40\x1F\0\0\x80\x3E\0\0"
        "\2\0\x10\0data\x08\0\0\0\0\0\0\x80\xFF\x7F\2\1";
    g_assert_cmpmem(g_bytes_get_data(file, NULL), g_bytes_get_size(file), expected,
                    sizeof expected - 1);
    unsigned rate;
    g_autoptr(GArray) decoded = wav_decode(file, &rate, NULL);
    g_assert_cmpuint(rate, ==, 8000);
    g_assert_cmpmem(decoded->data, 2 * decoded->len, samples, sizeof samples);
}

/* Stereo of 8 bits, after a chunk of odd size, and with fewer data than it claims. */
static void test_wav_untidy(void)
{
    static const char bytes[] = "RIFF\0\0\0\0WAVELIST\1\0\0\0x\0fmt \x10\0\0\0\1\0\2\0\x40\x1F\0\0"
                                "\x80\x3E\0\0\2\0\x08\0data\xFF\xFF\xFF\xFF\x80\xC0\0\0\x80";
    for (size_t size = 0; size < sizeof bytes; size++) {
        g_autoptr(GBytes) file = g_bytes_new(bytes, size);
        g_autoptr(GError) error = NULL;
        unsigned rate;
        g_autoptr(GArray) decoded = wav_decode(file, &rate, &error);
        if (size < 54)
            g_assert_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA);
        else
            g_assert_cmpmem(decoded->data, 2 * decoded->len, ((const int16_t[]){8192, -32768}),
                            (size - 54) / 2 * 2);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/mixer/no-drift", Fixture, NULL, set_up, test_no_drift, tear_down);
    g_test_add("/mixer/no-aliasing", Fixture, NULL, set_up, test_no_aliasing, tear_down);
    g_test_add("/mixer/constant-level", Fixture, NULL, set_up, test_constant_level_fades,
               tear_down);
    g_test_add("/mixer/clipping", Fixture, NULL, set_up, test_clipping, tear_down);
    g_test_add("/mixer/mute", Fixture, NULL, set_up, test_mute, tear_down);
    g_test_add("/mixer/silenced", Fixture, NULL, set_up, test_silenced, tear_down);
    g_test_add("/mixer/time-jumps", Fixture, NULL, set_up, test_time_jumps, tear_down);
    g_test_add_func("/wav/round-trip", test_wav_round_trip);
    g_test_add_func("/wav/untidy", test_wav_untidy);
    return g_test_run();
}
