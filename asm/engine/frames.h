/* Runs of statements: a file, a macro, a repeat, or text that a directive makes. */
#pragma once

#include "asm/engine/assembler.h"

/* Fills in what a frame inherits from the current one. */
Frame asm_new_frame(const Assembler *assembler, FrameKind kind, int32_t file, Lines lines);
/* Assembles a frame's lines. The current statement is as it was afterwards. */
void asm_run_frame(Assembler *assembler, Frame *frame);
void asm_run_file(Assembler *assembler, SourceFile *file);
/* Assembles text as part of the current statement. */
void asm_run_text(Assembler *assembler, const char *text);
void asm_run_printf(Assembler *assembler, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* These lex their text, or find it already lexed. */
Lines asm_lines_of_file(Assembler *assembler, SourceFile *file);
Lines asm_lines_of_text(Assembler *assembler, const char *text, size_t length);
