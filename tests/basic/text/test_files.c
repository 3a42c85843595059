/* Every stored form to text and back, and whole programs to tokens. */
#include "basic/text/file.h"
#include "basic/text/source.h"

typedef struct {
    const char *data;
    size_t size;
} Bytes;

#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

static BasicFile *load(Bytes bytes, Charset charset, GError **error)
{
    g_autoptr(GBytes) stored = g_bytes_new(bytes.data, bytes.size);

    return basic_file_load(stored, charset, error);
}

static BasicProgram *tokenise(const char *text, GPtrArray *diagnostics)
{
    g_autoptr(BasicFile) file = load((Bytes){text, strlen(text)}, CHARSET_MSX_INTERNATIONAL, NULL);

    return basic_file_tokenise(file, file->text, diagnostics);
}

static void assert_saves(const BasicFile *file, const char *text, BasicForm form, Bytes expected)
{
    g_autoptr(GBytes) saved = basic_file_save(file, text, form, NULL);

    g_assert_nonnull(saved);
    g_assert_cmpmem(g_bytes_get_data(saved, NULL), g_bytes_get_size(saved), expected.data,
                    expected.size);
}

/* Each file is opened, has its first line number changed from 1 to 2, and is saved. */
static void test_forms(void)
{
    static const struct {
        Charset charset;
        BasicForm form;
        Bytes stored;
        const char *text;
        Bytes edited;
    } cases[] = {
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_UTF8,
         BYTES("\xEF\xBB\xBF"
               "1 'é\r\n"),
         "1 'é\n",
         BYTES("\xEF\xBB\xBF"
               "2 'é\r\n")},
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_UTF8, BYTES("1 end\r\r3 end"), "1 end\n\n3 end",
         BYTES("2 end\r\r3 end")},
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_MACHINE_TEXT, BYTES("1 '\x82\x01\x43\r\n\x1A\0\xE5"),
         "1 'é♥\n", BYTES("2 '\x82\x01\x43\r\n\x1A\0\xE5")},
        {CHARSET_MSX_JAPANESE, BASIC_FORM_MACHINE_TEXT, BYTES("1 '\x9A\xE1\xB1\n"), "1 'こちア\n",
         BYTES("2 '\x9A\xE1\xB1\n")},
        {CHARSET_MSX_JAPANESE, BASIC_FORM_SHIFT_JIS, BYTES("1 '\x82\xA0\x82\xA2\r\n"), "1 'あい\n",
         BYTES("2 '\x82\xA0\x82\xA2\r\n")},
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_WINDOWS_1252, BYTES("1 'A\xD1O \xE0 \xA3\r\n"),
         "1 'AÑO à £\n", BYTES("2 'A\xD1O \xE0 \xA3\r\n")},
        /* The same codes, but ended as the machine does, or among its own accents or graphics. */
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_MACHINE_TEXT, BYTES("1 'gro\xE1\x1A"), "1 'groß",
         BYTES("2 'gro\xE1\x1A")},
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_MACHINE_TEXT, BYTES("1 'Gr\x81\xE1"), "1 'Grüß",
         BYTES("2 'Gr\x81\xE1")},
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_MACHINE_TEXT, BYTES("1 'A\xDB\xDB\xDB"), "1 'A███",
         BYTES("2 'A\xDB\xDB\xDB")},
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_MACHINE_TEXT, BYTES("1 'A\xDB\xBE\xDE"), "1 'A█¶▐",
         BYTES("2 'A\xDB\xBE\xDE")},
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_UTF16_LE,
         BYTES("\xFF\xFE"
               "1\0'\0\xE9\0\n\0"),
         "1'é\n",
         BYTES("\xFF\xFE"
               "2\0'\0\xE9\0\n\0")},
        {CHARSET_VIC_20, BASIC_FORM_UTF16_BE,
         BYTES("\0"
               "1\0?\0\n"),
         "1?\n",
         BYTES("\0"
               "2\0?\0\n")},
        /* Its first link makes it begin like UTF-16. */
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_TOKENISED, BYTES("\xFF\xFE\xC0\x01\0\x81\0\0\0"),
         "1 END\n", BYTES("\xFF\xFE\xC0\x02\0\x81\0\0\0")},
        /* The double in line 5 lists like a single, and machine code follows. */
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_TOKENISED,
         BYTES("\xFF\x07\x80\x01\0\x81\0\x15\x80\x05\0\x1F\x55\x10\0\0\0\0\0\0\0\0\0\xC9"),
         "1 END\n5 1E+20\n",
         BYTES("\xFF\x07\x80\x02\0\x81\0\x15\x80\x05\0\x1F\x55\x10\0\0\0\0\0\0\0\0\0\xC9")},
        /* Lines out of order, with a number that cannot be typed. */
        {CHARSET_MSX_INTERNATIONAL, BASIC_FORM_TOKENISED,
         BYTES("\xFF\x07\x80\x01\0\x81\0\x0D\x80\xFF\xFF\x90\0\x13\x80\0\0\x90\0\0\0"),
         "1 END\n65535 STOP\n0 STOP\n",
         BYTES("\xFF\x07\x80\x02\0\x81\0\x0D\x80\xFF\xFF\x90\0\x13\x80\0\0\x90\0\0\0")},
        {CHARSET_VIC_20, BASIC_FORM_TOKENISED, BYTES("\x01\x12\x08\x12\x01\0\x8F\x93\0\0\0\x60"),
         "1 REM{clr}\n", BYTES("\x01\x12\x08\x12\x02\0\x8F\x93\0\0\0\x60")},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(BasicFile) file = load(cases[i].stored, cases[i].charset, NULL);

        g_assert_cmpstr(file->text, ==, cases[i].text);
        g_assert_cmpint(file->form, ==, cases[i].form);
        assert_saves(file, file->text, file->form, cases[i].stored);

        g_autofree char *edited = g_strconcat("2", file->text + 1, NULL);
        assert_saves(file, edited, file->form, cases[i].edited);
    }
}

