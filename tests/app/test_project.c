/* Project files, and building them. */
#include "app/session/project/build.h"
#include "app/session/project/build_command.h"
#include "tests/support/scratch.h"

static Project *open_project(Scratch *scratch, const char *text)
{
    g_autoptr(GError) error = NULL;
    Project *project = project_open(scratch_write(scratch, "game.kumiki", text), &error);

    g_assert_no_error(error);
    return project;
}

static char *first_problem(const Build *build)
{
    g_assert_cmpuint(build->problems->len, >, 0);
    return problem_format(build->problems->pdata[0]);
}

/* Every key of format 1. Files like this must open in all later versions. */
static void test_format_1(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Project) project = open_project(
        scratch, "\xEF\xBB\xBF# A comment\r\n[project]\r\nversion=1\r\nmain=src\\game.asm \r\n"
                 "output=out.rom\r\ncommand=make -j2\r\nsymbols=out.sym\r\n"
                 "[run]\r\nmachine=MSX2plus\r\nregion=intl\r\nfirmware=cbios\r\nmapper=ascii8\r\n"
                 "disk=.\r\ndos=2\r\ntape=a.cas\r\narguments=/x y\r\nextensions=fmpac;scc\r\n"
                 "[assembler]\r\ndialect=glass\r\ncpu=r800\r\nformat=rom\r\ninclude=lib; gfx;\r\n"
                 "modules=b.mac\r\ndefine=DEBUG;LEVEL=2\r\nno-warn=a\r\n"
                 "[binaries]\r\ncode.bin=code.asm\r\n\x1A");

    g_assert_cmpstr(project->name, ==, "game");
    g_assert_cmpstr(project->main, ==, scratch_path(scratch, "src/game.asm"));
    g_assert_cmpstr(project->output, ==, scratch_path(scratch, "out.rom"));
    g_assert_cmpstr(project->command, ==, "make -j2");
    g_assert_cmpint(project->target.model->id, ==, MACHINE_MSX2PLUS);
    g_assert_true(project->target.has_region);
    g_assert_cmpstr(project->target.firmware, ==, "cbios");
    g_assert_cmpint(project->target.dos_version, ==, 2);
    g_assert_cmpstr(project->target.arguments, ==, "/x y");
    g_assert_cmpstrv(project->target.extensions, ((const char *[]){"fmpac", "scc", NULL}));
    g_assert_cmpint(project->dialect, ==, ASM_DIALECT_GLASS);
    g_assert_cmpstr(project->include_dirs[1], ==, scratch_path(scratch, "gfx"));
    g_assert_cmpstrv(project->defines, ((const char *[]){"DEBUG", "LEVEL=2", NULL}));
    g_assert_cmpstr(g_array_index(project->binaries, ProjectBinary, 0).name, ==, "CODE.BIN");
}

static void test_as_people_type_it(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Project) project = open_project(
        scratch, "[Project]\nVersion = 1  # checked\nMain = \"my # game.asm\" # quoted\n"
                 "command=\"my make\" # all\n[Run]\nMachine='msx1'\nFirmware=CBIOS\n"
                 "[assembler]\ndefine=A = #10\n");

    g_assert_cmpstr(project->main, ==, scratch_path(scratch, "my # game.asm"));
    g_assert_cmpstr(project->command, ==, "\"my make\" # all");
    g_assert_cmpint(project->target.model->id, ==, MACHINE_MSX1);
    g_assert_cmpstr(project->target.firmware, ==, "cbios");
    g_assert_cmpstr(project->defines[0], ==, "A = #10");

    g_autoptr(Project) changed = project_with_setting(project, "run", "machine", "turbor", NULL);
    g_assert_cmpint(changed->target.model->id, ==, MACHINE_TURBOR);
}

