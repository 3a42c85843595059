/* Follows a byte of the video chip back into a cartridge. */
#include "app/session/graphics/rom_origin.h"

enum {
    Z80_STORE_CONSTANT = 0x36, /* LD (HL),n, or after a prefix LD (IX+d),n */
    Z80_PREFIX_IX = 0xDD,
    Z80_PREFIX_IY = 0xFD,
    Z80_LOAD_CONSTANT = 0x06, /* LD r,n */
    Z80_LOAD_REGISTER_BITS = 0x38,
    M6502_LOAD_CONSTANT = 0xA9, /* LDA #n */
    /* Room for the constant and for the address and count that a BIOS call takes with it. */
    CONSTANT_REACH = 8,
};

static int offset_of(const Run *run, DebugSite site)
{
    unsigned memory = debug_site_kind(site);
    bool is_in_cartridge = (int)memory < run->machine->memory_count &&
                           run->machine->memories[memory].kind == MACHINE_MEMORY_CARTRIDGE;

    return is_in_cartridge ? (int)debug_site_offset(site) : ROM_ORIGIN_NONE;
}

/* -1 outside the image. */
static int byte_at(const Run *run, int offset)
{
    size_t size = 0;
    const uint8_t *image = g_bytes_get_data(run->build->bytes, &size);

    return offset >= 0 && (size_t)offset < size ? image[offset] : -1;
}

static bool loads_constant(const Run *run, int opcode)
{
    if (run->machine->model->family == MACHINE_FAMILY_VIC)
        return opcode == M6502_LOAD_CONSTANT;
    return opcode != Z80_STORE_CONSTANT && (opcode & ~Z80_LOAD_REGISTER_BITS) == Z80_LOAD_CONSTANT;
}

/* The operand of the writing instruction itself, or of a load shortly before it. */
static int find_constant(const Run *run, int writer, uint8_t value)
{
    int opcode = byte_at(run, writer);

    if (run->machine->model->family != MACHINE_FAMILY_VIC) {
        if (opcode == Z80_STORE_CONSTANT)
            return writer + 1;
        if ((opcode == Z80_PREFIX_IX || opcode == Z80_PREFIX_IY) &&
            byte_at(run, writer + 1) == Z80_STORE_CONSTANT)
            return writer + 3;
    }
    for (int operand = writer - 1; operand > writer - CONSTANT_REACH; operand--) {
        if (byte_at(run, operand) == value && loads_constant(run, byte_at(run, operand - 1)))
            return operand;
    }
    return ROM_ORIGIN_NONE;
}

static TrackerWrite last_write(const Run *run, MachineSpace space, uint32_t address)
{
    return run->debugger ? tracker_last_write(debugger_tracker(run->debugger), space, address)
                         : (TrackerWrite){0};
}

int rom_origin_of_value(const Run *run, VideoByte byte, uint8_t value)
{
    TrackerWrite write = last_write(run, byte.space, byte.address);

    /* A copy of a variable has its value from whoever set that. */
    if (debug_site_kind(write.origin) == DEBUG_SITE_ADDRESS)
        write = last_write(run, MACHINE_SPACE_MEMORY, debug_site_offset(write.origin));

    int offset = write.origin ? offset_of(run, write.origin) : ROM_ORIGIN_NONE;
    if (offset == ROM_ORIGIN_NONE && write.writer &&
        offset_of(run, write.writer) != ROM_ORIGIN_NONE)
        offset = find_constant(run, offset_of(run, write.writer), value);
    return byte_at(run, offset) == value ? offset : ROM_ORIGIN_NONE;
}

int rom_origin_of_write(const Run *run, VideoByte byte)
{
    DebugSite writer = last_write(run, byte.space, byte.address).writer;

    return writer ? offset_of(run, writer) : ROM_ORIGIN_NONE;
}
