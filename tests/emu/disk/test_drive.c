/* What a running machine does to the host's files, and what it sees of them. */
#include <glib/gstdio.h>
#include <unistd.h>

#include "tests/emu/disk/rig.h"

#define WRITE(name, text) "OPEN\"" name "\"FOR OUTPUT AS1:PRINT#1,\"" text "\";:CLOSE\r"
#define READ(name) "OPEN\"" name "\"FOR INPUT AS1:LINE INPUT#1,A$:CLOSE:LPRINT A$\r"

static uint8_t *take_snapshot(Machine *machine)
{
    uint8_t *snapshot = g_malloc(machine->state.size);

    machine_save_state(machine, snapshot);
    return snapshot;
}

static void test_folder_both_ways(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    scratch_write(scratch, "f/old.txt", "one");
    scratch_write(scratch, "f/gone.txt", "");
    scratch_write(scratch, "f/a long name.text", "long");

    g_autoptr(Machine) machine = rig_boot(scratch_path(scratch, "f"), 2);
    g_assert_cmpstr(rig_type(scratch, machine, READ("A_LONG_N.TEX")), ==, "long\r\n");
    scratch_write(scratch, "f/old.txt", "two");
    scratch_write(scratch, "f/sub/new", "three");
    g_assert_cmpstr(rig_type(scratch, machine, READ("OLD.TXT") READ("SUB\\NEW")), ==,
                    "two\r\nthree\r\n");

    rig_type(scratch, machine,
             WRITE("OLD.TXT", "four") "KILL\"GONE.TXT\":_MKDIR(\"D\")\r" WRITE("D\\E", "five"));
    g_assert_cmpstr(scratch_read(scratch, "f/old.txt", NULL), ==, "two");
    rig_save(machine);
    g_assert_cmpstr(scratch_read(scratch, "f/old.txt", NULL), ==, "four\x1A");
    g_assert_cmpstr(scratch_read(scratch, "f/D/E", NULL), ==, "five\x1A");
    g_assert_null(scratch_read(scratch, "f/gone.txt", NULL));
    g_assert_cmpstr(scratch_read(scratch, "f/a long name.text", NULL), ==, "long");
}

static void test_links_are_left_out(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GError) error = NULL;

    scratch_write(scratch, "outside/kept", "kept");
    scratch_write(scratch, "f/plain", "");
    g_assert_cmpint(symlink("../outside/kept", scratch_path(scratch, "f/FILE")), ==, 0);
    g_assert_cmpint(symlink("../outside", scratch_path(scratch, "f/DIR")), ==, 0);

    g_autoptr(Machine) machine = rig_boot(scratch_path(scratch, "f"), 2);
    g_assert_cmpstr(rig_type(scratch, machine, "LFILES\r"), ==, "A:\\\r\nPLAIN        \r\n");
    rig_type(scratch, machine,
             WRITE("FILE", "x") "_MKDIR(\"DIR\")\r" WRITE("DIR\\KEPT", "x") WRITE("..\\UP", "x"));
    g_assert_false(machine_save_media(machine, NULL, &error));
    g_assert_cmpstr(scratch_read(scratch, "outside/kept", NULL), ==, "kept");
    g_assert_null(scratch_read(scratch, "outside/KEPT", NULL));
    g_assert_null(scratch_read(scratch, "UP", NULL));
}

static void test_large_folder(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autofree char *filler = g_strnfill(8000, '.');

    for (int number = 0; number < 150; number++) {
        g_autofree char *name = g_strdup_printf("f/F%03d", number);
        g_autofree char *text = g_strdup_printf("%d\r\n%s", number, filler);
        scratch_write(scratch, name, text);
    }

    g_autoptr(Machine) machine = rig_boot(scratch_path(scratch, "f"), 1);
    g_assert_cmpstr(
        rig_type(scratch, machine, READ("F149") READ("F000") READ("F120") WRITE("NEW", "x")), ==,
        "149\r\n0\r\n120\r\n");
    rig_save(machine);
    g_assert_cmpstr(scratch_read(scratch, "f/NEW", NULL), ==, "x\x1A");
    for (int number = 0; number < 150; number++) {
        g_autofree char *name = g_strdup_printf("f/F%03d", number);
        g_assert_nonnull(scratch_read(scratch, name, NULL));
    }
}

static void test_folder_is_not_formatted(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    scratch_write(scratch, "f/kept", "kept");

    g_autoptr(Machine) machine = rig_boot(scratch_path(scratch, "f"), 1);
    rig_type(scratch, machine, "CALL FORMAT\ra2 ");
    assert_contains(rig_screen(scratch, machine), "Write protected|Ok");
    rig_save(machine);
    g_assert_cmpstr(scratch_read(scratch, "f/kept", NULL), ==, "kept");
}

static void test_both_sides_change_a_file(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GError) error = NULL;

    scratch_write(scratch, "f/t", "old");

    g_autoptr(Machine) machine = rig_boot(scratch_path(scratch, "f"), 1);
    rig_type(scratch, machine, WRITE("T", "machine"));
    scratch_write(scratch, "f/t", "the user's");
    g_assert_false(machine_save_media(machine, NULL, &error));
    assert_contains(error->message, "f/t: not overwritten");
    g_assert_cmpstr(scratch_read(scratch, "f/t", NULL), ==, "the user's");
    g_assert_cmpstr(scratch_read(scratch, "f/t.1", NULL), ==, "machine\x1A");
}

/* Uses the disk for so long that the drive forgets the first of it. */
static void wear_in(Scratch *scratch, Machine *machine)
{
    rig_type(scratch, machine, "FOR I=1 TO 5000:A=DSKF(0):NEXT\r");
    machine_run(machine, machine_now(machine) + machine_ticks(machine, 1000));
}

