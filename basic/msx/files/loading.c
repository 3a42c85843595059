/*
 * LOAD, MERGE, RUN, SAVE, BLOAD and BSAVE, through file 0. Loading may overwrite the statement that
 * asked for it, so that opens the file and leaves the rest to a routine.
 */
#include "basic/msx/core.h"
#include "basic/msx/disk/system.h"
#include "basic/msx/tape/format.h"
#include "basic/text/tokenise.h"

#include <string.h>

enum {
    BINARY_HEADER_SIZE = 7, /* the mark, and the first, last and entry addresses */
    VRAM_CHUNK = 256,       /* goes through BUF */
    BYTE_CYCLES = 25,
    LOWEST_SAVED_TO_DISK = 0x8000,
};

static BasicStep open_file(BasicVm *vm, MsxFileMode mode, MsxFileContent content)
{
    return msx_file_open(vm, msx_file(vm, 0), basic_string(vm, 0), mode, content);
}

/* Takes a comma and then a letter that stands alone, as in ",R". */
static bool accept_option(BasicCompiler *compiler, char letter)
{
    if (compiler_peek(compiler) != ',' || compiler_peek_second(compiler) != letter)
        return false;
    compiler_next(compiler);
    compiler_next(compiler);
    return true;
}

/* LOAD, MERGE and RUN */

static void compile_load(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "s");
    compiler_constant(compiler, accept_option(compiler, 'R'));
    basic_compile_alone(compiler);
}

static BasicStep begin_load(BasicVm *vm)
{
    MsxState *state = msx_state(vm);
    BasicStep step = open_file(vm, MSX_FILE_INPUT, MSX_CONTENT_PROGRAM);

    state->keep_files = basic_integer_or(vm, 1, false);
    state->merging = basic_operand(vm) == MSX_TOKEN_MERGE;
    state->run_after_load = state->keep_files || basic_operand(vm) == MSX_TOKEN_RUN;
    return step == BASIC_DONE ? basic_go_routine(vm, MSX_ROUTINE_LOAD) : step;
}

static BasicStep run_from_start(BasicVm *vm)
{
    msx_call_hook(vm, HOOK_RUNC, (BasicRegisters){0});
    return basic_run_program(vm);
}

static void compile_run(BasicCompiler *compiler)
{
    uint16_t token = compiler_peek(compiler);

    if (compiler_at_end(compiler)) {
        compiler_emit(compiler, run_from_start, 0);
    } else if (token == MSX_TOKEN_LINE_NUMBER || token == MSX_TOKEN_LINE_POINTER) {
        basic_compile_run(compiler);
    } else {
        compile_load(compiler);
        compiler_emit(compiler, begin_load, MSX_TOKEN_RUN);
    }
}

typedef struct {
    MsxItemReader reader;
    uint16_t address;
} Load;

static BasicStep load_tokens(BasicVm *vm, MsxFile file, Load *load)
{
    BasicRange room = basic_free_memory(vm);

    for (int byte;;) {
        BasicStep step = msx_file_read(vm, file, &byte);
        if (step != BASIC_DONE)
            return step;
        if (byte == MSX_END_OF_FILE)
            break;
        if (load->address >= room.address + room.length) {
            msx_new(vm);
            basic_fail(vm, BASIC_OUT_OF_MEMORY);
        }
        basic_poke(vm, load->address++, byte);
        basic_spend(vm, BYTE_CYCLES);
        if (basic_should_yield(vm))
            return BASIC_AGAIN;
    }
    /* Of the zeros that a tape adds, the real BASIC keeps one. */
    if (basic_peek(vm, file.block + MSX_FCB_DEVICE) == MSX_TAPE_DEVICE)
        load->address -= TAPE_PROGRAM_ADDED_ZEROS - 1;
    /* In case the file was cut short. */
    basic_fill(vm, load->address, 0, 3);
    basic_poke_word(vm, WORK_VARTAB, MAX(basic_relink(vm), load->address));
    basic_clear(vm);
    return BASIC_DONE;
}

