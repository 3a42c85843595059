/* Errors and warnings, and the places that they point at. */
#include "asm/engine/diagnostics.h"

#include <string.h>

enum { LONGEST_QUOTE = 40 };

static const char *const warning_names[WARNING_COUNT + 1] = {
    [WARNING_TRUNCATION] = "truncation",
    [WARNING_FAKE_INSTRUCTION] = "fake-instruction",
    [WARNING_OPERAND_LIST] = "operand-list",
    [WARNING_PARENTHESES] = "parentheses",
    [WARNING_KEYWORD_LABEL] = "keyword-label",
    [WARNING_ENCODING] = "encoding",
    [WARNING_OVERLAP] = "overlap",
    [WARNING_ADDRESS_WRAP] = "address-wrap",
    [WARNING_R800_UNDEFINED] = "r800-undefined",
    [WARNING_INDIRECT_JUMP] = "indirect-jump",
    [WARNING_STRAY_END] = "stray-end",
    [WARNING_IGNORED] = "ignored",
    [WARNING_USER] = "user",
};

const char *const *asm_warning_names(void)
{
    return warning_names;
}

static AsmPlace place_in_line(const Frame *frame, const Token *first, const Token *last)
{
    return (AsmPlace){
        .file = frame->file,
        .line = frame->line->number,
        .column = MIN(first->offset + 1, UINT16_MAX),
        .length = MIN(last->offset + last->length - first->offset, UINT16_MAX),
    };
}

static const Token *last_token(const Token *token)
{
    while (token[1].kind != TOKEN_END)
        token++;
    return token;
}

/* Finds the same word in a line as it was written: its nth occurrence, or else its last. */
static const Token *find_original(const Assembler *assembler, const Line *line, const Token *wanted)
{
    unsigned earlier = 0;
    for (const Token *token = assembler->line->tokens; token < wanted; token++)
        earlier += token->kind == TOKEN_NAME && token->name == wanted->name;
    const Token *found = NULL;
    for (const Token *token = line->tokens; token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_NAME && token->name == wanted->name) {
            found = token;
            if (earlier-- == 0)
                break;
        }
    }
    return found;
}

AsmPlace asm_place(const Assembler *assembler, const Token *token)
{
    const Frame *frame = assembler->pass.frame;
    if (!frame || !frame->line)
        return (AsmPlace){.file = ASM_NO_FILE};
    if (assembler->line == frame->line)
        return place_in_line(frame, token, token);
    for (const Frame *outer = frame; outer && token->kind == TOKEN_NAME; outer = outer->parent) {
        const Token *original = find_original(assembler, outer->line, token);
        if (original)
            return place_in_line(outer, original, original);
        if (outer->kind == FRAME_FILE)
            break;
    }
    return place_in_line(frame, frame->line->tokens, last_token(frame->line->tokens));
}

AsmPlace asm_place_since(const Assembler *assembler, const Token *first)
{
    const Frame *frame = assembler->pass.frame;
    if (!frame || !frame->line)
        return asm_place(assembler, first);
    if (assembler->line != frame->line)
        return place_in_line(frame, frame->line->tokens, last_token(frame->line->tokens));
    return place_in_line(frame, first, MAX(first, assembler->token - 1));
}

/* The expansion in whose body a place lies, which for an argument is an outer one. */
static int32_t expansion_at(const Assembler *assembler, AsmPlace place)
{
    for (const Frame *frame = assembler->pass.frame; frame; frame = frame->parent) {
        if (frame->file == place.file && frame->line && frame->line->number == place.line)
            return frame->expansion;
    }
    return assembler->pass.frame ? assembler->pass.frame->expansion : ASM_NO_EXPANSION;
}

static bool is_recording(const Assembler *assembler, AsmSeverity severity)
{
    const Pass *pass = &assembler->pass;
    return !pass->is_provisional && !pass->muted && pass->leave != LEAVE_ASSEMBLY &&
           pass->counts[severity] < LIMIT_DIAGNOSTICS;
}

static Report *add_report(Assembler *assembler, AsmSeverity severity, AsmPlace place,
                          const char *text)
{
    Pass *pass = &assembler->pass;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    /* A repeat would say the same thing once for each time round. */
    for (unsigned i = 0; i < pass->diagnostics->len && severity != ASM_MESSAGE; i++) {
        const AsmDiagnostic *earlier = &g_array_index(pass->diagnostics, Report, i).diagnostic;
        if (memcmp(&earlier->place, &place, sizeof place) == 0 && strcmp(earlier->text, valid) == 0)
            return NULL;
    }
    Report report = {.diagnostic = {
                         .severity = severity,
                         .place = place,
                         .text = asm_arena_string(&pass->arena, valid, strlen(valid)),
                         .expansion = expansion_at(assembler, place),
                     }};
    g_array_append_val(pass->diagnostics, report);
    pass->counts[severity]++;
    return &g_array_index(pass->diagnostics, Report, pass->diagnostics->len - 1);
}

