/* Structures. */
#include "asm/directives/structures.h"

#include <string.h>

#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"

enum { MOST_MEMBERS = 16384 }; /* a field is two: its label and its bytes */

/* A label, a run of bytes, or the edge of a structure within the structure. */
typedef struct Member {
    struct Member *next;
    const Name *label;
    int nesting; /* 1 at such a start, and -1 at its end */
    int32_t offset;
    const uint8_t *bytes;
    size_t length;
    bool takes_value; /* an instance may give it another */
} Member;

struct Structure {
    Symbol *symbol;
    Member *first;
    Member **last;
    unsigned member_count;
    int32_t alignment;
    Cursor outer_cursor;
    AsmPlace place;
};

static Member *add_member(Assembler *assembler)
{
    Structure *structure = assembler->pass.structure;
    Member *member = asm_arena_alloc(&assembler->pass.arena, sizeof(Member));
    member->offset = assembler->output.cursor.address;
    if (++structure->member_count > MOST_MEMBERS)
        asm_abort(assembler, structure->place, "a structure may have at most %d fields",
                  MOST_MEMBERS / 2);
    *structure->last = member;
    structure->last = &member->next;
    return member;
}

void asm_add_field_bytes(Assembler *assembler, const uint8_t *bytes, uint8_t fill, size_t length)
{
    if (length + (uint32_t)assembler->output.cursor.address > ADDRESS_SPACE) {
        asm_error(assembler, assembler->operation, "a structure may be at most 64 KB long");
        return;
    }
    uint8_t *copy = asm_arena_alloc(&assembler->pass.arena, length);
    if (bytes)
        memcpy(copy, bytes, length);
    else
        memset(copy, fill, length);
    Member *member = add_member(assembler);
    member->bytes = copy;
    member->length = length;
    member->takes_value = bytes || (assembler->rules->space_fields_take_values &&
                                    token_is_word(assembler->operation, "ds"));
    assembler->output.cursor.address += (int32_t)length;
}

static Symbol *add_label(Assembler *assembler, const Name *label, AsmPlace place)
{
    const Structure *structure = assembler->pass.structure;
    add_member(assembler)->label = label;
    SymbolValue offset = {assembler->output.cursor.address, ASM_NO_BANK, VALUE_KNOWN};
    Symbol *symbol = asm_define_name(
        assembler, asm_join_names(assembler, structure->symbol->name, '.', label->text),
        ASM_SYMBOL_CONSTANT, offset, place);
    if (symbol)
        symbol->is_local = true;
    return symbol;
}

Symbol *asm_define_field(Assembler *assembler, const Token *token)
{
    int32_t alignment = assembler->pass.structure->alignment;
    asm_emit_fill(assembler, 0,
                  (alignment - assembler->output.cursor.address % alignment) % alignment);
    const char *text = token->name->text;
    return add_label(assembler, asm_join_names(assembler, NULL, '\0', text + (text[0] == '.')),
                     asm_place(assembler, token));
}

/* STRUCT name [, first offset [, alignment]] */
static void run_struct(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Pass *pass = &assembler->pass;
    if (pass->structure) {
        asm_error(assembler, assembler->operation, "the structure before this has no ENDS");
        return;
    }
    const Token *name = assembler->label ? assembler->label : asm_read_name(assembler, "a name");
    if (!name)
        return;
    Structure *structure = asm_arena_alloc(&pass->arena, sizeof(Structure));
    int32_t offset = asm_accept(assembler, ',') && assembler->token->kind != ','
                         ? asm_evaluate_within(assembler, 0, UINT16_MAX, "an offset")
                         : 0;
    structure->alignment = asm_accept(assembler, ',')
                               ? asm_evaluate_within(assembler, 1, UINT16_MAX, "an alignment")
                               : 1;
    /* Its own fields may use its size, which is known from the pass before. */
    const Symbol *before = name->kind == TOKEN_NAME ? asm_resolve(assembler, name->name) : NULL;
    structure->symbol = asm_define(assembler, name, ASM_SYMBOL_STRUCT,
                                   asm_value_of(assembler, before ? before->value.number : 0));
    if (!structure->symbol)
        return;
    structure->last = &structure->first;
    structure->outer_cursor = assembler->output.cursor;
    structure->place = asm_place(assembler, assembler->operation);
    pass->structure = structure;
    assembler->output.cursor = (Cursor){.is_virtual = true};
    asm_emit_fill(assembler, 0, offset);
}

static void run_end_struct(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Structure *structure = assembler->pass.structure;
    if (!structure) {
        asm_error(assembler, assembler->operation, "there is no STRUCT to end");
        return;
    }
    structure->symbol->value.number = assembler->output.cursor.address;
    structure->symbol->structure = structure;
    assembler->output.cursor = structure->outer_cursor;
    assembler->pass.structure = NULL;
}

