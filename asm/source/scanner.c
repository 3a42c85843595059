/* Reads single tokens. Source is bytes: only ASCII has a meaning, and the rest passes through
 * strings and names unchanged. Signs whose meaning depends on their place (# % &) are left for the
 * expression reader. */
#include "asm/source/scanner.h"

#include <string.h>

#include "asm/cpu/z80_forms.h"
#include "asm/source/number.h"

typedef struct {
    char text[4];
    uint8_t kind;
    uint8_t operation;
} Sign;

static const Sign long_signs[] = {
    {">>>", TOKEN_OPERATOR, OP_SHIFT_RIGHT_UNSIGNED},
    {"<<", TOKEN_OPERATOR, OP_SHIFT_LEFT},
    {">>", TOKEN_OPERATOR, OP_SHIFT_RIGHT},
    {"<=", TOKEN_OPERATOR, OP_LESS_EQUAL},
    {">=", TOKEN_OPERATOR, OP_GREATER_EQUAL},
    {"==", TOKEN_OPERATOR, OP_EQUAL},
    {"!=", TOKEN_OPERATOR, OP_NOT_EQUAL},
    {"<>", TOKEN_OPERATOR, OP_NOT_EQUAL},
    {"<?", TOKEN_OPERATOR, OP_MINIMUM},
    {">?", TOKEN_OPERATOR, OP_MAXIMUM},
    {"&&", TOKEN_OPERATOR, OP_LOGICAL_AND},
    {"||", TOKEN_OPERATOR, OP_LOGICAL_OR},
    {"**", TOKEN_OPERATOR, OP_POWER},
    {"..", TOKEN_RANGE, OP_NONE},
    {":=", TOKEN_ASSIGN, OP_NONE},
    {"::", TOKEN_DOUBLE_COLON, OP_NONE},
    {"##", TOKEN_DOUBLE_HASH, OP_NONE},
};

static const uint8_t short_signs[128] = {
    ['+'] = OP_ADD,        ['-'] = OP_SUBTRACT,    ['*'] = OP_MULTIPLY, ['/'] = OP_DIVIDE,
    ['%'] = OP_MODULO,     ['<'] = OP_LESS,        ['>'] = OP_GREATER,  ['='] = OP_EQUAL,
    ['&'] = OP_AND,        ['^'] = OP_XOR,         ['|'] = OP_OR,       ['?'] = OP_CHOOSE,
    ['~'] = OP_COMPLEMENT, ['!'] = OP_LOGICAL_NOT, [':'] = OP_JOIN,
};

void asm_pass_line_end(Scanner *scanner)
{
    scanner->next += scanner->next[0] == '\r' && scanner_peek(scanner, 1) == '\n' ? 2 : 1;
    scanner->next = MIN(scanner->next, scanner->end);
    scanner->line_start = scanner->first_column = scanner->next;
    scanner->line_number++;
}

void asm_skip_to_line_end(Scanner *scanner)
{
    /* The search is bounded, since a file whose lines end in CR alone has no LF to find. */
    enum { STRIDE = 256 };
    while (scanner->next < scanner->end && !asm_is_line_end(*scanner->next)) {
        size_t length = MIN(scanner->end - scanner->next, STRIDE);
        const char *found = memchr(scanner->next, '\n', length);
        length = found ? (size_t)(found - scanner->next) : length;
        found = memchr(scanner->next, '\r', length);
        scanner->next = found ? found : scanner->next + length;
    }
}

bool asm_skip_block_comment(Scanner *scanner, const char *open, const char *close)
{
    Scanner probe = *scanner;
    probe.next += strlen(open);
    for (unsigned depth = 1; depth > 0;) {
        if (probe.next >= probe.end)
            return false;
        if (scanner_looks_at(&probe, close)) {
            probe.next += strlen(close);
            depth--;
        } else if (scanner_looks_at(&probe, open)) {
            probe.next += strlen(open);
            depth++;
        } else if (asm_is_line_end(*probe.next)) {
            asm_pass_line_end(&probe);
        } else {
            probe.next++;
        }
    }
    *scanner = probe;
    return true;
}

