#include "app/session/debug/script_steps.h"

#include <string.h>

#include "app/session/error.h"
#include "app/session/run/typing.h"
#include "emu/debug/registers.h"

enum { DEFAULT_LIMIT_SECONDS = 10, BOOT_LIMIT_SECONDS = 60, MAX_SECONDS = 3600, TAP_FRAMES = 4 };

char *script_unquote(const char *text, GError **error)
{
    size_t length = strlen(text);

    if (length >= 2 && text[0] == '"' && text[length - 1] == '"')
        return g_strndup(text + 1, length - 2);
    session_fail(error, "a text in double quotes is needed here");
    return NULL;
}

/* Letting time pass */

typedef struct {
    double seconds;
    unsigned frames;
} Duration;

static bool parse_duration(const char *text, Duration *duration, GError **error)
{
    char *end;
    double count = g_ascii_strtod(text, &end);
    const char *unit = end + strspn(end, " \t");
    bool is_frames = script_skip_word(&unit, "frames") || script_skip_word(&unit, "frame");
    bool is_seconds =
        !is_frames && (script_skip_word(&unit, "seconds") || script_skip_word(&unit, "second"));

    if (end == text || *unit || !(is_frames || is_seconds) || !(count >= 0))
        return session_fail(error, "'%s' is not a time such as '2 seconds' or '30 frames'", text);
    if (count > (is_frames ? 50 * MAX_SECONDS : MAX_SECONDS))
        return session_fail(error, "a step may take at most an hour of the machine's time");
    *duration = is_frames ? (Duration){0, (unsigned)count} : (Duration){count, 0};
    return true;
}

/* Splits "WHAT word TIME", leaving `duration` alone if the word is not there. */
static char *split_duration(const char *text, const char *word, Duration *duration, GError **error)
{
    g_autofree char *what = g_strdup(text);
    const char *time = script_cut_at_word(what, word);

    return !time || parse_duration(time, duration, error) ? g_steal_pointer(&what) : NULL;
}

typedef enum { WAIT_TIMED_OUT, WAIT_STOPPED, WAIT_FAILED } WaitEnd;

static Ticks own_time(const ScriptBench *bench)
{
    return machine_now(bench->run->machine) -
           debugger_tracker(bench->run->debugger)->state.interrupt_ticks;
}

/* Runs until the debugger stops, the time is up, or `condition` (if any) holds after a frame. */
static WaitEnd wait_for(ScriptBench *bench, Duration limit, const char *condition, GError **error)
{
    Run *run = bench->run;
    Ticks start = own_time(bench);
    Ticks end = machine_now(run->machine) + machine_ticks(run->machine, limit.seconds);
    WaitEnd result = WAIT_TIMED_OUT;

    while (result == WAIT_TIMED_OUT && (limit.frames > 0 || machine_now(run->machine) < end)) {
        g_auto(DebugValue) value = {0};
        if (g_cancellable_set_error_if_cancelled(bench->cancellable, error))
            return WAIT_FAILED;
        MachineStop stop = run_part_of_frame(run, limit.frames ? TICKS_NEVER : end, true);
        if (condition && !debug_evaluate(&bench->scope, condition, &value, error))
            return WAIT_FAILED;
        if (stop == MACHINE_STOP_DEBUG || debug_value_is_true(&value))
            result = WAIT_STOPPED;
        limit.frames -= limit.frames > 0;
    }
    debugger_command(run->debugger, DEBUG_CONTINUE);
    bench->cycles =
        (int32_t)MIN((own_time(bench) - start) / run->machine->ticks_per_cycle, INT32_MAX);
    return result;
}

static bool wait_until(ScriptBench *bench, Duration limit, const char *condition, const char *what,
                       GError **error)
{
    WaitEnd end = wait_for(bench, limit, condition, error);

    if (end != WAIT_TIMED_OUT)
        return end == WAIT_STOPPED;
    const TrackerContext *context = &debugger_tracker(bench->run->debugger)->state.context;
    DebugSite site = context->responsible ? context->responsible
                                          : debugger_tracker(bench->run->debugger)->state.site;
    g_autofree char *place = source_map_describe(bench->run->sources, site, false);
    return session_fail(error, "%s within %g %s; the program is at %s", what,
                        limit.frames ? limit.frames : limit.seconds,
                        limit.frames ? "frames" : "seconds", place);
}

static void set_register(ScriptBench *bench, int index, uint16_t value)
{
    run_input(bench->run, &(MachineInput){.kind = MACHINE_INPUT_REGISTER, .reg = {index, value}});
}

