/* Text files in whatever encoding and with whatever line ends they came, to UTF-8 and back. */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum { TEXT_SHORT_FILE_KB = 256 };

typedef enum {
    TEXT_ENCODING_UTF8,
    TEXT_ENCODING_UTF16_LE,
    TEXT_ENCODING_UTF16_BE,
    TEXT_ENCODING_SHIFT_JIS,
    TEXT_ENCODING_WINDOWS_1252,
    TEXT_ENCODING_LATIN1, /* every byte is a character, so any other file survives as this */
} TextEncoding;

typedef enum {
    TEXT_NEWLINE_LF,
    TEXT_NEWLINE_CRLF,
    TEXT_NEWLINE_CR,
    TEXT_NEWLINE_MIXED, /* they are left in the text as they are */
} TextNewline;

/* All zeros is plain UTF-8. */
typedef struct {
    TextEncoding encoding;
    TextNewline newline;
    bool has_byte_order_mark;
    unsigned end_marks; /* how many Ctrl-Z end the file */
    unsigned padding;   /* and how many zero bytes follow them */
} TextFormat;

/* UTF-8 with LF line ends, which text_encode() turns back into the same bytes. It fails only for
 * a file that is not text. `name` is for messages. */
char *text_decode(const char *name, GBytes *stored, TextFormat *format, GError **error);

/* The same for a file that is never long, such as a project or script, which it refuses beyond
 * TEXT_SHORT_FILE_KB. A no-break space, as pasted from a web page, becomes an ordinary one. */
char *text_decode_short(const char *name, GBytes *stored, TextFormat *format, GError **error);

/* It fails, naming the line, if the encoding lacks a character. */
GBytes *text_encode(const char *name, const char *text, const TextFormat *format, GError **error);
