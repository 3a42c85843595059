/* The window's commands. One row of a table gives a named action ("win.NAME"), its menu entry, its
 * shortcut and its line in the shortcuts window. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

typedef enum {
    IDE_MENU_FILE,
    IDE_MENU_EDIT,
    IDE_MENU_SEARCH,
    IDE_MENU_VIEW,
    IDE_MENU_RUN,
    IDE_MENU_DEBUG,
    IDE_MENU_MACHINE,
    IDE_MENU_GRAPHICS,
    IDE_MENU_EXPORT,
    IDE_MENU_APPLICATION, /* the foot of the main menu itself */
    IDE_MENU_COUNT,
} IdeMenu;

/* A command without `run` is a check item. */
typedef struct {
    const char *name;
    const char *label;    /* marked with N_(), with a mnemonic */
    const char *shortcut; /* as gtk_accelerator_parse() reads it, or NULL */
    void (*run)(gpointer data);
    void (*toggle)(gpointer data, bool on); /* optional; a check item is at first off */
} IdeCommand;

typedef struct IdeCommands IdeCommands;

IdeCommands *ide_commands_new(GtkApplication *application, GActionMap *actions);
void ide_commands_free(IdeCommands *self);

/* Adds a section to a menu. The table must outlive the window. */
void ide_commands_add(IdeCommands *self, IdeMenu menu, const IdeCommand *table, size_t count,
                      gpointer data);

/* The same for commands whose shortcuts the focused widget acts on itself. They are only shown, and
 * so stay free for other widgets. */
void ide_commands_add_local(IdeCommands *self, IdeMenu menu, const IdeCommand *table, size_t count,
                            gpointer data);
/* Adds a submenu, whose items the caller manages, to the menu's last section. */
void ide_commands_add_submenu(IdeCommands *self, IdeMenu menu, const char *label, GMenu *submenu);

void ide_commands_set_enabled(IdeCommands *self, const char *name, bool enabled);
void ide_commands_set_all_enabled(IdeCommands *self, const IdeCommand *table, size_t count,
                                  bool enabled);

/* Sets a check item, and calls its `toggle` if that changes it. */
void ide_commands_set_checked(IdeCommands *self, const char *name, bool checked);

/* Keeps a check item and a boolean property equal, beginning with the property's value. */
void ide_commands_bind(IdeCommands *self, const char *name, gpointer object, const char *property);

/* A visible icon button for a command, whose tooltip gives its label and shortcut. */
GtkWidget *ide_commands_new_button(IdeCommands *self, const char *name, const char *icon);

GMenuModel *ide_commands_get_main_menu(IdeCommands *self);
GMenuModel *ide_commands_get_menu(IdeCommands *self, IdeMenu menu);

/* A menu's commands (const IdeCommand *) and its translated name without the mnemonic. */
const GPtrArray *ide_commands_list(IdeCommands *self, IdeMenu menu);
char *ide_menu_dup_title(IdeMenu menu);

/* The translated label without its mnemonic and ellipsis. */
char *ide_command_dup_title(const IdeCommand *command);
