/* "Who drew this?": the lines of the user's source behind a dot, a colour or a register. */
#pragma once

#include "app/session/run/player.h"
#include "emu/debug/video/video_scene.h"

typedef enum {
    AUTHOR_WROTE,  /* the dot's own bits, or the byte that was asked about */
    AUTHOR_PLACED, /* the tile's name, or the sprite's place */
    AUTHOR_COLOURED,
    AUTHOR_DEFINED, /* not code, but the data that the bits were copied from */
    AUTHOR_ROLE_COUNT,
} AuthorRole;

typedef struct {
    AuthorRole role;
    char *path;    /* NULL in a cartridge without source, where `line` is an offset in it */
    unsigned line; /* of a macro's call, if the write was in one */
    uint32_t when; /* a later write has a greater one */
} Author;

/* Authors, the latest first and each line once. There are none for what only the firmware wrote. */
GArray *authorship_of_dot(Player *player, const VideoScene *scene, const VideoDot *dot);
GArray *authorship_of_byte(Player *player, VideoByte byte);
GArray *authorship_of_palette_entry(Player *player, int entry);
