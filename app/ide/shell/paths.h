/* The window's paths, which besides files name built-in sources and documents not yet saved. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Whether it is a "resource://" path, such as that of a built-in include file. */
bool ide_path_is_built_in(const char *path);
/* Reads a file or a built-in source. */
GBytes *ide_path_read(const char *path, GError **error);

/* Where builds take a document to be until it is saved. Nothing of the user's belongs there. */
char *ide_dup_untitled_folder(void);
bool ide_path_is_untitled(const char *path);

/* A path for display: valid UTF-8, with the home folder as "~". */
char *ide_dup_display_path(const char *path);
/* "game.asm:12", or "" if there is no path. */
char *ide_format_place(const char *path, unsigned line);
