/* Mappers, their detection, and SRAM files. */
#include "emu/media/cartridge.h"
#include "tests/support/scratch.h"

enum { KB = 1024 };

/* Every 8 KB holds its own number, in two bytes. */
static Cartridge *numbered(const char *mapper, size_t size, const char *sram_path)
{
    uint8_t *image = g_malloc(size);

    for (size_t i = 0; i < size; i++)
        image[i] = i / (8 * KB) >> i % 2 * 8;
    g_autoptr(GBytes) bytes = g_bytes_new_take(image, size);
    return cartridge_new(bytes, "test.rom", mapper, sram_path, NULL);
}

static void assert_windows(const Cartridge *cartridge, const char *expected)
{
    g_autoptr(GString) found = g_string_new(NULL);

    for (unsigned address = 0; address < 0x10000; address += 8 * KB) {
        unsigned number =
            cartridge_read(cartridge, address) | cartridge_read(cartridge, address + 1) << 8;
        g_string_append_printf(found, number == 0xFFFF ? " -" : " %u", number);
    }
    g_assert_cmpstr(found->str + 1, ==, expected);
}

static void test_bank_registers(void)
{
    static const struct {
        const char *mapper;
        size_t kilobytes;
        const char *at_reset;
        uint16_t writes[4][2];
        const char *afterwards;
    } CASES[] = {
        {"plain", 8, "- - 0 0 - - - -", {{0x6000, 1}}, "- - 0 0 - - - -"},
        {"plain", 32, "- - 0 1 2 3 - -", {{0x6000, 1}}, "- - 0 1 2 3 - -"},
        {"plain", 64, "0 1 2 3 4 5 6 7", {{0x6000, 1}}, "0 1 2 3 4 5 6 7"},
        {"ascii8",
         128,
         "- - 0 0 0 0 - -",
         {{0x67FF, 5}, {0x6800, 6}, {0x7000, 7}, {0x7800, 24}},
         "- - 5 6 7 8 - -"},
        {"ascii16",
         128,
         "- - 0 1 0 1 - -",
         {{0x6000, 2}, {0x6800, 7}, {0x77FF, 3}, {0x7800, 7}},
         "- - 4 5 6 7 - -"},
        {"ascii16", 48, "- - 0 1 0 1 - -", {{0x6000, 2}, {0x7000, 3}}, "- - 4 5 - - - -"},
        {"konami",
         128,
         "0 1 0 1 2 3 2 3",
         {{0x4000, 9}, {0x7FFF, 4}, {0x8000, 5}, {0xA000, 6}},
         "0 4 0 4 5 6 5 6"},
        {"konami-scc",
         128,
         "2 3 0 1 2 3 0 1",
         {{0x5000, 9}, {0x77FF, 4}, {0x8000, 5}, {0xB000, 6}},
         "2 6 9 4 2 6 9 4"},
        {"neo8",
         4096,
         "0 0 0 0 0 0 - -",
         {{0x5000, 3}, {0x6000, 4}, {0x6001, 1}, {0xB800, 9}},
         "3 0 260 0 0 9 - -"},
        {"neo16",
         8192,
         "0 1 0 1 0 1 - -",
         {{0x1000, 3}, {0x6001, 0xF1}, {0x6800, 5}, {0x7000, 2}},
         "6 7 512 513 4 5 - -"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Cartridge) cartridge = numbered(CASES[i].mapper, CASES[i].kilobytes * KB, NULL);
        assert_windows(cartridge, CASES[i].at_reset);
        for (int write = 0; write < 4; write++)
            cartridge_write(cartridge, CASES[i].writes[write][0], CASES[i].writes[write][1]);
        assert_windows(cartridge, CASES[i].afterwards);
        cartridge_reset(cartridge);
        assert_windows(cartridge, CASES[i].at_reset);
    }
}

static void test_sram_is_kept(void)
{
    static const struct {
        const char *mapper;
        size_t kilobytes;
        uint16_t enables[2][2];
        uint16_t written, mirror;
        size_t file_size, file_offset;
    } CASES[] = {
        {"ascii8-sram", 128, {{0x7000, 0x10}, {0x6000, 0x10}}, 0x8005, 0x4005, 8 * KB, 5},
        {"ascii8-sram32", 256, {{0x6000, 0x22}, {0x7800, 0x22}}, 0x4005, 0xA005, 32 * KB, 0x4005},
        {"ascii16-sram", 128, {{0x7000, 0x10}}, 0x8005, 0xB805, 2 * KB, 5},
        {"ascii16-sram8", 128, {{0x7000, 0x10}}, 0x9005, 0xB005, 8 * KB, 0x1005},
        {"konami-sram", 128, {{0xA000, 0x30}}, 0xB005, 0xA005, 8 * KB, 0x1005},
        {"fmpac", 64, {{0x5FFE, 'M'}, {0x5FFF, 'i'}}, 0x4005, 0x4005, 8 * KB, 5},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Scratch) scratch = scratch_new();
        for (int session = 0; session < 2; session++) {
            g_autoptr(Cartridge) cartridge =
                numbered(CASES[i].mapper, CASES[i].kilobytes * KB, scratch_path(scratch, "s"));
            for (int write = 0; write < 2; write++)
                cartridge_write(cartridge, CASES[i].enables[write][0], CASES[i].enables[write][1]);
            g_assert_cmphex(cartridge_read(cartridge, CASES[i].mirror), ==, session ? 0x42 : 0xFF);
            cartridge_write(cartridge, CASES[i].written, 0x42);
            g_assert_true(cartridge_save(cartridge, NULL, NULL));
        }
        size_t size;
        g_assert_cmphex((uint8_t)scratch_read(scratch, "s", &size)[CASES[i].file_offset], ==, 0x42);
        g_assert_cmpuint(size, ==, CASES[i].file_size);
    }
}

