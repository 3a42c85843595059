/* Reads the arguments of a macro, and puts them in the place of its parameters. */
#include <string.h>

#include "asm/engine/frames.h"
#include "asm/engine/rewriter.h"
#include "asm/engine/statement.h"
#include "asm/engine/substitute.h"
#include "asm/engine/symbols.h"
#include "asm/source/number.h"

static const char *find_numbered(Rewriter *rewriter, const Bindings *bindings, const char *word,
                                 size_t length)
{
    int32_t number;
    if (word[0] != '@' || !asm_parse_digits(word + 1, length - 1, 10, &number))
        return NULL;
    if (number != 0)
        return (uint32_t)number <= bindings->numbered_count ? bindings->numbered[number - 1] : "";
    return asm_spell_number(rewriter->assembler, (int32_t)bindings->numbered_count);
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
        const char *text =
            bindings->has_numbered ? find_numbered(rewriter, bindings, word, length) : NULL;
        if (text)
            return text;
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
    return token->kind == '&' && rules->parameters == PARAMETERS_WITH_AMPERSAND &&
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
        if (token->kind == TOKEN_NAME || token->kind == TOKEN_DIGITS || token->kind == TOKEN_PATH)
            rewrite_word(rewriter, bindings, token, text, is_operand);
        else if (token->kind == TOKEN_STRING && rule == PARAMETERS_WITH_AMPERSAND)
            rewrite_string(rewriter, bindings, text, token->length);
        else
            g_string_append_len(rewriter->text, text, token->length);
        is_operand |= !token->in_first_column && token->kind != ':' && token[1].kind != ':';
    }
}

const char *asm_read_argument(Assembler *assembler)
{
    const Token *first = assembler->token;
    uint8_t opener = assembler->rules->rich_macros ? '{' : '<';
    uint8_t closer = opener == '{' ? '}' : '>';
    if (first->kind == TOKEN_OPERATOR && *asm_token_text(assembler, first) == '<' &&
        first->operation == OP_NOT_EQUAL) {
        assembler->token++;
        return "";
    }
    if (first->kind == opener) {
        const Token *token = first + 1;
        for (int depth = 1; token->kind != TOKEN_END; token++) {
            depth += (token->kind == opener) - (token->kind == closer);
            if (depth == 0)
                break;
        }
        if (token->kind == closer && (token_ends_operand(token + 1) || token[1].kind == ')')) {
            assembler->token = token;
            const char *text = asm_text_since(assembler, first + 1);
            assembler->token++;
            return text;
        }
    }
    for (int depth = 0; !asm_at_end(assembler); assembler->token++) {
        uint8_t kind = assembler->token->kind;
        depth += (kind == '(' || kind == '[' || kind == '{') -
                 (kind == ')' || kind == ']' || kind == '}');
        if (depth < 0 || (depth == 0 && kind == ','))
            break;
    }
    return asm_text_since(assembler, first);
}
