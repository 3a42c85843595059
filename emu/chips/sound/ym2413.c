/* The YM2413's registers and instruments. */
#include "emu/chips/sound/ym2413.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    REGISTER_RHYTHM = 0x0E,
    REGISTER_TEST = 0x0F,
    REGISTER_FREQUENCY = 0x10, /* these three begin a row with one for each channel */
    REGISTER_CONTROL = 0x20,
    REGISTER_INSTRUMENT = 0x30,
    TEST_RESTART_OSCILLATORS = 0x02,
    CONTROL_SUSTAIN = 0x20,
    CONTROL_KEY = 0x10,
    CONTROL_KEY_CODE = 0x0F,
    SUSTAINED_RELEASE_RATE = 5,
    PERCUSSIVE_RELEASE_RATE = 7,
};

/* An instrument's bytes come in pairs: the modulator's, then the carrier's. */
enum {
    PATCH_MODE = 0,
    PATCH_LEVEL = 2, /* key scaling above the modulator's level; above the waves and feedback */
    PATCH_WAVES = 3,
    PATCH_ATTACK_DECAY = 4,
    PATCH_SUSTAIN_RELEASE = 6,
    PATCH_SIZE = 8,
    WAVES_HALF_MODULATOR = 0x08,
    WAVES_FEEDBACK = 0x07,
};

/* The contents of the chip's ROM, as published from its test mode and from photographs of it. */
static const struct {
    const char *name;
    uint8_t patch[PATCH_SIZE];
} INSTRUMENTS[] = {
    {N_("own instrument"), {0}},
    {N_("violin"), {0x71, 0x61, 0x1E, 0x17, 0xD0, 0x78, 0x00, 0x17}},
    {N_("guitar"), {0x13, 0x41, 0x1A, 0x0D, 0xD8, 0xF7, 0x23, 0x13}},
    {N_("piano"), {0x13, 0x01, 0x99, 0x00, 0xF2, 0xC4, 0x11, 0x23}},
    {N_("flute"), {0x31, 0x61, 0x0E, 0x07, 0xA8, 0x64, 0x70, 0x27}},
    {N_("clarinet"), {0x32, 0x21, 0x1E, 0x06, 0xE0, 0x76, 0x00, 0x28}},
    {N_("oboe"), {0x31, 0x22, 0x16, 0x05, 0xE0, 0x71, 0x00, 0x18}},
    {N_("trumpet"), {0x21, 0x61, 0x1D, 0x07, 0x82, 0x81, 0x10, 0x07}},
    {N_("organ"), {0x23, 0x21, 0x2D, 0x14, 0xA2, 0x72, 0x00, 0x07}},
    {N_("horn"), {0x61, 0x61, 0x1B, 0x06, 0x64, 0x65, 0x10, 0x17}},
    {N_("synthesiser"), {0x41, 0x61, 0x0B, 0x18, 0x85, 0xF7, 0x71, 0x07}},
    {N_("harpsichord"), {0x13, 0x01, 0x83, 0x11, 0xFA, 0xE4, 0x10, 0x04}},
    {N_("vibraphone"), {0x17, 0xC1, 0x24, 0x07, 0xF8, 0xF8, 0x22, 0x12}},
    {N_("synthesiser bass"), {0x61, 0x50, 0x0C, 0x05, 0xC2, 0xF5, 0x20, 0x42}},
    {N_("acoustic bass"), {0x01, 0x01, 0x55, 0x03, 0xC9, 0x95, 0x03, 0x02}},
    {N_("electric guitar"), {0x61, 0x41, 0x89, 0x03, 0xF1, 0xE4, 0x40, 0x13}},
};

static const uint8_t DRUM_PATCHES[][PATCH_SIZE] = {
    {0x01, 0x01, 0x18, 0x0F, 0xDF, 0xF8, 0x6A, 0x6D},
    {0x01, 0x01, 0x00, 0x00, 0xC8, 0xD8, 0xA7, 0x48},
    {0x05, 0x01, 0x00, 0x00, 0xF8, 0xAA, 0x59, 0x55},
};

static const uint8_t *patch_of(const Ym2413 *chip, int channel)
{
    if (fm_plays_drums(&chip->fm, channel))
        return DRUM_PATCHES[channel - FM_FIRST_DRUM_CHANNEL];
    unsigned instrument = chip->registers[REGISTER_INSTRUMENT + channel] >> 4;
    return instrument == 0 ? chip->registers : INSTRUMENTS[instrument].patch;
}

static unsigned release_rate(FmPatch patch, uint8_t control)
{
    if (control & CONTROL_SUSTAIN)
        return SUSTAINED_RELEASE_RATE;
    return patch.mode & FM_MODE_SUSTAINED ? patch.sustain_release & 0x0F : PERCUSSIVE_RELEASE_RATE;
}

