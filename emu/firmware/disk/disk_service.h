/* The firmware service that is the disk ROM, MSX-DOS and its command interpreter. */
#pragma once

#include "basic/basic.h"
#include "emu/firmware/guest.h"
#include "emu/media/disk/floppy.h"

typedef struct Dos Dos;

typedef struct {
    Floppy *floppy; /* borrowed */
    int version;
    bool has_mapper, has_clock, has_r800;
    bool japanese;
    int64_t clock_time;
    /* The disk's own way of starting is passed over for one of these. */
    bool starts_basic;
    char command[128]; /* for MSX-DOS, or empty */
} DiskSetup;

void disk_service_install(Guest *guest, const DiskSetup *setup);

/* As BasicHost.call_dos. */
BasicDosOutcome disk_service_call(Guest *guest, BasicRegisters *registers);

/* Before the machine runs: leaves BASIC as much memory as a disk in a cartridge would. */
void disk_service_match_rom_disk(Guest *guest);
