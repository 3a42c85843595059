/* Replaces a line's parameters, and then its defines. The new text is lexed like any other, and
 * remembered, so later passes and equal calls find it ready. */
#include "asm/engine/substitute.h"

#include <string.h>

#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"
#include "asm/engine/macros.h"
#include "asm/engine/rewriter.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"

enum { LONGEST_JOINED_WORD = 128 };

const char *asm_spell_number(Assembler *assembler, int32_t number)
{
    char digits[sizeof "-2147483648"];
    return asm_arena_string(&assembler->pass.arena, digits,
                            g_snprintf(digits, sizeof digits, "%d", number));
}

static Define *find_define(Assembler *assembler, const Token *token)
{
    const Name *name = token->kind == TOKEN_NAME ? token->name : NULL;
    if (token->kind == TOKEN_PATH)
        name = asm_names_find(&assembler->names, token->string->bytes, token->string->length);
    if (name && !name->define && assembler->pass.has_caseless_names)
        name = asm_caseless_name(assembler, name);
    return name && name->define && !name->define->is_expanding ? name->define : NULL;
}

static void rewrite_defines(Rewriter *rewriter, const Line *line);

static void append_expanded(Rewriter *rewriter, Define *define, const char *text)
{
    Assembler *assembler = rewriter->assembler;
    rewriter->has_changed = true;
    if (rewriter->depth == LIMIT_NESTING || rewriter->text->len > LIMIT_EXPANDED_LINE ||
        ++assembler->pass.expanded_count > LIMIT_EXPANDED_STATEMENTS) {
        asm_abort(assembler, asm_place(assembler, assembler->line->tokens),
                  "the define '%s' expands without end", define->symbol.name->text);
        return;
    }
    Lines lines = asm_lines_of_text(assembler, text, strlen(text));
    define->is_expanding = true;
    rewriter->depth++;
    for (const Line *line = lines.first; line < lines.end && !assembler->pass.leave; line++) {
        if (line > lines.first)
            g_string_append_c(rewriter->text, '\n');
        rewrite_defines(rewriter, line);
    }
    rewriter->depth--;
    define->is_expanding = false;
}

/* Expands NAME(ARGUMENTS), and returns its last token, or NULL if no such define fits. */
static const Token *expand_call(Rewriter *rewriter, Define *first, const Line *line,
                                const Token *token)
{
    Assembler *assembler = rewriter->assembler;
    g_autoptr(GArray) items = g_array_new(false, true, sizeof(Binding));
    const Line *current = assembler->line;
    assembler->line = line;
    assembler->token = token + 2;
    while (assembler->token->kind != ')' && !asm_at_end(assembler)) {
        Binding item = {.text = asm_read_argument(assembler)};
        g_array_append_val(items, item);
        if (!asm_accept(assembler, ','))
            break;
    }
    const Token *last = assembler->token;
    assembler->line = current;

    Define *define = first;
    while (define && (!define->has_parameters || define->parameter_count != items->len))
        define = define->overload;
    if (!define || last->kind != ')')
        return NULL;
    for (size_t i = 0; i < items->len; i++)
        g_array_index(items, Binding, i).name = define->parameters[i];
    Bindings bindings = {.items = (Binding *)(void *)items->data, .count = items->len};
    g_autoptr(GString) body = g_string_new(NULL);
    Rewriter inner = {.assembler = assembler, .text = body};
    Lines lines = asm_lines_of_text(assembler, define->text, strlen(define->text));
    for (const Line *part = lines.first; part < lines.end; part++) {
        g_string_append(body, part > lines.first ? "\n" : "");
        asm_rewrite_parameters(&inner, &bindings, part);
    }
    append_expanded(rewriter, first, body->str);
    return last;
}

/* The same for a macro function. Its lines are substituted too, so they get their own buffer. */
static const Token *expand_function(Rewriter *rewriter, Define *define, const Line *line,
                                    const Token *token)
{
    Assembler *assembler = rewriter->assembler;
    const Line *current = assembler->line;
    GString *outer = assembler->rewritten;
    g_autoptr(GString) inner = g_string_new(NULL);
    assembler->rewritten = inner;
    assembler->line = line;
    assembler->operation = token;
    assembler->token = token + 2;
    const char *text = asm_call_function_macro(assembler, define->function);
    const Token *last = assembler->token - 1;
    assembler->line = current;
    assembler->rewritten = outer;
    append_expanded(rewriter, define, text);
    return last;
}

/* Expands NAME[INDEX] or NAME[#], and returns its last token. */
static const Token *expand_item(Rewriter *rewriter, Define *array, const Line *line,
                                const Token *token)
{
    Assembler *assembler = rewriter->assembler;
    const Line *current = assembler->line;
    assembler->line = line;
    assembler->token = token + 2;
    assembler->has_failed = assembler->is_unknown = false;
    bool wants_count = token[2].kind == '#' && token[3].kind == ']' && asm_accept(assembler, '#');
    int32_t index = wants_count ? 0
                                : asm_evaluate_within(assembler, 0, (int32_t)array->item_count - 1,
                                                      "the index");
    asm_expect(assembler, ']');
    const Token *last = assembler->token - 1;
    assembler->line = current;
    append_expanded(rewriter, array,
                    wants_count ? asm_spell_number(assembler, (int32_t)array->item_count)
                                : array->items[index]);
    return last;
}

