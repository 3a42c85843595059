/* Gathers the tables of directives, and reads the kinds of operand that many of them share. */
#include <string.h>

#include "asm/cpu/m6502_forms.h"
#include "asm/cpu/z80_forms.h"
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/statement.h"
#include "asm/engine/symbols.h"

enum { LONGEST_DIRECTIVE = 24, CASELESS_MARK = '~' };

static const Directive *const tables[] = {
    asm_asmsx_directives,     asm_condition_directives, asm_constant_directives,
    asm_data_directives,      asm_define_directives,    asm_device_directives,
    asm_file_directives,      asm_layout_directives,    asm_macro_directives,
    asm_message_directives,   asm_page_directives,      asm_repeat_directives,
    asm_scope_directives,     asm_section_directives,   asm_setting_directives,
    asm_structure_directives,
};

static void reserve_names(Assembler *assembler, const Directive *directive)
{
    char dotted[LONGEST_DIRECTIVE + 2] = ".";
    for (const char *name = directive->names; *name;) {
        size_t length = strcspn(name, " ");
        g_strlcpy(dotted + 1, name, length + 1);
        asm_names_reserve(&assembler->names, dotted + 1)->directive = directive;
        if (name[0] != '.')
            asm_names_reserve(&assembler->names, dotted)->directive = directive;
        name += length + (name[length] == ' ');
    }
}

void asm_reserve_directives(Assembler *assembler)
{
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        for (const Directive *directive = tables[i]; directive->names; directive++) {
            if (directive->dialects & 1U << assembler->dialect)
                reserve_names(assembler, directive);
        }
    }
}

char **asm_list_operations(AsmDialect dialect, AsmCpu cpu)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    for (size_t i = 1; i < Z80_MNEMONIC_COUNT && cpu != ASM_CPU_6502; i++)
        g_strv_builder_add(words, asm_z80_mnemonic_names[i]);
    for (size_t i = 0; i < M6502_FORM_COUNT && cpu == ASM_CPU_6502; i++) {
        if (i == 0 || strcmp(asm_m6502_forms[i - 1].mnemonic, asm_m6502_forms[i].mnemonic) != 0)
            g_strv_builder_add(words, asm_m6502_forms[i].mnemonic);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        for (const Directive *directive = tables[i]; directive->names; directive++) {
            g_auto(GStrv) names = g_strsplit(directive->names, " ", -1);
            if (directive->dialects & 1U << dialect)
                g_strv_builder_addv(words, (const char **)names);
        }
    }
    return g_strv_builder_end(words);
}

const Directive *asm_sign_directive(const Assembler *assembler, uint8_t kind)
{
    const char *sign = kind == '='                 ? "="
                       : kind == TOKEN_ASSIGN      ? ":="
                       : kind == '#'               ? "#"
                       : kind == TOKEN_DOUBLE_HASH ? "##"
                       : kind == '*'               ? "*"
                                                   : NULL;
    const Name *name = sign ? asm_names_find(&assembler->names, sign, strlen(sign)) : NULL;
    return name ? name->keyword->directive : NULL;
}

const Token *asm_read_name(Assembler *assembler, const char *what)
{
    if (assembler->token->kind == TOKEN_NAME)
        return assembler->token++;
    asm_expected(assembler, what);
    return NULL;
}

const char *asm_read_path(Assembler *assembler)
{
    const Token *token = assembler->token;
    if (asm_accept(assembler, TOKEN_PATH) || asm_accept(assembler, TOKEN_STRING))
        return token->string->bytes;
    while (!token_ends_operand(assembler->token) && assembler->token->kind != TOKEN_UNCLOSED_STRING)
        assembler->token++;
    if (assembler->token > token)
        return asm_text_since(assembler, token);
    asm_expected(assembler, "a file's name");
    return NULL;
}

const char *asm_read_text(Assembler *assembler)
{
    const Token *first = assembler->token;
    asm_skip_statement(assembler);
    if (first->kind == TOKEN_STRING && assembler->token == first + 1)
        return first->string->bytes;
    return asm_text_since(assembler, first);
}

Symbol *asm_take_label(Assembler *assembler)
{
    const Token *label = assembler->label;
    bool had_failed = assembler->has_failed;
    assembler->label = NULL;
    Symbol *symbol = label ? asm_define_label(assembler, label) : NULL;
    assembler->has_failed = had_failed;
    return symbol;
}

static const GString *spell_caseless(Assembler *assembler, const Name *name)
{
    g_string_printf(assembler->scratch, "%c%s", CASELESS_MARK, name->text);
    return g_string_ascii_down(assembler->scratch);
}

Name *asm_caseless_name(Assembler *assembler, const Name *name)
{
    const GString *text = spell_caseless(assembler, name);
    return asm_names_find(&assembler->names, text->str, text->len);
}

Name *asm_make_caseless_name(Assembler *assembler, const Name *name)
{
    const GString *text = spell_caseless(assembler, name);
    assembler->pass.has_caseless_names = true;
    return asm_names_intern(&assembler->names, text->str, text->len);
}
