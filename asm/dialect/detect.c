/* Tells a program's dialect. Strong marks decide in the order of `verdicts`; a source with none is
 * ours, unless it is written in a way that our dialect would refuse. */
#include "asm/dialect/detect.h"

#include <string.h>

#include "asm/directives/directives.h"
#include "asm/engine/frames.h"

enum { MODE_LINE_REACH = 2048 };

typedef enum {
    MARK_NONE,
    MARK_OWN,
    MARK_R800,
    MARK_ASMSX,
    MARK_TNIASM,
    MARK_SJASM,
    MARK_GLASS,
    MARK_NESTOR80,
    MARK_M80,
    MARK_COMPASS,
    MARK_OWN_WEAK,
    MARK_SJASMPLUS,
    MARK_PASMO,
    MARK_Z80ASM,
    MARK_TNIASM_WEAK,
    MARK_ASMSX_WEAK,
    MARK_GLASS_WEAK,
    MARK_COMPASS_WEAK,
    MARK_NESTOR80_WEAK,
    MARK_FIRST_COLUMN, /* an instruction or directive starts a line */
    MARK_VERDICT_COUNT,
    /* Evidence that only counts together with other evidence. */
    MARK_DOT_LOCAL = MARK_VERDICT_COUNT,
    MARK_BARE_LABEL,
    MARK_DEVICE,
    MARK_TWO_ORIGINS,
    /* Words that need a closer look. */
    MARK_ASMSX_ALONE,
    MARK_INCLUDE,
    MARK_INCDIR,
    MARK_ORG,
    MARK_SPACE,
    MARK_MACRO,
    MARK_CODE,
    MARK_CPU,
    MARK_SETTING,
    MARK_DIALECT,
} Mark;

/* The dialect that a mark suggests, and then the others that would allow it. */
static const Candidates verdicts[MARK_VERDICT_COUNT] = {
    [MARK_OWN] = {{ASM_DIALECT_KUMIKI}},
    [MARK_R800] = {{ASM_DIALECT_R800}},
    [MARK_ASMSX] = {{ASM_DIALECT_ASMSX}},
    [MARK_TNIASM] = {{ASM_DIALECT_TNIASM}},
    [MARK_SJASM] = {{ASM_DIALECT_SJASM}},
    [MARK_GLASS] = {{ASM_DIALECT_GLASS}},
    [MARK_NESTOR80] = {{ASM_DIALECT_NESTOR80, ASM_DIALECT_M80}},
    [MARK_M80] = {{ASM_DIALECT_M80, ASM_DIALECT_NESTOR80}},
    [MARK_COMPASS] = {{ASM_DIALECT_COMPASS}},
    [MARK_OWN_WEAK] = {{ASM_DIALECT_KUMIKI}},
    [MARK_SJASMPLUS] = {{ASM_DIALECT_SJASMPLUS, ASM_DIALECT_SJASM}},
    [MARK_PASMO] = {{ASM_DIALECT_PASMO, ASM_DIALECT_M80, ASM_DIALECT_KUMIKI}},
    [MARK_Z80ASM] = {{ASM_DIALECT_Z80ASM}},
    [MARK_TNIASM_WEAK] = {{ASM_DIALECT_TNIASM}},
    [MARK_ASMSX_WEAK] = {{ASM_DIALECT_ASMSX}},
    [MARK_GLASS_WEAK] = {{ASM_DIALECT_GLASS, ASM_DIALECT_PASMO}},
    [MARK_COMPASS_WEAK] = {{ASM_DIALECT_COMPASS}},
    [MARK_NESTOR80_WEAK] = {{ASM_DIALECT_NESTOR80, ASM_DIALECT_M80}},
    [MARK_FIRST_COLUMN] = {{ASM_DIALECT_PASMO, ASM_DIALECT_Z80ASM, ASM_DIALECT_KUMIKI}},
};

