/* `kumiki disk`: makes disk images, and lists, extracts, adds and removes their files. */
#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/cli/cli.h"
#include "app/cli/commands.h"
#include "app/session/files/file.h"
#include "emu/media/disk/disk_image.h"
#include "emu/media/host_file.h"

typedef struct {
    int size, dos;
    gboolean force;
    char *output, *name;
} Options;

typedef struct {
    const char *name;
    CliSyntax syntax;
    const char *options; /* the long names of those that it takes */
    /* The image's name is the first operand. Only `new` gets an image that is not yet a file. */
    bool (*run)(DiskImage *image, char **operands, const Options *options, GError **error);
    bool saves;
} Command;

/* The files that each of `patterns` names, with all that is in the directories among them. */
static GPtrArray *choose(const DiskImage *image, const GPtrArray *files, char **patterns,
                         GError **error)
{
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();

    for (char **pattern = patterns; *pattern; pattern++) {
        g_autofree char *upper = g_strdelimit(g_ascii_strup(*pattern, -1), "\\", '/');
        const char *glob = upper + strspn(upper, "/");
        g_autofree char *inside = g_build_filename(glob, "*", NULL);
        bool found = false;

        for (guint i = 0; i < files->len; i++) {
            DiskFile *file = files->pdata[i];
            g_autofree char *dotted = g_strconcat(file->path, ".", NULL);
            if (!g_pattern_match_simple(glob, file->path) &&
                !g_pattern_match_simple(glob, dotted) &&
                !g_pattern_match_simple(inside, file->path))
                continue;
            found = true;
            if (!g_ptr_array_find(chosen, file, NULL))
                g_ptr_array_add(chosen, file);
        }
        if (!found) {
            g_set_error(error, DISK_ERROR, DISK_ERROR_NOT_FOUND, "%s: %s: no such file on the disk",
                        image->name, *pattern);
            return NULL;
        }
    }
    return g_steal_pointer(&chosen);
}

static bool is_directory(const DiskFile *file)
{
    return file->entry.attributes & FAT_DIRECTORY;
}

/* ls */

static bool list(DiskImage *image, char **operands, G_GNUC_UNUSED const Options *options,
                 GError **error)
{
    g_autoptr(GPtrArray) files = disk_image_list(image, error);
    g_autoptr(GPtrArray) chosen = files ? choose(image, files, operands, error) : NULL;
    const GPtrArray *shown = *operands ? chosen : files;
    const DiskFile *damaged = NULL;

    if (!chosen)
        return false;
    for (guint i = 0; i < shown->len; i++) {
        const DiskFile *file = shown->pdata[i];
        FatTime time = fat_stamp_unpack(file->entry.stamp);
        g_autofree char *size = g_strdup_printf("%u", file->entry.size);

        printf("%8s  %04d-%02d-%02d %02d:%02d  %s%s\n", is_directory(file) ? "" : size, time.year,
               time.month, time.day, time.hour, time.minute, file->path,
               is_directory(file) ? "/" : "");
        if (!damaged && !fat_file_is_whole(&image->fat, file->slot))
            damaged = file;
    }
    printf("%8u  bytes free\n", fat_free_bytes(&image->fat));
    if (damaged)
        g_set_error(error, DISK_ERROR, DISK_ERROR_DAMAGED,
                    "%s: %s: damaged: its chain of clusters is broken", image->name, damaged->path);
    return !damaged;
}

/* get */

static bool extract(const DiskImage *image, const DiskFile *file, const char *target,
                    GError **error)
{
    g_autofree char *parent = is_directory(file) ? g_strdup(target) : g_path_get_dirname(target);

    if (g_mkdir_with_parents(parent, 0777) != 0)
        return host_file_fail(parent, error);
    if (is_directory(file))
        return true;

    g_autoptr(GBytes) contents = disk_image_get(image, file->path, error);
    return contents && cli_write(target, contents, error);
}

