#include "emu/vic/storage/volume.h"

#include "emu/core/machine.h"
#include "emu/media/host_file.h"
#include "emu/vic/storage/folder.h"

typedef enum { SLOT_FREE, SLOT_WRITING, SLOT_CLOSED } SlotState;

/* A new file. It is numbered after the stored ones. */
typedef struct {
    CbmFile file;
    uint8_t state;
} Slot;

typedef struct {
    bool erased[FOLDER_MAX_FILES];
    Slot slots[D64_MAX_FILES];
    uint8_t bytes[D64_BLOCKS * CBM_BLOCK_SIZE]; /* of the new files, in the order of their slots */
} Changes;

struct Volume {
    char *path;
    GArray *stored; /* of StoredFile */
    D64Summary summary;
    Changes changes;

    GByteArray *image;   /* as it was opened; NULL for a folder */
    GBytes *saved_image; /* as it was last saved */
    char *image_path;    /* with links followed */
    HostMark image_mark;
    GHashTable *saved; /* in a folder, from each name that was saved to its contents, or NULL */
};

static int stored_count(const Volume *volume)
{
    return (int)volume->stored->len;
}

static StoredFile *stored_file(const Volume *volume, int file)
{
    return &g_array_index(volume->stored, StoredFile, file);
}

/* Where a slot's bytes begin; with D64_MAX_FILES, where they all end. */
static size_t slot_offset(const Changes *changes, int slot)
{
    size_t offset = 0;

    while (slot-- > 0)
        offset += changes->slots[slot].file.size;
    return offset;
}

/* Opening */

static void clear_stored(void *data)
{
    StoredFile *stored = data;

    g_clear_pointer(&stored->contents, g_bytes_unref);
    g_free(stored->host_name);
}

static void unref_contents(void *contents)
{
    if (contents)
        g_bytes_unref(contents);
}

static GHashTable *new_contents_table(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, unref_contents);
}

static bool open_folder(Volume *volume, GError **error)
{
    g_autofree char *whole = g_canonicalize_filename(volume->path, NULL);
    g_autofree char *name = g_path_get_basename(whole);

    volume->summary =
        (D64Summary){folder_cbm_name(name, strlen(name)), "00", D64_BLOCKS, D64_MAX_FILES};
    return folder_list(volume->path, volume->stored, error);
}

static GByteArray *read_image(const char *path, GError **error)
{
    g_autofree char *name = g_ascii_strdown(path, -1);

    if (!g_file_test(path, G_FILE_TEST_EXISTS) && g_str_has_suffix(name, ".d64"))
        return d64_new_blank();

    GBytes *bytes = host_file_read(path, D64_LARGEST, error);
    return bytes ? g_bytes_unref_to_array(bytes) : NULL;
}

static bool open_image(Volume *volume, GError **error)
{
    volume->image_path = host_file_resolve(volume->path);
    volume->image_mark = host_file_mark(volume->image_path);
    volume->image = read_image(volume->path, error);
    if (!volume->image)
        return false;

    g_autofree char *fault = d64_read(volume->image, volume->stored, &volume->summary);
    if (!fault && volume->stored->len > FOLDER_MAX_FILES)
        fault = g_strdup("the image is damaged: its directory is too long");
    if (fault)
        g_set_error(error, MACHINE_ERROR, MACHINE_ERROR_MEDIUM, "%s: %s", volume->path, fault);
    volume->saved_image = g_bytes_new(volume->image->data, volume->image->len);
    return !fault;
}

Volume *volume_open(const char *path, StateMap *map, GError **error)
{
    Volume *volume = g_new0(Volume, 1);

    volume->path = g_strdup(path);
    volume->stored = g_array_new(FALSE, FALSE, sizeof(StoredFile));
    g_array_set_clear_func(volume->stored, clear_stored);
    volume->saved = new_contents_table();
    if (!(g_file_test(path, G_FILE_TEST_IS_DIR) ? open_folder : open_image)(volume, error)) {
        volume_free(volume);
        return NULL;
    }
    state_map_add(map, "volume", &volume->changes, sizeof volume->changes);
    return volume;
}

void volume_free(Volume *volume)
{
    if (!volume)
        return;
    g_clear_pointer(&volume->image, g_byte_array_unref);
    g_clear_pointer(&volume->saved_image, g_bytes_unref);
    g_hash_table_unref(volume->saved);
    g_array_unref(volume->stored);
    g_free(volume->image_path);
    g_free(volume->path);
    g_free(volume);
}

/* Reading */

bool volume_is_folder(const Volume *volume)
{
    return !volume->image;
}

