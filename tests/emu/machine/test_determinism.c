/* On every machine, a run is the same whether it is restored from a snapshot, cut into other
 * pieces, drawn and sounded, or watched by a debugger. Rewinding depends on all of these. */
#include "app/session/run/run.h"
#include "emu/audio/mixer.h"
#include "tests/emu/machine/running.h"
#include "tests/support/scratch.h"

/* Writes random values to every chip, with interrupts on. On a turbo R it changes CPUs too. */
static const char CHAOS[] =
    " format rom\n mapper konami-scc\n org 4000h\n db \"AB\"\n dw start\n ds 12\n"
    "start: di\n ld hl,0E0E0h\n ld (0E0FFh),hl\n ld a,0C3h\n ld (hl),a\n"
    " ld hl,tick\n ld (0E0E1h),hl\n ld a,0E0h\n ld i,a\n im 2\n"
    " in a,(0A8h)\n and 0CFh\n or 10h\n out (0A8h),a\n"
    " ld a,3Fh\n ld (9000h),a\n"
    "loop: ei\n call random\n and 15\n ld hl,ports\n add a,l\n ld l,a\n"
    " ld c,(hl)\n call random\n out (c),a\n in b,(c)\n"
    " ld h,98h\n ld l,e\n ld (hl),d\n ld h,0C0h\n ld (hl),b\n"
    " ld a,(2Dh)\n cp 3\n jr nz,loop\n ld a,d\n or a\n jr nz,loop\n"
    " ld a,e\n and 1\n add a,a\n call 0180h\n jr loop\n"
    "random: ld a,r\n xor d\n rlca\n add a,e\n ld e,d\n ld d,a\n ret\n"
    "tick: push af\n in a,(99h)\n pop af\n ret\n"
    " align 16\n"
    "ports: db 98h,98h,99h,99h,99h,9Ah,9Bh,0A0h,0A1h,7Ch,7Dh,0A4h,0B4h,0B5h\n"
    " db 0C0h,0C1h\n";

static const char MSX_BASIC[] = "10 DIM A(20):ON INTERVAL=3 GOSUB 50:INTERVAL ON\n"
                                "20 FOR I=0 TO 20:A(I)=SIN(TIME)*RND(1):A$=STR$(A(I))+INKEY$\n"
                                "30 PRINT A$;:VPOKE I,I:SOUND 0,I:NEXT:GOTO 20\n"
                                "50 N=N+1:RETURN\n";

static const char CBM_BASIC[] = "10 DIM A(20)\n"
                                "20 FOR I=0 TO 20:A(I)=SIN(TI)*RND(1):GET K$:A$=STR$(A(I))+K$\n"
                                "30 PRINT A$;:POKE 36876,128+I:POKE 36878,I:NEXT:GOTO 20\n";

typedef struct {
    MachineModelId model;
    const char *name, *source;
} Subject;

typedef struct {
    Ticks longest_piece;
    bool has_outputs, is_watched;
} Manner;

static bool never_stop(void *data G_GNUC_UNUSED, const MachineStep *step G_GNUC_UNUSED)
{
    return false;
}

static void ignore_access(void *data G_GNUC_UNUSED, const MachineAccess *access G_GNUC_UNUSED)
{
}

static void ignore_hazard(void *data G_GNUC_UNUSED, MachineHazard hazard G_GNUC_UNUSED)
{
}

static void run_in_manner(Run *run, Ticks end, Manner manner, GRand *random)
{
    static const MachineHooks HOOKS = {NULL, never_stop, ignore_access, ignore_hazard, NULL};
    Machine *machine = run->machine;

    machine->frame = manner.has_outputs ? run->canvas : NULL;
    mixer_set_enabled(machine->mixer, manner.has_outputs);
    machine_set_hooks(machine, manner.is_watched ? &HOOKS : NULL);
    while (machine_now(machine) < end) {
        Ticks piece = 1 + g_rand_int(random) % manner.longest_piece;
        machine_run(machine, MIN(end, machine_now(machine) + piece));
    }
}

