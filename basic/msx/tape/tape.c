#include "basic/msx/tape/tape.h"

#include "basic/msx/core.h"
#include "basic/msx/graphics/statements.h"
#include "basic/msx/tape/stream.h"

enum { BIOS_STMOTR = 0x00F3 };
enum { MOTOR_OFF, MOTOR_ON, MOTOR_TOGGLE = 0xFF };

static BasicStep open_device(BasicVm *vm, MsxFile file, const MsxOpening *opening)
{
    if (opening->mode != MSX_FILE_INPUT && opening->mode != MSX_FILE_OUTPUT)
        basic_fail(vm, BASIC_BAD_FILE_NAME);
    return tape_stream_open(
        vm, file, opening->content == MSX_CONTENT_BINARY ? TAPE_FILE_BINARY : TAPE_FILE_TEXT,
        opening);
}

/* Opens file 0 on the tokenised program that the first argument names. */
static BasicStep open_program(BasicVm *vm, MsxFileMode mode)
{
    MsxFile file = msx_file(vm, 0);
    uint8_t name[BASIC_MAX_STRING] = {0};
    MsxOpening opening = {.name = name, .mode = mode};

    if (basic_given(vm, 0)) {
        opening.name_length = basic_text(vm, 0, name);
        basic_require(vm, opening.name_length > 0);
    }

    BasicStep step = tape_stream_open(vm, file, TAPE_FILE_PROGRAM, &opening);
    if (step == BASIC_DONE) {
        basic_poke(vm, file.block + MSX_FCB_MODE, mode);
        basic_poke(vm, file.block + MSX_FCB_DEVICE, MSX_TAPE_DEVICE);
        basic_poke(vm, file.block + MSX_FCB_BACKUP, 0);
        msx_restore_line_numbers(vm);
    }
    return step;
}

/* The program as it goes to tape: a mark, its text, and zeros. */

static uint32_t program_size(BasicVm *vm)
{
    return 1 + (uint16_t)(basic_peek_word(vm, WORK_VARTAB) - basic_first_line(vm));
}

static uint8_t program_byte(BasicVm *vm, uint32_t index)
{
    if (index == 0)
        return MSX_PROGRAM_MARK;
    return index < program_size(vm) ? basic_peek(vm, basic_first_line(vm) + index - 1) : 0;
}

static BasicStep save(BasicVm *vm)
{
    MsxFile file = msx_file(vm, 0);
    uint32_t *done = basic_scratch(vm);

    if (*basic_phase(vm) == 0) {
        if (open_program(vm, MSX_FILE_OUTPUT) != BASIC_DONE)
            return BASIC_AGAIN;
        *basic_phase(vm) = 1;
    }
    for (; *done < program_size(vm) + TAPE_PROGRAM_ADDED_ZEROS; ++*done)
        if (tape_stream_write(vm, file, program_byte(vm, *done)) != BASIC_DONE)
            return BASIC_AGAIN;
    return msx_file_close(vm, file);
}

static BasicStep save_at_speed(BasicVm *vm)
{
    if (basic_given(vm, 1))
        graphics_choose_baud_rate(vm, basic_integer(vm, 1));
    return save(vm);
}

static BasicStep verify(BasicVm *vm)
{
    enum { OPEN, COMPARE, AGREE, DIFFER };
    uint8_t *phase = basic_phase(vm);
    MsxFile file = msx_file(vm, 0);
    uint32_t *done = basic_scratch(vm);

    if (*phase == DIFFER)
        basic_fail(vm, BASIC_VERIFY_ERROR);
    if (*phase == AGREE)
        return basic_go_routine(vm, MSX_ROUTINE_PROMPT);
    if (*phase == OPEN && open_program(vm, MSX_FILE_INPUT) != BASIC_DONE)
        return BASIC_AGAIN;
    for (*phase = COMPARE; *phase == COMPARE;) {
        int byte;
        if (tape_stream_read(vm, file, &byte) != BASIC_DONE)
            return BASIC_AGAIN;
        if (byte == MSX_END_OF_FILE)
            *phase = AGREE;
        else if (byte != program_byte(vm, (*done)++))
            *phase = DIFFER;
    }
    msx_file_close(vm, file);
    return BASIC_AGAIN;
}

static BasicStep load(BasicVm *vm)
{
    MsxState *state = msx_state(vm);

    if (open_program(vm, MSX_FILE_INPUT) != BASIC_DONE)
        return BASIC_AGAIN;
    state->keep_files = state->merging = state->run_after_load = false;
    return basic_go_routine(vm, MSX_ROUTINE_LOAD);
}

/* The question mark of CLOAD? is stored as PRINT. */
static void compile_load(BasicCompiler *compiler)
{
    bool verifies = compiler_accept(compiler, MSX_TOKEN_PRINT);

    compiler_arguments(compiler, "[s]");
    compiler_emit(compiler, verifies ? verify : load, 0);
}

static BasicStep switch_motor(BasicVm *vm)
{
    basic_call(vm, BIOS_STMOTR, (BasicRegisters){.a = basic_operand(vm)});
    return BASIC_DONE;
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_CLOAD, .compile = compile_load},
    {MSX_TOKEN_CSAVE, .arguments = "s[,b]", save_at_speed},
    {MSX_TOKEN_MOTOR, MSX_TOKEN_ON, .action = switch_motor, .operand = MOTOR_ON},
    {MSX_TOKEN_MOTOR, MSX_TOKEN_OFF, .action = switch_motor, .operand = MOTOR_OFF},
    {MSX_TOKEN_MOTOR, .action = switch_motor, .operand = MOTOR_TOGGLE},
    {0},
};

static const BasicDevice devices[] = {
    {"CAS", MSX_TAPE_DEVICE, open_device, tape_stream_close, tape_stream_write,
     .read = tape_stream_read},
    {0},
};

static bool has_tape(const BasicProfile *profile)
{
    return profile->version < MSX_BASIC_TURBO_R;
}

const BasicModule msx_tape_module = {
    .is_present = has_tape,
    .statements = statements,
    .devices = devices,
    .state_size = sizeof(TapeStream),
    .abort = tape_stream_abandon,
};
