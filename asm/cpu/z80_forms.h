/* Every form of every Z80 and R800 instruction, for the assembler and the disassembler. */
#pragma once

#include "asm/asm.h"

/* clang-format off */
typedef enum {
    Z80_NO_MNEMONIC,
    Z80_ADC, Z80_ADD, Z80_AND, Z80_BIT, Z80_CALL, Z80_CCF, Z80_CP, Z80_CPD, Z80_CPDR, Z80_CPI,
    Z80_CPIR, Z80_CPL, Z80_DAA, Z80_DEC, Z80_DI, Z80_DJNZ, Z80_EI, Z80_EX, Z80_EXX, Z80_HALT,
    Z80_IM, Z80_IN, Z80_INC, Z80_IND, Z80_INDR, Z80_INI, Z80_INIR, Z80_JP, Z80_JR, Z80_LD, Z80_LDD,
    Z80_LDDR, Z80_LDI, Z80_LDIR, Z80_MULUB, Z80_MULUW, Z80_NEG, Z80_NOP, Z80_OR, Z80_OTDR,
    Z80_OTIR, Z80_OUT, Z80_OUTD, Z80_OUTI, Z80_POP, Z80_PUSH, Z80_RES, Z80_RET, Z80_RETI, Z80_RETN,
    Z80_RL, Z80_RLA, Z80_RLC, Z80_RLCA, Z80_RLD, Z80_RR, Z80_RRA, Z80_RRC, Z80_RRCA, Z80_RRD,
    Z80_RST, Z80_SBC, Z80_SCF, Z80_SET, Z80_SLA, Z80_SLL, Z80_SRA, Z80_SRL, Z80_SUB, Z80_XOR,
    Z80_MNEMONIC_COUNT,
    /* Spellings that stand for one of the above. */
    Z80_EXA = Z80_MNEMONIC_COUNT, Z80_EXD, Z80_INF, Z80_JP_OR_JR, Z80_DJNZ_OR_JP,
} Z80Mnemonic;

/* The first eight, and the four pairs after them, are in the order of their codes. */
typedef enum {
    Z80_NO_REGISTER,
    Z80_B, Z80_C, Z80_D, Z80_E, Z80_H, Z80_L, Z80_F, Z80_A,
    Z80_BC, Z80_DE, Z80_HL, Z80_SP,
    Z80_AF, Z80_AF_ALTERNATE, Z80_I, Z80_R, Z80_IX, Z80_IY, Z80_IXH, Z80_IXL, Z80_IYH, Z80_IYL,
    Z80_REGISTER_COUNT
} Z80Register;

/* In the order of their codes. */
typedef enum {
    Z80_NO_CONDITION, Z80_IF_NZ, Z80_IF_Z, Z80_IF_NC, Z80_IF_C, Z80_IF_PO, Z80_IF_PE, Z80_IF_P,
    Z80_IF_M, Z80_CONDITION_COUNT
} Z80Condition;
/* clang-format on */

/* What may stand in an operand's place. */
typedef enum {
    ARG_NONE,
    ARG_REG_HIGH,   /* an 8-bit register in bits 3-5; an index prefix makes H and L its halves */
    ARG_REG_LOW,    /* in bits 0-2 */
    ARG_PLAIN_HIGH, /* the same two, where H and L are always themselves */
    ARG_PLAIN_LOW,
    ARG_PAIR,       /* BC, DE, HL, SP in bits 4-5; an index prefix replaces HL */
    ARG_PLAIN_PAIR, /* the same, where none may */
    ARG_STACK_PAIR, /* BC, DE, HL, AF */
    ARG_HL_OR_INDEX,
    ARG_AT_HL,    /* (HL), or (IX+d) */
    ARG_AT_INDEX, /* only (IX+d) */
    ARG_TO_HL,    /* of JP: (HL) or (IX), with no offset */
    ARG_CONDITION,
    ARG_SHORT_CONDITION,
    ARG_BYTE,
    ARG_WORD,
    ARG_TARGET,
    ARG_RELATIVE,
    ARG_AT_WORD,
    ARG_PORT,
    ARG_BIT,
    ARG_RESTART,
    ARG_MODE,
    ARG_ZERO,
    ARG_FIRST_FIXED, /* each of the rest has one spelling */
    ARG_A = ARG_FIRST_FIXED,
    ARG_F,
    ARG_I,
    ARG_R,
    ARG_AF,
    ARG_AF_ALTERNATE,
    ARG_BC,
    ARG_DE,
    ARG_HL,
    ARG_SP,
    ARG_AT_BC,
    ARG_AT_DE,
    ARG_AT_SP,
    ARG_AT_C,
    ARG_COUNT
} Z80Argument;

enum {
    Z80_PREFIX_BITS = 0xCB,
    Z80_PREFIX_IX = 0xDD,
    Z80_PREFIX_EXTENDED = 0xED,
    Z80_PREFIX_IY = 0xFD,
    Z80_MAX_ARGUMENTS = 3,
};

typedef struct {
    uint8_t mnemonic;
    uint8_t arguments[Z80_MAX_ARGUMENTS];
    uint8_t prefix;
    uint8_t opcode;
    /* Clock cycles with no wait states; the second is for a branch taken or a repeat. */
    uint8_t z80[2];
    uint8_t r800[2];
} Z80Form;

/* Sorted by mnemonic, and within one by preference. */
extern const Z80Form asm_z80_forms[];
extern const size_t asm_z80_form_count;
extern const char *const asm_z80_mnemonic_names[Z80_MNEMONIC_COUNT];
extern const char *const asm_z80_register_names[Z80_REGISTER_COUNT];
extern const char *const asm_z80_condition_names[Z80_CONDITION_COUNT];

/* Whether the mnemonic has a form without operands. */
bool asm_z80_may_stand_alone(Z80Mnemonic mnemonic);
/* The Z80's cycles include the wait that the MSX adds to each opcode fetch. */
AsmCycles asm_z80_cycles(const Z80Form *form, AsmCpu cpu, bool has_index, bool has_offset);

/* These name A as their first operand, and the logical ones leave it out. */
static inline bool asm_z80_is_arithmetic(Z80Mnemonic mnemonic)
{
    return mnemonic == Z80_ADD || mnemonic == Z80_ADC || mnemonic == Z80_SBC;
}

static inline bool asm_z80_is_logical(Z80Mnemonic mnemonic)
{
    return mnemonic == Z80_SUB || mnemonic == Z80_AND || mnemonic == Z80_XOR ||
           mnemonic == Z80_OR || mnemonic == Z80_CP;
}

/* The others are registers only where an instruction needs them, and may be labels elsewhere. */
static inline bool asm_z80_is_always_register(Z80Register reg)
{
    return reg != Z80_F && reg != Z80_I && reg != Z80_R && reg < Z80_IXH;
}
