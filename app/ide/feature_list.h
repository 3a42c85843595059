/* Everything that the window does is a feature: a function that adds its panes and commands. */
#pragma once

#include "app/ide/workbench.h"

void ide_features_attach(IdeWorkbench *workbench);

/* editor/ */
void ide_file_commands_attach(IdeWorkbench *workbench);
void ide_edit_commands_attach(IdeWorkbench *workbench);
void ide_problems_pane_attach(IdeWorkbench *workbench);
void ide_problem_marks_attach(IdeWorkbench *workbench);
void ide_recovery_attach(IdeWorkbench *workbench);

/* project/ */
void ide_opener_attach(IdeWorkbench *workbench);
void ide_files_pane_attach(IdeWorkbench *workbench);
void ide_search_pane_attach(IdeWorkbench *workbench);
void ide_output_pane_attach(IdeWorkbench *workbench);
void ide_welcome_attach(IdeWorkbench *workbench);

/* machine/ */
void ide_run_commands_attach(IdeWorkbench *workbench);
void ide_machine_commands_attach(IdeWorkbench *workbench);
void ide_machine_chooser_attach(IdeWorkbench *workbench);
void ide_keyboard_attach(IdeWorkbench *workbench);
void ide_controllers_attach(IdeWorkbench *workbench);

/* media/ */
void ide_export_commands_attach(IdeWorkbench *workbench);
void ide_disk_commands_attach(IdeWorkbench *workbench);

/* live/ */
void ide_live_controls_attach(IdeWorkbench *workbench);
void ide_runtime_errors_attach(IdeWorkbench *workbench);
void ide_number_dial_attach(IdeWorkbench *workbench);

/* shell/ */
void ide_view_commands_attach(IdeWorkbench *workbench);
void ide_focus_commands_attach(IdeWorkbench *workbench);
