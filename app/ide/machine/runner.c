/* Runs the builder's programs on the player, at the user's word or live. */
#include "app/ide/machine/runner.h"

#include "app/session/run/typing.h"
#include "basic/text/checker.h"

#include <glib/gi18n.h>

/* Long enough for most listings to have drawn their picture. */
#define FIRST_MOMENT 10.0
/* A preview younger than this may finish before the next, so that a drag shows pictures as it goes.
 */
#define PREVIEW_PATIENCE (G_TIME_SPAN_SECOND / 5)

struct _IdeRunner {
    GObject parent;
    IdeBuilder *builder;
    IdeMachineView *view;
    IdeMessages *messages;
    Player *player;
    VideoFrame *frame;

    PlayerState state;
    Build *build;
    bool is_launching; /* "started" is still to be emitted */
    int64_t launch_time;
    char *typing; /* for the run that has been asked for */

    bool is_live;
    double moment;
    Build *previewed;        /* the last good build */
    guint known_faults;      /* in that build */
    bool is_broken;          /* the latest build is not fit to show */
    bool preview_is_waiting; /* for the one under way */
};

enum { LAUNCHING, STARTED, STATE_CHANGED, FRAME, BUILD_FAILED, SIGNAL_COUNT };

static const char *const signal_names[SIGNAL_COUNT] = {"launching", "started", "state-changed",
                                                       "frame", "build-failed"};
static guint signals[SIGNAL_COUNT];

G_DEFINE_FINAL_TYPE(IdeRunner, ide_runner, G_TYPE_OBJECT)

static void set_build(Build **place, Build *build)
{
    g_autoptr(Build) old = *place;
    *place = build ? build_ref(build) : NULL;
}

static void update_badge(IdeRunner *self)
{

    const char *badge = NULL;
    if (self->is_live && self->is_broken)
        badge = self->build ? _("Last good picture") : _("Waiting for the errors to be mended");
    else if (!self->is_live && self->state == PLAYER_PAUSED)
        badge = _("Paused");
    ide_machine_view_set_badge(self->view, badge);
}

static void set_state(IdeRunner *self, PlayerState state)
{
    if (state == PLAYER_SEEKING && self->state != PLAYER_SEEKING)
        ide_messages_begin_work(self->messages, _("Running ahead…"));
    else if (state != PLAYER_SEEKING && self->state == PLAYER_SEEKING)
        ide_messages_end_work(self->messages);
    self->state = state;
    update_badge(self);
}

static void announce_launch(IdeRunner *self)
{
    g_signal_emit(self, signals[LAUNCHING], 0);
    self->is_launching = true;
    self->launch_time = g_get_monotonic_time();
    self->preview_is_waiting = false;
    set_state(self, PLAYER_SEEKING);
    g_signal_emit(self, signals[STATE_CHANGED], 0);
}

static void preview(IdeRunner *self)
{
    if (!self->previewed)
        return;
    if (self->is_launching && g_get_monotonic_time() - self->launch_time < PREVIEW_PATIENCE) {
        self->preview_is_waiting = true;
        return;
    }
    announce_launch(self);
    player_preview(self->player, self->previewed, self->moment);
}

static void take_frame(IdeRunner *self)
{
    if (self->state == PLAYER_EMPTY || !player_take_frame(self->player, self->frame))
        return;
    if (self->state != PLAYER_SEEKING && !self->preview_is_waiting)
        self->moment = player_get_seconds(self->player);
    ide_machine_view_set_frame(self->view, self->frame);
    g_signal_emit(self, signals[FRAME], 0);
}

static void on_player_changed(IdeRunner *self)
{
    set_state(self, player_get_state(self->player));
    if (self->state != PLAYER_SEEKING) {
        g_autoptr(Build) build = player_ref_build(self->player);
        bool has_started = self->is_launching && build;
        set_build(&self->build, build);
        self->is_launching = false;
        if (!build)
            ide_machine_view_set_frame(self->view, NULL);
        if (has_started)
            g_signal_emit(self, signals[STARTED], 0);
    }
    g_signal_emit(self, signals[STATE_CHANGED], 0);
    if (self->preview_is_waiting && !self->is_launching) {
        take_frame(self);
        preview(self);
    }
}

static void on_player_failed(IdeRunner *self, const char *text)
{
    ide_messages_report(self->messages, "%s", text);
}

/* BASIC builds whatever its lines say, and fails only on reaching a bad one. */
static guint count_basic_faults(const Build *build)
{
    enum { LATEST_MSX_BASIC = 4 };
    g_autoptr(BasicFile) file = build->kind == FILE_KIND_BASIC
                                    ? basic_file_load(build->bytes, build->basic->charset, NULL)
                                    : NULL;
    g_autoptr(GPtrArray) diagnostics = basic_diagnostics_new();
    guint count = 0;
    if (file)
        basic_check(file, file->text, LATEST_MSX_BASIC, diagnostics);
    for (guint i = 0; i < diagnostics->len; i++)
        count += ((const BasicDiagnostic *)diagnostics->pdata[i])->severity == BASIC_SEVERITY_ERROR;
    return count;
}

/* An old listing may have faults in lines that never run, so only new ones hold the picture. */
static void on_built(IdeRunner *self)
{
    Build *build = ide_builder_get_build(self->builder);
    if (!self->is_live || build == self->previewed)
        return;
    bool is_same_program =
        self->previewed && g_strcmp0(self->previewed->project->main, build->project->main) == 0;
    guint faults = build->succeeded ? count_basic_faults(build) : 0;
    self->is_broken = !build->succeeded || (is_same_program && faults > self->known_faults);
    update_badge(self);
    if (self->is_broken)
        return;
    self->known_faults = faults;
    set_build(&self->previewed, build);
    preview(self);
}

