/* Finds which bytes of a program are code, by following it from its entry points. */
#pragma once

#include "asm/disasm/image.h"

enum {
    BYTE_STARTS_CODE = 1 << 0,
    BYTE_IN_CODE = 1 << 1,     /* any byte of an instruction or word but its first */
    BYTE_STARTS_WORD = 1 << 2, /* of a header or a table of jumps */
    BYTE_IS_ENTRY = 1 << 3,
    BYTE_IS_CALLED = 1 << 4,
    BYTE_IS_JUMPED_TO = 1 << 5,
    BYTE_IS_POINTED_AT = 1 << 6,
    BYTE_IS_CLAIMED = BYTE_STARTS_CODE | BYTE_IN_CODE | BYTE_STARTS_WORD,
    BYTE_HAS_LABEL = BYTE_IS_ENTRY | BYTE_IS_CALLED | BYTE_IS_JUMPED_TO | BYTE_IS_POINTED_AT,
};

typedef struct {
    Image image;
    uint8_t *flags; /* one for each byte */
    GHashTable
        *targets; /* the offset of an instruction or word to that of what it names, plus one */
} Trace;

void asm_trace_program(Trace *trace, GBytes *file, const DisasmOptions *options);
void asm_trace_clear(Trace *trace);

/* Where the address in an instruction or word leads, or NOWHERE. */
uint32_t asm_trace_target(const Trace *trace, uint32_t offset);
