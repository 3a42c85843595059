#include "emu/media/disk/disk_image.h"

#include <string.h>

#include "emu/media/host_file.h"

enum { DEEPEST_DIRECTORY = 32, NEW_SERIAL = 0x4B4D4B31 };

G_DEFINE_QUARK(kumiki_disk_error, disk_error)

static DiskImage *adopt(const char *name, Fat fat, size_t size)
{
    DiskImage *image = g_new(DiskImage, 1);

    *image = (DiskImage){g_strdup(name), fat, size};
    return image;
}

DiskImage *disk_image_new(const char *name, uint8_t media, int dos_version)
{
    FatLayout layout = fat_standard_layout(media);
    size_t size = (size_t)layout.sector_count * FAT_SECTOR_SIZE;

    return adopt(name, fat_format(g_malloc(size), layout, dos_version == 2 ? NEW_SERIAL : 0), size);
}

DiskImage *disk_image_from_bytes(const char *name, GBytes *bytes, GError **error)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(bytes, &size);
    Fat fat;

    if (!fat_read_layout(data, size, &fat.layout) || size > FAT_LARGEST_VOLUME) {
        g_set_error(error, DISK_ERROR, DISK_ERROR_DAMAGED, "%s: not an MSX disk image (FAT12)",
                    name);
        return NULL;
    }
    size_t whole = (size_t)fat.layout.sector_count * FAT_SECTOR_SIZE;
    if (size < whole) {
        g_set_error(error, DISK_ERROR, DISK_ERROR_DAMAGED,
                    "%s: the disk image is cut short: it has %zu bytes of %zu", name, size, whole);
        return NULL;
    }
    fat.bytes = g_memdup2(data, size);
    return adopt(name, fat, size);
}

DiskImage *disk_image_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = host_file_read(path, FAT_LARGEST_VOLUME, error);

    return bytes ? disk_image_from_bytes(path, bytes, error) : NULL;
}

void disk_image_free(DiskImage *image)
{
    g_free((char *)image->name);
    g_free(image->fat.bytes);
    g_free(image);
}

GBytes *disk_image_to_bytes(const DiskImage *image)
{
    return g_bytes_new(image->fat.bytes, image->size);
}

bool disk_image_save(const DiskImage *image, const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = disk_image_to_bytes(image);

    return host_file_write(path, bytes, error);
}

static bool fail(const DiskImage *image, const char *path, DiskErrorCode code, const char *cause,
                 GError **error)
{
    g_set_error(error, DISK_ERROR, code, "%s: %s: %s", image->name, path, cause);
    return false;
}

static bool check(const DiskImage *image, const char *path, FatStatus status, GError **error)
{
    switch (status) {
    case FAT_OK: return true;
    case FAT_DISK_FULL: return fail(image, path, DISK_ERROR_FULL, "the disk is full", error);
    case FAT_ROOT_FULL:
        return fail(image, path, DISK_ERROR_FULL, "the root directory is full", error);
    default:
        return fail(image, path, DISK_ERROR_DAMAGED, "damaged: its chain of clusters is broken",
                    error);
    }
}

static bool is_directory(const DiskImage *image, FatSlot slot)
{
    return fat_entry(&image->fat, slot).attributes & FAT_DIRECTORY;
}

/* Listing */

static void free_file(void *data)
{
    DiskFile *file = data;

    g_free(file->path);
    g_free(file);
}

typedef struct {
    const DiskImage *image;
    GPtrArray *files;
    GHashTable *seen; /* the first clusters of directories */
} Listing;

static bool list_directory(Listing *listing, uint16_t directory, const char *prefix, int depth,
                           GError **error)
{
    const Fat *fat = &listing->image->fat;
    uint16_t index = 0;

    for (FatSlot slot; (slot = fat_next(fat, directory, &index));) {
        FatEntry entry = fat_entry(fat, slot);
        if (entry.attributes & FAT_VOLUME || fat_name_is_dots(&entry.name))
            continue;

        g_autofree char *name = fat_name_to_host(&entry.name);
        DiskFile *file = g_new(DiskFile, 1);
        *file = (DiskFile){g_strconcat(prefix, name, NULL), entry, slot};
        g_ptr_array_add(listing->files, file);
        if (!(entry.attributes & FAT_DIRECTORY))
            continue;
        if (depth == DEEPEST_DIRECTORY || entry.cluster == FAT_ROOT ||
            !fat_file_is_whole(fat, slot) ||
            !g_hash_table_add(listing->seen, GUINT_TO_POINTER(entry.cluster)))
            return check(listing->image, file->path, FAT_DAMAGED, error);

        g_autofree char *inner = g_strconcat(file->path, "/", NULL);
        if (!list_directory(listing, entry.cluster, inner, depth + 1, error))
            return false;
    }
    return true;
}