G_GNUC_PRINTF(4, 0)
static Report *add_formatted(Assembler *assembler, AsmSeverity severity, AsmPlace place,
                             const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    return add_report(assembler, severity, place, text);
}

/* Notes the failure, and says whether to report it. */
static bool fail(Assembler *assembler)
{
    bool is_first = !assembler->has_failed || !assembler->pass.frame;
    assembler->has_failed = true;
    return is_first && is_recording(assembler, ASM_ERROR);
}

Report *asm_error(Assembler *assembler, const Token *token, const char *format, ...)
{
    if (!fail(assembler))
        return NULL;
    va_list arguments;
    va_start(arguments, format);
    Report *report =
        add_formatted(assembler, ASM_ERROR, asm_place(assembler, token), format, arguments);
    va_end(arguments);
    return report;
}

Report *asm_error_at(Assembler *assembler, AsmPlace place, const char *format, ...)
{
    if (!fail(assembler))
        return NULL;
    va_list arguments;
    va_start(arguments, format);
    Report *report = add_formatted(assembler, ASM_ERROR, place, format, arguments);
    va_end(arguments);
    return report;
}

void asm_abort(Assembler *assembler, AsmPlace place, const char *format, ...)
{
    if (assembler->pass.leave == LEAVE_ASSEMBLY)
        return;
    va_list arguments;
    va_start(arguments, format);
    add_formatted(assembler, ASM_ERROR, place, format, arguments);
    va_end(arguments);
    assembler->has_failed = true;
    assembler->pass.is_incomplete = true;
    assembler->pass.leave = LEAVE_ASSEMBLY;
}

static bool is_disabled(const Assembler *assembler, const char *name)
{
    const char *const *listed = assembler->options.disabled_warnings;
    return (listed && g_strv_contains(listed, name)) ||
           g_ptr_array_find_with_equal_func(assembler->pass.disabled_warnings, name, g_str_equal,
                                            NULL);
}

Report *asm_warn(Assembler *assembler, Warning warning, AsmPlace place, const char *format, ...)
{
    if (!is_recording(assembler, ASM_WARNING) || is_disabled(assembler, warning_names[warning]) ||
        (assembler->has_failed && assembler->pass.frame))
        return NULL;
    va_list arguments;
    va_start(arguments, format);
    Report *report = add_formatted(assembler, ASM_WARNING, place, format, arguments);
    va_end(arguments);
    if (report)
        report->diagnostic.warning = warning_names[warning];
    return report;
}

void asm_say(Assembler *assembler, const char *text)
{
    if (is_recording(assembler, ASM_MESSAGE))
        add_report(assembler, ASM_MESSAGE, asm_place(assembler, assembler->operation), text);
}

void asm_relate(Report *report, AsmPlace place, const char *text)
{
    if (report && place.file != ASM_NO_FILE) {
        report->diagnostic.related = place;
        report->diagnostic.related_text = text;
    }
}

void asm_expected(Assembler *assembler, const char *what)
{
    asm_expected_with(assembler, what, NULL);
}

void asm_expected_with(Assembler *assembler, const char *what, const char *advice)
{
    const Token *token = assembler->token;
    const char *text = asm_token_text(assembler, token);
    if (token->kind == TOKEN_END)
        asm_error(assembler, token - 1, "expected %s after '%.*s'", what,
                  MIN(token[-1].length, LONGEST_QUOTE), asm_token_text(assembler, token - 1));
    else if (token->kind == TOKEN_UNCLOSED_STRING)
        asm_error(assembler, token, "this string has no closing quote%s",
                  *text == '\'' && text[token->length > 1] == ' ' ? "; a comment starts with ;"
                                                                  : "");
    else if (token->kind == TOKEN_INVALID && (*text == '/' || *text == '{'))
        asm_error(assembler, token, "this comment is never closed");
    else if (token->kind == TOKEN_INVALID && *text)
        asm_error(assembler, token, "a word or string may be at most %d bytes long", UINT16_MAX);
    else if (g_ascii_iscntrl(*text))
        asm_error(assembler, token, "expected %s, not the control character %02Xh", what, *text);
    else
        asm_error(assembler, token, "expected %s, not '%.*s'%s%s", what,
                  MIN(token->length, LONGEST_QUOTE), text, advice ? "; " : "",
                  advice ? advice : "");
}

void asm_expected_end(Assembler *assembler, const char *what)
{
    const Token *token = assembler->token;
    const char *text = asm_token_text(assembler, token);
    const char *advice = NULL;
    if (token->kind == ')')
        advice = "it closes nothing";
    else if (!token->is_spaced && text[0] == '.' && token->length > 1 && g_ascii_isdigit(text[1]))
        advice = "numbers are whole";

    else if (token->is_spaced)
        advice = "put a comma before another value, or ; before a comment";
    asm_expected_with(assembler, what, advice);
}

bool asm_expect(Assembler *assembler, char sign)
{
    if (asm_accept(assembler, sign))
        return true;
    const char quoted[] = {'\'', sign, '\'', '\0'};
    asm_expected(assembler, quoted);
    return false;
}
