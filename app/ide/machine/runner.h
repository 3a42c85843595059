/* Runs the builder's programs on the player, and puts the pictures in the machine view.
 *
 * Signals, all void (IdeRunner *):
 *   "launching"      a build is about to go to the player, for a run or a live preview
 *   "started"        a new machine has reached its program; ide_runner_get_build() has changed
 *   "state-changed"  ide_runner_get_state() or ide_runner_is_live() may have changed
 *   "frame"          the machine view has a new picture
 *   "build-failed"   the user asked for a run, and the build has errors
 *
 * To look into the machine, use player_lock() on ide_runner_get_player(). */
#pragma once

#include "app/ide/machine/machine_view.h"
#include "app/ide/project/builder.h"
#include "app/session/run/player.h"

#define IDE_TYPE_RUNNER (ide_runner_get_type())
G_DECLARE_FINAL_TYPE(IdeRunner, ide_runner, IDE, RUNNER, GObject)

IdeRunner *ide_runner_new(IdeBuilder *builder, IdeMachineView *view, IdeMessages *messages);

Player *ide_runner_get_player(IdeRunner *self);

/* As of the last "state-changed"; unlike the player's own, these never wait for its thread. */
PlayerState ide_runner_get_state(IdeRunner *self);
Build *ide_runner_get_build(IdeRunner *self); /* NULL while the machine is off */

/* Builds the current project and starts it. With no project the machine boots to BASIC. */
void ide_runner_run(IdeRunner *self);

/* The same, and then types text in the form of --type. */
void ide_runner_run_and_type(IdeRunner *self, const char *text);

void ide_runner_stop(IdeRunner *self);

/* Types text on the machine, or shows why it cannot. */
void ide_runner_type(IdeRunner *self, const char *text);

/* While live, each good build is run ahead to the moment being watched, and paused there. */
void ide_runner_set_live(IdeRunner *self, bool live);
bool ide_runner_is_live(IdeRunner *self);

/* In seconds from the program's start. It moves on while the machine runs. */
double ide_runner_get_moment(IdeRunner *self);
void ide_runner_set_moment(IdeRunner *self, double seconds);
