#include "app/session/run/sound_queue.h"

#include <string.h>

/* 60 ms: a frame being played, one arriving, and one for a busy host. */
enum { AIM = 2646 };
#define MAX_STRETCH 0.005

void sound_queue_write(SoundQueue *queue, const int16_t *samples, size_t count)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&queue->lock);

    /* With no device reading, old sound would otherwise wait to be heard late. */
    if (queue->count + count > SOUND_QUEUE_CAPACITY) {
        queue->count = 0;
        queue->is_flowing = false;
    }
    for (size_t i = 0; i < MIN(count, SOUND_QUEUE_CAPACITY); i++)
        queue->samples[(queue->first + queue->count++) % SOUND_QUEUE_CAPACITY] = samples[i];
}

void sound_queue_read(SoundQueue *queue, int16_t *samples, size_t count)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&queue->lock);

    if (queue->count >= AIM)
        queue->is_flowing = true;
    for (size_t i = 0; i < count; i++) {
        if (queue->is_flowing && queue->count == 0) {
            queue->is_flowing = false;
            queue->gaps++;
        }
        if (queue->is_flowing) {
            queue->last = queue->samples[queue->first];
            queue->first = (queue->first + 1) % SOUND_QUEUE_CAPACITY;
            queue->count--;
        } else {
            queue->last = (int16_t)(queue->last * 63 / 64);
        }
        samples[i] = queue->last;
    }
}

void sound_queue_rest(SoundQueue *queue)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&queue->lock);

    queue->count = 0;
    queue->is_flowing = false;
}

double sound_queue_pace(SoundQueue *queue)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&queue->lock);

    if (!queue->is_flowing)
        return 1;
    double surplus = ((double)queue->count - AIM) / AIM;
    return 1 + CLAMP(4 * surplus, -1, 1) * MAX_STRETCH;
}

unsigned sound_queue_gaps(SoundQueue *queue)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&queue->lock);

    return queue->gaps;
}
