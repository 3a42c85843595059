/* Directives that read other files or name the output. */
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"
#include "asm/engine/statement.h"
#include "asm/expression/expression.h"

enum { INCLUDE_AGAIN, INCLUDE_ONCE };
enum { DEEPEST_SELF_INCLUDE = 8 };

SourceFile *asm_find_file(Assembler *assembler, const char *name, const Token *token,
                          bool is_needed)
{
    const Pass *pass = &assembler->pass;
    g_autoptr(GPtrArray) folders = g_ptr_array_new();
    char *root = asm_files_get(&assembler->files, 0)->folder;
    if (assembler->rules->includes_from_root) {
        g_ptr_array_add(folders, ".");
        g_ptr_array_add(folders, root);
    }
    for (const Frame *frame = pass->frame; frame; frame = frame->parent)
        g_ptr_array_add(folders, asm_files_get(&assembler->files, frame->file)->folder);
    g_ptr_array_extend(folders, pass->include_folders, NULL, NULL);
    g_ptr_array_add(folders, ".");

    g_autoptr(GError) error = NULL;
    SourceFile *file = asm_files_search(&assembler->files, name, folders, &error);
    if (file || !is_needed)
        return file;
    assembler->pass.is_incomplete = true;
    if (error)
        asm_error(assembler, token, "cannot read '%s': %s", name, error->message);
    else
        asm_error(assembler, token,
                  "cannot find '%s'; check its name, or add its folder to the include folders",
                  name);
    return NULL;
}

/* A file may include itself behind a guard, so only a deep nest of it counts as a cycle. */
static bool is_cycle(const Assembler *assembler, const SourceFile *file)
{
    unsigned levels = 0;
    for (const Frame *frame = assembler->pass.frame; frame; frame = frame->parent)
        levels += frame->kind == FRAME_FILE && frame->file == file->index;
    return levels >= DEEPEST_SELF_INCLUDE;
}

static void include(Assembler *assembler, SourceFile *file, const Token *token, int how)
{
    bool is_new = g_hash_table_add(assembler->pass.included, file);
    if (!is_new && (how == INCLUDE_ONCE || file->is_builtin))
        return;
    if (is_cycle(assembler, file)) {
        g_array_set_size(assembler->pass.diagnostics, 0); /* they are echoes of this one */
        asm_abort(assembler, asm_place(assembler, token),
                  "'%s' is already being read, so this include is a cycle", file->path);
        return;
    }
    Name *module = assembler->pass.module;
    Name *parent_label = assembler->pass.parent_label;
    if (file->is_builtin)
        assembler->pass.module = NULL;
    asm_run_file(assembler, file);
    if (file->is_builtin) {
        assembler->pass.module = module;
        assembler->pass.parent_label = parent_label;
    }
}

const SourceFile *asm_include_builtin(Assembler *assembler, const char *name)
{
    SourceFile *file = asm_files_open_builtin(&assembler->files, name);
    if (file)
        include(assembler, file, assembler->operation, INCLUDE_ONCE);
    else
        asm_error(assembler, assembler->operation, "the built-in '%s' is not in this program",
                  name);
    return file;
}

static void run_include(Assembler *assembler, int how)
{
    const Token *first = assembler->token;
    if (first->kind == TOKEN_PATH && first[1].kind == TOKEN_STRING &&
        g_ascii_strcasecmp(first->string->bytes, "once") == 0) {
        how = INCLUDE_ONCE;
        first = ++assembler->token;
    }
    const char *name = asm_read_path(assembler);
    SourceFile *file = name && asm_finish_statement(assembler)
                           ? asm_find_file(assembler, name, first, true)
                           : NULL;
    if (file)
        include(assembler, file, first, how);
}

/* Reads ",offset,length", either of which may be left out, or asMSX's "SKIP n SIZE n". */
static void read_range(Assembler *assembler, int64_t *offset, int64_t *length, bool *has_length)
{
    while (token_is_word(assembler->token, "skip") || token_is_word(assembler->token, "size")) {
        bool is_size = token_is_word(assembler->token++, "size");
        asm_accept(assembler, '=');
        *(is_size ? length : offset) = asm_evaluate(assembler);
        *has_length |= is_size;
    }
    if (asm_accept(assembler, ',') && !token_ends_operand(assembler->token))
        *offset = asm_evaluate(assembler);
    if (asm_accept(assembler, ',')) {
        *length = asm_evaluate(assembler);
        *has_length = true;
    }
}

