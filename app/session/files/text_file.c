#include "app/session/files/text_file.h"

#include <string.h>

#include "app/session/error.h"

enum { END_MARK = 0x1A };

static const struct {
    const char *name;
    const char *iconv_name;
    const char *byte_order_mark;
} encodings[] = {
    [TEXT_ENCODING_UTF8] = {"UTF-8", "UTF-8", "\xEF\xBB\xBF"},
    [TEXT_ENCODING_UTF16_LE] = {"UTF-16LE", "UTF-16LE", "\xFF\xFE"},
    [TEXT_ENCODING_UTF16_BE] = {"UTF-16BE", "UTF-16BE", "\xFE\xFF"},
    [TEXT_ENCODING_SHIFT_JIS] = {"Shift-JIS", "CP932", NULL},
    [TEXT_ENCODING_WINDOWS_1252] = {"Windows-1252", "CP1252", NULL},
    [TEXT_ENCODING_LATIN1] = {"Latin-1", "ISO-8859-1", NULL},
};

static const char *const newlines[] = {
    [TEXT_NEWLINE_LF] = "\n",
    [TEXT_NEWLINE_CRLF] = "\r\n",
    [TEXT_NEWLINE_CR] = "\r",
};

/* NULL unless the bytes are text that converts back to exactly the same bytes. */
static char *decode_exactly(const char *data, size_t size, TextEncoding encoding)
{
    const char *charset = encodings[encoding].iconv_name;
    gsize length, size_again;

    if (encoding == TEXT_ENCODING_UTF8)
        return g_utf8_validate_len(data, size, NULL) ? g_strndup(data, size) : NULL;

    g_autofree char *text = g_convert(data, size, "UTF-8", charset, NULL, &length, NULL);
    if (!text || strlen(text) != length)
        return NULL;
    g_autofree char *again = g_convert(text, length, charset, "UTF-8", NULL, &size_again, NULL);
    return again && size_again == size && memcmp(again, data, size) == 0 ? g_steal_pointer(&text)
                                                                         : NULL;
}

/* Accented Latin-1 letters often happen to be valid Shift-JIS, but they then stand alone among
 * ASCII letters, while Japanese comes in runs. */
static bool looks_japanese(const char *text)
{
    int in_runs = 0, alone = 0, run = 0;

    for (const char *next = text;; next = g_utf8_next_char(next)) {
        if (*next & 0x80) {
            run++;
            continue;
        }
        in_runs += run > 1 ? run : 0;
        alone += run == 1;
        run = 0;
        if (!*next)
            return in_runs > alone;
    }
}

static char *decode_any(const char *data, size_t size, TextFormat *format)
{
    for (TextEncoding encoding = 0; encoding < G_N_ELEMENTS(encodings); encoding++) {
        const char *mark = encodings[encoding].byte_order_mark;
        size_t skip = mark ? strlen(mark) : 0;
        if (!mark || size < skip || memcmp(data, mark, skip) != 0)
            continue;
        char *text = decode_exactly(data + skip, size - skip, encoding);
        if (text) {
            *format = (TextFormat){.encoding = encoding, .has_byte_order_mark = true};
            return text;
        }
    }

    *format = (TextFormat){0};
    for (; size > 0 && data[size - 1] == '\0'; size--)
        format->padding++;
    char *text = decode_exactly(data, size, TEXT_ENCODING_UTF8);
    if (text)
        return text;

    format->encoding = TEXT_ENCODING_SHIFT_JIS;
    text = decode_exactly(data, size, format->encoding);
    if (text && looks_japanese(text))
        return text;
    g_free(text);

    format->encoding = TEXT_ENCODING_WINDOWS_1252;
    text = decode_exactly(data, size, format->encoding);
    if (text)
        return text;

    format->encoding = TEXT_ENCODING_LATIN1;
    return decode_exactly(data, size, format->encoding);
}

