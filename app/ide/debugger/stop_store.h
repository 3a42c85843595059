/* Keeps each program's breakpoints from one start of the window to the next, in a small file of the
 * state folder. A program is named by its main file. */
#pragma once

#include "app/session/debug/stop_point.h"

/* StopPoints without ids; none if the file is missing or damaged. */
GPtrArray *ide_stop_store_load(const char *program);
/* With no points the file is removed. One of a later format is left alone. */
bool ide_stop_store_save(const char *program, const GPtrArray *points, GError **error);
