/* The editor's features for assembler source. */
#pragma once

#include "app/ide/assembler/code_gutter.h"
#include "app/ide/workbench.h"

void ide_assembler_attach(IdeWorkbench *workbench);

/* Its parts. */
void ide_costs_attach(IdeWorkbench *workbench);
void ide_bank_meter_attach(IdeWorkbench *workbench);
void ide_symbols_attach(IdeWorkbench *workbench);
void ide_hover_attach(IdeWorkbench *workbench);
void ide_completion_attach(IdeWorkbench *workbench);
void ide_outline_attach(IdeWorkbench *workbench);

IdeCodeGutter *ide_editor_get_code_gutter(IdeEditor *editor);

/* The latest assembly that a place in a document belongs to, and where it is in that; or NULL. */
AsmResult *ide_find_in_assembly(IdeBuilder *builder, const GtkTextIter *place, LanguageRange *at);
