/* The whole VIC: its memory, programs, cartridges, keyboard and controllers. */
#include "tests/emu/vic/rig.h"

enum { BORDER_AND_BACKGROUND = 0x900F, JOYSTICK = 0x9111, PADDLE_X = 0x9008, BASES = 0x9005 };

/* Expansions */

static void test_expansions_by_name(void)
{
    static const struct {
        const char *names[3];
        const char *banner;
    } CASES[] = {
        {{NULL}, "|3583 BYTES"},   {{"3k"}, "|6655 BYTES"},   {{"8K"}, "|11775 BYTES"},
        {{"16k"}, "|19967 BYTES"}, {{"24k"}, "|28159 BYTES"}, {{"3k", "8k"}, "|11775 BYTES"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Machine) machine = rig_new((MachineConfig){.extensions = CASES[i].names});
        rig_assert_screen(machine, CASES[i].banner);
    }
    rig_assert_refused((MachineConfig){.extensions = (const char *[]){"fmpac", NULL}},
                       "unknown extension \"fmpac\"");
}

/* 10 PRINT PEEK(44);PEEK(56), which are the pages where BASIC's memory begins and ends. */
static MachineConfig basic_at(uint16_t address, size_t size)
{
    static const char LINE[] = "\x0A\0\x99\xC2(44);\xC2(56)";
    uint8_t *file = g_malloc0(size + 2);
    uint16_t link = address + 2 + sizeof LINE;

    memcpy(file, (uint8_t[]){address, address >> 8, link, link >> 8}, 4);
    memcpy(file + 4, LINE, sizeof LINE);
    return (MachineConfig){.program_kind = MACHINE_PROGRAM_BASIC,
                           .program = g_bytes_new_take(file, size + 2)};
}

static void test_expansions_by_program(void)
{
    static const struct {
        uint16_t address, size;
        const char *pages;
    } CASES[] = {
        {0x1001, 3500, "|16  30|"},   {0x0401, 100, "|4  30|"},   {0x1201, 100, "|18  128|"},
        {0x1001, 4000, "|4  30|"},    {0x1001, 7000, "|18  64|"}, {0x1001, 12000, "|18  96|"},
        {0x1001, 28000, "|18  128|"}, {0x0801, 100, "|16  30|"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        MachineConfig config = basic_at(CASES[i].address, CASES[i].size);
        g_autoptr(GBytes) file = config.program;
        g_autoptr(Machine) machine = rig_new(config);
        rig_assert_screen(machine, CASES[i].pages);
    }
}

static void test_programs_that_do_not_fit(void)
{
    MachineConfig large = basic_at(0x1001, 29000), small = basic_at(0x1001, 5000);
    g_autoptr(GBytes) large_file = large.program, small_file = small.program;
    g_autoptr(GBytes) stub = g_bytes_new("\x01\x10", 2);

    rig_assert_refused(large, "program: the program does not fit in a VIC's memory");
    small.extensions = (const char *[]){"unexpanded", NULL};
    rig_assert_refused(small, "does not fit in the memory that the extensions give");
    small.program = stub;
    rig_assert_refused(small, "too short for a PRG file");
}

static void test_bare_machine_code_is_called(void)
{
    g_autoptr(GBytes) file = g_bytes_new("\x00\x60\xA9\x2A\x8D\x0F\x90\x60", 8);
    g_autoptr(Machine) machine =
        rig_new((MachineConfig){.program_kind = MACHINE_PROGRAM_BINARY, .program = file});

    rig_assert_screen(machine, "|SYS24576|READY.|");
    g_assert_cmphex(rig_peek(machine, BORDER_AND_BACKGROUND), ==, 0x2A);
}

/* Cartridges */

typedef struct {
    const char *name;
    const char *header;
    size_t header_size, size;
    size_t start, mark;    /* where the code is in the file, and a byte that it reads... */
    uint16_t mark_address; /* ...at this address */
} CartridgeCase;

static const CartridgeCase CARTRIDGES[] = {
    {"4k", "", 0, 0x1000, 0, 0xFFF, 0xAFFF},
    {"load-address", "\x00\xA0", 2, 0x2002, 2, 0x102, 0xA100},
    {"16k", "", 0, 0x4000, 0x2000, 0x10, 0x6010},
    {"one-stretch", "", 0, 0xA000, 0x8000, 0x2010, 0x4010},
    {"crt",
     "VIC20 CARTRIDGE \0\0\0\x20\2\0\0\0\0\0\0\0\0\0\0\0"
     "CHIP\0\0\x10\x10\0\0\0\0\xA0\0\x10\0",
     0x30, 0x1030, 0x30, 0x130, 0xA100},
};

static MachineConfig cartridge_of(GBytes *file)
{
    return (MachineConfig){.program_kind = MACHINE_PROGRAM_CARTRIDGE, .program = file};
}

static void test_cartridge(gconstpointer data)
{
    const CartridgeCase *test = data;
    static const char CODE[] = "\x09\xA0\x09\xA0" /* both vectors */
                               "A0\xC3\xC2\xCD"
                               "\xAD\0\0"     /* LDA mark */
                               "\x8D\x0F\x90" /* STA $900F */
                               "\xD0\xFE";    /* BNE to itself */
    enum { MARK_OPERAND = 10 };
    uint8_t *image = g_malloc0(test->size);

    memcpy(image, test->header, test->header_size);
    memcpy(image + test->start, CODE, sizeof CODE - 1);
    image[test->start + MARK_OPERAND] = test->mark_address & 0xFF;
    image[test->start + MARK_OPERAND + 1] = test->mark_address >> 8;
    image[test->mark] = 0x5A;

    g_autoptr(GBytes) file = g_bytes_new_take(image, test->size);
    g_autoptr(Machine) machine = rig_new(cartridge_of(file));
    g_assert_cmphex(rig_peek(machine, BORDER_AND_BACKGROUND), ==, 0x5A);
}

static void test_bad_cartridges(void)
{
    const CartridgeCase *crt = &CARTRIDGES[G_N_ELEMENTS(CARTRIDGES) - 1];
    g_autoptr(GBytes) large = g_bytes_new_take(g_malloc0(0x20000), 0x20000);
    g_autoptr(GBytes) misplaced = g_bytes_new_take(g_malloc0(0x102), 0x102);
    g_autoptr(GBytes) cut = g_bytes_new(crt->header, crt->header_size);

    rig_assert_refused(cartridge_of(large), "program: too large");
    rig_assert_refused(cartridge_of(misplaced), "must lie within");
    rig_assert_refused(cartridge_of(cut), "damaged or cut short");
}

/* Firmware */

static void test_firmware_from_a_folder(void)
{
    static const char *const NAMES[][2] = {{"characters", "CharGen"},
                                           {"basic-rom", "901486-01.bin"},
                                           {"kernal-rom", "kernal.901486-07.bin"}};
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Machine) builtin = rig_new((MachineConfig){0});
    MachineConfig config = {.firmware = scratch->folder};

    rig_assert_refused((MachineConfig){.firmware = "cbios"}, "C-BIOS is for the MSX");
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autoptr(GBytes) rom = machine_dump(builtin, machine_find_memory(builtin, NAMES[i][0]));
        rig_assert_refused(config, "ROM here");
        scratch_write_bytes(scratch, NAMES[i][1], g_bytes_get_data(rom, NULL),
                            g_bytes_get_size(rom));
    }

    /* The KERNAL has run, but outside the built-in ROMs a trap is the opcode that jams. */
    g_autoptr(Machine) machine = rig_new(config);
    g_assert_cmphex(rig_peek(machine, BORDER_AND_BACKGROUND), ==, 0x1B);
    g_assert_true(machine_position(machine).halted);
}

