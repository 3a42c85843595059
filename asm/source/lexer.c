/* Groups tokens into statements: where each one ends, what is a comment, and where a file's name is
 * expected. */
#include "asm/source/lexer.h"

#include <string.h>

#include "asm/cpu/z80_forms.h"
#include "asm/directives/directives.h"
#include "asm/source/scanner.h"

enum { CTRL_Z = 0x1A, FIRST_TOKEN_CAPACITY = 64, LONGEST_TOKEN = UINT16_MAX };

typedef struct {
    Scanner scanner;
    size_t budget; /* of tokens */
    Line *lines;
    size_t line_count;
    size_t line_capacity;

    /* The statement being read. */
    Line line;
    Token *tokens;
    size_t token_count;
    size_t token_capacity;
    bool follows_directive;
    bool has_brace;
    bool may_have_ended; /* a line has, but the statement was incomplete */
    size_t counted;      /* tokens whose brackets are in `depth` */
    int depth;
} Lexer;

static inline Token *add_token(Lexer *lexer)
{
    if (lexer->token_count == lexer->token_capacity) {
        lexer->token_capacity *= 2;
        lexer->tokens = g_renew(Token, lexer->tokens, lexer->token_capacity);
    }
    return &lexer->tokens[lexer->token_count++];
}

static void end_statement(Lexer *lexer)
{
    if (lexer->token_count == 0)
        return;
    const Token *last = &lexer->tokens[lexer->token_count - 1];
    Token end = {.kind = TOKEN_END, .offset = last->offset + last->length};
    *add_token(lexer) = end;
    lexer->line.tokens =
        asm_arena_copy(lexer->scanner.arena, lexer->tokens, lexer->token_count * sizeof(Token));
    if (lexer->line_count == lexer->line_capacity) {
        lexer->line_capacity *= 2;
        lexer->lines =
            memcpy(asm_arena_alloc(lexer->scanner.arena, lexer->line_capacity * sizeof(Line)),
                   lexer->lines, lexer->line_count * sizeof(Line));
    }
    lexer->lines[lexer->line_count++] = lexer->line;
    lexer->budget -= MIN(lexer->budget, lexer->token_count);
    lexer->token_count = 0;
    lexer->counted = 0;
    lexer->depth = 0;
    lexer->has_brace = lexer->may_have_ended = false;
}

/* The token that names the statement's instruction or directive, if it has been read. */
static const Token *operation_token(const Lexer *lexer)
{
    size_t index = 0;
    if (lexer->token_count >= 2 && lexer->tokens[1].kind == ':')
        index = 2;
    else if (lexer->token_count >= 2 && lexer->tokens[0].in_first_column &&
             !token_keyword(&lexer->tokens[0])->directive && !token_keyword(&lexer->tokens[0])->z80)
        index = 1;
    return index < lexer->token_count ? &lexer->tokens[index] : NULL;
}

/* The flags of the directive that has just been read, if one has. */
static unsigned fresh_directive_flags(const Lexer *lexer)
{
    if (lexer->token_count == 0)
        return 0;
    const Token *last = &lexer->tokens[lexer->token_count - 1];
    const Directive *directive = token_keyword(last)->directive;
    return directive && last == operation_token(lexer) ? directive->flags : 0;
}

static bool is_operation(const Token *token)
{
    const Keyword *keyword = token_keyword(token);
    return keyword->z80 || keyword->m6502 || keyword->directive;
}

static bool may_stand_alone(const Keyword *keyword)
{
    return keyword->directive ? keyword->directive->flags & DIRECTIVE_NO_OPERANDS
                              : keyword->z80 && asm_z80_may_stand_alone(keyword->z80);
}

static bool ends_value(const Token *token)
{
    if (token->kind == TOKEN_NAME)
        return token->operation == OP_NONE;
    return token->kind == ')' || token->kind == ']' || token->kind == '$' ||
           (token->kind >= TOKEN_NUMBER && token->kind <= TOKEN_PATH);
}

