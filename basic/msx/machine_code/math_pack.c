/* The Math-Pack: BASIC's arithmetic at its documented addresses, on DAC, ARG and registers. */
#include "basic/msx/core.h"

#include <string.h>

enum { ENTRY_CYCLES = 150, SIGN_BIT = 0x80, GUARD_BYTE = WORK_DAC + 8 };

/* Where a routine finds an operand, or leaves one. */
typedef enum {
    NOWHERE,
    DAC_DOUBLE,
    DAC_SINGLE,
    DAC_TYPED, /* as VALTYP says */
    ARG_DOUBLE,
    ARG_TYPED,
    AT_HL,
    AT_DE,
    STACK,
    IN_CBED, /* a single */
    IN_DE,   /* an integer */
    IN_HL,
} Place;

typedef struct Routine Routine;
struct Routine {
    uint16_t address;
    void (*run)(BasicVm *vm, const Routine *routine);
    Place first, second;
    int detail;
};

static BasicRegisters *registers(BasicVm *vm)
{
    return &vm->cpu->registers;
}

static BasicValue fetch(BasicVm *vm, Place place)
{
    const BasicRegisters *in = registers(vm);
    const uint8_t cbed[] = {in->bc & 0xFF, in->bc >> 8, in->de & 0xFF, in->de >> 8};

    switch (place) {
    case DAC_DOUBLE: return basic_load(vm, (BasicVariable){WORK_DAC, BASIC_DOUBLE});
    case DAC_SINGLE: return basic_load(vm, (BasicVariable){WORK_DAC, BASIC_SINGLE});
    case ARG_DOUBLE: return basic_load(vm, (BasicVariable){WORK_ARG, BASIC_DOUBLE});
    case AT_HL: return basic_load(vm, (BasicVariable){in->hl, BASIC_DOUBLE});
    case IN_CBED: return msx_arithmetic.unpack(cbed, BASIC_SINGLE);
    case IN_DE: return basic_integer_value((int16_t)in->de);
    case IN_HL: return basic_integer_value((int16_t)in->hl);
    default: {
        BasicValue value = msx_accumulator(vm);
        return *basic_number(vm, &value);
    }
    }
}

static Bcd fetch_real(BasicVm *vm, Place place)
{
    BasicValue value = fetch(vm, place);
    return msx_to_real(vm, &value);
}

static void give(BasicVm *vm, BasicValue value)
{
    msx_set_accumulator(vm, &value);
    if (value.type == BASIC_INTEGER)
        registers(vm)->hl = value.integer;
}

static void give_sign(BasicVm *vm, int sign)
{
    registers(vm)->a = sign;
    registers(vm)->flags = sign < 0 ? MSX_FLAG_SIGN | MSX_FLAG_CARRY : sign ? 0 : MSX_FLAG_ZERO;
}

/* Arithmetic */

static void calculate(BasicVm *vm, const Routine *routine)
{
    BasicValue left = fetch(vm, routine->first);
    BasicValue right = fetch(vm, routine->second);

    give(vm, msx_arithmetic.calculate(vm, routine->detail, &left, &right));
}

/* The routines for doubles leave VALTYP alone. */
static void calculate_doubles(BasicVm *vm, const Routine *routine)
{
    uint8_t type = basic_peek(vm, WORK_VALTYP);

    calculate(vm, routine);
    basic_poke(vm, WORK_VALTYP, type);
}

static void multiply_integers(BasicVm *vm, const Routine *routine)
{
    bool just_too_large = (int16_t)registers(vm)->de * (int16_t)registers(vm)->hl == -INT16_MIN;

    calculate(vm, routine);
    if (just_too_large)
        basic_poke(vm, WORK_VALTYP, BASIC_SINGLE);
}

static void multiply_unsigned(BasicVm *vm, const Routine *routine)
{
    uint32_t product = (uint32_t)registers(vm)->bc * registers(vm)->de;

    basic_spend(vm, routine->detail);
    if (product > UINT16_MAX)
        basic_fail(vm, BASIC_SUBSCRIPT_OUT_OF_RANGE);
    registers(vm)->de = product;
}

static void compare(BasicVm *vm, const Routine *routine)
{
    BasicValue left = fetch(vm, routine->first);
    BasicValue right = fetch(vm, routine->second);

    give_sign(vm, msx_arithmetic.compare(&right, &left));
}

