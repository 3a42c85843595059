/* A tape recorder, which serves whole bytes to our BIOS and a signal to the cassette port.
 *
 * It is kinder than a real one. The tape moves only while a program listens, recordings go to its
 * end so that nothing is overwritten, and a search that reaches the end rewinds it. Only
 * recorder_save() writes to the host, and never what was merely replayed. */
#pragma once

#include "emu/core/machine.h"
#include "emu/media/tape/cas.h"

typedef struct Recorder Recorder;

/* Takes the configuration's tape, if it has one, and adds its state to the machine's. */
Recorder *recorder_new(Machine *machine, const MachineConfig *config, GError **error);
void recorder_free(Recorder *recorder);

Cas recorder_tape(const Recorder *recorder);
void recorder_rewind(Recorder *recorder);

/* These return false at the end of the tape, and at the end of a block. */
bool recorder_find_block(Recorder *recorder);
bool recorder_read(Recorder *recorder, uint8_t *byte);

/* These return false when the tape is full. */
bool recorder_begin_block(Recorder *recorder);
bool recorder_write(Recorder *recorder, uint8_t byte);

/* The cassette port. */
void recorder_set_lines(Recorder *recorder, Ticks now, bool motor, bool output);
bool recorder_input(Recorder *recorder, Ticks now);

/* As machine_save_media(). */
bool recorder_save(Recorder *recorder, GPtrArray *unsaved, GError **error);
