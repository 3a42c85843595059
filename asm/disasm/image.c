/* Tells from a file's header where its bytes go and where it starts. */
#include "asm/disasm/image.h"

#include <stdlib.h>
#include <string.h>

enum {
    PRG_HEADER_SIZE = 2,
    ROM_ROUTINE_COUNT = 3, /* INIT, STATEMENT and DEVICE */
    BIOS_ENTRIES_END = 0x200,
};

static uint16_t word_at(const Image *image, size_t offset)
{
    return image->file[offset] | image->file[offset + 1] << 8;
}

static bool has_text(const Image *image, size_t offset, const char *text, size_t room)
{
    return image->file_size >= offset + room &&
           memcmp(image->file + offset, text, strlen(text)) == 0;
}

/* The offset of an MSX cartridge's header, or -1. */
static long find_rom_header(const Image *image)
{
    if (has_text(image, 0, "AB", ROM_HEADER_SIZE))
        return 0;
    return has_text(image, MSX_PAGE_SIZE, "AB", ROM_HEADER_SIZE) ? MSX_PAGE_SIZE : -1;
}

static bool is_vic_cartridge(const Image *image)
{
    return has_text(image, 4, "A0\xC3\xC2\xCD", 9);
}

static AsmFormat recognise(const Image *image, const DisasmOptions *options)
{
    bool has_bload_header = has_text(image, 0, "\xFE", BLOAD_HEADER_SIZE);
    if ((options->format == ASM_FORMAT_BIN && !has_bload_header) ||
        (options->format == ASM_FORMAT_PRG && image->file_size < PRG_HEADER_SIZE))
        return ASM_FORMAT_RAW;
    if (options->format)
        return options->format;
    if (image->cpu == ASM_CPU_6502)
        return is_vic_cartridge(image) ? ASM_FORMAT_ROM : ASM_FORMAT_RAW;
    if (find_rom_header(image) >= 0)
        return ASM_FORMAT_ROM;
    return has_bload_header && !options->has_origin && word_at(image, 3) >= word_at(image, 1)
               ? ASM_FORMAT_BIN
               : ASM_FORMAT_RAW;
}

static uint16_t rom_origin(const Image *image)
{
    enum { INIT = 2, TEXT = 8 };
    long header = find_rom_header(image);
    if (image->cpu == ASM_CPU_6502)
        return VIC_CARTRIDGE;
    if (header != 0)
        return header > 0 ? 0 : MSX_PAGE_SIZE;
    uint16_t start = word_at(image, INIT) ? word_at(image, INIT) : word_at(image, TEXT);
    return image->file_size <= MSX_PAGE_SIZE && start ? start / MSX_PAGE_SIZE * MSX_PAGE_SIZE
                                                      : MSX_PAGE_SIZE;
}

/* The address in a first BASIC line such as "10 SYS 4109", or else the origin. */
static uint32_t sys_address(const Image *image)
{
    enum { FIRST_TOKEN = PRG_HEADER_SIZE + 4, LONGEST_NUMBER = 8 };
    if (image->file_size < FIRST_TOKEN + LONGEST_NUMBER || image->file[FIRST_TOKEN] != SYS_TOKEN)
        return image->origins[0];
    g_autofree char *number =
        g_strndup((const char *)image->file + FIRST_TOKEN + 1, LONGEST_NUMBER - 1);
    return strtoul(number + strspn(number, " ("), NULL, 10);
}

static uint16_t find_origin(const Image *image, const DisasmOptions *options)
{
    if (options->has_origin)
        return options->origin;
    switch (image->format) {
    case ASM_FORMAT_ROM: return rom_origin(image);
    case ASM_FORMAT_COM: return COM_ORIGIN;
    case ASM_FORMAT_BIN: return word_at(image, 1);
    case ASM_FORMAT_PRG: return word_at(image, 0);
    default: return 0;
    }
}

/* Without a mapper, what fits in memory is one bank, and the rest is cut into pages. */
static void cut_into_banks(Image *image, const DisasmOptions *options)
{
    uint16_t origin = find_origin(image, options);
    size_t room = ADDRESS_SPACE - origin;
    if (image->format == ASM_FORMAT_ROM && image->cpu != ASM_CPU_6502 && origin == ROM_ORIGIN) {
        image->mapper = options->mapper ? asm_find_mapper(options->mapper) : NULL;
        if (!image->mapper && image->size > room)
            image->mapper = asm_find_mapper("ascii16");
    }
    image->bank_size = image->mapper ? image->mapper->bank_size : MSX_PAGE_SIZE;
    image->first_bank_size = MIN(image->size, image->mapper ? image->bank_size : room);
    image->bank_count =
        1 + (image->size - image->first_bank_size + image->bank_size - 1) / image->bank_size;
    image->origins = g_new0(uint16_t, image->bank_count);
    image->origins[0] = origin;
}

