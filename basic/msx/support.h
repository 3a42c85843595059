/* What the modules of MSX-BASIC have in common, beyond basic/vm/action.h. */
#pragma once

#include "basic/msx/addresses.h"
#include "basic/text/msx_tokens.h"
#include "basic/vm/action.h"

/* The token of an MSX_FUNCTION_ code, for keyword tables and the compiler. */
#define MSX_FUNCTION_TOKEN(code) (MSX_TOKEN_FUNCTION << 8 | (code))

enum { MSX_FLAG_CARRY = 0x01, MSX_FLAG_ZERO = 0x40, MSX_FLAG_SIGN = 0x80 };

/* A number of any type as a double; Type mismatch for a string. */
Bcd msx_to_real(BasicVm *vm, const BasicValue *value);

/* Queues a call of a routine in the SUB-ROM. */
void msx_call_subrom(BasicVm *vm, uint16_t routine, BasicRegisters registers);

/* At the start of a statement: lets that hook see it first, and carry it out instead if it likes.
 */
void msx_compile_hook(BasicCompiler *compiler, uint16_t hook);

/* As CLEAR with that address does. Open files are dropped, so call msx_close_files() first. */
void msx_clear_below(BasicVm *vm, uint16_t himem);
/* All that programs open. To be called again until it returns BASIC_DONE. */
BasicStep msx_close_files(BasicVm *vm);

/* For a module's start(): a command to carry out in place of the first prompt. */
void msx_start_with(BasicVm *vm, const char *command);
