/* Runs one statement. */
#include "asm/engine/statement.h"

#include <string.h>

#include "asm/cpu/instructions.h"
#include "asm/cpu/z80_forms.h"
#include "asm/directives/directives.h"
#include "asm/directives/structures.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/macros.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"
#include "asm/source/number.h"

/* A statement split in two. Either part may be missing: NULL, or TOKEN_END. */
typedef struct {
    const Token *label;
    const Token *operation;
} Head;

static void run_operation(Assembler *assembler);

static bool is_instruction(const Assembler *assembler, const Keyword *keyword)
{
    if (assembler->pass.is_8080)
        return keyword->i8080;
    return assembler->pass.cpu == ASM_CPU_6502 ? keyword->m6502 : keyword->z80 || keyword->is_r800;
}

/* The directive that a token is or, for a sign such as =, stands for. */
static const Directive *token_directive(const Assembler *assembler, const Token *token)
{
    if (token->kind == TOKEN_NAME)
        return token->name->keyword->directive;
    return token->kind == TOKEN_END ? NULL : asm_sign_directive(assembler, token->kind);
}

static bool is_operation(const Assembler *assembler, const Token *token)
{
    return token_directive(assembler, token) ||
           (token->kind == TOKEN_NAME &&
            (is_instruction(assembler, token->name->keyword) || token->name->macro));
}

/* For a first word without a colon: a keyword that starts a line may still be a label. */
static bool is_bare_label(const Assembler *assembler, const Token *first)
{
    const Token *next = first + 1;
    LabelRule rule = assembler->rules->labels;
    const Directive *following = token_directive(assembler, next);
    bool is_named_next = following && (following->flags & DIRECTIVE_NAMES_LABEL);
    if (!first->in_first_column && is_operation(assembler, first))
        return is_named_next && rule != LABELS_IN_FIRST_COLUMN && next->kind != '#' &&
               next[1].kind != TOKEN_END && !token_keyword(next)->z80;
    /* "ds #10" reserves sixteen bytes, unless a storage map is being declared. */
    bool may_be_field = rule == LABELS_IN_FIRST_COLUMN &&
                        (next[next->kind == '#'].is_spaced || assembler->pass.map_stack->len > 0 ||
                         assembler->pass.structure);
    if (is_named_next && (next->kind != '#' || !is_operation(assembler, first) || may_be_field))
        return true;
    if (!is_operation(assembler, first))
        return first->in_first_column    ? rule != LABELS_WITH_COLON || following
               : rule == LABELS_ANYWHERE ? is_operation(assembler, next)
                                         : rule == LABELS_WITH_COLON && following;

    const Directive *directive = token_directive(assembler, first);
    if (directive && (directive->flags & DIRECTIVE_IN_FIRST_COLUMN))
        return false;
    if (rule != LABELS_IN_FIRST_COLUMN)
        return directive && (directive->flags & DIRECTIVE_NEEDS_INDENT);
    return next->kind == TOKEN_END || next->kind == '[' ||
           (next->kind != '#' && is_operation(assembler, next)) ||
           (next->kind == TOKEN_NAME && next->name->symbol && next->name->symbol->structure);
}

static inline Head split(const Assembler *assembler, const Token *first)
{
    if (!first->in_first_column && first[1].kind != ':' && first[1].kind != TOKEN_DOUBLE_COLON &&
        assembler->rules->labels == LABELS_IN_FIRST_COLUMN && token_keyword(first)->z80)
        return (Head){NULL, first}; /* by far the most common case */
    const Token *label = (first->kind == '!' || first->kind == '>') && first[1].kind == TOKEN_NAME
                             ? first + 1
                             : first;
    if (label->kind != TOKEN_NAME && label->kind != TOKEN_NUMBER)
        return (Head){NULL, first};
    bool asks_for_bank = label[1].is_spaced && !label->in_first_column &&
                         is_operation(assembler, label) && !label[2].is_spaced &&
                         label[2].kind != TOKEN_END;
    if ((label[1].kind == ':' || label[1].kind == TOKEN_DOUBLE_COLON) && !asks_for_bank) {
        bool is_call = label->kind == TOKEN_NAME && label->name->macro && !label->in_first_column &&
                       assembler->rules->spelling->separator == ':';
        return is_call ? (Head){NULL, first} : (Head){label, label + 2};
    }
    bool is_label = label->kind == TOKEN_NUMBER || label != first ? first->in_first_column
                                                                  : is_bare_label(assembler, first);
    return is_label ? (Head){label, label + 1} : (Head){NULL, first};
}

const Directive *asm_line_directive(const Assembler *assembler, const Line *line)
{
    return token_directive(assembler, split(assembler, line->tokens).operation);
}

