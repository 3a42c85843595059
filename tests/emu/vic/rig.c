#include "tests/emu/vic/rig.h"

#include "emu/audio/mixer.h"

static Machine *try_to_make(MachineConfig config, GError **error)
{
    config.model = config.model ? config.model : machine_model_get(MACHINE_VIC20);
    config.region = config.model->default_region;
    config.program_name = "program";
    return machine_new(&config, error);
}

Machine *rig_new(MachineConfig config)
{
    g_autoptr(GError) error = NULL;
    Machine *machine = try_to_make(config, &error);

    g_assert_no_error(error);
    mixer_set_enabled(machine->mixer, false);
    rig_run(machine, 0.5);
    return machine;
}

void rig_assert_refused(MachineConfig config, const char *part)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(try_to_make(config, &error));
    assert_contains(error->message, part);
}

void rig_run(Machine *machine, double seconds)
{
    machine_run(machine, machine_now(machine) + machine_ticks(machine, seconds));
}

void rig_type(Machine *machine, const char *keys)
{
    g_autofree char *all = g_strconcat("\x93", keys, NULL);

    for (const char *key = all; *key; key++)
        machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_TYPE, .typed = *key});
    rig_run(machine, 3);
}

uint8_t rig_peek(const Machine *machine, uint16_t address)
{
    return machine_peek(machine, 0, address);
}

void rig_assert_screen(const Machine *machine, const char *part)
{
    g_autofree char *text = machine_screen_text(machine);
    g_auto(GStrv) rows = g_strsplit(text, "\n", -1);
    g_autoptr(GString) joined = g_string_new("|");

    for (char **row = rows; *row; row++)
        if (*g_strstrip(*row))
            g_string_append_printf(joined, "%s|", *row);
    assert_contains(joined->str, part);
}
