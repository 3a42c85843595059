#include "app/session/export/export.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/session/error.h"
#include "app/session/export/disk.h"
#include "app/session/export/loaders.h"
#include "app/session/files/file.h"
#include "emu/media/host_file.h"
#include "emu/media/tape/tape_file.h"

enum { BINARY_MARK = 0xFE, BINARY_HEADER_SIZE = 7 };

static const char *const EXTENSIONS[EXPORT_FORMAT_COUNT] = {".rom", ".dsk", ".cas", ".wav"};

typedef struct {
    const Build *build;
    FileKind kind;
    GBytes *bytes;
    char *stem; /* of its name on the medium */
} Program;

static void clear_program(Program *program)
{
    g_bytes_unref(program->bytes);
    g_free(program->stem);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Program, clear_program)

const char *export_extension(ExportFormat format)
{
    return EXTENSIONS[format];
}

bool export_find_format(const char *name, ExportFormat *format)
{
    for (*format = 0; *format < EXPORT_FORMAT_COUNT; ++*format)
        if (g_ascii_strcasecmp(name, EXTENSIONS[*format] + 1) == 0)
            return true;
    return false;
}

/* Puts the program's name in front of the error, and returns NULL. */
static void *blame(const Program *program, GError **error)
{
    g_prefix_error(error, "%s: ", program->build->project->main);
    return NULL;
}

static void *refuse(const Program *program, const char *cause, GError **error)
{
    session_fail(error, "%s", cause);
    return blame(program, error);
}

static char *make_stem(const char *name)
{
    GString *stem = g_string_new(NULL);

    for (; *name && *name != '.' && stem->len < FAT_STEM_SIZE; name++)
        if (g_ascii_isalnum(*name))
            g_string_append_c(stem, g_ascii_toupper(*name));
    if (stem->len == 0)
        g_string_append(stem, "PROGRAM");
    return g_string_free(stem, FALSE);
}

/* The assembler's tape image holds one binary, which any other medium can hold too. */
static GBytes *take_binary_off(GBytes *tape)
{
    Cas cas = cas_of(tape);
    size_t start = cas_find_mark(cas, CAS_MARK_SIZE) + CAS_MARK_SIZE;
    GByteArray *file = g_byte_array_new();

    g_byte_array_append(file, (const uint8_t[]){BINARY_MARK}, 1);
    g_byte_array_append(file, cas.bytes + start, cas.size - start);
    return g_byte_array_free_to_bytes(file);
}

static Program program_of(const Build *build, ExportFormat format)
{
    char *stem = make_stem(build->project->name);

    if (build->kind == FILE_KIND_TAPE && build->assembly && format < EXPORT_CAS)
        return (Program){build, FILE_KIND_BLOAD, take_binary_off(build->bytes), stem};
    return (Program){build, build->kind, g_bytes_ref(build->bytes), stem};
}

static bool is_binary(GBytes *file)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(file, &size);

    return size > BINARY_HEADER_SIZE && bytes[0] == BINARY_MARK;
}

/* The BLOAD files that start a program of machine code when they are run in turn. */
static GPtrArray *list_binaries(const Program *program, GError **error)
{
    const char *mapper = program->build->target.mapper;

    if (program->kind == FILE_KIND_BLOAD) {
        GPtrArray *files = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
        g_ptr_array_add(files, g_bytes_ref(program->bytes));
        return files;
    }
    if (mapper && g_ascii_strcasecmp(mapper, "plain") != 0)
        return refuse(program, "a cartridge with a mapper can only be a ROM", error);

    GPtrArray *files = export_split_cartridge(program->bytes, error);
    return files ? files : blame(program, error);
}

/* ROM */

