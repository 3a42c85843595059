/* Targets for disks: damaged images, and any use of MSX-DOS, Disk BASIC and the VIC's drive. */
#include "tests/fuzz/fuzz.h"

#include "basic/msx/disk/bdos.h"
#include "emu/media/disk/disk_image.h"
#include "emu/msx/board.h"
#include "tests/fuzz/rig.h"

enum { ADDED_FILE_SIZE = 3000, MOST_FILES_TRIED = 16 };

static void use_files(DiskImage *image)
{
    g_autoptr(GPtrArray) files = disk_image_list(image, NULL);

    for (guint i = 0; files && i < MIN(files->len, MOST_FILES_TRIED); i++) {
        const DiskFile *file = files->pdata[i];
        g_auto(GStrv) parts = g_strsplit(file->path, "/", -1);
        g_assert_false(g_strv_contains((const char *const *)parts, ".."));
        g_assert_false(g_path_is_absolute(file->path));
        g_bytes_unref(disk_image_get(image, file->path, NULL));
        if (i % 2)
            disk_image_remove(image, file->path, NULL);
    }
}

/* The input is laid over a blank disk. */
void fuzz_dsk(const FuzzInput *input)
{
    static const uint8_t CONTENTS[ADDED_FILE_SIZE] = "a file";
    g_autoptr(DiskImage) blank = disk_image_new("blank", FAT_MEDIA_360K, 1);
    g_autoptr(GError) error = NULL;

    memcpy(blank->fat.bytes, input->data, MIN(input->size, blank->size));
    g_autoptr(GBytes) bytes = g_bytes_new_static(blank->fat.bytes, blank->size);
    g_autoptr(DiskImage) image = disk_image_from_bytes("DISK", bytes, &error);
    if (!image) {
        assert_contains(error->message, "DISK");
        return;
    }
    use_files(image);
    g_autoptr(GBytes) added = g_bytes_new_static(CONTENTS, sizeof CONTENTS);
    if (disk_image_put(image, "SUB/NEW.DAT", added, (FatStamp){0}, NULL))
        use_files(image);
}

/* A machine with a few files on its disk */

#define LOOPING_PROGRAM "LOOP.COM"
#define INPUT_FILE "IN.BAT"

/* The disk that an MSX2 has, with a directory, before it is damaged. */
static Machine *boot_with_files(FuzzBoot *boot, const FuzzInput *input, const char *typed)
{
    enum { LONG_FILE_SIZE = 2500 };
    static const char LONG_FILE[LONG_FILE_SIZE] = "1,two,\"3\"\r\nfour\r\n";
    static const struct {
        const char *name, *contents;
        size_t size;
    } FILES[] = {
        {"SUB/B.TXT", "two\r\n", 5},
        {"A.TXT", LONG_FILE, LONG_FILE_SIZE},
        {"A.BAS", "10 PRINT 1\r\n\x1A", 13},
        {"A.BIN", "\xFE\x00\xC0\x00\xC0\x00\xC0\xC9", 8},
        {"A.COM", "\xC9", 1},
        {LOOPING_PROGRAM, "\x18\xFE", 2},
    };
    MachineFile files[G_N_ELEMENTS(FILES)];

    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++)
        files[i] = (MachineFile){FILES[i].name, g_bytes_new(FILES[i].contents, FILES[i].size)};
    MachineConfig config = {
        .model = machine_model_get(MACHINE_MSX2),
        .dos_version = 1 + (int)input->variant,
        .disk_files = files,
        .disk_file_count = G_N_ELEMENTS(files),
    };
    Machine *machine = fuzz_boot(boot, &config, typed);
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++)
        g_bytes_unref(files[i].contents);
    return machine;
}

/* Changes one of the bytes that describe the disk and its files. */
static void damage(Machine *machine, FuzzReader *reader)
{
    static const struct {
        unsigned sector, size;
    } AREAS[] = {{0, 32}, {1, 32}, {7, 256}, {14, 128}}; /* boot, FAT, root and SUB */
    unsigned area = fuzz_take_byte(reader) % G_N_ELEMENTS(AREAS);
    unsigned offset = fuzz_take_byte(reader) % AREAS[area].size;

    floppy_sector(((Msx *)machine)->floppy, AREAS[area].sector)[offset] = fuzz_take_byte(reader);
}

/* The input's text becomes a file, and what follows a zero in it is damage. */
static void prepare_disk(Machine *machine, const FuzzInput *input)
{
    GString *lines = g_string_new(input->text);
    FuzzReader reader = {input->data + MIN(lines->len + 1, input->size), input->data + input->size};
    DiskImage disk = {.name = "DISK"};

    g_string_replace(lines, "\n", "\r\n", 0);
    g_autoptr(GBytes) text = g_string_free_to_bytes(lines);
    g_assert_true(floppy_volume(((Msx *)machine)->floppy, &disk.fat));
    disk_image_put(&disk, INPUT_FILE, text, (FatStamp){0}, NULL);
    while (reader.next < reader.end)
        damage(machine, &reader);
}

