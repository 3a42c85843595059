#include "app/session/files/disk_path.h"

#include <string.h>

#include "app/session/files/file_kind.h"
#include "emu/media/disk/disk_image.h"

char *disk_path_find_image(const char *path)
{
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        g_autofree char *image = g_strndup(path, slash - path);
        if (file_kind_of(image, NULL) == FILE_KIND_DISK &&
            g_file_test(image, G_FILE_TEST_IS_REGULAR))
            return g_steal_pointer(&image);
    }
    return NULL;
}

GBytes *disk_path_read(const char *image, const char *path, GError **error)
{
    g_autoptr(DiskImage) disk = disk_image_load(image, error);

    return disk ? disk_image_get(disk, path + strlen(image) + 1, error) : NULL;
}

bool disk_path_write(const char *image, const char *path, GBytes *contents, GError **error)
{
    g_autoptr(DiskImage) disk = disk_image_load(image, error);
    FatStamp now = fat_stamp_from_host(g_get_real_time() / G_USEC_PER_SEC);

    return disk && disk_image_put(disk, path + strlen(image) + 1, contents, now, error) &&
           disk_image_save(disk, image, error);
}
