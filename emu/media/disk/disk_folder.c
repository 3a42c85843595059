#include "emu/media/disk/disk_folder.h"

#include <glib/gstdio.h>
#include <string.h>

#include "emu/media/host_file.h"

enum {
    MOST_SCANNED = 4096,
    LONGEST_PATH = 63,
    /* What is kept free for the program when the folder does not all fit. */
    SPARE_BYTES = 96 * 1024,
    SPARE_ENTRIES = 16,
};

/* A file or directory of either side. */
typedef struct {
    char *path; /* on the disk */
    char *host_path;
    HostMark mark;
    GBytes *contents; /* of a file, as both sides last had it */
    bool is_on_disk;
    bool is_excluded;
    bool is_due; /* to be imported */
    uint32_t import_serial;
    uint32_t last_scan, last_use;
} Item;

struct DiskFolder {
    char *path;
    GPtrArray *items; /* a directory comes before what is in it */
    GHashTable *by_path;
    uint32_t scans, uses;
    Item *wanted;
};

static void free_item(void *data)
{
    Item *item = data;

    g_free(item->path);
    g_free(item->host_path);
    g_bytes_unref(item->contents);
    g_free(item);
}

DiskFolder *disk_folder_new(const char *path)
{
    DiskFolder *folder = g_new0(DiskFolder, 1);

    folder->path = g_strdup(path);
    folder->items = g_ptr_array_new_with_free_func(free_item);
    folder->by_path = g_hash_table_new(g_str_hash, g_str_equal);
    return folder;
}

void disk_folder_free(DiskFolder *folder)
{
    g_hash_table_unref(folder->by_path);
    g_ptr_array_unref(folder->items);
    g_free(folder->path);
    g_free(folder);
}

static Item *parent_of(const DiskFolder *folder, const char *path)
{
    g_autofree char *directory = g_path_get_dirname(path);

    return g_hash_table_lookup(folder->by_path, directory);
}

static Item *item_for(DiskFolder *folder, const char *path)
{
    Item *item = g_hash_table_lookup(folder->by_path, path);

    if (!item) {
        const Item *parent = parent_of(folder, path);
        g_autofree char *name = g_path_get_basename(path);

        item = g_new0(Item, 1);
        item->path = g_strdup(path);
        item->host_path = g_build_filename(parent ? parent->host_path : folder->path, name, NULL);
        g_ptr_array_add(folder->items, item);
        g_hash_table_insert(folder->by_path, item->path, item);
    }
    return item;
}

void disk_folder_exclude(DiskFolder *folder, const char *path)
{
    item_for(folder, path)->is_excluded = true;
}

/* Scanning */

/* Where two names are the same on a disk, the one that is not cut goes first and wins. */
static int compare_names(const void *first, const void *second)
{
    const char *first_name = *(const char *const *)first;
    const char *second_name = *(const char *const *)second;
    FatName ignored;
    int order =
        fat_name_from_host(second_name, &ignored) - fat_name_from_host(first_name, &ignored);

    order = order ? order : g_ascii_strcasecmp(first_name, second_name);
    return order ? order : strcmp(first_name, second_name);
}

static GPtrArray *list_names(const char *host_path, unsigned *budget)
{
    g_autoptr(GDir) directory = g_dir_open(host_path, 0, NULL);
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);

    for (const char *name; directory && *budget && (name = g_dir_read_name(directory)); --*budget)
        if (name[0] != '.')
            g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, compare_names);
    return names;
}

/* Returns the item if it is a directory. */
static Item *scan_name(DiskFolder *folder, const Item *parent, const char *name)
{
    g_autofree char *host_path = g_build_filename(parent->host_path, name, NULL);
    HostMark mark = host_file_mark(host_path);
    FatName short_name;

    fat_name_from_host(name, &short_name);

    g_autofree char *short_text = fat_name_to_host(&short_name);
    g_autofree char *path = g_build_filename(parent->path, short_text, NULL);
    if ((mark.kind != HOST_FILE && mark.kind != HOST_DIRECTORY) || strlen(path) > LONGEST_PATH)
        return NULL;

    Item *item = item_for(folder, path);
    if (item->last_scan == folder->scans || item->is_excluded)
        return NULL;
    item->last_scan = folder->scans;
    item->is_due |= !host_mark_equal(&item->mark, &mark);
    item->mark = mark;
    g_free(item->host_path);
    item->host_path = g_steal_pointer(&host_path);
    return mark.kind == HOST_DIRECTORY ? item : NULL;
}

