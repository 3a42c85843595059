/* Replaces macro parameters and defines by their text, as each line is about to be assembled. */
#pragma once

#include "asm/engine/assembler.h"

typedef struct Define {
    Symbol symbol;
    const char *text;
    Name **parameters;
    size_t parameter_count;
    const char **items; /* of an array; NULL otherwise */
    size_t item_count;
    struct Macro *function; /* whose EXITMACRO gives the text, instead */
    bool has_parameters;
    bool is_expanding;
    struct Define *overload; /* of the same name, with another number of parameters */
} Define;

/* Returns false if the current line holds nothing to replace. */
bool asm_substitute(Assembler *assembler, Lines *lines);

/* In decimal, in the pass's arena. */
const char *asm_spell_number(Assembler *assembler, int32_t number);

/* Reads one argument of a macro, up to a comma outside any brackets or to an unmatched closing
 * one. Brackets that only protect commas are taken off. */
const char *asm_read_argument(Assembler *assembler);

/* \1, which a macro that names no parameters may use. */
static inline bool asm_is_numbered_parameter(const Token *token)
{
    return token->kind == '\\' && token[1].kind == TOKEN_NUMBER && !token[1].is_spaced;
}
