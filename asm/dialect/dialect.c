/* The table of dialects. docs/dialects.md says the same in words. */
#include "asm/dialect/dialect.h"

#define PRODUCTS(level) [OP_MULTIPLY] = (level), [OP_DIVIDE] = (level), [OP_MODULO] = (level)
#define SUMS(level) [OP_ADD] = (level), [OP_SUBTRACT] = (level)
#define SHIFTS(level)                                                                              \
    [OP_SHIFT_LEFT] = (level), [OP_SHIFT_RIGHT] = (level), [OP_SHIFT_RIGHT_UNSIGNED] = (level)
#define ORDERINGS(level)                                                                           \
    [OP_LESS] = (level), [OP_LESS_EQUAL] = (level), [OP_GREATER] = (level),                        \
    [OP_GREATER_EQUAL] = (level)
#define EQUALITIES(level) [OP_EQUAL] = (level), [OP_NOT_EQUAL] = (level)
#define NEGATIONS(level) [OP_COMPLEMENT] = (level), [OP_LOGICAL_NOT] = (level), [OP_NOT] = (level)
#define HALVES(level) [OP_HIGH] = (level), [OP_LOW] = (level)

/* clang-format off */
static const uint8_t c_precedence[OP_COUNT] = {
    [OP_NEGATE] = 15, NEGATIONS(15), HALVES(15),
    [OP_POWER] = 14,
    PRODUCTS(13),
    SUMS(12),
    SHIFTS(11),
    [OP_MINIMUM] = 10, [OP_MAXIMUM] = 10,
    ORDERINGS(9),
    EQUALITIES(8),
    [OP_AND] = 7,
    [OP_XOR] = 6,
    [OP_OR] = 5,
    [OP_LOGICAL_AND] = 4,
    [OP_LOGICAL_OR] = 3,
    [OP_CHOOSE] = 2,
    [OP_JOIN] = 1,
};

static const uint8_t tniasm_precedence[OP_COUNT] = {
    [OP_NEGATE] = 4, NEGATIONS(4), HALVES(4),
    PRODUCTS(3), SHIFTS(3), [OP_POWER] = 3, [OP_AND] = 3,
    SUMS(2), [OP_OR] = 2, [OP_XOR] = 2,
    ORDERINGS(1), EQUALITIES(1),
};

static const uint8_t asmsx_precedence[OP_COUNT] = {
    ORDERINGS(6), EQUALITIES(6),
    [OP_NEGATE] = 5, NEGATIONS(5), HALVES(5),
    [OP_LOGICAL_AND] = 4, [OP_LOGICAL_OR] = 4,
    PRODUCTS(3), [OP_AND] = 3,
    SHIFTS(2),
    SUMS(1), [OP_OR] = 1, [OP_XOR] = 1,
};

static const uint8_t pasmo_precedence[OP_COUNT] = {
    PRODUCTS(10), SHIFTS(10),
    SUMS(9),
    ORDERINGS(8), EQUALITIES(8),
    [OP_NEGATE] = 7, NEGATIONS(7),
    [OP_AND] = 6,
    [OP_OR] = 5, [OP_XOR] = 5,
    [OP_LOGICAL_AND] = 4,
    [OP_LOGICAL_OR] = 3,
    HALVES(2),
    [OP_CHOOSE] = 1,
};

static const uint8_t m80_precedence[OP_COUNT] = {
    HALVES(8),
    PRODUCTS(7), SHIFTS(7),
    [OP_NEGATE] = 6,
    SUMS(5),
    ORDERINGS(4), EQUALITIES(4),
    NEGATIONS(3),
    [OP_AND] = 2,
    [OP_OR] = 1, [OP_XOR] = 1,
};

static const Spelling sjasmplus_spelling = {
    .separator = ':', .continuation = CONTINUES_IN_BRACES, .slash_comments = true,
    .double_escapes = true, .marks_in_names = true,
};
static const Spelling sjasm_spelling = {
    .separator = '\\', .slash_comments = true, .double_escapes = true,
};
static const Spelling glass_spelling = {
    .continuation = CONTINUES_IF_INCOMPLETE, .slash_comments = true, .double_escapes = true,
    .single_escapes = true, .dollar_in_names = true, .apostrophe_in_names = true,
};
static const Spelling tniasm_spelling = {
    .separator = '|', .runs_on = true, .brace_comments = true, .ignores_case = true,
};
static const Spelling asmsx_spelling = {
    .slash_comments = true, .brace_comments = true, .dash_comments = true, .octal_zero = true,
    .reals = true,
};
static const Spelling pasmo_spelling = {.double_escapes = true, .dollar_in_names = true};
static const Spelling z80asm_spelling = {
    .double_escapes = true, .single_escapes = true, .octal_zero = true,
};
static const Spelling compass_spelling = {.bare_remarks = true, .marks_in_names = true};
static const Spelling m80_spelling = {
    .dollar_in_names = true, .dollar_starts_names = true, .quoted_hex = true, .ignores_case = true,
};
static const Spelling nestor80_spelling = {
    .double_escapes = true, .dollar_in_names = true, .dollar_starts_names = true,
    .quoted_hex = true, .ignores_case = true,
};
/* clang-format on */