static bool is_shift_jis_lead(uint8_t byte)
{
    return (byte >= 0x81 && byte <= 0x9F) || (byte >= 0xE0 && byte <= 0xFC);
}

/* The second byte of a Shift-JIS character may be a backslash, which then is no escape. */
static bool is_shift_jis(Scanner *scanner)
{
    if (scanner->shift_jis != SHIFT_JIS_UNTESTED)
        return scanner->shift_jis == SHIFT_JIS_YES;
    bool has_low_lead = false;
    bool is_valid = !g_utf8_validate_len(scanner->start, scanner->end - scanner->start, NULL);
    for (const char *next = scanner->start; is_valid && next < scanner->end; next++) {
        if (!is_shift_jis_lead(*next))
            continue;
        has_low_lead |= (uint8_t)*next <= 0x9F;
        is_valid = ++next < scanner->end && (uint8_t)*next >= 0x40;
    }
    scanner->shift_jis = is_valid && has_low_lead ? SHIFT_JIS_YES : SHIFT_JIS_NO;
    return scanner->shift_jis == SHIFT_JIS_YES;
}

static char read_escape(Scanner *scanner)
{
    static const char letters[] = "abdefnrtv";
    static const char codes[] = "\a\b\x7F\x1B\f\n\r\t\v";
    char letter = *scanner->next++;
    unsigned code = 0;
    if ((letter == 'x' || letter == 'X') && g_ascii_isxdigit(scanner_peek(scanner, 0))) {
        for (int i = 0; i < 2 && g_ascii_isxdigit(scanner_peek(scanner, 0)); i++)
            code = code * 16 + g_ascii_xdigit_value(*scanner->next++);
        return (char)code;
    }
    if (letter >= '0' && letter <= '7') {
        code = letter - '0';
        for (int i = 0; i < 2 && scanner_peek(scanner, 0) >= '0' && scanner_peek(scanner, 0) <= '7';
             i++)
            code = code * 8 + (*scanner->next++ - '0');
        return (char)code;
    }
    const char *known = letter ? strchr(letters, g_ascii_tolower(letter)) : NULL;
    return known ? codes[known - letters] : letter;
}

static void set_string(Scanner *scanner, Token *token, const char *bytes, size_t length)
{
    TokenString *string = asm_arena_alloc(scanner->arena, sizeof(TokenString) + length + 1);
    string->length = length;
    memcpy(string->bytes, bytes, length);
    token->string = string;
}

static void read_string(Scanner *scanner, Token *token, char quote, bool has_escapes)
{
    GString *bytes = scanner->string =
        scanner->string ? g_string_truncate(scanner->string, 0) : g_string_new(NULL);
    token->kind = TOKEN_UNCLOSED_STRING;
    scanner->next++;
    if (quote == '\'' && scanner_looks_at(scanner, "''") && scanner_peek(scanner, 2) != '\'' &&
        !asm_is_letter_or_digit(scanner_peek(scanner, 2)))
        g_string_append_c(bytes, *scanner->next++);
    while (!asm_is_line_end(scanner_peek(scanner, 0))) {
        char character = *scanner->next++;
        if (character == quote) {
            if (scanner_peek(scanner, 0) != quote) {
                token->kind = TOKEN_STRING;
                break;
            }
            scanner->next++;
        } else if (has_escapes && character == '\\' && !asm_is_line_end(scanner_peek(scanner, 0))) {
            character = read_escape(scanner);
        } else if (is_shift_jis_lead(character) && !asm_is_line_end(scanner_peek(scanner, 0)) &&
                   is_shift_jis(scanner)) {
            g_string_append_c(bytes, character);
            character = *scanner->next++;
        }
        g_string_append_c(bytes, character);
    }
    set_string(scanner, token, bytes->str, bytes->len);
}

