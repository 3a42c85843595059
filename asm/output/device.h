/* sjasmplus's DEVICE: a paged memory that bytes are also written to, and that SAVEBIN saves from.
 */
#pragma once

#include "asm/output/output.h"

enum { SMALLEST_SLOT = 256, MOST_SLOTS = ADDRESS_SPACE / SMALLEST_SLOT };

typedef struct Device {
    int32_t slot_size;
    int32_t page_count;
    int32_t slot;
    int32_t pages[MOST_SLOTS];
    /* For a slot after which bytes go on in further pages: how many slots turn together. */
    int32_t wrapping_slots[MOST_SLOTS];
    uint8_t memory[];
} Device;

/* For g_free(). */
Device *asm_device_new(int32_t slot_size, int32_t page_count);
/* Returns how far wrapping has taken the address back. */
uint32_t asm_device_write(Device *device, int32_t address, const uint8_t *bytes, size_t length);
uint8_t asm_device_read(const Device *device, int32_t address);
int16_t asm_device_page(const Device *device, int32_t address);
