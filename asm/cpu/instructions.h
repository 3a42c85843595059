/* Assembles one instruction, whose mnemonic has been read. */
#pragma once

#include "asm/engine/assembler.h"

void asm_reserve_z80(Assembler *assembler);
void asm_assemble_z80(Assembler *assembler, unsigned mnemonic);

void asm_reserve_m6502(Assembler *assembler);
void asm_assemble_m6502(Assembler *assembler, unsigned first_form);

void asm_reserve_i8080(Assembler *assembler);
/* Whether a module is written in Intel's mnemonics from its start. */
bool asm_starts_as_i8080(Lines lines);
void asm_assemble_i8080(Assembler *assembler, unsigned index);

/* The R800 handbook's mnemonics. Returns false for one that is the Z80's as it stands. */
void asm_reserve_handbook(Assembler *assembler);
bool asm_assemble_handbook(Assembler *assembler);

/* Whether a comma outside brackets is still to come in the statement. */
bool asm_has_operand_list(const Assembler *assembler);
