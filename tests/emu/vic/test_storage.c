/* The VIC's disk and tape, on folders and D64 images, through BASIC. */
#include <unistd.h>

#include "tests/emu/vic/rig.h"

/* 10 PRINT"A", which ends with the string's own zero. */
#define PROGRAM "\x01\x10\x0A\x10\x0A\0\x99\"A\"\0\0"
#define SHOW_STATUS "90 OPEN 15,8,15:INPUT#15,E,E$,T:PRINT E;E$;T:CLOSE 15\r"

enum { IMAGE_SIZE = 174848, MAP = 0x16500, DIRECTORY = 0x16600, TRACK_17 = 0x15000 };

static Machine *with_disk(const char *path)
{
    return rig_new((MachineConfig){.disk_path = path});
}

static void save_media(Machine *machine)
{
    g_autoptr(GError) error = NULL;

    machine_save_media(machine, NULL, &error);
    g_assert_no_error(error);
}

static void assert_command(Machine *machine, const char *command, const char *status)
{
    g_autofree char *keys =
        g_strdup_printf("NEW\r10 OPEN 15,8,15,\"%s\":CLOSE 15\r" SHOW_STATUS "RUN\r", command);

    rig_type(machine, keys);
    rig_assert_screen(machine, status);
}

static void test_save_and_load(gconstpointer name)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, name);
    g_autoptr(Machine) first = with_disk(path);

    rig_type(first, "10 PRINT\"A\"\rSAVE\"MY GAME\",8\rVERIFY\"MY*\",8\r");
    rig_assert_screen(first, "|SEARCHING FOR MY*|VERIFYING|OK|");
    rig_type(first, "10 PRINT\"B\"\rVERIFY\"MY*\",8\rLOAD\"NONE\",8\r");
    rig_assert_screen(first, "|?VERIFY|");
    rig_assert_screen(first, "|?FILE NOT FOUND|");
    rig_type(first, SHOW_STATUS "SAVE\"MY GAME\",8\rRUN 90\r");
    rig_assert_screen(first, "|63 FILE EXISTS 0|");
    save_media(first);

    g_autoptr(Machine) second = rig_new((MachineConfig){.disk_path = path, .start_medium = true});
    rig_assert_screen(second, "|A|READY.|");
    rig_type(second, "LOAD\"$\",8\rLIST\r");
    rig_assert_screen(second, "|1    \"MY GAME\"|PRG|");
}

static void test_data_files(gconstpointer name)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Machine) first = with_disk(scratch_path(scratch, name));

    rig_type(first, "10 OPEN 1,8,2,\"0:ODD,S,W\":OPEN 2,8,3,\"EVEN,S,W\"\r"
                    "20 FOR I=1 TO 99 STEP 2:PRINT#1,I:PRINT#2,I+1:NEXT\r"
                    "30 CLOSE 1:CLOSE 2:OPEN 1,8,2,\"ODD,A\":PRINT#1,7:CLOSE 1\rRUN\r");
    assert_command(first, "C:ALL=ODD,EVEN", "|0 OK 0|");
    assert_command(first, "R:SUM=ALL", "|0 OK 0|");
    assert_command(first, "S:ODD,E*", "|1 FILES SCRATCHED 2|");
    assert_command(first, "R:X=ODD", "|62 FILE NOT FOUND 0|");
    assert_command(first, "M-W", "|31 SYNTAX ERROR 0|");
    save_media(first);

    g_autoptr(Machine) second = with_disk(scratch_path(scratch, name));
    rig_type(second, "10 OPEN 1,8,2,\"*\"\r20 INPUT#1,A:S=S+A:IF ST=0 THEN 20\r30 ?S;ST\rRUN\r");
    rig_assert_screen(second, "|5057  64|");
}

static void test_folder_is_written_only_on_request(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Machine) machine = with_disk(scratch->folder);
    size_t size;

    rig_type(machine, "10 PRINT\"A\"\rSAVE\"ONE\",8\r");
    g_assert_null(scratch_read(scratch, "one.prg", NULL));
    save_media(machine);

    const char *saved = scratch_read(scratch, "one.prg", &size);
    g_assert_cmpmem(saved, size, PROGRAM, sizeof PROGRAM);
}

