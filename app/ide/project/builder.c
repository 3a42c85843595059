/* Keeps a build of the current project up to date with the open documents. */
#include "app/ide/project/builder.h"

#include "app/session/files/file.h"
#include "app/session/project/build_command.h"

#include <glib/gi18n.h>

enum { TYPING_PAUSE_MS = 180, EAGER_PAUSE_MS = 5 };

struct _IdeBuilder {
    GObject parent;
    IdeTabs *tabs;
    IdeProblems *problems;
    IdeMessages *messages;

    Project *project;
    GHashTable *overrides; /* a Target for each main file */
    Build *build;

    GCancellable *running; /* NULL unless a build is under way */
    bool is_stale;         /* something has changed since the last build began */
    bool is_eager;
    guint timer;
    IdeBuildFunc done;
    gpointer done_data;
};

enum { PROJECT_CHANGED, BUILT, SIGNAL_COUNT };
static guint signals[SIGNAL_COUNT];

G_DEFINE_FINAL_TYPE(IdeBuilder, ide_builder, G_TYPE_OBJECT)

static void schedule_build(IdeBuilder *self);

AsmResult *ide_build_find_assembly(const Build *build, const char *path, int32_t *file)
{
    for (int i = -1; build && i < (int)build->binaries->len; i++) {
        AsmResult *assembly = i < 0 ? build->assembly : build->binaries->pdata[i];
        if (assembly && (*file = asm_result_find_file(assembly, path)) != ASM_NO_FILE)
            return assembly;
    }
    return NULL;
}

static Target *get_overrides(IdeBuilder *self)
{
    const char *key = self->project->main ? self->project->main : "";
    Target *target = g_hash_table_lookup(self->overrides, key);
    if (!target)
        g_hash_table_insert(self->overrides, g_strdup(key), target = g_new0(Target, 1));
    return target;
}

static void free_target(gpointer target)
{
    target_clear(target);
    g_free(target);
}

/* Building. */

static void add_problem(GPtrArray *list, const Problem *problem)
{
    static const IdeSeverity severities[] = {
        [PROBLEM_ERROR] = IDE_SEVERITY_ERROR,
        [PROBLEM_WARNING] = IDE_SEVERITY_WARNING,
        [PROBLEM_NOTE] = IDE_SEVERITY_NOTE,
    };
    g_autofree char *path = problem->path && g_path_is_absolute(problem->path)
                                ? g_canonicalize_filename(problem->path, NULL)
                                : g_strdup(problem->path);
    g_autoptr(GString) text = g_string_new(problem->text);
    for (guint i = 0; problem->notes && i < problem->notes->len; i++) {
        const Problem *note = problem->notes->pdata[i];
        g_autofree char *name = g_filename_display_basename(note->path ? note->path : "");
        g_string_append_printf(text, "\n(%s:%u: %s)", name, note->line, note->text);
    }
    ide_problem_list_add(list, severities[problem->severity], path, (int)problem->line,
                         (int)problem->column, (int)problem->length, text->str);
}

static void set_build(IdeBuilder *self, Build *build)
{
    g_autoptr(Build) old = self->build;
    g_autoptr(GPtrArray) list = ide_problem_list_new();
    self->build = build ? build_ref(build) : NULL;
    for (guint i = 0; build && i < build->problems->len; i++)
        add_problem(list, build->problems->pdata[i]);
    ide_problems_replace(self->problems, "build", list);
}

static void on_built(G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(IdeBuilder) self = data;
    g_autoptr(Build) build = build_run_finish(result, NULL);
    if (!build)
        return;

    IdeBuildFunc done = self->done;
    self->done = NULL;
    g_clear_object(&self->running);
    ide_messages_end_work(self->messages);
    set_build(self, build);
    if (done)
        done(build, self->done_data);
    g_signal_emit(self, signals[BUILT], 0);
    if (self->is_stale)
        schedule_build(self);
}

static void cancel_build(IdeBuilder *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (!self->running)
        return;
    g_cancellable_cancel(self->running);
    g_clear_object(&self->running);
    ide_messages_end_work(self->messages);
}

static void start_build(IdeBuilder *self, bool run_command)
{
    g_autoptr(GHashTable) buffers = ide_tabs_gather_unsaved(self->tabs);
    BuildOptions options = {*get_overrides(self), buffers, true, run_command};
    cancel_build(self);
    self->is_stale = false;
    self->running = g_cancellable_new();
    ide_messages_begin_work(self->messages, _("Building…"));
    build_run_async(self->project, &options, self->running, on_built, g_object_ref(self));
}

static void on_pause(gpointer data)
{
    IdeBuilder *self = data;
    self->timer = 0;
    start_build(self, false);
}

/* One build at a time: the end of one that is under way comes back here. What an outside command
 * makes does not change with the text. */
static void schedule_build(IdeBuilder *self)
{
    if (!self->project || self->project->command)
        return;
    self->is_stale = true;
    if (self->running || (self->timer && self->is_eager))
        return;
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer =
        g_timeout_add_once(self->is_eager ? EAGER_PAUSE_MS : TYPING_PAUSE_MS, on_pause, self);
}

