/* The disassembler: one instruction for a debugger, or a whole program as source. */
#pragma once

#include "asm/asm.h"

enum { DISASM_MAX_LENGTH = 4, DISASM_TEXT_SIZE = 96 };

typedef enum {
    DISASM_FLOW_NEXT,
    DISASM_FLOW_JUMP,
    DISASM_FLOW_CALL, /* RST too */
    DISASM_FLOW_RETURN,
    DISASM_FLOW_INDIRECT, /* a jump to an address that only running tells */
    DISASM_FLOW_REPEAT,   /* LDIR and its kin, and HALT: they stay at one address for a while */
} DisasmFlow;

typedef struct {
    char text[DISASM_TEXT_SIZE]; /* "ld a,(ix+5)" */
    uint8_t length;
    DisasmFlow flow;
    bool is_conditional;
    bool is_exact;    /* false if assembling the text would give other bytes */
    bool has_address; /* the target of a jump or call, or any other 16-bit operand */
    bool is_memory;   /* the address is read or written */
    uint16_t address;
    AsmCycles cycles; /* on the CPU asked for; the Z80's include the MSX's wait */
} DisasmInstruction;

/* Returns a name for an address, or NULL. The name need only last until the next call. */
typedef const char *(*DisasmNameFunc)(uint16_t address, void *user_data);

/* Decodes the instruction at `address`, whose bytes are given. `name` may be NULL. */
void disasm_instruction(AsmCpu cpu, const uint8_t bytes[DISASM_MAX_LENGTH], uint16_t address,
                        DisasmNameFunc name, void *name_data, DisasmInstruction *instruction);

typedef struct {
    AsmCpu cpu;
    AsmFormat format; /* AUTO tells ROM and BLOAD files by their headers */
    bool has_origin;
    uint16_t origin;
    const char *mapper; /* of a ROM; if NULL, one too large for memory is taken as ascii16 */
} DisasmOptions;

/* Follows the code from the file's entry points. The text assembles back to the same bytes. */
char *disasm_program(GBytes *file, const DisasmOptions *options);
