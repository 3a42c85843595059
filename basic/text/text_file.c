/* BASIC programs stored as text, in whatever encoding and with whatever line ends. */
#include "basic/text/charset_private.h"
#include "basic/text/file_private.h"
#include "basic/text/source.h"

#include <string.h>

enum { CONTROL_Z = 0x1A, BLOAD_MARK = 0xFE };

static const char byte_order_mark[] = "\xEF\xBB\xBF";

static const char *const encodings[] = {
    [BASIC_FORM_UTF8] = "UTF-8",          [BASIC_FORM_UTF16_LE] = "UTF-16LE",
    [BASIC_FORM_UTF16_BE] = "UTF-16BE",   [BASIC_FORM_SHIFT_JIS] = "CP932",
    [BASIC_FORM_WINDOWS_1252] = "CP1252",
};

static bool starts_a_program(uint8_t byte)
{
    return g_ascii_isprint(byte) || g_ascii_isspace(byte);
}

BasicForm text_file_guess_utf16(const uint8_t *bytes, size_t size)
{
    if (size < 2)
        return BASIC_FORM_UTF8;

    /* A tokenised MSX program can begin FFh FEh too, but a byte of 80h or more comes next. */
    bool little = bytes[0] == 0xFF && bytes[1] == 0xFE;
    bool big = bytes[0] == 0xFE && bytes[1] == 0xFF;
    if (size == 2)
        return little ? BASIC_FORM_UTF16_LE : big ? BASIC_FORM_UTF16_BE : BASIC_FORM_UTF8;
    if (size < 4)
        return BASIC_FORM_UTF8;
    if ((little || (starts_a_program(bytes[0]) && !bytes[1])) && starts_a_program(bytes[2]) &&
        !bytes[3])
        return BASIC_FORM_UTF16_LE;
    if ((big || (!bytes[0] && starts_a_program(bytes[1]))) && !bytes[2] &&
        starts_a_program(bytes[3]))
        return BASIC_FORM_UTF16_BE;
    return BASIC_FORM_UTF8;
}

/* Up to the Ctrl-Z, or the zeros that pad a file to a whole sector. */
static size_t text_size(const uint8_t *bytes, size_t size, BasicForm form)
{
    if (form == BASIC_FORM_UTF8) {
        const uint8_t *mark = memchr(bytes, CONTROL_Z, size);

        size = mark ? (size_t)(mark - bytes) : size;
        while (size > 0 && bytes[size - 1] == 0)
            size--;
        return size;
    }
    for (size_t at = 0; at + 1 < size; at += 2) {
        bool little = form == BASIC_FORM_UTF16_LE;
        if (bytes[at + !little] == CONTROL_Z && bytes[at + little] == 0)
            return at;
    }
    return size;
}

/* MSX bytes often happen to be valid Shift-JIS, but then they read as odd signs and rare kanji.
 * Real Japanese has kana in it. */
static bool is_shift_jis(const char *bytes, size_t size)
{
    g_autofree char *text = g_convert(bytes, (gssize)size, "UTF-8", "CP932", NULL, NULL, NULL);

    return text && g_regex_match_simple(
                       "[ぁ-んァ-ヶー、。　]{2}|[ぁ-ん].*[ぁ-ん]|[一-龠][ぁ-ん、。]", text, 0, 0);
}

/* The letters of Windows-1252 have the codes of graphics and kana. They come alone or in pairs
 * beside other letters, where the machine's text would have its own accents, from 80h on. */
static bool is_windows_text(const char *bytes, size_t size, Charset charset)
{
    enum { FIRST_SIGN = 0xA0, FIRST_LETTER = 0xC0, LONGEST_RUN = 2 };
    static const char PUNCTUATION[] = "\x80\x85\x91\x92\x93\x94\x96\x97";
    bool msx = charset_family(charset) == BASIC_FAMILY_MSX;
    unsigned in_words = 0, run = 0;

    if (charset_is_japanese(charset) || memchr(bytes, CHARSET_MSX_GRAPHIC_PREFIX, size))
        return false;
    for (size_t i = 0; i < size; i++) {
        uint8_t byte = bytes[i];
        run = byte >= FIRST_SIGN ? run + 1 : 0;
        if (run > LONGEST_RUN ||
            (byte > INT8_MAX && byte < FIRST_SIGN && !strchr(PUNCTUATION, byte)))
            return false;
        /* A Commodore's text has capitals beside graphics, but no small letters. */
        for (size_t beside = i ? i - 1 : 1;
             byte >= FIRST_LETTER && beside <= i + 1 && beside < size; beside += 2)
            in_words += msx ? g_ascii_isalpha(bytes[beside]) : g_ascii_islower(bytes[beside]);
    }
    return in_words > 0;
}

