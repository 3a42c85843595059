/* A project's outside build command, and the user's consent to run it. */
#pragma once

#include "app/session/project/project.h"

/* Consent is to this command in this project; changing either needs it anew. */
bool build_command_is_allowed(const Project *project);
bool build_command_allow(const Project *project, GError **error);

/* Runs it in the project's folder if it is allowed, and returns what it printed or NULL. Lines of
 * the form "file:line: error: text", and any failure, are added to `problems`. */
char *build_command_run(const Project *project, GPtrArray *problems);
