#include "app/session/project/build.h"

#include <string.h>

#include "app/session/error.h"
#include "app/session/files/file.h"
#include "app/session/project/build_command.h"
#include "basic/text/file.h"

typedef struct {
    FileKind kind;
    const char *extension;
} Output;

/* A raw file is no program; one that is asked to run is tried as a cartridge. */
static const Output outputs[ASM_FORMAT_COUNT] = {
    [ASM_FORMAT_RAW] = {FILE_KIND_CARTRIDGE, ".bin"},
    [ASM_FORMAT_ROM] = {FILE_KIND_CARTRIDGE, ".rom"},
    [ASM_FORMAT_BIN] = {FILE_KIND_BLOAD, ".bin"},
    [ASM_FORMAT_COM] = {FILE_KIND_COM, ".com"},
    [ASM_FORMAT_CAS] = {FILE_KIND_TAPE, ".cas"},
    [ASM_FORMAT_PRG] = {FILE_KIND_PRG, ".prg"},
};

static void clear_build(void *data)
{
    Build *build = data;

    project_unref(build->project);
    target_clear(&build->target);
    g_ptr_array_unref(build->problems);
    g_clear_pointer(&build->bytes, g_bytes_unref);
    g_clear_pointer(&build->assembly, asm_result_unref);
    g_clear_pointer(&build->basic, basic_program_free);
    g_ptr_array_unref(build->binaries);
    g_free(build->command_output);
}

Build *build_ref(Build *build)
{
    return g_atomic_rc_box_acquire(build);
}

void build_unref(Build *build)
{
    g_atomic_rc_box_release_full(build, clear_build);
}

static void add_error(Build *build, const char *text)
{
    problems_add(build->problems, PROBLEM_ERROR, build->project->main, 0, text);
}

static GBytes *read_buffer(const char *path, void *buffers)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    GBytes *contents = buffers ? g_hash_table_lookup(buffers, absolute) : NULL;

    return contents ? g_bytes_ref(contents) : NULL;
}

static AsmOptions assembler_options(const Build *build, const BuildOptions *options)
{
    const Project *project = build->project;

    return (AsmOptions){
        .dialect = project->dialect,
        .cpu = project->cpu,
        .machine = build->target.model ? build->target.model->name : NULL,
        .include_dirs = (const char *const *)project->include_dirs,
        .defines = (const char *const *)project->defines,
        .disabled_warnings = (const char *const *)project->disabled_warnings,
        .cross_reference = options->cross_reference,
        .read = read_buffer,
        .read_data = options->buffers,
    };
}

static void assemble_main(Build *build, const BuildOptions *options)
{
    AsmOptions settings = assembler_options(build, options);
    Target *target = &build->target;

    settings.format = build->project->format;
    settings.modules = (const char *const *)build->project->modules;
    settings.mapper = target->mapper;
    AsmResult *result = asm_assemble(build->project->main, &settings);
    build->assembly = result;
    problems_add_assembly(build->problems, result);

    if (!target->model && result->machine)
        target->model = machine_model_find(result->machine);
    if (!target->model && result->cpu == ASM_CPU_R800)
        target->model = machine_model_get(MACHINE_TURBOR);
    target_choose_model(target, result->cpu == ASM_CPU_6502);
    if (!target->mapper)
        target->mapper = g_strdup(result->mapper);

    build->kind = outputs[result->format].kind;
    if (build->kind == FILE_KIND_CARTRIDGE && target->model->family == MACHINE_FAMILY_VIC)
        build->kind = FILE_KIND_VIC_CARTRIDGE;
    build->bytes = g_bytes_ref(result->bytes);
    build->is_from_source = true;
}

static void assemble_binaries(Build *build, const BuildOptions *options)
{
    const GArray *binaries = build->project->binaries;
    AsmOptions settings = assembler_options(build, options);

    for (guint i = 0; i < binaries->len; i++) {
        AsmResult *result =
            asm_assemble(g_array_index(binaries, ProjectBinary, i).source, &settings);
        problems_add_assembly(build->problems, result);
        g_ptr_array_add(build->binaries, result);
    }
}

