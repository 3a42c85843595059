#include "tests/emu/machine/running.h"

#include "asm/asm.h"
#include "basic/text/file.h"

static Machine *start(MachineModelId id, MachineRegion region, MachineProgramKind kind,
                      GBytes *program)
{
    MachineConfig config = {.model = machine_model_get(id),
                            .region = region,
                            .program_kind = kind,
                            .program = program,
                            .program_name = "test"};
    g_autoptr(GError) error = NULL;
    Machine *machine = machine_new(&config, &error);

    g_assert_no_error(error);
    return machine;
}

Machine *start_basic(MachineModelId model, const char *program)
{
    bool is_vic = machine_model_get(model)->family == MACHINE_FAMILY_VIC;
    Charset charset = is_vic ? CHARSET_VIC_20 : CHARSET_MSX_INTERNATIONAL;
    g_autoptr(GBytes) text = g_bytes_new_static(program, strlen(program));
    g_autoptr(BasicFile) file = basic_file_load(text, charset, NULL);
    g_autoptr(GPtrArray) diagnostics = basic_diagnostics_new();
    g_autoptr(GBytes) tokens = basic_file_save(file, file->text, BASIC_FORM_TOKENISED, diagnostics);

    g_assert_nonnull(tokens);

    Machine *machine =
        start(model, machine_model_get(model)->default_region, MACHINE_PROGRAM_BASIC, tokens);
    while (machine->common.start_time == TICKS_NEVER)
        run_for(machine, 0.01);
    return machine;
}

Machine *start_cartridge(MachineModelId model, MachineRegion region, const char *source)
{
    const char *path = g_test_get_filename(G_TEST_DIST, source, NULL);
    g_autoptr(AsmResult) result = asm_assemble(path, &(AsmOptions){0});

    g_assert_cmpuint(result->error_count, ==, 0);
    return start(model, region, MACHINE_PROGRAM_CARTRIDGE, result->bytes);
}

void run_for(Machine *machine, double seconds)
{
    machine_run(machine, machine_now(machine) + machine_ticks(machine, seconds));
}

void queue_text(Machine *machine, const char *text)
{
    for (const char *at = text; *at; at++)
        machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_TYPE, .typed = *at});
}

void type_text(Machine *machine, const char *text)
{
    queue_text(machine, text);
    run_for(machine, 2 + (double)strlen(text) / 25);
}

void hold_key(Machine *machine, uint32_t key, bool pressed)
{
    machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_KEY, .key = {key, key, pressed}});
    run_for(machine, 0.2);
}

char *printed(const Machine *machine)
{
    GString *text = g_string_new_len((const char *)machine->printer->data, machine->common.printed);

    g_string_replace(text, "\r\n", "|", 0);
    g_string_replace(text, "\r", "|", 0);
    return g_string_free(text, false);
}

char *screen(const Machine *machine)
{
    g_autofree char *all = machine_screen_text(machine);
    g_auto(GStrv) rows = g_strsplit(all, "\n", -1);
    GString *text = g_string_new(NULL);

    for (char **row = rows; *row; row++)
        if (*g_strstrip(*row))
            g_string_append_printf(text, "%s%s", text->len ? "|" : "", *row);
    return g_string_free(text, false);
}

uint8_t *snapshot_of(const Machine *machine)
{
    uint8_t *snapshot = g_malloc(machine->state.size);

    machine_save_state(machine, snapshot);
    return snapshot;
}
