/* What can be known at a point of a Z80 program without running it: the registers that hold
 * constants, and so the banks that it has switched in. */
#pragma once

#include "asm/disasm/image.h"

enum { REGISTER_CODES = 8 };

typedef struct {
    Mapping mapping;
    Mapping entered;                /* as it was at the start of the routine */
    uint8_t values[REGISTER_CODES]; /* by the register's code in an opcode */
    uint8_t known;                  /* a bit for each of those */
    uint32_t
        table; /* the last address in the program that a pair was loaded with; may be NOWHERE */
    bool has_indexed;      /* something has been added to it since */
    bool has_taken_return; /* the return address has been taken off the stack */
    uint8_t pushes;
} Knowledge;

Knowledge asm_knowledge_new(Mapping mapping);
/* Takes in the instruction at an offset. */
void asm_knowledge_step(Knowledge *knowledge, const Image *image, uint32_t offset,
                        const DisasmInstruction *instruction);
/* NOWHERE if it is not known. */
uint32_t asm_knowledge_hl(const Knowledge *knowledge);
