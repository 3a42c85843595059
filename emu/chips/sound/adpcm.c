/* ADPCM playback from memory or from the CPU, and the CPU's access to the memory. */
#include "emu/chips/sound/adpcm.h"

#include <glib.h>

enum {
    REGISTER_CONTROL = 0x07,
    REGISTER_MEMORY_TYPE = 0x08,
    REGISTER_START = 0x09, /* this and the next two are pairs */
    REGISTER_STOP = 0x0B,
    REGISTER_SPEED = 0x10,
    REGISTER_VOLUME = 0x12,

    CONTROL_START = 0x80,
    CONTROL_RECORD = 0x40,
    CONTROL_USE_MEMORY = 0x20,
    CONTROL_REPEAT = 0x10,
    CONTROL_SPEAKER_OFF = 0x08,
    CONTROL_RESET = 0x01,
    MODE_MASK = CONTROL_START | CONTROL_RECORD | CONTROL_USE_MEMORY,
    MODE_READ_MEMORY = CONTROL_USE_MEMORY,
    MODE_WRITE_MEMORY = CONTROL_RECORD | CONTROL_USE_MEMORY,
    MEMORY_TYPE_ROM = 0x01,

    NIBBLES_PER_ADDRESS = 8,
    NIBBLE_ADDRESS_MASK = 0x10000 * NIBBLES_PER_ADDRESS - 1,
    WHOLE_SAMPLE = 0x10000,
    SMALLEST_STEP = 127,
    LARGEST_STEP = 24576,
};

static uint32_t pair(const Adpcm *adpcm, int low)
{
    return adpcm->registers[low] | adpcm->registers[low + 1] << 8;
}

static unsigned mode(const Adpcm *adpcm)
{
    return adpcm->registers[REGISTER_CONTROL] & MODE_MASK;
}

/* Counting the next one, and the last of the stop address. */
static uint32_t nibbles_left(const Adpcm *adpcm)
{
    uint32_t last = (pair(adpcm, REGISTER_STOP) + 1) * NIBBLES_PER_ADDRESS - 1;
    return ((last - adpcm->nibble) & NIBBLE_ADDRESS_MASK) + 1;
}

static bool addresses_ram(const Adpcm *adpcm)
{
    return !(adpcm->registers[REGISTER_MEMORY_TYPE] & MEMORY_TYPE_ROM) &&
           adpcm->nibble / 2 < ADPCM_MEMORY_SIZE;
}

static uint8_t addressed_byte(const Adpcm *adpcm)
{
    return addresses_ram(adpcm) ? adpcm->memory[adpcm->nibble / 2] : 0;
}

static void rewind_sample(Adpcm *adpcm)
{
    adpcm->nibble = pair(adpcm, REGISTER_START) * NIBBLES_PER_ADDRESS;
    adpcm->current = 0;
    adpcm->step = SMALLEST_STEP;
}

/* Returns true if that passed the stop address. */
static bool move_on(Adpcm *adpcm, uint32_t nibbles)
{
    bool at_end = (mode(adpcm) & CONTROL_USE_MEMORY) && nibbles_left(adpcm) <= nibbles;
    adpcm->nibble = (adpcm->nibble + nibbles) & NIBBLE_ADDRESS_MASK;
    adpcm->ended = adpcm->ended || at_end;
    return at_end;
}

static void write_control(Adpcm *adpcm, uint8_t value)
{
    if (value & CONTROL_RESET)
        adpcm->registers[REGISTER_CONTROL] = 0;
    adpcm->playing = (mode(adpcm) & (CONTROL_START | CONTROL_RECORD)) == CONTROL_START;
    adpcm->buffer_ready = mode(adpcm) != (CONTROL_START | CONTROL_USE_MEMORY);
    adpcm->dummy_reads = 2;
    adpcm->fraction = 0;
    adpcm->previous = 0;
    rewind_sample(adpcm);
}

static void write_data(Adpcm *adpcm, uint8_t value)
{
    if (mode(adpcm) == CONTROL_START) {
        adpcm->buffer_ready = false;
    } else if (mode(adpcm) == MODE_WRITE_MEMORY) {
        if (addresses_ram(adpcm))
            adpcm->memory[adpcm->nibble / 2] = value;
        if (move_on(adpcm, 2))
            rewind_sample(adpcm);
    }
}

