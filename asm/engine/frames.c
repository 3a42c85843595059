/* Runs the lines of files, macros and repeats, one frame inside another. */
#include "asm/engine/frames.h"

#include <string.h>

#include "asm/engine/diagnostics.h"
#include "asm/engine/statement.h"
#include "asm/engine/substitute.h"
#include "asm/source/lexer.h"

/* What a statement needs in order to go on after others have run. */
typedef struct {
    const Line *line;
    const Token *token;
    const Token *operation;
    bool has_failed;
} Position;

Lines asm_lines_of_text(Assembler *assembler, const char *text, size_t length)
{
    const Lines *known = g_hash_table_lookup(assembler->expanded_lines, text);
    if (known)
        return *known;
    char *copy = asm_arena_string(&assembler->arena, text, length);
    size_t budget = LIMIT_TOKENS;
    Lines lines = asm_lex(copy, length, assembler->rules->spelling, &assembler->names,
                          &assembler->arena, &budget);
    g_hash_table_insert(assembler->expanded_lines, copy,
                        asm_arena_copy(&assembler->arena, &lines, sizeof lines));
    return lines;
}

Lines asm_lines_of_file(Assembler *assembler, SourceFile *file)
{
    if (!file->lines.first) {
        asm_files_decode(file);
        size_t length;
        const char *text = g_bytes_get_data(file->contents, &length);
        size_t before = assembler->arena.total;
        file->lines = asm_lex(text ? text : "", length, assembler->rules->spelling,
                              &assembler->names, &assembler->arena, &assembler->token_budget);
        assembler->file_memory += assembler->arena.total - before;
    }
    return file->lines;
}

static Position save_position(const Assembler *assembler)
{
    return (Position){assembler->line, assembler->token, assembler->operation,
                      assembler->has_failed};
}

static void restore_position(Assembler *assembler, Position position)
{
    assembler->line = position.line;
    assembler->token = position.token;
    assembler->operation = position.operation;
    assembler->has_failed = position.has_failed;
    assembler->label = NULL;
}

static void run_lines(Assembler *assembler, Lines lines)
{
    for (const Line *line = lines.first; line < lines.end && !assembler->pass.leave; line++)
        asm_run_line(assembler, line);
}

void asm_run_text(Assembler *assembler, const char *text)
{
    Position position = save_position(assembler);
    run_lines(assembler, asm_lines_of_text(assembler, text, strlen(text)));
    restore_position(assembler, position);
}

void asm_run_printf(Assembler *assembler, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    asm_run_text(assembler, text);
}

Frame asm_new_frame(const Assembler *assembler, FrameKind kind, int32_t file, Lines lines)
{
    Frame *outer = assembler->pass.frame;
    return (Frame){
        .parent = outer,
        .kind = kind,
        .file = file,
        .lines = lines,
        .bindings = outer && kind == FRAME_REPEAT ? outer->bindings : NULL,
        .expansion = outer ? outer->expansion : ASM_NO_EXPANSION,
        .depth = outer ? outer->depth + 1 : 0,
    };
}

static void close_conditions(Assembler *assembler, const Frame *frame)
{
    Pass *pass = &assembler->pass;
    if (pass->conditions->len > frame->first_condition && !pass->leave) {
        assembler->has_failed = false;
        asm_error_at(assembler,
                     g_array_index(pass->conditions, Condition, frame->first_condition).place,
                     "this IF has no ENDIF");
        pass->is_incomplete = true;
    }
    g_array_set_size(pass->conditions, frame->first_condition);
}

/* Returns false, having stopped the assembly, if one more frame would pass a limit. */
static bool is_within_limits(Assembler *assembler, const Frame *frame)
{
    Pass *pass = &assembler->pass;
    size_t memory = assembler->arena.total - assembler->file_memory + assembler->names.arena.total +
                    pass->arena.total;
    pass->expanded_count++;
    if (frame->depth > LIMIT_NESTING)
        asm_abort(assembler, asm_place(assembler, assembler->operation),
                  "macros, repeats and includes are nested more than %d deep", LIMIT_NESTING);
    else if (pass->expanded_count > LIMIT_EXPANDED_STATEMENTS)
        asm_abort(assembler, asm_place(assembler, assembler->operation),
                  "macros and repeats make more than %d statements", LIMIT_EXPANDED_STATEMENTS);
    else if (frame->parent && memory > (size_t)LIMIT_EXPANDED_MB << 20)
        asm_abort(assembler, asm_place(assembler, assembler->operation),
                  "the expanded source takes more than %d MB", LIMIT_EXPANDED_MB);
    return pass->leave != LEAVE_ASSEMBLY;
}

void asm_run_frame(Assembler *assembler, Frame *frame)
{
    Pass *pass = &assembler->pass;
    if (!is_within_limits(assembler, frame))
        return;
    Position position = save_position(assembler);
    bool is_expansion = frame->kind != FRAME_FILE;
    frame->first_condition = pass->conditions->len;
    pass->frame = frame;
    while (frame->lines.first < frame->lines.end && !pass->leave) {
        const Line *line = frame->lines.first++;
        frame->line = assembler->line = line;
        pass->expanded_count += is_expansion;
        Lines substituted;
        if ((frame->bindings || pass->define_count) && asm_substitute(assembler, &substituted))
            run_lines(assembler, substituted);
        else
            asm_run_line(assembler, line);
    }
    close_conditions(assembler, frame);
    pass->frame = frame->parent;
    restore_position(assembler, position);
}

void asm_run_file(Assembler *assembler, SourceFile *file)
{
    file->is_source = true;
    Frame frame =
        asm_new_frame(assembler, FRAME_FILE, file->index, asm_lines_of_file(assembler, file));
    if (assembler->token_budget == 0)
        asm_abort(assembler, (AsmPlace){.file = file->index},
                  "the source has more than %d words and signs; use INCBIN for large data",
                  LIMIT_TOKENS);
    else
        asm_run_frame(assembler, &frame);
}
