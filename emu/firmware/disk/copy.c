/* Copying and joining files, for the COPY of both BASIC and the command interpreter. */
#include "emu/firmware/disk/console.h"
#include "emu/firmware/disk/files.h"

#include <string.h>

enum { BYTE_CYCLES = 4 };

/* Under MSX-DOS 2 a directory stands for what is in it. */
static DosError locate(Dos *dos, const DosCopyItem *item, bool may_enter, DosPlace *place)
{
    DosError error = path_locate(dos, item->path, place);

    if (!error && may_enter && dos_is_2(dos) && place->slot)
        path_enter(dos, place);
    if (!error && path_name_is_blank(&place->name))
        place->name = path_any_name();
    return error;
}

/* To or from a device, a piece at each step. */

static DosError begin_stream(Dos *dos, DosPlace *source, DosPlace *target)
{
    DosCopy *copy = &dos->state->copy;
    uint16_t index = 0;
    DosError error;

    if (!source->device && !(source->slot = entry_search(source, 0, &index)))
        return DOS_NO_FILE;
    if ((error = dos_file_open(source, 0, &copy->from)) || (error = entry_create(dos, target, 0)) ||
        (error = dos_file_open(target, 0, &copy->to)))
        return error;
    copy->is_streaming = true;
    return DOS_UNFINISHED;
}

static DosError stream(Dos *dos)
{
    DosCopy *copy = &dos->state->copy;
    uint8_t bytes[CONSOLE_STEP_SIZE];
    uint32_t count = sizeof bytes;
    DosError error = console_check(dos);

    if (!error && (error = dos_file_read(dos, &copy->from, bytes, &count)) == DOS_END_OF_FILE)
        bytes[count++] = DOS_END_OF_TEXT;
    else if (error)
        return error;

    const uint8_t *end = memchr(bytes, DOS_END_OF_TEXT, count);
    if ((error = dos_file_write(dos, &copy->to, bytes, end ? (uint32_t)(end - bytes) + 1 : count)))
        return error;
    copy->files_copied = end != NULL;
    return end ? DOS_OK : DOS_UNFINISHED;
}

/* Between files, all at once. */

typedef struct {
    GByteArray *bytes;
    unsigned file_count;
    FatEntry first;
} Contents;

static DosError append_file(Dos *dos, const DosPlace *place, bool is_text, Contents *contents)
{
    FatEntry entry = fat_entry(&place->fat, place->slot);
    guint start = contents->bytes->len;

    if (!dos_is_2(dos) && dos_file_is_in_use(dos, place, NULL))
        return DOS_FILE_IN_USE;
    if (!fat_file_is_whole(&place->fat, place->slot))
        return DOS_BAD_FAT;
    /* On a damaged disk any number of files may share the same clusters. */
    if (start + entry.size > FAT_LARGEST_VOLUME)
        return DOS_DISK_FULL;
    if (contents->file_count++ == 0)
        contents->first = entry;
    if (!entry.size)
        return DOS_OK;
    g_byte_array_set_size(contents->bytes, start + entry.size);
    fat_read(&place->fat, place->slot, 0, contents->bytes->data + start, entry.size);

    const uint8_t *end = memchr(contents->bytes->data + start, DOS_END_OF_TEXT, entry.size);
    if (is_text && end)
        g_byte_array_set_size(contents->bytes, end - contents->bytes->data);
    return DOS_OK;
}

/* Every file of a source. With a `model`, its wildcards stand for the letters of that name. */
static DosError append_source(Dos *dos, int number, const FatName *model, Contents *contents)
{
    const DosCopyItem *item = &dos->state->copy.sources[number];
    uint16_t index = 0;
    DosPlace place;
    DosError error = locate(dos, item, true, &place);

    if (model)
        place.name = fat_name_fill(&place.name, model);
    while (!error && (place.slot = entry_search(&place, 0, &index)))
        error = append_file(dos, &place, item->is_text, contents);
    return error;
}

