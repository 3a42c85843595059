/* Reads UTF-8 text a line at a time through the real tokeniser, keeping track of which characters
 * became what. The program builder, checker, renumberer and editor all see text through this. */
#pragma once

#include "basic/text/tokenise.h"

typedef struct {
    const char *text;   /* the current line, which does not end in a zero */
    size_t length;      /* in bytes, without the line end */
    unsigned text_line; /* from 1 */
    TokenisedLine line; /* `error_start` counts characters */
    GByteArray *typed;  /* the line in the machine's characters */
    GByteArray *tokens;
    GArray *spans;          /* BasicSpan; `start` and `end` count characters from 0 */
    const char *unmappable; /* the first character that the machine lacks, or NULL */

    Charset charset;
    const char *rest;
    unsigned abbreviations; /* expanded so far */
    GArray *columns;        /* of each typed byte, and of the end */
} BasicSource;

/* `text` must outlive the reader. */
BasicSource *basic_source_new(const char *text, Charset charset);
void basic_source_free(BasicSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BasicSource, basic_source_free)

/* Moves to the next line; false at the end. */
bool basic_source_next(BasicSource *source);

static inline const BasicSpan *basic_source_span(const BasicSource *source, unsigned index)
{
    return &g_array_index(source->spans, BasicSpan, index);
}

/* A new string of the current line's characters from `start` up to `end`. */
char *basic_source_slice(const BasicSource *source, unsigned start, unsigned end);

/* The character set in which to read `text`: on a Japanese MSX, a program that uses Kanji BASIC
 * is Shift-JIS. */
Charset basic_source_charset(const char *text, Charset charset);