static void test_refusals(void)
{
    static const char *const files[][2] = {
        {"[project]\nversion=2\nnew=1\n", "it has format 2, which needs a newer Kumiki"},
        {"[PROJECT]\nVERSION=2\nMAIN=a\n", "it has format 2"},
        {"[project]\nversion=1\n", "it names no program"},
        {"[project]\nmain=a\nmian=b\n", "[project] mian: unknown setting"},
        {"[project]\nmain=a\n[run]\nmachine=msx3\n", "unknown machine \"msx3\"; choose from msx1,"},
        {"[project]\nmain=a\noutput=../x\n", "\"../x\" is outside the project's folder"},
        {"[project]\nmain=a\n[run]\ndisk=/\n", "\"/\" is outside the project's folder"},
        {"[project]\nmain=a\n[binaries]\n../X.BIN=a\n", "a name of up to 8 and 3 letters"},
        {"[project]\nmain=a\n[run]\nextensions=a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q\n",
         "at most 16 extensions"},
        {"[project]\nmain=a\n[machine]\n", "unknown group [machine]"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(Scratch) scratch = scratch_new();
        g_autoptr(GError) error = NULL;
        g_assert_null(project_open(scratch_write(scratch, "a.kumiki", files[i][0]), &error));
        assert_contains(error->message, "a.kumiki: ");
        assert_contains(error->message, files[i][1]);
    }
}

static void test_most_binaries(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GString) text = g_string_new("[project]\nmain=a\n[binaries]\n");
    g_autoptr(GError) error = NULL;

    for (int i = 0; i < 112; i++)
        g_string_append_printf(text, "B%d=b.asm\n", i);
    g_autoptr(Project) fullest = open_project(scratch, text->str);
    g_assert_null(project_with_setting(fullest, "binaries", "MORE", "b.asm", &error));
    assert_contains(error->message, "MORE: a project may have at most 112 binaries");
}

static void test_setting_keeps_the_rest(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Project) project = open_project(scratch, "[project]\r\n# why\r\nmain=a.asm\r\n");
    g_autoptr(Project) changed = project_with_setting(project, "run", "machine", "turbor", NULL);

    g_assert_cmpint(changed->target.model->id, ==, MACHINE_TURBOR);
    g_assert_cmpstr(scratch_read(scratch, "game.kumiki", NULL), ==,
                    "[project]\r\n# why\r\nmain=a.asm\r\n\r\n[run]\r\nmachine=turbor\r\n");
}

static void test_folder_finds_main_source(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    scratch_write(scratch, "main_menu.asm", " include \"text.inc\"\n");
    scratch_write(scratch, "text.inc", " db 1\n");
    scratch_write(scratch, "tools/convert.bas", "10 END\n");
    const char *top = scratch_write(scratch, "src/rom.s", " INCLUDE ..\\MAIN_MENU.ASM\n");
    g_autoptr(Project) project = project_open(scratch->folder, NULL);
    g_assert_cmpstr(project->main, ==, top);
}

static void test_settings_take_precedence(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *source = scratch_write(scratch, "a.asm", " format rom\n machine msx1\n ret\n");
    g_autoptr(Project) lone = project_new_lone(source);
    g_autoptr(Project) project =
        open_project(scratch, "[project]\nmain=a.asm\n[run]\nmachine=msx2plus\n");
    const BuildOptions options = {.overrides.model = machine_model_get(MACHINE_TURBOR)};
    g_autoptr(Build) by_source = build_run(lone, NULL);
    g_autoptr(Build) by_project = build_run(project, NULL);
    g_autoptr(Build) by_option = build_run(project, &options);

    g_assert_cmpint(by_source->target.model->id, ==, MACHINE_MSX1);
    g_assert_cmpint(by_project->target.model->id, ==, MACHINE_MSX2PLUS);
    g_assert_cmpint(by_project->target.region, ==, MACHINE_REGION_JP);
    g_assert_cmpint(by_option->target.model->id, ==, MACHINE_TURBOR);
}

static void test_unsaved_buffer_and_columns(void)
{
    static const char edited[] = " db \"\x91\x67\x96\xD8\",missing\n";
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Project) project =
        project_new_lone(scratch_write(scratch, "a.asm", " include \"b.asm\"\n"));
    g_autoptr(GHashTable) buffers = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GBytes) contents = g_bytes_new(edited, strlen(edited));

    g_hash_table_insert(buffers, (char *)scratch_write(scratch, "b.asm", " nop\n"), contents);
    g_autoptr(Build) build = build_run(project, &(BuildOptions){.buffers = buffers});
    g_autofree char *problem = first_problem(build);
    g_assert_false(build->succeeded);
    assert_contains(problem, "b.asm:1:10: error: ");
}

