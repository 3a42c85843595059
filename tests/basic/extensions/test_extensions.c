/* The memory disk and Kanji BASIC, where the recorded cases are silent. The printed values are
 * those of the makers' MSX2+ firmware. */
#include "basic/msx/kanji/shift_jis.h"
#include "tests/emu/machine/running.h"

#define KAN "\x8A\xBF"
#define JI "\x8E\x9A"

typedef struct {
    const char *name, *line, *expected;
} Case;

/* Each line runs with an error handler that prints the error and goes on. */
static const Case PRINTED[] = {
    {"no-memory-disk", "CALL MFILES:CALL MEMINI(1022):CALL MKILL(\"A\"):CALL MEMINI(&H8000)",
     "E70|E70|E5"},
    {"missing-files",
     "CALL MEMINI:CALL MFILES:OPEN\"MEM:A\"FOR APPEND AS 1:OPEN\"MEM:A\"AS 1:BSAVE\"MEM:A\",0,1",
     "E53|E53|E58|E56"},
    {"open-file",
     "CALL MEMINI:OPEN\"MEM:A\"FOR OUTPUT AS 1:CALL MKILL(\"A\"):CALL MEMINI:A=EOF(1):CLOSE:"
     "CALL MNAME(\"A\"AS\"a\")",
     "E64|E64|E61|E65"},
    {"full-disk",
     "CALL MEMINI(1023):OPEN\"MEM:A\"FOR OUTPUT AS 1:FOR I=0 TO 256:PRINT#1,\"x\";:NEXT:CLOSE:"
     "OPEN\"MEM:A\"FOR INPUT AS 1:A$=INPUT$(5,1):LPRINT EOF(1);LOC(1);LOF(1);",
     "E66 0  5  256 "},
    {"full-directory", "CALL MEMINI:FOR I=0 TO 32:OPEN\"MEM:\"+HEX$(I)FOR OUTPUT AS 1:CLOSE:NEXT",
     "E67"},
    {"string-ranges",
     "CALL KTYPE(T,\"a\",2):CALL KLEN(T,\"a\",3):CALL KMID(A$,\"a\",0):CALL KMID(T,\"a\",1):"
     "CALL KNJ(A$,\"344\"):CALL JIS(A$,\"\"):CALL JIS(A$,\"AB\"):LPRINT A$;",
     "E5|E5|E5|E13|E5|E541"},
    {"narrowing",
     "CALL KNJ(A$,\"2451\"):CALL KACNV(B$,A$):LPRINT HEX$(ASC(B$));HEX$(ASC(MID$(B$,2)));", "CADF"},
    {"widths",
     "CALL KANJI1:A=PEEK(&HF3B0):WIDTH 80:B=VDP(0):CALL ANK:SCREEN 0:WIDTH 40:CALL KANJI2:"
     "C=PEEK(&HF3B0):D=PEEK(&HF3B1):CALL ANK:LPRINT A;B;C;D;PEEK(&HF3B0);",
     " 36  10  32  24  40 "},
    {"printer", "CALL KANJI:LPRINT CHR$(&H8A);CHR$(&HBF)", "\033K4A\033H|"},
    {"extended-bios",
     "CALL KANJI:FOR I=0 TO 17:READ A:POKE&HD000+I,A:NEXT:DEFUSR=&HD000:A=USR(0):B=VDP(10):"
     "CALL ANK:LPRINT PEEK(&HD020);B;:DATA 62,4,17,1,17,205,202,255,175,95,205,202,255,50,32,208,"
     "201,0",
     " 4  140 "},
};

static void test_printed(gconstpointer data)
{
    const Case *test = data;
    g_autofree char *program = g_strdup_printf(
        "10 ON ERROR GOTO 30\n20 %s:END\n30 LPRINT \"E\";MID$(STR$(ERR),2);:RESUME NEXT\n",
        test->line);
    g_autoptr(Machine) machine = start_basic(MACHINE_MSX2PLUS, program);

    run_for(machine, 6);
    g_autofree char *text = printed(machine);
    g_autofree char *expected =
        g_strconcat(test->expected, g_str_has_suffix(test->expected, "|") ? "" : "|", NULL);
    g_assert_cmpstr(text, ==, expected);
}

