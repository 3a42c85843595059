/* Carries edited graphics back to the db lines, DATA statements or INCBIN files that they came
 * from, or for a program without source to its own bytes.
 *
 * A byte's origin is where the debugger saw it copied from. Failing that, as in BASIC, it is the
 * one place in the program's data that has the longest stretch around it, as that was before the
 * edits. Bytes that the program unpacked or computed have none. */
#pragma once

#include "app/session/run/run.h"
#include "emu/debug/video/video_edit.h"

/* The text of a file that is open in an editor, or NULL to have it read. */
typedef const char *(*WriteBackTextFunc)(const char *path, void *data);

/* A file's new contents: either text, for an editor, or bytes. */
typedef struct {
    char *path;
    char *text;
    unsigned first_line; /* that changes */
    GBytes *bytes;
    bool is_program; /* rather than one of its sources */
    GArray *changes; /* the VideoChanges that it takes in */
} WriteBackFile;

typedef struct {
    GPtrArray *files;
    unsigned homeless; /* changes that have no origin, or no certain one */
} WriteBack;

/* Nothing is written. Of the run, only the build is needed. `get_text` may be NULL. */
WriteBack *write_back_plan(Run *run, const VideoScene *scene, const GArray *changes,
                           WriteBackTextFunc get_text, void *data);
void write_back_free(WriteBack *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WriteBack, write_back_free)
