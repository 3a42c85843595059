#include "app/session/files/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/session/error.h"
#include "app/session/files/disk_path.h"

static bool fail(GError **error, const char *path, const char *cause)
{
    g_autofree char *name = g_filename_display_name(path);

    g_set_error(error, SESSION_ERROR, SESSION_ERROR_FILE, "%s: %s", name, cause);
    return false;
}

static const char *why_unreadable(const char *path)
{
    struct stat status;

    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return g_strerror(errno);
    if (S_ISDIR(status.st_mode))
        return g_strerror(EISDIR);
    if (!S_ISREG(status.st_mode))
        return "not an ordinary file";
    return status.st_size > FILE_SIZE_LIMIT ? "larger than the limit of 64 MB" : NULL;
}

GBytes *file_read(const char *path, GError **error)
{
    g_autofree char *image = disk_path_find_image(path);
    const char *cause = why_unreadable(path);
    char *contents;
    gsize size;

    if (image)
        return disk_path_read(image, path, error);
    if (cause) {
        fail(error, path, cause);
        return NULL;
    }
    return g_file_get_contents(path, &contents, &size, error) ? g_bytes_new_take(contents, size)
                                                              : NULL;
}

/* Returns 0 or an errno, and closes the descriptor either way. */
static int write_and_close(int descriptor, GBytes *contents, bool sync)
{
    gsize left;
    const char *next = g_bytes_get_data(contents, &left);
    int failure = 0;

    while (left > 0 && !failure) {
        ssize_t written = write(descriptor, next, left);
        if (written >= 0) {
            next += written;
            left -= written;
        } else if (errno != EINTR) {
            failure = errno;
        }
    }
    if (!failure && sync && fsync(descriptor) != 0 && errno != EINVAL)
        failure = errno;
    if (close(descriptor) != 0 && !failure)
        failure = errno;
    return failure;
}

static int replace(const char *path, GBytes *contents, const struct stat *old)
{
    g_autofree char *resolved = realpath(path, NULL);
    const char *target = resolved ? resolved : path;
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *temporary = g_build_filename(folder, ".kumiki-XXXXXX", NULL);

    if (old && access(target, W_OK) != 0)
        return errno;
    int descriptor = g_mkstemp_full(temporary, O_WRONLY, 0666);
    if (descriptor < 0)
        return errno;
    if (old)
        fchmod(descriptor, old->st_mode & 0777);

    /* Only old contents can be lost in a power cut, so a new file is spared the wait. */
    int failure = write_and_close(descriptor, contents, old != NULL);
    if (!failure && rename(temporary, target) != 0)
        failure = errno;
    if (failure)
        g_unlink(temporary);
    return failure;
}

bool file_write(const char *path, GBytes *contents, GError **error)
{
    g_autofree char *image = disk_path_find_image(path);
    struct stat status;
    bool exists = stat(path, &status) == 0;
    int failure;

    if (image)
        return disk_path_write(image, path, contents, error);
    if (exists && !S_ISREG(status.st_mode)) {
        int descriptor = open(path, O_WRONLY);
        failure = descriptor < 0 ? errno : write_and_close(descriptor, contents, false);
    } else {
        failure = replace(path, contents, exists ? &status : NULL);
    }
    return failure == 0 || fail(error, path, g_strerror(failure));
}

static const char *extension_of(const char *path)
{
    const char *slash = strrchr(path, G_DIR_SEPARATOR);
    const char *dot = strrchr(slash ? slash + 1 : path, '.');

    return dot ? dot : path + strlen(path);
}

bool file_has_extension(const char *path, const char *extension)
{
    return g_ascii_strcasecmp(extension_of(path), extension) == 0;
}

char *file_with_extension(const char *path, const char *extension)
{
    return g_strdup_printf("%.*s%s", (int)(extension_of(path) - path), path, extension);
}

/* Follows the links in as much of the path as exists. */
static char *resolve(const char *path)
{
    char *resolved = realpath(path, NULL);
    g_autofree char *parent = g_path_get_dirname(path);

    if (resolved || g_str_equal(parent, path))
        return resolved ? resolved : g_strdup(path);

    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *resolved_parent = resolve(parent);
    return g_canonicalize_filename(name, resolved_parent);
}

bool file_is_inside(const char *path, const char *folder)
{
    g_autofree char *inner = resolve(path);
    g_autofree char *outer = resolve(folder);
    size_t length = strlen(outer);

    return g_str_has_prefix(inner, outer) &&
           (inner[length] == '\0' || inner[length] == G_DIR_SEPARATOR || length == 1);
}