void asm_close_structure(Assembler *assembler)
{
    if (!assembler->pass.structure)
        return;
    asm_error_at(assembler, assembler->pass.structure->place, "this STRUCT has no ENDS");
    assembler->pass.is_incomplete = true;
    run_end_struct(assembler, 0);
}

/* Braces may enclose the values of a structure, or of one inside it, and then need not hold all. */
static void enter_or_leave(Assembler *assembler, int step, uint64_t *braces)
{
    if (assembler->pass.structure)
        add_member(assembler)->nesting = step;
    if (step > 0) {
        *braces = *braces << 1 | asm_accept(assembler, '{');
        return;
    }
    if ((*braces & 1) && asm_expect(assembler, '}'))
        asm_accept(assembler, ',');
    *braces >>= 1;
}

size_t asm_read_field_text(Assembler *assembler, uint8_t *bytes, size_t length)
{
    bool is_list = asm_accept(assembler, '{');
    size_t filled = 0;
    do {
        const Token *token = assembler->token;
        bool is_string = asm_accept(assembler, TOKEN_STRING);
        uint8_t byte = is_string ? 0 : (uint8_t)asm_evaluate_sized(assembler, 1);
        size_t count = is_string ? token->string->length : 1;
        if (count > length - filled) {
            asm_error(assembler, token, "the field has room for only %zu bytes", length);
            return filled;
        }
        memcpy(bytes + filled, is_string ? (const void *)token->string->bytes : &byte, count);
        filled += count;
    } while (is_list && asm_accept(assembler, ','));
    if (is_list)
        asm_expect(assembler, '}');
    return filled;
}

/* Emits a field, with the instance's value for it if there is one. */
static void emit_member(Assembler *assembler, const Member *member)
{
    if (assembler->output.cursor.is_virtual && !assembler->pass.structure) {
        asm_reserve(assembler, (int32_t)member->length);
        return;
    }
    if (!member->takes_value) {
        asm_emit_fill(assembler, member->bytes[0], member->length);
        return;
    }
    uint8_t *bytes = asm_arena_copy(&assembler->pass.arena, member->bytes, member->length);
    const Token *token = assembler->token;
    if (member->length > 2 && token[token->kind == '{'].kind == TOKEN_STRING) {
        if (assembler->rules->space_fields_take_values)
            memset(bytes, 0, member->length);
        asm_read_field_text(assembler, bytes, member->length);
    } else if (!token_ends_operand(token) && token->kind != '}' && token->kind != '{') {
        size_t size = MIN(member->length, sizeof(int32_t));
        uint32_t value = asm_evaluate_sized(assembler, size);
        for (size_t i = 0; i < size; i++)
            bytes[i] = (uint8_t)(value >> (8 * i));
    }
    asm_accept(assembler, ',');
    asm_emit(assembler, ASM_SPAN_DATA, bytes, member->length);
}

static void define_member(Assembler *assembler, const Name *owner, const Member *member,
                          SymbolValue base, AsmPlace place)
{
    Name *name = asm_join_names(assembler, owner, '.', member->label->text);
    if (assembler->pass.structure) {
        add_label(assembler, name, place);
        return;
    }
    base.number = (int32_t)((uint32_t)base.number + member->offset);
    Symbol *symbol = asm_define_name(assembler, name, ASM_SYMBOL_LABEL, base, place);
    if (symbol)
        symbol->is_local = true;
}

/* "label Structure values" emits it; "label Structure = address" only names its fields there. */
void asm_instantiate(Assembler *assembler, const Structure *structure)
{
    const Token *token = assembler->label;
    bool is_elsewhere = token && asm_accept(assembler, '=');
    SymbolValue base =
        is_elsewhere ? asm_value_of(assembler, asm_evaluate(assembler)) : asm_here(assembler);
    const Symbol *label = is_elsewhere ? asm_define(assembler, token, ASM_SYMBOL_LABEL, base)
                                       : asm_take_label(assembler);
    const Name *owner = !label                                                   ? NULL
                        : assembler->pass.structure && token->kind == TOKEN_NAME ? token->name
                                                                                 : label->name;
    uint64_t braces = 0;
    enter_or_leave(assembler, 1, &braces);
    for (const Member *member = structure->first; member && !assembler->pass.leave;
         member = member->next) {
        if (member->nesting)
            enter_or_leave(assembler, member->nesting, &braces);
        else if (member->label && owner)
            define_member(assembler, owner, member, base, label->place);
        else if (!member->label && !is_elsewhere)
            emit_member(assembler, member);
    }
    enter_or_leave(assembler, -1, &braces);
}

const Directive asm_structure_directives[] = {
    {"struct", run_struct, 0, IN_SJ | IN_COMPASS, DIRECTIVE_TAKES_LABEL},
    {"ends endstruct", run_end_struct, 0, IN_SJ | IN_COMPASS,
     DIRECTIVE_NO_OPERANDS | DIRECTIVE_IN_FIRST_COLUMN},
    {0},
};
