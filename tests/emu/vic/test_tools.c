/* The shared tools on a VIC: snapshots, the inspector's scene and test scripts; and cc65's output.
 */
#include "emu/audio/mixer.h"
#include "emu/debug/video/video_edit.h"
#include "tests/emu/vic/rig.h"

#define BUSY_PROGRAM                                                                               \
    "10 POKE 36878,9:POKE 36877,200+I:POKE 36879,8+I*16:POKE 36865,30+I\r"                         \
    "20 PRINT I;RND(1);PEEK(36868);PEEK(37156):I=I+1 AND 15:GOTO 10\rRUN\r"

static bool ignore_step(void *data G_GNUC_UNUSED, const MachineStep *step G_GNUC_UNUSED)
{
    return false;
}

static void ignore_access(void *data G_GNUC_UNUSED, const MachineAccess *access G_GNUC_UNUSED)
{
}

static void test_replay_is_exact(void)
{
    static const MachineHooks HOOKS = {.step = ignore_step, .access = ignore_access};
    g_autoptr(Machine) machine = rig_new((MachineConfig){0});
    g_autofree VideoFrame *frame = video_frame_new();
    g_autofree uint8_t *start = g_malloc(machine->state.size);
    g_autofree uint8_t *plain = g_malloc(machine->state.size);
    g_autofree uint8_t *watched = g_malloc(machine->state.size);

    rig_type(machine, BUSY_PROGRAM);
    machine_save_state(machine, start);
    run_for(machine, 0.5);
    machine_save_state(machine, plain);
    Ticks end = machine_now(machine);

    machine_load_state(machine, start);
    machine_set_hooks(machine, &HOOKS);
    mixer_set_enabled(machine->mixer, true);
    machine->frame = frame;
    while (machine_now(machine) < end)
        machine_run(machine, MIN(machine_now(machine) + 12345, end));
    machine_save_state(machine, watched);
    g_assert_cmpstr(state_map_difference(&machine->state, plain, watched), ==, NULL);
}

static void test_scene_agrees_with_the_chip(gconstpointer model)
{
    g_autoptr(Machine) machine = rig_new((MachineConfig){.model = machine_model_find(model)});
    g_autofree VideoFrame *shown = video_frame_new();
    g_autofree VideoFrame *drawn = video_frame_new();

    rig_type(machine, "FOR I=0 TO 99:POKE 7680+I,I*2:POKE 38400+I,I:NEXT:POKE 36867,13:WAIT 0,0\r");
    machine->frame = shown;
    run_for(machine, 0.05);

    g_autofree VideoScene *scene = video_scene_capture(machine, NULL);
    scene->class->draw(scene, drawn);
    g_assert_cmpstr(scene->mode, ==, "22×6 characters of 8×16");
    g_assert_cmpmem(drawn, sizeof *drawn, shown, sizeof *shown);
    for (int y = 0; y < VIDEO_FRAME_MAX_HEIGHT; y++)
        for (int x = 0; x < VIDEO_FRAME_MAX_WIDTH; x++)
            g_assert_cmphex(video_scene_screen_dot(scene, x, y).pixel, ==,
                            video_frame_sample(shown, x, y));
}

static void test_scene_names_and_paints_bytes(void)
{
    g_autoptr(Machine) machine = rig_new((MachineConfig){0});

    rig_type(machine, "POKE 36869,255:POKE 8000,2:POKE 38720,13\r");
    g_autofree VideoScene *scene = video_scene_capture(machine, NULL);
    const VideoSheet *screen = video_scene_sheet(scene, VIDEO_VIEW_MAP, 0);
    VideoDot dot = video_scene_dot(scene, screen, 12 * 8 + 2, 14 * 8 + 1);
    g_autofree char *words = scene->class->describe(scene, screen, 12 * 8, 14 * 8);
    g_assert_cmpstr(words, ==,
                    "Column 12, row 14\ncharacter 2 at $1F40\npattern $1C10\ncolour 5 at $9740\n"
                    "multicolour");

    g_autoptr(VideoEdit) edit = video_edit_new(scene);
    video_edit_paint(edit, &dot, 3); /* the border's */
    g_assert_cmpuint(edit->changes->len, ==, 1);
    g_assert_cmphex(g_array_index(edit->changes, VideoChange, 0).byte.address, ==, 0x1C11);
    g_assert_cmphex(g_array_index(edit->changes, VideoChange, 0).after, ==, 0x10);

    g_autoptr(GArray) registers = g_array_new(FALSE, FALSE, sizeof(VideoRegister));
    scene->class->list_registers(scene, registers);
    g_assert_cmpstr(g_array_index(registers, VideoRegister, 5).meaning, ==,
                    "screen at $1E00, characters at $1C00");
}

