#include "basic/msx/graphics/transfer.h"

#include "basic/msx/files/device.h"

enum { STAGE_WAIT, STAGE_OPEN, STAGE_MOVE, STAGE_CLOSE };
enum { HEADER_SIZE = 4, TALLEST = 256, END = MSX_END_OF_FILE };
enum { READ_BYTE_CYCLES = 60, READ_DOT_CYCLES = 165, WRITE_DOT_CYCLES = 35, BYTE_CYCLES = 4 };

static uint32_t dot_count(const VideoCommand *command)
{
    return (uint32_t)(command->width * command->height);
}

uint32_t transfer_room(const Canvas *canvas, const VideoCommand *command)
{
    return HEADER_SIZE + (dot_count(command) * (uint32_t)canvas->bits) / 8 + 1;
}

/* Reading a status register takes longer than the VDP needs to fetch the next dot. */
static uint8_t read_dot(const Canvas *canvas)
{
    basic_spend(canvas->vm, canvas->bits == 8 ? READ_BYTE_CYCLES : READ_DOT_CYCLES);
    return canvas_dot_colour(canvas, video_status(canvas->vm, VIDEO_S_COLOUR));
}

static int read_screen(Canvas *canvas, Transfer *transfer)
{
    const VideoCommand *command = &transfer->command;
    int byte = 0;

    if (transfer->header_bytes < HEADER_SIZE) {
        int index = transfer->header_bytes++;
        return (index < 2 ? command->width : command->height) >> index % 2 * 8 & 0xFF;
    }
    if (transfer->dots_done == dot_count(command))
        return END;
    if (transfer->dots_done == 0) {
        video_status(canvas->vm, VIDEO_S_COLOUR); /* drops a dot left from before */
        video_start(canvas->vm, command);
    }
    for (int shift = 8 - canvas->bits; shift >= 0 && transfer->dots_done < dot_count(command);
         shift -= canvas->bits) {
        byte |= read_dot(canvas) << shift;
        transfer->dots_done++;
    }
    return byte;
}

/* Returns whether the picture is complete. */
static bool write_screen(Canvas *canvas, Transfer *transfer, uint8_t byte)
{
    VideoCommand *command = &transfer->command;

    if (transfer->header_bytes < HEADER_SIZE) {
        int index = transfer->header_bytes++;

        *(index < 2 ? &command->width : &command->height) |= byte << index % 2 * 8;
        if (transfer->header_bytes == HEADER_SIZE)
            basic_require(canvas->vm, command->width > 0 && command->width <= canvas->width &&
                                          command->height > 0 && command->height <= TALLEST);
        return false;
    }

    /* The VDP starts a new row at the screen's edge, so what lies beyond it is held back. */
    uint32_t columns =
        (uint32_t)(command->direction & VIDEO_LEFTWARDS ? command->x + 1
                                                        : canvas->width - command->x);
    for (int shift = 8 - canvas->bits; shift >= 0 && transfer->dots_done < dot_count(command);
         shift -= canvas->bits) {
        command->colour = canvas_dot_colour(canvas, byte >> shift);
        if (transfer->dots_done == 0)
            video_start(canvas->vm, command);
        else if (transfer->dots_done % (uint32_t)command->width < columns)
            video_set_register(canvas->vm, VIDEO_R_COLOUR, command->colour);
        transfer->dots_done++;
        basic_spend(canvas->vm, WRITE_DOT_CYCLES);
    }
    return transfer->dots_done == dot_count(command);
}

static uint16_t take_address(BasicRange *array)
{
    array->length--;
    return array->address++;
}

static BasicStep read_byte(Canvas *canvas, Transfer *transfer)
{
    BasicVm *vm = canvas->vm;
    BasicRange *array = &transfer->from.bytes;

    if (transfer->from.kind == PLACE_FILE)
        return msx_file_read(vm, msx_file(vm, 0), &transfer->byte);
    /* A picture that claims to be larger than its array runs on into whatever follows. */
    if (transfer->from.kind == PLACE_SCREEN)
        transfer->byte = read_screen(canvas, transfer);
    else if (array->length > 0 || transfer->to.kind == PLACE_SCREEN)
        transfer->byte = basic_peek(vm, take_address(array));
    else
        transfer->byte = END;
    return BASIC_DONE;
}

static BasicStep write_byte(Canvas *canvas, Transfer *transfer)
{
    BasicVm *vm = canvas->vm;
    uint8_t byte = (uint8_t)transfer->byte;
    bool full;

    if (transfer->to.kind == PLACE_FILE)
        return msx_file_write(vm, msx_file(vm, 0), byte);
    if (transfer->to.kind == PLACE_SCREEN) {
        full = write_screen(canvas, transfer, byte);
    } else {
        basic_poke(vm, take_address(&transfer->to.bytes), byte);
        full = transfer->to.bytes.length == 0;
    }
    if (full)
        transfer->stage = STAGE_CLOSE;
    return BASIC_DONE;
}

static BasicStep move_byte(Canvas *canvas, Transfer *transfer)
{
    BasicStep step = transfer->has_byte ? BASIC_DONE : read_byte(canvas, transfer);

    if (step != BASIC_DONE)
        return step;
    transfer->has_byte = true;
    if (transfer->byte == END) {
        /* A file that ends early must not leave the VDP waiting for dots. */
        if (transfer->to.kind == PLACE_SCREEN)
            video_set_register(canvas->vm, VIDEO_R_LAST, 0);
        transfer->stage = STAGE_CLOSE;
        return BASIC_DONE;
    }
    step = write_byte(canvas, transfer);
    transfer->has_byte = step != BASIC_DONE;
    basic_spend(canvas->vm, BYTE_CYCLES);
    return step;
}

static bool nothing_to_draw(G_GNUC_UNUSED Canvas *canvas, G_GNUC_UNUSED void *job)
{
    return true;
}

BasicStep transfer_run(Canvas *canvas, Transfer *transfer)
{
    BasicVm *vm = canvas->vm;
    bool reads_file = transfer->from.kind == PLACE_FILE;
    bool uses_file = reads_file || transfer->to.kind == PLACE_FILE;
    BasicStep step = BASIC_DONE;

    if (transfer->stage == STAGE_MOVE) {
        /* A device may have queued calls, which must run before it is used again. */
        do
            step = move_byte(canvas, transfer);
        while (!uses_file && transfer->stage == STAGE_MOVE && !basic_should_yield(vm));
        return step == BASIC_DONE ? BASIC_AGAIN : step;
    }
    if (transfer->stage == STAGE_CLOSE)
        return uses_file ? msx_file_close(vm, msx_file(vm, 0)) : BASIC_DONE;

    if (transfer->stage == STAGE_WAIT)
        step = canvas_run(canvas, nothing_to_draw, NULL);
    else if (uses_file)
        step = msx_file_open(vm, msx_file(vm, 0),
                             reads_file ? transfer->from.bytes : transfer->to.bytes,
                             reads_file ? MSX_FILE_INPUT : MSX_FILE_OUTPUT, MSX_CONTENT_BINARY);
    if (step != BASIC_DONE)
        return step;
    transfer->stage++;
    return BASIC_AGAIN;
}
