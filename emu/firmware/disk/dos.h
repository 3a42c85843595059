/*
 * The inside of MSX-DOS 1 and 2, which are one kernel here.
 *
 * Work on a disk is done at once. What needs the BIOS (a key, the screen, the printer) is left for
 * the service to do: a function queues its output or asks for a key, returns DOS_UNFINISHED, and is
 * run again afterwards.
 */
#pragma once

#include "emu/firmware/disk/disk_service.h"
#include "emu/firmware/disk/layout.h"
#include "emu/firmware/disk/state.h"

enum { DOS_MEMORY_SIZE = 0x10000 };

struct Dos {
    Guest *guest;
    DosState *state;
    DiskSetup setup;
    uint16_t himem;   /* that BASIC gets */
    bool has_written; /* to the floppy, during this step */
    uint8_t transfer[DOS_MEMORY_SIZE];
};

static inline uint8_t high_byte(uint16_t word)
{
    return word >> 8;
}

static inline uint8_t low_byte(uint16_t word)
{
    return word & 0xFF;
}

static inline uint16_t make_word(uint8_t high, uint8_t low)
{
    return high << 8 | low;
}

static inline bool dos_is_2(const Dos *dos)
{
    return dos->setup.version == 2;
}

/* Functions */

/* How a function's outcome comes back. */
typedef enum {
    DOS_GIVES_CODE, /* the error in A */
    DOS_GIVES_OWN,  /* whatever the function has set */
    DOS_GIVES_A,    /* its own A, also in HL as under CP/M */
    DOS_GIVES_FF,   /* 0, or FFh for an error, in A and HL */
    DOS_GIVES_1,    /* 0 or 1 in A and HL */
    DOS_GIVES_1_AND_HL,
} DosResult;

/* Tables of these end with an empty row. */
typedef struct {
    DosFunction number;
    DosError (*run)(Dos *dos, DosCall *call);
    DosResult result;
} DosRow;

extern const DosRow dos_console_calls[], dos_fcb_calls[], dos_drive_calls[], dos_clock_calls[],
    dos_handle_calls[], dos_entry_calls[], dos_path_calls[], dos_process_calls[],
    dos_environment_calls[], dos_boot_calls[], dos_shell_calls[], dos_copy_calls[],
    dos_blit_calls[];

/* calls.c */

/* Runs a function once. */
DosError dos_run(Dos *dos, DosCall *call);
/* Takes the running call one step on. */
void dos_step(Dos *dos);
/* Has the running call end by way of an EXIT_ routine. */
void dos_leave_by(Dos *dos, uint16_t exit, uint16_t target);
/* Ends the program. Returns DOS_OK. */
DosError dos_terminate(Dos *dos, DosCall *call, uint8_t code, uint8_t second_code);
/* Has a routine of the BIOS called, after the queued output. Returns DOS_UNFINISHED. */
DosError dos_ask_bios(Dos *dos, uint16_t routine, uint8_t a);

/* memory.c: the caller's memory, which in page 1 is the RAM behind the disk ROM */

uint8_t dos_peek(Dos *dos, uint16_t address);
void dos_poke(Dos *dos, uint16_t address, uint8_t value);
uint32_t dos_peek_number(Dos *dos, uint16_t address, int size);
void dos_poke_number(Dos *dos, uint16_t address, int size, uint32_t value);
void dos_peek_bytes(Dos *dos, uint16_t address, void *bytes, size_t count);
void dos_poke_bytes(Dos *dos, uint16_t address, const void *bytes, size_t count);
void dos_fill(Dos *dos, uint16_t address, uint8_t value, size_t count);
/* Up to a zero, or as much as fits. */
void dos_peek_text(Dos *dos, uint16_t address, char text[DOS_LINE_SIZE]);
void dos_poke_text(Dos *dos, uint16_t address, const char *text);
uint16_t dos_transfer_address(Dos *dos);

/* drives.c. A drive is counted from 0 for A:, but a drive's *number* is 0 for the default. */

uint8_t dos_default_drive(Dos *dos);
/* The physical drive behind a number. */
DosError dos_find_drive(Dos *dos, uint8_t number, uint8_t *drive);
/* Notes which letter the floppy drive is being used by. */
void dos_turn_to(Dos *dos, uint8_t drive);
DosError dos_mount(Dos *dos, uint8_t drive, Fat *fat);
/* Before changing anything on a drive. */
DosError dos_begin_write(Dos *dos, uint8_t drive);
/* Lets the host's changes in. `wanted` is as for floppy_refresh(). */
void dos_refresh(Dos *dos, uint8_t drive, const char *wanted);
bool dos_is_same_disk(uint8_t drive, uint8_t other);
DosError dos_error_of(FatStatus status);
/* Between sectors and memory. `count` is left at the number not done. */
DosError dos_move_sectors(Dos *dos, uint8_t drive, uint16_t first, uint8_t *count, uint16_t address,
                          bool writes);
void dos_write_drive_parameters(Dos *dos, uint16_t address, const FatLayout *layout);
/* `choice` is 1 or 2 sides. */
DosError dos_format(Dos *dos, uint8_t drive, uint8_t choice);
/* The dialogue of the FORMAT commands. */
DosError dos_format_by_asking(Dos *dos, uint8_t *phase);
DosError dos_set_ram_disk(Dos *dos, uint8_t segments);

/* clock.c */

FatTime dos_now(Dos *dos);
int dos_weekday(FatTime time); /* 0 for Sunday */
DosError dos_set_date(Dos *dos, int year, int month, int day);
DosError dos_set_time(Dos *dos, int hour, int minute, int second);

/* process.c */

void dos_reset_processes(Dos *dos);
DosError dos_fork(Dos *dos);
void dos_restore_paging(Dos *dos);
/* From the top, for the RAM disk. Returns how many it got; 0 gives them all back. */
unsigned dos_reserve_segments(Dos *dos, unsigned count);

/* environment.c */

/* Empty if it is not set. */
const char *dos_get_variable(const Dos *dos, const char *name);
DosError dos_set_variable(Dos *dos, const char *name, const char *value);
/* Counted from 0, or NULL. */
const char *dos_variable_name(const Dos *dos, unsigned index);

/* errors.c */

/* NULL if it has none. */
const char *dos_error_text(uint8_t code);
/* Deals with a fault of the disk in the running call. */
void dos_report_disk_error(Dos *dos, DosError error);
DosError dos_take_answer(Dos *dos, DosCall *call);

/* boot.c */

void dos_initialise(Dos *dos);
void dos_choose_start(Dos *dos);
/* While a boot sector runs: whether it is opening the makers' system, for which ours stands in. */
bool dos_replaces_file(Dos *dos, const Fat *fat, FatSlot slot);
/* Puts the system back as BASIC or the command interpreter expects it. */
void dos_begin_session(Dos *dos, bool in_dos);
/* These leave the running call for good. */
DosError dos_start_dos(Dos *dos, const char *command);
DosError dos_start_basic(Dos *dos, const char *program);

/* driver.c */

void dos_serve_driver(Dos *dos, DiskTrap trap);
/* The number by which a driver reports that error. */
uint8_t dos_driver_code(DosError error);

/* copy.c */

/* Carries out state->copy. Copying a file onto itself is DOS_BAD_MOVE. */
DosError dos_copy(Dos *dos);