/* In a file, digits that would make the line's number too large begin its text. */
static BasicTypedLine tokenise_loaded_line(BasicVm *vm)
{
    unsigned number = 0;
    unsigned last_digit = 0;

    for (unsigned at = WORK_BUF; at < WORK_BUF + MSX_MAX_TYPED_LINE; at++) {
        uint8_t character = basic_peek(vm, at);
        if (character == ' ')
            continue;
        if (!g_ascii_isdigit(character))
            break;
        if (number > MSX_MAX_LINE_NUMBER / 10) {
            /* The colon keeps the rest from being read as a line number. */
            basic_poke(vm, last_digit, ':');
            BasicTypedLine line = basic_tokenise(vm, last_digit);
            memmove(line.tokens, line.tokens + 1, --line.length);
            line.numbered = true;
            line.number = number;
            return line;
        }
        number = number * 10 + character - '0';
        last_digit = at;
    }
    return basic_tokenise(vm, WORK_BUF);
}

static BasicStep load_line(BasicVm *vm, MsxFile file, Load *load)
{
    int length;
    BasicStep step = msx_read_item(vm, file, MSX_ITEM_LINE, &load->reader, &length);

    if (step != BASIC_DONE || length == MSX_END_OF_FILE)
        return step;

    BasicTypedLine line = tokenise_loaded_line(vm);
    if (line.numbered)
        msx_enter_line(vm, &line);
    else if (!msx_line_is_blank(&line))
        basic_fail(vm, BASIC_DIRECT_STATEMENT_IN_FILE);
    return BASIC_AGAIN;
}

static BasicStep finish_load(BasicVm *vm)
{
    MsxState *state = msx_state(vm);

    if (!state->run_after_load)
        return basic_go_routine(vm, MSX_ROUTINE_PROMPT);
    basic_run_program(vm);
    state->files_to_close = !state->keep_files;
    return BASIC_DONE;
}

BasicStep msx_load(BasicVm *vm)
{
    enum { IDENTIFY, TOKENS, TEXT, CLOSE };
    uint8_t *phase = basic_phase(vm);
    MsxFile file = msx_file(vm, 0);
    Load *load = basic_scratch(vm);
    BasicStep step;
    int first;

    switch (*phase) {
    case IDENTIFY:
        if ((step = msx_file_read(vm, file, &first)) != BASIC_DONE)
            return step;
        if (msx_state(vm)->merging && first == MSX_PROGRAM_MARK)
            basic_fail(vm, BASIC_BAD_FILE_MODE);
        if (!msx_state(vm)->merging)
            msx_new(vm);
        if (first != MSX_PROGRAM_MARK && first != MSX_END_OF_FILE)
            msx_file_unread(vm, file, first);
        basic_poke_word(vm, WORK_CURLIN, BASIC_DIRECT_LINE);
        load->address = basic_first_line(vm);
        *phase = first == MSX_PROGRAM_MARK ? TOKENS : TEXT;
        return BASIC_AGAIN;
    case CLOSE: step = msx_file_close(vm, file); return step == BASIC_DONE ? finish_load(vm) : step;
    default:
        step = *phase == TOKENS ? load_tokens(vm, file, load) : load_line(vm, file, load);
        if (step != BASIC_DONE)
            return step;
        *phase = CLOSE;
        return BASIC_AGAIN;
    }
}

/* Blocks of memory */

/* Zero at first. */
typedef struct {
    uint8_t header[BINARY_HEADER_SIZE];
    uint8_t header_done;
    uint32_t done;
    bool chunk_ready;
} Block;

static uint16_t header_word(const Block *block, int index)
{
    return block->header[1 + 2 * index] | block->header[2 + 2 * index] << 8;
}

static uint32_t block_size(const Block *block)
{
    return (uint16_t)(header_word(block, 1) - header_word(block, 0)) + 1U;
}

static void set_header(Block *block, uint8_t mark, const uint16_t words[3])
{
    block->header[0] = mark;
    for (int i = 0; i < 3; i++) {
        block->header[1 + 2 * i] = words[i] & 0xFF;
        block->header[2 + 2 * i] = words[i] >> 8;
    }
}

