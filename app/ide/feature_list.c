/* The list of features. Its order is that of their menu sections, buttons and tabs. */
#include "app/ide/feature_list.h"

#include "app/ide/assembler/assembler.h"
#include "app/ide/basic/basic.h"
#include "app/ide/debugger/debugger.h"
#include "app/ide/inspector/inspector.h"

static void (*const features[])(IdeWorkbench *workbench) = {
    ide_opener_attach,          ide_file_commands_attach, ide_edit_commands_attach,
    ide_problem_marks_attach,   ide_problems_pane_attach, ide_files_pane_attach,
    ide_search_pane_attach,     ide_output_pane_attach,   ide_welcome_attach,
    ide_view_commands_attach,   ide_assembler_attach,     ide_focus_commands_attach,
    ide_machine_chooser_attach, ide_run_commands_attach,  ide_machine_commands_attach,
    ide_controllers_attach, /* before the keyboard, whose keys it may take */
    ide_keyboard_attach,        ide_inspector_attach,     ide_debugger_attach,
    ide_export_commands_attach, ide_disk_commands_attach, ide_basic_attach,
    ide_live_controls_attach,   ide_number_dial_attach,   ide_runtime_errors_attach,
    ide_recovery_attach, /* last, since it opens documents */
};

void ide_features_attach(IdeWorkbench *workbench)
{
    for (size_t i = 0; i < G_N_ELEMENTS(features); i++)
        features[i](workbench);
}
