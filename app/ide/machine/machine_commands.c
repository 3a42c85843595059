/* The row of controls under the picture: speed, sound, screenshots and full screen. */
#include "app/ide/feature_list.h"
#include "app/ide/shell/choosers.h"
#include "app/ide/shell/widgets.h"
#include "app/session/files/file.h"

#include <glib/gi18n.h>

static const struct {
    int percent; /* 0 is as fast as the host can go */
    const char *label;
} speeds[] = {
    {10, "10%"},   {25, "25%"},   {50, "50%"},        {100, "100%"},
    {200, "200%"}, {400, "400%"}, {0, N_("Fastest")},
};

static GBytes *take_png(gpointer workbench)
{
    const VideoFrame *frame = ide_machine_view_get_frame(ide_workbench_get_machine_view(workbench));
    return frame ? video_frame_to_png(frame) : NULL;
}

static void save_screenshot(gpointer workbench)
{
    IdeMessages *messages = ide_workbench_get_messages(workbench);
    const Project *project = ide_runner_get_build(ide_workbench_get_runner(workbench))->project;
    g_autoptr(GBytes) png = take_png(workbench);
    g_autofree char *name = g_strconcat(project->name, ".png", NULL);
    g_autofree char *path =
        png ? ide_ask_file_to_save(workbench, _("Save Screenshot"), name) : NULL;
    g_autoptr(GError) error = NULL;
    if (!path)
        return;
    if (file_write(path, png, &error))
        ide_messages_inform(messages, _("Saved %s"), path);
    else
        ide_messages_report(messages, _("Not saved: %s"), error->message);
}

static void copy_screenshot(gpointer workbench)
{
    g_autoptr(GBytes) png = take_png(workbench);
    if (!png)
        return;
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(png);
    g_autoptr(GdkPixbuf) picture = gdk_pixbuf_new_from_stream(stream, NULL, NULL);
    gtk_clipboard_set_image(gtk_widget_get_clipboard(workbench, GDK_SELECTION_CLIPBOARD), picture);
    ide_messages_inform(ide_workbench_get_messages(workbench), _("Copied the picture"));
}

static void copy_screen_text(gpointer workbench)
{
    Player *player = ide_runner_get_player(ide_workbench_get_runner(workbench));
    const Machine *machine = player_lock(player);
    g_autofree char *text = machine ? machine_screen_text(machine) : g_strdup("");
    player_unlock(player);
    if (*text)
        gtk_clipboard_set_text(gtk_widget_get_clipboard(workbench, GDK_SELECTION_CLIPBOARD), text,
                               -1);
    ide_messages_inform(ide_workbench_get_messages(workbench), "%s",
                        *text ? _("Copied the screen’s text") : _("This screen mode has no text"));
}

static void set_full_screen(gpointer workbench, bool on)
{
    ide_workbench_set_full_screen(workbench, on);
    ide_machine_view_flash(ide_workbench_get_machine_view(workbench),
                           on ? _("Alt+Enter leaves full screen") : NULL);
}

static void set_whole_pixels(gpointer workbench, bool on)
{
    ide_machine_view_set_whole_pixels(ide_workbench_get_machine_view(workbench), on);
}

static void toggle_fastest(gpointer workbench)
{
    g_autoptr(GVariant) speed = g_action_group_get_action_state(workbench, "speed");
    g_action_group_change_action_state(
        workbench, "speed", g_variant_new_int32(g_variant_get_int32(speed) == 100 ? 0 : 100));
}

static const IdeCommand capturing[] = {
    {"screenshot", N_("Save a _Screenshot…"), "<Control><Shift>p", save_screenshot, NULL},
    {"copy-screenshot", N_("_Copy the Picture"), NULL, copy_screenshot, NULL},
    {"copy-screen-text", N_("Copy the Screen’s Te_xt"), NULL, copy_screen_text, NULL},
};

static const IdeCommand showing[] = {
    {"full-screen", N_("_Full Screen"), "<Alt>Return", NULL, set_full_screen},
    {"whole-pixels", N_("Scale by _Whole Numbers"), NULL, NULL, set_whole_pixels},
    {"muted", N_("_Mute"), "<Control><Shift>m", NULL, NULL},
    {"fastest", N_("Fast F_orward On or Off"), "<Control>u", toggle_fastest, NULL},
};