/* The keyboard */

static void key(Machine *machine, uint32_t code, bool pressed)
{
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_KEY,
                                           .key = {code, (uint16_t)code, pressed}});
}

/* All at once, and faster than any scan. */
static void strike(Machine *machine, const char *text)
{
    for (; *text; text = g_utf8_next_char(text)) {
        uint32_t code = *text == '\r' ? MACHINE_KEY_RETURN : g_utf8_get_char(text);
        key(machine, code, true);
        key(machine, code, false);
    }
    run_for(machine, 4);
}

static void strike_together(Machine *machine, uint32_t held, uint32_t code)
{
    key(machine, held, true);
    run_for(machine, 0.1);
    key(machine, code, true);
    run_for(machine, 0.1);
    key(machine, code, false);
    key(machine, held, false);
    run_for(machine, 0.1);
}

static void test_keys_by_character(void)
{
    g_autoptr(Machine) machine = rig_new((MachineConfig){0});

    strike(machine, "? (100+22)*2^2<5,\"aa[#]\"\r");
    rig_assert_screen(machine, "|0         AA[#]|READY.|");
    strike(machine, "!$%&'@£_~:;=-/.>");
    rig_assert_screen(machine, "|!$%&'@£←π:;=-/.>|");
}

static void test_modifier_keys(void)
{
    g_autoptr(Machine) machine = rig_new((MachineConfig){0});

    strike_together(machine, MACHINE_KEY_SHIFT, 'S');
    strike_together(machine, MACHINE_KEY_GRAPH, 'a');
    strike_together(machine, MACHINE_KEY_CONTROL, '3');
    rig_assert_screen(machine, "|♥┌|");
    g_assert_cmpint(rig_peek(machine, 646), ==, 2);
    strike_together(machine, MACHINE_KEY_SHIFT, MACHINE_KEY_GRAPH);
    rig_assert_screen(machine, "|ready.|S┌|");
}

static void test_only_some_keys_repeat(void)
{
    enum { COLUMN = 211 };
    g_autoptr(Machine) machine = rig_new((MachineConfig){0});

    key(machine, 'a', true);
    run_for(machine, 1);
    key(machine, 'a', false);
    g_assert_cmpint(rig_peek(machine, COLUMN), ==, 1);
    key(machine, ' ', true);
    run_for(machine, 1);
    g_assert_cmpfloat_with_epsilon(rig_peek(machine, COLUMN), 12.5, 1);
}

