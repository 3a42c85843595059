/* A program's file as memory: its header, its banks, and which address is which byte. Offsets count
 * from the first byte after the header. */
#pragma once

#include "asm/disasm.h"
#include "asm/output/output.h"

#define NOWHERE UINT32_MAX

enum { MOST_WINDOWS = 4 };

/* The bank in each window from 4000h on, or ASM_NO_BANK where that is not known. */
typedef struct {
    int16_t banks[MOST_WINDOWS];
} Mapping;

typedef struct {
    AsmCpu cpu;
    AsmFormat format;
    const Mapper *mapper; /* NULL if only the first bank is ever in memory */
    const uint8_t *file;
    size_t file_size;
    size_t header_size;
    const uint8_t *bytes; /* after the header */
    uint32_t size;

    uint32_t first_bank_size;
    uint32_t bank_size;
    uint32_t bank_count;
    uint16_t *origins; /* of each bank; but for the first, zero until it has been seen somewhere */

    uint32_t entry;        /* its address, if there are no vectors */
    uint32_t first_vector; /* the offset of the words that say where a cartridge starts */
    uint32_t vector_count;
} Image;

void asm_image_init(Image *image, GBytes *file, const DisasmOptions *options);
void asm_image_clear(Image *image);

uint32_t asm_image_bank(const Image *image, uint32_t offset);
uint32_t asm_image_bank_end(const Image *image, uint32_t bank);
uint16_t asm_image_address(const Image *image, uint32_t offset);

Mapping asm_image_first_mapping(const Image *image);
/* Negative for an address that no mapper switches. */
int asm_image_window(const Image *image, uint32_t address);
/* The offset of an address, or NOWHERE. A bank keeps the address at which it is first found, since
 * source can give it only one. */
uint32_t asm_image_find(Image *image, const Mapping *mapping, uint32_t address);

/* Returns false if the instruction would run past the end of its bank. */
bool asm_image_decode(const Image *image, uint32_t offset, DisasmNameFunc name, void *name_data,
                      DisasmInstruction *instruction);