D64Summary volume_summary(const Volume *volume)
{
    D64Summary summary = volume->summary;
    unsigned taken_blocks = 0, taken_entries = 0;

    for (int file = 0; volume->image && file < stored_count(volume); file++) {
        if (volume->changes.erased[file]) {
            summary.free_blocks += cbm_blocks(stored_file(volume, file)->file.size);
            summary.free_entries++;
        }
    }
    for (const Slot *slot = volume->changes.slots; slot < volume->changes.slots + D64_MAX_FILES;
         slot++) {
        taken_blocks += slot->state == SLOT_FREE ? 0 : cbm_blocks(slot->file.size);
        taken_entries += slot->state != SLOT_FREE;
    }
    summary.free_blocks = MIN(summary.free_blocks, D64_BLOCKS) - taken_blocks;
    summary.free_entries = MIN(summary.free_entries, D64_MAX_FILES) - taken_entries;
    return summary;
}

const CbmFile *volume_file(const Volume *volume, int file)
{
    return file < stored_count(volume) ? &stored_file(volume, file)->file
                                       : &volume->changes.slots[file - stored_count(volume)].file;
}

static bool is_listed(const Volume *volume, int file)
{
    return file < stored_count(volume)
               ? !volume->changes.erased[file]
               : volume->changes.slots[file - stored_count(volume)].state == SLOT_CLOSED;
}

static bool name_fits(const CbmName *name, const CbmName *pattern)
{
    for (int i = 0; i < pattern->length; i++) {
        if (pattern->text[i] == '*')
            return true;
        if (i == name->length || (pattern->text[i] != '?' && pattern->text[i] != name->text[i]))
            return false;
    }
    return name->length == pattern->length;
}

int volume_find(const Volume *volume, const CbmName *pattern, CbmFileType type, int first)
{
    for (int file = first; file < stored_count(volume) + D64_MAX_FILES; file++) {
        const CbmFile *found = volume_file(volume, file);
        if (is_listed(volume, file) && name_fits(&found->name, pattern) &&
            (type == CBM_FILE_ANY || type == found->type))
            return file;
    }
    return VOLUME_NO_FILE;
}

static const uint8_t *file_bytes(Volume *volume, int file, size_t *size)
{
    if (file >= stored_count(volume)) {
        *size = volume_file(volume, file)->size;
        return volume->changes.bytes + slot_offset(&volume->changes, file - stored_count(volume));
    }

    StoredFile *stored = stored_file(volume, file);
    if (!stored->contents)
        stored->contents = folder_read(volume->path, stored->host_name);
    return g_bytes_get_data(stored->contents, size);
}

int volume_read(Volume *volume, int file, uint32_t position)
{
    size_t size;
    const uint8_t *bytes = file_bytes(volume, file, &size);

    return position < size ? bytes[position] : -1;
}

GBytes *volume_contents(Volume *volume, int file)
{
    size_t size;
    const uint8_t *bytes = file_bytes(volume, file, &size);

    return g_bytes_new(bytes, size);
}

/* Changing */

int volume_create(Volume *volume, const CbmName *name, CbmFileType type)
{
    D64Summary summary = volume_summary(volume);

    for (int slot = 0; slot < D64_MAX_FILES && summary.free_blocks && summary.free_entries;
         slot++) {
        if (volume->changes.slots[slot].state == SLOT_FREE) {
            volume->changes.slots[slot].file.name = *name;
            volume->changes.slots[slot].file.type = type;
            volume->changes.slots[slot].state = SLOT_WRITING;
            return stored_count(volume) + slot;
        }
    }
    return VOLUME_NO_FILE;
}

bool volume_append(Volume *volume, int file, uint8_t byte)
{
    Changes *changes = &volume->changes;
    int slot = file - stored_count(volume);
    uint32_t *size = &changes->slots[slot].file.size;
    size_t end = slot_offset(changes, slot + 1);

    if (cbm_blocks(*size + 1) > cbm_blocks(*size) && volume_summary(volume).free_blocks == 0)
        return false;
    memmove(changes->bytes + end + 1, changes->bytes + end,
            slot_offset(changes, D64_MAX_FILES) - end);
    changes->bytes[end] = byte;
    ++*size;
    return true;
}

void volume_erase(Volume *volume, int file)
{
    Changes *changes = &volume->changes;
    int slot = file - stored_count(volume);

    if (slot < 0) {
        changes->erased[file] = true;
        return;
    }
    size_t end = slot_offset(changes, slot + 1);
    memmove(changes->bytes + slot_offset(changes, slot), changes->bytes + end,
            slot_offset(changes, D64_MAX_FILES) - end);
    memset(&changes->slots[slot], 0, sizeof(Slot));
}

static bool is_same_file(const CbmFile *one, const CbmFile *other)
{
    return one->type == other->type && cbm_name_equal(&one->name, &other->name);
}

void volume_close(Volume *volume, int file)
{
    for (int old = 0; old < stored_count(volume) + D64_MAX_FILES; old++) {
        if (is_listed(volume, old) &&
            is_same_file(volume_file(volume, old), volume_file(volume, file))) {
            volume_erase(volume, old);
            break;
        }
    }
    volume->changes.slots[file - stored_count(volume)].state = SLOT_CLOSED;
}

