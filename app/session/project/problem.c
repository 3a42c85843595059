#include "app/session/project/problem.h"

#include "app/session/files/text_file.h"

static void free_problem(void *data)
{
    Problem *problem = data;

    g_free(problem->path);
    g_free(problem->text);
    g_ptr_array_unref(problem->notes);
    g_free(problem);
}

GPtrArray *problems_new(void)
{
    return g_ptr_array_new_with_free_func(free_problem);
}

Problem *problems_add(GPtrArray *problems, ProblemSeverity severity, const char *path,
                      unsigned line, const char *text)
{
    Problem *problem = g_new(Problem, 1);

    *problem = (Problem){
        .severity = severity,
        .path = g_strdup(path),
        .line = line,
        .text = g_utf8_make_valid(text, -1),
        .notes = problems_new(),
    };
    g_ptr_array_add(problems, problem);
    return problem;
}

void problems_add_error(GPtrArray *problems, const GError *error)
{
    problems_add(problems, PROBLEM_ERROR, NULL, 0, error->message);
}

/* The assembler counts bytes of the file's own encoding; an editor counts characters. */
static unsigned count_characters(const char *bytes, size_t size)
{
    g_autoptr(GBytes) stored = g_bytes_new_static(bytes, size);
    TextFormat format;
    g_autofree char *text = text_decode("", stored, &format, NULL);

    return text ? (size_t)g_utf8_strlen(text, -1) : size;
}

static Problem *add_at_place(GPtrArray *problems, ProblemSeverity severity, const AsmResult *result,
                             AsmPlace place, const char *text)
{
    if (place.file == ASM_NO_FILE)
        return problems_add(problems, severity, NULL, 0, text);

    Problem *problem =
        problems_add(problems, severity, result->files[place.file].path, place.line, text);
    size_t size = 0;
    const char *line = asm_result_line_text(result, place.file, place.line, &size);
    if (line && place.column > 0) {
        size_t start = MIN(place.column - 1U, size);
        problem->column = 1 + count_characters(line, start);
        problem->length = count_characters(line + start, MIN(place.length, size - start));
    }
    return problem;
}

void problems_add_assembly(GPtrArray *problems, const AsmResult *result)
{
    enum { MAX_MACRO_NOTES = 16 };
    static const ProblemSeverity severities[] = {
        [ASM_ERROR] = PROBLEM_ERROR, [ASM_WARNING] = PROBLEM_WARNING, [ASM_MESSAGE] = PROBLEM_NOTE};

    for (size_t i = 0; i < result->diagnostic_count; i++) {
        const AsmDiagnostic *diagnostic = &result->diagnostics[i];
        g_autofree char *text =
            diagnostic->warning ? g_strdup_printf("%s [%s]", diagnostic->text, diagnostic->warning)
                                : g_strdup(diagnostic->text);
        Problem *problem = add_at_place(problems, severities[diagnostic->severity], result,
                                        diagnostic->place, text);

        for (int32_t next = diagnostic->expansion;
             next != ASM_NO_EXPANSION && problem->notes->len < MAX_MACRO_NOTES;
             next = result->expansions[next].parent) {
            const AsmExpansion *expansion = &result->expansions[next];
            g_autofree char *note = g_strdup_printf("in macro %s, called here", expansion->macro);
            add_at_place(problem->notes, PROBLEM_NOTE, result, expansion->call, note);
        }
        if (diagnostic->related_text)
            add_at_place(problem->notes, PROBLEM_NOTE, result, diagnostic->related,
                         diagnostic->related_text);
    }
}

void problems_add_basic(GPtrArray *problems, const char *path, const GPtrArray *diagnostics)
{
    for (guint i = 0; i < diagnostics->len; i++) {
        const BasicDiagnostic *diagnostic = diagnostics->pdata[i];
        bool is_error = diagnostic->severity == BASIC_SEVERITY_ERROR;
        Problem *problem = problems_add(problems, is_error ? PROBLEM_ERROR : PROBLEM_WARNING, path,
                                        diagnostic->line, diagnostic->message);
        problem->column = diagnostic->column;
        problem->length = diagnostic->length;
    }
}

bool problems_have_error(const GPtrArray *problems)
{
    for (guint i = 0; i < problems->len; i++)
        if (((const Problem *)problems->pdata[i])->severity == PROBLEM_ERROR)
            return true;
    return false;
}

static void append_problem(GString *text, const Problem *problem)
{
    static const char *const severities[] = {"error", "warning", "note"};

    g_string_append(text, problem->path ? problem->path : "kumiki");
    if (problem->line)
        g_string_append_printf(text, ":%u", problem->line);
    if (problem->line && problem->column)
        g_string_append_printf(text, ":%u", problem->column);
    g_string_append_printf(text, ": %s: %s\n", severities[problem->severity], problem->text);
    for (guint i = 0; i < problem->notes->len; i++)
        append_problem(text, problem->notes->pdata[i]);
}

char *problem_format(const Problem *problem)
{
    GString *text = g_string_new(NULL);

    append_problem(text, problem);
    return g_string_free(text, FALSE);
}

char *problems_format(const GPtrArray *problems)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < problems->len; i++)
        append_problem(text, problems->pdata[i]);
    return g_string_free(text, FALSE);
}
