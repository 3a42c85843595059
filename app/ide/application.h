/* The program: its command line, its settings and its one window. */
#pragma once

#include "app/ide/workbench.h"

#define IDE_TYPE_APPLICATION (ide_application_get_type())
G_DECLARE_FINAL_TYPE(IdeApplication, ide_application, IDE, APPLICATION, GtkApplication)

IdeApplication *ide_application_new(void);

/* Opens a window with nothing in it but any work recovered from a crash. */
IdeWorkbench *ide_application_open_window(IdeApplication *self);
/* Closes the window soon and without a question, whatever it is showing, as a signal does. */
void ide_application_end(IdeApplication *self);
