#include "basic/msx/graphics/ports.h"

#include "basic/msx/graphics/addresses.h"

enum { PORT_DATA = 0x98, PORT_CONTROL = 0x99, PORT_INDIRECT = 0x9B };
enum { CONTROL_WRITE = 0x40, CONTROL_REGISTER = 0x80 };
enum { R_VRAM_BANK = 14, R_STATUS = 15, R_INDIRECT = 17, BANK_BITS = 14 };

/* Far more than a row takes. A program that has changed the mode behind our back must not hang us.
 */
enum { LONGEST_WAIT = 400 };
enum { SUBROM_CYCLES = 2800 };

bool video_is_msx2(const BasicVm *vm)
{
    return basic_profile(vm)->version >= MSX_BASIC_2;
}

void video_charge_subrom(BasicVm *vm)
{
    basic_spend(vm, SUBROM_CYCLES);
}

static void write_register(BasicVm *vm, int number, uint8_t value)
{
    basic_out(vm, PORT_CONTROL, value);
    basic_out(vm, PORT_CONTROL, CONTROL_REGISTER | number);
}

/* 0 if there is none. */
static uint16_t copy_address(int number)
{
    if (number < VIDEO_R_MODE_2)
        return WORK_RG0SAV + number;
    if (number <= VIDEO_R_SCROLL_Y)
        return WORK_RG8SAV + number - VIDEO_R_MODE_2;
    return number <= VIDEO_R_SCROLL_X_DOTS ? WORK_RG25SAV + number - VIDEO_R_MODE_4 : 0;
}

uint8_t video_register(BasicVm *vm, int number)
{
    return basic_peek(vm, copy_address(number));
}

void video_set_register(BasicVm *vm, int number, uint8_t value)
{
    if (copy_address(number))
        basic_poke(vm, copy_address(number), value);
    write_register(vm, number, value);
}

void video_set_bits(BasicVm *vm, int number, uint8_t mask, uint8_t bits)
{
    video_set_register(vm, number, (video_register(vm, number) & ~mask) | (bits & mask));
}

uint8_t video_status(BasicVm *vm, int number)
{
    write_register(vm, R_STATUS, (uint8_t)number);
    uint8_t status = basic_in(vm, PORT_CONTROL);

    /* The interrupt handler expects to find status register 0. */
    write_register(vm, R_STATUS, 0);
    return status;
}

static void seek(BasicVm *vm, uint32_t address, uint8_t access)
{
    if (video_is_msx2(vm))
        write_register(vm, R_VRAM_BANK, address >> BANK_BITS & 7);
    basic_out(vm, PORT_CONTROL, address & 0xFF);
    basic_out(vm, PORT_CONTROL, (address >> 8 & 0x3F) | access);
}

void video_read(BasicVm *vm, uint32_t address, uint8_t *bytes, size_t length)
{
    seek(vm, address, 0);
    for (size_t i = 0; i < length; i++)
        bytes[i] = basic_in(vm, PORT_DATA);
}

void video_write(BasicVm *vm, uint32_t address, const uint8_t *bytes, size_t length)
{
    seek(vm, address, CONTROL_WRITE);
    for (size_t i = 0; i < length; i++)
        basic_out(vm, PORT_DATA, bytes[i]);
}

uint8_t video_peek(BasicVm *vm, uint32_t address)
{
    uint8_t value;

    video_read(vm, address, &value, 1);
    return value;
}

void video_poke(BasicVm *vm, uint32_t address, uint8_t value)
{
    video_write(vm, address, &value, 1);
}

void video_start(BasicVm *vm, const VideoCommand *command)
{
    const int words[] = {command->source_x, command->source_y, command->x,
                         command->y,        command->width,    command->height};
    int kind = command->code & 0xF0;
    size_t first = kind == VIDEO_COPY || kind == VIDEO_COPY_TO_CPU || kind == VIDEO_SEARCH ? 0 : 2;

    write_register(vm, R_INDIRECT, (uint8_t)(VIDEO_R_FIRST_COMMAND + 2 * first));
    for (size_t i = first; i < G_N_ELEMENTS(words); i++) {
        basic_out(vm, PORT_INDIRECT, words[i] & 0xFF);
        basic_out(vm, PORT_INDIRECT, words[i] >> 8 & 0xFF);
    }
    basic_out(vm, PORT_INDIRECT, command->colour);
    basic_out(vm, PORT_INDIRECT, command->direction);
    basic_out(vm, PORT_INDIRECT, command->code);
}

bool video_is_busy(BasicVm *vm)
{
    return video_status(vm, VIDEO_S_FLAGS) & VIDEO_S2_BUSY;
}

void video_finish(BasicVm *vm)
{
    for (int tries = 0; tries < LONGEST_WAIT && video_is_busy(vm);)
        tries++;
}

int video_search(BasicVm *vm, int x, int y, uint8_t colour, uint8_t direction)
{
    video_start(vm, &(VideoCommand){.code = VIDEO_SEARCH,
                                    .source_x = x,
                                    .source_y = y,
                                    .colour = colour,
                                    .direction = direction});
    video_finish(vm);
    if (!(video_status(vm, VIDEO_S_FLAGS) & VIDEO_S2_FOUND))
        return -1;

    int low = video_status(vm, VIDEO_S_FOUND_X);
    return (video_status(vm, VIDEO_S_FOUND_X + 1) & 1) << 8 | low;
}