static BasicForm guess_byte_form(const BasicFile *file, const char *bytes, size_t size)
{
    bool msx = charset_family(file->charset) == BASIC_FAMILY_MSX;
    bool is_cut = size < g_bytes_get_size(file->layout->original);
    bool ascii = true;

    for (size_t i = 0; i < size; i++)
        ascii = ascii && starts_a_program((uint8_t)bytes[i]);

    /* Plain ASCII is either. A Ctrl-Z shows that the machine wrote it, or is meant to read it. */
    if (ascii)
        return msx && is_cut ? BASIC_FORM_MACHINE_TEXT : BASIC_FORM_UTF8;
    if (g_utf8_validate_len(bytes, size, NULL) && !memchr(bytes, CHARSET_MSX_GRAPHIC_PREFIX, size))
        return BASIC_FORM_UTF8;
    if (is_shift_jis(bytes, size))
        return BASIC_FORM_SHIFT_JIS;
    return !is_cut && is_windows_text(bytes, size, file->charset) ? BASIC_FORM_WINDOWS_1252
                                                                  : BASIC_FORM_MACHINE_TEXT;
}

/* Rewrites all line ends as LF, and returns the first kind found. */
static const char *unify_line_ends(GString *text)
{
    const char *first = strpbrk(text->str, "\r\n");
    const char *kind = !first || *first == '\n' ? "\n" : first[1] == '\n' ? "\r\n" : "\r";
    size_t length = 0;

    for (size_t at = 0; at < text->len; at++) {
        if (text->str[at] != '\r' || text->str[at + 1] != '\n')
            text->str[length++] = text->str[at] == '\r' ? '\n' : text->str[at];
    }
    g_string_truncate(text, length);
    return kind;
}

static char *decode_machine_text(const char *bytes, Charset charset)
{
    GString *text = g_string_new(NULL);

    while (*bytes) {
        size_t length = strcspn(bytes, "\n");

        charset_decode(charset, (const uint8_t *)bytes, length, text);
        bytes += length;
        if (*bytes)
            g_string_append_c(text, *bytes++);
    }
    return g_string_free(text, FALSE);
}

static void read_characters(BasicFile *file, const char *content)
{
    bool msx = charset_family(file->charset) == BASIC_FAMILY_MSX;

    if (file->form == BASIC_FORM_MACHINE_TEXT) {
        file->charset = basic_source_charset(content, file->charset);
        file->text = decode_machine_text(content, file->charset);
        return;
    }

    file->layout->byte_order_mark = g_str_has_prefix(content, byte_order_mark);
    file->text = g_strdup(content + (file->layout->byte_order_mark ? strlen(byte_order_mark) : 0));
    if (file->form == BASIC_FORM_SHIFT_JIS && msx) {
        /* Kanji that the machine's own set lacks stay the bytes that it would have read. */
        g_autoptr(GByteArray) ignored = g_byte_array_new();
        bool plain = !charset_encode(CHARSET_MSX_JAPANESE, file->text, -1, ignored);

        file->charset = plain ? CHARSET_MSX_JAPANESE : CHARSET_MSX_KANJI;
    }
    file->charset = basic_source_charset(file->text, file->charset);
}

bool text_file_load(BasicFile *file, GError **error)
{
    BasicFileLayout *layout = file->layout;
    gsize size;
    const uint8_t *data = g_bytes_get_data(layout->original, &size);
    const char *bytes = size > 0 ? (const char *)data : "";
    g_autofree char *converted = NULL;

    file->form = text_file_guess_utf16(data, size);
    size = layout->text_size = text_size((const uint8_t *)bytes, size, file->form);
    if (file->form == BASIC_FORM_UTF8) {
        if ((uint8_t)bytes[0] == BLOAD_MARK || memchr(bytes, 0, size)) {
            g_set_error_literal(
                error, BASIC_FILE_ERROR, BASIC_FILE_ERROR_INVALID,
                "not a BASIC program: it is binary, but not tokenised for this machine");
            return false;
        }
        file->form = guess_byte_form(file, bytes, size);
    }
    if (file->form != BASIC_FORM_MACHINE_TEXT) {
        bytes = converted =
            g_convert(bytes, (gssize)size, "UTF-8", encodings[file->form], NULL, &size, NULL);
        if (!converted || strlen(converted) != size) {
            g_set_error(error, BASIC_FILE_ERROR, BASIC_FILE_ERROR_INVALID, "not valid %s text",
                        encodings[file->form]);
            return false;
        }
    }

    g_autoptr(GString) content = g_string_new_len(bytes, (gssize)size);
    layout->newline = unify_line_ends(content);
    layout->trailer = g_bytes_new(NULL, 0);
    read_characters(file, content->str);
    return true;
}

