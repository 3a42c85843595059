/* What the debugger of a run has found out, in terms of the user's source. */
#pragma once

#include "app/session/run/run.h"

/* The line that the program is at. While firmware runs, that is the line that called it. */
bool findings_current_line(Run *run, SourceLine *line);

/* Turns an offset in one of the machine's memories into the space and address by which writes to it
 * are known. False if they are not followed. */
bool findings_space_of(const Machine *machine, int memory, MachineSpace *space, uint32_t *address);

/* Who drew this? The line that last wrote a byte, itself or through the firmware or a VDP command.
 * A palette's addresses are its entries. */
bool findings_last_writer(Run *run, MachineSpace space, uint32_t address, SourceLine *line);
/* The DB, DW or INCBIN that the byte was copied from, by way of RAM or not; `offset` is set to its
 * place among the span's bytes. NULL if it was computed. */
const AsmSpan *findings_origin(Run *run, MachineSpace space, uint32_t address,
                               const AsmResult **assembly, uint32_t *offset);

/* The hardware warnings from the `first` on, as Problems. */
GPtrArray *findings_warnings(Run *run, guint first);

typedef struct {
    char *name;
    char *detail;
    SourceLine line; /* with no path if there is no source */
} StackEntry;

/* StackEntries, the innermost first: machine code's calls, then BASIC's FOR loops and GOSUBs. */
GArray *findings_stack(Run *run);

typedef struct {
    char *name;
    DebugSite start;
    SourceLine line;
    uint64_t own_cycles;
    uint64_t total_cycles; /* with what it called; 0 if it was never called and returned from */
    uint64_t calls;        /* or how often a BASIC line's statements ran */
} RoutineCost;

/* What the firmware does for itself, its interrupt handler above all, counts as one routine. */
char *findings_routine_name(Run *run, DebugSite site);

/* RoutineCosts, the dearest first. In BASIC each line is a routine. */
GArray *findings_routine_costs(Run *run);

typedef struct {
    uint64_t cycles;
    bool has_code;
    bool has_run;
} LineProfile;

/* LineProfiles of one file, indexed by line. A macro's call bears the cost of its expansion. */
GArray *findings_line_costs(Run *run, const char *path);