static void test_sram_guards(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Cartridge) cartridge = numbered("ascii8-sram", 128 * KB, scratch_path(scratch, "s"));

    cartridge_write(cartridge, 0x6000, 0x10);
    cartridge_write(cartridge, 0x4000, 0x42);
    g_assert_cmphex(cartridge_read(cartridge, 0x4000), ==, 0xFF);
    g_assert_true(cartridge_save(cartridge, NULL, NULL));
    g_assert_null(scratch_read(scratch, "s", NULL));
    g_assert_null(numbered("ascii8-sram", 128 * KB, scratch_write(scratch, "s", "another's")));
}

static void test_detection(void)
{
    static const struct {
        size_t kilobytes;
        const char code[12];
        const char *expected;
    } CASES[] = {
        {32, "\x32\x00\x70", "plain"},
        {48, "", "plain"},
        {48, "\x32\x00\x70", "ascii16"},
        {128, "\x32\x00\x60\x32\x00\x70", "ascii16"},
        {128, "\x32\x00\x60\x32\x00\x78", "ascii8"},
        {128, "\x32\x00\x60\x32\x00\xA0", "konami"},
        {128, "\x32\x00\x70\x32\x00\x90", "konami-scc"},
        {4096, "\x32\x00\x70\x32\x00\x90", "ascii16"},
        {32, "ROM_NEO8", "neo8"},
        {128, "ROM_NE16", "neo16"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree uint8_t *image = g_malloc0(CASES[i].kilobytes * KB);
        image[0] = 'A';
        image[1] = 'B';
        memcpy(image + 16, CASES[i].code, sizeof CASES[i].code);
        g_assert_cmpstr(mapper_detect(image, CASES[i].kilobytes * KB)->name, ==, CASES[i].expected);
    }
}

static void test_plain_start(void)
{
    static const struct {
        size_t kilobytes, header;
        uint8_t init_page, text_page;
        uint16_t expected;
    } CASES[] = {
        {16, 0, 0x40, 0, 0x4000},      {16, 0, 0x80, 0, 0x8000}, {16, 0, 0, 0x80, 0x8000},
        {32, 0, 0x80, 0, 0x4000},      {32, 0x4000, 0x40, 0, 0}, {48, 0x4000, 0x40, 0, 0},
        {32, 0x4000, 0x80, 0, 0x4000}, {48, 0, 0x40, 0, 0x4000}, {64, 0, 0x40, 0, 0x4000},
        {64, 0x4000, 0x40, 0, 0},      {64, 0x8000, 0x80, 0, 0},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree uint8_t *image = g_malloc0(CASES[i].kilobytes * KB);
        uint8_t header[10] = {'A', 'B', 0, CASES[i].init_page, [9] = CASES[i].text_page};
        memcpy(image + CASES[i].header, header, sizeof header);
        g_assert_cmphex(mapper_plain_start(image, CASES[i].kilobytes * KB), ==, CASES[i].expected);
    }
}

static void test_refusals(void)
{
    static const struct {
        size_t size;
        const char *mapper, *message;
    } CASES[] = {
        {0, NULL, "a.rom: the ROM is empty"},
        {65 * KB, "plain", "a.rom: the ROM has 65 KB, but the mapper 'plain' holds at most 64 KB"},
        {KB, "ascii9", "there is no mapper 'ascii9'; there are plain, ascii8,"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GBytes) image = g_bytes_new_take(g_malloc0(CASES[i].size), CASES[i].size);
        g_autoptr(GError) error = NULL;
        g_assert_null(cartridge_new(image, "a.rom", CASES[i].mapper, NULL, &error));
        assert_contains(error->message, CASES[i].message);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cartridge/bank-registers", test_bank_registers);
    g_test_add_func("/cartridge/sram-is-kept", test_sram_is_kept);
    g_test_add_func("/cartridge/sram-guards", test_sram_guards);
    g_test_add_func("/cartridge/detection", test_detection);
    g_test_add_func("/cartridge/plain-start", test_plain_start);
    g_test_add_func("/cartridge/refusals", test_refusals);
    return g_test_run();
}
