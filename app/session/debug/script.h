/* Test scripts for homebrew; docs/testing.md describes the format. */
#pragma once

#include "app/session/project/build.h"

#define SCRIPT_EXTENSION ".test"

typedef struct {
    unsigned line;
    char *text; /* without indent or comment */
} ScriptStep;

typedef struct {
    char *name;
    unsigned line;
    guint setup_count; /* how many of Script.setup came before it */
    GArray *steps;     /* ScriptSteps */
} ScriptTest;

typedef struct {
    char *path;
    char *program; /* a file or project */
    Target target;
    GArray *setup; /* ScriptSteps */
    GArray *tests; /* ScriptTests */
} Script;

/* NULL after adding to `problems`. `buffers` is as in BuildOptions. */
Script *script_load(const char *path, GHashTable *buffers, GPtrArray *problems);
void script_free(Script *script);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Script, script_free)

/* The scripts that a path stands for, by name: itself, or for a folder, project or source file
 * those in that folder and in its `tests`. */
GPtrArray *script_find_all(const char *path);

/* A file that the script names, which is relative to it. */
char *script_resolve_path(const Script *script, const char *name);
/* Takes `word` and the blanks after it from the start of `*text`, if it is there. */
bool script_skip_word(const char **text, const char *word);
/* Takes `word` and what follows from the end of `text`, and returns what followed; or NULL. */
const char *script_cut_at_word(char *text, const char *word);