/* DECNRM and DECROU, which take the byte after DAC for a fifteenth and sixteenth digit. */
static void normalise(BasicVm *vm, const Routine *routine)
{
    NumberStatus status = NUMBER_OK;
    uint8_t head = basic_peek(vm, WORK_DAC);
    uint64_t digits = 0;

    if (head == 0)
        return;
    for (unsigned address = WORK_DAC + 1; address <= GUARD_BYTE; address++)
        digits = digits * 100 + (basic_peek(vm, address) >> 4) * 10 + basic_peek(vm, address) % 16;

    int scale = (head & ~SIGN_BIT) - (BCD_MAX_EXPONENT + 1) - (BCD_DIGITS + 2);
    BasicValue value = msx_double_value(bcd_from_scaled(digits, scale, head & SIGN_BIT, &status));
    basic_check_number(vm, status);
    basic_store(vm, (BasicVariable){WORK_DAC, BASIC_DOUBLE}, &value);
    basic_spend(vm, routine->detail);
}

/* Functions */

static void evaluate_series(BasicVm *vm, const Routine *routine)
{
    give(vm, msx_double_value(msx_evaluate_series(vm, routine->detail, fetch_real(vm, DAC_TYPED))));
}

static void random_number(BasicVm *vm, const Routine *routine)
{
    give(vm, msx_double_value(msx_random(vm, fetch_real(vm, routine->first))));
}

static void convert(BasicVm *vm, const Routine *routine)
{
    BasicValue value = fetch(vm, routine->first);
    give(vm, basic_convert(vm, &value, routine->detail));
}

static void convert_address(BasicVm *vm, const Routine *routine)
{
    BasicValue value = fetch(vm, routine->first);
    give(vm, basic_integer_value((int16_t)basic_to_address(vm, &value)));
}

static void convert_byte(BasicVm *vm, const Routine *routine)
{
    BasicValue value = fetch(vm, routine->first);
    registers(vm)->de = registers(vm)->a = basic_to_byte(vm, &value);
}

static void make_unsigned(BasicVm *vm, const Routine *routine)
{
    give(vm, (BasicValue){.type = routine->detail, .real = bcd_from_int(registers(vm)->hl)});
}

static void make_byte(BasicVm *vm, const Routine *routine)
{
    give(vm, basic_integer_value(
                 (int16_t)(routine->detail ? (int8_t)registers(vm)->a : registers(vm)->a)));
}

static void fix(BasicVm *vm, const Routine *routine)
{
    BasicValue value = fetch(vm, routine->first);

    if (value.type != BASIC_INTEGER)
        value.real = bcd_fix(value.real);
    give(vm, value);
}

/* Going down from a negative fraction is a subtraction, and changes the type as one would. */
static void round_down(BasicVm *vm, const Routine *routine)
{
    BasicValue value = fetch(vm, routine->first);

    if (value.type == BASIC_INTEGER || bcd_compare(bcd_int(value.real), bcd_fix(value.real)) == 0)
        fix(vm, routine);
    else if (value.real.exponent <= 0)
        give(vm, basic_integer_value(-1));
    else
        give(vm, msx_double_value(bcd_int(value.real)));
}

static void test_sign(BasicVm *vm, const Routine *routine)
{
    BasicValue value = fetch(vm, routine->first);

    give_sign(vm, msx_arithmetic.sign(&value));
    if (routine->detail)
        give(vm, basic_integer_value((int8_t)registers(vm)->a));
}

static void negate_real(BasicVm *vm, G_GNUC_UNUSED const Routine *routine)
{
    if (basic_peek(vm, WORK_DAC))
        basic_poke(vm, WORK_DAC, basic_peek(vm, WORK_DAC) ^ SIGN_BIT);
}

/* The detail says whether only a negative number is negated. */
static void negate(BasicVm *vm, const Routine *routine)
{
    BasicValue value = fetch(vm, routine->first);

    if (routine->detail && msx_arithmetic.sign(&value) >= 0)
        return;

    BasicValue result = msx_arithmetic.negate(vm, &value);
    if (result.type != value.type)
        result.type = BASIC_SINGLE;
    give(vm, result);
}

/* Moves */

static uint16_t address_of(BasicVm *vm, Place place)
{
    bool integer = basic_peek(vm, WORK_VALTYP) == BASIC_INTEGER;

    switch (place) {
    case DAC_TYPED: return integer ? MSX_DAC_INTEGER : WORK_DAC;
    case ARG_DOUBLE:
    case ARG_TYPED: return WORK_ARG;
    case AT_HL: return registers(vm)->hl;
    case AT_DE: return registers(vm)->de;
    case STACK: return vm->cpu->stack_pointer + 2;
    default: return WORK_DAC;
    }
}

