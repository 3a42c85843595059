/* The state of one assembly. The source is run from top to bottom, pass after pass, until a pass
 * ends with every value that it read ahead of its definition proven right. */
#pragma once

#include "asm/dialect/dialect.h"
#include "asm/output/output.h"
#include "asm/source/files.h"

/* docs/assembler.md states these. */
enum {
    LIMIT_PASSES = 100,
    LIMIT_TOKENS = 10000000, /* in all files together */
    LIMIT_NESTING = 200,     /* of includes, macros and repeats together, and of parentheses */
    LIMIT_REPEAT = 1 << 20,
    LIMIT_EXPANDED_STATEMENTS = 5000000,
    LIMIT_EXPANDED_LINE = 1 << 15,
    LIMIT_EXPANDED_MB = 128,
    LIMIT_PARTS = 4096,
    LIMIT_OUTPUT_MB = 64,
    LIMIT_DIAGNOSTICS = 100, /* of each severity */
};

typedef enum {
    VALUE_UNDEFINED,
    VALUE_UNKNOWN, /* defined in terms of something that has no value yet */
    VALUE_KNOWN,
} ValueState;

typedef struct {
    int32_t number;
    int16_t bank;
    uint8_t state; /* ValueState */
} SymbolValue;

typedef struct Symbol {
    Name *name;
    SymbolValue value; /* from the last pass, until this one defines it */
    uint8_t kind;      /* AsmSymbolKind */
    uint8_t defined_pass;
    uint8_t guessed_pass; /* the last one that read it ahead of its definition */
    uint8_t used_pass;
    bool is_local : 1;
    bool is_private : 1;
    bool is_weak : 1;       /* built in, so the source may define it otherwise */
    bool is_overridden : 1; /* and it does */
    bool is_option : 1;
    uint32_t index; /* in the result, plus one */
    AsmPlace place;
    struct Structure *structure;
    struct Area *area;
    Name *alias; /* the label that an EQU merely names, and whose members it shares */
} Symbol;

/* The labels of one expansion or procedure are kept apart by a prefix. */
typedef struct Scope {
    const struct Scope *parent;
    Name *prefix;
    uint32_t number; /* index into Pass.scopes, plus one */
    bool is_private;
    bool takes_all_labels; /* rather than only local ones */
} Scope;

typedef struct {
    Name *name;
    const char *text;
} Binding;

/* What the parameters of a macro stand for during one call. */
typedef struct Bindings {
    struct Bindings *parent;
    Binding *items;
    size_t count;
    const char **numbered;
    size_t numbered_count;
    bool has_numbered;
    const Scope *caller;
} Bindings;

typedef enum { FRAME_FILE, FRAME_MACRO, FRAME_REPEAT } FrameKind;

/* A run of statements being assembled. */
typedef struct Frame {
    struct Frame *parent;
    FrameKind kind;
    int32_t file;
    Lines lines; /* those still to come */
    const Line *line;
    Bindings *bindings;
    const struct Macro *macro;
    int32_t expansion;
    int32_t iteration;
    bool is_one_statement; /* that a count before it repeats */
    unsigned depth;
    unsigned first_condition;
} Frame;

typedef struct {
    AsmPlace place;
    bool is_taken; /* one of its branches has been assembled */
    bool has_else;
} Condition;

/* How far the frames are being left before their end. */
typedef enum {
    LEAVE_NOTHING,
    LEAVE_ITERATION,
    LEAVE_REPEAT,
    LEAVE_MACRO,
    LEAVE_SOURCE,
    LEAVE_ASSEMBLY,
} Leave;

/* What sjasmplus's OPT can change. */
typedef struct Syntax {
    bool a_is_optional; /* in SUB A,B */
    bool pops_backwards;
    const struct Syntax *pushed;
} Syntax;

/* All that starts afresh with each pass. */
typedef struct {
    AsmArena arena;
    Frame *frame;
    Leave leave;
    uint32_t statement_count;
    uint32_t expanded_count;
    uint32_t local_count;

    bool is_provisional; /* another pass is certain, so nothing need be recorded */
    bool is_unsettled;
    bool is_incomplete; /* source is missing, so unknown labels are no news */
    bool has_unknown_operation;
    bool has_unknown_value;
    AsmPlace unknown_place;
    const Name *unknown_name;
    unsigned muted; /* above zero while a macro is run only to learn its labels */

    const Scope *scope;
    GPtrArray *scopes;
    Name *parent_label;
    bool dot_locals;
    Name *module;
    GArray *modules; /* Opening */
    GArray *procedures;
    GPtrArray *public_names;
    GArray *conditions;
    GPtrArray *include_folders;
    GHashTable *included;    /* built-in files, which are read only once */
    GHashTable *counters;    /* numeric label to how often it has been defined */
    GPtrArray *text_names;   /* that have a macro or a define */
    GPtrArray *text_symbols; /* of those macros and defines */
    size_t define_count;
    const char *exit_text;       /* that the last macro function gave */
    bool has_caseless_names;     /* defines or macros that match in any case */
    struct Structure *structure; /* being declared */

    AsmCpu cpu;
    bool needs_r800;
    bool is_8080; /* Intel's mnemonics are in force */
    MemoryRule memory;
    Syntax syntax;
    unsigned radix;
    int32_t map_address;
    GArray *map_stack;
    uint8_t *character_map;
    const char *encoding; /* of strings in the output; NULL leaves their bytes alone */
    uint32_t random;
    uint32_t counter; /* of __COUNTER__ */

    GPtrArray *symbols; /* in order of definition */
    GArray *guesses;
    GArray *uses;
    GArray *expansions;
    GArray *diagnostics;
    unsigned counts[ASM_MESSAGE + 1];
    GPtrArray *disabled_warnings;
} Pass;

/* A module or procedure that has not been closed yet. */
typedef struct {
    AsmPlace place;
    Name *outer_module;
    const Scope *outer_scope;
} Opening;

typedef struct Assembler {
    AsmOptions options;
    AsmDialect dialect;
    bool ignores_case; /* although the dialect does not */
    const Dialect *rules;
    Names names;
    AsmArena arena;
    size_t file_memory; /* the share of it that the files' own tokens take */
    size_t token_budget;
    Files files;
    GHashTable *expanded_lines; /* text to Lines, so that each is lexed once */
    GString *scratch;           /* for joining names */
    GString *rewritten;         /* for substitution */
    uint16_t first_z80_form[UINT8_MAX];
    uint32_t random_seed;
    AsmResult *builtins; /* the machine's names, once an unknown label has been looked up there */

    unsigned pass_number;
    uint32_t statements_before; /* in the pass before this one */
    Pass pass;
    Output output;

    /* The statement being assembled, after any substitution. */
    const Line *line;
    const Token *token;
    const Token *label; /* left for a directive that gives it its own meaning */
    const Token *operation;
    int32_t statement_address;
    unsigned expression_depth;
    bool has_failed;
    bool is_unknown;       /* an expression had no value */
    bool forgives_unknown; /* Glass works a constant out only if it is used */
    bool wants_target;     /* of a jump, so that 1b is a label and not a number */
} Assembler;

static inline bool asm_accept(Assembler *assembler, uint8_t kind)
{
    if (assembler->token->kind != kind)
        return false;
    assembler->token++;
    return true;
}

static inline bool asm_at_end(const Assembler *assembler)
{
    return assembler->token->kind == TOKEN_END;
}

static inline const char *asm_token_text(const Assembler *assembler, const Token *token)
{
    return assembler->line->text + token->offset;
}