void volume_abandon_unclosed(Volume *volume)
{
    for (int slot = 0; slot < D64_MAX_FILES; slot++)
        if (volume->changes.slots[slot].state == SLOT_WRITING)
            volume_erase(volume, stored_count(volume) + slot);
}

/* Saving. After a rewind it may have to undo what it saved before. */

static bool save_image(Volume *volume, GPtrArray *unsaved, GError **error)
{
    g_autoptr(GByteArray) image = g_byte_array_new();
    size_t size;

    g_byte_array_append(image, volume->image->data, volume->image->len);
    for (int file = 0; file < stored_count(volume) + D64_MAX_FILES; file++) {
        if (file < stored_count(volume) && !is_listed(volume, file))
            d64_remove(image, stored_file(volume, file)->entry);
        if (file >= stored_count(volume) && is_listed(volume, file) &&
            !d64_add(image, volume_file(volume, file), file_bytes(volume, file, &size))) {
            g_set_error(error, MACHINE_ERROR, MACHINE_ERROR_MEDIUM,
                        "%s: not written: the disk is full", volume->path);
            return false;
        }
    }

    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(g_steal_pointer(&image));
    if (g_bytes_equal(bytes, volume->saved_image))
        return true;

    HostOutcome outcome =
        host_file_save(volume->image_path, &volume->image_mark, bytes, unsaved, error);
    if (outcome != HOST_NOT_SAVED) {
        g_bytes_unref(volume->saved_image);
        volume->saved_image = g_steal_pointer(&bytes);
    }
    return outcome == HOST_SAVED;
}

/* A file that replaces a stored one keeps that one's spelling. */
static char *host_name_of(const Volume *volume, const CbmFile *file)
{
    for (int old = 0; old < stored_count(volume); old++)
        if (volume->changes.erased[old] && is_same_file(volume_file(volume, old), file))
            return g_strdup(stored_file(volume, old)->host_name);
    return folder_host_name(file);
}

/* From host names to what they should hold, or NULL for nothing. */
static GHashTable *list_wanted(Volume *volume)
{
    GHashTable *wanted = new_contents_table();
    GHashTableIter iter;
    void *name;

    g_hash_table_iter_init(&iter, volume->saved);
    while (g_hash_table_iter_next(&iter, &name, NULL))
        g_hash_table_insert(wanted, g_strdup(name), NULL);
    for (int file = 0; file < stored_count(volume); file++) {
        name = stored_file(volume, file)->host_name;
        if (is_listed(volume, file) && !g_hash_table_contains(volume->saved, name))
            continue;
        /* It is read even to be removed, for a rewind may want it back. */
        g_autoptr(GBytes) contents = volume_contents(volume, file);
        g_hash_table_insert(wanted, g_strdup(name),
                            is_listed(volume, file) ? g_bytes_ref(contents) : NULL);
    }
    for (int file = stored_count(volume); file < stored_count(volume) + D64_MAX_FILES; file++)
        if (is_listed(volume, file))
            g_hash_table_insert(wanted, host_name_of(volume, volume_file(volume, file)),
                                volume_contents(volume, file));
    return wanted;
}

static bool save_file(Volume *volume, const char *name, GBytes *contents, GPtrArray *unsaved,
                      GError **error)
{
    void *saved = NULL;
    bool is_known = g_hash_table_lookup_extended(volume->saved, name, NULL, &saved);

    if (is_known && (saved && contents ? g_bytes_equal(saved, contents) : saved == contents))
        return true;
    for (int file = 0; file < stored_count(volume); file++)
        is_known |= g_str_equal(name, stored_file(volume, file)->host_name);
    if (!folder_write(volume->path, name, contents, is_known, unsaved, error))
        return false;
    g_hash_table_insert(volume->saved, g_strdup(name), contents ? g_bytes_ref(contents) : NULL);
    return true;
}

/* Nothing is removed unless all was written, so that a failed renaming loses no file. */
static bool save_folder(Volume *volume, GPtrArray *unsaved, GError **error)
{
    g_autoptr(GHashTable) wanted = list_wanted(volume);
    GHashTableIter iter;
    void *name, *contents;
    bool saved = true;

    for (int removing = false; saved && removing <= true; removing++) {
        g_hash_table_iter_init(&iter, wanted);
        while (g_hash_table_iter_next(&iter, &name, &contents))
            if (removing == !contents)
                saved &= save_file(volume, name, contents, unsaved, saved ? error : NULL);
    }
    return saved;
}

bool volume_save(Volume *volume, GPtrArray *unsaved, GError **error)
{
    return volume->image ? save_image(volume, unsaved, error) : save_folder(volume, unsaved, error);
}
