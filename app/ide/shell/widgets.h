/* Small helpers that keep the window's parts alike.
 *
 * The style sheet has these classes for them: "pane-toolbar" (a row of compact controls),
 * "monospace", "dim-label" and "small". */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

void ide_set_accessible_name(gpointer widget, const char *name);
/* Gives a control its tooltip and accessible name. */
void ide_describe(GtkWidget *widget, const char *text);

void ide_add_class(GtkWidget *widget, const char *style_class);
void ide_set_class(GtkWidget *widget, const char *style_class, bool present);

/* In a Japanese locale, text that has no letters is set in another font than text that has. This
 * keeps the widget's columns of hexadecimal in one. */
void ide_align_digits(gpointer widget);

/* Whether the widget is drawn light on dark. */
bool ide_is_dark(GtkWidget *widget);

/* These return visible widgets. A placeholder is the dim sentence that an empty pane shows. */
GtkWidget *ide_new_icon_button(const char *icon, const char *description);
GtkWidget *ide_new_scroller(GtkWidget *child);
GtkWidget *ide_new_placeholder(const char *text);
GtkWidget *ide_new_toolbar(void);
GtkWidget *ide_new_drop_down(GtkWidget *label); /* a GtkMenuButton with an arrow */

void ide_remove_children(GtkContainer *container);

/* Gives a list tooltips that spell out the texts of a column, where it is too narrow for them. */
void ide_spell_out_cut_rows(GtkTreeView *view, int text_column);
