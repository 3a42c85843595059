/* Random files and their fields: FIELD, GET, PUT, LSET, RSET, LOC, LOF, and MKI$, CVI and kin. */
#include "basic/msx/disk/system.h"

#include <string.h>

enum { RECORD_CYCLES = 6000, FIELD_CYCLES = 600, CONVERSION_CYCLES = 500 };

typedef struct {
    MsxFile file;
    uint16_t used; /* of its record, by the FIELD that is under way */
} Fielding;

/* `otherwise` is the error for a file of another device. */
static MsxFile random_file(BasicVm *vm, BasicError otherwise)
{
    MsxFile file = msx_open_file(vm, basic_integer(vm, 0));

    if (!msx_file_is_on_disk(vm, file))
        basic_fail(vm, otherwise);
    if (msx_file_mode(vm, file) != MSX_FILE_RANDOM)
        basic_fail(vm, BASIC_BAD_FILE_MODE);
    return file;
}

static uint16_t string_variable(BasicVm *vm, int index)
{
    BasicVariable variable = basic_argument(vm, index)->variable;

    if (variable.type != BASIC_STRING)
        basic_fail(vm, BASIC_TYPE_MISMATCH);
    return variable.address;
}

/* FIELD, LSET and RSET */

static BasicStep begin_fields(BasicVm *vm)
{
    *(Fielding *)basic_module_state(vm, &msx_disk_records_module) =
        (Fielding){random_file(vm, BASIC_ILLEGAL_FUNCTION_CALL), 0};
    return BASIC_DONE;
}

static BasicStep add_field(BasicVm *vm)
{
    Fielding *fielding = basic_module_state(vm, &msx_disk_records_module);
    uint16_t descriptor = string_variable(vm, 1);
    BasicString field = {fielding->file.block + MSX_FCB_BUFFER + fielding->used,
                         basic_integer(vm, 0)};

    fielding->used += field.length;
    if (fielding->used > disk_file_state(vm, fielding->file)->record_length)
        basic_fail(vm, BASIC_FIELD_OVERFLOW);
    basic_set_descriptor(vm, descriptor, field);
    return BASIC_DONE;
}

static void compile_field(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "#");
    compiler_emit(compiler, begin_fields, 0);
    compiler_expect(compiler, ',');
    do {
        compiler_arguments(compiler, "b");
        compiler_expect(compiler, 'A');
        compiler_expect(compiler, 'S');
        compiler_arguments(compiler, "v");
        compiler_charge(compiler, FIELD_CYCLES);
        compiler_emit(compiler, add_field, 0);
    } while (compiler_accept(compiler, ','));
}

/* A string that is still part of the program gets a place of its own. */
static BasicStep set_field(BasicVm *vm)
{
    uint8_t text[BASIC_MAX_STRING], padded[BASIC_MAX_STRING];
    BasicString field = basic_descriptor(vm, string_variable(vm, 0));
    size_t length = MIN(basic_text(vm, 1, text), field.length);

    memset(padded, ' ', field.length);
    memcpy(padded + (basic_operand(vm) == MSX_TOKEN_RSET ? field.length - length : 0), text,
           length);
    if (basic_string_is_in_program(vm, field))
        basic_assign_text(vm, basic_argument(vm, 0)->variable, padded, field.length);
    else
        basic_poke_bytes(vm, field.address, padded, field.length);
    return BASIC_DONE;
}

/* GET and PUT */

static uint32_t record_number(BasicVm *vm, const DiskFileState *state)
{
    if (!basic_given(vm, 1))
        return state->record + 1;

    double number = bcd_to_double(msx_to_real(vm, basic_argument(vm, 1)));
    if (number <= -1 && !disk_is_version_2(vm))
        number += UINT16_MAX + 1;
    basic_require(vm, number >= 1 && number <= UINT32_MAX);
    return (uint32_t)number;
}

static BasicStep transfer_record(BasicVm *vm)
{
    MsxFile file = random_file(vm, BASIC_SEQUENTIAL_IO_ONLY);
    DiskFileState *state = disk_file_state(vm, file);
    uint16_t buffer = file.block + MSX_FCB_BUFFER;

    state->record = record_number(vm, state) - 1;
    disk_seek(vm, state, DOS_SEEK_START,
              MIN((uint64_t)state->record * state->record_length, INT32_MAX));

    uint16_t done = disk_do(vm, basic_operand(vm),
                            (BasicRegisters){
                                .bc = state->handle << 8, .de = buffer, .hl = state->record_length})
                        .hl;
    state->record++;
    if (basic_operand(vm) == DOS_READ && !disk_is_version_2(vm))
        basic_fill(vm, buffer + done, 0, state->record_length - done);
    return BASIC_DONE;
}

