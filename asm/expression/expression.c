/* Expressions, by precedence climbing over the dialect's table.  */
#include "asm/expression/expression.h"

#include <string.h>

#include "asm/engine/diagnostics.h"
#include "asm/engine/symbols.h"
#include "asm/expression/private.h"
#include "asm/output/device.h"
#include "asm/source/number.h"

enum { LOOSEST = 1, ABOVE_JOIN = 2 };

static const struct {
    const char *word;
    Operator operation;
} word_operators[] = {
    {"mod", OP_MODULO}, {"shl", OP_SHIFT_LEFT},   {"shr", OP_SHIFT_RIGHT},
    {"and", OP_AND},    {"xor", OP_XOR},          {"or", OP_OR},
    {"eq", OP_EQUAL},   {"ne", OP_NOT_EQUAL},     {"neq", OP_NOT_EQUAL},
    {"lt", OP_LESS},    {"le", OP_LESS_EQUAL},    {"lte", OP_LESS_EQUAL},
    {"gt", OP_GREATER}, {"ge", OP_GREATER_EQUAL}, {"gte", OP_GREATER_EQUAL},
    {"not", OP_NOT},    {"high", OP_HIGH},        {"low", OP_LOW},
};

static Value read_expression(Assembler *assembler, unsigned least_precedence);

void asm_reserve_operators(Assembler *assembler)
{
    for (size_t i = 0; i < G_N_ELEMENTS(word_operators) && !assembler->rules->no_word_operators;
         i++)
        asm_names_reserve(&assembler->names, word_operators[i].word)->operation =
            word_operators[i].operation;
}

static bool starts_value(const Token *token)
{
    if (token->kind == TOKEN_NAME)
        return token->operation == OP_NONE || token->operation >= OP_FIRST_PREFIX;
    return (token->kind >= TOKEN_NUMBER && token->kind <= TOKEN_STRING) ||
           (token->kind != TOKEN_END && strchr("([$#~!\x01", token->kind));
}

/* The count of a repeat, `levels` out from the innermost: of a statement for %, else of a block. */
static Value read_iteration(Assembler *assembler, const Token *token, size_t levels)
{
    for (const Frame *frame = assembler->pass.frame; frame; frame = frame->parent) {
        if (frame->kind == FRAME_REPEAT && frame->is_one_statement == (token->kind == '%') &&
            levels-- == 0)
            return value_whole(assembler, frame->iteration);
    }
    asm_error(assembler, token, "this counter is not inside a repeat");
    return (Value){0};
}

static Value read_bank_of(Assembler *assembler)
{
    const Token *label = assembler->token;
    bool is_enclosed = asm_accept(assembler, '(');
    if (!asm_accept(assembler, TOKEN_NAME)) {
        asm_expected(assembler, "a label");
        return (Value){0};
    }
    int bank = asm_read_symbol(assembler, label + is_enclosed).bank;
    if (is_enclosed)
        asm_expect(assembler, ')');
    return value_whole(assembler, MAX(bank, 0));
}

static Value read_after_colon(Assembler *assembler)
{
    if (assembler->rules->colon_is_root && assembler->token->kind == TOKEN_NAME)
        return value_whole(assembler, asm_read_root_symbol(assembler, assembler->token++).number);
    return read_bank_of(assembler);
}

static Value read_existence(Assembler *assembler, bool looks_ahead)
{
    bool is_enclosed = asm_accept(assembler, '(');
    Name *name = assembler->token->name;
    if (!asm_accept(assembler, TOKEN_NAME)) {
        asm_expected(assembler, "a label");
        return (Value){0};
    }
    if (is_enclosed)
        asm_expect(assembler, ')');
    return value_truth(assembler, looks_ahead ? asm_resolve(assembler, name)
                                              : asm_resolve_earlier(assembler, name));
}

static Value read_prefixed(Assembler *assembler, Operator operation)
{
    return asm_apply_prefix(
        assembler, operation,
        read_expression(assembler, assembler->rules->precedence[operation] + 1));
}

/* $FF where that may be a name, and FFh as early versions of asMSX took it. */
static bool spells_number(const Assembler *assembler, const Name *name, int32_t *number)
{
    bool has_suffix = assembler->rules->hex_needs_no_digit &&
                      g_ascii_tolower(name->text[name->length - 1]) == 'h';
    return (name->text[0] == '$' || has_suffix) &&
           asm_parse_digits(name->text + !has_suffix, name->length - 1, 16, number);
}

