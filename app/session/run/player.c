/* The player as the main thread sees it. */
#include "app/session/run/player_private.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "app/session/error.h"
#include "app/session/run/typing.h"

enum { SIGNAL_FRAME, SIGNAL_CHANGED, SIGNAL_FAILED, SIGNAL_COUNT };

G_DEFINE_FINAL_TYPE(Player, player, G_TYPE_OBJECT)

static guint signals[SIGNAL_COUNT];

static void acquire(Player *player)
{
    g_atomic_int_inc(&player->waiting);
    g_mutex_lock(&player->lock);
    g_atomic_int_add(&player->waiting, -1);
}

static void release(Player *player)
{
    g_cond_signal(&player->wake);
    g_mutex_unlock(&player->lock);
}

static gboolean deliver_news(GSource *source, G_GNUC_UNUSED GSourceFunc callback, void *data)
{
    g_autoptr(Player) player = g_object_ref(data);

    acquire(player);
    unsigned news = player->news;
    g_autofree char *failure = g_steal_pointer(&player->failure);
    player->news = 0;
    g_source_set_ready_time(source, -1);
    release(player);

    if (news & NEWS_CHANGED)
        g_signal_emit(player, signals[SIGNAL_CHANGED], 0);
    if (news & NEWS_FRAME)
        g_signal_emit(player, signals[SIGNAL_FRAME], 0);
    if (failure)
        g_signal_emit(player, signals[SIGNAL_FAILED], 0, failure);
    return G_SOURCE_CONTINUE;
}

static void player_init(Player *player)
{
    static GSourceFuncs messenger_class = {.dispatch = deliver_news};

    player->speed = 1;
    player->recording = run_recording_new();
    player->stop_points = stop_points_new();
    player->typed = g_byte_array_new();
    player->clock_time = launch_host_clock_time();
    player->picture = video_frame_new();
    player->messenger = g_source_new(&messenger_class, sizeof(GSource));
    g_source_set_callback(player->messenger, NULL, player, NULL);
    g_source_attach(player->messenger, NULL);
    player->thread = g_thread_new("machine", player_thread, player);
}

static void player_finalize(GObject *object)
{
    Player *player = KUMIKI_PLAYER(object);

    acquire(player);
    player->is_closing = true;
    release(player);
    g_thread_join(player->thread);

    g_source_destroy(player->messenger);
    g_source_unref(player->messenger);
    g_clear_pointer(&player->requested, build_unref);
    g_array_unref(player->recording);
    g_ptr_array_unref(player->stop_points);
    g_byte_array_unref(player->typed);
    g_free(player->recorded_program);
    g_free(player->picture);
    g_free(player->failure);
    G_OBJECT_CLASS(player_parent_class)->finalize(object);
}

/* Each preview frees a machine of several megabytes and makes another. Were that memory returned
 * to the system in between, faulting it in again would take a third of the preview's time. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

static void player_class_init(PlayerClass *class)
{
    keep_freed_memory();
    G_OBJECT_CLASS(class)->finalize = player_finalize;
    signals[SIGNAL_FRAME] =
        g_signal_new("frame", TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[SIGNAL_CHANGED] = g_signal_new("changed", TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                           NULL, G_TYPE_NONE, 0);
    signals[SIGNAL_FAILED] = g_signal_new("failed", TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                          NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

Player *player_new(void)
{
    return g_object_new(TYPE_PLAYER, NULL);
}

static void request(Player *player, Build *build, bool is_preview, double seconds)
{
    acquire(player);
    g_clear_pointer(&player->requested, build_unref);
    player->requested = build_ref(build);
    player->is_preview = is_preview;
    player->preview_seconds = seconds;
    player_set_state(player, PLAYER_SEEKING);
    release(player);
}

void player_start(Player *player, Build *build)
{
    request(player, build, false, 0);
}

void player_preview(Player *player, Build *build, double seconds)
{
    request(player, build, true, seconds);
}

void player_stop(Player *player)
{
    acquire(player);
    g_clear_pointer(&player->requested, build_unref);
    player_end_run(player);
    player_set_state(player, PLAYER_EMPTY);
    release(player);
}

void player_set_paused(Player *player, bool paused)
{
    acquire(player);
    if (player->state == (paused ? PLAYER_RUNNING : PLAYER_PAUSED)) {
        player_save_media(player);
        /* This drops any goal; a search of the past goes back to where it began, and pauses. */
        debugger_command(player->run->debugger, DEBUG_CONTINUE);
        if (!debugger_is_travelling(player->run->debugger))
            player_set_state(player, paused ? PLAYER_PAUSED : PLAYER_RUNNING);
    }
    release(player);
}

