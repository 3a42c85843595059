/* What a machine has written is not lost when it cannot be saved, or the saving is cut short. */
#include <glib/gstdio.h>
#include <signal.h>

#include "app/session/run/rescue.h"
#include "app/session/run/run.h"
#include "tests/support/scratch.h"

/* Runs a program that saves to a disk, while no file may grow beyond a part of that disk. The
 * shell's `prelude` says whether that is an error or the end of the process. */
static CommandResult save_without_room(Scratch *scratch, const char *prelude)
{
    g_autofree char *built = g_test_build_filename(G_TEST_BUILT, "kumiki", NULL);
    g_autofree char *kumiki = g_canonicalize_filename(built, NULL);
    g_autofree char *command = g_strconcat(prelude,
                                           "; ulimit -f 100; \"$0\" run "
                                           "a.bas --disk a.dsk --headless --seconds 5",
                                           NULL);
    size_t old_size, size;

    scratch_write(scratch, "a.bas", "10 SAVE \"NEW.BAS\"\n");
    scratch_run(scratch, "kumiki", "disk", "new", "a.dsk");
    const char *old = scratch_read(scratch, "a.dsk", &old_size);
    CommandResult result = scratch_run(scratch, "sh", "-c", command, kumiki);
    const char *image = scratch_read(scratch, "a.dsk", &size);
    g_assert_cmpuint(size, ==, 720 * 1024);
    g_assert_cmpmem(image, size, old, old_size);
    return result;
}

static void test_no_room(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    CommandResult result = save_without_room(scratch, "trap '' XFSZ");

    g_assert_cmpint(result.status, ==, 1);
    assert_contains(result.err, "a.dsk: File too large; no copy could be kept either of ");
    g_assert_cmpstr(scratch_run(scratch, "ls", "-A").out, ==, "a.bas\na.dsk\n");
}

static void test_killed_while_writing(void)
{
    enum { KILLED = 128 };
    g_autoptr(Scratch) scratch = scratch_new();

    g_assert_cmpint(save_without_room(scratch, "trap : EXIT; ulimit -c 0").status, ==,
                    KILLED + SIGXFSZ);
    /* Only some file systems can make a file that has no name yet. */
    if (strstr(" ext2/ext3\n tmpfs\n btrfs\n xfs\n",
               scratch_run(scratch, "stat", "-f", "-c", " %T", ".").out))
        g_assert_cmpstr(scratch_run(scratch, "ls", "-A").out, ==, "a.bas\na.dsk\n");
}

/* Rescuing */

typedef struct {
    const char *name;
    const char *program_name, *program;
    const char *machine, *setting, *value; /* the value is a path in the scratch folder */
    const char *copy;
} RescueCase;

/* Each writes "KEPT" to a medium in the folder "work". */
static const RescueCase RESCUE_CASES[] = {
    {"disk-image", "a.bas", "1 SAVE\"KEPT\"", "msx2", "disk", "work/a.dsk", "a.dsk"},
    {"folder", "a.bas", "1 SAVE\"NEW\",A:KEPT", "msx2", "disk", "work", "NEW"},
    {"destroyed-folder", "a.bas", "1 OPEN\"KEPT\"AS1:CLOSE:A$=DSKI$(0,99):DSKO$0,0:DSKO$0,1",
     "msx2", "disk", "work", "work.dsk"},
    {"tape", "a.bas", "1 CSAVE\"KEPT\"", "msx1", "tape", "work/a.cas", "a.cas"},
    {"d64", "a.bas", "1 SAVE\"KEPT\",8", "vic20", "disk", "work/a.d64", "a.d64"},
    {"vic-folder", "a.bas", "1 SAVE\"NEW\",8:REM KEPT", "vic20", "disk", "work", "new.prg"},
    {"sram", "work/a.asm",
     " org 4000h\n db \"AB\"\n dw start\n ds 12\n"
     "start: ld a,(0FCC2h)\n or 1\n ld h,80h\n call 24h\n ld a,80h\n ld (7000h),a\n"
     " ld hl,text\n ld de,8000h\n ld bc,4\n ldir\n jr $\ntext: db \"KEPT\"\n",
     "msx1", NULL, NULL, "a.sram"},
};

