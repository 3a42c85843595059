/* The interpreter's state: snapshots inside statements, looking into it, and damage to it. */
#include "basic/inspect.h"
#include "tests/emu/machine/running.h"

#include <string.h>

enum { SEED = 1985, SNAPSHOTS = 60, WRECKS = 40, PROGRAM_START = 0x8001 };

/* It spends its time inside statements of every kind that waits, calls out or takes long. */
static const char busy_program[] =
    "10 CLEAR 90,&HD000:POKE &HD000,&HC9:DEFUSR=&HD000:DIM A$(3):ON ERROR GOTO 200\n"
    "20 DEF FNR$(X$,N)=MID$(X$,N)+LEFT$(X$,N):ON INTERVAL=7 GOSUB 100:INTERVAL ON\n"
    "30 FOR I=1 TO 3:READ N,W$:A$(I)=FNR$(W$+STR$(SIN(I)),N)\n"
    "40 LPRINT USING \"& ##.#\";A$(I);USR(I)/3:PRINT TAB(I);A$(I),FRE(\"\"):NEXT\n"
    "50 INPUT Q,Q$:LPRINT Q;Q$;INPUT$(2);1/0:DATA 1,one,2,two,3,three\n"
    "60 SCREEN 2:CIRCLE(50,50),12:PAINT(50,50):DRAW\"R=Q;D9\":PLAY\"T255CDE\"\n"
    "70 OPEN\"GRP:\"AS 1:PRINT#1,A$(1):CLOSE:LPRINT POINT(50,55);T:LPRINT\"END\":END\n"
    "100 T=T+1:RETURN\n"
    "200 LPRINT ERR;ERL:RESUME NEXT\n";

static const char busy_vic_program[] =
    "10 OPEN 4,4:POKE 828,96:DIM A$(3):DEF FNH(X)=X/2+LEN(A$(1))\n"
    "20 FOR I=1 TO 3:READ W$:A$(I)=MID$(W$+STR$(SIN(I)),2):GOSUB 100:NEXT\n"
    "30 INPUT Q,Q$:PRINT#4,Q;Q$;FNH(Q):DATA ONE,TWO,THREE\n"
    "40 FOR I=1 TO 40:GET K$:PRINT K$;I;FRE(0):SYS 828:NEXT:PRINT#4,\"END\":END\n"
    "100 PRINT#4,A$(I):RETURN\n";

static Machine *start_busy_program(MachineModelId model)
{
    Machine *machine = start_basic(model, model == MACHINE_VIC20 ? busy_vic_program : busy_program);

    queue_text(machine, "12,AB\rXY");
    return machine;
}

/* A machine that takes over at any moment, with other code in its cache, ends in the same state. */
static void test_snapshot_inside_statements(const void *model)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(Machine) straight = start_busy_program(GPOINTER_TO_INT(model));
    g_autoptr(Machine) paused = start_busy_program(GPOINTER_TO_INT(model));
    g_autoptr(Machine) other = start_basic(GPOINTER_TO_INT(model), "10 A=1:B$=\"OTHER\":GOTO 10");
    Ticks end = machine_now(straight) + machine_ticks(straight, 3);

    machine_run(straight, end);

    g_autofree char *output = printed(straight);
    g_autofree uint8_t *expected = snapshot_of(straight);
    g_assert_true(g_str_has_suffix(output, "|END|"));
    for (int i = 0; i < SNAPSHOTS; i++) {
        run_for(paused, g_rand_double_range(random, 0, 2.4 / SNAPSHOTS * 2));

        g_autofree uint8_t *middle = snapshot_of(paused);
        g_byte_array_set_size(other->printer, paused->printer->len);
        machine_load_state(other, middle);
        machine_run(other, end);

        g_autofree uint8_t *actual = snapshot_of(other);
        g_assert_cmpstr(state_map_difference(&other->state, expected, actual), ==, NULL);
    }
}