/* In a!=b, and in db#10 or lda#1, the sign is not part of the name. */
static bool continues_name(const Scanner *scanner, const char *next)
{
    if (*next == '$')
        return scanner->spelling->dollar_in_names;
    if (*next == '\'')
        return scanner->spelling->apostrophe_in_names;
    if ((*next != '!' && *next != '#') || !scanner->spelling->marks_in_names ||
        (next + 1 < scanner->end && next[1] == '='))
        return false;
    const Name *before = asm_names_find(scanner->names, scanner->next, next - scanner->next);
    return !before || !(before->keyword->z80 || before->keyword->m6502 ||
                        before->keyword->directive || before->keyword->operation);
}

static void read_name(Scanner *scanner, Token *token)
{
    const char *start = scanner->next;
    const char *next = start + 1;
    while (next < scanner->end && (asm_is_name_character(*next) || continues_name(scanner, next)))
        next++;
    if (scanner->operator_end > start)
        next = scanner->operator_end;
    token->kind = TOKEN_NAME;
    token->name = asm_names_intern(scanner->names, start, next - start);
    if (next < scanner->end && *next == '\'' && token->name->keyword->reg == Z80_AF)
        token->name = asm_names_intern(scanner->names, start, ++next - start);
    token->operation = token->name->keyword->operation;
    scanner->next = next;
}

static void skip_digits(Scanner *scanner)
{
    while (asm_is_letter_or_digit(scanner_peek(scanner, 0)) ||
           (scanner_peek(scanner, 0) == '\'' && g_ascii_isxdigit(scanner_peek(scanner, 1)) &&
            scanner_peek(scanner, 2) != '\''))
        scanner->next++;
}

/* The length of AND, OR, XOR or MOD at the start of a text, if a digit or no word follows it. */
static size_t measure_glued_operator(const char *text, const char *end)
{
    static const char *const words[] = {"and", "or", "xor", "mod"};
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
        size_t length = strlen(words[i]);
        if (length <= (size_t)(end - text) && g_ascii_strncasecmp(text, words[i], length) == 0 &&
            (text + length == end || g_ascii_isdigit(text[length])))
            return length;
    }
    return 0;
}

/* Compass's programs write 14or128. Ends the number before such an operator, if it has one. */
static bool split_at_operator(Scanner *scanner, const char *start, Token *token)
{
    enum { LONGEST_NUMBER = 34 };
    for (const char *next = start + 1; next < scanner->next && next - start <= LONGEST_NUMBER;
         next++) {
        size_t length = g_ascii_isdigit(*next) ? 0 : measure_glued_operator(next, scanner->next);
        if (length > 0 && asm_parse_number(start, next - start, 10, &token->number)) {
            scanner->next = next;
            scanner->operator_end = next + length;
            return true;
        }
    }
    return false;
}

static bool read_quoted_hex(Scanner *scanner, Token *token)
{
    size_t end = 2;
    while (g_ascii_isxdigit(scanner_peek(scanner, end)))
        end++;
    if (g_ascii_tolower(*scanner->next) != 'x' || scanner_peek(scanner, 1) != '\'' ||
        scanner_peek(scanner, end) != '\'' ||
        !asm_parse_digits(scanner->next + 2, end - 2, 16, &token->number))
        return false;
    token->kind = TOKEN_NUMBER;
    scanner->next += end + 1;
    return true;
}

static void read_number(Scanner *scanner, Token *token)
{
    const char *start = scanner->next;
    skip_digits(scanner);
    if (scanner->spelling->reals && scanner_peek(scanner, 0) == '.' &&
        g_ascii_isdigit(scanner_peek(scanner, 1))) {
        do
            scanner->next++;
        while (g_ascii_isdigit(scanner_peek(scanner, 0)));
        g_autofree char *digits = g_strndup(start, scanner->next - start);
        token->kind = TOKEN_REAL;
        token->real = g_ascii_strtod(digits, NULL);
        return;
    }
    size_t length = scanner->next - start;
    bool is_octal = scanner->spelling->octal_zero && start[0] == '0' &&
                    asm_parse_digits(start, length, 8, &token->number);
    bool is_number = is_octal || asm_parse_number(start, length, 10, &token->number) ||
                     split_at_operator(scanner, start, token);
    token->kind = is_number ? TOKEN_NUMBER : TOKEN_DIGITS;
}

