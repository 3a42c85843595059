/* Targets for what people write: source, projects, scripts and expressions. */
#include "tests/fuzz/fuzz.h"

#include "app/session/debug/script_steps.h"
#include "app/session/debug/stop_point.h"
#include "app/session/debug/symbol_file.h"
#include "app/session/files/text_file.h"
#include "app/session/language/language.h"
#include "asm/disasm.h"
#include "basic/text/checker.h"
#include "basic/text/references.h"
#include "emu/debug/expression.h"
#include "tests/fuzz/rig.h"

#define MAIN_SOURCE "main.asm"

enum { VISITED_LINES = 4, VISITED_COLUMN = 6, LATEST_MSX = 4 };

/* Every file but the main one is the same few lines, so that none of the host's is read. */
static GBytes *read_source(const char *path, void *main)
{
    static const char OTHER[] = "included: db 1,2,3,4\n";

    return g_str_equal(path, MAIN_SOURCE) ? g_bytes_ref(main)
                                          : g_bytes_new_static(OTHER, strlen(OTHER));
}

static void ask_as_an_editor(const AsmResult *result)
{
    for (uint32_t line = 1; line <= VISITED_LINES; line++) {
        LanguageRange at = {0, line, VISITED_COLUMN, 0}, definition;
        LanguageSummary summary;
        g_autoptr(LanguageHover) hover = language_hover(result, at, result->cpu);
        g_assert_true(!hover || g_utf8_validate(hover->title, -1, NULL));
        language_find_definition(result, at, &definition);
        language_summarise(result, 0, line, line, result->cpu, &summary);
    }
    g_ptr_array_unref(language_outline(result, 0));
    g_array_unref(language_bank_fill(result));
}

/* The variants are the dialects, and then the 6502. */
void fuzz_assembler(const FuzzInput *input)
{
    AsmOptions options = {
        .dialect = input->variant % ASM_DIALECT_COUNT,
        .cpu = input->variant == ASM_DIALECT_COUNT ? ASM_CPU_6502 : ASM_CPU_AUTO,
        .cross_reference = true,
        .read = read_source,
        .read_data = input->bytes,
    };
    g_autoptr(AsmResult) result = asm_assemble(MAIN_SOURCE, &options);
    g_autoptr(GPtrArray) problems = problems_new();

    problems_add_assembly(problems, result);
    g_assert_true(problems_have_error(problems) == (result->error_count > 0));
    for (size_t i = 0; i < result->diagnostic_count; i++) {
        g_assert_true(g_utf8_validate(result->diagnostics[i].text, -1, NULL));
        g_free(asm_result_format_diagnostic(result, &result->diagnostics[i]));
    }
    if (result->error_count == 0) {
        g_free(asm_result_format_listing(result));
        g_free(asm_result_format_symbols(result));
    }
    ask_as_an_editor(result);
}

static void assert_assembles_back(GBytes *program, const DisasmOptions *options)
{
    g_autofree char *source = disasm_program(program, options);
    g_autoptr(AsmResult) result = asm_assemble_text(MAIN_SOURCE, source, NULL);

    if (result->error_count > 0)
        g_error("%s\n%s", source, asm_result_format_diagnostic(result, result->diagnostics));
    fuzz_assert_same(result->bytes, program);
}

void fuzz_disassembler(const FuzzInput *input)
{
    DisasmOptions options = {
        .cpu = input->variant % ASM_CPU_COUNT,
        .has_origin = input->variant >= ASM_CPU_COUNT,
        .origin = 0xFFF0,
    };

    assert_assembles_back(input->bytes, &options);
}

/* Each 8 KB of the ROM begins with a quarter of the input, and ends in returns. */
void fuzz_megarom(const FuzzInput *input)
{
    enum { PARTS = 4, PART_SIZE = 0x2000, HEADER_SIZE = 16, RETURN = 0xC9 };
    static const char *const MAPPERS[FUZZ_MAPPERS] = {"ascii8", "ascii16", "konami", "konami-scc"};
    static const char HEADER[HEADER_SIZE] = "AB\x10\x40";
    size_t share = MIN(input->size / PARTS, PART_SIZE - HEADER_SIZE);
    char *image = g_strnfill(PARTS * PART_SIZE, (char)RETURN);

    memcpy(image, HEADER, HEADER_SIZE);
    for (size_t part = 0; part < PARTS; part++)
        memcpy(image + part * PART_SIZE + HEADER_SIZE, input->text + part * share, share);
    g_autoptr(GBytes) rom = g_bytes_new_take(image, PARTS * PART_SIZE);
    assert_assembles_back(rom, &(DisasmOptions){.mapper = MAPPERS[input->variant]});
}

