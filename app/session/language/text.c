/* The lines of an assembly as an editor shows them: in UTF-8, and counted in characters. */
#include <string.h>

#include "app/session/language/private.h"

enum { LONGEST_DESCRIPTION = 24 };

static char *from_shift_jis(const char *text, size_t length)
{
    return g_convert(text, (gssize)length, "UTF-8", "CP932", NULL, NULL, NULL);
}

/* Decodes the first `length` bytes of a line in the way that suits the whole of it. */
static char *decode(const char *text, size_t length, size_t line_length)
{
    if (g_utf8_validate_len(text, line_length, NULL))
        return g_utf8_make_valid(text, (gssize)length);
    g_autofree char *whole = from_shift_jis(text, line_length);
    char *part = whole ? from_shift_jis(text, length) : NULL;
    return part ? part : g_convert(text, (gssize)length, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
}

static uint32_t count_characters(const char *text, size_t length, size_t line_length)
{
    g_autofree char *decoded = decode(text, MIN(length, line_length), line_length);
    return g_utf8_strlen(decoded, -1);
}

char *language_line_text(const AsmResult *assembly, int32_t file, uint32_t line)
{
    size_t length;
    const char *text = asm_result_line_text(assembly, file, line, &length);
    return text ? decode(text, length, length) : NULL;
}

LanguageRange language_range(const AsmResult *assembly, AsmPlace place)
{
    LanguageRange range = {.file = place.file, .line = place.line};
    size_t length;
    const char *text = asm_result_line_text(assembly, place.file, place.line, &length);
    if (text && place.column > 0) {
        range.column = count_characters(text, place.column - 1U, length);
        range.length =
            count_characters(text, place.column - 1U + place.length, length) - range.column;
    }
    return range;
}

size_t language_byte_at(const AsmResult *assembly, LanguageRange at)
{
    size_t length = 0;
    const char *text = asm_result_line_text(assembly, at.file, at.line, &length);
    size_t index = MIN(at.column, length);
    while (index < length && count_characters(text, index, length) < at.column)
        index++;
    return index;
}

bool language_is_word_character(char character)
{
    return g_ascii_isalnum(character) || (uint8_t)character >= 0x80 ||
           (character && strchr("_.?@", character));
}

/* An apostrophe straight after a letter is that of AF'. */
char language_quote_after(const char *text, size_t at, char quote)
{
    if (quote)
        return text[at] == quote ? '\0' : quote;
    bool opens =
        text[at] == '"' || (text[at] == '\'' && (at == 0 || !g_ascii_isalpha(text[at - 1])));
    return opens ? text[at] : '\0';
}

size_t language_code_length(const char *text, size_t length)
{
    char quote = '\0';
    for (size_t at = 0; at < length; at++) {
        if (!quote && text[at] == ';')
            return at;
        quote = language_quote_after(text, at, quote);
    }
    return length;
}

char *language_word_at(const AsmResult *assembly, LanguageRange at, AsmPlace *place)
{
    size_t length;
    const char *text = asm_result_line_text(assembly, at.file, at.line, &length);
    size_t start = language_byte_at(assembly, at);
    if (!text || start > language_code_length(text, length))
        return NULL;
    start += start < length && text[start] && strchr("$#%", text[start]);
    size_t end = start;
    while (start > 0 && language_is_word_character(text[start - 1]))
        start--;
    while (end < length && language_is_word_character(text[end]))
        end++;
    if (start == end)
        return NULL;
    start -= start > 0 && text[start - 1] && strchr("$#%", text[start - 1]);
    *place = (AsmPlace){at.file, at.line, start + 1, end - start};
    return g_strndup(text + start, end - start);
}

/* The words of a line's comment, without any ruling around them. */
static char *comment_of(const char *line)
{
    const char *start = line + language_code_length(line, strlen(line));
    char *comment = g_strdup(start + strspn(start, "; \t-=*#"));
    size_t length = strlen(comment);
    while (length > 0 && strchr("; \t-=*#", comment[length - 1]))
        comment[--length] = '\0';
    return comment;
}

char *language_describe_symbol(const AsmResult *assembly, const AsmSymbol *symbol)
{
    AsmPlace place = symbol->place;
    g_autofree char *own = language_line_text(assembly, place.file, place.line);
    g_autofree char *beside = own ? comment_of(own) : g_strdup("");
    if (!own || (*beside && symbol->kind != ASM_SYMBOL_MACRO))
        return g_steal_pointer(&beside);

    GString *text = g_string_new(NULL);
    for (uint32_t line = place.line - 1; line > 0 && place.line - line <= LONGEST_DESCRIPTION;
         line--) {
        g_autofree char *above = language_line_text(assembly, place.file, line);
        if (above[strspn(above, " \t")] != ';')
            break;
        g_autofree char *comment = comment_of(above);
        if (*comment && text->len > 0)
            g_string_prepend_c(text, '\n');
        g_string_prepend(text, comment);
    }
    if (text->len == 0)
        g_string_append(text, beside);
    return g_string_free(text, false);
}

bool language_is_builtin(const AsmResult *assembly, const AsmSymbol *symbol)
{
    return symbol->place.file != ASM_NO_FILE && assembly->files[symbol->place.file].is_builtin;
}

char *language_format_value(const AsmResult *assembly, const AsmSymbol *symbol)
{
    if (symbol->kind >= ASM_SYMBOL_MACRO)
        return g_strdup(symbol->kind == ASM_SYMBOL_MACRO ? "macro" : "define");
    GString *text = g_string_new(NULL);
    bool is_byte = symbol->kind != ASM_SYMBOL_LABEL && !language_is_builtin(assembly, symbol) &&
                   (uint32_t)symbol->value <= UINT8_MAX;
    bool is_6502 = assembly->cpu == ASM_CPU_6502;
    unsigned bits = symbol->value < 0 && symbol->value >= INT16_MIN ? (uint16_t)symbol->value
                                                                    : (unsigned)symbol->value;
    g_string_printf(text, "%s%0*X%s (%d)", is_6502 ? "$" : "", is_byte ? 2 : 4, bits,
                    is_6502 ? "" : "h", symbol->value);
    if (symbol->bank != ASM_NO_BANK && (assembly->bank_count > 0 || assembly->mapper))
        g_string_append_printf(text, ", bank %d", symbol->bank);
    return g_string_free(text, false);
}

const AsmResult *language_builtins(const AsmResult *assembly)
{
    static AsmResult *kept[2];
    bool is_vic = assembly->cpu == ASM_CPU_6502;
    if (g_once_init_enter(&kept[is_vic]))
        g_once_init_leave(&kept[is_vic], asm_assemble_builtin(is_vic ? "vic.inc" : "msx.inc"));
    return kept[is_vic];
}

int language_compare_places(const void *left, const void *right)
{
    const AsmPlace *first = left;
    const AsmPlace *second = right;
    if (first->file != second->file)
        return first->file - second->file;
    if (first->line != second->line)
        return first->line < second->line ? -1 : 1;
    return first->column - second->column;
}

void language_sort_places(GArray *places)
{
    g_array_sort(places, language_compare_places);
    unsigned kept = 0;
    for (unsigned i = 0; i < places->len; i++) {
        AsmPlace place = g_array_index(places, AsmPlace, i);
        if (kept == 0 ||
            language_compare_places(&place, &g_array_index(places, AsmPlace, kept - 1)) != 0)
            g_array_index(places, AsmPlace, kept++) = place;
    }
    g_array_set_size(places, kept);
}

GArray *language_ranges_of(const AsmResult *assembly, const GArray *places)
{
    GArray *ranges = g_array_sized_new(false, false, sizeof(LanguageRange), places->len);
    for (unsigned i = 0; i < places->len; i++) {
        LanguageRange range = language_range(assembly, g_array_index(places, AsmPlace, i));
        g_array_append_val(ranges, range);
    }
    return ranges;
}
