/* Live preview without the window: from changed text to the picture ten seconds in. */
#include "app/session/run/player.h"
#include "tests/bench/bench.h"

enum { EDITS = 21, WATCHED_SECONDS = 10 };

static double time_edit(Player *player, Project *project, int radius)
{
    g_autofree char *text = g_strdup_printf("10 SCREEN 5\n"
                                            "20 FOR A=0 TO 6.28 STEP .05\n"
                                            "30 X=128+70*COS(A):Y=106+70*SIN(A):C=C MOD 14+1\n"
                                            "40 CIRCLE (X,Y),%d,C+1:LINE (128,106)-(X,Y),C\n"
                                            "50 NEXT:GOTO 20\n",
                                            radius);
    g_autoptr(GBytes) contents = g_bytes_new(text, strlen(text));
    g_autoptr(GHashTable) buffers = g_hash_table_new(g_str_hash, g_str_equal);
    int64_t start = g_get_monotonic_time();

    g_hash_table_insert(buffers, project->main, contents);
    g_autoptr(Build) build = build_run(project, &(BuildOptions){.buffers = buffers});
    player_preview(player, build, WATCHED_SECONDS);
    while (player_get_state(player) == PLAYER_SEEKING)
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpint(player_get_state(player), ==, PLAYER_PAUSED);
    return timing_milliseconds_since(start);
}

void bench_preview(Scratch *scratch)
{
    g_autoptr(Project) project = project_new_lone(scratch_path(scratch, "drawing.bas"));
    g_autoptr(Player) player = player_new();
    double times[EDITS];

    for (int i = 0; i < EDITS; i++)
        times[i] = time_edit(player, project, 20 + i);
    bench_row("an edit to a live machine that can be inspected, without the window", "%.1f ms | | ",
              timing_median(times, EDITS));
}
