/* Reads the arguments of a macro, and puts them in the place of its parameters. */
#include <string.h>

#include "asm/engine/frames.h"
#include "asm/engine/rewriter.h"
#include "asm/engine/statement.h"
#include "asm/engine/substitute.h"
#include "asm/engine/symbols.h"
#include "asm/source/number.h"

/* Number 0 is how many there are. */
static const char *numbered_argument(Rewriter *rewriter, const Bindings *bindings, uint32_t number)
{
    if (number == 0)
        return asm_spell_number(rewriter->assembler, (int32_t)bindings->numbered_count);
    return number <= bindings->numbered_count ? bindings->numbered[number - 1] : "";
}

static const char *find_parameter(Rewriter *rewriter, const Bindings *bindings, const char *word,
                                  size_t length)
{
    bool ignores_case = rewriter->assembler->names.ignores_case;
    for (; bindings && length > 0; bindings = bindings->parent) {
        rewriter->owner = bindings;
        for (size_t i = 0; i < bindings->count; i++) {
            const Name *name = bindings->items[i].name;
            if (name->length == length &&
                (ignores_case ? g_ascii_strncasecmp(name->text, word, length)
                              : memcmp(name->text, word, length)) == 0)
                return bindings->items[i].text;
        }
        int32_t number;
        if (bindings->has_numbered && word[0] == '@' &&
            asm_parse_digits(word + 1, length - 1, 10, &number))
            return numbered_argument(rewriter, bindings, number);
    }
    return NULL;
}

/* The longest parameter that starts a piece of text and ends at one of `ends` (anywhere, if NULL).
 */
static const char *find_longest(Rewriter *rewriter, const Bindings *bindings, const char *text,
                                size_t *length, const char *ends)
{
    for (size_t taken = *length; taken > 0; taken--) {
        if (taken < *length && ends && !strchr(ends, text[taken]))
            continue;
        const char *value = find_parameter(rewriter, bindings, text, taken);
        if (value) {
            *length = taken;
            return value;
        }
    }
    return NULL;
}

static void append_by_value(Rewriter *rewriter, const char *value)
{
    Lines lines = asm_lines_of_text(rewriter->assembler, value, strlen(value));
    const Token *first = lines.first < lines.end ? lines.first->tokens : NULL;
    const Scope *caller = rewriter->owner->caller;
    bool is_enclosed = first && first->kind == '(';
    const Token *token = first;
    for (int depth = 0; is_enclosed && token->kind != TOKEN_END; token++) {
        depth += (token->kind == '(') - (token->kind == ')');
        is_enclosed = depth > 0 || token[1].kind == TOKEN_END;
    }
    const Keyword *keyword = first ? token_keyword(first + is_enclosed) : NULL;
    if (!first || keyword->reg || keyword->condition ||
        (first[1].kind == TOKEN_END && (first->kind != TOKEN_NAME || first->name->macro)))
        g_string_append(rewriter->text, value);
    else
        g_string_append_printf(rewriter->text, "%s%c%u %s%c%s", is_enclosed ? "(" : "",
                               TOKEN_ARGUMENT_OPEN, caller ? caller->number : 0, value,
                               TOKEN_ARGUMENT_CLOSE, is_enclosed ? ")" : "");
}

static bool is_earlier_symbol(Assembler *assembler, const Token *token)
{
    return token->kind == TOKEN_NAME && asm_resolve_earlier(assembler, token->name);
}