/* LOC and LOF */

static BasicStep return_count(BasicVm *vm, uint32_t count)
{
    return basic_return(vm, msx_double_value(bcd_from_int((int32_t)MIN(count, INT32_MAX))));
}

static BasicStep get_location(BasicVm *vm)
{
    MsxFile file = msx_open_file(vm, basic_integer(vm, 0));
    if (!msx_file_is_on_disk(vm, file))
        return return_count(vm, msx_file_measure(vm, file).position);

    const DiskFileState *state = disk_file_state(vm, file);
    if (msx_file_mode(vm, file) == MSX_FILE_RANDOM)
        return return_count(vm, state->record);

    /* Version 1 counts whole buffers of what is written, even after OPEN FOR APPEND. */
    uint32_t position = disk_seek(vm, state, DOS_SEEK_HERE, 0);
    bool exact = msx_file_mode(vm, file) == MSX_FILE_INPUT || disk_is_version_2(vm);
    return return_count(vm, exact ? position : position - position % DISK_BUFFER_SIZE);
}

static BasicStep get_length(BasicVm *vm)
{
    MsxFile file = msx_open_file(vm, basic_integer(vm, 0));
    if (!msx_file_is_on_disk(vm, file))
        return return_count(vm, msx_file_measure(vm, file).size);

    const DiskFileState *state = disk_file_state(vm, file);
    uint32_t position = disk_seek(vm, state, DOS_SEEK_HERE, 0);
    uint32_t length = disk_seek(vm, state, DOS_SEEK_END, 0);

    disk_seek(vm, state, DOS_SEEK_START, position);
    return return_count(vm, length);
}

/* Numbers as strings. The operand is the type, which is also its size. */

static BasicStep number_to_string(BasicVm *vm)
{
    BasicType type = basic_operand(vm);
    BasicValue value = basic_convert(vm, basic_argument(vm, 0), type);
    uint8_t bytes[BCD_DOUBLE_SIZE] = {value.integer & 0xFF, (uint16_t)value.integer >> 8};

    if (type != BASIC_INTEGER)
        bcd_pack(value.real, bytes, type);
    return basic_return_text(vm, bytes, type);
}

static BasicStep string_to_number(BasicVm *vm)
{
    BasicString string = basic_string(vm, 0);

    basic_require(vm, string.length >= basic_operand(vm));
    return basic_return(vm, basic_load(vm, (BasicVariable){string.address, basic_operand(vm)}));
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_FIELD, .compile = compile_field},
    {MSX_TOKEN_LSET, .arguments = "v=s", set_field, .operand = MSX_TOKEN_LSET, FIELD_CYCLES},
    {MSX_TOKEN_RSET, .arguments = "v=s", set_field, .operand = MSX_TOKEN_RSET, FIELD_CYCLES},
    {MSX_TOKEN_GET, .arguments = "#[,n]", transfer_record, .operand = DOS_READ, RECORD_CYCLES},
    {MSX_TOKEN_PUT, .arguments = "#[,n]", transfer_record, .operand = DOS_WRITE, RECORD_CYCLES},
    {0},
};

static const BasicKeyword functions[] = {
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_LOC), .arguments = "(b)", get_location},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_LOF), .arguments = "(b)", get_length},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_MKI), .arguments = "(n)", number_to_string,
     .operand = BASIC_INTEGER, CONVERSION_CYCLES},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_MKS), .arguments = "(n)", number_to_string,
     .operand = BASIC_SINGLE, CONVERSION_CYCLES},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_MKD), .arguments = "(n)", number_to_string,
     .operand = BASIC_DOUBLE, CONVERSION_CYCLES},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_CVI), .arguments = "(s)", string_to_number,
     .operand = BASIC_INTEGER, CONVERSION_CYCLES},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_CVS), .arguments = "(s)", string_to_number,
     .operand = BASIC_SINGLE, CONVERSION_CYCLES},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_CVD), .arguments = "(s)", string_to_number,
     .operand = BASIC_DOUBLE, CONVERSION_CYCLES},
    {0},
};

const BasicModule msx_disk_records_module = {
    .is_present = disk_is_present,
    .statements = statements,
    .functions = functions,
    .state_size = sizeof(Fielding),
};
