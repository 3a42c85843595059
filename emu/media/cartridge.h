/* An MSX cartridge: its ROM, its SRAM and the mapper between them and the slot. A sound chip on it
 * is wired by the machine, which asks here whether an address belongs to one.
 *
 * Not emulated: flash memory; mappers made for a single commercial game. */
#pragma once

#include <glib.h>

#include "emu/media/mapper.h"

enum { CARTRIDGE_WINDOW_SIZE = 0x2000, CARTRIDGE_WINDOW_COUNT = 8 };

typedef struct {
    uint16_t banks[CARTRIDGE_WINDOW_COUNT]; /* the register that governs each 8 KB */
    uint8_t fm_pac_control;
    uint8_t fm_pac_key[2];
} CartridgeState;

typedef struct {
    CartridgeState state;
    uint8_t *sram; /* mapper->sram_size bytes, and state too */

    const Mapper *mapper;
    uint8_t *rom;
    uint32_t image_size;
    uint32_t rom_size; /* a power of two, the rest being FFh */
    uint16_t plain_start;
    char *sram_path;
    uint8_t *saved_sram;
} Cartridge;

typedef enum { CARTRIDGE_NOTHING, CARTRIDGE_ROM, CARTRIDGE_SRAM } CartridgeChip;

/* What 8 KB of the slot show. The byte at an address is at offset + (address & mask). */
typedef struct {
    CartridgeChip chip;
    uint32_t offset;
    uint16_t mask;
    uint32_t register_pages; /* a bit for each 256 bytes in which reading may find a register */
} CartridgeWindow;

/* `name` is for messages. With no `mapper` it is detected; with no `sram_path` SRAM is not kept. */
Cartridge *cartridge_new(GBytes *image, const char *name, const char *mapper, const char *sram_path,
                         GError **error);
void cartridge_free(Cartridge *cartridge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cartridge, cartridge_free)

void cartridge_reset(Cartridge *cartridge);
CartridgeWindow cartridge_window(const Cartridge *cartridge, uint16_t address);
uint8_t cartridge_read(const Cartridge *cartridge, uint16_t address); /* has no side effect */
/* Returns whether a window may have changed. */
bool cartridge_write(Cartridge *cartridge, uint16_t address, uint8_t value);

bool cartridge_is_scc(const Cartridge *cartridge, uint16_t address);
/* The FM-PAC's YM2413 is always at two addresses, and at its ports once they are enabled. */
bool cartridge_is_opll(const Cartridge *cartridge, uint16_t address);
bool cartridge_has_opll_ports(const Cartridge *cartridge);

/* Writes the SRAM's file, if it has changed, as machine_save_media() does. */
bool cartridge_save(Cartridge *cartridge, GPtrArray *unsaved, GError **error);
