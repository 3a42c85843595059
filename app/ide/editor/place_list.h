/* A list of places in files, each with a line of text. A click on a row goes there. */
#pragma once

#include <gtk/gtk.h>

#define IDE_TYPE_PLACE_LIST (ide_place_list_get_type())
G_DECLARE_FINAL_TYPE(IdePlaceList, ide_place_list, IDE, PLACE_LIST, GtkStack)

/* Rows beyond this many are only counted. */
enum { IDE_PLACE_LIST_LIMIT = 1000 };

IdePlaceList *ide_place_list_new(void);

/* Empties the list, which then shows `placeholder`. */
void ide_place_list_clear(IdePlaceList *self, const char *placeholder);
/* The same with a spinner, until it is cleared again. */
void ide_place_list_wait(IdePlaceList *self, const char *placeholder);

/* `icon` and `path` may be NULL. */
void ide_place_list_add(IdePlaceList *self, const char *icon, const char *text, const char *path,
                        int line, int column);

/* Goes to the row after the selected one, or round to the first. */
void ide_place_list_go_to_next(IdePlaceList *self);
