/* Directives that describe the program or set options, and emit nothing. */
#include <string.h>

#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/statement.h"
#include "asm/expression/expression.h"

static const char *const machines[] = {"msx1", "msx2", "msx2plus", "turbor", "vic1001", "vic20"};

static void set_machine(Assembler *assembler, const char *name, AsmPlace place)
{
    for (size_t i = 0; i < G_N_ELEMENTS(machines); i++) {
        if (g_ascii_strcasecmp(name, machines[i]) != 0)
            continue;
        if (!assembler->options.machine)
            assembler->output.machine = machines[i];
        if (g_str_has_prefix(machines[i], "vic") && !assembler->options.cpu)
            assembler->pass.cpu = ASM_CPU_6502;
        return;
    }
    asm_error_at(assembler, place,
                 "unknown machine '%s'; there are msx1, msx2, msx2plus, turbor, vic1001 and vic20",
                 name);
}

static void set_mapper(Assembler *assembler, const char *name, AsmPlace place)
{
    const Mapper *mapper = asm_find_mapper(name);
    Output *output = &assembler->output;
    g_autofree char *known = asm_list_mappers();
    if (!mapper)
        asm_error_at(assembler, place, "unknown mapper '%s'; there are %s", name, known);
    else if (!output->mapper)
        output->mapper = mapper;
    else if (output->mapper != mapper && !assembler->options.mapper)
        asm_error_at(assembler, place, "the mapper is already %s", output->mapper->name);
}

void asm_apply_setting(Assembler *assembler, const char *key, const char *value, AsmPlace place)
{
    AsmFormat format;
    AsmCpu cpu;
    AsmDialect dialect;
    if (strcmp(key, "machine") == 0) {
        set_machine(assembler, value, place);
    } else if (strcmp(key, "mapper") == 0) {
        set_mapper(assembler, value, place);
    } else if (strcmp(key, "format") == 0) {
        if (asm_format_parse(value, &format))
            asm_set_format(assembler, format);
        else
            asm_error_at(assembler, place,
                         "unknown format '%s'; there are raw, rom, bin, com, cas and prg", value);
    } else if (strcmp(key, "cpu") == 0) {
        if (!asm_cpu_parse(strcmp(value, "msx") == 0 ? "z80" : value, &cpu))
            asm_error_at(assembler, place, "unknown CPU '%s'; there are z80, r800 and 6502", value);
        else if (!assembler->options.cpu)
            assembler->pass.cpu = cpu;
    } else if (strcmp(key, "dialect") == 0) {
        if (!asm_dialect_parse(value, &dialect)) /* a known one has been obeyed already */
            asm_error_at(assembler, place, "unknown dialect '%s'", value);
    } else {
        asm_error_at(assembler, place,
                     "unknown setting '%s'; there are dialect, cpu, machine, mapper and format",
                     key);
    }
}

static void read_setting(Assembler *assembler, const char *key)
{
    const Token *first = assembler->token;
    while (!token_ends_operand(assembler->token))
        assembler->token++;
    if (assembler->token == first) {
        asm_expected(assembler, "a name");
        return;
    }
    g_autofree char *value = g_ascii_strdown(
        first->kind == TOKEN_STRING ? first->string->bytes : asm_text_since(assembler, first), -1);
    asm_apply_setting(assembler, key, value, asm_place_since(assembler, first));
}

static void run_setting(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const char *word = assembler->operation->name->text;
    g_autofree char *key = g_ascii_strdown(word + (word[0] == '.'), -1);
    read_setting(assembler, key);
}

static void run_format(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    read_setting(assembler, "format");
    if (!asm_accept(assembler, ','))
        return;
    if (assembler->token->kind == TOKEN_STRING)
        assembler->output.tape_name = assembler->token++->string->bytes;
    else if (token_is_word(assembler->token, "sys"))
        assembler->output.wants_sys_line = asm_accept(assembler, TOKEN_NAME);
    else
        asm_expected(assembler, "SYS or a tape file's name");
}

static void run_mapper(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Output *output = &assembler->output;
    read_setting(assembler, "mapper");
    if (output->mapper && !output->has_bytes && assembler->rules->layout == LAYOUT_STREAM) {
        asm_set_format(assembler, output->format ? output->format : ASM_FORMAT_ROM);
        asm_select_bank(assembler, 0, -1);
    }
}

static void run_entry(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    assembler->output.entry = asm_evaluate_within(assembler, 0, UINT16_MAX, "the entry address");
    assembler->output.has_entry = true;
}

static void run_radix(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    assembler->pass.radix = 10;
    unsigned radix = asm_evaluate_within(assembler, 2, 16, "a radix");
    assembler->pass.radix = radix;
}

