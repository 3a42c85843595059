/* Paths that lead into a disk image as if it were a folder, such as "game.dsk/MAIN.BAS". */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The path of the image that `path` leads into, or NULL. */
char *disk_path_find_image(const char *path);

/* `image` is what that gave. A write replaces the whole image atomically. */
GBytes *disk_path_read(const char *image, const char *path, GError **error);
bool disk_path_write(const char *image, const char *path, GBytes *contents, GError **error);
