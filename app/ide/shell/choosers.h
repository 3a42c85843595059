/* File choosers, which return NULL when cancelled. `widget` is any in the window that asks. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* `patterns` is like "*.png;*.sc2", matches any letter case, and may be NULL. */
char *ide_ask_file_to_open(gpointer widget, const char *title, const char *patterns);
/* `suggestion` is a name or a whole path. */
char *ide_ask_file_to_save(gpointer widget, const char *title, const char *suggestion);
char *ide_ask_folder(gpointer widget, const char *title);

/* Where the window's next chooser starts. Each choice moves it too. */
void ide_choosers_set_folder(GtkWindow *window, const char *folder);
/* Cancels the chooser that the window is waiting for. False if there is none. */
bool ide_choosers_cancel(GtkWindow *window);
