/* One cartridge plays a row of notes in Kumiki and in openMSX, and each note is compared. The
 * bounds are those of docs/sound.md. */
#include <math.h>

#include "tests/emu/sound/recording.h"
#include "tests/support/openmsx.h"

enum { PSG = 0xA0, OPLL = 0x7C, SCC = 'S', WAIT = 'W' };
enum { KEY_DOWN_WAITS = 64, KEY_UP_WAITS = 32, QUIET_WAITS = 4, WINDOW_COUNT = 9 };

static const double WAIT_SECONDS = 17900.0 / 3579545;
static const double BOOT_NOISE_SECONDS = 0.4;
static const double WINDOW_SECONDS = 0.05;
static const double HEADROOM_DECIBELS = 4; /* by which all of Kumiki is quieter */
static const double FLOOR_DECIBELS = 30;
static const double LOUDNESS_BOUND = 1;
static const double ENVELOPE_BOUND = 1.5;
static const int PITCH_BOUND = 2;
static const char RUN_SECONDS[] = "23";

typedef struct {
    uint8_t chip, number, value;
} Step;

typedef struct {
    char name[32];
    double hertz; /* 0 for a sound without pitch */
    size_t waits_before;
    size_t writes_before;
} Note;

static struct {
    GArray *steps;
    GArray *notes;
    size_t waits;
    Scratch *scratch;   /* NULL until the first test has made the recordings */
    Sound ours, theirs; /* from the first note on */
} score;

static void put(uint8_t chip, uint8_t number, uint8_t value)
{
    g_array_append_val(score.steps, ((Step){chip, number, value}));
    if (chip == WAIT)
        score.waits += value;
}

static void play(Note note, Step press, Step release)
{
    note.waits_before = score.waits;
    note.writes_before = score.steps->len;
    g_array_append_val(score.notes, note);
    put(press.chip, press.number, press.value);
    put(WAIT, 0, KEY_DOWN_WAITS);
    put(release.chip, release.number, release.value);
    put(WAIT, 0, KEY_UP_WAITS);
}

static Note note_of(const char *kind, int number, double hertz)
{
    Note note = {.hertz = hertz};
    g_snprintf(note.name, sizeof note.name, "%s-%d", kind, number);
    return note;
}

static void write_psg_notes(void)
{
    enum { ENABLE = 7, VOLUME = 8, SHAPE = 13 };
    const Step silence = {PSG, VOLUME, 0};
    put(PSG, ENABLE, 0xBE);
    put(PSG, 1, 0);
    for (int volume = 15; volume > 4; volume -= 5) {
        put(PSG, 0, 17 * volume);
        play(note_of("psg/volume", volume, 3579545.0 / 32 / (17 * volume)),
             (Step){PSG, VOLUME, volume}, silence);
    }
    put(PSG, 11, 0);
    put(PSG, 12, 6);
    for (int shape = 8; shape <= 15; shape++) {
        put(PSG, SHAPE, shape);
        play(note_of("psg/shape", shape, 3579545.0 / 32 / 85), (Step){PSG, VOLUME, 16}, silence);
    }
    put(PSG, ENABLE, 0xB7);
    put(PSG, 6, 10);
    play(note_of("psg/noise", 10, 0), (Step){PSG, VOLUME, 15}, silence);
}

static void write_scc_notes(void)
{
    for (int i = 0; i < 32; i++) {
        put(SCC, i, (uint8_t)lround(127 * sin(i * G_PI / 16)));
        put(SCC, 0x60 + i, 8 * i);
    }
    for (int channel = 0; channel <= 4; channel += 4) {
        put(SCC, 0x80 + 2 * channel, 253 - 30 * channel);
        put(SCC, 0x81 + 2 * channel, 0);
        put(SCC, 0x8A + channel, 15 - 2 * channel);
        play(note_of("scc/channel", channel + 1, 3579545.0 / 32 / (254 - 30 * channel)),
             (Step){SCC, 0x8F, 1 << channel}, (Step){SCC, 0x8F, 0});
    }
}

static void write_opll_notes(void)
{
    enum { BASS_DRUM = 4 };
    put(OPLL, 0x01, 0x20); /* instrument 0 is made to end a note at once */
    put(OPLL, 0x07, 0x0F);
    put(OPLL, 0x0F, 0x02); /* tremolo and vibrato start afresh, however long the boot took */
    put(OPLL, 0x0F, 0x00);
    put(OPLL, 0x10, 0x22);
    for (int instrument = 1; instrument <= 15; instrument++) {
        put(OPLL, 0x30, instrument << 4);
        play(note_of("ym2413/instrument", instrument, 440), (Step){OPLL, 0x20, 0x19},
             (Step){OPLL, 0x20, 0x09});
        put(OPLL, 0x30, 0);
        put(WAIT, 0, QUIET_WAITS);
    }

    /* With the usual 50h the hi-hat and the cymbal lock in a phase that depends on the boot. */
    static const uint8_t pitches[][2] = {{0x20, 0x05}, {0x57, 0x05}, {0xC0, 0x01}};
    for (int i = 0; i < 3; i++) {
        put(OPLL, 0x16 + i, pitches[i][0]);
        put(OPLL, 0x26 + i, pitches[i][1]);
        put(OPLL, 0x36 + i, 0);
    }
    for (int drum = BASS_DRUM; drum >= 0; drum--) {
        play(note_of("ym2413/drum", drum, 0), (Step){OPLL, 0x0E, 0x20 | 1 << drum},
             (Step){OPLL, 0x0E, 0x20});
    }
}