static Run *run_case(Scratch *scratch, const RescueCase *row)
{
    g_autoptr(Project) project =
        project_new_lone(scratch_write(scratch, row->program_name, row->program));
    g_auto(Target) target = {0};
    g_autoptr(GError) error = NULL;

    g_mkdir(scratch_path(scratch, "work"), 0777);
    scratch_run(scratch, "kumiki", "disk", "new", "work/a.dsk");
    target_set(&target, "machine", row->machine, NULL);
    if (row->setting)
        target_set(&target, row->setting, scratch_path(scratch, row->value), NULL);
    else
        target_set(&target, "mapper", "ascii8-sram", NULL);

    g_autoptr(Build) build = build_run(project, &(BuildOptions){.overrides = target});
    g_assert_true(build->succeeded);
    Run *run = run_new(build, &(LaunchOptions){0}, &error);
    g_assert_no_error(error);
    while (run_towards(run, 2, NULL) == RUN_UNDER_WAY)
        continue;
    return run;
}

static void assert_holds_mark(const char *path)
{
    g_autofree char *contents = NULL;
    size_t size;

    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    for (size_t i = 0; i < size; i++)
        contents[i] = contents[i] ? contents[i] : ' ';
    g_assert_nonnull(strstr(contents, "KEPT"));
}

static void test_rescue(const void *data)
{
    const RescueCase *row = data;
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Run) run = run_case(scratch, row);
    g_autoptr(GError) error = NULL;

    g_assert_null(rescue_find_folder());
    g_assert_no_errno(g_rename(scratch_path(scratch, "work"), scratch_path(scratch, "gone")));
    g_assert_false(machine_save_media(run->machine, NULL, NULL));
    g_assert_false(rescue_save_media(run->machine, &error));

    g_autofree char *folder = rescue_find_folder();
    g_autofree char *copy = g_build_filename(folder, row->copy, NULL);
    g_autofree char *ending = g_strconcat("; kept instead as ", copy, NULL);
    assert_contains(error->message, ending);
    assert_holds_mark(copy);
    g_assert_no_errno(g_remove(copy));
}

static void test_saving_is_tried_again(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Run) run = run_case(scratch, &RESCUE_CASES[0]);

    g_assert_no_errno(g_rename(scratch_path(scratch, "work"), scratch_path(scratch, "gone")));
    g_assert_false(machine_save_media(run->machine, NULL, NULL));
    g_assert_no_errno(g_rename(scratch_path(scratch, "gone"), scratch_path(scratch, "work")));
    g_assert_true(rescue_save_media(run->machine, NULL));
    assert_holds_mark(scratch_path(scratch, "work/a.dsk"));
    g_assert_null(rescue_find_folder());
}

static void test_both_sides_change_a_d64(void)
{
    static const RescueCase ROW = {"", "a.bas", "1 SAVE\"KEPT\",8", "vic20", "disk", "a.d64", ""};
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Run) run = run_case(scratch, &ROW);
    g_autoptr(GError) error = NULL;

    scratch_write(scratch, "a.d64", "the user's");
    g_assert_false(rescue_save_media(run->machine, &error));
    assert_contains(error->message, "a.d64: not overwritten");
    g_assert_cmpstr(scratch_read(scratch, "a.d64", NULL), ==, "the user's");
    assert_holds_mark(scratch_path(scratch, "a.d64.1"));
}

int main(int argc, char **argv)
{
    g_autoptr(Scratch) home = scratch_new();

    g_setenv("XDG_STATE_HOME", scratch_path(home, "state"), TRUE);
    g_setenv("XDG_RUNTIME_DIR", scratch_path(home, "run"), TRUE);
    g_test_init(&argc, &argv, NULL);
    signal(SIGXFSZ, SIG_DFL); /* a shell cannot undo its being ignored */
    g_test_add_func("/disk/no-room", test_no_room);
    g_test_add_func("/disk/killed-while-writing", test_killed_while_writing);
    g_test_add_func("/disk/saving-is-tried-again", test_saving_is_tried_again);
    g_test_add_func("/disk/both-sides-change-a-d64", test_both_sides_change_a_d64);
    for (size_t i = 0; i < G_N_ELEMENTS(RESCUE_CASES); i++) {
        g_autofree char *path = g_strconcat("/rescue/", RESCUE_CASES[i].name, NULL);
        g_test_add_data_func(path, &RESCUE_CASES[i], test_rescue);
    }
    return g_test_run();
}
