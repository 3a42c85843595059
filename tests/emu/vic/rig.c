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
    run_for(machine, 0.5);
    return machine;
}

void rig_assert_refused(MachineConfig config, const char *part)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(try_to_make(config, &error));
    assert_contains(error->message, part);
}

void rig_type(Machine *machine, const char *keys)
{
    queue_text(machine, "\x93");
    queue_text(machine, keys);
    run_for(machine, 3);
}

uint8_t rig_peek(const Machine *machine, uint16_t address)
{
    return machine_peek(machine, 0, address);
}

void rig_assert_screen(const Machine *machine, const char *part)
{
    g_autofree char *rows = screen(machine);
    g_autofree char *framed = g_strdup_printf("|%s|", rows);

    assert_contains(framed, part);
}