/* Unheard, the FM chips save the work of their oscillators, which no program can see. */
static void excuse_oscillators(const StateMap *map, const uint8_t *expected, uint8_t *found)
{
    size_t offset = 0;

    for (const StateBlock *block = map->blocks; block < map->blocks + map->count; block++) {
        if (g_str_equal(block->name, "opll") || g_str_equal(block->name, "msx-audio"))
            memcpy(found + offset, expected + offset, block->size);
        offset += block->size;
    }
}

static void test_subject(const void *data)
{
    static const Manner MANNERS[] = {
        {UINT32_MAX, false, false},
        {UINT32_MAX, true, false},
        {5000, false, false},
        {200000, false, true},
    };
    const Subject *subject = data;
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Project) project =
        project_open(scratch_write(scratch, subject->name, subject->source), NULL);
    char *extensions[] = {"fmpac", "msx-audio", NULL};
    BuildOptions options = {.overrides.model = machine_model_get(subject->model)};
    if (subject->source == CHAOS)
        options.overrides.extensions = extensions;
    g_autoptr(Build) build = build_run(project, &options);
    if (!build->succeeded)
        g_error("%s", problem_format(build->problems->pdata[0]));
    g_autoptr(Run) run = run_new(build, &(LaunchOptions){0}, NULL);
    g_autoptr(Run) other = run_new(build, &(LaunchOptions){0}, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(subject->model);
    Machine *machine = run->machine;

    while (run_towards(run, 0.5, NULL) == RUN_UNDER_WAY)
        continue;
    for (int round = 0; round < 3; round++) {
        machine_input(machine,
                      &(MachineInput){.kind = MACHINE_INPUT_KEY, .key = {'a', 1, round % 2 == 0}});
        Ticks end = machine_now(machine) + machine_ticks(machine, g_rand_double(random) / 4);
        g_autofree uint8_t *before = snapshot_of(machine);
        run_in_manner(run, end, MANNERS[0], random);
        g_autofree uint8_t *expected = snapshot_of(machine);

        for (size_t i = 0; i < G_N_ELEMENTS(MANNERS); i++) {
            machine_load_state(other->machine, before);
            run_in_manner(other, machine_now(machine), MANNERS[i], random);
            g_autofree uint8_t *found = snapshot_of(other->machine);
            if (MANNERS[i].has_outputs)
                excuse_oscillators(&machine->state, expected, found);
            const char *block = state_map_difference(&machine->state, expected, found);
            if (block)
                g_test_fail_printf("round %d, manner %zu: '%s' differs", round, i, block);
        }
    }
}

int main(int argc, char **argv)
{
    static const Subject SUBJECTS[] = {
        {MACHINE_MSX1, "chaos.asm", CHAOS},        {MACHINE_MSX2, "chaos.asm", CHAOS},
        {MACHINE_MSX2PLUS, "chaos.asm", CHAOS},    {MACHINE_TURBOR, "chaos.asm", CHAOS},
        {MACHINE_MSX1, "busy.bas", MSX_BASIC},     {MACHINE_MSX2, "busy.bas", MSX_BASIC},
        {MACHINE_MSX2PLUS, "busy.bas", MSX_BASIC}, {MACHINE_TURBOR, "busy.bas", MSX_BASIC},
        {MACHINE_VIC1001, "busy.bas", CBM_BASIC},  {MACHINE_VIC20, "busy.bas", CBM_BASIC},
    };

    g_test_init(&argc, &argv, NULL);
    for (const Subject *subject = SUBJECTS; subject < SUBJECTS + G_N_ELEMENTS(SUBJECTS);
         subject++) {
        g_autofree char *path = g_strdup_printf("/determinism/%s/%s", subject->name,
                                                machine_model_get(subject->model)->name);
        g_test_add_data_func(path, subject, test_subject);
    }
    return g_test_run();
}