/* A PRG may be machine code with no BASIC in it, so there a failure only means no source. */
static void tokenise_main(Build *build, GBytes *stored)
{
    Target *target = &build->target;
    bool is_prg = build->kind == FILE_KIND_PRG;
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) diagnostics = basic_diagnostics_new();

    target_choose_model(target, is_prg);
    g_autoptr(BasicFile) file = target_load_basic(target, stored, &error);
    if (file)
        build->basic = basic_file_tokenise(file, file->text, NULL);
    if (is_prg && (!file || file->form == BASIC_FORM_TOKENISED)) {
        build->bytes = g_bytes_ref(stored);
    } else if (file) {
        build->kind = FILE_KIND_BASIC;
        build->bytes = basic_file_save(file, file->text, BASIC_FORM_TOKENISED, diagnostics);
        build->is_from_source = file->form != BASIC_FORM_TOKENISED;
        problems_add_basic(build->problems, build->project->main, diagnostics);
    } else {
        add_error(build, error->message);
    }
}

static bool is_for_vic(FileKind kind)
{
    return kind == FILE_KIND_PRG || kind == FILE_KIND_VIC_CARTRIDGE || kind == FILE_KIND_D64;
}

static void check_family(Build *build)
{
    const MachineModel *model = build->target.model;
    bool is_vic = model->family == MACHINE_FAMILY_VIC;

    if (build->bytes && build->kind != FILE_KIND_BASIC && is_for_vic(build->kind) != is_vic) {
        g_autofree char *text = g_strdup_printf("this is a program for the %s, not for the %s",
                                                is_vic ? "MSX" : "VIC", model->title);
        add_error(build, text);
    }
}

static void build_main(Build *build, const BuildOptions *options)
{
    const char *path = build->project->main;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) stored = read_buffer(path, options->buffers);

    if (!stored && !(stored = file_read(path, &error))) {
        problems_add_error(build->problems, error);
        return;
    }
    build->kind = file_kind_of(path, stored);
    switch (build->kind) {
    case FILE_KIND_ASSEMBLER: assemble_main(build, options); break;
    case FILE_KIND_BASIC:
    case FILE_KIND_PRG: tokenise_main(build, stored); break;
    case FILE_KIND_UNKNOWN:
    case FILE_KIND_PROJECT:
        add_error(build, "not a program: expected assembler or BASIC source, or a ROM, BLOAD, COM, "
                         "DSK, CAS or PRG file");
        break;
    default: build->bytes = g_bytes_ref(stored);
    }
}

Build *build_run(Project *project, const BuildOptions *options)
{
    Build *build = g_atomic_rc_box_new0(Build);
    const BuildOptions defaults = {0};

    options = options ? options : &defaults;
    build->project = project_ref(project);
    build->problems = problems_new();
    build->binaries = g_ptr_array_new_with_free_func((GDestroyNotify)asm_result_unref);
    target_merge(&build->target, &project->target);
    target_merge(&build->target, &options->overrides);

    if (project->command && options->run_command)
        build->command_output = build_command_run(project, build->problems);
    if (project->main && !problems_have_error(build->problems))
        build_main(build, options);
    target_choose_model(&build->target, is_for_vic(build->kind));
    target_choose_region(&build->target, false);
    check_family(build);
    assemble_binaries(build, options);
    if (project->symbols && build->bytes && !g_file_test(project->symbols, G_FILE_TEST_EXISTS))
        problems_add(build->problems, PROBLEM_WARNING, project->symbols, 0,
                     "the project's symbol file does not exist");

    build->succeeded = !problems_have_error(build->problems);
    if (!build->succeeded)
        g_clear_pointer(&build->bytes, g_bytes_unref);
    return build;
}

