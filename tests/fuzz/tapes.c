/* Targets for MSX tapes: CAS images and WAV recordings, and loading them in BASIC. */
#include "tests/fuzz/fuzz.h"

#include "emu/media/tape/tape_file.h"
#include "emu/msx/board.h"
#include "tests/fuzz/rig.h"

void fuzz_tape(const FuzzInput *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) image = tape_file_decode("TAPE", input->bytes, &error);

    if (!image) {
        assert_contains(error->message, "TAPE");
        return;
    }
    Cas cas = cas_of(image);
    cas_first_file(cas);
    g_autofree char *broken = cas_find_broken_file(cas);
    g_assert_true(!broken || g_utf8_validate(broken, -1, NULL));

    g_autoptr(GByteArray) copy = g_byte_array_new();
    cas_append(copy, cas);
    g_assert_true(cas_has_mark_at((Cas){copy->data, copy->len}, 0) == (cas.size > 0));
}

/* The input is a CAS image, and the variants are the ways to read one. */
void fuzz_tape_basic(const FuzzInput *input)
{
    static const char *const COMMANDS[FUZZ_TAPE_COMMANDS] = {
        "CLOAD\nRUN\n",
        "CLOAD?\nCSAVE\"B\"\n",
        "CLOAD\"B\"\nLIST\nRENUM\n",
        "RUN\"CAS:\"\n",
        "MERGE\"CAS:B\"\nSAVE\"CAS:\"\n",
        "BLOAD\"CAS:\",R\n",
        "OPEN\"CAS:\"FORINPUTAS1:INPUT#1,A,B$:LINEINPUT#1,C$:FORI=0TO9:D$=INPUT$(99,1):NEXT\n",
    };
    Machine *machine = fuzz_booted_machine(MACHINE_MSX1);

    for (size_t i = 0; i < input->size; i++)
        recorder_write(((Msx *)machine)->recorder, input->data[i]);
    fuzz_type(machine, COMMANDS[input->variant]);
    fuzz_await_typing(machine);
    fuzz_run_machine(machine, 0.5);
}
