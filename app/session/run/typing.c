#include "app/session/run/typing.h"

#include <string.h>

#include "app/session/error.h"
#include "app/session/project/target.h"

Charset typing_charset(const MachineModel *model, MachineRegion region)
{
    return charset_for(target_basic_family(model), region == MACHINE_REGION_JP);
}

Charset typing_charset_for_text(const MachineModel *model, MachineRegion region, const char *text)
{
    Charset usual = typing_charset(model, region);
    g_autoptr(GByteArray) ignored = g_byte_array_new();
    bool has_kanji = model->id == MACHINE_MSX2PLUS || model->id == MACHINE_TURBOR;

    return has_kanji && text && !typing_encode(usual, text, ignored, NULL) ? CHARSET_MSX_KANJI
                                                                           : usual;
}

static void append(GByteArray *bytes, uint8_t byte)
{
    g_byte_array_append(bytes, &byte, 1);
}

/* These two return how much of the text they took, or 0 on an error. */

static size_t encode_escape(const char *text, GByteArray *bytes, GError **error)
{
    if (text[1] == 'r' || text[1] == 'n' || text[1] == '\\') {
        append(bytes, text[1] == 'r' ? '\r' : text[1] == 'n' ? '\n' : '\\');
        return 2;
    }
    if (text[1] == 'x' && g_ascii_isxdigit(text[2]) && g_ascii_isxdigit(text[3])) {
        append(bytes, g_ascii_xdigit_value(text[2]) << 4 | g_ascii_xdigit_value(text[3]));
        return 4;
    }
    session_fail(error, "a backslash must begin \\r, \\n, \\xNN or \\\\");
    return 0;
}

static size_t encode_character(Charset charset, const char *text, const char *end,
                               GByteArray *bytes, GError **error)
{
    if (*text == '\r' || *text == '\n') {
        append(bytes, '\r');
        return g_str_has_prefix(text, "\r\n") ? 2 : 1;
    }

    size_t taken = charset_encode_next(charset, text, end, bytes);
    if (taken == 0)
        session_fail(error, "\"%.*s\" is not in %s", (int)(g_utf8_next_char(text) - text), text,
                     charset_description(charset));
    return taken;
}

static bool encode(Charset charset, const char *raw, bool has_escapes, GByteArray *bytes,
                   GError **error)
{
    g_autofree char *text = g_utf8_make_valid(raw, -1);
    const char *end = text + strlen(text);

    for (const char *next = text; next < end;) {
        size_t taken = has_escapes && *next == '\\'
                           ? encode_escape(next, bytes, error)
                           : encode_character(charset, next, end, bytes, error);
        if (taken == 0)
            return false;
        next += taken;
    }
    return true;
}

bool typing_encode(Charset charset, const char *text, GByteArray *bytes, GError **error)
{
    return encode(charset, text, false, bytes, error);
}

bool typing_encode_escaped(Charset charset, const char *text, GByteArray *bytes, GError **error)
{
    return encode(charset, text, true, bytes, error);
}
