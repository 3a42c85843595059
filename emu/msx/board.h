/* The inside of an MSX, shared by the files of this folder, which wire its chips together. */
#pragma once

#include "emu/chips/kanji_rom.h"
#include "emu/chips/ppi.h"
#include "emu/chips/rp5c01.h"
#include "emu/chips/s1990.h"
#include "emu/chips/sound/pcm.h"
#include "emu/chips/sound/psg.h"
#include "emu/chips/sound/scc.h"
#include "emu/chips/sound/y8950.h"
#include "emu/chips/sound/ym2413.h"
#include "emu/chips/video/vdp.h"
#include "emu/chips/wd2793.h"
#include "emu/core/scheduler.h"
#include "emu/cpu/z80.h"
#include "emu/firmware/guest.h"
#include "emu/firmware/kanji/kanji_service.h"
#include "emu/firmware/msx_roms.h"
#include "emu/media/cartridge.h"
#include "emu/media/disk/floppy.h"
#include "emu/media/tape/recorder.h"
#include "emu/msx/controller.h"
#include "emu/msx/keyboard.h"
#include "emu/msx/msx.h"

enum {
    MSX_PAGE_SIZE = 0x4000,
    MSX_PAGE_COUNT = 4,
    MSX_WINDOW_SIZE = CARTRIDGE_WINDOW_SIZE,
    MSX_WINDOW_COUNT = CARTRIDGE_WINDOW_COUNT,
    MSX_SLOT_COUNT = 4,
    MSX_BUS_TICKS = Z80_CYCLE_TICKS,
    MSX_WORK_AREA = 0xF380,
};

typedef struct {
    VdpModel vdp[MACHINE_REGION_COUNT];
    uint8_t ram_segments; /* of 16 KB */
    bool has_mapper;
    bool has_clock;
    bool has_music; /* with the Kanji ROM and the reset flag, which came with it */
    bool has_r800;
} MsxModel;

typedef enum {
    MSX_CARTRIDGE_PROGRAM,
    MSX_CARTRIDGE_SCC,
    MSX_CARTRIDGE_FM_PAC,
    MSX_CARTRIDGE_COUNT,
} MsxCartridge;

/* Indexes into Machine.memories. */
typedef enum {
    MSX_MEMORY_CPU,
    MSX_MEMORY_VRAM,
    MSX_MEMORY_VDP,
    MSX_MEMORY_PALETTE,
    MSX_MEMORY_PSG,
    MSX_MEMORY_RAM,
    MSX_MEMORY_CARTRIDGE,
    MSX_MEMORY_SRAM,
    MSX_MEMORY_CLOCK,
    MSX_MEMORY_FIRST_ROM, /* then one for each MsxRom */
    MSX_MEMORY_COUNT = MSX_MEMORY_FIRST_ROM + MSX_ROM_COUNT,
} MsxMemory;

typedef enum { MSX_EVENT_VDP, MSX_EVENT_AUDIO } MsxEvent;

typedef enum { MSX_DEVICE_NONE, MSX_DEVICE_ROM, MSX_DEVICE_RAM, MSX_DEVICE_CARTRIDGE } MsxDevice;

/* What one slot holds in one page. */
typedef struct {
    MsxDevice device;
    uint8_t index;  /* an MsxRom or MsxCartridge */
    uint16_t start; /* the address of a ROM's first byte */
} MsxSlotPage;

/* 8 KB of a slot, as plain memory. The byte at an address is at index `address & mask`. */
typedef struct {
    const uint8_t *read;
    uint8_t *write;          /* NULL if a write is a device's business */
    uint32_t register_pages; /* a bit for each bus page in which a read may be one too */
    uint16_t mask;
    MachinePlace place;
} MsxWindow;

typedef struct {
    Scheduler scheduler;
    uint64_t frames_seen;
    Z80State resting_cpu; /* the turbo R's other one */
    bool r800_running;

    Ppi ppi;
    uint8_t subslots[MSX_SLOT_COUNT];
    uint8_t segments[MSX_PAGE_COUNT];
    KeyMatrix keyboard;
    Controller controllers[2];
    uint8_t printer_data;
    bool printer_strobe;
    uint8_t reset_flag;
    Rp5c01 clock;
    KanjiRom kanji;
    S1990 s1990;
    Wd2793 disk_controller;
    uint8_t disk_side, disk_drive;

    Psg psg;
    Pcm pcm;
    Scc sccs[MSX_CARTRIDGE_COUNT];

    bool awaits_prompt; /* to start a BASIC or BLOAD program */
    bool at_prompt;
} MsxState;

