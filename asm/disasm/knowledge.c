/* Follows constants through the few instructions with which programs switch banks and pick from
 * tables. Any other instruction makes every register unknown. */
#include "asm/disasm/knowledge.h"

enum { CODE_B, CODE_C, CODE_D, CODE_E, CODE_H, CODE_L, CODE_AT_HL, CODE_A };
enum { PAIR_BC, PAIR_DE, PAIR_HL, PAIR_SP_OR_AF };
enum { UNKNOWN = -1, REGISTER_WIDTH = 0x800 };

typedef enum {
    EFFECT_NONE,
    EFFECT_COPY,
    EFFECT_LOAD,
    EFFECT_LOAD_PAIR,
    EFFECT_STORE_A,
    EFFECT_STORE_A_AT_PAIR,
    EFFECT_INCREMENT,
    EFFECT_DECREMENT,
    EFFECT_CLEAR_A,
    EFFECT_ADD_TO_A,
    EFFECT_CHANGE_A,
    EFFECT_CHANGE_PAIR,
    EFFECT_ADD_TO_HL,
    EFFECT_PUSH,
    EFFECT_POP,
    EFFECT_SWAP_TOP,
    EFFECT_OTHER,
} Effect;

/* The first row that matches an opcode holds. */
static const struct {
    uint8_t mask;
    uint8_t opcode;
    Effect effect;
} effects[] = {
    {0xFF, 0x76, EFFECT_NONE},            /* halt */
    {0xC0, 0x40, EFFECT_COPY},            /* ld r,r */
    {0xC7, 0x06, EFFECT_LOAD},            /* ld r,n */
    {0xCF, 0x01, EFFECT_LOAD_PAIR},       /* ld rr,nn */
    {0xFF, 0x32, EFFECT_STORE_A},         /* ld (nn),a */
    {0xEF, 0x02, EFFECT_STORE_A_AT_PAIR}, /* ld (bc),a and ld (de),a */
    {0xC7, 0x04, EFFECT_INCREMENT},       /* inc r */
    {0xC7, 0x05, EFFECT_DECREMENT},       /* dec r */
    {0xFF, 0xAF, EFFECT_CLEAR_A},         /* xor a */
    {0xFF, 0xC6, EFFECT_ADD_TO_A},        /* add a,n */
    {0xF8, 0xB8, EFFECT_NONE},            /* cp r */
    {0xFF, 0xFE, EFFECT_NONE},            /* cp n */
    {0xC0, 0x80, EFFECT_CHANGE_A},        /* other arithmetic with a register */
    {0xC7, 0xC6, EFFECT_CHANGE_A},        /* or with a constant */
    {0xFF, 0x3A, EFFECT_CHANGE_A},        /* ld a,(nn) */
    {0xC7, 0x03, EFFECT_CHANGE_PAIR},     /* inc rr and dec rr */
    {0xFF, 0x2A, EFFECT_CHANGE_PAIR},     /* ld hl,(nn) */
    {0xCF, 0x09, EFFECT_ADD_TO_HL},       /* add hl,rr */
    {0xCF, 0xC5, EFFECT_PUSH},            /* push rr */
    {0xCF, 0xC1, EFFECT_POP},             /* pop rr */
    {0xFF, 0xE3, EFFECT_SWAP_TOP},        /* ex (sp),hl */
    {0xF7, 0xF3, EFFECT_NONE},            /* di and ei */
    {0xFF, 0xD3, EFFECT_NONE},            /* out (n),a */
    {0xFF, 0x22, EFFECT_NONE},            /* ld (nn),hl */
    {0xFF, 0x00, EFFECT_NONE},            /* nop */
    {0x00, 0x00, EFFECT_OTHER},
};

typedef struct {
    Knowledge *knowledge;
    const Image *image;
    int own_window; /* that the instruction is in */
} Step;

Knowledge asm_knowledge_new(Mapping mapping)
{
    return (Knowledge){.mapping = mapping, .entered = mapping, .table = NOWHERE};
}

static int get(const Knowledge *knowledge, unsigned code)
{
    return knowledge->known >> code & 1 ? knowledge->values[code] : UNKNOWN;
}

static uint32_t get_pair(const Knowledge *knowledge, unsigned pair)
{
    int high = get(knowledge, 2 * pair);
    int low = get(knowledge, 2 * pair + 1);
    return high == UNKNOWN || low == UNKNOWN ? NOWHERE : (uint32_t)(high << 8 | low);
}

uint32_t asm_knowledge_hl(const Knowledge *knowledge)
{
    return get_pair(knowledge, PAIR_HL);
}

/* A bank that is not known is taken to be the one that the routine found there, being put back.
 * Code that switches such a bank in under itself must expect the same bytes. */
static void select_bank(const Step *step, int window, int bank)
{
    int16_t *current = &step->knowledge->mapping.banks[window];
    int16_t entered = step->knowledge->entered.banks[window];
    if (bank != UNKNOWN)
        *current = (int16_t)bank;
    else if (window != step->own_window)
        *current = *current != entered ? entered : ASM_NO_BANK;
}