static bool get(DiskImage *image, char **operands, const Options *options, GError **error)
{
    g_autoptr(GPtrArray) files = disk_image_list(image, error);
    g_autoptr(GPtrArray) chosen = files ? choose(image, files, operands, error) : NULL;
    const GPtrArray *wanted = *operands ? chosen : files;
    const char *output = options->output ? options->output : ".";

    if (!chosen)
        return false;

    bool is_one = *operands && wanted->len == 1 && !is_directory(wanted->pdata[0]);
    if (is_one && !g_file_test(output, G_FILE_TEST_IS_DIR) && !g_str_has_suffix(output, "/"))
        return extract(image, wanted->pdata[0], output, error);
    for (guint i = 0; i < wanted->len; i++) {
        const DiskFile *file = wanted->pdata[i];
        g_autofree char *name = is_one ? g_path_get_basename(file->path) : g_strdup(file->path);
        g_autofree char *target = g_build_filename(output, name, NULL);
        if (g_file_test(output, G_FILE_TEST_IS_DIR) && !file_is_inside(target, output)) {
            g_set_error(error, DISK_ERROR, DISK_ERROR_HOST, "%s: a link leads out of %s", target,
                        output);
            return false;
        }
        if (!extract(image, file, target, error))
            return false;
    }
    return true;
}

/* put */

static bool add(DiskImage *image, const char *source, const char *path, GError **error);

static bool add_folder(DiskImage *image, const char *source, const char *path, GError **error)
{
    g_autoptr(GPtrArray) names = host_folder_list(source);

    if (g_access(source, R_OK) != 0)
        return host_file_fail(source, error);
    for (guint i = 0; i < names->len; i++) {
        g_autofree char *inner_source = g_build_filename(source, names->pdata[i], NULL);
        g_autofree char *inner_path = g_build_filename(path, names->pdata[i], NULL);
        if (host_file_mark(inner_source).kind != HOST_OTHER &&
            !add(image, inner_source, inner_path, error))
            return false;
    }
    return true;
}

static bool add(DiskImage *image, const char *source, const char *path, GError **error)
{
    g_autofree char *resolved = host_file_resolve(source);
    HostMark mark = host_file_mark(resolved);
    FatStamp stamp = fat_stamp_from_host(mark.seconds);

    if (mark.kind == HOST_DIRECTORY)
        return (!*path || disk_image_make_directory(image, path, stamp, error)) &&
               add_folder(image, source, path, error);

    g_autoptr(GBytes) contents = file_read(source, error);
    return contents && disk_image_put(image, path, contents, stamp, error);
}

static bool put(DiskImage *image, char **operands, const Options *options, GError **error)
{
    const char *name = options->name ? options->name : "";
    FatSlot named = disk_image_find(image, name);
    bool is_place = !*name || g_strv_length(operands) > 1 ||
                    strchr("/\\", name[strlen(name) - 1]) ||
                    (named && fat_entry(&image->fat, named).attributes & FAT_DIRECTORY);

    for (char **source = operands; *source; source++) {
        g_autofree char *base = g_path_get_basename(*source);
        g_autofree char *path =
            g_build_filename(name, is_place && !g_str_equal(base, ".") ? base : NULL, NULL);
        if (!add(image, *source, path, error))
            return false;
    }
    return true;
}

/* rm */

static bool remove_files(DiskImage *image, char **operands, const Options *options, GError **error)
{
    for (char **name = operands; *name; name++) {
        g_autoptr(GPtrArray) files = disk_image_list(image, error);
        g_autoptr(GPtrArray) chosen =
            files ? choose(image, files, (char *[]){*name, NULL}, error) : NULL;
        if (!chosen)
            return false;
        for (guint i = 0; i < chosen->len; i++) {
            /* What is in a directory follows it in the list. */
            const DiskFile *file = chosen->pdata[options->force ? chosen->len - 1 - i : i];
            if (!disk_image_remove(image, file->path, error))
                return false;
        }
    }
    return true;
}

