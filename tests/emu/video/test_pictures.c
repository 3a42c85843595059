/* Runs scenes.asm on C-BIOS in both Kumiki and openMSX, and compares the pictures. */
#include "app/session/graphics/picture_file.h"
#include "asm/asm.h"
#include "emu/emu.h"
#include "tests/support/openmsx.h"

enum { SHOWN = 0xC000, NO_MORE = 0xFFFF, LIMIT_SECONDS = 60, WIDTH = 640, HEIGHT = 480 };

typedef struct {
    const char *machine;
    MachineRegion region;
    const char *peer_machine;
    int scenes;
} Case;

/* Unthrottled, openMSX draws hardly any frame, so it runs in real time once the ROM has started. */
static const char SCRIPT[] =
    "set throttle off\n"
    "after time 60 exit\n"
    "debug set_watchpoint write_mem 0xC2C2 {[reg PC] >= 0x4000} {set throttle on}\n"
    "debug set_watchpoint write_mem 0xC001 {[reg PC] >= 0x4000} {\n"
    "    if {[reg HL] == 0xFFFF} exit\n"
    "    screenshot -raw -doublesize [pwd]/[reg HL].png\n"
    "}\n";

static void run_peer(Scratch *scratch, const Case *test, GBytes *rom)
{
    scratch_write_bytes(scratch, "scenes.rom", g_bytes_get_data(rom, NULL), g_bytes_get_size(rom));
    openmsx_run(scratch, &(OpenmsxRun){OPENMSX_SCREENSHOTS, test->peer_machine, "scenes.rom",
                                       .script = SCRIPT});
}

static bool maps_to(GHashTable *table, uint32_t from, uint32_t to)
{
    gpointer known = g_hash_table_lookup(table, GUINT_TO_POINTER(from));
    if (!known)
        g_hash_table_insert(table, GUINT_TO_POINTER(from), GUINT_TO_POINTER(to));
    return !known || GPOINTER_TO_UINT(known) == to;
}

/* Equal up to the colour table: each of our colours stands for one of theirs, and the reverse. */
static void compare(const char *scene, const VideoFrame *ours, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autofree VideoPicture *theirs = picture_file_read(path, &error);
    g_assert_no_error(error);
    g_assert_cmpint(theirs->width, ==, WIDTH);
    g_assert_cmpint(theirs->height, ==, HEIGHT);
    g_autoptr(GHashTable) forwards = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) backwards = g_hash_table_new(NULL, NULL);
    uint32_t last_our = 0, last_their = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        uint32_t our = video_frame_sample(ours, i % WIDTH, i / WIDTH), their = theirs->pixels[i];
        if ((our != last_our || their != last_their) &&
            (!maps_to(forwards, our, their) || !maps_to(backwards, their, our))) {
            g_test_message("%s differs at %d,%d", scene, i % WIDTH, i / WIDTH);
            g_test_fail();
            return;
        }
        last_our = our;
        last_their = their;
    }
}

static unsigned shown_scene(const Machine *machine)
{
    return machine_peek(machine, 0, SHOWN) | machine_peek(machine, 0, SHOWN + 1) << 8;
}

static void test_machine(gconstpointer data)
{
    const Case *test = data;
    g_autofree char *peer = g_find_program_in_path("openmsx");
    if (!peer) {
        g_test_skip("openMSX is not installed");
        return;
    }
    g_autoptr(AsmResult) rom =
        asm_assemble(g_test_get_filename(G_TEST_DIST, "emu/video/scenes.asm", NULL),
                     &(AsmOptions){.format = ASM_FORMAT_RAW});
    g_assert_cmpuint(rom->error_count, ==, 0);
    g_autoptr(Scratch) scratch = scratch_new();
    run_peer(scratch, test, rom->bytes);

    MachineConfig config = {
        .model = machine_model_find(test->machine),
        .region = test->region,
        .firmware = "cbios",
        .program_kind = MACHINE_PROGRAM_CARTRIDGE,
        .program = rom->bytes,
        .program_name = "scenes.rom",
    };
    g_autoptr(GError) error = NULL;
    g_autoptr(Machine) machine = machine_new(&config, &error);
    g_assert_no_error(error);
    g_autofree VideoFrame *frame = video_frame_new();
    machine->frame = frame;

    int compared = 0;
    for (unsigned last = 0; compared < test->scenes;) {
        g_assert_cmpfloat(machine_seconds(machine, machine_now(machine)), <, LIMIT_SECONDS);
        machine_run(machine, machine_frame_end(machine));
        unsigned scene = shown_scene(machine);
        const AsmSymbol *label = asm_result_label_before(rom, ASM_NO_BANK, scene);
        if (scene == last || !label || label->value != (int32_t)scene)
            continue;
        g_autofree char *name = g_strdup_printf("%u.png", scene);
        compare(label->name, frame, scratch_path(scratch, name));
        last = scene;
        compared++;
    }
    machine_run(machine, machine_now(machine) + machine_ticks(machine, 0.5));
    g_assert_cmphex(shown_scene(machine), ==, NO_MORE);
}

int main(int argc, char **argv)
{
    static const Case TMS9918A = {"msx1", MACHINE_REGION_JP, "C-BIOS_MSX1_JP", 11};
    static const Case TMS9929A = {"msx1", MACHINE_REGION_INTL, "C-BIOS_MSX1", 11};
    static const Case V9938 = {"msx2", MACHINE_REGION_INTL, "C-BIOS_MSX2", 30};
    static const Case V9958 = {"msx2plus", MACHINE_REGION_JP, "C-BIOS_MSX2+_JP", 36};

    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/pictures/tms9918a", &TMS9918A, test_machine);
    g_test_add_data_func("/pictures/tms9929a", &TMS9929A, test_machine);
    g_test_add_data_func("/pictures/v9938", &V9938, test_machine);
    g_test_add_data_func("/pictures/v9958", &V9958, test_machine);
    return g_test_run();
}