static bool is_plain_word(const char *text, bool may_be_number)
{
    const char *end = text;
    while (asm_is_letter_or_digit(*end))
        end++;
    return end > text && !*end && (may_be_number || !g_ascii_isdigit(*text));
}

/* The define for the longest part of a word that starts at `at` and lies between underscores. Only
 * one that leaves the word a name counts, so that a chance likeness does no harm. */
static const Define *find_in_word(Assembler *assembler, const Name *word, size_t at)
{
    if (at > 0 && word->text[at - 1] != '_')
        return NULL;
    for (size_t end = word->length - (at == 0); end > at; end--) {
        const Name *part = end == word->length || word->text[end] == '_'
                               ? asm_names_find(&assembler->names, word->text + at, end - at)
                               : NULL;
        const Define *define = part ? part->define : NULL;
        if (define && define->text && !define->has_parameters &&
            is_plain_word(define->text, at > 0))
            return define;
    }
    return NULL;
}

static bool has_define_inside(Assembler *assembler, const Token *token)
{
    if (!assembler->rules->defines_in_words || token->kind != TOKEN_NAME ||
        token->length > LONGEST_JOINED_WORD || token->name->macro ||
        !strchr(token->name->text, '_'))
        return false;
    for (size_t at = 0; at < token->name->length; at++) {
        if (find_in_word(assembler, token->name, at))
            return !asm_resolve_earlier(assembler, token->name);
    }
    return false;
}

static void rewrite_inside(Rewriter *rewriter, const Name *word)
{
    for (size_t at = 0; at < word->length;) {
        const Define *define = find_in_word(rewriter->assembler, word, at);
        if (define)
            g_string_append(rewriter->text, define->text);
        else
            g_string_append_c(rewriter->text, word->text[at]);
        at += define ? define->symbol.name->length : 1;
    }
    rewriter->has_changed = true;
}

static void rewrite_defines(Rewriter *rewriter, const Line *line)
{
    Assembler *assembler = rewriter->assembler;
    unsigned flags = 0; /* of a directive that must see names as they are written */
    for (const Token *token = line->tokens; token->kind != TOKEN_END; token++) {
        Define *define = flags ? NULL : find_define(assembler, token);
        const Token *last = NULL;
        rewriter_start_token(rewriter, token);
        if (define && line == assembler->line)
            asm_note_use(assembler, &define->symbol, token);
        if (define && token[1].kind == '(' && !token[1].is_spaced)
            last =
                (define->function ? expand_function : expand_call)(rewriter, define, line, token);
        else if (define && define->items && token[1].kind == '[')
            last = expand_item(rewriter, define, line, token);
        if (last)
            token = last;
        else if (define && !define->has_parameters && !define->items)
            append_expanded(rewriter, define, define->text);
        else if (!flags && has_define_inside(assembler, token))
            rewrite_inside(rewriter, token->name);
        else
            g_string_append_len(rewriter->text, line->text + token->offset, token->length);

        const Directive *directive = token_keyword(token)->directive;
        flags &= DIRECTIVE_RAW_OPERANDS;
        if (directive && token - line->tokens <= 2)
            flags |= directive->flags & (DIRECTIVE_RAW_NAME | DIRECTIVE_RAW_OPERANDS);
    }
}

static bool has_define(Assembler *assembler, Lines lines)
{
    for (const Line *line = lines.first; line < lines.end; line++) {
        for (const Token *token = line->tokens; token->kind != TOKEN_END; token++) {
            if (find_define(assembler, token) || has_define_inside(assembler, token))
                return true;
        }
    }
    return false;
}

static void take_text(Rewriter *rewriter, Lines *lines)
{
    Assembler *assembler = rewriter->assembler;
    if (rewriter->text->len > LIMIT_EXPANDED_LINE)
        asm_abort(assembler, asm_place(assembler, assembler->line->tokens),
                  "this line expands to more than %d bytes", LIMIT_EXPANDED_LINE);
    else if (rewriter->has_changed)
        *lines = asm_lines_of_text(assembler, rewriter->text->str, rewriter->text->len);
    rewriter->has_changed = false;
    g_string_truncate(rewriter->text, 0);
}

bool asm_substitute(Assembler *assembler, Lines *lines)
{
    const Line *line = assembler->line;
    const Bindings *bindings = assembler->pass.frame->bindings;
    Rewriter rewriter = {.assembler = assembler, .text = assembler->rewritten};
    *lines = (Lines){line, line + 1};
    if (bindings) {
        asm_rewrite_parameters(&rewriter, bindings, line);
        take_text(&rewriter, lines);
    }
    if (assembler->pass.define_count && has_define(assembler, *lines)) {
        for (const Line *part = lines->first; part < lines->end; part++) {
            g_string_append(rewriter.text, part > lines->first ? "\n" : "");
            rewrite_defines(&rewriter, part);
        }
        take_text(&rewriter, lines);
    }
    return lines->first != line;
}
