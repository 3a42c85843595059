/* Every word of the source is stored once, with all that it may stand for, so that the passes
 * follow pointers and never compare text. */
#pragma once

#include <stdbool.h>

#include "asm/source/arena.h"

/* What a word means before the source defines anything, in any letter case. Zero is "nothing". */
typedef struct {
    const struct Directive *directive;
    uint8_t z80;       /* Z80Mnemonic */
    uint16_t m6502;    /* index of its first form, plus one */
    uint8_t i8080;     /* index into the table of translations, plus one */
    uint8_t reg;       /* Z80Register */
    uint8_t condition; /* Z80Condition */
    uint8_t operation; /* Operator */
    uint8_t function;  /* index into the table of functions, plus one */
    uint8_t mark;      /* what it tells about the dialect */
    bool is_r800;      /* one of the R800 handbook's mnemonics */
} Keyword;

typedef struct {
    const Keyword *keyword; /* never NULL */
    struct Symbol *symbol;
    struct Macro *macro;
    struct Define *define;
    uint32_t length;
    char text[];
} Name;

typedef struct {
    uint32_t hash;
    Name *name;
} NameSlot;

typedef struct {
    AsmArena arena;
    NameSlot *slots;
    size_t capacity;
    size_t count;
    bool ignores_case;
} Names;

void asm_names_init(Names *names, bool ignores_case);
void asm_names_clear(Names *names);

Name *asm_names_intern(Names *names, const char *text, size_t length);
/* Returns NULL for a word that has not been seen. */
Name *asm_names_find(const Names *names, const char *text, size_t length);
/* Returns the meaning of a word for filling in. Do this before any source is read. */
Keyword *asm_names_reserve(Names *names, const char *text);
