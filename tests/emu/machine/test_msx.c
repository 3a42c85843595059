/* The MSX's input devices, extensions and firmware, reached through its ports and slots. */
#include "emu/msx/board.h"
#include "tests/emu/machine/running.h"
#include "tests/support/scratch.h"

static Machine *machine_with(MachineModelId model, MachineRegion region,
                             const char *const *extensions)
{
    g_autoptr(GError) error = NULL;
    MachineConfig config = {
        .model = machine_model_get(model),
        .region = region,
        .extensions = extensions,
        .clock_time = 951782399, /* the last second of 28 February 2000 */
    };
    Machine *machine = machine_new(&config, &error);

    g_assert_no_error(error);
    return machine;
}

static Guest *guest_of(Machine *machine)
{
    return &((Msx *)machine)->guest;
}

static uint8_t select_and_read(Machine *machine, uint8_t select_port, uint8_t index, uint8_t port)
{
    guest_out(guest_of(machine), select_port, index);
    return guest_in(guest_of(machine), port);
}

static void set_key(Machine *machine, uint32_t code, bool pressed)
{
    machine_input(machine,
                  &(MachineInput){.kind = MACHINE_INPUT_KEY, .key = {code, code, pressed}});
}

static void test_keys_by_character(void)
{
    static const struct {
        MachineRegion region;
        uint32_t code;
        uint8_t row, column;
        bool shift;
    } CASES[] = {
        {MACHINE_REGION_INTL, 'a', 2, 6, false}, {MACHINE_REGION_INTL, 'Z', 5, 7, true},
        {MACHINE_REGION_INTL, ':', 1, 7, true},  {MACHINE_REGION_JP, ':', 2, 0, false},
        {MACHINE_REGION_INTL, '_', 1, 2, true},  {MACHINE_REGION_JP, '_', 2, 5, true},
        {MACHINE_REGION_INTL, '"', 2, 0, true},  {MACHINE_REGION_JP, '"', 0, 2, true},
        {MACHINE_REGION_JP, 0xA5, 1, 4, false},  {MACHINE_REGION_JP, MACHINE_KEY_F10, 7, 1, true},
    };

    /* The host's own Shift is held or not, whichever is wrong for the machine. */
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Machine) machine = machine_with(MACHINE_MSX1, CASES[i].region, NULL);
        set_key(machine, MACHINE_KEY_SHIFT, !CASES[i].shift);
        set_key(machine, CASES[i].code, true);
        g_assert_cmphex(select_and_read(machine, 0xAA, CASES[i].row, 0xA9), ==,
                        0xFF ^ 1 << CASES[i].column);
        g_assert_cmphex(select_and_read(machine, 0xAA, 6, 0xA9), ==, CASES[i].shift ? 0xFE : 0xFF);
    }
}

static void test_fast_typing_reaches_the_bios(void)
{
    for (MachineRegion region = 0; region < MACHINE_REGION_COUNT; region++) {
        g_autoptr(Machine) machine = machine_with(MACHINE_MSX1, region, NULL);
        const char *text = "Hello, aa:_\"(*)@";

        run_for(machine, 1);
        for (const char *next = text; *next; next++) {
            set_key(machine, *next, true);
            set_key(machine, *next, false);
        }
        run_for(machine, 3);
        set_key(machine, region == MACHINE_REGION_JP ? 0x3042 : 0xE9, true);
        run_for(machine, 0.2);
        g_autofree char *text_shown = machine_screen_text(machine);
        assert_contains(text_shown,
                        region == MACHINE_REGION_JP ? "Hello, aa:_\"(*)@あ" : "Hello, aa:_\"(*)@é");
    }
}

static uint8_t read_controller(Machine *machine, uint8_t port_b)
{
    guest_out(guest_of(machine), 0xA0, PSG_PORT_B);
    guest_out(guest_of(machine), 0xA1, port_b);
    return select_and_read(machine, 0xA0, PSG_PORT_A, 0xA2) & 0x3F;
}

static Machine *machine_with_controller(MachineController kind, uint8_t port, uint8_t buttons,
                                        int16_t x, int16_t y)
{
    Machine *machine = machine_with(MACHINE_MSX2, MACHINE_REGION_JP, NULL);

    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_PLUG, .plug = {port, kind}});
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_CONTROLLER,
                                           .controller = {port, buttons, x, y}});
    return machine;
}

static void test_joystick(void)
{
    g_autoptr(Machine) machine = machine_with_controller(
        MACHINE_CONTROLLER_JOYSTICK, 1, MACHINE_JOYSTICK_LEFT | MACHINE_BUTTON_B, 0, 0);

    g_assert_cmphex(read_controller(machine, 0x0F), ==, 0x3F);
    g_assert_cmphex(read_controller(machine, 0x4F), ==, 0x1B);
    g_assert_cmphex(read_controller(machine, 0x6F), ==, 0x3F);
}

