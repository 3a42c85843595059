/* A whole BASIC program, tokenised from UTF-8 text as if each line had been typed in turn. */
#pragma once

#include "basic/text/charset.h"
#include "basic/text/diagnostic.h"

enum {
    MSX_PROGRAM_ADDRESS = 0x8001,
    CBM_PROGRAM_ADDRESS = 0x1001, /* on an unexpanded VIC */
    BASIC_LINE_OVERHEAD = 5,      /* link, number and final zero */
};

typedef struct {
    uint16_t number;
    unsigned text_line; /* from 1 */
    unsigned offset;    /* of its link, from the start of the program */
    GBytes *tokens;     /* without link, number or final zero */
} BasicLine;

typedef struct {
    Charset charset;
    GArray *lines; /* BasicLine, in the order of memory */
    size_t size;   /* in memory, with the final empty link */
} BasicProgram;

/* basic_file_tokenise() makes one. */
void basic_program_free(BasicProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BasicProgram, basic_program_free)

/* The program as it lies in memory with its first link at `address`. */
GBytes *basic_program_image(const BasicProgram *program, uint16_t address);

/* NULL if there is none. */
const BasicLine *basic_program_find_number(const BasicProgram *program, unsigned number);
const BasicLine *basic_program_find_text_line(const BasicProgram *program, unsigned text_line);

/* Whether it has a statement that reads or writes a disk. */
bool basic_program_uses_files(const BasicProgram *program);
