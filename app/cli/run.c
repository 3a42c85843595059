/* `kumiki run`: hands over to the window, or runs headless and writes what was asked for. */
#include <math.h>
#include <string.h>

#include "app/cli/cli.h"
#include "app/cli/commands.h"
#include "app/session/debug/findings.h"
#include "app/session/run/rescue.h"
#include "app/session/run/run.h"
#include "app/session/run/typing.h"
#include "emu/audio/mixer.h"
#include "emu/audio/wav.h"

enum { MAX_SECONDS = 24 * 3600, MAX_WAV_SECONDS = 3600 };

typedef struct {
    Target target;
    gboolean headless;
    gboolean warnings;
    char *seconds_text;
    double seconds;
    char *type;
    char *screenshot;
    char *screen_text;
    char *wav;
    char *printer;
    char **dumps;
} RunRequest;

static void clear_request(RunRequest *request)
{
    target_clear(&request->target);
    g_free(request->seconds_text);
    g_free(request->type);
    g_free(request->screenshot);
    g_free(request->screen_text);
    g_free(request->wav);
    g_free(request->printer);
    g_strfreev(request->dumps);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RunRequest, clear_request)

static char **parse(RunRequest *request, char **argv)
{
    static const CliSyntax syntax = {
        "run", "[FILE|PROJECT]",
        "Run assembler or BASIC source, a project, or a ROM, BLOAD, COM, DSK, CAS or PRG file.\n"
        "With no file the machine boots to BASIC.",
        0, 1};
    const GOptionEntry entries[] = {
        {"type", 0, 0, G_OPTION_ARG_FILENAME, &request->type,
         "Type this whenever the key buffer is empty; knows \\r, \\xNN and \\\\", "TEXT"},
        {"headless", 0, 0, G_OPTION_ARG_NONE, &request->headless,
         "Run at full speed with no window, then write the outputs", NULL},
        {"seconds", 0, 0, G_OPTION_ARG_STRING, &request->seconds_text,
         "Emulated time to run: from RUN for BASIC, else from reset", "S"},
        {"screenshot", 0, 0, G_OPTION_ARG_FILENAME, &request->screenshot,
         "Write the last picture, 640x480", "PNG"},
        {"screen-text", 0, 0, G_OPTION_ARG_FILENAME, &request->screen_text,
         "Write the text on the screen", "FILE|-"},
        {"wav", 0, 0, G_OPTION_ARG_FILENAME, &request->wav, "Write the sound", "FILE"},
        {"printer", 0, 0, G_OPTION_ARG_FILENAME, &request->printer, "Write what was printed",
         "FILE|-"},
        {"dump", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &request->dumps,
         "Write a memory: memory, vram, vdp, palette, psg...", "NAME=FILE"},
        {"warnings", 0, 0, G_OPTION_ARG_NONE, &request->warnings,
         "Report what would go wrong on a real machine", NULL},
        {0},
    };

    return cli_parse(&syntax, entries, target_option_group(&request->target), argv);
}

/* What is wrong with the options taken together, or NULL. */
static const char *check_request(RunRequest *request)
{
    if (!request->headless) {
        bool wants_output = request->seconds_text || request->screenshot || request->screen_text ||
                            request->wav || request->printer || request->dumps || request->warnings;
        return wants_output ? "--seconds and the output options need --headless" : NULL;
    }
    if (!request->seconds_text)
        return "--headless needs --seconds";

    char *end;
    request->seconds = g_ascii_strtod(request->seconds_text, &end);
    if (*end || end == request->seconds_text || isnan(request->seconds) || request->seconds < 0 ||
        request->seconds > MAX_SECONDS)
        return "--seconds takes a number from 0 to 86400";
    if (request->wav && request->seconds > MAX_WAV_SECONDS)
        return "--wav records at most 3600 seconds";
    for (char **dump = request->dumps; dump && *dump; dump++)
        if (!strchr(*dump, '=') || g_str_has_suffix(*dump, "="))
            return "--dump takes NAME=FILE";
    return NULL;
}

static int find_dumped_memory(const Machine *machine, const char *dump)
{
    g_autofree char *name = g_strndup(dump, strcspn(dump, "="));

    return machine_find_memory(machine, name);
}

static int check_dumps(const Machine *machine, char **dumps)
{
    for (; dumps && *dumps; dumps++) {
        if (find_dumped_memory(machine, *dumps) >= 0)
            continue;
        g_autoptr(GString) names = g_string_new(NULL);
        for (int i = 0; i < machine->memory_count; i++)
            if (machine->memories[i].size > 0)
                g_string_append_printf(names, "%s%s", i ? ", " : "", machine->memories[i].name);
        return cli_usage_error("run", "--dump %s: the %s has %s", *dumps, machine->model->title,
                               names->str);
    }
    return CLI_SUCCESS;
}

