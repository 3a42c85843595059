/* Targets for the machines and our firmware: any code, any BASIC, any use of ports and services. */
#include "tests/fuzz/fuzz.h"

#include "emu/firmware/service.h"
#include "tests/fuzz/rig.h"

enum {
    MSX_CODE = 0xC000,
    MSX_CODE_ROOM = 0x3000,
    MSX_WORK_AREA = 0xF000,
    MSX_CALSLT = 0x001C,
    VIC_CODE = 0x1200,
    VIC_CODE_ROOM = 0x0C00,
    VIC_WORK_AREA_SIZE = 0x400,
};

enum { Z80_LD_A = 0x3E, Z80_OUT = 0xD3, Z80_IN = 0xDB, Z80_CALL = 0xCD, Z80_DI = 0xF3 };
enum { Z80_JR = 0x18, M6502_JSR = 0x20, M6502_JMP = 0x4C };

static bool is_msx(const Machine *machine)
{
    return machine->model->family == MACHINE_FAMILY_MSX;
}

static void start_code(Machine *machine, const uint8_t *code, size_t size)
{
    uint16_t start = is_msx(machine) ? MSX_CODE : VIC_CODE;

    fuzz_poke_bytes(machine, start, code,
                    MIN(size, is_msx(machine) ? MSX_CODE_ROOM : VIC_CODE_ROOM));
    fuzz_set_register(machine, "PC", start);
}

/* A turbo R is on its R800 by now. */
void fuzz_code(const FuzzInput *input)
{
    Machine *machine = fuzz_booted_machine(input->variant);

    start_code(machine, input->data, input->size);
    fuzz_run_machine(machine, 0.02);
}

/* Pairs of a port and a value, written over and over. A port below 40h stands for one of the
 * VDP's registers, and an odd value is followed by a read. */
void fuzz_ports(const FuzzInput *input)
{
    enum { VDP_REGISTERS = 0x40, VDP_CONTROL = 0x99, VDP_WRITE_REGISTER = 0x80, Z80_JP = 0xC3 };
    Machine *machine = fuzz_booted_machine(input->variant);
    g_autoptr(GByteArray) code = g_byte_array_new();

    g_byte_array_append(code, (const uint8_t[]){Z80_DI}, 1);
    for (FuzzReader reader = {input->data, input->data + input->size}; reader.next < reader.end;) {
        uint8_t port = fuzz_take_byte(&reader), value = fuzz_take_byte(&reader);
        if (port < VDP_REGISTERS) {
            g_byte_array_append(code, (const uint8_t[]){Z80_LD_A, value, Z80_OUT, VDP_CONTROL}, 4);
            value = port | VDP_WRITE_REGISTER;
            port = VDP_CONTROL;
        }
        g_byte_array_append(code, (const uint8_t[]){Z80_LD_A, value, Z80_OUT, port, Z80_IN, port},
                            value % 2 ? 6 : 4);
    }
    g_byte_array_append(code, (const uint8_t[]){Z80_JP, MSX_CODE & 0xFF, MSX_CODE >> 8}, 3);
    start_code(machine, code->data, code->len);
    fuzz_run_machine(machine, 0.02);
}

/* The text is typed at the prompt, so it may hold commands and answers as well as lines. */
void fuzz_basic_program(const FuzzInput *input)
{
    Machine *machine = fuzz_booted_machine(input->variant);

    fuzz_type(machine, input->text);
    fuzz_type(machine, "\nRUN\n");
    fuzz_await_typing(machine);
    fuzz_run_machine(machine, 0.5);
}

typedef struct {
    uint8_t slot;
    uint16_t address;
} Trap;

/* Every place where our ROMs enter C. */
static GArray *find_traps(const Machine *machine)
{
    static const struct {
        const char *memory;
        Trap start;
    } ROMS[] = {
        {"main-rom", {0x00, 0x0000}},  {"sub-rom", {0x87, 0x0000}},
        {"music-rom", {0x88, 0x4000}}, {"kanji-basic-rom", {0x87, 0x4000}},
        {"disk-rom", {0x8B, 0x4000}},  {"basic-rom", {0, 0xC000}},
        {"kernal-rom", {0, 0xE000}},
    };
    const char *mark = is_msx(machine) ? "\xED\xFE" : "\x02";
    GArray *traps = g_array_new(FALSE, FALSE, sizeof(Trap));

    for (size_t i = 0; i < G_N_ELEMENTS(ROMS); i++) {
        int memory = machine_find_memory(machine, ROMS[i].memory);
        if (memory < 0)
            continue;
        g_autoptr(GBytes) rom = machine_dump(machine, memory);
        size_t size, length = strlen(mark);
        const uint8_t *data = g_bytes_get_data(rom, &size);
        for (size_t at = 0; at + length < size; at++)
            if (memcmp(data + at, mark, length) == 0 && data[at + length] < SERVICE_COUNT)
                g_array_append_val(traps, ((Trap){ROMS[i].start.slot, ROMS[i].start.address + at}));
    }
    return traps;
}

static void call_trap(Machine *machine, Trap trap, FuzzReader *reader)
{
    static const char *const Z80_REGISTERS[] = {"AF", "BC", "DE", "HL"};
    static const char *const M6502_REGISTERS[] = {"A", "X", "Y", "P"};
    const uint8_t z80[] = {Z80_DI, Z80_CALL, MSX_CALSLT, 0, Z80_JR, (uint8_t)-2};
    const uint8_t m6502[] = {M6502_JSR, trap.address & 0xFF,   trap.address >> 8,
                             M6502_JMP, (VIC_CODE + 3) & 0xFF, VIC_CODE >> 8};

    for (size_t i = 0; i < G_N_ELEMENTS(Z80_REGISTERS); i++)
        fuzz_set_register(machine, (is_msx(machine) ? Z80_REGISTERS : M6502_REGISTERS)[i],
                          fuzz_take_word(reader));
    if (is_msx(machine)) {
        fuzz_set_register(machine, "IX", trap.address);
        fuzz_set_register(machine, "IY", trap.slot << 8);
    }
    start_code(machine, is_msx(machine) ? z80 : m6502, sizeof z80);
    fuzz_advance(machine, 0.005);
}

/* Records that store a word, in the work area or anywhere, or call a trap with any registers. */
void fuzz_services(const FuzzInput *input)
{
    enum { POKE_WORK_AREA, POKE_ANYWHERE, CALL, RECORD_KINDS };
    static GArray *traps_of_model[MACHINE_MODEL_COUNT];
    Machine *machine = fuzz_booted_machine(input->variant);
    GArray **traps = &traps_of_model[input->variant];

    if (!*traps)
        *traps = find_traps(machine);
    for (FuzzReader reader = {input->data, input->data + input->size}; reader.next < reader.end;) {
        unsigned kind = fuzz_take_byte(&reader) % RECORD_KINDS;
        uint16_t where = fuzz_take_word(&reader);
        if (kind == CALL) {
            call_trap(machine, g_array_index(*traps, Trap, where % (*traps)->len), &reader);
            continue;
        }
        if (kind == POKE_WORK_AREA)
            where = is_msx(machine) ? where | MSX_WORK_AREA : where % VIC_WORK_AREA_SIZE;
        fuzz_poke(machine, where, fuzz_take_byte(&reader));
        fuzz_poke(machine, where + 1, fuzz_take_byte(&reader));
    }
    fuzz_run_machine(machine, 0.01);
}
