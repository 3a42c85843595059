#include "emu/media/cartridge.h"

#include <string.h>

#include "emu/core/machine.h"
#include "emu/media/host_file.h"

enum {
    KB = 1024,
    LARGEST_SRAM = 32 * KB,
    PAGE_1 = 0x4000,
    PAGE_2 = 0x8000,
    PAGE_3 = 0xC000,
    FIRST_WINDOW = PAGE_1 / CARTRIDGE_WINDOW_SIZE,
    WINDOW_MASK = CARTRIDGE_WINDOW_SIZE - 1,
    REGISTER_SPACING = 0x800,

    ASCII_REGISTERS = 0x6000,
    ASCII16_SRAM_BIT = 0x10,
    NEO_REGISTERS = 0x1000, /* within every 16 KB */
    NEO_BANK_MASK = 0x0FFF,

    KONAMI_SRAM_BIT = 0x10,
    KONAMI_SRAM_HALF_BIT = 0x20,
    KONAMI_SRAM_HALF = 4 * KB,
    KONAMI_SRAM_WRITES = 0xB000,

    SCC_REGISTER = 0x1000, /* within every 8 KB */
    SCC_BANK = 0x3F,
    SCC_START = 0x9800,
    SCC_END = 0xA000,

    FM_PAC_KEY = 0x5FFE,
    FM_PAC_OPLL = 0x7FF4,
    FM_PAC_CONTROL = 0x7FF6,
    FM_PAC_BANK = 0x7FF7,
    FM_PAC_PORTS_ENABLED = 0x01,
    FM_PAC_KEY_LOCKED = 0x10,
};

/* Loading and saving */

static const Mapper *choose_mapper(GBytes *image, const char *name, const char *mapper_name,
                                   GError **error)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(image, &size);
    const Mapper *mapper = mapper_name ? mapper_find(mapper_name) : mapper_detect(bytes, size);

    if (!mapper) {
        g_autoptr(GString) names = g_string_new(mapper_get(0)->name);
        for (MapperKind kind = 1; kind < MAPPER_COUNT; kind++)
            g_string_append_printf(names, ", %s", mapper_get(kind)->name);
        g_set_error(error, MACHINE_ERROR, MACHINE_ERROR_CONFIG,
                    "there is no mapper '%s'; there are %s", mapper_name, names->str);
    } else if (size == 0) {
        g_set_error(error, MACHINE_ERROR, MACHINE_ERROR_MEDIUM, "%s: the ROM is empty", name);
    } else if (size > mapper->rom_limit) {
        g_set_error(error, MACHINE_ERROR, MACHINE_ERROR_MEDIUM,
                    "%s: the ROM has %zu KB, but the mapper '%s' holds at most %u KB", name,
                    (size + KB - 1) / KB, mapper->name, mapper->rom_limit / KB);
    } else {
        return mapper;
    }
    return NULL;
}

static bool load_sram(Cartridge *cartridge, GError **error)
{
    const char *path = cartridge->sram_path;
    size_t expected = cartridge->mapper->sram_size;

    memset(cartridge->sram, 0xFF, expected);
    if (!path || !g_file_test(path, G_FILE_TEST_EXISTS))
        return true;

    g_autoptr(GBytes) contents = host_file_read(path, LARGEST_SRAM, error);
    if (!contents)
        return false;

    size_t size = g_bytes_get_size(contents);
    if (size != expected) {
        g_set_error(error, MACHINE_ERROR, MACHINE_ERROR_MEDIUM,
                    "%s: the file has %zu bytes, but the SRAM of the mapper '%s' has %zu", path,
                    size, cartridge->mapper->name, expected);
        return false;
    }
    memcpy(cartridge->sram, g_bytes_get_data(contents, NULL), size);
    return true;
}