/* Where statements need no separator: whether this name starts the next one. */
static bool starts_statement(const Lexer *lexer, const Token *token)
{
    const Token *operation = operation_token(lexer);
    if (token->kind != TOKEN_NAME || lexer->token_count == 0)
        return false;
    if (scanner_peek(&lexer->scanner, 0) == ':')
        return true;
    const Keyword *keyword = token->name->keyword;
    if (!operation || (!keyword->z80 && !keyword->directive))
        return false;
    const Token *last = &lexer->tokens[lexer->token_count - 1];
    if (last == operation)
        return may_stand_alone(token_keyword(operation));
    if (token->operation != OP_NONE)
        return token_keyword(last)->reg || token_keyword(last)->condition;
    return ends_value(last);
}

/* A colon may also end a label, or ask for the bank of one. */
static bool colon_separates(const Lexer *lexer, bool is_spaced)
{
    if (lexer->token_count == 0)
        return true;
    const Token *last = &lexer->tokens[lexer->token_count - 1];
    const Keyword *keyword = token_keyword(last);
    bool is_named_like_directive = keyword->directive && !is_spaced && !may_stand_alone(keyword);
    if (lexer->token_count == 1 &&
        (last->in_first_column || !is_operation(last) || is_named_like_directive))
        return false;
    if (lexer->token_count == 2 && (lexer->tokens[0].kind == '!' || lexer->tokens[0].kind == '>'))
        return false;
    if (last->kind != TOKEN_NAME && !ends_value(last))
        return last->kind == ':';
    for (size_t i = 0; i < lexer->token_count; i++) {
        if (lexer->tokens[i].kind == '?')
            return false;
    }
    if (!is_spaced || !is_operation(last) ||
        !asm_is_name_character(scanner_peek(&lexer->scanner, 1)))
        return true;
    return may_stand_alone(keyword);
}

/* Passes over the end of the line, if nothing but a comment comes before it. */
static bool skip_line_end(Scanner *scanner)
{
    size_t gap = 0;
    while (scanner_peek(scanner, gap) == ' ' || scanner_peek(scanner, gap) == '\t')
        gap++;
    if (scanner_peek(scanner, gap) != ';' && !asm_is_line_end(scanner_peek(scanner, gap)))
        return false;
    asm_skip_to_line_end(scanner);
    if (scanner->next < scanner->end)
        asm_pass_line_end(scanner);
    return true;
}

/* Sjasm's backslash continues a statement at the end of a line, and separates two elsewhere. */
static bool skip_backslash(Lexer *lexer)
{
    Scanner *scanner = &lexer->scanner;
    scanner->next++;
    if (skip_line_end(scanner))
        return true;
    const Token *operation = operation_token(lexer);
    const Directive *directive = operation ? token_keyword(operation)->directive : NULL;
    if (directive && (directive->flags & DIRECTIVE_TAKES_LINE)) {
        scanner->next--;
        return false;
    }
    scanner->first_column = scanner->next;
    end_statement(lexer);
    return true;
}

static bool skip_separator(Lexer *lexer, bool is_spaced)
{
    Scanner *scanner = &lexer->scanner;
    char separator = scanner->spelling->separator;
    if (separator == '\\')
        return skip_backslash(lexer);
    if (separator == ':' && (scanner_peek(scanner, 1) == ':' || scanner_peek(scanner, 1) == '=' ||
                             !colon_separates(lexer, is_spaced)))
        return false;
    scanner->next++;
    end_statement(lexer);
    return true;
}

static bool skip_comment(Lexer *lexer, const char *open, const char *close)
{
    uint32_t line_number = lexer->scanner.line_number;
    bool is_closed = asm_skip_block_comment(&lexer->scanner, open, close);
    if (lexer->scanner.line_number != line_number)
        end_statement(lexer);
    return is_closed;
}

