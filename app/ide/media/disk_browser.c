#include "app/ide/media/disk_browser.h"

#include "app/ide/shell/choosers.h"
#include "app/ide/shell/paths.h"
#include "app/ide/shell/widgets.h"
#include "app/session/files/disk_path.h"
#include "app/session/files/file.h"
#include "emu/media/disk/disk_image.h"

#include <glib/gi18n.h>

#define QUESTION_TOPIC "disk"

enum { FIELD_PATH, FIELD_SIZE, FIELD_DATE, FIELD_ICON, FIELD_IS_DIRECTORY, FIELD_COUNT };
enum { SPACING = 6, SUMMARY_CHARACTERS = 24 };

struct _IdeDiskBrowser {
    GtkBox parent;
    IdeWorkbench *workbench;
    char *image;
    GFileMonitor *monitor;
    GtkListStore *rows;
    GtkTreeView *view;
    GtkLabel *title, *room;
    GtkWidget *extract_button, *remove_button;
    char *asked_path, *asked_source; /* what the question being shown is about */
};

G_DEFINE_FINAL_TYPE(IdeDiskBrowser, ide_disk_browser, GTK_TYPE_BOX)

static IdeMessages *messages_of(IdeDiskBrowser *self)
{
    return ide_workbench_get_messages(self->workbench);
}

static void report(IdeDiskBrowser *self, const GError *error)
{
    if (error)
        ide_messages_report(messages_of(self), "%s", error->message);
}

static char *outer_path(IdeDiskBrowser *self, const char *path)
{
    return g_build_filename(self->image, path, NULL);
}

/* The list */

/* NULL if there is none. */
static char *dup_selection(IdeDiskBrowser *self, gboolean *is_directory)
{
    GtkTreeIter row;
    char *path = NULL;

    *is_directory = FALSE;
    if (gtk_tree_selection_get_selected(gtk_tree_view_get_selection(self->view), NULL, &row))
        gtk_tree_model_get(GTK_TREE_MODEL(self->rows), &row, FIELD_PATH, &path, FIELD_IS_DIRECTORY,
                           is_directory, -1);
    return path;
}

static void on_selection_changed(IdeDiskBrowser *self)
{
    gboolean is_directory;
    g_autofree char *path = dup_selection(self, &is_directory);

    gtk_widget_set_sensitive(self->extract_button, path && !is_directory);
    gtk_widget_set_sensitive(self->remove_button, path != NULL);
}

static void add_row(IdeDiskBrowser *self, const DiskFile *file, const char *selected)
{
    gboolean is_directory = (file->entry.attributes & FAT_DIRECTORY) != 0;
    FatTime time = fat_stamp_unpack(file->entry.stamp);
    g_autofree char *size = g_strdup_printf("%u", file->entry.size);
    g_autofree char *date = g_strdup_printf("%04d-%02d-%02d %02d:%02d", time.year, time.month,
                                            time.day, time.hour, time.minute);
    GtkTreeIter row;

    gtk_list_store_insert_with_values(self->rows, &row, -1, FIELD_PATH, file->path, FIELD_SIZE,
                                      is_directory ? "" : size, FIELD_DATE, date, FIELD_ICON,
                                      is_directory ? "folder-symbolic" : "text-x-generic-symbolic",
                                      FIELD_IS_DIRECTORY, is_directory, -1);
    if (g_strcmp0(file->path, selected) == 0)
        gtk_tree_selection_select_iter(gtk_tree_view_get_selection(self->view), &row);
}

static bool fill(IdeDiskBrowser *self, const char *image, GError **error)
{
    g_autoptr(DiskImage) disk = disk_image_load(image, error);
    g_autoptr(GPtrArray) files = disk ? disk_image_list(disk, error) : NULL;
    if (!files)
        return false;

    gboolean is_directory;
    g_autofree char *selected = dup_selection(self, &is_directory);
    g_autofree char *name = g_filename_display_basename(image);
    g_autofree char *shown = ide_dup_display_path(image);
    g_autofree char *room = g_strdup_printf(_("%u KB free"), fat_free_bytes(&disk->fat) / 1024);

    gtk_list_store_clear(self->rows);
    for (guint i = 0; i < files->len; i++)
        add_row(self, files->pdata[i], selected);
    gtk_label_set_text(self->title, name);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->title), shown);
    gtk_label_set_text(self->room, room);
    return true;
}

/* A document cannot watch a file inside an image, so it is told here. */
static void reload_documents(IdeDiskBrowser *self)
{
    IdeTabs *tabs = ide_workbench_get_tabs(self->workbench);

    for (int i = 0; i < ide_tabs_count(tabs); i++) {
        IdeDocument *document = ide_tabs_get_document(tabs, i);
        g_autofree char *image = disk_path_find_image(ide_document_get_path(document));
        if (g_strcmp0(image, self->image) == 0 && !ide_document_is_modified(document))
            ide_document_reload(document, NULL);
    }
}