static void test_rewinding_undoes_saved_changes(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    scratch_write(scratch, "Old.SEQ", "kept");
    g_autoptr(Machine) machine = with_disk(scratch->folder);
    g_autofree uint8_t *snapshot = g_malloc(machine->state.size);
    machine_save_state(machine, snapshot);
    assert_command(machine, "R:NEW=OLD", "|0 OK 0|");
    save_media(machine);
    g_assert_null(scratch_read(scratch, "Old.SEQ", NULL));
    g_assert_cmpstr(scratch_read(scratch, "new.seq", NULL), ==, "kept");

    machine_load_state(machine, snapshot);
    save_media(machine);
    g_assert_cmpstr(scratch_read(scratch, "Old.SEQ", NULL), ==, "kept");
    g_assert_null(scratch_read(scratch, "new.seq", NULL));
}

static void test_unfinished_file_replaces_nothing(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    scratch_write(scratch, "score.seq", "100");
    g_autoptr(Machine) machine = with_disk(scratch->folder);
    rig_type(machine, "OPEN 1,8,2,\"@:SCORE,S,W\":PRINT#1,\"2\";\r");
    save_media(machine);
    g_assert_cmpstr(scratch_read(scratch, "score.seq", NULL), ==, "100");
    rig_type(machine, "CLOSE 1\r");
    save_media(machine);
    g_assert_cmpstr(scratch_read(scratch, "score.seq", NULL), ==, "2");
}

static void test_nothing_leads_out_of_the_folder(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GError) error = NULL;

    scratch_write(scratch, "disk/main.bas", "source");
    scratch_write(scratch, "outside.prg", "private");
    g_assert_no_errno(symlink("../outside.prg", scratch_path(scratch, "disk/link.prg")));

    g_autoptr(Machine) machine = with_disk(scratch_path(scratch, "disk"));
    rig_type(machine, "LOAD\"LINK\",8\r");
    rig_assert_screen(machine, "|?FILE NOT FOUND|");
    rig_type(machine, "LOAD\"../OUTSIDE\",8\r");
    rig_assert_screen(machine, "|?FILE NOT FOUND|");
    assert_command(machine, "S:*", "|1 FILES SCRATCHED 0|");
    assert_command(machine, "N:BLANK,01", "|26 WRITE PROTECT ON 0|");
    rig_type(machine, "SAVE\"../OUTSIDE\",8\rSAVE\"LINK\",8\r");

    g_assert_false(machine_save_media(machine, NULL, &error));
    assert_contains(error->message, "link.prg: not written");
    g_assert_nonnull(scratch_read(scratch, "disk/%2E.%2Foutside.prg", NULL));
    g_assert_cmpstr(scratch_read(scratch, "outside.prg", NULL), ==, "private");
    g_assert_cmpstr(scratch_read(scratch, "disk/main.bas", NULL), ==, "source");
}

static uint8_t *image_with_program(Scratch *scratch)
{
    g_autoptr(Machine) machine = with_disk(scratch_path(scratch, "made.d64"));
    size_t size;

    rig_type(machine, "10 PRINT\"A\"\rSAVE\"ONE\",8\r");
    save_media(machine);

    const char *image = scratch_read(scratch, "made.d64", &size);
    g_assert_cmpuint(size, ==, IMAGE_SIZE);
    return g_memdup2(image, size);
}

static void test_image_layout(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autofree uint8_t *image = image_with_program(scratch);

    g_assert_cmpmem(image + MAP, 8, "\x12\x01\x41\x00\x15\xFF\xFF\x1F", 8);
    g_assert_cmpmem(image + MAP + 17 * 4, 8, "\x14\xFE\xFF\x1F\x11\xFC\xFF\x07", 8);
    g_assert_cmpmem(image + DIRECTORY, 9, "\x00\xFF\x82\x11\x00ONE\xA0", 9);
    g_assert_cmpmem(image + TRACK_17, 2 + sizeof PROGRAM, "\x00\x0E" PROGRAM, 2 + sizeof PROGRAM);
}