void player_reset(Player *player)
{
    player_input(player, &(MachineInput){.kind = MACHINE_INPUT_RESET});
}

void player_set_speed(Player *player, double speed)
{
    acquire(player);
    player->speed = speed;
    player->next_frame_time = 0;
    sound_queue_rest(&player->sound);
    release(player);
}

PlayerState player_get_state(Player *player)
{
    acquire(player);
    PlayerState state = player->state;
    release(player);
    return state;
}

double player_get_seconds(Player *player)
{
    acquire(player);
    double seconds = player->state == PLAYER_SEEKING ? player->preview_seconds
                     : player->run                   ? run_seconds(player->run)
                                                     : 0;
    release(player);
    return seconds;
}

Build *player_ref_build(Player *player)
{
    acquire(player);
    Build *build = player->run ? build_ref(player->run->build) : NULL;
    release(player);
    return build;
}

void player_input(Player *player, const MachineInput *input)
{
    acquire(player);
    if (player->run && player->state != PLAYER_SEEKING)
        run_input(player->run, input);
    release(player);
}

void player_type(Player *player, const uint8_t *bytes, size_t count)
{
    acquire(player);
    if (player->requested)
        g_byte_array_append(player->typed, bytes, count);
    else if (player->run)
        run_type(player->run, bytes, count);
    release(player);
}

static bool reads_shift_jis(Player *player)
{
    acquire(player);
    const Machine *machine = player->run ? player->run->machine : NULL;
    bool reads =
        machine && machine->class->reads_shift_jis && machine->class->reads_shift_jis(machine);
    release(player);
    return reads;
}

bool player_paste(Player *player, const char *text, GError **error)
{
    g_autoptr(Build) build = player_ref_build(player);
    g_autoptr(GByteArray) bytes = g_byte_array_new();

    if (!build) {
        g_set_error_literal(error, SESSION_ERROR, SESSION_ERROR_INVALID, "no machine is running");
        return false;
    }
    Charset charset = reads_shift_jis(player) ? CHARSET_MSX_KANJI
                                              : typing_charset_for_text(build->target.model,
                                                                        build->target.region, text);
    if (!typing_encode(charset, text, bytes, error))
        return false;
    player_type(player, bytes->data, bytes->len);
    return true;
}

bool player_take_frame(Player *player, VideoFrame *frame)
{
    acquire(player);
    bool is_new = player->picture_is_new;
    video_frame_copy(frame, player->picture);
    player->picture_is_new = false;
    release(player);
    return is_new;
}

void player_read_sound(Player *player, int16_t *samples, size_t count)
{
    sound_queue_read(&player->sound, samples, count);
}

unsigned player_get_sound_gaps(Player *player)
{
    return sound_queue_gaps(&player->sound);
}

Machine *player_lock(Player *player)
{
    acquire(player);
    return player->run ? player->run->machine : NULL;
}

void player_unlock(Player *player)
{
    release(player);
}

Run *player_lock_run(Player *player)
{
    acquire(player);
    return player->state == PLAYER_SEEKING ? NULL : player->run;
}

void player_unlock_and_pursue(Player *player)
{
    if (player->state == PLAYER_PAUSED)
        player_set_state(player, PLAYER_RUNNING);
    release(player);
}

void player_debug(Player *player, DebugCommand command)
{
    Run *run = player_lock_run(player);

    if (run)
        debugger_command(run->debugger, command);
    player_unlock_and_pursue(player);
}

void player_set_stop_points(Player *player, GPtrArray *points)
{
    Run *run = player_lock_run(player);

    g_ptr_array_unref(player->stop_points);
    player->stop_points = points;
    if (run)
        player_arm_stop_points(player);
    release(player);
}
