#include "app/session/run/player.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "app/session/error.h"
#include "app/session/run/rescue.h"
#include "app/session/run/run.h"
#include "app/session/run/sound_queue.h"
#include "app/session/run/typing.h"
#include "emu/audio/mixer.h"

/* After a stall longer than this the lost time is given up, rather than raced through. */
#define MAX_LAG (G_TIME_SPAN_SECOND / 10)
#define SAVE_INTERVAL G_TIME_SPAN_SECOND
/* Faster than real time, no more pictures are drawn than a display can show. */
#define MIN_PICTURE_INTERVAL (G_TIME_SPAN_SECOND / 75)

/* Our BIOS takes about this long to reach a cartridge, which nobody wants to wait for. */
#define UNPACED_SECONDS 0.09

enum { NEWS_FRAME = 1, NEWS_CHANGED = 2 };
enum { SIGNAL_FRAME, SIGNAL_CHANGED, SIGNAL_FAILED, SIGNAL_COUNT };

struct _Player {
    GObject parent;
    GThread *thread;
    GSource *messenger; /* carries news to the main context */
    SoundQueue sound;
    int waiting; /* atomic: how many want the lock, which an unthrottled run must let go */

    GMutex lock; /* guards all below */
    GCond wake;
    bool is_closing;
    PlayerState state;
    double speed;
    unsigned news;
    char *failure;

    Build *requested; /* to be launched by the thread */
    bool is_preview;
    double preview_seconds;

    Run *run;
    Run *scout; /* a preview's twin without the debugger, which gets to the picture sooner */
    bool may_save;
    GArray *recording; /* of the last run, kept for previews */
    char *recorded_program;
    GPtrArray *stop_points;
    GByteArray *typed; /* for the requested run */
    int64_t clock_time;
    int64_t next_frame_time, next_picture_time, next_save_time;

    VideoFrame *picture;
    bool picture_is_new;
};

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

static void announce(Player *player, unsigned news)
{
    player->news |= news;
    g_source_set_ready_time(player->messenger, 0);
}

static void announce_failure(Player *player, const GError *error)
{
    g_free(player->failure);
    player->failure = g_strdup(error->message);
    announce(player, 0);
}

static void set_state(Player *player, PlayerState state)
{
    player->state = state;
    player->next_frame_time = 0;
    sound_queue_rest(&player->sound);
    announce(player, NEWS_CHANGED);
}

static void publish_picture(Player *player, const Run *run)
{
    video_frame_copy(player->picture, run->frame);
    player->picture_is_new = true;
    announce(player, NEWS_FRAME);
}

static bool has_media_to_save(const Player *player)
{
    return player->run && player->may_save && !debugger_is_travelling(player->run->debugger);
}

static void save_media(Player *player)
{
    g_autoptr(GError) error = NULL;

    if (has_media_to_save(player) && !machine_save_media(player->run->machine, NULL, &error))
        announce_failure(player, error);
    player->next_save_time = g_get_monotonic_time() + SAVE_INTERVAL;
}

static void end_run(Player *player)
{
    g_autoptr(GError) error = NULL;

    if (has_media_to_save(player) && !rescue_save_media(player->run->machine, &error))
        announce_failure(player, error);
    g_clear_pointer(&player->run, run_free);
    g_clear_pointer(&player->scout, run_free);
}

static void arm_stop_points(Player *player)
{
    debugger_set_breakpoints(player->run->debugger,
                             stop_points_resolve(player->stop_points, player->run->sources,
                                                 debugger_scope(player->run->debugger)));
}

/* The thread's jobs. Each does at most a frame's work, with the lock held. */

static void launch_requested(Player *player)
{
    g_autoptr(Build) build = g_steal_pointer(&player->requested);
    g_autoptr(GError) error = NULL;

    end_run(player);
    if (!player->is_preview || g_strcmp0(build->project->main, player->recorded_program) != 0) {
        g_free(player->recorded_program);
        player->recorded_program = g_strdup(build->project->main);
        g_array_set_size(player->recording, 0);
        player->clock_time = launch_host_clock_time();
    }
    const LaunchOptions options = {player->clock_time, true};
    player->run = run_new(build, &options, &error);
    if (!player->run) {
        announce_failure(player, error);
        set_state(player, PLAYER_EMPTY);
        return;
    }
    run_attach_debugger(player->run, RUN_FULL_HISTORY);
    timeline_set_hurried(debugger_timeline(player->run->debugger), true);
    player->may_save = !player->is_preview;
    run_use_recording(player->run, player->recording);
    if (player->is_preview && (player->scout = run_new(build, &options, NULL)))
        run_use_recording(player->scout, player->recording);
    run_type(player->run, player->typed->data, player->typed->len);
    g_byte_array_set_size(player->typed, 0);
}

