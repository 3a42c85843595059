/* The commands. Each takes its own name as argv[0] and returns the exit status. */
#pragma once

#include "app/session/project/build.h"

int cli_bas(int argc, char **argv);
int cli_new(int argc, char **argv);
int cli_build(int argc, char **argv);
int cli_run(int argc, char **argv);
int cli_test(int argc, char **argv);
int cli_export(int argc, char **argv);
int cli_disk(int argc, char **argv);

/* Replaces this process with the IDE, and returns only if that fails. */
int cli_open_window(const char *first_argument, char **more_arguments);

/* Builds a project, folder or file, or with NULL no program at all, and prints its problems.
 * NULL if it did not succeed. */
Build *cli_build_path(const char *path, const Target *overrides);
