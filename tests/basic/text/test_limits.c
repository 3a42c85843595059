/* The bounds that keep an absurd text from taking long. Each shows in a count, not in the time. */
#include "basic/text/checker.h"
#include "basic/text/references.h"

#include <string.h>

static char *repeat(const char *start, const char *piece, int count)
{
    GString *text = g_string_new(start);

    while (count-- > 0)
        g_string_append(text, piece);
    return g_string_free(text, FALSE);
}

static BasicFile *load(const char *text, GError **error)
{
    g_autoptr(GBytes) stored = g_bytes_new(text, strlen(text));

    return basic_file_load(stored, CHARSET_MSX_INTERNATIONAL, error);
}

static GPtrArray *check(const char *text)
{
    g_autoptr(BasicFile) file = load(text, NULL);
    GPtrArray *diagnostics = basic_diagnostics_new();

    basic_check(file, file->text, 2, diagnostics);
    return diagnostics;
}

static const char *message_of(const GPtrArray *diagnostics, unsigned index)
{
    return ((const BasicDiagnostic *)diagnostics->pdata[index])->message;
}

static void test_size_of_a_file(void)
{
    g_autofree char *text = g_strnfill(1024 * 1024 + 1, '\n');
    g_autoptr(BasicFile) largest = load(text + 1, NULL);
    g_autoptr(GError) error = NULL;

    g_assert_nonnull(largest);
    g_assert_null(load(text, &error));
    g_assert_error(error, BASIC_FILE_ERROR, BASIC_FILE_ERROR_TOO_LARGE);
}

static void test_diagnostics(void)
{
    g_autofree char *warnings = repeat("", "2005 2000 END\n", 2 * BASIC_MOST_DIAGNOSTICS);
    g_autofree char *with_error = g_strconcat(warnings, "PRINT\n", NULL);
    g_autoptr(GPtrArray) mild = check(warnings);
    g_autoptr(GPtrArray) grave = check(with_error);

    g_assert_cmpuint(grave->len, ==, BASIC_MOST_DIAGNOSTICS + 1);
    g_assert_cmpstr(message_of(grave, grave->len - 1), ==, "there are more, which are not shown");
    g_assert_false(basic_diagnostics_have_error(mild));
    g_assert_true(basic_diagnostics_have_error(grave));
}

static void test_checking_ends_with_memory(void)
{
    g_autofree char *text = repeat("1 ", "GOTO 2:", 6000);
    g_autoptr(GPtrArray) diagnostics = check(text);

    g_assert_cmpuint(diagnostics->len, ==, 1);
    g_assert_cmpstr(message_of(diagnostics, 0), ==,
                    "Out of memory: the program passes 32 KB at this line");
}

/* Far from its LIST, a number is no longer known as part of a range. */
static void test_looking_back(void)
{
    g_autofree char *text = repeat("1 LIST 2", ",2", 200);
    g_autoptr(BasicSource) source = basic_source_new(text, CHARSET_MSX_INTERNATIONAL);

    basic_source_next(source);
    g_assert_cmpint(basic_source_reference(source, 256), ==, BASIC_REFERENCE_LOOSE);
    g_assert_cmpint(basic_source_reference(source, 258), ==, BASIC_REFERENCE_TARGET);
}

static unsigned count_abbreviations(const char *text)
{
    g_autoptr(BasicSource) source = basic_source_new(text, CHARSET_VIC_20);

    while (basic_source_next(source))
        continue;
    return source->abbreviations;
}

static void test_abbreviations(void)
{
    g_autofree char *longest = repeat("1 ", "pO", 255);
    g_autofree char *too_long = repeat("1 ", "pO", 256);
    g_autofree char *too_many = repeat("", "1 pO\n", 40000);

    g_assert_cmpuint(count_abbreviations(longest), ==, 255);
    g_assert_cmpuint(count_abbreviations(too_long), ==, 0);
    g_assert_cmpuint(count_abbreviations(too_many), ==, 32768);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/limits/size-of-a-file", test_size_of_a_file);
    g_test_add_func("/limits/diagnostics", test_diagnostics);
    g_test_add_func("/limits/checking-ends-with-memory", test_checking_ends_with_memory);
    g_test_add_func("/limits/looking-back", test_looking_back);
    g_test_add_func("/limits/abbreviations", test_abbreviations);
    return g_test_run();
}
