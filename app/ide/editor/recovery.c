/* Keeps a copy of all unsaved text, so that a crash loses none.
 *
 * Each window writes one journal in the state folder and holds a lock beside it. A journal whose
 * lock is free was left by a window that died, and the next start reopens what it holds. */
#include "app/ide/feature_list.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "app/session/run/rescue.h"
#include "emu/media/host_file.h"

/* Whether it is untitled, its path and its text, for each unsaved document. */
#define JOURNAL_TYPE "a(bays)"
#define ENTRY_FORMAT "(b^ays)"
#define JOURNAL_SUFFIX ".unsaved"
#define LOCK_SUFFIX ".lock"

/* Copying the text takes time in proportion, so a large journal is written less often. */
enum { DELAY_MS = 200, BYTES_PER_FURTHER_MS = 2000 };

typedef struct {
    IdeWorkbench *workbench;
    char *journal;
    int lock;
    guint timer;
    size_t size;
    GThreadPool *writer; /* one thread, so that writes keep their order */
    GError *failure;     /* atomic: left by the writer, for the next edit to report */
    bool has_warned;
} Recovery;

static char *dup_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "kumiki", "recovery", NULL);
}

/* Returns the lock's descriptor, or -1 if a live window has it. */
static int take_lock(const char *journal)
{
    g_autofree char *path = g_strconcat(journal, LOCK_SUFFIX, NULL);
    int lock = g_open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) != 0) {
        g_close(lock, NULL);
        return -1;
    }
    return lock;
}

static void drop_lock(const char *journal, int lock)
{
    g_autofree char *path = g_strconcat(journal, LOCK_SUFFIX, NULL);
    if (lock < 0)
        return;
    g_unlink(path);
    g_close(lock, NULL);
}

static bool write_journal(const char *journal, GVariant *entries, GError **error)
{
    if (g_variant_n_children(entries) == 0)
        return g_unlink(journal) == 0;

    g_autoptr(GBytes) bytes = g_variant_get_data_as_bytes(entries);
    return host_file_write(journal, bytes, error);
}

static void write_in_background(gpointer entries, gpointer data)
{
    Recovery *self = data;
    g_autoptr(GError) error = NULL;
    write_journal(self->journal, entries, &error);
    if (error && g_atomic_pointer_compare_and_exchange(&self->failure, NULL, error))
        error = NULL;
    g_variant_unref(entries);
}

static GVariant *gather_unsaved(Recovery *self)
{
    IdeTabs *tabs = ide_workbench_get_tabs(self->workbench);
    GVariantBuilder entries;
    g_variant_builder_init(&entries, G_VARIANT_TYPE(JOURNAL_TYPE));
    for (int i = 0; i < ide_tabs_count(tabs); i++) {
        IdeDocument *document = ide_tabs_get_document(tabs, i);
        if (ide_document_is_modified(document))
            g_variant_builder_add(&entries, ENTRY_FORMAT, ide_document_is_untitled(document),
                                  ide_document_get_path(document), ide_document_get_text(document));
    }
    return g_variant_ref_sink(g_variant_builder_end(&entries));
}

static void update_journal(gpointer data)
{
    Recovery *self = data;
    GVariant *entries = gather_unsaved(self);
    self->timer = 0;
    self->size = g_variant_get_size(entries);
    if (self->lock < 0 && self->size > 0)
        self->lock = take_lock(self->journal);
    g_thread_pool_push(self->writer, entries, NULL);
}

static void schedule_update(Recovery *self)
{
    const GError *failure = g_atomic_pointer_get(&self->failure);
    if (failure && !self->has_warned) {
        self->has_warned = true;
        ide_messages_report(ide_workbench_get_messages(self->workbench),
                            _("Unsaved work would not survive a crash: %s"), failure->message);
    }
    if (!self->timer)
        self->timer =
            g_timeout_add_once(DELAY_MS + self->size / BYTES_PER_FURTHER_MS, update_journal, self);
}

static void reopen(Recovery *self, bool untitled, const char *path, const char *text)
{
    IdeTabs *tabs = ide_workbench_get_tabs(self->workbench);
    IdeEditor *editor = untitled ? NULL : ide_tabs_open(tabs, path, NULL);
    if (!editor || ide_document_is_modified(ide_editor_get_document(editor))) {
        g_autofree char *name = g_path_get_basename(path);
        const char *dot = strrchr(name, '.');
        editor = ide_tabs_open_untitled(tabs, dot ? dot + 1 : "txt", "");
    }
    ide_document_set_text(ide_editor_get_document(editor), text);
}

