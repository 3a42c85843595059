/* Saving and closing, and the question that protects unsaved work. */
#include "app/ide/feature_list.h"
#include "app/ide/shell/choosers.h"
#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

static bool save_to(IdeWorkbench *workbench, IdeEditor *editor, const char *path)
{
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    IdeMessages *messages = ide_workbench_get_messages(workbench);
    IdeEditor *owner = ide_tabs_find(tabs, path);
    g_autoptr(GError) error = NULL;
    if (owner && owner != editor) {
        ide_messages_report(messages, _("%s is open in another tab. Close that first."), path);
        return false;
    }
    if (!ide_tabs_save(tabs, editor, path, &error)) {
        ide_messages_report(messages, _("Not saved: %s"), error->message);
        return false;
    }
    ide_messages_withdraw(messages, "error");
    ide_messages_inform(messages, _("Saved %s"),
                        ide_document_get_title(ide_editor_get_document(editor)));
    return true;
}

static bool save_elsewhere(IdeWorkbench *workbench, IdeEditor *editor)
{
    g_autofree char *path = ide_ask_file_to_save(
        workbench, _("Save As"), ide_document_get_path(ide_editor_get_document(editor)));
    return path && save_to(workbench, editor, path);
}

static bool save_editor(IdeWorkbench *workbench, IdeEditor *editor)
{
    IdeDocument *document = ide_editor_get_document(editor);
    if (ide_document_is_untitled(document) || ide_document_is_read_only(document))
        return save_elsewhere(workbench, editor);

    /* The editor's notice asks which of the two versions is to stay. */
    ide_document_check_disk(document);
    if (ide_document_get_disk_state(document) == IDE_DISK_CHANGED) {
        ide_tabs_set_active(ide_workbench_get_tabs(workbench), editor);
        ide_messages_inform(ide_workbench_get_messages(workbench),
                            _("Not saved: first choose Reload or Keep Mine"));
        return false;
    }
    return save_to(workbench, editor, ide_document_get_path(document));
}

static void save(gpointer workbench)
{
    save_editor(workbench, ide_tabs_get_active(ide_workbench_get_tabs(workbench)));
}

static void save_as(gpointer workbench)
{
    save_elsewhere(workbench, ide_tabs_get_active(ide_workbench_get_tabs(workbench)));
}

static GPtrArray *list_unsaved(IdeWorkbench *workbench)
{
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    GPtrArray *editors = g_ptr_array_new();
    for (int i = 0; i < ide_tabs_count(tabs); i++) {
        if (ide_document_is_modified(ide_tabs_get_document(tabs, i)))
            g_ptr_array_add(editors, ide_tabs_get(tabs, i));
    }
    return editors;
}

static bool save_each(IdeWorkbench *workbench, const GPtrArray *editors)
{
    for (guint i = 0; i < editors->len; i++) {
        if (!save_editor(workbench, editors->pdata[i]))
            return false;
    }
    return true;
}

static void save_all(gpointer workbench)
{
    g_autoptr(GPtrArray) editors = list_unsaved(workbench);
    save_each(workbench, editors);
}

/* True if the editors may now be closed. */
static bool settle_unsaved(IdeWorkbench *workbench, const GPtrArray *editors)
{
    if (editors->len == 0)
        return true;
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < editors->len; i++)
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "",
                               ide_document_get_title(ide_editor_get_document(editors->pdata[i])));

    GtkWidget *dialog = gtk_message_dialog_new(
        GTK_WINDOW(workbench), GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT,
        GTK_MESSAGE_WARNING, GTK_BUTTONS_NONE, _("Save the changes to %s?"), names->str);

    gtk_message_dialog_format_secondary_text(GTK_MESSAGE_DIALOG(dialog),
                                             _("Changes that are not saved will be lost."));
    ide_add_class(gtk_dialog_add_button(GTK_DIALOG(dialog), _("_Discard"), GTK_RESPONSE_NO),
                  "destructive-action");
    gtk_dialog_add_buttons(GTK_DIALOG(dialog), _("_Cancel"), GTK_RESPONSE_CANCEL, _("_Save"),
                           GTK_RESPONSE_YES, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_YES);
    int response = gtk_dialog_run(GTK_DIALOG(dialog));
    gtk_widget_destroy(dialog);
    return response == GTK_RESPONSE_NO ||
           (response == GTK_RESPONSE_YES && save_each(workbench, editors));
}