/* The text is typed at the prompt, and may run itself as a batch file. */
void fuzz_dos_shell(const FuzzInput *input)
{
    static FuzzBoot boots[FUZZ_DOS_VERSIONS];
    Machine *machine = boot_with_files(&boots[input->variant], input, "_SYSTEM\n");

    prepare_disk(machine, input);
    fuzz_type(machine, input->text);
    fuzz_await_typing(machine);
    fuzz_run_machine(machine, 0.2);
}

/* The text is loaded as a program, which is much quicker than typing it. */
void fuzz_disk_basic(const FuzzInput *input)
{
    static FuzzBoot boots[FUZZ_DOS_VERSIONS];
    Machine *machine = boot_with_files(&boots[input->variant], input, "RUN\"" INPUT_FILE "\"");

    prepare_disk(machine, input);
    fuzz_type(machine, "\n");
    fuzz_run_machine(machine, 1);
}

/* Calls of MSX-DOS */

enum {
    CALLER = 0x0100,
    CALLER_END = CALLER + 3,
    CALLER_STACK = 0xC000,
    ARGUMENTS = 0x0200,
    ARGUMENT_SIZE = 64,
    ARGUMENT_COUNT = 16,
};

/* Paths and FCBs, after one that is empty. Calls may also fill these in, or point anywhere. */
static void place_arguments(Machine *machine)
{
    static const char TEXTS[ARGUMENT_COUNT][ARGUMENT_SIZE] = {
        "",
        "A.TXT",
        "SUB",
        "SUB\\B.TXT",
        "*.*",
        "NEW",
        "H:NEW",
        "CON",
        "..",
        "$",
        "\0A       TXT",
        "\0NEW        ",
        "\0???????????",
        "\0CON        ",
        "\0A       TXT\0\0\0\0\0B       ???",
    };

    fuzz_poke_bytes(machine, ARGUMENTS, TEXTS, sizeof TEXTS);
}

/* Half of all words point to an argument. */
static uint16_t take_operand(FuzzReader *reader)
{
    uint16_t word = fuzz_take_word(reader);

    return word & 0x4000 ? ARGUMENTS + word % ARGUMENT_COUNT * ARGUMENT_SIZE : word;
}

/* Returns whether the call came back. */
static bool call_dos(Machine *machine, FuzzReader *reader)
{
    enum { MOST_SLICES = 200 };
    static const uint8_t CODE[] = {0xCD, 0x05, 0x00, 0x18, 0xFE}; /* call 5; jr $ */
    static const char *const OPERANDS[] = {"DE", "HL", "IX"};
    uint8_t function = fuzz_take_byte(reader) % (DOS_REDIRECTION + 1);

    fuzz_set_register(machine, "BC", fuzz_take_byte(reader) << 8 | function);
    fuzz_set_register(machine, "AF", fuzz_take_byte(reader) << 8);
    for (size_t i = 0; i < G_N_ELEMENTS(OPERANDS); i++)
        fuzz_set_register(machine, OPERANDS[i], take_operand(reader));
    fuzz_poke_bytes(machine, CALLER, CODE, sizeof CODE);
    fuzz_set_register(machine, "SP", CALLER_STACK);
    fuzz_set_register(machine, "PC", CALLER);
    for (int i = 0; i < MOST_SLICES; i++) {
        fuzz_advance(machine, 0.0005);
        if (machine_read_register(machine, machine_find_register(machine, "PC")) == CALLER_END)
            return true;
    }
    return false;
}

/* Records that call a function, change an argument, press a key or damage the disk. */
void fuzz_dos(const FuzzInput *input)
{
    enum { CHANGE_ARGUMENT, PRESS_KEY, DAMAGE, RECORD_KINDS = 8 };
    static FuzzBoot boots[FUZZ_DOS_VERSIONS];
    Machine *machine =
        boot_with_files(&boots[input->variant], input, "_SYSTEM\n" LOOPING_PROGRAM "\n");
    FuzzReader reader = {input->data, input->data + input->size};

    place_arguments(machine);
    for (bool goes_on = true; goes_on && reader.next < reader.end;) {
        unsigned kind = fuzz_take_byte(&reader) % RECORD_KINDS;
        if (kind == CHANGE_ARGUMENT) {
            uint16_t offset = fuzz_take_word(&reader) % (ARGUMENT_COUNT * ARGUMENT_SIZE);
            fuzz_poke(machine, ARGUMENTS + offset, fuzz_take_byte(&reader));
        } else if (kind == PRESS_KEY) {
            fuzz_type(machine, (const char[]){(char)fuzz_take_byte(&reader), 0});
        } else if (kind == DAMAGE) {
            damage(machine, &reader);
        } else {
            goes_on = call_dos(machine, &reader);
        }
    }
    fuzz_run_machine(machine, 0);
}

/* Lines typed at a VIC whose drive and tape are a disk that is never saved. */
void fuzz_vic_drive(const FuzzInput *input)
{
    static FuzzBoot boot;
    g_autofree char *path = g_build_filename(input->scratch->folder, "blank.d64", NULL);
    MachineConfig config = {.model = machine_model_get(MACHINE_VIC20), .disk_path = path};
    Machine *machine = fuzz_boot(&boot, &config, "1 REM\nSAVE\"A\",8\nNEW\n");

    fuzz_type(machine, input->text);
    fuzz_await_typing(machine);
    fuzz_run_machine(machine, 0.2);
}
