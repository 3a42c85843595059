/* Tells what a file is from its name and first bytes. */
#pragma once

#include <glib.h>

typedef enum {
    FILE_KIND_UNKNOWN,
    FILE_KIND_PROJECT,
    FILE_KIND_ASSEMBLER,
    FILE_KIND_BASIC, /* text or MSX tokens */
    FILE_KIND_CARTRIDGE,
    FILE_KIND_BLOAD,
    FILE_KIND_COM,
    FILE_KIND_DISK,
    FILE_KIND_TAPE,
    FILE_KIND_PRG,
    FILE_KIND_VIC_CARTRIDGE,
    FILE_KIND_D64,
} FileKind;

/* With `contents` NULL it goes by the name alone. */
FileKind file_kind_of(const char *path, GBytes *contents);