static const struct {
    Mark mark;
    const char *words;
} marked_words[] = {
    {MARK_OWN, "endram"},
    {MARK_ASMSX_ALONE, "bios .bios rom .rom basic .basic msxdos .msxdos zilog .zilog .biosvars"},
    {MARK_ASMSX, "megarom .megarom .subpage .printtext"},
    {MARK_TNIASM, "fname forg ifexist rb rw"},
    {MARK_SJASM, "defpage endrepeat endwhile endmacro endstruct xdefine ascmap"},
    {MARK_NESTOR80, ".strenc .stresc .relab .extroot .print1 .print2 .fatal ifcpu ifncpu endout"},
    {MARK_M80, ".z80 .8080 mvi lxi aseg cseg dseg extrn .xlist .sall .printx .comment subttl"},
    {MARK_SJASMPLUS, "struct module output assert dup disp savebin"},
    {MARK_OWN_WEAK, "machine pad bank"},
    {MARK_CPU, "cpu .cpu"},
    {MARK_DEVICE, "device"},
    {MARK_PASMO, "local .shift"},
    {MARK_Z80ASM, "seek"},
    {MARK_ASMSX_WEAK, ".page .start .search"},
    {MARK_GLASS_WEAK, "section proc"},
    {MARK_COMPASS_WEAK, ".label .upper cond"},
    {MARK_NESTOR80_WEAK, "title .radix ifb ifnb ifidn ife aset"},
    {MARK_INCLUDE, "include .include"},
    {MARK_INCDIR, "incdir"},
    {MARK_ORG, "org"},
    {MARK_SPACE, "ds"},
    {MARK_MACRO, "macro"},
    {MARK_CODE, "code"},
    {MARK_SETTING, "format mapper"},
    {MARK_DIALECT, "dialect"},
};

typedef struct {
    Assembler *assembler;
    GHashTable *seen;
    GHashTable *macros; /* whose calls are no marks, whatever their names */
    GPtrArray *folders;
    uint32_t marks;
    AsmDialect declared;
} Detector;

static void scan_file(Detector *detector, SourceFile *file, unsigned depth);

void asm_reserve_marks(Assembler *assembler)
{
    for (size_t i = 0; i < G_N_ELEMENTS(marked_words); i++) {
        g_auto(GStrv) words = g_strsplit(marked_words[i].words, " ", -1);
        for (char **word = words; *word; word++)
            asm_names_reserve(&assembler->names, *word)->mark = marked_words[i].mark;
    }
}

static bool has_mark(const Detector *detector, Mark mark)
{
    return detector->marks >> mark & 1;
}

static void add_mark(Detector *detector, Mark mark)
{
    detector->marks |= (uint32_t)1 << mark;
}

static bool is_keyword(const Token *token)
{
    const Keyword *keyword = token_keyword(token);
    return keyword->z80 || keyword->directive || keyword->mark;
}

static const char *operand_text(const Token *token)
{
    if (token->kind == TOKEN_STRING || token->kind == TOKEN_PATH)
        return token->string->bytes;
    return token->kind == TOKEN_NAME ? token->name->text : "";
}

static void follow_include(Detector *detector, const SourceFile *from, const char *name,
                           unsigned depth)
{
    g_ptr_array_insert(detector->folders, 0, g_strdup(from->folder));
    SourceFile *file = asm_files_search(&detector->assembler->files, name, detector->folders, NULL);
    if (file && !file->is_builtin && depth < LIMIT_NESTING)
        scan_file(detector, file, depth + 1);
    g_ptr_array_remove_index(detector->folders, 0);
}

static Mark macro_mark(Detector *detector, const Token *first, const Token *word)
{
    const Token *name = word == first ? word + 1 : first;
    if (name->kind == TOKEN_NAME)
        g_hash_table_add(detector->macros, name->name);
    if (word == first)
        return MARK_NONE;
    char sign = word[1].kind == '#' ? '#' : *operand_text(word + 1);
    if (sign == '@')
        return word[-1].kind == ':' ? MARK_COMPASS : MARK_PASMO;
    return sign == '?' ? MARK_GLASS : sign == '#' ? MARK_ASMSX : MARK_NONE;
}

static bool has_second_operand(const Token *token)
{
    while (!token_ends_operand(token))
        token++;
    return token->kind == ',';
}

