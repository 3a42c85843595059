/* Errors and warnings, and the places that they point at. */
#pragma once

#include "asm/engine/assembler.h"

typedef enum {
    WARNING_TRUNCATION,
    WARNING_FAKE_INSTRUCTION,
    WARNING_OPERAND_LIST,
    WARNING_PARENTHESES,
    WARNING_KEYWORD_LABEL,
    WARNING_ENCODING,
    WARNING_OVERLAP,
    WARNING_ADDRESS_WRAP,
    WARNING_R800_UNDEFINED,
    WARNING_INDIRECT_JUMP,
    WARNING_STRAY_END,
    WARNING_IGNORED,
    WARNING_USER,
    WARNING_COUNT
} Warning;

typedef struct {
    AsmDiagnostic diagnostic;
    const Name *unknown; /* a label or macro for which a near miss may be suggested */
    bool wants_operation;
    const char *last_resort; /* the advice if there is none better; may be NULL */
} Report;

/* Where a token of the current statement was written, even if a macro's argument brought it. */
AsmPlace asm_place(const Assembler *assembler, const Token *token);
/* From `first` to the last token that has been read. */
AsmPlace asm_place_since(const Assembler *assembler, const Token *first);

/* Only a statement's first error is kept. The report, which may be NULL, can be added to. */
Report *asm_error(Assembler *assembler, const Token *token, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
Report *asm_error_at(Assembler *assembler, AsmPlace place, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* An error after which nothing more is assembled. */
void asm_abort(Assembler *assembler, AsmPlace place, const char *format, ...) G_GNUC_PRINTF(3, 4);
Report *asm_warn(Assembler *assembler, Warning warning, AsmPlace place, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
void asm_say(Assembler *assembler, const char *text);
void asm_relate(Report *report, AsmPlace place, const char *text);

/* "expected WHAT", and what is there instead. */
void asm_expected(Assembler *assembler, const char *what);
/* The same, and then what to do, which may be NULL. */
void asm_expected_with(Assembler *assembler, const char *what, const char *advice);
/* The same, for what is left over after an operand. */
void asm_expected_end(Assembler *assembler, const char *what);
bool asm_expect(Assembler *assembler, char sign);

/* Adds to a report about an unknown name what was probably meant. */
void asm_suggest(Assembler *assembler, Report *report);