static void store(const Step *step, uint32_t address, int value)
{
    const Mapper *mapper = step->image->mapper;
    if (!mapper || address < mapper->first_register || address >= RAM_ORIGIN || address % 2 != 0)
        return;
    uint32_t distance = address - mapper->first_register;
    int window = (int)(distance / mapper->register_step);
    bool is_fixed = mapper->first_register == ROM_ORIGIN && window == 0;
    if (distance % mapper->register_step < REGISTER_WIDTH && !is_fixed &&
        window <= asm_image_window(step->image, RAM_ORIGIN - 1))
        select_bank(step, window, value);
}

static void set(const Step *step, unsigned code, int value)
{
    Knowledge *knowledge = step->knowledge;
    if (code == CODE_AT_HL) {
        store(step, get_pair(knowledge, PAIR_HL), value);
        return;
    }
    knowledge->values[code] = (uint8_t)value;
    knowledge->known = (knowledge->known & ~(1 << code)) | (value != UNKNOWN) << code;
}

static void add(const Step *step, unsigned code, uint8_t amount)
{
    int value = get(step->knowledge, code);
    set(step, code, value == UNKNOWN ? UNKNOWN : (uint8_t)(value + amount));
}

static void forget_pair(const Step *step, unsigned pair)
{
    set(step, pair == PAIR_SP_OR_AF ? CODE_A : 2 * pair, UNKNOWN);
    set(step, 2 * pair + 1, UNKNOWN);
}

static void load_pair(const Step *step, unsigned pair, uint16_t value)
{
    if (pair == PAIR_SP_OR_AF)
        return;
    set(step, 2 * pair, value >> 8);
    set(step, 2 * pair + 1, value & UINT8_MAX);
    const Image *image = step->image;
    bool is_in_program = image->mapper
                             ? asm_image_window(image, value) >= 0
                             : (uint32_t)(value - image->origins[0]) < image->first_bank_size;
    if (is_in_program && value > COM_ORIGIN) {
        step->knowledge->table = value;
        step->knowledge->has_indexed = false;
    }
}

static void apply(const Step *step, Effect effect, const uint8_t *bytes, uint16_t operand)
{
    Knowledge *knowledge = step->knowledge;
    unsigned code = bytes[0] >> 3 & 7;
    unsigned pair = code / 2;
    switch (effect) {
    case EFFECT_NONE: break;
    case EFFECT_COPY: set(step, code, get(knowledge, bytes[0] & 7)); break;
    case EFFECT_LOAD: set(step, code, bytes[1]); break;
    case EFFECT_LOAD_PAIR: load_pair(step, pair, operand); break;
    case EFFECT_STORE_A: store(step, operand, get(knowledge, CODE_A)); break;
    case EFFECT_STORE_A_AT_PAIR:
        store(step, get_pair(knowledge, pair), get(knowledge, CODE_A));
        break;
    case EFFECT_INCREMENT: add(step, code, 1); break;
    case EFFECT_DECREMENT: add(step, code, UINT8_MAX); break;
    case EFFECT_CLEAR_A: set(step, CODE_A, 0); break;
    case EFFECT_ADD_TO_A: add(step, CODE_A, bytes[1]); break;
    case EFFECT_CHANGE_A:
        knowledge->has_indexed |= (bytes[0] & 7) == CODE_L || (bytes[0] & 7) == CODE_E;
        set(step, CODE_A, UNKNOWN);
        break;
    case EFFECT_CHANGE_PAIR: forget_pair(step, pair); break;
    case EFFECT_ADD_TO_HL:
        knowledge->has_indexed = true;
        forget_pair(step, PAIR_HL);
        break;
    case EFFECT_PUSH: knowledge->pushes++; break;
    case EFFECT_POP:
        knowledge->has_taken_return |= knowledge->pushes == 0;
        knowledge->pushes -= knowledge->pushes > 0;
        forget_pair(step, pair);
        break;
    case EFFECT_SWAP_TOP:
        knowledge->has_taken_return |= knowledge->pushes == 0;
        forget_pair(step, PAIR_HL);
        break;
    default: knowledge->known = 0; break;
    }
}

void asm_knowledge_step(Knowledge *knowledge, const Image *image, uint32_t offset,
                        const DisasmInstruction *instruction)
{
    enum { DJNZ = 0x10 };
    const uint8_t *bytes = image->bytes + offset;
    Step step = {knowledge, image, asm_image_window(image, asm_image_address(image, offset))};
    if (image->cpu == ASM_CPU_6502)
        return;
    if (bytes[0] == DJNZ)
        set(&step, CODE_B, UNKNOWN);
    if (instruction->flow != DISASM_FLOW_NEXT && instruction->flow != DISASM_FLOW_REPEAT)
        return;
    size_t row = 0;
    while ((bytes[0] & effects[row].mask) != effects[row].opcode)
        row++;
    apply(&step, effects[row].effect, bytes, instruction->address);
}
