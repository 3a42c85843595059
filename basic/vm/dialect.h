/* What sets one BASIC apart from another: tables, and a few functions. */
#pragma once

#include "basic/text/charset.h"
#include "basic/vm/action.h"

enum { BASIC_NUMBER_TEXT_SIZE = 24, BASIC_NO_TARGET = -1 };

typedef enum {
    BASIC_ADD,
    BASIC_SUBTRACT,
    BASIC_MULTIPLY,
    BASIC_DIVIDE,
    BASIC_POWER,
    /* The rest work on integers. */
    BASIC_INTEGER_DIVIDE,
    BASIC_MODULO,
    BASIC_AND,
    BASIC_OR,
    BASIC_XOR,
    BASIC_EQUIVALENT,
    BASIC_IMPLIES,
} BasicOperator;

/* The letters of a name that count, and its type: BASIC_OMITTED while that is left to DEFINT. */
typedef struct {
    uint8_t first; /* with bit 7 set for an FN */
    uint8_t second;
    uint8_t type;
} BasicName;

typedef struct {
    uint16_t token;
    BasicOperator kind;
} BasicOperatorToken;

/* Tokens that a dialect lacks are 0. */
typedef struct {
    BasicFamily family;
    const char *blanks;
    const char *suffixes; /* those of "%!#$" that give a name its type */
    bool square_brackets;
    bool typed_functions;   /* an FN may have any type, and any number of parameters */
    bool jump_needs_number; /* otherwise none means line 0 */
    bool string_conditions; /* IF takes a string, which is true unless empty */
    uint8_t function_prefix;
    uint8_t plus, minus, not_, less, equal, greater, fn;
    uint8_t if_, then, else_, goto_, gosub, for_, to, step, data, rem, tab, spc;
    const BasicOperatorToken *operators; /* up to a token of 0 */
    BasicError missing_operand;
    /* How many bytes belong to the token outside quotes; optional. */
    size_t (*operand_size)(uint8_t token);
    /* Compiles a number or other operand of the dialect's own, if one comes next. */
    bool (*operand)(BasicCompiler *compiler);
    /* Compiles a statement that starts with no keyword of the tables. */
    void (*other_statement)(BasicCompiler *compiler);
    /* Compiles an item of INPUT or READ that is no ordinary variable, if one comes next; optional.
     */
    bool (*own_item)(BasicCompiler *compiler, BasicAction fill);
    /* Reads a line number for find_target(), or gives BASIC_NO_TARGET. */
    int32_t (*target)(BasicCompiler *compiler);
    /* Compiles the kinds of code from BASIC_CODE_OWN up. */
    void (*own_code)(BasicCompiler *compiler, uint16_t kind);
} BasicGrammar;

/* Where the interpreter's pointers are in the guest's memory, and the forms of its data. */
typedef struct {
    uint16_t program, variables, arrays, arrays_end;
    uint16_t strings;       /* the lower edge of the strings in use */
    uint16_t strings_top;   /* where that edge starts */
    uint16_t strings_floor; /* how low it may go */
    uint8_t strings_gap;    /* 1 if those point at the last free byte rather than the first used */
    uint16_t line, data_line, data_pointer, stopped_line, stopped_text;
    uint16_t temporary_pointer, temporaries;
    uint8_t temporary_count;
    uint16_t default_types;    /* DEFINT's table, or 0 */
    uint16_t last_variable;    /* notes the address of the one last named, or 0 */
    uint16_t empty_descriptor; /* zeros in the ROM: the value of a string that has not been set */

    uint8_t header_size;      /* of a variable, before its value */
    uint8_t fixed_value_size; /* of every simple variable, or 0 if each has its type's */
    bool high_byte_first;     /* in integers and array bounds */
    bool array_size_has_header;
    BasicError array_too_large;
    void (*encode_name)(BasicName name, uint8_t *header);
    BasicName (*decode_name)(const uint8_t *header);

    uint8_t loop_value_size; /* of the step and the limit in a FOR frame */
    bool loop_has_type;
    /* Frames are begun between these addresses, or if they are 0, between arrays and strings. */
    uint16_t stack_top, stack_floor;
} BasicLayout;

