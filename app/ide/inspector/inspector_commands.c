/* The inspector's commands, and its own menu of them. */
#include <glib/gi18n.h>

#include "app/ide/inspector/authors.h"
#include "app/ide/inspector/transfers.h"
#include "app/ide/shell/choosers.h"

static void zoom_by(IdeInspector *inspector, int step)
{
    if (inspector->pane >= VIDEO_VIEW_COUNT)
        return;
    IdeSheetChoice *choice = &inspector->choices[inspector->pane];
    choice->zoom = CLAMP(choice->shown_zoom + step, 1, IDE_ZOOM_MAX);
    ide_inspector_changed(inspector);
}

static void zoom_in(gpointer inspector)
{
    zoom_by(inspector, 1);
}

static void zoom_out(gpointer inspector)
{
    zoom_by(inspector, -1);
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

static const IdeCommand VIEW_COMMANDS[] = {
    {"sprite-outlines", N_("Sprite _Outlines"), NULL, NULL, toggle_outlines},
    {"inspector-grid", N_("Tile _Grid"), NULL, NULL, toggle_grid},
    {"inspector-zoom-in", N_("Zoom Into Graphics"), NULL, zoom_in, NULL},
    {"inspector-zoom-out", N_("Zoom Out of Graphics"), NULL, zoom_out, NULL},
};

static const IdeCommand ASK_COMMANDS[] = {
    {"who-drew-this", N_("_Who Drew This?"), "<Control><Shift>d", NULL, toggle_asking},
};

static const IdeCommand EDIT_COMMANDS[] = {
    {"inspector-undo", N_("_Undo Graphics Edit"), "<Control><Alt>z", undo, NULL},
    {"inspector-redo", N_("_Redo Graphics Edit"), "<Control><Alt><Shift>z", redo, NULL},
    {"write-back", N_("_Write Edits Back to Source"), NULL, write_back, NULL},
};

static const IdeCommand TRANSFER_COMMANDS[] = {
    {"copy-as-db", N_("Copy Graphics as _db"), NULL, copy_as_db, NULL},
    {"copy-as-data", N_("Copy Graphics as D_ATA"), NULL, copy_as_data, NULL},
    {"import-picture", N_("_Import PNG…"), NULL, import_picture, NULL},
    {"export-picture", N_("_Export PNG…"), NULL, export_picture, NULL},
    {"export-screen", N_("Export Screen for _BLOAD…"), NULL, export_screen, NULL},
};

static void add_section(GMenu *menu, const IdeCommand *table, size_t count)
{
    g_autoptr(GMenu) section = g_menu_new();
    for (size_t i = 0; i < count; i++) {
        g_autofree char *action = g_strconcat("win.", table[i].name, NULL);
        g_menu_append(section, _(table[i].label), action);
    }
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
}

GMenuModel *ide_inspector_menu_new(void)
{
    GMenu *menu = g_menu_new();
    add_section(menu, EDIT_COMMANDS, G_N_ELEMENTS(EDIT_COMMANDS));
    add_section(menu, TRANSFER_COMMANDS, G_N_ELEMENTS(TRANSFER_COMMANDS));
    return G_MENU_MODEL(menu);
}

void ide_inspector_pop_up_menu(GtkWidget *widget, const GdkEvent *event)
{
    GList *menus = gtk_menu_get_for_attach_widget(widget);
    GtkMenu *menu = menus ? menus->data : NULL;
    if (!menu) {
        g_autoptr(GMenuModel) model = ide_inspector_menu_new();
        menu = GTK_MENU(gtk_menu_new_from_model(model));
        gtk_menu_attach_to_widget(menu, widget, NULL);
    }
    gtk_menu_popup_at_pointer(menu, event);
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
    for (size_t i = 0; i < G_N_ELEMENTS(states); i++)
        ide_commands_set_enabled(commands, states[i].name, states[i].enabled);
}

/* While a pane has the focus, the editor's usual keys act on the graphics and not on the text. */
static gboolean on_key_press(GtkWindow *window, GdkEventKey *event, IdeInspector *inspector)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    if (!focus || GTK_IS_ENTRY(focus) ||
        !gtk_widget_is_ancestor(focus, inspector->panes[inspector->pane]) ||
        (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK)) != GDK_CONTROL_MASK)
        return GDK_EVENT_PROPAGATE;
    const Build *build = ide_runner_get_build(ide_workbench_get_runner(inspector->workbench));
    const char *command;
    if (gdk_keyval_to_lower(event->keyval) == GDK_KEY_z)
        command = event->state & GDK_SHIFT_MASK ? "inspector-redo" : "inspector-undo";
    else if (event->keyval == GDK_KEY_c)
        command = build && build->basic ? "copy-as-data" : "copy-as-db";
    else
        return GDK_EVENT_PROPAGATE;
    g_action_group_activate_action(G_ACTION_GROUP(window), command, NULL);
    return GDK_EVENT_STOP;
}

void ide_inspector_commands_attach(IdeInspector *inspector)
{
    IdeCommands *commands = ide_workbench_get_commands(inspector->workbench);
    ide_commands_add(commands, IDE_MENU_VIEW, VIEW_COMMANDS, G_N_ELEMENTS(VIEW_COMMANDS),
                     inspector);
    ide_commands_add(commands, IDE_MENU_DEBUG, ASK_COMMANDS, G_N_ELEMENTS(ASK_COMMANDS), inspector);
    ide_commands_add(commands, IDE_MENU_TOOLS, EDIT_COMMANDS, G_N_ELEMENTS(EDIT_COMMANDS),
                     inspector);
    ide_commands_add(commands, IDE_MENU_TOOLS, TRANSFER_COMMANDS, G_N_ELEMENTS(TRANSFER_COMMANDS),
                     inspector);
    g_signal_connect(inspector->workbench, "key-press-event", G_CALLBACK(on_key_press), inspector);
    g_signal_connect(inspector, "changed", G_CALLBACK(update_sensitivity), NULL);
    update_sensitivity(inspector);
}
