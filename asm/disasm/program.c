/* Writes a traced program as source that stands alone and assembles back to the same bytes. */
#include <string.h>

#include "asm/disasm/trace.h"

#define INDENT "        "

enum {
    COMMENT_COLUMN = 40,
    BYTES_A_LINE = 8,
    LONGEST_TEXT = 48,
    SHORTEST_TEXT = 4,
    SHORTEST_FILL = 16,

    SYSTEM_AREA = 0xF380,
    BDOS_ENTRY = 5,
    ZERO_PAGE_END = 0x100,
};

typedef struct {
    Trace trace;
    GString *text;
    GPtrArray *includes; /* AsmResult, which own the names below */
    GHashTable *system_names;
    GTree *used_names;
    uint32_t target;      /* the offset that the operand being named leads to, or NOWHERE */
    bool may_be_a_number; /* it is not known to be an address */
    bool needs_number;    /* a label might change the instruction's size */
    char label[sizeof "data_4294967295_FFFF"];
} Writer;

static void learn_names(Writer *writer, const char *include)
{
    AsmResult *names = asm_assemble_builtin(include);
    g_ptr_array_add(writer->includes, names);
    for (size_t i = 0; i < names->symbol_count; i++) {
        void *address = GINT_TO_POINTER(names->symbols[i].value);
        if (!g_hash_table_contains(writer->system_names, address))
            g_hash_table_insert(writer->system_names, address, (char *)names->symbols[i].name);
    }
}

static void learn_system_names(Writer *writer)
{
    if (writer->trace.image.cpu == ASM_CPU_6502) {
        learn_names(writer, "vic.inc");
        return;
    }
    if (writer->trace.image.format == ASM_FORMAT_COM)
        g_hash_table_insert(writer->system_names, GINT_TO_POINTER(BDOS_ENTRY), "BDOS");
    else
        learn_names(writer, "bios.inc");
    learn_names(writer, "workarea.inc");
    learn_names(writer, "hooks.inc");
}

static bool is_labelled(uint8_t flags)
{
    return (flags & BYTE_HAS_LABEL) && !(flags & BYTE_IN_CODE);
}

static const char *label_at(Writer *writer, uint32_t offset)
{
    const Image *image = &writer->trace.image;
    uint8_t flags = offset == NOWHERE ? 0 : writer->trace.flags[offset];
    if (!is_labelled(flags))
        return NULL;
    if (flags & BYTE_IS_ENTRY)
        return "start";
    const char *kind = flags & BYTE_IS_CALLED ? "sub" : flags & BYTE_STARTS_CODE ? "loc" : "data";
    uint16_t address = asm_image_address(image, offset);
    if (image->mapper)
        g_snprintf(writer->label, sizeof writer->label, "%s_%u_%04X", kind,
                   asm_image_bank(image, offset), address);
    else
        g_snprintf(writer->label, sizeof writer->label, "%s_%04X", kind, address);
    return writer->label;
}

static const char *name_address(uint16_t address, void *data)
{
    Writer *writer = data;
    if (writer->target != NOWHERE)
        return writer->needs_number ? NULL : label_at(writer, writer->target);
    /* Small numbers and small negative ones are seldom addresses. */
    if (writer->may_be_a_number && (address < SYSTEM_AREA || address > UINT16_MAX - ZERO_PAGE_END))
        return NULL;
    char *name = g_hash_table_lookup(writer->system_names, GINT_TO_POINTER(address));
    if (name)
        g_tree_insert(writer->used_names, GINT_TO_POINTER(address), name);
    return name;
}

static void append_number(const Writer *writer, GString *text, unsigned value, int digits)
{
    if (writer->trace.image.cpu == ASM_CPU_6502)
        g_string_append_printf(text, "$%0*X", digits, value);
    else
        g_string_append_printf(text, "%0*Xh", digits + (value >> (4 * (digits - 1)) >= 10), value);
}

static void end_line(Writer *writer, size_t line_start, uint32_t address, const char *remark)
{
    int width = (int)(writer->text->len - line_start);
    g_string_append_printf(writer->text, "%*s; %04X%s%s\n", MAX(COMMENT_COLUMN - width, 1), "",
                           (uint16_t)address, *remark ? " " : "", remark);
}

static void append_byte_list(Writer *writer, const uint8_t *bytes, size_t count)
{
    g_string_append(writer->text, INDENT "db ");
    for (size_t i = 0; i < count; i++) {
        g_string_append(writer->text, i ? "," : "");
        append_number(writer, writer->text, bytes[i], 2);
    }
}

static size_t run_length(const uint8_t *bytes, size_t limit)
{
    size_t length = 1;
    while (length < limit && bytes[length] == bytes[0])
        length++;
    return length;
}

static size_t text_length(const uint8_t *bytes, size_t limit)
{
    size_t length = 0;
    while (length < MIN(limit, LONGEST_TEXT) && g_ascii_isprint(bytes[length]) &&
           bytes[length] != '"' && bytes[length] != '\\')
        length++;
    return length;
}

/* Writes one line of data, and returns how many bytes it took. */
static size_t write_data_line(Writer *writer, const uint8_t *bytes, size_t limit, uint32_t address)
{
    size_t start = writer->text->len;
    size_t length = run_length(bytes, limit);
    if (length >= SHORTEST_FILL) {
        g_string_append_printf(writer->text, INDENT "ds %zu,", length);
        append_number(writer, writer->text, bytes[0], 2);
    } else if (text_length(bytes, limit) >= MIN(SHORTEST_TEXT, MAX(limit, 2))) {
        length = text_length(bytes, limit);
        g_string_append_printf(writer->text, INDENT "db \"%.*s\"", (int)length,
                               (const char *)bytes);
    } else {
        length = 1;
        while (length < MIN(limit, BYTES_A_LINE) &&
               text_length(bytes + length, limit - length) < 2 * SHORTEST_TEXT &&
               run_length(bytes + length, MIN(limit - length, SHORTEST_FILL)) < SHORTEST_FILL)
            length++;
        append_byte_list(writer, bytes, length);
    }
    end_line(writer, start, address, "");
    return length;
}