static void test_export(void)
{
    g_autoptr(BasicFile) file = load((Bytes)BYTES("1 'あ"), CHARSET_MSX_JAPANESE, NULL);

    assert_saves(file, file->text, BASIC_FORM_MACHINE_TEXT, (Bytes)BYTES("1 '\x91\r\n\x1A"));
    assert_saves(file, file->text, BASIC_FORM_SHIFT_JIS, (Bytes)BYTES("1 '\x82\xA0\n"));
    assert_saves(file, file->text, BASIC_FORM_TOKENISED,
                 (Bytes)BYTES("\xFF\x0A\x80\x01\0:\x8F\xE6\x91\0\0\0"));
    assert_saves(file, "1 _KANJI:'あ", BASIC_FORM_MACHINE_TEXT,
                 (Bytes)BYTES("1 _KANJI:'\x82\xA0\r\n\x1A"));
}

static void test_windows_text_is_a_guess(void)
{
    g_autoptr(BasicFile) file =
        load((Bytes)BYTES("1 END\n2 'caf\xE9"), CHARSET_MSX_INTERNATIONAL, NULL);
    g_autoptr(GPtrArray) diagnostics = basic_diagnostics_new();

    basic_program_free(basic_file_tokenise(file, file->text, diagnostics));
    g_assert_cmpuint(diagnostics->len, ==, 1);

    const BasicDiagnostic *warning = diagnostics->pdata[0];
    g_assert_cmpint(warning->severity, ==, BASIC_SEVERITY_WARNING);
    g_assert_cmpuint(warning->line, ==, 2);
    g_assert_cmpuint(warning->column, ==, 7);
    g_assert_true(g_str_has_prefix(warning->message, "this is 'é' if the file is Windows-1252"));
    assert_saves(file, "1 'é", BASIC_FORM_MACHINE_TEXT, (Bytes)BYTES("1 '\x82\r\n\x1A"));
    g_assert_null(basic_file_save(file, "1 '♥", file->form, NULL));
}

static void test_kanji_needs_a_statement(void)
{
    static const char *const PLAIN[] = {"1 ?\"_KANJI\"", "1 '_KANJI", "1 ?\"\n2 ?\"_KANJI"};
    static const char *const KANJI[] = {"1 ?\"'\":call kanji", "1 ?\"\n2 _KLEN(A,A$)"};

    for (size_t i = 0; i < G_N_ELEMENTS(PLAIN); i++)
        g_assert_cmpint(basic_source_charset(PLAIN[i], CHARSET_MSX_JAPANESE), ==,
                        CHARSET_MSX_JAPANESE);
    for (size_t i = 0; i < G_N_ELEMENTS(KANJI); i++)
        g_assert_cmpint(basic_source_charset(KANJI[i], CHARSET_MSX_JAPANESE), ==,
                        CHARSET_MSX_KANJI);
}

static void test_line_pointers_become_numbers(void)
{
    g_autoptr(BasicFile) file = load((Bytes)BYTES("\xFF\x0A\x80\x0A\0\x89\x0D\x00\x80\0\0\0"),
                                     CHARSET_MSX_INTERNATIONAL, NULL);

    g_assert_cmpstr(file->text, ==, "10 GOTO10\n");
}

