/* The mixer's channels, their meters, and the mapping from machine time to samples. */
#include "emu/audio/mixer.h"

#include <math.h>
#include <string.h>

#include "emu/audio/step_buffer.h"

/* Long enough for a whole cycle of a bass note. */
enum { METER_SAMPLES = MIXER_SAMPLE_RATE / 30 };

typedef struct {
    MixerSource *source;
    int level;
    int lowest, highest; /* since the meter was last read off */
    int swing;
    bool muted;
} Channel;

struct MixerSource {
    Mixer *mixer;
    const MixerSourceInfo *info;
    const void *chip;
    int channel_count;
    Channel channels[MIXER_MAX_SOURCE_CHANNELS];
};

struct Mixer {
    uint32_t ticks_per_second;
    double samples_per_unit; /* a unit is a tick times the sample rate, so that sums stay whole */
    bool enabled;
    bool silenced;
    Ticks frame_start;
    uint64_t frame_offset; /* units by which the frame starts after its first sample */
    size_t metered_samples;
    GPtrArray *sources;
    GPtrArray *channels;
    GArray *samples;
    StepBuffer steps;
};

Mixer *mixer_new(uint32_t ticks_per_second)
{
    Mixer *mixer = g_new0(Mixer, 1);
    mixer->ticks_per_second = ticks_per_second;
    mixer->samples_per_unit = 1.0 / ticks_per_second;
    mixer->enabled = true;
    mixer->sources = g_ptr_array_new_with_free_func(g_free);
    mixer->channels = g_ptr_array_new();
    mixer->samples = g_array_new(FALSE, FALSE, sizeof(int16_t));
    step_buffer_init(&mixer->steps, MIXER_SAMPLE_RATE);
    return mixer;
}

void mixer_free(Mixer *mixer)
{
    if (!mixer)
        return;
    step_buffer_clear(&mixer->steps);
    g_array_unref(mixer->samples);
    g_ptr_array_unref(mixer->channels);
    g_ptr_array_unref(mixer->sources);
    g_free(mixer);
}

static Channel *channel_at(const Mixer *mixer, int channel)
{
    return g_ptr_array_index(mixer->channels, channel);
}

static int index_in_source(const Channel *channel)
{
    return (int)(channel - channel->source->channels);
}

static uint64_t units_into_frame(const Mixer *mixer, Ticks time)
{
    Ticks elapsed = time > mixer->frame_start ? time - mixer->frame_start : 0;
    return mixer->frame_offset + elapsed * MIXER_SAMPLE_RATE;
}

static void add_step(Mixer *mixer, Ticks time, int height)
{
    if (height == 0 || mixer->silenced)
        return;
    double position = (double)units_into_frame(mixer, time) * mixer->samples_per_unit;
    step_buffer_add(&mixer->steps, position, (float)height);
}

static void read_off_meters(Mixer *mixer)
{
    for (int i = 0; i < mixer_channel_count(mixer); i++) {
        Channel *channel = channel_at(mixer, i);
        channel->swing = channel->highest - channel->lowest;
        channel->lowest = channel->highest = channel->level;
    }
    mixer->metered_samples = 0;
}

void mixer_end_frame(Mixer *mixer, Ticks now)
{
    uint64_t units = units_into_frame(mixer, now);
    mixer->frame_start = now;
    if (!mixer->enabled)
        return;
    mixer->frame_offset = units % mixer->ticks_per_second;
    size_t count = units / mixer->ticks_per_second;
    if (count == 0)
        return;

    size_t waiting = mixer->samples->len;
    g_array_set_size(mixer->samples, waiting + count);
    step_buffer_take(&mixer->steps, &g_array_index(mixer->samples, int16_t, waiting), count);
    mixer->metered_samples += count;
    if (mixer->metered_samples >= METER_SAMPLES)
        read_off_meters(mixer);
}

void mixer_restart(Mixer *mixer, Ticks now)
{
    mixer->frame_start = now;
}

void mixer_set_silenced(Mixer *mixer, bool silenced)
{
    if (silenced == mixer->silenced)
        return;
    int sum = 0;
    for (int i = 0; i < mixer_channel_count(mixer); i++) {
        const Channel *channel = channel_at(mixer, i);
        sum += channel->muted ? 0 : channel->level;
    }
    mixer->silenced = false;
    add_step(mixer, mixer->frame_start, silenced ? -sum : sum);
    mixer->silenced = silenced;
}

void mixer_set_enabled(Mixer *mixer, bool enabled)
{
    mixer->enabled = enabled;
}

size_t mixer_available(const Mixer *mixer)
{
    return mixer->samples->len;
}

