/* Brings up the disk browser: for a new image, a chosen one, or one that is opened to run. */

#include "app/ide/feature_list.h"
#include "app/ide/media/disk_browser.h"
#include "app/ide/shell/choosers.h"
#include "emu/media/disk/disk_image.h"

#include <glib/gi18n.h>

#define PANE "disk"

static bool browse(IdeWorkbench *workbench, const char *image, GError **error)
{
    GtkWidget *browser = ide_workbench_get_pane(workbench, PANE);

    if (!ide_disk_browser_open(IDE_DISK_BROWSER(browser), image, error))
        return false;
    gtk_widget_show(browser);
    ide_workbench_show_pane(workbench, PANE);
    return true;
}

/* The disk goes on to be booted, which one without a file system can be too. */
static gboolean on_open(IdeWorkbench *workbench, const char *path)
{
    if (file_kind_of(path, NULL) == FILE_KIND_DISK)
        browse(workbench, path, NULL);
    return FALSE;
}

static void browse_disk(gpointer workbench)
{
    g_autofree char *path = ide_ask_file_to_open(workbench, _("Browse a Disk Image"), "*.dsk");
    g_autoptr(GError) error = NULL;

    if (path && !browse(workbench, path, &error))
        ide_messages_report(ide_workbench_get_messages(workbench), "%s", error->message);
}

static void new_disk(gpointer workbench)
{
    IdeMessages *messages = ide_workbench_get_messages(workbench);
    g_autofree char *path = ide_ask_file_to_save(workbench, _("New Disk Image"), "disk.dsk");
    if (!path)
        return;

    g_autoptr(DiskImage) disk = disk_image_new(path, FAT_MEDIA_720K, 1);
    g_autoptr(GError) error = NULL;
    if (file_kind_of(path, NULL) != FILE_KIND_DISK)
        ide_messages_report(messages, _("The name of a disk image must end in .dsk"));
    else if (!disk_image_save(disk, path, &error) || !browse(workbench, path, &error))
        ide_messages_report(messages, "%s", error->message);
}

static const IdeCommand commands[] = {
    {"new-disk", N_("New _Disk Image…"), NULL, new_disk, NULL},
    {"browse-disk", N_("Browse a Disk _Image…"), NULL, browse_disk, NULL},
};

void ide_disk_commands_attach(IdeWorkbench *workbench)
{
    GtkWidget *browser = GTK_WIDGET(ide_disk_browser_new(workbench));

    ide_workbench_add_pane(workbench, IDE_PLACE_BOTTOM, PANE, _("Disk"), browser);
    gtk_widget_hide(browser);
    ide_commands_add(ide_workbench_get_commands(workbench), IDE_MENU_FILE, commands,
                     G_N_ELEMENTS(commands), workbench);
    g_signal_connect(workbench, "open", G_CALLBACK(on_open), NULL);
}