/* Appends a word, with whatever parts of it the dialect lets parameters replace. */
static void rewrite_word(Rewriter *rewriter, const Bindings *bindings, const Token *token,
                         const char *word, bool is_operand)
{
    ParameterRule rule = rewriter->assembler->rules->parameters;
    const char *ends = token->kind == TOKEN_PATH     ? "./\\"
                       : rule == PARAMETERS_IN_WORDS ? "._"
                                                     : ".";
    for (size_t at = 0; at < token->length; at++) {
        size_t length = token->length - at;
        bool may_start =
            at == 0 || (token->kind == TOKEN_PATH && strchr("/\\", word[at - 1])) ||
            (rule == PARAMETERS_IN_WORDS && (word[at - 1] == '_' || word[at - 1] == '@'));
        const char *value =
            may_start ? find_longest(rewriter, bindings, word + at, &length, ends) : NULL;
        bool is_whole = length == token->length;
        if (!value || (!is_whole && (at > 0 || word[length] == '_') &&
                       is_earlier_symbol(rewriter->assembler, token))) {
            g_string_append_c(rewriter->text, word[at]);
            continue;
        }
        if (rule == PARAMETERS_BY_VALUE && is_whole && is_operand && token->kind == TOKEN_NAME)
            append_by_value(rewriter, value);
        else
            g_string_append(rewriter->text, value);
        rewriter->has_changed = true;
        at += length - 1;
    }
}

/* In a string, M80 replaces a parameter that follows &, and drops an & after it too. */
static void rewrite_string(Rewriter *rewriter, const Bindings *bindings, const char *text,
                           size_t length)
{
    for (size_t at = 0; at < length; at++) {
        size_t word = 0;
        while (text[at] == '&' && at + word + 1 < length &&
               asm_is_name_character(text[at + word + 1]))
            word++;
        const char *value = find_parameter(rewriter, bindings, text + at + 1, word);
        if (!value) {
            g_string_append_c(rewriter->text, text[at]);
            continue;
        }
        g_string_append(rewriter->text, value);
        rewriter->has_changed = true;
        at += word + (at + word + 1 < length && text[at + word + 1] == '&');
    }
}

static bool is_parameter(Rewriter *rewriter, const Bindings *bindings, const Token *token)
{
    return token->kind == TOKEN_NAME &&
           find_parameter(rewriter, bindings, token->name->text, token->name->length);
}

/* Signs that glue a parameter to its neighbour: & in M80, ## in pasmo, >< in Sjasm. */
static size_t count_glue(Rewriter *rewriter, const Bindings *bindings, const Line *line,
                         const Token *token)
{
    const Dialect *rules = rewriter->assembler->rules;
    if (token->kind == '>' && token[1].kind == '<' && rules->rich_macros)
        return 2;
    if (token->kind == TOKEN_DOUBLE_HASH)
        return rules->hashes_glue;
    return (token->kind == '&' || token->operation == OP_LOGICAL_AND) &&
           rules->parameters == PARAMETERS_WITH_AMPERSAND &&
           (is_parameter(rewriter, bindings, token + 1) ||
            (token > line->tokens && is_parameter(rewriter, bindings, token - 1)));
}

static void rewrite_anywhere(Rewriter *rewriter, const Bindings *bindings, const Line *line)
{
    const Token *end = line->tokens;
    while (end->kind != TOKEN_END)
        end++;
    rewriter_start_token(rewriter, line->tokens);
    for (size_t at = line->tokens->offset; at < end->offset; at++) {
        const char *text = line->text + at;
        size_t length = 1;
        while (at + length < end->offset && asm_is_name_character(text[length]))
            length++;
        bool is_marked = *text == '#' || *text == '@';
        bool starts_word = at == 0 || !asm_is_name_character(text[-1]);
        const char *value = is_marked     ? find_longest(rewriter, bindings, text, &length, NULL)
                            : starts_word ? find_parameter(rewriter, bindings, text, length)
                                          : NULL;
        if (value) {
            g_string_append(rewriter->text, value);
            rewriter->has_changed = true;
            at += length - 1;
        } else {
            g_string_append_c(rewriter->text, *text);
        }
    }
}

