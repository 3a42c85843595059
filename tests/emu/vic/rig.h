/* A whole VIC for a test: made, typed at, and looked at. */
#pragma once

#include "tests/emu/machine/running.h"
#include "tests/support/scratch.h"

/* A machine that has started. The model is the VIC-20 unless given. */
Machine *rig_new(MachineConfig config);
/* Checks that the machine is refused with a message that has `part` in it. */
void rig_assert_refused(MachineConfig config, const char *part);

/* Clears the screen, types through the key buffer, and waits for the outcome. */
void rig_type(Machine *machine, const char *keys);
uint8_t rig_peek(const Machine *machine, uint16_t address);

/* `part` is sought in the rows that are not blank, trimmed and joined by `|`. */
void rig_assert_screen(const Machine *machine, const char *part);