static void test_mouse(void)
{
    static const uint8_t EXPECTED[] = {0x28, 0x21, 0x21, 0x22, 0x2F, 0x2D, 0x20, 0x20};
    g_autoptr(Machine) machine =
        machine_with_controller(MACHINE_CONTROLLER_MOUSE, 0, MACHINE_BUTTON_A, 130, -0x12);

    for (size_t i = 0; i < G_N_ELEMENTS(EXPECTED); i++)
        g_assert_cmphex(read_controller(machine, i % 2 ? 0x0F : 0x1F), ==, EXPECTED[i]);
}

static void test_paddles(void)
{
    g_autoptr(Machine) machine = machine_with_controller(MACHINE_CONTROLLER_PADDLE, 0, 0, 50, 200);
    Ticks *now = guest_of(machine)->now;

    g_assert_cmphex(read_controller(machine, 0x1F) & 3, ==, 3);
    *now += machine_ticks(machine, 0.001);
    g_assert_cmphex(read_controller(machine, 0x0F) & 3, ==, 2);
    *now += machine_ticks(machine, 0.002);
    g_assert_cmphex(read_controller(machine, 0x0F) & 3, ==, 0);
}

static void assert_basic_prints(Machine *machine, const char *command, const char *expected)
{
    queue_text(machine, command);
    run_for(machine, 12);
    g_autofree char *text_shown = machine_screen_text(machine);
    assert_contains(text_shown, expected);
}

static void test_controllers_reach_basic(void)
{
    g_autoptr(Machine) mouse = machine_with_controller(MACHINE_CONTROLLER_MOUSE, 0, 0, 30, -7);
    g_autoptr(Machine) paddles = machine_with_controller(MACHINE_CONTROLLER_PADDLE, 0, 0, 50, 200);

    assert_basic_prints(paddles, "?PDL(1);PDL(3)\r", " 50  200 ");
    assert_basic_prints(mouse, "?PAD(12);PAD(13);PAD(14)\r", "-1  30 -7 ");
}

static void test_clock_starts_at_the_given_time(void)
{
    static const uint8_t LEAP_DAY[] = {0, 0, 0, 0, 0, 0, 2, 9, 2, 2, 0, 0, 2};
    g_autoptr(Machine) machine = machine_with(MACHINE_MSX2, MACHINE_REGION_JP, NULL);

    *guest_of(machine)->now += machine_ticks(machine, 1.5);
    for (size_t i = 0; i < G_N_ELEMENTS(LEAP_DAY); i++)
        g_assert_cmphex(select_and_read(machine, 0xB4, i, 0xB5), ==, 0xF0 | LEAP_DAY[i]);
}

static void read_glyph(Machine *machine, uint8_t port, unsigned number, uint8_t glyph[32])
{
    guest_out(guest_of(machine), port, number & 0x3F);
    guest_out(guest_of(machine), port + 1, number >> 6);
    for (int i = 0; i < 32; i++)
        glyph[i] = guest_in(guest_of(machine), port + 1);
}

static void test_kanji_rom(void)
{
    g_autoptr(Machine) machine = machine_with(MACHINE_MSX2PLUS, MACHINE_REGION_JP, NULL);
    uint8_t glyph[32], sum = 0;

    read_glyph(machine, 0xD8, 128, glyph);
    if (glyph[0] == 0xFF) {
        g_test_skip("xfonts-base is not installed");
        return;
    }
    g_assert_cmpmem(glyph, 8, "\x00\x40\x20\x10\x08\x04\x02\x01", 8);
    read_glyph(machine, 0xDA, 3454, glyph);
    for (int i = 0; i < 8; i++)
        sum += glyph[i];
    g_assert_cmphex(sum, ==, 0x95);

    /* The kanji for "one", JIS 306Ch, is a stroke across the middle. */
    read_glyph(machine, 0xD8, 16 * 96 + 76 - 512, glyph);
    g_assert_cmphex(glyph[0] | glyph[8] | glyph[23] | glyph[31], ==, 0);
    g_assert_cmphex((glyph[7] | glyph[16]) & 0x7F, ==, 0x7F);
}

static void test_extensions_share_slot_2(void)
{
    g_autoptr(Machine) machine = machine_with(MACHINE_MSX1, MACHINE_REGION_JP,
                                              (const char *[]){"scc", "FMPAC", "msx-audio", NULL});
    Guest *guest = guest_of(machine);
    const Ym2413 *opll = &((Msx *)machine)->opll;

    guest_write_slot(guest, 0x82, 0x9000, 0x3F);
    guest_write_slot(guest, 0x82, 0x9801, 0x55);
    g_assert_cmphex(guest_read_slot(guest, 0x82, 0x9901), ==, 0x55);
    guest_write_slot(guest, 0x82, 0x9000, 0);
    g_assert_cmphex(guest_read_slot(guest, 0x82, 0x9801), ==, 0xFF);

    g_assert_cmphex(guest_read_slot(guest, 0x86, 0x4018), ==, 'P');
    for (uint8_t enabled = 0; enabled < 2; enabled++) {
        guest_write_slot(guest, 0x86, 0x7FF6, enabled);
        guest_out(guest, 0x7C, 0x10);
        guest_out(guest, 0x7D, 0x33);
        g_assert_cmphex(opll->registers[0x10], ==, enabled ? 0x33 : 0);
    }
    g_assert_cmphex(guest_in(guest, 0xC0), ==, 0x06);
}

