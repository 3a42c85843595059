/* One assembly from start to end: choose the dialect, then run passes until they agree. */
#include <string.h>

#include "asm/cpu/instructions.h"
#include "asm/dialect/detect.h"
#include "asm/directives/directives.h"
#include "asm/directives/structures.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"
#include "asm/engine/macros.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"
#include "asm/result/result.h"
#include "asm/source/number.h"

enum { LEAST_PASSES = 8, MOST_STATEMENTS = 20000000 };

/* One try at reading the source. */
typedef struct {
    AsmDialect dialect; /* AUTO has the candidates found, and takes the first */
    bool ignores_case;

    Candidates candidates;
    bool was_stopped; /* at a limit, which no other dialect would mend */
    bool has_read_all;
} Attempt;

static const AsmPlace nowhere = {.file = ASM_NO_FILE};

static void use_dialect(Assembler *assembler, AsmDialect dialect)
{
    const Dialect *before = assembler->rules;
    assembler->dialect = dialect;
    assembler->rules = asm_dialect_rules(dialect);
    if (before && before->spelling == assembler->rules->spelling &&
        !assembler->rules->handbook_mnemonics)
        return;

    asm_names_clear(&assembler->names);
    asm_arena_clear(&assembler->arena);
    assembler->file_memory = 0;
    assembler->token_budget = LIMIT_TOKENS;
    for (unsigned i = 0; i < assembler->files.list->len; i++)
        asm_files_get(&assembler->files, (int32_t)i)->lines = (Lines){0};
    asm_names_init(&assembler->names,
                   assembler->rules->spelling->ignores_case || assembler->ignores_case);
    asm_reserve_z80(assembler);
    asm_reserve_m6502(assembler);
    if (assembler->rules->handbook_mnemonics)
        asm_reserve_handbook(assembler);
    if (assembler->rules->intel_mnemonics)
        asm_reserve_i8080(assembler);
    asm_reserve_operators(assembler);
    asm_reserve_functions(assembler);
    asm_reserve_directives(assembler);
}

static bool is_for_6502(const AsmOptions *options)
{
    return options->cpu ? options->cpu == ASM_CPU_6502
                        : options->machine && g_str_has_prefix(options->machine, "vic");
}

static Candidates find_candidates(Assembler *assembler, SourceFile *main_file)
{
    const AsmOptions *options = &assembler->options;
    AsmDialect dialect = options->dialect;
    AsmPlace place;
    g_auto(GStrv) settings = asm_read_mode_line(main_file, &place);
    for (char **setting = settings; !dialect && setting && *setting; setting++) {
        if (g_str_has_prefix(*setting, "dialect="))
            asm_dialect_parse(strchr(*setting, '=') + 1, &dialect);
    }
    if (dialect || is_for_6502(options))
        return (Candidates){{dialect ? dialect : ASM_DIALECT_KUMIKI}};
    use_dialect(assembler, ASM_DIALECT_KUMIKI);
    asm_reserve_marks(assembler);
    Candidates found = asm_detect_dialect(assembler, main_file);
    /* Only M80's dialects link modules. */
    if (options->modules && options->modules[0] &&
        asm_dialect_rules(found.dialects[0])->layout != LAYOUT_SEGMENTS)
        return (Candidates){{ASM_DIALECT_M80, ASM_DIALECT_NESTOR80}};
    return found;
}

