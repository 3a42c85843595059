/* The banks of a MegaROM. Each has a fixed share of the file and may be filled in any order. */
#include "asm/engine/diagnostics.h"
#include "asm/output/output.h"

enum { SMALL_BANK = 0x2000, LARGE_BANK = 0x4000, ROM_WINDOW = 0x8000 };

static const Mapper mappers[] = {
    {"ascii8", SMALL_BANK, 256, 0x6000, 0x0800, false},
    {"ascii16", LARGE_BANK, 256, 0x6000, 0x1000, false},
    {"konami", SMALL_BANK, 256, 0x4000, 0x2000, true},
    {"konami-scc", SMALL_BANK, 256, 0x5000, 0x2000, true},
    {"ascii8-sram", SMALL_BANK, 128, 0x6000, 0x0800, false},
    {"ascii8-sram32", SMALL_BANK, 128, 0x6000, 0x0800, false},
    {"ascii16-sram", LARGE_BANK, 128, 0x6000, 0x1000, false},
    {"ascii16-sram8", LARGE_BANK, 128, 0x6000, 0x1000, false},
    {"konami-sram", SMALL_BANK, 16, 0x4000, 0x2000, true},
    {"neo8", SMALL_BANK, 4096, 0x6000, 0x0800, false},
    {"neo16", LARGE_BANK, 4096, 0x6000, 0x1000, false},
};

static bool is_same_name(const char *written, const char *name)
{
    for (;; written++, name++) {
        written += *written == '-' || *written == '_';
        name += *name == '-';
        if (g_ascii_tolower(*written) != *name)
            return false;
        if (!*name)
            return true;
    }
}

const Mapper *asm_find_mapper(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(mappers); i++) {
        if (is_same_name(name, mappers[i].name))
            return &mappers[i];
    }
    return NULL;
}

uint32_t asm_mapper_bank_size(const char *mapper)
{
    const Mapper *known = asm_find_mapper(mapper);
    return known ? known->bank_size : 0;
}

char *asm_list_mappers(void)
{
    GString *list = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(mappers); i++)
        g_string_append_printf(list, "%s%s", i ? ", " : "", mappers[i].name);
    return g_string_free(list, false);
}

Bank *asm_find_bank(const Output *output, int32_t number)
{
    for (unsigned i = 0; i < output->banks->len; i++) {
        Bank *bank = g_ptr_array_index(output->banks, i);
        if (bank->number == number &&
            (output->parts->len == 0 || bank->file == output->files->len - 1))
            return bank;
    }
    return NULL;
}

/* The first banks are where a cartridge of 32 KB would have them. */
static Bank *add_bank(Output *output, int32_t number)
{
    uint32_t size = output->mapper->bank_size;
    Bank *bank = g_new0(Bank, 1);
    bank->number = number;
    bank->size = size;
    bank->offset = number * size;
    bank->origin = bank->offset < ROM_WINDOW ? ROM_ORIGIN + bank->offset : SWITCHED_ORIGIN;
    g_ptr_array_add(output->banks, bank);
    return bank;
}

static void leave_bank(Output *output)
{
    Cursor *cursor = &output->cursor;
    if (!cursor->bank && output->has_bytes) {
        Bank *first = add_bank(output, 0);
        first->origin = output->first_address;
        first->resume = first->extent = first->used = output->high;
    } else if (cursor->bank) {
        cursor->bank->resume = cursor->position - cursor->bank->offset;
    }
}

void asm_select_bank(Assembler *assembler, int32_t number, int32_t address)
{
    Output *output = &assembler->output;
    leave_bank(output);
    Bank *bank = asm_find_bank(output, number);
    if (!bank)
        bank = add_bank(output, number);
    if (address >= 0)
        bank->origin = address & ~(bank->size - 1);
    if (address >= 0 && (uint32_t)address != bank->origin)
        bank->resume = address - bank->origin;
    output->cursor = (Cursor){
        .address = (int32_t)(bank->origin + bank->resume),
        .position = bank->offset + bank->resume,
        .bank = bank,
    };
    output->has_origin = true;
    asm_note_origin(assembler);
}

/* ORG gives an empty bank its address, moves within one that has bytes, and otherwise leaves it
 * for RAM. */
void asm_move_in_bank(Assembler *assembler, int32_t address)
{
    Cursor *cursor = &assembler->output.cursor;
    Bank *bank = cursor->bank;
    if (bank->used == 0 && address < ROM_ORIGIN + ROM_WINDOW)
        bank->origin = address & ~(bank->size - 1);
    cursor->is_virtual = (uint32_t)address - bank->origin >= bank->size;
    if (!cursor->is_virtual)
        cursor->position = bank->offset + (address - bank->origin);
}

void asm_check_banks(Assembler *assembler)
{
    Output *output = &assembler->output;
    for (unsigned i = 0; i < output->banks->len; i++) {
        const Bank *bank = g_ptr_array_index(output->banks, i);
        output->high = MAX(output->high, bank->offset + bank->size);
        if (bank->extent > bank->size)
            asm_error_at(assembler, bank->overflow,
                         "bank %d is full: %u bytes too many for its %u; move some to another bank",
                         bank->number, bank->extent - bank->size, bank->size);
    }
}
