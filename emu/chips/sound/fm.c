/* FM synthesis. Time is cut into spans in which no envelope or oscillator of a voice moves. A span
 * that is heard is a tight loop; one that is not is a multiplication. */
#include "emu/chips/sound/fm.h"

#include <glib/gi18n.h>
#include <string.h>

#include "emu/chips/sound/fm_wave.h"

enum {
    CLOCKS_PER_SAMPLE = 72,
    PHASE_FRACTION_BITS = 9,
    PHASE_CYCLE = 1 << 19,
    TREMOLO_STEP_SAMPLES = 64,
    TREMOLO_STEPS = 210,
    VIBRATO_STEP_SAMPLES = 1024,
    YM2413_MOST_ATTENUATION = 254,
    Y8950_MOST_ATTENUATION = 511,
    YM2413_UNHEARD_BITS = 0x0F, /* its converter has 9 bits */
    NOISE_FEEDBACK = 0x400181,
};

enum { BASS_DRUM = FM_CHANNEL_COUNT, HI_HAT, SNARE, TOM, CYMBAL };

/* The rhythm register's key for each operator of the last three channels. */
static const uint8_t DRUM_KEYS[3][2] = {{0x10, 0x10}, {0x01, 0x08}, {0x04, 0x02}};

/* An operator as it stays throughout a span. */
typedef struct {
    uint32_t phase;
    uint32_t increment;
    unsigned attenuation;
    bool half_wave;
    bool silent;
} Oscillator;

void fm_reset(Fm *fm, FmFamily family, Ticks now, uint32_t ticks_per_clock)
{
    fm->family = family;
    fm->time = now;
    fm->ticks_per_sample = ticks_per_clock * CLOCKS_PER_SAMPLE;
    fm->noise = 1;
    for (int i = 0; i < FM_CHANNEL_COUNT; i++) {
        fm_operator_reset(&fm->channels[i].operators[FM_MODULATOR], family);
        fm_operator_reset(&fm->channels[i].operators[FM_CARRIER], family);
    }
}

bool fm_plays_drums(const Fm *fm, int channel)
{
    return (fm->rhythm & FM_RHYTHM_ON) && channel >= FM_FIRST_DRUM_CHANNEL;
}

void fm_set_key(Fm *fm, int channel, bool key)
{
    for (int i = FM_MODULATOR; i <= FM_CARRIER; i++) {
        bool drum = fm_plays_drums(fm, channel) &&
                    (fm->rhythm & DRUM_KEYS[channel - FM_FIRST_DRUM_CHANNEL][i]);
        fm_operator_set_key(&fm->channels[channel].operators[i], fm->family, key || drum);
    }
}

unsigned fm_key_scale_level(const FmChannel *channel)
{
    static const uint8_t top_octave[16] = {0,  24, 32, 37, 40, 43, 45, 47,
                                           48, 50, 51, 52, 53, 54, 55, 56}; /* in 3/4 dB */
    int level = top_octave[channel->frequency >> 6] - 8 * (7 - channel->octave);
    return 4 * MAX(level, 0);
}

static int vibrato_offset(const Fm *fm, const FmChannel *channel)
{
    unsigned step = fm->counter / VIBRATO_STEP_SAMPLES;
    int offset = step % 4 == 0 ? 0 : channel->frequency >> (7 + step % 2 + !fm->deep_vibrato);
    return step % 8 < 4 ? offset : -offset;
}

static uint32_t phase_increment(const Fm *fm, const FmChannel *channel, const FmOperator *op)
{
    uint32_t frequency = channel->frequency + (op->vibrato ? vibrato_offset(fm, channel) : 0);
    return (frequency * op->twice_multiple << channel->octave) / 4;
}

static unsigned tremolo_level(const Fm *fm)
{
    unsigned step = fm->tremolo_counter / TREMOLO_STEP_SAMPLES;
    return MIN(step, TREMOLO_STEPS - step) >> (fm->deep_tremolo ? 2 : 4);
}

static Oscillator oscillator_of(const Fm *fm, const FmChannel *channel, int index)
{
    const FmOperator *op = &channel->operators[index];
    unsigned level = op->envelope + op->level;
    if (op->tremolo)
        level += tremolo_level(fm);
    level = fm->family == FM_YM2413 ? MIN(level & ~1U, YM2413_MOST_ATTENUATION)
                                    : MIN(level, Y8950_MOST_ATTENUATION);
    return (Oscillator){
        .phase = op->phase,
        .increment = phase_increment(fm, channel, op),
        .attenuation = level * 8,
        .half_wave = op->half_wave,
        .silent = fm_operator_is_silent(op, fm->family),
    };
}

static unsigned next_phase(Oscillator *oscillator)
{
    oscillator->phase += oscillator->increment;
    return oscillator->phase >> PHASE_FRACTION_BITS;
}