/* Each is typed on an empty Kanji screen of 29 columns. */
static const Case TYPED[] = {
    {"plain", "a" KAN JI "b", "a漢字b"},
    {"backspace", "a" KAN JI "\bb", "a漢b"},
    {"delete", "a" KAN JI "b\x1D\x1D\x1D\x7F", "a字b"},
    {"insert", KAN "b\x1D\x1D\x12" JI "c", "字c漢b"},
    {"overwrite-half",
     KAN JI "\x0B"
            "a",
     "a 字"},
    {"row-end", "1234567890123456789012345678" KAN, "1234567890123456789012345678|漢"},
    {"line-of-two-rows", "?LEN(\"7890123456789012345678" KAN "\")\r",
     "?LEN(\"7890123456789012345678|漢\")|24|Ok"},
};

static void test_typed(gconstpointer data)
{
    const Case *test = data;
    g_autoptr(Machine) machine = start_basic(MACHINE_MSX2PLUS, "10 KEY OFF:CALL KANJI\n");

    run_for(machine, 1);
    type_text(machine, "\f");
    type_text(machine, test->line);
    g_assert_true(machine->class->reads_shift_jis(machine));
    assert_text(screen, machine, test->expected);
}

/* The first row of the picture must be as if the scrolled text had been printed there. */
static void test_scrolling(gconstpointer data)
{
    const Case *test = data;
    const char *texts[] = {"FOR I=1 TO 30:PRINT \"AB\":NEXT", "PRINT \"AB\"", "PRINT \"AC\""};
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);

    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *program = g_strdup_printf("10 %s:%s\n20 GOTO 20\n", test->line, texts[i]);
        g_autoptr(Machine) machine = start_basic(MACHINE_MSX2PLUS, program);
        run_for(machine, 8);
        g_autoptr(GBytes) vram = machine_dump(machine, machine_find_memory(machine, "vram"));
        g_ptr_array_add(rows,
                        g_bytes_new_from_bytes(vram, 0, strstr(test->line, "N 2") ? 512 : 1024));
    }
    g_assert_true(g_bytes_equal(rows->pdata[0], rows->pdata[1]));
    g_assert_false(g_bytes_equal(rows->pdata[0], rows->pdata[2]));
}

static const Case SCREENS[] = {
    {"text", .line = "CALL KANJI"},
    {"interlaced", .line = "CALL KANJI3"},
    {"bitmap", .line = "CALL KANJI:SCREEN 5"},
    {"patterns", .line = "CALL KANJI1:SCREEN 2"},
};

static void test_codes_round_trip(void)
{
    for (unsigned row = 0x21; row <= 0x7E; row++) {
        for (unsigned cell = 0x21; cell <= 0x7E; cell++) {
            uint16_t character = shift_jis_from_jis(row << 8 | cell);
            g_assert_true(shift_jis_is_lead(character >> 8) &&
                          shift_jis_is_trail(character & 0xFF));
            g_assert_cmphex(shift_jis_to_jis(character), ==, row << 8 | cell);
        }
    }
}

static void add_cases(const char *group, const Case *cases, size_t count, GTestDataFunc test)
{
    for (size_t i = 0; i < count; i++) {
        g_autofree char *path = g_strdup_printf("/extensions/%s/%s", group, cases[i].name);
        g_test_add_data_func(path, &cases[i], test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_cases("printed", PRINTED, G_N_ELEMENTS(PRINTED), test_printed);
    add_cases("typed", TYPED, G_N_ELEMENTS(TYPED), test_typed);
    add_cases("scrolling", SCREENS, G_N_ELEMENTS(SCREENS), test_scrolling);
    g_test_add_func("/extensions/codes-round-trip", test_codes_round_trip);
    return g_test_run();
}
