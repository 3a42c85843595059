/* The SCC's registers and wave playback. */
#include "emu/chips/sound/scc.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    ADDRESS_CONTROLS = 0x80, /* sixteen registers, twice over */
    ADDRESS_UNUSED = 0xA0,
    ADDRESS_TEST = 0xE0,
    CONTROL_VOLUMES = 10,
    CONTROL_ENABLE = 15,
    CONTROL_COUNT = 16,
    TEST_HIGH_4_BITS = 0x01,
    TEST_LOW_8_BITS = 0x02,
    TEST_RESTART_WAVE = 0x20,
    SHORTEST_PERIOD = 10, /* in clocks; a channel set to less stands still */
    GAIN = 18,
};

static int channel_level(const Scc *scc, int index, unsigned position)
{
    int8_t sample = scc->waves[MIN(index, SCC_WAVE_COUNT - 1)][position % SCC_WAVE_LENGTH];
    return (sample * scc->channels[index].volume >> 4) * GAIN;
}

static bool is_moving(const SccChannel *channel)
{
    return channel->divider.period >= SHORTEST_PERIOD;
}

static void play_channel(const Scc *scc, MixerSource *out, int index, uint64_t clocks)
{
    const SccChannel *channel = &scc->channels[index];
    bool audible = (scc->enabled & 1 << index) && channel->volume > 0;
    unsigned position = channel->position;
    mixer_source_set_level(out, index, scc->time,
                           audible ? channel_level(scc, index, position) : 0);
    if (!audible || !is_moving(channel))
        return;
    for (uint64_t clock = divider_steps_to_fire(&channel->divider); clock <= clocks;
         clock += channel->divider.period)
        mixer_source_set_level(out, index, scc->time + clock * scc->ticks_per_clock,
                               channel_level(scc, index, ++position));
}

void scc_run(Scc *scc, MixerSource *out, Ticks now)
{
    if (now <= scc->time)
        return;
    uint64_t clocks = (now - scc->time) / scc->ticks_per_clock;
    for (int index = 0; index < SCC_CHANNEL_COUNT; index++) {
        SccChannel *channel = &scc->channels[index];
        if (mixer_source_is_live(out))
            play_channel(scc, out, index, clocks);
        if (is_moving(channel))
            channel->position =
                (channel->position + divider_advance(&channel->divider, clocks)) % SCC_WAVE_LENGTH;
    }
    scc->time += clocks * scc->ticks_per_clock;
}

void scc_reset(Scc *scc, Ticks now, uint32_t ticks_per_clock)
{
    memset(scc, 0, sizeof *scc);
    scc->time = now;
    scc->ticks_per_clock = ticks_per_clock;
    memset(scc->waves, -1, sizeof scc->waves);
    for (int index = 0; index < SCC_CHANNEL_COUNT; index++) {
        scc->channels[index].divider.period = 1;
        scc->channels[index].volume = 15;
    }
}

static void write_period(Scc *scc, SccChannel *channel, bool high_byte, uint8_t value)
{
    channel->period = high_byte ? (channel->period & 0x0FF) | (value & 0x0F) << 8
                                : (channel->period & 0xF00) | value;
    unsigned period = channel->period;
    if (scc->test & TEST_LOW_8_BITS)
        period &= 0xFF;
    else if (scc->test & TEST_HIGH_4_BITS)
        period >>= 8;
    channel->divider = (Divider){.period = period + 1};
    if (scc->test & TEST_RESTART_WAVE)
        channel->position = 0;
}

static void write_control(Scc *scc, unsigned control, uint8_t value)
{
    if (control < CONTROL_VOLUMES)
        write_period(scc, &scc->channels[control / 2], control % 2, value);
    else if (control < CONTROL_ENABLE)
        scc->channels[control - CONTROL_VOLUMES].volume = value & 0x0F;
    else
        scc->enabled = value;
}

void scc_write(Scc *scc, MixerSource *out, Ticks now, uint8_t address, uint8_t value)
{
    scc_run(scc, out, now);
    if (address < ADDRESS_CONTROLS)
        scc->waves[address / SCC_WAVE_LENGTH][address % SCC_WAVE_LENGTH] = (int8_t)value;
    else if (address < ADDRESS_UNUSED)
        write_control(scc, address % CONTROL_COUNT, value);
    else if (address >= ADDRESS_TEST)
        scc->test = value;
}

uint8_t scc_read(const Scc *scc, uint8_t address)
{
    if (address >= ADDRESS_CONTROLS)
        return 0xFF;
    return (uint8_t)scc->waves[address / SCC_WAVE_LENGTH][address % SCC_WAVE_LENGTH];
}

static void describe(const void *chip, int index, uint32_t ticks_per_second, GString *text)
{
    const Scc *scc = chip;
    const SccChannel *channel = &scc->channels[index];
    if (!(scc->enabled & 1 << index) || !is_moving(channel)) {
        g_string_append(text, _("off"));
        return;
    }
    double ticks = (double)scc->ticks_per_clock * channel->divider.period * SCC_WAVE_LENGTH;
    mixer_describe_pitch(text, ticks_per_second / ticks);
    g_string_append_printf(text, _(", volume %d"), channel->volume);
}

MixerSource *scc_connect(const Scc *scc, Mixer *mixer)
{
    static const MixerSourceInfo info = {"SCC", {"1", "2", "3", "4", "5"}, 240 * GAIN, describe};
    return mixer_add_source(mixer, &info, scc);
}