/* Words such as HIGH are operators only before a value, so they may be labels as well. */
static Value read_name(Assembler *assembler, const Token *token)
{
    const Name *name = token->name;
    const Token *next = assembler->token;
    if (token_ends_operand(next) && !name->keyword->function && !assembler->rules->nul_operator &&
        !assembler->rules->hex_needs_no_digit)
        return value_whole(assembler, asm_read_symbol(assembler, token).number);

    if (token->operation >= OP_FIRST_PREFIX &&
        (starts_value(next) ||
         ((next->kind == '-' || next->kind == '%') && !asm_resolve(assembler, token->name))))
        return read_prefixed(assembler, token->operation);
    if (name->keyword->function && (next->kind == '(' || !asm_resolve(assembler, token->name)))
        return asm_call_function(assembler, token);
    if (next->kind == '#' && strspn(name->text, "@") == name->length) {
        assembler->token++;
        return read_iteration(assembler, token, name->length - 1);
    }
    if (starts_value(next) || next->kind == TOKEN_NAME) {
        if (token_is_word(token, "bank") && starts_value(next))
            return read_bank_of(assembler);
        if (token_is_word(token, "exist") || token_is_word(token, "defined"))
            return read_existence(assembler, token_is_word(token, "exist"));
    }
    if (token_is_word(token, "nul") && assembler->rules->nul_operator) {
        while (!asm_at_end(assembler))
            assembler->token++;
        return value_truth(assembler, next->kind == TOKEN_END);
    }
    int32_t number;
    if (spells_number(assembler, name, &number) && !asm_resolve(assembler, token->name))
        return value_whole(assembler, number);
    asm_accept(assembler, TOKEN_DOUBLE_HASH); /* M80 marks an external so */
    return value_whole(assembler, asm_read_symbol(assembler, token).number);
}

static Value read_group(Assembler *assembler, char closer)
{
    Value value = read_expression(assembler, LOOSEST);
    asm_expect(assembler, closer);
    return value;
}

/* An argument that was passed by value is read in the scope whose number precedes it. */
static Value read_argument(Assembler *assembler)
{
    Pass *pass = &assembler->pass;
    const Scope *scope = pass->scope;
    uint32_t number = assembler->token->number;
    if (!asm_accept(assembler, TOKEN_NUMBER) || number > pass->scopes->len) {
        asm_expected(assembler, "a value");
        return (Value){0};
    }
    pass->scope = number ? g_ptr_array_index(pass->scopes, number - 1) : NULL;
    Value value = read_group(assembler, TOKEN_ARGUMENT_CLOSE);
    pass->scope = scope;
    return value;
}

static Value read_dollar(Assembler *assembler)
{
    if (assembler->token->kind == '$' && !assembler->token->is_spaced) {
        assembler->token++;
        if (asm_accept(assembler, '$')) /* the address outside PHASE */
            return value_whole(assembler, (int64_t)assembler->statement_address -
                                              assembler->output.cursor.displacement);
        return assembler->token->kind == TOKEN_NAME && !assembler->token->is_spaced
                   ? read_bank_of(assembler)
                   : value_whole(assembler, MAX(asm_current_bank(assembler), 0));
    }
    return value_whole(assembler, assembler->statement_address);
}

/* Sjasm gives meanings to # % and :: on their own. */
static bool read_sjasm_sign(Assembler *assembler, const Token *token, Value *value)
{
    if (token->kind == '#') {
        *value = value_whole(assembler, MAX(asm_current_bank(assembler), 0));
    } else if (token->kind == '%') {
        while (assembler->token->kind == '%' && !assembler->token->is_spaced)
            assembler->token++;
        *value = read_iteration(assembler, token, assembler->token - token - 1);
    } else if (token->kind == TOKEN_DOUBLE_COLON) {
        *value = value_whole(assembler,
                             asm_page_use(assembler, read_expression(assembler, UINT8_MAX).number));
    } else {
        return false;
    }
    return true;
}

static Value read_sign(Assembler *assembler, const Token *token)
{
    const Token *next = assembler->token;
    bool has_digits = token_is_alphanumeric(next) && !next->is_spaced;
    if (token->kind == '%' && assembler->rules->spaced_binary)
        has_digits = next->kind == TOKEN_NUMBER || next->kind == TOKEN_DIGITS;
    if (has_digits && (token->kind == '#' || token->kind == '%' ||
                       (token->kind == '&' && assembler->rules->ampersand_numbers)))
        return asm_read_prefixed_number(assembler, token);
    if (assembler->pass.cpu == ASM_CPU_6502 && token->kind == '*')
        return value_whole(assembler, assembler->statement_address);
    if (assembler->pass.cpu == ASM_CPU_6502 && (token->kind == '<' || token->kind == '>'))
        return asm_apply_prefix(assembler, token->kind == '<' ? OP_LOW : OP_HIGH,
                                read_expression(assembler, ABOVE_JOIN));
    Value value = {0};
    if (!assembler->rules->page_operators || !read_sjasm_sign(assembler, token, &value)) {
        assembler->token = token;
        asm_expected(assembler, "a value");
    }
    return value;
}

