/* The turbo R's PCM ports. */
#include "emu/chips/sound/pcm.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    CLOCKS_PER_COUNT = 228, /* one scan line */
    COUNTER_MASK = 0x03,
    CONTROL_UNBUFFERED = 0x01,
    CONTROL_SOUND_ON = 0x02,
    CONTROL_MASK = 0x1F,
    STATUS_INPUT_IS_HIGHER = 0x80,
    SILENCE = 0x80,
    GAIN = 64,
};

static void output(const Pcm *pcm, MixerSource *out, Ticks time)
{
    int level = pcm->control & CONTROL_SOUND_ON ? (pcm->output - SILENCE) * GAIN : 0;
    mixer_source_set_level(out, 0, time, level);
}

void pcm_reset(Pcm *pcm, Ticks now, uint32_t ticks_per_clock)
{
    memset(pcm, 0, sizeof *pcm);
    pcm->counter_start = now;
    pcm->ticks_per_count = ticks_per_clock * CLOCKS_PER_COUNT;
    pcm->value = pcm->output = SILENCE;
}

void pcm_run(Pcm *pcm, MixerSource *out, Ticks now)
{
    bool due = pcm->pending && pcm->output_time <= now;
    if (due) {
        pcm->output = pcm->value;
        pcm->pending = false;
    }
    output(pcm, out, due ? pcm->output_time : now);
}

/* The counter is cleared, but the clock that steps it runs on. */
static void write_data(Pcm *pcm, Ticks now, uint8_t value)
{
    pcm->counter_start = now - (now - pcm->counter_start) % pcm->ticks_per_count;
    pcm->value = value;
    pcm->pending = true;
    pcm->output_time =
        pcm->control & CONTROL_UNBUFFERED ? now : pcm->counter_start + pcm->ticks_per_count;
}

void pcm_write(Pcm *pcm, MixerSource *out, Ticks now, PcmPort port, uint8_t value)
{
    pcm_run(pcm, out, now);
    if (port == PCM_PORT_DATA) {
        write_data(pcm, now, value);
    } else {
        pcm->control = value & CONTROL_MASK;
        pcm->silences_machine = !(value & CONTROL_SOUND_ON);
    }
    pcm_run(pcm, out, now);
}

uint8_t pcm_read(const Pcm *pcm, Ticks now, PcmPort port)
{
    if (port == PCM_PORT_DATA)
        return (now - pcm->counter_start) / pcm->ticks_per_count & COUNTER_MASK;
    return pcm->control | (SILENCE >= pcm->value ? STATUS_INPUT_IS_HIGHER : 0);
}

static void describe(const void *chip, int channel G_GNUC_UNUSED,
                     uint32_t ticks_per_second G_GNUC_UNUSED, GString *text)
{
    const Pcm *pcm = chip;
    if (pcm->control & CONTROL_SOUND_ON)
        g_string_append_printf(text, _("sample %02Xh"), pcm->output);
    else
        g_string_append(text, _("off"));
}

MixerSource *pcm_connect(const Pcm *pcm, Mixer *mixer)
{
    static const MixerSourceInfo info = {"PCM", {"PCM"}, 255 * GAIN, describe};
    return mixer_add_source(mixer, &info, pcm);
}
