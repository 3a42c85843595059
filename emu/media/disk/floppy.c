#include "emu/media/disk/floppy.h"

#include <string.h>

#include "emu/media/disk/disk_folder.h"
#include "emu/media/host_file.h"

enum {
    SCANS_PER_SECOND = 10,
    REMEMBERED_SECONDS = 900, /* further than the debugger's history goes back */
    VISITS_DROPPED_AT_ONCE = 4096,
    OPCODE_SHORT_JUMP = 0xEB, /* of the 8086: the marks of a boot sector */
    OPCODE_NEAR_JUMP = 0xE9,
    SINGLE_SIDED_SIZE = DISK_SIZE_720K / 2,
};

typedef struct {
    uint32_t size;
    uint32_t visit_count;
    uint8_t bytes[];
} FloppyState;

typedef struct {
    uint32_t offset;
    uint8_t bytes[FAT_SECTOR_SIZE];
} Patch;

/* An instant at which the machine turned to the disk. */
typedef struct {
    Ticks time;
    GArray *patches; /* what the host's changes did to it then, or NULL */
    uint32_t size;
} Visit;

/* A file from memory. */
typedef struct {
    char *path;
    GBytes *contents;
} Addition;

struct Floppy {
    Machine *machine;
    FloppyState *state;
    size_t capacity;
    char *name;
    GArray *additions;
    FatStamp stamp;

    GArray *visits;
    uint32_t visits_dropped; /* before the first of those */
    Ticks next_scan;
    bool is_unsaved;

    DiskFolder *folder;
    /* For an image: */
    char *image_path;
    GBytes *image; /* as the host has it */
    HostMark image_mark;
    uint32_t image_serial; /* of the visit that last took it in */
    bool image_is_due;
};

static bool as_image(const Floppy *floppy, uint8_t *bytes, DiskImage *image)
{
    *image = (DiskImage){.name = floppy->name, .size = floppy->state->size};
    return fat_open(&image->fat, bytes, image->size);
}

static bool put_additions(Floppy *floppy, GError **error)
{
    DiskImage disk;

    if (floppy->additions->len && !as_image(floppy, floppy->state->bytes, &disk)) {
        g_set_error(error, DISK_ERROR, DISK_ERROR_DAMAGED, "%s: the disk cannot hold files",
                    floppy->name);
        return false;
    }
    for (guint i = 0; i < floppy->additions->len; i++) {
        const Addition *addition = &g_array_index(floppy->additions, Addition, i);
        if (!disk_image_put(&disk, addition->path, addition->contents, floppy->stamp, error))
            return false;
    }
    return true;
}

/* Images */

/* A disk that starts a game from its boot sector need have no file system. */
static bool check_image(const char *name, GBytes *bytes, GError **error)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(bytes, &size);

    if (size >= SINGLE_SIDED_SIZE && size % SINGLE_SIDED_SIZE == 0 &&
        (data[0] == OPCODE_SHORT_JUMP || data[0] == OPCODE_NEAR_JUMP)) {
        FatLayout layout;
        if (!fat_read_layout(data, size, &layout))
            return true;
    }
    g_autoptr(DiskImage) image = disk_image_from_bytes(name, bytes, error);
    return image != NULL;
}

static bool read_image(Floppy *floppy, size_t limit, GError **error)
{
    floppy->image_mark = host_file_mark(floppy->image_path);

    g_autoptr(GBytes) bytes = host_file_read(floppy->name, limit, error);
    if (!bytes || !check_image(floppy->name, bytes, error))
        return false;
    g_bytes_unref(floppy->image);
    floppy->image = g_steal_pointer(&bytes);
    return true;
}

static bool insert_image(Floppy *floppy, GError **error)
{
    floppy->state->size = g_bytes_get_size(floppy->image);
    memcpy(floppy->state->bytes, g_bytes_get_data(floppy->image, NULL), floppy->state->size);
    return put_additions(floppy, error);
}