static void refresh(IdeDiskBrowser *self)
{
    if (fill(self, self->image, NULL)) {
        reload_documents(self);
    } else {
        gtk_list_store_clear(self->rows);
        gtk_label_set_text(self->room, _("Cannot be read"));
    }
}

static void on_image_event(IdeDiskBrowser *self, G_GNUC_UNUSED GFile *file,
                           G_GNUC_UNUSED GFile *other, GFileMonitorEvent event)
{
    if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT || event == G_FILE_MONITOR_EVENT_DELETED)
        refresh(self);
}

static void stop_watching(IdeDiskBrowser *self)
{
    if (self->monitor)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
}

bool ide_disk_browser_open(IdeDiskBrowser *self, const char *image, GError **error)
{
    if (!fill(self, image, error))
        return false;

    g_autoptr(GFile) file = g_file_new_for_path(image);
    g_free(self->image);
    self->image = g_file_get_path(file);
    ide_messages_withdraw(messages_of(self), QUESTION_TOPIC);
    stop_watching(self);
    self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor)
        g_signal_connect_swapped(self->monitor, "changed", G_CALLBACK(on_image_event), self);
    return true;
}

/* What can be done with a file */

static void on_row_activated(IdeDiskBrowser *self)
{
    gboolean is_directory;
    g_autofree char *selected = dup_selection(self, &is_directory);

    if (selected && !is_directory) {
        g_autofree char *path = outer_path(self, selected);
        ide_workbench_open(self->workbench, path);
    }
}

static void copy_in(gpointer data)
{
    IdeDiskBrowser *self = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = file_read(self->asked_source, &error);
    g_autofree char *path = outer_path(self, self->asked_path);

    if (contents && disk_path_write(self->image, path, contents, &error))
        ide_messages_inform(messages_of(self), _("Added %s"), self->asked_path);
    report(self, error);
    refresh(self);
}

static void remove_file(gpointer data)
{
    IdeDiskBrowser *self = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(DiskImage) disk = disk_image_load(self->image, &error);

    if (disk && disk_image_remove(disk, self->asked_path, &error) &&
        disk_image_save(disk, self->image, &error))
        ide_messages_inform(messages_of(self), _("Removed %s"), self->asked_path);
    report(self, error);
    refresh(self);
}

static void choose_subject(IdeDiskBrowser *self, const char *path, const char *source)
{
    ide_messages_withdraw(messages_of(self), QUESTION_TOPIC);
    g_free(self->asked_path);
    g_free(self->asked_source);
    self->asked_path = g_strdup(path);
    self->asked_source = g_strdup(source);
}

void ide_disk_browser_add(IdeDiskBrowser *self, const char *source)
{
    gboolean is_directory;
    g_autofree char *selected = dup_selection(self, &is_directory);
    g_autofree char *base = g_path_get_basename(source);
    g_autoptr(DiskImage) disk = disk_image_load(self->image, NULL);
    FatName name;

    fat_name_from_host(base, &name);
    g_autofree char *short_name = fat_name_to_host(&name);
    g_autofree char *path = g_build_filename(is_directory ? selected : "", short_name, NULL);
    choose_subject(self, path, source);
    if (disk && disk_image_find(disk, path)) {
        g_autofree char *question = g_strdup_printf(_("%s is already on the disk."), path);
        ide_messages_offer(messages_of(self), QUESTION_TOPIC, question, _("Replace"), copy_in,
                           self);
    } else {
        copy_in(self);
    }
}

void ide_disk_browser_extract(IdeDiskBrowser *self, const char *target)
{
    gboolean is_directory;
    g_autofree char *selected = dup_selection(self, &is_directory);
    g_autofree char *path = outer_path(self, selected);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = selected ? file_read(path, &error) : NULL;

    if (contents && file_write(target, contents, &error))
        ide_messages_inform(messages_of(self), _("Extracted %s"), selected);
    report(self, error);
}

static void on_add(IdeDiskBrowser *self)
{
    g_autofree char *source = ide_ask_file_to_open(self, _("Add to the Disk"), NULL);

    if (source)
        ide_disk_browser_add(self, source);
}

static void on_extract(IdeDiskBrowser *self)
{
    gboolean is_directory;
    g_autofree char *selected = dup_selection(self, &is_directory);
    g_autofree char *name = g_path_get_basename(selected);
    g_autofree char *folder = g_path_get_dirname(self->image);
    g_autofree char *suggestion = g_build_filename(folder, name, NULL);
    g_autofree char *target = ide_ask_file_to_save(self, _("Extract"), suggestion);

    if (target)
        ide_disk_browser_extract(self, target);
}

static void on_remove(IdeDiskBrowser *self)
{
    gboolean is_directory;
    g_autofree char *selected = dup_selection(self, &is_directory);
    g_autofree char *question =
        g_strdup_printf(_("Remove %s from the disk? This cannot be undone."), selected);

    choose_subject(self, selected, NULL);
    ide_messages_offer(messages_of(self), QUESTION_TOPIC, question, _("Remove"), remove_file, self);
}