static void give_back_registers(ScriptBench *bench)
{
    for (int i = 0; bench->has_borrowed_registers && i < bench->run->machine->register_count; i++)
        set_register(bench, i, bench->registers[i]);
    bench->has_borrowed_registers = false;
}

static bool pass_time(ScriptBench *bench, Duration duration, GError **error)
{
    give_back_registers(bench);
    return wait_for(bench, duration, NULL, error) != WAIT_FAILED;
}

static bool step_run(ScriptBench *bench, const char *text, GError **error)
{
    Duration duration = {DEFAULT_LIMIT_SECONDS, 0};
    bool is_until = script_skip_word(&text, "until");

    if (!is_until && !script_skip_word(&text, "to"))
        return parse_duration(text, &duration, error) && pass_time(bench, duration, error);

    g_autofree char *goal = split_duration(text, "within", &duration, error);
    if (!goal)
        return false;
    give_back_registers(bench);
    if (is_until)
        return wait_until(bench, duration, goal, "it did not come true", error);
    g_autoptr(Breakpoints) places = breakpoints_new();
    if (!source_map_break_at(bench->run->sources, goal, places, 0, NULL, error))
        return false;
    debugger_run_to(bench->run->debugger, g_steal_pointer(&places), false);
    return wait_until(bench, duration, NULL, "it was not reached", error);
}

/* Keys */

static const struct {
    const char *name;
    uint32_t code;
} KEY_NAMES[] = {
    {"space", ' '},
    {"return", MACHINE_KEY_RETURN},
    {"backspace", MACHINE_KEY_BACKSPACE},
    {"tab", MACHINE_KEY_TAB},
    {"escape", MACHINE_KEY_ESCAPE},
    {"left", MACHINE_KEY_LEFT},
    {"right", MACHINE_KEY_RIGHT},
    {"up", MACHINE_KEY_UP},
    {"down", MACHINE_KEY_DOWN},
    {"home", MACHINE_KEY_HOME},
    {"insert", MACHINE_KEY_INSERT},
    {"delete", MACHINE_KEY_DELETE},
    {"shift", MACHINE_KEY_SHIFT},
    {"control", MACHINE_KEY_CONTROL},
    {"caps", MACHINE_KEY_CAPS},
    {"graph", MACHINE_KEY_GRAPH},
    {"code", MACHINE_KEY_CODE},
    {"stop", MACHINE_KEY_STOP},
    {"select", MACHINE_KEY_SELECT},
};

static uint32_t find_key(const char *name)
{
    guint64 number;

    for (size_t i = 0; i < G_N_ELEMENTS(KEY_NAMES); i++)
        if (g_ascii_strcasecmp(name, KEY_NAMES[i].name) == 0)
            return KEY_NAMES[i].code;
    if (g_ascii_tolower(name[0]) == 'f' &&
        g_ascii_string_to_unsigned(name + 1, 10, 1, 10, &number, NULL))
        return MACHINE_KEY_F1 + number - 1;
    return g_utf8_strlen(name, -1) == 1 ? g_utf8_get_char(name) : 0;
}

/* "joy1-left", "joy2-a". */
static bool move_joystick(ScriptBench *bench, const char *name, bool pressed)
{
    static const char *const SWITCHES[] = {"up", "down", "left", "right", "a", "b"};

    for (unsigned port = 0; port < 2; port++) {
        for (unsigned bit = 0; bit < G_N_ELEMENTS(SWITCHES); bit++) {
            g_autofree char *known = g_strdup_printf("joy%u-%s", port + 1, SWITCHES[bit]);
            if (g_ascii_strcasecmp(name, known) != 0)
                continue;
            uint8_t *buttons = &bench->joysticks[port];
            *buttons = (*buttons & ~(1 << bit)) | pressed << bit;
            run_input(bench->run, &(MachineInput){.kind = MACHINE_INPUT_CONTROLLER,
                                                  .controller = {port, *buttons, 0, 0}});
            return true;
        }
    }
    return false;
}

static bool move_keys(ScriptBench *bench, const char *text, bool pressed, GError **error)
{
    g_auto(GStrv) names = g_strsplit_set(text, " \t", -1);

    if (!*text)
        return session_fail(error, "the key is missing");
    for (char **name = names; *name; name++) {
        if (!**name || move_joystick(bench, *name, pressed))
            continue;
        uint32_t code = find_key(*name);
        if (!code)
            return session_fail(error, "there is no key '%s'", *name);
        uint16_t source =
            code >= MACHINE_KEY_RETURN ? UINT16_MAX - (code - MACHINE_KEY_RETURN) : code;
        run_input(bench->run,
                  &(MachineInput){.kind = MACHINE_INPUT_KEY, .key = {code, source, pressed}});
    }
    return true;
}

