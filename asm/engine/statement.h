/* Runs a statement: finds its label and operation, and hands the rest to whoever knows it. */
#pragma once

#include "asm/engine/assembler.h"

void asm_run_line(Assembler *assembler, const Line *line);

/* The directive of a line that is not being assembled, or NULL. */
const struct Directive *asm_line_directive(const Assembler *assembler, const Line *line);
/* Whether a line starts with a label. */
bool asm_line_has_label(const Assembler *assembler, const Line *line);

/* Reports anything that is left of the statement, and returns whether all is well. */
bool asm_finish_statement(Assembler *assembler);
void asm_skip_statement(Assembler *assembler);
/* The text from `first` up to the current token, in the pass's arena. */
const char *asm_text_since(Assembler *assembler, const Token *first);
/* The same, for all that is left of the statement. */
const char *asm_read_rest(Assembler *assembler);
