/* The player's thread, live preview and the queue of sound. */
#include "app/session/run/player.h"
#include "app/session/run/sound_queue.h"
#include "tests/support/scratch.h"

enum { RESULT = 0xC000 };

/* Stores each key, plus `offset`, at RESULT. */
static Build *build_key_reader(Scratch *scratch, int offset)
{
    g_autofree char *source =
        g_strdup_printf(" format rom\n machine msx1\n entry start\n"
                        " include \"msx.inc\"\n"
                        "start: call CHGET\n add a,%d\n ld (%d),a\n jr start\n",
                        offset, RESULT);
    g_autoptr(Project) project = project_new_lone(scratch_write(scratch, "a.asm", source));
    Build *build = build_run(project, NULL);

    g_assert_true(build->succeeded);
    return build;
}

static uint8_t peek(Player *player, uint16_t address)
{
    uint8_t value = machine_peek(player_lock(player), 0, address);

    player_unlock(player);
    return value;
}

static void wait_for_state(Player *player, PlayerState state)
{
    while (player_get_state(player) != state)
        g_main_context_iteration(NULL, TRUE);
}

static void test_preview_replays_keys(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Build) first = build_key_reader(scratch, 0);
    g_autoptr(Build) second = build_key_reader(scratch, 1);
    g_autoptr(Player) player = player_new();

    player_preview(player, first, 2);
    wait_for_state(player, PLAYER_PAUSED);
    player_input(player, &(MachineInput){.kind = MACHINE_INPUT_KEY, .key = {'q', 24, true}});
    player_set_speed(player, PLAYER_SPEED_UNLIMITED);
    player_set_paused(player, false);
    while (peek(player, RESULT) != 'q')
        g_main_context_iteration(NULL, TRUE);

    player_preview(player, second, 1.9);
    wait_for_state(player, PLAYER_PAUSED);
    g_assert_cmpint(peek(player, RESULT), !=, 'r');

    player_preview(player, second, 3);
    wait_for_state(player, PLAYER_PAUSED);
    g_assert_cmpfloat_with_epsilon(player_get_seconds(player), 3, 0.001);
    g_assert_cmpint(peek(player, RESULT), ==, 'r');
}

static void test_later_preview_overtakes(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Build) build = build_key_reader(scratch, 0);
    g_autoptr(Player) player = player_new();

    player_preview(player, build, 1e7);
    player_preview(player, build, 1);
    wait_for_state(player, PLAYER_PAUSED);
    g_assert_cmpfloat_with_epsilon(player_get_seconds(player), 1, 0.001);
}

static void keep_text(G_GNUC_UNUSED Player *player, const char *text, char **kept)
{
    *kept = g_strdup(text);
}

static void test_failure_is_signalled(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Project) project = project_new_empty();
    g_autoptr(Build) build =
        build_run(project, &(BuildOptions){.overrides.firmware = scratch->folder});
    g_autoptr(Player) player = player_new();
    g_autofree char *failure = NULL;

    g_signal_connect(player, "failed", G_CALLBACK(keep_text), &failure);
    player_start(player, build);
    while (!failure)
        g_main_context_iteration(NULL, TRUE);
    assert_contains(failure, scratch->folder);
    g_assert_cmpint(player_get_state(player), ==, PLAYER_EMPTY);
}

typedef struct {
    double period; /* of the device's clock, against the host's */
    size_t chunk;  /* the samples that it takes at once */
    double stall;  /* the samples' time for which the host stops, every ten seconds */
} Playback;

typedef struct {
    unsigned gaps;
    size_t most_queued;
    double last_pace;
} Heard;

static Heard play_ten_minutes(Playback playback)
{
    enum { RATE = 44100, FRAME = RATE / 50, FRAMES = 600 * 50 };
    g_autofree SoundQueue *queue = g_new0(SoundQueue, 1);
    int16_t samples[4096] = {0};
    double next_frame = 0, next_chunk = 0;
    Heard heard = {0};

    for (int frame = 1; frame <= FRAMES; frame++) {
        while (next_chunk < next_frame + (frame % 500 ? 0 : playback.stall)) {
            sound_queue_read(queue, samples, playback.chunk);
            next_chunk += (double)playback.chunk * playback.period;
        }
        sound_queue_write(queue, samples, FRAME);
        heard.last_pace = sound_queue_pace(queue);
        heard.most_queued = MAX(heard.most_queued, queue->count);
        next_frame += FRAME * heard.last_pace;
    }
    heard.gaps = sound_queue_gaps(queue);
    return heard;
}

static void test_sound_follows_the_device(void)
{
    static const double periods[] = {0.94, 0.9975, 1, 1.0025, 1.06};

    for (size_t i = 0; i < G_N_ELEMENTS(periods); i++) {
        Heard heard = play_ten_minutes((Playback){periods[i], 1024, 0});
        g_assert_cmpuint(heard.gaps, ==, 0);
        g_assert_cmpuint(heard.most_queued, <, 4410);
        g_assert_cmpfloat_with_epsilon(heard.last_pace, periods[i], 0.003);
    }
}

static void test_sound_learns_from_gaps(void)
{
    g_assert_cmpuint(play_ten_minutes((Playback){1, 1024, 1100}).gaps, ==, 0);
    g_assert_cmpuint(play_ten_minutes((Playback){1, 1024, 3300}).gaps, <=, 3);
    g_assert_cmpuint(play_ten_minutes((Playback){1, 4096, 0}).gaps, <=, 3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/player/preview-replays-keys", test_preview_replays_keys);
    g_test_add_func("/player/later-preview-overtakes", test_later_preview_overtakes);
    g_test_add_func("/player/failure-is-signalled", test_failure_is_signalled);
    g_test_add_func("/player/sound-follows-the-device", test_sound_follows_the_device);
    g_test_add_func("/player/sound-learns-from-gaps", test_sound_learns_from_gaps);
    return g_test_run();
}