static bool step_hold(ScriptBench *bench, const char *text, GError **error)
{
    return move_keys(bench, text, true, error);
}

static bool step_release(ScriptBench *bench, const char *text, GError **error)
{
    return move_keys(bench, text, false, error);
}

static bool step_press(ScriptBench *bench, const char *text, GError **error)
{
    Duration duration = {0, TAP_FRAMES};
    g_autofree char *keys = split_duration(text, "for", &duration, error);

    return keys && step_hold(bench, keys, error) && pass_time(bench, duration, error) &&
           step_release(bench, keys, error);
}

static bool step_type(ScriptBench *bench, const char *text, GError **error)
{
    const Machine *machine = bench->run->machine;
    g_autofree char *typed = script_unquote(text, error);
    g_autoptr(GByteArray) bytes = g_byte_array_new();

    if (!typed || !typing_encode_escaped(typing_charset(machine->model, machine->region), typed,
                                         bytes, error))
        return false;
    run_type(bench->run, bytes->data, bytes->len);
    return true;
}

/* Memory, registers and calls */

static void poke(ScriptBench *bench, int memory, uint32_t offset, uint8_t value)
{
    run_input(bench->run,
              &(MachineInput){.kind = MACHINE_INPUT_MEMORY, .memory = {memory, value, offset}});
}

static bool check_range(int64_t value, int64_t mask, GError **error)
{
    return (value <= mask && value >= -(mask + 1) / 2) ||
           session_fail(error, "%" G_GINT64_FORMAT " does not fit", value);
}

/* `place` is "[address]", "word[address]" or "vram[address]". */
static bool store(ScriptBench *bench, const char *place, int64_t value, GError **error)
{
    const char *bracket = strchr(place, '[');
    g_autofree char *name = g_strchomp(g_strndup(place, bracket - place));
    g_autofree char *index = g_strndup(bracket + 1, strlen(bracket) - 2);
    bool is_word = g_ascii_strcasecmp(name, "word") == 0;
    int64_t offset;

    /* Reading it first finds any fault in the name or the address. */
    if (!debug_evaluate_integer(&bench->scope, place, &offset, error) ||
        !debug_evaluate_integer(&bench->scope, index, &offset, error) ||
        !check_range(value, is_word ? UINT16_MAX : UINT8_MAX, error))
        return false;
    int memory = *name && !is_word ? machine_find_memory(bench->run->machine, name) : 0;
    poke(bench, memory, offset, value);
    if (is_word)
        poke(bench, memory, (uint16_t)(offset + 1), value >> 8);
    return true;
}

static bool assign(ScriptBench *bench, const char *text, GError **error)
{
    const Machine *machine = bench->run->machine;
    const char *equals = strchr(text, '=');
    DebugRegister part;
    int64_t value;

    if (!equals)
        return session_fail(error, "'%s' is not of the form 'hl = 10' or '[lives] = 3'", text);
    g_autofree char *place = g_strstrip(g_strndup(text, equals - text));
    if (!debug_evaluate_integer(&bench->scope, equals + 1, &value, error))
        return false;
    if (strchr(place, '[') && g_str_has_suffix(place, "]"))
        return store(bench, place, value, error);
    if (!debug_register_find(machine, place, &part))
        return session_fail(error, "'%s' is no register; a byte of memory is written [%s]", place,
                            place);
    if (!check_range(value, part.mask, error))
        return false;
    MachineInput input = debug_register_input(machine, part, value);
    run_input(bench->run, &input);
    return true;
}

static bool step_set(ScriptBench *bench, const char *text, GError **error)
{
    g_auto(GStrv) assignments = g_strsplit(text, ",", -1);

    for (char **assignment = assignments; *assignment; assignment++)
        if (!assign(bench, *assignment, error))
            return false;
    return *text || session_fail(error, "there is nothing to set");
}

/* A routine is called from between two of the program's own instructions, where its slots are in.
 */
