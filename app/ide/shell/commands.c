/* Turns tables of commands into actions, menus and shortcuts. */
#include "app/ide/shell/commands.h"

#include "app/ide/shell/widgets.h"

#include <glib/gi18n.h>

struct IdeCommands {
    GtkApplication *application;
    GActionMap *actions;
    GMenu *main_menu;
    GMenu *menus[IDE_MENU_COUNT];
    GPtrArray *listed[IDE_MENU_COUNT];
    GMenu *last_sections[IDE_MENU_COUNT]; /* which their menus own */
};

typedef struct {
    const IdeCommand *command;
    gpointer data;
} Handler;

static const char *const menu_labels[IDE_MENU_COUNT] = {
    [IDE_MENU_FILE] = N_("_File"),       [IDE_MENU_EDIT] = N_("_Edit"),
    [IDE_MENU_SEARCH] = N_("_Search"),   [IDE_MENU_VIEW] = N_("_View"),
    [IDE_MENU_RUN] = N_("_Run"),         [IDE_MENU_DEBUG] = N_("_Debug"),
    [IDE_MENU_MACHINE] = N_("_Machine"), [IDE_MENU_GRAPHICS] = N_("_Graphics"),
    [IDE_MENU_EXPORT] = N_("E_xport"),   [IDE_MENU_APPLICATION] = N_("General"),
};

IdeCommands *ide_commands_new(GtkApplication *application, GActionMap *actions)
{
    IdeCommands *self = g_new0(IdeCommands, 1);
    self->application = application;
    self->actions = actions;
    self->main_menu = g_menu_new();
    for (IdeMenu menu = 0; menu < IDE_MENU_COUNT; menu++) {
        self->menus[menu] = g_menu_new();
        self->listed[menu] = g_ptr_array_new();
    }
    g_menu_append_section(self->main_menu, NULL, G_MENU_MODEL(self->menus[IDE_MENU_APPLICATION]));
    return self;
}

void ide_commands_free(IdeCommands *self)
{
    for (IdeMenu menu = 0; menu < IDE_MENU_COUNT; menu++) {
        g_object_unref(self->menus[menu]);
        g_ptr_array_unref(self->listed[menu]);
    }
    g_object_unref(self->main_menu);
    g_free(self);
}

static bool is_empty(GMenu *menu)
{
    return g_menu_model_get_n_items(G_MENU_MODEL(menu)) == 0;
}

/* A menu appears in the main menu with its first section. */
static void append_section(IdeCommands *self, IdeMenu menu, GMenu *section)
{
    if (menu != IDE_MENU_APPLICATION && is_empty(self->menus[menu])) {
        int position = 0;
        for (IdeMenu earlier = 0; earlier < menu; earlier++)
            position += !is_empty(self->menus[earlier]);
        g_menu_insert_submenu(self->main_menu, position, _(menu_labels[menu]),
                              G_MENU_MODEL(self->menus[menu]));
    }
    g_menu_append_section(self->menus[menu], NULL, G_MENU_MODEL(section));
    self->last_sections[menu] = section;
}

static bool is_checked(gpointer action)
{
    g_autoptr(GVariant) state = g_action_get_state(action);
    return g_variant_get_boolean(state);
}

static void on_activate(const Handler *handler)
{
    handler->command->run(handler->data);
}

static void on_change_state(GSimpleAction *action, GVariant *state, const Handler *handler)
{
    if (is_checked(action) == g_variant_get_boolean(state))
        return;
    g_simple_action_set_state(action, state);
    if (handler->command->toggle)
        handler->command->toggle(handler->data, g_variant_get_boolean(state));
}

static void add_action(IdeCommands *self, const IdeCommand *command, gpointer data)
{
    Handler *handler = g_new(Handler, 1);
    *handler = (Handler){command, data};

    g_autoptr(GSimpleAction) action = NULL;
    if (command->run) {
        action = g_simple_action_new(command->name, NULL);
        g_signal_connect_swapped(action, "activate", G_CALLBACK(on_activate), handler);
    } else {
        action = g_simple_action_new_stateful(command->name, NULL, g_variant_new_boolean(FALSE));
        g_signal_connect(action, "change-state", G_CALLBACK(on_change_state), handler);
    }
    g_object_set_data_full(G_OBJECT(action), "handler", handler, g_free);
    g_action_map_add_action(self->actions, G_ACTION(action));
}

void ide_commands_add_local(IdeCommands *self, IdeMenu menu, const IdeCommand *table, size_t count,
                            gpointer data)
{
    g_autoptr(GMenu) section = g_menu_new();

    for (const IdeCommand *command = table; command < table + count; command++) {
        g_autofree char *action = g_strconcat("win.", command->name, NULL);
        g_autoptr(GMenuItem) item = g_menu_item_new(_(command->label), action);

        add_action(self, command, data);
        if (command->shortcut)
            g_menu_item_set_attribute(item, "accel", "s", command->shortcut);
        g_menu_append_item(section, item);
        g_ptr_array_add(self->listed[menu], (gpointer)command);
    }
    append_section(self, menu, section);
}

