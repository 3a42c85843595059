/* A line being written out again, with parameters or defines replaced. */
#pragma once

#include "asm/engine/assembler.h"

typedef struct {
    Assembler *assembler;
    GString *text;
    bool has_changed;
    unsigned depth;
    const Bindings *owner; /* of the parameter that was found last */
} Rewriter;

void asm_rewrite_parameters(Rewriter *rewriter, const Bindings *bindings, const Line *line);

static inline void rewriter_start_token(Rewriter *rewriter, const Token *token)
{
    if (token->is_spaced && !token->in_first_column)
        g_string_append_c(rewriter->text, ' ');
}
