/* Directives that emit data or leave space. */
#include <string.h>

#include "asm/directives/directives.h"
#include "asm/directives/structures.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/statement.h"
#include "asm/expression/expression.h"

enum { LAST_CHARACTER_BIT = 0x80, DEFAULT_ALIGNMENT = 4, CHARACTER_COUNT = 256 };

enum {
    TEXT_MARK_LAST = 1 << 0, /* the last character of each string gets bit 7 */
    TEXT_END_ALL = 1 << 1,   /* a zero follows the last item */
    TEXT_END_EACH = 1 << 2,  /* or each string */
    TEXT_OFFSET = 1 << 3,    /* a value to add comes first */
    TEXT_MAPPED = 1 << 4,
    TEXT_QUOTES_MATTER = 1 << 5, /* 'A' is a value, and no string */
};

static void emit_number(Assembler *assembler, int32_t value, unsigned size)
{
    uint8_t bytes[] = {value, value >> 8, value >> 16, value >> 24};
    asm_emit(assembler, ASM_SPAN_DATA, bytes, size);
}

static uint8_t translate(const Assembler *assembler, int style, int32_t offset, int32_t character)
{
    const uint8_t *map = style & TEXT_MAPPED ? assembler->pass.character_map : NULL;
    return (uint8_t)((map ? map[(uint8_t)character] : (uint8_t)character) + (uint8_t)offset);
}

/* sjasmplus lets Z or C follow a string directly. */
static int read_string_suffix(Assembler *assembler)
{
    const Token *token = assembler->token;
    int style = token->is_spaced            ? 0
                : token_is_word(token, "z") ? TEXT_END_EACH
                : token_is_word(token, "c") ? TEXT_MARK_LAST
                                            : 0;
    assembler->token += style != 0;
    return style;
}

static void check_encoding(Assembler *assembler, const Token *token)
{
    const char *written = asm_token_text(assembler, token);
    for (size_t i = 0; i < token->length; i++) {
        if ((uint8_t)written[i] > INT8_MAX && g_utf8_validate_len(written, token->length, NULL)) {
            asm_warn(assembler, WARNING_ENCODING, asm_place(assembler, token),
                     "'%.*s' becomes its bytes in UTF-8, which the machine shows as other "
                     "characters; write the machine's code for it",
                     g_utf8_skip[(uint8_t)written[i]], written + i);
            return;
        }
    }
}

static const TokenString *encode(Assembler *assembler, const Token *token)
{
    const char *encoding = assembler->pass.encoding;
    size_t length;
    g_autofree char *bytes = g_convert(token->string->bytes, token->string->length, encoding,
                                       "UTF-8", NULL, &length, NULL);
    if (!bytes) {
        asm_error(assembler, token, "this string cannot be written in %s", encoding);
        return token->string;
    }
    TokenString *string = asm_arena_alloc(&assembler->pass.arena, sizeof(TokenString) + length + 1);
    string->length = length;
    memcpy(string->bytes, bytes, length);
    return string;
}

static void emit_string(Assembler *assembler, int style, int32_t offset)
{
    const Token *token = assembler->token++;
    if (assembler->rules->is_wary)
        check_encoding(assembler, token);
    const TokenString *string = assembler->pass.encoding ? encode(assembler, token) : token->string;
    style |= read_string_suffix(assembler);
    uint8_t *bytes = asm_arena_alloc(&assembler->pass.arena, string->length + 1);
    for (uint32_t i = 0; i < string->length; i++)
        bytes[i] = translate(assembler, style, offset, string->bytes[i]);
    if ((style & TEXT_MARK_LAST) && string->length > 0)
        bytes[string->length - 1] |= LAST_CHARACTER_BIT;
    asm_emit(assembler, ASM_SPAN_DATA, bytes, string->length + ((style & TEXT_END_EACH) != 0));
}

static bool is_string_item(const Token *token)
{
    return token->kind == TOKEN_STRING && token[1].operation == OP_NONE && token[1].kind != '[';
}

static bool is_character(const Assembler *assembler)
{
    const Token *token = assembler->token;
    return *asm_token_text(assembler, token) == '\'' && token->string->length == 1;
}