static void test_ram_at_power_on(void)
{
    g_autoptr(Machine) usual = machine_with(MACHINE_MSX1, MACHINE_REGION_JP, NULL);
    g_autoptr(Machine) zeroed =
        machine_with(MACHINE_MSX1, MACHINE_REGION_JP, (const char *[]){"zeroed-ram", NULL});

    g_assert_cmphex(machine_peek(usual, MSX_MEMORY_RAM, 0x1234), ==, 0xFF);
    g_assert_cmphex(machine_peek(zeroed, MSX_MEMORY_RAM, 0x1234), ==, 0);
}

static void test_traps_work_only_in_our_roms(void)
{
    static const uint8_t CODE[] = {0xED, 0xFE, 0x01, 0x34, 0x12, 0x18, 0xFE};
    g_autoptr(Machine) machine = machine_with(MACHINE_MSX1, MACHINE_REGION_JP, NULL);
    Guest *guest = guest_of(machine);

    run_for(machine, 1);
    for (size_t i = 0; i < sizeof CODE; i++)
        guest_write(guest, 0xC000 + i, CODE[i]);
    guest_jump(guest, 0xC000);
    guest_set(guest, GUEST_INTERRUPTS, false);
    ((Msx *)machine)->cpu.state.halted = false;
    run_for(machine, 0.01);
    g_assert_cmphex(guest_get(guest, GUEST_BC), ==, 0x1234);
}

static void test_bload_program_starts_and_returns(void)
{
    /* After a NOP that is not the entry: prints "!" and returns. */
    static const char BLOAD[] = "\xFE\x00\xC0\x05\xC0\x01\xC0\x00\x3E!\xC3\xA2\x00";
    g_autoptr(GBytes) program = g_bytes_new_static(BLOAD, sizeof BLOAD - 1);
    MachineConfig config = {
        .model = machine_model_get(MACHINE_MSX2),
        .program_kind = MACHINE_PROGRAM_BINARY,
        .program = program,
    };
    g_autoptr(Machine) machine = machine_new(&config, NULL);

    assert_basic_prints(machine, "\r?6*7\r", " 42 ");
    assert_basic_prints(machine, "", " ! ");
    g_assert_cmpuint(machine->common.start_time, <, machine_ticks(machine, 1));
}

static void test_dumps_are_known_by_content(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autofree uint8_t *rom = g_malloc0(0x8000);
    MachineConfig config = {
        .model = machine_model_get(MACHINE_MSX2),
        .region = MACHINE_REGION_INTL,
        .firmware = scratch->folder,
    };
    g_autoptr(GError) no_main = NULL;
    g_autoptr(GError) no_sub = NULL;

    rom[0] = 0xF3;
    scratch_write_bytes(scratch, "a-msx1", rom, 0x8000);
    g_assert_null(machine_new(&config, &no_main));
    assert_contains(no_main->message, "no file here is the MSX2's main ROM");

    rom[0x2D] = 1;
    scratch_write_bytes(scratch, "b-japanese", rom, 0x8000);
    rom[0x2B] = 0x91;
    scratch_write_bytes(scratch, "c-international", rom, 0x8000);
    g_assert_null(machine_new(&config, &no_sub));
    assert_contains(no_sub->message, "SUB-ROM");

    rom[0] = 'C';
    rom[1] = 'D';
    scratch_write_bytes(scratch, "d", rom, 0x4000);
    g_autoptr(Machine) machine = machine_new(&config, NULL);
    g_assert_cmphex(machine_peek(machine, 0, 0x2B), ==, 0x91);
    g_assert_cmphex(guest_read_slot(guest_of(machine), 0x87, 0), ==, 'C');
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/msx/keys-by-character", test_keys_by_character);
    g_test_add_func("/msx/fast-typing", test_fast_typing_reaches_the_bios);
    g_test_add_func("/msx/joystick", test_joystick);
    g_test_add_func("/msx/mouse", test_mouse);
    g_test_add_func("/msx/paddles", test_paddles);
    g_test_add_func("/msx/controllers-reach-basic", test_controllers_reach_basic);
    g_test_add_func("/msx/clock", test_clock_starts_at_the_given_time);
    g_test_add_func("/msx/kanji-rom", test_kanji_rom);
    g_test_add_func("/msx/extensions", test_extensions_share_slot_2);
    g_test_add_func("/msx/ram-at-power-on", test_ram_at_power_on);
    g_test_add_func("/msx/traps", test_traps_work_only_in_our_roms);
    g_test_add_func("/msx/bload", test_bload_program_starts_and_returns);
    g_test_add_func("/msx/dumps", test_dumps_are_known_by_content);
    return g_test_run();
}
