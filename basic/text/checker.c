#include "basic/text/checker.h"

#include "basic/text/msx_tokens.h"
#include "basic/text/names.h"
#include "basic/text/references.h"
#include "basic/vm/check.h"

/* No machine holds more, so the rest of such a program is not worth the time. */
enum { MOST_TOKENS_CHECKED = 32 * 1024 };

typedef struct {
    const BasicFile *file;
    BasicProfile profile;
    const BasicProgram *program;
    GPtrArray *diagnostics;
    bool is_msx;
    bool asks_for_version; /* so it may hold statements for later machines */
    uint32_t *text_lines;  /* of each line number; 0 if there is none */
} Checker;

static void report_span(const Checker *checker, const BasicSource *source, unsigned index,
                        BasicSeverity severity, char *message)
{
    const BasicSpan *span = basic_source_span(source, index);

    basic_diagnostics_add(checker->diagnostics, severity, source->text_line, span->start + 1,
                          span->end - span->start, "%s", message);
    g_free(message);
}

static void report_version(const Checker *checker, const BasicSource *source, unsigned index,
                           int version, const char *what)
{
    static const char *const machines[] = {[2] = "an MSX2", [3] = "an MSX2+", [4] = "a turbo R"};

    if (version > checker->profile.version && !checker->asks_for_version)
        report_span(checker, source, index, BASIC_SEVERITY_ERROR,
                    g_strdup_printf("%s needs %s", what, machines[version]));
}

static const char *fault_name(BasicError error)
{
    switch (error) {
    case BASIC_MISSING_OPERAND: return "Missing operand";
    case BASIC_TYPE_MISMATCH: return "Type mismatch";
    case BASIC_ILLEGAL_FUNCTION_CALL: return "Illegal function call";
    case BASIC_OVERFLOW: return "Overflow";
    case BASIC_OUT_OF_MEMORY: return "Out of memory";
    default: return "Syntax error";
    }
}

/* The span that holds a token, or the last before it. */
static unsigned span_of_token(const BasicSource *source, size_t offset)
{
    unsigned index = 0;

    while (index + 1 < source->spans->len && basic_source_span(source, index + 1)->offset <= offset)
        index++;
    return index;
}

static bool ends_statement(const BasicSource *source, unsigned index)
{
    const BasicSpan *span = basic_source_span(source, index);

    return span->kind == BASIC_SPAN_LINE_NUMBER || source->tokens->data[span->offset] == ':';
}

/* The grammar may notice a broken name only a token later, or, if it was to be assigned to, as in
 * FORM=3, not before the end of the statement. */
static bool explain_by_hidden_keyword(const Checker *checker, const BasicSource *source,
                                      unsigned index)
{
    HidingName name;
    unsigned start = index;

    while (start > 1 && !ends_statement(source, start - 1))
        start--;

    bool found =
        names_find_hidden_keyword(source, index, &name) ||
        (index > 1 && names_find_hidden_keyword(source, index - 1, &name)) ||
        (names_find_hidden_keyword(source, start, &name) && names_is_assigned(source, name));
    if (found)
        names_report_hidden_keyword(source, name, BASIC_SEVERITY_ERROR, checker->diagnostics);
    return found;
}

/* Returns whether the line is sound. */
static bool check_grammar(const Checker *checker, const BasicSource *source)
{
    BasicFault fault = {0};
    const BasicDialect *dialect = checker->is_msx ? &msx_basic_dialect : &cbm_basic_dialect;

    if (!basic_check_line(dialect, &checker->profile, source->tokens->data, source->tokens->len,
                          &fault) ||
        fault.unknown_call)
        return true;

    unsigned index = span_of_token(source, fault.offset);
    const BasicSpan *span = basic_source_span(source, index);
    g_autofree char *text = basic_source_slice(source, span->start, span->end);

    if (fault.first_version)
        report_version(checker, source, index, fault.first_version, "this statement");
    else if (explain_by_hidden_keyword(checker, source, index))
        return false;
    else if (fault.offset >= source->tokens->len || ends_statement(source, index))
        report_span(checker, source, index, BASIC_SEVERITY_ERROR,
                    g_strdup_printf("%s at the end of the statement", fault_name(fault.error)));
    else
        report_span(checker, source, index, BASIC_SEVERITY_ERROR,
                    g_strdup_printf("%s at %s", fault_name(fault.error), text));
    return false;
}

/* The value of the span at `index` if it is a small constant and a whole argument, or -1. */
static int lone_constant(const BasicSource *source, unsigned index)
{
    if (index >= source->spans->len ||
        basic_source_span(source, index)->kind != BASIC_SPAN_NUMBER ||
        (index + 1 < source->spans->len &&
         basic_source_span(source, index + 1)->kind == BASIC_SPAN_OPERATOR))
        return -1;

    const uint8_t *token = source->tokens->data + basic_source_span(source, index)->offset;
    if (token[0] >= MSX_TOKEN_DIGIT_0 && token[0] <= MSX_TOKEN_DIGIT_9)
        return token[0] - MSX_TOKEN_DIGIT_0;
    return token[0] == MSX_TOKEN_BYTE ? token[1] : -1;
}