static void test_wrong_map_costs_no_file(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autofree uint8_t *image = image_with_program(scratch);

    memcpy(image + MAP + 17 * 4, (uint8_t[]){21, 0xFF}, 2);
    const char *path = scratch_write_bytes(scratch, "wrong.d64", image, IMAGE_SIZE);
    g_autoptr(Machine) first = with_disk(path);
    rig_type(first, "10 REM\rSAVE\"TWO\",8\r");
    save_media(first);

    g_autoptr(Machine) second = rig_new((MachineConfig){.disk_path = path, .start_medium = true});
    rig_assert_screen(second, "|A|READY.|");
}

static void test_full_image(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "full.d64");
    g_autoptr(Machine) first = with_disk(path);

    /* Each is 16 KB of ROM, or 65 blocks. */
    rig_type(first, "10 FOR I=0 TO 10:OPEN 1,8,1,STR$(I):CLOSE 1\r"
                    "20 POKE 251,0:POKE 252,96:POKE 780,251:POKE 781,0:POKE 782,160\r"
                    "30 OPEN 15,8,15,\"S:\"+STR$(I):CLOSE 15:OPEN 1,8,9,STR$(I):CLOSE 1\r"
                    "40 SYS 65496:NEXT\r" SHOW_STATUS "RUN\r");
    run_for(first, 30);
    rig_assert_screen(first, "|72 DISK FULL 0|");
    save_media(first);

    g_autoptr(Machine) second = with_disk(path);
    rig_type(second, "LOAD\"$:?9\",8\rLIST\r");
    rig_assert_screen(second, "|65   \" 9\"|PRG|14 BLOCKS FREE.|");
}

static void test_damaged_images(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autofree uint8_t *image = image_with_program(scratch);
    MachineConfig config = {.disk_path = scratch_write_bytes(scratch, "a.d64", image, 1000)};

    rig_assert_refused(config, "a.d64: not a D64 image");
    image[TRACK_17] = 99;
    config.disk_path = scratch_write_bytes(scratch, "b.d64", image, IMAGE_SIZE);
    rig_assert_refused(config, "b.d64: the image is damaged: file 1");
    memcpy(image + DIRECTORY, (uint8_t[]){18, 1}, 2);
    config.disk_path = scratch_write_bytes(scratch, "c.d64", image, IMAGE_SIZE);
    rig_assert_refused(config, "c.d64: the image is damaged: its directory");
}

static void test_tape(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Machine) machine = rig_new((MachineConfig){.tape_path = scratch->folder});

    rig_type(machine, "10 OPEN 1,1,1:PRINT#1,\"HI\":CLOSE 1\r"
                      "20 OPEN 1:INPUT#1,A$:PRINT A$;ST\rSAVE\"NOTES\"\rNEW\r");
    rig_type(machine, "\x83"); /* SHIFT and RUN/STOP */
    rig_assert_screen(machine, "|SEARCHING|FOUND NOTES|LOADING|READY.|RUN|HI 64|");
    rig_type(machine, "LOAD\"X\"\rLOAD\"X\",8\r");
    rig_assert_screen(machine, "|?FILE NOT FOUND|");
    rig_assert_screen(machine, "|?DEVICE NOT PRESENT|");
    save_media(machine);
    g_assert_cmpstr(scratch_read(scratch, "untitled.seq", NULL), ==, "HI\r");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/vic/folder/save-and-load", ".", test_save_and_load);
    g_test_add_data_func("/vic/folder/data-files", ".", test_data_files);
    g_test_add_func("/vic/folder/written-only-on-request", test_folder_is_written_only_on_request);
    g_test_add_func("/vic/folder/rewinding", test_rewinding_undoes_saved_changes);
    g_test_add_func("/vic/folder/unfinished-file", test_unfinished_file_replaces_nothing);
    g_test_add_func("/vic/folder/nothing-leads-out", test_nothing_leads_out_of_the_folder);
    g_test_add_data_func("/vic/d64/save-and-load", "new.d64", test_save_and_load);
    g_test_add_data_func("/vic/d64/data-files", "new.d64", test_data_files);
    g_test_add_func("/vic/d64/layout", test_image_layout);
    g_test_add_func("/vic/d64/wrong-map-costs-no-file", test_wrong_map_costs_no_file);
    g_test_add_func("/vic/d64/full", test_full_image);
    g_test_add_func("/vic/d64/damaged", test_damaged_images);
    g_test_add_func("/vic/tape", test_tape);
    return g_test_run();
}
