/* Tells what a Z80 operand may be from its spelling alone. Values are read later, once the form of
 * the instruction says what they are for. */
#pragma once

#include "asm/cpu/z80_forms.h"
#include "asm/engine/assembler.h"

typedef struct {
    uint64_t fits; /* a bit for each Z80Argument that it can be */
    const Token *first;
    const Token *end;
    const Token *value; /* its expression, or an index register's offset; may be NULL */
    const Token *value_end;
    uint8_t reg; /* also the one in parentheses */
    uint8_t condition;
    uint8_t prefix;     /* that its index register needs */
    int8_t step_before; /* (++hl) */
    int8_t step_after;  /* (hl--) */
    bool is_memory;
} Z80Operand;

static inline uint64_t z80_fit(Z80Argument argument)
{
    return (uint64_t)1 << argument;
}

void asm_read_z80_operand(Assembler *assembler, Z80Operand *operand);
Z80Operand asm_z80_register_operand(Z80Register reg);
/* A class is a register's name, or one of these:
 *     P  BC, DE or HL          M  (HL)                     R  an 8-bit register     V  a value
 *     Q  BC or DE              N  (IX+d)                   H  half of IX or IY      C  a condition
 *     X  IX or IY              *  any (register)           @  (address)             ?  anything
 *     W  any 16-bit register */
bool asm_z80_operand_is(const Z80Operand *operand, const char *class);

/* In asm/cpu/z80_encode.c: how far a relative jump at the current address would have to go. */
int32_t asm_read_z80_distance(Assembler *assembler, const Z80Operand *operand);
/* Returns false, having emitted nothing, if there is no such form. */
bool asm_try_z80(Assembler *assembler, Z80Mnemonic mnemonic, const Z80Operand *operands,
                 size_t count);
/* In asm/cpu/z80_fakes.c: the same for what stands for several instructions, like LD HL,BC. */
bool asm_try_z80_fake(Assembler *assembler, Z80Mnemonic mnemonic, const Z80Operand *operands,
                      size_t count);

/* In asm/cpu/z80_advice.c: what to do about an instruction that does not exist, or NULL. */
const char *asm_z80_advice(Z80Mnemonic mnemonic, const Z80Operand *operands, size_t count);
