/* BASIC files as people have them: any stored form to UTF-8 text, and back as it came. */
#pragma once

#include "basic/text/program.h"

#define BASIC_FILE_ERROR (basic_file_error_quark())
GQuark basic_file_error_quark(void);

typedef enum { BASIC_FILE_ERROR_INVALID, BASIC_FILE_ERROR_TOO_LARGE } BasicFileError;

typedef enum {
    BASIC_FORM_TOKENISED,    /* an MSX file that starts with FFh, or a PRG */
    BASIC_FORM_MACHINE_TEXT, /* the machine's own characters, as SAVE "NAME",A writes */
    BASIC_FORM_UTF8,
    BASIC_FORM_UTF16_LE,
    BASIC_FORM_UTF16_BE,
    BASIC_FORM_SHIFT_JIS,
    BASIC_FORM_WINDOWS_1252,
    BASIC_FORM_COUNT,
} BasicForm;

typedef struct {
    char *text; /* UTF-8, with LF line ends and neither BOM nor Ctrl-Z */
    BasicForm form;
    Charset charset;  /* the one asked for, or its Kanji variant */
    uint16_t address; /* of the first line: a PRG's load address, or the family's usual one */
    struct BasicFileLayout *layout; /* private: what else it takes to save the file as it came */
} BasicFile;

/* `charset` is the machine's, and so gives the family. Messages do not name the file. */
BasicFile *basic_file_load(GBytes *stored, Charset charset, GError **error);
void basic_file_free(BasicFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BasicFile, basic_file_free)

/* Whether the file's text needs a Japanese machine, for choosing one when the user has not. */
bool basic_file_looks_japanese(GBytes *stored, BasicFamily family);

/* Tokenises `text`, which is file->text or an edit of it. Lines of a tokenised file that were not
 * edited keep their bytes, however odd. Never NULL: a line at fault is reported in `diagnostics`
 * (which may be NULL) and left out. */
BasicProgram *basic_file_tokenise(const BasicFile *file, const char *text, GPtrArray *diagnostics);

/* What to store for `text` in `form`. In the file's own form, all that was not edited is kept.
 * Returns NULL, with errors in `diagnostics`, if the form cannot hold the text. */
GBytes *basic_file_save(const BasicFile *file, const char *text, BasicForm form,
                        GPtrArray *diagnostics);
