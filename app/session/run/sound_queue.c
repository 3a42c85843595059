#include "app/session/run/sound_queue.h"

#include <string.h>

enum {
    /* 60 ms: a frame being played, one arriving, and one for a busy host. */
    LEAST_AIM = 2646,
    /* A gap shows that this host or device needs more in hand: 20 ms each time, up to 200. */
    RESERVE_STEP = 882,
    MAX_RESERVE = 7 * RESERVE_STEP,
};

/* The pace answers the surplus, as a fraction of the aim. Within the jitter that the device's own
 * buffers cause it answers gently, to keep the picture even. */
#define JITTER 0.2
#define GENTLE_GAIN 0.02
#define URGENT_GAIN 0.6
#define DRIFT_GAIN 0.0001
#define MAX_STRETCH 0.15

static size_t aim(const SoundQueue *queue)
{
    return LEAST_AIM + queue->reserve;
}

static void break_flow(SoundQueue *queue)
{
    if (queue->is_flowing) {
        queue->gaps++;
        queue->reserve = MIN(queue->reserve + RESERVE_STEP, MAX_RESERVE);
    }
    queue->count = 0;
    queue->is_flowing = false;
}

void sound_queue_write(SoundQueue *queue, const int16_t *samples, size_t count)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&queue->lock);

    /* With no device reading, old sound would otherwise wait to be heard late. */
    if (queue->count + count > SOUND_QUEUE_CAPACITY)
        break_flow(queue);
    for (size_t i = 0; i < MIN(count, SOUND_QUEUE_CAPACITY); i++)
        queue->samples[(queue->first + queue->count++) % SOUND_QUEUE_CAPACITY] = samples[i];
}

void sound_queue_read(SoundQueue *queue, int16_t *samples, size_t count)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&queue->lock);

    if (!queue->is_flowing && queue->count >= aim(queue)) {
        /* What piled up while the device was opening is dropped, so that it adds no delay. */
        queue->first = (queue->first + queue->count - aim(queue)) % SOUND_QUEUE_CAPACITY;
        queue->count = aim(queue);
        queue->is_flowing = true;
    }
    for (size_t i = 0; i < count; i++) {
        if (queue->is_flowing && queue->count == 0)
            break_flow(queue);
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
    double surplus = (double)queue->count / (double)aim(queue) - 1;
    double excess = surplus - CLAMP(surplus, -JITTER, JITTER);
    queue->drift = CLAMP(queue->drift + DRIFT_GAIN * surplus, -MAX_STRETCH, MAX_STRETCH);
    double stretch = queue->drift + GENTLE_GAIN * surplus + URGENT_GAIN * excess;
    return 1 + CLAMP(stretch, -MAX_STRETCH, MAX_STRETCH);
}

unsigned sound_queue_gaps(SoundQueue *queue)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&queue->lock);

    return queue->gaps;
}
