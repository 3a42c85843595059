#define _GNU_SOURCE /* for O_TMPFILE */

#include "emu/media/host_file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PERMISSIONS = 0777, ANY_WRITE_PERMISSION = 0222, NEW_PERMISSIONS = 0666 };
enum { KB = 1024, MB = KB * KB };

HostMark host_file_mark(const char *path)
{
    GStatBuf status;

    if (g_lstat(path, &status) != 0)
        return (HostMark){.kind = HOST_ABSENT};
    if (!S_ISREG(status.st_mode))
        return (HostMark){.kind = S_ISDIR(status.st_mode) ? HOST_DIRECTORY : HOST_OTHER,
                          .seconds = status.st_mtim.tv_sec};
    return (HostMark){
        .kind = HOST_FILE,
        .is_writable = status.st_mode & ANY_WRITE_PERMISSION,
        .size = status.st_size,
        .seconds = status.st_mtim.tv_sec,
        .nanoseconds = status.st_mtim.tv_nsec,
        .inode = status.st_ino,
    };
}

bool host_mark_equal(const HostMark *first, const HostMark *second)
{
    return first->kind == second->kind &&
           (first->kind != HOST_FILE ||
            (first->size == second->size && first->seconds == second->seconds &&
             first->nanoseconds == second->nanoseconds && first->inode == second->inode));
}

char *host_file_resolve(const char *path)
{
    char *resolved = realpath(path, NULL);
    char *copy = g_strdup(resolved ? resolved : path);

    free(resolved);
    return copy;
}

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

GPtrArray *host_folder_list(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);

    for (const char *name; listing && (name = g_dir_read_name(listing));)
        if (name[0] != '.')
            g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, compare_names);
    return names;
}

static bool fail(const char *path, int number, const char *cause, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);

    g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(number), "%s: %s", name,
                cause ? cause : g_strerror(number));
    return false;
}

bool host_file_fail(const char *path, GError **error)
{
    return fail(path, errno, NULL, error);
}

static bool check_is_ordinary(const char *path, const GStatBuf *status, GError **error)
{
    if (S_ISDIR(status->st_mode))
        return fail(path, EISDIR, NULL, error);
    return S_ISREG(status->st_mode) || fail(path, EINVAL, "not an ordinary file", error);
}

static bool check_size(const char *path, uint64_t size, size_t limit, GError **error)
{
    g_autofree char *cause =
        g_strdup_printf("larger than the limit of %zu %s",
                        limit % MB ? (limit + KB - 1) / KB : limit / MB, limit % MB ? "KB" : "MB");

    return size <= limit || fail(path, EFBIG, cause, error);
}

GBytes *host_file_read(const char *path, size_t limit, GError **error)
{
    GStatBuf status;
    char *contents;
    gsize size;

    if (g_stat(path, &status) != 0 || g_access(path, R_OK) != 0) {
        host_file_fail(path, error);
        return NULL;
    }
    if (!check_is_ordinary(path, &status, error) ||
        !check_size(path, status.st_size, limit, error) ||
        !g_file_get_contents(path, &contents, &size, error))
        return NULL;

    /* It may have grown meanwhile. */
    g_autoptr(GBytes) bytes = g_bytes_new_take(contents, size);
    return check_size(path, size, limit, error) ? g_steal_pointer(&bytes) : NULL;
}

/* Writing. These return 0 or an errno. */

static int write_all(int descriptor, GBytes *contents)
{
    gsize left;
    const char *next = g_bytes_get_data(contents, &left);

    while (left > 0) {
        ssize_t written = write(descriptor, next, left);
        if (written < 0 && errno != EINTR)
            return errno;
        next += MAX(written, 0);
        left -= MAX(written, 0);
    }
    return 0;
}

/* Only old contents can be lost in a power cut, so a new file is spared the wait for the disk. */
static int fill(int descriptor, GBytes *contents, const GStatBuf *old)
{
    int failure = write_all(descriptor, contents);

    if (failure || !old)
        return failure;
    fchmod(descriptor, old->st_mode & PERMISSIONS);
    return fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

static int close_after(int descriptor, int failure)
{
    return close(descriptor) != 0 && !failure ? errno : failure;
}

static int create_by_name(const char *path, GBytes *contents, const GStatBuf *old)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_PERMISSIONS);

    return descriptor < 0 ? errno : close_after(descriptor, fill(descriptor, contents, old));
}

