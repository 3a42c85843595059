/* The PSG is not stepped: each channel jumps from one change of its level to the next. */
#include "emu/chips/sound/psg.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    CLOCKS_PER_STEP = 8, /* a step is half a cycle of the highest tone */
    ENABLE_NO_TONE = 0x01,
    ENABLE_NO_NOISE = 0x08,
    VOLUME_MASK = 0x0F,
    VOLUME_FROM_ENVELOPE = 0x10,
    SHAPE_HOLD = 0x01,
    SHAPE_ALTERNATE = 0x02,
    SHAPE_ATTACK = 0x04,
    SHAPE_CONTINUE = 0x08,
    RAMP_LENGTH = 32,
    NOISE_BITS = 17,
    NOISE_TAP = 3,
    SHORTEST_AUDIBLE_PERIOD = 5, /* 22 kHz */
    FULL_LEVEL = 5260,
};

static const uint8_t REGISTER_MASKS[PSG_REGISTER_COUNT] = {
    0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF, 0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF,
};

/* The converter has 32 levels, 1.5 dB apart. The lowest two are silence. */
static int converter_level(unsigned index)
{
    static const int quarter_octaves[] = {1024, 861, 724, 609};
    unsigned below_full = RAMP_LENGTH - 1 - index;
    return index < 2 ? 0 : FULL_LEVEL * quarter_octaves[below_full % 4] / 1024 >> below_full / 4;
}

static void advance_tone(PsgGenerator *tone, uint64_t steps)
{
    tone->state ^= divider_advance(&tone->divider, steps) & 1;
}

static void advance_noise(PsgGenerator *noise, uint64_t steps)
{
    uint64_t shifts = divider_advance(&noise->divider, steps);
    while (shifts > 0) {
        /* This many new bits depend on old bits alone, so they can be made at once. */
        unsigned count = MIN(shifts, NOISE_BITS - NOISE_TAP);
        uint32_t fresh = (noise->state ^ noise->state >> NOISE_TAP) & ((1U << count) - 1);
        noise->state = noise->state >> count | fresh << (NOISE_BITS - count);
        shifts -= count;
    }
}

static bool shape_repeats(uint8_t shape)
{
    return (shape & SHAPE_CONTINUE) && !(shape & SHAPE_HOLD);
}

/* The position runs through two ramps and again, or stops at the end of the first. */
static void advance_envelope(PsgGenerator *envelope, uint8_t shape, uint64_t steps)
{
    uint64_t position = envelope->state + divider_advance(&envelope->divider, steps);
    envelope->state =
        shape_repeats(shape) ? position % (2 * RAMP_LENGTH) : MIN(position, RAMP_LENGTH);
}

static bool envelope_has_stopped(const PsgGenerator *envelope, uint8_t shape)
{
    return !shape_repeats(shape) && envelope->state == RAMP_LENGTH;
}

static unsigned envelope_index(const PsgGenerator *envelope, uint8_t shape)
{
    bool rising = shape & SHAPE_ATTACK;
    if (envelope->state >= RAMP_LENGTH && (shape & SHAPE_ALTERNATE))
        rising = !rising;
    if (envelope_has_stopped(envelope, shape))
        return (shape & SHAPE_CONTINUE) && rising ? RAMP_LENGTH - 1 : 0;
    unsigned offset = envelope->state % RAMP_LENGTH;
    return rising ? offset : RAMP_LENGTH - 1 - offset;
}

/* Plays one channel on copies of the generators, two of which the other channels share. */
static void play_channel(const Psg *psg, MixerSource *out, int channel, uint64_t steps)
{
    PsgGenerator tone = psg->tones[channel];
    PsgGenerator noise = psg->noise;
    PsgGenerator envelope = psg->envelope;
    uint8_t volume = psg->registers[PSG_VOLUME + channel];
    uint8_t shape = psg->registers[PSG_ENVELOPE_SHAPE];
    bool has_tone = !(psg->registers[PSG_ENABLE] & ENABLE_NO_TONE << channel);
    bool has_noise = !(psg->registers[PSG_ENABLE] & ENABLE_NO_NOISE << channel);
    bool has_envelope = volume & VOLUME_FROM_ENVELOPE;

    /* Of a tone too high to hear only the mean is left, which sample players rely on. */
    bool halved = has_tone && tone.divider.period < SHORTEST_AUDIBLE_PERIOD;
    has_tone = has_tone && !halved;

    for (Ticks time = psg->time;;) {
        int level =
            converter_level(has_envelope ? envelope_index(&envelope, shape) : 2U * volume + 1);
        bool high = (!has_tone || tone.state) && (!has_noise || (noise.state & 1));
        mixer_source_set_level(out, channel, time, high ? level >> halved : 0);

        bool fading = has_envelope && !envelope_has_stopped(&envelope, shape);
        if (level == 0 && !fading)
            return;
        uint64_t next = UINT64_MAX;
        if (has_tone)
            next = divider_steps_to_fire(&tone.divider);
        if (has_noise)
            next = MIN(next, divider_steps_to_fire(&noise.divider));
        if (fading)
            next = MIN(next, divider_steps_to_fire(&envelope.divider));
        if (next > steps)
            return;

        if (has_tone)
            advance_tone(&tone, next);
        if (has_noise)
            advance_noise(&noise, next);
        if (fading)
            advance_envelope(&envelope, shape, next);
        steps -= next;
        time += next * psg->ticks_per_step;
    }
}

