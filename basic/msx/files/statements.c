/* OPEN, CLOSE, EOF and reading items from a text file. */
#include "basic/msx/core.h"

/* OPEN and CLOSE */

static MsxFileMode read_mode(BasicCompiler *compiler)
{
    static const char output[] = {(char)MSX_TOKEN_OUT, (char)MSX_TOKEN_PUT, 0};
    static const char append[] = {'A', 'P', 'P', (char)MSX_TOKEN_END, 0};

    if (!compiler_accept(compiler, MSX_TOKEN_FOR))
        return MSX_FILE_RANDOM;
    if (compiler_accept_bytes(compiler, output))
        return MSX_FILE_OUTPUT;
    if (compiler_accept_bytes(compiler, append))
        return MSX_FILE_APPEND;
    compiler_expect(compiler, MSX_TOKEN_INPUT);
    return MSX_FILE_INPUT;
}

static void compile_open(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "s");
    compiler_constant(compiler, read_mode(compiler));
    compiler_expect(compiler, 'A');
    compiler_expect(compiler, 'S');
    compiler_arguments(compiler, "#");
    if (compiler->profile->has_disk &&
        compiler_accept(compiler, MSX_FUNCTION_TOKEN(MSX_FUNCTION_LEN)))
        compiler_arguments(compiler, "=i");
    basic_compile_alone(compiler);
}

static BasicStep open_file(BasicVm *vm)
{
    MsxOpening opening = {.mode = basic_integer(vm, 1),
                          .record_length = basic_integer_or(vm, 3, -1)};

    if (basic_integer(vm, 2) == 0)
        basic_fail(vm, BASIC_BAD_FILE_NUMBER);
    basic_require(vm, !basic_given(vm, 3) || opening.record_length >= 0);
    return msx_file_open_with(vm, msx_file(vm, basic_integer(vm, 2)), basic_string(vm, 0), opening);
}

static BasicStep close_file(BasicVm *vm)
{
    return msx_file_close(vm, msx_file(vm, basic_integer(vm, 0)));
}

static void compile_close(BasicCompiler *compiler)
{
    if (compiler_at_end(compiler)) {
        compiler_emit(compiler, msx_close_files, 0);
        return;
    }
    do {
        compiler_arguments(compiler, "#");
        compiler_emit(compiler, close_file, 0);
    } while (compiler_accept(compiler, ','));
}

static void note_files_to_close(BasicVm *vm)
{
    msx_state(vm)->files_to_close = true;
}

static MsxFile sequential_file(BasicVm *vm, int number, MsxFileMode mode)
{
    MsxFile file = msx_open_file(vm, number);

    if (msx_file_mode(vm, file) == MSX_FILE_RANDOM && msx_file_is_on_disk(vm, file))
        basic_fail(vm, BASIC_BAD_FILE_MODE);
    if (msx_file_mode(vm, file) != mode && msx_file_mode(vm, file) != MSX_FILE_RANDOM)
        basic_fail(vm, BASIC_BAD_FILE_NUMBER);
    return file;
}

MsxFile msx_output_file(BasicVm *vm, int number)
{
    return sequential_file(vm, number, MSX_FILE_OUTPUT);
}

/* Items */

typedef enum {
    STAGE_BEFORE,
    STAGE_PLAIN,
    STAGE_QUOTED,
    STAGE_AFTER, /* its end was a space or quote; a separator may follow */
    STAGE_AFTER_RETURN,
    STAGE_DONE,
} Stage;

static Stage keep(BasicVm *vm, MsxItemReader *reader, uint8_t byte)
{
    if (byte != 0)
        basic_poke(vm, WORK_BUF + reader->length++, byte);
    return reader->length == BASIC_MAX_STRING ? STAGE_DONE : reader->stage;
}

static Stage take_plain(BasicVm *vm, MsxItemKind kind, MsxItemReader *reader, uint8_t byte)
{
    bool after_line_feed = reader->after_line_feed;

    reader->stage = STAGE_PLAIN;
    reader->after_line_feed = byte == '\n';
    if (byte == '\r' && !after_line_feed)
        return STAGE_AFTER_RETURN;
    if (kind == MSX_ITEM_LINE)
        return keep(vm, reader, byte);
    if (byte == ',')
        return STAGE_DONE;
    if (byte == ' ' && kind == MSX_ITEM_NUMBER)
        return STAGE_AFTER;
    return byte == '\r' || byte == '\n' ? STAGE_PLAIN : keep(vm, reader, byte);
}

static Stage take(BasicVm *vm, MsxFile file, MsxItemKind kind, MsxItemReader *reader, uint8_t byte)
{
    switch (reader->stage) {
    case STAGE_BEFORE:
        if (byte == ' ' && kind != MSX_ITEM_LINE)
            return STAGE_BEFORE;
        if (byte == '"' && kind == MSX_ITEM_STRING)
            return STAGE_QUOTED;
        return take_plain(vm, kind, reader, byte);
    case STAGE_PLAIN: return take_plain(vm, kind, reader, byte);
    case STAGE_QUOTED: return byte == '"' ? STAGE_AFTER : keep(vm, reader, byte);
    case STAGE_AFTER:
        if (byte == ' ' || byte == '\r')
            return byte == ' ' ? STAGE_AFTER : STAGE_AFTER_RETURN;
        if (byte != ',')
            msx_file_unread(vm, file, byte);
        return STAGE_DONE;
    default:
        if (byte != '\n')
            msx_file_unread(vm, file, byte);
        return STAGE_DONE;
    }
}