/* The disk, with whatever the image had in place of the files from memory. */
static GBytes *image_to_save(const Floppy *floppy)
{
    uint8_t *bytes = g_memdup2(floppy->state->bytes, floppy->state->size);
    g_autoptr(DiskImage) original = disk_image_from_bytes(floppy->name, floppy->image, NULL);
    DiskImage disk;

    for (guint i = 0; original && i < floppy->additions->len && as_image(floppy, bytes, &disk);
         i++) {
        const char *path = g_array_index(floppy->additions, Addition, i).path;
        g_autoptr(GBytes) old = disk_image_get(original, path, NULL);
        if (old)
            disk_image_put(&disk, path, old,
                           fat_entry(&original->fat, disk_image_find(original, path)).stamp, NULL);
        else
            disk_image_remove(&disk, path, NULL);
    }
    return g_bytes_new_take(bytes, floppy->state->size);
}

static bool save_image(Floppy *floppy, GPtrArray *unsaved, GError **error)
{
    g_autoptr(GBytes) bytes = image_to_save(floppy);

    if (g_bytes_equal(bytes, floppy->image))
        return true;

    HostOutcome outcome =
        host_file_save(floppy->image_path, &floppy->image_mark, bytes, unsaved, error);
    if (outcome == HOST_SAVED) {
        g_bytes_unref(floppy->image);
        floppy->image = g_steal_pointer(&bytes);
    }
    floppy->is_unsaved = outcome == HOST_NOT_SAVED;
    return outcome == HOST_SAVED;
}

/* Making one */

static void clear_visit(void *data)
{
    g_clear_pointer(&((Visit *)data)->patches, g_array_unref);
}

static void clear_addition(void *data)
{
    Addition *addition = data;

    g_free(addition->path);
    g_bytes_unref(addition->contents);
}

static void allocate_state(Floppy *floppy, size_t size)
{
    size_t sectors = (MAX(size, DISK_SIZE_720K) + FAT_SECTOR_SIZE - 1) / FAT_SECTOR_SIZE;

    floppy->capacity = sectors * FAT_SECTOR_SIZE;
    floppy->state = g_malloc0(sizeof(FloppyState) + floppy->capacity);
}

static bool load(Floppy *floppy, const char *path, GError **error)
{
    if (path && !g_file_test(path, G_FILE_TEST_IS_DIR)) {
        floppy->image_path = host_file_resolve(path);
        if (!read_image(floppy, FAT_LARGEST_VOLUME, error))
            return false;
        allocate_state(floppy, g_bytes_get_size(floppy->image));
        return insert_image(floppy, error);
    }
    allocate_state(floppy, 0);
    floppy_format(floppy, FAT_MEDIA_720K, 0);
    if (!put_additions(floppy, error))
        return false;
    if (path) {
        DiskImage disk;
        as_image(floppy, floppy->state->bytes, &disk);
        floppy->folder = disk_folder_new(path);
        for (guint i = 0; i < floppy->additions->len; i++)
            disk_folder_exclude(floppy->folder, g_array_index(floppy->additions, Addition, i).path);
        disk_folder_scan(floppy->folder);
        disk_folder_import(floppy->folder, &disk, 0);
    }
    return true;
}

/* In the spelling that the disk's own list has, where that is possible. */
static char *path_on_disk(const char *path)
{
    g_auto(GStrv) parts = g_strsplit(path, "/", -1);

    for (char **part = parts; *part; part++) {
        FatName name;
        if (fat_name_from_host(*part, &name)) {
            g_free(*part);
            *part = fat_name_to_host(&name);
        }
    }
    return g_strjoinv("/", parts);
}

Floppy *floppy_new(Machine *machine, const MachineConfig *config, const MachineFile *files,
                   size_t file_count, GError **error)
{
    Floppy *floppy = g_new0(Floppy, 1);

    floppy->machine = machine;
    floppy->name = g_strdup(config->disk_path ? config->disk_path : "drive A");
    floppy->stamp = fat_stamp_from_seconds(config->clock_time);
    floppy->visits = g_array_new(FALSE, FALSE, sizeof(Visit));
    g_array_set_clear_func(floppy->visits, clear_visit);
    floppy->additions = g_array_new(FALSE, FALSE, sizeof(Addition));
    g_array_set_clear_func(floppy->additions, clear_addition);
    for (size_t i = 0; i < file_count; i++) {
        Addition addition = {path_on_disk(files[i].name), g_bytes_ref(files[i].contents)};
        g_array_append_val(floppy->additions, addition);
    }
    if (!load(floppy, config->disk_path, error)) {
        floppy_free(floppy);
        return NULL;
    }
    state_map_add(&machine->state, "floppy", floppy->state, sizeof(FloppyState) + floppy->capacity);
    return floppy;
}