static Mark word_mark(Detector *detector, const Token *first, const Token *word)
{
    Mark mark = word->name->keyword->mark;
    const Token *next = word + 1;
    AsmFormat format;
    switch (mark) {
    case MARK_ASMSX_ALONE:
        return (next->kind == TOKEN_END || *word->name->text == '.') && word == first ? MARK_ASMSX
                                                                                      : MARK_NONE;
    case MARK_ORG: return has_second_operand(next) ? MARK_TWO_ORIGINS : MARK_NONE;
    case MARK_SPACE: return token_is_word(next, "virtual") ? MARK_GLASS : MARK_NONE;
    case MARK_MACRO: return macro_mark(detector, first, word);
    case MARK_CODE:
        return token_is_word(next, "@") || token_is_word(next, "page") ? MARK_SJASM : MARK_NONE;
    case MARK_CPU:
        if (next->kind == TOKEN_NUMBER || g_str_equal(operand_text(next), "6502"))
            return MARK_OWN;
        return token_is_word(word, ".cpu") ? MARK_NESTOR80 : MARK_NONE;
    case MARK_SETTING:
        return asm_format_parse(operand_text(next), &format) || token_is_word(word, "mapper")
                   ? MARK_OWN
                   : MARK_NONE;
    case MARK_DIALECT: asm_dialect_parse(operand_text(next), &detector->declared); return MARK_NONE;
    case MARK_INCLUDE:
    case MARK_INCDIR: return MARK_NONE;
    default: return mark;
    }
}

/* After an ampersand: H, or B and more bits than pasmo could take for hexadecimal. */
static bool is_as_in_basic(const char *digits)
{
    enum { FEWEST_BITS = 4 };
    char letter = g_ascii_tolower(*digits);
    return letter == 'h' || (letter == 'b' && strspn(digits + 1, "01") >= FEWEST_BITS);
}

static void scan_operands(Detector *detector, const Token *word)
{
    for (const Token *token = word + 1; token->kind != TOKEN_END; token++) {
        bool starts_value = token == word + 1 || token[-1].kind == ',' || token[-1].kind == '(';
        if (token->kind == '&' && starts_value && token_is_alphanumeric(token + 1) &&
            !token[1].is_spaced && !is_as_in_basic(operand_text(token + 1)))
            add_mark(detector, MARK_PASMO);
        if (token->kind == '%' && starts_value && token_is_alphanumeric(token + 1) &&
            token[2].kind == TOKEN_NUMBER)
            add_mark(detector, MARK_COMPASS_WEAK);
        if (token->kind != TOKEN_NAME)
            continue;
        const char *text = token->name->text;
        if (text[0] == '.' && token[-1].kind == '[' && g_ascii_strcasecmp(text, ".hl") == 0)
            add_mark(detector, MARK_R800);
        if (text[0] == '.' && g_ascii_strcasecmp(text, ".a") == 0 && token == word + 1 &&
            token[1].kind == ',')
            add_mark(detector, MARK_R800);
    }
}

/* Skips a label, noting how it is written, and returns the statement's operation. */
static const Token *scan_label(Detector *detector, const Token *first)
{
    const Token *next = first + 1;
    if (first->kind != TOKEN_NAME && first->kind != TOKEN_NUMBER)
        return first;
    if (next->kind == TOKEN_DOUBLE_COLON)
        add_mark(detector, MARK_M80);
    if (next->kind == ':' || next->kind == TOKEN_DOUBLE_COLON) {
        if (strstr(operand_text(first), "@sym"))
            add_mark(detector, MARK_COMPASS);
        if (*operand_text(first) == '.')
            add_mark(detector, MARK_DOT_LOCAL);
        return next + 1;
    }
    if (!first->in_first_column)
        return token_keyword(next)->mark == MARK_MACRO ? next : first;
    const Keyword *keyword = token_keyword(first);
    bool is_alone = next->kind == TOKEN_END && keyword->mark != MARK_ASMSX_ALONE &&
                    *operand_text(first) != '.' && keyword->mark != MARK_M80 &&
                    keyword->mark != MARK_ASMSX;
    if (!is_keyword(first) || is_keyword(next) || is_alone || next->kind == '=' ||
        (next->kind == '#' && next[1].is_spaced) ||
        (next->kind == TOKEN_END && keyword->mark == MARK_ASMSX_WEAK)) {
        add_mark(detector, MARK_BARE_LABEL);
        return next;
    }
    if (keyword->z80 ||
        (keyword->directive && !(keyword->directive->flags & DIRECTIVE_IN_FIRST_COLUMN)))
        add_mark(detector, MARK_FIRST_COLUMN);
    return first;
}

