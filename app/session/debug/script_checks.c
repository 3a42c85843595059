/* The forms of `expect`. */
#include "app/session/debug/script_steps.h"

#include <png.h>
#include <string.h>

#include "app/session/debug/findings.h"
#include "app/session/error.h"
#include "app/session/files/file.h"
#include "app/session/run/typing.h"

enum { PICTURE_WIDTH = VIDEO_FRAME_MAX_WIDTH, PICTURE_HEIGHT = VIDEO_FRAME_MAX_HEIGHT };

static bool expect_true(ScriptBench *bench, const char *text, GError **error)
{
    g_auto(DebugValue) value = {0};
    DebugValue sides[2] = {0};
    bool is_comparison;
    bool is_valid =
        debug_evaluate_comparison(&bench->scope, text, &value, sides, &is_comparison, error);
    g_autofree char *found = debug_value_format(&sides[0]);
    g_autofree char *expected = debug_value_format(&sides[1]);

    debug_value_clear(&sides[0]);
    debug_value_clear(&sides[1]);
    if (!is_valid || debug_value_is_true(&value))
        return is_valid;
    return is_comparison ? session_fail(error, "left:  %s\nright: %s", found, expected)
                         : session_fail(error, "it is false");
}

/* "ADDRESS = 1, 2, 3", in the CPU's memory unless another is named first. */
static bool expect_bytes(ScriptBench *bench, const char *text, GError **error)
{
    const Machine *machine = bench->run->machine;
    g_autoptr(GString) found = g_string_new(NULL);
    g_autoptr(GString) expected = g_string_new(NULL);
    int memory = machine->memory_count - 1;
    int64_t address, byte;

    while (memory > 0 && !script_skip_word(&text, machine->memories[memory].name))
        memory--;
    g_auto(GStrv) parts = g_strsplit_set(text, "=,", -1);
    if (g_strv_length(parts) < 2)
        return session_fail(error, "the form is 'expect bytes ADDRESS = 1, 2, 3'");
    if (!debug_evaluate_integer(&bench->scope, parts[0], &address, error))
        return false;
    for (char **part = parts + (*parts[1] || !parts[2] ? 1 : 2); *part; part++, address++) {
        if (address < 0 || address >= machine->memories[memory].size)
            return session_fail(error, "that is outside the %s", machine->memories[memory].title);
        if (!debug_evaluate_integer(&bench->scope, *part, &byte, error))
            return false;
        g_string_append_printf(found, " %02X", machine_peek(machine, memory, address));
        g_string_append_printf(expected, " %02X", (unsigned)(byte < 0 ? byte & 0xFF : byte));
    }
    return g_string_equal(found, expected) ||
           session_fail(error, "found:   %s\nexpected:%s", found->str, expected->str);
}

/* Texts */

static bool expect_in_text(const char *whole, const char *text, GError **error)
{
    bool is_wanted = script_skip_word(&text, "contains");

    if (!is_wanted && !script_skip_word(&text, "lacks"))
        return session_fail(error, "'contains' or 'lacks' is needed here");
    g_autofree char *part = script_unquote(text, error);
    if (!part)
        return false;
    if ((strstr(whole, part) != NULL) == is_wanted)
        return true;

    g_auto(GStrv) rows = g_strsplit(whole, "\n", -1);
    g_autoptr(GString) shown = g_string_new(NULL);
    for (char **row = rows; *row; row++)
        if (*g_strchomp(*row))
            g_string_append_printf(shown, "\n  |%s", *row);
    return session_fail(error, "%s%s", shown->len ? "it holds:" : "it holds no text", shown->str);
}

static bool expect_screen(ScriptBench *bench, const char *text, GError **error)
{
    g_autofree char *screen = machine_screen_text(bench->run->machine);

    return expect_in_text(screen, text, error);
}

