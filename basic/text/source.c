/* UTF-8 lines to the machine's characters and on to tokens. */
#include "basic/text/source.h"

#include "basic/text/charset_private.h"
#include "basic/text/keywords.h"

#include <string.h>

/* Stands in for a character that the machine lacks, so that the rest of the line can be read. */
enum { PLACEHOLDER = 0xA0 };
/* Beyond what can be typed, and what a program can hold; they bound the time of an absurd text. */
enum { LONGEST_ABBREVIATED_LINE = 512, MOST_ABBREVIATIONS = 32 * 1024 };

BasicSource *basic_source_new(const char *text, Charset charset)
{
    BasicSource *source = g_new0(BasicSource, 1);

    source->typed = g_byte_array_new();
    source->tokens = g_byte_array_new();
    source->spans = g_array_new(FALSE, FALSE, sizeof(BasicSpan));
    source->columns = g_array_new(FALSE, FALSE, sizeof(unsigned));
    source->charset = charset;
    source->rest = text;
    return source;
}

void basic_source_free(BasicSource *source)
{
    g_byte_array_unref(source->typed);
    g_byte_array_unref(source->tokens);
    g_array_unref(source->spans);
    g_array_unref(source->columns);
    g_free(source);
}

static unsigned column_of(const BasicSource *source, unsigned typed_index)
{
    return g_array_index(source->columns, unsigned, typed_index);
}

static void encode_line(BasicSource *source)
{
    const char *end = source->text + source->length;
    unsigned column = 0;

    g_byte_array_set_size(source->typed, 0);
    g_array_set_size(source->columns, 0);
    source->unmappable = NULL;
    for (const char *at = source->text; at < end;) {
        unsigned first = source->typed->len;
        size_t taken = charset_encode_next(source->charset, at, end, source->typed);

        /* A zero would end the line. */
        if (taken == 0 || (source->typed->len > first && source->typed->data[first] == 0)) {
            source->unmappable = source->unmappable ? source->unmappable : at;
            g_byte_array_set_size(source->typed, first);
            append_byte(source->typed, PLACEHOLDER);
            taken = (size_t)MIN(g_utf8_next_char(at) - at, end - at);
        }
        while (source->columns->len < source->typed->len)
            g_array_append_val(source->columns, column);
        column += (unsigned)g_utf8_strlen(at, (gssize)taken);
        at += taken;
    }
    g_array_append_val(source->columns, column);
}

static void tokenise(BasicSource *source)
{
    g_byte_array_set_size(source->tokens, 0);
    g_array_set_size(source->spans, 0);
    source->line = basic_tokenise_line(charset_family(source->charset), source->typed->data,
                                       source->typed->len, source->tokens, source->spans);
}

/* petcat writes an abbreviation as small letters and one capital: pO for POKE. If one starts at
 * typed byte `start`, shifts its last letter and returns true. */
static bool shift_abbreviation(BasicSource *source, unsigned start)
{
    const char *word = g_utf8_offset_to_pointer(source->text, column_of(source, start));
    uint8_t *typed = source->typed->data + start;
    size_t room = source->typed->len - start;
    size_t last = 0;

    while (g_ascii_islower(word[last]))
        last++;
    if (last == 0 || !g_ascii_isupper(word[last]) || g_ascii_isupper(word[last + 1]) ||
        keyword_match(BASIC_FAMILY_CBM, typed, room).length > last)
        return false;

    typed[last] |= PETSCII_SHIFT;
    if (keyword_match(BASIC_FAMILY_CBM, typed, room).length == last + 1)
        return true;
    typed[last] &= ~PETSCII_SHIFT;
    return false;
}

/* Each abbreviation changes how the rest of the line reads, so it is tokenised afresh. */
static void expand_abbreviations(BasicSource *source)
{
    for (unsigned i = 0; i < source->spans->len; i++) {
        BasicSpan span = *basic_source_span(source, i);
        unsigned end = span.kind == BASIC_SPAN_NAME ? span.end : span.start + 1;

        if (span.kind == BASIC_SPAN_DATA)
            continue;
        for (unsigned start = span.start; start < end; start++) {
            if (shift_abbreviation(source, start)) {
                source->abbreviations++;
                tokenise(source);
                break;
            }
        }
    }
}

bool basic_source_next(BasicSource *source)
{
    if (*source->rest == '\0')
        return false;

    source->text = source->rest;
    source->length = strcspn(source->text, "\r\n");
    source->text_line++;
    source->rest += source->length;
    source->rest += *source->rest == '\r';
    source->rest += *source->rest == '\n';

    encode_line(source);
    tokenise(source);
    if (charset_family(source->charset) == BASIC_FAMILY_CBM &&
        source->typed->len <= LONGEST_ABBREVIATED_LINE &&
        source->abbreviations < MOST_ABBREVIATIONS)
        expand_abbreviations(source);

    source->line.error_start = column_of(source, source->line.error_start);
    for (unsigned i = 0; i < source->spans->len; i++) {
        BasicSpan *span = &g_array_index(source->spans, BasicSpan, i);
        span->start = column_of(source, span->start);
        span->end = column_of(source, span->end);
    }
    return true;
}

char *basic_source_slice(const BasicSource *source, unsigned start, unsigned end)
{
    return g_utf8_substring(source->text, start, end);
}

Charset basic_source_charset(const char *text, Charset charset)
{
    if (charset != CHARSET_MSX_JAPANESE)
        return charset;

    /* Strings and comments are passed over. */
    bool kanji = g_regex_match_simple("(?:\"[^\"\\n]*+\"?|'[^\\n]*+)(*SKIP)(*FAIL)|(?:CALL|_) *+"
                                      "(?:KANJI|AKCNV|KACNV|S?JIS|KEXT|KINSTR|KLEN|KMID|KNJ|KTYPE)",
                                      text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
    return kanji ? CHARSET_MSX_KANJI : charset;
}