static void test_stop_and_restore(void)
{
    g_autoptr(Machine) machine = rig_new((MachineConfig){0});

    rig_type(machine, "10 GOTO 10\rRUN\r");
    strike_together(machine, MACHINE_KEY_SELECT, MACHINE_KEY_STOP);
    rig_assert_screen(machine, "|BREAK IN 10|READY.|");

    rig_type(machine, "POKE 36879,8:POKE 828,208:POKE 829,254:SYS 828\r");
    strike_together(machine, MACHINE_KEY_STOP, MACHINE_KEY_SELECT);
    g_assert_cmphex(rig_peek(machine, BORDER_AND_BACKGROUND), ==, 0x1B);
    rig_type(machine, "LIST\r");
    rig_assert_screen(machine, "|10 GOTO 10|");
}

/* As recorded from the makers' ROMs. */
static void test_prompt_is_read_once_it_was_left(void)
{
    g_autoptr(Machine) machine = rig_new((MachineConfig){0});

    rig_type(machine, "10 INPUT\"N\";A$:PRINT A$:GOTO 10\rRUN\rAB\rAB\x11\x91\r");
    rig_assert_screen(machine, "|N? AB|AB|N? AB|N? AB|N?|");
}

static void test_katakana(void)
{
    g_autoptr(Machine) machine =
        rig_new((MachineConfig){.model = machine_model_get(MACHINE_VIC1001)});

    rig_type(machine, "");
    strike_together(machine, MACHINE_KEY_GRAPH, 'e');
    rig_assert_screen(machine, "|┴|");
    rig_type(machine, "");
    strike_together(machine, MACHINE_KEY_SHIFT, MACHINE_KEY_GRAPH);
    g_assert_cmphex(rig_peek(machine, BASES), ==, 0xF2);
    strike(machine, "?asc(\"");
    strike_together(machine, MACHINE_KEY_GRAPH, MACHINE_KEY_GRAPH);
    strike(machine, "tqy");
    strike_together(machine, MACHINE_KEY_GRAPH, MACHINE_KEY_GRAPH);
    strike(machine, "\")\r");
    rig_assert_screen(machine, "|?ASC(\"カタン\")|182|");
    strike(machine, "アロ年");
    rig_assert_screen(machine, "|アロ年|");
}

/* Controllers */

static void control(Machine *machine, uint8_t buttons, int16_t x, int16_t y)
{
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_CONTROLLER,
                                           .controller = {0, buttons, x, y}});
}

static void test_joystick(void)
{
    g_autoptr(Machine) machine = rig_new((MachineConfig){0});

    g_assert_cmpint(rig_peek(machine, JOYSTICK), ==, 126);
    control(machine, MACHINE_JOYSTICK_UP | MACHINE_JOYSTICK_RIGHT | MACHINE_BUTTON_A, 0, 0);
    g_assert_cmpint(rig_peek(machine, JOYSTICK), ==, 126 - 4 - 32);
    rig_type(machine, "POKE 37154,127:?PEEK(37152) AND 128:POKE 37154,255\r");
    rig_assert_screen(machine, "|0|READY.|");
}

static void test_paddles(void)
{
    g_autoptr(Machine) machine = rig_new((MachineConfig){0});

    g_assert_cmpint(rig_peek(machine, PADDLE_X), ==, 255);
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_PLUG,
                                           .plug = {0, MACHINE_CONTROLLER_PADDLE}});
    control(machine, MACHINE_BUTTON_A, 200, 5);
    g_assert_cmpint(rig_peek(machine, PADDLE_X), ==, 55);
    g_assert_cmpint(rig_peek(machine, PADDLE_X + 1), ==, 250);
    g_assert_cmpint(rig_peek(machine, JOYSTICK), ==, 126 - 16);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vic/expansions-by-name", test_expansions_by_name);
    g_test_add_func("/vic/expansions-by-program", test_expansions_by_program);
    g_test_add_func("/vic/programs-that-do-not-fit", test_programs_that_do_not_fit);
    g_test_add_func("/vic/bare-machine-code-is-called", test_bare_machine_code_is_called);
    for (size_t i = 0; i < G_N_ELEMENTS(CARTRIDGES); i++) {
        g_autofree char *path = g_strconcat("/vic/cartridge/", CARTRIDGES[i].name, NULL);
        g_test_add_data_func(path, &CARTRIDGES[i], test_cartridge);
    }
    g_test_add_func("/vic/bad-cartridges", test_bad_cartridges);
    g_test_add_func("/vic/firmware-from-a-folder", test_firmware_from_a_folder);
    g_test_add_func("/vic/keys-by-character", test_keys_by_character);
    g_test_add_func("/vic/modifier-keys", test_modifier_keys);
    g_test_add_func("/vic/only-some-keys-repeat", test_only_some_keys_repeat);
    g_test_add_func("/vic/stop-and-restore", test_stop_and_restore);
    g_test_add_func("/vic/prompt-is-read-once-it-was-left", test_prompt_is_read_once_it_was_left);
    g_test_add_func("/vic/katakana", test_katakana);
    g_test_add_func("/vic/joystick", test_joystick);
    g_test_add_func("/vic/paddles", test_paddles);
    return g_test_run();
}