void adpcm_write(Adpcm *adpcm, uint8_t number, uint8_t value)
{
    adpcm->registers[number] = value;
    if (number == REGISTER_CONTROL)
        write_control(adpcm, value);
    else if (number == ADPCM_DATA)
        write_data(adpcm, value);
    else if ((number == REGISTER_START || number == REGISTER_START + 1) && !adpcm->playing)
        rewind_sample(adpcm);
}

uint8_t adpcm_read_data(Adpcm *adpcm)
{
    if (mode(adpcm) != MODE_READ_MEMORY)
        return 0;
    uint8_t value = adpcm->dummy_reads == 0 ? addressed_byte(adpcm) : 0;
    if (adpcm->dummy_reads > 0)
        adpcm->dummy_reads--;
    else if (move_on(adpcm, 2))
        rewind_sample(adpcm);
    return value;
}

uint8_t adpcm_flags(const Adpcm *adpcm)
{
    return (adpcm->ended ? ADPCM_END_OF_SAMPLE : 0) |
           (adpcm->buffer_ready ? ADPCM_BUFFER_READY : 0);
}

/* A nibble is a sign and an odd number of eighths of the step, which then grows or shrinks. */
static void decode(Adpcm *adpcm, unsigned nibble)
{
    static const uint8_t step_factors[] = {57, 57, 57, 57, 77, 102, 128, 153}; /* in 64ths */
    unsigned magnitude = nibble & 7;
    int change = (int)(2 * magnitude + 1) * adpcm->step / 8;
    int value = adpcm->current + (nibble & 8 ? -change : change);
    int step = adpcm->step * step_factors[magnitude] / 64;
    adpcm->previous = adpcm->current;
    adpcm->current = (int16_t)CLAMP(value, INT16_MIN, INT16_MAX);
    adpcm->step = CLAMP(step, SMALLEST_STEP, LARGEST_STEP);
}

static void play_nibble(Adpcm *adpcm)
{
    bool is_first = adpcm->nibble % 2 == 0;
    if (is_first && (mode(adpcm) & CONTROL_USE_MEMORY)) {
        adpcm->byte = addressed_byte(adpcm);
    } else if (is_first) {
        adpcm->byte = adpcm->registers[ADPCM_DATA];
        adpcm->buffer_ready = true;
    }
    decode(adpcm, is_first ? adpcm->byte >> 4 : adpcm->byte & 0x0F);
    if (move_on(adpcm, 1)) {
        adpcm->playing = adpcm->registers[REGISTER_CONTROL] & CONTROL_REPEAT;
        rewind_sample(adpcm);
    }
}

int adpcm_play(Adpcm *adpcm)
{
    adpcm->fraction += pair(adpcm, REGISTER_SPEED);
    if (adpcm->fraction >= WHOLE_SAMPLE) {
        adpcm->fraction -= WHOLE_SAMPLE;
        play_nibble(adpcm);
    }
    if (!adpcm->playing || (adpcm->registers[REGISTER_CONTROL] & CONTROL_SPEAKER_OFF))
        return 0;
    int64_t rise = (int64_t)(adpcm->current - adpcm->previous) * adpcm->fraction / WHOLE_SAMPLE;
    return (adpcm->previous + (int)rise) * adpcm->registers[REGISTER_VOLUME] / 256;
}

uint64_t adpcm_samples_to_flag(const Adpcm *adpcm)
{
    uint32_t speed = pair(adpcm, REGISTER_SPEED);
    if (!adpcm->playing || speed == 0)
        return UINT64_MAX;
    uint64_t nibbles =
        mode(adpcm) & CONTROL_USE_MEMORY ? nibbles_left(adpcm) : 1 + adpcm->nibble % 2;
    return (nibbles * WHOLE_SAMPLE - adpcm->fraction + speed - 1) / speed;
}

double adpcm_speed(const Adpcm *adpcm)
{
    return (double)pair(adpcm, REGISTER_SPEED) / WHOLE_SAMPLE;
}
