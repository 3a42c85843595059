/* Blocks that are assembled several times: by count, while a condition holds, or for each item. */
#include <string.h>

#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"
#include "asm/engine/macros.h"
#include "asm/engine/statement.h"
#include "asm/engine/substitute.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"

enum { EACH_ITEM, EACH_CHARACTER, EACH_IN_STRING };

typedef struct {
    Lines body;
    const Symbol *label;
    Name *parameter; /* may be NULL */
    int32_t iteration;
} Loop;

static bool begin_loop(Assembler *assembler, Loop *loop)
{
    asm_finish_statement(assembler);
    bool is_sound = !assembler->has_failed;
    return asm_take_block(assembler, &loop->body) && is_sound;
}

/* Returns whether the loop may go on. */
static bool run_iteration(Assembler *assembler, Loop *loop, const char *argument)
{
    Pass *pass = &assembler->pass;
    const Dialect *rules = assembler->rules;
    Frame frame = asm_new_frame(assembler, FRAME_REPEAT, pass->frame->file, loop->body);
    frame.iteration = loop->iteration++;
    if (loop->parameter || rules->macro_labels == MACRO_LABELS_GLOBAL) /* for LOCAL */
        frame.bindings = asm_new_bindings(assembler, frame.bindings);
    if (loop->parameter)
        asm_bind(assembler, frame.bindings, loop->parameter, argument);

    const Scope *outer = pass->scope;
    if (rules->repeats_have_scope) {
        bool takes_all = rules->macro_labels == MACRO_LABELS_PRIVATE;
        Name *prefix = loop->label && takes_all
                           ? asm_join_names(assembler, loop->label->name, '.',
                                            asm_spell_number(assembler, frame.iteration))
                           : NULL;
        if (prefix)
            asm_define_name(assembler, prefix, ASM_SYMBOL_LABEL, asm_here(assembler),
                            loop->label->place);
        pass->scope = asm_new_scope(assembler, outer, prefix, takes_all);
    }
    asm_run_frame(assembler, &frame);
    pass->scope = outer;

    bool goes_on = pass->leave <= LEAVE_ITERATION;
    if (pass->leave <= LEAVE_REPEAT)
        pass->leave = LEAVE_NOTHING;
    return goes_on;
}

/* REPT count [, counter [, start [, step]]] */
static void run_repeat(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Loop loop = {.label = asm_take_label(assembler)};
    int32_t count = asm_evaluate_within(assembler, 0, LIMIT_REPEAT, "a repeat count");
    const Token *counter =
        asm_accept(assembler, ',') ? asm_read_name(assembler, "a counter") : NULL;
    uint32_t value = asm_accept(assembler, ',') ? asm_evaluate(assembler) : 0;
    uint32_t step = asm_accept(assembler, ',') ? asm_evaluate(assembler) : 1;
    loop.parameter = counter ? counter->name : NULL;
    if (!begin_loop(assembler, &loop))
        return;
    for (bool goes_on = true; goes_on && loop.iteration < count; value += step)
        goes_on = run_iteration(assembler, &loop,
                                counter ? asm_spell_number(assembler, (int32_t)value) : NULL);
}

/* The condition is read afresh each time, since a define in it may have changed. */
static bool holds(Assembler *assembler, size_t condition_index)
{
    const Line *line = assembler->line;
    const Token *end = assembler->token;
    Lines lines;
    assembler->line = assembler->pass.frame->line;
    if (asm_substitute(assembler, &lines) && lines.first < lines.end)
        assembler->line = lines.first;
    assembler->token = assembler->line->tokens;
    for (size_t i = 0; i < condition_index && !asm_at_end(assembler); i++)
        assembler->token++;
    assembler->statement_address = assembler->output.cursor.address;
    assembler->is_unknown = false;
    bool is_true = asm_evaluate(assembler) != 0 && !assembler->is_unknown && !assembler->has_failed;
    assembler->line = line;
    assembler->token = end;
    return is_true;
}

static void run_while(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Loop loop = {0};
    size_t condition_index = assembler->token - assembler->line->tokens;
    asm_skip_statement(assembler);
    if (!begin_loop(assembler, &loop))
        return;
    while (holds(assembler, condition_index) && run_iteration(assembler, &loop, NULL)) {
        if (loop.iteration == LIMIT_REPEAT)
            asm_abort(assembler, asm_place(assembler, assembler->operation),
                      "this loop has not ended after %d times", LIMIT_REPEAT);
    }
}

