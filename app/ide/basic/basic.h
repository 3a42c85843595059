/* The editor's features for BASIC programs. */
#pragma once

#include "app/ide/workbench.h"
#include "basic/text/file.h"
#include "basic/text/source.h"

void ide_basic_attach(IdeWorkbench *workbench);

/* Its parts. The first must come before the others, which rely on what it keeps up to date. */
void ide_basic_files_attach(IdeWorkbench *workbench);
void ide_basic_highlighting_attach(IdeWorkbench *workbench);
void ide_basic_checking_attach(IdeWorkbench *workbench);
void ide_basic_numbering_attach(IdeWorkbench *workbench);
void ide_basic_completion_attach(IdeWorkbench *workbench);
void ide_basic_token_pane_attach(IdeWorkbench *workbench);
void ide_basic_palette_attach(IdeWorkbench *workbench);

/* The active document if it is BASIC, or else NULL. */
IdeDocument *ide_basic_get_active(IdeWorkbench *workbench);

/* A BASIC document's stored form and character set, and the machine that it was last built for. */
const BasicFile *ide_basic_get_file(IdeDocument *document);
const MachineModel *ide_basic_get_model(IdeDocument *document);

/* Writes a copy in another form. */
bool ide_basic_export(IdeDocument *document, const char *path, BasicForm form, GError **error);

/* One line of a document, tokenised. It has no spans if the line is empty. */
typedef struct {
    char *text;
    BasicSource *source;
} IdeBasicLine;

IdeBasicLine ide_basic_read_line(IdeDocument *document, int line);
void ide_basic_line_clear(IdeBasicLine *line);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IdeBasicLine, ide_basic_line_clear)

/* The index of the span that holds a character, counted from 0, or -1. */
int ide_basic_line_find_span(const IdeBasicLine *line, int offset);

/* The text line that has a BASIC line number, or 0. */
int ide_basic_find_line(IdeDocument *document, unsigned number);

/* Calls `prepare` once for each editor, as soon as its document is BASIC. */
void ide_basic_for_each_editor(IdeWorkbench *workbench, void (*prepare)(IdeEditor *editor));

/* Keeps commands enabled only while a BASIC document is active. The table must outlive the window.
 */
void ide_basic_add_commands(IdeWorkbench *workbench, IdeMenu menu, const IdeCommand *table,
                            size_t count);
