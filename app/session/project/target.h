/* The choice of machine and what is attached to it. A project file, the command line and the IDE
 * each give some of these settings, under the same names; what none gives is inferred. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "basic/text/file.h"
#include "emu/core/model.h"

/* All zeros leaves everything open. The strings are owned. */
typedef struct {
    const MachineModel *model;
    bool has_region;
    MachineRegion region;
    int dos_version;
    char *firmware; /* "builtin", "cbios" or a folder */
    char *mapper;
    char *disk;
    char *tape;
    char *arguments;
    char **extensions;
} Target;

void target_clear(Target *target);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Target, target_clear)

/* Copies the settings that `overrides` gives, and keeps the others. */
void target_merge(Target *target, const Target *overrides);

/* Sets "machine", "region", "firmware", "mapper", "disk", "dos", "tape", "arguments" or
 * "extensions" from text. The error lists the values that would do. */
bool target_set(Target *target, const char *name, const char *value, GError **error);

/* These settle what is still open; the region needs the machine. */
void target_choose_model(Target *target, bool is_for_vic);
void target_choose_region(Target *target, bool needs_japanese);

BasicFamily target_basic_family(const MachineModel *model);
/* Reads a BASIC file for the target, whose machine is settled, and settles its region. */
BasicFile *target_load_basic(Target *target, GBytes *stored, GError **error);

/* --machine, --region and the rest, which fill in `target`. */
GOptionGroup *target_option_group(Target *target);