void text_file_report_guess(const BasicFile *file, const char *text, GPtrArray *diagnostics)
{
    unsigned line = 1, column = 1;

    for (; *text && !(*text & 0x80); text++) {
        line += *text == '\n';
        column = *text == '\n' ? 1 : column + 1;
    }
    if (file->form == BASIC_FORM_WINDOWS_1252 && *text)
        basic_diagnostics_add(diagnostics, BASIC_SEVERITY_WARNING, line, column, 1,
                              "this is '%.*s' if the file is Windows-1252, as it seems; to settle "
                              "it, save it as UTF-8, or end the machine's own text with Ctrl-Z",
                              (int)(g_utf8_next_char(text) - text), text);
}

/* Appends UTF-8 `text` in the form's encoding. Returns NULL, or the first character it lacks. */
static const char *append_encoded(GByteArray *stored, const char *text, size_t length,
                                  BasicForm form, Charset charset)
{
    if (form == BASIC_FORM_MACHINE_TEXT)
        return charset_encode(charset, text, (gssize)length, stored);

    gsize read = 0, written = 0;
    g_autofree char *converted =
        g_convert(text, (gssize)length, encodings[form], "UTF-8", &read, &written, NULL);
    if (!converted)
        return text + read;
    g_byte_array_append(stored, (const uint8_t *)converted, (unsigned)written);
    return NULL;
}

GBytes *text_file_save(const BasicFile *file, const char *text, BasicForm form,
                       GPtrArray *diagnostics)
{
    const BasicFileLayout *layout = file->layout;
    Charset charset = form == BASIC_FORM_SHIFT_JIS ? CHARSET_MSX_KANJI
                                                   : basic_source_charset(text, file->charset);
    bool as_it_came = form == file->form;
    bool for_msx = form == BASIC_FORM_MACHINE_TEXT && charset_family(charset) == BASIC_FAMILY_MSX;
    bool utf16 = form == BASIC_FORM_UTF16_LE || form == BASIC_FORM_UTF16_BE;
    const char *newline = as_it_came                        ? layout->newline
                          : for_msx                         ? "\r\n"
                          : form == BASIC_FORM_MACHINE_TEXT ? "\r"
                                                            : "\n";
    g_autoptr(GByteArray) stored = g_byte_array_new();
    bool failed = false;

    if (as_it_came ? layout->byte_order_mark : utf16)
        append_encoded(stored, byte_order_mark, strlen(byte_order_mark), form, charset);
    for (unsigned text_line = 1; *text; text_line++) {
        size_t length = strcspn(text, "\n");
        const char *lacking = append_encoded(stored, text, length, form, charset);

        if (lacking && form == BASIC_FORM_WINDOWS_1252)
            basic_diagnostics_add(diagnostics, BASIC_SEVERITY_ERROR, text_line,
                                  (unsigned)g_utf8_pointer_to_offset(text, lacking) + 1, 1,
                                  "'%.*s' is not in Windows-1252",
                                  (int)(g_utf8_next_char(lacking) - lacking), lacking);
        else if (lacking)
            basic_report_unmappable(diagnostics, charset, text_line, text, lacking);
        failed = failed || lacking;
        text += length;
        if (*text == '\n' || !as_it_came)
            append_encoded(stored, newline, strlen(newline), form, charset);
        text += *text == '\n';
    }

    gsize size;
    const uint8_t *original = g_bytes_get_data(layout->original, &size);
    if (as_it_came && size > layout->text_size)
        g_byte_array_append(stored, original + layout->text_size,
                            (unsigned)(size - layout->text_size));
    else if (!as_it_came && for_msx)
        append_byte(stored, CONTROL_Z);
    return failed ? NULL : g_byte_array_free_to_bytes(g_steal_pointer(&stored));
}