static void read_dollar(Scanner *scanner, Token *token)
{
    const char *start = scanner->next++;
    token->kind = '$';
    if (!asm_is_letter_or_digit(scanner_peek(scanner, 0)))
        return;
    skip_digits(scanner);
    if (asm_parse_digits(start + 1, scanner->next - start - 1, 16, &token->number)) {
        token->kind = TOKEN_NUMBER;
    } else if (scanner->spelling->dollar_in_names) {
        scanner->next = start;
        read_name(scanner, token);
    } else if (start > scanner->start && start[-1] == '$') {
        scanner->next = start + 1; /* $$label */
    } else {
        token->kind = TOKEN_DIGITS;
    }
}

static void read_sign(Scanner *scanner, Token *token)
{
    uint8_t character = *scanner->next;
    if (g_ascii_ispunct(scanner_peek(scanner, 1))) {
        for (size_t i = 0; i < G_N_ELEMENTS(long_signs); i++) {
            const Sign *sign = &long_signs[i];
            if (sign->text[0] != (char)character || !scanner_looks_at(scanner, sign->text) ||
                (sign->text[1] == '?' && g_ascii_isalpha(scanner_peek(scanner, 2)) &&
                 scanner->spelling->dollar_in_names))
                continue;
            token->kind = sign->kind;
            token->operation = sign->operation;
            scanner->next += strlen(sign->text);
            return;
        }
    }
    token->kind = character ? character : TOKEN_INVALID;
    token->operation = short_signs[character];
    scanner->next++;
}

void asm_scan_path(Scanner *scanner, Token *token)
{
    char first = *scanner->next;
    if (first == '"' || first == '\'' || first == '<') {
        read_string(scanner, token, first == '<' ? '>' : first, false);
        return;
    }
    const char *start = scanner->next++;
    while ((uint8_t)scanner_peek(scanner, 0) > ' ' && scanner_peek(scanner, 0) != ',' &&
           scanner_peek(scanner, 0) != ';')
        scanner->next++;
    token->kind = TOKEN_PATH;
    set_string(scanner, token, start, scanner->next - start);
}

static bool starts_name(const Scanner *scanner)
{
    char character = *scanner->next;
    if (character == '$')
        return scanner->spelling->dollar_starts_names &&
               (asm_is_name_character(scanner_peek(scanner, 1)) || scanner_peek(scanner, 1) == '$');
    if (character == '.' || character == '?')
        return asm_is_name_character(scanner_peek(scanner, 1)) && !scanner_looks_at(scanner, "..");
    return asm_is_name_character(character);
}

/* Letters and commas are tested first, since most tokens start with one. */
void asm_scan_token(Scanner *scanner, Token *token)
{
    const Spelling *spelling = scanner->spelling;
    char character = *scanner->next;
    if (g_ascii_isalpha(character)) {
        if (!spelling->quoted_hex || !read_quoted_hex(scanner, token))
            read_name(scanner, token);
    } else if (character == ',' || character == '(' || character == ')') {
        token->kind = *scanner->next++;
    } else if (g_ascii_isdigit(character)) {
        read_number(scanner, token);
    } else if (starts_name(scanner)) {
        read_name(scanner, token);
    } else if (character == '"' || character == '\'') {
        read_string(scanner, token, character,
                    character == '"' ? spelling->double_escapes : spelling->single_escapes);
    } else if (character == '$') {
        read_dollar(scanner, token);
    } else if ((spelling->slash_comments && scanner_looks_at(scanner, "/*")) ||
               (spelling->brace_comments && character == '{')) {
        token->kind = TOKEN_INVALID; /* a comment without an end */
        scanner->next = scanner->end;
    } else {
        read_sign(scanner, token);
    }
}