static void scan_line(Detector *detector, const SourceFile *file, const Token *first,
                      unsigned depth)
{
    const Token *word = scan_label(detector, first);
    if (word->kind == '[' && word[1].kind != TOKEN_END && word[2].kind == ']' &&
        is_keyword(word + 3))
        add_mark(detector, MARK_SJASM);
    if (first->kind == '{')
        add_mark(detector, MARK_TNIASM_WEAK);
    if (word->kind != TOKEN_NAME)
        return;
    Mark mark = word->name->keyword->mark;
    if (mark == MARK_INCLUDE)
        follow_include(detector, file, operand_text(word + 1), depth);
    else if (mark == MARK_INCDIR && word[1].kind != TOKEN_END)
        asm_files_add_folder(&detector->assembler->files, detector->folders, file,
                             operand_text(word + 1));
    else if (mark && !token_is_word(word + 1, "equ") && word[1].kind != '=' &&
             !g_hash_table_contains(detector->macros, word->name))
        add_mark(detector, word_mark(detector, first, word));
    scan_operands(detector, word);
}

static void scan_file(Detector *detector, SourceFile *file, unsigned depth)
{
    if (!g_hash_table_add(detector->seen, file))
        return;
    Lines lines = asm_lines_of_file(detector->assembler, file);
    for (const Line *line = lines.first; line < lines.end; line++)
        scan_line(detector, file, line->tokens, depth);
}

static Candidates judge(Detector *detector)
{
    if (has_mark(detector, MARK_DEVICE))
        add_mark(detector, MARK_SJASMPLUS);
    else if (has_mark(detector, MARK_TWO_ORIGINS))
        add_mark(detector, MARK_TNIASM);
    Mark mark = MARK_OWN;
    while (mark < MARK_VERDICT_COUNT && !has_mark(detector, mark))
        mark++;
    if (mark == MARK_OWN && has_mark(detector, MARK_R800))
        return verdicts[MARK_R800];
    /* pasmo has no local labels, so a source with them is z80asm's. */
    if (mark == MARK_FIRST_COLUMN && has_mark(detector, MARK_DOT_LOCAL))
        return has_mark(detector, MARK_BARE_LABEL)
                   ? verdicts[MARK_OWN]
                   : (Candidates){{ASM_DIALECT_Z80ASM, ASM_DIALECT_TNIASM, ASM_DIALECT_KUMIKI}};
    return verdicts[mark < MARK_VERDICT_COUNT ? mark : MARK_OWN];
}

Candidates asm_detect_dialect(Assembler *assembler, SourceFile *main_file)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) macros = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) folders = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(folders, g_strdup("."));
    Detector detector = {assembler, seen, macros, folders, 0, ASM_DIALECT_AUTO};
    scan_file(&detector, main_file, 0);
    return detector.declared ? (Candidates){{detector.declared}} : judge(&detector);
}

char **asm_read_mode_line(const SourceFile *file, AsmPlace *place)
{
    static const char mark[] = "; kumiki:";
    size_t size;
    const char *text = g_bytes_get_data(file->contents, &size);
    const char *found = size ? g_strstr_len(text, (gssize)MIN(size, MODE_LINE_REACH), mark) : NULL;
    if (!found)
        return NULL;
    *place = (AsmPlace){.file = file->index, .line = 1, .column = 1};
    for (const char *next = text; next < found; next++)
        place->line += *next == '\n';
    const char *start = found + strlen(mark);
    const char *end = start;
    while (end < text + size && *end != '\n' && *end != '\r')
        end++;
    g_autofree char *words = g_ascii_strdown(start, end - start);
    return strchr(words, '=') ? g_strsplit_set(g_strstrip(words), " \t,", -1) : NULL;
}