static void clear_pass(Pass *pass)
{
    if (!pass->symbols)
        return;
    for (unsigned i = 0; i < pass->text_names->len; i++) {
        Name *name = g_ptr_array_index(pass->text_names, i);
        if (name->macro && !name->macro->is_kept)
            name->macro = NULL;
        name->define = NULL;
    }
    GPtrArray *lists[] = {pass->scopes,           pass->public_names, pass->include_folders,
                          pass->text_names,       pass->text_symbols, pass->symbols,
                          pass->disabled_warnings};
    GArray *arrays[] = {pass->modules, pass->procedures, pass->conditions, pass->map_stack,
                        pass->guesses, pass->uses,       pass->expansions, pass->diagnostics};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        g_ptr_array_unref(lists[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_hash_table_unref(pass->included);
    g_hash_table_unref(pass->counters);
    asm_arena_clear(&pass->arena);
}

static void start_pass(Assembler *assembler)
{
    clear_pass(&assembler->pass);
    assembler->pass_number++;
    assembler->statements_before = assembler->pass.statement_count;
    assembler->pass = (Pass){
        .scopes = g_ptr_array_new(),
        .modules = g_array_new(false, false, sizeof(Opening)),
        .procedures = g_array_new(false, false, sizeof(Opening)),
        .public_names = g_ptr_array_new(),
        .conditions = g_array_new(false, false, sizeof(Condition)),
        .include_folders = g_ptr_array_new_with_free_func(g_free),
        .included = g_hash_table_new(NULL, NULL),
        .counters = g_hash_table_new(NULL, NULL),
        .text_names = g_ptr_array_new(),
        .text_symbols = g_ptr_array_new(),
        .cpu = is_for_6502(&assembler->options) ? ASM_CPU_6502 : assembler->options.cpu,
        .dot_locals = assembler->rules->dot_locals,
        .memory = assembler->rules->memory,
        .syntax.a_is_optional = !assembler->rules->a_is_an_operand,
        .radix = 10,
        .map_stack = g_array_new(false, false, sizeof(int32_t)),
        .random = assembler->random_seed,
        .symbols = g_ptr_array_new(),
        .guesses = g_array_new(false, false, sizeof(Guess)),
        .uses = g_array_new(false, false, sizeof(Use)),
        .expansions = g_array_new(false, false, sizeof(AsmExpansion)),
        .diagnostics = g_array_new(false, false, sizeof(Report)),
        .disabled_warnings = g_ptr_array_new(),
    };
    asm_output_start_pass(assembler);
}

static bool parse_option_number(const char *text, int32_t *number)
{
    bool is_negative = *text == '-';
    text += is_negative;
    bool is_number =
        *text == '$' || *text == '#' || *text == '%'
            ? asm_parse_digits(text + 1, strlen(text + 1), *text == '%' ? 2 : 16, number)
            : g_ascii_isdigit(*text) && asm_parse_number(text, strlen(text), 10, number);
    if (is_number && is_negative)
        *number = (int32_t)(0U - (uint32_t)*number);
    return is_number;
}

/* A number makes a constant, and anything else stands for its text. */
static void apply_define(Assembler *assembler, const char *define)
{
    size_t length = strcspn(define, "=");
    Name *name = asm_names_intern(&assembler->names, define, length);
    const char *text = define[length] ? define + length + 1 : "1";
    SymbolValue value = {0, ASM_NO_BANK, VALUE_KNOWN};
    if (!parse_option_number(text, &value.number)) {
        asm_define_text(assembler, name, text, nowhere);
        return;
    }
    Symbol *symbol = asm_define_name(assembler, name, ASM_SYMBOL_CONSTANT, value, nowhere);
    if (symbol)
        symbol->is_option = true;
}

static void apply_mode_line(Assembler *assembler, const SourceFile *main_file)
{
    AsmPlace place;
    g_auto(GStrv) settings = asm_read_mode_line(main_file, &place);
    for (char **setting = settings; setting && *setting; setting++) {
        g_auto(GStrv) parts = g_strsplit(*setting, "=", 2);
        if (parts[0])
            asm_apply_setting(assembler, parts[0], parts[1] ? parts[1] : "", place);
    }
}

static void run_module(Assembler *assembler, SourceFile *file, bool has_siblings)
{
    Pass *pass = &assembler->pass;
    if (assembler->rules->layout == LAYOUT_SEGMENTS) {
        g_autofree char *name = g_path_get_basename(file->path);
        name[strcspn(name, ".")] = '\0';
        pass->module = has_siblings ? asm_join_names(assembler, NULL, '\0', name) : NULL;
        pass->radix = 10;
        pass->dot_locals = false;
        pass->is_8080 = asm_starts_as_i8080(asm_lines_of_file(assembler, file));
        asm_begin_segments(assembler);
    }
    asm_run_file(assembler, file);
    if (pass->leave != LEAVE_ASSEMBLY)
        pass->leave = LEAVE_NOTHING;
    asm_close_structure(assembler);
    asm_export_public_names(assembler);
    if (pass->procedures->len > 0)
        asm_error_at(assembler, g_array_index(pass->procedures, Opening, 0).place,
                     "this PROC has no ENDP");
}

static void run_pass(Assembler *assembler, const GPtrArray *modules)
{
    for (const char *const *define = assembler->options.defines; define && *define; define++)
        apply_define(assembler, *define);
    const Dialect *rules = assembler->rules;
    for (size_t i = 0; i < G_N_ELEMENTS(rules->predefined) && rules->predefined[i]; i++)
        apply_define(assembler, rules->predefined[i]);
    apply_mode_line(assembler, g_ptr_array_index(modules, 0));
    for (unsigned i = 0; i < modules->len; i++)
        run_module(assembler, g_ptr_array_index(modules, i), modules->len > 1);
    asm_output_end_pass(assembler);
}

static void report_unsettled(Assembler *assembler, const Symbol *symbol)
{
    Pass *pass = &assembler->pass;
    if (symbol)
        asm_abort(assembler, symbol->place.line ? symbol->place : (AsmPlace){0},
                  "the value of '%s' does not settle in %u passes: it changes what decides it",
                  symbol->name->text, assembler->pass_number);
    else if (pass->counts[ASM_ERROR] == 0)
        asm_abort(assembler, (AsmPlace){0}, "the layout does not settle in %u passes",
                  assembler->pass_number);
}

static void run_passes(Assembler *assembler, const GPtrArray *modules)
{
    Pass *pass = &assembler->pass;
    uint64_t statement_count = 0;
    for (;;) {
        g_autoptr(GPtrArray) earlier =
            pass->symbols ? g_ptr_array_ref(pass->symbols) : g_ptr_array_new();
        start_pass(assembler);
        run_pass(assembler, modules);
        if (pass->leave == LEAVE_ASSEMBLY)
            return;
        asm_forget_stale(assembler, earlier);
        const Symbol *wrong = asm_check_guesses(assembler);
        if (!wrong && !pass->is_unsettled && !pass->is_provisional)
            break;
        /* A huge source gets fewer passes, so that the refusal is still quick. */
        statement_count += pass->statement_count;
        if (assembler->pass_number == LIMIT_PASSES ||
            (assembler->pass_number >= LEAST_PASSES && statement_count > MOST_STATEMENTS)) {
            report_unsettled(assembler, wrong);
            return;
        }
    }
    if (pass->has_unknown_value && pass->counts[ASM_ERROR] == 0)
        asm_error_at(assembler, pass->unknown_place,
                     "'%s' has no value: it depends on itself or on an unknown label",
                     pass->unknown_name->text);
}

/* Opens a source that the caller named. One that cannot be read is empty, and an error. */
static SourceFile *open_module(Assembler *assembler, const char *path, GPtrArray *failures)
{
    g_autoptr(GError) error = NULL;
    SourceFile *file = asm_files_open(&assembler->files, path, &error);
    g_ptr_array_add(failures, file ? NULL : g_strdup(error->message));
    return file ? file : asm_files_add(&assembler->files, path, g_bytes_new(NULL, 0));
}

static AsmResult *assemble_once(const char *path, GBytes *text, const AsmOptions *options,
                                Attempt *attempt)
{
    Assembler assembler = {
        .options = *options,
        .ignores_case = attempt->ignores_case,
        .expanded_lines = g_hash_table_new(g_str_hash, g_str_equal),
        .scratch = g_string_new(NULL),
        .rewritten = g_string_new(NULL),
        .random_seed = 1,
    };
    asm_files_init(&assembler.files, &assembler.options);
    if (text)
        asm_files_add(&assembler.files, path, g_bytes_ref(text));
    g_autoptr(GPtrArray) modules = g_ptr_array_new();
    g_autoptr(GPtrArray) failures = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(modules, open_module(&assembler, path, failures));
    for (const char *const *module = assembler.options.modules; module && *module; module++)
        g_ptr_array_add(modules, open_module(&assembler, *module, failures));

    asm_files_decode(g_ptr_array_index(modules, 0));
    if (!attempt->dialect) {
        attempt->candidates = find_candidates(&assembler, g_ptr_array_index(modules, 0));
        attempt->dialect = attempt->candidates.dialects[0];
    }
    use_dialect(&assembler, attempt->dialect);
    run_passes(&assembler, modules);
    for (unsigned i = 0; i < modules->len; i++) {
        const SourceFile *file = g_ptr_array_index(modules, i);
        if (g_ptr_array_index(failures, i))
            asm_abort(&assembler, (AsmPlace){.file = file->index}, "cannot read it: %s",
                      (const char *)g_ptr_array_index(failures, i));
    }
    attempt->was_stopped = assembler.pass.leave == LEAVE_ASSEMBLY;
    attempt->has_read_all = !assembler.pass.is_incomplete;
    AsmResult *result = asm_result_build(&assembler);

    clear_pass(&assembler.pass);
    asm_output_clear(&assembler.output);
    asm_names_clear(&assembler.names);
    asm_arena_clear(&assembler.arena);
    asm_files_clear(&assembler.files);
    g_clear_pointer(&assembler.builtins, asm_result_unref);
    g_hash_table_unref(assembler.expanded_lines);
    g_string_free(assembler.scratch, true);
    g_string_free(assembler.rewritten, true);
    return result;
}

/* A dialect may also have fewer errors because it leaves code out. */
static bool is_better(const AsmResult *result, const Attempt *attempt, const AsmResult *best)
{
    if (attempt->ignores_case)
        return result->error_count == 0;
    const char *keyword_label = asm_warning_names()[WARNING_KEYWORD_LABEL];
    for (size_t i = 0; i < result->diagnostic_count; i++) {
        if (g_strcmp0(result->diagnostics[i].warning, keyword_label) == 0)
            return false;
    }
    return result->error_count < best->error_count && attempt->has_read_all;
}

/* Some marks are shared by several assemblers, and a source does not record that pasmo or Compass
 * was told to ignore the case of labels. So after an error the other ways to read it are tried. */
static AsmResult *assemble(const char *path, GBytes *text, const AsmOptions *options)
{
    AsmOptions chosen = options ? *options : (AsmOptions){0};
    Attempt first = {0};
    AsmResult *best = assemble_once(path, text, &chosen, &first);
    if (chosen.dialect || first.was_stopped)
        return best;
    for (size_t i = 0; i < MOST_CANDIDATES && best->error_count > 0; i++) {
        Attempt attempt = {.dialect = first.candidates.dialects[i], .ignores_case = i == 0};
        if (!attempt.dialect || (i == 0 && !asm_dialect_rules(attempt.dialect)->may_ignore_case))
            continue;
        AsmResult *other = assemble_once(path, text, &chosen, &attempt);
        bool wins = is_better(other, &attempt, best);
        asm_result_unref(wins ? best : other);
        best = wins ? other : best;
    }
    return best;
}

AsmResult *asm_assemble(const char *path, const AsmOptions *options)
{
    return assemble(path, NULL, options);
}

AsmResult *asm_assemble_text(const char *path, const char *text, const AsmOptions *options)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return assemble(path, bytes, options);
}

AsmResult *asm_assemble_again(const AsmResult *before, AsmReadFunc read, void *read_data)
{
    AsmOptions options = ((const Result *)before)->options;
    options.read = read;
    options.read_data = read_data;
    return assemble(before->files[0].path, NULL, &options);
}

AsmResult *asm_assemble_builtin(const char *name)
{
    g_autofree char *path = g_strconcat(BUILTIN_FOLDER_URI "/", name, NULL);
    return assemble(path, NULL, &(AsmOptions){.dialect = ASM_DIALECT_KUMIKI});
}
