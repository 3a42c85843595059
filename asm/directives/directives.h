/* The directives of all dialects. Each file of this folder has a table of its own. */
#pragma once

#include "asm/engine/assembler.h"

enum {
    DIRECTIVE_NAMES_LABEL = 1 << 0,     /* the word before it is a label, and it gives the value */
    DIRECTIVE_TAKES_LABEL = 1 << 1,     /* it defines a label before it in its own time */
    DIRECTIVE_IN_FIRST_COLUMN = 1 << 2, /* is no label even there */
    DIRECTIVE_NEEDS_INDENT = 1 << 3,    /* is a label there in every dialect */
    DIRECTIVE_NO_OPERANDS = 1 << 4,
    DIRECTIVE_PATH = 1 << 5,         /* a file's name comes first */
    DIRECTIVE_COMMENT = 1 << 6,      /* text between two delimiters, over any number of lines */
    DIRECTIVE_RAW_NAME = 1 << 7,     /* defines are not replaced in the first operand */
    DIRECTIVE_RAW_OPERANDS = 1 << 8, /* or in any */
    DIRECTIVE_OPENS_IF = 1 << 9,
    DIRECTIVE_CONTINUES_IF = 1 << 10,
    DIRECTIVE_CLOSES_IF = 1 << 11,
    DIRECTIVE_OPENS_BLOCK = 1 << 12,
    DIRECTIVE_CLOSES_BLOCK = 1 << 13,
    DIRECTIVE_GIVES_TEXT = 1 << 14,      /* with an operand, it makes its macro a function */
    DIRECTIVE_SPACED_OPERANDS = 1 << 15, /* a space is enough between its operands */
    DIRECTIVE_TAKES_LINE = 1 << 16,      /* with any backslashes that would separate statements */
};

/* Sets of dialects. The three that share sjasmplus's spelling must have the same directives. */
enum {
    IN_PLUS = 1 << ASM_DIALECT_KUMIKI | 1 << ASM_DIALECT_SJASMPLUS | 1 << ASM_DIALECT_R800,
    IN_SJASM = 1 << ASM_DIALECT_SJASM,
    IN_GLASS = 1 << ASM_DIALECT_GLASS,
    IN_TNIASM = 1 << ASM_DIALECT_TNIASM,
    IN_ASMSX = 1 << ASM_DIALECT_ASMSX,
    IN_PASMO = 1 << ASM_DIALECT_PASMO,
    IN_Z80ASM = 1 << ASM_DIALECT_Z80ASM,
    IN_COMPASS = 1 << ASM_DIALECT_COMPASS,
    IN_M80 = 1 << ASM_DIALECT_M80 | 1 << ASM_DIALECT_NESTOR80,
    IN_SJ = IN_PLUS | IN_SJASM,
    IN_ALL = (1 << ASM_DIALECT_COUNT) - 1,
};

typedef struct Directive {
    /* Separated by spaces. Each may also be written with a dot before it. NULL ends a table. */
    const char *names;
    void (*run)(Assembler *assembler, int argument);
    int argument;
    unsigned dialects;
    unsigned flags;
} Directive;

extern const Directive asm_asmsx_directives[];
extern const Directive asm_condition_directives[];
extern const Directive asm_constant_directives[];
extern const Directive asm_data_directives[];
extern const Directive asm_define_directives[];
extern const Directive asm_device_directives[];
extern const Directive asm_file_directives[];
extern const Directive asm_layout_directives[];
extern const Directive asm_macro_directives[];
extern const Directive asm_message_directives[];
extern const Directive asm_page_directives[];
extern const Directive asm_repeat_directives[];
extern const Directive asm_scope_directives[];
extern const Directive asm_section_directives[];
extern const Directive asm_setting_directives[];
extern const Directive asm_structure_directives[];

/* asm/directives/table.c */
void asm_reserve_directives(Assembler *assembler);
/* The directive that a sign such as = stands for, or NULL. */
const Directive *asm_sign_directive(const Assembler *assembler, uint8_t kind);
/* These report what is missing and return NULL. The text is in the pass's arena or outlives it. */
const Token *asm_read_name(Assembler *assembler, const char *what);
const char *asm_read_path(Assembler *assembler);
/* A string, or else the rest of the statement as it is written. */
const char *asm_read_text(Assembler *assembler);
/* Defines the label that a directive with DIRECTIVE_TAKES_LABEL was given, if any. */
Symbol *asm_take_label(Assembler *assembler);
/* The name under which a define or macro that matches in any letter case is kept, or NULL. */
Name *asm_caseless_name(Assembler *assembler, const Name *name);
Name *asm_make_caseless_name(Assembler *assembler, const Name *name);

/* asm/directives/files.c: NULL if it is nowhere, which is reported if `is_needed`. */
SourceFile *asm_find_file(Assembler *assembler, const char *name, const Token *token,
                          bool is_needed);
const SourceFile *asm_include_builtin(Assembler *assembler, const char *name);

/* asm/directives/defines.c */
void asm_define_text(Assembler *assembler, Name *name, const char *text, AsmPlace place);
void asm_define_function(Assembler *assembler, Name *name, struct Macro *macro);

/* asm/directives/scopes.c: gives the PUBLIC names of the module that has just ended to all modules.
 */
void asm_export_public_names(Assembler *assembler);

/* asm/directives/sections.c: the room that a labelled DS has for SECTIONs. Returns what they fill.
 */
uint32_t asm_declare_area(Assembler *assembler, Symbol *label, uint32_t size, bool is_virtual);

/* asm/directives/settings.c: applies "machine=msx2" and the like. */
void asm_apply_setting(Assembler *assembler, const char *key, const char *value, AsmPlace place);