/* Where the system allows, the file gets its name only once it is whole, so that a process which is
 * killed leaves nothing behind. */
static int create(const char *folder, const char *path, GBytes *contents, const GStatBuf *old)
{
#ifdef O_TMPFILE
    int descriptor = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, NEW_PERMISSIONS);

    if (descriptor >= 0) {
        g_autofree char *nameless = g_strdup_printf("/proc/self/fd/%d", descriptor);
        int failure = fill(descriptor, contents, old);
        if (failure || linkat(AT_FDCWD, nameless, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0)
            return close_after(descriptor, failure);
        close(descriptor);
    }
#endif
    return create_by_name(path, contents, old);
}

static int replace(const char *path, GBytes *contents, const GStatBuf *old)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *temporary = g_strconcat(folder, "/.kumiki-", id, NULL);
    int failure = create(folder, temporary, contents, old);

    if (!failure && rename(temporary, path) != 0)
        failure = errno;
    if (failure)
        g_unlink(temporary);
    return failure;
}

bool host_file_write(const char *path, GBytes *contents, GError **error)
{
    g_autofree char *target = host_file_resolve(path);
    GStatBuf status;
    bool exists = g_stat(target, &status) == 0;

    if (exists && !check_is_ordinary(path, &status, error))
        return false;
    if (exists && (!(status.st_mode & ANY_WRITE_PERMISSION) || g_access(target, W_OK) != 0))
        return fail(path, EACCES, "the file is write-protected", error);

    int failure = replace(target, contents, exists ? &status : NULL);
    return !failure || fail(path, failure, NULL, error);
}

bool host_file_write_in_place(const char *path, GBytes *contents, GError **error)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    int failure = descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, contents));

    return !failure || fail(path, failure, NULL, error);
}

char *host_file_write_new(const char *path, GBytes *contents, GError **error)
{
    g_autofree char *vacant = g_strdup(path);

    for (int number = 1; host_file_mark(vacant).kind != HOST_ABSENT; number++) {
        g_free(vacant);
        vacant = g_strdup_printf("%s.%d", path, number);
    }
    return host_file_write(vacant, contents, error) ? g_steal_pointer(&vacant) : NULL;
}

/* Saving a machine's media */

static void free_unsaved_file(void *data)
{
    UnsavedFile *file = data;

    g_free(file->path);
    g_bytes_unref(file->contents);
    g_free(file);
}

GPtrArray *unsaved_files_new(void)
{
    return g_ptr_array_new_with_free_func(free_unsaved_file);
}

void unsaved_files_add(GPtrArray *unsaved, const char *path, GBytes *contents)
{
    if (unsaved)
        g_ptr_array_add(unsaved, g_memdup2(&(UnsavedFile){g_strdup(path), g_bytes_ref(contents)},
                                           sizeof(UnsavedFile)));
}

static bool save_aside(const char *path, GBytes *contents, GError **error)
{
    g_autofree char *aside = host_file_write_new(path, contents, error);

    if (aside)
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_EXIST,
                    "%s: not overwritten, as the machine had not seen it as it is now; the "
                    "machine's version is %s",
                    path, aside);
    return aside != NULL;
}

HostOutcome host_file_save(const char *path, HostMark *known, GBytes *contents, GPtrArray *unsaved,
                           GError **error)
{
    HostMark mark = host_file_mark(path);

    if (known && mark.kind != HOST_ABSENT && !host_mark_equal(&mark, known)) {
        if (save_aside(path, contents, error))
            return HOST_SAVED_ASIDE;
    } else if (host_file_write(path, contents, error)) {
        if (known)
            *known = host_file_mark(path);
        return HOST_SAVED;
    }
    unsaved_files_add(unsaved, path, contents);
    return HOST_NOT_SAVED;
}
