/* The commands that step, and the mark on the line where the machine stands. */
#include "app/ide/debugger/debug_view.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

static void command(gpointer view, DebugCommand which)
{
    player_debug(ide_debug_view_get_player(view), which);
}

static void step_in(gpointer view)
{
    command(view, DEBUG_STEP_IN);
}

static void step_over(gpointer view)
{
    command(view, DEBUG_STEP_OVER);
}

static void step_out(gpointer view)
{
    command(view, DEBUG_STEP_OUT);
}

static void step_scanline(gpointer view)
{
    command(view, DEBUG_STEP_SCANLINE);
}

static void step_frame(gpointer view)
{
    command(view, DEBUG_STEP_FRAME);
}

static void step_back(gpointer view)
{
    command(view, DEBUG_STEP_BACK);
}

static void frame_back(gpointer view)
{
    command(view, DEBUG_FRAME_BACK);
}

static void continue_back(gpointer view)
{
    command(view, DEBUG_CONTINUE_BACK);
}

static void run_to_cursor_in_direction(IdeDebugView *view, bool backwards)
{
    IdeWorkbench *workbench = ide_debug_view_get_workbench(view);
    IdeDocument *document = ide_tabs_get_active_document(ide_workbench_get_tabs(workbench));
    Player *player = ide_debug_view_get_player(view);
    g_autoptr(Breakpoints) places = breakpoints_new();

    if (!document)
        return;
    SourceLine line = {ide_document_get_path(document), ide_document_get_cursor_line(document)};
    Run *run = player_lock_run(player);
    if (run && source_map_break_at_line(run->sources, line, places, 0, NULL)) {
        debugger_run_to(run->debugger, g_steal_pointer(&places), backwards);
        player_unlock_and_pursue(player);
        return;
    }
    player_unlock(player);
    ide_messages_inform(ide_workbench_get_messages(workbench),
                        _("The running program has no code at the cursor"));
}

static void run_to_cursor(gpointer view)
{
    run_to_cursor_in_direction(view, false);
}

static void back_to_cursor(gpointer view)
{
    run_to_cursor_in_direction(view, true);
}

static const IdeCommand forwards[] = {
    {"step-over", N_("Step _Over"), "F10", step_over, NULL},
    {"step-in", N_("Step _In"), "F11", step_in, NULL},
    {"step-out", N_("Step O_ut"), "<Shift>F11", step_out, NULL},
    {"run-to-cursor", N_("Run to the _Cursor"), "<Control>F10", run_to_cursor, NULL},
    {"step-scanline", N_("Next _Scanline"), "<Shift>F8", step_scanline, NULL},
    {"step-frame", N_("Next _Frame"), "<Control>F8", step_frame, NULL},
};

static const IdeCommand backwards[] = {
    {"step-back", N_("Step _Back"), "F7", step_back, NULL},
    {"frame-back", N_("_Previous Frame"), "<Control>F7", frame_back, NULL},
    {"continue-back", N_("_Run Back to a Breakpoint"), "<Shift>F7", continue_back, NULL},
    {"back-to-cursor", N_("Run Bac_k to the Cursor"), "<Control><Shift>F10", back_to_cursor, NULL},
};

/* Where the machine stands, copied so that it can be shown with the player unlocked. */
typedef struct {
    DebugStopReason reason;
    char *path;
    int line;
    bool needs_disassembly;
    bool is_in_basic;
    char *remark;
} Standing;

static char *remark_on(const DebugStop *stop)
{
    if (stop->reason == DEBUG_STOP_BREAKPOINT)
        return g_strdup(
            _("At a breakpoint. F8 goes on, F10 steps, F7 steps back and F6 goes to the editor."));
    if (stop->reason == DEBUG_STOP_NOT_FOUND)
        return g_strdup(_("Nothing was found in the recorded past"));
    if (stop->reason != DEBUG_STOP_WATCHPOINT)
        return NULL;
    return g_strdup_printf(stop->access.kind == MACHINE_ACCESS_READ ? _("Read of %02Xh from %04Xh")
                                                                    : _("Write of %02Xh to %04Xh"),
                           stop->access.value, stop->access.address);
}

