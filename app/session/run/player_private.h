/* What the player's two sides share: player.c for the main thread, player_thread.c for its own. */
#pragma once

#include "app/session/run/player.h"
#include "app/session/run/sound_queue.h"

enum { NEWS_FRAME = 1, NEWS_CHANGED = 2 };

struct _Player {
    GObject parent;
    GThread *thread;
    GSource *messenger; /* carries news to the main context */
    SoundQueue sound;
    int waiting; /* atomic: how many want the lock, which an unthrottled run must let go */

    GMutex lock; /* guards all below */
    GCond wake;
    bool is_closing;
    PlayerState state;
    double speed;
    unsigned news;
    char *failure;

    Build *requested; /* to be launched by the thread */
    bool is_preview;
    double preview_seconds;

    Run *run;
    Run *scout; /* a preview's twin without the debugger, which gets to the picture sooner */
    bool may_save;
    GArray *recording; /* of the last run, kept for previews */
    char *recorded_program;
    GPtrArray *stop_points;
    GByteArray *typed; /* for the requested run */
    int64_t clock_time;
    int64_t next_frame_time, next_picture_time, next_save_time;

    VideoFrame *picture;
    bool picture_is_new;
};

void *player_thread(void *data);

/* For either side, with the lock held. */
void player_set_state(Player *player, PlayerState state);
void player_save_media(Player *player);
void player_end_run(Player *player);
void player_arm_stop_points(Player *player);
