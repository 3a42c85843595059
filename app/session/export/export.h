/* Turns a build into a medium that starts on a real MSX. docs/export.md has the rules. */
#pragma once

#include "app/session/project/build.h"

typedef enum { EXPORT_ROM, EXPORT_DSK, EXPORT_CAS, EXPORT_WAV, EXPORT_FORMAT_COUNT } ExportFormat;

typedef struct {
    ExportFormat format;
    unsigned baud; /* of a WAV; 0 for the usual 1200 */
} ExportOptions;

/* With its dot. */
const char *export_extension(ExportFormat format);
/* From a name such as "rom", in any letter case. */
bool export_find_format(const char *name, ExportFormat *format);

/* The build must have succeeded. Writes atomically, and never over the project's main file. */
bool export_write(const Build *build, const char *path, ExportOptions options, GError **error);

/* What the user must still do before the medium starts on a real machine, or NULL. */
const char *export_advice(const Build *build, ExportFormat format);
