/* Structures. A declaration is assembled like any other data, at address 0 and into the structure
 * instead of the output; an instance plays it back. */
#pragma once

#include "asm/engine/assembler.h"

typedef struct Structure Structure;

/* While one is being declared, its labels and bytes come here. NULL bytes are all `fill`. */
Symbol *asm_define_field(Assembler *assembler, const Token *token);
void asm_add_field_bytes(Assembler *assembler, const uint8_t *bytes, uint8_t fill, size_t length);

/* Reads a string, or strings and bytes between braces, into the start of a field. Returns how many
 * bytes that was. */
size_t asm_read_field_text(Assembler *assembler, uint8_t *bytes, size_t length);

void asm_instantiate(Assembler *assembler, const Structure *structure);
/* Reports a declaration that the pass has left open. */
void asm_close_structure(Assembler *assembler);