static void type_waiting_text(IdeRunner *self, const Target *target)
{
    g_autofree char *text = g_steal_pointer(&self->typing);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autoptr(GError) error = NULL;
    if (!text)
        return;
    if (typing_encode_escaped(typing_charset_for_text(target->model, target->region, text), text,
                              bytes, &error))
        player_type(self->player, bytes->data, bytes->len);
    else
        ide_messages_report(self->messages, "%s", error->message);
}

static void start(Build *build, gpointer data)
{
    IdeRunner *self = data;
    if (!build->succeeded) {
        g_signal_emit(self, signals[BUILD_FAILED], 0);
        return;
    }
    set_build(&self->previewed, build);
    self->known_faults = self->is_live ? count_basic_faults(build) : 0;
    self->is_broken = false;
    announce_launch(self);
    player_start(self->player, build);
    type_waiting_text(self, &build->target);
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

void ide_runner_run_and_type(IdeRunner *self, const char *text)
{
    g_free(self->typing);
    self->typing = g_strdup(text);
    ide_messages_withdraw(self->messages, "error");
    if (!ide_builder_get_project(self->builder)) {
        g_autoptr(Project) empty = project_new_empty();
        ide_builder_set_project(self->builder, empty);
    }
    ide_builder_request(self->builder, start, self);
}

void ide_runner_run(IdeRunner *self)
{
    ide_runner_run_and_type(self, NULL);
}

void ide_runner_stop(IdeRunner *self)
{
    ide_runner_set_live(self, false);
    player_stop(self->player);
}

void ide_runner_type(IdeRunner *self, const char *text)
{
    g_autoptr(GError) error = NULL;
    if (!player_paste(self->player, text, &error))
        ide_messages_report(self->messages, _("Not typed: %s"), error->message);
}

IdeRunner *ide_runner_new(IdeBuilder *builder, IdeMachineView *view, IdeMessages *messages)
{
    IdeRunner *self = g_object_new(IDE_TYPE_RUNNER, NULL);
    self->builder = builder;
    self->view = view;
    self->messages = messages;
    g_signal_connect_swapped(builder, "built", G_CALLBACK(on_built), self);
    g_signal_connect_swapped(self->player, "changed", G_CALLBACK(on_player_changed), self);
    g_signal_connect_swapped(self->player, "frame", G_CALLBACK(take_frame), self);
    g_signal_connect_swapped(self->player, "failed", G_CALLBACK(on_player_failed), self);
    return self;
}

Player *ide_runner_get_player(IdeRunner *self)
{
    return self->player;
}

PlayerState ide_runner_get_state(IdeRunner *self)
{
    return self->state;
}

Build *ide_runner_get_build(IdeRunner *self)
{
    return self->build;
}

static bool is_running_current_project(IdeRunner *self)
{
    const Project *project = ide_builder_get_project(self->builder);
    return self->build && project && g_strcmp0(self->build->project->main, project->main) == 0;
}

void ide_runner_set_live(IdeRunner *self, bool live)
{
    if (live == self->is_live)
        return;
    self->is_live = live;
    self->preview_is_waiting = false;
    ide_builder_set_eager(self->builder, live);
    if (live) {
        if (!is_running_current_project(self))
            self->moment = FIRST_MOMENT;
        else if (self->state != PLAYER_PAUSED)
            self->moment = MAX(self->moment, FIRST_MOMENT);
        set_build(&self->previewed, NULL);
        if (ide_builder_get_build(self->builder))
            on_built(self);
    }
    update_badge(self);
    g_signal_emit(self, signals[STATE_CHANGED], 0);
}

bool ide_runner_is_live(IdeRunner *self)
{
    return self->is_live;
}

double ide_runner_get_moment(IdeRunner *self)
{
    return self->moment;
}

void ide_runner_set_moment(IdeRunner *self, double seconds)
{
    self->moment = seconds;
    if (self->is_live)
        preview(self);
}

static void ide_runner_dispose(GObject *object)
{
    IdeRunner *self = IDE_RUNNER(object);
    if (self->builder) {
        g_signal_handlers_disconnect_by_data(g_steal_pointer(&self->builder), self);
        player_stop(self->player);
        /* This drops every handler, so that no pane hears of the player again. */
        g_object_run_dispose(G_OBJECT(self->player));
    }
    G_OBJECT_CLASS(ide_runner_parent_class)->dispose(object);
}

static void ide_runner_finalize(GObject *object)
{
    IdeRunner *self = IDE_RUNNER(object);
    g_object_unref(self->player);
    set_build(&self->build, NULL);
    set_build(&self->previewed, NULL);
    g_free(self->frame);
    g_free(self->typing);
    G_OBJECT_CLASS(ide_runner_parent_class)->finalize(object);
}

static void ide_runner_class_init(IdeRunnerClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ide_runner_dispose;
    G_OBJECT_CLASS(class)->finalize = ide_runner_finalize;
    for (int i = 0; i < SIGNAL_COUNT; i++)
        signals[i] = g_signal_new(signal_names[i], IDE_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void ide_runner_init(IdeRunner *self)
{
    self->player = player_new();
    self->frame = video_frame_new();
}
