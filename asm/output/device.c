/* sjasmplus's paged memory. */
#include "asm/output/device.h"

Device *asm_device_new(int32_t slot_size, int32_t page_count)
{
    Device *device = g_malloc0(sizeof(Device) + (size_t)slot_size * page_count);
    device->slot_size = slot_size;
    device->page_count = page_count;
    device->slot = (ADDRESS_SPACE - 1) / slot_size;
    for (int32_t i = 0; i <= device->slot; i++)
        device->pages[i] = MIN(i, page_count - 1);
    return device;
}

int16_t asm_device_page(const Device *device, int32_t address)
{
    return (int16_t)device->pages[(uint16_t)address / device->slot_size];
}

static size_t offset_of(const Device *device, int32_t address)
{
    return (size_t)asm_device_page(device, address) * device->slot_size +
           (uint16_t)address % device->slot_size;
}

uint8_t asm_device_read(const Device *device, int32_t address)
{
    return device->memory[offset_of(device, address)];
}

void asm_device_write(Device *device, int32_t address, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length && address + i < ADDRESS_SPACE; i++)
        device->memory[offset_of(device, address + (int32_t)i)] = bytes[i];
}
