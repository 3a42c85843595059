/* Corners of BASIC that the recorded cases leave out. The results are the makers' ROMs'. */
#include "basic/text/tokenise.h"
#include "basic/vm/check.h"
#include "tests/emu/machine/running.h"

#include <string.h>

typedef struct {
    const char *name;
    const char *statements;
    const char *expected; /* on the printer, where an error shows as E and its number */
} Case;

static const Case cases[] = {
    {"least-integer", "A%=-32768:LPRINT A%\\-1;A% MOD-1;A%-A%;-1-A%;1-A%",
     " 32768  0  0  32767 -32767 |"},
    {"fre-in-expressions", "A=0:A=FRE(0):LPRINT 0+(A-FRE(0))-(A-FRE(0));FRE(0)-A", " 0  4 |"},
    {"string-byte-after-new-top", "CLEAR 200,&HF380:LPRINT LEN(STRING$(201,65))", " 201 |"},
    {"instr-too-many", "A=INSTR(\"A\",1,\"B\")", "E 2 |"},
    {"instr-from-zero", "A=INSTR(0,1)", "E 5 |"},
    {"val-bad-radix", "A=VAL(\"&X\")", "E 2 |"},
    {"fn-result-type", "DEF FNB%(X)=X:LPRINT FNB%(2.7):DEF FNA$(X)=X:A$=FNA$(1)", " 2 |E 13 |"},
    {"fn-string-arguments", "DEF FNJ$(A$,B$)=B$+A$:LPRINT FNJ$(\"a\"+\"b\",FNJ$(\"c\",\"d\"))",
     "dcab|"},
    {"next-cuts-singles-short", "FOR I!=9 TO 9.66666 STEP 2/3:LPRINT I!;:NEXT:LPRINT I!",
     " 9  9.66666  10.3333 |"},
    {"for-element", "FOR Q(1)=1 TO 2", "E 2 |"},
    {"on-int", "ON INT(1.5) GOTO 7", "E 8 |"},
    {"too-many-handlers", "ON STOP GOSUB 10,10", "E 2 |"},
    {"using-currency-exponent", "LPRINT USING\"$$##.##^^^^\";123.456;-1",
     "$123.46E+00%-$100.00E-02|"},
    {"using-bare-point", "LPRINT USING\"#.\";-.4;.4", "%-0.0.|"},
    {"using-huge-negative", "LPRINT USING\"+##\";-1D20", "% 1E+20|"},
    {"bsave-to-printer", "BSAVE\"LPT:\",0,1", "E 56 |"},
    {"save-to-printer", "SAVE\"LPT:\"",
     "1 ON ERROR GOTO 9000|10 SAVE\"LPT:\"|20 END|9000 LPRINT\"E\";ERR:RESUME 20|"},
    {"deep-brackets-end", "DEF FNA(X)=((((FNA(X))))):A=FNA(1)", "E 7 |"},
};

static void test_case(const void *data)
{
    const Case *test = data;
    g_autofree char *program = g_strdup_printf(
        "1 ON ERROR GOTO 9000\n10 %s\n20 END\n9000 LPRINT\"E\";ERR:RESUME 20\n", test->statements);
    g_autoptr(Machine) machine = start_basic(MACHINE_MSX1, program);

    run_for(machine, 2);
    assert_text(printed, machine, test->expected);
}

/* Keys */

static void press_ctrl_stop(Machine *machine)
{
    hold_key(machine, MACHINE_KEY_CONTROL, true);
    hold_key(machine, MACHINE_KEY_STOP, true);
    hold_key(machine, MACHINE_KEY_STOP, false);
    hold_key(machine, MACHINE_KEY_CONTROL, false);
}

static void press(Machine *machine, uint32_t key)
{
    hold_key(machine, key, true);
    hold_key(machine, key, false);
}

static Machine *start_and_settle(const char *program)
{
    Machine *machine = start_basic(MACHINE_MSX1, program);

    run_for(machine, 1);
    return machine;
}

static void test_break_and_continue(void)
{
    g_autoptr(Machine) machine = start_and_settle("5 KEY OFF\n10 IF A=0 THEN 10\n20 PRINT A");

    press_ctrl_stop(machine);
    type_text(machine, "A=3:CONT\r");
    assert_text(screen, machine, "Break in 10|Ok|A=3:CONT|3|Ok");
}

static void test_break_inside_a_statement(void)
{
    g_autoptr(Machine) machine = start_and_settle("10 KEY OFF:WAIT &HA8,0");

    press_ctrl_stop(machine);
    type_text(machine, "CONT\r");
    assert_text(screen, machine, "Break in 10|Ok|CONT|Can't CONTINUE|Ok");
}