/* Writes that much of the header and then the block, and closes the file. */
static BasicStep save_block(BasicVm *vm, Block *block, unsigned header_size, bool from_vram)
{
    MsxFile file = msx_file(vm, 0);
    BasicStep step;

    for (; block->header_done < header_size; block->header_done++)
        if ((step = msx_file_write(vm, file, block->header[block->header_done])) != BASIC_DONE)
            return step;
    while (block->done < block_size(block)) {
        uint16_t address = header_word(block, 0) + block->done;
        if (from_vram && !block->chunk_ready) {
            basic_call(vm, BIOS_LDIRMV,
                       (BasicRegisters){.hl = address, .de = WORK_BUF, .bc = VRAM_CHUNK});
            block->chunk_ready = true;
            return BASIC_AGAIN;
        }
        uint8_t byte = basic_peek(vm, from_vram ? WORK_BUF + block->done % VRAM_CHUNK : address);
        if ((step = msx_file_write(vm, file, byte)) != BASIC_DONE)
            return step;
        block->chunk_ready = ++block->done % VRAM_CHUNK != 0;
        basic_spend(vm, BYTE_CYCLES);
        /* The device may have queued a call for the byte. */
        if (basic_should_yield(vm) || !basic_queue_is_empty(vm))
            return BASIC_AGAIN;
    }
    return msx_file_close(vm, file);
}

/* SAVE and BSAVE */

static void compile_save(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "s");
    compiler_constant(compiler, accept_option(compiler, 'A'));
    basic_compile_alone(compiler);
}

/* Only a disk takes tokens. */
static BasicStep save(BasicVm *vm)
{
    MsxState *state = msx_state(vm);
    Block *block = basic_scratch(vm);

    if (*basic_phase(vm) == 0) {
        BasicStep step = open_file(vm, MSX_FILE_OUTPUT,
                                   basic_integer(vm, 1) ? MSX_CONTENT_TEXT : MSX_CONTENT_PROGRAM);
        if (step != BASIC_DONE)
            return step;
        *basic_phase(vm) = 1;
        msx_restore_line_numbers(vm);
    }
    if (basic_integer(vm, 1) || !msx_file_is_on_disk(vm, msx_file(vm, 0))) {
        state->first = 0;
        state->last = UINT16_MAX;
        state->output_file = 1;
        return basic_go_routine(vm, MSX_ROUTINE_LIST);
    }
    set_header(block, MSX_PROGRAM_MARK,
               (uint16_t[]){basic_first_line(vm), basic_peek_word(vm, WORK_VARTAB) - 1, 0});
    return save_block(vm, block, 1, false);
}

static void compile_save_binary(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "s,a,a");

    bool from_vram = compiler->profile->has_disk && accept_option(compiler, 'S');
    if (from_vram)
        compiler_omitted(compiler);
    else
        compiler_arguments(compiler, "[,a]");
    compiler_constant(compiler, from_vram);
    if (compiler->profile->has_disk && !compiler_at_end(compiler))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
}

static BasicStep save_binary(BasicVm *vm)
{
    Block *block = basic_scratch(vm);
    uint16_t first = basic_integer(vm, 1), last = basic_integer(vm, 2);
    bool from_vram = basic_integer(vm, 4);

    if (*basic_phase(vm) == 0) {
        if (msx_path_is_on_disk(vm, basic_string(vm, 0)))
            basic_require(vm, first <= last && (from_vram || first >= LOWEST_SAVED_TO_DISK));

        BasicStep step = open_file(vm, MSX_FILE_OUTPUT, MSX_CONTENT_BINARY);
        if (step != BASIC_DONE)
            return step;
        *basic_phase(vm) = 1;
        set_header(block, MSX_BINARY_MARK,
                   (uint16_t[]){first, last, basic_integer_or(vm, 3, first)});
    }
    return save_block(vm, block, BINARY_HEADER_SIZE, from_vram);
}

/* BLOAD */

static void compile_load_binary(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "s");

    bool runs = accept_option(compiler, 'R');
    compiler_constant(compiler, runs);
    compiler_constant(compiler,
                      !runs && compiler->profile->has_disk && accept_option(compiler, 'S'));
    compiler_arguments(compiler, "[,a]");
    basic_compile_alone(compiler);
}

