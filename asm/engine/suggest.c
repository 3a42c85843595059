/* Finds what an unknown name was probably meant to be. */
#include <string.h>

#include "asm/engine/diagnostics.h"
#include "asm/source/number.h"

enum { LONGEST_NAME = 64, LETTERS_PER_EDIT = 4, MOST_EDITS = 3 };

/* Words of other processors and other assemblers, in lower case and between spaces. */
static const struct {
    const char *words;
    const char *advice;
} foreign_words[] = {
    {" mov move mvi lxi load ", "the Z80's is LD"},
    {" jmp goto ", "the Z80's is JP"},
    {" cmp ", "the Z80's is CP"},
    {" jz je beq ", "the Z80's is JP Z"},
    {" jnz jne bne ", "the Z80's is JP NZ"},
    {" jc jnc ", "the Z80's are JP C and JP NC"},
    {" jsr gosub ", "the Z80's is CALL"},
    {" rts return ", "the Z80's is RET"},
    {" shl shr ", "the Z80's are SLA and SRL"},
    {" not ", "the Z80's is CPL"},
    {" mul mult div ", "the Z80 cannot multiply or divide, so shift and add"},
    {" .area .globl .optsdcc ",
     "this is for SDCC's assembler, which a project can run as its build command"},
    {" defc extern ",
     "this is for z88dk's assembler, which a project can run as its build command"},
};

/* Edits from one word to the other, ignoring case. Swapping two neighbours is one edit. */
static unsigned edit_distance(const char *from, size_t from_length, const char *to,
                              size_t to_length)
{
    uint8_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= from_length; i++) {
        for (size_t j = 0; j <= to_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool differs = g_ascii_tolower(from[i - 1]) != g_ascii_tolower(to[j - 1]);
            int least = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differs);
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                least = MIN(least, cost[i - 2][j - 2] + 1);
            cost[i][j] = least;
        }
    }
    return cost[from_length][to_length];
}

static bool is_candidate(const Name *name, bool wants_operation, AsmCpu cpu)
{
    if (!wants_operation)
        return name->symbol && name->symbol->value.state && !name->symbol->is_private;
    const Keyword *keyword = name->keyword;
    return name->macro || (keyword->directive && name->text[0] != '.') ||
           (cpu == ASM_CPU_6502 ? keyword->m6502 : keyword->z80);
}

static const Name *find_near_miss(const Assembler *assembler, const Report *report)
{
    const Name *unknown = report->unknown;
    const Name *best = NULL;
    unsigned allowed = CLAMP(unknown->length / LETTERS_PER_EDIT, 1, MOST_EDITS);
    for (size_t i = 0; i < assembler->names.capacity && unknown->length <= LONGEST_NAME; i++) {
        const Name *name = assembler->names.slots[i].name;
        if (!name || name == unknown ||
            !is_candidate(name, report->wants_operation, assembler->pass.cpu))
            continue;
        /* The label may be right, but belong to a module or to another label. */
        const char *text = name->text;
        const char *dot = strrchr(text, '.');
        if (dot && !strchr(unknown->text + 1, '.'))
            text = unknown->text[0] == '.' ? dot : dot + 1;
        size_t length = strlen(text);
        if (length > LONGEST_NAME || (unsigned)ABS((int)length - (int)unknown->length) > allowed)
            continue;
        unsigned distance = edit_distance(unknown->text, unknown->length, text, length);
        if (distance >= unknown->length && distance > 0)
            continue;
        if (distance < allowed ||
            (distance == allowed && (!best || strcmp(name->text, best->text) < 0))) {
            best = name;
            allowed = distance;
        }
    }
    return best;
}

static char *suggest_builtin(Assembler *assembler, const Name *name)
{
    const char *include = assembler->pass.cpu == ASM_CPU_6502 ? "vic.inc" : "msx.inc";
    if (!assembler->builtins)
        assembler->builtins = asm_assemble_builtin(include);
    g_autofree char *upper = g_ascii_strup(name->text, -1);
    if (!asm_result_find_symbol(assembler->builtins, upper))
        return NULL;
    return g_strdup_printf("INCLUDE \"%s\" defines %s", include,
                           strcmp(upper, name->text) == 0 ? "it" : upper);
}

/* What a word processor or a Japanese keyboard puts in, and the eye cannot tell from ASCII. */
static const char *find_look_alike(const Name *name)
{
    if (strstr(name->text, "\u201C") || strstr(name->text, "\u2018"))
        return "text needs plain quotes, not curly ones";
    if (strstr(name->text, "\u3000") || strstr(name->text, "\u00A0"))
        return "it holds a wide or non-breaking space, so type a plain one";
    return NULL;
}

static char *suggest_operation(const Assembler *assembler, const Name *name)
{
    g_autofree char *lower = g_ascii_strdown(name->text, -1);
    g_autofree char *word = g_strconcat(" ", lower, " ", NULL);
    if (name->macro)
        return g_strdup("a macro must be defined above its first use");
    if (assembler->pass.cpu == ASM_CPU_6502 || assembler->pass.is_8080)
        return name->keyword->z80 ? g_strdup("it is the Z80's") : NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(foreign_words); i++) {
        if (strstr(foreign_words[i].words, word))
            return g_strconcat(foreign_words[i].advice,
                               name->keyword->m6502 ? "; for the 6502, add CPU 6502" : "", NULL);
    }
    return name->keyword->m6502 ? g_strdup("it is the 6502's, so add CPU 6502") : NULL;
}

static char *suggest_value(const Assembler *assembler, const Name *name)
{
    bool is_z80 = assembler->pass.cpu != ASM_CPU_6502;
    bool has_suffix = g_ascii_tolower(name->text[name->length - 1]) == 'h';
    size_t digits = name->length - has_suffix;
    int32_t number;
    if (is_z80 && name->keyword->reg)
        return g_strdup(
            "a register cannot be part of a value, which is worked out before the program runs");
    if (is_z80 && name->keyword->condition)
        return g_strdup_printf("a condition needs a comma and a target, as in JP %s,label",
                               name->text);
    if ((digits == 2 || digits == 4) && asm_parse_digits(name->text, digits, 16, &number))
        return g_strdup_printf(is_z80 ? "the number is written 0%.*sh"
                                      : "the number is written $%.*s",
                               (int)digits, name->text);
    return NULL;
}

static char *find_advice(Assembler *assembler, const Report *report)
{
    const Name *name = report->unknown;
    if (find_look_alike(name))
        return g_strdup(find_look_alike(name));
    char *advice = report->wants_operation ? suggest_operation(assembler, name)
                                           : suggest_value(assembler, name);
    if (advice)
        return advice;
    const Name *near_miss = find_near_miss(assembler, report);
    bool differs_in_case = near_miss && g_ascii_strcasecmp(near_miss->text, name->text) == 0;
    advice = report->wants_operation || differs_in_case ? NULL : suggest_builtin(assembler, name);
    if (!advice && near_miss)
        return g_strdup_printf("did you mean '%s'?", near_miss->text);
    return advice ? advice : g_strdup(report->last_resort);
}

void asm_suggest(Assembler *assembler, Report *report)
{
    g_autofree char *advice = find_advice(assembler, report);
    if (!advice)
        return;
    g_autofree char *longer = g_strconcat(report->diagnostic.text, "; ", advice, NULL);
    g_autofree char *valid = g_utf8_make_valid(longer, -1);
    report->diagnostic.text = asm_arena_string(&assembler->pass.arena, valid, strlen(valid));
}
