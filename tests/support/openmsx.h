/* openMSX, the emulator that tests and benchmarks compare with. */
#pragma once

#include "tests/support/scratch.h"

typedef enum {
    OPENMSX_UNSEEN,      /* no picture, no sound device and no history */
    OPENMSX_SCREENSHOTS, /* the same, but every frame is drawn off the screen */
    OPENMSX_WINDOW,      /* as a user has it, on the current display */
} OpenmsxMode;

typedef struct {
    OpenmsxMode mode;
    const char *machine;
    const char *cartridge;
    const char *script;     /* in Tcl; may be NULL */
    const char *options[5]; /* any others, up to the first NULL */
} OpenmsxRun;

/* Writes the settings and the script into the scratch folder, which is also openMSX's home, and
 * returns the command to run there. */
GStrv openmsx_prepare(Scratch *scratch, const OpenmsxRun *run);

/* Prepares and runs it. A failure fails the test. */
void openmsx_run(Scratch *scratch, const OpenmsxRun *run);
