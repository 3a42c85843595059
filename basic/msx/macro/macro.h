/* The scanner of the macro languages of PLAY and DRAW. It is plain data and reads the strings where
 * they lie in the guest's memory. Spaces are skipped and letters are made capitals. */
#pragma once

#include "basic/vm/action.h"

enum { MACRO_END = -1, MACRO_MAX_DEPTH = 16 };

typedef struct {
    BasicString texts[MACRO_MAX_DEPTH]; /* what is left of the string and of those called by X */
    uint8_t depth;
} Macro;

void macro_start(Macro *macro, BasicString text);

/* The character of the next command, or MACRO_END. X commands are carried out on the way. */
int macro_next_command(BasicVm *vm, Macro *macro);

/* These stay within the string that holds the current command. */
int macro_peek(BasicVm *vm, Macro *macro);
bool macro_accept(BasicVm *vm, Macro *macro, char character);

/* Whether a number is to be read: neither a letter nor the end follows. */
bool macro_has_parameter(BasicVm *vm, Macro *macro);

/* Digits, which may be none, and the semicolon after them, if any. */
uint16_t macro_digits(BasicVm *vm, Macro *macro);

/* Signs, and then digits or `=VARIABLE;`. A negative number is in two's complement. */
uint16_t macro_number(BasicVm *vm, Macro *macro);

/*
 * Reads the variable that DRAW and PLAY name after `=` or `X`, with its closing semicolon, from
 * the front of `text`, which is moved past it.
 */
BasicValue macro_variable(BasicVm *vm, BasicString *text);