Cartridge *cartridge_new(GBytes *image, const char *name, const char *mapper, const char *sram_path,
                         GError **error)
{
    g_autoptr(Cartridge) cartridge = g_new0(Cartridge, 1);

    cartridge->mapper = choose_mapper(image, name, mapper, error);
    if (!cartridge->mapper)
        return NULL;
    cartridge->image_size = g_bytes_get_size(image);
    cartridge->rom_size = cartridge->mapper->bank_size;
    while (cartridge->rom_size < cartridge->image_size)
        cartridge->rom_size *= 2;
    cartridge->rom = memset(g_malloc(cartridge->rom_size), 0xFF, cartridge->rom_size);
    memcpy(cartridge->rom, g_bytes_get_data(image, NULL), cartridge->image_size);
    cartridge->plain_start = mapper_plain_start(cartridge->rom, cartridge->image_size);

    if (cartridge->mapper->sram_size) {
        cartridge->sram_path = g_strdup(sram_path);
        cartridge->sram = g_malloc(cartridge->mapper->sram_size);
        if (!load_sram(cartridge, error))
            return NULL;
        cartridge->saved_sram = g_memdup2(cartridge->sram, cartridge->mapper->sram_size);
    }
    cartridge_reset(cartridge);
    return g_steal_pointer(&cartridge);
}

void cartridge_free(Cartridge *cartridge)
{
    if (!cartridge)
        return;
    g_free(cartridge->rom);
    g_free(cartridge->sram);
    g_free(cartridge->saved_sram);
    g_free(cartridge->sram_path);
    g_free(cartridge);
}

bool cartridge_save(Cartridge *cartridge, GPtrArray *unsaved, GError **error)
{
    uint32_t size = cartridge->mapper->sram_size;

    if (!cartridge->sram_path || memcmp(cartridge->sram, cartridge->saved_sram, size) == 0)
        return true;

    g_autoptr(GBytes) contents = g_bytes_new(cartridge->sram, size);
    if (host_file_save(cartridge->sram_path, NULL, contents, unsaved, error) != HOST_SAVED)
        return false;
    memcpy(cartridge->saved_sram, cartridge->sram, size);
    return true;
}

/* The mappers */

static unsigned windows_per_bank(const Cartridge *cartridge)
{
    return cartridge->mapper->bank_size / CARTRIDGE_WINDOW_SIZE;
}

static void select_bank(Cartridge *cartridge, unsigned window, uint16_t bank)
{
    for (unsigned i = 0; i < windows_per_bank(cartridge); i++)
        cartridge->state.banks[window + i] = bank;
}

void cartridge_reset(Cartridge *cartridge)
{
    MapperFamily family = cartridge->mapper->family;

    memset(&cartridge->state, 0, sizeof cartridge->state);
    if (family == MAPPER_FAMILY_KONAMI || family == MAPPER_FAMILY_SCC)
        for (unsigned bank = 0; bank < 4; bank++)
            select_bank(cartridge, FIRST_WINDOW + bank, bank);
}

static bool in_middle_pages(uint16_t address)
{
    return address >= PAGE_1 && address < PAGE_3;
}

static uint16_t bank_at(const Cartridge *cartridge, uint16_t address)
{
    return cartridge->state.banks[address / CARTRIDGE_WINDOW_SIZE];
}

static CartridgeWindow rom_window(const Cartridge *cartridge, uint16_t address)
{
    uint32_t bank_size = cartridge->mapper->bank_size;
    uint32_t offset = bank_at(cartridge, address) * bank_size + (address & (bank_size - 1));
    return (CartridgeWindow){CARTRIDGE_ROM, offset & (cartridge->rom_size - 1) & ~WINDOW_MASK,
                             WINDOW_MASK, 0};
}

static CartridgeWindow sram_window(uint32_t offset, uint32_t size)
{
    return (CartridgeWindow){CARTRIDGE_SRAM, offset, MIN(size, CARTRIDGE_WINDOW_SIZE) - 1, 0};
}

/* A ROM of 8 KB shows in both halves of its page. */
static CartridgeWindow plain_window(const Cartridge *cartridge, uint16_t address)
{
    uint32_t offset = (uint32_t)(address - cartridge->plain_start) & ~WINDOW_MASK;

    if (offset >= MAX(cartridge->image_size, PAGE_1))
        return (CartridgeWindow){CARTRIDGE_NOTHING, 0, 0, 0};
    return (CartridgeWindow){CARTRIDGE_ROM, offset % cartridge->rom_size, WINDOW_MASK, 0};
}

