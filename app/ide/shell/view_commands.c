/* Commands on the window as a whole: its panes, the size of text, preferences and help. */
#include "app/ide/feature_list.h"
#include "app/ide/shell/preferences.h"
#include "app/ide/shell/shortcuts.h"

#include <glib/gi18n.h>

enum { SMALLEST_FONT = 6, LARGEST_FONT = 48 };

static void change_font_size(gpointer workbench, int points)
{
    IdeSettings *settings = ide_workbench_get_settings(workbench);
    g_autoptr(PangoFontDescription) font =
        pango_font_description_from_string(ide_settings_get_string(settings, "font"));
    int size = pango_font_description_get_size(font) / PANGO_SCALE + points;
    pango_font_description_set_size(font, CLAMP(size, SMALLEST_FONT, LARGEST_FONT) * PANGO_SCALE);
    g_autofree char *name = pango_font_description_to_string(font);
    g_object_set(settings, "font", name, NULL);
}

static void enlarge_text(gpointer workbench)
{
    change_font_size(workbench, 1);
}

static void reduce_text(gpointer workbench)
{
    change_font_size(workbench, -1);
}

static void show_preferences(gpointer workbench)
{
    gtk_window_present(GTK_WINDOW(ide_preferences_new(workbench)));
}

static void show_shortcuts(gpointer workbench)
{
    gtk_window_present(ide_shortcuts_window_get(workbench));
}

static void show_about(gpointer workbench)
{
    gtk_show_about_dialog(workbench, "program-name", "Kumiki", "version", KUMIKI_VERSION,
                          "logo-icon-name", IDE_APPLICATION_ID, "comments",
                          _("Write, run and debug software for the MSX and the VIC-1001"), NULL);
}

static void quit(gpointer workbench)
{
    gtk_window_close(workbench);
}

/* Each is named after its setting. */
static const IdeCommand showing[] = {
    {"show-side", N_("_Side Panes"), "<Control><Shift>b", NULL, NULL},
    {"show-bottom", N_("_Bottom Panes"), "<Control><Shift>j", NULL, NULL},
    {"show-inspector", N_("_Inspector"), "<Control><Shift>i", NULL, NULL},
};

static const IdeCommand sizing[] = {
    {"enlarge-text", N_("_Larger Text"), "<Control>plus", enlarge_text, NULL},
    {"reduce-text", N_("S_maller Text"), "<Control>minus", reduce_text, NULL},
};

static const IdeCommand general[] = {
    {"preferences", N_("_Preferences"), "<Control>comma", show_preferences, NULL},
    {"shortcuts", N_("_Keyboard Shortcuts"), "<Control>question", show_shortcuts, NULL},
    {"about", N_("_About Kumiki"), NULL, show_about, NULL},
    {"quit", N_("_Quit"), "<Control>q", quit, NULL},
};

void ide_view_commands_attach(IdeWorkbench *workbench)
{
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    ide_commands_add(commands, IDE_MENU_VIEW, showing, G_N_ELEMENTS(showing), workbench);

    ide_commands_add(commands, IDE_MENU_VIEW, sizing, G_N_ELEMENTS(sizing), workbench);
    ide_commands_add(commands, IDE_MENU_APPLICATION, general, G_N_ELEMENTS(general), workbench);
    for (size_t i = 0; i < G_N_ELEMENTS(showing); i++)
        ide_commands_bind(commands, showing[i].name, ide_workbench_get_settings(workbench),
                          showing[i].name);
}
