/* A file on tape as a stream of bytes, through the BIOS. A program or a binary starts with the
 * byte that it has on a disk. The functions behave as a device's do (basic/msx/files/device.h). */
#pragma once

#include "basic/msx/files/device.h"
#include "basic/msx/tape/format.h"

/* There is one recorder, so all files share this. */
typedef struct {
    uint8_t kind; /* a TapeFileKind */
    uint8_t label[TAPE_LABEL_SIZE];
    bool is_opening;
    bool is_calling; /* the BIOS has been called, and its result not yet looked at */
    bool has_failed; /* the motor is being stopped before the error is raised */
    bool is_moving;  /* a block has been begun and not ended */
    bool is_past_mark;
    uint16_t done; /* bytes of a label or a block of text */
    uint8_t zeros; /* read in a row */
} TapeStream;

/* For input, an empty name takes the next file of the kind. */
BasicStep tape_stream_open(BasicVm *vm, MsxFile file, TapeFileKind kind, const MsxOpening *opening);
BasicStep tape_stream_read(BasicVm *vm, MsxFile file, int *byte);
BasicStep tape_stream_write(BasicVm *vm, MsxFile file, uint8_t byte);
BasicStep tape_stream_close(BasicVm *vm, MsxFile file);
/* Stops the motor if a break or an error has left it running. */
void tape_stream_abandon(BasicVm *vm);