typedef struct {
    Project *project;
    BuildOptions options;
} BuildJob;

static void free_job(void *data)
{
    BuildJob *job = data;

    project_unref(job->project);
    target_clear(&job->options.overrides);
    g_clear_pointer(&job->options.buffers, g_hash_table_unref);
    g_free(job);
}

static void run_job(GTask *task, G_GNUC_UNUSED void *source, void *data,
                    G_GNUC_UNUSED GCancellable *cancellable)
{
    BuildJob *job = data;

    if (!g_task_return_error_if_cancelled(task))
        g_task_return_pointer(task, build_run(job->project, &job->options),
                              (GDestroyNotify)build_unref);
}

void build_run_async(Project *project, const BuildOptions *options, GCancellable *cancellable,
                     GAsyncReadyCallback callback, void *user_data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, user_data);
    BuildJob *job = g_new(BuildJob, 1);

    *job = (BuildJob){project_ref(project), *options};
    job->options.overrides = (Target){0};
    target_merge(&job->options.overrides, &options->overrides);
    if (options->buffers)
        g_hash_table_ref(options->buffers);
    g_task_set_task_data(task, job, free_job);
    g_task_run_in_thread(task, run_job);
}

Build *build_run_finish(GAsyncResult *result, GError **error)
{
    return g_task_propagate_pointer(G_TASK(result), error);
}

char *build_output_path(const Build *build)
{
    const Project *project = build->project;

    if (project->output)
        return g_strdup(project->output);
    if (!build->is_from_source)
        return NULL;
    if (build->assembly)
        return file_with_extension(project->main, outputs[build->assembly->format].extension);
    return build->target.model->family == MACHINE_FAMILY_VIC
               ? file_with_extension(project->main, ".prg")
               : NULL;
}

static bool reads_file(const AsmResult *assembly, const char *path)
{
    for (size_t i = 0; assembly && i < assembly->file_count; i++)
        if (file_is_inside(path, assembly->files[i].path))
            return true;
    return false;
}

/* `maker` is the assembly that the contents come from, if any. */
static bool write_product(const Build *build, const AsmResult *maker, const char *path,
                          GBytes *contents, GError **error)
{
    const Project *project = build->project;

    if (file_is_inside(path, project->main) || reads_file(maker, path) ||
        (project->path && file_is_inside(path, project->path)))
        return session_fail(error, "%s: not written, as the build reads it", path);
    /* Someone else's project may have brought a link. */
    if (project->path && g_file_test(path, G_FILE_TEST_IS_SYMLINK) &&
        !file_is_inside(path, project->folder))
        return session_fail(error, "%s: not written, as it leads out of the project's folder",
                            path);
    return file_write(path, contents, error);
}

static bool write_symbols(const Build *build, const char *program_path, GError **error)
{
    g_autofree char *path = file_with_extension(program_path, ".sym");
    char *text = asm_result_format_symbols(build->assembly);
    g_autoptr(GBytes) contents = g_bytes_new_take(text, strlen(text));

    return write_product(build, NULL, path, contents, error);
}

bool build_write(const Build *build, GError **error)
{
    const Project *project = build->project;
    g_autofree char *output = build_output_path(build);

    /* An outside command's `main` may be named as the output too. */
    if (output && (build->is_from_source || !file_is_inside(output, project->main))) {
        if (!write_product(build, build->assembly, output, build->bytes, error) ||
            (build->assembly && !write_symbols(build, output, error)))
            return false;
    }
    for (guint i = 0; i < build->binaries->len; i++) {
        const AsmResult *binary = build->binaries->pdata[i];
        const char *name = g_array_index(project->binaries, ProjectBinary, i).name;
        g_autofree char *path = g_build_filename(project->folder, name, NULL);
        if (!write_product(build, binary, path, binary->bytes, error))
            return false;
    }
    return true;
}