/* sjasmplus reads back a word of its device as {address}, and a byte as {b address}. */
static Value read_memory(Assembler *assembler, const Token *token)
{
    const Device *device = assembler->output.device;
    bool is_byte = token_is_word(assembler->token, "b") && starts_value(assembler->token + 1);
    assembler->token += is_byte;
    uint16_t address = (uint16_t)read_group(assembler, '}').number;
    if (!device) {
        asm_error(assembler, token, "reading memory needs a DEVICE");
        return (Value){0};
    }
    return value_whole(assembler, asm_device_read(device, address) |
                                      (is_byte ? 0 : asm_device_read(device, address + 1) << 8));
}

static Value read_operand(Assembler *assembler)
{
    const Token *token = assembler->token++;
    switch (token->kind) {
    case TOKEN_NUMBER:
    case TOKEN_DIGITS: return asm_read_number(assembler, token);
    case TOKEN_NAME: return read_name(assembler, token);
    case TOKEN_REAL: return asm_real_value(token->real);
    case TOKEN_STRING: return asm_read_characters(assembler, token);
    case TOKEN_ARGUMENT_OPEN: return read_argument(assembler);
    case '(': return read_group(assembler, ')');
    case '[': return read_group(assembler, ']');
    case '{': return read_memory(assembler, token);
    case '$': return read_dollar(assembler);
    case ':': return read_after_colon(assembler);
    case '+': return read_expression(assembler, UINT8_MAX);
    case '-': return read_prefixed(assembler, OP_NEGATE);
    case '~':
    case '!': return read_prefixed(assembler, token->operation);
    case TOKEN_END:
        assembler->token = token;
        asm_expected(assembler, "a value");
        return (Value){0};
    default: return read_sign(assembler, token);
    }
}

/* Glass does not work out what cannot change the result, so that need have no value. */
static Value read_if_needed(Assembler *assembler, unsigned least_precedence, bool is_needed)
{
    if (is_needed || !assembler->rules->logic_gives_operand)
        return read_expression(assembler, least_precedence);
    bool was_unknown = assembler->is_unknown;
    bool forgave_unknown = assembler->forgives_unknown;
    assembler->is_unknown = assembler->forgives_unknown = true;
    Value value = read_expression(assembler, least_precedence);
    assembler->is_unknown = was_unknown;
    assembler->forgives_unknown = forgave_unknown;
    return value;
}

static Value read_choice(Assembler *assembler, Value condition)
{
    Value first = read_if_needed(assembler, ABOVE_JOIN, condition.number != 0);
    if (!asm_expect(assembler, ':'))
        return first;
    Value second =
        read_if_needed(assembler, assembler->rules->precedence[OP_CHOOSE], condition.number == 0);
    return condition.number ? first : second;
}

static Value read_expression(Assembler *assembler, unsigned least_precedence)
{
    const Dialect *rules = assembler->rules;
    if (assembler->expression_depth == LIMIT_NESTING) {
        asm_error(assembler, assembler->token, "an expression may be nested at most %d deep",
                  LIMIT_NESTING);
        return (Value){0};
    }
    assembler->expression_depth++;
    Value left = read_operand(assembler);
    while (assembler->token->operation != OP_NONE && !assembler->has_failed) {
        const Token *token = assembler->token;
        Operator operation =
            token->kind == '^' && rules->caret_is_power ? OP_POWER : token->operation;
        unsigned precedence = rules->precedence[operation];
        if (operation >= OP_FIRST_PREFIX || precedence < least_precedence ||
            (operation == OP_JOIN && !rules->page_operators))
            break;
        assembler->token++;
        if (operation == OP_CHOOSE) {
            left = read_choice(assembler, left);
            continue;
        }
        bool is_decided = operation == (left.number ? OP_LOGICAL_OR : OP_LOGICAL_AND);
        Value right = read_if_needed(assembler, precedence + 1, !is_decided);
        if ((operation == OP_DIVIDE || operation == OP_MODULO) && value_as_real(right) == 0 &&
            !assembler->is_unknown) {
            asm_error(assembler, token, "division by zero");
            assembler->has_failed = false; /* the size of the statement is not in doubt */
            assembler->is_unknown = true;
        }
        left = asm_apply(assembler, operation, left, right);
    }
    assembler->expression_depth--;
    return left;
}

Value asm_evaluate_value(Assembler *assembler)
{
    return read_expression(assembler, LOOSEST);
}

int32_t asm_evaluate(Assembler *assembler)
{
    return read_expression(assembler, LOOSEST).number;
}