/* The SRAM is selected by the lowest bit of the bank number that the ROM does not need. */
static CartridgeWindow ascii_window(const Cartridge *cartridge, uint16_t address)
{
    const Mapper *mapper = cartridge->mapper;
    uint16_t bank = bank_at(cartridge, address);
    uint32_t sram_bit = cartridge->rom_size / mapper->bank_size;

    if (windows_per_bank(cartridge) == 2)
        sram_bit = MAX(sram_bit, ASCII16_SRAM_BIT);
    if (mapper->sram_size && bank >= sram_bit)
        return sram_window(bank * CARTRIDGE_WINDOW_SIZE % mapper->sram_size, mapper->sram_size);
    return rom_window(cartridge, address);
}

static CartridgeWindow konami_window(const Cartridge *cartridge, uint16_t address)
{
    uint16_t bank = bank_at(cartridge, address);

    if (cartridge->sram && bank & KONAMI_SRAM_BIT)
        return sram_window(bank & KONAMI_SRAM_HALF_BIT ? KONAMI_SRAM_HALF : 0, KONAMI_SRAM_HALF);
    return rom_window(cartridge, address);
}

static CartridgeWindow scc_window(const Cartridge *cartridge, uint16_t address)
{
    CartridgeWindow window =
        rom_window(cartridge, in_middle_pages(address) ? address : address ^ PAGE_2);
    if (cartridge_is_scc(cartridge, address | WINDOW_MASK))
        window.register_pages = UINT32_MAX << (SCC_START & WINDOW_MASK) / 256;
    return window;
}

static bool fm_pac_shows_sram(const Cartridge *cartridge)
{
    return memcmp(cartridge->state.fm_pac_key, "Mi", 2) == 0;
}

static CartridgeWindow fm_pac_window(const Cartridge *cartridge, uint16_t address)
{
    CartridgeWindow window = {CARTRIDGE_NOTHING, 0, 0, 0};

    if (address < PAGE_1 || address >= PAGE_2)
        return window;
    if (!fm_pac_shows_sram(cartridge))
        window = rom_window(cartridge, address);
    else if (address < PAGE_1 + CARTRIDGE_WINDOW_SIZE)
        window = sram_window(0, CARTRIDGE_WINDOW_SIZE);
    window.register_pages = 1U << 31;
    return window;
}

CartridgeWindow cartridge_window(const Cartridge *cartridge, uint16_t address)
{
    switch (cartridge->mapper->family) {
    case MAPPER_FAMILY_PLAIN: return plain_window(cartridge, address);
    case MAPPER_FAMILY_ASCII:
        if (in_middle_pages(address))
            return ascii_window(cartridge, address);
        break;
    case MAPPER_FAMILY_KONAMI:
        return konami_window(cartridge, in_middle_pages(address) ? address : address ^ PAGE_1);
    case MAPPER_FAMILY_SCC: return scc_window(cartridge, address);
    case MAPPER_FAMILY_NEO:
        if (address < PAGE_3)
            return rom_window(cartridge, address);
        break;
    case MAPPER_FAMILY_FM_PAC: return fm_pac_window(cartridge, address);
    }
    return (CartridgeWindow){CARTRIDGE_NOTHING, 0, 0, 0};
}

uint8_t cartridge_read(const Cartridge *cartridge, uint16_t address)
{
    if (cartridge->mapper->family == MAPPER_FAMILY_FM_PAC) {
        if (address == FM_PAC_CONTROL)
            return cartridge->state.fm_pac_control;
        if (address == FM_PAC_BANK)
            return bank_at(cartridge, address);
        if ((address & ~1) == FM_PAC_KEY && fm_pac_shows_sram(cartridge))
            return cartridge->state.fm_pac_key[address & 1];
    }
    CartridgeWindow window = cartridge_window(cartridge, address);
    if (window.chip == CARTRIDGE_NOTHING)
        return 0xFF;
    const uint8_t *bytes = window.chip == CARTRIDGE_ROM ? cartridge->rom : cartridge->sram;
    return bytes[window.offset + (address & window.mask)];
}

static void write_sram(Cartridge *cartridge, uint16_t address, uint8_t value)
{
    CartridgeWindow window = cartridge_window(cartridge, address);

    if (window.chip == CARTRIDGE_SRAM)
        cartridge->sram[window.offset + (address & window.mask)] = value;
}