/* M80 wraps the whole list in angle brackets. */
static void read_items(Assembler *assembler, GPtrArray *items)
{
    const Line *line = assembler->line;
    const Token *end = NULL;
    if (!asm_at_end(assembler) && *asm_token_text(assembler, assembler->token) == '<') {
        const char *list = asm_read_argument(assembler);
        g_autofree char *indented = g_strconcat(" ", list, NULL);
        Lines lines = asm_lines_of_text(assembler, indented, strlen(indented));
        if (lines.first == lines.end)
            return;
        end = assembler->token;
        assembler->line = lines.first;
        assembler->token = lines.first->tokens;
    }
    do
        g_ptr_array_add(items, (char *)asm_read_argument(assembler));
    while (asm_accept(assembler, ','));
    assembler->line = line;
    assembler->token = end ? end : assembler->token;
}

static void run_for_each(Assembler *assembler, int what)
{
    Loop loop = {.label = asm_take_label(assembler)};
    const Token *parameter = asm_read_name(assembler, "a parameter");
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    if (parameter && asm_accept(assembler, ',') && what == EACH_ITEM) {
        read_items(assembler, items);
    } else if (parameter) {
        const char *text =
            what == EACH_IN_STRING ? asm_read_text(assembler) : asm_read_argument(assembler);
        for (const char *next = text; *next; next++)
            g_ptr_array_add(items, asm_arena_string(&assembler->pass.arena, next, 1));
    }
    if (!begin_loop(assembler, &loop) || !parameter)
        return;
    loop.parameter = parameter->name;
    for (unsigned i = 0;
         i < items->len && run_iteration(assembler, &loop, g_ptr_array_index(items, i));)
        i++;
}

/* M80's EXITM leaves the innermost block, of whichever kind. */
static void run_leave(Assembler *assembler, int leave)
{
    const Frame *frame = assembler->pass.frame;
    if (leave == LEAVE_NOTHING)
        leave = frame->kind == FRAME_REPEAT ? LEAVE_REPEAT : LEAVE_MACRO;
    FrameKind wanted = leave == LEAVE_MACRO ? FRAME_MACRO : FRAME_REPEAT;
    while (frame->kind == FRAME_REPEAT && wanted == FRAME_MACRO)
        frame = frame->parent;
    if (frame->kind == wanted)
        assembler->pass.leave = leave;
    else
        asm_error(assembler, assembler->operation, "'%s' belongs inside a %s",
                  assembler->operation->name->text, wanted == FRAME_MACRO ? "macro" : "repeat");
}

static void run_exit_with(Assembler *assembler, int is_evaluated)
{
    const Token *first = assembler->token;
    int32_t value = is_evaluated ? asm_evaluate(assembler) : 0;
    asm_skip_statement(assembler);
    assembler->pass.exit_text =
        is_evaluated ? asm_spell_number(assembler, value) : asm_text_since(assembler, first);
    run_leave(assembler, LEAVE_MACRO);
}

enum { OPENS = DIRECTIVE_OPENS_BLOCK | DIRECTIVE_TAKES_LABEL };

const Directive asm_repeat_directives[] = {
    {"rept", run_repeat, 0, IN_ALL & ~IN_TNIASM, OPENS | DIRECTIVE_IN_FIRST_COLUMN},
    {"dup repeat", run_repeat, 0, IN_SJ | IN_COMPASS, OPENS},
    {"while", run_while, 0, IN_SJ, DIRECTIVE_OPENS_BLOCK},
    {"irp", run_for_each, EACH_ITEM, IN_GLASS | IN_PASMO | IN_M80, OPENS},
    {"irpc", run_for_each, EACH_CHARACTER, IN_PASMO | IN_M80, OPENS},
    {"irps", run_for_each, EACH_IN_STRING, IN_M80, OPENS},
    {"exitm", run_leave, LEAVE_NOTHING, IN_PASMO | IN_M80 | IN_PLUS, DIRECTIVE_NO_OPERANDS},
    {"exitmacro", run_exit_with, false, IN_SJASM, DIRECTIVE_GIVES_TEXT},
    {"xexitmacro", run_exit_with, true, IN_SJASM, DIRECTIVE_GIVES_TEXT},
    {"contm", run_leave, LEAVE_ITERATION, IN_M80, 0},
    {"break", run_leave, LEAVE_REPEAT, IN_SJASM, 0},
    {"continue", run_leave, LEAVE_ITERATION, IN_SJASM, 0},
    {0},
};