void disk_folder_scan(DiskFolder *folder)
{
    Item root = {.path = "", .host_path = folder->path};
    GQueue directories = G_QUEUE_INIT;
    unsigned budget = MOST_SCANNED;

    folder->scans++;
    for (const Item *parent = &root; parent; parent = g_queue_pop_head(&directories)) {
        g_autoptr(GPtrArray) names = list_names(parent->host_path, &budget);
        for (guint i = 0; i < names->len; i++) {
            Item *directory = scan_name(folder, parent, names->pdata[i]);
            if (directory)
                g_queue_push_tail(&directories, directory);
        }
    }
    for (guint i = 0; i < folder->items->len; i++) {
        Item *item = folder->items->pdata[i];
        if (item->last_scan != folder->scans && item->mark.kind != HOST_ABSENT) {
            item->mark = (HostMark){.kind = HOST_ABSENT};
            item->is_due = true;
        }
    }
}

void disk_folder_want(DiskFolder *folder, const char *path)
{
    Item *item = g_hash_table_lookup(folder->by_path, path);

    if (!item)
        return;
    item->last_use = ++folder->uses;
    if (!item->is_on_disk && item->mark.kind != HOST_ABSENT) {
        item->is_due = true;
        folder->wanted = item;
    }
}

bool disk_folder_has_news(const DiskFolder *folder)
{
    for (guint i = 0; i < folder->items->len; i++)
        if (((const Item *)folder->items->pdata[i])->is_due)
            return true;
    return false;
}

void disk_folder_undo(DiskFolder *folder, uint32_t serial)
{
    for (guint i = 0; i < folder->items->len; i++) {
        Item *item = folder->items->pdata[i];
        item->is_due |= item->import_serial >= serial;
    }
}

/* Importing */

static void take_off_disk(Item *item, DiskImage *disk, uint32_t serial)
{
    disk_image_remove(disk, item->path, NULL);
    g_clear_pointer(&item->contents, g_bytes_unref);
    item->is_on_disk = false;
    item->import_serial = serial;
}

static bool is_unchanged(const Item *item, const DiskImage *disk)
{
    g_autoptr(GBytes) contents = disk_image_get(disk, item->path, NULL);

    return contents && item->contents && g_bytes_equal(contents, item->contents);
}

/* Takes off the file that was used longest ago, or of those never used the last. */
static bool make_way(DiskFolder *folder, DiskImage *disk, bool only_in_root, uint32_t serial)
{
    Item *chosen = NULL;

    for (guint i = folder->items->len; i-- > 0;) {
        Item *item = folder->items->pdata[i];
        if (item->contents && item != folder->wanted &&
            (!only_in_root || !strchr(item->path, '/')) &&
            (!chosen || item->last_use < chosen->last_use) && is_unchanged(item, disk))
            chosen = item;
    }
    if (chosen)
        take_off_disk(chosen, disk, serial);
    return chosen != NULL;
}

static unsigned free_root_entries(const DiskImage *disk)
{
    unsigned count = disk->fat.layout.root_entries;

    for (uint16_t index = 0; fat_next(&disk->fat, FAT_ROOT, &index);)
        count--;
    return count;
}

static void make_room(DiskFolder *folder, DiskImage *disk, int64_t bytes, uint32_t serial)
{
    while (free_root_entries(disk) < SPARE_ENTRIES && make_way(folder, disk, true, serial))
        continue;
    while (fat_free_bytes(&disk->fat) < bytes + SPARE_BYTES &&
           make_way(folder, disk, false, serial))
        continue;
}

static bool put_on_disk(DiskFolder *folder, Item *item, DiskImage *disk)
{
    FatStamp stamp = fat_stamp_from_host(item->mark.seconds);
    const Item *parent = parent_of(folder, item->path);
    FatSlot old = disk_image_find(disk, item->path);
    size_t room = fat_free_bytes(&disk->fat) + (old ? fat_entry(&disk->fat, old).size : 0);

    if (parent && !parent->is_on_disk)
        return false;
    if (item->mark.kind == HOST_DIRECTORY)
        return disk_image_make_directory(disk, item->path, stamp, NULL);
    item->contents = host_file_read(item->host_path, room + fat_cluster_size(&disk->fat), NULL);
    return item->contents && disk_image_put(disk, item->path, item->contents, stamp, NULL);
}

void disk_folder_import(DiskFolder *folder, DiskImage *disk, uint32_t serial)
{
    bool is_crowded = false;

    for (guint i = folder->items->len; i-- > 0;) {
        Item *item = folder->items->pdata[i];
        if (item->is_due && item->mark.kind == HOST_ABSENT) {
            take_off_disk(item, disk, serial);
            item->is_due = false;
        }
    }
    for (guint i = 0; i < folder->items->len; i++) {
        Item *item = folder->items->pdata[i];
        bool could_fit = item->mark.size < (int64_t)disk->size;
        if (!item->is_due)
            continue;
        if (item == folder->wanted && could_fit)
            make_room(folder, disk, item->mark.size, serial);
        g_clear_pointer(&item->contents, g_bytes_unref);
        item->is_due = false;
        item->import_serial = serial;
        item->is_on_disk = put_on_disk(folder, item, disk);
        if (!item->is_on_disk) {
            take_off_disk(item, disk, serial);
            is_crowded |= could_fit;
        }
    }
    if (is_crowded)
        make_room(folder, disk, 0, serial);
    folder->wanted = NULL;
}

