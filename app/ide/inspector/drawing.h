/* Drawing that the inspector's views share. */
#pragma once

#include <gtk/gtk.h>

#include "emu/debug/video/video_scene.h"

/* These stand out on any picture, in either theme. */
#define IDE_COLOUR_SELECTION 0xFFFFD21FU
#define IDE_COLOUR_FOCUS 0xFF3584E4U
#define IDE_COLOUR_WARNING 0xFFF03E3EU
#define IDE_COLOUR_DESTINATION 0xFF38E06CU
#define IDE_COLOUR_SOURCE 0xFF38C6F4U
#define IDE_COLOUR_GRID 0x60808080U

/* 0xAARRGGBB. */
void ide_set_pixel_source(cairo_t *cr, uint32_t pixel);
/* The colour of the widget's text, more or less faint. */
void ide_set_text_source(cairo_t *cr, GtkWidget *widget, double alpha);

/* Stretches an area of a sheet over `place`. Transparent dots show a chequer. */
void ide_draw_sheet(cairo_t *cr, const VideoScene *scene, const VideoSheet *sheet,
                    const VideoRectangle *area, const GdkRectangle *place);

/* Lines that divide `place` into equal parts. */
void ide_draw_grid(cairo_t *cr, const GdkRectangle *place, int columns, int rows);

/* A thin frame just inside `place`, edged in black. */
void ide_draw_frame(cairo_t *cr, const GdkRectangle *place, uint32_t pixel);

/* A ring on the edge of `place`, if the widget has the focus and the keyboard is in use. */
void ide_draw_focus(cairo_t *cr, GtkWidget *widget, const GdkRectangle *place);

/* Text of a height in pixels, in the present source. `align` is 0 for left to 1 for right. */
void ide_draw_text(cairo_t *cr, GtkWidget *widget, double x, double y, int size, double align,
                   const char *text);

/* The step that an arrow key asks for; false for any other key. */
bool ide_read_arrow(const GdkEventKey *event, GdkPoint *step);

/* Gives a view the signal "pointed": void (GtkWidget *, int x, int y), with the dot of its sheet
 * that is under the pointer. The view emits it on motion; leaving it emits -1. */
void ide_install_pointed_signal(GtkWidgetClass *class);
