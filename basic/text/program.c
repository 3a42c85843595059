/* Text to a list of tokenised lines, and those to an image of memory. */
#include "basic/text/program.h"

#include "basic/text/charset_private.h"
#include "basic/text/program_private.h"
#include "basic/text/source.h"

#include <string.h>

enum { LINK_SIZE = 2, LARGEST_PROGRAM = 0x8000 - 1 };

static BasicLine *line_at(const BasicProgram *program, unsigned index)
{
    return &g_array_index(program->lines, BasicLine, index);
}

static void clear_line(void *line)
{
    g_bytes_unref(((BasicLine *)line)->tokens);
}

void basic_report_unmappable(GPtrArray *diagnostics, Charset charset, unsigned text_line,
                             const char *line, const char *character)
{
    unsigned column = (unsigned)g_utf8_pointer_to_offset(line, character) + 1;
    int size = (int)(g_utf8_next_char(character) - character);

    if (*character == '{')
        basic_diagnostics_add(diagnostics, BASIC_SEVERITY_ERROR, text_line, column, 1,
                              "the braces do not spell a character that a line can hold");
    else
        basic_diagnostics_add(diagnostics, BASIC_SEVERITY_ERROR, text_line, column, 1,
                              "'%.*s' (U+%04X) is not in %s", size, character,
                              g_utf8_get_char(character), charset_description(charset));
}

/* As in `2005 2000 REM`, which a paste leaves behind and the machine passes over. */
static bool has_two_numbers(const BasicSource *source)
{
    const BasicSpan *span = basic_source_span(source, 0);
    g_autofree char *number = basic_source_slice(source, span->start, span->end);

    return strchr(number, ' ') != NULL;
}

/* Reports what would stop the machine from taking the line. */
static bool can_be_entered(const BasicSource *source, GPtrArray *diagnostics)
{
    unsigned line = source->text_line;
    unsigned column = source->line.error_start + 1;

    if (source->unmappable)
        basic_report_unmappable(diagnostics, source->charset, line, source->text,
                                source->unmappable);
    else if (!source->line.numbered)
        basic_diagnostics_add(diagnostics, BASIC_SEVERITY_ERROR, line, 1, 0,
                              "the line has no number");
    else if (source->line.status == TOKENISE_BAD_LINE_NUMBER && has_two_numbers(source))
        basic_diagnostics_add(
            diagnostics, BASIC_SEVERITY_WARNING, line, column, 0,
            "the line is left out: its two numbers read as one that is too large");
    else if (source->line.status == TOKENISE_BAD_LINE_NUMBER)
        basic_diagnostics_add(diagnostics, BASIC_SEVERITY_ERROR, line, column, 0,
                              "line numbers go up to %u",
                              basic_max_line_number(charset_family(source->charset)));
    else if (source->line.status == TOKENISE_OVERFLOW)
        basic_diagnostics_add(diagnostics, BASIC_SEVERITY_ERROR, line, column, 0,
                              "Overflow: the number is out of range");
    else
        return true;
    return false;
}

static const BasicLine *find_stored(const StoredLines *stored, const BasicSource *source)
{
    if (!stored)
        return NULL;

    g_autofree char *listing = g_strndup(source->text, source->length);
    return g_hash_table_lookup(stored->lines, listing);
}

static int compare_numbers(const void *left, const void *right)
{
    return ((const BasicLine *)left)->number - ((const BasicLine *)right)->number;
}

/* As at the keyboard: the last line with a number wins, and a bare number deletes. The sort is
 * stable. */
static void settle_lines(BasicProgram *program)
{
    GArray *lines = program->lines;
    unsigned kept = 0;

    g_array_sort(lines, compare_numbers);
    for (unsigned i = 0; i < lines->len; i++) {
        BasicLine line = *line_at(program, i);
        bool replaced = i + 1 < lines->len && line_at(program, i + 1)->number == line.number;

        if (!replaced && line.tokens) {
            *line_at(program, i) = *line_at(program, kept);
            *line_at(program, kept++) = line;
        }
    }
    g_array_set_size(lines, kept);
}

static void place_lines(BasicProgram *program, GPtrArray *diagnostics)
{
    program->size = LINK_SIZE;
    for (unsigned i = 0; i < program->lines->len; i++) {
        BasicLine *line = line_at(program, i);
        size_t size = BASIC_LINE_OVERHEAD + g_bytes_get_size(line->tokens);

        if (program->size + size > LARGEST_PROGRAM) {
            basic_diagnostics_add(diagnostics, BASIC_SEVERITY_ERROR, line->text_line, 1, 0,
                                  "Out of memory: the program passes 32 KB at this line");
            g_array_set_size(program->lines, i);
            return;
        }
        line->offset = (unsigned)(program->size - LINK_SIZE);
        program->size += size;
    }
}

BasicProgram *basic_program_build(const char *text, Charset charset, const StoredLines *stored,
                                  GPtrArray *diagnostics)
{
    BasicProgram *program = g_new0(BasicProgram, 1);
    bool keep_order = stored && stored->disordered;

    program->charset = basic_source_charset(text, charset);
    program->lines = g_array_new(FALSE, FALSE, sizeof(BasicLine));
    g_array_set_clear_func(program->lines, clear_line);

    g_autoptr(BasicSource) source = basic_source_new(text, program->charset);
    while (basic_source_next(source)) {
        const BasicLine *original = find_stored(stored, source);
        BasicLine line = {.number = source->line.number, .text_line = source->text_line};

        if (original) {
            line.number = original->number;
            line.tokens = g_bytes_ref(original->tokens);
        } else if ((source->spans->len == 0 && !source->unmappable) ||
                   !can_be_entered(source, diagnostics)) {
            continue;
        } else if (source->tokens->len > 0) {
            line.tokens = g_bytes_new(source->tokens->data, source->tokens->len);
        }
        if (line.tokens || !keep_order)
            g_array_append_val(program->lines, line);
    }
    if (!keep_order)
        settle_lines(program);
    place_lines(program, diagnostics);
    return program;
}

void basic_program_free(BasicProgram *program)
{
    g_array_unref(program->lines);
    g_free(program);
}

static void append_word(GByteArray *bytes, size_t word)
{
    append_byte(bytes, word & 0xFF);
    append_byte(bytes, word >> 8 & 0xFF);
}

GBytes *basic_program_image(const BasicProgram *program, uint16_t address)
{
    GByteArray *image = g_byte_array_sized_new((unsigned)program->size);

    for (unsigned i = 0; i < program->lines->len; i++) {
        const BasicLine *line = line_at(program, i);
        gsize size;
        const uint8_t *tokens = g_bytes_get_data(line->tokens, &size);

        append_word(image, address + line->offset + BASIC_LINE_OVERHEAD + size);
        append_word(image, line->number);
        g_byte_array_append(image, tokens, (unsigned)size);
        append_byte(image, 0);
    }
    append_word(image, 0);
    return g_byte_array_free_to_bytes(image);
}

const BasicLine *basic_program_find_number(const BasicProgram *program, unsigned number)
{
    for (unsigned i = 0; i < program->lines->len; i++) {
        if (line_at(program, i)->number == number)
            return line_at(program, i);
    }
    return NULL;
}

const BasicLine *basic_program_find_text_line(const BasicProgram *program, unsigned text_line)
{
    for (unsigned i = 0; i < program->lines->len; i++) {
        if (line_at(program, i)->text_line == text_line)
            return line_at(program, i);
    }
    return NULL;
}
