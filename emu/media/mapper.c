#include "emu/media/mapper.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    KB = 1024,
    MB = 1024 * KB,
    PAGE_SIZE = 16 * KB,
    HEADER_INIT = 2,
    HEADER_TEXT = 8,
    HEADER_SIZE = 16,
    SIGNATURE_LENGTH = 8,
    OPCODE_STORE_A = 0x32,
};

static const Mapper MAPPERS[MAPPER_COUNT] = {
    {"plain", N_("Plain ROM"), MAPPER_FAMILY_PLAIN, 8 * KB, 64 * KB, 0},
    {"ascii8", "ASCII8", MAPPER_FAMILY_ASCII, 8 * KB, 2 * MB, 0},
    {"ascii16", "ASCII16", MAPPER_FAMILY_ASCII, 16 * KB, 4 * MB, 0},
    {"konami", "Konami", MAPPER_FAMILY_KONAMI, 8 * KB, 2 * MB, 0},
    {"konami-scc", "Konami SCC", MAPPER_FAMILY_SCC, 8 * KB, 2 * MB, 0},
    {"ascii8-sram", "ASCII8, 8 KB SRAM", MAPPER_FAMILY_ASCII, 8 * KB, 1 * MB, 8 * KB},
    {"ascii8-sram32", "ASCII8, 32 KB SRAM (Koei)", MAPPER_FAMILY_ASCII, 8 * KB, 1 * MB, 32 * KB},
    {"ascii16-sram", "ASCII16, 2 KB SRAM", MAPPER_FAMILY_ASCII, 16 * KB, 2 * MB, 2 * KB},
    {"ascii16-sram8", "ASCII16, 8 KB SRAM", MAPPER_FAMILY_ASCII, 16 * KB, 2 * MB, 8 * KB},
    {"konami-sram", "Konami, 8 KB SRAM", MAPPER_FAMILY_KONAMI, 8 * KB, 128 * KB, 8 * KB},
    {"neo8", "NEO-8", MAPPER_FAMILY_NEO, 8 * KB, 32 * MB, 0},
    {"neo16", "NEO-16", MAPPER_FAMILY_NEO, 16 * KB, 64 * MB, 0},
    {"fmpac", "FM-PAC", MAPPER_FAMILY_FM_PAC, 16 * KB, 64 * KB, 8 * KB},
};

const Mapper *mapper_get(MapperKind kind)
{
    return &MAPPERS[kind];
}

const Mapper *mapper_find(const char *name)
{
    for (MapperKind kind = 0; kind < MAPPER_COUNT; kind++)
        if (g_ascii_strcasecmp(name, MAPPERS[kind].name) == 0)
            return &MAPPERS[kind];
    return NULL;
}

static bool has_header(const uint8_t *image, size_t size, size_t offset)
{
    return size >= offset + HEADER_SIZE && memcmp(image + offset, "AB", 2) == 0;
}

static unsigned word_at(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

static const Mapper *find_by_signature(const uint8_t *image, size_t size)
{
    static const struct {
        const char *text;
        size_t offset;
        MapperKind kind;
    } SIGNATURES[] = {
        {"ROM_ASC8", 0x10, MAPPER_ASCII8}, {"ROM_AS16", 0x10, MAPPER_ASCII16},
        {"ROM_KON4", 0x10, MAPPER_KONAMI}, {"ROM_KON5", 0x10, MAPPER_KONAMI_SCC},
        {"ROM_NEO8", 0x10, MAPPER_NEO8},   {"ROM_NE16", 0x10, MAPPER_NEO16},
        {"PAC2OPLL", 0x18, MAPPER_FM_PAC},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(SIGNATURES); i++) {
        size_t offset = SIGNATURES[i].offset;
        if (size >= offset + SIGNATURE_LENGTH &&
            memcmp(image + offset, SIGNATURES[i].text, SIGNATURE_LENGTH) == 0)
            return &MAPPERS[SIGNATURES[i].kind];
    }
    return NULL;
}

static void count_stores(const uint8_t *image, size_t size, int votes[MAPPER_COUNT])
{
    enum {
        ASCII8 = 1 << MAPPER_ASCII8,
        ASCII16 = 1 << MAPPER_ASCII16,
        KONAMI = 1 << MAPPER_KONAMI,
        SCC = 1 << MAPPER_KONAMI_SCC,
    };
    static const struct {
        uint16_t address;
        unsigned kinds;
    } REGISTERS[] = {
        {0x5000, SCC},    {0x6000, ASCII8 | ASCII16 | KONAMI},
        {0x6800, ASCII8}, {0x7000, ASCII8 | ASCII16 | SCC},
        {0x7800, ASCII8}, {0x77FF, ASCII16},
        {0x8000, KONAMI}, {0x9000, SCC},
        {0xA000, KONAMI}, {0xB000, SCC},
    };

    for (size_t offset = 0; offset + 2 < size; offset++) {
        if (image[offset] != OPCODE_STORE_A)
            continue;
        for (size_t i = 0; i < G_N_ELEMENTS(REGISTERS); i++)
            if (REGISTERS[i].address == word_at(image + offset + 1))
                for (MapperKind kind = 0; kind < MAPPER_COUNT; kind++)
                    votes[kind] += (int)(REGISTERS[i].kinds >> kind & 1);
    }
}

const Mapper *mapper_detect(const uint8_t *image, size_t size)
{
    /* Among equals the first wins: a ROM that writes only to 6000h and 7000h is an ASCII16. */
    static const MapperKind CANDIDATES[] = {MAPPER_ASCII16, MAPPER_ASCII8, MAPPER_KONAMI_SCC,
                                            MAPPER_KONAMI};
    const Mapper *named = find_by_signature(image, size);
    int votes[MAPPER_COUNT] = {0};
    MapperKind best = CANDIDATES[0];
    bool fits_unmapped = size <= MAPPERS[MAPPER_PLAIN].rom_limit;

    if (named)
        return named;
    if (size <= 2 * PAGE_SIZE || (fits_unmapped && !has_header(image, size, 0)))
        return &MAPPERS[MAPPER_PLAIN];
    count_stores(image, size, votes);
    for (size_t i = 1; i < G_N_ELEMENTS(CANDIDATES); i++)
        if (votes[CANDIDATES[i]] > votes[best] && size <= MAPPERS[CANDIDATES[i]].rom_limit)
            best = CANDIDATES[i];
    return &MAPPERS[fits_unmapped && votes[best] == 0 ? MAPPER_PLAIN : best];
}

uint16_t mapper_plain_start(const uint8_t *image, size_t size)
{
    bool second_header = has_header(image, size, PAGE_SIZE);

    /* The BIOS looks for a header in pages 1 and 2 only, so an image of 64 KB with none there is a
     * smaller ROM and its padding. */
    if ((size > 2 * PAGE_SIZE && second_header) ||
        (size > 3 * PAGE_SIZE && has_header(image, size, 2 * PAGE_SIZE)))
        return 0;
    if (has_header(image, size, 0)) {
        unsigned entry = word_at(image + HEADER_INIT);
        if (entry == 0)
            entry = word_at(image + HEADER_TEXT);
        return size <= PAGE_SIZE && entry / PAGE_SIZE == 2 ? 2 * PAGE_SIZE : PAGE_SIZE;
    }
    if (second_header)
        return word_at(image + PAGE_SIZE + HEADER_INIT) < 2 * PAGE_SIZE ? 0 : PAGE_SIZE;
    return size > 2 * PAGE_SIZE ? 0 : PAGE_SIZE;
}