/* The project. */

static void replace_project(IdeBuilder *self, Project *project)
{
    g_autoptr(Project) old = self->project;
    self->project = project ? project_ref(project) : NULL;
    g_signal_emit(self, signals[PROJECT_CHANGED], 0);
}

static bool is_same_project(const Project *a, const Project *b)
{
    return a && b && g_strcmp0(a->path, b->path) == 0 && g_strcmp0(a->main, b->main) == 0;
}

void ide_builder_set_project(IdeBuilder *self, Project *project)
{
    bool is_same = is_same_project(project, self->project);
    if (!is_same) {
        self->done = NULL;
        cancel_build(self);
        set_build(self, NULL);
    }
    replace_project(self, project);
    if (is_same)
        schedule_build(self);
    else if (project && !project->command)
        start_build(self, false);
}

static bool reread_project(IdeBuilder *self)
{
    if (!self->project->path)
        return true;
    g_autoptr(GError) error = NULL;
    g_autoptr(Project) project = project_open(self->project->path, &error);
    if (project)
        replace_project(self, project);
    else
        ide_messages_report(self->messages, "%s", error->message);
    return project != NULL;
}

static bool is_part_of_project(IdeBuilder *self, IdeDocument *document)
{
    const Project *project = self->project;
    const char *path = ide_document_get_path(document);
    int32_t file = 0;
    if (!project || !project->main)
        return false;
    if (g_str_equal(path, project->main) || ide_build_find_assembly(self->build, path, &file))
        return true;
    /* A folder opened as a whole keeps sources that it does not include yet. */
    g_autofree char *main_folder = g_path_get_dirname(project->main);
    return !g_str_equal(main_folder, project->folder) && file_is_inside(path, project->folder);
}

static Project *find_project(IdeBuilder *self, IdeDocument *document)
{
    const char *path = ide_document_get_path(document);
    Project *known = g_object_get_data(G_OBJECT(document), "project");
    if (known && !known->path)
        return project_ref(known);

    g_autoptr(GError) error = NULL;
    g_autofree char *key_file = known ? g_strdup(known->path) : project_find_for_file(path);
    Project *project = key_file ? project_open(key_file, &error) : NULL;
    if (error)
        ide_messages_report(self->messages, "%s", error->message);
    if (project || ide_document_get_kind(document) == IDE_DOCUMENT_TEXT)
        return project;
    return project_new_lone(path);
}

/* A document remembers its project, since an included file does not say who includes it. */
static void follow_active_tab(IdeBuilder *self)
{
    IdeDocument *document = ide_tabs_get_active_document(self->tabs);
    if (!document || ide_document_is_read_only(document))
        return;
    if (!is_part_of_project(self, document)) {
        g_autoptr(Project) project = find_project(self, document);
        if (!project)
            return;
        if (!is_same_project(project, self->project))
            ide_builder_set_project(self, project);
    }
    g_object_set_data_full(G_OBJECT(document), "project", project_ref(self->project),
                           (GDestroyNotify)project_unref);
}

static void on_saved(IdeBuilder *self, IdeEditor *editor)
{
    IdeDocument *document = ide_editor_get_document(editor);
    const Project *project = self->project;
    if (project && g_strcmp0(project->path, ide_document_get_path(document)) == 0) {
        reread_project(self);
    } else {
        /* It may have been saved under another name. */
        g_object_set_data(G_OBJECT(document), "project", NULL);
        follow_active_tab(self);
    }
    schedule_build(self);
}

static void on_closed(IdeBuilder *self, IdeEditor *editor)
{
    IdeDocument *document = ide_editor_get_document(editor);
    if (self->project && ide_document_is_untitled(document) &&
        g_strcmp0(self->project->main, ide_document_get_path(document)) == 0)
        ide_builder_set_project(self, NULL);
    else if (ide_document_is_modified(document))
        schedule_build(self);
}

IdeBuilder *ide_builder_new(IdeTabs *tabs, IdeProblems *problems, IdeMessages *messages)
{
    IdeBuilder *self = g_object_new(IDE_TYPE_BUILDER, NULL);
    self->tabs = tabs;
    self->problems = problems;
    self->messages = messages;
    g_signal_connect_swapped(tabs, "active-changed", G_CALLBACK(follow_active_tab), self);
    g_signal_connect_swapped(tabs, "edited", G_CALLBACK(schedule_build), self);
    g_signal_connect_swapped(tabs, "saved", G_CALLBACK(on_saved), self);
    g_signal_connect_swapped(tabs, "closed", G_CALLBACK(on_closed), self);
    return self;
}

Project *ide_builder_get_project(IdeBuilder *self)
{
    return self->project;
}

Build *ide_builder_get_build(IdeBuilder *self)
{
    return self->build;
}

bool ide_builder_is_current(IdeBuilder *self)
{
    return self->build && !self->is_stale && !self->running;
}

void ide_builder_set_eager(IdeBuilder *self, bool eager)
{
    self->is_eager = eager;
}

