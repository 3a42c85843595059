/* Turns text into statements. It reports nothing: a bad token matters only if it is assembled. */
#pragma once

#include "asm/dialect/dialect.h"

/* The text must outlive the lines, which are allocated in `arena`. Each token is taken off
 * `budget`; when none is left, the rest of the text is not read. */
Lines asm_lex(const char *text, size_t length, const Spelling *spelling, Names *names,
              AsmArena *arena, size_t *budget);