void psg_run(Psg *psg, MixerSource *out, Ticks now)
{
    if (now < psg->time + psg->ticks_per_step)
        return;
    uint64_t steps = (now - psg->time) / psg->ticks_per_step;
    for (int channel = 0; channel < PSG_CHANNEL_COUNT; channel++) {
        if (mixer_source_is_live(out))
            play_channel(psg, out, channel, steps);
        advance_tone(&psg->tones[channel], steps);
    }
    advance_noise(&psg->noise, steps);
    advance_envelope(&psg->envelope, psg->registers[PSG_ENVELOPE_SHAPE], steps);
    psg->time += steps * psg->ticks_per_step;
}

/* A period of 0 acts as 1. */
static uint32_t period_in_pair(const Psg *psg, int low_register)
{
    uint32_t period = psg->registers[low_register] | psg->registers[low_register + 1] << 8;
    return MAX(period, 1);
}

static void load_periods(Psg *psg)
{
    for (int channel = 0; channel < PSG_CHANNEL_COUNT; channel++)
        psg->tones[channel].divider.period = period_in_pair(psg, PSG_TONE_PERIOD + 2 * channel);
    psg->noise.divider.period = 2 * MAX(psg->registers[PSG_NOISE_PERIOD], 1);
    psg->envelope.divider.period = period_in_pair(psg, PSG_ENVELOPE_PERIOD);
}

void psg_reset(Psg *psg, Ticks now, uint32_t ticks_per_clock)
{
    memset(psg, 0, sizeof *psg);
    psg->time = now;
    psg->ticks_per_step = ticks_per_clock * CLOCKS_PER_STEP;
    psg->noise.state = 1;
    psg->envelope.state = RAMP_LENGTH;
    load_periods(psg);
}

void psg_select(Psg *psg, uint8_t value)
{
    psg->selected = value % PSG_REGISTER_COUNT;
}

void psg_write(Psg *psg, MixerSource *out, Ticks now, uint8_t value)
{
    value &= REGISTER_MASKS[psg->selected];
    if (value == psg->registers[psg->selected] && psg->selected != PSG_ENVELOPE_SHAPE)
        return;
    if (psg->selected < PSG_PORT_A)
        psg_run(psg, out, now);
    psg->registers[psg->selected] = value;
    load_periods(psg);
    if (psg->selected == PSG_ENVELOPE_SHAPE) {
        psg->envelope.state = 0;
        psg->envelope.divider.count = 0;
    }
}

uint8_t psg_read(const Psg *psg)
{
    return psg->registers[psg->selected];
}

static void describe(const void *chip, int channel, uint32_t ticks_per_second, GString *text)
{
    const Psg *psg = chip;
    uint8_t enable = psg->registers[PSG_ENABLE];
    uint8_t volume = psg->registers[PSG_VOLUME + channel];
    if (!(enable & ENABLE_NO_TONE << channel)) {
        double ticks = 2.0 * psg->ticks_per_step * psg->tones[channel].divider.period;
        mixer_describe_pitch(text, ticks_per_second / ticks);
        g_string_append(text, ", ");
    }
    if (!(enable & ENABLE_NO_NOISE << channel))
        g_string_append_printf(text, _("noise %d, "), psg->registers[PSG_NOISE_PERIOD]);
    if (volume & VOLUME_FROM_ENVELOPE)
        g_string_append_printf(text, _("envelope %d, period %u"),
                               psg->registers[PSG_ENVELOPE_SHAPE], psg->envelope.divider.period);
    else
        g_string_append_printf(text, _("volume %d"), volume & VOLUME_MASK);
}

MixerSource *psg_connect(const Psg *psg, Mixer *mixer)
{
    static const MixerSourceInfo info = {"PSG", {"A", "B", "C"}, FULL_LEVEL, describe};
    return mixer_add_source(mixer, &info, psg);
}
