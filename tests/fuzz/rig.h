/* Machines for the fuzz targets to work on. */
#pragma once

#include "emu/core/machine.h"

/* Booting takes far longer than most inputs do, so a target keeps one of these in a static. */
typedef struct {
    Machine *machine;
    uint8_t *snapshot;
} FuzzBoot;

/* The machine as it is once it has booted and taken `typed`: the same each time, and not to be
 * freed. */
Machine *fuzz_boot(FuzzBoot *boot, const MachineConfig *config, const char *typed);
/* At BASIC's prompt. An MSX2 and a turbo R have an empty disk. */
Machine *fuzz_booted_machine(MachineModelId model);

void fuzz_poke(Machine *machine, uint16_t address, uint8_t value);
void fuzz_poke_bytes(Machine *machine, uint16_t address, const void *bytes, size_t count);
void fuzz_set_register(Machine *machine, const char *name, uint16_t value);
void fuzz_type(Machine *machine, const char *text);

void fuzz_advance(Machine *machine, double seconds);
/* Until the machine has taken what was typed, or plainly will not. */
void fuzz_await_typing(Machine *machine);
/* Runs on, drawing and sounding the last frame, and then looks at all that a debugger shows. */
void fuzz_run_machine(Machine *machine, double seconds);
