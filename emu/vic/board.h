/* The VIC's parts, as the files of this folder share them. */
#pragma once

#include "emu/chips/vic/via.h"
#include "emu/chips/vic/vic_sound.h"
#include "emu/chips/vic/vic_video.h"
#include "emu/core/key_matrix.h"
#include "emu/core/scheduler.h"
#include "emu/cpu/m6502/m6502.h"
#include "emu/firmware/guest.h"
#include "emu/vic/address_map.h"
#include "emu/vic/cartridge.h"
#include "emu/vic/vic.h"

typedef enum { VIC_ROM_CHARACTERS, VIC_ROM_BASIC, VIC_ROM_KERNAL, VIC_ROM_COUNT } VicRom;

typedef enum {
    VIC_MEMORY_CPU,
    VIC_MEMORY_COLOUR,
    VIC_MEMORY_REGISTERS,
    VIC_MEMORY_RAM, /* by address, whether or not there is any */
    VIC_MEMORY_CARTRIDGE,
    VIC_MEMORY_FIRST_ROM,
    VIC_MEMORY_COUNT = VIC_MEMORY_FIRST_ROM + VIC_ROM_COUNT,
} VicMemory;

/* Where RAM can be added. */
enum {
    VIC_RAM_3K = 0x01,
    VIC_RAM_BLOCK1 = 0x02,
    VIC_RAM_BLOCK2 = 0x04,
    VIC_RAM_BLOCK3 = 0x08,
    VIC_RAM_BLOCK5 = 0x10,
};

typedef enum { VIC_VIA_NMI, VIC_VIA_IRQ, VIC_VIA_COUNT } VicVia;

/* The interrupts are events only so that a service stops for them. */
typedef enum { VIC_EVENT_FRAME, VIC_EVENT_IRQ, VIC_EVENT_NMI } VicEvent;

typedef struct {
    Scheduler scheduler;
    Via vias[VIC_VIA_COUNT];
    uint64_t nmi_edge; /* the fall of the NMI line that the CPU last heard of */
    KeyMatrix keyboard;
    uint8_t controller; /* a MachineController */
    uint8_t buttons;
    bool awaits_prompt, at_prompt;
    uint8_t colour_ram[VIC_COLOUR_RAM_SIZE];
} VicState;

typedef struct {
    Machine machine;
    VicState state;
    M6502 cpu;
    VicVideo video;
    VicSound sound;
    Guest guest;
    uint8_t ram[VIC_BASIC_ROM];

    uint8_t expansions;
    GBytes *roms[VIC_ROM_COUNT];
    bool has_own_firmware;
    VicCartridge cartridge;
    GBytes *program;            /* a PRG file that waits for BASIC's prompt, or NULL */
    uint8_t program_device;     /* that it counts as loaded from, or 0 */
    struct VicDevices *devices; /* NULL with the makers' firmware */

    MachineMemory memories[VIC_MEMORY_COUNT];
    /* What each page begins with; memory 0 for chips, and where there is nothing. */
    MachinePlace places[BUS_PAGE_COUNT];
    bool is_mapped_for_drawing;
} Vic;

static inline Ticks vic_now(const Vic *vic)
{
    return vic->cpu.state.now;
}

static inline uint64_t vic_cycles(const Vic *vic)
{
    return vic->cpu.state.now / M6502_CYCLE_TICKS;
}

/* vic.c */
/* Call it after anything that can change when a 6522 interrupts. */
void vic_poll_interrupts(Vic *vic);

/* roms.c */
bool vic_load_roms(Vic *vic, const MachineConfig *config, GError **error);

/* memory.c */
void vic_connect_memory(Vic *vic);
void vic_map_memory(Vic *vic);
MachinePlace vic_locate(const Vic *vic, uint16_t address);
uint8_t vic_peek(const Vic *vic, uint16_t address);
uint16_t vic_peek_word(const Vic *vic, uint16_t address);
void vic_poke(Vic *vic, uint16_t address, uint8_t value);

/* ports.c: the chips at 9000h-93FFh, and what is plugged into them. */
uint8_t vic_peek_chips(const Vic *vic, uint16_t address);
uint8_t vic_read_chips(Vic *vic, uint16_t address);
void vic_write_chips(Vic *vic, uint16_t address, uint8_t value);
void vic_take_keys(Vic *vic, const MachineInput *input);
void vic_update_keys(Vic *vic);
void vic_take_controller(Vic *vic, const MachineInput *input);

/* startup.c */
/* Also chooses the expansions, and plugs in a cartridge. */
bool vic_take_program(Vic *vic, const MachineConfig *config, GError **error);
void vic_start_program(Vic *vic);
void vic_feed_key_buffer(Vic *vic);

/* guest_cpu.c */
void vic_connect_guest(Vic *vic);

/* kernal_service.c */
bool vic_connect_devices(Vic *vic, const MachineConfig *config, GError **error);
/* The first program on the disk or tape, or NULL. Sets `program_device`. */
GBytes *vic_first_program(Vic *vic, const MachineConfig *config);
bool vic_save_media(Machine *machine, GPtrArray *unsaved, GError **error);

/* inspect.c */
void vic_describe(Vic *vic);
uint8_t vic_peek_memory(const Machine *machine, int memory, uint32_t offset);
void vic_poke_memory(Vic *vic, int memory, uint32_t offset, uint8_t value);
char *vic_describe_memory(const Machine *machine);
uint16_t vic_read_register(const Machine *machine, int index);
void vic_write_register(Vic *vic, int index, uint16_t value);
MachineStep vic_position(const Machine *machine);
char *vic_screen_text(const Machine *machine);
