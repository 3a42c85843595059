/* The synthesiser that the YM2413 and the Y8950 have in common: nine channels of two operators, of
 * which the last three can play five drums instead. Each chip decodes its registers into this. */
#pragma once

#include <glib/gi18n.h>

#include "emu/audio/mixer.h"
#include "emu/chips/sound/fm_operator.h"

enum {
    FM_CHANNEL_COUNT = 9,
    FM_FIRST_DRUM_CHANNEL = 6,
    FM_OUTPUT_COUNT = 14,
    FM_RHYTHM_ON = 0x20, /* in the rhythm register, above the five drums' keys */
};

enum { FM_MODULATOR, FM_CARRIER };

#define FM_OUTPUT_NAMES                                                                            \
    "1", "2", "3", "4", "5", "6", "7", "8", "9", N_("Bass drum"), N_("Hi-hat"), N_("Snare"),       \
        N_("Tom"), N_("Cymbal")

typedef struct {
    FmOperator operators[2];
    int16_t history[2]; /* the modulator's last two outputs */
    uint16_t frequency; /* 10 bits */
    uint8_t octave;
    uint8_t feedback;
    bool additive; /* both operators are heard, and neither modulates the other */
} FmChannel;

typedef struct {
    Ticks time; /* of the last sample made */
    uint32_t ticks_per_sample;
    uint32_t counter; /* of samples */
    uint32_t noise;
    uint16_t tremolo_counter; /* of samples, within a cycle of the tremolo */
    uint8_t family;           /* FmFamily */
    uint8_t rhythm;           /* the rhythm register */
    bool deep_tremolo;
    bool deep_vibrato;
    FmChannel channels[FM_CHANNEL_COUNT];
} Fm;

/* `fm` must be zeroed. */
void fm_reset(Fm *fm, FmFamily family, Ticks now, uint32_t ticks_per_clock);
void fm_run(Fm *fm, MixerSource *out, Ticks now);

bool fm_plays_drums(const Fm *fm, int channel);

/* Presses or releases a channel's operators by its own key and the rhythm register's. */
void fm_set_key(Fm *fm, int channel, bool key);

/* The attenuation of the channel's pitch, at 6 dB an octave. */
unsigned fm_key_scale_level(const FmChannel *channel);

/* The largest swing of one channel, in units of the mixer. */
enum { FM_YM2413_SWING = 4500, FM_Y8950_SWING = 6000 };

/* Describes an output's pitch and key. Returns the channel that plays it, or -1 if none does. */
int fm_describe(const Fm *fm, int output, uint32_t ticks_per_second, GString *text);