static void test_stop_key_pauses(void)
{
    g_autoptr(Machine) machine = start_and_settle("10 LPRINT\".\";:GOTO 10");

    press(machine, MACHINE_KEY_STOP);

    uint32_t paused_at = machine->common.printed;
    run_for(machine, 1);
    g_assert_cmpuint(machine->common.printed, ==, paused_at);
    press(machine, MACHINE_KEY_STOP);
    g_assert_cmpuint(machine->common.printed, >, paused_at);
}

static void test_keys_are_trapped(void)
{
    g_autoptr(Machine) machine = start_and_settle(
        "10 ON STOP GOSUB 40:ON KEY GOSUB ,50:ON STRIG GOSUB 60:STOP ON:KEY(2)ON:STRIG(0)ON\n"
        "15 KEY OFF\n20 GOTO 20\n40 PRINT\"stop\":RETURN\n50 PRINT\"F2\":RETURN\n60 "
        "PRINT\"space\":RETURN");

    press_ctrl_stop(machine);
    press(machine, MACHINE_KEY_F1 + 1);
    press(machine, ' ');
    assert_text(screen, machine, "stop|F2|space");
}

static void test_vic_break_and_continue(void)
{
    g_autoptr(Machine) machine = start_basic(MACHINE_VIC20, "10 IF A=0 THEN 10\n20 PRINT A");

    run_for(machine, 1);
    press(machine, MACHINE_KEY_STOP);
    type_text(machine, "A=3:CONT\r");
    assert_text(screen, machine, "BREAK IN 10|READY.|A=3:CONT|3|READY.");
}

/* CBM BASIC */

static void test_vic_function_sees_callers_parameter(void)
{
    g_autoptr(Machine) machine = start_basic(
        MACHINE_VIC20, "10 DEFFNA(X)=X+FNB(1):DEFFNB(Y)=X:X=5:PRINT FNA(2);X\n20 DEFFNC(X$)=1");

    run_for(machine, 1);
    assert_text(screen, machine, "4  5|?TYPE MISMATCH|ERROR IN 20|READY.");
}

/* JSR CHKCOM / JSR GETBYT / TXA / TAY / JSR SNGFLT / JSR FOUT / JMP STROUT */
static void test_vic_routine_reads_its_argument(void)
{
    g_autoptr(Machine) machine = start_basic(
        MACHINE_VIC20, "10 FOR I=828 TO 844:READ B:POKE I,B:NEXT:SYS 828,6*7:PRINT \"!\"\n"
                       "20 DATA 32,253,206,32,158,215,138,168,32,162,211,32,221,221,76,30,203\n"
                       "30 SYS 828,256");

    run_for(machine, 1);
    assert_text(screen, machine, "42!|?ILLEGAL QUANTITY|ERROR IN 30|READY.");
}

/* The checker's view */

typedef struct {
    const char *line;
    size_t offset;
    BasicError error;
    uint8_t first_version;
} Fault;

static void test_check(void)
{
    static const Fault faults[] = {
        {"IF A THEN 10 ELSE IF B THEN PRINT 1 ELSE DEF FNA(X)=X+1:REM (", 0, BASIC_NO_ERROR, 0},
        {"GOTO 10 is never read", 0, BASIC_NO_ERROR, 0},
        {"A=1:B=", 6, BASIC_MISSING_OPERAND, 0},
        {"IFATHENB=1ELSEC=(1", 12, BASIC_SYNTAX_ERROR, 0},
        {"DEFFNA(X)=X)", 8, BASIC_SYNTAX_ERROR, 0},
        {"SETPAGE1", 1, BASIC_ILLEGAL_FUNCTION_CALL, 2},
    };

    for (const Fault *expected = faults; expected < faults + G_N_ELEMENTS(faults); expected++) {
        g_autoptr(GByteArray) tokens = g_byte_array_new();
        BasicFault fault;

        basic_tokenise_line(BASIC_FAMILY_MSX, (const uint8_t *)expected->line,
                            strlen(expected->line), tokens, NULL);
        g_assert_cmpint(basic_check_line(&msx_basic_dialect, &(BasicProfile){.version = 1},
                                         tokens->data, tokens->len, &fault),
                        ==, expected->error != BASIC_NO_ERROR);
        g_assert_cmpint(fault.error, ==, expected->error);
        g_assert_cmpuint(fault.offset, ==, expected->offset);
        g_assert_cmpuint(fault.first_version, ==, expected->first_version);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/language/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/keys/break-and-continue", test_break_and_continue);
    g_test_add_func("/keys/break-inside-a-statement", test_break_inside_a_statement);
    g_test_add_func("/keys/stop-pauses", test_stop_key_pauses);
    g_test_add_func("/keys/trapped", test_keys_are_trapped);
    g_test_add_func("/keys/vic-break-and-continue", test_vic_break_and_continue);
    g_test_add_func("/vic/callers-parameter", test_vic_function_sees_callers_parameter);
    g_test_add_func("/vic/routine-reads-argument", test_vic_routine_reads_its_argument);
    g_test_add_func("/check/faults", test_check);
    return g_test_run();
}