/* Passes over a comment or separator. Returns false if a token comes next instead. */
static bool skip_filler(Lexer *lexer, bool is_spaced)
{
    Scanner *scanner = &lexer->scanner;
    const Spelling *spelling = scanner->spelling;
    char character = *scanner->next;
    if (character == ';' || (spelling->slash_comments && scanner_looks_at(scanner, "//")) ||
        (spelling->dash_comments && scanner_looks_at(scanner, "--"))) {
        asm_skip_to_line_end(scanner);
        return true;
    }
    if (spelling->slash_comments && scanner_looks_at(scanner, "/*"))
        return skip_comment(lexer, "/*", "*/");
    if (spelling->brace_comments && character == '{')
        return skip_comment(lexer, "{", "}");
    return character && character == spelling->separator && skip_separator(lexer, is_spaced);
}

/* M80's .COMMENT runs from its first character to the line with the next one like it. */
static bool skip_delimited_comment(Lexer *lexer)
{
    Scanner *scanner = &lexer->scanner;
    const char delimiter[] = {*scanner->next, '\0'};
    if (!*delimiter || !skip_comment(lexer, delimiter, delimiter))
        return false;
    asm_skip_to_line_end(scanner);
    return true;
}

/* The word before may yet turn out to be a label that is spelt like the directive. */
static bool starts_path(const Lexer *lexer, unsigned flags, bool is_spaced)
{
    char first = *lexer->scanner.next;
    bool may_be_label = lexer->token_count == 1 && lexer->tokens[0].in_first_column &&
                        !(flags & DIRECTIVE_IN_FIRST_COLUMN);
    return (flags & DIRECTIVE_PATH) &&
           (first == '"' || (is_spaced && !may_be_label && first != ':' && first != '='));
}

/* Only the tokens that have come since the last line's end need be looked at. */
static int count_open(Lexer *lexer, uint8_t opener, uint8_t closer)
{
    for (; lexer->counted < lexer->token_count; lexer->counted++) {
        uint8_t kind = lexer->tokens[lexer->counted].kind;
        lexer->depth += (kind == opener) - (kind == closer);
    }
    return lexer->depth;
}

static bool is_incomplete(Lexer *lexer, const Token *last)
{
    switch (lexer->scanner.spelling->continuation) {
    case CONTINUES_IN_BRACES:
        return lexer->has_brace && lexer->tokens[0].kind != '{' && count_open(lexer, '{', '}') > 0;
    case CONTINUES_IF_INCOMPLETE:
        return last->kind == ',' || (last->operation != OP_NONE && last->kind != ':') ||
               count_open(lexer, '(', ')') > 0;
    default: return false;
    }
}

static void end_line(Lexer *lexer)
{
    asm_pass_line_end(&lexer->scanner);
    if (lexer->token_count == 0)
        return;
    const Token *last = &lexer->tokens[lexer->token_count - 1];
    if (last->kind == '\\' && lexer->scanner.spelling->continuation == CONTINUES_IN_BRACES)
        lexer->token_count--;
    else if (is_incomplete(lexer, last))
        lexer->may_have_ended = true;
    else
        end_statement(lexer);
}

/* Whether a token can only be a remark, since the operands before it are complete. */
static bool starts_remark(const Lexer *lexer, const Token *token)
{
    const Token *operation = operation_token(lexer);
    const Token *last = lexer->token_count > 0 ? &lexer->tokens[lexer->token_count - 1] : NULL;
    const Directive *directive = operation ? token_keyword(operation)->directive : NULL;
    if (!operation || last == operation || !ends_value(last) ||
        (directive && (directive->flags & DIRECTIVE_SPACED_OPERANDS)))
        return false;
    if (token->kind == TOKEN_STRING || token->kind == TOKEN_UNCLOSED_STRING)
        return true;
    /* A lone B ends a binary number, and LD B,RLC (IX) has an instruction for an operand. */
    return token->kind == TOKEN_NAME && token->is_spaced && token->operation == OP_NONE &&
           !token_is_word(token, "b") && !is_operation(last);
}

