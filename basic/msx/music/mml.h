/* What the music macro language of plain PLAY has in common with that of MSX-MUSIC. */
#pragma once

#include "basic/msx/macro/macro.h"

enum {
    MML_SEMITONES = 12,
    MML_HIGHEST_OCTAVE = 8,
    MML_HIGHEST_NOTE = 96,
    MML_SHORTEST_LENGTH = 64,
    MML_DEFAULT_OCTAVE = 4,
    MML_DEFAULT_LENGTH = 4,
    MML_DEFAULT_TEMPO = 120,
    MML_DEFAULT_VOLUME = 8,
    MML_PSG_VOICES = 3,
};

/* Whether a number follows, rather than a command or the end. */
bool mml_has_parameter(BasicVm *vm, Macro *macro);

/* The number of a command: one of L M O R S T V, or what stands for it when it is left out.
 * Any other command fails. */
unsigned mml_parameter(BasicVm *vm, Macro *macro, int command);

/* A number that may not be left out. */
unsigned mml_number(BasicVm *vm, Macro *macro, unsigned lowest, unsigned highest);

/* Reads the accidental of the note `letter`. Returns its semitone, which wraps within the octave.
 */
unsigned mml_semitone(BasicVm *vm, Macro *macro, int letter);

/* Reads the dots after a note of `frames`, and returns its length with them. */
unsigned mml_add_dots(BasicVm *vm, Macro *macro, unsigned frames);

/* The frames of a whole note at a tempo of 1. */
unsigned mml_whole_note_frames(BasicVm *vm);