bool asm_line_has_label(const Assembler *assembler, const Line *line)
{
    return split(assembler, line->tokens).label != NULL;
}

void asm_skip_statement(Assembler *assembler)
{
    while (!asm_at_end(assembler))
        assembler->token++;
}

bool asm_finish_statement(Assembler *assembler)
{
    if (!asm_at_end(assembler))
        asm_expected_end(assembler, "the end of the statement");
    return !assembler->has_failed;
}

const char *asm_text_since(Assembler *assembler, const Token *first)
{
    const Token *last = assembler->token - 1;
    size_t length = last < first ? 0 : last->offset + last->length - first->offset;
    return asm_arena_string(&assembler->pass.arena, asm_token_text(assembler, first), length);
}

static void define_pending_label(Assembler *assembler)
{
    if (assembler->label)
        asm_define_label(assembler, assembler->label);
    assembler->label = NULL;
    assembler->has_failed = false; /* a label defined twice must not change the size */
}

/* "name+1: ld a,0" names the operand, for code that changes itself. */
static void define_offset_label(Assembler *assembler)
{
    SymbolValue value = asm_here(assembler);
    value.number = (int32_t)((uint32_t)value.number +
                             asm_evaluate_within(assembler, 0, UINT8_MAX, "a label's offset"));
    asm_define(assembler, assembler->label, ASM_SYMBOL_LABEL, value);
    assembler->label = NULL;
}

/* "[3] nop" and ".3 nop". */
static void run_repeated(Assembler *assembler, int32_t count)
{
    Frame *outer = assembler->pass.frame;
    Frame frame = *outer;
    const Token *first = assembler->token;
    if (outer->depth >= LIMIT_NESTING) {
        asm_error(assembler, first, "repeats may be nested at most %d deep", LIMIT_NESTING);
        return;
    }
    frame.parent = outer;
    frame.kind = FRAME_REPEAT;
    frame.lines.first = frame.lines.end;
    frame.iteration = 0;
    frame.is_one_statement = true;
    frame.depth++;
    assembler->pass.frame = &frame;
    for (; frame.iteration < count && !assembler->has_failed && !assembler->pass.leave;
         frame.iteration++) {
        assembler->token = first;
        assembler->statement_address = assembler->output.cursor.address;
        if (++assembler->pass.expanded_count > LIMIT_EXPANDED_STATEMENTS)
            asm_abort(assembler, asm_place(assembler, first),
                      "repeats make more than %d statements", LIMIT_EXPANDED_STATEMENTS);
        run_operation(assembler);
    }
    assembler->pass.frame = outer;
    if (count == 0)
        asm_skip_statement(assembler);
}

static void refuse_operation(Assembler *assembler, const Token *token)
{
    assembler->pass.has_unknown_operation = true;
    Report *report = asm_error(assembler, token, "unknown instruction '%s'", token->name->text);
    if (!report)
        return;
    bool is_first = token == assembler->line->tokens;
    report->unknown = token->name;
    report->wants_operation = true;
    if (is_first && asm_at_end(assembler))
        report->last_resort = "a label needs a colon";
    else if (!is_first && token[-1].kind == TOKEN_NAME &&
             (asm_at_end(assembler) || token[1].kind == ':'))
        report->last_resort = "a label cannot hold a space";
}

/* For a statement that starts with no word at all. */
static const char *advise_on_start(const Assembler *assembler, const Token *token)
{
    bool is_first = token == assembler->line->tokens;
    bool is_value = token->kind == TOKEN_NUMBER || token->kind == TOKEN_STRING;
    if (is_value && token_ends_operand(token + 1))
        return is_first ? "bytes need DB before them" : "a constant needs EQU, and bytes need DB";
    if (is_first && token->kind == TOKEN_DIGITS)
        return "a label cannot start with a digit";
    if (!is_first && !token->is_spaced)
        return "a label is made of letters, digits and _";
    return is_first && !is_value ? "a comment starts with ;" : NULL;
}

static void run_unknown(Assembler *assembler, const Token *token)
{
    Name *name = token->name;
    int32_t count;
    const Symbol *symbol = asm_resolve_earlier(assembler, name);
    if (symbol && symbol->structure) {
        asm_note_use(assembler, symbol, token);
        asm_instantiate(assembler, symbol->structure);
        return;
    }
    define_pending_label(assembler);
    if (name->text[0] == '.' && asm_parse_digits(name->text + 1, name->length - 1, 10, &count) &&
        count <= LIMIT_REPEAT) {
        run_repeated(assembler, count);
        return;
    }
    if (name->text[0] == '@') {
        /* The instruction itself, although a macro has taken its name. */
        const Name *plain = asm_names_find(&assembler->names, name->text + 1, name->length - 1);
        const Directive *directive = plain ? plain->keyword->directive : NULL;
        if (plain && plain->keyword->z80)
            asm_assemble_z80(assembler, plain->keyword->z80);
        else if (directive)
            directive->run(assembler, directive->argument);
        if (directive || (plain && plain->keyword->z80))
            return;
    }
    refuse_operation(assembler, token);
}

