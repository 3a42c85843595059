/* Tells tokenised files from text, and hands each to its reader and writer. */
#include "basic/text/file.h"

#include "basic/text/file_private.h"

#include <string.h>

enum { LARGEST_FILE = 1024 * 1024 };

G_DEFINE_QUARK(kumiki_basic_file_error, basic_file_error)

static bool is_tokenised(GBytes *stored, BasicFamily family)
{
    gsize size;
    const uint8_t *bytes = g_bytes_get_data(stored, &size);

    if (size == 0 || text_file_guess_utf16(bytes, size) != BASIC_FORM_UTF8)
        return false;
    if (family == BASIC_FAMILY_MSX)
        return bytes[0] == MSX_TOKENISED_MARK;
    /* A PRG starts with the low byte of its address, 01h or 00h, and its lines end in zeros. */
    return bytes[0] < '\t' && memchr(bytes, 0, size);
}

BasicFile *basic_file_load(GBytes *stored, Charset charset, GError **error)
{
    if (g_bytes_get_size(stored) > LARGEST_FILE) {
        g_set_error_literal(error, BASIC_FILE_ERROR, BASIC_FILE_ERROR_TOO_LARGE,
                            "too large for a BASIC program (the limit is 1 MB)");
        return NULL;
    }

    BasicFamily family = charset_family(charset);
    g_autoptr(BasicFile) file = g_new0(BasicFile, 1);

    file->charset = charset;
    file->address = family == BASIC_FAMILY_MSX ? MSX_PROGRAM_ADDRESS : CBM_PROGRAM_ADDRESS;
    file->layout = g_new0(BasicFileLayout, 1);
    file->layout->original = g_bytes_ref(stored);
    file->layout->link_base = file->address;

    bool loaded =
        is_tokenised(stored, family) ? token_file_load(file, error) : text_file_load(file, error);
    return loaded ? g_steal_pointer(&file) : NULL;
}

void basic_file_free(BasicFile *file)
{
    g_bytes_unref(file->layout->original);
    g_bytes_unref(file->layout->trailer);
    g_clear_pointer(&file->layout->stored.lines, g_hash_table_unref);
    g_free(file->layout);
    g_free(file->text);
    g_free(file);
}

/* How far into its text a file can be encoded. */
static size_t encodable_length(const char *text, Charset charset)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const char *lacking = charset_encode(charset, text, -1, bytes);

    return lacking ? (size_t)(lacking - text) : strlen(text);
}

bool basic_file_looks_japanese(GBytes *stored, BasicFamily family)
{
    g_autoptr(BasicFile) file = basic_file_load(stored, charset_for(family, true), NULL);

    if (!file)
        return false;
    if (file->form == BASIC_FORM_SHIFT_JIS || file->charset == CHARSET_MSX_KANJI)
        return true;
    /* The machine's own bytes read as well in one set as in the other. */
    if (file->form == BASIC_FORM_TOKENISED || file->form == BASIC_FORM_MACHINE_TEXT)
        return false;
    return encodable_length(file->text, file->charset) >
           encodable_length(file->text, charset_for(family, false));
}

BasicProgram *basic_file_tokenise(const BasicFile *file, const char *text, GPtrArray *diagnostics)
{
    const StoredLines *stored = file->form == BASIC_FORM_TOKENISED ? &file->layout->stored : NULL;

    text_file_report_guess(file, text, diagnostics);
    return basic_program_build(text, file->charset, stored, diagnostics);
}

GBytes *basic_file_save(const BasicFile *file, const char *text, BasicForm form,
                        GPtrArray *diagnostics)
{
    if (form == file->form && strcmp(text, file->text) == 0)
        return g_bytes_ref(file->layout->original);
    if (form != BASIC_FORM_TOKENISED)
        return text_file_save(file, text, form, diagnostics);

    g_autoptr(GPtrArray) own = basic_diagnostics_new();
    g_autoptr(BasicProgram) program = basic_file_tokenise(file, text, own);
    bool failed = basic_diagnostics_have_error(own);

    if (diagnostics)
        g_ptr_array_extend_and_steal(diagnostics, g_steal_pointer(&own));
    return failed ? NULL : token_file_save(file, program);
}