static TextNewline find_newline(const char *text)
{
    TextNewline found = TEXT_NEWLINE_LF;
    bool is_first = true;

    while ((text = strpbrk(text, "\r\n"))) {
        TextNewline here = text[0] == '\n'   ? TEXT_NEWLINE_LF
                           : text[1] == '\n' ? TEXT_NEWLINE_CRLF
                                             : TEXT_NEWLINE_CR;
        if (!is_first && here != found)
            return TEXT_NEWLINE_MIXED;
        found = here;
        is_first = false;
        text += strlen(newlines[here]);
    }
    return found;
}

static GString *with_newlines(const char *text, const char *newline)
{
    GString *result = g_string_sized_new(strlen(text));

    for (;;) {
        size_t length = strcspn(text, "\r\n");
        g_string_append_len(result, text, length);
        text += length;
        if (!*text)
            return result;
        g_string_append(result, newline);
        text += g_str_has_prefix(text, "\r\n") ? 2 : 1;
    }
}

char *text_decode(const char *name, GBytes *stored, TextFormat *format, GError **error)
{
    gsize size;
    const char *data = g_bytes_get_data(stored, &size);
    g_autofree char *text = decode_any(size ? data : "", size, format);

    if (!text) {
        session_fail(error, "%s: not a text file", name);
        return NULL;
    }
    for (size_t length = strlen(text); length > 0 && text[length - 1] == END_MARK; length--) {
        text[length - 1] = '\0';
        format->end_marks++;
    }
    format->newline = find_newline(text);
    if (format->newline == TEXT_NEWLINE_MIXED)
        return g_steal_pointer(&text);
    return g_string_free(with_newlines(text, "\n"), FALSE);
}

char *text_decode_short(const char *name, GBytes *stored, TextFormat *format, GError **error)
{
    if (g_bytes_get_size(stored) > TEXT_SHORT_FILE_KB * 1024) {
        session_fail(error, "%s: larger than the limit of %d KB", name, TEXT_SHORT_FILE_KB);
        return NULL;
    }
    g_autofree char *decoded = text_decode(name, stored, format, error);
    if (!decoded)
        return NULL;
    GString *text = g_string_new(decoded);
    g_string_replace(text, "\u00A0", " ", 0);
    return g_string_free(text, FALSE);
}

static void report_missing_character(const char *name, const char *text, TextEncoding encoding,
                                     GError **error)
{
    unsigned line = 1;

    for (; *text; text = g_utf8_next_char(text)) {
        int length = (int)(g_utf8_next_char(text) - text);
        line += *text == '\n';
        if (length == 1)
            continue;
        g_autofree char *stored =
            g_convert(text, length, encodings[encoding].iconv_name, "UTF-8", NULL, NULL, NULL);
        if (!stored)
            break;
    }
    session_fail(error, "%s:%u: this file is stored as %s, which has no \"%.*s\"", name, line,
                 encodings[encoding].name, (int)(g_utf8_next_char(text) - text), text);
}

GBytes *text_encode(const char *name, const char *text, const TextFormat *format, GError **error)
{
    g_autoptr(GString) whole = format->newline == TEXT_NEWLINE_MIXED
                                   ? g_string_new(text)
                                   : with_newlines(text, newlines[format->newline]);

    if (format->has_byte_order_mark)
        g_string_prepend(whole, encodings[TEXT_ENCODING_UTF8].byte_order_mark);
    for (unsigned i = 0; i < format->end_marks; i++)
        g_string_append_c(whole, END_MARK);
    for (unsigned i = 0; i < format->padding; i++)
        g_string_append_c(whole, '\0');
    if (format->encoding == TEXT_ENCODING_UTF8)
        return g_string_free_to_bytes(g_steal_pointer(&whole));

    gsize size;
    char *stored = g_convert(whole->str, whole->len, encodings[format->encoding].iconv_name,
                             "UTF-8", NULL, &size, NULL);
    if (!stored) {
        report_missing_character(name, text, format->encoding, error);
        return NULL;
    }
    return g_bytes_new_take(stored, size);
}
