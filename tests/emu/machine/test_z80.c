/* The Z80 and R800 alone, on 64 KB of RAM. */
#include <gio/gio.h>
#include <stdlib.h>
#include <string.h>

#include "emu/cpu/z80.h"

typedef struct {
    Z80 cpu;
    uint8_t ram[0x10000];
    uint16_t port;
    uint8_t port_value;
} Board;

static uint8_t board_in(void *machine, uint16_t port)
{
    Board *board = machine;
    board->port = port;
    return board->port_value;
}

static void board_out(void *machine, uint16_t port, uint8_t value)
{
    Board *board = machine;
    board->port = port;
    board->port_value = value;
}

static Board *board_new(const char *code, size_t size)
{
    Board *board = g_new0(Board, 1);
    Bus *bus = &board->cpu.bus;

    for (size_t page = 0; page < BUS_PAGE_COUNT; page++)
        bus->read_pages[page] = bus->write_pages[page] = &board->ram[page * BUS_PAGE_SIZE];
    bus->machine = board;
    bus->in = board_in;
    bus->out = board_out;
    z80_reset(&board->cpu.state, 0);
    memcpy(board->ram, code, size);
    return board;
}

static void step(Board *board)
{
    z80_run(&board->cpu, board->cpu.state.now + 1);
}

/* The public test data is JSON of one fixed shape, so finding keys is all the parsing it needs. */

static const char *after(const char *text, const char *key)
{
    char quoted[16];
    g_snprintf(quoted, sizeof quoted, "\"%s\":", key);
    const char *found = strstr(text, quoted);
    return found ? found + strlen(quoted) : NULL;
}

static unsigned number(const char *text, const char *key)
{
    return strtoul(after(text, key), NULL, 10);
}

/* Reads the next [address, value] of a list, with `*list` at the character before it. */
static bool next_cell(const char **list, unsigned *address, unsigned *value)
{
    char *end;

    if (**list == ']' || (*list)[1] != '[')
        return false;
    *address = strtoul(*list + 2, &end, 10);
    *value = strtoul(end + 1, &end, 10);
    *list = end + 1;
    return true;
}

static void read_state(const char *text, Ticks now, Z80State *state)
{
    static const char *const PAIRS[Z80_PAIR_COUNT] = {
        [Z80_SP] = "sp", "af", "ix", "iy", "pc", "wz", "bc_", "de_", "hl_", "af_",
    };
    static const char *const BYTES[2 * Z80_PAIR_COUNT] = {
        [Z80_A] = "a", [Z80_F] = "f", [Z80_B] = "b", [Z80_C] = "c",
        [Z80_D] = "d", [Z80_E] = "e", [Z80_H] = "h", [Z80_L] = "l",
    };

    z80_reset(state, now);
    for (int pair = Z80_SP; pair < Z80_PAIR_COUNT; pair++)
        if (pair != Z80_AF)
            state->pair[pair] = number(text, PAIRS[pair]);
    for (size_t byte = 0; byte < G_N_ELEMENTS(BYTES); byte++)
        if (BYTES[byte])
            state->byte[byte] = number(text, BYTES[byte]);
    state->i = number(text, "i");
    z80_set_r(state, number(text, "r"));
    state->q = number(text, "q");
    state->interrupt_mode = number(text, "im");
    state->iff1 = number(text, "iff1");
    state->iff2 = number(text, "iff2");
    state->interrupt_held_at = number(text, "ei") ? now : TICKS_NEVER;
    state->iff2_read_at = number(text, "p") ? now : TICKS_NEVER;
}

static bool states_agree(const Z80State *a, const Z80State *b)
{
    return a->now == b->now && memcmp(a->pair, b->pair, sizeof a->pair) == 0 && a->i == b->i &&
           z80_get_r(a) == z80_get_r(b) && a->q == b->q && a->interrupt_mode == b->interrupt_mode &&
           a->iff1 == b->iff1 && a->iff2 == b->iff2 &&
           (a->interrupt_held_at == a->now) == (b->interrupt_held_at == b->now) &&
           (a->iff2_read_at == a->now) == (b->iff2_read_at == b->now);
}

