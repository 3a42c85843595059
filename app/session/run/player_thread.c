/* The player's thread: launches machines, runs them ahead, and paces them in real time. */
#include "app/session/run/player_private.h"

#include "app/session/run/rescue.h"
#include "emu/audio/mixer.h"

/* After a stall longer than this the lost time is given up, rather than raced through. */
#define MAX_LAG (G_TIME_SPAN_SECOND / 10)
#define SAVE_INTERVAL G_TIME_SPAN_SECOND
/* Faster than real time, no more pictures are drawn than a display can show. */
#define MIN_PICTURE_INTERVAL (G_TIME_SPAN_SECOND / 75)

/* Our BIOS takes about this long to reach a cartridge, which nobody wants to wait for. */
#define UNPACED_SECONDS 0.09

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

void player_set_state(Player *player, PlayerState state)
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

void player_save_media(Player *player)
{
    g_autoptr(GError) error = NULL;

    if (has_media_to_save(player) && !machine_save_media(player->run->machine, NULL, &error))
        announce_failure(player, error);
    player->next_save_time = g_get_monotonic_time() + SAVE_INTERVAL;
}

void player_end_run(Player *player)
{
    g_autoptr(GError) error = NULL;

    if (has_media_to_save(player) && !rescue_save_media(player->run->machine, &error))
        announce_failure(player, error);
    g_clear_pointer(&player->run, run_free);
    g_clear_pointer(&player->scout, run_free);
}

void player_arm_stop_points(Player *player)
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

    player_end_run(player);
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
        player_set_state(player, PLAYER_EMPTY);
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
    player_arm_stop_points(player);
    player_set_state(player, player->is_preview ? PLAYER_PAUSED : PLAYER_RUNNING);
}

static void travel(Player *player)
{
    if (run_travel(player->run) == RUN_UNDER_WAY)
        return;
    publish_picture(player, player->run);
    player_set_state(player, PLAYER_PAUSED);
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
        player_save_media(player);

    if (player->next_frame_time < now - MAX_LAG)
        player->next_frame_time = now;
    if (player->speed != PLAYER_SPEED_UNLIMITED && !is_booting)
        player->next_frame_time +=
            (int64_t)(machine_seconds(machine, machine_now(machine) - before) * G_TIME_SPAN_SECOND *
                      sound_queue_pace(&player->sound) / player->speed);
    if (stop == MACHINE_STOP_DEBUG)
        player_set_state(player, PLAYER_PAUSED);
}

void *player_thread(void *data)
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
    player_end_run(player);
    g_mutex_unlock(&player->lock);
    return NULL;
}