static bool write_ascii(Cartridge *cartridge, uint16_t address, uint8_t value)
{
    if (address >= ASCII_REGISTERS && address < PAGE_2) {
        unsigned window = (address - ASCII_REGISTERS) / REGISTER_SPACING;
        if (window % windows_per_bank(cartridge) == 0)
            select_bank(cartridge, FIRST_WINDOW + window, value);
        return true;
    }
    /* Only Koei's board lets its SRAM be written in page 1. */
    if (address >= PAGE_2 || cartridge->mapper == mapper_get(MAPPER_ASCII8_SRAM32))
        write_sram(cartridge, address, value);
    return false;
}

/* The first bank is fixed. With SRAM, each register takes up only the lower half of its window. */
static bool write_konami(Cartridge *cartridge, uint16_t address, uint8_t value)
{
    if (address < PAGE_1 + CARTRIDGE_WINDOW_SIZE || address >= PAGE_3)
        return false;
    if (!cartridge->sram || !(address & KONAMI_SRAM_HALF))
        select_bank(cartridge, address / CARTRIDGE_WINDOW_SIZE, value);
    else if (address >= KONAMI_SRAM_WRITES)
        write_sram(cartridge, address, value);
    return true;
}

static bool write_scc(Cartridge *cartridge, uint16_t address, uint8_t value)
{
    if (!in_middle_pages(address) || (address & WINDOW_MASK & -REGISTER_SPACING) != SCC_REGISTER)
        return false;
    select_bank(cartridge, address / CARTRIDGE_WINDOW_SIZE, value);
    return true;
}

/* A bank number has twelve bits: the low ones at even addresses, the rest at odd ones. */
static bool write_neo(Cartridge *cartridge, uint16_t address, uint8_t value)
{
    if (address % PAGE_1 < NEO_REGISTERS)
        return false;
    unsigned window = (address % PAGE_1 - NEO_REGISTERS) / REGISTER_SPACING;
    if (window % windows_per_bank(cartridge))
        return false;
    uint16_t old = cartridge->state.banks[window];
    uint16_t bank = address & 1 ? (old & 0x00FF) | value << 8 : (old & 0xFF00) | value;
    select_bank(cartridge, window, bank & NEO_BANK_MASK);
    return true;
}

static bool write_fm_pac(Cartridge *cartridge, uint16_t address, uint8_t value)
{
    CartridgeState *state = &cartridge->state;

    if ((address & ~1) == FM_PAC_KEY)
        state->fm_pac_key[address & 1] = value;
    else if (address == FM_PAC_CONTROL)
        state->fm_pac_control = value & (FM_PAC_PORTS_ENABLED | FM_PAC_KEY_LOCKED);
    else if (address == FM_PAC_BANK)
        select_bank(cartridge, FIRST_WINDOW, value & 3);
    else
        write_sram(cartridge, address, value);
    if (state->fm_pac_control & FM_PAC_KEY_LOCKED)
        memset(state->fm_pac_key, 0, sizeof state->fm_pac_key);
    return true;
}

bool cartridge_write(Cartridge *cartridge, uint16_t address, uint8_t value)
{
    switch (cartridge->mapper->family) {
    case MAPPER_FAMILY_ASCII: return write_ascii(cartridge, address, value);
    case MAPPER_FAMILY_KONAMI: return write_konami(cartridge, address, value);
    case MAPPER_FAMILY_SCC: return write_scc(cartridge, address, value);
    case MAPPER_FAMILY_NEO: return write_neo(cartridge, address, value);
    case MAPPER_FAMILY_FM_PAC: return write_fm_pac(cartridge, address, value);
    default: return false;
    }
}

bool cartridge_is_scc(const Cartridge *cartridge, uint16_t address)
{
    return cartridge->mapper->family == MAPPER_FAMILY_SCC && address >= SCC_START &&
           address < SCC_END && (bank_at(cartridge, address) & SCC_BANK) == SCC_BANK;
}

bool cartridge_is_opll(const Cartridge *cartridge, uint16_t address)
{
    return cartridge->mapper->family == MAPPER_FAMILY_FM_PAC && (address & ~1) == FM_PAC_OPLL;
}

bool cartridge_has_opll_ports(const Cartridge *cartridge)
{
    return cartridge->state.fm_pac_control & FM_PAC_PORTS_ENABLED;
}
