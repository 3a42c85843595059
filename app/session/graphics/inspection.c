/* The user's look into a player's video chip. */
#include "app/session/graphics/inspection.h"

#include <string.h>

#include "app/session/run/launch.h"

struct Inspection {
    Player *player;
    VideoScene *scene;
    VideoOverrides overrides;
    int line;

    /* Runs ahead to a line, so that the player's own machine is left alone. */
    Machine *twin;
    Build *twin_build;

    GPtrArray *steps;      /* a GArray of VideoChange for each */
    guint done;            /* how many of them are not undone */
    GHashTable *unwritten; /* from a byte's key to its VideoChange */
};

Inspection *inspection_new(Player *player)
{
    Inspection *self = g_new(Inspection, 1);
    *self = (Inspection){
        .player = g_object_ref(player),
        .overrides = video_overrides_none(),
        .line = INSPECTION_NOW,
        .steps = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
        .unwritten = g_hash_table_new_full(NULL, NULL, NULL, g_free),
    };
    return self;
}

static void drop_twin(Inspection *self)
{
    g_clear_pointer(&self->twin, machine_free);
    g_clear_pointer(&self->twin_build, build_unref);
}

void inspection_free(Inspection *self)
{
    drop_twin(self);
    g_hash_table_unref(self->unwritten);
    g_ptr_array_unref(self->steps);
    g_free(self->scene);
    g_object_unref(self->player);
    g_free(self);
}

/* Makes the twin a copy of the player's machine. A debugger's state comes last in a snapshot, and
 * is left out. */
static bool update_twin(Inspection *self)
{
    g_autoptr(Build) build = player_ref_build(self->player);
    if (build != self->twin_build) {
        drop_twin(self);
        LaunchOptions options = {.clock_time = LAUNCH_FIXED_CLOCK_TIME, .offer_folder = true};
        self->twin = build ? launch_machine(build, &options, NULL) : NULL;
        self->twin_build = g_steal_pointer(&build);
    }
    const Machine *machine = player_lock(self->player);
    bool fits = machine && self->twin && machine->model == self->twin->model &&
                machine->state.size >= self->twin->state.size;
    g_autofree uint8_t *snapshot = fits ? g_malloc(machine->state.size) : NULL;
    if (fits)
        machine_save_state(machine, snapshot);
    player_unlock(self->player);
    if (fits)
        machine_load_state(self->twin, snapshot);
    return fits;
}

static VideoScene *capture(Inspection *self, int line, const VideoOverrides *overrides)
{
    if (line != INSPECTION_NOW && update_twin(self)) {
        g_autofree VideoScene *present = video_scene_capture(self->twin, NULL);
        if (present)
            machine_run(self->twin, video_scene_line_time(present, line, machine_now(self->twin)));
        return video_scene_capture(self->twin, overrides);
    }
    const Machine *machine = player_lock(self->player);
    VideoScene *scene = machine ? video_scene_capture(machine, overrides) : NULL;
    player_unlock(self->player);
    return scene;
}

VideoScene *inspection_capture(Inspection *self, int line)
{
    return capture(self, line, NULL);
}

void inspection_refresh(Inspection *self)
{
    g_free(self->scene);
    self->scene = capture(self, self->line, &self->overrides);
}

const VideoScene *inspection_get_scene(const Inspection *self)
{
    return self->scene;
}

void inspection_set_line(Inspection *self, int line)
{
    self->line = line;
}

int inspection_get_line(const Inspection *self)
{
    return self->line;
}

void inspection_set_override(Inspection *self, int setting, int value)
{
    self->overrides.values[setting] = value;
}

int inspection_get_override(const Inspection *self, int setting)
{
    return self->overrides.values[setting];
}

bool inspection_is_altered(const Inspection *self)
{
    VideoOverrides none = video_overrides_none();
    return self->line != INSPECTION_NOW || memcmp(&self->overrides, &none, sizeof none) != 0;
}

static void note_unwritten(Inspection *self, VideoChange change)
{
    gpointer key = GUINT_TO_POINTER(video_byte_key(change.byte));
    VideoChange *known = g_hash_table_lookup(self->unwritten, key);
    if (known && known->before == change.after)
        g_hash_table_remove(self->unwritten, key);
    else if (known)
        known->after = change.after;
    else if (change.before != change.after)
        g_hash_table_insert(self->unwritten, key, g_memdup2(&change, sizeof change));
}

/* An input addresses memory as the present mode does, whatever mode the scene was taken in. */
static void give_changes(Inspection *self, const GArray *changes, bool backwards)
{
    g_autofree MachineInput *inputs = g_new(MachineInput, changes->len);
    guint count = 0;
    const Machine *machine = player_lock(self->player);
    g_autofree VideoScene *present = machine ? video_scene_capture(machine, NULL) : NULL;
    for (; present && count < changes->len; count++) {
        VideoChange change =
            g_array_index(changes, VideoChange, backwards ? changes->len - 1 - count : count);
        if (backwards)
            change = (VideoChange){change.byte, change.after, change.before};
        const char *memory;
        uint32_t offset = present->class->find(present, change.byte, &memory);
        inputs[count] = (MachineInput){
            .kind = MACHINE_INPUT_MEMORY,
            .memory = {machine_find_memory(machine, memory), change.after, offset},
        };
        note_unwritten(self, change);
    }
    player_unlock(self->player);
    for (guint i = 0; i < count; i++)
        player_input(self->player, &inputs[i]);
}

bool inspection_apply(Inspection *self, const VideoEdit *edit, bool continues)
{
    if (edit->changes->len == 0)
        return false;
    g_ptr_array_set_size(self->steps, (int)self->done);
    if (!continues || self->done == 0)
        g_ptr_array_add(self->steps, g_array_new(FALSE, FALSE, sizeof(VideoChange)));
    self->done = self->steps->len;
    g_array_append_vals(self->steps->pdata[self->done - 1], edit->changes->data,
                        edit->changes->len);
    give_changes(self, edit->changes, false);
    inspection_refresh(self);
    return true;
}

bool inspection_can_undo(const Inspection *self)
{
    return self->done > 0;
}

bool inspection_can_redo(const Inspection *self)
{
    return self->done < self->steps->len;
}

void inspection_undo(Inspection *self)
{
    if (inspection_can_undo(self))
        give_changes(self, self->steps->pdata[--self->done], true);
    inspection_refresh(self);
}

void inspection_redo(Inspection *self)
{
    if (inspection_can_redo(self))
        give_changes(self, self->steps->pdata[self->done++], false);
    inspection_refresh(self);
}

bool inspection_has_unwritten(const Inspection *self)
{
    return g_hash_table_size(self->unwritten) > 0;
}

GArray *inspection_list_unwritten(const Inspection *self)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(VideoChange));
    GHashTableIter iter;
    gpointer change;
    g_hash_table_iter_init(&iter, self->unwritten);
    while (g_hash_table_iter_next(&iter, NULL, &change))
        g_array_append_vals(changes, change, 1);
    g_array_sort(changes, video_byte_compare); /* a change begins with its byte */
    return changes;
}

void inspection_mark_written(Inspection *self, const GArray *changes)
{
    for (guint i = 0; i < changes->len; i++) {
        VideoByte byte = g_array_index(changes, VideoChange, i).byte;
        g_hash_table_remove(self->unwritten, GUINT_TO_POINTER(video_byte_key(byte)));
    }
}

void inspection_forget_edits(Inspection *self)
{
    g_ptr_array_set_size(self->steps, 0);
    self->done = 0;
    g_hash_table_remove_all(self->unwritten);
}
