/* The last saving of a machine's media, and the copies that are kept when it fails. */
#pragma once

#include "emu/core/machine.h"

/* For a machine that is about to go. What cannot be written where it belongs is copied to a folder
 * of Kumiki's own, and the error names the copies. */
bool rescue_save_media(Machine *machine, GError **error);

/* A folder that holds such copies, or NULL. */
char *rescue_find_folder(void);
