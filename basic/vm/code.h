/* Compiled code, and the compiler as the engine and the dialects see it. */
#pragma once

#include <setjmp.h>

#include "basic/vm/check.h"
#include "basic/vm/compiler.h"
#include "basic/vm/dialect.h"

/* What the text at an address is taken for. */
enum {
    BASIC_CODE_ROUTINE, /* no text: the address is an index into the dialect's routines */
    BASIC_CODE_STATEMENT,
    BASIC_CODE_BRANCH,     /* after THEN or ELSE: a statement or a line number */
    BASIC_CODE_DEFINITION, /* what follows the name in DEF FN */
    BASIC_CODE_OWN,
};

typedef struct {
    BasicAction action;
    int32_t operand;
    uint32_t cycles;
    uint16_t text; /* how far the statement has been read at this point */
    uint8_t argument_count;
    BasicValue constant;
} BasicOperation;

typedef struct {
    GArray *operations;
    GByteArray *source; /* every byte that was looked at */
    uint16_t end;       /* where the statement loop goes on */
} BasicCode;

/* Program text, in the guest's memory or elsewhere. */
typedef struct {
    uint8_t (*read)(void *context, uint16_t address);
    void *context;
} BasicText;

struct BasicCompiler {
    const BasicDialect *dialect;
    const BasicGrammar *grammar;
    const BasicProfile *profile;
    BasicText text;
    uint16_t start;
    uint16_t position;
    BasicCode *code;
    uint32_t cycles;   /* not yet given to an operation */
    uint8_t arguments; /* not yet taken by an action */
    uint8_t nesting;
    uint16_t stack_use; /* the bytes that a real interpreter would have pushed by now */
    jmp_buf escape;

    /* For the checker. */
    BasicFault fault;
    uint16_t sequel_kind; /* if not BASIC_CODE_ROUTINE, what to check next in this statement */
    uint16_t sequel;
    bool rest_is_unknown; /* the rest of the statement is not read, or by machine code */
};

/* `compiler` is only filled in; what it found remains there. */
BasicCode *basic_compile(BasicCompiler *compiler, const BasicDialect *dialect,
                         const BasicProfile *profile, BasicText text, uint16_t kind,
                         uint16_t address);
void basic_code_free(BasicCode *code);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BasicCode, basic_code_free)

/* The byte `offset` from the present position, blank or not. */
uint8_t compiler_byte(BasicCompiler *compiler, int offset);
/* Copies the bytes from here up to a colon or zero, and returns how many. */
size_t compiler_copy_rest(BasicCompiler *compiler, uint8_t text[BASIC_MAX_STRING]);
/* The text being compiled, for scanners that take any. */
BasicText compiler_text(BasicCompiler *compiler);
void compiler_statement(BasicCompiler *compiler);
void compiler_skip_statement(BasicCompiler *compiler);
/* Tells the checker to go on here, where running code only jumps to. */
void compiler_sequel(BasicCompiler *compiler, uint16_t kind);

/* Emits an operation that takes `argument_count` values, apart from the count of arguments. */
BasicOperation *compiler_operation(BasicCompiler *compiler, BasicAction action, int32_t operand,
                                   uint8_t argument_count);
/* These push a value, likewise uncounted. */
void compiler_push(BasicCompiler *compiler, BasicValue value);
void compiler_expression(BasicCompiler *compiler);
void compiler_string_literal(BasicCompiler *compiler);
void compiler_variable(BasicCompiler *compiler);
void compiler_array(BasicCompiler *compiler);

BasicName compiler_name(BasicCompiler *compiler);
/* Reads a name with any subscripts, for an action that takes them as operand and arguments. */
void compiler_name_operation(BasicCompiler *compiler, BasicAction action);
/* Checks or converts the value last pushed, as a letter of a pattern says. */
void compiler_coerce(BasicCompiler *compiler, char kind);

typedef enum { BASIC_STATEMENTS, BASIC_FUNCTIONS, BASIC_EXTENSIONS } BasicKeywordTable;

/* The row for a token followed by `second`, or for a name; NULL if this machine has none. */
const BasicKeyword *compiler_find_keyword(BasicCompiler *compiler, BasicKeywordTable table,
                                          uint16_t token, uint16_t second, const char *name);
/* Compiles what follows a keyword that has just been read. */
void compiler_keyword(BasicCompiler *compiler, const BasicKeyword *keyword);
/* Reads and compiles a keyword of the table, if one comes next. */
bool compiler_try_keyword(BasicCompiler *compiler, BasicKeywordTable table);

/* BASIC_OMITTED if the character is no suffix. */
BasicType basic_suffix_type(const BasicGrammar *grammar, uint16_t token);
/* A name as an operation's operand. */
int32_t basic_name_pack(BasicName name);
BasicName basic_name_unpack(int32_t operand);

/* The colon or zero that ends the statement in which `address` lies outside quotes. */
uint16_t basic_text_statement_end(const BasicGrammar *grammar, BasicText text, uint16_t address);
/* The next such token outside quotes, or the end of the line. */
uint16_t basic_text_find(const BasicGrammar *grammar, BasicText text, uint16_t address,
                         uint8_t stop);
/* The zero that ends the line. */
uint16_t basic_text_line_end(const BasicGrammar *grammar, BasicText text, uint16_t address);
/* Steps over a token with its operand, a string, or all of a DATA or REM. Not at a zero. */
uint16_t basic_text_step(const BasicGrammar *grammar, BasicText text, uint16_t address);
