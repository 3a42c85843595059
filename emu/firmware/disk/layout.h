/* Where the disk system's parts lie, as in resources/firmware/msx/disk/layout.inc. */
#pragma once

#include "basic/msx/addresses.h"
#include "basic/msx/disk/bdos.h"

typedef enum {
    TRAP_INIT,
    TRAP_BOOT,
    TRAP_BDOS,
    TRAP_SYSTEM,
    TRAP_RESUME,
    TRAP_DSKIO,
    TRAP_DSKCHG,
    TRAP_GETDPB,
    TRAP_DSKFMT,
} DiskTrap;

enum {
    DISK_SLOT = 0x8B,
    ROM_DISK_RESUME = 0x4100,
    ROM_CHANGE_DISK = 0x4104,
    ROM_START_DOS = 0x4107,
    ROM_FORMAT_CHOICES = 0x4110,

    BOOT_SECTOR = 0xC000,
    BOOT_ENTRY = 0xC01E,
};

enum {
    DOS_FIRST_FCB = 0x005C,
    DOS_SECOND_FCB = 0x006C,
    DOS_TAIL = 0x0080,
    DOS_PROGRAM = 0x0100,
    DOS_AREA = 0xDD00,
    DISK_HIMEM = 0xDE79,     /* as with one of the makers' drives, and its second letter */
    ROM_DISK_HIMEM = 0xE2CB, /* as dsk2rom leaves it */
    MAPPER_AREA = 0xE400,
    EXIT_RETURN = 0xF0C3,
    EXIT_ABORT = 0xF0C6,
    EXIT_HANDLER = 0xF0C9,
    EXIT_BASIC = 0xF0CC,
    DRIVE_PARAMETERS = 0xF197,
    DRIVE_PARAMETERS_SIZE = 21,
    SAVED_IX = 0xF1C9,
    SAVED_IY = 0xF1CB,
    SAVED_SP = 0xF1CD,
    EXIT_VECTOR = 0xF1CF,
    EXIT_TARGET = 0xF1D1,
    PROMPT_LETTER = 0xF1D3,
    /* These point to EXIT_RETURN until a program points DISKVE or BREAKV elsewhere. */
    OWN_HANDLER = 0xF1D5,
};

/* As the makers' system has them. */
enum {
    WORK_TRANSFER_ADDRESS = 0xF23D,
    WORK_DISK_HOOKS = 0xF24F,
    WORK_DISK_HOOKS_END = 0xF2B8,
    WORK_PAGE_SEGMENTS = 0xF2C7,
    WORK_VERIFY = 0xF30D,
    WORK_DISKVE = 0xF323,
    WORK_BREAKV = 0xF325,
    WORK_HAS_CLOCK = 0xF338,
    WORK_HAS_STARTED = 0xF340,
    WORK_RAMAD0 = 0xF341,
    WORK_RAMAD1 = 0xF342,
    WORK_HAS_DOS = 0xF346,
    WORK_DRIVE_COUNT = 0xF347,
    WORK_MASTER_SLOT = 0xF348,
    WORK_HIMSAV = 0xF349,
    WORK_DOSHIM = 0xF34B,
    WORK_SECBUF = 0xF34D,
    WORK_BUFFER = 0xF34F,
    WORK_DPB_TABLE = 0xF355,
    WORK_DISK_END = 0xF380,
};

/* Of the BIOS and BASIC, beyond basic/msx/addresses.h. */
enum {
    DISK_BIOS_INITXT = 0x006C,
    DISK_BIOS_INIT32 = 0x006F,
    DISK_BIOS_CHGCPU = 0x0180,
    BASIC_READY = 0x409B,
    KEYS_PUT = 0xF3F8,
    KEYS_GET = 0xF3FA,
    WORK_HOKVLD = 0xFB20,
    WORK_DRVTBL = 0xFB21,
    ESCAPE_STATE = 0xFCA7,
    HOOK_STACK_RESET = 0xFEDA,
    OPCODE_RETURN = 0xC9,
};
