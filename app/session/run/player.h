/* Runs a machine in real time on a thread of its own, for a window to show. Every function is for
 * the main thread and returns at once, unless it says otherwise.
 *
 * Signals, emitted in the main context:
 *   "frame" ()             a new picture waits for player_take_frame()
 *   "changed" ()           the state or the machine has changed
 *   "failed" (char *text)  the machine could not be made, or its media not be saved */
#pragma once

#include "app/session/debug/stop_point.h"
#include "app/session/run/run.h"

#define TYPE_PLAYER player_get_type()
G_DECLARE_FINAL_TYPE(Player, player, KUMIKI, PLAYER, GObject)

typedef enum {
    PLAYER_EMPTY,
    PLAYER_SEEKING, /* running ahead, unseen and unheard; the last picture stays */
    PLAYER_RUNNING,
    PLAYER_PAUSED,
} PlayerState;

#define PLAYER_SPEED_UNLIMITED 0.0

Player *player_new(void);

/* Powers on a new machine with the build. Booting to a BASIC or BLOAD program is not shown. */
void player_start(Player *player, Build *build);

/* Live preview: powers on a new machine, runs ahead to `seconds` after the program's start while
 * replaying the inputs given so far, and pauses there. A later call overtakes an earlier one.
 * Such a machine never writes to the user's files, even when it is resumed. */
void player_preview(Player *player, Build *build, double seconds);

void player_stop(Player *player);
void player_set_paused(Player *player, bool paused);
void player_reset(Player *player);
/* 1 is real time. There is sound at that speed only. */
void player_set_speed(Player *player, double speed);

PlayerState player_get_state(Player *player);
/* Emulated time since the program started. */
double player_get_seconds(Player *player);
/* What the machine is running, or NULL. Release it with build_unref(). */
Build *player_ref_build(Player *player);

void player_input(Player *player, const MachineInput *input);
/* Types UTF-8 text of any length. It fails if the machine lacks one of the characters. */
bool player_paste(Player *player, const char *text, GError **error);
/* The same for bytes in the machine's character set. They may be given before it has started. */
void player_type(Player *player, const uint8_t *bytes, size_t count);

/* Copies the newest picture, and says whether it is one not taken before. */
bool player_take_frame(Player *player, VideoFrame *frame);

/* For the sound device's thread: mono, at MIXER_SAMPLE_RATE. */
void player_read_sound(Player *player, int16_t *samples, size_t count);
unsigned player_get_sound_gaps(Player *player);

/* Holds the machine still between two frames, to look at it. The wait is at most one frame's
 * work. It may be NULL; unlock in either case, and call no other player function in between. */
Machine *player_lock(Player *player);
void player_unlock(Player *player);

/* The debugger, which every run of a player has. */

/* player_lock(), for the run with its debugger and source map. */
Run *player_lock_run(Player *player);
/* In place of player_unlock(), after giving the debugger a goal: goes there, and pauses. */
void player_unlock_and_pursue(Player *player);
void player_debug(Player *player, DebugCommand command);

/* Takes over an array of StopPoints, for this run and all later ones. */
void player_set_stop_points(Player *player, GPtrArray *points);
