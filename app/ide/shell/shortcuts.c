/* The window that lists the shortcuts. */
#include "app/ide/shell/shortcuts.h"

#include <glib/gi18n.h>

/* More would not fit a screen 720 high. A longer menu goes on in a second group. */
enum { LINES_PER_COLUMN = 10 };

typedef struct {
    const char *keys;
    const char *title;
} Shortcut;

static const Shortcut editor_keys[] = {
    {"<Alt>Up <Alt>Down", N_("Move the line")},
    {"<Control>F1", N_("Explain what is at the cursor")},
};

static const Shortcut painting_keys[] = {
    {"Left Right Up Down", N_("Choose a cell or a dot")},
    {"<Shift>Right", N_("Select cells, or paint a line")},
    {"space", N_("Edit the cell, or paint the dot")},
    {"Delete", N_("Clear the dot")},
    {"bracketleft bracketright", N_("Previous or next pen")},
    {"0...f", N_("Choose a pen by its number")},
    {"p", N_("Pick up the dot’s colour")},
    {"<Alt>Right", N_("Move the sprite")},
    {"Return", N_("Who drew this?")},
};

static const Shortcut machine_keys[] = {
    {"End Pause", "STOP"},  {"Page_Up", "SELECT, RESTORE"}, {"Page_Down", "CAPS"},
    {"Alt_L", "GRAPH, C="}, {"Alt_R Menu", "CODE, KANA"},
};

static GtkContainer *new_group(const char *title)
{
    return g_object_new(GTK_TYPE_SHORTCUTS_GROUP, "title", title, "visible", TRUE, NULL);
}

static void add_shortcut(GtkContainer *group, const char *keys, const char *title)
{
    gtk_container_add(group, g_object_new(GTK_TYPE_SHORTCUTS_SHORTCUT, "accelerator", keys, "title",
                                          title, "visible", TRUE, NULL));
}

static void add_menu(GtkContainer *section, IdeCommands *commands, IdeMenu menu)
{
    const GPtrArray *list = ide_commands_list(commands, menu);
    g_autofree char *heading = ide_menu_dup_title(menu);
    g_autoptr(GPtrArray) groups = g_ptr_array_new();
    for (guint i = 0, count = 0; i < list->len; i++) {
        const IdeCommand *command = list->pdata[i];
        if (!command->shortcut)
            continue;
        g_autofree char *title = ide_command_dup_title(command);
        if (count++ % LINES_PER_COLUMN == 0)
            g_ptr_array_add(groups, new_group(heading));
        add_shortcut(groups->pdata[groups->len - 1], command->shortcut, title);
    }
    for (guint i = 0; i < groups->len; i++)
        gtk_container_add(section, groups->pdata[i]);
}

static void add_table(GtkContainer *section, const char *title, const Shortcut *table, size_t count)
{
    GtkContainer *group = new_group(title);
    for (size_t i = 0; i < count; i++)
        add_shortcut(group, table[i].keys, _(table[i].title));
    gtk_container_add(section, GTK_WIDGET(group));
}

static GtkWindow *make_window(IdeWorkbench *workbench)
{
    static const IdeMenu order[] = {IDE_MENU_RUN,  IDE_MENU_MACHINE,     IDE_MENU_DEBUG,
                                    IDE_MENU_FILE, IDE_MENU_EDIT,        IDE_MENU_SEARCH,
                                    IDE_MENU_VIEW, IDE_MENU_APPLICATION, IDE_MENU_GRAPHICS};
    GtkContainer *section = g_object_new(GTK_TYPE_SHORTCUTS_SECTION, "section-name", "shortcuts",
                                         "max-height", LINES_PER_COLUMN + 1, "visible", TRUE, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
        add_menu(section, ide_workbench_get_commands(workbench), order[i]);
    add_table(section, _("In a Graphics Pane"), painting_keys, G_N_ELEMENTS(painting_keys));
    add_table(section, _("In the Editor"), editor_keys, G_N_ELEMENTS(editor_keys));
    add_table(section, _("The Machine’s Keys"), machine_keys, G_N_ELEMENTS(machine_keys));

    /* It grows after it has been placed, which would leave it in a corner. */
    GtkWindow *window = g_object_new(GTK_TYPE_SHORTCUTS_WINDOW, "modal", TRUE, "window-position",
                                     GTK_WIN_POS_CENTER_ALWAYS, NULL);
    g_signal_connect(window, "delete-event", G_CALLBACK(gtk_widget_hide_on_delete), NULL);
    gtk_container_add(GTK_CONTAINER(window), GTK_WIDGET(section));
    return window;
}

/* There is one, and it is only ever hidden: a destroyed GtkShortcutsWindow leaves style nodes
 * behind in GTK 3, which raise criticals at the next change of theme. */
GtkWindow *ide_shortcuts_window_get(IdeWorkbench *workbench)
{
    static GtkWindow *window;

    if (!window)
        window = make_window(workbench);
    gtk_window_set_transient_for(window, GTK_WINDOW(workbench));
    return window;
}
