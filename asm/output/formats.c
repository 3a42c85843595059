/* Makes the assembled bytes into a file: ROM, BLOAD, COM, CAS or PRG. A header that takes
 * addresses (a ROM's, or a PRG's SYS line) is found to be missing by one pass and put in by the
 * next. */
#include <string.h>

#include "asm/engine/diagnostics.h"
#include "asm/output/output.h"

enum {
    SMALLEST_ROM = 0x2000,
    ROM_INIT = 2,
    BLOAD_MARK = 0xFE,
    TAPE_BINARY_MARK = 0xD0,
    TAPE_MARK_COUNT = 10,
    TAPE_NAME_LENGTH = 6,
    VIC_BASIC_3K = 0x0401,
    VIC_BASIC = 0x1001,
    VIC_BASIC_8K = 0x1201,
    VIC_SCREEN = 0x1E00,
    SYS_LINE_NUMBER = 10,
    SYS_LINE_SIZE = 12, /* with four digits */
    FIVE_DIGITS = 10000,
};

static const AsmPlace whole_source = {0};
static const uint8_t tape_block_mark[] = {0x1F, 0xA6, 0xDE, 0xBA, 0xCC, 0x13, 0x7D, 0x74};

static int32_t default_origin(const Assembler *assembler, AsmFormat format)
{
    switch (format) {
    case ASM_FORMAT_ROM: return assembler->pass.cpu == ASM_CPU_6502 ? VIC_CARTRIDGE : ROM_ORIGIN;
    case ASM_FORMAT_COM: return COM_ORIGIN;
    case ASM_FORMAT_PRG: return VIC_BASIC;
    case ASM_FORMAT_BIN:
    case ASM_FORMAT_CAS: return RAM_ORIGIN;
    default: return 0;
    }
}

void asm_set_format(Assembler *assembler, AsmFormat format)
{
    Output *output = &assembler->output;
    output->format = assembler->options.format ? assembler->options.format : format;
    if (output->has_origin || output->has_bytes)
        return;
    asm_set_origin(assembler, default_origin(assembler, format));
    output->has_origin = false;
}

static size_t sys_line_size(const Output *output)
{
    return SYS_LINE_SIZE + output->layout.has_long_sys_line;
}

static void emit_header(Assembler *assembler, const uint8_t *bytes, size_t size)
{
    Output *output = &assembler->output;
    output->has_header = true;
    output->header_position = output->cursor.position;
    output->header_address = output->cursor.address;
    asm_emit(assembler, ASM_SPAN_DATA, bytes, size);
}

void asm_emit_rom_header(Assembler *assembler)
{
    static const uint8_t header[ROM_HEADER_SIZE] = {'A', 'B'};
    emit_header(assembler, header, sizeof header);
}

void asm_note_origin(Assembler *assembler)
{
    static const uint8_t blank_line[SYS_LINE_SIZE + 1];
    Output *output = &assembler->output;
    if (++output->origin_count != output->layout.header_origin)
        return;
    if (output->format == ASM_FORMAT_PRG)
        emit_header(assembler, blank_line, sys_line_size(output));
    else
        asm_emit_rom_header(assembler);
}

static bool has_signature(const uint8_t *bytes, size_t size, size_t offset)
{
    return size >= offset + 2 && memcmp(bytes + offset, "AB", 2) == 0;
}

static bool lacks_rom_header(const Assembler *assembler)
{
    const Output *output = &assembler->output;
    const uint8_t *bytes = output->bytes + output->low;
    size_t size = output->high - output->low;
    return output->format == ASM_FORMAT_ROM && assembler->pass.cpu != ASM_CPU_6502 &&
           output->first_address >= ROM_ORIGIN && output->first_address < RAM_ORIGIN &&
           !has_signature(bytes, size, 0) && !has_signature(bytes, size, MSX_PAGE_SIZE);
}

static bool is_basic_start(int32_t address)
{
    return address == VIC_BASIC_3K || address == VIC_BASIC || address == VIC_BASIC_8K;
}

static bool wants_sys_line(const Output *output)
{
    return output->format == ASM_FORMAT_PRG && output->wants_sys_line;
}

