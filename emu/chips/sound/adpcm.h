/* The Y8950's ADPCM unit, with the 32 KB of sample memory that most MSX-AUDIO cartridges have. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    ADPCM_MEMORY_SIZE = 0x8000,
    ADPCM_FIRST_REGISTER = 0x07,
    ADPCM_DATA = 0x0F,
    ADPCM_LAST_REGISTER = 0x12,

    /* Flags, at their places in the chip's status. */
    ADPCM_END_OF_SAMPLE = 0x10,
    ADPCM_BUFFER_READY = 0x08,
};

typedef struct {
    uint32_t nibble;   /* the address of the next one */
    uint32_t fraction; /* of the way from the previous sample to the current, in 16 bits */
    int16_t previous;
    int16_t current;
    uint16_t step;
    uint8_t registers[ADPCM_LAST_REGISTER + 1];
    uint8_t byte;        /* being played */
    uint8_t dummy_reads; /* still to come before memory is read */
    bool playing;
    bool ended;        /* until the chip clears it */
    bool buffer_ready; /* the CPU may transfer a byte */
    uint8_t memory[ADPCM_MEMORY_SIZE];
} Adpcm;

void adpcm_write(Adpcm *adpcm, uint8_t number, uint8_t value);
uint8_t adpcm_read_data(Adpcm *adpcm);
uint8_t adpcm_flags(const Adpcm *adpcm);

/* Plays one of the chip's samples. Returns its 16-bit value. */
int adpcm_play(Adpcm *adpcm);

/* How many samples from now a flag will rise, or UINT64_MAX. */
uint64_t adpcm_samples_to_flag(const Adpcm *adpcm);

/* The speed, in nibbles to a sample of the chip. */
double adpcm_speed(const Adpcm *adpcm);