/* What the grammar cannot see, because it is in an argument's value. */
static void check_screen_modes(const Checker *checker, const BasicSource *source)
{
    for (unsigned i = 0; checker->is_msx && i < source->spans->len; i++) {
        const BasicSpan *span = basic_source_span(source, i);
        int value = span->kind == BASIC_SPAN_KEYWORD ? lone_constant(source, i + 1) : -1;

        if (span->value == MSX_TOKEN_SCREEN && (value == 9 || value > 12))
            report_span(checker, source, i + 1, BASIC_SEVERITY_ERROR,
                        g_strdup_printf("there is no SCREEN %d", value));
        else if (span->value == MSX_TOKEN_SCREEN && value > 3)
            report_version(checker, source, i + 1, value > 8 ? 3 : 2, "this screen mode");
        else if (span->value == MSX_TOKEN_WIDTH && value > 40)
            report_version(checker, source, i + 1, 2, "this width");
    }
}

static void check_references(const Checker *checker, const BasicSource *source)
{
    for (unsigned i = 0; i < source->spans->len; i++) {
        unsigned number = basic_source_span(source, i)->value;

        if (basic_source_reference(source, i) == BASIC_REFERENCE_TARGET &&
            !checker->text_lines[number])
            report_span(checker, source, i, BASIC_SEVERITY_ERROR,
                        g_strdup_printf("there is no line %u", number));
    }
}

/* A tokenised file's lines never have to be typed, and packers make use of that. */
static void check_length(const Checker *checker, const BasicSource *source)
{
    unsigned longest = checker->is_msx ? MSX_MAX_TYPED_LINE : CBM_MAX_TYPED_LINE;

    if (checker->file->form == BASIC_FORM_TOKENISED)
        return;
    if (source->typed->len > longest)
        report_span(
            checker, source, 0, BASIC_SEVERITY_WARNING,
            g_strdup_printf("the line is too long: it has %u characters, and the machine takes %u",
                            source->typed->len, longest));
    else if (checker->is_msx && source->tokens->len > MSX_MAX_TOKENISED_LINE)
        report_span(
            checker, source, 0, BASIC_SEVERITY_WARNING,
            g_strdup_printf(
                "the line is too long: its tokens take %u bytes, and the machine has room for %d",
                source->tokens->len, MSX_MAX_TOKENISED_LINE));
}

/* Whether the line is part of the program. Others were at fault, or have been replaced. */
static bool is_entered(const Checker *checker, const BasicSource *source)
{
    return source->line.numbered && source->line.status == TOKENISE_OK && !source->unmappable &&
           checker->text_lines[source->line.number] == source->text_line;
}

/* A line at fault still has its number, so jumps to it are not blamed as well. */
static void find_lines(const Checker *checker, const char *text)
{
    g_autoptr(BasicSource) source = basic_source_new(text, checker->program->charset);

    while (basic_source_next(source)) {
        if (source->line.numbered && source->line.status != TOKENISE_BAD_LINE_NUMBER)
            checker->text_lines[source->line.number] =
                source->tokens->len > 0 ? source->text_line : 0;
    }
}

void basic_check(const BasicFile *file, const char *text, int msx_version, GPtrArray *diagnostics)
{
    g_autoptr(BasicProgram) program = basic_file_tokenise(file, text, diagnostics);
    g_autofree uint32_t *text_lines = g_new0(uint32_t, UINT16_MAX + 1);
    g_autoptr(NameCensus) census = name_census_new();
    g_autoptr(GHashTable) sound_lines = g_hash_table_new(NULL, NULL);
    const Checker checker = {
        .file = file,
        .profile = {(uint8_t)msx_version, charset_is_japanese(program->charset), true, true},
        .program = program,
        .diagnostics = diagnostics,
        .is_msx = charset_family(program->charset) == BASIC_FAMILY_MSX,
        .asks_for_version =
            g_regex_match_simple("PEEK *\\( *(&H0*2D|45) *\\)", text, G_REGEX_CASELESS, 0),
        .text_lines = text_lines,
    };

    find_lines(&checker, text);

    g_autoptr(BasicSource) source = basic_source_new(text, program->charset);
    for (size_t tokens = 0; basic_source_next(source);) {
        if (!is_entered(&checker, source))
            continue;
        tokens += source->tokens->len;
        if (tokens > MOST_TOKENS_CHECKED)
            break;
        check_length(&checker, source);
        check_references(&checker, source);
        check_screen_modes(&checker, source);
        if (check_grammar(&checker, source)) {
            names_check_swallowed(source, diagnostics);
            name_census_count(census, source, diagnostics);
            g_hash_table_add(sound_lines, GUINT_TO_POINTER(source->text_line));
        }
    }

    g_autoptr(BasicSource) again = basic_source_new(text, program->charset);
    while (basic_source_next(again)) {
        if (g_hash_table_contains(sound_lines, GUINT_TO_POINTER(again->text_line)))
            name_census_check_operators(census, again, diagnostics);
    }
    basic_diagnostics_sort(diagnostics);
}

void basic_check_numbering(const char *text, Charset charset, GPtrArray *diagnostics)
{
    g_autoptr(BasicSource) source = basic_source_new(text, charset);
    int previous = -1;

    while (basic_source_next(source)) {
        int number = source->line.number;

        if (!source->line.numbered || source->line.status == TOKENISE_BAD_LINE_NUMBER)
            continue;
        if (number <= previous)
            basic_diagnostics_add(
                diagnostics, BASIC_SEVERITY_WARNING, source->text_line,
                basic_source_span(source, 0)->start + 1,
                basic_source_span(source, 0)->end - basic_source_span(source, 0)->start,
                number == previous ? "line %d replaces the one above" : "line %d is out of order",
                number);
        previous = number;
    }
}
