/* Wraps a program in one of the loaders of resources/loaders/, for a medium that is not its own.
 * Errors give only the cause. */
#pragma once

#include <glib.h>

/* From a tokenised BASIC program or a BLOAD file, which its first byte tells apart. */
GBytes *export_wrap_in_cartridge(GBytes *file, GError **error);

/* The GBytes of BLOAD files, to be run in turn. */
GPtrArray *export_split_cartridge(GBytes *rom, GError **error);
