/* The features for assembler source, and what they share. */
#include "app/ide/assembler/assembler.h"

void ide_assembler_attach(IdeWorkbench *workbench)
{
    ide_costs_attach(workbench);
    ide_bank_meter_attach(workbench);
    ide_symbols_attach(workbench);
    ide_hover_attach(workbench);
    ide_completion_attach(workbench);
    ide_outline_attach(workbench);
}

AsmResult *ide_find_in_assembly(IdeBuilder *builder, const GtkTextIter *place, LanguageRange *at)
{
    const char *path = ide_document_get_path(IDE_DOCUMENT(gtk_text_iter_get_buffer(place)));
    *at = (LanguageRange){0, gtk_text_iter_get_line(place) + 1,
                          gtk_text_iter_get_line_offset(place), 0};
    return ide_build_find_assembly(ide_builder_get_build(builder), path, &at->file);
}