/* Moves the return address, to make or take away room under it. */
static void move_stack(BasicVm *vm, int bytes)
{
    uint16_t return_address = basic_peek_word(vm, vm->cpu->stack_pointer);

    vm->cpu->stack_pointer += bytes;
    basic_poke_word(vm, vm->cpu->stack_pointer, return_address);
}

/* From the first place to the second. The detail is the size, or 0 for VALTYP's. */
static void move(BasicVm *vm, const Routine *routine)
{
    int size = routine->detail ? routine->detail : basic_peek(vm, WORK_VALTYP);

    if (routine->second == STACK)
        move_stack(vm, -size);
    basic_move(vm, address_of(vm, routine->first), address_of(vm, routine->second), size);
    if (routine->first == STACK)
        move_stack(vm, size);
    if (routine->first == AT_HL || routine->second == AT_HL)
        registers(vm)->hl += size;
    if (routine->first == AT_DE || routine->second == AT_DE)
        registers(vm)->de += size;
}

static void exchange(BasicVm *vm, const Routine *routine)
{
    uint8_t bytes[BCD_DOUBLE_SIZE];
    uint16_t other = address_of(vm, routine->first);

    basic_peek_bytes(vm, WORK_DAC, bytes, sizeof bytes);
    basic_move(vm, other, WORK_DAC, sizeof bytes);
    basic_poke_bytes(vm, other, bytes, sizeof bytes);
}

static void store_registers(BasicVm *vm, G_GNUC_UNUSED const Routine *routine)
{
    basic_poke_word(vm, WORK_DAC, registers(vm)->bc);
    basic_poke_word(vm, WORK_DAC + 2, registers(vm)->de);
}

/* The detail is the offset of the half that goes to BC. */
static void load_registers(BasicVm *vm, const Routine *routine)
{
    uint16_t address = address_of(vm, routine->first);

    registers(vm)->bc = basic_peek_word(vm, address + routine->detail);
    registers(vm)->de = basic_peek_word(vm, address + 2 - routine->detail);
    registers(vm)->hl = address + BCD_SINGLE_SIZE;
    if (routine->second == DAC_SINGLE)
        store_registers(vm, routine);
}

/* Text */

static void read_number(BasicVm *vm, G_GNUC_UNUSED const Routine *routine)
{
    uint8_t text[BASIC_MAX_STRING];
    uint16_t start = registers(vm)->hl;
    size_t length = basic_peek_text(vm, start, text);
    size_t used;

    give(vm, msx_arithmetic.parse(vm, text, length, &used));
    registers(vm)->hl = start + used;

    const uint8_t *point = memchr(text, '.', used);
    unsigned digits = 0;
    unsigned decimals = 0;
    for (const uint8_t *at = text; at < text + used && !g_ascii_isalpha(*at); at++) {
        digits += g_ascii_isdigit(*at);
        decimals += g_ascii_isdigit(*at) && point && at > point;
    }
    registers(vm)->bc = decimals << 8 | (point ? 0 : 0xFF);
    registers(vm)->de = digits << 8;
}

static void give_text(BasicVm *vm, const char *text)
{
    enum { ROOM = WORK_DAC - WORK_FBUFFR - 1 };
    size_t length = MIN(strlen(text), ROOM - 1);

    registers(vm)->hl = WORK_FBUFFR + 1;
    basic_poke_bytes(vm, WORK_FBUFFR + 1, (const uint8_t *)text, length);
    basic_poke(vm, WORK_FBUFFR + 1 + length, 0);
}

static void write_number(BasicVm *vm, const Routine *routine)
{
    enum { HAS_FIELD = 0x80 };
    const BasicRegisters *in = registers(vm);
    BasicValue value = fetch(vm, routine->first);
    char text[MSX_FIELD_TEXT_SIZE];

    basic_format(vm, &value, text);
    if (in->a & HAS_FIELD)
        msx_format_field(msx_to_real(vm, &value), (MsxField){in->a, in->bc >> 8, in->bc & 0xFF},
                         vm->profile.japanese, text);
    give_text(vm, text);
}

static void write_in_radix(BasicVm *vm, const Routine *routine)
{
    BasicValue value = fetch(vm, routine->first);
    char text[BCD_TEXT_SIZE];

    text[bcd_format_radix(basic_to_address(vm, &value), routine->detail, text)] = '\0';
    give_text(vm, text);
}

