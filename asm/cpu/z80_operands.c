/* Tells what a Z80 operand may be from its spelling alone. */
#include "asm/cpu/z80_operands.h"

#include <string.h>

#include "asm/cpu/instructions.h"

#define FIT(argument) ((uint64_t)1 << (argument))
#define FITS_HALF (FIT(ARG_REG_HIGH) | FIT(ARG_REG_LOW))
#define FITS_REGISTER (FITS_HALF | FIT(ARG_PLAIN_HIGH) | FIT(ARG_PLAIN_LOW))
#define FITS_PAIR (FIT(ARG_PAIR) | FIT(ARG_PLAIN_PAIR))
#define FITS_INDEX (FIT(ARG_PAIR) | FIT(ARG_STACK_PAIR) | FIT(ARG_HL_OR_INDEX) | FIT(ARG_TO_HL))
#define FITS_NUMBER                                                                                \
    (FIT(ARG_TARGET) | FIT(ARG_RELATIVE) | FIT(ARG_BIT) | FIT(ARG_RESTART) | FIT(ARG_MODE))
#define FITS_VALUE (FITS_NUMBER | FIT(ARG_BYTE) | FIT(ARG_WORD) | FIT(ARG_PORT) | FIT(ARG_ZERO))

static const struct {
    uint64_t alone;
    uint64_t as_pointer;
    uint8_t prefix;
} registers[Z80_REGISTER_COUNT] = {
    [Z80_B] = {FITS_REGISTER, 0, 0},
    [Z80_C] = {FITS_REGISTER, FIT(ARG_AT_C), 0},
    [Z80_D] = {FITS_REGISTER, 0, 0},
    [Z80_E] = {FITS_REGISTER, 0, 0},
    [Z80_H] = {FITS_REGISTER, 0, 0},
    [Z80_L] = {FITS_REGISTER, 0, 0},
    [Z80_A] = {FITS_REGISTER | FIT(ARG_A), 0, 0},
    /* These three may be labels too, wherever the register is not possible. */
    [Z80_F] = {FIT(ARG_F) | FITS_VALUE, 0, 0},
    [Z80_I] = {FIT(ARG_I) | FITS_VALUE, 0, 0},
    [Z80_R] = {FIT(ARG_R) | FITS_VALUE, 0, 0},
    [Z80_BC] = {FITS_PAIR | FIT(ARG_STACK_PAIR) | FIT(ARG_BC), FIT(ARG_AT_BC), 0},
    [Z80_DE] = {FITS_PAIR | FIT(ARG_STACK_PAIR) | FIT(ARG_DE), FIT(ARG_AT_DE), 0},
    [Z80_HL] = {FIT(ARG_PLAIN_PAIR) | FITS_INDEX | FIT(ARG_HL), FIT(ARG_AT_HL) | FIT(ARG_TO_HL), 0},
    [Z80_SP] = {FITS_PAIR | FIT(ARG_SP), FIT(ARG_AT_SP), 0},
    [Z80_AF] = {FIT(ARG_STACK_PAIR) | FIT(ARG_AF) | FIT(ARG_AF_ALTERNATE), 0, 0},
    [Z80_AF_ALTERNATE] = {FIT(ARG_AF_ALTERNATE), 0, 0},
    [Z80_IX] = {FITS_INDEX, FIT(ARG_AT_HL) | FIT(ARG_AT_INDEX) | FIT(ARG_TO_HL), Z80_PREFIX_IX},
    [Z80_IY] = {FITS_INDEX, FIT(ARG_AT_HL) | FIT(ARG_AT_INDEX) | FIT(ARG_TO_HL), Z80_PREFIX_IY},
    [Z80_IXH] = {FITS_HALF, 0, Z80_PREFIX_IX},
    [Z80_IXL] = {FITS_HALF, 0, Z80_PREFIX_IX},
    [Z80_IYH] = {FITS_HALF, 0, Z80_PREFIX_IY},
    [Z80_IYL] = {FITS_HALF, 0, Z80_PREFIX_IY},
};

static int depth_change(const Token *token)
{
    return (token->kind == '(' || token->kind == '[') - (token->kind == ')' || token->kind == ']');
}

/* Finds the operand's end, and where the brackets that it starts with close. */
static const Token *find_end(const Token *token, const Token **first_close)
{
    *first_close = NULL;
    for (int depth = 0; token->kind != TOKEN_END && (depth > 0 || token->kind != ','); token++) {
        int change = depth_change(token);
        depth += change;
        if (change < 0 && depth == 0 && !*first_close)
            *first_close = token;
    }
    return token;
}

bool asm_has_operand_list(const Assembler *assembler)
{
    const Token *first_close;
    return find_end(assembler->token, &first_close)->kind == ',';
}

Z80Operand asm_z80_register_operand(Z80Register reg)
{
    return (Z80Operand){.fits = registers[reg].alone, .reg = reg, .prefix = registers[reg].prefix};
}

