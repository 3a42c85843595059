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

/* Ten minutes against a device whose crystal is off by a quarter of a percent either way. */
static void test_sound_follows_the_device(void)
{
    enum { FRAME = 735, CHUNK = 512 };
    static const double errors[] = {0.9975, 1.0025};
    int16_t samples[FRAME] = {0};

    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++) {
        g_autofree SoundQueue *queue = g_new0(SoundQueue, 1);
        double next_frame = 0, next_chunk = 0;
        while (next_frame < 600 * 44100) {
            if (next_frame <= next_chunk) {
                sound_queue_write(queue, samples, FRAME);
                next_frame += FRAME * sound_queue_pace(queue);
                g_assert_cmpuint(queue->count, <, 4410);
            } else {
                sound_queue_read(queue, samples, CHUNK);
                next_chunk += CHUNK * errors[i];
            }
        }
        g_assert_cmpuint(sound_queue_gaps(queue), ==, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/player/preview-replays-keys", test_preview_replays_keys);
    g_test_add_func("/player/later-preview-overtakes", test_later_preview_overtakes);
    g_test_add_func("/player/failure-is-signalled", test_failure_is_signalled);
    g_test_add_func("/player/sound-follows-the-device", test_sound_follows_the_device);
    return g_test_run();
}