static void run_operation(Assembler *assembler)
{
    const Token *token = assembler->token;
    const Directive *directive = token_directive(assembler, token);
    assembler->operation = token;
    if (token->kind == TOKEN_END) {
        define_pending_label(assembler);
        return;
    }
    assembler->token++;
    const Keyword *keyword = token_keyword(token);
    bool may_be_macro =
        token->kind == TOKEN_NAME && (token->name->macro || assembler->pass.has_caseless_names);
    Macro *macro = may_be_macro ? asm_find_macro(assembler, token->name) : NULL;
    /* SET is an instruction with two operands, and an assignment with one. */
    if (directive && keyword->z80 && (!assembler->label || asm_has_operand_list(assembler)))
        directive = NULL;

    if (macro) {
        asm_call_macro(assembler, macro);
        if (asm_accept(assembler, ':'))
            run_operation(assembler);
    } else if (directive) {
        if (!(directive->flags & (DIRECTIVE_NAMES_LABEL | DIRECTIVE_TAKES_LABEL)))
            define_pending_label(assembler);
        directive->run(assembler, directive->argument);
    } else if (is_instruction(assembler, keyword)) {
        define_pending_label(assembler);
        if (assembler->pass.is_8080)
            asm_assemble_i8080(assembler, keyword->i8080 - 1);
        else if (assembler->pass.cpu == ASM_CPU_6502)
            asm_assemble_m6502(assembler, keyword->m6502 - 1);
        else if (!keyword->is_r800 || !asm_assemble_handbook(assembler))
            asm_assemble_z80(assembler, keyword->z80);
    } else if (token->kind == TOKEN_NAME) {
        run_unknown(assembler, token);
    } else if (token->kind == '+' && !token->is_spaced && assembler->label) {
        define_offset_label(assembler);
    } else if (token->kind == '[' || (token->kind == '.' && assembler->token->kind == '(')) {
        define_pending_label(assembler);
        int32_t count = asm_evaluate_within(assembler, 0, LIMIT_REPEAT, "a repeat count");
        if (token->kind == '.' || asm_expect(assembler, ']'))
            run_repeated(assembler, count);
    } else {
        define_pending_label(assembler);
        assembler->token = token;
        asm_expected_with(assembler, "a label or an instruction",
                          advise_on_start(assembler, token));
    }
}

static void check_label(Assembler *assembler, const Token *label)
{
    const Name *name = label->name;
    const Pass *pass = &assembler->pass;
    if (label[1].kind == TOKEN_END && (is_instruction(assembler, name->keyword) || name->macro))
        asm_warn(assembler, WARNING_KEYWORD_LABEL, asm_place(assembler, label),
                 "'%s' in the first column is a label; indent it to make it an instruction",
                 name->text);
    else if (name->keyword->reg && assembler->rules->is_wary && pass->cpu != ASM_CPU_6502 &&
             !pass->structure && asm_z80_is_always_register(name->keyword->reg))
        asm_warn(assembler, WARNING_KEYWORD_LABEL, asm_place(assembler, label),
                 "as an operand, '%s' will be the register; choose another name", name->text);
}

void asm_run_line(Assembler *assembler, const Line *line)
{
    Head head = split(assembler, line->tokens);
    assembler->line = line;
    assembler->label = head.label;
    assembler->token = head.operation;
    assembler->statement_address = assembler->output.cursor.address;
    assembler->has_failed = assembler->is_unknown = false;
    assembler->pass.statement_count++;

    if (head.label && head.label->kind == TOKEN_NAME) {
        if (head.label[1].kind == TOKEN_DOUBLE_COLON)
            asm_make_public(assembler, head.label->name);
        check_label(assembler, head.label);
        /* Labels may be stacked on one line. */
        while (assembler->token->kind == TOKEN_NAME && assembler->token[1].kind == ':' &&
               !is_operation(assembler, assembler->token)) {
            define_pending_label(assembler);
            assembler->label = assembler->token;
            assembler->token += 2;
        }
    }
    run_operation(assembler);
    if (asm_finish_statement(assembler) && line->has_remark)
        asm_warn(assembler, WARNING_IGNORED, asm_place(assembler, assembler->token - 1),
                 "the text after this is taken as a comment");
}

const char *asm_read_rest(Assembler *assembler)
{
    const Token *first = assembler->token;
    asm_skip_statement(assembler);
    return asm_text_since(assembler, first);
}
