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

/* After the last byte of a slot. Returns the size of the slots that have moved on to new pages. */
static int32_t wrap(Device *device, int32_t slot)
{
    int32_t count = device->wrapping_slots[slot];
    if (device->pages[slot] + count >= device->page_count)
        return 0;
    int32_t page = device->pages[slot];
    for (int32_t i = slot - count + 1; i <= slot; i++)
        device->pages[i] = ++page;
    return count * device->slot_size;
}

uint32_t asm_device_write(Device *device, int32_t address, const uint8_t *bytes, size_t length)
{
    uint32_t wrapped = 0;
    for (size_t i = 0; i < length && address < ADDRESS_SPACE; i++) {
        device->memory[offset_of(device, address++)] = bytes[i];
        int32_t size =
            address % device->slot_size ? 0 : wrap(device, address / device->slot_size - 1);
        address -= size;
        wrapped += size;
    }
    return wrapped;
}
