/* Slots, subslots and the memory mapper: from an address to a byte, and the CPU's page tables. */
#include "emu/msx/board.h"

#include <string.h>

enum {
    SUBSLOT_REGISTER = 0xFFFF,
    SLOT_EXPANDED = 0x80,
    WINDOW_PAGES = MSX_WINDOW_SIZE / BUS_PAGE_SIZE,
    DISK_SLOT = 0x8B,
    DISK_REGISTERS = 0x3FF8, /* in pages 1 and 2 */
    LAST_WINDOW = MSX_WINDOW_COUNT - 1,

    /* The R800's wait cycles. */
    DRAM_WAITS = 0,
    ROM_WAITS = 2,
    CARTRIDGE_WAITS = 3,
};

static unsigned primary_slot(const Msx *msx, uint16_t address)
{
    return msx->state.ppi.a >> (address / MSX_PAGE_SIZE * 2) & 3;
}

uint8_t msx_selected_slot(const Msx *msx, uint16_t address)
{
    unsigned primary = primary_slot(msx, address);
    unsigned secondary = msx->state.subslots[primary] >> (address / MSX_PAGE_SIZE * 2) & 3;
    return msx->expanded[primary] ? SLOT_EXPANDED | secondary << 2 | primary : primary;
}

static const MsxSlotPage *slot_page(const Msx *msx, uint8_t slot, uint16_t address)
{
    unsigned secondary = msx->expanded[slot & 3] ? slot >> 2 & 3 : 0;
    return &msx->layout[slot & 3][secondary][address / MSX_PAGE_SIZE];
}

static MsxWindow memory_window(const uint8_t *bytes, MsxMemory memory, uint32_t offset)
{
    return (MsxWindow){
        .read = bytes + offset,
        .mask = MSX_WINDOW_SIZE - 1,
        .place = {offset, memory},
    };
}

static MsxWindow empty_window(const Msx *msx)
{
    return (MsxWindow){.read = msx->empty_page, .mask = BUS_PAGE_SIZE - 1};
}

static MsxWindow window_of_cartridge(const Msx *msx, MsxCartridge index, uint16_t address)
{
    const Cartridge *cartridge = msx->cartridges[index];
    CartridgeWindow shown = cartridge_window(cartridge, address);
    MsxWindow window = empty_window(msx);

    if (shown.chip != CARTRIDGE_NOTHING) {
        window = shown.chip == CARTRIDGE_ROM
                     ? memory_window(cartridge->rom, MSX_MEMORY_CARTRIDGE, shown.offset)
                     : memory_window(cartridge->sram, MSX_MEMORY_SRAM, shown.offset);
        window.mask = shown.mask;
    }
    if (index == MSX_CARTRIDGE_FM_PAC && shown.chip == CARTRIDGE_ROM)
        window.place.memory = MSX_MEMORY_FIRST_ROM + MSX_ROM_FM_PAC;
    else if (index != MSX_CARTRIDGE_PROGRAM)
        window.place.memory = MSX_MEMORY_CPU;
    window.register_pages = shown.register_pages;
    return window;
}

static MsxWindow window_of(const Msx *msx, const MsxSlotPage *page, uint16_t address)
{
    uint16_t start = address & -MSX_WINDOW_SIZE;

    switch (page->device) {
    case MSX_DEVICE_ROM:
        return memory_window(g_bytes_get_data(msx->roms.images[page->index], NULL),
                             MSX_MEMORY_FIRST_ROM + page->index, start - page->start);
    case MSX_DEVICE_RAM: {
        uint32_t segment = msx->state.segments[address / MSX_PAGE_SIZE];
        uint32_t offset = segment * MSX_PAGE_SIZE + start % MSX_PAGE_SIZE;
        MsxWindow window = memory_window(msx->ram, MSX_MEMORY_RAM, offset);
        window.write = msx->ram + offset;
        return window;
    }
    case MSX_DEVICE_CARTRIDGE: return window_of_cartridge(msx, page->index, start);
    default: return empty_window(msx);
    }
}