static BasicStep begin_load_binary(BasicVm *vm)
{
    MsxState *state = msx_state(vm);
    BasicStep step = open_file(vm, MSX_FILE_INPUT, MSX_CONTENT_BINARY);

    state->run_after_load = basic_integer(vm, 1);
    state->load_to_vram = basic_integer(vm, 2);
    state->load_offset = basic_integer_or(vm, 3, 0);
    vm->state->text = vm->operation->text;
    return step == BASIC_DONE ? basic_go_routine(vm, MSX_ROUTINE_LOAD_BINARY) : step;
}

static BasicStep load_header(BasicVm *vm, MsxFile file, Block *block)
{
    for (int byte; block->header_done < BINARY_HEADER_SIZE;) {
        BasicStep step = msx_file_read(vm, file, &byte);
        if (step != BASIC_DONE)
            return step;
        if (byte == MSX_END_OF_FILE && msx_file_is_on_disk(vm, file) && disk_is_version_2(vm))
            basic_fail(vm, BASIC_INPUT_PAST_END);
        block->header[block->header_done++] = byte;
        if (byte == MSX_END_OF_FILE || block->header[0] != MSX_BINARY_MARK)
            basic_fail(vm, BASIC_BAD_FILE_MODE);
    }
    return BASIC_DONE;
}

/* Sends on the chunk that ends with the last byte read. */
static void flush_to_vram(BasicVm *vm, const Block *block, uint16_t start)
{
    uint16_t length = (block->done - 1) % VRAM_CHUNK + 1;
    basic_call(vm, BIOS_LDIRVM,
               (BasicRegisters){.hl = WORK_BUF, .de = start + block->done - length, .bc = length});
}

static BasicStep load_block(BasicVm *vm, MsxFile file, Block *block)
{
    const MsxState *state = msx_state(vm);
    uint16_t start = header_word(block, 0) + state->load_offset;

    while (block->done < block_size(block)) {
        int byte;
        BasicStep step = msx_file_read(vm, file, &byte);
        if (step != BASIC_DONE)
            return step;
        if (byte == MSX_END_OF_FILE)
            break;
        basic_poke(vm,
                   state->load_to_vram ? WORK_BUF + block->done % VRAM_CHUNK : start + block->done,
                   byte);
        basic_spend(vm, BYTE_CYCLES);
        if (++block->done % VRAM_CHUNK == 0 && state->load_to_vram) {
            flush_to_vram(vm, block, start);
            return BASIC_AGAIN;
        }
        if (basic_should_yield(vm))
            return BASIC_AGAIN;
    }
    if (state->load_to_vram && block->done % VRAM_CHUNK != 0)
        flush_to_vram(vm, block, start);
    return BASIC_DONE;
}

BasicStep msx_load_binary(BasicVm *vm)
{
    enum { READ, CLOSE };
    const MsxState *state = msx_state(vm);
    MsxFile file = msx_file(vm, 0);
    Block *block = basic_scratch(vm);
    BasicStep step;

    if (*basic_phase(vm) == READ) {
        if ((step = load_header(vm, file, block)) != BASIC_DONE ||
            (step = load_block(vm, file, block)) != BASIC_DONE)
            return step;
        *basic_phase(vm) = CLOSE;
    }
    if ((step = msx_file_close(vm, file)) != BASIC_DONE)
        return step;

    uint16_t entry = header_word(block, 2) + state->load_offset;
    basic_poke_word(vm, WORK_SAVENT, entry);
    if (state->run_after_load)
        basic_call(vm, entry, (BasicRegisters){.hl = entry});
    return basic_go_text(vm, vm->state->text);
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_RUN, .compile = compile_run},
    {MSX_TOKEN_LOAD, .action = begin_load, compile_load, .operand = MSX_TOKEN_LOAD},
    {MSX_TOKEN_MERGE, .arguments = "s", begin_load, .operand = MSX_TOKEN_MERGE},
    {MSX_TOKEN_SAVE, .action = save, compile_save},
    {MSX_TOKEN_BLOAD, .action = begin_load_binary, compile_load_binary},
    {MSX_TOKEN_BSAVE, .action = save_binary, compile_save_binary},
    {0},
};

const BasicModule msx_loading_module = {.statements = statements};
