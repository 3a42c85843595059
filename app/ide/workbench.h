/* The main window, and what a feature may add to it.
 *
 * The window itself only lays out its parts. Each feature is a function `NAME_attach(workbench)`,
 * listed in feature_list.c, that adds panes and commands and listens to the parts below. State that
 * must live as long as the window can hang on it with g_object_set_data_full(). */
#pragma once

#include "app/ide/editor/problems.h"
#include "app/ide/editor/tabs.h"
#include "app/ide/machine/machine_view.h"
#include "app/ide/machine/runner.h"
#include "app/ide/project/builder.h"
#include "app/ide/shell/commands.h"
#include "app/ide/shell/messages.h"
#include "app/ide/shell/settings.h"

#define IDE_APPLICATION_ID "org.kumiki.Kumiki"

#define IDE_TYPE_WORKBENCH (ide_workbench_get_type())
G_DECLARE_FINAL_TYPE(IdeWorkbench, ide_workbench, IDE, WORKBENCH, GtkApplicationWindow)

/* Where a pane goes. The sizes are those of a 1280x720 window. */
typedef enum {
    IDE_PLACE_SIDE,    /* left of the editor, stacked: 115 wide */
    IDE_PLACE_BOTTOM,  /* a tab under the editor: 835x95 */
    IDE_PLACE_MACHINE, /* a tab under the machine: 440x255 */
} IdePlace;

/* Rows that hold small controls. */
typedef enum {
    IDE_BAR_FILE,     /* the left end of the header bar */
    IDE_BAR_HEADER,   /* its right end, from the machine to Live */
    IDE_BAR_TIMELINE, /* under the machine's picture: 300 wide, and hidden while Live has it */
    IDE_BAR_LIVE,     /* in that place while Live is on */
    IDE_BAR_MACHINE,  /* the flat buttons right of those */
    IDE_BAR_STATUS,   /* the right end of the status bar */
} IdeBar;

IdeWorkbench *ide_workbench_new(GtkApplication *application, IdeSettings *settings);

/* The window that holds a widget, or NULL. */
IdeWorkbench *ide_workbench_of(gpointer widget);

IdeSettings *ide_workbench_get_settings(IdeWorkbench *self);
IdeCommands *ide_workbench_get_commands(IdeWorkbench *self);
IdeMessages *ide_workbench_get_messages(IdeWorkbench *self);
IdeTabs *ide_workbench_get_tabs(IdeWorkbench *self);
IdeProblems *ide_workbench_get_problems(IdeWorkbench *self);
IdeBuilder *ide_workbench_get_builder(IdeWorkbench *self);
IdeRunner *ide_workbench_get_runner(IdeWorkbench *self);
IdeMachineView *ide_workbench_get_machine_view(IdeWorkbench *self);

/* Adds a pane and shows it; hiding the widget hides its tab. A pane should do no work while it is
 * not mapped, and should scroll rather than ask for more than its place's size. */
void ide_workbench_add_pane(IdeWorkbench *self, IdePlace place, const char *id, const char *title,
                            GtkWidget *pane);
GtkWidget *ide_workbench_get_pane(IdeWorkbench *self, const char *id);
void ide_workbench_show_pane(IdeWorkbench *self, const char *id);

/* Shows a place and moves the keyboard focus into it. */
void ide_workbench_focus_place(IdeWorkbench *self, IdePlace place);
/* Moves it to the editor, or else the machine, or else the start page. */
void ide_workbench_focus_work(IdeWorkbench *self);
/* Moves it to the slider under the machine's picture. */
void ide_workbench_focus_timeline(IdeWorkbench *self);

/* The caller shows and hides the widget. */
void ide_workbench_add_to_bar(IdeWorkbench *self, IdeBar bar, GtkWidget *widget);

/* Opens whatever the path is: text, a project, a folder, or a file that runs. Failures are shown in
 * the window.
 *
 * Signal "open": gboolean (IdeWorkbench *, const char *path). The first handler that returns TRUE
 * has dealt with the path; the one for projects, text and programs runs last. */
void ide_workbench_open(IdeWorkbench *self, const char *path);

/* Opens a text file and puts the cursor at a line and column, both from 1. With column 0 the
 * keyboard focus stays where it is. Returns NULL after showing why the file cannot be opened. */
IdeEditor *ide_workbench_go_to(IdeWorkbench *self, const char *path, int line, int column);

/* Sets what fills the editor's place while no file is open. */
void ide_workbench_set_start_page(IdeWorkbench *self, GtkWidget *page);

/* Fills the screen with the machine's picture, or comes back. */
void ide_workbench_set_full_screen(IdeWorkbench *self, bool full_screen);

void ide_workbench_open_menu(IdeWorkbench *self);
