/* Whole files on the host: read within a limit, and written atomically. Errors are of G_FILE_ERROR,
 * and read "PATH: cause". */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum { HOST_ABSENT, HOST_FILE, HOST_DIRECTORY, HOST_OTHER } HostKind;

/* Enough of a file to tell that it has been changed. */
typedef struct {
    HostKind kind;
    bool is_writable;
    int64_t size;
    int64_t seconds, nanoseconds;
    uint64_t inode;
} HostMark;

/* A symbolic link is HOST_OTHER. */
HostMark host_file_mark(const char *path);
bool host_mark_equal(const HostMark *first, const HostMark *second);

/* The absolute path with every link followed; as it is if there is no such file. */
char *host_file_resolve(const char *path);

/* The names in a folder that are not hidden, sorted. Empty if it cannot be read. */
GPtrArray *host_folder_list(const char *folder);

/* Only an ordinary file, as a pipe or device may never end, of at most `limit` bytes. */
GBytes *host_file_read(const char *path, size_t limit, GError **error);
/* The old contents stay until the new ones are safely on the disk. A link is followed, permissions
 * are kept, and only an ordinary file is replaced. */
bool host_file_write(const char *path, GBytes *contents, GError **error);
/* For a device or a pipe, which cannot be replaced. */
bool host_file_write_in_place(const char *path, GBytes *contents, GError **error);
/* Writes to the first of PATH, PATH.1, PATH.2... that is not taken, and returns that. */
char *host_file_write_new(const char *path, GBytes *contents, GError **error);
/* Sets an error from errno, and returns false. */
bool host_file_fail(const char *path, GError **error);

/* Saving a machine's media */

/* What was meant for a file and could not be written. */
typedef struct {
    char *path;
    GBytes *contents;
} UnsavedFile;

GPtrArray *unsaved_files_new(void);
/* `unsaved` may be NULL. */
void unsaved_files_add(GPtrArray *unsaved, const char *path, GBytes *contents);

typedef enum { HOST_SAVED, HOST_SAVED_ASIDE, HOST_NOT_SAVED } HostOutcome;

/* `known`, unless it is NULL, is the file as the machine last saw it, and is kept up to date. A
 * file that has changed since stays, and the contents go beside it, which is an error too. */
HostOutcome host_file_save(const char *path, HostMark *known, GBytes *contents, GPtrArray *unsaved,
                           GError **error);
