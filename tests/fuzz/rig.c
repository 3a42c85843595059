#include "tests/fuzz/rig.h"

#include "app/session/run/launch.h"
#include "basic/inspect.h"
#include "emu/audio/mixer.h"
#include "emu/debug/video/video_scene.h"
#include "emu/emu.h"

enum { BOOT_SECONDS = 3, SHOWN_ELEMENTS = 4 };

Machine *fuzz_boot(FuzzBoot *boot, const MachineConfig *config, const char *typed)
{
    if (!boot->machine) {
        g_autoptr(GError) error = NULL;
        boot->machine = machine_new(config, &error);
        g_assert_no_error(error);
        mixer_set_enabled(boot->machine->mixer, false);
        fuzz_type(boot->machine, typed);
        fuzz_advance(boot->machine, BOOT_SECONDS);
        boot->snapshot = g_malloc(boot->machine->state.size);
        machine_save_state(boot->machine, boot->snapshot);
    }
    machine_load_state(boot->machine, boot->snapshot);
    return boot->machine;
}

Machine *fuzz_booted_machine(MachineModelId model)
{
    static FuzzBoot boots[MACHINE_MODEL_COUNT];
    MachineConfig config = {
        .model = machine_model_get(model),
        .region = machine_model_get(model)->default_region,
        .clock_time = LAUNCH_FIXED_CLOCK_TIME,
        .dos_version = model == MACHINE_MSX2     ? 1
                       : model == MACHINE_TURBOR ? 2
                                                 : 0,
    };

    return fuzz_boot(&boots[model], &config, "");
}

void fuzz_poke(Machine *machine, uint16_t address, uint8_t value)
{
    machine_input(machine,
                  &(MachineInput){.kind = MACHINE_INPUT_MEMORY, .memory = {0, value, address}});
}

void fuzz_poke_bytes(Machine *machine, uint16_t address, const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fuzz_poke(machine, address + i, ((const uint8_t *)bytes)[i]);
}

void fuzz_set_register(Machine *machine, const char *name, uint16_t value)
{
    int index = machine_find_register(machine, name);

    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_REGISTER, .reg = {index, value}});
}

void fuzz_type(Machine *machine, const char *text)
{
    for (; *text; text++) {
        uint8_t typed = *text == '\n' ? '\r' : *text;
        machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_TYPE, .typed = typed});
    }
}

void fuzz_advance(Machine *machine, double seconds)
{
    Ticks until = machine_now(machine) + machine_ticks(machine, seconds);

    machine_run(machine, until);
    g_assert_cmpuint(machine_now(machine), >=, until);
}

void fuzz_await_typing(Machine *machine)
{
    enum { MOST_SLICES = 100, MOST_IDLE_SLICES = 10 };
    int idle = 0;

    for (int i = 0; i < MOST_SLICES && idle < MOST_IDLE_SLICES; i++) {
        uint16_t waiting = machine->common.typing_count;
        if (waiting == 0)
            return;
        fuzz_advance(machine, 0.05);
        idle = machine->common.typing_count == waiting ? idle + 1 : 0;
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

    fuzz_advance(machine, seconds);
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
