/* The inspector's commands, and its own menu of them. */
#include <glib/gi18n.h>
#include <math.h>

#include "app/ide/inspector/authors.h"
#include "app/ide/inspector/transfers.h"
#include "app/ide/shell/choosers.h"

static void zoom_in(gpointer data)
{
    IdeSheetChoice *choice = &IDE_INSPECTOR(data)->choices[IDE_INSPECTOR(data)->pane];
    choice->zoom = MIN((int)floor(choice->shown_zoom) + 1, IDE_ZOOM_MAX);
    ide_inspector_changed(data);
}

static void zoom_out(gpointer data)
{
    IdeSheetChoice *choice = &IDE_INSPECTOR(data)->choices[IDE_INSPECTOR(data)->pane];
    choice->zoom = MAX((int)ceil(choice->shown_zoom) - 1, 1);
    ide_inspector_changed(data);
}

static void zoom_to_fit(gpointer data)
{
    IDE_INSPECTOR(data)->choices[IDE_INSPECTOR(data)->pane].zoom = IDE_ZOOM_FIT;
    ide_inspector_changed(data);
}

static void toggle_grid(gpointer data, bool on)
{
    IDE_INSPECTOR(data)->grid = on;
    ide_inspector_changed(data);
}

static void toggle_outlines(gpointer data, bool on)
{
    IDE_INSPECTOR(data)->outlines = on;
    ide_inspector_refresh(data);
}

static void toggle_asking(gpointer inspector, bool on)
{
    ide_authors_set_asking(inspector, on);
}

static void undo(gpointer data)
{
    inspection_undo(IDE_INSPECTOR(data)->inspection);
    ide_inspector_show_edit(data);
}

static void redo(gpointer data)
{
    inspection_redo(IDE_INSPECTOR(data)->inspection);
    ide_inspector_show_edit(data);
}

static void recolour(gpointer data)
{
    IdeInspector *inspector = data;
    const VideoScene *scene = ide_inspector_get_scene(inspector);
    const VideoSheet *sheet = ide_inspector_get_sheet(inspector, inspector->pane);
    if (!sheet)
        return;
    VideoRectangle area = ide_inspector_get_selection(inspector, sheet);
    GdkPoint cursor = ide_inspector_get_dot(inspector, sheet);
    VideoDot dot = video_scene_dot(scene, sheet, cursor.x, cursor.y);
    g_autoptr(VideoEdit) edit = video_edit_new(scene);
    video_edit_recolour(edit, sheet, &area, video_scene_dot_colour(scene, &dot),
                        ide_inspector_get_pen(inspector, sheet));
    if (!ide_inspector_apply(inspector, edit, false))
        ide_messages_inform(ide_workbench_get_messages(inspector->workbench),
                            _("The selection has that colour already, or none of its own"));
}

static void copy_as_db(gpointer inspector)
{
    ide_transfers_copy(inspector, false);
}

static void copy_as_data(gpointer inspector)
{
    ide_transfers_copy(inspector, true);
}

static void write_back(gpointer inspector)
{
    ide_transfers_write_back(inspector);
}

static void import_picture(gpointer data)
{
    g_autofree char *path =
        ide_ask_file_to_open(IDE_INSPECTOR(data)->workbench, _("Import a Picture"), "*.png");
    if (path)
        ide_transfers_import_picture(data, path);
}

static void export_picture(gpointer data)
{
    IdeInspector *inspector = data;
    g_autofree char *name = g_strconcat(ide_inspector_get_pane_id(inspector->pane), ".png", NULL);
    g_autofree char *path = ide_ask_file_to_save(inspector->workbench, _("Export a Picture"), name);
    if (path)
        ide_transfers_export_picture(inspector, path);
}

static void export_screen(gpointer data)
{
    IdeInspector *inspector = data;
    ide_inspector_refresh(inspector);
    const VideoScene *scene = ide_inspector_get_scene(inspector);
    if (!scene || !scene->screen_extension)
        return;
    g_autofree char *name = g_strconcat("screen", scene->screen_extension, NULL);
    g_autofree char *path =
        ide_ask_file_to_save(inspector->workbench, _("Export the Screen"), name);
    if (path)
        ide_transfers_export_screen(inspector, path);
}

static const IdeCommand ASK_COMMANDS[] = {
    {"who-drew-this", N_("_Who Drew This?"), "<Control><Shift>d", NULL, toggle_asking},
};

static const IdeCommand HISTORY_COMMANDS[] = {
    {"inspector-undo", N_("_Undo Graphics Edit"), "<Control><Alt>z", undo, NULL},
    {"inspector-redo", N_("_Redo Graphics Edit"), "<Control><Alt><Shift>z", redo, NULL},
    {"write-back", N_("_Keep the Edits in the Program"), "<Control><Alt>s", write_back, NULL},
};

static const IdeCommand PANE_COMMANDS[] = {
    {"recolour", N_("Re_colour the Selection"), "r", recolour, NULL},
    {"inspector-zoom-in", N_("_Zoom In"), "plus", zoom_in, NULL},
    {"inspector-zoom-out", N_("Zoo_m Out"), "minus", zoom_out, NULL},
    {"inspector-zoom-fit", N_("Zoom to _Fit"), "z", zoom_to_fit, NULL},
    {"sprite-outlines", N_("Sprite _Outlines"), "o", NULL, toggle_outlines},
    {"inspector-grid", N_("Tile _Grid"), "g", NULL, toggle_grid},
};