void floppy_free(Floppy *floppy)
{
    g_clear_pointer(&floppy->folder, disk_folder_free);
    g_bytes_unref(floppy->image);
    g_array_unref(floppy->visits);
    g_array_unref(floppy->additions);
    g_free(floppy->image_path);
    g_free(floppy->name);
    g_free(floppy->state);
    g_free(floppy);
}

/* The machine's side */

bool floppy_is_protected(const Floppy *floppy)
{
    return floppy->image_mark.kind == HOST_FILE && !floppy->image_mark.is_writable;
}

bool floppy_is_folder(const Floppy *floppy)
{
    return floppy->folder != NULL;
}

uint8_t *floppy_sector(Floppy *floppy, unsigned number)
{
    return number < floppy->state->size / FAT_SECTOR_SIZE
               ? floppy->state->bytes + number * FAT_SECTOR_SIZE
               : NULL;
}

bool floppy_volume(Floppy *floppy, Fat *fat)
{
    return fat_open(fat, floppy->state->bytes, floppy->state->size);
}

FatLayout floppy_layout(const Floppy *floppy)
{
    FatLayout layout;

    if (fat_read_layout(floppy->state->bytes, floppy->state->size, &layout) && layout.sides &&
        layout.sectors_per_track)
        return layout;
    return fat_standard_layout(floppy->state->size > SINGLE_SIDED_SIZE ? FAT_MEDIA_720K
                                                                       : FAT_MEDIA_360K);
}

void floppy_format(Floppy *floppy, uint8_t media, uint32_t serial)
{
    Fat fat = fat_format(floppy->state->bytes, fat_standard_layout(media), serial);

    floppy->state->size = fat.layout.sector_count * FAT_SECTOR_SIZE;
}

/* Visits */

static void scan(Floppy *floppy)
{
    if (floppy->folder) {
        disk_folder_scan(floppy->folder);
    } else if (floppy->image_path && !floppy->is_unsaved) {
        HostMark mark = host_file_mark(floppy->image_path);
        if (!host_mark_equal(&mark, &floppy->image_mark))
            floppy->image_is_due |= read_image(floppy, floppy->capacity, NULL);
    }
}

static GArray *import(Floppy *floppy, uint32_t serial)
{
    uint8_t *bytes = floppy->state->bytes;
    DiskImage disk;

    if (!floppy->image_is_due && !(floppy->folder && disk_folder_has_news(floppy->folder)))
        return NULL;

    g_autofree uint8_t *before = g_memdup2(bytes, floppy->capacity);
    if (floppy->image_is_due) {
        insert_image(floppy, NULL);
        floppy->image_serial = serial;
        floppy->image_is_due = false;
    } else if (as_image(floppy, bytes, &disk)) {
        disk_folder_import(floppy->folder, &disk, serial);
    }

    GArray *patches = g_array_new(FALSE, FALSE, sizeof(Patch));
    for (Patch patch = {0}; patch.offset < floppy->capacity; patch.offset += FAT_SECTOR_SIZE) {
        if (memcmp(before + patch.offset, bytes + patch.offset, FAT_SECTOR_SIZE) != 0) {
            memcpy(patch.bytes, bytes + patch.offset, FAT_SECTOR_SIZE);
            g_array_append_val(patches, patch);
        }
    }
    return patches;
}

/* Where the machine's next visit is in the list; its length, unless the run was rewound. */
static guint next_visit(const Floppy *floppy)
{
    return floppy->state->visit_count - floppy->visits_dropped;
}

