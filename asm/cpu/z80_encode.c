/* Finds the form that a Z80 instruction's operands fit, and encodes it. */
#include <string.h>

#include "asm/cpu/z80_operands.h"
#include "asm/engine/diagnostics.h"
#include "asm/expression/expression.h"

enum { LONGEST_INSTRUCTION = 4, JR_LENGTH = 2, CODE_H = 4, CODE_HL = 2 };

typedef struct {
    uint8_t opcode;
    uint8_t index_prefix;
    bool has_offset;
    uint8_t offset;
    uint8_t data[2];
    uint8_t data_length;
} Encoding;

static bool follows_prefix(Z80Argument argument)
{
    return argument == ARG_REG_HIGH || argument == ARG_REG_LOW || argument == ARG_PAIR ||
           argument == ARG_HL_OR_INDEX;
}

/* One prefix serves the whole instruction, so HL, IX and IY cannot be mixed. */
static bool prefixes_agree(const Z80Form *form, const Z80Operand *operands)
{
    if (!follows_prefix(form->arguments[0]) || !follows_prefix(form->arguments[1]) ||
        operands[0].prefix == operands[1].prefix)
        return true;
    const Z80Operand *other = &operands[operands[0].prefix ? 1 : 0];
    return !other->prefix && other->reg != Z80_H && other->reg != Z80_L && other->reg != Z80_HL;
}

static const Z80Form *find_form(const Assembler *assembler, Z80Mnemonic mnemonic,
                                const Z80Operand *operands, size_t count)
{
    if (count > Z80_MAX_ARGUMENTS)
        return NULL;
    uint64_t fits[Z80_MAX_ARGUMENTS];
    for (size_t i = 0; i < Z80_MAX_ARGUMENTS; i++)
        fits[i] = i < count ? operands[i].fits : z80_fit(ARG_NONE);
    const Z80Form *end = asm_z80_forms + asm_z80_form_count;
    for (const Z80Form *form = &asm_z80_forms[assembler->first_z80_form[mnemonic]];
         form < end && form->mnemonic == mnemonic; form++) {
        if ((fits[0] >> form->arguments[0] & 1) && (fits[1] >> form->arguments[1] & 1) &&
            (fits[2] >> form->arguments[2] & 1) && prefixes_agree(form, operands))
            return form;
    }
    return NULL;
}

static void start_value(Assembler *assembler, const Z80Operand *operand)
{
    assembler->token = operand->value;
}

static void end_value(Assembler *assembler, const Z80Operand *operand)
{
    if (assembler->token != operand->value_end)
        asm_expected_end(assembler, "the end of the operand");
}

static int32_t read_target(Assembler *assembler, const Z80Operand *operand)
{
    start_value(assembler, operand);
    assembler->wants_target = true;
    int32_t target = asm_evaluate(assembler);
    assembler->wants_target = false;
    end_value(assembler, operand);
    return target;
}

int32_t asm_read_z80_distance(Assembler *assembler, const Z80Operand *operand)
{
    int32_t target = read_target(assembler, operand);
    return (int16_t)(uint16_t)((uint32_t)target - assembler->output.cursor.address - JR_LENGTH);
}

static uint8_t read_distance(Assembler *assembler, const Z80Form *form, const Z80Operand *operand)
{
    int32_t distance = asm_read_z80_distance(assembler, operand);
    if (!assembler->is_unknown && (distance < INT8_MIN || distance > INT8_MAX)) {
        int excess = distance < 0 ? INT8_MIN - distance : distance - INT8_MAX;
        asm_error_at(assembler, asm_place_since(assembler, operand->first),
                     "the jump is out of range by %d byte%s; use %s", excess,
                     excess == 1 ? "" : "s", form->mnemonic == Z80_JR ? "JP" : "DEC B and JP NZ");
    }
    return (uint8_t)distance;
}

static uint8_t read_offset(Assembler *assembler, const Z80Operand *operand)
{
    if (!operand->value)
        return 0;
    bool is_negated = assembler->rules->minus_negates_offset && operand->value->kind == '-';
    assembler->token = operand->value + (is_negated || operand->value->kind == '+');
    int64_t offset = asm_signed(assembler, asm_evaluate(assembler));
    offset = is_negated ? -offset : offset;
    end_value(assembler, operand);
    if (assembler->is_unknown || (offset >= INT8_MIN && offset <= INT8_MAX))
        return (uint8_t)offset;
    AsmPlace place = asm_place_since(assembler, operand->value);
    if (assembler->rules->overflow == OVERFLOW_WRAPS && offset > 0 && offset <= UINT8_MAX)
        asm_warn(assembler, WARNING_TRUNCATION, place, "the offset %d acts as %d", (int)offset,
                 (int8_t)offset);
    else
        asm_error_at(assembler, place, "an offset must be from -128 to 127, not %" G_GINT64_FORMAT,
                     offset);
    return (uint8_t)offset;
}

