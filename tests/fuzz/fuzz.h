/* Fuzz targets: each hands arbitrary bytes to one part of Kumiki, and asserts what must hold
 * whatever they are. README.md says how to run them. */
#pragma once

#include <stdint.h>

#include "emu/core/model.h"
#include "tests/support/scratch.h"

typedef struct {
    const uint8_t *data;
    size_t size;
    GBytes *bytes;    /* the same */
    const char *text; /* the same, with a zero after it */
    unsigned variant; /* which dialect, machine or the like; below FuzzTarget.variant_count */
    Scratch *scratch;
} FuzzInput;

typedef struct {
    const char *name;
    void (*run)(const FuzzInput *input);
    unsigned variant_count;
} FuzzTarget;

/* Ends with a target that has no name. */
extern const FuzzTarget FUZZ_TARGETS[];

void fuzz_run(const FuzzTarget *target, const uint8_t *data, size_t size, unsigned variant,
              Scratch *scratch);

/* Stores the input in the scratch folder, and returns its path. */
char *fuzz_store(const FuzzInput *input, const char *name);
void fuzz_assert_same(GBytes *found, GBytes *expected);

/* Takes an input apart. It gives zeros after the end. */
typedef struct {
    const uint8_t *next, *end;
} FuzzReader;

uint8_t fuzz_take_byte(FuzzReader *reader);
uint16_t fuzz_take_word(FuzzReader *reader);

/* sources.c */
enum { FUZZ_MAPPERS = 4 };
void fuzz_assembler(const FuzzInput *input);
void fuzz_disassembler(const FuzzInput *input);
void fuzz_megarom(const FuzzInput *input);
void fuzz_basic_file(const FuzzInput *input);
void fuzz_text_file(const FuzzInput *input);
void fuzz_project(const FuzzInput *input);
void fuzz_symbols(const FuzzInput *input);
void fuzz_script(const FuzzInput *input);
void fuzz_expression(const FuzzInput *input);

/* media.c */
void fuzz_rom(const FuzzInput *input);
void fuzz_prg(const FuzzInput *input);
void fuzz_d64(const FuzzInput *input);
void fuzz_png(const FuzzInput *input);

/* disks.c */
enum { FUZZ_DOS_VERSIONS = 2 };
void fuzz_dsk(const FuzzInput *input);
void fuzz_dos(const FuzzInput *input);
void fuzz_dos_shell(const FuzzInput *input);
void fuzz_disk_basic(const FuzzInput *input);
void fuzz_vic_drive(const FuzzInput *input);

/* tapes.c */
enum { FUZZ_TAPE_COMMANDS = 7 };
void fuzz_tape(const FuzzInput *input);
void fuzz_tape_basic(const FuzzInput *input);

/* machines.c */
void fuzz_code(const FuzzInput *input);
void fuzz_ports(const FuzzInput *input);
void fuzz_basic_program(const FuzzInput *input);
void fuzz_services(const FuzzInput *input);