typedef struct {
    Machine machine;
    const MsxModel *model;

    MsxState state;
    Z80 cpu;
    Vdp vdp;
    Guest guest;
    uint8_t *ram;
    uint8_t ram_segments;
    bool has_zeroed_ram; /* at power-on; otherwise it is FFh */
    Cartridge *cartridges[MSX_CARTRIDGE_COUNT];
    Ym2413 opll;
    Y8950 *audio; /* NULL without MSX-AUDIO */
    Recorder *recorder;
    Floppy *floppy; /* NULL without a disk system */

    MsxRoms roms;
    KanjiService *kanji_driver; /* NULL before the MSX2+ */
    bool kanji_font_sought;
    MachineProgramKind program_kind;
    GBytes *program;
    const char *first_command; /* in place of a program: what starts the one on the tape */
    MsxSlotPage layout[MSX_SLOT_COUNT][MSX_SLOT_COUNT][MSX_PAGE_COUNT];
    bool expanded[MSX_SLOT_COUNT];
    MachineMemory memories[MSX_MEMORY_COUNT];

    MsxWindow windows[MSX_WINDOW_COUNT]; /* what the CPU sees */
    uint8_t empty_page[BUS_PAGE_SIZE];
    struct {
        MixerSource *psg, *click, *pcm, *opll, *audio, *sccs[MSX_CARTRIDGE_COUNT];
    } sound;
} Msx;

static inline Ticks msx_now(const Msx *msx)
{
    return msx->cpu.state.now;
}

/* msx.c */
/* After anything that may move a chip's interrupt line or its next event. */
void msx_poll_chips(Msx *msx);

/* layout.c: what is in which slot */
bool msx_insert_cartridges(Msx *msx, const MachineConfig *config, GError **error);
void msx_lay_out_slots(Msx *msx);

/* memory.c. A `slot` is F000SSPP, as the BIOS writes it. */
void msx_connect_memory(Msx *msx);
/* Brings the page tables up to date with slots and banks; `anew` if anything else has changed. */
void msx_map_memory(Msx *msx, bool anew);
uint8_t msx_selected_slot(const Msx *msx, uint16_t address);
uint8_t msx_read_slot(const Msx *msx, uint8_t slot, uint16_t address); /* has no side effect */
void msx_write_slot(Msx *msx, uint8_t slot, uint16_t address, uint8_t value);
uint8_t msx_peek(const Msx *msx, uint16_t address);
uint16_t msx_peek_word(const Msx *msx, uint16_t address);
void msx_poke(Msx *msx, uint16_t address, uint8_t value);

static inline MachinePlace msx_window_place(const MsxWindow *window, uint16_t address)
{
    if (window->place.memory == MSX_MEMORY_CPU)
        return (MachinePlace){address, MSX_MEMORY_CPU};
    return (MachinePlace){window->place.offset + (address & window->mask), window->place.memory};
}

static inline MachinePlace msx_locate(const Msx *msx, uint16_t address)
{
    return msx_window_place(&msx->windows[address / MSX_WINDOW_SIZE], address);
}

/* ports.c */
void msx_connect_ports(Msx *msx);

/* sound.c */
void msx_connect_sound(Msx *msx);
void msx_reset_sound(Msx *msx);
void msx_flush_sound(Msx *msx);
void msx_write_opll(Msx *msx, bool is_data, uint8_t value);
void msx_sound_key_click(Msx *msx);

/* tape.c */
bool msx_attach_tape(Msx *msx, const MachineConfig *config, GError **error);
/* After a write to the PPI. */
void msx_drive_tape(Msx *msx);

/* guest_cpu.c */
void msx_connect_guest(Msx *msx);

/* disk.c */
bool msx_attach_disk(Msx *msx, const MachineConfig *config, GError **error);

/* disk_controller.c */
uint8_t msx_peek_disk_controller(const Msx *msx, uint16_t address);
void msx_read_disk_controller(Msx *msx, uint16_t address); /* the side effect alone */
void msx_write_disk_controller(Msx *msx, uint16_t address, uint8_t value);

/* services.c */
bool msx_install_services(Msx *msx, const MachineConfig *config, GError **error);
bool msx_save_service_media(Msx *msx, GPtrArray *unsaved, GError **error);

/* startup.c: starting programs and typing, through the work area of any firmware */
enum { MSX_PROMPT_HOOK = 0xFDDB }; /* H.PINL, called as BASIC begins to read a command */
bool msx_take_program(Msx *msx, const MachineConfig *config, GError **error);
void msx_start_program(Msx *msx);
void msx_feed_key_buffer(Msx *msx);

/* inspect.c: the machine as a debugger sees and changes it */
void msx_describe(Msx *msx);
uint8_t msx_peek_memory(const Machine *machine, int memory, uint32_t offset);
void msx_poke_memory(Msx *msx, int memory, uint32_t offset, uint8_t value);
uint16_t msx_read_register(const Machine *machine, int index);
void msx_write_register(Msx *msx, int index, uint16_t value);
char *msx_screen_text(const Machine *machine);
char *msx_describe_memory(const Machine *machine);

/* watch.c: the debug hooks */
void msx_connect_hooks(Msx *msx);
void msx_report_access(Msx *msx, MachineSpace space, MachineAccessKind kind, uint32_t address,
                       uint8_t value);
void msx_report_write(Msx *msx, uint16_t address, uint8_t value, MachinePlace place);
MachineStep msx_position(const Machine *machine);
/* Tells the hooks of the step just made, and returns whether they want to stop. */
bool msx_report_step(Msx *msx);
