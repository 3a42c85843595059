/* Looking into a running BASIC program of any dialect. Nothing here changes the machine. */
#pragma once

#include "basic/basic.h"

enum { BASIC_NO_LINE = -1 };

/* Plain data, part of the state. Lines are BASIC_NO_LINE in direct mode. */
typedef struct {
    uint32_t statement_count; /* of those begun since power-on */
    uint32_t error_count;     /* of the errors that ended a program or command */
    int32_t error_line;       /* of the last of them */
    uint16_t error;
    bool running; /* a program or command, as opposed to waiting at the prompt */
} BasicStatus;

typedef struct {
    int32_t line;
    uint16_t address; /* of the statement's first byte */
    uint16_t offset;  /* of that byte among the tokens of its line */
} BasicPosition;

typedef struct {
    /* Called before each statement, and again before the one after THEN or ELSE. To stop there,
     * let the host's should_yield() say so. */
    void (*statement)(void *context, int32_t line, uint16_t address);
    void *context;
} BasicObserver;

/* A zeroed observer removes it. */
void basic_observe(BasicVm *vm, BasicObserver observer);

const BasicStatus *basic_status(const BasicVm *vm);

/* Texts are UTF-8. */
typedef struct {
    char *name;       /* with its type's sign, and for an array its bounds: "A$", "M%(3,4)" */
    char *value;      /* as PRINT shows it, but a string in quotes; NULL for an array */
    uint16_t address; /* of the value or the first element */
    unsigned element_count;
} BasicVariableInfo;

/* The simple variables and then the arrays, as BasicVariableInfo pointers that the array owns. */
GPtrArray *basic_variables(BasicVm *vm);
/* Likewise, at most `count` elements from `first` on of an array that basic_variables() gave. */
GPtrArray *basic_elements(BasicVm *vm, const BasicVariableInfo *array, unsigned first,
                          unsigned count);
/* The value of "A", "n$" or "M%(1,2)"; NULL if that is no name or no element. */
char *basic_value_text(BasicVm *vm, const char *name);

typedef struct {
    bool is_loop;
    BasicPosition position; /* where NEXT or RETURN goes on */
    char *description;      /* "FOR I# = 3 TO 10 STEP 1" or "GOSUB" */
} BasicFrameInfo;

/* The FOR and GOSUB stack, innermost first, as BasicFrameInfo pointers that the array owns. */
GPtrArray *basic_frames(BasicVm *vm);
/* How many GOSUBs are open, for stepping over and out. */
unsigned basic_gosub_depth(BasicVm *vm);
