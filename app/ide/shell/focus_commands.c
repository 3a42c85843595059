/* Moves the keyboard focus, so that every part of the window can be reached and left by a key. */
#include <glib/gi18n.h>

#include "app/ide/feature_list.h"

static void switch_focus(gpointer workbench)
{
    if (GTK_SOURCE_IS_VIEW(gtk_window_get_focus(workbench)))
        gtk_widget_grab_focus(GTK_WIDGET(ide_workbench_get_machine_view(workbench)));
    else
        ide_workbench_focus_work(workbench);
}

static void focus_side(gpointer workbench)
{
    ide_workbench_focus_place(workbench, IDE_PLACE_SIDE);
}

static void focus_bottom(gpointer workbench)
{
    ide_workbench_focus_place(workbench, IDE_PLACE_BOTTOM);
}

static void focus_inspector(gpointer workbench)
{
    ide_workbench_focus_place(workbench, IDE_PLACE_MACHINE);
}

static void focus_timeline(gpointer workbench)
{
    ide_workbench_focus_timeline(workbench);
}

/* The window's messages, or with none there the editor's. */
static IdeMessages *find_messages(IdeWorkbench *workbench)
{
    IdeMessages *messages = ide_workbench_get_messages(workbench);
    IdeEditor *editor = ide_tabs_get_active(ide_workbench_get_tabs(workbench));

    return editor && !ide_messages_get_latest(messages) ? ide_editor_get_notices(editor) : messages;
}

static void focus_message(gpointer workbench)
{
    GtkInfoBar *bar = ide_messages_get_latest(find_messages(workbench));

    if (bar)
        gtk_widget_child_focus(GTK_WIDGET(bar), GTK_DIR_TAB_FORWARD);
}

static void open_menu(gpointer workbench)
{
    ide_workbench_open_menu(workbench);
}

/* Those of the panes that have the focus, or else the editor's. */
static void turn_tabs(gpointer workbench, int step)
{
    GtkWidget *focus = gtk_window_get_focus(workbench);
    GtkWidget *panes = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_NOTEBOOK) : NULL;
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    gboolean is_handled = FALSE;

    if (panes && !IDE_IS_TABS(panes)) {
        gtk_widget_grab_focus(panes);
        g_signal_emit_by_name(panes, "change-current-page", step, &is_handled);
    } else if (ide_tabs_count(tabs) > 0) {
        g_signal_emit_by_name(tabs, "change-current-page", step, &is_handled);
        gtk_widget_grab_focus(GTK_WIDGET(ide_tabs_get_active(tabs)));
    }
}

static void next_tab(gpointer workbench)
{
    turn_tabs(workbench, 1);
}

static void previous_tab(gpointer workbench)
{
    turn_tabs(workbench, -1);
}

/* An Escape that nothing else wants leaves a pane, or in the editor closes the latest message. */
static gboolean on_unhandled_key(IdeWorkbench *workbench, const GdkEventKey *event)
{
    GtkInfoBar *bar = ide_messages_get_latest(ide_workbench_get_messages(workbench));

    if (event->keyval != GDK_KEY_Escape)
        return GDK_EVENT_PROPAGATE;
    if (bar && GTK_SOURCE_IS_VIEW(gtk_window_get_focus(GTK_WINDOW(workbench))))
        gtk_info_bar_response(bar, GTK_RESPONSE_CLOSE);
    else
        ide_workbench_focus_work(workbench);
    return GDK_EVENT_STOP;
}

/* A bar that goes with the focus in it would leave the keys nowhere. */
static void on_message_gone(IdeWorkbench *workbench)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(workbench));

    if (!gtk_widget_in_destruction(GTK_WIDGET(workbench)) && !focus)
        ide_workbench_focus_work(workbench);
}

static const IdeCommand focusing[] = {
    {"switch-focus", N_("Switch Between _Editor and Machine"), "F6", switch_focus, NULL},
    {"focus-side", N_("Go to the Side Panes"), "<Control>1", focus_side, NULL},
    {"focus-bottom", N_("Go to the Bottom Panes"), "<Control>2", focus_bottom, NULL},
    {"focus-inspector", N_("Go to the Inspector"), "<Control>3", focus_inspector, NULL},
    {"focus-timeline", N_("Go to the Time Slider"), "<Control>4", focus_timeline, NULL},
    {"focus-message", N_("Go to the Message"), "<Control>5", focus_message, NULL},
    {"main-menu", N_("Go to the Main Menu"), "<Control>m", open_menu, NULL},
};

static const IdeCommand turning[] = {
    {"next-tab", N_("_Next Tab"), "<Control>Page_Down", next_tab, NULL},
    {"previous-tab", N_("_Previous Tab"), "<Control>Page_Up", previous_tab, NULL},
};

void ide_focus_commands_attach(IdeWorkbench *workbench)
{
    IdeCommands *commands = ide_workbench_get_commands(workbench);

    ide_commands_add(commands, IDE_MENU_VIEW, focusing, G_N_ELEMENTS(focusing), workbench);
    ide_commands_add(commands, IDE_MENU_VIEW, turning, G_N_ELEMENTS(turning), workbench);
    g_signal_connect_after(workbench, "key-press-event", G_CALLBACK(on_unhandled_key), NULL);
    g_signal_connect_data(ide_workbench_get_messages(workbench), "remove",
                          G_CALLBACK(on_message_gone), workbench, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