#define SJASMPLUS_FAMILY                                                                           \
    .spelling = &sjasmplus_spelling, .precedence = c_precedence, .not_is_logical = true,           \
    .character_pairs = PAIRS_FIRST_HIGH, .dot_locals = true, .at_escapes = true,                   \
    .numeric_labels = true, .shorthands = true, .constants_start_scope = true,                     \
    .macro_labels = MACRO_LABELS_LOCALS, .parameters = PARAMETERS_IN_WORDS,                        \
    .enclosed_bytes = true, .operands = OPERANDS_LISTS

#define M80_FAMILY                                                                                 \
    .precedence = m80_precedence, .sixteen_bits = true, .dollar_advances = true,                   \
    .nul_operator = true, .character_pairs = PAIRS_FIRST_HIGH, .overflow = OVERFLOW_REFUSED,       \
    .labels = LABELS_ANYWHERE, .parameters = PARAMETERS_WITH_AMPERSAND, .lenient_arguments = true, \
    .intel_mnemonics = true, .colon_is_root = true, .memory = MEMORY_IF_LEADING,                   \
    .enclosed_bytes = true, .layout = LAYOUT_SEGMENTS

static const Dialect dialects[ASM_DIALECT_COUNT] = {
    [ASM_DIALECT_AUTO] = {.name = "auto"},
    [ASM_DIALECT_KUMIKI] =
        {
            .name = "kumiki",
            SJASMPLUS_FAMILY,
            .ampersand_numbers = true,
            .is_wary = true,
            .overflow = OVERFLOW_WRAPS_IF_COMPUTED,
            .fakes = FAKES_WITHOUT_STACK,
        },
    [ASM_DIALECT_SJASMPLUS] =
        {
            .name = "sjasmplus",
            .predefined = {"__SJASMPLUS__=11500h", "_SJASMPLUS=1"},
            SJASMPLUS_FAMILY,
            .ifdef_ignores_labels = true,
            .defines_in_words = true,
            .a_is_an_operand = true,
            .fakes = FAKES_ALL,
            .negative_space_ignored = true,
        },
    [ASM_DIALECT_SJASM] =
        {
            .name = "sjasm",
            .spelling = &sjasm_spelling,
            .precedence = c_precedence,
            .not_is_logical = true,
            .overflow = OVERFLOW_REFUSED,
            .dot_locals = true,
            .at_escapes = true,
            .constants_start_scope = true,
            .equals_is_constant = true,
            .flat_modules = true,
            .ifdef_ignores_labels = true,
            .macro_labels = MACRO_LABELS_LOCALS,
            .repeats_have_scope = true,
            .rich_macros = true,
            .numeric_labels = true,
            .page_operators = true,
            .space_fields_take_values = true,
            .shorthands = true,
            .pointer_steps = true,
            .enclosed_bytes = true,
            .fakes = FAKES_ALL,
            .layout = LAYOUT_PARTS,
        },
    [ASM_DIALECT_GLASS] =
        {
            .name = "glass",
            .spelling = &glass_spelling,
            .precedence = c_precedence,
            .logic_gives_operand = true,
            .strings_of_words = true,
            .lazy_constants = true,
            .has_sections = true,
            .no_word_operators = true,
            .surplus_endif_ignored = true,
            .macro_labels = MACRO_LABELS_PRIVATE,
            .parameters = PARAMETERS_BY_VALUE,
            .repeats_have_scope = true,
        },
    [ASM_DIALECT_TNIASM] =
        {
            .name = "tniasm",
            .spelling = &tniasm_spelling,
            .precedence = tniasm_precedence,
            .caret_is_power = true,
            .spaced_binary = true,
            .character_pairs = PAIRS_FIRST_LOW,
            .labels = LABELS_WITH_COLON,
            .dot_locals = true,
            .constants_start_scope = true,
            .enclosed_bytes = true,
            .operands = OPERANDS_STACK_LISTS,
            .negative_space_ignored = true,
            .includes_from_root = true,
        },
    [ASM_DIALECT_ASMSX] =
        {
            .name = "asmsx",
            .spelling = &asmsx_spelling,
            .predefined = {"ASMSX=1"},
            .precedence = asmsx_precedence,
            .true_is_one = true,
            .not_is_logical = true,
            .hex_needs_no_digit = true,
            .dollar_advances = true,
            .labels = LABELS_WITH_COLON,
            .dot_locals = true,
            .at_locals = true,
            .parameters = PARAMETERS_ANYWHERE,
            .memory = MEMORY_IN_BRACKETS,
            .enclosed_bytes = true,
            .minus_negates_offset = true,
            .layout = LAYOUT_IMAGE,
            .space_is_reserved = true,
        },
    [ASM_DIALECT_PASMO] =
        {
            .name = "pasmo",
            .spelling = &pasmo_spelling,
            .precedence = pasmo_precedence,
            .sixteen_bits = true,
            .ampersand_numbers = true,
            .ampersand_b_is_hex = true,
            .nul_operator = true,
            .hashes_glue = true,
            .org_labels_new_address = true,
            .labels = LABELS_ANYWHERE,
            .may_ignore_case = true,
            .lenient_arguments = true,
            .enclosed_bytes = true,
            .minus_negates_offset = true,
            .layout = LAYOUT_IMAGE,
            .includes_from_root = true,
        },
    [ASM_DIALECT_Z80ASM] =
        {
            .name = "z80asm",
            .spelling = &z80asm_spelling,
            .precedence = c_precedence,
            .true_is_one = true,
            .no_word_operators = true,
            .ampersand_numbers = true,
            .labels = LABELS_WITH_COLON,
            .dot_locals = true,
            .locals_belong_to_file = true,
            .macro_labels = MACRO_LABELS_LOCALS,
            .enclosed_bytes = true,
            .operands = OPERANDS_SURPLUS_IGNORED,
            .includes_from_root = true,
        },
    [ASM_DIALECT_COMPASS] =
        {
            .name = "compass",
            .spelling = &compass_spelling,
            .precedence = c_precedence,
            .not_is_logical = true,
            .spaced_binary = true,
            .ampersand_numbers = true,
            .character_pairs = PAIRS_FIRST_HIGH,
            .overflow = OVERFLOW_REFUSED,
            .may_ignore_case = true,
            .dot_locals = true,
            .at_escapes = true,
            .constants_start_scope = true,
            .surplus_endif_ignored = true,
            .macro_labels = MACRO_LABELS_LOCALS,
            .parameters = PARAMETERS_ANYWHERE,
            .call_number = "@sym",
            .numeric_labels = true,
            .shorthands = true,
            .lenient_arguments = true,
            .enclosed_bytes = true,
            .operands = OPERANDS_STACK_LISTS,
            .fakes = FAKES_ALL,
        },
    [ASM_DIALECT_M80] =
        {
            .name = "m80",
            .spelling = &m80_spelling,
            M80_FAMILY,
            .a_is_an_operand = true,
            .operands = OPERANDS_SURPLUS_IGNORED,
        },
    [ASM_DIALECT_NESTOR80] =
        {
            .name = "nestor80",
            .spelling = &nestor80_spelling,
            M80_FAMILY,
        },
    [ASM_DIALECT_R800] =
        {
            .name = "r800",
            SJASMPLUS_FAMILY,
            .is_wary = true,
            .overflow = OVERFLOW_WRAPS_IF_COMPUTED,
            .handbook_mnemonics = true,
        },
};

