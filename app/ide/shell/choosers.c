/* File choosers. */
#include "app/ide/shell/choosers.h"

#include <glib/gi18n.h>

#include "app/ide/shell/paths.h"

/* Keys of the window's data. */
#define FOLDER_KEY "chooser-folder"
#define CHOOSER_KEY "chooser"

void ide_choosers_set_folder(GtkWindow *window, const char *folder)
{
    if (!ide_path_is_untitled(folder))
        g_object_set_data_full(G_OBJECT(window), FOLDER_KEY, g_strdup(folder), g_free);
}

bool ide_choosers_cancel(GtkWindow *window)
{
    GtkNativeDialog *chooser = g_object_get_data(G_OBJECT(window), CHOOSER_KEY);

    if (chooser)
        gtk_native_dialog_hide(chooser);
    return chooser != NULL;
}

static GtkFileChooserNative *new_chooser(gpointer widget, const char *title,
                                         GtkFileChooserAction action)
{
    GtkWidget *window = gtk_widget_get_toplevel(widget);
    GtkFileChooserNative *chooser =
        gtk_file_chooser_native_new(title, GTK_WINDOW(window), action, NULL, NULL);
    const char *folder = g_object_get_data(G_OBJECT(window), FOLDER_KEY);
    if (folder)
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder);
    return chooser;
}

static char *run_chooser(GtkFileChooserNative *chooser)
{
    GtkWindow *window = gtk_native_dialog_get_transient_for(GTK_NATIVE_DIALOG(chooser));

    g_object_set_data(G_OBJECT(window), CHOOSER_KEY, chooser);
    int response = gtk_native_dialog_run(GTK_NATIVE_DIALOG(chooser));
    g_object_set_data(G_OBJECT(window), CHOOSER_KEY, NULL);

    char *path = response == GTK_RESPONSE_ACCEPT
                     ? gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser))
                     : NULL;
    if (path) {
        g_autofree char *folder = g_path_get_dirname(path);
        ide_choosers_set_folder(window, folder);
    }
    return path;
}

static void add_pattern_in_any_case(GtkFileFilter *filter, const char *pattern)
{
    g_autoptr(GString) glob = g_string_new(NULL);
    for (const char *c = pattern; *c; c++) {
        if (g_ascii_isalpha(*c))
            g_string_append_printf(glob, "[%c%c]", g_ascii_tolower(*c), g_ascii_toupper(*c));
        else
            g_string_append_c(glob, *c);
    }
    gtk_file_filter_add_pattern(filter, glob->str);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *patterns)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    g_auto(GStrv) list = g_strsplit(patterns, ";", -1);
    gtk_file_filter_set_name(filter, name);
    for (char **pattern = list; *pattern; pattern++)
        add_pattern_in_any_case(filter, *pattern);
    gtk_file_chooser_add_filter(chooser, filter);
}

char *ide_ask_file_to_open(gpointer widget, const char *title, const char *patterns)
{
    g_autoptr(GtkFileChooserNative) chooser =
        new_chooser(widget, title, GTK_FILE_CHOOSER_ACTION_OPEN);
    if (patterns) {
        add_filter(GTK_FILE_CHOOSER(chooser), _("Supported Files"), patterns);
        add_filter(GTK_FILE_CHOOSER(chooser), _("All Files"), "*");
    }
    return run_chooser(chooser);
}

char *ide_ask_file_to_save(gpointer widget, const char *title, const char *suggestion)
{
    g_autoptr(GtkFileChooserNative) chooser =
        new_chooser(widget, title, GTK_FILE_CHOOSER_ACTION_SAVE);
    g_autofree char *name = g_filename_display_basename(suggestion);
    if (g_path_is_absolute(suggestion) && !ide_path_is_untitled(suggestion)) {
        g_autofree char *folder = g_path_get_dirname(suggestion);
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder);
    }
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    gtk_file_chooser_set_do_overwrite_confirmation(GTK_FILE_CHOOSER(chooser), TRUE);
    return run_chooser(chooser);
}

char *ide_ask_folder(gpointer widget, const char *title)
{
    g_autoptr(GtkFileChooserNative) chooser =
        new_chooser(widget, title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER);
    return run_chooser(chooser);
}