static void scout(Player *player)
{
    if (run_towards(player->scout, player->preview_seconds, NULL) == RUN_UNDER_WAY)
        return;
    publish_picture(player, player->scout);
    g_clear_pointer(&player->scout, run_free);
}

static void seek(Player *player)
{
    g_autoptr(GError) error = NULL;
    RunProgress progress = run_towards(player->run, player->preview_seconds, &error);

    if (progress == RUN_UNDER_WAY)
        return;
    if (progress == RUN_FAILED)
        announce_failure(player, error);
    if (player->is_preview)
        publish_picture(player, player->run);
    timeline_set_hurried(debugger_timeline(player->run->debugger), false);
    arm_stop_points(player);
    set_state(player, player->is_preview ? PLAYER_PAUSED : PLAYER_RUNNING);
}

static void travel(Player *player)
{
    if (run_travel(player->run) == RUN_UNDER_WAY)
        return;
    publish_picture(player, player->run);
    set_state(player, PLAYER_PAUSED);
}

static void queue_sound(Player *player)
{
    int16_t samples[2048];

    for (size_t count;
         (count = mixer_read(player->run->machine->mixer, samples, G_N_ELEMENTS(samples))) > 0;)
        sound_queue_write(&player->sound, samples, count);
}

static void play_frame(Player *player)
{
    Machine *machine = player->run->machine;
    int64_t now = g_get_monotonic_time();
    bool is_fast = player->speed == PLAYER_SPEED_UNLIMITED || player->speed > 1;
    bool is_drawn = !is_fast || now >= player->next_picture_time;
    Ticks before = machine_now(machine);
    bool is_booting = before < machine_ticks(machine, UNPACED_SECONDS);

    mixer_set_enabled(machine->mixer, player->speed == 1 && !is_booting);
    MachineStop stop = run_frame(player->run, is_drawn);
    queue_sound(player);
    if (is_drawn) {
        publish_picture(player, player->run);
        player->next_picture_time = now + MIN_PICTURE_INTERVAL;
    }
    if (now >= player->next_save_time || stop == MACHINE_STOP_DEBUG)
        save_media(player);

    if (player->next_frame_time < now - MAX_LAG)
        player->next_frame_time = now;
    if (player->speed != PLAYER_SPEED_UNLIMITED && !is_booting)
        player->next_frame_time +=
            (int64_t)(machine_seconds(machine, machine_now(machine) - before) * G_TIME_SPAN_SECOND *
                      sound_queue_pace(&player->sound) / player->speed);
    if (stop == MACHINE_STOP_DEBUG)
        set_state(player, PLAYER_PAUSED);
}

static void *play(void *data)
{
    Player *player = data;

    g_mutex_lock(&player->lock);
    while (!player->is_closing) {
        bool is_resting = player->state == PLAYER_EMPTY || player->state == PLAYER_PAUSED;

        if (is_resting || g_atomic_int_get(&player->waiting) > 0)
            g_cond_wait(&player->wake, &player->lock);
        else if (player->requested)
            launch_requested(player);
        else if (player->scout)
            scout(player);
        else if (player->state == PLAYER_SEEKING)
            seek(player);
        else if (debugger_is_travelling(player->run->debugger))
            travel(player);
        else if (g_get_monotonic_time() < player->next_frame_time)
            g_cond_wait_until(&player->wake, &player->lock, player->next_frame_time);
        else
            play_frame(player);
    }
    end_run(player);
    g_mutex_unlock(&player->lock);
    return NULL;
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
    player->thread = g_thread_new("machine", play, player);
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
    set_state(player, PLAYER_SEEKING);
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
    end_run(player);
    set_state(player, PLAYER_EMPTY);
    release(player);
}

void player_set_paused(Player *player, bool paused)
{
    acquire(player);
    if (player->state == (paused ? PLAYER_RUNNING : PLAYER_PAUSED)) {
        save_media(player);
        /* This drops any goal; a search of the past goes back to where it began, and pauses. */
        debugger_command(player->run->debugger, DEBUG_CONTINUE);
        if (!debugger_is_travelling(player->run->debugger))
            set_state(player, paused ? PLAYER_PAUSED : PLAYER_RUNNING);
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
        set_state(player, PLAYER_RUNNING);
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
        arm_stop_points(player);
    release(player);
}
