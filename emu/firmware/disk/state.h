/* All that MSX-DOS remembers outside the guest's memory. It is plain data, and zero at a reset. */
#pragma once

#include "basic/msx/disk/bdos.h"
#include "emu/media/disk/fat.h"

enum {
    DOS_DRIVE_COUNT = 8,
    DOS_FLOPPY_LETTERS = 2, /* the one drive is both A: and B: */
    DOS_RAM_DRIVE = 7,
    DOS_DEEPEST_PATH = DOS_PATH_SIZE / 2,
    DOS_HANDLE_COUNT = 63,
    DOS_FILE_COUNT = 128,
    DOS_PROCESS_COUNT = 16,
    DOS_LINE_SIZE = 256,
    DOS_SEGMENT_SIZE = 0x4000,
    DOS_SEGMENT_COUNT = 16,
    DOS_USER_SEGMENTS = 10, /* beside the program area's four and the system's two */
};

/* A function's registers on the way in and out, and how far it has come. */
typedef struct {
    uint8_t function;
    bool is_system; /* it may use any function, and gets errors of the disk as they are */
    uint8_t a, b, c;
    bool carry;
    uint16_t de, hl, ix, iy;

    uint8_t phase;
    uint32_t progress;
    bool is_done;
    bool keeps_registers; /* it has set them all itself */
} DosCall;

typedef enum {
    DOS_DISK_FILE,
    DOS_CONSOLE,
    DOS_AUXILIARY,
    DOS_NOWHERE,
    DOS_LIST,
    DOS_PRINTER,
} DosDevice;

/* An open file or device, which several handles may share. */
typedef struct {
    uint16_t references;
    DosDevice device;
    uint8_t mode;
    uint8_t drive;
    uint16_t directory;
    FatSlot slot; /* FAT_NO_SLOT once it has been deleted */
    uint32_t position;
    bool is_binary, has_ended; /* of a device */
} DosFile;

/* The directories from the root down. */
typedef struct {
    uint8_t depth;
    FatName names[DOS_DEEPEST_PATH];
} DosTrail;

/* The lines that MSX-DOS 2 remembers. */
typedef struct {
    uint8_t text[DOS_LINE_SIZE]; /* the oldest first, each after its length */
    uint16_t size;
    uint8_t count;
    uint8_t selected;                /* the one last entered or shown */
    bool has_recalled, is_unchanged; /* during the line being typed */
} DosHistory;

typedef struct {
    bool is_active;
    bool is_inserting;
    uint8_t seeking; /* the key that waits for a character to look for in the template */
    uint8_t length, template_length, template_position;
    uint8_t line[DOS_LINE_SIZE + 2];
    uint8_t widths[DOS_LINE_SIZE];
    uint8_t template[DOS_LINE_SIZE];
    uint8_t cursor;
    DosHistory history;
    /* The part of the line, with its end, that a read of CON has not yet taken. */
    uint16_t unread, unread_end;
} DosEditor;

enum { DOS_QUEUE_SIZE = 8192 };

typedef struct {
    struct {
        uint8_t byte;
        bool is_printed;
    } queue[DOS_QUEUE_SIZE];
    uint16_t first, count;
    uint8_t column;
    bool echoes_to_printer;
    bool is_held; /* by Ctrl-S */

    bool wants_key, shows_cursor, awaits_bios_key;
    bool has_key, key_is_stop;
    uint8_t key;
    uint8_t ignored_redirections;
    DosError output_error; /* of a redirected output, until it ends the program or command */
} DosConsole;

enum { DOS_COPY_SOURCES = 8, DOS_ARGUMENT_SIZE = 80 };

typedef struct {
    char path[DOS_ARGUMENT_SIZE];
    bool is_text; /* it ends at Ctrl-Z, or is given one */
} DosCopyItem;

/* Zero but for its items at first. */
typedef struct {
    DosCopyItem sources[DOS_COPY_SOURCES];
    uint8_t source_count;
    DosCopyItem target;

    uint16_t files_copied;
    bool is_streaming;
    DosFile from, to;
} DosCopy;

enum { DOS_COMMAND_SIZE = 128 };

typedef struct {
    uint8_t stage;
    bool has_greeted, has_hidden_keys;
    bool has_command; /* one is waiting in `line` */
    char line[DOS_COMMAND_SIZE];
    char last_typed[DOS_COMMAND_SIZE];

    /* The running command's own. */
    uint8_t phase;
    uint16_t index, count, lines;

    /* A pipe is a file. The two that a command may have are numbered 1 and 2, and 0 is none. */
    uint8_t input_pipe, output_pipe;
    char after_pipe[DOS_COMMAND_SIZE];

    bool in_batch;
    char batch_path[DOS_ARGUMENT_SIZE];
    char batch_line[DOS_COMMAND_SIZE]; /* the one that started it */
    uint32_t batch_position;
} DosShell;

enum { DOS_UNCLOSED_COUNT = 16, DOS_ENVIRONMENT_SIZE = 4096 };

typedef struct {
    DosCall call, entry; /* the running one, as it is and as it came */
    DosCall suspended;   /* waits for the answer of an error handler */
    DosError suspended_error;
    DosCall parked; /* Disk BASIC's, until SYSTEM_CONTINUE */
    bool is_parked, expects_continue;
    uint16_t due_routine; /* in the BIOS, to be called before the call goes on */
    uint8_t due_argument;

    bool in_dos; /* rather than BASIC */
    bool has_started;
    char first_command[DOS_COMMAND_SIZE];
    uint8_t last_error, exit_code, second_exit_code;
    uint16_t abort_routine, error_handler;
    uint8_t skips_disk_check, buffer_count;
    FatTime time; /* on a machine without a clock */

    uint8_t floppy_letter;
    bool is_prompt_due, floppy_has_changed;
    uint8_t last_drive;
    bool last_was_write;
    uint8_t assignments[DOS_DRIVE_COUNT]; /* a physical drive + 1, or 0 */
    DosTrail directories[DOS_DRIVE_COUNT];
    DosTrail found_trail; /* for DOS_GET_WHOLE_PATH */
    FatName found_name;

    struct {
        bool is_active;
        uint8_t drive;
        uint16_t directory, index;
        uint8_t block;
        FatName pattern;
    } search;
    /* Files being written, with the size that others see until they are closed. */
    struct {
        uint8_t drive;
        FatSlot slot;
        uint32_t size;
    } unclosed[DOS_UNCLOSED_COUNT];

    DosFile files[DOS_FILE_COUNT];
    uint8_t process;
    uint8_t handles[DOS_PROCESS_COUNT][DOS_HANDLE_COUNT]; /* a file's index + 1, or 0 */
    uint8_t segment_owners[DOS_SEGMENT_COUNT];
    char environment[DOS_ENVIRONMENT_SIZE]; /* name and value in turn, the newest first */

    DosConsole console;
    DosEditor editor;
    DosCopy copy;
    DosShell shell;
    struct {
        DosFile file;
        uint32_t dots_left;
        uint8_t byte, bits_left;
    } blit;

    uint32_t ram_disk_size;
    uint8_t ram_disk[DOS_USER_SEGMENTS * DOS_SEGMENT_SIZE];
} DosState;