static Standing find_standing(Player *player)
{
    Standing standing = {0};
    SourceLine line = {0};
    Run *run = player_lock_run(player);

    if (run) {
        const TrackerState *state = &debugger_tracker(run->debugger)->state;
        const DebugStop *stop = debugger_last_stop(run->debugger);
        bool has_line = findings_current_line(run, &line);
        bool is_in_bios = state->in_firmware && !tracker_is_in_basic(state);
        /* Whoever steps into the BIOS wants to see it; a watchpoint is about the user's line. */
        if (is_in_bios &&
            (stop->reason == DEBUG_STOP_STEP || stop->reason == DEBUG_STOP_BREAKPOINT))
            has_line = source_map_find_firmware(run->sources, state->site, &line);
        standing = (Standing){
            .reason = stop->reason,
            .path = g_strdup(line.path),
            .line = (int)line.line,
            .needs_disassembly =
                stop->reason != DEBUG_STOP_NONE && stop->reason != DEBUG_STOP_TIME && !has_line,
            .is_in_basic = tracker_is_in_basic(state),
            .remark = remark_on(stop),
        };
    }
    player_unlock(player);
    return standing;
}

/* The window's first stop brings up the values; after that the user's choice of panes stands. */
static void introduce_values(IdeWorkbench *workbench, const Standing *standing)
{
    const char *pane = standing->is_in_basic ? "variables" : "cpu";
    GObject *widget = G_OBJECT(ide_workbench_get_pane(workbench, pane));

    if (standing->reason != DEBUG_STOP_BREAKPOINT || g_object_get_data(widget, "introduced"))
        return;
    g_object_set_data(widget, "introduced", widget);
    ide_workbench_show_pane(workbench, pane);
}

static void show_standing(IdeDebugView *view, bool is_live)
{
    IdeWorkbench *workbench = ide_debug_view_get_workbench(view);
    Standing standing = find_standing(ide_debug_view_get_player(view));

    /* A live preview pauses after every edit, and must leave the cursor alone. */
    if (standing.path && (!is_live || standing.reason != DEBUG_STOP_NONE)) {
        IdeEditor *editor = ide_workbench_go_to(workbench, standing.path, standing.line, 0);
        if (editor)
            ide_document_add_mark(ide_editor_get_document(editor), IDE_MARK_CURRENT_LINE,
                                  standing.line);
    }
    introduce_values(workbench, &standing);
    if (standing.needs_disassembly)
        ide_workbench_show_pane(workbench, "cpu");
    if (standing.remark)
        ide_messages_inform(ide_workbench_get_messages(workbench), "%s", standing.remark);
    g_free(standing.path);
    g_free(standing.remark);
}

static void on_state_changed(IdeDebugView *view, IdeRunner *runner)
{
    IdeWorkbench *workbench = ide_debug_view_get_workbench(view);
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    PlayerState state = ide_runner_get_state(runner);

    ide_commands_set_all_enabled(commands, forwards, G_N_ELEMENTS(forwards), state != PLAYER_EMPTY);
    ide_commands_set_all_enabled(commands, backwards, G_N_ELEMENTS(backwards),
                                 state != PLAYER_EMPTY);
    for (int i = 0; i < ide_tabs_count(tabs); i++)
        ide_document_clear_marks(ide_tabs_get_document(tabs, i), IDE_MARK_CURRENT_LINE);
    if (state == PLAYER_PAUSED)
        show_standing(view, ide_runner_is_live(runner));
}

void ide_stepping_attach(IdeDebugView *view)
{
    static const char *const BUTTONS[][2] = {
        {"step-back", "kumiki-step-back-symbolic"},
        {"step-over", "kumiki-step-over-symbolic"},
        {"step-in", "kumiki-step-into-symbolic"},
        {"step-out", "kumiki-step-out-symbolic"},
    };
    IdeWorkbench *workbench = ide_debug_view_get_workbench(view);
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    IdeRunner *runner = ide_workbench_get_runner(workbench);
    GtkWidget *group = g_object_new(GTK_TYPE_BOX, "visible", TRUE, NULL);

    ide_commands_add(commands, IDE_MENU_DEBUG, forwards, G_N_ELEMENTS(forwards), view);
    ide_commands_add(commands, IDE_MENU_DEBUG, backwards, G_N_ELEMENTS(backwards), view);
    ide_add_class(group, "linked");
    for (size_t i = 0; i < G_N_ELEMENTS(BUTTONS); i++)
        gtk_container_add(GTK_CONTAINER(group),
                          ide_commands_new_button(commands, BUTTONS[i][0], BUTTONS[i][1]));
    ide_workbench_add_to_bar(workbench, IDE_BAR_HEADER, group);

    g_signal_connect_object(runner, "state-changed", G_CALLBACK(on_state_changed), view,
                            G_CONNECT_SWAPPED);
    on_state_changed(view, runner);
}