static void add_data(Encoding *encoding, int32_t value, unsigned size)
{
    for (unsigned i = 0; i < size; i++)
        encoding->data[encoding->data_length++] = (uint8_t)(value >> (8 * i));
}

static unsigned register_code(Z80Register reg)
{
    return reg >= Z80_IXH ? CODE_H + (reg - Z80_IXH) % 2 : reg - Z80_B;
}

static unsigned pair_code(Z80Register reg)
{
    return reg == Z80_IX || reg == Z80_IY ? CODE_HL : MIN(reg, Z80_SP) - Z80_BC;
}

static void encode_value(Assembler *assembler, Z80Argument argument, const Z80Operand *operand,
                         Encoding *encoding)
{
    static const uint8_t interrupt_modes[] = {0x00, 0x10, 0x18};
    enum { LAST_RESTART = 0x38 };
    start_value(assembler, operand);
    if (argument == ARG_BIT) {
        encoding->opcode |= asm_evaluate_within(assembler, 0, 7, "a bit number") << 3;
    } else if (argument == ARG_MODE) {
        encoding->opcode |= interrupt_modes[asm_evaluate_within(assembler, 0, 2, "the mode")];
    } else if (argument == ARG_ZERO) {
        if (asm_evaluate(assembler) != 0 && !assembler->is_unknown)
            asm_error(assembler, operand->first, "OUT (C) takes a register or 0");
    } else if (argument == ARG_RESTART) {
        int32_t address = asm_evaluate(assembler);
        if ((address & ~LAST_RESTART) && !assembler->is_unknown)
            asm_error(assembler, operand->first, "RST takes 0, 8, 10h and so on to 38h, not %Xh",
                      (unsigned)address);
        encoding->opcode |= address & LAST_RESTART;
    } else {
        unsigned size = argument == ARG_BYTE || argument == ARG_PORT ? 1 : 2;
        add_data(encoding, asm_evaluate_sized(assembler, size), size);
    }
    end_value(assembler, operand);
}

static void encode_operand(Assembler *assembler, const Z80Form *form, Z80Argument argument,
                           const Z80Operand *operand, Encoding *encoding)
{
    encoding->index_prefix |= operand->prefix;
    switch (argument) {
    case ARG_REG_HIGH:
    case ARG_PLAIN_HIGH: encoding->opcode |= register_code(operand->reg) << 3; break;
    case ARG_REG_LOW:
    case ARG_PLAIN_LOW: encoding->opcode |= register_code(operand->reg); break;
    case ARG_PAIR:
    case ARG_PLAIN_PAIR:
    case ARG_STACK_PAIR: encoding->opcode |= pair_code(operand->reg) << 4; break;
    case ARG_CONDITION:
    case ARG_SHORT_CONDITION: encoding->opcode |= (operand->condition - Z80_IF_NZ) << 3; break;
    case ARG_AT_HL:
    case ARG_AT_INDEX:
        encoding->has_offset = operand->prefix != 0;
        encoding->offset = read_offset(assembler, operand);
        break;
    case ARG_RELATIVE: add_data(encoding, read_distance(assembler, form, operand), 1); break;
    case ARG_TARGET: {
        int32_t target = read_target(assembler, operand);
        asm_check_size(assembler, target, 2, operand->first);
        add_data(encoding, target, 2);
        break;
    }
    default:
        if (argument >= ARG_BYTE && argument < ARG_FIRST_FIXED)
            encode_value(assembler, argument, operand, encoding);
        break;
    }
}