size_t mixer_read(Mixer *mixer, int16_t *samples, size_t capacity)
{
    size_t count = MIN(capacity, mixer->samples->len);
    if (count > 0) {
        memcpy(samples, mixer->samples->data, count * sizeof *samples);
        g_array_remove_range(mixer->samples, 0, count);
    }
    return count;
}

int mixer_channel_count(const Mixer *mixer)
{
    return (int)mixer->channels->len;
}

const char *mixer_channel_chip(const Mixer *mixer, int channel)
{
    return channel_at(mixer, channel)->source->info->chip_name;
}

const char *mixer_channel_name(const Mixer *mixer, int channel)
{
    const Channel *found = channel_at(mixer, channel);
    return found->source->info->channel_names[index_in_source(found)];
}

bool mixer_channel_is_muted(const Mixer *mixer, int channel)
{
    return channel_at(mixer, channel)->muted;
}

void mixer_channel_set_muted(Mixer *mixer, int channel, bool muted)
{
    Channel *found = channel_at(mixer, channel);
    if (found->muted != muted)
        add_step(mixer, mixer->frame_start, muted ? -found->level : found->level);
    found->muted = muted;
}

double mixer_channel_level(const Mixer *mixer, int channel)
{
    const Channel *found = channel_at(mixer, channel);
    return MIN(1.0, (double)found->swing / found->source->info->full_swing);
}

char *mixer_channel_describe(const Mixer *mixer, int channel)
{
    const Channel *found = channel_at(mixer, channel);
    const MixerSource *source = found->source;
    GString *text = g_string_new(NULL);
    if (source->info->describe)
        source->info->describe(source->chip, index_in_source(found), mixer->ticks_per_second, text);
    return g_string_free(text, FALSE);
}

MixerSource *mixer_add_source(Mixer *mixer, const MixerSourceInfo *info, const void *chip)
{
    if (!mixer)
        return NULL;
    MixerSource *source = g_new(MixerSource, 1);
    *source = (MixerSource){.mixer = mixer, .info = info, .chip = chip};
    while (info->channel_names[source->channel_count]) {
        Channel *channel = &source->channels[source->channel_count++];
        channel->source = source;
        g_ptr_array_add(mixer->channels, channel);
    }
    g_ptr_array_add(mixer->sources, source);
    return source;
}

bool mixer_source_is_live(const MixerSource *source)
{
    return source && source->mixer->enabled;
}

void mixer_source_set_level(MixerSource *source, int channel, Ticks time, int level)
{
    if (!mixer_source_is_live(source))
        return;
    Channel *found = &source->channels[channel];
    add_step(source->mixer, time, found->muted ? 0 : level - found->level);
    found->level = level;
    found->lowest = MIN(found->lowest, level);
    found->highest = MAX(found->highest, level);
}

/* The loops over all possible channels are of a fixed length so that the compiler vectorises them.
 */
void mixer_source_play(MixerSource *source, Ticks time, Ticks interval, const MixerLevels *levels,
                       size_t count)
{
    if (!mixer_source_is_live(source) || count == 0)
        return;
    MixerLevels lowest = levels[0], highest = levels[0], gains = {0};
    int heard = 0;
    for (int i = 0; i < source->channel_count; i++) {
        gains.of[i] = !source->channels[i].muted;
        heard += gains.of[i] * source->channels[i].level;
    }
    for (const MixerLevels *now = levels; now < levels + count; now++, time += interval) {
        int sum = 0;
        for (int i = 0; i < MIXER_MAX_SOURCE_CHANNELS; i++) {
            sum += gains.of[i] * now->of[i];
            lowest.of[i] = MIN(lowest.of[i], now->of[i]);
            highest.of[i] = MAX(highest.of[i], now->of[i]);
        }
        add_step(source->mixer, time, sum - heard);
        heard = sum;
    }
    for (int i = 0; i < source->channel_count; i++) {
        Channel *channel = &source->channels[i];
        channel->level = levels[count - 1].of[i];
        channel->lowest = MIN(channel->lowest, lowest.of[i]);
        channel->highest = MAX(channel->highest, highest.of[i]);
    }
}

void mixer_describe_pitch(GString *text, double hertz)
{
    static const char *const names[] = {"C",  "C#", "D",  "D#", "E",  "F",
                                        "F#", "G",  "G#", "A",  "A#", "B"};
    enum { A4_HERTZ = 440, A4_SEMITONE = 57, LOWEST_HERTZ = 16, HIGHEST_HERTZ = 20000 };
    g_string_append_printf(text, "%.1f Hz", hertz);
    if (hertz < LOWEST_HERTZ || hertz > HIGHEST_HERTZ)
        return;
    int semitone = A4_SEMITONE + (int)lround(12 * log2(hertz / A4_HERTZ));
    g_string_append_printf(text, " (%s%d)", names[semitone % 12], semitone / 12);
}