static void write_data(Writer *writer, const uint8_t *bytes, size_t size, uint32_t address)
{
    for (size_t done = 0; done < size;)
        done += write_data_line(writer, bytes + done, size - done, address + done);
}

static size_t write_instruction(Writer *writer, uint32_t offset)
{
    const Image *image = &writer->trace.image;
    DisasmInstruction instruction;
    asm_image_decode(image, offset, NULL, NULL, &instruction);
    writer->target = asm_trace_target(&writer->trace, offset);
    writer->may_be_a_number = instruction.flow == DISASM_FLOW_NEXT && !instruction.is_memory;
    writer->needs_number =
        image->cpu == ASM_CPU_6502 && instruction.is_memory && instruction.address < ZERO_PAGE_END;
    asm_image_decode(image, offset, name_address, writer, &instruction);
    size_t start = writer->text->len;
    if (instruction.is_exact)
        g_string_append_printf(writer->text, INDENT "%s", instruction.text);
    else
        append_byte_list(writer, image->bytes + offset, instruction.length);
    end_line(writer, start, asm_image_address(image, offset),
             instruction.is_exact ? "" : instruction.text);
    return instruction.length;
}

static size_t write_word(Writer *writer, uint32_t offset)
{
    const Image *image = &writer->trace.image;
    size_t start = writer->text->len;
    const char *label = label_at(writer, asm_trace_target(&writer->trace, offset));
    g_string_append_printf(writer->text, INDENT "dw %s", label ? label : "");
    if (!label)
        append_number(writer, writer->text, image->bytes[offset] | image->bytes[offset + 1] << 8,
                      4);
    end_line(writer, start, asm_image_address(image, offset), "");
    return sizeof(uint16_t);
}

static void write_bank(Writer *writer, uint32_t bank)
{
    const Image *image = &writer->trace.image;
    const uint8_t *flags = writer->trace.flags;
    uint32_t start = bank == 0 ? 0 : asm_image_bank_end(image, bank - 1);
    uint32_t end = asm_image_bank_end(image, bank);
    if (image->mapper)
        g_string_append_printf(writer->text, "\n; Bank %u of the %s mapper", bank,
                               image->mapper->name);
    else if (bank > 0)
        g_string_append_printf(writer->text, "\n; From offset %zXh of the file",
                               image->header_size + start);
    g_string_append(writer->text, "\n" INDENT "org ");
    append_number(writer, writer->text,
                  bank == 0 ? image->origins[0] : asm_image_address(image, start), 4);
    g_string_append_c(writer->text, '\n');

    for (uint32_t at = start, length = 0; at < end; at += length) {
        if (is_labelled(flags[at]))
            g_string_append_printf(writer->text, "%s%s:\n",
                                   flags[at] & BYTE_IS_JUMPED_TO ? "" : "\n", label_at(writer, at));
        if (flags[at] & BYTE_STARTS_CODE) {
            length = write_instruction(writer, at);
        } else if (flags[at] & BYTE_STARTS_WORD) {
            length = write_word(writer, at);
        } else {
            for (length = 1; at + length < end && flags[at + length] == 0;)
                length++;
            write_data(writer, image->bytes + at, length, asm_image_address(image, at));
        }
    }
}

static int compare_addresses(const void *left, const void *right)
{
    return GPOINTER_TO_INT(left) - GPOINTER_TO_INT(right);
}

static GString *write_preamble(const Writer *writer)
{
    GString *text = g_string_new(NULL);
    if (writer->trace.image.cpu == ASM_CPU_6502)
        g_string_append(text, INDENT "cpu 6502\n\n");
    for (GTreeNode *node = g_tree_node_first(writer->used_names); node;
         node = g_tree_node_next(node)) {
        const char *name = g_tree_node_value(node);
        g_string_append_printf(text, "%s:%*sequ ", name,
                               MAX((int)strlen(INDENT) - 1 - (int)strlen(name), 1), "");
        append_number(writer, text, GPOINTER_TO_UINT(g_tree_node_key(node)), 4);
        g_string_append_c(text, '\n');
    }
    return text;
}

char *disasm_program(GBytes *file, const DisasmOptions *options)
{
    g_autoptr(GString) body = g_string_new(NULL);
    g_autoptr(GPtrArray) includes =
        g_ptr_array_new_with_free_func((GDestroyNotify)asm_result_unref);
    g_autoptr(GHashTable) system_names = g_hash_table_new(NULL, NULL);
    g_autoptr(GTree) used_names = g_tree_new(compare_addresses);
    Writer writer = {
        .text = body, .includes = includes, .system_names = system_names, .used_names = used_names};
    asm_trace_program(&writer.trace, file, options);
    learn_system_names(&writer);

    if (writer.trace.image.header_size > 0) {
        g_string_append_c(body, '\n');
        append_byte_list(&writer, writer.trace.image.file, writer.trace.image.header_size);
        g_string_append(body, " ; the file's header\n");
    }
    for (uint32_t bank = 0; bank < writer.trace.image.bank_count; bank++)
        write_bank(&writer, bank);
    asm_trace_clear(&writer.trace);

    GString *text = write_preamble(&writer);
    g_string_append(text, body->str + (text->len == 0));
    return g_string_free(text, false);
}
