/* What the inspector's panes share: the scene, and what the user has chosen in it.
 *
 * Signal "changed": void (IdeInspector *), when any of that has. */
#pragma once

#include "app/ide/workbench.h"
#include "app/session/graphics/inspection.h"

enum { IDE_ZOOM_FIT = 0, IDE_ZOOM_MAX = 8, IDE_SHEET_ON_SCREEN = -1 };

/* The panes, those that show sheets being numbered as their VideoView. */
typedef enum {
    IDE_INSPECTOR_PALETTE = VIDEO_VIEW_COUNT,
    IDE_INSPECTOR_CHIP,
    IDE_INSPECTOR_PANE_COUNT,
} IdeInspectorPane;

typedef struct {
    int sheet; /* among the view's, or IDE_SHEET_ON_SCREEN */
    int zoom;
    double shown_zoom; /* what IDE_ZOOM_FIT has come to */
    /* The selection's two corners, in cells. The first is the one being edited. */
    GdkPoint anchor, corner;
    GdkPoint dot; /* the cursor within that cell */
} IdeSheetChoice;

void ide_inspector_attach(IdeWorkbench *workbench);

#define IDE_TYPE_INSPECTOR (ide_inspector_get_type())
G_DECLARE_FINAL_TYPE(IdeInspector, ide_inspector, IDE, INSPECTOR, GObject)

/* The fields are for this folder only. Call ide_inspector_changed() after setting one. */
struct _IdeInspector {
    GObject parent_instance;

    IdeWorkbench *workbench;
    Inspection *inspection;
    GtkWidget *panes[IDE_INSPECTOR_PANE_COUNT];
    int pane; /* the one last shown, which commands act on */
    IdeSheetChoice choices[VIDEO_VIEW_COUNT];
    int pen;
    bool grid;
    bool outlines;
    bool asking; /* the next click asks who drew what is under it */
    bool has_explained_edits;
    guint refresh_source;
};

const char *ide_inspector_get_pane_id(int pane);

/* NULL while the machine is off. Both live only until the main loop or an edit runs. */
const VideoScene *ide_inspector_get_scene(IdeInspector *self);
const VideoSheet *ide_inspector_get_sheet(IdeInspector *self, VideoView view);

/* The selected cells, in dots. */
VideoRectangle ide_inspector_get_selection(IdeInspector *self, const VideoSheet *sheet);
/* The cell being edited, in dots. */
VideoRectangle ide_inspector_get_cell(IdeInspector *self, const VideoSheet *sheet);
/* The dot at the cursor, counted from the sheet's corner. */
GdkPoint ide_inspector_get_dot(IdeInspector *self, const VideoSheet *sheet);
/* The colour to paint with, among those that the sheet has. */
int ide_inspector_get_pen(IdeInspector *self, const VideoSheet *sheet);

void ide_inspector_changed(IdeInspector *self);
/* Takes the scene afresh: now, or in a moment if a pane is on the screen. */
void ide_inspector_refresh(IdeInspector *self);
void ide_inspector_refresh_soon(IdeInspector *self);

/* As inspection_apply(). */
bool ide_inspector_apply(IdeInspector *self, const VideoEdit *edit, bool continues);
/* Shows what an edit, or undoing one, has done. */
void ide_inspector_show_edit(IdeInspector *self);

/* Calls `update` with the widget at each change while it is on the screen, and as it comes there.
 */
void ide_inspector_watch(IdeInspector *self, GtkWidget *widget, GCallback update);

/* The parts, each in a file of its own. */

/* Adds the toolbar, with `own_control` (which may be NULL) at its start. A sentence takes the
 * place of `content` while there is nothing to show. */
GtkWidget *ide_inspector_frame_pane(IdeInspector *inspector, int pane, GtkWidget *content,
                                    GtkWidget *own_control);
GtkWidget *ide_sheet_pane_new(IdeInspector *inspector, VideoView view);
GtkWidget *ide_palette_pane_new(IdeInspector *inspector);
GtkWidget *ide_chip_pane_new(IdeInspector *inspector);
GtkWidget *ide_memory_map_new(IdeInspector *inspector);
/* A button whose popover overrides the mode and tables, and chooses a line. */
GtkWidget *ide_view_options_new(IdeInspector *inspector);
void ide_screen_tools_attach(IdeInspector *inspector);

void ide_inspector_commands_attach(IdeInspector *inspector);
/* At the pointer of `event`, or with NULL above the widget's parent. */
void ide_inspector_pop_up_menu(GtkWidget *widget, const GdkEvent *event);