static bool passes(Board *board, const char *test)
{
    const char *initial = after(test, "initial");
    const char *final = after(test, "final");
    const char *ports = after(test, "ports");
    unsigned address, value, port = 0, port_value = 0;
    Z80State expected;

    read_state(initial, 0, &board->cpu.state);
    read_state(final, (Ticks)number(test, "cycles") * Z80_CYCLE_TICKS, &expected);
    for (const char *list = after(initial, "ram"); next_cell(&list, &address, &value);)
        board->ram[address] = value;
    bool uses_port = ports && next_cell(&ports, &port, &port_value);
    board->port = 0;
    board->port_value = uses_port && ports[1] == 'w' ? ~port_value : port_value;

    step(board);

    for (const char *list = after(final, "ram"); next_cell(&list, &address, &value);)
        if (board->ram[address] != value)
            return false;
    return states_agree(&board->cpu.state, &expected) && board->port == port &&
           board->port_value == port_value;
}

static void test_public_data(void)
{
    const char *path = g_test_get_filename(G_TEST_DIST, "../../shared/cpu/z80.jsonl.gz", NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInputStream) packed = g_file_read(file, NULL, NULL);
    if (!packed) {
        g_test_skip("the SingleStepTests data is not here");
        return;
    }
    g_autoptr(GZlibDecompressor) gzip = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    g_autoptr(GInputStream) plain =
        g_converter_input_stream_new(G_INPUT_STREAM(packed), G_CONVERTER(gzip));
    g_autoptr(GDataInputStream) lines = g_data_input_stream_new(plain);
    g_autofree Board *board = board_new("", 0);
    int count = 0;

    for (char *line; (line = g_data_input_stream_read_line(lines, NULL, NULL, NULL)); count++) {
        if (!passes(board, line))
            g_test_fail_printf("%.30s", line);
        g_free(line);
    }
    g_assert_cmpint(count, ==, 32080);
}

static void test_interrupt_waits_for_the_instruction_after_ei(void)
{
    g_autofree Board *board = board_new("\xFB\xFB\x00\x00", 4);

    z80_set_interrupt(&board->cpu, true);
    z80_run(&board->cpu, 13 * Z80_CYCLE_TICKS);
    g_assert_cmphex(board->cpu.state.pair[Z80_PC], ==, 0x38);
    g_assert_cmphex(board->ram[0xFFFD], ==, 3);
    g_assert_cmpuint(board->cpu.state.now, ==, (12 + 13) * Z80_CYCLE_TICKS);
}

static void test_mode_2_wakes_from_halt(void)
{
    g_autofree Board *board = board_new("\xED\x5E\xFB\x76", 4);

    board->ram[0xFF] = 0x34;
    board->ram[0x100] = 0x12;
    z80_run(&board->cpu, 101 * Z80_CYCLE_TICKS);
    g_assert_cmpuint(board->cpu.state.now, ==, 104 * Z80_CYCLE_TICKS);
    g_assert_cmpuint(z80_get_r(&board->cpu.state), ==, 26);

    z80_set_interrupt(&board->cpu, true);
    step(board);
    g_assert_cmphex(board->cpu.state.pair[Z80_PC], ==, 0x1234);
    g_assert_cmphex(board->ram[0xFFFD], ==, 4);
    g_assert_cmpuint(board->cpu.state.now, ==, (104 + 19) * Z80_CYCLE_TICKS);
}

static void test_interrupt_spoils_ld_a_i(void)
{
    g_autofree Board *board = board_new("\xFB\xED\x57", 3);

    z80_set_interrupt(&board->cpu, true);
    step(board);
    step(board);
    g_assert_true(board->cpu.state.byte[Z80_F] & Z80_FLAG_PV);
    step(board);
    g_assert_false(board->cpu.state.byte[Z80_F] & Z80_FLAG_PV);
}

static void test_endless_prefixes_end(void)
{
    g_autofree Board *board = board_new("", 0);

    memset(board->ram, 0xDD, sizeof board->ram);
    z80_run(&board->cpu, 400 * Z80_CYCLE_TICKS);
    g_assert_cmpuint(board->cpu.state.pair[Z80_PC], ==, 100);
}