/* With no operand, or with ?, an item is a zero; structures and RAM declare fields so. */
static bool emit_blank(Assembler *assembler, unsigned size)
{
    bool is_declaring = assembler->pass.structure || assembler->output.cursor.is_virtual;
    if (!asm_accept(assembler, '?') && !(is_declaring && asm_at_end(assembler)))
        return false;
    emit_number(assembler, 0, size);
    return true;
}

/* Other assemblers let a list end with a comma. */
static bool has_next_item(Assembler *assembler)
{
    if (assembler->rules->dollar_advances)
        assembler->statement_address = assembler->output.cursor.address;
    assembler->is_unknown = false;
    return asm_accept(assembler, ',') && !asm_at_end(assembler);
}

static void run_bytes(Assembler *assembler, int style)
{
    int32_t offset = style & TEXT_OFFSET ? asm_evaluate(assembler) : 0;
    if (style & TEXT_OFFSET)
        asm_accept(assembler, ',');
    do {
        if (is_string_item(assembler->token) &&
            !((style & TEXT_QUOTES_MATTER) && is_character(assembler))) {
            emit_string(assembler, style, offset);
        } else if (!emit_blank(assembler, 1)) {
            uint8_t byte = translate(assembler, style, offset, asm_evaluate_sized(assembler, 1));
            asm_emit(assembler, ASM_SPAN_DATA, &byte, 1);
        }
    } while (has_next_item(assembler));
    if (style & TEXT_END_ALL)
        emit_number(assembler, 0, 1);
}

static void run_numbers(Assembler *assembler, int size)
{
    do {
        const TokenString *string =
            assembler->rules->strings_of_words && is_string_item(assembler->token)
                ? assembler->token++->string
                : NULL;
        for (uint32_t i = 0; string && i < string->length; i++)
            emit_number(assembler, (uint8_t)string->bytes[i], size);
        if (!string && !emit_blank(assembler, size))
            emit_number(assembler, asm_evaluate_sized(assembler, size), size);
    } while (has_next_item(assembler));
}

static int32_t read_length(Assembler *assembler)
{
    const Token *first = assembler->token;
    int32_t length = asm_evaluate(assembler);
    if (assembler->is_unknown)
        return 0;
    if (length < 0 && assembler->rules->negative_space_ignored)
        asm_warn(assembler, WARNING_IGNORED, asm_place_since(assembler, first),
                 "the length is %d, so nothing is emitted", length);
    else if (length < 0)
        asm_error_at(assembler, asm_place_since(assembler, first),
                     "the length is %d: what comes before is %u bytes too long", length,
                     0U - (unsigned)length);
    return MAX(length, 0);
}

static uint8_t read_fill(Assembler *assembler)
{
    return asm_accept(assembler, ',') ? (uint8_t)asm_evaluate_sized(assembler, 1) : 0;
}

/* Sjasm lets a field of a structure have a list for its default. */
static void fill_with_list(Assembler *assembler, int32_t length)
{
    int32_t start = assembler->output.cursor.address;
    run_bytes(assembler, 0);
    int32_t left = length - (assembler->output.cursor.address - start);
    if (left < 0)
        asm_error(assembler, assembler->operation, "the values are %d bytes too long", -left);
    asm_emit_fill(assembler, 0, MAX(left, 0));
}

static void run_space(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Symbol *label = asm_take_label(assembler);
    bool is_virtual =
        token_is_word(assembler->token, "virtual") && !token_ends_operand(assembler->token + 1);
    assembler->token += is_virtual;
    if (is_virtual && assembler->token->kind == '-') {
        asm_reserve(assembler, asm_evaluate(assembler));
        return;
    }
    int32_t length = read_length(assembler);
    uint32_t filled = label && assembler->rules->has_sections
                          ? asm_declare_area(assembler, label, length, is_virtual)
                          : 0;
    if (is_virtual || (assembler->rules->space_is_reserved && asm_at_end(assembler))) {
        if (!is_virtual && !assembler->output.cursor.bank)
            assembler->output.lowest_space =
                MIN(assembler->output.lowest_space, assembler->output.cursor.position);
        asm_reserve(assembler, length);
    } else if (assembler->token->kind == ',' && is_string_item(assembler->token + 1) &&
               assembler->token[1].string->length != 1) {
        assembler->token++;
        fill_with_list(assembler, length);
    } else {
        asm_skip_bytes(assembler, filled);
        asm_emit_fill(assembler, read_fill(assembler), length - filled);
    }
}