static void close_editor(IdeWorkbench *workbench, IdeEditor *editor)
{
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    g_autoptr(GPtrArray) unsaved = g_ptr_array_new();
    if (ide_document_is_modified(ide_editor_get_document(editor)))
        g_ptr_array_add(unsaved, editor);
    if (!settle_unsaved(workbench, unsaved))
        return;
    ide_tabs_close(tabs, editor);
    if (ide_tabs_count(tabs) == 0 &&
        ide_runner_get_state(ide_workbench_get_runner(workbench)) == PLAYER_EMPTY)
        ide_builder_set_project(ide_workbench_get_builder(workbench), NULL);
}

static void close_active(gpointer workbench)
{
    close_editor(workbench, ide_tabs_get_active(ide_workbench_get_tabs(workbench)));
}

static bool close_everything(IdeWorkbench *workbench)
{
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    g_autoptr(GPtrArray) unsaved = list_unsaved(workbench);
    if (!settle_unsaved(workbench, unsaved))
        return false;
    ide_runner_stop(ide_workbench_get_runner(workbench));
    while (ide_tabs_count(tabs) > 0)
        ide_tabs_close(tabs, ide_tabs_get(tabs, ide_tabs_count(tabs) - 1));
    ide_builder_set_project(ide_workbench_get_builder(workbench), NULL);
    return true;
}

static void close_all(gpointer workbench)
{
    close_everything(workbench);
}

static gboolean on_delete(IdeWorkbench *workbench)
{
    return close_everything(workbench) ? GDK_EVENT_PROPAGATE : GDK_EVENT_STOP;
}

/* File monitors miss changes on network drives. */
static gboolean on_focus_in(IdeWorkbench *workbench)
{
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    for (int i = 0; i < ide_tabs_count(tabs); i++)
        ide_document_check_disk(ide_tabs_get_document(tabs, i));
    return GDK_EVENT_PROPAGATE;
}

static const IdeCommand saving[] = {
    {"save", N_("_Save"), "<Control>s", save, NULL},
    {"save-as", N_("Save _As…"), "<Control><Shift>s", save_as, NULL},
    {"save-all", N_("Save A_ll"), "<Control><Shift>l", save_all, NULL},
    {"close", N_("_Close"), "<Control>w", close_active, NULL},
};

static const IdeCommand closing[] = {
    {"close-all", N_("Close _Everything"), "<Control><Shift>w", close_all, NULL},
};

static void update_commands(IdeWorkbench *workbench)
{
    bool editing = ide_tabs_count(ide_workbench_get_tabs(workbench)) > 0;
    ide_commands_set_all_enabled(ide_workbench_get_commands(workbench), saving,
                                 G_N_ELEMENTS(saving), editing);
}

void ide_file_commands_attach(IdeWorkbench *workbench)
{
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    ide_commands_add(commands, IDE_MENU_FILE, saving, G_N_ELEMENTS(saving), workbench);
    ide_commands_add(commands, IDE_MENU_FILE, closing, G_N_ELEMENTS(closing), workbench);
    GtkWidget *button = ide_commands_new_button(commands, "save", "document-save-symbolic");
    g_object_bind_property(tabs, "visible", button, "visible", G_BINDING_SYNC_CREATE);
    ide_workbench_add_to_bar(workbench, IDE_BAR_FILE, button);
    g_signal_connect_swapped(tabs, "close-requested", G_CALLBACK(close_editor), workbench);
    g_signal_connect_swapped(tabs, "active-changed", G_CALLBACK(update_commands), workbench);
    g_signal_connect(workbench, "delete-event", G_CALLBACK(on_delete), NULL);
    g_signal_connect(workbench, "focus-in-event", G_CALLBACK(on_focus_in), NULL);
    update_commands(workbench);
}
