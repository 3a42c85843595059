/* Source as the passes see it: statements made of tokens. */
#pragma once

#include "asm/source/names.h"

typedef enum {
    OP_NONE,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MODULO,
    OP_POWER,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_SHIFT_RIGHT_UNSIGNED,
    OP_MINIMUM,
    OP_MAXIMUM,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_AND,
    OP_XOR,
    OP_OR,
    OP_LOGICAL_AND,
    OP_LOGICAL_OR,
    OP_CHOOSE, /* a ? b : c */
    OP_JOIN,   /* high : low */
    OP_FIRST_PREFIX,
    OP_NEGATE = OP_FIRST_PREFIX,
    OP_COMPLEMENT,
    OP_LOGICAL_NOT,
    OP_NOT, /* the word, which is one of the two above according to the dialect */
    OP_HIGH,
    OP_LOW,
    OP_COUNT
} Operator;

/* One character of punctuation is its own kind: ',' or '('. */
enum {
    TOKEN_END,
    TOKEN_ARGUMENT_OPEN, /* these two bytes enclose a macro argument that is passed by value */
    TOKEN_ARGUMENT_CLOSE,
    TOKEN_NAME = 128,
    TOKEN_NUMBER,
    TOKEN_DIGITS, /* starts as a number does but is none: 1f, or the 0F of #0F */
    TOKEN_REAL,
    TOKEN_STRING,
    TOKEN_UNCLOSED_STRING,
    TOKEN_PATH,
    TOKEN_OPERATOR, /* of more than one character */
    TOKEN_RANGE,    /* .. */
    TOKEN_ASSIGN,   /* := */
    TOKEN_DOUBLE_COLON,
    TOKEN_DOUBLE_HASH,
    TOKEN_INVALID,
};

typedef struct {
    uint32_t length;
    char bytes[]; /* with escapes resolved, and a NUL after them */
} TokenString;

typedef struct {
    uint8_t kind;
    uint8_t operation : 6; /* Operator */
    bool is_spaced : 1;    /* white space comes before it */
    bool in_first_column : 1;
    uint16_t length;
    uint32_t offset; /* in Line.text */
    union {
        Name *name;
        int32_t number;
        double real;
        const TokenString *string; /* of a path too */
    };
} Token;

/* One statement with its label. Several may share a line of the file. */
typedef struct {
    const char *text;    /* the start of that line */
    const Token *tokens; /* at least one, and then TOKEN_END */
    uint32_t number;
    bool has_remark; /* text after the operands has been left out */
} Line;

typedef struct {
    const Line *first;
    const Line *end;
} Lines;

/* What a token means as a keyword; all zeros if it is not a name. */
static inline const Keyword *token_keyword(const Token *token)
{
    static const Keyword none;
    return token->kind == TOKEN_NAME ? token->name->keyword : &none;
}

static inline bool token_is_word(const Token *token, const char *word)
{
    return token->kind == TOKEN_NAME && g_ascii_strcasecmp(token->name->text, word) == 0;
}

static inline bool token_is_alphanumeric(const Token *token)
{
    return token->kind >= TOKEN_NAME && token->kind <= TOKEN_DIGITS;
}

static inline bool token_ends_operand(const Token *token)
{
    return token->kind == TOKEN_END || token->kind == ',';
}

static inline bool asm_is_letter_or_digit(char character)
{
    return g_ascii_isalnum(character) || character == '_' || (uint8_t)character >= 0x80;
}

static inline bool asm_is_name_character(char character)
{
    return asm_is_letter_or_digit(character) || character == '.' || character == '?' ||
           character == '@';
}