BasicStep msx_read_item(BasicVm *vm, MsxFile file, MsxItemKind kind, MsxItemReader *reader,
                        int *length)
{
    while (reader->stage != STAGE_DONE) {
        int byte;
        BasicStep step = msx_file_read_text(vm, file, &byte);
        if (step != BASIC_DONE)
            return step;
        if (byte == MSX_END_OF_FILE)
            break;
        reader->stage = take(vm, file, kind, reader, byte);
        if (reader->stage != STAGE_DONE && basic_should_yield(vm))
            return BASIC_AGAIN;
    }
    basic_poke(vm, WORK_BUF + reader->length, 0);
    *length = reader->stage == STAGE_BEFORE ? MSX_END_OF_FILE : reader->length;
    *reader = (MsxItemReader){0};
    return BASIC_DONE;
}

/* INPUT# and LINE INPUT#. The file's number stays on the stack from one item to the next. */

static BasicStep check_input_file(BasicVm *vm)
{
    sequential_file(vm, basic_integer(vm, 0), MSX_FILE_INPUT);
    return basic_return(vm, *basic_argument(vm, 0));
}

/* The operand says whether it takes a whole line. */
static BasicStep input_item(BasicVm *vm)
{
    BasicVariable variable = basic_argument(vm, 1)->variable;
    bool is_string = variable.type == BASIC_STRING;
    MsxItemKind kind = is_string ? MSX_ITEM_STRING : MSX_ITEM_NUMBER;
    uint8_t text[BASIC_MAX_STRING];
    int length;
    size_t used;

    if (basic_operand(vm) && !is_string)
        basic_fail(vm, BASIC_TYPE_MISMATCH);

    BasicStep step =
        msx_read_item(vm, msx_file(vm, basic_integer(vm, 0)),
                      basic_operand(vm) ? MSX_ITEM_LINE : kind, basic_scratch(vm), &length);
    if (step != BASIC_DONE)
        return step;
    if (length == MSX_END_OF_FILE)
        basic_fail(vm, BASIC_INPUT_PAST_END);
    basic_peek_bytes(vm, WORK_BUF, text, length);
    if (is_string)
        basic_assign_text(vm, variable, text, length);
    else
        basic_assign(vm, variable, msx_arithmetic.parse(vm, text, length, &used));
    return basic_return(vm, *basic_argument(vm, 0));
}

static BasicStep end_items(G_GNUC_UNUSED BasicVm *vm)
{
    return BASIC_DONE;
}

static void compile_items(BasicCompiler *compiler, bool whole_line)
{
    compiler_arguments(compiler, "b,");
    compiler_operation(compiler, check_input_file, 0, 1);
    do {
        compiler_variable(compiler);
        compiler_operation(compiler, input_item, whole_line, 2);
    } while (!whole_line && compiler_accept(compiler, ','));
    compiler_emit(compiler, end_items, 0);
}

static void compile_input(BasicCompiler *compiler)
{
    compile_items(compiler, false);
}

void msx_compile_line_input_from_file(BasicCompiler *compiler)
{
    compile_items(compiler, true);
}

/* Functions */

static BasicStep end_of_file(BasicVm *vm)
{
    MsxFile file = msx_open_file(vm, basic_integer(vm, 0));
    bool is_stored = msx_file_is_on_disk(vm, file) ||
                     basic_peek(vm, file.block + MSX_FCB_DEVICE) == MSX_MEMORY_DEVICE;
    int byte;

    if (msx_file_mode(vm, file) != MSX_FILE_INPUT)
        basic_fail(vm, is_stored ? BASIC_BAD_FILE_MODE : BASIC_ILLEGAL_FUNCTION_CALL);

    BasicStep step = msx_file_read_text(vm, file, &byte);
    if (step != BASIC_DONE)
        return step;
    if (byte != MSX_END_OF_FILE)
        msx_file_unread(vm, file, byte);
    return basic_return_integer(vm, byte == MSX_END_OF_FILE ? -1 : 0);
}

/* FPOS, which no device has. */
static BasicStep refuse_position(BasicVm *vm)
{
    MsxFile file = msx_file(vm, basic_integer(vm, 0));

    basic_require(vm, msx_file_mode(vm, file) == MSX_FILE_CLOSED || msx_file_is_on_disk(vm, file));
    basic_fail(vm, BASIC_INTERNAL_ERROR);
}

/* GET and PUT, without a disk. */
static BasicStep refuse_record(BasicVm *vm)
{
    msx_open_file(vm, basic_integer(vm, 0));
    basic_fail(vm, BASIC_SEQUENTIAL_IO_ONLY);
}

static void compile_record(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "#");
    compiler_emit(compiler, refuse_record, 0);
    compiler_arguments(compiler, "[,n]");
}

static BasicStep get_location(BasicVm *vm)
{
    MsxFile file = msx_open_file(vm, basic_integer(vm, 0));

    return msx_return_unsigned(vm, msx_file_measure(vm, file).position);
}

static BasicStep get_length(BasicVm *vm)
{
    MsxFile file = msx_open_file(vm, basic_integer(vm, 0));

    return msx_return_unsigned(vm, msx_file_measure(vm, file).size);
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_OPEN, .action = open_file, compile_open, .cycles = 12000},
    {MSX_TOKEN_CLOSE, .compile = compile_close, .cycles = 1000},
    {MSX_TOKEN_INPUT, '#', .compile = compile_input, .cycles = 1000},
    {MSX_TOKEN_GET, .compile = compile_record},
    {MSX_TOKEN_PUT, .compile = compile_record},
    {0},
};

static const BasicKeyword functions[] = {
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_EOF), .arguments = "(b)", end_of_file, .cycles = 800},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_LOC), .arguments = "(b)", get_location},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_LOF), .arguments = "(b)", get_length},
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_FPOS), .arguments = "(b)", refuse_position},
    {0},
};

const BasicModule msx_file_module = {
    .statements = statements,
    .functions = functions,
    .clear = note_files_to_close,
};
