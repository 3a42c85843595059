/*
 * File devices of MSX-BASIC (CRT:, GRP:, CAS:, a disk drive). OPEN, PRINT#, INPUT#, LOAD, SAVE,
 * BLOAD and their kin see only a stream of bytes.
 *
 * The functions may do all that an action may (basic/vm/action.h) except use the phase, scratch
 * space and arguments, which are the statement's. One that returns anything but BASIC_DONE is
 * called again with the same arguments.
 */
#pragma once

#include "basic/vm/action.h"

typedef enum {
    MSX_FILE_CLOSED = 0,
    MSX_FILE_INPUT = 1,
    MSX_FILE_OUTPUT = 2,
    MSX_FILE_RANDOM = 4,
    MSX_FILE_APPEND = 8,
} MsxFileMode;

/* What a stream holds. But for text, its first byte is FFh (a program) or FEh (BSAVE). */
typedef enum {
    MSX_CONTENT_TEXT,
    MSX_CONTENT_PROGRAM, /* text after all, unless it is on a disk and starts so */
    MSX_CONTENT_BINARY,
} MsxFileContent;

/* The offsets in a file's control block, which lies in the guest's memory. */
enum {
    MSX_FCB_MODE = 0,
    MSX_FCB_BACKUP = 3,
    MSX_FCB_DEVICE = 4,
    MSX_FCB_POSITION = 6,
    MSX_FCB_FLAGS = 7,
    MSX_FCB_COLUMN = 8,
    MSX_FCB_BUFFER = 9,
    MSX_FCB_SIZE = MSX_FCB_BUFFER + 256,
    MSX_MAX_FILES = 15,
    MSX_END_OF_FILE = -1,
};

typedef struct {
    uint8_t number; /* 0 serves LOAD, SAVE and their kin */
    uint16_t block; /* the address of its control block */
} MsxFile;

typedef struct {
    uint8_t device;      /* its code */
    const uint8_t *name; /* what follows the colon */
    size_t name_length;
    MsxFileMode mode;
    MsxFileContent content;
    int record_length; /* from LEN=, or -1 */
} MsxOpening;

typedef struct {
    uint16_t position, size;
} MsxFileExtent;

struct BasicDevice {
    /* As before the colon. "" stands for the drives, whose codes are 0 (no letter) to 8. */
    const char *name;
    uint8_t code;
    BasicStep (*open)(BasicVm *vm, MsxFile file, const MsxOpening *opening);
    /* The rest are optional. */
    BasicStep (*close)(BasicVm *vm, MsxFile file);
    BasicStep (*write)(BasicVm *vm, MsxFile file, uint8_t byte);
    /* Gives a byte or MSX_END_OF_FILE. Ctrl-Z in a text is the caller's business. */
    BasicStep (*read)(BasicVm *vm, MsxFile file, int *byte);
    /* For LOC and LOF. */
    MsxFileExtent (*measure)(BasicVm *vm, MsxFile file);
};

/* The file of that number, open or not; Bad file number if there is none. */
MsxFile msx_file(BasicVm *vm, int number);
/* As msx_file(), but File not OPEN if it is closed. */
MsxFile msx_open_file(BasicVm *vm, int number);

/*
 * For a module's own statements that use files. Like a device's functions, these are to be called
 * again until they return BASIC_DONE. `path` includes the device's name, if any.
 */
BasicStep msx_file_open(BasicVm *vm, MsxFile file, BasicString path, MsxFileMode mode,
                        MsxFileContent content);
BasicStep msx_file_close(BasicVm *vm, MsxFile file);
BasicStep msx_file_write(BasicVm *vm, MsxFile file, uint8_t byte);
BasicStep msx_file_read(BasicVm *vm, MsxFile file, int *byte);
/* Illegal function call if its device cannot tell. */
MsxFileExtent msx_file_measure(BasicVm *vm, MsxFile file);