void ide_commands_add(IdeCommands *self, IdeMenu menu, const IdeCommand *table, size_t count,
                      gpointer data)
{
    ide_commands_add_local(self, menu, table, count, data);
    for (const IdeCommand *command = table; command < table + count; command++) {
        g_autofree char *action = g_strconcat("win.", command->name, NULL);
        const char *shortcuts[] = {command->shortcut, NULL};
        if (command->shortcut)
            gtk_application_set_accels_for_action(self->application, action, shortcuts);
    }
}

void ide_commands_add_submenu(IdeCommands *self, IdeMenu menu, const char *label, GMenu *submenu)
{
    if (!self->last_sections[menu]) {
        g_autoptr(GMenu) section = g_menu_new();
        append_section(self, menu, section);
    }
    g_menu_append_submenu(self->last_sections[menu], label, G_MENU_MODEL(submenu));
}

void ide_commands_set_enabled(IdeCommands *self, const char *name, bool enabled)
{
    GAction *action = g_action_map_lookup_action(self->actions, name);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}

void ide_commands_set_all_enabled(IdeCommands *self, const IdeCommand *table, size_t count,
                                  bool enabled)
{
    for (size_t i = 0; i < count; i++)
        ide_commands_set_enabled(self, table[i].name, enabled);
}

void ide_commands_set_checked(IdeCommands *self, const char *name, bool checked)
{
    GAction *action = g_action_map_lookup_action(self->actions, name);
    g_action_change_state(action, g_variant_new_boolean(checked));
}

static void copy_property_to_action(GObject *object, GParamSpec *property, GAction *action)
{
    gboolean on = FALSE;
    g_object_get(object, property->name, &on, NULL);
    g_action_change_state(action, g_variant_new_boolean(on));
}

static void copy_action_to_property(GObject *action, G_GNUC_UNUSED GParamSpec *state,
                                    GObject *object)
{
    g_object_set(object, g_object_get_data(action, "property"), (gboolean)is_checked(action), NULL);
}

void ide_commands_bind(IdeCommands *self, const char *name, gpointer object, const char *property)
{
    GAction *action = g_action_map_lookup_action(self->actions, name);
    GParamSpec *spec = g_object_class_find_property(G_OBJECT_GET_CLASS(object), property);
    g_autofree char *signal = g_strconcat("notify::", property, NULL);

    copy_property_to_action(object, spec, action);
    g_object_set_data_full(G_OBJECT(action), "property", g_strdup(property), g_free);
    g_signal_connect_object(object, signal, G_CALLBACK(copy_property_to_action), action, 0);
    g_signal_connect_object(action, "notify::state", G_CALLBACK(copy_action_to_property), object,
                            0);
}

/* Translations into scripts without Latin letters put the mnemonic in brackets: "開く(_O)…". */
static char *strip_label(const char *label)
{
    g_autoptr(GRegex) decoration = g_regex_new("\\(_.\\)|_|…$", 0, 0, NULL);
    return g_regex_replace_literal(decoration, _(label), -1, 0, "", 0, NULL);
}

char *ide_command_dup_title(const IdeCommand *command)
{
    return strip_label(command->label);
}

char *ide_menu_dup_title(IdeMenu menu)
{
    return strip_label(menu_labels[menu]);
}

GtkWidget *ide_commands_new_button(IdeCommands *self, const char *name, const char *icon)
{
    GAction *action = g_action_map_lookup_action(self->actions, name);
    const Handler *handler = g_object_get_data(G_OBJECT(action), "handler");
    g_autofree char *title = ide_command_dup_title(handler->command);
    g_autofree char *full_name = g_strconcat("win.", name, NULL);

    GtkWidget *button = handler->command->run ? gtk_button_new() : gtk_toggle_button_new();
    gtk_button_set_image(GTK_BUTTON(button),
                         gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), full_name);
    gtk_widget_set_focus_on_click(button, FALSE);
    ide_describe(button, title);
    if (handler->command->shortcut) {
        guint key = 0;
        GdkModifierType modifiers = 0;
        gtk_accelerator_parse(handler->command->shortcut, &key, &modifiers);
        g_autofree char *keys = gtk_accelerator_get_label(key, modifiers);
        g_autofree char *tooltip = g_strdup_printf("%s (%s)", title, keys);
        gtk_widget_set_tooltip_text(button, tooltip);
    }
    gtk_widget_show(button);
    return button;
}

GMenuModel *ide_commands_get_menu(IdeCommands *self, IdeMenu menu)
{
    return G_MENU_MODEL(self->menus[menu]);
}

GMenuModel *ide_commands_get_main_menu(IdeCommands *self)
{
    return G_MENU_MODEL(self->main_menu);
}

const GPtrArray *ide_commands_list(IdeCommands *self, IdeMenu menu)
{
    return self->listed[menu];
}