static void test_sources_are_not_overwritten(void)
{
    static const char *const CASES[][3] = {
        {"output=./a.asm\n", "game/a.asm", "the build reads it"},
        {"output=b.inc\n", "game/b.inc", "the build reads it"},
        {"output=a.kumiki\n", "game/a.kumiki", "the build reads it"},
        {"[binaries]\nC.ASM=C.ASM\n", "game/C.ASM", "the build reads it"},
        {"[binaries]\nLINK=C.ASM\n", "outside", "it leads out of the project's folder"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Scratch) scratch = scratch_new();
        g_autofree char *keys = g_strconcat("[project]\nmain=a.asm\n", CASES[i][0], NULL);
        scratch_write(scratch, "game/a.kumiki", keys);
        scratch_write(scratch, "game/a.asm", " include \"b.inc\"\n");
        scratch_write(scratch, "game/b.inc", " ret\n");
        scratch_write(scratch, "game/C.ASM", " ret\n");
        scratch_write(scratch, "outside", "mine");
        scratch_run(scratch, "ln", "-s", "../outside", "game/LINK");

        const char *before = scratch_read(scratch, CASES[i][1], NULL);
        assert_contains(scratch_run(scratch, "kumiki", "build", "game").err, CASES[i][2]);
        g_assert_cmpstr(scratch_read(scratch, CASES[i][1], NULL), ==, before);
    }
}

static void test_symbol_files(void)
{
    static const char SYMBOLS[] = "first: equ 4010h\r\nquite_long_name= $12\r\nthird:=3\r\n\x1A";
    g_autoptr(Scratch) scratch = scratch_new();
    size_t size;
    g_autofree char *utf16 = g_convert(SYMBOLS, -1, "UTF-16", "UTF-8", NULL, &size, NULL);

    scratch_write(scratch, "a.bas", "1 END\n");
    scratch_write(scratch, "a.kumiki", "[project]\nmain=a.bas\nsymbols=a.sym\n");
    scratch_write(scratch, "a.test",
                  "test names\n expect first + quite_long_name + third == 4025h\n");
    g_assert_cmpstr(scratch_run(scratch, "kumiki", "build").err, ==,
                    "a.sym: warning: the project's symbol file does not exist\n");
    scratch_write_bytes(scratch, "a.sym", utf16, size);
    g_assert_cmpstr(scratch_run(scratch, "kumiki", "test").out, ==, "ok 1 - names\n1..1\n");
}

static void test_command_needs_consent(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Project) project = open_project(
        scratch, "[project]\nmain=a.rom\ncommand=echo AB >a.rom; echo 'a.c:3: warning 85: idle'\n");
    const BuildOptions options = {.run_command = true};
    g_autoptr(Build) refused = build_run(project, &options);

    g_assert_false(refused->succeeded);
    g_assert_null(scratch_read(scratch, "a.rom", NULL));

    g_assert_true(build_command_allow(project, NULL));
    g_autoptr(Build) built = build_run(project, &options);
    g_autofree char *problem = first_problem(built);
    g_assert_true(built->succeeded);
    assert_contains(problem, "/a.c:3: warning: idle\n");

    g_autoptr(Project) changed = project_with_setting(project, "project", "command", "true", NULL);
    g_assert_false(build_command_is_allowed(changed));
}

int main(int argc, char **argv)
{
    g_autoptr(Scratch) home = scratch_new();

    g_setenv("XDG_DATA_HOME", home->folder, TRUE); /* where consent is kept */
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/project/format-1", test_format_1);
    g_test_add_func("/project/as-people-type-it", test_as_people_type_it);
    g_test_add_func("/project/refusals", test_refusals);
    g_test_add_func("/project/most-binaries", test_most_binaries);
    g_test_add_func("/project/setting-keeps-the-rest", test_setting_keeps_the_rest);
    g_test_add_func("/project/folder-finds-main-source", test_folder_finds_main_source);
    g_test_add_func("/build/settings-take-precedence", test_settings_take_precedence);
    g_test_add_func("/build/unsaved-buffer-and-columns", test_unsaved_buffer_and_columns);
    g_test_add_func("/build/sources-are-not-overwritten", test_sources_are_not_overwritten);
    g_test_add_func("/build/symbol-files", test_symbol_files);
    g_test_add_func("/build/command-needs-consent", test_command_needs_consent);
    return g_test_run();
}
