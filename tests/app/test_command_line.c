/* `kumiki run`, `new` and `build` as a user's script sees them. */
#include "app/session/project/examples.h"
#include "tests/support/scratch.h"

static const char echo_to_printer[] = " format rom\n entry start\n include \"msx.inc\"\n"
                                      "start: call CHGET\n call LPTOUT\n jr start\n";

static void test_wrong_usage(void)
{
    static const char *const lines[][2] = {
        {"rnu", "\"rnu\" is neither a command nor a file"},
        {"run --fast", "Unknown option --fast"},
        {"run a b", "expected kumiki run [FILE|PROJECT]"},
        {"run --headless", "--headless needs --seconds"},
        {"run --wav a.wav", "need --headless"},
        {"run --headless --seconds nan", "--seconds takes a number from 0 to 86400"},
        {"run --headless --seconds 1,5", "--seconds takes a number from 0 to 86400"},
        {"run --machine msx3", "unknown machine \"msx3\""},
        {"run --dos 3", "choose from 1, 2"},
        {"run --headless --seconds 1 --dump vram", "--dump takes NAME=FILE"},
        {"run --headless --seconds 1 --dump rom=a", "the MSX2 has memory, "},
        {"run --headless --seconds 1 --type \\q", "a backslash must begin"},
        {"run --headless --seconds 1 --type 木", "\"木\" is not in the international"},
        {"new tetris a", "unknown template \"tetris\"; choose from hello, "},
    };
    g_autoptr(Scratch) scratch = scratch_new();

    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autofree char *line = g_strconcat("kumiki ", lines[i][0], NULL);
        g_auto(GStrv) words = g_strsplit(line, " ", -1);
        CommandResult result = scratch_runv(scratch, (const char *const *)words);
        assert_contains(result.err, lines[i][1]);
        g_assert_cmpint(result.status, ==, 2);
    }
}

static void test_faulty_input(void)
{
    static const char *const files[][3] = {
        {"none.rom", NULL, "kumiki: error: none.rom: No such file or directory\n"},
        {"a.asm", " ld hl,ix\n", "a.asm:1:"},
        {"a.bas", "10 PRINT\n20 PRINT \"🙂\"\n", "a.bas:2:11: error: "},
        {"empty.rom", "", "empty.rom"},
        {"empty", "", "empty: error: not a program"},
    };
    g_autoptr(Scratch) scratch = scratch_new();

    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        if (files[i][1])
            scratch_write(scratch, files[i][0], files[i][1]);
        CommandResult result =
            scratch_run(scratch, "kumiki", "run", files[i][0], "--headless", "--seconds", "1");
        assert_contains(result.err, files[i][2]);
        g_assert_cmpint(result.status, ==, 1);
    }
}

/* More than the machine's own queue holds. */
static void test_long_typing(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autofree char *letters = g_strnfill(5000, 'k');
    g_autofree char *typed = g_strconcat(letters, "é\\x41\\\\\\r", NULL);
    g_autofree char *expected = g_strconcat(letters,
                                            "\x82"
                                            "A\\\r",
                                            NULL);

    scratch_write(scratch, "a.asm", echo_to_printer);
    CommandResult result = scratch_run(scratch, "kumiki", "run", "a.asm", "--headless", "--seconds",
                                       "120", "--type", typed, "--printer", "-");
    g_assert_cmpstr(result.out, ==, expected);
}

static void test_outputs(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    size_t size;

    scratch_write(scratch, "a.asm", echo_to_printer);
    CommandResult result = scratch_run(scratch, "kumiki", "run", "a.asm", "--machine", "msx1",
                                       "--headless", "--seconds", "0.5", "--screenshot", "a.png",
                                       "--wav", "a.wav", "--printer", "a.txt", "--dump", "vram=v");
    g_assert_cmpint(result.status, ==, 0);
    g_assert_cmpmem(scratch_read(scratch, "a.png", NULL) + 16, 8, "\0\0\2\x80\0\0\1\xE0", 8);
    g_assert_cmpstr(scratch_read(scratch, "a.txt", NULL), ==, "");
    scratch_read(scratch, "v", &size);
    g_assert_cmpuint(size, ==, 16384);
    scratch_read(scratch, "a.wav", &size);
    g_assert_cmpfloat_with_epsilon(size, 44 + 44100, 4);
}