/* OPT [push | pop | reset] [--option...]. Most of sjasmplus's options change no bytes. */
static void run_options(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Syntax *syntax = &assembler->pass.syntax;
    g_auto(GStrv) words = g_strsplit_set(asm_read_text(assembler), " \t", -1);
    for (char **word = words; *word; word++) {
        if (g_ascii_strcasecmp(*word, "push") == 0)
            syntax->pushed = asm_arena_copy(&assembler->pass.arena, syntax, sizeof *syntax);
        else if (g_ascii_strcasecmp(*word, "pop") == 0 && syntax->pushed)
            *syntax = *syntax->pushed;
        else if (g_ascii_strcasecmp(*word, "reset") == 0)
            *syntax = (Syntax){.a_is_optional = !assembler->rules->a_is_an_operand,
                               .pushed = syntax->pushed};
        else if (strcmp(*word, "--reversepop") == 0)
            syntax->pops_backwards = true;
        else if (g_str_has_prefix(*word, "--syntax="))
            syntax->a_is_optional |= strchr(strchr(*word, '='), 'a') != NULL;
    }
}

static void run_mnemonics(Assembler *assembler, int is_8080)
{
    assembler->pass.is_8080 = is_8080;
}

/* Strings have been read by now, so the source must be in the dialect that reads them so. */
static void run_escapes(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    bool is_wanted = token_is_word(assembler->token, "on");
    if (is_wanted != assembler->rules->spelling->double_escapes)
        asm_error(assembler, assembler->operation,
                  "escapes are on in the dialect nestor80 and off in m80, for the whole source");
    asm_skip_statement(assembler);
}

static void run_string_encoding(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Token *first = assembler->token;
    const char *name = asm_read_text(assembler);
    g_autofree char *encoding = g_strconcat(g_ascii_isdigit(*name) ? "CP" : "", name, NULL);
    g_autofree char *sample = g_convert("a", -1, encoding, "UTF-8", NULL, NULL, NULL);
    if (g_ascii_strcasecmp(name, "default") == 0)
        assembler->pass.encoding = NULL;
    else if (sample && *name)
        assembler->pass.encoding =
            asm_arena_string(&assembler->pass.arena, encoding, strlen(encoding));
    else
        asm_error_at(assembler, asm_place_since(assembler, first), "unknown encoding '%s'", name);
}

static void run_ignored(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    asm_skip_statement(assembler);
}

static void run_unsupported(Assembler *assembler, int is_fatal)
{
    const char *name = assembler->operation->name->text;
    AsmPlace place = asm_place(assembler, assembler->operation);
    if (is_fatal)
        asm_abort(assembler, place, "Kumiki does not have '%s'", name);
    else
        asm_warn(assembler, WARNING_IGNORED, place, "'%s' is ignored", name);
    asm_skip_statement(assembler);
}

enum { OWN = DIRECTIVE_NEEDS_INDENT };

const Directive asm_setting_directives[] = {
    {"machine cpu dialect", run_setting, 0, IN_ALL & ~IN_TNIASM, OWN},
    {"machine cpu dialect", run_setting, 0, IN_TNIASM, 0},
    {"format", run_format, 0, IN_ALL & ~IN_TNIASM, OWN},
    {"mapper", run_mapper, 0, IN_PLUS, OWN},
    {"entry", run_entry, 0, IN_PLUS, OWN},
    {"start", run_entry, 0, IN_ASMSX, 0},
    {".radix", run_radix, 0, IN_M80, 0},
    {"opt", run_options, 0, IN_PLUS, 0},
    {".comment", run_ignored, 0, IN_M80, DIRECTIVE_COMMENT},
    {".z80", run_mnemonics, false, IN_M80, 0},
    {".8080", run_mnemonics, true, IN_M80, 0},
    {".stresc", run_escapes, 0, IN_M80, 0},
    {".strenc", run_string_encoding, 0, IN_M80, 0},
    {"title subttl $title name page $eject * .list .xlist .sall .lall .xall .sfcond .lfcond "
     ".tfcond .cref .xcref .request .extroot .xextroot mainpage subpage",
     run_ignored, 0, IN_M80, 0},
    {".label .upper tsrhooks breakp", run_ignored, 0, IN_COMPASS, DIRECTIVE_SPACED_OPERANDS},
    {"sldopt labelslist cspectmap bplist setbp setbreakpoint export", run_ignored, 0, IN_PLUS, 0},
    {"shellexec savesna savetap emptytap encoding", run_unsupported, false, IN_PLUS, 0},
    {"lua includelua", run_unsupported, true, IN_PLUS, 0},
    {"common", run_unsupported, true, IN_M80, OWN},

    {0},
};