/* The command line */

static const Command commands[] = {
    {"new",
     {"disk new", "IMAGE [FILE...]", "Make a bootable disk image, empty or with files.", 1,
      G_MAXINT},
     "size dos force",
     put,
     true},
    {"ls",
     {"disk ls", "IMAGE [NAME...]", "List the files of a disk image.", 1, G_MAXINT},
     "",
     list,
     false},
    {"get",
     {"disk get", "IMAGE [NAME...]", "Copy files, by default all, out of a disk image.", 1,
      G_MAXINT},
     "output",
     get,
     false},
    {"put",
     {"disk put", "IMAGE FILE...", "Copy files or folders into a disk image.", 2, G_MAXINT},
     "name",
     put,
     true},
    {"rm",
     {"disk rm", "IMAGE NAME...", "Remove files from a disk image.", 2, G_MAXINT},
     "force",
     remove_files,
     true},
};

static char **parse(const Command *command, Options *options, char **argv)
{
    bool is_new = g_str_equal(command->name, "new");
    const GOptionEntry all[] = {
        {"size", 0, 0, G_OPTION_ARG_INT, &options->size, "360 or 720 (the default)", "KB"},
        {"dos", 0, 0, G_OPTION_ARG_INT, &options->dos, "Format it as MSX-DOS 1 (the default) or 2",
         "VERSION"},
        {"force", 'f', 0, G_OPTION_ARG_NONE, &options->force,
         is_new ? "Replace an existing image" : "Remove directories that are not empty", NULL},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options->output,
         "The file or folder to write, or - for standard output", "PATH"},
        {"name", 'n', 0, G_OPTION_ARG_FILENAME, &options->name,
         "The name on the disk, or a directory there", "NAME"},
        {0},
    };
    g_autofree GOptionEntry *entries = cli_choose_options(all, command->options);

    return cli_parse(&command->syntax, entries, NULL, argv);
}

static DiskImage *make_image(const char *path, const Options *options, GError **error)
{
    if (!options->force && g_file_test(path, G_FILE_TEST_EXISTS)) {
        g_set_error(error, DISK_ERROR, DISK_ERROR_HOST, "%s: already exists; --force replaces it",
                    path);
        return NULL;
    }
    return disk_image_new(path, options->size == 360 ? FAT_MEDIA_360K : FAT_MEDIA_720K,
                          options->dos);
}

static int run(const Command *command, Options *options, char **argv)
{
    g_auto(GStrv) operands = parse(command, options, argv);
    g_autoptr(GError) error = NULL;

    if (!operands)
        return CLI_USAGE;
    if (options->size != 360 && options->size != 720)
        return cli_usage_error(command->syntax.command, "the size is 360 or 720");
    if (options->dos != 1 && options->dos != 2)
        return cli_usage_error(command->syntax.command, "the version of MSX-DOS is 1 or 2");

    g_autoptr(DiskImage) image = g_str_equal(command->name, "new")
                                     ? make_image(operands[0], options, &error)
                                     : disk_image_load(operands[0], &error);
    if (!image || !command->run(image, operands + 1, options, &error) ||
        (command->saves && !disk_image_save(image, operands[0], &error)))
        return cli_fail(error);
    return CLI_SUCCESS;
}

int cli_disk(int argc, char **argv)
{
    for (size_t i = 0; argc > 1 && i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(argv[1], commands[i].name)) {
            Options options = {.size = 720, .dos = 1};
            int status = run(&commands[i], &options, argv + 1);
            g_free(options.output);
            g_free(options.name);
            return status;
        }
    }
    if (!cli_asks_for_help(argv[1]))
        return cli_usage_error("disk", "expected new, ls, get, put or rm");
    puts("Usage:");
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        cli_print_subcommand(&commands[i].syntax);
    return CLI_SUCCESS;
}
