/* Gathers the data files that go on a program's disk. */
#pragma once

#include "app/session/project/build.h"
#include "emu/media/disk/disk_image.h"

/* A copy of the project's disk or folder if it has one, or else an empty disk. */
DiskImage *export_new_disk(const Build *build, const char *name, GError **error);

/* Adds the files of the project's folder whose names occur in `program`, and in those in turn. */
bool export_add_named_files(DiskImage *disk, const Project *project, GBytes *program,
                            GError **error);
