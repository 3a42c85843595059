#include "tests/emu/disk/rig.h"

#include "asm/asm.h"

enum { NOON_1995_03_17 = 795441600 };

static const char *keep(Scratch *scratch, char *text)
{
    g_ptr_array_add(scratch->kept, text);
    return text;
}

Machine *rig_start(MachineConfig config)
{
    g_autoptr(GError) error = NULL;

    config.model = config.model ? config.model : machine_model_get(MACHINE_MSX2);
    config.clock_time = NOON_1995_03_17;

    Machine *machine = machine_new(&config, &error);
    g_assert_no_error(error);
    rig_run(machine, 1);
    return machine;
}

Machine *rig_boot(const char *disk, int dos_version)
{
    return rig_start((MachineConfig){.disk_path = disk, .dos_version = dos_version});
}

void rig_run(Machine *machine, double seconds)
{
    machine_run(machine, machine_now(machine) + machine_ticks(machine, seconds));
}

const char *rig_type(Scratch *scratch, Machine *machine, const char *keys)
{
    guint start = machine->common.printed;

    for (const char *key = keys; *key; key++)
        machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_TYPE, .typed = *key});
    for (int turn = 0; turn < 600 && machine->common.typing_count; turn++)
        rig_run(machine, 0.1);
    rig_run(machine, 2);
    if (machine->common.printed == start)
        return "";
    return keep(scratch, g_strndup((const char *)machine->printer->data + start,
                                   machine->common.printed - start));
}

const char *rig_screen(Scratch *scratch, Machine *machine)
{
    g_autofree char *text = machine_screen_text(machine);
    g_auto(GStrv) rows = g_strsplit(text, "\n", -1);
    GString *joined = g_string_new(NULL);

    for (char **row = rows; *row; row++)
        if (*g_strstrip(*row))
            g_string_append_printf(joined, "%s|", *row);
    return keep(scratch, g_string_free(joined, FALSE));
}

void rig_save(Machine *machine)
{
    g_autoptr(GError) error = NULL;

    machine_save_media(machine, NULL, &error);
    g_assert_no_error(error);
}

GBytes *rig_assemble(const char *source)
{
    g_autofree char *text = g_strconcat(" include \"msx.inc\"\n", source, NULL);
    g_autoptr(AsmResult) result = asm_assemble_text(
        "rig.asm", text, &(AsmOptions){.dialect = ASM_DIALECT_KUMIKI, .format = ASM_FORMAT_RAW});

    g_assert_cmpstr(result->bytes ? "" : result->diagnostics[0].text, ==, "");
    return g_bytes_ref(result->bytes);
}

const char *rig_image(Scratch *scratch, const char *name, ...)
{
    g_autoptr(DiskImage) image = disk_image_new(name, FAT_MEDIA_720K, 1);
    va_list files;

    va_start(files, name);
    for (const char *path; (path = va_arg(files, const char *));) {
        const char *text = va_arg(files, const char *);
        g_autoptr(GBytes) contents = g_bytes_new(text, strlen(text));
        g_assert_true(disk_image_put(image, path, contents, fat_stamp_from_seconds(0), NULL));
    }
    va_end(files);
    return scratch_write_bytes(scratch, name, image->fat.bytes, image->size);
}

const char *rig_file(Scratch *scratch, const char *image, const char *path)
{
    g_autoptr(DiskImage) disk = disk_image_load(scratch_path(scratch, image), NULL);
    g_autoptr(GBytes) contents = disk_image_get(disk, path, NULL);

    if (!contents)
        return NULL;
    return keep(scratch, g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents)));
}
