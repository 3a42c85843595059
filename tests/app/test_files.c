/* Reading, writing and recognising files. */
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/session/files/file.h"
#include "app/session/files/file_kind.h"
#include "app/session/files/text_file.h"
#include "tests/support/scratch.h"

#define LITERAL(text) text, sizeof(text) - 1

static void write_text(const char *path, const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));

    file_write(path, bytes, error);
}

static void test_write_keeps_link_and_mode(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GError) error = NULL;
    const char *real = scratch_write(scratch, "real", "old");
    const char *link = scratch_path(scratch, "link");
    struct stat status;

    g_assert_cmpint(g_chmod(real, 0750), ==, 0);
    g_assert_cmpint(symlink("real", link), ==, 0);
    write_text(link, "new", &error);
    g_assert_no_error(error);
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    g_assert_cmpstr(scratch_read(scratch, "real", NULL), ==, "new");
    g_assert_cmpint(stat(real, &status), ==, 0);
    g_assert_cmpint(status.st_mode & 0777, ==, 0750);
}

/* A limit on file size stands in for a full disk. */
static void test_failed_write_loses_nothing(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autofree char *built = g_test_build_filename(G_TEST_BUILT, "kumiki", NULL);
    g_autofree char *kumiki = g_canonicalize_filename(built, NULL);

    scratch_write(scratch, "game.asm", " format rom\n entry start\nstart: jr start\n");
    scratch_write(scratch, "game.rom", "yesterday's");
    CommandResult result = scratch_run(
        scratch, "sh", "-c", "trap '' XFSZ; ulimit -f 4; exec \"$0\" build game.asm", kumiki);
    g_assert_cmpint(result.status, ==, 1);
    g_assert_cmpstr(result.err, ==, "kumiki: error: game.rom: File too large\n");
    g_assert_cmpstr(scratch_read(scratch, "game.rom", NULL), ==, "yesterday's");
    g_assert_cmpstr(scratch_run(scratch, "ls", "-A").out, ==, "game.asm\ngame.rom\n");
}

static void write_utf16(Scratch *scratch, const char *name, const char *text)
{
    size_t size;
    g_autofree char *stored = g_convert(text, -1, "UTF-16", "UTF-8", NULL, &size, NULL);

    scratch_write_bytes(scratch, name, stored, size);
}

static void test_utf16_source(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    size_t size;

    write_utf16(scratch, "a.asm",
                "; kumiki: dialect=tniasm\r\n db 2^3\r\n include \"b.inc\"\r\n incbin \"c.txt\"");
    write_utf16(scratch, "b.inc", " db \"b\"\r\n");
    scratch_write_bytes(scratch, "c.txt", "\xFF\xFEx\0", 4);
    g_assert_cmpstr(scratch_run(scratch, "kumiki", "asm", "a.asm", "-o", "a.bin").err, ==, "");
    const char *bytes = scratch_read(scratch, "a.bin", &size);
    g_assert_cmpmem(bytes, size, "\010b\xFF\xFEx\0", 6);
}

static void expect_unreadable(const char *path, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *message = g_strdup_printf("%s: %s", path, cause);

    g_assert_null(file_read(path, &error));
    g_assert_cmpstr(error->message, ==, message);
}

static void test_read_refusals(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *pipe = scratch_path(scratch, "pipe");
    const char *huge = scratch_write(scratch, "huge", "");

    g_assert_cmpint(mkfifo(pipe, 0600), ==, 0);
    g_assert_cmpint(truncate(huge, FILE_SIZE_LIMIT + 1), ==, 0);
    expect_unreadable(pipe, "not an ordinary file");
    expect_unreadable(huge, "larger than the limit of 64 MB");
    expect_unreadable(scratch->folder, "Is a directory");
    expect_unreadable(scratch_path(scratch, "none"), "No such file or directory");
}

static void test_is_inside(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *folder = scratch_path(scratch, "game");

    scratch_write(scratch, "game/main.asm", "");
    g_assert_cmpint(symlink("..", scratch_path(scratch, "game/up")), ==, 0);
    g_assert_true(file_is_inside(scratch_path(scratch, "game/new/file"), folder));
    g_assert_true(file_is_inside(scratch_path(scratch, "game/."), folder));
    g_assert_false(file_is_inside(scratch_path(scratch, "game2/file"), folder));
    g_assert_false(file_is_inside(scratch_path(scratch, "game/new/../../file"), folder));
    g_assert_false(file_is_inside(scratch_path(scratch, "game/up/file"), folder));
}