static void test_script(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    scratch_write(scratch, "main.asm",
                  " cpu 6502\n format prg,sys\n include \"vic.inc\"\n"
                  "start: jsr GETIN\n beq start\n jsr CHROUT\n"
                  "typed: jmp start\n"
                  "double: asl a\n rts\n");
    scratch_write(scratch, "main.test",
                  "program main.asm\n"
                  "test echo\n hold q\n run to typed\n expect a == 81\n"
                  " expect screen contains \"Q\"\n expect no warnings\n"
                  "test call\n call double with a = 130\n expect a == 4\n expect cf == 1\n"
                  " expect cycles == 8\n");

    CommandResult result = scratch_run(scratch, "kumiki", "test", "main.test");
    g_assert_cmpstr(result.err, ==, "");
    assert_contains(result.out, "ok 1 - echo\nok 2 - call");
    g_assert_cmpint(result.status, ==, 0);
}

static void test_cartridge_that_starts_basic(void)
{
    g_autoptr(Scratch) scratch = scratch_new();

    scratch_write(scratch, "main.asm",
                  " cpu 6502\n format rom\n include \"vic.inc\"\n"
                  " dw start, start\n db \"A0\", $C3, $C2, $CD\n"
                  "start: jsr RAMTAS\n jsr RESTOR\n jsr IOINIT\n jsr CINT\n cli\n"
                  " jsr $E45B\n jsr $E3A4\n dec MEMSIZ + 1\n jsr $E404\n"
                  " lda #'!'\n jsr CHROUT\n ldx #$FB\n txs\n jmp $C474\n");

    CommandResult result =
        scratch_run(scratch, "kumiki", "run", "main.asm", "--headless", "--seconds", "1", "--type",
                    "?FRE(0)\\r", "--screen-text", "-");
    assert_contains(result.out, "\n3327 BYTES FREE       \n!  ");
    assert_contains(result.out, "\n 3325 ");
}

static void test_c_program(gconstpointer layout)
{
    g_autofree char *compiler = g_find_program_in_path("cl65");
    g_autoptr(Scratch) scratch = scratch_new();

    if (!compiler) {
        g_test_skip("needs cc65");
        return;
    }
    scratch_write(scratch, "main.c",
                  "#include <cbm.h>\n#include <conio.h>\n"
                  "int main(void) {\n"
                  "    char key;\n"
                  "    clrscr(); gotoxy(3, 2); cursor(1); key = cgetc();\n"
                  "    cputs(\"Key \"); cputc(key); cputhex16(key * 100);\n"
                  "    cbm_open(1, 8, 2, \"out,s,w\"); cbm_write(1, \"ok\", 2); cbm_close(1);\n"
                  "    return 0;\n}\n");
    g_assert_cmpint(
        scratch_run(scratch, "cl65", "-t", "vic20", "-C", layout, "-o", "main.prg", "main.c")
            .status,
        ==, 0);

    CommandResult result =
        scratch_run(scratch, "kumiki", "run", "main.prg", "--headless", "--seconds", "1", "--type",
                    "A", "--disk", ".", "--screen-text", "-");
    assert_contains(result.out, "\n   Key a1964");
    g_assert_cmpstr(scratch_read(scratch, "out.seq", NULL), ==, "OK");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vic/replay-is-exact", test_replay_is_exact);
    g_test_add_data_func("/vic/scene/vic20", "vic20", test_scene_agrees_with_the_chip);
    g_test_add_data_func("/vic/scene/vic1001", "vic1001", test_scene_agrees_with_the_chip);
    g_test_add_func("/vic/scene/names-and-paints-bytes", test_scene_names_and_paints_bytes);
    g_test_add_func("/vic/script", test_script);
    g_test_add_func("/vic/cartridge-that-starts-basic", test_cartridge_that_starts_basic);
    g_test_add_data_func("/vic/cc65/unexpanded", "vic20.cfg", test_c_program);
    g_test_add_data_func("/vic/cc65/expanded", "vic20-32k.cfg", test_c_program);
    return g_test_run();
}
