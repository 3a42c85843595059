/* Whole files on the host: read within a limit, written atomically. A path may lead into a
 * disk image (app/session/files/disk_path.h). */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum { FILE_SIZE_LIMIT = 64 << 20 };

/* Errors read "PATH: cause". Only ordinary files are read, as a pipe or device may never end. */
GBytes *file_read(const char *path, GError **error);

/* The old contents stay until the new ones are safely on the disk. A symbolic link is followed,
 * permissions are kept, and a device or pipe is written as it is. */
bool file_write(const char *path, GBytes *contents, GError **error);

/* In any letter case. `extension` has its dot. */
bool file_has_extension(const char *path, const char *extension);
char *file_with_extension(const char *path, const char *extension);

/* Whether `path`, once links are followed, is `folder` or lies below it. It need not exist. */
bool file_is_inside(const char *path, const char *folder);