static bool is_disk_register(const Msx *msx, uint8_t slot, uint16_t address)
{
    return address % MSX_PAGE_SIZE >= DISK_REGISTERS && slot == DISK_SLOT && msx->floppy &&
           msx->roms.firmware == MSX_FIRMWARE_DUMPS &&
           (address / MSX_PAGE_SIZE == 1 || address / MSX_PAGE_SIZE == 2);
}

/* The page tables */

static uint8_t r800_waits(const Msx *msx, uint8_t slot, const MsxSlotPage *page)
{
    if ((slot & 3) == 1 || (slot & 3) == 2)
        return CARTRIDGE_WAITS;
    bool has_copy = page->device == MSX_DEVICE_ROM && msx->state.s1990.dram_mode &&
                    (page->index == MSX_ROM_MAIN || page->index == MSX_ROM_SUB ||
                     page->index == MSX_ROM_KANJI_BASIC);
    return page->device == MSX_DEVICE_RAM || has_copy ? DRAM_WAITS : ROM_WAITS;
}

static uint32_t page_bit(uint16_t address)
{
    return 1U << address % MSX_WINDOW_SIZE / BUS_PAGE_SIZE;
}

/* A debugger sees every access, so with one attached the tables stay empty. */
static void map_window(Msx *msx, unsigned index)
{
    const MsxWindow *window = &msx->windows[index];
    Bus *bus = &msx->cpu.bus;
    uint32_t indirect = msx->machine.hooks ? UINT32_MAX : window->register_pages;

    for (unsigned page = 0; page < WINDOW_PAGES; page++) {
        unsigned offset = page * BUS_PAGE_SIZE & window->mask;
        bool direct = !(indirect >> page & 1);
        bus->read_pages[index * WINDOW_PAGES + page] = direct ? window->read + offset : NULL;
        bus->write_pages[index * WINDOW_PAGES + page] =
            direct && window->write ? window->write + offset : NULL;
    }
}

void msx_map_memory(Msx *msx, bool anew)
{
    for (unsigned index = 0; index < MSX_WINDOW_COUNT; index++) {
        uint16_t address = index * MSX_WINDOW_SIZE;
        uint8_t slot = msx_selected_slot(msx, address);
        const MsxSlotPage *page = slot_page(msx, slot, address);
        MsxWindow window = window_of(msx, page, address);
        MsxWindow *old = &msx->windows[index];

        if (is_disk_register(msx, slot, address + MSX_WINDOW_SIZE - 1))
            window.register_pages |= page_bit(DISK_REGISTERS);
        if (index == LAST_WINDOW && slot & SLOT_EXPANDED)
            window.register_pages |= page_bit(SUBSLOT_REGISTER);
        if (index == LAST_WINDOW && msx->state.awaits_prompt)
            window.register_pages |= page_bit(MSX_PROMPT_HOOK);
        msx->cpu.waits[address / MSX_PAGE_SIZE] = r800_waits(msx, slot, page);
        if (anew || window.read != old->read || window.register_pages != old->register_pages) {
            *old = window;
            map_window(msx, index);
        }
    }
}

/* Reading and writing */

uint8_t msx_read_slot(const Msx *msx, uint8_t slot, uint16_t address)
{
    const MsxSlotPage *page = slot_page(msx, slot, address);

    if (is_disk_register(msx, slot, address))
        return msx_peek_disk_controller(msx, address);
    if (page->device != MSX_DEVICE_CARTRIDGE) {
        MsxWindow window = window_of(msx, page, address);
        return window.read[address & window.mask];
    }
    const Cartridge *cartridge = msx->cartridges[page->index];
    if (cartridge_is_scc(cartridge, address))
        return scc_read(&msx->state.sccs[page->index], address);
    return cartridge_read(cartridge, address);
}

static void write_cartridge(Msx *msx, MsxCartridge index, uint16_t address, uint8_t value)
{
    Cartridge *cartridge = msx->cartridges[index];

    if (cartridge_is_scc(cartridge, address))
        scc_write(&msx->state.sccs[index], msx->sound.sccs[index], msx_now(msx), address, value);
    else if (cartridge_is_opll(cartridge, address))
        msx_write_opll(msx, address & 1, value);
    else if (cartridge_write(cartridge, address, value))
        msx_map_memory(msx, false);
}

