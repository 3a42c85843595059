/* The built-in BIOS and SUB-ROM, through small cartridges that report what the entries did. */
#include "tests/emu/machine/running.h"

/* As in cartridges/harness.inc. */
enum { REPORT = 0xC000, REPORT_END = 0xE000 };

enum { MEMORY = 0, MOST_KEYS = 12 };

static const double BOOT_SECONDS = 0.3;
static const double KEY_SECONDS = 0.1;
static const double RUN_SECONDS = 5;

typedef struct {
    const char *cartridge;
    MachineModelId model;
    const char *report;
} EntryCase;

/* The makers' firmware reports the same. */
static const EntryCase entry_cases[] = {
    {"bitmap_dots", MACHINE_MSX2, "00 FF 01 D3 01 09 44 49 55 0A 06 00 02 80 00"},
    {"bitmap_text", MACHINE_MSX2,
     "F1 F1 11 1F F4 F4 44 4F 1F 11 FF 11 4F 44 FF 44 10 00 00 00 44 44 44 00 "
     "00 18 00 00 00 00 00"},
    {"boxes", MACHINE_MSX2, "01 01 01 01 04 04 01 00 06 07 02 00 05 05 03 03 02 00 04 04 01 01"},
    {"console_edges", MACHINE_MSX1,
     "18 0A 18 0A 18 0A 18 02 18 02 17 0A 17 09 18 01 01 01 20 20 20 20 20 20 "
     "20 20 20 20 00 00 01 00"},
    {"console_edges", MACHINE_MSX2,
     "18 0A 18 0A 18 0A 18 02 18 02 17 0A 17 09 18 01 01 01 20 20 20 20 20 20 "
     "20 20 20 20 00 00 01 00"},
    {"kanji", MACHINE_MSX2PLUS,
     "1F 11 11 11 11 11 11 11 11 1F 11 11 11 1F 11 11 11 11 11 11 11 11 11 1F "
     "20 00 00 00"},
    {"modes", MACHINE_MSX2,
     "00 60 06 80 00 36 07 04 08 02 00 00 "
     "0A 60 1F 80 00 F7 1E 04 08 82 00 01 "
     "00 70 00 80 01 F7 1E F4 08 02 00 01 "
     "00 68 02 80 00 36 07 04 08 02 00 00 "
     "02 60 06 FF 03 36 07 04 08 02 00 00 "
     "06 60 1F FF 03 EF 0F 04 08 82 00 00 "
     "04 60 06 FF 03 3F 07 04 08 02 00 00"},
    {"queues", MACHINE_MSX1, "72 00 8D FB 02 08 AC 02 08 AC 02 1A 7D 00 00 7D 00 00 7D 34 0A"},
    {"recording", MACHINE_TURBOR, "00 80 80 55 80 55"},
    {"samples", MACHINE_TURBOR, "00 80 00"},
    {"slots", MACHINE_MSX2, "20 DF 00 34 12 78 56 00"},
    {"transfer_registers", MACHINE_MSX1, "00 18 2C 41 00 18 2C D1 41 42"},
    {"transfer_registers", MACHINE_MSX2, "00 18 2C 41 00 18 2C D1 41 42"},
};

/* Keys are struck in turn. One marked HELD stays down while the next is struck. */
enum { HELD = 0x1000000 };

typedef struct {
    const char *name;
    MachineRegion region;
    uint32_t keys[MOST_KEYS];
    const char *report;
} KeyCase;

static const KeyCase key_cases[] = {
    {"plain", MACHINE_REGION_INTL, {'a', 'Z', '\\', '"', ':', '_'}, "61 5A 5C 22 3A 5F"},
    {"plain-japanese", MACHINE_REGION_JP, {'a', 'Z', '@', '"', ':', '_'}, "61 5A 40 22 3A 5F"},
    {"caps", MACHINE_REGION_INTL, {MACHINE_KEY_CAPS, 'a', '1', MACHINE_KEY_CAPS, 'a'}, "41 31 61"},
    {"control", MACHINE_REGION_INTL, {HELD | MACHINE_KEY_CONTROL, 'e'}, "05"},
    {"graphic", MACHINE_REGION_INTL, {HELD | MACHINE_KEY_GRAPH, '0'}, "01 49"},
    {"code",
     MACHINE_REGION_INTL,
     {HELD | MACHINE_KEY_CODE, 'a', MACHINE_KEY_CAPS, HELD | MACHINE_KEY_CODE, 'a'},
     "84 8E"},
    {"dead-key",
     MACHINE_REGION_INTL,
     {'5', 'a', '%', 'E', '5', 'E', '5', 'x', 'a'},
     "85 90 45 78 61"},
    {"kana",
     MACHINE_REGION_JP,
     {MACHINE_KEY_CODE, '3', 'q', '#', MACHINE_KEY_CAPS, '3', MACHINE_KEY_CODE, '3'},
     "91 E0 87 B1 33"},
    {"editing",
     MACHINE_REGION_INTL,
     {MACHINE_KEY_LEFT, MACHINE_KEY_HOME, HELD | MACHINE_KEY_SHIFT, MACHINE_KEY_HOME,
      MACHINE_KEY_DELETE, MACHINE_KEY_RETURN, MACHINE_KEY_KEYPAD_9},
     "1D 0B 0C 7F 0D 39"},
    {"function-keys",
     MACHINE_REGION_INTL,
     {MACHINE_KEY_F1 + 4, MACHINE_KEY_F1 + 7},
     "72 75 6E 0D 63 6F 6E 74 0D"},
    {"stop",
     MACHINE_REGION_INTL,
     {MACHINE_KEY_STOP, HELD | MACHINE_KEY_CONTROL, MACHINE_KEY_STOP},
     "03"},
};