/* It has room for all from the start: growing it would take twice the memory. */
typedef struct {
    int16_t *samples;
    size_t count, capacity;
} Sound;

static void collect_sound(Mixer *mixer, Sound *sound)
{
    if (sound->samples)
        sound->count +=
            mixer_read(mixer, sound->samples + sound->count, sound->capacity - sound->count);
}

static bool run_for(Run *run, const RunRequest *request, Sound *sound, GError **error)
{
    RunProgress progress;

    /* Booting to a program is no part of its time, so it is not recorded either. */
    while ((progress = run_towards(run, 0, error)) == RUN_UNDER_WAY)
        continue;
    if (progress == RUN_FAILED)
        return false;

    mixer_set_enabled(run->machine->mixer, request->wav != NULL);
    while (run_towards(run, request->seconds, error) == RUN_UNDER_WAY)
        collect_sound(run->machine->mixer, sound);
    return true;
}

static bool write_and_free(const char *path, GBytes *made, GError **error)
{
    g_autoptr(GBytes) contents = made;

    return cli_write(path, contents, error);
}

static GBytes *screen_text(const Machine *machine)
{
    char *text = machine_screen_text(machine);

    return g_bytes_new_take(text, strlen(text));
}

static bool write_outputs(const Run *run, const RunRequest *request, const Sound *sound,
                          GError **error)
{
    const Machine *machine = run->machine;
    const GByteArray *printer = machine->printer;

    if (request->screenshot &&
        !write_and_free(request->screenshot, video_frame_to_png(run->frame), error))
        return false;
    if (request->screen_text && !write_and_free(request->screen_text, screen_text(machine), error))
        return false;
    if (request->printer &&
        !write_and_free(request->printer, g_bytes_new(printer->data, printer->len), error))
        return false;
    if (request->wav &&
        !write_and_free(request->wav, wav_encode(sound->samples, sound->count, MIXER_SAMPLE_RATE),
                        error))
        return false;
    for (char **dump = request->dumps; dump && *dump; dump++)
        if (!write_and_free(strchr(*dump, '=') + 1,
                            machine_dump(machine, find_dumped_memory(machine, *dump)), error))
            return false;
    return true;
}

static int run_headless(const char *path, const RunRequest *request)
{
    g_autoptr(Build) build = cli_build_path(path, &request->target);
    g_autoptr(GByteArray) typed = g_byte_array_new();
    size_t capacity = request->wav ? (size_t)((request->seconds + 1) * MIXER_SAMPLE_RATE) : 0;
    g_autofree int16_t *samples = g_new(int16_t, capacity);
    Sound sound = {samples, 0, capacity};
    g_autoptr(GError) error = NULL;

    if (!build)
        return CLI_FAILURE;
    Charset charset =
        typing_charset_for_text(build->target.model, build->target.region, request->type);
    if (request->type && !typing_encode_escaped(charset, request->type, typed, &error))
        return cli_usage_error("run", "--type: %s", error->message);

    g_autoptr(Run) run =
        run_new(build, &(LaunchOptions){.clock_time = LAUNCH_FIXED_CLOCK_TIME}, &error);
    if (!run)
        return cli_fail(error);
    if (check_dumps(run->machine, request->dumps) != CLI_SUCCESS)
        return CLI_USAGE;

    if (request->warnings)
        run_attach_debugger(run, RUN_NO_HISTORY);
    run_type(run, typed->data, typed->len);
    if (!run_for(run, request, &sound, &error))
        return cli_fail(error);
    if (request->warnings) {
        g_autoptr(GPtrArray) warnings = findings_warnings(run, 0);
        cli_print_problems(warnings);
    }

    g_autoptr(GError) save_error = NULL;
    int status = rescue_save_media(run->machine, &save_error) ? CLI_SUCCESS : cli_fail(save_error);
    return write_outputs(run, request, &sound, &error) ? status : cli_fail(error);
}

int cli_run(G_GNUC_UNUSED int argc, char **argv)
{
    g_auto(RunRequest) request = {0};
    g_auto(GStrv) operands = parse(&request, argv);

    if (!operands)
        return CLI_USAGE;
    const char *fault = check_request(&request);
    if (fault)
        return cli_usage_error("run", "%s", fault);
    return request.headless ? run_headless(operands[0], &request)
                            : cli_open_window("--run", argv + 1);
}