void msx_write_slot(Msx *msx, uint8_t slot, uint16_t address, uint8_t value)
{
    const MsxSlotPage *page = slot_page(msx, slot, address);

    if (is_disk_register(msx, slot, address)) {
        msx_write_disk_controller(msx, address, value);
    } else if (page->device == MSX_DEVICE_CARTRIDGE) {
        write_cartridge(msx, page->index, address, value);
    } else if (page->device == MSX_DEVICE_RAM) {
        MsxWindow window = window_of(msx, page, address);
        window.write[address & window.mask] = value;
        if (msx->machine.hooks)
            msx_report_write(msx, address, value, msx_window_place(&window, address));
    }
}

static bool is_subslot_register(const Msx *msx, uint16_t address)
{
    return address == SUBSLOT_REGISTER && msx->expanded[primary_slot(msx, address)];
}

uint8_t msx_peek(const Msx *msx, uint16_t address)
{
    const MsxWindow *window = &msx->windows[address / MSX_WINDOW_SIZE];

    if (is_subslot_register(msx, address))
        return ~msx->state.subslots[primary_slot(msx, address)];
    if (!window->write && window->register_pages & page_bit(address))
        return msx_read_slot(msx, msx_selected_slot(msx, address), address);
    return window->read[address & window->mask];
}

uint16_t msx_peek_word(const Msx *msx, uint16_t address)
{
    return msx_peek(msx, address) | msx_peek(msx, address + 1) << 8;
}

static uint8_t read_indirectly(void *machine, uint16_t address)
{
    Msx *msx = machine;
    uint8_t value = msx_peek(msx, address);
    bool is_fetch = (uint16_t)(address + 1) == msx->cpu.state.pair[Z80_PC];

    if (msx->floppy && is_disk_register(msx, msx_selected_slot(msx, address), address))
        msx_read_disk_controller(msx, address);
    if (is_fetch && address == MSX_PROMPT_HOOK && msx->state.awaits_prompt) {
        msx->state.at_prompt = true;
        z80_limit(&msx->cpu, 0);
    }
    if (!is_fetch && msx->machine.hooks)
        msx_report_access(msx, MACHINE_SPACE_MEMORY, MACHINE_ACCESS_READ, address, value);
    return value;
}

void msx_poke(Msx *msx, uint16_t address, uint8_t value)
{
    const MsxWindow *window = &msx->windows[address / MSX_WINDOW_SIZE];

    if (msx->machine.hooks)
        msx_report_access(msx, MACHINE_SPACE_MEMORY, MACHINE_ACCESS_WRITE, address, value);
    if (is_subslot_register(msx, address)) {
        msx->state.subslots[primary_slot(msx, address)] = value;
        msx_map_memory(msx, false);
    } else if (window->write) {
        window->write[address & window->mask] = value;
    } else {
        msx_write_slot(msx, msx_selected_slot(msx, address), address, value);
    }
}

static void write_indirectly(void *machine, uint16_t address, uint8_t value)
{
    msx_poke(machine, address, value);
}

void msx_connect_memory(Msx *msx)
{
    /* openMSX's C-BIOS machines have twice the RAM. */
    bool is_doubled = msx->model->has_mapper && msx->roms.firmware == MSX_FIRMWARE_CBIOS;
    msx->ram_segments = msx->model->ram_segments << is_doubled;
    size_t size = (size_t)msx->ram_segments * MSX_PAGE_SIZE;

    msx->ram = memset(g_malloc(size), msx->has_zeroed_ram ? 0 : 0xFF, size);
    state_map_add(&msx->machine.state, "ram", msx->ram, size);
    memset(msx->empty_page, 0xFF, sizeof msx->empty_page);
    msx->cpu.bus.machine = msx;
    msx->cpu.bus.read = read_indirectly;
    msx->cpu.bus.write = write_indirectly;
}