static GBytes *make_rom(const Program *program, GError **error)
{
    if (program->build->binaries->len > 0)
        return refuse(program, "a ROM cannot hold the project's binaries; make a disk", error);
    if (program->kind == FILE_KIND_CARTRIDGE || program->kind == FILE_KIND_VIC_CARTRIDGE)
        return g_bytes_ref(program->bytes);

    GBytes *rom = export_wrap_in_cartridge(program->bytes, error);
    return rom ? rom : blame(program, error);
}

/* Disk */

/* With the time of the main file, so that the same sources give the same disk. */
static bool put(DiskImage *disk, const Program *program, const char *name, GBytes *contents,
                GError **error)
{
    HostMark source = host_file_mark(program->build->project->main);

    return disk_image_put(disk, name, contents, fat_stamp_from_host(source.seconds), error);
}

static bool put_text(DiskImage *disk, const Program *program, const char *name, const char *text,
                     GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new(text, strlen(text));

    return put(disk, program, name, contents, error);
}

static bool put_command(DiskImage *disk, const Program *program, GError **error)
{
    const char *arguments = program->build->target.arguments;
    g_autofree char *name = g_strconcat(program->stem, ".COM", NULL);
    g_autofree char *batch = g_strdup_printf("%s%s%s\r\n", program->stem, arguments ? " " : "",
                                             arguments ? arguments : "");

    return put(disk, program, name, program->bytes, error) &&
           put_text(disk, program, "AUTOEXEC.BAT", batch, error);
}

static bool put_machine_code(DiskImage *disk, const Program *program, GError **error)
{
    g_autoptr(GPtrArray) files = list_binaries(program, error);
    g_autoptr(GString) loader = g_string_new(NULL);

    for (guint i = 0; files && i < files->len; i++) {
        g_autofree char *name = g_strconcat(program->stem, i == 0 ? ".BIN" : ".BI2", NULL);
        g_string_append_printf(loader, "%u0 BLOAD\"%s\",R\r\n", i + 1, name);
        if (!put(disk, program, name, files->pdata[i], error))
            return false;
    }
    return files && put_text(disk, program, "AUTOEXEC.BAS", loader->str, error);
}

static bool put_basic(DiskImage *disk, const Program *program, GError **error)
{
    g_autofree char *name = g_strconcat(program->stem, ".BAS", NULL);
    g_autofree char *loader = g_strdup_printf("10 CLS:RUN\"%s\"\r\n", name);

    return put_text(disk, program, "AUTOEXEC.BAS", loader, error) &&
           put(disk, program, name, program->bytes, error);
}

static bool put_project_files(DiskImage *disk, const Program *program, GError **error)
{
    const Build *build = program->build;

    for (guint i = 0; i < build->binaries->len; i++) {
        const AsmResult *binary = build->binaries->pdata[i];
        if (!put(disk, program, g_array_index(build->project->binaries, ProjectBinary, i).name,
                 binary->bytes, error))
            return false;
    }
    return build->target.disk ||
           export_add_named_files(disk, build->project, program->bytes, error);
}

static GBytes *make_disk(const Program *program, const char *path, GError **error)
{
    if (program->kind == FILE_KIND_DISK)
        return g_bytes_ref(program->bytes);

    g_autoptr(DiskImage) disk = export_new_disk(program->build, path, error);
    if (!disk)
        return NULL;

    bool is_put = program->kind == FILE_KIND_BASIC ? put_basic(disk, program, error)
                  : program->kind == FILE_KIND_COM ? put_command(disk, program, error)
                                                   : put_machine_code(disk, program, error);
    return is_put && put_project_files(disk, program, error) ? disk_image_to_bytes(disk) : NULL;
}

/* Tape */

static bool record_machine_code(GByteArray *tape, const Program *program, GError **error)
{
    static const char LOADER[] = "10 BLOAD\"CAS:\",R\r\n20 BLOAD\"CAS:\",R\r\n";
    g_autoptr(GPtrArray) files = list_binaries(program, error);
    g_autoptr(GBytes) loader = g_bytes_new_static(LOADER, strlen(LOADER));

    if (files && files->len > 1)
        cas_add_file(tape, TAPE_FILE_TEXT, program->stem, loader);
    for (guint i = 0; files && i < files->len; i++)
        cas_add_file(tape, TAPE_FILE_BINARY, program->stem, files->pdata[i]);
    return files != NULL;
}