static bool borrow_registers(ScriptBench *bench, GError **error)
{
    Run *run = bench->run;
    const TrackerState *state = &debugger_tracker(run->debugger)->state;

    if (bench->has_borrowed_registers)
        return true;
    if (state->in_firmware || state->context.interrupted_at) {
        debugger_command(run->debugger, DEBUG_RUN_TO_PROGRAM);
        if (wait_for(bench, (Duration){1, 0}, NULL, error) == WAIT_FAILED)
            return false;
    }
    for (int i = 0; i < run->machine->register_count; i++)
        bench->registers[i] = machine_read_register(run->machine, i);
    bench->has_borrowed_registers = true;
    return true;
}

static void push_return_address(ScriptBench *bench, uint16_t address)
{
    enum { M6502_STACK = 0x100 };
    const Machine *machine = bench->run->machine;
    int index = machine_find_register(machine, "SP");
    uint16_t sp = machine_read_register(machine, index);

    if (machine->model->family == MACHINE_FAMILY_VIC) {
        poke(bench, 0, M6502_STACK | (uint8_t)sp, (address - 1) >> 8);
        poke(bench, 0, M6502_STACK | (uint8_t)(sp - 1), address - 1);
    } else {
        poke(bench, 0, (uint16_t)(sp - 1), address >> 8);
        poke(bench, 0, (uint16_t)(sp - 2), address);
    }
    set_register(bench, index, sp - 2);
}

static bool step_call(ScriptBench *bench, const char *text, GError **error)
{
    const Machine *machine = bench->run->machine;
    int pc = machine_find_register(machine, "PC");
    Duration limit = {DEFAULT_LIMIT_SECONDS, 0};
    g_autofree char *call = split_duration(text, "within", &limit, error);
    int64_t routine;

    if (!call)
        return false;
    const char *settings = script_cut_at_word(call, "with");
    if (!debug_evaluate_integer(&bench->scope, call, &routine, error) ||
        !borrow_registers(bench, error) || (settings && !step_set(bench, settings, error)))
        return false;

    Breakpoints *back = breakpoints_new();
    g_autofree char *unwound = g_strdup_printf(
        "sp == %u", machine_read_register(machine, machine_find_register(machine, "SP")));
    breakpoints_add_address(back, 0, bench->registers[pc], unwound);
    push_return_address(bench, bench->registers[pc]);
    set_register(bench, pc, routine);
    debugger_run_to(bench->run->debugger, back, false);
    return wait_until(bench, limit, NULL, "it did not return", error);
}

/* The bench */

static const struct {
    const char *verb;
    bool (*carry_out)(ScriptBench *bench, const char *text, GError **error);
} STEPS[] = {
    {"run", step_run},   {"press", step_press},
    {"hold", step_hold}, {"release", step_release},
    {"type", step_type}, {"set", step_set},
    {"call", step_call}, {"expect", script_bench_expect},
};

static int find_step(const char **text)
{
    for (int i = 0; i < (int)G_N_ELEMENTS(STEPS); i++)
        if (script_skip_word(text, STEPS[i].verb))
            return i;
    return -1;
}

bool script_step_is_known(const char *text)
{
    return find_step(&text) >= 0;
}

bool script_bench_step(ScriptBench *bench, const char *text, GError **error)
{
    int step = find_step(&text);

    return STEPS[step].carry_out(bench, text, error);
}

static bool find_symbol(void *symbols, const char *name, int32_t *value)
{
    const ScriptBench *bench = symbols;
    const DebugScope *program = debugger_scope(bench->run->debugger);

    if (program->find_symbol(program->symbols, name, value))
        return true;
    *value = bench->cycles;
    return g_str_equal(name, "cycles");
}

bool script_bench_start(ScriptBench *bench, GError **error)
{
    Run *run = bench->run;
    RunProgress progress;

    run_attach_debugger(run, RUN_NO_HISTORY);
    bench->scope = *debugger_scope(run->debugger);
    bench->scope.find_symbol = find_symbol;
    bench->scope.symbols = bench;

    FileKind kind = run->build->kind;
    if (kind == FILE_KIND_BASIC || kind == FILE_KIND_DISK || kind == FILE_KIND_TAPE ||
        kind == FILE_KIND_D64 || !run->build->bytes) {
        while ((progress = run_towards(run, 0, error)) == RUN_UNDER_WAY)
            continue;
        return progress == RUN_ARRIVED;
    }
    debugger_command(run->debugger, DEBUG_RUN_TO_PROGRAM);
    return wait_until(bench, (Duration){BOOT_LIMIT_SECONDS, 0}, NULL, "the program did not start",
                      error);
}
