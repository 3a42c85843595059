/* A dialect is a row of data that the one engine consults wherever assemblers disagree. Which
 * directives each one has is a column of the tables in asm/directives/. */
#pragma once

#include "asm/asm.h"
#include "asm/source/token.h"

typedef enum {
    LABELS_IN_FIRST_COLUMN, /* whatever starts there is a label */
    LABELS_ANYWHERE,        /* any first word that is no keyword is a label */
    LABELS_WITH_COLON,
} LabelRule;

typedef enum {
    MACRO_LABELS_GLOBAL,  /* unless LOCAL lists them */
    MACRO_LABELS_LOCALS,  /* local labels belong to the expansion */
    MACRO_LABELS_PRIVATE, /* all do */
} MacroLabelRule;

typedef enum {
    PARAMETERS_AS_WORDS,
    PARAMETERS_IN_WORDS,       /* also between underscores */
    PARAMETERS_WITH_AMPERSAND, /* & joins them to other text, even in a string */
    PARAMETERS_ANYWHERE,
    PARAMETERS_BY_VALUE,
} ParameterRule;

typedef enum {
    MEMORY_IF_ENCLOSED, /* (2+3)*2 is a constant */
    MEMORY_IF_LEADING,  /* (2+3)*2 is an address */
    MEMORY_IN_BRACKETS, /* parentheses only group */
} MemoryRule;

typedef enum {
    OPERANDS_EXACT,
    OPERANDS_STACK_LISTS,     /* push hl,de */
    OPERANDS_LISTS,           /* any instruction repeats for further operands */
    OPERANDS_SURPLUS_IGNORED, /* pop bc,de pops only BC */
} OperandRule;

typedef enum {
    OVERFLOW_WRAPS,
    OVERFLOW_WRAPS_IF_COMPUTED, /* a plain number that does not fit can only be a mistake */
    OVERFLOW_REFUSED,
} OverflowRule;

typedef enum { PAIRS_REFUSED, PAIRS_FIRST_HIGH, PAIRS_FIRST_LOW } CharacterPairRule;
typedef enum { FAKES_NONE, FAKES_WITHOUT_STACK, FAKES_ALL } FakeRule;

typedef enum {
    LAYOUT_STREAM,   /* bytes are appended, and ORG only changes the address */
    LAYOUT_IMAGE,    /* bytes land at their address */
    LAYOUT_SEGMENTS, /* an image, with code and data segments that a linker places */
    LAYOUT_PARTS,    /* parts that the assembler fits into pages */
} LayoutRule;

typedef enum {
    CONTINUES_NEVER,
    CONTINUES_IN_BRACES,     /* or after a backslash */
    CONTINUES_IF_INCOMPLETE, /* after an operator or a comma, or inside parentheses */
} ContinuationRule;

/* What the lexer needs to know. Dialects that share one can share their tokens. */
typedef struct {
    char separator;                /* between statements on a line */
    bool runs_on;                  /* statements need no separator */
    ContinuationRule continuation; /* of a statement in the next line */
    bool bare_remarks;             /* text after the operands is a comment, even with no ; */
    bool slash_comments;           /* both kinds that C has */
    bool brace_comments;           /* { } */
    bool dash_comments;            /* -- */
    bool double_escapes;           /* backslash escapes in "..." */
    bool single_escapes;           /* and in '...' */
    bool octal_zero;               /* 010 is eight */
    bool reals;                    /* 1.5 */
    bool dollar_in_names;          /* a$b */
    bool dollar_starts_names;      /* $abc and $$a */
    bool apostrophe_in_names;      /* a' */
    bool quoted_hex;               /* X'1F' */
    bool marks_in_names;           /* a! and a# */
    bool ignores_case;
} Spelling;

typedef struct {
    const char *name;
    const Spelling *spelling;
    const char *predefined[2]; /* as for -D; may be NULL */
    bool is_wary;              /* of what is allowed but is usually a mistake */

    const uint8_t *precedence; /* by Operator; higher binds tighter, and 0 is no operator */
    bool true_is_one;
    bool logic_gives_operand; /* 1 && 2 is 2 */
    bool sixteen_bits;        /* arithmetic is unsigned and 16 bits wide */
    bool no_word_operators;
    bool not_is_logical;
    bool caret_is_power;
    bool spaced_binary;     /* 1010 0101 b */
    bool ampersand_numbers; /* &H10, &10 */
    bool ampersand_b_is_hex;
    bool hex_needs_no_digit; /* FFh, unless that is a label */
    bool nul_operator;
    bool page_operators;   /* # and :: for pages, % for a repeat's count, and high:low */
    bool strings_of_words; /* dw "ab" is two words */
    bool dollar_advances;  /* $ moves on between the items of a DB or DW */
    CharacterPairRule character_pairs;
    OverflowRule overflow;

    LabelRule labels;
    bool may_ignore_case; /* it has an option for that */
    bool numeric_labels;  /* 1b in a jump is a label */
    bool dot_locals;
    bool locals_belong_to_file; /* and not to the label before them */
    bool at_locals;             /* @@name */
    bool at_escapes;            /* @name is outside any module */
    bool colon_is_root;         /* and so is :name */
    bool constants_start_scope; /* locals after an EQU belong to it */
    bool equals_is_constant;    /* name = 1 cannot be assigned again */
    bool lazy_constants;        /* an EQU is worked out only if used, and may name a register */
    bool org_labels_new_address;
    bool space_fields_take_values; /* an instance may give a structure's DS a value */
    bool flat_modules;             /* a module's name does not include the outer ones' */
    bool ifdef_ignores_labels;
    bool defines_in_words; /* between underscores */
    bool surplus_endif_ignored;

    MacroLabelRule macro_labels;
    ParameterRule parameters;
    bool repeats_have_scope;
    bool rich_macros;        /* @1, ranges, overloading, functions, { } round arguments, and >< */
    bool hashes_glue;        /* a##b */
    const char *call_number; /* the parameter that every macro has for it; may be NULL */
    bool lenient_arguments;  /* a call may have too few or too many */

    MemoryRule memory;
    bool enclosed_bytes;       /* ld b,(5) loads 5, there being no such memory form */
    bool minus_negates_offset; /* ix-1+2 is ix-3 */
    bool a_is_an_operand;      /* sub a,b starts with sub a */
    bool shorthands;           /* exa, jp., hx and the like */
    bool pointer_steps;        /* (hl++) */
    OperandRule operands;
    FakeRule fakes;
    bool handbook_mnemonics;
    bool intel_mnemonics;

    LayoutRule layout;
    bool has_sections;
    bool space_is_reserved; /* DS emits nothing */
    bool negative_space_ignored;
    bool includes_from_root; /* the working folder is searched before the including file's */
} Dialect;

const Dialect *asm_dialect_rules(AsmDialect dialect);