static Machine *boot(const char *cartridge, MachineModelId model, MachineRegion region)
{
    g_autofree char *source = g_strdup_printf("emu/firmware/cartridges/%s.asm", cartridge);
    Machine *machine = start_cartridge(model, region, source);

    run_for(machine, BOOT_SECONDS);
    return machine;
}

static void assert_report(const Machine *machine, const char *expected)
{
    uint32_t end = machine_peek(machine, MEMORY, REPORT_END) +
                   machine_peek(machine, MEMORY, REPORT_END + 1) * 256U;
    g_autoptr(GString) report = g_string_new(NULL);
    for (uint32_t address = REPORT; address < end; address++)
        g_string_append_printf(report, "%02X ", machine_peek(machine, MEMORY, address));
    g_assert_cmpstr(g_strchomp(report->str), ==, expected);
}

static void press(Machine *machine, uint32_t code, uint16_t source)
{
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_KEY, .key = {code, source, true}});
}

static void release_keys(Machine *machine)
{
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_RELEASE_KEYS});
    run_for(machine, KEY_SECONDS);
}

static void test_entries(const void *data)
{
    const EntryCase *test = data;
    g_autoptr(Machine) machine =
        boot(test->cartridge, test->model, machine_model_get(test->model)->default_region);
    run_for(machine, RUN_SECONDS);
    assert_report(machine, test->report);
}

static void test_keys(const void *data)
{
    const KeyCase *test = data;
    g_autoptr(Machine) machine = boot("keys", MACHINE_MSX1, test->region);
    for (uint16_t i = 0; test->keys[i] != 0; i++) {
        press(machine, test->keys[i] & ~(uint32_t)HELD, i + 1);
        run_for(machine, KEY_SECONDS);
        if (!(test->keys[i] & HELD))
            release_keys(machine);
    }
    assert_report(machine, test->report);
}

/* At 50 Hz a key repeats after 0.78 s, and then every 0.06 s. */
static void test_key_repeat(void)
{
    g_autoptr(Machine) machine = boot("keys", MACHINE_MSX1, MACHINE_REGION_INTL);
    press(machine, 'x', 1);
    run_for(machine, 0.75);
    assert_report(machine, "78");
    run_for(machine, 0.21);
    assert_report(machine, "78 78 78 78");
}

static void test_mouse(void)
{
    g_autoptr(Machine) machine = boot("mouse", MACHINE_MSX2, MACHINE_REGION_INTL);
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_PLUG,
                                           .plug = {0, MACHINE_CONTROLLER_MOUSE}});
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_RESET});
    run_for(machine, BOOT_SECONDS);
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_CONTROLLER,
                                           .controller = {.x = 20, .y = -6}});
    run_for(machine, KEY_SECONDS);
    assert_report(machine, "14 FA");
}

static void strike(Machine *machine, uint32_t code)
{
    press(machine, code, 1);
    run_for(machine, KEY_SECONDS);
    release_keys(machine);
}

/* An empty port reads as FFh. */
static void test_paddles(void)
{
    static const int16_t positions[][2] = {{0, 255}, {1, 254}, {100, 37}};
    g_autoptr(Machine) machine = boot("paddle", MACHINE_MSX1, MACHINE_REGION_INTL);
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_PLUG,
                                           .plug = {0, MACHINE_CONTROLLER_PADDLE}});
    for (size_t i = 0; i < G_N_ELEMENTS(positions); i++) {
        machine_input(machine,
                      &(MachineInput){.kind = MACHINE_INPUT_CONTROLLER,
                                      .controller = {.x = positions[i][0], .y = positions[i][1]}});
        strike(machine, 'a');
    }
    assert_report(machine, "00 FF FF 01 FE FF 64 25 FF");
}

static void test_stop_pauses(void)
{
    g_autoptr(Machine) machine = boot("stop", MACHINE_MSX1, MACHINE_REGION_INTL);
    strike(machine, MACHINE_KEY_STOP);
    strike(machine, 'a');
    assert_report(machine, "");
    strike(machine, MACHINE_KEY_STOP);
    assert_report(machine, "01");
}

static void test_rom_disk(void)
{
    g_autoptr(Machine) machine = boot("rom_disk", MACHINE_MSX2, MACHINE_REGION_INTL);
    run_for(machine, RUN_SECONDS);
    g_assert_null(machine->mapper);
    g_assert_cmphex(machine_peek(machine, MEMORY, 0x9000), ==, 0x5A);
    g_assert_cmphex(machine_peek(machine, MEMORY, 0x91FF), ==, 0x5A);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(entry_cases); i++) {
        const EntryCase *test = &entry_cases[i];
        g_autofree char *path =
            g_strdup_printf("/bios/%s/%s", test->cartridge, machine_model_get(test->model)->name);
        g_test_add_data_func(path, test, test_entries);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(key_cases); i++) {
        g_autofree char *path = g_strconcat("/bios/keys/", key_cases[i].name, NULL);
        g_test_add_data_func(path, &key_cases[i], test_keys);
    }
    g_test_add_func("/bios/keys/repeat", test_key_repeat);
    g_test_add_func("/bios/mouse", test_mouse);
    g_test_add_func("/bios/paddles", test_paddles);
    g_test_add_func("/bios/keys/stop-pauses", test_stop_pauses);
    g_test_add_func("/bios/rom-disk", test_rom_disk);
    return g_test_run();
}
