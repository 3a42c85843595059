/* The mixer turns the level changes of a machine's sound chips into 16-bit mono samples.
 *
 * Every change is laid down as a band-limited step at its exact time on the master clock, so a
 * square wave does not alias and a chip's sample stream is resampled without drift. The constant
 * part of the signal is removed, as the capacitor in a real machine's output removes it.
 *
 * The mixer is no part of a snapshot, and belongs to the thread that runs the machine. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "emu/core/clock.h"

enum { MIXER_SAMPLE_RATE = 44100, MIXER_MAX_SOURCE_CHANNELS = 16 };

typedef struct Mixer Mixer;

/* A new mixer is enabled, and its time is 0. */
Mixer *mixer_new(uint32_t ticks_per_second);
void mixer_free(Mixer *mixer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Mixer, mixer_free)

/* For the machine */

/* Makes the samples up to `now`. Run every chip to `now` first. */
void mixer_end_frame(Mixer *mixer, Ticks now);

/* Carries on from `now` after time has jumped: a snapshot was restored. */
void mixer_restart(Mixer *mixer, Ticks now);

/* The machine's own switch for all its sound. It acts from the last end of a frame. */
void mixer_set_silenced(Mixer *mixer, bool silenced);

/* For the listener */

/* While disabled the mixer makes no samples, and the chips skip their synthesis. */
void mixer_set_enabled(Mixer *mixer, bool enabled);

/* Samples wait, at MIXER_SAMPLE_RATE, until they are read. Returns how many were. */
size_t mixer_available(const Mixer *mixer);
size_t mixer_read(Mixer *mixer, int16_t *samples, size_t capacity);

/* For the debugger. Channels are numbered from 0, across all chips. */

int mixer_channel_count(const Mixer *mixer);
const char *mixer_channel_chip(const Mixer *mixer, int channel); /* "PSG" */
const char *mixer_channel_name(const Mixer *mixer, int channel); /* "A" */
bool mixer_channel_is_muted(const Mixer *mixer, int channel);
void mixer_channel_set_muted(Mixer *mixer, int channel, bool muted);

/* How far the channel has lately swung, muted or not, from 0 to 1. */
double mixer_channel_level(const Mixer *mixer, int channel);

/* What the channel is set to play, such as "440.4 Hz (A4), volume 15". Free it with g_free(). */
char *mixer_channel_describe(const Mixer *mixer, int channel);

/* For chips */

/* One chip's connection, owned by the mixer. NULL is allowed, and stands for no connection. */
typedef struct MixerSource MixerSource;

typedef struct {
    const char *chip_name;
    const char *channel_names[MIXER_MAX_SOURCE_CHANNELS + 1]; /* ends at the first NULL */
    int full_swing; /* of one channel at its loudest, in units of the 16-bit output */
    void (*describe)(const void *chip, int channel, uint32_t ticks_per_second, GString *text);
} MixerSourceInfo;

/* `info` and `chip`, which is only handed to `describe`, must outlive the mixer. With no mixer
 * the result is NULL. */
MixerSource *mixer_add_source(Mixer *mixer, const MixerSourceInfo *info, const void *chip);

bool mixer_source_is_live(const MixerSource *source);

/* One of the source's channels is at `level` from `time` on. Repeating a level costs nothing.
 * Each channel's changes must come in order, and none before the last end of a frame. */
void mixer_source_set_level(MixerSource *source, int channel, Ticks time, int level);

/* A level for each of a source's channels, and 0 for those that it lacks. */
typedef struct {
    int16_t of[MIXER_MAX_SOURCE_CHANNELS];
} MixerLevels;

/* The same for all channels, at `count` moments `interval` apart, at the cost of one step each. */
void mixer_source_play(MixerSource *source, Ticks time, Ticks interval, const MixerLevels *levels,
                       size_t count);

/* Appends a frequency and its nearest note, "440.4 Hz (A4)", to a description. */
void mixer_describe_pitch(GString *text, double hertz);