/* sjasmplus's field of a structure: TEXT length [, {bytes}], whose last byte fills the rest. */
static void run_text(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    int32_t length = asm_evaluate_within(assembler, 1, UINT16_MAX, "the length");
    uint8_t *bytes = asm_arena_alloc(&assembler->pass.arena, length);
    size_t filled = asm_accept(assembler, ',') ? asm_read_field_text(assembler, bytes, length) : 0;
    if (filled > 0)
        memset(bytes + filled, bytes[filled - 1], length - filled);
    asm_emit(assembler, ASM_SPAN_DATA, bytes, length);
}

static void run_reserve(Assembler *assembler, int size)
{
    asm_reserve(assembler, (int32_t)((uint32_t)asm_evaluate(assembler) * size));
}

static void run_align(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    int32_t alignment = asm_at_end(assembler)
                            ? DEFAULT_ALIGNMENT
                            : asm_evaluate_within(assembler, 1, ADDRESS_SPACE, "an alignment");
    uint32_t excess = (uint32_t)assembler->output.cursor.address % alignment;
    asm_emit_fill(assembler, read_fill(assembler), excess ? alignment - excess : 0);
}

static void fill_up_to(Assembler *assembler, const Token *first, int32_t address)
{
    AsmPlace place = asm_place_since(assembler, first);
    int64_t length = (int64_t)address - assembler->output.cursor.address;
    uint8_t fill = read_fill(assembler);
    if (assembler->is_unknown)
        return;
    if (length < 0)
        asm_error_at(assembler, place, "the code before this is already %u bytes past %04Xh",
                     (unsigned)-length, (unsigned)address);
    else
        asm_emit_fill(assembler, fill, length);
}

static void run_pad(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Token *first = assembler->token;
    fill_up_to(assembler, first, asm_evaluate(assembler));
}

/* "*= address" of the 6502's assemblers, which leaves a gap once there are bytes. */
static void run_set_address(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    if (!asm_expect(assembler, '='))
        return;
    const Token *first = assembler->token;
    int32_t address = asm_evaluate_within(assembler, 0, ADDRESS_SPACE, "an address");
    if (assembler->output.has_bytes && !assembler->output.cursor.is_virtual)
        fill_up_to(assembler, first, address);
    else
        asm_set_origin(assembler, address);
}

/* The characters of the operands, without quotes, commas or spaces. */
static GString *read_picture(Assembler *assembler)
{
    GString *picture = g_string_new(NULL);
    for (const Token *token = assembler->token; token->kind != TOKEN_END; token++) {
        bool is_string = token->kind == TOKEN_STRING;
        const char *text = is_string ? token->string->bytes : asm_token_text(assembler, token);
        for (size_t i = 0; i < (is_string ? token->string->length : token->length); i++) {
            if (text[i] != ' ' && token->kind != ',')
                g_string_append_c(picture, text[i]);
        }
    }
    asm_skip_statement(assembler);
    return picture;
}

/* DG: a dot, dash or underscore is a 0 bit and anything else a 1. DH: pairs of hex digits. */
static void run_picture(Assembler *assembler, int bits_each)
{
    const Token *first = assembler->token;
    g_autoptr(GString) picture = read_picture(assembler);
    size_t per_byte = 8 / bits_each;
    if (picture->len == 0 || picture->len % per_byte != 0 ||
        (bits_each > 1 && strspn(picture->str, "0123456789abcdefABCDEF") != picture->len)) {
        asm_error_at(assembler, asm_place_since(assembler, first), "expected %s",
                     bits_each > 1 ? "pairs of hexadecimal digits" : "8 characters for each byte");
        return;
    }
    for (size_t start = 0; start < picture->len; start += per_byte) {
        unsigned byte = 0;
        for (const char *next = picture->str + start; next < picture->str + start + per_byte;
             next++)
            byte = byte << bits_each |
                   (bits_each > 1 ? g_ascii_xdigit_value(*next) : !strchr(".-_", *next));
        emit_number(assembler, (int32_t)byte, 1);
    }
}

static uint8_t *character_map(Assembler *assembler, int step)
{
    Pass *pass = &assembler->pass;
    if (!pass->character_map)
        pass->character_map = asm_arena_alloc(&pass->arena, CHARACTER_COUNT);
    for (int i = 0; i < CHARACTER_COUNT; i++)
        pass->character_map[i] = (uint8_t)(i * step);
    return pass->character_map;
}