static void test_refused_files(void)
{
    static const Bytes cases[] = {BYTES("\xFF"), BYTES("\xFF\x07\x80\x01\0\x1C\0"),
                                  BYTES("\xFE\0\xC0\0\xC0\0\xC0\xC9"), BYTES("AB\x10\x40\0\0\xC3"),
                                  BYTES("\xFF\xFE"
                                        "1\0\0\xD8")};

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(load(cases[i], CHARSET_MSX_INTERNATIONAL, &error));
        g_assert_error(error, BASIC_FILE_ERROR, BASIC_FILE_ERROR_INVALID);
    }
}

static void test_any_bytes_load_or_are_refused(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(26);

    for (int round = 0; round < 5000; round++) {
        Charset charset = (Charset)(round % (CHARSET_VIC_1001 + 1));
        char data[40];
        Bytes bytes = {data, (size_t)g_rand_int_range(random, 0, sizeof data)};

        for (size_t i = 0; i < sizeof data; i++)
            data[i] = g_rand_boolean(random) ? (char)g_rand_int(random)
                                             : "\0\0\xFF\x01"
                                               "1\n\"{"[g_rand_int_range(random, 0, 8)];

        g_autoptr(BasicFile) file = load(bytes, charset, NULL);
        if (!file)
            continue;

        g_autoptr(BasicProgram) program = basic_file_tokenise(file, file->text, NULL);
        g_assert_true(g_utf8_validate(file->text, -1, NULL));
        g_assert_cmpuint(program->size, >=, 2);
        assert_saves(file, file->text, file->form, bytes);
    }
}

static void test_lines_as_typed(void)
{
    g_autoptr(BasicProgram) program = tokenise("30 END\n\n10 STOP\n20 END\n30 CLS:CLS\n20\n", NULL);

    g_assert_cmpuint(program->lines->len, ==, 2);
    g_assert_cmpuint(program->size, ==, 16);
    g_assert_cmpuint(basic_program_find_number(program, 30)->text_line, ==, 5);
    g_assert_cmpuint(basic_program_find_number(program, 30)->offset, ==, 6);
    g_assert_cmpuint(basic_program_find_text_line(program, 3)->number, ==, 10);
    g_assert_null(basic_program_find_number(program, 20));
}

static void test_lines_at_fault(void)
{
    static const char *const cases[][2] = {
        {"1 END\n2 ?\"é€\"", "2:6: '€' (U+20AC) is not in the international MSX character set"},
        {"PRINT", "1:1: the line has no number"},
        {"65530 END", "1:1: line numbers go up to 65529"},
        {"2005 2000 END",
         "1:1: the line is left out: its two numbers read as one that is too large"},
        {"1 A=1E99", "1:5: Overflow: the number is out of range"},
        {"1 ?\"{$00}\"", "1:5: the braces do not spell a character that a line can hold"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GPtrArray) diagnostics = basic_diagnostics_new();

        basic_program_free(tokenise(cases[i][0], diagnostics));
        g_assert_cmpuint(diagnostics->len, ==, 1);

        const BasicDiagnostic *found = g_ptr_array_index(diagnostics, 0);
        g_autofree char *text =
            g_strdup_printf("%u:%u: %s", found->line, found->column, found->message);
        g_assert_cmpstr(text, ==, cases[i][1]);
    }
}

static void test_uses_files(void)
{
    static const struct {
        const char *text;
        bool uses;
    } cases[] = {
        {"1 MAXFILES=2:OPEN\"grp:\"AS1:RUN 5:A$=\"\"", false},
        {"1 COPY(0,0)-(1,1)TO A:BLOAD\"CAS:\"", false},
        {"1 OPEN F$ AS1", true},
        {"1 RUN\"B\"", true},
        {"1 COPY F$ TO(0,0)", true},
        {"1 ?DSKF(0)", true},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(BasicProgram) program = tokenise(cases[i].text, NULL);

        g_assert_cmpint(basic_program_uses_files(program), ==, cases[i].uses);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/files/forms", test_forms);
    g_test_add_func("/files/export", test_export);
    g_test_add_func("/files/windows-text-is-a-guess", test_windows_text_is_a_guess);
    g_test_add_func("/files/kanji-needs-a-statement", test_kanji_needs_a_statement);
    g_test_add_func("/files/line-pointers-become-numbers", test_line_pointers_become_numbers);
    g_test_add_func("/files/refused", test_refused_files);
    g_test_add_func("/files/any-bytes-load-or-are-refused", test_any_bytes_load_or_are_refused);
    g_test_add_func("/programs/lines-as-typed", test_lines_as_typed);
    g_test_add_func("/programs/lines-at-fault", test_lines_at_fault);
    g_test_add_func("/programs/uses-files", test_uses_files);
    return g_test_run();
}