static bool expect_printer(ScriptBench *bench, const char *text, GError **error)
{
    const Machine *machine = bench->run->machine;
    g_autoptr(GString) printed = g_string_new(NULL);
    Charset charset = typing_charset(machine->model, machine->region);

    for (guint start = 0, end = 0; start < machine->printer->len; start = ++end) {
        const uint8_t *bytes = machine->printer->data;
        while (end < machine->printer->len && bytes[end] != '\r' && bytes[end] != '\n')
            end++;
        charset_decode(charset, bytes + start, end - start, printed);
        g_string_append_c(printed, '\n');
    }
    return expect_in_text(printed->str, text, error);
}

/* Pictures */

static uint8_t *read_picture(const char *path, GError **error)
{
    g_autoptr(GBytes) file = file_read(path, error);
    png_image image = {.version = PNG_IMAGE_VERSION};

    if (!file)
        return NULL;
    g_autofree uint8_t *pixels = g_malloc0(3 * PICTURE_WIDTH * PICTURE_HEIGHT);
    bool is_read = png_image_begin_read_from_memory(&image, g_bytes_get_data(file, NULL),
                                                    g_bytes_get_size(file)) &&
                   image.width == PICTURE_WIDTH && image.height == PICTURE_HEIGHT;
    image.format = PNG_FORMAT_RGB;
    is_read = is_read && png_image_finish_read(&image, NULL, pixels, 0, NULL);
    png_image_free(&image);
    if (!is_read)
        session_fail(error, "%s: not a PNG file of 640 by 480", path);
    return is_read ? g_steal_pointer(&pixels) : NULL;
}

static bool write_picture(const VideoFrame *frame, const char *path, GError **error)
{
    g_autoptr(GBytes) png = video_frame_to_png(frame);

    return file_write(path, png, error);
}

static bool expect_picture(ScriptBench *bench, const char *text, GError **error)
{
    const VideoFrame *frame = bench->run->frame;
    g_autofree char *name = script_unquote(text, error);
    if (!name)
        return false;
    g_autofree char *path = script_resolve_path(bench->script, name);
    if (!file_has_extension(path, ".png"))
        return session_fail(error, "the picture's name must end in .png");
    if (bench->updates_pictures)
        return write_picture(frame, path, error);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return session_fail(error, "%s does not exist; 'kumiki test --update' makes it", path);
    g_autofree uint8_t *pixels = read_picture(path, error);
    if (!pixels)
        return false;

    int differing = 0, first = 0;
    for (int i = PICTURE_WIDTH * PICTURE_HEIGHT - 1; i >= 0; i--) {
        uint32_t expected = pixels[3 * i] << 16 | pixels[3 * i + 1] << 8 | pixels[3 * i + 2];
        if ((video_frame_sample(frame, i % PICTURE_WIDTH, i / PICTURE_WIDTH) & 0xFFFFFF) !=
            expected) {
            differing++;
            first = i;
        }
    }
    if (differing == 0)
        return true;
    g_autofree char *found_path = file_with_extension(path, ".found.png");
    return write_picture(frame, found_path, error) &&
           session_fail(error, "%d pixels differ, the first at %d,%d; see %s", differing,
                        first % PICTURE_WIDTH, first / PICTURE_WIDTH, found_path);
}

static bool expect_no_warnings(ScriptBench *bench, GError **error)
{
    g_autoptr(GPtrArray) warnings = findings_warnings(bench->run, 0);
    g_autofree char *text = problems_format(warnings);

    return warnings->len == 0 || session_fail(error, "%s", g_strchomp(text));
}

/* A symbol may have the name of a form, which an operator after it gives away. */
static bool is_form(const char **text, const char *name)
{
    const char *rest = *text;

    if (!script_skip_word(&rest, name) || strchr("=!<>+-*/&|^[", *rest))
        return false;
    *text = rest;
    return true;
}

bool script_bench_expect(ScriptBench *bench, const char *text, GError **error)
{
    if (is_form(&text, "bytes"))
        return expect_bytes(bench, text, error);
    if (is_form(&text, "screen"))
        return expect_screen(bench, text, error);
    if (is_form(&text, "printer"))
        return expect_printer(bench, text, error);
    if (is_form(&text, "picture"))
        return expect_picture(bench, text, error);
    if (g_ascii_strcasecmp(text, "no warnings") == 0)
        return expect_no_warnings(bench, error);
    return expect_true(bench, text, error);
}
