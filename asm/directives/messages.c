/* Directives with which a source checks itself and speaks to its author. */
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/statement.h"
#include "asm/expression/expression.h"

static void run_assert(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Token *first = assembler->token;
    bool holds = asm_evaluate(assembler) != 0;
    AsmPlace place = asm_place_since(assembler, first);
    const Token *end = assembler->token;
    const char *message = asm_accept(assembler, ',') ? asm_read_text(assembler) : NULL;
    if (holds || assembler->is_unknown)
        return;
    assembler->token = end;
    asm_error_at(assembler, place, "assertion failed: %s",
                 message ? message : asm_text_since(assembler, first));
}

static void run_report(Assembler *assembler, int severity)
{
    const char *text = asm_read_text(assembler);
    if (severity == ASM_ERROR)
        asm_error(assembler, assembler->operation, "%s", *text ? text : "the source says ERROR");
    else if (severity == ASM_WARNING)
        asm_warn(assembler, WARNING_USER, asm_place(assembler, assembler->operation), "%s", text);
    else
        asm_say(assembler, text);
}

/* Strings and values, the latter in hexadecimal unless /D or /A comes before them. */
static void run_display(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    g_autoptr(GString) text = g_string_new(NULL);
    char style = 'h';
    do {
        const Token *token = assembler->token;
        if (token->kind == '/' && token[1].kind == TOKEN_NAME) {
            style = g_ascii_tolower(token[1].name->text[0]);
            assembler->token += 2;
        } else if (token->kind == TOKEN_STRING) {
            g_string_append(text, assembler->token++->string->bytes);
        } else {
            int32_t value = asm_evaluate(assembler);
            if (style != 'd')
                g_string_append_printf(text, "0x%04X%s", (unsigned)value, style == 'a' ? ", " : "");
            if (style == 'd' || style == 'a')
                g_string_append_printf(text, "%d", value);
        }
    } while (asm_accept(assembler, ','));
    asm_say(assembler, text->str);
}

static void run_nowarn(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Token *first = assembler->token;
    const char *name = asm_read_text(assembler);
    if (g_strv_contains(asm_warning_names(), name))
        g_ptr_array_add(assembler->pass.disabled_warnings, (char *)name);
    else
        asm_error_at(assembler, asm_place_since(assembler, first), "unknown warning '%s'", name);
}

const Directive asm_message_directives[] = {
    {"nowarn", run_nowarn, 0, IN_ALL, DIRECTIVE_NEEDS_INDENT},
    {"assert", run_assert, 0, IN_SJ | IN_COMPASS, 0},
    {"error", run_report, ASM_ERROR, IN_SJ | IN_GLASS, 0},
    {".error .fatal", run_report, ASM_ERROR, IN_PASMO | IN_M80, 0},
    {"warning", run_report, ASM_WARNING, IN_PLUS | IN_GLASS, 0},
    {".warning .warn", run_report, ASM_WARNING, IN_PASMO | IN_M80, 0},
    {"printtext printstring", run_report, ASM_MESSAGE, IN_ASMSX, 0},
    {".printx .print .print1 .print2", run_report, ASM_MESSAGE, IN_M80, 0},
    {"display", run_display, 0, IN_PLUS, 0},
    {"printstr printdec printhex printstrdec printstrhex", run_display, 0, IN_SJASM, 0},
    {0},
};