static void test_jump_to_itself_is_skipped_exactly(void)
{
    g_autofree Board *board = board_new("\x18\xFE", 2);

    board->cpu.opcode_wait = Z80_CYCLE_TICKS;
    z80_run(&board->cpu, 1000 * Z80_CYCLE_TICKS);
    g_assert_cmpuint(board->cpu.state.now, ==, 77 * 13 * Z80_CYCLE_TICKS);
    g_assert_cmpuint(z80_get_r(&board->cpu.state), ==, 77);
}

static void test_waiting_loop_is_skipped_exactly(void)
{
    static const char POLL[] =
        "\x3A\x00\x80\xCB\x47\xCA\x00\x00"; /* until bit 0 of (8000h) is set */
    g_autofree Board *skipping = board_new(POLL, sizeof POLL);
    g_autofree Board *stepping = board_new(POLL, sizeof POLL);

    z80_run(&skipping->cpu, 100000);
    while (stepping->cpu.state.now < 100000)
        step(stepping);
    g_assert_true(states_agree(&skipping->cpu.state, &stepping->cpu.state));
    g_assert_cmphex(skipping->cpu.state.pair[Z80_PC], ==, 5);
}

static void test_r800_cycles(void)
{
    static const struct {
        char code[4];
        unsigned in_dram, in_cartridge;
    } CASES[] = {
        {"\x00", 1, 4},          {"\x09", 1, 4}, {"\x3E\x01", 2, 8},   {"\x18\x00", 3, 9},
        {"\x7E", 3, 6},          {"\x34", 6, 9}, {"\xC5", 5, 8},       {"\xC3\x03\x00", 4, 13},
        {"\xCD\x03\x00", 7, 16}, {"\xE3", 6, 9}, {"\xED\xC1", 14, 20}, {"\xED\xC3", 36, 42},
        {"\xED\xA0", 6, 12},     {"\xCF", 6, 9},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        for (int waits = 0; waits <= 3; waits += 3) {
            g_autofree Board *board = board_new(CASES[i].code, sizeof CASES[i].code);
            board->cpu.waits[0] = waits;
            board->cpu.state.open_row = 0;
            board->cpu.state.pair[Z80_SP] = 0x8080;
            board->cpu.state.next_refresh = TICKS_NEVER;
            r800_run(&board->cpu, 1);
            g_assert_cmpuint(board->cpu.state.now / R800_CYCLE_TICKS, ==,
                             waits ? CASES[i].in_cartridge : CASES[i].in_dram);
        }
    }
}

static unsigned r800_cycles_of_two(const char code[4])
{
    g_autofree Board *board = board_new(code, 4);

    board->cpu.state.open_row = 0;
    board->cpu.state.pair[Z80_SP] = 0x8080;
    board->cpu.state.next_refresh = TICKS_NEVER;
    r800_run(&board->cpu, 1);
    r800_run(&board->cpu, board->cpu.state.now + 1);
    return board->cpu.state.now / R800_CYCLE_TICKS;
}

static void test_r800_overlaps_a_call(void)
{
    g_assert_cmpuint(r800_cycles_of_two("\xCD\x03\x00\x00"), ==, 7 + 2);     /* NOP */
    g_assert_cmpuint(r800_cycles_of_two("\xCD\x03\x00\xE1"), ==, 7 + 5 - 1); /* POP HL */
    g_assert_cmpuint(r800_cycles_of_two("\xCD\x03\x00\xC9"), ==, 7 + 5 - 1); /* RET */
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/z80/public-data", test_public_data);
    g_test_add_func("/z80/ei", test_interrupt_waits_for_the_instruction_after_ei);
    g_test_add_func("/z80/mode-2", test_mode_2_wakes_from_halt);
    g_test_add_func("/z80/ld-a-i", test_interrupt_spoils_ld_a_i);
    g_test_add_func("/z80/endless-prefixes", test_endless_prefixes_end);
    g_test_add_func("/z80/jump-to-itself", test_jump_to_itself_is_skipped_exactly);
    g_test_add_func("/z80/waiting-loop", test_waiting_loop_is_skipped_exactly);
    g_test_add_func("/r800/cycles", test_r800_cycles);
    g_test_add_func("/r800/overlaps-a-call", test_r800_overlaps_a_call);
    return g_test_run();
}