static void write_score(void)
{
    score.steps = g_array_new(FALSE, FALSE, sizeof(Step));
    score.notes = g_array_new(FALSE, FALSE, sizeof(Note));
    put(WAIT, 0, 100);
    write_psg_notes();
    write_scc_notes();
    write_opll_notes();
    put(0, 0, 0);
}

/* Of openMSX's YM2413s, this is the one made from photographs of the chip. */
static const char OPENMSX_MUSIC[] =
    "<!DOCTYPE msxconfig SYSTEM 'msxconfig2.dtd'><msxconfig><devices>"
    "<primary slot='any'><secondary slot='any'><MSX-MUSIC id='FM'>"
    "<mem base='0x4000' size='0x4000'/><io base='0x7C' num='2' type='O'/><rom><size>16</size></rom>"
    "<ym2413-core>NukeYKT</ym2413-core><sound><volume>9000</volume></sound>"
    "</MSX-MUSIC></secondary></primary></devices></msxconfig>";

static void record(void)
{
    Scratch *scratch = score.scratch = scratch_new();
    scratch_write_bytes(scratch, "score.bin", score.steps->data, score.steps->len * sizeof(Step));
    const char *source = g_test_get_filename(G_TEST_DIST, "emu/sound/score_player.asm", NULL);
    CommandResult result = scratch_run(scratch, "kumiki", "asm", source, "-I", ".", "--format",
                                       "raw", "-o", "score.rom");
    g_assert_cmpstr(result.err, ==, "");
    /* On C-BIOS, so that the generators' phases do not hang on how long our own BIOS boots. */
    result = scratch_run(scratch, "kumiki", "run", "score.rom", "--firmware", "cbios", "--machine",
                         "msx2plus", "--mapper", "konami-scc", "--headless", "--seconds",
                         RUN_SECONDS, "--wav", "ours.wav");
    g_assert_cmpstr(result.err, ==, "");
    score.ours = recording_read(scratch, "ours.wav", BOOT_NOISE_SECONDS);

    scratch_write(scratch, "share/extensions/music.xml", OPENMSX_MUSIC);
    g_autofree char *script = g_strdup_printf(
        "set throttle off; soundlog start [pwd]/theirs.wav; after time %s {soundlog stop; exit}",
        RUN_SECONDS);
    openmsx_run(scratch, &(OpenmsxRun){OPENMSX_UNSEEN,
                                       "C-BIOS_MSX1_JP",
                                       "score.rom",
                                       script,
                                       {"-romtype", "KonamiSCC", "-ext", "music"}});
    score.theirs = recording_read(scratch, "theirs.wav", BOOT_NOISE_SECONDS);
}

static Sound sound_of(Sound sound, const Note *note)
{
    static const double WRITE_SECONDS = 135.0 / 3579545;
    const Note *first = &g_array_index(score.notes, Note, 0);
    double start = (double)(note->waits_before - first->waits_before) * WAIT_SECONDS +
                   (double)(note->writes_before - first->writes_before) * WRITE_SECONDS;
    return sound_part(sound, start, WINDOW_COUNT * WINDOW_SECONDS);
}

static double decibels_apart(Sound ours, Sound theirs)
{
    return fabs(fmax(sound_decibels(ours) + HEADROOM_DECIBELS, FLOOR_DECIBELS) -
                fmax(sound_decibels(theirs), FLOOR_DECIBELS));
}

/* An instrument's strongest partial need not be its fundamental. */
static int cents_apart(Sound ours, Sound theirs, double fundamental)
{
    double hertz = fundamental;
    for (int halves = 1; halves <= 6; halves++) {
        if (sound_amplitude_at(theirs, fundamental * halves / 2) >
            sound_amplitude_at(theirs, hertz))
            hertz = fundamental * halves / 2;
    }
    return abs(sound_cents_from(ours, hertz) - sound_cents_from(theirs, hertz));
}

static void test_note(const void *data)
{
    g_autofree char *openmsx = g_find_program_in_path("openmsx");
    if (!openmsx) {
        g_test_skip("openMSX is not installed");
        return;
    }
    if (!score.scratch)
        record();

    const Note *note = data;
    Sound ours = sound_of(score.ours, note);
    Sound theirs = sound_of(score.theirs, note);
    double loudness = decibels_apart(ours, theirs);
    double envelope = 0;
    for (int window = 0; window < WINDOW_COUNT; window++) {
        double start = window * WINDOW_SECONDS;
        envelope = fmax(envelope, decibels_apart(sound_part(ours, start, WINDOW_SECONDS),
                                                 sound_part(theirs, start, WINDOW_SECONDS)));
    }
    int cents = note->hertz > 0 ? cents_apart(ours, theirs, note->hertz) : 0;
    g_test_message("%s: %d cents, loudness %.2f dB, envelope %.2f dB", note->name, cents, loudness,
                   envelope);
    g_assert_cmpfloat(sound_decibels(theirs), >, FLOOR_DECIBELS + 5);
    g_assert_cmpint(cents, <=, PITCH_BOUND);
    g_assert_cmpfloat(loudness, <=, LOUDNESS_BOUND);
    g_assert_cmpfloat(envelope, <=, ENVELOPE_BOUND);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    write_score();
    for (size_t i = 0; i < score.notes->len; i++) {
        const Note *note = &g_array_index(score.notes, Note, i);
        g_autofree char *path = g_strconcat("/reference/", note->name, NULL);
        g_test_add_data_func(path, note, test_note);
    }
    int status = g_test_run();
    g_clear_pointer(&score.scratch, scratch_free);
    return status;
}