/* An outside command reads the files, not the editor. */
static void run_command(IdeBuilder *self)
{
    for (int i = 0; i < ide_tabs_count(self->tabs); i++) {
        IdeDocument *document = ide_tabs_get_document(self->tabs, i);
        const char *path = ide_document_get_path(document);
        g_autoptr(GError) error = NULL;
        if (ide_document_is_modified(document) && file_is_inside(path, self->project->folder) &&
            ide_document_get_disk_state(document) == IDE_DISK_SAME &&
            !ide_tabs_save(self->tabs, ide_tabs_get(self->tabs, i), path, &error)) {
            ide_messages_report(self->messages, _("Not saved: %s"), error->message);
            return;
        }
    }
    start_build(self, true);
}

static void allow_command(gpointer data)
{
    IdeBuilder *self = data;
    g_autoptr(GError) error = NULL;
    if (build_command_allow(self->project, &error))
        run_command(self);
    else
        ide_messages_report(self->messages, "%s", error->message);
}

/* The question is about the command that it shows, so it goes when the project is read again. */
static void withdraw_question(IdeBuilder *self)
{
    ide_messages_withdraw(self->messages, "command");
}

void ide_builder_request(IdeBuilder *self, IdeBuildFunc done, gpointer data)
{
    if (!self->project || !reread_project(self))
        return;
    self->done = done;
    self->done_data = data;
    if (!self->project->command) {
        start_build(self, false);
    } else if (build_command_is_allowed(self->project)) {
        run_command(self);
    } else {
        g_autofree char *question = g_strdup_printf(
            _("This project builds by running a command on your computer. Allow it only if you "
              "trust the project:\n%s"),
            self->project->command);
        ide_messages_offer(self->messages, "command", question, _("_Allow and Run"), allow_command,
                           self);
    }
}

static void forget_override(Target *target, const char *name)
{
    if (g_str_equal(name, "machine"))
        target->model = NULL;
    else if (g_str_equal(name, "region"))
        target->has_region = false;
    else if (g_str_equal(name, "dos"))
        target->dos_version = 0;
    else if (g_str_equal(name, "extensions"))
        g_clear_pointer(&target->extensions, g_strfreev);
    else if (g_str_equal(name, "mapper"))
        g_clear_pointer(&target->mapper, g_free);
    else if (g_str_equal(name, "firmware"))
        g_clear_pointer(&target->firmware, g_free);
    else if (g_str_equal(name, "disk"))
        g_clear_pointer(&target->disk, g_free);
    else if (g_str_equal(name, "tape"))
        g_clear_pointer(&target->tape, g_free);
    else if (g_str_equal(name, "arguments"))
        g_clear_pointer(&target->arguments, g_free);
}

void ide_builder_set_option(IdeBuilder *self, const char *name, const char *value)
{
    static const char *const shared[] = {"machine", "region", "mapper", NULL};
    g_autoptr(GError) error = NULL;
    if (!self->project)
        return;

    self->done = NULL;
    forget_override(get_overrides(self), name);
    if (self->project->path && g_strv_contains(shared, name)) {
        g_autoptr(Project) project =
            project_with_setting(self->project, "run", name, value, &error);
        if (project)
            replace_project(self, project);
    } else if (value) {
        target_set(get_overrides(self), name, value, &error);
    }
    if (error)
        ide_messages_report(self->messages, "%s", error->message);
    start_build(self, false);
}

void ide_builder_override(IdeBuilder *self, const Target *overrides)
{
    if (!self->project)
        return;
    target_merge(get_overrides(self), overrides);
    if (!self->project->command)
        start_build(self, false);
}

void ide_builder_get_choices(IdeBuilder *self, Target *target)
{
    if (!self->project)
        return;
    target_merge(target, &self->project->target);
    target_merge(target, get_overrides(self));
}

static void ide_builder_dispose(GObject *object)
{
    IdeBuilder *self = IDE_BUILDER(object);
    cancel_build(self);
    if (self->tabs)
        g_signal_handlers_disconnect_by_data(g_steal_pointer(&self->tabs), self);
    G_OBJECT_CLASS(ide_builder_parent_class)->dispose(object);
}

static void ide_builder_finalize(GObject *object)
{
    IdeBuilder *self = IDE_BUILDER(object);
    g_clear_pointer(&self->project, project_unref);
    g_clear_pointer(&self->build, build_unref);
    g_hash_table_unref(self->overrides);
    G_OBJECT_CLASS(ide_builder_parent_class)->finalize(object);
}

static void ide_builder_class_init(IdeBuilderClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ide_builder_dispose;
    G_OBJECT_CLASS(class)->finalize = ide_builder_finalize;
    signals[PROJECT_CHANGED] =
        g_signal_new_class_handler("project-changed", IDE_TYPE_BUILDER, G_SIGNAL_RUN_FIRST,
                                   G_CALLBACK(withdraw_question), NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[BUILT] = g_signal_new("built", IDE_TYPE_BUILDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void ide_builder_init(IdeBuilder *self)
{
    self->overrides = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_target);
}