static DosError store(Dos *dos, DosPlace target, Contents *contents)
{
    DosCopy *copy = &dos->state->copy;
    DosFile file;
    DosError error;

    if (copy->target.is_text)
        g_byte_array_append(contents->bytes, &(uint8_t){DOS_END_OF_TEXT}, 1);
    if ((error = entry_create(dos, &target, 0)) || (error = dos_file_open(&target, 0, &file)))
        return error;
    if ((error = dos_file_write(dos, &file, contents->bytes->data, contents->bytes->len))) {
        entry_delete(dos, &target, NULL);
        return error;
    }
    guest_spend(dos->guest, contents->bytes->len * BYTE_CYCLES);
    copy->files_copied++;
    return contents->file_count > 1 ? DOS_OK
                                    : entry_set_stamp(dos, &target, contents->first.stamp, NULL);
}

/* Makes one file: of all the sources, or of those that go with the `model`. */
static DosError make_file(Dos *dos, DosPlace target, const FatName *model)
{
    const DosCopy *copy = &dos->state->copy;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    Contents contents = {.bytes = bytes};
    DosError error = DOS_OK;

    for (int number = 0; number < copy->source_count && !error; number++)
        error = append_source(dos, number, model, &contents);
    if (error || !contents.file_count)
        return error ? error : DOS_NO_FILE;
    target.name = fat_name_fill(&target.name, &contents.first.name);
    return store(dos, target, &contents);
}

static bool is_onto_itself(const DosPlace *source, const DosPlace *target, const FatName *name)
{
    FatName target_name = fat_name_fill(&target->name, name);

    return dos_is_same_disk(source->drive, target->drive) &&
           source->directory == target->directory && fat_name_equal(name, &target_name);
}

/* The names are gathered first, as the copies may fit the pattern too. */
static DosError copy_each(Dos *dos, const DosPlace *source, const DosPlace *target)
{
    g_autoptr(GArray) names = g_array_new(FALSE, FALSE, sizeof(FatName));
    uint16_t index = 0;
    DosError error = DOS_OK;

    for (FatSlot slot; (slot = entry_search(source, 0, &index));) {
        FatName name = fat_entry(&source->fat, slot).name;
        g_array_append_val(names, name);
    }
    for (guint i = 0; i < names->len && !error; i++) {
        const FatName *name = &g_array_index(names, FatName, i);
        if (dos->state->copy.source_count > 1 || !is_onto_itself(source, target, name))
            error = make_file(dos, *target, name);
        else if (source->drive == target->drive)
            error = DOS_BAD_MOVE;
        else
            dos->state->copy.files_copied++; /* to the drive's other letter */
    }
    return names->len ? error : DOS_NO_FILE;
}

DosError dos_copy(Dos *dos)
{
    DosCopy *copy = &dos->state->copy;
    DosPlace source, target;
    DosError error;

    if (copy->is_streaming)
        return stream(dos);
    if ((error = locate(dos, &copy->sources[0], true, &source)) ||
        (error = locate(dos, &copy->target, dos->state->in_dos, &target)))
        return error;
    if (source.device || target.device)
        return begin_stream(dos, &source, &target);
    /* In BASIC each of several files takes the place of the last. */
    bool joins = fat_name_is_pattern(&source.name)
                     ? !fat_name_is_pattern(&target.name) && dos->state->in_dos
                     : copy->source_count > 1;
    return joins ? make_file(dos, target, NULL) : copy_each(dos, &source, &target);
}

static DosError copy_for_basic(Dos *dos, DosCall *call)
{
    DosCopy *copy = &dos->state->copy;
    char path[DOS_LINE_SIZE];

    if (call->phase == 0) {
        *copy = (DosCopy){.source_count = 1};
        dos_peek_text(dos, call->de, path);
        g_strlcpy(copy->sources[0].path, path, DOS_ARGUMENT_SIZE);
        dos_peek_text(dos, call->hl, path);
        g_strlcpy(copy->target.path, path, DOS_ARGUMENT_SIZE);
        call->phase = 1;
    }
    return dos_copy(dos);
}

const DosRow dos_copy_calls[] = {
    {SYSTEM_COPY, copy_for_basic, DOS_GIVES_CODE},
    {0},
};
