/* What cartridges add to BASIC, as SLTATR lists them: CALL statements, devices and programs. */
#include "basic/msx/core.h"

/* SLTATR has a byte for each page of each slot, numbered PPSSpp. */
enum {
    PAGE_COUNT = 64,
    HAS_STATEMENTS = 0x20,
    HAS_DEVICES = 0x40,
    HAS_PROGRAM = 0x80,
    SLOT_EXPANDED = 0x80,
    HEADER_STATEMENTS = 4,
    HEADER_DEVICES = 6,
    DEVICES_PER_PAGE = 4,
    PROGRAM_PAGE = 0x8000,
    CALL_CYCLES = 3000,
};

/* What a device's handler is asked for, in A. */
enum {
    DEVICE_OPEN = 0,
    DEVICE_CLOSE = 2,
    DEVICE_WRITE = 6,
    DEVICE_READ = 8,
    DEVICE_IDENTIFY = 0xFF,
};

static uint8_t slot_of(BasicVm *vm, unsigned page)
{
    unsigned primary = page >> 4;
    return (basic_peek(vm, WORK_EXPTBL + primary) & SLOT_EXPANDED) | (page & 0x0C) | primary;
}

/* The first page from `page` on that has the attribute, or PAGE_COUNT. */
static uint8_t find_page(BasicVm *vm, unsigned page, uint8_t attribute)
{
    while (page < PAGE_COUNT && !(basic_peek(vm, WORK_SLTATR + page) & attribute))
        page++;
    return page;
}

static void call_handler(BasicVm *vm, unsigned page, unsigned header_offset,
                         BasicRegisters registers)
{
    registers.ix = (page & 3) << 14 | header_offset;
    registers.iy = slot_of(vm, page) << 8;
    basic_call(vm, ROM_CALL_CARTRIDGE, registers);
}

static bool was_refused(const BasicVm *vm)
{
    return basic_call_result(vm)->flags & MSX_FLAG_CARRY;
}

bool msx_select_basic_cartridge(BasicVm *vm)
{
    uint8_t page = find_page(vm, 0, HAS_PROGRAM);

    if (page < PAGE_COUNT)
        basic_call(vm, BIOS_ENASLT, (BasicRegisters){.a = slot_of(vm, page), .hl = PROGRAM_PAGE});
    return page < PAGE_COUNT;
}

/* CALL */

/* Reads the name after CALL, and returns its length with the spaces that follow it. */
static unsigned read_name(BasicText text, uint16_t address, char name[MSX_PROCNM_SIZE])
{
    unsigned length = 0;
    unsigned kept = 0;

    for (uint8_t byte;
         length < BASIC_MAX_STRING && (byte = text.read(text.context, address + length)) &&
         byte != ':' && byte != '(';
         length++)
        if (kept < MSX_PROCNM_SIZE - 1)
            name[kept++] = (char)byte;
    name[kept] = '\0';
    g_strchomp(name);
    return length;
}

/* The operand is the address of the name. The phase is the next page to ask. */
static BasicStep call_cartridges(BasicVm *vm)
{
    uint8_t *page = basic_phase(vm);
    char name[MSX_PROCNM_SIZE] = "";

    if (*page > 0 && !was_refused(vm))
        return basic_go_text(vm, basic_call_result(vm)->hl);
    *page = find_page(vm, *page, HAS_STATEMENTS);
    if (*page == PAGE_COUNT)
        basic_fail(vm, BASIC_SYNTAX_ERROR);
    read_name(basic_memory_text(vm), basic_operand(vm), name);
    basic_poke_bytes(vm, WORK_PROCNM, (const uint8_t *)name, sizeof name);
    call_handler(vm, (*page)++, HEADER_STATEMENTS,
                 (BasicRegisters){.flags = MSX_FLAG_CARRY, .hl = vm->operation->text});
    return BASIC_AGAIN;
}

void msx_compile_call(BasicCompiler *compiler)
{
    char name[MSX_PROCNM_SIZE];

    if (compiler_at_end(compiler))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);

    uint16_t start = compiler->position;
    compiler->position += read_name(compiler_text(compiler), start, name);

    const BasicKeyword *keyword = compiler_find_keyword(compiler, BASIC_EXTENSIONS, 0, 0, name);
    if (keyword) {
        compiler_keyword(compiler, keyword);
        return;
    }
    compiler->fault = (BasicFault){BASIC_SYNTAX_ERROR, start, 0, true};
    compiler->rest_is_unknown = true;
    compiler_charge(compiler, CALL_CYCLES);
    compiler_emit(compiler, call_cartridges, start);
}

/* Devices. A file's code is its cartridge's page and the number that the cartridge gave it. */

static BasicStep ask_device(BasicVm *vm, MsxFile file, uint8_t function, BasicRegisters registers)
{
    enum { ASKED = 0x80 };
    uint8_t code = basic_peek(vm, file.block + MSX_FCB_DEVICE);
    uint8_t *step = &msx_state(vm)->cartridge_step;

    if (*step == ASKED) {
        *step = 0;
        basic_poke_word(vm, WORK_PTRFIL, 0);
        return BASIC_DONE;
    }
    *step = ASKED;
    registers.a = function;
    registers.hl = file.block;
    registers.de |= code << 8;
    basic_poke(vm, WORK_DEVICE, code % DEVICES_PER_PAGE);
    call_handler(vm, code / DEVICES_PER_PAGE, HEADER_DEVICES, registers);
    return BASIC_AGAIN;
}

/* Until a cartridge has answered to the name in PROCNM, the step is the next page to ask. */
static BasicStep open_device(BasicVm *vm, MsxFile file, const MsxOpening *opening)
{
    uint8_t *page = &msx_state(vm)->cartridge_step;
    uint16_t code = file.block + MSX_FCB_DEVICE;

    if (basic_peek(vm, code) == 0 && *page > 0 && !was_refused(vm))
        basic_poke(vm, code,
                   (*page - 1) * DEVICES_PER_PAGE + basic_call_result(vm)->a % DEVICES_PER_PAGE);
    if (basic_peek(vm, code) != 0)
        return ask_device(vm, file, DEVICE_OPEN, (BasicRegisters){.de = opening->mode});
    *page = find_page(vm, *page, HAS_DEVICES);
    if (*page == PAGE_COUNT)
        basic_fail(vm, BASIC_BAD_FILE_NAME);
    call_handler(vm, (*page)++, HEADER_DEVICES,
                 (BasicRegisters){.a = DEVICE_IDENTIFY, .flags = MSX_FLAG_CARRY});
    return BASIC_AGAIN;
}

static BasicStep close_device(BasicVm *vm, MsxFile file)
{
    return ask_device(vm, file, DEVICE_CLOSE, (BasicRegisters){0});
}

static BasicStep write_device(BasicVm *vm, MsxFile file, uint8_t byte)
{
    return ask_device(vm, file, DEVICE_WRITE, (BasicRegisters){.bc = byte});
}

static BasicStep read_device(BasicVm *vm, MsxFile file, int *byte)
{
    *byte = was_refused(vm) ? MSX_END_OF_FILE : basic_call_result(vm)->a;
    return ask_device(vm, file, DEVICE_READ, (BasicRegisters){0});
}

const BasicDevice msx_cartridge_device = {
    .open = open_device,
    .close = close_device,
    .write = write_device,
    .read = read_device,
};
