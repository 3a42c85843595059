#include "tests/fuzz/fuzz.h"

#include "app/session/run/launch.h"
#include "asm/asm.h"
#include "basic/inspect.h"
#include "basic/text/charset.h"
#include "emu/audio/mixer.h"
#include "emu/debug/video/video_scene.h"
#include "emu/emu.h"

enum { BOOT_SECONDS = 3, SHOWN_ELEMENTS = 4 };

const FuzzTarget FUZZ_TARGETS[] = {
    {"assembler", fuzz_assembler, ASM_DIALECT_COUNT + 1},
    {"disassembler", fuzz_disassembler, ASM_CPU_COUNT * 2},
    {"basic-file", fuzz_basic_file, CHARSET_VIC_1001 + 1},
    {"text-file", fuzz_text_file, 1},
    {"project", fuzz_project, 1},
    {"symbols", fuzz_symbols, 1},
    {"script", fuzz_script, 1},
    {"expression", fuzz_expression, MACHINE_MODEL_COUNT},
    {"rom", fuzz_rom, MACHINE_MODEL_COUNT},
    {"prg", fuzz_prg, MACHINE_MODEL_COUNT},
    {"d64", fuzz_d64, 1},
    {"dsk", fuzz_dsk, 1},
    {"dos", fuzz_dos, 2},
    {"tape", fuzz_tape, 1},
    {"png", fuzz_png, MACHINE_MODEL_COUNT},
    {"code", fuzz_code, MACHINE_MODEL_COUNT},
    {"ports", fuzz_ports, MACHINE_TURBOR + 1},
    {"basic-program", fuzz_basic_program, MACHINE_MODEL_COUNT},
    {"services", fuzz_services, MACHINE_MODEL_COUNT},
    {NULL, NULL, 0},
};

void fuzz_run(const FuzzTarget *target, const uint8_t *data, size_t size, unsigned variant,
              Scratch *scratch)
{
    /* A copy of just this size lets the sanitizer see any read beyond it. */
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(GString) text = g_string_new_len((const char *)data, size);

    target->run(&(FuzzInput){data, size, bytes, text->str, variant, scratch});
}

char *fuzz_store(const FuzzInput *input, const char *name)
{
    char *path = g_build_filename(input->scratch->folder, name, NULL);

    g_assert_true(g_file_set_contents_full(path, input->text, input->size, G_FILE_SET_CONTENTS_NONE,
                                           0666, NULL));
    return path;
}

void fuzz_assert_same(GBytes *found, GBytes *expected)
{
    g_assert_nonnull(found);
    g_assert_cmpmem(g_bytes_get_data(found, NULL), g_bytes_get_size(found),
                    g_bytes_get_data(expected, NULL), g_bytes_get_size(expected));
}

Machine *fuzz_booted_machine(MachineModelId model)
{
    /* Booting takes far longer than most inputs do. */
    static struct {
        Machine *machine;
        uint8_t *snapshot;
    } booted[MACHINE_MODEL_COUNT];
    Machine *machine = booted[model].machine;

    if (!machine) {
        g_autoptr(GError) error = NULL;
        MachineConfig config = {
            .model = machine_model_get(model),
            .region = machine_model_get(model)->default_region,
            .clock_time = LAUNCH_FIXED_CLOCK_TIME,
            .dos_version = model == MACHINE_MSX2     ? 1
                           : model == MACHINE_TURBOR ? 2
                                                     : 0,
        };
        machine = booted[model].machine = machine_new(&config, &error);
        g_assert_no_error(error);
        mixer_set_enabled(machine->mixer, false);
        machine_run(machine, machine_ticks(machine, BOOT_SECONDS));
        booted[model].snapshot = g_malloc(machine->state.size);
        machine_save_state(machine, booted[model].snapshot);
    }
    machine_load_state(machine, booted[model].snapshot);
    return machine;
}

void fuzz_type(Machine *machine, const char *text)
{
    for (; *text; text++) {
        uint8_t typed = *text == '\n' ? '\r' : *text;
        machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_TYPE, .typed = typed});
    }
}

static void look_into_basic(BasicVm *basic)
{
    g_autoptr(GPtrArray) variables = basic_variables(basic);

    for (guint i = 0; i < variables->len; i++) {
        const BasicVariableInfo *variable = variables->pdata[i];
        if (variable->value)
            g_assert_true(g_utf8_validate(variable->value, -1, NULL));
        else
            g_ptr_array_unref(basic_elements(basic, variable, 0, SHOWN_ELEMENTS));
    }
    g_ptr_array_unref(basic_frames(basic));
    basic_position(basic);
    basic_memory_use(basic);
    basic_gosub_depth(basic);
}

static void look_into_video(const Machine *machine)
{
    g_autofree VideoScene *scene = video_scene_capture(machine, NULL);

    for (int i = 0; i < scene->sheet_count; i++) {
        const VideoSheet *sheet = &scene->sheets[i];
        VideoRectangle area = video_sheet_area(sheet);
        video_scene_dot(scene, sheet, area.width - 1, area.height - 1);
        g_free(scene->class->describe(scene, sheet, area.width - 1, area.height - 1));
    }
}

void fuzz_run_machine(Machine *machine, double seconds)
{
    static VideoFrame frame;
    Ticks until = machine_now(machine) + machine_ticks(machine, seconds);

    machine_run(machine, until);
    g_assert_cmpuint(machine_now(machine), >=, until);

    machine->frame = &frame;
    mixer_set_enabled(machine->mixer, true);
    machine_run(machine, machine_frame_end(machine));
    mixer_set_enabled(machine->mixer, false);
    machine->frame = NULL;

    g_autofree char *screen = machine_screen_text(machine);
    g_assert_true(g_utf8_validate(screen, -1, NULL));
    g_free(machine_describe_memory(machine));
    look_into_video(machine);
    if (machine->basic)
        look_into_basic(machine->basic);
}
