/* Commands on the symbol at the cursor: go to its definition, find its uses, rename it. */
#include "app/ide/assembler/assembler.h"
#include "app/ide/project/search_pane.h"

#include <glib/gi18n.h>

enum { TRAIL_LIMIT = 50 };

/* Where a jump began. */
typedef struct {
    char *path;
    int line, column;
} Footprint;

typedef struct {
    IdeWorkbench *workbench;
    IdeBuilder *builder;
    IdeMessages *messages;
    GArray *trail;
} Symbols;

static IdeDocument *get_document(Symbols *self)
{
    return ide_tabs_get_active_document(ide_workbench_get_tabs(self->workbench));
}

static AsmResult *find_cursor(Symbols *self, LanguageRange *at)
{
    GtkTextIter cursor;
    if (!get_document(self))
        return NULL;
    ide_document_get_cursor(get_document(self), &cursor);
    return ide_find_in_assembly(self->builder, &cursor, at);
}

static const AsmSymbol *find_symbol(Symbols *self, AsmResult **assembly)
{
    LanguageRange at;
    *assembly = find_cursor(self, &at);
    const AsmSymbol *symbol = *assembly ? language_symbol_at(*assembly, at, NULL) : NULL;
    if (!symbol)
        ide_messages_inform(self->messages, _("The cursor is on no label, constant or macro"));
    return symbol;
}

/* Places are those of the built text, so edits since then are built first. */
static void with_current_build(Symbols *self, IdeBuildFunc action)
{
    const Project *project = ide_builder_get_project(self->builder);
    if (!project || project->command || ide_builder_is_current(self->builder))
        action(NULL, self);
    else
        ide_builder_request(self->builder, action, self);
}

static void clear_footprint(gpointer footprint)
{
    g_free(((Footprint *)footprint)->path);
}

static void jump_to_definition(G_GNUC_UNUSED Build *build, gpointer data)
{
    Symbols *self = data;
    LanguageRange at, definition;
    const AsmResult *assembly = find_cursor(self, &at);
    if (!assembly || !language_find_definition(assembly, at, &definition)) {
        ide_messages_inform(self->messages, _("No definition was found"));
        return;
    }
    Footprint here = {g_strdup(ide_document_get_path(get_document(self))), (int)at.line,
                      (int)at.column + 1};
    if (self->trail->len == TRAIL_LIMIT)
        g_array_remove_index(self->trail, 0);
    g_array_append_val(self->trail, here);
    g_autofree char *path = g_strdup(assembly->files[definition.file].path);
    ide_workbench_go_to(self->workbench, path, (int)definition.line, (int)definition.column + 1);
}

static void go_to_definition(gpointer self)
{
    with_current_build(self, jump_to_definition);
}

static void go_back(gpointer data)
{
    Symbols *self = data;
    if (self->trail->len == 0)
        return;
    const Footprint *last = &g_array_index(self->trail, Footprint, self->trail->len - 1);
    ide_workbench_go_to(self->workbench, last->path, last->line, last->column);
    g_array_set_size(self->trail, self->trail->len - 1);
}

static void list_uses(G_GNUC_UNUSED Build *build, gpointer data)
{
    Symbols *self = data;
    AsmResult *assembly = NULL;
    const AsmSymbol *symbol = find_symbol(self, &assembly);
    if (!symbol)
        return;
    g_autoptr(GArray) uses = language_find_uses(assembly, symbol);
    IdePlaceList *list = ide_search_pane_begin(self->workbench, _("Not found"));
    for (guint i = 0; i < uses->len; i++) {
        const LanguageRange *use = &g_array_index(uses, LanguageRange, i);
        g_autofree char *text = language_line_text(assembly, use->file, use->line);
        ide_place_list_add(list, NULL, text ? text : "", assembly->files[use->file].path,
                           (int)use->line, (int)use->column + 1);
    }
    ide_messages_inform(self->messages,
                        ngettext("%s appears in %u place", "%s appears in %u places", uses->len),
                        symbol->name, uses->len);
}

static void find_uses(gpointer self)
{
    with_current_build(self, list_uses);
}

/* The files are opened first, so that a failure changes nothing. Each is one step to undo. */
static bool replace_all(Symbols *self, const AsmResult *assembly, const GArray *places,
                        const char *name, GError **error)
{
    IdeTabs *tabs = ide_workbench_get_tabs(self->workbench);
    g_autoptr(GPtrArray) buffers = g_ptr_array_new();
    for (guint i = 0; i < places->len; i++) {
        int32_t file = g_array_index(places, LanguageRange, i).file;
        IdeEditor *editor = ide_tabs_open(tabs, assembly->files[file].path, error);
        if (!editor)
            return false;
        g_ptr_array_add(buffers, ide_editor_get_document(editor));
    }
    for (guint i = 0; i < places->len; i++)
        gtk_text_buffer_begin_user_action(buffers->pdata[i]);
    for (guint i = places->len; i-- > 0;) {
        const LanguageRange *place = &g_array_index(places, LanguageRange, i);
        GtkTextIter start, end;
        ide_document_get_iter(buffers->pdata[i], (int)place->line, (int)place->column + 1, &start);
        end = start;
        gtk_text_iter_forward_chars(&end, (int)place->length);
        gtk_text_buffer_delete(buffers->pdata[i], &start, &end);
        gtk_text_buffer_insert(buffers->pdata[i], &start, name, -1);
        gtk_text_buffer_end_user_action(buffers->pdata[i]);
    }
    return true;
}