/* As in resources/firmware/msx/basic/. Those without a name are only in the Red Book. */
static const Routine routines[] = {
    {0x268C, calculate_doubles, DAC_DOUBLE, ARG_DOUBLE, BASIC_SUBTRACT}, /* DECSUB */
    {0x269A, calculate_doubles, DAC_DOUBLE, ARG_DOUBLE, BASIC_ADD},      /* DECADD */
    {0x26FA, normalise, .detail = 900},                                  /* DECNRM */
    {0x273C, normalise, .detail = 300},                                  /* DECROU */
    {0x27E6, calculate_doubles, DAC_DOUBLE, ARG_DOUBLE, BASIC_MULTIPLY}, /* DECMUL */
    {0x289F, calculate_doubles, DAC_DOUBLE, ARG_DOUBLE, BASIC_DIVIDE},   /* DECDIV */
    {0x2993, evaluate_series, .detail = MSX_FUNCTION_COS},
    {0x29AC, evaluate_series, .detail = MSX_FUNCTION_SIN},
    {0x29FB, evaluate_series, .detail = MSX_FUNCTION_TAN},
    {0x2A14, evaluate_series, .detail = MSX_FUNCTION_ATN},
    {0x2A72, evaluate_series, .detail = MSX_FUNCTION_LOG},
    {0x2AFF, evaluate_series, .detail = MSX_FUNCTION_SQR},
    {0x2B4A, evaluate_series, .detail = MSX_FUNCTION_EXP},
    {0x2BDF, random_number, .first = DAC_TYPED},
    {0x2C2C, calculate_doubles, DAC_DOUBLE, AT_HL, BASIC_ADD},
    {0x2C32, calculate_doubles, DAC_DOUBLE, AT_HL, BASIC_SUBTRACT},
    {0x2C3B, calculate_doubles, DAC_DOUBLE, AT_HL, BASIC_MULTIPLY},
    {0x2C41, calculate_doubles, DAC_DOUBLE, AT_HL, BASIC_DIVIDE},
    {0x2C4D, move, DAC_DOUBLE, ARG_DOUBLE, BCD_DOUBLE_SIZE},   /* MAF */
    {0x2C50, move, AT_HL, ARG_DOUBLE, BCD_DOUBLE_SIZE},        /* MAM */
    {0x2C53, move, AT_HL, AT_DE, BCD_DOUBLE_SIZE},             /* MOV8DH */
    {0x2C59, move, ARG_DOUBLE, DAC_DOUBLE, BCD_DOUBLE_SIZE},   /* MFA */
    {0x2C5C, move, AT_HL, DAC_DOUBLE, BCD_DOUBLE_SIZE},        /* MFM */
    {0x2C67, move, DAC_DOUBLE, AT_HL, BCD_DOUBLE_SIZE},        /* MMF */
    {0x2C6A, move, AT_DE, AT_HL, BCD_DOUBLE_SIZE},             /* MOV8HD */
    {0x2C6F, exchange, .first = STACK},                        /* XTF */
    {0x2CC7, move, ARG_DOUBLE, STACK, BCD_DOUBLE_SIZE},        /* PHA */
    {0x2CCC, move, DAC_DOUBLE, STACK, BCD_DOUBLE_SIZE},        /* PHF */
    {0x2CDC, move, STACK, ARG_DOUBLE, BCD_DOUBLE_SIZE},        /* PPA */
    {0x2CE1, move, STACK, DAC_DOUBLE, BCD_DOUBLE_SIZE},        /* PPF */
    {0x2E71, test_sign, .first = DAC_SINGLE},                  /* SIGN */
    {0x2E82, negate, DAC_TYPED, .detail = true},               /* ABSFN */
    {0x2E86, negate, .first = DAC_TYPED},                      /* VNEG */
    {0x2E8D, .run = negate_real},                              /* NEG */
    {0x2E97, test_sign, DAC_TYPED, .detail = true},            /* SGN */
    {0x2E9A, make_byte, .detail = true},                       /* CONIA */
    {0x2EA1, test_sign, .first = DAC_TYPED},                   /* VSIGN */
    {0x2EB1, move, DAC_SINGLE, STACK, BCD_SINGLE_SIZE},        /* PUSHF */
    {0x2EBE, load_registers, AT_HL, DAC_SINGLE, 2},            /* MOVFM */
    {0x2EC1, .run = store_registers},                          /* MOVFR */
    {0x2ECC, load_registers, .first = DAC_SINGLE},             /* MOVRF */
    {0x2ED6, load_registers, .first = AT_HL},                  /* MOVRMI */
    {0x2EDF, load_registers, AT_HL, .detail = 2},              /* MOVRM */
    {0x2EE8, move, DAC_SINGLE, AT_HL, BCD_SINGLE_SIZE},        /* MOVMF */
    {0x2EEB, move, AT_DE, AT_HL, BCD_SINGLE_SIZE},             /* MOVE */
    {0x2EEF, move, AT_HL, ARG_TYPED, 0},                       /* VMOVAM */
    {0x2EF3, move, AT_DE, AT_HL, 0},                           /* VMOVE */
    {0x2F05, move, ARG_TYPED, DAC_TYPED, 0},                   /* VMOVFA */
    {0x2F08, move, AT_HL, DAC_TYPED, 0},                       /* VMOVFM */
    {0x2F0D, move, DAC_TYPED, ARG_TYPED, 0},                   /* VMOVAF */
    {0x2F10, move, DAC_TYPED, AT_HL, 0},                       /* VMOVMF */
    {0x2F21, compare, IN_CBED, DAC_SINGLE, 0},                 /* FCOMP */
    {0x2F4D, compare, IN_DE, IN_HL, 0},                        /* ICOMP */
    {0x2F5C, compare, ARG_DOUBLE, DAC_DOUBLE, 0},              /* XDCOMP */
    {0x2F83, compare, DAC_DOUBLE, ARG_DOUBLE, 0},              /* DCOMP */
    {0x2F8A, convert, DAC_TYPED, .detail = BASIC_INTEGER},     /* FRCINT */
    {0x2F99, convert, IN_HL, .detail = BASIC_INTEGER},         /* MAKINT */
    {0x2FB2, convert, DAC_TYPED, .detail = BASIC_SINGLE},      /* FRCSNG */
    {0x2FCB, convert, IN_HL, .detail = BASIC_SINGLE},          /* CONSIH */
    {0x303A, convert, DAC_TYPED, .detail = BASIC_DOUBLE},      /* FRCDBL */
    {0x3042, convert, DAC_SINGLE, .detail = BASIC_DOUBLE},     /* CONDS */
    {0x30BE, fix, .first = DAC_TYPED},                         /* FIXER */
    {0x30CF, round_down, .first = DAC_TYPED},                  /* INT */
    {0x314A, multiply_unsigned, .detail = 1000},               /* UMULT */
    {0x3167, calculate, IN_DE, IN_HL, BASIC_SUBTRACT},         /* ISUB */
    {0x3172, calculate, IN_DE, IN_HL, BASIC_ADD},              /* IADD */
    {0x3193, multiply_integers, IN_DE, IN_HL, BASIC_MULTIPLY}, /* IMULT */
    {0x31E6, calculate, IN_DE, IN_HL, BASIC_INTEGER_DIVIDE},   /* IDIV */
    {0x3236, make_unsigned, .detail = BASIC_SINGLE},
    {0x323A, calculate, IN_DE, IN_HL, BASIC_MODULO}, /* IMOD */
    {0x324E, calculate, IN_CBED, DAC_SINGLE, BASIC_ADD},
    {0x3257, calculate, IN_CBED, DAC_SINGLE, BASIC_SUBTRACT},
    {0x325C, calculate, IN_CBED, DAC_SINGLE, BASIC_MULTIPLY},
    {0x3267, calculate, IN_CBED, DAC_SINGLE, BASIC_DIVIDE},
    {0x3299, .run = read_number},                             /* FIN */
    {0x3426, write_number, .first = DAC_TYPED},               /* PUFOUT */
    {0x371A, write_in_radix, DAC_TYPED, .detail = 2},         /* FOUTB */
    {0x371E, write_in_radix, DAC_TYPED, .detail = 8},         /* FOUTO */
    {0x3722, write_in_radix, DAC_TYPED, .detail = 16},        /* FOUTH */
    {0x37C8, calculate, IN_CBED, DAC_SINGLE, BASIC_POWER},    /* SNGEXP */
    {0x37D7, calculate, DAC_DOUBLE, ARG_DOUBLE, BASIC_POWER}, /* DBLEXP */
    {0x383F, calculate, IN_DE, IN_HL, BASIC_POWER},           /* INTEXP */
    {0x4DB8, calculate, IN_DE, IN_HL, BASIC_DIVIDE},
    {0x4FCF, make_byte, .detail = false},          /* SNGFLT */
    {0x521F, convert_byte, .first = DAC_TYPED},    /* CONINT */
    {0x5439, convert_address, .first = DAC_TYPED}, /* FRQINT */
};

bool msx_math_pack(BasicVm *vm, uint16_t entry)
{
    for (size_t i = 0; i < G_N_ELEMENTS(routines); i++) {
        if (routines[i].address == entry) {
            basic_spend(vm, ENTRY_CYCLES);
            routines[i].run(vm, &routines[i]);
            return true;
        }
    }
    return false;
}
