/* The two kinds of stored form. */
#pragma once

#include "basic/text/file.h"
#include "basic/text/program_private.h"

enum { MSX_TOKENISED_MARK = 0xFF };

typedef struct BasicFileLayout {
    GBytes *original;
    GBytes *trailer; /* what follows a tokenised program; empty for text */
    /* Tokenised files. */
    StoredLines stored;
    uint16_t link_base;
    /* Text files. */
    const char *newline;
    bool byte_order_mark;
    size_t text_size; /* what follows is a Ctrl-Z and padding */
} BasicFileLayout;

/* The UTF-16 form that the bytes begin like, or BASIC_FORM_UTF8. */
BasicForm text_file_guess_utf16(const uint8_t *bytes, size_t size);

/* Both fill in a file whose charset and original bytes are set. */
bool text_file_load(BasicFile *file, GError **error);
bool token_file_load(BasicFile *file, GError **error);

/* Warns if the encoding of the file is only a guess. */
void text_file_report_guess(const BasicFile *file, const char *text, GPtrArray *diagnostics);

GBytes *text_file_save(const BasicFile *file, const char *text, BasicForm form,
                       GPtrArray *diagnostics);
GBytes *token_file_save(const BasicFile *file, const BasicProgram *program);
