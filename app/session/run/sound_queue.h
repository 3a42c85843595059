/* Samples on their way from the machine's thread to the sound device's. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { SOUND_QUEUE_CAPACITY = 16384 };

/* All zeros is an empty queue. */
typedef struct {
    GMutex lock;
    int16_t samples[SOUND_QUEUE_CAPACITY];
    size_t first;
    size_t count;
    bool is_flowing; /* false while it fills up, at the start and after running dry */
    int16_t last;
    size_t reserve; /* kept in hand beyond the least */
    double drift;   /* how much slower than the host's clock the device has proved to be */
    unsigned gaps;
} SoundQueue;

void sound_queue_write(SoundQueue *queue, const int16_t *samples, size_t count);

/* Always gives `count` samples, fading out where there are too few. */
void sound_queue_read(SoundQueue *queue, int16_t *samples, size_t count);

/* Says that no more will come for now, so that running dry is no gap. */
void sound_queue_rest(SoundQueue *queue);

/* The device's clock is not the host's. Asked after each frame is written, this is the factor by
 * which to stretch that frame's time so that the queue neither fills nor runs dry. */
double sound_queue_pace(SoundQueue *queue);

/* How often the sound has broken off, because the queue ran dry or over. */
unsigned sound_queue_gaps(SoundQueue *queue);