void asm_rewrite_parameters(Rewriter *rewriter, const Bindings *bindings, const Line *line)
{
    ParameterRule rule = rewriter->assembler->rules->parameters;
    if (rule == PARAMETERS_ANYWHERE) {
        rewrite_anywhere(rewriter, bindings, line);
        return;
    }
    bool is_glued = false;
    bool is_operand = false;
    for (const Token *token = line->tokens; token->kind != TOKEN_END; token++) {
        const char *text = line->text + token->offset;
        size_t glue = count_glue(rewriter, bindings, line, token);
        if (glue) {
            rewriter->has_changed = is_glued = true;
            token += glue - 1;
            continue;
        }
        if (!is_glued)
            rewriter_start_token(rewriter, token);
        is_glued = false;
        if (asm_is_numbered_parameter(token) && bindings->has_numbered) {
            g_string_append(rewriter->text,
                            numbered_argument(rewriter, bindings, (++token)->number));
            rewriter->has_changed = true;
        } else if (token->kind == TOKEN_NAME || token->kind == TOKEN_DIGITS ||
                   token->kind == TOKEN_PATH)
            rewrite_word(rewriter, bindings, token, text, is_operand);
        else if (token->kind == TOKEN_STRING && rule == PARAMETERS_WITH_AMPERSAND)
            rewrite_string(rewriter, bindings, text, token->length);
        else
            g_string_append_len(rewriter->text, text, token->length);
        is_operand |= !token->in_first_column && token->kind != ':' && token[1].kind != ':';
    }
}

/* Between angle brackets, sjasmplus reads !! and !> as escapes even in a string. */
static void append_quoted(const Assembler *assembler, GString *text, const char *next,
                          const char *end)
{
    bool has_escapes = assembler->rules->parameters == PARAMETERS_IN_WORDS;
    for (; next < end; next++) {
        next += has_escapes && *next == '!' && next + 1 < end && (next[1] == '!' || next[1] == '>');
        g_string_append_c(text, *next);
    }
}

/* Reads <text>, or Sjasm's {text}, by its characters, since >> and != may hide a bracket. Returns
 * NULL if the brackets do not enclose the whole argument. */
static const char *read_bracketed(Assembler *assembler, char opener, char closer)
{
    const Token *token = assembler->token;
    const char *line = assembler->line->text;
    g_autoptr(GString) text = g_string_new(NULL);
    unsigned depth = 0;
    bool is_escaped = false;
    for (; token->kind != TOKEN_END && (depth > 0 || token == assembler->token); token++) {
        const char *next = line + token->offset;
        const char *end = next + token->length;
        if (depth > 0) {
            const char *gap = line + token[-1].offset + token[-1].length;
            g_string_append_len(text, gap, next - gap);
        }
        if (token->kind == TOKEN_STRING) {
            append_quoted(assembler, text, next, end);
            continue;
        }
        for (; next < end; next++) {
            bool escapes =
                !is_escaped && *next == '!' && opener == '<' &&
                (next + 1 < end || (token[1].kind != TOKEN_END && !token[1].is_spaced)) &&
                strchr("!<>,", next[1]);
            if (depth == 0 && next > line + assembler->token->offset)
                return NULL;
            depth -= !is_escaped && *next == closer;
            if (depth > 0 && !escapes)
                g_string_append_c(text, *next);
            depth += !is_escaped && *next == opener;
            is_escaped = escapes;
        }
    }
    if (depth > 0 || !(token_ends_operand(token) || token->kind == ')'))
        return NULL;
    assembler->token = token;
    g_strstrip(text->str);
    return asm_arena_string(&assembler->pass.arena, text->str, strlen(text->str));
}

const char *asm_read_argument(Assembler *assembler)
{
    const Token *first = assembler->token;
    const char *brackets = assembler->rules->rich_macros ? "{}" : "<>";
    const char *text = !asm_at_end(assembler) && *asm_token_text(assembler, first) == brackets[0]
                           ? read_bracketed(assembler, brackets[0], brackets[1])
                           : NULL;
    if (text)
        return text;
    for (int depth = 0; !asm_at_end(assembler); assembler->token++) {
        uint8_t kind = assembler->token->kind;
        depth += (kind == '(' || kind == '[' || kind == '{') -
                 (kind == ')' || kind == ']' || kind == '}');
        if (depth < 0 || (depth == 0 && kind == ','))
            break;
    }
    return asm_text_since(assembler, first);
}
