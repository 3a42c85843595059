/* The one interface through which the command line, the IDE and the debugger see a machine of any
 * family. A family's own struct begins with a Machine and supplies a MachineClass. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "emu/core/clock.h"
#include "emu/core/config.h"
#include "emu/core/hooks.h"
#include "emu/core/input.h"
#include "emu/core/snapshot.h"
#include "emu/core/video_frame.h"

#define MACHINE_ERROR machine_error_quark()
typedef enum {
    MACHINE_ERROR_FIRMWARE,
    MACHINE_ERROR_MEDIUM,
    MACHINE_ERROR_CONFIG,
} MachineErrorCode;
GQuark machine_error_quark(void);

typedef struct Machine Machine;
typedef struct Mixer Mixer;
typedef struct BasicVm BasicVm;

typedef enum {
    MACHINE_STOP_TIME,  /* it ran as long as it was asked to */
    MACHINE_STOP_DEBUG, /* a debug hook stopped it earlier */
} MachineStop;

typedef enum {
    MACHINE_MEMORY_OTHER, /* the CPU's view, or something inside a chip */
    MACHINE_MEMORY_RAM,
    MACHINE_MEMORY_CARTRIDGE, /* the program's image, at the same offsets */
    MACHINE_MEMORY_FIRMWARE,
} MachineMemoryKind;

/* The first memory is always "memory": the 64 KB that the CPU sees now. */
typedef struct {
    const char *name; /* as in --dump */
    const char *title;
    uint32_t size; /* 0 if this machine lacks it */
    MachineMemoryKind kind;
} MachineMemory;

typedef struct {
    const char *name;
    uint8_t bits;
} MachineRegister;

typedef struct {
    void (*free)(Machine *machine);
    /* Stops at the first instruction boundary at or after `until`, picture and sound caught up.
     * How a run is cut into calls never changes its course. */
    MachineStop (*run)(Machine *machine, Ticks until);
    Ticks (*now)(const Machine *machine);
    /* When the frame being drawn will be complete; always later than now. */
    Ticks (*frame_end)(const Machine *machine);
    /* Every kind but MACHINE_INPUT_TYPE, which waits in the queue below. */
    void (*input)(Machine *machine, const MachineInput *input);
    /* Rebuilds what is derived from the state, such as page tables, after a snapshot is loaded or
     * the hooks are changed. */
    void (*restored)(Machine *machine);
    /* These have no side effects. */
    uint8_t (*peek)(const Machine *machine, int memory, uint32_t offset);
    uint16_t (*read_register)(const Machine *machine, int index);
    char *(*screen_text)(const Machine *machine);
    /* Optional: whether our Kanji driver is on, and so typed text should be Shift-JIS. */
    bool (*reads_shift_jis)(const Machine *machine);
    MachinePlace (*locate)(const Machine *machine, uint16_t address);
    MachineStep (*position)(const Machine *machine);
    /* Optional: from an offset in the memory "vram" to an address in MACHINE_SPACE_VRAM. */
    uint32_t (*vram_index)(const Machine *machine, uint32_t offset);
    /* The row of the 240-row picture that the beam is on; outside it during the retrace. */
    int (*beam_row)(const Machine *machine);
    /* What the CPU sees where, a line for each range of addresses. */
    char *(*describe_memory)(const Machine *machine);
    bool (*save_media)(Machine *machine, GPtrArray *unsaved, GError **error);
} MachineClass;

enum { MACHINE_TYPING_CAPACITY = 4096 };

/* The part of the state that every family has. */
typedef struct {
    /* Zero, but for a program that needs a booted machine: TICKS_NEVER until it is started. */
    Ticks start_time;
    uint32_t printed; /* how much of Machine.printer has been printed by now */
    uint16_t typing_first;
    uint16_t typing_count;
    uint8_t typing[MACHINE_TYPING_CAPACITY];
} MachineCommonState;

struct Machine {
    const MachineClass *class;
    const MachineModel *model;
    MachineRegion region;
    uint32_t ticks_per_second;
    uint32_t ticks_per_cycle; /* of the CPU that is running now */
    uint32_t ticks_per_line;  /* of the picture */
    const char *mapper;       /* the cartridge's, as given or detected; NULL without a cartridge */
    BasicVm *basic;           /* our own interpreter, to look into; NULL with other firmware */
    const MachineMemory *memories;
    int memory_count;
    const MachineRegister *registers;
    int register_count;

    StateMap state;
    MachineCommonState common;

    /* Outputs, which are no part of the state. */
    VideoFrame *frame; /* set and owned by the caller; while it is NULL nothing is drawn */
    Mixer *mixer;
    GByteArray *printer;
    const MachineHooks *hooks; /* or NULL */
};

void machine_free(Machine *machine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Machine, machine_free)

MachineStop machine_run(Machine *machine, Ticks until);
Ticks machine_now(const Machine *machine);
Ticks machine_frame_end(const Machine *machine);
Ticks machine_ticks(const Machine *machine, double seconds);
double machine_seconds(const Machine *machine, Ticks ticks);

/* Typed bytes beyond machine_typing_room() are dropped. */
void machine_input(Machine *machine, const MachineInput *input);
size_t machine_typing_room(const Machine *machine);

/* A snapshot is `machine->state.size` bytes. */
void machine_save_state(const Machine *machine, uint8_t *snapshot);
void machine_load_state(Machine *machine, const uint8_t *snapshot);

/* The index of a memory or register, or -1. */
int machine_find_memory(const Machine *machine, const char *name);
int machine_find_register(const Machine *machine, const char *name);

uint8_t machine_peek(const Machine *machine, int memory, uint32_t offset);
GBytes *machine_dump(const Machine *machine, int memory);
uint16_t machine_read_register(const Machine *machine, int index);

/* The screen's characters as UTF-8, a line for each row; empty in a graphic mode. */
char *machine_screen_text(const Machine *machine);

/* Writes what changed in SRAM, disks and tapes; nothing else writes to the host's files. What fails
 * is tried again the next time, and is added to `unsaved` (see emu/media/host_file.h), if any. */
bool machine_save_media(Machine *machine, GPtrArray *unsaved, GError **error);

/* `hooks` must last until they are replaced. NULL removes them. */
void machine_set_hooks(Machine *machine, const MachineHooks *hooks);
/* Also the name of the space's memory, if it has one. */
const char *machine_space_name(MachineSpace space);
MachinePlace machine_locate(const Machine *machine, uint16_t address);
MachineStep machine_position(const Machine *machine);
char *machine_describe_memory(const Machine *machine);

/* For the families. */

void machine_init(Machine *machine, const MachineClass *class, const MachineConfig *config,
                  uint32_t ticks_per_second);
void machine_print(Machine *machine, uint8_t byte);
void machine_report(const Machine *machine, MachineHazard hazard);
/* The next byte that waits to go into the key buffer, or -1. */
int machine_take_typed(Machine *machine);