static inline int wave_at(const Oscillator *oscillator, unsigned phase)
{
    return oscillator->silent ? 0 : fm_wave(phase, oscillator->attenuation, oscillator->half_wave);
}

typedef struct {
    int heard_bits;
    int swing;
} Converter;

/* Drums are converted twice in each sample, and so are twice as loud. */
static Converter converter_of(const Fm *fm, bool drum)
{
    int times = drum ? 2 : 1;
    return fm->family == FM_YM2413 ? (Converter){~YM2413_UNHEARD_BITS, times * FM_YM2413_SWING}
                                   : (Converter){~0, times * FM_Y8950_SWING};
}

static int16_t convert(Converter converter, int value)
{
    return (int16_t)((value & converter.heard_bits) * converter.swing / FM_WAVE_SWING);
}

static void play_channel(Fm *fm, int index, MixerLevels *samples, uint32_t count)
{
    FmChannel *channel = &fm->channels[index];
    Oscillator modulator = oscillator_of(fm, channel, FM_MODULATOR);
    Oscillator carrier = oscillator_of(fm, channel, FM_CARRIER);
    bool drum = fm_plays_drums(fm, index);
    Converter converter = converter_of(fm, drum);
    int output = drum ? BASS_DRUM : index;
    int depth = channel->feedback;
    bool additive = channel->additive;
    int older = channel->history[0];
    int newer = channel->history[1];
    for (uint32_t i = 0; i < count; i++) {
        int feedback = depth ? (older + newer) >> (9 - depth) : 0;
        older = newer;
        newer = wave_at(&modulator, next_phase(&modulator) + feedback);
        int value = wave_at(&carrier, next_phase(&carrier) + (additive ? 0 : newer));
        samples[i].of[output] = convert(converter, additive && !drum ? value + newer : value);
    }
    channel->history[0] = (int16_t)older;
    channel->history[1] = (int16_t)newer;
}

static unsigned next_noise(Fm *fm)
{
    unsigned bit = fm->noise & 1;
    fm->noise = fm->noise >> 1 ^ (bit ? NOISE_FEEDBACK : 0);
    return bit;
}

/* The hi-hat, snare and cymbal pick points of the sine by noise and by bits of two phases. */
static void play_small_drums(Fm *fm, MixerLevels *samples, uint32_t count)
{
    enum { PEAK = FM_WAVE_FALLING, LOUD = 0xD0, SOFT = 0x34 };
    const FmChannel *channels = &fm->channels[FM_FIRST_DRUM_CHANNEL + 1];
    Oscillator hi_hat = oscillator_of(fm, &channels[0], FM_MODULATOR);
    Oscillator snare = oscillator_of(fm, &channels[0], FM_CARRIER);
    Oscillator tom = oscillator_of(fm, &channels[1], FM_MODULATOR);
    Oscillator cymbal = oscillator_of(fm, &channels[1], FM_CARRIER);
    Converter converter = converter_of(fm, true);
    for (uint32_t i = 0; i < count; i++) {
        unsigned low = next_phase(&hi_hat);
        unsigned high = next_phase(&cymbal);
        unsigned ring =
            ((low >> 2 ^ low >> 7) | (low >> 3 ^ high >> 5) | (high >> 3 ^ high >> 5)) & 1;
        unsigned buzz = low >> 8 & 1;
        unsigned hi_hat_phase = ring * FM_WAVE_NEGATIVE | (ring ^ next_noise(fm) ? LOUD : SOFT);
        unsigned snare_phase = buzz * FM_WAVE_NEGATIVE | (buzz ^ next_noise(fm) ? PEAK : 0);
        samples[i].of[HI_HAT] = convert(converter, wave_at(&hi_hat, hi_hat_phase));
        samples[i].of[SNARE] = convert(converter, wave_at(&snare, snare_phase));
        samples[i].of[TOM] = convert(converter, wave_at(&tom, next_phase(&tom)));
        samples[i].of[CYMBAL] =
            convert(converter, wave_at(&cymbal, ring * FM_WAVE_NEGATIVE | PEAK));
    }
}

static bool plays_small_drums(const Fm *fm, int channel)
{
    return fm_plays_drums(fm, channel) && channel > FM_FIRST_DRUM_CHANNEL;
}

static bool is_heard(const Fm *fm, int index)
{
    const FmChannel *channel = &fm->channels[index];
    bool hears_modulator = channel->additive || plays_small_drums(fm, index);
    return !fm_operator_is_silent(&channel->operators[FM_CARRIER], fm->family) ||
           (hears_modulator &&
            !fm_operator_is_silent(&channel->operators[FM_MODULATOR], fm->family));
}

static uint32_t steady_samples(const Fm *fm, int index, uint32_t counter)
{
    const FmOperator *operators = fm->channels[index].operators;
    uint32_t modulator = fm_operator_steady_samples(&operators[FM_MODULATOR], fm->family, counter);
    uint32_t carrier = fm_operator_steady_samples(&operators[FM_CARRIER], fm->family, counter);
    return MIN(modulator, carrier);
}

