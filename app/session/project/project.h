/* What to build and where to run it: a NAME.kumiki key file, or a lone file that stands for one.
 * docs/projects.md describes the format. A Project never changes, so threads may share it. */
#pragma once

#include "app/session/project/target.h"
#include "asm/asm.h"

#define PROJECT_EXTENSION ".kumiki"
enum { PROJECT_FORMAT_VERSION = 1 };

/* A source that is assembled into a file on the project's disk, for the main program to load. */
typedef struct {
    char *name;
    char *source;
} ProjectBinary;

/* Paths are ready to open: they are relative only if the one given to project_open() was. */
typedef struct {
    char *path; /* of the key file; NULL for a lone file */
    char *folder;
    char *name;
    char *main;   /* NULL only for project_new_empty() */
    char *output; /* NULL to name it after the main file */
    Target target;

    AsmDialect dialect;
    AsmCpu cpu;
    AsmFormat format;
    char **include_dirs;
    char **defines;
    char **modules;
    char **disabled_warnings;
    GArray *binaries; /* ProjectBinary */

    char *command; /* an outside build command, which makes `main` and `symbols` */
    char *symbols;
} Project;

/* Takes a key file, a folder (its one key file, or else its main source) or any other file. */
Project *project_open(const char *path, GError **error);
/* A lone file, which may so far exist only in an editor. */
Project *project_new_lone(const char *path);
/* No program: the machine boots to BASIC. */
Project *project_new_empty(void);

/* The key file beside `path`, or in a folder above it, whose project it belongs to; or NULL. */
char *project_find_for_file(const char *path);

Project *project_ref(Project *project);
void project_unref(Project *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Project, project_unref)

/* Changes one key in the file (NULL removes it), keeping comments, and returns the new project. */
Project *project_with_setting(const Project *project, const char *group, const char *key,
                              const char *value, GError **error);