/* Where the source leaves room for the header, it is added to the file afterwards instead. */
void asm_check_header(Assembler *assembler)
{
    Output *output = &assembler->output;
    Layout *layout = &output->layout;
    if (wants_sys_line(output) && output->entry >= FIVE_DIGITS && !layout->has_long_sys_line)
        assembler->pass.is_unsettled = layout->has_long_sys_line = true;
    if (output->has_header || !output->has_bytes || layout->header_origin)
        return;
    if (wants_sys_line(output) ? is_basic_start(output->first_address)
                               : lacks_rom_header(assembler) &&
                                     output->first_address % MSX_PAGE_SIZE < ROM_HEADER_SIZE) {
        layout->header_origin = output->first_origin;
        assembler->pass.is_unsettled = true;
    }
}

typedef struct {
    Assembler *assembler;
    GByteArray *file;
    int32_t load;
    int32_t entry;
    size_t prefix_size; /* of what has been put before the assembled bytes */
} Wrapper;

static void put_word(uint8_t *bytes, int32_t value)
{
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
}

static int32_t get_word(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

/* Returns the new, zeroed bytes. */
static uint8_t *prepend(Wrapper *wrapper, size_t size)
{
    g_autofree uint8_t *zeros = g_malloc0(size + 1);
    g_byte_array_prepend(wrapper->file, zeros, size);
    wrapper->prefix_size += size;
    return wrapper->file->data;
}

static void pad(GByteArray *file, size_t size)
{
    size_t length = file->len;
    if (size > length)
        memset(g_byte_array_set_size(file, size)->data + length, 0, size - length);
}

static size_t rom_size(const Output *output, size_t length)
{
    if (output->pads_exactly)
        return (length + SMALLEST_ROM - 1) / SMALLEST_ROM * SMALLEST_ROM;
    size_t size = SMALLEST_ROM;
    while (size < length)
        size += !output->mapper && size >= MSX_PAGE_SIZE ? MSX_PAGE_SIZE : size;
    return size;
}

static void wrap_rom(Wrapper *wrapper)
{
    const Output *output = &wrapper->assembler->output;
    if (!output->has_header && lacks_rom_header(wrapper->assembler)) {
        size_t gap = wrapper->load % MSX_PAGE_SIZE;
        uint8_t *header = prepend(wrapper, MAX(gap, ROM_HEADER_SIZE));
        header[0] = 'A';
        header[1] = 'B';
        put_word(header + ROM_INIT, wrapper->entry);
        wrapper->load -= (int32_t)gap;
    }
    pad(wrapper->file,
        output->padded_size ? output->padded_size : rom_size(output, wrapper->file->len));
}

static bool has_bload_header(const GByteArray *file)
{
    enum { SLACK = 256 }; /* authors often get the last address slightly wrong */
    if (file->len < BLOAD_HEADER_SIZE || file->data[0] != BLOAD_MARK)
        return false;
    int32_t size = get_word(file->data + 3) - get_word(file->data + 1) + 1;
    return size > 0 && ABS(size - (int32_t)(file->len - BLOAD_HEADER_SIZE)) <= SLACK;
}

static void wrap_bload(Wrapper *wrapper)
{
    if (has_bload_header(wrapper->file))
        return;
    int32_t end = wrapper->load + (int32_t)wrapper->file->len;
    if (end > ADDRESS_SPACE)
        asm_error_at(wrapper->assembler, whole_source,
                     "a BLOAD file must end by FFFFh, and this is %d bytes longer",
                     end - ADDRESS_SPACE);
    uint8_t *header = prepend(wrapper, BLOAD_HEADER_SIZE);
    header[0] = BLOAD_MARK;
    put_word(header + 1, wrapper->load);
    put_word(header + 3, end - 1);
    put_word(header + 5, wrapper->entry);
}

/* On tape, a block with the kind and name comes first, and the FE mark is left out. */
static void wrap_tape(Wrapper *wrapper)
{
    const Assembler *assembler = wrapper->assembler;
    g_autofree char *name = assembler->output.tape_name
                                ? g_strdup(assembler->output.tape_name)
                                : g_path_get_basename(asm_files_get(&assembler->files, 0)->path);
    wrap_bload(wrapper);
    wrapper->load = get_word(wrapper->file->data + 1);
    wrapper->entry = get_word(wrapper->file->data + 5);

    uint8_t *next =
        prepend(wrapper, 2 * sizeof tape_block_mark + TAPE_MARK_COUNT + TAPE_NAME_LENGTH - 1);
    memcpy(next, tape_block_mark, sizeof tape_block_mark);
    next += sizeof tape_block_mark;
    memset(next, TAPE_BINARY_MARK, TAPE_MARK_COUNT);
    next += TAPE_MARK_COUNT;
    memset(next, ' ', TAPE_NAME_LENGTH);
    memcpy(next, name, MIN(strcspn(name, "."), TAPE_NAME_LENGTH));
    memcpy(next + TAPE_NAME_LENGTH, tape_block_mark, sizeof tape_block_mark);
}

static void write_sys_line(uint8_t *line, int32_t address, size_t size, int32_t entry)
{
    enum { LINK = 0, NUMBER = 2, TOKEN = 4, DIGITS = 5, ENDING = 3 };
    put_word(line + LINK, address + (int32_t)size - 2);
    put_word(line + NUMBER, SYS_LINE_NUMBER);
    line[TOKEN] = SYS_TOKEN;
    g_snprintf((char *)line + DIGITS, size - DIGITS, "%*u", (int)(size - DIGITS - ENDING),
               (uint16_t)entry);
}

static void wrap_prg(Wrapper *wrapper)
{
    const Output *output = &wrapper->assembler->output;
    if (wants_sys_line(output) && !output->has_header) {
        int32_t size = SYS_LINE_SIZE + (wrapper->entry >= FIVE_DIGITS);
        bool needs_8k = wrapper->load + wrapper->file->len > VIC_SCREEN;
        int32_t start = needs_8k && wrapper->load >= VIC_BASIC_8K + size ? VIC_BASIC_8K
                        : wrapper->load >= VIC_BASIC + size              ? VIC_BASIC
                                                                         : VIC_BASIC_3K;
        if (wrapper->load < start + size) {
            asm_error_at(wrapper->assembler, whole_source,
                         "there is no room for a SYS line below $%04X; use ORG $1001",
                         (unsigned)wrapper->load);
            return;
        }
        write_sys_line(prepend(wrapper, wrapper->load - start), start, size, wrapper->entry);
        wrapper->load = start;
    }
    put_word(prepend(wrapper, 2), wrapper->load);
}

static void complete_header(Wrapper *wrapper)
{
    const Output *output = &wrapper->assembler->output;
    bool is_sys_line = output->format == ASM_FORMAT_PRG;
    size_t size = is_sys_line ? sys_line_size(output) : ROM_HEADER_SIZE;
    size_t offset = output->header_position - output->low;
    if (!output->has_entry)
        wrapper->entry = output->header_address + (int32_t)size;
    if (offset + size > wrapper->file->len)
        return;
    if (is_sys_line)
        write_sys_line(wrapper->file->data + offset, output->header_address, size, wrapper->entry);
    else
        put_word(wrapper->file->data + offset + ROM_INIT, wrapper->entry);
}

/* A source may write any header itself, so the finished bytes have the last word. */
static AsmFormat recognise(Wrapper *wrapper, AsmFormat format)
{
    const GByteArray *file = wrapper->file;
    if (wrapper->assembler->pass.cpu == ASM_CPU_6502 || format > ASM_FORMAT_BIN)
        return format ? format : ASM_FORMAT_RAW;
    for (size_t offset = 0; offset <= MSX_PAGE_SIZE; offset += MSX_PAGE_SIZE) {
        if (has_signature(file->data, file->len, offset) && file->len >= offset + ROM_INIT + 2) {
            wrapper->entry = get_word(file->data + offset + ROM_INIT);
            return format ? format : ASM_FORMAT_ROM;
        }
    }
    if (has_bload_header(file)) {
        wrapper->load = get_word(file->data + 1);
        wrapper->entry = get_word(file->data + 5);
        return format ? format : ASM_FORMAT_BIN;
    }
    return format ? format : wrapper->load == COM_ORIGIN ? ASM_FORMAT_COM : ASM_FORMAT_RAW;
}

static void wrap(Wrapper *wrapper, AsmFormat format)
{
    const Output *output = &wrapper->assembler->output;
    if (output->has_header)
        complete_header(wrapper);
    if (output->padded_size && wrapper->file->len > output->padded_size)
        asm_error_at(wrapper->assembler, whole_source,
                     "the program is %u bytes larger than the %u that SIZE gives it",
                     wrapper->file->len - output->padded_size, output->padded_size);
    if (format == ASM_FORMAT_ROM)
        wrap_rom(wrapper);
    else if (format == ASM_FORMAT_BIN)
        wrap_bload(wrapper);
    else if (format == ASM_FORMAT_CAS)
        wrap_tape(wrapper);
    else if (format == ASM_FORMAT_PRG)
        wrap_prg(wrapper);
    else if (format == ASM_FORMAT_COM && output->has_bytes && wrapper->load != COM_ORIGIN)
        asm_error_at(wrapper->assembler, whole_source,
                     "a COM file starts at 0100h, but this program starts at %04Xh",
                     (unsigned)wrapper->load);
    pad(wrapper->file, output->padded_size);
}

static uint32_t file_end(const Output *output, unsigned index)
{
    while (++index < output->files->len) {
        const OutputFile *next = &g_array_index(output->files, OutputFile, index);
        if (!next->saved)
            return next->start;
    }
    return output->high;
}

static GBytes *file_bytes(const Output *output, unsigned index)
{
    const OutputFile *file = &g_array_index(output->files, OutputFile, index);
    if (file->saved)
        return g_bytes_ref(file->saved);
    size_t end = MIN(file_end(output, index), output->capacity); /* it may have been refused */
    size_t start = MAX(file->start, output->low);
    return start < end ? g_bytes_new(output->bytes + start, end - start) : g_bytes_new(NULL, 0);
}

/* The main output is the first that has a name. */
static unsigned find_main_file(const Output *output)
{
    for (unsigned i = 0; i < output->files->len; i++) {
        if (g_array_index(output->files, OutputFile, i).name)
            return i;
    }
    return 0;
}

static void move_spans(Output *output, const OutputFile *file, size_t size, size_t prefix_size)
{
    uint32_t start = MAX(file->start, output->low);
    for (size_t i = 0; i < output->span_count; i++) {
        AsmSpan *span = &output->spans[i];
        uint32_t offset =
            file->saved ? (uint32_t)(span->address - file->saved_address) : span->offset - start;
        if ((uint64_t)offset + span->length > size)
            span->kind = ASM_SPAN_RESERVED;
        span->offset = span->kind == ASM_SPAN_RESERVED ? 0 : offset + prefix_size;
    }
}

/* asMSX's .CAS asks for a tape beside the BLOAD file. */
static void add_tape(const Wrapper *finished, GArray *other_outputs)
{
    Assembler *assembler = finished->assembler;
    Wrapper tape = *finished;
    tape.file = g_byte_array_append(g_byte_array_new(), finished->file->data, finished->file->len);
    wrap_tape(&tape);
    g_autofree char *stem = g_path_get_basename(asm_files_get(&assembler->files, 0)->path);
    g_autofree char *name = g_strdup_printf("%.*s.cas", (int)strcspn(stem, "."), stem);
    AsmOutput other = {asm_arena_string(&assembler->pass.arena, name, strlen(name)),
                       g_byte_array_free_to_bytes(tape.file)};
    g_array_append_val(other_outputs, other);
}

void asm_finish_file(Assembler *assembler, AsmResult *result, GArray *other_outputs)
{
    Output *output = &assembler->output;
    unsigned main_index = find_main_file(output);
    const OutputFile *file = &g_array_index(output->files, OutputFile, main_index);
    for (unsigned i = main_index + 1; i < output->files->len; i++) {
        AsmOutput other = {g_array_index(output->files, OutputFile, i).name, NULL};
        if (!other.name)
            continue;
        other.bytes = file_bytes(output, i);
        g_array_append_val(other_outputs, other);
    }

    Wrapper wrapper = {
        .assembler = assembler,
        .file = g_bytes_unref_to_array(file_bytes(output, main_index)),
        .load = file->saved ? file->saved_address : output->first_address,
    };
    size_t size = wrapper.file->len;
    wrapper.entry = output->has_entry ? output->entry : wrapper.load;
    if (assembler->pass.counts[ASM_ERROR] == 0)
        wrap(&wrapper, output->format);
    if (output->wants_tape_too && output->format == ASM_FORMAT_BIN &&
        assembler->pass.counts[ASM_ERROR] == 0)
        add_tape(&wrapper, other_outputs);
    move_spans(output, file, size, wrapper.prefix_size);

    result->format = recognise(&wrapper, output->format);
    result->output_name = file->name;
    result->load_address = (uint16_t)wrapper.load;
    result->entry_address = (uint16_t)wrapper.entry;
    if (assembler->pass.counts[ASM_ERROR] > 0)
        g_byte_array_set_size(wrapper.file, 0);
    result->bytes = g_byte_array_free_to_bytes(wrapper.file);
}
