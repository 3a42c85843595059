/* What a build has to say, in one form whether it comes from the assembler, BASIC or a tool. */
#pragma once

#include "asm/asm.h"
#include "basic/text/diagnostic.h"

typedef enum { PROBLEM_ERROR, PROBLEM_WARNING, PROBLEM_NOTE } ProblemSeverity;

typedef struct {
    ProblemSeverity severity;
    char *path;            /* NULL if the text itself names the file */
    unsigned line, column; /* from 1, or 0 for none; columns count characters */
    unsigned length;
    char *text;
    GPtrArray *notes; /* Problems: the chain of macro calls, and any other place involved */
} Problem;

/* An array that owns its Problems. */
GPtrArray *problems_new(void);
Problem *problems_add(GPtrArray *problems, ProblemSeverity severity, const char *path,
                      unsigned line, const char *text);
void problems_add_error(GPtrArray *problems, const GError *error);
void problems_add_assembly(GPtrArray *problems, const AsmResult *result);
void problems_add_basic(GPtrArray *problems, const char *path, const GPtrArray *diagnostics);
bool problems_have_error(const GPtrArray *problems);

/* "file:line:column: error: text" and a line for each note, each with its line end. */
char *problem_format(const Problem *problem);
/* The same for each of them. */
char *problems_format(const GPtrArray *problems);