static GBytes *make_tape(const Program *program, GError **error)
{
    const Build *build = program->build;
    g_autoptr(GByteArray) tape = g_byte_array_new();

    if (program->kind == FILE_KIND_TAPE) {
        g_autoptr(GBytes) image = tape_file_decode(build->project->main, program->bytes, error);
        if (!image)
            return NULL;
        cas_append(tape, cas_of(image));
    } else if (program->kind == FILE_KIND_BASIC) {
        cas_add_file(tape, TAPE_FILE_PROGRAM, program->stem, program->bytes);
    } else if (!record_machine_code(tape, program, error)) {
        return NULL;
    }
    for (guint i = 0; i < build->binaries->len; i++) {
        const AsmResult *binary = build->binaries->pdata[i];
        if (!is_binary(binary->bytes))
            return refuse(program, "a tape holds only binaries of the format bin", error);
        cas_add_file(tape, TAPE_FILE_BINARY,
                     g_array_index(build->project->binaries, ProjectBinary, i).name, binary->bytes);
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&tape));
}

static GBytes *make_recording(const Program *program, const char *path, unsigned baud,
                              GError **error)
{
    g_autoptr(GBytes) tape = make_tape(program, error);

    return tape ? tape_file_to_wav(path, cas_of(tape), baud ? baud : TAPE_USUAL_BAUD, error) : NULL;
}

/* Choosing */

static const char *find_fault(const Program *program, ExportFormat format)
{
    if (g_bytes_get_size(program->bytes) == 0)
        return "there is nothing in it";
    if (program->build->target.model->family == MACHINE_FAMILY_VIC)
        return program->kind == FILE_KIND_VIC_CARTRIDGE && format == EXPORT_ROM
                   ? NULL
                   : "only MSX programs can be exported; building makes a VIC program's PRG file";
    switch (program->kind) {
    case FILE_KIND_COM: return format == EXPORT_DSK ? NULL : "an MSX-DOS program needs a disk";
    case FILE_KIND_DISK: return format == EXPORT_DSK ? NULL : "a disk cannot become another medium";
    case FILE_KIND_TAPE:
        return format >= EXPORT_CAS ? NULL : "a tape can only become a CAS or a WAV";
    case FILE_KIND_BLOAD: return is_binary(program->bytes) ? NULL : "not a BLOAD file";
    default: return NULL;
    }
}

static GBytes *make_medium(const Program *program, const char *path, ExportOptions options,
                           GError **error)
{
    const char *fault = find_fault(program, options.format);

    if (file_is_inside(path, program->build->project->main))
        fault = "the export would overwrite it; choose another name";
    if (fault)
        return refuse(program, fault, error);
    switch (options.format) {
    case EXPORT_ROM: return make_rom(program, error);
    case EXPORT_DSK: return make_disk(program, path, error);
    case EXPORT_CAS: return make_tape(program, error);
    default: return make_recording(program, path, options.baud, error);
    }
}

bool export_write(const Build *build, const char *path, ExportOptions options, GError **error)
{
    g_auto(Program) program = program_of(build, options.format);
    g_autoptr(GBytes) medium = make_medium(&program, path, options, error);

    return medium && file_write(path, medium, error);
}

const char *export_advice(const Build *build, ExportFormat format)
{
    if (build->kind == FILE_KIND_COM)
        return _("a real MSX also needs the system files of MSX-DOS on this disk");
    if (format != EXPORT_DSK && build->basic && build->binaries->len == 0 &&
        basic_program_uses_files(build->basic))
        return _("the program uses files, which only a disk would include");
    return NULL;
}
