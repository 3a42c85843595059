/* Labels and constants. Each has one full name, made of its module, scope and parent label. */
#pragma once

#include "asm/engine/assembler.h"

/* A value that was read ahead of its definition, to be checked when the pass is over. */
typedef struct {
    Symbol *symbol;
    SymbolValue value;
} Guess;

typedef struct {
    const Symbol *symbol;
    AsmPlace place;
} Use;

/* `separator` may be NUL, and `first` NULL. */
Name *asm_join_names(Assembler *assembler, const Name *first, char separator, const char *second);

/* Defines the label that a token spells, here and now. Returns NULL if it is refused. */
Symbol *asm_define(Assembler *assembler, const Token *token, AsmSymbolKind kind, SymbolValue value);
Symbol *asm_define_label(Assembler *assembler, const Token *token);
/* The same for a name that is already in full. */
Symbol *asm_define_name(Assembler *assembler, Name *name, AsmSymbolKind kind, SymbolValue value,
                        AsmPlace place);
/* The current address, and the value of the expression that was just read. */
SymbolValue asm_here(const Assembler *assembler);
SymbolValue asm_value_of(const Assembler *assembler, int32_t number);

/* The symbol that a name means at this point, defined earlier or later; NULL if there is none. */
Symbol *asm_resolve(Assembler *assembler, Name *name);
/* The same, counting only what this pass has defined so far. */
Symbol *asm_resolve_earlier(Assembler *assembler, Name *name);
/* Looks a token up for an expression. No value is an error, or a reason for another pass. */
SymbolValue asm_read_symbol(Assembler *assembler, const Token *token);
/* The same, as if outside any MODULE and with no label before it. */
SymbolValue asm_read_root_symbol(Assembler *assembler, const Token *token);
SymbolValue asm_read_numeric_label(Assembler *assembler, const Token *token, int32_t number,
                                   bool is_forward);
bool asm_was_used(Assembler *assembler, Name *name);
void asm_note_use(Assembler *assembler, const Symbol *symbol, const Token *token);

/* Gives a name of this file to the others that are linked with it. */
void asm_make_public(Assembler *assembler, Name *name);

/* A NULL prefix makes the scope private. */
const Scope *asm_new_scope(Assembler *assembler, const Scope *parent, Name *prefix,
                           bool takes_all_labels);

/* Returns a symbol whose value was guessed wrongly in this pass, or NULL. */
const Symbol *asm_check_guesses(Assembler *assembler);
/* Forgets what the pass before defined but the one just ended did not. */
void asm_forget_stale(Assembler *assembler, const GPtrArray *earlier_symbols);
