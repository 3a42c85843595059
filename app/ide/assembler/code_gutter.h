/* The gutter column that gives each line's address, bytes and cycles. */
#pragma once

#include "app/ide/editor/document.h"
#include "app/session/language/language.h"
#include "app/session/project/build.h"

#define IDE_TYPE_CODE_GUTTER (ide_code_gutter_get_type())
G_DECLARE_FINAL_TYPE(IdeCodeGutter, ide_code_gutter, IDE, CODE_GUTTER, GtkSourceGutterRenderer)

IdeCodeGutter *ide_code_gutter_new(IdeDocument *document);

/* Takes a build of the document's present text. After one with errors the last good figures stay,
 * and follow their lines. */
void ide_code_gutter_set_build(IdeCodeGutter *self, const Build *build);

/* Of the document's present lines, `last` included; false if they make nothing. */
bool ide_code_gutter_summarise(IdeCodeGutter *self, int first, int last, LanguageSummary *summary);

/* What the gutter shows beside a line. */
char *ide_code_gutter_describe(IdeCodeGutter *self, int line);

/* "11", or "13/8" for branches taken and not; empty if there is no code. */
char *ide_format_cycles(const LanguageSummary *summary);

/* The processor whose cycles a build's user wants to see. */
AsmCpu ide_choose_cpu(const Build *build, const AsmResult *assembly);
