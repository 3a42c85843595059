/* The waveform of Yamaha's FM operators, which multiply by adding logarithms. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { FM_WAVE_NEGATIVE = 0x200, FM_WAVE_FALLING = 0x100, FM_WAVE_SWING = 8192 };

extern const uint16_t fm_log_sine[256];
extern const uint16_t fm_power[256];

/* `phase` has 1024 steps to a cycle, and `attenuation` 256 to a halving. A half wave is silent
 * where a sine is negative. Negative values are one's complements, as in the chips. A modulated
 * phase is as good as random to the host, so nothing here branches on it. */
static inline int fm_wave(unsigned phase, unsigned attenuation, bool half_wave)
{
    unsigned falling = -(phase / FM_WAVE_FALLING % 2);
    int negative = -(int)(phase / FM_WAVE_NEGATIVE % 2);
    unsigned logarithm = fm_log_sine[(uint8_t)(phase ^ falling)] + attenuation;
    int magnitude = fm_power[(uint8_t)logarithm] >> (logarithm >> 8);
    return (magnitude & ~(negative & -(int)half_wave)) ^ negative;
}
