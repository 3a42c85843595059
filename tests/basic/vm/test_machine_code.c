/* Cartridges that extend BASIC, hold it, or call into it. The results are a real MSX1's. */
#include "tests/emu/machine/running.h"

static Machine *start_program(const char *name)
{
    g_autofree char *source = g_strconcat("basic/vm/programs/", name, NULL);

    return start_cartridge(MACHINE_MSX1, MACHINE_REGION_INTL, source);
}

static Machine *start_extension(void)
{
    Machine *machine = start_program("extension.asm");

    run_for(machine, 2);
    return machine;
}

static void test_call(void)
{
    g_autoptr(Machine) machine = start_extension();

    type_text(machine, "10 DEFFNA(X)=X+1:A$=\"x\":CALL BYTE(FNA(64)):_STRING (A$+\"yz\")\r"
                       "20 CALL VARIABLE(N%):CALL P (N%);FRE(\"\")\rRUN\r");
    assert_text(printed, machine, "Axyz 2  200 |");
}

static void test_errors_in_call(void)
{
    g_autoptr(Machine) machine = start_extension();

    type_text(machine, "KEY OFF:CLS\rCALL OTHER\r_B(256)\r");
    assert_text(screen, machine, "Ok|CALL OTHER|Syntax error|Ok|_B(256)|Illegal function call|Ok");
}

static void test_device(void)
{
    g_autoptr(Machine) machine = start_extension();

    type_text(machine, "OPEN\"echo:\"FOR OUTPUT AS1:PRINT#1,\"w\";1:CLOSE\r"
                       "OPEN\"ECHO:\"FOR INPUT AS1:INPUT#1,A,B$:LPRINT A;B$:CLOSE\r"
                       "OPEN\"NO:\"AS1\rLPRINT ERR\r");
    assert_text(printed, machine, "w 1 | 12 ab| 56 |");
}

static void test_program_in_cartridge(void)
{
    g_autoptr(Machine) machine = start_program("basic_rom.asm");

    run_for(machine, 3);
    assert_text(printed, machine, " 3 C003|");
}

static void test_compiled_basic(void)
{
    g_autoptr(Machine) machine = start_program("compiled.asm");

    run_for(machine, 4);
    assert_text(printed, machine, "66493 3.5");
}

/* ld hl,text / call CRUNCH / jp NEWSTT, with the text at D010h. */
static void test_command_from_machine_code(void)
{
    g_autoptr(Machine) machine =
        start_basic(MACHINE_MSX1, "1 GOTO 10\n5 LPRINT \"five\":END\n10 FOR I=0 TO 8:READ A$:POKE "
                                  "&HD000+I,VAL(\"&H\"+A$):NEXT\n"
                                  "20 DATA 21,10,D0,CD,B2,42,C3,01,46\n"
                                  "30 A$=\"LPRINT 6*7:GOTO 5\"+CHR$(0)\n"
                                  "35 FOR I=1 TO LEN(A$):POKE &HD00F+I,ASC(MID$(A$,I)):NEXT\n"
                                  "40 DEFUSR=&HD000:A=USR(0):LPRINT \"returned\"");

    run_for(machine, 3);
    assert_text(printed, machine, " 42 |five|");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cartridge/call", test_call);
    g_test_add_func("/cartridge/errors-in-call", test_errors_in_call);
    g_test_add_func("/cartridge/device", test_device);
    g_test_add_func("/cartridge/program", test_program_in_cartridge);
    g_test_add_func("/entries/compiled-basic", test_compiled_basic);
    g_test_add_func("/entries/command", test_command_from_machine_code);
    return g_test_run();
}