static void load_operator(Ym2413 *chip, int index, int which)
{
    FmChannel *channel = &chip->fm.channels[index];
    FmOperator *op = &channel->operators[which];
    const uint8_t *bytes = patch_of(chip, index);
    uint8_t control = chip->registers[REGISTER_CONTROL + index];
    uint8_t volumes = chip->registers[REGISTER_INSTRUMENT + index];
    FmPatch patch = {bytes[PATCH_MODE + which], bytes[PATCH_ATTACK_DECAY + which],
                     bytes[PATCH_SUSTAIN_RELEASE + which]};
    fm_operator_load(op, patch, control & CONTROL_KEY_CODE);
    op->half_wave = bytes[PATCH_WAVES] & WAVES_HALF_MODULATOR << which;

    /* An operator that only modulates has no volume, and holds its level when the key goes up. */
    bool is_heard =
        which == FM_CARRIER || (fm_plays_drums(&chip->fm, index) && index > FM_FIRST_DRUM_CHANNEL);
    fm_operator_set_rate(op, FM_STAGE_RELEASE, is_heard ? release_rate(patch, control) : 0, patch,
                         control & CONTROL_KEY_CODE);
    unsigned volume = which == FM_CARRIER ? volumes & 0x0F : volumes >> 4;
    op->level =
        is_heard ? volume * FM_STEPS_PER_3_DB : (bytes[PATCH_LEVEL] & 0x3F) * FM_STEPS_PER_3_DB / 4;
    unsigned key_scaling = bytes[PATCH_LEVEL + which] >> 6;
    if (key_scaling > 0)
        op->level += fm_key_scale_level(channel) >> (3 - key_scaling) & ~1U;
}

static void load_channel(Ym2413 *chip, int index)
{
    FmChannel *channel = &chip->fm.channels[index];
    uint8_t control = chip->registers[REGISTER_CONTROL + index];
    channel->frequency = 2 * (chip->registers[REGISTER_FREQUENCY + index] | (control & 1) << 8);
    channel->octave = control >> 1 & 7;
    channel->feedback = patch_of(chip, index)[PATCH_WAVES] & WAVES_FEEDBACK;
    load_operator(chip, index, FM_MODULATOR);
    load_operator(chip, index, FM_CARRIER);
    fm_set_key(&chip->fm, index, control & CONTROL_KEY);
}

static void load_all_channels(Ym2413 *chip)
{
    chip->fm.rhythm = chip->registers[REGISTER_RHYTHM];
    for (int index = 0; index < FM_CHANNEL_COUNT; index++)
        load_channel(chip, index);
}

void ym2413_reset(Ym2413 *chip, Ticks now, uint32_t ticks_per_clock)
{
    memset(chip, 0, sizeof *chip);
    fm_reset(&chip->fm, FM_YM2413, now, ticks_per_clock);
    chip->fm.deep_tremolo = chip->fm.deep_vibrato = true;
    load_all_channels(chip);
}

void ym2413_run(Ym2413 *chip, MixerSource *out, Ticks now)
{
    fm_run(&chip->fm, out, now);
}

void ym2413_select(Ym2413 *chip, uint8_t value)
{
    chip->selected = value;
}

void ym2413_write(Ym2413 *chip, MixerSource *out, Ticks now, uint8_t value)
{
    unsigned number = chip->selected;
    if (number >= YM2413_REGISTER_COUNT)
        return;
    /* The seven places after the ninth channel's stand for the first seven again. */
    int channel = (int)(number & 0x0F) % FM_CHANNEL_COUNT;
    if (number >= REGISTER_FREQUENCY)
        number = (number & 0xF0) + channel;
    if (chip->registers[number] == value)
        return;

    fm_run(&chip->fm, out, now);
    if (number == REGISTER_TEST && (chip->registers[number] & TEST_RESTART_OSCILLATORS))
        chip->fm.counter = chip->fm.tremolo_counter = 0;
    chip->registers[number] = value;
    if (number >= REGISTER_FREQUENCY)
        load_channel(chip, channel);
    else
        load_all_channels(chip);
}

static void describe(const void *data, int output, uint32_t ticks_per_second, GString *text)
{
    const Ym2413 *chip = data;
    if (fm_describe(&chip->fm, output, ticks_per_second, text) != output)
        return;
    uint8_t instrument = chip->registers[REGISTER_INSTRUMENT + output];
    g_string_append_printf(text, ", %s, -%d dB", _(INSTRUMENTS[instrument >> 4].name),
                           3 * (instrument & 0x0F));
}

MixerSource *ym2413_connect(const Ym2413 *chip, Mixer *mixer)
{
    static const MixerSourceInfo info = {"YM2413", {FM_OUTPUT_NAMES}, FM_YM2413_SWING, describe};
    return mixer_add_source(mixer, &info, chip);
}