static void recover_journal(Recovery *self, const char *journal)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(journal, FALSE, NULL);
    int lock = file ? take_lock(journal) : -1;
    if (lock < 0)
        return;
    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);
    g_autoptr(GVariant) entries =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(JOURNAL_TYPE), bytes, FALSE));
    for (size_t i = 0; i < g_variant_n_children(entries); i++) {
        gboolean untitled = FALSE;
        g_autofree char *path = NULL;
        g_autofree char *text = NULL;
        g_variant_get_child(entries, i, ENTRY_FORMAT, &untitled, &path, &text);
        if (*path)
            reopen(self, untitled, path, text);
    }

    /* The old journal goes only when ours holds the same. */
    g_autoptr(GVariant) unsaved = gather_unsaved(self);
    bool recovered = g_variant_n_children(unsaved) > 0;
    if (recovered && self->lock < 0)
        self->lock = take_lock(self->journal);
    if (!recovered || write_journal(self->journal, unsaved, NULL))
        g_unlink(journal);
    drop_lock(journal, lock);
    if (recovered)
        ide_messages_offer(ide_workbench_get_messages(self->workbench), "recovery",
                           _("Kumiki ended with unsaved work, which has been restored. Undo brings "
                             "back the saved text."),
                           NULL, NULL, NULL);
}

/* A window that died with everything saved has left only its lock. */
static void drop_stale_lock(const char *path)
{
    g_autofree char *journal = g_strndup(path, strlen(path) - strlen(LOCK_SUFFIX));

    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(journal, G_FILE_TEST_EXISTS))
        drop_lock(journal, take_lock(journal));
}

static void recover_all(Recovery *self)
{
    g_autofree char *folder = dup_folder();
    g_autoptr(GPtrArray) names = host_folder_list(folder);
    for (guint i = 0; i < names->len; i++) {
        g_autofree char *path = g_build_filename(folder, names->pdata[i], NULL);
        if (g_str_has_suffix(path, JOURNAL_SUFFIX))
            recover_journal(self, path);
        else if (g_str_has_suffix(path, LOCK_SUFFIX))
            drop_stale_lock(path);
    }
}

/* They may have been made as a window closed, too late for it to say so. */
static void mention_rescued_files(Recovery *self)
{
    g_autofree char *folder = rescue_find_folder();
    if (!folder)
        return;
    g_autofree char *text = g_strdup_printf(
        _("What a machine could not save is kept in %s. Move or delete those files."), folder);
    ide_messages_offer(ide_workbench_get_messages(self->workbench), "rescued", text, NULL, NULL,
                       NULL);
}

/* Closing the window closes its tabs first. Any that remain were cut short by a signal. */
static void on_destroy(Recovery *self)
{
    g_signal_handlers_disconnect_by_data(ide_workbench_get_tabs(self->workbench), self);
    g_signal_handlers_disconnect_by_data(self->workbench, self);
    g_clear_handle_id(&self->timer, g_source_remove);
    update_journal(self);
    g_thread_pool_free(self->writer, FALSE, TRUE);
    drop_lock(self->journal, self->lock);
    g_clear_error(&self->failure);
    g_free(self->journal);
    g_free(self);
}

void ide_recovery_attach(IdeWorkbench *workbench)
{
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    g_autofree char *folder = dup_folder();
    g_autofree char *id = g_uuid_string_random();
    g_mkdir_with_parents(folder, 0700);

    Recovery *self = g_new0(Recovery, 1);
    self->workbench = workbench;
    self->journal = g_strconcat(folder, G_DIR_SEPARATOR_S, id, JOURNAL_SUFFIX, NULL);
    self->lock = -1;
    self->writer = g_thread_pool_new(write_in_background, self, 1, FALSE, NULL);
    g_signal_connect_swapped(tabs, "edited", G_CALLBACK(schedule_update), self);
    g_signal_connect_swapped(tabs, "status-changed", G_CALLBACK(schedule_update), self);
    g_signal_connect_swapped(tabs, "closed", G_CALLBACK(schedule_update), self);
    g_signal_connect_swapped(workbench, "destroy", G_CALLBACK(on_destroy), self);
    recover_all(self);
    mention_rescued_files(self);
}