/* The visit that was made at this point before, after doing again what it did; or NULL. */
static const Visit *replay(Floppy *floppy)
{
    FloppyState *state = floppy->state;

    if (next_visit(floppy) >= floppy->visits->len)
        return NULL;

    const Visit *visit = &g_array_index(floppy->visits, Visit, next_visit(floppy));
    if (visit->time != machine_now(floppy->machine))
        return NULL;
    state->visit_count++;
    for (guint i = 0; visit->patches && i < visit->patches->len; i++) {
        const Patch *patch = &g_array_index(visit->patches, Patch, i);
        memcpy(state->bytes + patch->offset, patch->bytes, FAT_SECTOR_SIZE);
        state->size = visit->size;
    }
    return visit;
}

/* The run has taken another course. What the host changed on the old one must come in again. */
static void forget_future(Floppy *floppy)
{
    uint32_t first_serial = floppy->state->visit_count + 1;

    if (next_visit(floppy) >= floppy->visits->len)
        return;
    g_array_set_size(floppy->visits, next_visit(floppy));
    floppy->next_scan = 0;
    floppy->image_is_due |= floppy->image_serial >= first_serial;
    if (floppy->folder)
        disk_folder_undo(floppy->folder, first_serial);
}

static void drop_old_visits(Floppy *floppy, Ticks now)
{
    Ticks remembered = (Ticks)REMEMBERED_SECONDS * floppy->machine->ticks_per_second;

    if (floppy->visits->len <= VISITS_DROPPED_AT_ONCE ||
        g_array_index(floppy->visits, Visit, VISITS_DROPPED_AT_ONCE).time + remembered > now)
        return;
    g_array_remove_range(floppy->visits, 0, VISITS_DROPPED_AT_ONCE);
    floppy->visits_dropped += VISITS_DROPPED_AT_ONCE;
}

static bool add_visit(Floppy *floppy)
{
    Visit visit = {.time = machine_now(floppy->machine)};

    drop_old_visits(floppy, visit.time);
    floppy->state->visit_count = floppy->visits_dropped + floppy->visits->len + 1;
    visit.patches = import(floppy, floppy->state->visit_count);
    visit.size = floppy->state->size;
    g_array_append_val(floppy->visits, visit);
    return visit.patches != NULL;
}

bool floppy_refresh(Floppy *floppy, const char *wanted)
{
    const Visit *earlier = replay(floppy);
    Ticks now = machine_now(floppy->machine);

    if (earlier)
        return earlier->patches != NULL;
    forget_future(floppy);
    if (now >= floppy->next_scan || floppy->next_scan - now > floppy->machine->ticks_per_second) {
        scan(floppy);
        floppy->next_scan = now + floppy->machine->ticks_per_second / SCANS_PER_SECOND;
    }
    if (floppy->folder && wanted)
        disk_folder_want(floppy->folder, wanted);
    return add_visit(floppy);
}

void floppy_note_write(Floppy *floppy)
{
    if (replay(floppy))
        return;
    forget_future(floppy);
    add_visit(floppy);
    floppy->is_unsaved = true;
}

/* A disk whose files cannot be listed is of no use to a folder, but may still be to its owner. */
static bool save_folder(Floppy *floppy, GPtrArray *unsaved, GError **error)
{
    DiskImage disk;
    g_autoptr(GPtrArray) files =
        as_image(floppy, floppy->state->bytes, &disk) ? disk_image_list(&disk, NULL) : NULL;

    if (files)
        return disk_folder_export(floppy->folder, &disk, files, unsaved, error);

    g_autofree char *folder = host_file_resolve(floppy->name);
    g_autofree char *path = g_strconcat(folder, ".dsk", NULL);
    g_autoptr(GBytes) image = g_bytes_new(floppy->state->bytes, floppy->state->size);
    unsaved_files_add(unsaved, path, image);
    g_set_error(error, DISK_ERROR, DISK_ERROR_DAMAGED,
                "%s: not updated, as the program has destroyed the disk's file system",
                floppy->name);
    return false;
}

bool floppy_save(Floppy *floppy, GPtrArray *unsaved, GError **error)
{
    if (!floppy->is_unsaved || next_visit(floppy) != floppy->visits->len)
        return true;

    bool saved = floppy->image_path ? save_image(floppy, unsaved, error)
                                    : !floppy->folder || save_folder(floppy, unsaved, error);
    floppy->is_unsaved &= !saved;
    return saved;
}