/* Exporting */

/* A directory on the way may have been swapped for a link since it was scanned. */
static bool is_reachable(const DiskFolder *folder, const Item *item, GError **error)
{
    for (const Item *parent = item; (parent = parent_of(folder, parent->path));) {
        if (host_file_mark(parent->host_path).kind != HOST_DIRECTORY) {
            g_set_error(error, DISK_ERROR, DISK_ERROR_HOST, "%s: not written, as %s is no folder",
                        item->host_path, parent->host_path);
            return false;
        }
    }
    return true;
}

/* Whether the host has just what the disk last knew of, or nothing. */
static bool may_replace(const Item *item)
{
    HostMark mark = host_file_mark(item->host_path);

    return mark.kind == HOST_ABSENT || (item->is_on_disk && host_mark_equal(&mark, &item->mark));
}

static bool export_removal(DiskFolder *folder, Item *item, GError **error)
{
    bool is_file = item->mark.kind == HOST_FILE;
    bool may_remove = is_reachable(folder, item, NULL) && may_replace(item) &&
                      (!is_file || item->mark.is_writable);
    /* A directory stays if it holds files that were never on the disk. */
    bool failed = may_remove && g_remove(item->host_path) != 0 && is_file &&
                  g_file_test(item->host_path, G_FILE_TEST_EXISTS);

    if (failed)
        return host_file_fail(item->host_path, error);
    g_clear_pointer(&item->contents, g_bytes_unref);
    item->is_on_disk = false;
    if (host_file_mark(item->host_path).kind == HOST_ABSENT)
        item->mark = (HostMark){.kind = HOST_ABSENT};
    return true;
}

static bool export_directory(DiskFolder *folder, Item *item, GError **error)
{
    if (item->is_on_disk)
        return true;
    if (!is_reachable(folder, item, error))
        return false;
    if (host_file_mark(item->host_path).kind != HOST_DIRECTORY &&
        g_mkdir(item->host_path, 0777) != 0)
        return host_file_fail(item->host_path, error);
    item->mark = host_file_mark(item->host_path);
    item->is_on_disk = true;
    return true;
}

static bool export_file(DiskFolder *folder, Item *item, const DiskImage *disk, GPtrArray *unsaved,
                        GError **error)
{
    if (is_unchanged(item, disk))
        return true;

    g_autoptr(GBytes) contents = disk_image_get(disk, item->path, error);
    if (!contents)
        return false;
    if (!is_reachable(folder, item, error)) {
        unsaved_files_add(unsaved, item->host_path, contents);
        return false;
    }

    HostMark known = item->is_on_disk ? item->mark : (HostMark){.kind = HOST_ABSENT};
    HostOutcome outcome = host_file_save(item->host_path, &known, contents, unsaved, error);
    if (outcome == HOST_SAVED) {
        item->mark = known;
        item->is_on_disk = true;
    }
    if (outcome != HOST_NOT_SAVED) {
        g_bytes_unref(item->contents);
        item->contents = g_steal_pointer(&contents);
    }
    return outcome == HOST_SAVED;
}

/* Whether the disk still has it, and as the same kind of thing. */
static bool is_kept(const Item *item, const DiskImage *disk)
{
    FatSlot slot = disk_image_find(disk, item->path);
    bool is_directory = slot && fat_entry(&disk->fat, slot).attributes & FAT_DIRECTORY;

    return slot && is_directory == (item->mark.kind == HOST_DIRECTORY);
}

static bool export_files(DiskFolder *folder, const DiskImage *disk, const GPtrArray *files,
                         GPtrArray *unsaved, GError **error)
{
    bool succeeded = true;

    for (guint i = 0; i < files->len; i++) {
        const DiskFile *file = files->pdata[i];
        Item *item = item_for(folder, file->path);
        GError **first_error = succeeded ? error : NULL;
        if (item->is_excluded || item->is_due)
            continue;
        if (item->is_on_disk && !is_kept(item, disk) && !export_removal(folder, item, first_error))
            succeeded = false;
        else if (file->entry.attributes & FAT_DIRECTORY)
            succeeded &= export_directory(folder, item, first_error);
        else
            succeeded &= export_file(folder, item, disk, unsaved, first_error);
    }
    return succeeded;
}

/* Removals come last, so that a renamed file is never under neither name. */
bool disk_folder_export(DiskFolder *folder, const DiskImage *disk, const GPtrArray *files,
                        GPtrArray *unsaved, GError **error)
{
    if (!export_files(folder, disk, files, unsaved, error))
        return false;
    for (guint i = folder->items->len; i-- > 0;) {
        Item *item = folder->items->pdata[i];
        if (item->is_on_disk && !item->is_due && !is_kept(item, disk) &&
            !export_removal(folder, item, error))
            return false;
    }
    return true;
}
