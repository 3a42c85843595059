/* What the files of CBM BASIC V2 share. Addresses are the VIC's. */
#pragma once

#include "basic/text/cbm_tokens.h"
#include "basic/vm/engine.h"
#include "basic/vm/language.h"

/* Memory, under Commodore's names. */
enum {
    CBM_USRPOK = 0x00,
    CBM_VALTYP = 0x0D,
    CBM_INTFLG = 0x0E,
    CBM_CHANNL = 0x13,
    CBM_LINNUM = 0x14,
    CBM_TEMPPT = 0x16,
    CBM_TEMPST = 0x19,
    CBM_INDEX = 0x22,
    CBM_TXTTAB = 0x2B,
    CBM_VARTAB = 0x2D,
    CBM_ARYTAB = 0x2F,
    CBM_STREND = 0x31,
    CBM_FRETOP = 0x33,
    CBM_MEMSIZ = 0x37,
    CBM_CURLIN = 0x39,
    CBM_OLDLIN = 0x3B,
    CBM_OLDTXT = 0x3D,
    CBM_DATLIN = 0x3F,
    CBM_DATPTR = 0x41,
    CBM_VARPNT = 0x47,
    CBM_DSCTMP = 0x4B, /* three bytes that only the real interpreter would need */
    CBM_FAC = 0x61,    /* exponent, four bytes of mantissa, sign */
    CBM_FACOV = 0x70,
    CBM_CHRGET = 0x73,
    CBM_TXTPTR = 0x7A,
    CBM_RNDX = 0x8B,
    CBM_STATUS = 0x90,
    CBM_STKEY = 0x91,
    CBM_MSGFLG = 0x9D,
    CBM_TIME = 0xA0,
    CBM_PNTR = 0xD3,
    CBM_FBUFFR = 0x100,
    CBM_BUF = 0x200,
    CBM_MEMSTR = 0x281,
    CBM_MEMTOP = 0x283,
    CBM_IMAIN = 0x302,
    CBM_IGONE = 0x308,
    CBM_SAREG = 0x30C, /* A, X, Y and P for SYS */
};

enum {
    KERNAL_SETLFS = 0xFFBA,
    KERNAL_SETNAM = 0xFFBD,
    KERNAL_OPEN = 0xFFC0,
    KERNAL_CLOSE = 0xFFC3,
    KERNAL_CHKIN = 0xFFC6,
    KERNAL_CHKOUT = 0xFFC9,
    KERNAL_CLRCHN = 0xFFCC,
    KERNAL_CHROUT = 0xFFD2,
    KERNAL_LOAD = 0xFFD5,
    KERNAL_SAVE = 0xFFD8,
    KERNAL_STOP = 0xFFE1,
    KERNAL_GETIN = 0xFFE4,
    KERNAL_CLALL = 0xFFE7,
};

/* In resources/firmware/vic/basic.asm. */
enum {
    CBM_ROM_RESUME = 0xC010,
    CBM_ROM_EMPTY_DESCRIPTOR = 0xC013,
    CBM_ROM_ENGINE_ERROR = 0xC020,
    CBM_ROM_CHRGET = 0xC100, /* what is copied to CBM_CHRGET */
    CBM_ROM_ERROR = 0xC437,
    CBM_ROM_MAIN = 0xC483,
    CBM_ROM_READ_LINE = 0xC560,
    CBM_ROM_GONE = 0xC7E4,
};

enum { CBM_FLAG_CARRY = 0x01, CBM_FLAG_ZERO = 0x02, CBM_FLAG_INTERRUPT = 0x04 };

/* Errors by Commodore's own numbers are marked, to tell them from the engine's. */
enum {
    CBM_OWN_ERROR = 0x100,
    CBM_FILE_DATA_ERROR = CBM_OWN_ERROR | 24,
    CBM_LOAD_ERROR = CBM_OWN_ERROR | 29,
    CBM_BREAK_ERROR = CBM_OWN_ERROR | 30,
};

enum {
    CBM_ROUTINE_START = BASIC_ROUTINE_OWN,
    CBM_ROUTINE_RESTART,
    CBM_ROUTINE_READY,
    CBM_ROUTINE_MAIN,
    CBM_ROUTINE_READ_COMMAND,
    CBM_ROUTINE_REPORT,
    CBM_ROUTINE_BREAK,
    CBM_ROUTINE_STATEMENT,
    CBM_ROUTINE_LIST,
    CBM_ROUTINE_LOADED,
    CBM_ROUTINE_RETURN,
    CBM_ROUTINE_COUNT,
};

typedef struct {
    uint16_t first, last; /* the lines for LIST */
    bool verifying;
} CbmState;

CbmState *cbm_state(BasicVm *vm);

extern const BasicModule cbm_arithmetic_module, cbm_control_module, cbm_io_module,
    cbm_machine_code_module;

/* arithmetic.c */
extern const BasicArithmetic cbm_arithmetic;
BasicValue cbm_float_value(CbmFloat real);
CbmFloat cbm_widen(const BasicValue *number);
uint32_t cbm_parse_cycles(const uint8_t *text, size_t length);

/* grammar.c */
extern const BasicGrammar cbm_grammar;
void cbm_compile_let(BasicCompiler *compiler);

/* control.c */
extern const BasicAction cbm_routines[CBM_ROUTINE_COUNT];
const char *cbm_error_text(const BasicProfile *profile, unsigned error);
/* Empties the stack, which also forbids CONT. */
void cbm_reset_stack(BasicVm *vm);
/* The two halves of a cold start, which a cartridge may call for itself. Each erases the program.
 */
void cbm_set_up_memory(BasicVm *vm);
void cbm_greet(BasicVm *vm);

/* io.c */
extern const BasicConsole cbm_console;
/* Leaves the interrupt flag as the program has set it. */
void cbm_call(BasicVm *vm, uint16_t routine, uint8_t a, uint8_t x, uint8_t y);
void cbm_print_newline(BasicVm *vm);
/* Back to the keyboard and screen. */
void cbm_close_channel(BasicVm *vm);
BasicStep cbm_loaded(BasicVm *vm);

/* machine_code.c: FAC and VALTYP, where machine code finds and leaves a value. */
enum { CBM_SIGN_BIT = 0x80, CBM_IS_STRING = 0xFF };

void cbm_set_accumulator(BasicVm *vm, const BasicValue *value);
BasicValue cbm_accumulator(BasicVm *vm);
/* Whatever VALTYP says. */
BasicValue cbm_accumulated_number(BasicVm *vm);

/* entries.c */
void cbm_enter(BasicVm *vm, uint16_t entry);
void cbm_compile_entry(BasicCompiler *compiler, uint16_t kind);