static void test_replay_meets_the_same_disk(gconstpointer is_worn_in)
{
    g_autoptr(Scratch) scratch = scratch_new();

    scratch_write(scratch, "f/t", "one");

    g_autoptr(Machine) machine = rig_boot(scratch_path(scratch, "f"), 1);
    if (is_worn_in)
        wear_in(scratch, machine);
    g_autofree uint8_t *start = take_snapshot(machine);
    scratch_write(scratch, "f/t", "two");
    g_assert_cmpstr(rig_type(scratch, machine, READ("T")), ==, "two\r\n");

    g_autofree uint8_t *first = take_snapshot(machine);
    scratch_write(scratch, "f/t", "three");
    machine_load_state(machine, start);
    g_assert_cmpstr(rig_type(scratch, machine, READ("T")), ==, "two\r\n");

    g_autofree uint8_t *second = take_snapshot(machine);
    g_assert_null(state_map_difference(&machine->state, first, second));

    /* On another course, the host's edit is neither lost nor undone. */
    machine_load_state(machine, start);
    g_assert_cmpstr(rig_type(scratch, machine, "  " WRITE("U", "") READ("T")), ==, "three\r\n");
    rig_save(machine);
    g_assert_cmpstr(scratch_read(scratch, "f/t", NULL), ==, "three");
}

static void test_rewinding_writes_nothing(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Machine) machine = rig_boot(rig_image(scratch, "d.dsk", "T", "old", NULL), 1);
    g_autofree uint8_t *start = take_snapshot(machine);

    rig_type(scratch, machine, WRITE("T", "one"));
    rig_type(scratch, machine, WRITE("T", "two"));
    g_assert_cmpstr(rig_file(scratch, "d.dsk", "T"), ==, "old");
    rig_save(machine);
    machine_load_state(machine, start);
    rig_save(machine);
    rig_type(scratch, machine, WRITE("T", "one"));
    rig_save(machine);
    g_assert_cmpstr(rig_file(scratch, "d.dsk", "T"), ==, "two\x1A");
    g_assert_cmpstr(rig_type(scratch, machine, READ("T")), ==, "one\r\n");
}

static void test_files_from_memory(const void *is_folder)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GBytes) fresh = g_bytes_new_static("fresh", 5);
    const MachineFile files[] = {{"old.bin", fresh}, {"NEW.BIN", fresh}};
    const char *image = rig_image(scratch, "d.dsk", "OLD.BIN", "stale", NULL);

    scratch_write(scratch, "f/old.bin", "stale");

    g_autoptr(Machine) machine =
        rig_start((MachineConfig){.disk_path = is_folder ? scratch_path(scratch, "f") : image,
                                  .disk_files = files,
                                  .disk_file_count = G_N_ELEMENTS(files)});
    g_assert_cmpstr(rig_type(scratch, machine, READ("OLD.BIN") READ("NEW.BIN") WRITE("T", "")), ==,
                    "fresh\r\nfresh\r\n");
    rig_save(machine);
    g_assert_nonnull(is_folder ? scratch_read(scratch, "f/T", NULL)
                               : rig_file(scratch, "d.dsk", "T"));
    g_assert_cmpstr(scratch_read(scratch, "f/old.bin", NULL), ==, "stale");
    g_assert_cmpstr(rig_file(scratch, "d.dsk", "OLD.BIN"), ==, "stale");
    g_assert_null(scratch_read(scratch, "f/NEW.BIN", NULL));
    g_assert_null(rig_file(scratch, "d.dsk", "NEW.BIN"));
}

static void test_image_changed_on_the_host(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Machine) machine = rig_boot(rig_image(scratch, "d.dsk", "T", "one", NULL), 1);

    rig_image(scratch, "d.dsk", "T", "two", NULL);
    g_assert_cmpstr(rig_type(scratch, machine, READ("T")), ==, "two\r\n");
}

static void test_write_protection(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *image = rig_image(scratch, "d.dsk", NULL);

    g_assert_cmpint(g_chmod(image, 0444), ==, 0);

    g_autoptr(Machine) machine = rig_boot(image, 1);
    rig_type(scratch, machine, WRITE("T", ""));
    assert_contains(rig_screen(scratch, machine), "Disk write protected|Ok");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/drive/folder/both-ways", test_folder_both_ways);
    g_test_add_func("/drive/folder/links-are-left-out", test_links_are_left_out);
    g_test_add_func("/drive/folder/larger-than-a-disk", test_large_folder);
    g_test_add_func("/drive/folder/is-not-formatted", test_folder_is_not_formatted);
    g_test_add_func("/drive/folder/both-sides-change-a-file", test_both_sides_change_a_file);
    g_test_add_data_func("/drive/folder/replay-meets-the-same-disk", GINT_TO_POINTER(false),
                         test_replay_meets_the_same_disk);
    g_test_add_data_func("/drive/folder/replay-meets-the-same-disk-late", GINT_TO_POINTER(true),
                         test_replay_meets_the_same_disk);
    g_test_add_data_func("/drive/folder/files-from-memory", "folder", test_files_from_memory);
    g_test_add_data_func("/drive/image/files-from-memory", NULL, test_files_from_memory);
    g_test_add_func("/drive/image/rewinding-writes-nothing", test_rewinding_writes_nothing);
    g_test_add_func("/drive/image/changed-on-the-host", test_image_changed_on_the_host);
    g_test_add_func("/drive/image/write-protection", test_write_protection);
    return g_test_run();
}
