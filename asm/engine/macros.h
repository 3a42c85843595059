/* Macros, and what they share with repeats. */
#pragma once

#include "asm/engine/assembler.h"

typedef struct {
    Name *name;
    const char *fallback; /* NULL if an argument is needed */
} Parameter;

typedef struct Macro {
    Symbol symbol;
    int32_t file;
    Lines body;
    Bindings *bindings; /* of the macro that defined this one */
    const Scope *scope;
    Parameter *parameters;
    size_t parameter_count;
    size_t least_numbered;
    size_t most_numbered;
    const char *numbered_fallback;
    bool is_greedy; /* the last parameter takes the rest, commas and all */
    bool may_recurse;
    bool is_kept; /* from one pass to the next */
    struct Macro *overload;
} Macro;

Macro *asm_find_macro(Assembler *assembler, const Name *name);
void asm_call_macro(Assembler *assembler, Macro *macro);
/* Runs the body. Where a macro's labels are its own, `prefix` names them; it may be NULL. */
void asm_expand_macro(Assembler *assembler, const Macro *macro, Bindings *bindings, Name *prefix);

/* Reads "arguments)", runs the macro without output, and returns the text of its EXITMACRO. */
const char *asm_call_function_macro(Assembler *assembler, Macro *macro);

/* Takes the lines up to the block's end, and that one too, out of the current frame. Returns false
 * if there is no end, which is reported at the opening line. */
bool asm_take_block(Assembler *assembler, Lines *body);
/* Fresh bindings, with none yet, inside `parent`. */
Bindings *asm_new_bindings(Assembler *assembler, Bindings *parent);
void asm_bind(Assembler *assembler, Bindings *bindings, Name *name, const char *text);
