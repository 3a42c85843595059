/* A stack of info bars: how the window tells the user things without a modal dialog. All text is
 * plain, never markup. */
#pragma once

#include <gtk/gtk.h>

#define IDE_TYPE_MESSAGES (ide_messages_get_type())
G_DECLARE_FINAL_TYPE(IdeMessages, ide_messages, IDE, MESSAGES, GtkBox)

/* A passing note in the status bar, which shows the "status" property. */
void ide_messages_inform(IdeMessages *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* An error that stays until it is closed or another replaces it. */
void ide_messages_report(IdeMessages *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The error being shown, or NULL. */
const char *ide_messages_get_error(IdeMessages *self);

/* News that warns of nothing, and otherwise behaves as a notice below. */
void ide_messages_announce(IdeMessages *self, const char *topic, const char *text);

/* A notice that replaces any earlier one on the same topic. `button` may be NULL, and more can be
 * added; their responses count from 0. */
void ide_messages_offer(IdeMessages *self, const char *topic, const char *text, const char *button,
                        void (*accept)(gpointer data), gpointer data);
void ide_messages_add_choice(IdeMessages *self, const char *topic, const char *button,
                             void (*accept)(gpointer data), gpointer data);

/* The bar of a topic, or NULL. Errors have the topic "error". */
GtkInfoBar *ide_messages_find(IdeMessages *self, const char *topic);
GtkInfoBar *ide_messages_get_latest(IdeMessages *self);
void ide_messages_withdraw(IdeMessages *self, const char *topic);

/* Brackets background work. If it lasts, the status bar shows the label and a spinner (the "busy"
 * property). */
void ide_messages_begin_work(IdeMessages *self, const char *label);
void ide_messages_end_work(IdeMessages *self);
