/* Tells a program's dialect from the marks that only some assemblers would accept. */
#pragma once

#include "asm/engine/assembler.h"

enum { MOST_CANDIDATES = 3 };

/* The likeliest first. Those that are left over are AUTO. */
typedef struct {
    AsmDialect dialects[MOST_CANDIDATES];
} Candidates;

/* Call before any source is lexed. */
void asm_reserve_marks(Assembler *assembler);
/* Reads the main source and all that it includes, as the assembler's present dialect lexes them. */
Candidates asm_detect_dialect(Assembler *assembler, SourceFile *main_file);

/* A comment near the top such as "; kumiki: dialect=glass machine=msx2", which other assemblers
 * ignore. Returns its KEY=VALUE words, or NULL. */
char **asm_read_mode_line(const SourceFile *file, AsmPlace *place);