static const char *const cpu_names[ASM_CPU_COUNT] = {"auto", "z80", "r800", "6502"};
static const char *const format_names[ASM_FORMAT_COUNT] = {"auto", "raw", "rom", "bin",
                                                           "com",  "cas", "prg"};

const Dialect *asm_dialect_rules(AsmDialect dialect)
{
    return &dialects[dialect];
}

const char *asm_dialect_name(AsmDialect dialect)
{
    return dialects[dialect].name;
}

bool asm_dialect_ignores_case(AsmDialect dialect)
{
    return dialect != ASM_DIALECT_AUTO && dialects[dialect].spelling->ignores_case;
}

const char *asm_cpu_name(AsmCpu cpu)
{
    return cpu_names[cpu];
}

const char *asm_format_name(AsmFormat format)
{
    return format_names[format];
}

bool asm_dialect_parse(const char *name, AsmDialect *dialect)
{
    if (g_ascii_strcasecmp(name, "sjasm42") == 0)
        name = dialects[ASM_DIALECT_SJASM].name;
    for (AsmDialect i = 0; i < ASM_DIALECT_COUNT; i++) {
        if (g_ascii_strcasecmp(name, dialects[i].name) == 0) {
            *dialect = i;
            return true;
        }
    }
    return false;
}

static int find_name(const char *name, const char *const *names, int count)
{
    while (--count >= 0 && g_ascii_strcasecmp(name, names[count]) != 0)
        continue;
    return count;
}

bool asm_cpu_parse(const char *name, AsmCpu *cpu)
{
    int index = find_name(name, cpu_names, ASM_CPU_COUNT);
    if (index >= 0)
        *cpu = index;
    return index >= 0;
}

bool asm_format_parse(const char *name, AsmFormat *format)
{
    int index = find_name(name, format_names, ASM_FORMAT_COUNT);
    if (index >= 0)
        *format = index;
    return index >= 0;
}