static void run_reset_map(Assembler *assembler, int step)
{
    character_map(assembler, step);
}

/* ASCMAP first[..last], expression of $    or    ASCMAP first[..last], => start[,step] */
static void run_map(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    uint8_t *map =
        assembler->pass.character_map ? assembler->pass.character_map : character_map(assembler, 1);
    int32_t first = asm_evaluate_within(assembler, 0, UINT8_MAX, "a character");
    int32_t last = asm_accept(assembler, TOKEN_RANGE)
                       ? asm_evaluate_within(assembler, first, UINT8_MAX, "a character")
                       : first;
    if (!asm_expect(assembler, ','))
        return;
    if (asm_accept(assembler, '=') && asm_expect(assembler, '>')) {
        uint32_t code = asm_evaluate(assembler);
        uint32_t step = asm_accept(assembler, ',') ? asm_evaluate(assembler) : 1;
        for (int32_t i = first; i <= last; i++, code += step)
            map[i] = (uint8_t)code;
        return;
    }
    const Token *expression = assembler->token;
    for (int32_t i = first; i <= last; i++) {
        assembler->token = expression;
        assembler->statement_address = i;
        map[i] = (uint8_t)asm_evaluate(assembler);
    }
}

const Directive asm_data_directives[] = {
    {"db defb defm dm", run_bytes, 0, IN_ALL, 0},
    {"byte", run_bytes, 0, IN_SJ | IN_COMPASS, 0},
    {"text", run_text, 0, IN_PLUS, 0},
    {".text", run_bytes, 0, IN_PLUS, 0},
    {"dt deft", run_bytes, 0, IN_ASMSX, 0},
    {"dc", run_bytes, TEXT_MARK_LAST | TEXT_QUOTES_MATTER, IN_PLUS, 0},
    {"dc", run_bytes, TEXT_MARK_LAST, IN_SJASM | IN_COMPASS | IN_M80 | IN_TNIASM, 0},
    {"dz defz", run_bytes, TEXT_END_ALL, IN_PLUS | IN_COMPASS | IN_M80, 0},
    {"dz", run_bytes, TEXT_END_EACH, IN_SJASM, 0},
    {"abyte", run_bytes, TEXT_OFFSET, IN_SJ | IN_COMPASS, DIRECTIVE_SPACED_OPERANDS},
    {"abytec", run_bytes, TEXT_OFFSET | TEXT_MARK_LAST, IN_SJ | IN_COMPASS,
     DIRECTIVE_SPACED_OPERANDS},
    {"abytez", run_bytes, TEXT_OFFSET | TEXT_END_ALL, IN_SJ | IN_COMPASS,
     DIRECTIVE_SPACED_OPERANDS},
    {"asc", run_bytes, TEXT_MAPPED, IN_SJASM, 0},
    {"ascc", run_bytes, TEXT_MAPPED | TEXT_MARK_LAST, IN_SJASM, 0},
    {"ascz", run_bytes, TEXT_MAPPED | TEXT_END_EACH, IN_SJASM, 0},
    {"ascmap", run_map, 0, IN_SJASM, 0},
    {"ascmap.reset", run_reset_map, 1, IN_SJASM, 0},
    {"ascmap.clear", run_reset_map, 0, IN_SJASM, 0},
    {"dw defw", run_numbers, 2, IN_ALL, 0},
    {"word", run_numbers, 2, IN_SJ | IN_COMPASS, 0},
    {"d24 dt", run_numbers, 3, IN_SJ, 0},
    {"dd defd dword", run_numbers, 4, IN_SJ | IN_GLASS | IN_COMPASS, 0},
    {"dg defg", run_picture, 1, IN_PLUS, 0},
    {"dh defh hex", run_picture, 4, IN_PLUS, 0},
    {"ds defs", run_space, 0, IN_ALL, DIRECTIVE_TAKES_LABEL},
    {"block .fill .res", run_space, 0, IN_SJ | IN_COMPASS, DIRECTIVE_TAKES_LABEL},
    {"rb", run_reserve, 1, IN_TNIASM, 0},
    {"rw", run_reserve, 2, IN_TNIASM, 0},
    {"align", run_align, 0, IN_SJ | IN_COMPASS | IN_M80, 0},
    {"pad", run_pad, 0, IN_PLUS, 0},
    {"*", run_set_address, 0, IN_PLUS, 0},
    {0},
};