static void on_boot(IdeDiskBrowser *self)
{
    ide_workbench_open(self->workbench, self->image);
}

/* The widget */

static void add_text_column(IdeDiskBrowser *self, int field, bool is_name)
{
    GtkCellRenderer *cell =
        g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "family", "monospace", "ypad", 0, "xpad", SPACING,
                     "xalign", is_name ? 0.0 : 1.0, "ellipsize",
                     is_name ? PANGO_ELLIPSIZE_START : PANGO_ELLIPSIZE_NONE, NULL);
    GtkTreeViewColumn *column =
        gtk_tree_view_column_new_with_attributes("", cell, "text", field, NULL);

    gtk_tree_view_column_set_expand(column, is_name);
    gtk_tree_view_append_column(self->view, column);
}

static GtkWidget *new_list(IdeDiskBrowser *self)
{
    self->rows = gtk_list_store_new(FIELD_COUNT, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING,
                                    G_TYPE_STRING, G_TYPE_BOOLEAN);
    self->view = g_object_new(GTK_TYPE_TREE_VIEW, "model", self->rows, "headers-visible", FALSE,
                              "search-column", FIELD_PATH, NULL);
    g_object_unref(self->rows);
    gtk_tree_view_insert_column_with_attributes(
        self->view, -1, "", g_object_new(GTK_TYPE_CELL_RENDERER_PIXBUF, "xpad", 4, NULL),
        "icon-name", FIELD_ICON, NULL);
    add_text_column(self, FIELD_PATH, true);
    add_text_column(self, FIELD_SIZE, false);
    add_text_column(self, FIELD_DATE, false);
    g_signal_connect_swapped(self->view, "row-activated", G_CALLBACK(on_row_activated), self);
    g_signal_connect_swapped(gtk_tree_view_get_selection(self->view), "changed",
                             G_CALLBACK(on_selection_changed), self);
    return ide_new_scroller(GTK_WIDGET(self->view));
}

static GtkWidget *add_button(IdeDiskBrowser *self, GtkWidget *bar, const char *name,
                             const char *icon, const char *description,
                             void (*clicked)(IdeDiskBrowser *self))
{
    GtkWidget *button = ide_new_icon_button(icon, description);

    gtk_widget_set_name(button, name);
    gtk_container_add(GTK_CONTAINER(bar), button);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(clicked), self);
    return button;
}

static GtkLabel *add_label(GtkWidget *box)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                    PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", SUMMARY_CHARACTERS,
                                    "margin-start", SPACING, "margin-end", SPACING, NULL);

    gtk_container_add(GTK_CONTAINER(box), label);
    return GTK_LABEL(label);
}

static GtkWidget *new_summary(IdeDiskBrowser *self)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    GtkWidget *bar = ide_new_toolbar();

    add_button(self, bar, "disk-boot", "media-playback-start-symbolic", _("Boot This Disk"),
               on_boot);
    add_button(self, bar, "disk-add", "list-add-symbolic", _("Add a File…"), on_add);
    self->extract_button = add_button(self, bar, "disk-extract", "document-save-symbolic",
                                      _("Extract the File…"), on_extract);
    self->remove_button = add_button(self, bar, "disk-remove", "user-trash-symbolic",
                                     _("Remove the File"), on_remove);
    gtk_container_add(GTK_CONTAINER(box), bar);
    self->title = add_label(box);
    self->room = add_label(box);
    ide_add_class(GTK_WIDGET(self->room), "dim-label");
    gtk_widget_show_all(box);
    return box;
}

IdeDiskBrowser *ide_disk_browser_new(IdeWorkbench *workbench)
{
    IdeDiskBrowser *self = g_object_new(IDE_TYPE_DISK_BROWSER, NULL);

    self->workbench = workbench;
    return self;
}

static void ide_disk_browser_destroy(GtkWidget *widget)
{
    IdeDiskBrowser *self = IDE_DISK_BROWSER(widget);

    stop_watching(self);
    if (self->view)
        g_signal_handlers_disconnect_by_data(gtk_tree_view_get_selection(self->view), self);
    self->view = NULL;
    g_clear_pointer(&self->image, g_free);
    g_clear_pointer(&self->asked_path, g_free);
    g_clear_pointer(&self->asked_source, g_free);
    GTK_WIDGET_CLASS(ide_disk_browser_parent_class)->destroy(widget);
}

static void ide_disk_browser_class_init(IdeDiskBrowserClass *class)
{
    GTK_WIDGET_CLASS(class)->destroy = ide_disk_browser_destroy;
}

static void ide_disk_browser_init(IdeDiskBrowser *self)
{
    gtk_container_add(GTK_CONTAINER(self), new_summary(self));
    gtk_container_add(GTK_CONTAINER(self),
                      g_object_new(GTK_TYPE_SEPARATOR, "orientation", GTK_ORIENTATION_VERTICAL,
                                   "visible", TRUE, NULL));
    gtk_box_pack_start(GTK_BOX(self), new_list(self), TRUE, TRUE, 0);
    on_selection_changed(self);
}
