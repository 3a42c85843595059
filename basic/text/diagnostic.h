/* What the BASIC tools have to say about a place in a program's text. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum { BASIC_SEVERITY_ERROR, BASIC_SEVERITY_WARNING } BasicSeverity;

typedef struct {
    BasicSeverity severity;
    unsigned line, column; /* from 1; columns count characters */
    unsigned length;       /* in characters; may be 0 */
    char *message;
} BasicDiagnostic;

enum { BASIC_MOST_DIAGNOSTICS = 1000 };

/* An array that owns its BasicDiagnostic pointers. It takes that many, and then one for the rest.
 */
GPtrArray *basic_diagnostics_new(void);
void basic_diagnostics_add(GPtrArray *diagnostics, BasicSeverity severity, unsigned line,
                           unsigned column, unsigned length, const char *format, ...)
    G_GNUC_PRINTF(6, 7);
bool basic_diagnostics_have_error(const GPtrArray *diagnostics);
/* Into the order of the text. */
void basic_diagnostics_sort(GPtrArray *diagnostics);
