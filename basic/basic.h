/*
 * The BASIC interpreter, as its host sees it. One engine runs every dialect. It keeps program,
 * variables, strings and the FOR and GOSUB stack in the guest's memory, in the real layout, and
 * the rest in one block of plain data, so a snapshot is valid even inside a statement.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct BasicVm BasicVm;
typedef struct BasicDialect BasicDialect;

extern const BasicDialect msx_basic_dialect, cbm_basic_dialect;

enum { MSX_BASIC_1 = 1, MSX_BASIC_2, MSX_BASIC_2_PLUS, MSX_BASIC_TURBO_R };

/* Which BASIC of a dialect's family is meant. */
typedef struct {
    uint8_t version; /* an MSX_BASIC_ value, which is the number in its banner */
    bool japanese;
    bool has_disk;
    bool has_music; /* MSX-MUSIC */
} BasicProfile;

/* The Z80 uses all but x and y; the 6502 uses a, x, y and flags. */
typedef struct {
    uint8_t a, flags, x, y;
    uint16_t bc, de, hl, ix, iy;
} BasicRegisters;

/* After any but the first, the guest must call SYSTEM_CONTINUE (basic/msx/disk/bdos.h). */
typedef enum {
    BASIC_DOS_DONE,
    BASIC_DOS_HAS_OUTPUT, /* done, but for what it has to show or print */
    BASIC_DOS_UNFINISHED,
} BasicDosOutcome;

/* All that the interpreter needs of a machine. */
typedef struct {
    void *context;
    /* Optional: the 256 pages of 256 bytes. Those that are NULL are read by read(). */
    const uint8_t *const *pages;
    uint8_t (*read)(void *context, uint16_t address);
    void (*write)(void *context, uint16_t address, uint8_t value);
    uint8_t (*input)(void *context, uint8_t port);
    void (*output)(void *context, uint8_t port, uint8_t value);
    /* Charges cycles of the ordinary CPU; a faster one gets through them sooner. */
    void (*spend)(void *context, uint32_t cycles);
    /* Whether the interpreter must return now, for an interrupt or an event. */
    bool (*should_yield)(void *context);
    /* With a disk system: carries out the function of MSX-DOS in C, and gives its error in A. */
    BasicDosOutcome (*call_dos)(void *context, BasicRegisters *registers);
} BasicHost;

enum { BASIC_STATE_SIZE = 32 * 1024 };

/* `state` is BASIC_STATE_SIZE aligned bytes, all zero at power-on. The caller keeps them. */
BasicVm *basic_new(const BasicDialect *dialect, const BasicProfile *profile, const BasicHost *host,
                   void *state);
void basic_free(BasicVm *vm);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BasicVm, basic_free)

/* The guest's CPU when the interpreter is entered, and as it must be left. */
typedef struct {
    BasicRegisters registers;
    uint16_t stack_pointer; /* the address of the last byte pushed */
    uint16_t target;        /* of a call or jump */
} BasicCpu;

typedef enum {
    BASIC_EXIT_NONE,
    BASIC_EXIT_YIELD,  /* resume when convenient */
    BASIC_EXIT_IDLE,   /* resume after the machine's next event */
    BASIC_EXIT_CALL,   /* call the target, and resume when it returns */
    BASIC_EXIT_JUMP,   /* go to the target for good */
    BASIC_EXIT_RETURN, /* return to the machine code that called an entry */
} BasicExit;

/* Every other entry is the address of a routine in the ROM that machine code has reached. */
enum { BASIC_ENTRY_RESUME = 0 };

/* Where the ROM has the trap that enters with BASIC_ENTRY_RESUME. */
uint16_t basic_resume_address(const BasicDialect *dialect);
BasicExit basic_run(BasicVm *vm, uint16_t entry, BasicCpu *cpu);
/* Whether it is working for machine code that called it, rather than running a program. */
bool basic_is_called(const BasicVm *vm);