/* Whatever is written over the program and the interpreter's pointers, the host goes on. */
static void test_survives_damage(void)
{
    static const struct {
        uint16_t start, size;
    } areas[] = {{PROGRAM_START, 0x300}, {0xF660, 0x90}, {0xCD00, 0x100}};
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(Machine) machine = start_busy_program(MACHINE_MSX1);
    g_autofree uint8_t *whole = snapshot_of(machine);

    for (int i = 0; i < WRECKS; i++) {
        machine_load_state(machine, whole);
        for (int blow = 0; blow < 20; blow++) {
            int area = g_rand_int_range(random, 0, 1 + i % (int)G_N_ELEMENTS(areas));
            uint32_t offset = areas[area].start + g_rand_int_range(random, 0, areas[area].size);
            Ticks before = machine_now(machine);

            machine_input(machine, &(MachineInput){.kind = MACHINE_INPUT_MEMORY,
                                                   .memory = {0, g_rand_int(random), offset}});
            run_for(machine, 0.05);
            g_assert_cmpuint(machine_now(machine), >, before);
        }
        g_ptr_array_unref(basic_variables(machine->basic));
        g_ptr_array_unref(basic_frames(machine->basic));
        type_text(machine, "\x03LIST\r");
    }
}

/* Inspection */

static Machine *start_stopped_program(void)
{
    Machine *machine =
        start_basic(MACHINE_MSX1, "10 A%=-3:TXT$=\"é\"+\"x\":DIM M!(1,2):M!(1,1)=.5\n"
                                  "20 FOR I=2 TO 9 STEP 3:GOSUB 30\n"
                                  "30 B=0:B=1/B");
    run_for(machine, 1);
    return machine;
}

static char *describe(GPtrArray *infos)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < infos->len; i++) {
        const BasicVariableInfo *info = infos->pdata[i];
        g_string_append_printf(text, "%s=%s ", info->name, info->value ? info->value : "...");
    }
    return g_string_free(text, false);
}

static void test_variables(void)
{
    g_autoptr(Machine) machine = start_stopped_program();
    g_autoptr(GPtrArray) variables = basic_variables(machine->basic);
    g_autoptr(GPtrArray) elements = basic_elements(machine->basic, variables->pdata[4], 2, 2);

    assert_text(describe, variables, "A%=-3 TX$=\"éx\" I#=2 B#=0 M!(1,2)=... ");
    assert_text(describe, elements, "M!(0,1)=0 M!(1,1)=.5 ");
}

static void test_value_by_name(void)
{
    static const char *const values[][2] = {
        {"a%", "-3"},      {"M!(1,1)", ".5"}, {"TXT$", "\"éx\""}, {"Z", "0"},
        {"M!(2,0)", NULL}, {"M!(1)", NULL},   {"1", NULL},
    };
    g_autoptr(Machine) machine = start_stopped_program();

    for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
        g_autofree char *value = basic_value_text(machine->basic, values[i][0]);
        g_assert_cmpstr(value, ==, values[i][1]);
    }
}

static void test_error_and_stack(void)
{
    g_autoptr(Machine) machine = start_stopped_program();
    g_autoptr(GPtrArray) frames = basic_frames(machine->basic);
    const BasicStatus *status = basic_status(machine->basic);
    const BasicFrameInfo *loop = frames->pdata[1];

    g_assert_false(status->running);
    g_assert_cmpint(status->error_line, ==, 30);
    g_assert_cmpuint(status->error, ==, 11); /* Division by zero */
    g_assert_cmpuint(basic_gosub_depth(machine->basic), ==, 1);
    g_assert_cmpstr(loop->description, ==, "FOR I# = 2 TO 9 STEP 3");
    g_assert_cmpint(loop->position.line, ==, 20);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/snapshot/msx1", GINT_TO_POINTER(MACHINE_MSX1),
                         test_snapshot_inside_statements);
    g_test_add_data_func("/snapshot/msx2", GINT_TO_POINTER(MACHINE_MSX2),
                         test_snapshot_inside_statements);
    g_test_add_data_func("/snapshot/vic20", GINT_TO_POINTER(MACHINE_VIC20),
                         test_snapshot_inside_statements);
    g_test_add_func("/damage/survived", test_survives_damage);
    g_test_add_func("/inspect/variables", test_variables);
    g_test_add_func("/inspect/value-by-name", test_value_by_name);
    g_test_add_func("/inspect/error-and-stack", test_error_and_stack);
    return g_test_run();
}