static void find_entries(Image *image)
{
    long header = find_rom_header(image);
    image->entry = image->format == ASM_FORMAT_PRG ? sys_address(image) : image->origins[0];
    if (image->format == ASM_FORMAT_ROM && is_vic_cartridge(image)) {
        image->vector_count = 2;
    } else if (image->format == ASM_FORMAT_ROM && header >= 0) {
        image->first_vector = header + 2;
        image->vector_count = ROM_ROUTINE_COUNT;
    } else if (image->format == ASM_FORMAT_BIN &&
               (uint16_t)(word_at(image, 5) - image->origins[0]) < image->first_bank_size) {
        image->entry = word_at(image, 5);
    }
}

void asm_image_init(Image *image, GBytes *file, const DisasmOptions *options)
{
    *image = (Image){.cpu = options->cpu};
    image->file = g_bytes_get_data(file, &image->file_size);
    if (image->file_size == 0)
        image->file = (const uint8_t *)""; /* not NULL, so that offsets may be added */
    image->format = recognise(image, options);
    image->header_size = image->format == ASM_FORMAT_BIN   ? BLOAD_HEADER_SIZE
                         : image->format == ASM_FORMAT_PRG ? PRG_HEADER_SIZE
                                                           : 0;
    image->bytes = image->file + image->header_size;
    image->size = image->file_size - image->header_size;
    cut_into_banks(image, options);
    find_entries(image);
}

void asm_image_clear(Image *image)
{
    g_clear_pointer(&image->origins, g_free);
}

uint32_t asm_image_bank(const Image *image, uint32_t offset)
{
    return offset < image->first_bank_size
               ? 0
               : 1 + (offset - image->first_bank_size) / image->bank_size;
}

uint32_t asm_image_bank_end(const Image *image, uint32_t bank)
{
    return MIN(image->first_bank_size + bank * image->bank_size, image->size);
}

uint16_t asm_image_address(const Image *image, uint32_t offset)
{
    uint32_t bank = asm_image_bank(image, offset);
    if (bank == 0)
        return image->origins[0] + offset;
    return (image->origins[bank] ? image->origins[bank] : SWITCHED_ORIGIN) + offset -
           asm_image_bank_end(image, bank - 1);
}

Mapping asm_image_first_mapping(const Image *image)
{
    Mapping mapping = {{0, ASM_NO_BANK, ASM_NO_BANK, ASM_NO_BANK}};
    for (int16_t i = 0; image->mapper && image->mapper->starts_in_order && i < MOST_WINDOWS; i++)
        mapping.banks[i] = i;
    return mapping;
}

int asm_image_window(const Image *image, uint32_t address)
{
    return image->mapper && address >= ROM_ORIGIN && address < RAM_ORIGIN
               ? (int)((address - ROM_ORIGIN) / image->bank_size)
               : -1;
}

uint32_t asm_image_find(Image *image, const Mapping *mapping, uint32_t address)
{
    /* A cartridge that also fills page 0 still calls the BIOS there. */
    if (image->first_vector > MSX_PAGE_SIZE && address < BIOS_ENTRIES_END)
        return NOWHERE;
    if (!image->mapper)
        return address - image->origins[0] < image->first_bank_size ? address - image->origins[0]
                                                                    : NOWHERE;
    int window = asm_image_window(image, address);
    if (window < 0 || mapping->banks[window] == ASM_NO_BANK)
        return NOWHERE;
    uint32_t bank = mapping->banks[window] % image->bank_count;
    uint32_t offset = bank * image->bank_size + address % image->bank_size;
    uint16_t origin = address - address % image->bank_size;
    if (offset >= image->size || (image->origins[bank] && image->origins[bank] != origin))
        return NOWHERE;
    image->origins[bank] = origin;
    return offset;
}

bool asm_image_decode(const Image *image, uint32_t offset, DisasmNameFunc name, void *name_data,
                      DisasmInstruction *instruction)
{
    uint8_t bytes[DISASM_MAX_LENGTH] = {0};
    uint32_t left = asm_image_bank_end(image, asm_image_bank(image, offset)) - offset;
    memcpy(bytes, image->bytes + offset, MIN(left, sizeof bytes));
    disasm_instruction(image->cpu, bytes, asm_image_address(image, offset), name, name_data,
                       instruction);
    return instruction->length <= left;
}
