/* Turns a project into a program that a machine can start, and settles which machine that is.
 * A finished Build never changes, so threads may share it. */
#pragma once

#include <gio/gio.h>

#include "app/session/files/file_kind.h"
#include "app/session/project/problem.h"
#include "app/session/project/project.h"
#include "basic/text/program.h"

/* All zeros builds the files as they are saved. */
typedef struct {
    Target overrides; /* borrowed; these win over the project's and the source's settings */
    /* Absolute path to GBytes: each unsaved file as it would be stored, or else as UTF-8. */
    GHashTable *buffers;
    bool cross_reference; /* record the uses of symbols, for an editor */
    /* Run the project's outside command. Without this, what it last made is used. */
    bool run_command;
} BuildOptions;

typedef struct {
    Project *project;
    Target target; /* the machine and region are always set */
    GPtrArray *problems;
    bool succeeded;

    /* What `bytes` is: never source, and a BASIC program is tokenised. */
    FileKind kind;
    GBytes *bytes; /* NULL after an error, and with no program */
    bool is_from_source;

    AsmResult *assembly;  /* of an assembler program, even after an error; else NULL */
    BasicProgram *basic;  /* of a BASIC program, likewise */
    GPtrArray *binaries;  /* an AsmResult for each of the project's binaries */
    char *command_output; /* what the outside command printed, or NULL */
} Build;

/* Never NULL: whatever goes wrong is a problem. `options` may be NULL. */
Build *build_run(Project *project, const BuildOptions *options);

/* The same in a thread. The options are copied, but the table of buffers is only referenced. */
void build_run_async(Project *project, const BuildOptions *options, GCancellable *cancellable,
                     GAsyncReadyCallback callback, void *user_data);
/* NULL only if it was cancelled. */
Build *build_run_finish(GAsyncResult *result, GError **error);

Build *build_ref(Build *build);
void build_unref(Build *build);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Build, build_unref)

/* Where build_write() puts the program; NULL if the main file is itself the program. */
char *build_output_path(const Build *build);

/* Writes the program with its symbol file, and the project's binaries; never over a source. */
bool build_write(const Build *build, GError **error);
