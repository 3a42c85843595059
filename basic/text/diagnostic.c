/* Lists of diagnostics. */
#include "basic/text/diagnostic.h"

static void diagnostic_free(void *data)
{
    BasicDiagnostic *diagnostic = data;

    g_free(diagnostic->message);
    g_free(diagnostic);
}

GPtrArray *basic_diagnostics_new(void)
{
    return g_ptr_array_new_with_free_func(diagnostic_free);
}

/* One last diagnostic stands for all the rest, and is an error if any of them is. */
static void count_as_more(GPtrArray *diagnostics, BasicSeverity severity, unsigned line)
{
    if (diagnostics->len == BASIC_MOST_DIAGNOSTICS) {
        BasicDiagnostic more = {severity, line, 1, 0,
                                g_strdup("there are more, which are not shown")};
        g_ptr_array_add(diagnostics, g_memdup2(&more, sizeof more));
    } else if (severity == BASIC_SEVERITY_ERROR) {
        ((BasicDiagnostic *)diagnostics->pdata[diagnostics->len - 1])->severity = severity;
    }
}

void basic_diagnostics_add(GPtrArray *diagnostics, BasicSeverity severity, unsigned line,
                           unsigned column, unsigned length, const char *format, ...)
{
    if (!diagnostics)
        return;
    if (diagnostics->len >= BASIC_MOST_DIAGNOSTICS) {
        count_as_more(diagnostics, severity, line);
        return;
    }

    BasicDiagnostic *diagnostic = g_new(BasicDiagnostic, 1);
    va_list arguments;

    va_start(arguments, format);
    *diagnostic =
        (BasicDiagnostic){severity, line, column, length, g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_ptr_array_add(diagnostics, diagnostic);
}

bool basic_diagnostics_have_error(const GPtrArray *diagnostics)
{
    for (unsigned i = 0; i < diagnostics->len; i++) {
        const BasicDiagnostic *diagnostic = g_ptr_array_index(diagnostics, i);
        if (diagnostic->severity == BASIC_SEVERITY_ERROR)
            return true;
    }
    return false;
}

static int compare_places(const void *left, const void *right)
{
    const BasicDiagnostic *a = *(BasicDiagnostic *const *)left;
    const BasicDiagnostic *b = *(BasicDiagnostic *const *)right;

    return a->line != b->line ? (int)a->line - (int)b->line : (int)a->column - (int)b->column;
}

void basic_diagnostics_sort(GPtrArray *diagnostics)
{
    g_ptr_array_sort(diagnostics, compare_places);
}