static void test_kinds(void)
{
    static const struct {
        const char *name, *data;
        size_t size;
        FileKind kind;
    } files[] = {
        {"GAME.ROM", LITERAL("\xF3\xC3\0"), FILE_KIND_CARTRIDGE},
        {"game.bin", LITERAL("AB\x10\x40\0\0"), FILE_KIND_CARTRIDGE},
        {"game.bin", LITERAL("\xFE\0\xC0\1\xC0\0\xC0"), FILE_KIND_BLOAD},
        {"loader.bas", LITERAL("\xFE\0\xC0\1\xC0\0\xC0"), FILE_KIND_BLOAD},
        {"PROGRAM", LITERAL("\xFF\x07\x80\x0A\0\x81\0\0\0"), FILE_KIND_BASIC},
        {"listing.asc", LITERAL("\r\n10 END\r\n"), FILE_KIND_BASIC},
        {"source.asc", LITERAL("ABORT: ret\r\n"), FILE_KIND_ASSEMBLER},
        {"notepad.txt", LITERAL("\xFF\xFE\x31\0\x30\0"), FILE_KIND_BASIC},
        {"notepad.bas", LITERAL("\xFE\xFF\0\x31\0\x30"), FILE_KIND_BASIC},
        {"tape", LITERAL("\x1F\xA6\xDE\xBA\xCC\x13\x7D\x74"), FILE_KIND_TAPE},
        {"game.rom", LITERAL("\x09\xA0\x09\xA0\x41\x30\xC3\xC2\xCD"), FILE_KIND_VIC_CARTRIDGE},
        {"photo.png", LITERAL("\x89PNG\r\n\x1A\n\0\0"), FILE_KIND_UNKNOWN},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GBytes) contents = g_bytes_new(files[i].data, files[i].size);
        g_test_message("%s", files[i].name);
        g_assert_cmpint(file_kind_of(files[i].name, contents), ==, files[i].kind);
    }
}

static void test_text_round_trips(void)
{
    static const struct {
        const char *data;
        size_t size;
        const char *text;
        TextEncoding encoding;
    } files[] = {
        {LITERAL(""), "", TEXT_ENCODING_UTF8},
        {LITERAL("a\r\nb\r\n\x1A"), "a\nb\n", TEXT_ENCODING_UTF8},
        {LITERAL("a\rb\x1A\x1A\0\0"), "a\nb", TEXT_ENCODING_UTF8},
        {LITERAL("a\r\nb\n"), "a\r\nb\n", TEXT_ENCODING_UTF8},
        {LITERAL("\xEF\xBB\xBF; é\n"), "; é\n", TEXT_ENCODING_UTF8},
        {LITERAL("\xFF\xFEx\0\r\0\n\0"), "x\n", TEXT_ENCODING_UTF16_LE},
        {LITERAL("\xFE\xFF\0x\0\n"), "x\n", TEXT_ENCODING_UTF16_BE},
        {LITERAL("; \x91\x67\x96\xD8\\\r\n"), "; 組木\\\n", TEXT_ENCODING_SHIFT_JIS},
        {LITERAL("; m\xE1s r\xE1pido\x85\n"), "; más rápido…\n", TEXT_ENCODING_WINDOWS_1252},
        {LITERAL("; \xE9\x81\x20"), "; é\xC2\x81 ", TEXT_ENCODING_LATIN1},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GBytes) stored = g_bytes_new(files[i].data, files[i].size);
        TextFormat format;
        g_autofree char *text = text_decode("a", stored, &format, NULL);
        g_assert_cmpstr(text, ==, files[i].text);
        g_assert_cmpint(format.encoding, ==, files[i].encoding);
        g_autoptr(GBytes) again = text_encode("a", text, &format, NULL);
        g_assert_true(g_bytes_equal(again, stored));
    }
}

static void test_text_refusals(void)
{
    g_autoptr(GBytes) binary = g_bytes_new(LITERAL("AB\0\1"));
    g_autoptr(GError) error = NULL;
    TextFormat format;

    g_assert_null(text_decode("game.rom", binary, &format, &error));
    g_assert_cmpstr(error->message, ==, "game.rom: not a text file");
    g_clear_error(&error);
    format = (TextFormat){.encoding = TEXT_ENCODING_LATIN1};
    g_assert_null(text_encode("a.asm", "é\n; 木\n", &format, &error));
    g_assert_cmpstr(error->message, ==,
                    "a.asm:2: this file is stored as Latin-1, which has no \"木\"");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/file/write-keeps-link-and-mode", test_write_keeps_link_and_mode);
    g_test_add_func("/file/failed-write-loses-nothing", test_failed_write_loses_nothing);
    g_test_add_func("/file/read-refusals", test_read_refusals);
    g_test_add_func("/file/is-inside", test_is_inside);
    g_test_add_func("/file/kinds", test_kinds);
    g_test_add_func("/text/round-trips", test_text_round_trips);
    g_test_add_func("/text/utf16-source", test_utf16_source);
    g_test_add_func("/text/refusals", test_text_refusals);
    return g_test_run();
}