static void check_cpu(Assembler *assembler, const Z80Form *form, const Z80Operand *operands)
{
    const char *machine = assembler->output.machine;
    bool is_multiply = form->mnemonic == Z80_MULUB || form->mnemonic == Z80_MULUW;
    if (!is_multiply && form->mnemonic != Z80_SLL)
        return;
    AsmPlace place = asm_place(assembler, assembler->operation);
    assembler->pass.needs_r800 |= is_multiply;
    Z80Register source = is_multiply ? operands[1].reg : Z80_NO_REGISTER;
    if (!is_multiply) {
        if (assembler->pass.cpu == ASM_CPU_R800)
            asm_warn(assembler, WARNING_R800_UNDEFINED, place, "the R800 runs SLL as SLA");
    } else if (machine && strcmp(machine, "turbor") != 0) {
        asm_error_at(assembler, place,
                     "this is an R800 instruction, but %s has only a Z80; choose machine turbor",
                     machine);
    } else if (assembler->pass.cpu == ASM_CPU_Z80) {
        asm_error_at(assembler, place, "this is an R800 instruction, but the CPU is set to z80");
    } else if (source > Z80_E && source != Z80_BC && source != Z80_SP) {
        asm_warn(assembler, WARNING_R800_UNDEFINED, place,
                 "the R800 multiplies reliably only by B, C, D, E, BC and SP");
    }
}

static void emit(Assembler *assembler, const Z80Form *form, const Z80Operand *operands,
                 size_t count)
{
    const Token *end = assembler->token;
    Encoding encoding = {.opcode = form->opcode};
    for (size_t i = 0; i < count; i++)
        encode_operand(assembler, form, form->arguments[i], &operands[i], &encoding);
    assembler->token = end;
    check_cpu(assembler, form, operands);

    uint8_t bytes[LONGEST_INSTRUCTION];
    size_t length = 0;
    bool is_offset_first = form->prefix == Z80_PREFIX_BITS;
    if (encoding.index_prefix)
        bytes[length++] = encoding.index_prefix;
    if (form->prefix)
        bytes[length++] = form->prefix;
    if (encoding.has_offset && is_offset_first)
        bytes[length++] = encoding.offset;
    bytes[length++] = encoding.opcode;
    if (encoding.has_offset && !is_offset_first)
        bytes[length++] = encoding.offset;
    for (size_t i = 0; i < encoding.data_length; i++)
        bytes[length++] = encoding.data[i];

    AsmSpan *span = asm_emit(assembler, ASM_SPAN_CODE, bytes, length);
    if (span) {
        bool has_index = encoding.index_prefix != 0;
        asm_add_cycles(&span->cycles,
                       asm_z80_cycles(form, ASM_CPU_Z80, has_index, encoding.has_offset));
        asm_add_cycles(&span->r800_cycles,
                       asm_z80_cycles(form, ASM_CPU_R800, has_index, encoding.has_offset));
    }
}

static unsigned measure(const Z80Form *form, const Z80Operand *operands, size_t count)
{
    static const uint8_t data_lengths[ARG_COUNT] = {
        [ARG_BYTE] = 1, [ARG_PORT] = 1,   [ARG_RELATIVE] = 1,
        [ARG_WORD] = 2, [ARG_TARGET] = 2, [ARG_AT_WORD] = 2,
    };
    unsigned length = form->prefix ? 2 : 1;
    bool has_index = false;
    for (size_t i = 0; i < count; i++) {
        Z80Argument argument = form->arguments[i];
        has_index |= operands[i].prefix != 0;
        length += data_lengths[argument] +
                  (operands[i].prefix && (argument == ARG_AT_HL || argument == ARG_AT_INDEX));
    }
    return length + has_index;
}

static void emit_steps(Assembler *assembler, const Z80Operand *operands, size_t count,
                       bool is_after)
{
    for (size_t i = 0; i < count; i++) {
        int step = is_after ? operands[i].step_after : operands[i].step_before;
        if (step) {
            Z80Operand pair = asm_z80_register_operand(operands[i].reg);
            asm_try_z80(assembler, step > 0 ? Z80_INC : Z80_DEC, &pair, 1);
        }
    }
}

bool asm_try_z80(Assembler *assembler, Z80Mnemonic mnemonic, const Z80Operand *operands,
                 size_t count)
{
    const Z80Form *form = find_form(assembler, mnemonic, operands, count);
    if (!form)
        return false;
    bool has_steps = assembler->rules->pointer_steps;
    if (has_steps)
        emit_steps(assembler, operands, count, false);
    /* Only asMSX's random() makes the values of a provisional pass matter. */
    if (assembler->pass.is_provisional && !assembler->rules->spelling->reals)
        asm_skip_bytes(assembler, measure(form, operands, count));
    else
        emit(assembler, form, operands, count);
    if (has_steps)
        emit_steps(assembler, operands, count, true);
    return true;
}
