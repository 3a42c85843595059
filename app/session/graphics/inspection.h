/* The user's look into a player's video chip: the scene as last taken, how it is taken, and the
 * edits made to it. */
#pragma once

#include "app/session/run/player.h"
#include "emu/debug/video/video_edit.h"

enum { INSPECTION_NOW = INT_MIN }; /* in place of a line */

typedef struct Inspection Inspection;

Inspection *inspection_new(Player *player);
void inspection_free(Inspection *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Inspection, inspection_free)

/* Takes the scene afresh, which ends the life of the last one. */
void inspection_refresh(Inspection *self);
/* NULL while there is no machine. */
const VideoScene *inspection_get_scene(const Inspection *self);

/* A scene without overrides, to be released with g_free(); NULL while there is no machine. That of
 * a line is taken when the beam next starts it, on a copy of the machine. */
VideoScene *inspection_capture(Inspection *self, int line);

/* These hold from the next refresh. */
void inspection_set_line(Inspection *self, int line);
int inspection_get_line(const Inspection *self);
void inspection_set_override(Inspection *self, int setting, int value);
int inspection_get_override(const Inspection *self, int setting);
/* Whether a line or any override is set. */
bool inspection_is_altered(const Inspection *self);

/* Gives the changes to the machine, and refreshes. With `continues` they join the last step, as
 * the dots of one stroke do. False if there were none. */
bool inspection_apply(Inspection *self, const VideoEdit *edit, bool continues);

bool inspection_can_undo(const Inspection *self);
bool inspection_can_redo(const Inspection *self);
void inspection_undo(Inspection *self);
void inspection_redo(Inspection *self);

bool inspection_has_unwritten(const Inspection *self);
/* VideoChanges in order of address, from what the source holds to what the user has made. */
GArray *inspection_list_unwritten(const Inspection *self);
/* The source now holds these VideoChanges. */
void inspection_mark_written(Inspection *self, const GArray *changes);

/* For when the player has a new machine. */
void inspection_forget_edits(Inspection *self);