static char *accept_name(IdeEditor *editor, const char *name, gpointer data)
{
    Symbols *self = data;
    AsmResult *found = NULL;
    const AsmSymbol *symbol = find_symbol(self, &found);
    if (!symbol || !ide_builder_is_current(self->builder))
        return g_strdup(_("The text has changed. Try again."));

    g_autoptr(AsmResult) assembly = asm_result_ref(found);
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) places = language_rename(assembly, symbol, name, &error);
    bool renamed = places && replace_all(self, assembly, places, name, &error);
    ide_tabs_set_active(ide_workbench_get_tabs(self->workbench), editor);
    if (!renamed)
        return g_strdup(error->message);
    ide_messages_inform(self->messages,
                        ngettext("Renamed in %u place", "Renamed in %u places", places->len),
                        places->len);
    return NULL;
}

static void ask_name(G_GNUC_UNUSED Build *build, gpointer data)
{
    Symbols *self = data;
    AsmResult *assembly = NULL;
    const AsmSymbol *symbol = find_symbol(self, &assembly);
    if (symbol)
        ide_editor_ask(ide_tabs_get_active(ide_workbench_get_tabs(self->workbench)), _("Rename to"),
                       language_short_name(symbol), accept_name, self);
}

static void rename_symbol(gpointer self)
{
    with_current_build(self, ask_name);
}

/* The press has already put the cursor under the pointer. */
static gboolean on_button_release(GtkTextView *view, const GdkEventButton *event, Symbols *self)
{
    LanguageRange at, definition;
    if (event->button != GDK_BUTTON_PRIMARY || !(event->state & GDK_CONTROL_MASK) ||
        gtk_text_buffer_get_has_selection(gtk_text_view_get_buffer(view)))
        return GDK_EVENT_PROPAGATE;
    const AsmResult *assembly = find_cursor(self, &at);
    if (assembly && language_find_definition(assembly, at, &definition))
        go_to_definition(self);
    return GDK_EVENT_PROPAGATE;
}

static const IdeCommand searching[] = {
    {"go-to-definition", N_("Go to the _Definition"), "F12", go_to_definition, NULL},
    {"go-back", N_("Go _Back"), "<Control>F12", go_back, NULL},
    {"find-uses", N_("Find the _Uses"), "<Shift>F12", find_uses, NULL},
};

static const IdeCommand editing[] = {
    {"rename", N_("Re_name…"), "F2", rename_symbol, NULL},
};

static void update_commands(Symbols *self)
{
    IdeCommands *commands = ide_workbench_get_commands(self->workbench);
    IdeDocument *document = get_document(self);
    bool enabled = document && ide_document_get_kind(document) != IDE_DOCUMENT_BASIC;
    ide_commands_set_all_enabled(commands, searching, G_N_ELEMENTS(searching), enabled);
    ide_commands_set_all_enabled(commands, editing, G_N_ELEMENTS(editing), enabled);
}

static void on_opened(Symbols *self, IdeEditor *editor)
{
    g_signal_connect(ide_editor_get_view(editor), "button-release-event",
                     G_CALLBACK(on_button_release), self);
}

static void free_symbols(gpointer self)
{
    g_array_unref(((Symbols *)self)->trail);
    g_free(self);
}

void ide_symbols_attach(IdeWorkbench *workbench)
{
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    Symbols *self = g_new(Symbols, 1);
    *self = (Symbols){workbench, ide_workbench_get_builder(workbench),
                      ide_workbench_get_messages(workbench),
                      g_array_new(FALSE, FALSE, sizeof(Footprint))};
    g_array_set_clear_func(self->trail, clear_footprint);
    g_object_set_data_full(G_OBJECT(workbench), "symbols", self, free_symbols);

    ide_commands_add(commands, IDE_MENU_SEARCH, searching, G_N_ELEMENTS(searching), self);
    ide_commands_add(commands, IDE_MENU_EDIT, editing, G_N_ELEMENTS(editing), self);
    g_signal_connect_swapped(tabs, "opened", G_CALLBACK(on_opened), self);
    g_signal_connect_swapped(tabs, "active-changed", G_CALLBACK(update_commands), self);
    update_commands(self);
}