void fuzz_basic_file(const FuzzInput *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) diagnostics = basic_diagnostics_new();
    g_autoptr(BasicFile) file = basic_file_load(input->bytes, input->variant, &error);

    basic_file_looks_japanese(input->bytes, charset_family(input->variant));
    g_assert_true(!file != !error);
    if (!file)
        return;
    g_assert_true(g_utf8_validate(file->text, -1, NULL));
    g_autoptr(GBytes) unchanged = basic_file_save(file, file->text, file->form, diagnostics);
    fuzz_assert_same(unchanged, input->bytes);

    basic_check(file, file->text, LATEST_MSX, diagnostics);
    basic_check_numbering(file->text, file->charset, diagnostics);
    g_autoptr(BasicProgram) program = basic_file_tokenise(file, file->text, diagnostics);
    basic_program_uses_files(program);

    g_autofree char *renumbered =
        basic_renumber(file->text, file->charset, (BasicRenumbering){1000, 7, 0}, diagnostics);
    for (BasicForm form = 0; renumbered && form < BASIC_FORM_COUNT; form++)
        g_bytes_unref(basic_file_save(file, renumbered, form, diagnostics));
    for (guint i = 0; i < diagnostics->len; i++)
        g_assert_true(
            g_utf8_validate(((BasicDiagnostic *)diagnostics->pdata[i])->message, -1, NULL));
}

void fuzz_text_file(const FuzzInput *input)
{
    TextFormat format;
    g_autofree char *text = text_decode("text", input->bytes, &format, NULL);

    file_kind_of("text", input->bytes);
    if (!text)
        return;
    g_assert_true(g_utf8_validate(text, -1, NULL));
    g_autoptr(GBytes) again = text_encode("text", text, &format, NULL);
    fuzz_assert_same(again, input->bytes);
}

void fuzz_project(const FuzzInput *input)
{
    g_autofree char *path = fuzz_store(input, "game.kumiki");
    g_autoptr(GError) error = NULL;
    g_autoptr(Project) project = project_open(path, &error);

    if (!project) {
        assert_contains(error->message, path);
        return;
    }
    g_autoptr(Project) changed = project_with_setting(project, "run", "machine", "msx1", &error);
    g_assert_no_error(error);
    g_assert_cmpstr(changed->main, ==, project->main);
    g_assert_cmpstr(changed->target.model->name, ==, "msx1");
}

static void check_symbol(const char *name, G_GNUC_UNUSED int32_t value, G_GNUC_UNUSED void *data)
{
    g_assert_true(*name && g_str_is_ascii(name));
}

void fuzz_symbols(const FuzzInput *input)
{
    symbol_file_parse(input->text, check_symbol, NULL);
}

/* The bench is cancelled from the start, so each step is read but none waits. */
static void try_steps(const Script *script, const GArray *steps)
{
    g_autoptr(Project) project = project_new_empty();
    g_autoptr(Build) build = build_run(project, NULL);
    g_autoptr(Run) run = run_new(build, &(LaunchOptions){0}, NULL);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    ScriptBench bench = {.script = script, .run = run, .cancellable = cancellable};

    g_assert_true(script_bench_start(&bench, NULL));
    g_cancellable_cancel(cancellable);
    for (guint i = 0; i < steps->len; i++) {
        g_autofree char *step = g_ascii_strdown(g_array_index(steps, ScriptStep, i).text, -1);
        g_autoptr(GError) error = NULL;
        /* A picture that differs is saved, wherever the script says. */
        if (!strstr(step, "picture"))
            g_assert_true(script_bench_step(&bench, step, &error) == !error);
    }
}

void fuzz_script(const FuzzInput *input)
{
    g_autofree char *path = fuzz_store(input, "game.test");
    g_autoptr(GPtrArray) problems = problems_new();
    g_autoptr(Script) script = script_load(path, NULL, problems);

    g_assert_true(!script == problems_have_error(problems));
    if (script)
        try_steps(script, g_array_index(script->tests, ScriptTest, 0).steps);
}

void fuzz_expression(const FuzzInput *input)
{
    DebugScope scope = {.machine = fuzz_booted_machine(input->variant)};
    g_autofree char *text = g_utf8_make_valid(input->text, -1);
    g_autoptr(StopPoint) point = stop_point_parse(text);
    g_autoptr(GError) error = NULL;
    g_auto(DebugValue) value = {0};
    int64_t integer;

    g_free(stop_point_describe(point));
    debug_evaluate_typed(&scope, text, &integer, NULL);
    scope.prefers_basic = true;
    g_autofree char *shown = debug_evaluate(&scope, text, &value, &error)
                                 ? debug_value_format(&value)
                                 : g_strdup(error->message);
    g_assert_true(g_utf8_validate(shown, -1, NULL));
}