/* A label or an operation is never the rest of the line before. */
static bool starts_line(const Token *token)
{
    return (token->in_first_column && token->kind == TOKEN_NAME) || is_operation(token);
}

static void read_next(Lexer *lexer, bool is_spaced)
{
    Scanner *scanner = &lexer->scanner;
    const char *start = scanner->next;
    Token token = {.is_spaced = is_spaced, .in_first_column = start == scanner->first_column};
    unsigned flags = lexer->follows_directive ? fresh_directive_flags(lexer) : 0;
    if ((flags & DIRECTIVE_COMMENT) && skip_delimited_comment(lexer))
        return;
    if (flags && starts_path(lexer, flags, is_spaced))
        asm_scan_path(scanner, &token);
    else
        asm_scan_token(scanner, &token);
    lexer->follows_directive = token.kind == TOKEN_NAME && token.name->keyword->directive;

    if (scanner->next - start > LONGEST_TOKEN)
        token.kind = TOKEN_INVALID;
    token.length = MIN(scanner->next - start, LONGEST_TOKEN);
    if (scanner->spelling->bare_remarks && starts_remark(lexer, &token)) {
        lexer->line.has_remark = true;
        asm_skip_to_line_end(scanner);
        return;
    }
    if ((lexer->may_have_ended && starts_line(&token)) ||
        (scanner->spelling->runs_on && starts_statement(lexer, &token)))
        end_statement(lexer);
    lexer->may_have_ended = false;
    lexer->has_brace |= token.kind == '{';
    if (lexer->token_count == 0)
        lexer->line = (Line){.text = scanner->line_start, .number = scanner->line_number};
    token.offset = start - lexer->line.text;
    *add_token(lexer) = token;
}

/* About how many are not empty. */
static size_t count_lines(const char *text, size_t length)
{
    size_t count = 1;
    for (const char *next = text; (next = memchr(next, '\n', text + length - next)); next++)
        count += next - text > 1 && next[-1] != '\n' && next[-2] != '\n';
    return count;
}

Lines asm_lex(const char *text, size_t length, const Spelling *spelling, Names *names,
              AsmArena *arena, size_t *budget)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    Lexer lexer = {
        .scanner = {.spelling = spelling,
                    .names = names,
                    .arena = arena,
                    .start = text,
                    .next = text,
                    .end = text + length,
                    .line_number = 1},
        .tokens = g_new(Token, FIRST_TOKEN_CAPACITY),
        .token_capacity = FIRST_TOKEN_CAPACITY,
        .budget = *budget,
        .line_capacity = MIN(count_lines(text, length), *budget / 2 + 1),
    };
    Scanner *scanner = &lexer.scanner;
    lexer.lines = asm_arena_alloc(arena, lexer.line_capacity * sizeof(Line));
    if (scanner_looks_at(scanner, byte_order_mark))
        scanner->next += strlen(byte_order_mark);
    scanner->line_start = scanner->first_column = scanner->next;

    bool is_spaced = false;
    while (scanner->next < scanner->end && *scanner->next != CTRL_Z &&
           lexer.token_count < lexer.budget) {
        char character = *scanner->next;
        if (character == ' ' || character == '\t' || character == '\f') {
            scanner->next++;
            is_spaced = true;
        } else if (asm_is_line_end(character)) {
            end_line(&lexer);
            is_spaced = lexer.token_count > 0;
        } else if (character != ',' && !g_ascii_isalnum(character) &&
                   skip_filler(&lexer, is_spaced)) {
            is_spaced = true;
        } else {
            read_next(&lexer, is_spaced);
            is_spaced = false;
        }
    }
    end_statement(&lexer);
    *budget = lexer.budget;

    g_free(lexer.tokens);
    if (scanner->string)
        g_string_free(scanner->string, true);
    return (Lines){lexer.lines, lexer.lines + lexer.line_count};
}