static void run_incbin(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Token *first = assembler->token;
    const char *name = asm_read_path(assembler);
    int64_t offset = 0;
    int64_t length = 0;
    bool has_length = false;
    read_range(assembler, &offset, &length, &has_length);
    const SourceFile *file = name ? asm_find_file(assembler, name, first, true) : NULL;
    if (!file || assembler->is_unknown)
        return;

    size_t size;
    const uint8_t *bytes = g_bytes_get_data(file->contents, &size);
    if (offset < 0) /* counts from the end */
        offset += (int64_t)size;
    int64_t left = (int64_t)size - offset;
    if (!has_length || length < 0)
        length += left;
    if (offset < 0 || left < 0 || length < 0) {
        asm_error(assembler, first, "'%s' has only %zu bytes", name, size);
        return;
    }
    if (length > left)
        asm_warn(assembler, WARNING_TRUNCATION, asm_place(assembler, first),
                 "'%s' has only %zu of the %zu bytes asked for", name, (size_t)left,
                 (size_t)length);
    length = MIN(length, left);
    AsmSpan *span = length ? asm_emit(assembler, ASM_SPAN_INCBIN, bytes + offset, length) : NULL;
    if (span) {
        span->incbin_file = file->index;
        span->incbin_offset = (uint32_t)offset;
    }
}

static void run_incdir(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const char *name = asm_read_path(assembler);
    if (!name)
        return;
    asm_files_add_folder(&assembler->files, assembler->pass.include_folders,
                         asm_files_get(&assembler->files, assembler->pass.frame->file), name);
}

static void run_output(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const char *name = asm_read_path(assembler);
    bool goes_on = asm_accept(assembler, ',') && token_is_word(assembler->token, "a");
    asm_skip_statement(assembler);
    if (name && !(goes_on && assembler->output.has_bytes))
        asm_begin_file(assembler, name);
}

/* The output starts as a copy of the file, and only the parts are written over it. */
static void run_update(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Token *first = assembler->token;
    const char *name = asm_read_path(assembler);
    const SourceFile *file = name ? asm_find_file(assembler, name, first, true) : NULL;
    if (file && assembler->output.has_bytes)
        asm_error(assembler, assembler->operation, "UPDATE must come before any bytes");
    else if (file)
        asm_update_file(assembler, name, file->contents);
}

static void run_output_end(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    if (assembler->output.has_bytes)
        asm_begin_file(assembler, NULL);
}

/* What follows gets addresses, but is not in the file. */
static void run_stop_output(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    assembler->output.cursor.is_virtual = assembler->output.cursor.is_discarded = true;
}

static void run_position(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    bool is_relative = assembler->token->kind == '+' || assembler->token->kind == '-';
    int64_t position =
        asm_evaluate(assembler) + (is_relative ? (int64_t)assembler->output.cursor.position : 0);
    if (position < 0)
        asm_error(assembler, assembler->operation, "a position in the file cannot be negative");
    else if (!assembler->is_unknown)
        asm_set_position(assembler, (uint32_t)MIN(position, UINT32_MAX));
}

static void run_end(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    if (!asm_at_end(assembler)) {
        assembler->output.entry = asm_evaluate(assembler);
        assembler->output.has_entry = true;
    }
    if (assembler->pass.leave == LEAVE_NOTHING && !assembler->pass.muted)
        assembler->pass.leave = LEAVE_SOURCE;
}

enum { READS = DIRECTIVE_PATH | DIRECTIVE_IN_FIRST_COLUMN };

const Directive asm_file_directives[] = {
    {"include", run_include, INCLUDE_AGAIN, IN_ALL, READS},
    {"$include maclib", run_include, INCLUDE_AGAIN, IN_M80, READS},
    {"incbin", run_incbin, 0, IN_ALL, READS},
    {"binary insert incbin.list", run_incbin, 0, IN_SJ, DIRECTIVE_PATH},
    {"bininclude", run_incbin, 0, IN_Z80ASM, DIRECTIVE_PATH},
    {"incdir", run_incdir, 0, IN_SJASM, READS},
    {"output", run_output, 0, IN_SJ | IN_COMPASS, DIRECTIVE_PATH},
    {"update", run_update, 0, IN_SJASM, DIRECTIVE_PATH},
    {"fname", run_output, 0, IN_TNIASM, DIRECTIVE_PATH},
    {"filename", run_output, 0, IN_ASMSX, DIRECTIVE_PATH},
    {"outend", run_output_end, 0, IN_PLUS, DIRECTIVE_NO_OPERANDS},
    {"endout", run_stop_output, 0, IN_M80, 0},
    {"forg", run_position, 0, IN_TNIASM, 0},
    {"fpos", run_position, 0, IN_PLUS | IN_COMPASS, 0},
    {"seek", run_position, 0, IN_Z80ASM, 0},
    {"end", run_end, 0, IN_ALL & ~IN_TNIASM, 0},
    {0},
};
