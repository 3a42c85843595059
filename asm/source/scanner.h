/* Reads the tokens of a text one at a time, for the lexer to group into statements. */
#pragma once

#include "asm/dialect/dialect.h"

typedef struct {
    const Spelling *spelling;
    Names *names;
    AsmArena *arena;

    const char *start;
    const char *next;
    const char *end;
    const char *line_start;
    const char *first_column; /* moves with a separator that starts a new line */
    uint32_t line_number;
    const char *operator_end; /* of a word that a number ran into */
    enum { SHIFT_JIS_UNTESTED, SHIFT_JIS_YES, SHIFT_JIS_NO } shift_jis;
    GString *string; /* being read; NULL until the first */
} Scanner;

void asm_scan_token(Scanner *scanner, Token *token);
/* A file's name needs no quotes, and a backslash in it is never an escape. */
void asm_scan_path(Scanner *scanner, Token *token);

void asm_skip_to_line_end(Scanner *scanner);
void asm_pass_line_end(Scanner *scanner);
/* Returns false, having skipped nothing, if the comment is never closed. It then becomes an invalid
 * token, so that no code vanishes in silence. */
bool asm_skip_block_comment(Scanner *scanner, const char *open, const char *close);

/* Past the end there is a line end. */
static inline char scanner_peek(const Scanner *scanner, size_t ahead)
{
    return ahead < (size_t)(scanner->end - scanner->next) ? scanner->next[ahead] : '\n';
}

static inline bool scanner_looks_at(const Scanner *scanner, const char *text)
{
    for (size_t i = 0; text[i]; i++) {
        if (scanner_peek(scanner, i) != text[i])
            return false;
    }
    return true;
}

static inline bool asm_is_line_end(char character)
{
    return character == '\n' || character == '\r';
}
