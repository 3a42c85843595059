/* Pictures to and from PNG files. */
#include "app/session/graphics/picture_file.h"

#include <glib/gi18n.h>
#include <png.h>

#include "app/session/error.h"
#include "app/session/files/file.h"

/* The order in memory of the bytes of 0xAARRGGBB. */
#define PIXEL_FORMAT (G_BYTE_ORDER == G_LITTLE_ENDIAN ? PNG_FORMAT_BGRA : PNG_FORMAT_ARGB)

VideoPicture *picture_file_read(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = file_read(path, error);
    if (!bytes)
        return NULL;
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_memory(&image, g_bytes_get_data(bytes, NULL),
                                         g_bytes_get_size(bytes))) {
        if (MAX(image.width, image.height) > PICTURE_FILE_MAX_SIDE) {
            g_set_error(error, SESSION_ERROR, SESSION_ERROR_INVALID,
                        _("%s: the picture is %u×%u, and the limit is %d on a side"), path,
                        image.width, image.height, PICTURE_FILE_MAX_SIDE);
            png_image_free(&image);
            return NULL;
        }
        image.format = PIXEL_FORMAT;
        g_autofree VideoPicture *picture = video_picture_new((int)image.width, (int)image.height);
        if (png_image_finish_read(&image, NULL, picture->pixels, 0, NULL))
            return g_steal_pointer(&picture);
    }
    g_set_error(error, SESSION_ERROR, SESSION_ERROR_INVALID, _("%s: not a whole PNG picture (%s)"),
                path, image.message);
    return NULL;
}

bool picture_file_write(const char *path, const VideoPicture *picture, GError **error)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION,
        .width = picture->width,
        .height = picture->height,
        .format = PIXEL_FORMAT,
    };
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    g_autofree void *data = g_malloc(size);
    if (!png_image_write_to_memory(&image, data, &size, 0, picture->pixels, 0, NULL)) {
        g_set_error(error, SESSION_ERROR, SESSION_ERROR_FILE, "%s: %s", path, image.message);
        return false;
    }
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    return file_write(path, bytes, error);
}
