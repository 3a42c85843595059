/* Marks the source line at which a BASIC program has stopped with an error, or has lost its picture
 * by ending. It reads only what the makers' BASIC also leaves behind, so it works on any firmware.
 */
#include "app/ide/feature_list.h"
#include "basic/msx/addresses.h"
#include "basic/msx/core.h"

#include <glib/gi18n.h>

#define ORIGIN "run-time"

/* The line number's high byte, while no program runs. */
enum { DIRECT_MODE = 0xFF };
enum { LINE_STEP = 10 };

typedef struct {
    IdeRunner *runner;
    IdeTabs *tabs;
    IdeProblems *problems;
    bool is_marked;
} Watcher;

static unsigned peek_word(const Machine *machine, uint16_t address)
{
    return machine_peek(machine, 0, address) | machine_peek(machine, 0, address + 1) << 8;
}

static char *read_msx_error(const Machine *machine, unsigned *line)
{
    uint8_t code = machine_peek(machine, 0, WORK_ERRFLG);
    *line = peek_word(machine, WORK_ERRLIN);
    if (code == 0 || machine_peek(machine, 0, WORK_CURLIN + 1) != DIRECT_MODE)
        return NULL;
    return g_strdup(msx_error_text(&(BasicProfile){.has_disk = true}, code));
}

/* Commodore's BASIC keeps no record but the message, which the narrow screen may wrap. */
static char *read_vic_error(const Machine *machine, unsigned *line)
{
    g_autofree char *screen = machine_screen_text(machine);
    if (!strchr(screen, '?'))
        return NULL;
    g_autoptr(GRegex) message =
        g_regex_new("^\\?([A-Z' ]+?)\\s+ERROR\\s+IN\\s+(\\d+)\\s+READY\\.\\s*\\z",
                    G_REGEX_MULTILINE | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(message, screen, 0, &match))
        return NULL;
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    *line = g_ascii_strtoull(parts[2], NULL, 10);
    return g_strconcat(parts[1], " ERROR", NULL);
}

static bool is_at_msx_prompt(const Machine *machine)
{
    return machine && machine->model->family != MACHINE_FAMILY_VIC &&
           machine_peek(machine, 0, WORK_CURLIN + 1) == DIRECT_MODE;
}

/* Whoever watches a picture being drawn would otherwise see only "Ok". */
static void explain_lost_picture(Watcher *self, const Build *build)
{
    IdeEditor *editor = ide_tabs_find(self->tabs, build->project->main);
    const GArray *lines = build->basic->lines;

    self->is_marked = true;
    if (!editor || lines->len == 0 ||
        !g_regex_match_simple("SCREEN *([2-8]|1[0-2])",
                              ide_document_get_text(ide_editor_get_document(editor)),
                              G_REGEX_CASELESS, 0))
        return;

    const BasicLine *last = &g_array_index(lines, BasicLine, lines->len - 1);
    unsigned next = last->number + LINE_STEP;
    g_autoptr(GPtrArray) list = ide_problem_list_new();
    g_autofree char *text = g_strdup_printf(
        _("The program has ended, which clears the picture. “%u GOTO %u” would keep it."), next,
        next);
    ide_problem_list_add(list, IDE_SEVERITY_NOTE, build->project->main, (int)last->text_line, 0, 0,
                         text);
    ide_problems_replace(self->problems, ORIGIN, list);
}

static void look_for_error(Watcher *self)
{
    const Build *build = ide_runner_get_build(self->runner);
    Player *player = ide_runner_get_player(self->runner);
    if (self->is_marked || !build || !build->basic ||
        ide_runner_get_state(self->runner) == PLAYER_SEEKING)
        return;

    unsigned number = 0;
    const Machine *machine = player_lock(player);
    g_autofree char *error = !machine ? NULL
                             : machine->model->family == MACHINE_FAMILY_VIC
                                 ? read_vic_error(machine, &number)
                                 : read_msx_error(machine, &number);
    bool has_ended = !error && is_at_msx_prompt(machine);
    player_unlock(player);

    if (has_ended && ide_runner_is_live(self->runner) &&
        ide_runner_get_state(self->runner) == PLAYER_PAUSED &&
        ide_runner_get_moment(self->runner) > 0)
        explain_lost_picture(self, build);
    const BasicLine *line = error ? basic_program_find_number(build->basic, number) : NULL;
    if (!line)
        return;

    g_autoptr(GPtrArray) list = ide_problem_list_new();
    g_autofree char *text = g_strdup_printf(_("The program stopped: %s in %u"), error, number);
    ide_problem_list_add(list, IDE_SEVERITY_ERROR, build->project->main, (int)line->text_line, 0, 0,
                         text);
    self->is_marked = true;
    ide_problems_replace(self->problems, ORIGIN, list);
}

/* Also after an edit, when the line may have moved or been mended. */
static void forget_error(Watcher *self)
{
    ide_problems_replace(self->problems, ORIGIN, NULL);
}

static void on_started(Watcher *self)
{
    self->is_marked = false;
    forget_error(self);
}

void ide_runtime_errors_attach(IdeWorkbench *workbench)
{
    Watcher *self = g_new(Watcher, 1);
    *self = (Watcher){ide_workbench_get_runner(workbench), ide_workbench_get_tabs(workbench),
                      ide_workbench_get_problems(workbench), false};
    g_object_set_data_full(G_OBJECT(workbench), "runtime-errors", self, g_free);
    g_signal_connect_swapped(self->runner, "started", G_CALLBACK(on_started), self);
    g_signal_connect_swapped(self->runner, "frame", G_CALLBACK(look_for_error), self);
    g_signal_connect_swapped(ide_workbench_get_tabs(workbench), "edited", G_CALLBACK(forget_error),
                             self);
    g_signal_connect_swapped(ide_workbench_get_builder(workbench), "project-changed",
                             G_CALLBACK(forget_error), self);
}