static void test_new_then_build(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    g_assert_cmpstr(scratch_run(scratch, "kumiki", "new", "cartridge", "my game").out, ==,
                    "my game/my game.kumiki\n");
    assert_contains(scratch_run(scratch, "kumiki", "new", "hello", "my game").err, "not empty");
    assert_contains(scratch_run(scratch, "kumiki", "build", "my game").out, "my game/main.rom: ");
    g_assert_cmpmem(scratch_read(scratch, "my game/main.rom", NULL), 4, "AB\x10\x40", 4);
    assert_contains(scratch_read(scratch, "my game/main.sym", NULL), "start: equ ");
}

static void test_example_runs(const void *name)
{
    g_autoptr(Scratch) scratch = scratch_new();

    g_assert_cmpint(scratch_run(scratch, "kumiki", "new", name, "p").status, ==, 0);
    CommandResult result = scratch_run(scratch, "kumiki", "run", "p", "--headless", "--seconds",
                                       "20", "--screen-text", "-");
    g_assert_cmpstr(result.err, ==, "");
    g_assert_cmpint(result.status, ==, 0);
    g_assert_false(
        g_regex_match_simple(" in \\d+ *$", result.out, G_REGEX_MULTILINE | G_REGEX_CASELESS, 0));
}

static void test_example_scripts(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    scratch_run(scratch, "kumiki", "new", "bricks", "bricks");
    scratch_run(scratch, "kumiki", "new", "maze", "maze");
    scratch_run(scratch, "kumiki", "new", "hello", "hello");
    g_assert_cmpint(scratch_run(scratch, "kumiki", "test", "bricks").status, ==, 0);
    g_assert_cmpint(scratch_run(scratch, "kumiki", "test", "maze").status, ==, 0);
    assert_contains(scratch_run(scratch, "kumiki", "test", "hello").err, "no .test script");

    CommandResult wrong = scratch_run(scratch, "kumiki", "test", "maze", "--machine", "vic20");
    assert_contains(wrong.out, "not ok 1 ");
    g_assert_cmpint(wrong.status, ==, 1);
}

static void test_full_standard_output(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autofree char *built = g_test_build_filename(G_TEST_BUILT, "kumiki", NULL);
    g_autofree char *kumiki = g_canonicalize_filename(built, NULL);

    scratch_run(scratch, "kumiki", "disk", "new", "a.dsk");
    CommandResult result =
        scratch_run(scratch, "sh", "-c", "\"$0\" disk ls a.dsk >/dev/full", kumiki);
    g_assert_cmpstr(result.err, ==, "kumiki: error: standard output: No space left on device\n");
    g_assert_cmpint(result.status, ==, 1);
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) examples = examples_list();

    g_test_init(&argc, &argv, NULL);
    g_setenv("LC_ALL", "C.UTF-8", TRUE);
    g_test_add_func("/command-line/wrong-usage", test_wrong_usage);
    g_test_add_func("/command-line/faulty-input", test_faulty_input);
    g_test_add_func("/command-line/long-typing", test_long_typing);
    g_test_add_func("/command-line/outputs", test_outputs);
    g_test_add_func("/command-line/full-standard-output", test_full_standard_output);
    g_test_add_func("/command-line/new-then-build", test_new_then_build);
    g_test_add_func("/command-line/example-scripts", test_example_scripts);
    for (guint i = 0; i < examples->len; i++) {
        const Example *example = examples->pdata[i];
        g_autofree char *path = g_strconcat("/examples/", example->name, NULL);
        g_test_add_data_func(path, example->name, test_example_runs);
    }
    return g_test_run();
}
