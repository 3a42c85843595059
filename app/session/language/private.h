/* What the files of this folder share. */
#pragma once

#include "app/session/language/language.h"

/* The reverse of language_range(), for one position: a byte's index in the line, from 0. */
size_t language_byte_at(const AsmResult *assembly, LanguageRange at);

bool language_is_word_character(char character);
/* The word or number at a position outside comments, or NULL. */
char *language_word_at(const AsmResult *assembly, LanguageRange at, AsmPlace *place);
/* The quote that is open after a character, given the one that was before it; NUL for none. */
char language_quote_after(const char *text, size_t at, char quote);
/* The length of a line up to its comment. */
size_t language_code_length(const char *text, size_t length);

bool language_is_builtin(const AsmResult *assembly, const AsmSymbol *symbol);
/* The comment lines directly above a symbol's definition, or else the one beside it. */
char *language_describe_symbol(const AsmResult *assembly, const AsmSymbol *symbol);
/* "4010h (16400), bank 2" */
char *language_format_value(const AsmResult *assembly, const AsmSymbol *symbol);
/* The names of the machine that an assembly is for. They are assembled once and kept. */
const AsmResult *language_builtins(const AsmResult *assembly);

int language_compare_places(const void *left, const void *right);
/* Sorts AsmPlaces and drops repeats. */
void language_sort_places(GArray *places);
GArray *language_ranges_of(const AsmResult *assembly, const GArray *places);

typedef struct {
    const char *start; /* of the instructions that it is for, as disassembled; | parts several */
    const char *summary;
    const char *flags; /* one sign for each; see language_format_flags() */
} InstructionHelp;

const InstructionHelp *language_find_instruction(const char *text, AsmCpu cpu);
/* "Flags: S Z changed; ..." */
char *language_format_flags(const InstructionHelp *help, AsmCpu cpu);
