/* Changes to a scene's bytes, gathered so that they can be given to the machine and taken back. */
#pragma once

#include "emu/debug/video/video_scene.h"

typedef struct {
    VideoByte byte;
    uint8_t before, after;
} VideoChange;

struct VideoEdit {
    const VideoScene *scene; /* borrowed, and never changed */
    GArray *changes;         /* VideoChange, at most one for a byte */
    GHashTable *positions;   /* from a byte's key to one more than its place in `changes` */
};

VideoEdit *video_edit_new(const VideoScene *scene);
void video_edit_free(VideoEdit *edit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(VideoEdit, video_edit_free)

void video_edit_set(VideoEdit *edit, VideoField field, unsigned value);

/* The colour's number, or VIDEO_TRANSPARENT. */
int video_edit_ink_colour(const VideoEdit *edit, const VideoInk *ink);

/* If none of the dot's inks has the colour, its foreground takes it, as on the real chip.
 * VIDEO_TRANSPARENT clears the dot. */
void video_edit_paint(VideoEdit *edit, const VideoDot *dot, int colour);

/* Gives an area's foreground another colour, and leaves its shapes alone. Where dots have colours
 * of their own, as in a bitmap, it changes those that have `old_colour`. */
void video_edit_recolour(VideoEdit *edit, const VideoSheet *sheet, const VideoRectangle *area,
                         int old_colour, int colour);

/* In dots. The sprite stops where its coordinates end. */
void video_edit_move_sprite(VideoEdit *edit, int number, int right, int down);
