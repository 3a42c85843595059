/* Targets for binary files: programs, the VIC's disks, and pictures. */
#include "tests/fuzz/fuzz.h"

#include "app/session/graphics/picture_file.h"
#include "emu/debug/video/video_import.h"
#include "emu/emu.h"
#include "emu/vic/storage/d64.h"
#include "tests/fuzz/rig.h"

enum {
    D64_SIZE = 174848,
    D64_DIRECTORY_TRACK = 0x16500,
    ADDED_FILE_SIZE = 3000,
};

/* A file is either refused by name, or runs. */
static void start(const FuzzInput *input, MachineProgramKind kind, double seconds)
{
    MachineConfig config = {
        .model = machine_model_get(input->variant),
        .program_kind = kind,
        .program = input->bytes,
        .program_name = "PROGRAM",
    };
    g_autoptr(GError) error = NULL;
    g_autoptr(Machine) machine = machine_new(&config, &error);

    if (machine)
        fuzz_run_machine(machine, seconds);
    else
        assert_contains(error->message, "PROGRAM");
}

void fuzz_rom(const FuzzInput *input)
{
    start(input, MACHINE_PROGRAM_CARTRIDGE, 0.3);
}

/* On an MSX, the like of a PRG is a BLOAD file or tokenised BASIC. */
void fuzz_prg(const FuzzInput *input)
{
    bool is_basic = input->size > 0 && input->data[0] == 0xFF;

    start(input, is_basic ? MACHINE_PROGRAM_BASIC : MACHINE_PROGRAM_BINARY, 0.6);
}

static void clear_stored_file(void *data)
{
    g_bytes_unref(((StoredFile *)data)->contents);
}

/* The number of files, or -1 if the image is refused. */
static int read_d64(GByteArray *image, size_t *first_entry)
{
    g_autoptr(GArray) files = g_array_new(FALSE, FALSE, sizeof(StoredFile));
    D64Summary summary;

    g_array_set_clear_func(files, clear_stored_file);
    g_autofree char *fault = d64_read(image, files, &summary);
    if (files->len > 0)
        *first_entry = g_array_index(files, StoredFile, 0).entry;
    return fault ? -1 : (int)files->len;
}

/* The input is laid over a blank disk, from its directory on. */
void fuzz_d64(const FuzzInput *input)
{
    static const uint8_t CONTENTS[ADDED_FILE_SIZE];
    static const CbmFile ADDED = {ADDED_FILE_SIZE, {3, "NEW"}, CBM_FILE_PRG, false};
    g_autoptr(GByteArray) image = d64_new_blank();
    size_t first_entry = 0;

    memcpy(image->data + D64_DIRECTORY_TRACK, input->data,
           MIN(input->size, D64_SIZE - D64_DIRECTORY_TRACK));
    int count = read_d64(image, &first_entry);
    if (count > 0) {
        d64_remove(image, first_entry);
        g_assert_cmpint(read_d64(image, &first_entry), ==, --count);
    }
    if (count >= 0 && d64_add(image, &ADDED, CONTENTS))
        g_assert_cmpint(read_d64(image, &first_entry), ==, count + 1);
}

void fuzz_png(const FuzzInput *input)
{
    g_autofree char *path = fuzz_store(input, "picture.png");
    g_autoptr(GError) error = NULL;
    g_autofree VideoPicture *picture = picture_file_read(path, &error);

    if (!picture) {
        assert_contains(error->message, path);
        return;
    }
    g_autofree VideoScene *scene = video_scene_capture(fuzz_booted_machine(input->variant), NULL);
    for (int i = 0; i < scene->sheet_count; i++) {
        const VideoSheet *sheet = &scene->sheets[i];
        g_autoptr(VideoEdit) edit = video_edit_new(scene);
        video_import_free(video_import(edit, sheet, sheet->columns * sheet->rows - 1, picture));
    }
}