GPtrArray *disk_image_list(const DiskImage *image, GError **error)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(free_file);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    return list_directory(&(Listing){image, files, seen}, FAT_ROOT, "", 0, error)
               ? g_steal_pointer(&files)
               : NULL;
}

/* Paths */

/* Its FatNames; NULL if there are none, or one is not an 8.3 name. */
static GArray *split_path(const char *path)
{
    g_auto(GStrv) parts = g_strsplit_set(path, "/\\", -1);
    g_autoptr(GArray) names = g_array_new(FALSE, FALSE, sizeof(FatName));

    for (char **part = parts; *part; part++) {
        FatName name;
        if (!**part)
            continue;
        if (!fat_name_from_host(*part, &name))
            return NULL;
        g_array_append_val(names, name);
    }
    return names->len ? g_steal_pointer(&names) : NULL;
}

FatSlot disk_image_find(const DiskImage *image, const char *path)
{
    g_autoptr(GArray) names = split_path(path);
    FatSlot slot = FAT_NO_SLOT;

    for (guint i = 0; names && i < names->len; i++) {
        if (i > 0 && (!slot || !is_directory(image, slot)))
            return FAT_NO_SLOT;
        slot = fat_find(&image->fat, slot ? fat_entry(&image->fat, slot).cluster : FAT_ROOT,
                        &g_array_index(names, FatName, i));
    }
    return slot;
}

static FatSlot find_or_fail(const DiskImage *image, const char *path, GError **error)
{
    FatSlot slot = disk_image_find(image, path);

    if (!slot)
        fail(image, path, DISK_ERROR_NOT_FOUND, "no such file on the disk", error);
    return slot;
}

/* Finds or makes every item of a path; the last has these attributes. */
static bool provide(DiskImage *image, const char *path, uint8_t attributes, FatStamp stamp,
                    FatSlot *slot, GError **error)
{
    g_autoptr(GArray) names = split_path(path);
    uint16_t directory = FAT_ROOT;

    if (!names)
        return fail(image, path, DISK_ERROR_NAME,
                    "a name on a disk has at most 8 letters, a dot and 3 more", error);
    for (guint i = 0; i < names->len; i++) {
        FatEntry entry = {g_array_index(names, FatName, i),
                          i + 1 < names->len ? FAT_DIRECTORY : attributes, stamp, 0, 0};
        bool wants_directory = entry.attributes & FAT_DIRECTORY;

        *slot = fat_find(&image->fat, directory, &entry.name);
        if (!*slot && !check(image, path, fat_create(&image->fat, directory, entry, slot), error))
            return false;
        if (is_directory(image, *slot) != wants_directory)
            return fail(image, path, DISK_ERROR_NAME,
                        wants_directory ? "a file is in the way" : "is a directory", error);
        directory = fat_entry(&image->fat, *slot).cluster;
    }
    return true;
}

/* Files */

GBytes *disk_image_get(const DiskImage *image, const char *path, GError **error)
{
    FatSlot slot = find_or_fail(image, path, error);

    if (!slot)
        return NULL;
    if (is_directory(image, slot)) {
        fail(image, path, DISK_ERROR_NAME, "is a directory", error);
        return NULL;
    }
    if (!check(image, path, fat_file_is_whole(&image->fat, slot) ? FAT_OK : FAT_DAMAGED, error))
        return NULL;

    uint32_t size = fat_entry(&image->fat, slot).size;
    uint8_t *contents = g_malloc(size + 1);
    fat_read(&image->fat, slot, 0, contents, size);
    return g_bytes_new_take(contents, size);
}

bool disk_image_put(DiskImage *image, const char *path, GBytes *contents, FatStamp stamp,
                    GError **error)
{
    bool is_new = !disk_image_find(image, path);
    FatSlot slot;

    if (!provide(image, path, FAT_ARCHIVE, stamp, &slot, error))
        return false;
    if (!check(image, path, fat_resize(&image->fat, slot, g_bytes_get_size(contents)), error)) {
        if (is_new)
            fat_remove(&image->fat, slot);
        return false;
    }
    fat_write(&image->fat, slot, 0, g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));

    FatEntry entry = fat_entry(&image->fat, slot);
    entry.stamp = stamp;
    fat_set_entry(&image->fat, slot, &entry);
    return true;
}

bool disk_image_make_directory(DiskImage *image, const char *path, FatStamp stamp, GError **error)
{
    FatSlot slot;

    return provide(image, path, FAT_DIRECTORY, stamp, &slot, error);
}

bool disk_image_remove(DiskImage *image, const char *path, GError **error)
{
    FatSlot slot = find_or_fail(image, path, error);

    if (!slot)
        return false;
    if (is_directory(image, slot) &&
        !fat_directory_is_empty(&image->fat, fat_entry(&image->fat, slot).cluster))
        return fail(image, path, DISK_ERROR_NAME, "the directory is not empty", error);
    fat_remove(&image->fat, slot);
    return true;
}