/* Numbers. Those that take the interpreter charge their time and fail as BASIC does. */
typedef struct {
    BasicValue (*convert)(BasicVm *vm, const BasicValue *number, BasicType type);
    uint16_t (*to_address)(BasicVm *vm, const BasicValue *number);
    BasicValue (*calculate)(BasicVm *vm, BasicOperator kind, const BasicValue *left,
                            const BasicValue *right);
    BasicValue (*negate)(BasicVm *vm, const BasicValue *number);
    int (*compare)(const BasicValue *left, const BasicValue *right);
    uint32_t (*compare_cycles)(const BasicValue *left, const BasicValue *right);
    int (*sign)(const BasicValue *number);
    /* Reals only, which convert() has made ready. */
    void (*pack)(const BasicValue *real, uint8_t *bytes);
    BasicValue (*unpack)(const uint8_t *bytes, BasicType type);
    /* As STR$ and VAL do. */
    size_t (*format)(const BasicValue *number, char text[BASIC_NUMBER_TEXT_SIZE]);
    BasicValue (*parse)(BasicVm *vm, const uint8_t *text, size_t length, size_t *used);
} BasicArithmetic;

/* What the real interpreter takes, in cycles, for the work that all dialects share. */
typedef struct {
    uint16_t statement, dispatch, line, blank, skipped_byte, line_passed;
    uint16_t expression, brackets, operator_, prefix, string_literal, argument, function;
    uint16_t name, name_letter, variable_passed, fetch, assignment;
    uint16_t array, array_passed, subscript, further_subscript;
    uint16_t for_, next, next_byte, gosub, return_, goto_, if_, on, call_function, parameter,
        read_item;
    uint16_t new_string, string_byte, moved_byte, collect_empty, collect_used;
    uint16_t print_item, format_number, format_digit;
} BasicCosts;

/* The parts of PRINT and INPUT that depend on the machine. */
typedef struct {
    BasicAction print_value, print_comma, print_tab, print_spaces, print_newline;
    /* Compiles the rest of a PRINT statement if it is a form of the dialect's own; optional. */
    bool (*own_print)(BasicCompiler *compiler);
    /* Sends a byte to the current output, as a device's write() would. */
    BasicStep (*put)(BasicVm *vm, uint8_t byte);
    /* Queues the calls that ask for a line; `more` when the first one had too few items. */
    void (*ask)(BasicVm *vm, bool more);
    /* After them: the address of the byte before the answer, or 0 to skip the statement. */
    uint16_t (*answer)(BasicVm *vm, bool more);
    /* Report an answer that is no number, and one that has too many items. */
    void (*complain_redo)(BasicVm *vm);
    void (*complain_extra)(BasicVm *vm);
    bool colon_ends_answer;
} BasicConsole;

/* The routines that every dialect has, at the start of its table. */
enum {
    BASIC_ROUTINE_STATEMENT_LOOP,
    BASIC_ROUTINE_ERROR,
    BASIC_ROUTINE_END_OF_TEXT,
    BASIC_ROUTINE_OWN,
};

struct BasicDialect {
    const BasicGrammar *grammar;
    const BasicLayout *layout;
    const BasicArithmetic *arithmetic;
    const BasicCosts *costs;
    const BasicConsole *console;
    const BasicModule *const *modules; /* up to NULL; the earlier ones' keywords win */
    /* Actions that belong to no program text, such as the prompt. Each ends by going elsewhere. */
    const BasicAction *routines;
    /* The address of the byte before the line that grammar->target() read. */
    uint16_t (*find_target)(BasicVm *vm, int32_t target);
    /* Machine code has reached an entry of the ROM. */
    void (*enter)(BasicVm *vm, uint16_t entry);
    uint16_t resume_address;
    uint16_t error_entry;             /* takes the error in E or X */
    void (*check_break)(BasicVm *vm); /* optional */
    const char *(*error_text)(const BasicProfile *profile, unsigned error);
    bool zero_step_ends_at_limit;
    bool loop_is_known_by_place; /* a FOR replaces only an earlier run of itself */
    bool parameters_are_global;  /* an FN sees those of the FN that called it */
};
