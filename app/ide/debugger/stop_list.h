/* The current project's breakpoints and watchpoints. Those on lines have marks in the open editors,
 * which carry them along as the text is edited. */
#pragma once

#include "app/ide/debugger/debug_view.h"

/* It belongs to the window, and adds the commands that set breakpoints. */
IdeStopList *ide_stop_list_new(IdeDebugView *view);

/* StopPoints. After changing one, call ide_stop_list_changed(). */
const GPtrArray *ide_stop_list_get_points(IdeStopList *self);
void ide_stop_list_changed(IdeStopList *self);

/* Takes the point over. */
void ide_stop_list_add(IdeStopList *self, StopPoint *point);
void ide_stop_list_remove(IdeStopList *self, StopPoint *point);

/* The breakpoint that was given as exactly this address, or NULL. */
StopPoint *ide_stop_list_find_address(IdeStopList *self, const char *where);