/* Takes a channel through a span that ends at `counter`. */
static void end_span(Fm *fm, int index, uint32_t count, uint32_t counter)
{
    FmChannel *channel = &fm->channels[index];
    bool starts[2];
    for (int i = FM_MODULATOR; i <= FM_CARRIER; i++) {
        FmOperator *op = &channel->operators[i];
        op->phase += phase_increment(fm, channel, op) * count;
        starts[i] = fm_operator_clock(op, fm->family, counter);
    }
    if (plays_small_drums(fm, index)) {
        /* The hi-hat's and the cymbal's phases, which other drums use, run on. */
        int own = index == FM_CHANNEL_COUNT - 1 ? FM_MODULATOR : FM_CARRIER;
        if (starts[own])
            channel->operators[own].phase = 0;
    } else if (starts[FM_CARRIER]) {
        channel->operators[FM_MODULATOR].phase = channel->operators[FM_CARRIER].phase = 0;
    }
}

/* A voice is a channel, or the two that make the small drums together. `samples` may be NULL. */
static void run_voice(Fm *fm, int first, int last, MixerLevels *samples, uint32_t count)
{
    for (uint32_t done = 0; done < count;) {
        uint32_t span = count - done;
        bool heard = false;
        for (int index = first; index <= last; index++) {
            uint32_t steady = steady_samples(fm, index, fm->counter + done);
            span = MIN(span, steady);
            heard = heard || (samples && is_heard(fm, index));
        }
        if (!heard)
            memset(fm->channels[first].history, 0, sizeof fm->channels[first].history);
        else if (first == last)
            play_channel(fm, first, samples + done, span);
        else
            play_small_drums(fm, samples + done, span);
        done += span;
        for (int index = first; index <= last; index++)
            end_span(fm, index, span, fm->counter + done);
    }
}

static void run_voices(Fm *fm, MixerLevels *samples, uint32_t count)
{
    for (int first = 0; first < FM_CHANNEL_COUNT;) {
        int last = plays_small_drums(fm, first) ? first + 1 : first;
        run_voice(fm, first, last, samples, count);
        first = last + 1;
    }
    fm->counter += count;
    fm->tremolo_counter = (fm->tremolo_counter + count) % (TREMOLO_STEPS * TREMOLO_STEP_SAMPLES);
    fm->time += count * fm->ticks_per_sample;
}

static bool may_sound(const Fm *fm)
{
    for (int index = 0; index < FM_CHANNEL_COUNT; index++) {
        const FmOperator *operators = fm->channels[index].operators;
        if (operators[FM_MODULATOR].key || operators[FM_CARRIER].key || is_heard(fm, index))
            return true;
    }
    return false;
}

static void play_block(Fm *fm, MixerSource *out, uint32_t count)
{
    MixerLevels samples[TREMOLO_STEP_SAMPLES];
    memset(samples, 0, count * sizeof *samples);
    Ticks first = fm->time + fm->ticks_per_sample;
    run_voices(fm, samples, count);
    mixer_source_play(out, first, fm->ticks_per_sample, samples, count);
}

void fm_run(Fm *fm, MixerSource *out, Ticks now)
{
    while (now >= fm->time + fm->ticks_per_sample) {
        bool heard = mixer_source_is_live(out) && may_sound(fm);
        uint32_t block = heard ? TREMOLO_STEP_SAMPLES : VIBRATO_STEP_SAMPLES;
        uint32_t count = MIN((now - fm->time) / fm->ticks_per_sample, block - fm->counter % block);
        if (heard) {
            play_block(fm, out, count);
        } else {
            mixer_source_play(out, fm->time + fm->ticks_per_sample, 0, &(MixerLevels){0}, 1);
            run_voices(fm, NULL, count);
        }
    }
}

int fm_describe(const Fm *fm, int output, uint32_t ticks_per_second, GString *text)
{
    bool drum = output >= BASS_DRUM;
    int index = drum ? FM_FIRST_DRUM_CHANNEL + (output - BASS_DRUM + 1) / 2 : output;
    if (drum != fm_plays_drums(fm, index)) {
        g_string_append(text, _("off"));
        return -1;
    }
    const FmChannel *channel = &fm->channels[index];
    int heard = output == HI_HAT || output == TOM ? FM_MODULATOR : FM_CARRIER;
    if (!drum) {
        double sample_rate = (double)ticks_per_second / fm->ticks_per_sample;
        mixer_describe_pitch(text, sample_rate * (channel->frequency << channel->octave) /
                                       (2.0 * PHASE_CYCLE));
        g_string_append(text, ", ");
    }
    g_string_append(text, channel->operators[heard].key ? _("key on") : _("key off"));
    return index;
}
