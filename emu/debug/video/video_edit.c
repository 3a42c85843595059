/* Changes to a scene's bytes, gathered so that they can be given to the machine and taken back. */
#include "emu/debug/video/video_edit.h"

VideoEdit *video_edit_new(const VideoScene *scene)
{
    VideoEdit *edit = g_new(VideoEdit, 1);
    edit->scene = scene;
    edit->changes = g_array_new(FALSE, FALSE, sizeof(VideoChange));
    edit->positions = g_hash_table_new(NULL, NULL);
    return edit;
}

void video_edit_free(VideoEdit *edit)
{
    g_array_unref(edit->changes);
    g_hash_table_unref(edit->positions);
    g_free(edit);
}

static VideoChange *find_change(const VideoEdit *edit, VideoByte byte)
{
    gpointer found = g_hash_table_lookup(edit->positions, GUINT_TO_POINTER(video_byte_key(byte)));
    return found ? &g_array_index(edit->changes, VideoChange, GPOINTER_TO_UINT(found) - 1) : NULL;
}

static uint8_t read_byte(const VideoEdit *edit, VideoByte byte)
{
    const VideoChange *change = find_change(edit, byte);
    return change ? change->after : edit->scene->class->read(edit->scene, byte);
}

/* Reads through the changes made so far. */
static uint8_t video_edit_get(const VideoEdit *edit, VideoField field)
{
    return field.mask ? (read_byte(edit, field.byte) & field.mask) >> video_field_shift(field) : 0;
}

void video_edit_set(VideoEdit *edit, VideoField field, unsigned value)
{
    if (field.mask == 0)
        return;
    uint8_t before = read_byte(edit, field.byte);
    uint8_t after = (before & ~field.mask) | (value << video_field_shift(field) & field.mask);
    VideoChange *change = find_change(edit, field.byte);
    if (change) {
        change->after = after;
    } else if (after != before) {
        VideoChange added = {field.byte, before, after};
        g_array_append_val(edit->changes, added);
        g_hash_table_insert(edit->positions, GUINT_TO_POINTER(video_byte_key(field.byte)),
                            GUINT_TO_POINTER(edit->changes->len));
    }
}

int video_edit_ink_colour(const VideoEdit *edit, const VideoInk *ink)
{
    bool stored = ink->kind == VIDEO_INK_OWN || ink->kind == VIDEO_INK_SHARED;
    return stored ? video_edit_get(edit, ink->field) : ink->colour;
}

void video_edit_paint(VideoEdit *edit, const VideoDot *dot, int colour)
{
    if (dot->ink_count == 0 || colour == VIDEO_TRANSPARENT) {
        video_edit_set(edit, dot->value, MAX(colour, 0));
        return;
    }
    /* Trying the foreground first sets the dot even where every ink has this colour. */
    for (int i = 0; i < dot->ink_count; i++) {
        int value = (dot->foreground + i) % dot->ink_count;
        if (video_edit_ink_colour(edit, &dot->inks[value]) == colour) {
            video_edit_set(edit, dot->value, value);
            return;
        }
    }
    video_edit_set(edit, dot->value, dot->foreground);
    if (dot->inks[dot->foreground].kind == VIDEO_INK_OWN)
        video_edit_set(edit, dot->inks[dot->foreground].field, colour);
}

void video_edit_recolour(VideoEdit *edit, const VideoSheet *sheet, const VideoRectangle *area,
                         int old_colour, int colour)
{
    for (int y = area->y; y < area->y + area->height; y++) {
        for (int x = area->x; x < area->x + area->width; x++) {
            VideoDot dot = video_scene_dot(edit->scene, sheet, x, y);
            const VideoInk *foreground = &dot.inks[dot.foreground];
            if (dot.ink_count == 0 && video_scene_dot_colour(edit->scene, &dot) == old_colour)
                video_edit_set(edit, dot.value, colour);
            else if (dot.ink_count > 0 && foreground->kind == VIDEO_INK_OWN)
                video_edit_set(edit, foreground->field, colour);
        }
    }
}

void video_edit_move_sprite(VideoEdit *edit, int number, int right, int down)
{
    const VideoSprite *sprite = &edit->scene->sprites[number];
    VideoField x = {sprite->x, 0xFF};
    VideoField y = {sprite->y, 0xFF};
    video_edit_set(edit, x, CLAMP(video_edit_get(edit, x) + right, 0, 0xFF));
    /* Y wraps, which is how a sprite leaves by the top. */
    uint8_t new_y = video_edit_get(edit, y) + down;
    if (new_y != sprite->last_y)
        video_edit_set(edit, y, new_y);
}
