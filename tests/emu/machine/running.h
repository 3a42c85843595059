/* Starting a machine in a test, typing at it, and reading what it shows. */
#pragma once

#include "emu/emu.h"

/* At the moment that the program starts. */
Machine *start_basic(MachineModelId model, const char *program);
/* At power-on. `source` is a path from tests/. */
Machine *start_cartridge(MachineModelId model, MachineRegion region, const char *source);

void run_for(Machine *machine, double seconds);
/* The machine takes the text as it asks for keys. */
void queue_text(Machine *machine, const char *text);
/* Queues the text and gives the machine time to deal with it. */
void type_text(Machine *machine, const char *text);
void hold_key(Machine *machine, uint32_t key, bool pressed);

/* What has been printed, with `|` for each line end. */
char *printed(const Machine *machine);
/* The rows that are not blank, trimmed and joined by `|`. */
char *screen(const Machine *machine);
uint8_t *snapshot_of(const Machine *machine);

#define assert_text(reader, machine, expected)                                                     \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autofree char *actual = reader(machine);                                                 \
        g_assert_cmpstr(actual, ==, expected);                                                     \
    }                                                                                              \
    G_STMT_END