static const IdeCommand TRANSFER_COMMANDS[] = {
    {"copy-as-db", N_("Copy as _db"), NULL, copy_as_db, NULL},
    {"copy-as-data", N_("Copy as D_ATA"), NULL, copy_as_data, NULL},
    {"import-picture", N_("_Import PNG…"), NULL, import_picture, NULL},
    {"export-picture", N_("_Export PNG…"), NULL, export_picture, NULL},
    {"export-screen", N_("Export Screen for _BLOAD…"), NULL, export_screen, NULL},
};

void ide_inspector_pop_up_menu(GtkWidget *widget, const GdkEvent *event)
{
    IdeCommands *commands = ide_workbench_get_commands(ide_workbench_of(widget));
    GList *menus = gtk_menu_get_for_attach_widget(widget);
    GtkMenu *menu = menus ? menus->data : NULL;
    if (!menu) {
        menu =
            GTK_MENU(gtk_menu_new_from_model(ide_commands_get_menu(commands, IDE_MENU_GRAPHICS)));
        gtk_menu_attach_to_widget(menu, widget, NULL);
    }
    if (event)
        gtk_menu_popup_at_pointer(menu, event);
    else
        gtk_menu_popup_at_widget(menu, gtk_widget_get_parent(widget), GDK_GRAVITY_NORTH_EAST,
                                 GDK_GRAVITY_SOUTH_EAST, NULL);
}

static void update_sensitivity(IdeInspector *inspector)
{
    const Inspection *inspection = inspector->inspection;
    const VideoScene *scene = ide_inspector_get_scene(inspector);
    bool has_sheet = ide_inspector_get_sheet(inspector, inspector->pane) != NULL;
    bool has_palette =
        scene && inspector->pane == IDE_INSPECTOR_PALETTE && scene->palette->levels->mask;
    const struct {
        const char *name;
        bool enabled;
    } states[] = {
        {"who-drew-this", scene != NULL},
        {"recolour", has_sheet},
        {"inspector-zoom-fit", has_sheet},
        {"inspector-zoom-in", has_sheet},
        {"inspector-zoom-out", has_sheet},
        {"inspector-undo", scene && inspection_can_undo(inspection)},
        {"inspector-redo", scene && inspection_can_redo(inspection)},
        {"write-back", scene && inspection_has_unwritten(inspection)},
        {"copy-as-db", has_sheet || has_palette},
        {"copy-as-data", has_sheet || has_palette},
        {"import-picture", has_sheet},
        {"export-picture", has_sheet},
        {"export-screen", scene && scene->screen_extension},
    };
    IdeCommands *commands = ide_workbench_get_commands(inspector->workbench);
    if (!scene && inspector->asking)
        ide_commands_set_checked(commands, "who-drew-this", false);
    for (size_t i = 0; i < G_N_ELEMENTS(states); i++)
        ide_commands_set_enabled(commands, states[i].name, states[i].enabled);
}

/* While a pane has the focus, the editor's usual keys act on the graphics and not on the text. */
static const char *find_command(IdeInspector *inspector, const GdkEventKey *event)
{
    const Build *build = ide_runner_get_build(ide_workbench_get_runner(inspector->workbench));
    GdkModifierType modifiers = event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK);
    guint key = gdk_keyval_to_lower(event->keyval);

    if (modifiers == GDK_CONTROL_MASK && key == GDK_KEY_z)
        return event->state & GDK_SHIFT_MASK ? "inspector-redo" : "inspector-undo";
    if (modifiers == GDK_CONTROL_MASK && key == GDK_KEY_c)
        return build && build->basic ? "copy-as-data" : "copy-as-db";
    for (size_t i = 0; !modifiers && i < G_N_ELEMENTS(PANE_COMMANDS); i++) {
        if (gdk_keyval_from_name(PANE_COMMANDS[i].shortcut) == key)
            return PANE_COMMANDS[i].name;
    }
    return NULL;
}

static gboolean on_key_press(GtkWindow *window, GdkEventKey *event, IdeInspector *inspector)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    bool is_in_pane = focus && !GTK_IS_ENTRY(focus) &&
                      gtk_widget_is_ancestor(focus, inspector->panes[inspector->pane]);
    const char *command = is_in_pane ? find_command(inspector, event) : NULL;
    if (command)
        g_action_group_activate_action(G_ACTION_GROUP(window), command, NULL);
    return command != NULL;
}

void ide_inspector_commands_attach(IdeInspector *inspector)
{
    IdeCommands *commands = ide_workbench_get_commands(inspector->workbench);
    ide_commands_add(commands, IDE_MENU_GRAPHICS, HISTORY_COMMANDS, G_N_ELEMENTS(HISTORY_COMMANDS),
                     inspector);
    ide_commands_add_local(commands, IDE_MENU_GRAPHICS, PANE_COMMANDS, G_N_ELEMENTS(PANE_COMMANDS),
                           inspector);
    ide_commands_add(commands, IDE_MENU_GRAPHICS, ASK_COMMANDS, G_N_ELEMENTS(ASK_COMMANDS),
                     inspector);
    ide_commands_add(commands, IDE_MENU_GRAPHICS, TRANSFER_COMMANDS,
                     G_N_ELEMENTS(TRANSFER_COMMANDS), inspector);
    g_signal_connect(inspector->workbench, "key-press-event", G_CALLBACK(on_key_press), inspector);
    g_signal_connect(inspector, "changed", G_CALLBACK(update_sensitivity), NULL);
    update_sensitivity(inspector);
}