/* Reads ++ or --. */
static int8_t read_step(const Token **token)
{
    uint8_t kind = (*token)->kind;
    if ((kind != '+' && kind != '-') || (*token)[1].kind != kind)
        return 0;
    *token += 2;
    return kind == '+' ? 1 : -1;
}

/* What is between the brackets, if it starts with a register. */
static bool read_pointer(const Assembler *assembler, Z80Operand *operand)
{
    bool has_steps = assembler->rules->pointer_steps;
    const Token *token = operand->first + 1;
    const Token *close = operand->end - 1;
    int8_t step_before = has_steps ? read_step(&token) : 0;
    uint8_t reg = token_keyword(token++)->reg;
    /* A register that cannot point, or C with more after it, can only be a label. */
    if (!registers[reg].as_pointer || (reg == Z80_C && token < close))
        return false;
    operand->step_before = step_before;
    operand->step_after = has_steps && !token->is_spaced ? read_step(&token) : 0;
    operand->reg = reg;
    operand->prefix = registers[reg].prefix;
    operand->fits = registers[reg].as_pointer;
    operand->is_memory = true;
    if (reg == Z80_C) {
        operand->fits |= FIT(ARG_AT_WORD);
        return true;
    }
    operand->value = NULL;
    if (token < close) {
        bool has_offset = operand->prefix && (token->kind == '+' || token->kind == '-');
        operand->fits &= has_offset ? ~FIT(ARG_TO_HL) : 0;
        operand->value = token;
        operand->value_end = close;
    }
    return true;
}

static void read_word(Z80Operand *operand, const Keyword *keyword, bool is_negated)
{
    if (keyword->reg && !is_negated) {
        operand->reg = keyword->reg;
        operand->fits = registers[keyword->reg].alone;
        operand->prefix = registers[keyword->reg].prefix;
    }
    if (keyword->condition) {
        /* Opposite conditions differ in the lowest bit of their code. */
        operand->condition = ((keyword->condition - Z80_IF_NZ) ^ is_negated) + Z80_IF_NZ;
        operand->fits |= FIT(ARG_CONDITION);
        if (operand->condition <= Z80_IF_C)
            operand->fits |= FIT(ARG_SHORT_CONDITION);
    }
}

void asm_read_z80_operand(Assembler *assembler, Z80Operand *operand)
{
    const Token *first = assembler->token;
    const Token *close = NULL;
    bool is_word = first->kind == TOKEN_NAME && token_ends_operand(first + 1);
    const Token *end = is_word ? first + 1 : find_end(first, &close);
    *operand = (Z80Operand){FITS_VALUE, first, end, first, end, 0, 0, 0, 0, 0, false};
    assembler->token = end;

    if (end == first + 1 || (end == first + 2 && first->kind == '!')) {
        read_word(operand, token_keyword(end - 1), end == first + 2);
        return;
    }
    if (first->kind != '(' && first->kind != '[')
        return;
    bool is_enclosed = close == end - 1;
    if (is_enclosed && read_pointer(assembler, operand))
        return;
    MemoryRule rule = assembler->pass.memory;
    bool only_groups = first->kind == '(' ? rule == MEMORY_IN_BRACKETS
                                          : rule != assembler->rules->memory; /* after .zilog */
    if (!only_groups && (is_enclosed || rule == MEMORY_IF_LEADING)) {
        operand->fits = FIT(ARG_AT_WORD) | FIT(ARG_PORT) | FITS_NUMBER;
        operand->is_memory = true;
    }
}

bool asm_z80_operand_is(const Z80Operand *operand, const char *class)
{
    bool is_pair = !operand->is_memory && operand->reg >= Z80_BC && operand->reg <= Z80_HL;
    switch (*class) {
    case 'P': return is_pair;
    case 'Q': return is_pair && operand->reg != Z80_HL;
    case 'X': return operand->prefix && (operand->fits & FIT(ARG_PAIR));
    case 'W': return operand->fits & (FIT(ARG_PAIR) | FIT(ARG_STACK_PAIR));
    case 'M': return !operand->prefix && (operand->fits & FIT(ARG_AT_HL));
    case 'N': return operand->fits & FIT(ARG_AT_INDEX);
    case 'R': return operand->fits & FIT(ARG_PLAIN_LOW);
    case 'H': return operand->prefix && (operand->fits & FIT(ARG_REG_LOW));
    case 'V': return operand->fits & FIT(ARG_BYTE);
    case 'C': return operand->condition != Z80_NO_CONDITION;
    case '@': return operand->fits & FIT(ARG_AT_WORD);
    case '*': return operand->is_memory && operand->reg;
    case '?': return true;
    default: return !operand->is_memory && strcmp(class, asm_z80_register_names[operand->reg]) == 0;
    }
}