static void on_speed_chosen(GSimpleAction *action, GVariant *value, GtkButton *button)
{
    IdeRunner *runner = ide_workbench_get_runner(ide_workbench_of(button));
    for (size_t i = 0; i < G_N_ELEMENTS(speeds); i++) {
        if (speeds[i].percent != g_variant_get_int32(value))
            continue;
        g_simple_action_set_state(action, value);
        gtk_button_set_label(button, _(speeds[i].label));
        player_set_speed(ide_runner_get_player(runner), speeds[i].percent / 100.0);
    }
}

static GtkWidget *new_speed_button(IdeWorkbench *workbench)
{
    g_autoptr(GMenu) menu = g_menu_new();
    for (size_t i = 0; i < G_N_ELEMENTS(speeds); i++) {
        g_autofree char *target = g_strdup_printf("win.speed(%d)", speeds[i].percent);
        g_menu_append(menu, _(speeds[i].label), target);
    }
    ide_commands_add_submenu(ide_workbench_get_commands(workbench), IDE_MENU_MACHINE, _("Sp_eed"),
                             menu);
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "use-popover", FALSE, "menu-model", menu,
                                     "focus-on-click", FALSE, "visible", TRUE, NULL);
    gtk_button_set_label(GTK_BUTTON(button), "100%");
    ide_describe(button, _("Speed"));

    g_autoptr(GSimpleAction) action =
        g_simple_action_new_stateful("speed", G_VARIANT_TYPE_INT32, g_variant_new_int32(100));
    g_signal_connect_object(action, "change-state", G_CALLBACK(on_speed_chosen), button, 0);
    g_action_map_add_action(G_ACTION_MAP(workbench), G_ACTION(action));
    return button;
}

static void update_commands(IdeRunner *runner, IdeCommands *commands)
{
    ide_commands_set_all_enabled(commands, capturing, G_N_ELEMENTS(capturing),
                                 ide_runner_get_build(runner) != NULL);
}

static void show_sound_icon(GtkToggleButton *mute)
{
    gtk_image_set_from_icon_name(GTK_IMAGE(gtk_button_get_image(GTK_BUTTON(mute))),
                                 gtk_toggle_button_get_active(mute) ? "audio-volume-muted-symbolic"
                                                                    : "audio-volume-high-symbolic",
                                 GTK_ICON_SIZE_BUTTON);
}

void ide_machine_commands_attach(IdeWorkbench *workbench)
{
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    IdeSettings *settings = ide_workbench_get_settings(workbench);
    IdeRunner *runner = ide_workbench_get_runner(workbench);
    ide_commands_add(commands, IDE_MENU_MACHINE, showing, G_N_ELEMENTS(showing), workbench);
    GtkWidget *speed = new_speed_button(workbench);
    ide_commands_add(commands, IDE_MENU_MACHINE, capturing, G_N_ELEMENTS(capturing), workbench);
    ide_commands_bind(commands, "muted", settings, "muted");
    ide_commands_bind(commands, "whole-pixels", settings, "whole-pixels");

    GtkWidget *mute = ide_commands_new_button(commands, "muted", "audio-volume-high-symbolic");
    GtkWidget *const buttons[] = {
        speed,
        mute,
        ide_commands_new_button(commands, "reset", "view-refresh-symbolic"),
        ide_commands_new_button(commands, "screenshot", "camera-photo-symbolic"),
        ide_commands_new_button(commands, "full-screen", "view-fullscreen-symbolic"),
    };
    g_signal_connect(mute, "notify::active", G_CALLBACK(show_sound_icon), NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++) {
        gtk_button_set_relief(GTK_BUTTON(buttons[i]), GTK_RELIEF_NONE);
        ide_workbench_add_to_bar(workbench, IDE_BAR_MACHINE, buttons[i]);
    }

    g_signal_connect(runner, "state-changed", G_CALLBACK(update_commands), commands);
    update_commands(runner, commands);
}
