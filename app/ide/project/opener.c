/* Opening and creating files, projects and examples, and the list of recent ones. */
#include "app/ide/project/opener.h"

#include "app/ide/feature_list.h"
#include "app/ide/shell/choosers.h"
#include "app/ide/shell/paths.h"
#include "app/ide/shell/widgets.h"
#include "app/session/files/file.h"
#include "app/session/project/examples.h"

#include <glib/gi18n.h>

enum { RECENT_LIMIT = 10 };

#define PATTERNS                                                                                   \
    "*.kumiki;*.asm;*.s;*.z80;*.a80;*.a65;*.mac;*.gen;*.inc;*.bas;*.asc;*.ldr;*.rom;*.mx1;*.mx2;"  \
    "*.bin;*.com;*.dsk;*.cas;*.wav;*.prg;*.d64;*.a0;*.crt"

static const char first_assembler_text[] = "; A cartridge that prints a line. Press F5 to run it.\n"
                                           "\n"
                                           "\tformat rom\n"
                                           "\tinclude \"msx.inc\"\n"
                                           "\n"
                                           "start:\tcall INITXT\n"
                                           "\tld hl,message\n"
                                           ".next:\tld a,(hl)\n"
                                           "\tor a\n"
                                           ".done:\tjr z,.done\n"
                                           "\tcall CHPUT\n"
                                           "\tinc hl\n"
                                           "\tjr .next\n"
                                           "\n"
                                           "message:\n"
                                           "\tdb \"Hello, MSX!\",0\n";

static void report(IdeWorkbench *workbench, const GError *error)
{
    ide_messages_report(ide_workbench_get_messages(workbench), "%s", error->message);
}

static bool is_source(FileKind kind)
{
    return kind == FILE_KIND_ASSEMBLER || kind == FILE_KIND_BASIC;
}

static bool open_text(IdeWorkbench *workbench, const char *path, GError **error)
{
    IdeEditor *editor = ide_tabs_open(ide_workbench_get_tabs(workbench), path, error);
    if (editor)
        gtk_widget_grab_focus(GTK_WIDGET(editor));
    return editor != NULL;
}

static bool open_project(IdeWorkbench *workbench, const char *path, GError **error)
{
    g_autoptr(Project) project = project_open(path, error);
    if (!project)
        return false;
    ide_builder_set_project(ide_workbench_get_builder(workbench), project);
    if (is_source(file_kind_of(project->main, NULL)))
        return open_text(workbench, project->main, error);
    return !project->path || open_text(workbench, project->path, error);
}

static void run_program(IdeWorkbench *workbench, const char *path)
{
    g_autoptr(Project) project = project_new_lone(path);
    ide_builder_set_project(ide_workbench_get_builder(workbench), project);
    ide_runner_run(ide_workbench_get_runner(workbench));
}

static bool open_path(IdeWorkbench *workbench, const char *path, GError **error)
{
    if (g_file_test(path, G_FILE_TEST_IS_DIR) || file_kind_of(path, NULL) == FILE_KIND_PROJECT)
        return open_project(workbench, path, error);

    g_autoptr(GBytes) contents = file_read(path, NULL);
    FileKind kind = file_kind_of(path, contents);
    if (!contents || kind == FILE_KIND_UNKNOWN || is_source(kind))
        return open_text(workbench, path, error);
    /* A PRG file is shown too if it is BASIC. */
    if (kind == FILE_KIND_PRG)
        open_text(workbench, path, NULL);
    run_program(workbench, path);
    return true;
}

static gboolean on_open(IdeWorkbench *workbench, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (open_path(workbench, path, &error))
        ide_settings_remember(ide_workbench_get_settings(workbench), "recent-files", path,
                              RECENT_LIMIT);
    else
        report(workbench, error);
    return TRUE;
}

void ide_open_example(IdeWorkbench *workbench, const char *name)
{
    g_autofree char *folder =
        g_build_filename(g_get_user_data_dir(), "kumiki", "examples", name, NULL);
    g_autofree char *path = g_strconcat(folder, G_DIR_SEPARATOR_S, name, PROJECT_EXTENSION, NULL);
    g_autoptr(GError) error = NULL;
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        g_free(examples_copy(name, folder, &error));
    if (error || !open_project(workbench, path, &error))
        report(workbench, error);
    else
        ide_runner_run(ide_workbench_get_runner(workbench));
}

static void open_chosen(gpointer workbench, char *path)
{
    if (path)
        ide_workbench_open(workbench, path);
    g_free(path);
}

static void open_file(gpointer workbench)
{
    open_chosen(workbench, ide_ask_file_to_open(workbench, _("Open"), PATTERNS));
}

static void open_folder(gpointer workbench)
{
    open_chosen(workbench, ide_ask_folder(workbench, _("Open Folder")));
}

static void open_untitled(gpointer workbench, const char *extension, const char *text)
{
    IdeEditor *editor = ide_tabs_open_untitled(ide_workbench_get_tabs(workbench), extension, text);
    ide_editor_go_to(editor, 1, G_MAXINT);
}

static void new_assembler(gpointer workbench)
{
    open_untitled(workbench, "asm", first_assembler_text);
}

static void new_basic(gpointer workbench)
{
    open_untitled(workbench, "bas", "10 PRINT \"HELLO\"");
}

static void on_new_project(G_GNUC_UNUSED GSimpleAction *action, GVariant *name, gpointer workbench)
{
    const char *template = g_variant_get_string(name, NULL);
    g_autofree char *folder =
        ide_ask_file_to_save(workbench, _("Name the New Project’s Folder"), template);
    g_autoptr(GError) error = NULL;
    if (folder)
        open_chosen(workbench, examples_copy(template, folder, &error));
    if (error)
        report(workbench, error);
}

static void on_open_example(G_GNUC_UNUSED GSimpleAction *action, GVariant *name, gpointer workbench)
{
    ide_open_example(workbench, g_variant_get_string(name, NULL));
}

static void on_open_recent(G_GNUC_UNUSED GSimpleAction *action, GVariant *path, gpointer workbench)
{
    ide_workbench_open(workbench, g_variant_get_string(path, NULL));
}

static void on_drop(GtkWidget *workbench, G_GNUC_UNUSED GdkDragContext *context,
                    G_GNUC_UNUSED int x, G_GNUC_UNUSED int y, GtkSelectionData *dropped)
{
    g_auto(GStrv) uris = gtk_selection_data_get_uris(dropped);
    for (char **uri = uris; uri && *uri; uri++)
        open_chosen(workbench, g_filename_from_uri(*uri, NULL, NULL));
}

static void start_choosers_in_project(GtkWindow *window, IdeBuilder *builder)
{
    const Project *project = ide_builder_get_project(builder);

    if (project && project->main)
        ide_choosers_set_folder(window, project->folder);
}

/* An underscore in the user's text is no mnemonic. */
static void append_item(GMenu *menu, const char *text, const char *action, const char *target)
{
    g_autoptr(GString) label = g_string_new(text);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}

static void fill_recent(GMenu *menu, G_GNUC_UNUSED GParamSpec *property, IdeSettings *settings)
{
    g_menu_remove_all(menu);
    for (const char *const *path = ide_settings_get_list(settings, "recent-files"); *path; path++) {
        g_autofree char *shown = ide_dup_display_path(*path);
        append_item(menu, shown, "win.open-recent", *path);
    }
}

static GMenu *new_examples_menu(bool templates, const char *action)
{
    g_autoptr(GPtrArray) examples = examples_list();
    GMenu *menu = g_menu_new();
    for (guint i = 0; i < examples->len; i++) {
        const Example *example = examples->pdata[i];
        g_autofree char *label = g_strdup_printf("%s (%s)", example->title, example->machine);
        if (example->is_template == templates)
            append_item(menu, label, action, example->name);
    }
    return menu;
}

static const IdeCommand creating[] = {
    {"new-assembler", N_("_New Assembler File"), "<Control>n", new_assembler, NULL},
    {"new-basic", N_("New _BASIC File"), "<Control><Shift>n", new_basic, NULL},
};

static const IdeCommand opening[] = {
    {"open", N_("_Open…"), "<Control>o", open_file, NULL},
    {"open-folder", N_("Open _Folder…"), "<Control><Shift>o", open_folder, NULL},
};

static const GActionEntry actions[] = {
    {"new-project", on_new_project, "s", NULL, NULL, {0}},
    {"open-example", on_open_example, "s", NULL, NULL, {0}},
    {"open-recent", on_open_recent, "s", NULL, NULL, {0}},
};

static GMenu *add_drop_down(IdeWorkbench *workbench, const char *label, const char *description,
                            const IdeCommand *table, size_t count)
{
    g_autoptr(GMenu) menu = g_menu_new();
    GtkWidget *button = ide_new_drop_down(gtk_label_new(label));
    for (size_t i = 0; i < count; i++) {
        g_autofree char *action = g_strconcat("win.", table[i].name, NULL);
        g_menu_append(menu, _(table[i].label), action);
    }
    g_object_set(button, "use-popover", FALSE, "menu-model", menu, NULL);
    ide_describe(button, description);
    ide_workbench_add_to_bar(workbench, IDE_BAR_FILE, button);
    return menu;
}

void ide_opener_attach(IdeWorkbench *workbench)
{
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    IdeSettings *settings = ide_workbench_get_settings(workbench);
    g_autoptr(GMenu) templates = new_examples_menu(true, "win.new-project");
    g_autoptr(GMenu) examples = new_examples_menu(false, "win.open-example");
    g_autoptr(GMenu) recent = g_menu_new();
    fill_recent(recent, NULL, settings);
    g_signal_connect_object(settings, "notify::recent-files", G_CALLBACK(fill_recent), recent,
                            G_CONNECT_SWAPPED);

    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    workbench);
    ide_commands_add(commands, IDE_MENU_FILE, creating, G_N_ELEMENTS(creating), workbench);
    ide_commands_add_submenu(commands, IDE_MENU_FILE, _("New _Project"), templates);
    ide_commands_add(commands, IDE_MENU_FILE, opening, G_N_ELEMENTS(opening), workbench);
    ide_commands_add_submenu(commands, IDE_MENU_FILE, _("Open _Recent"), recent);
    ide_commands_add_submenu(commands, IDE_MENU_FILE, _("Open an E_xample"), examples);

    GMenu *menu = add_drop_down(workbench, _("Open"), _("Open a source, a project or a program"),
                                opening, G_N_ELEMENTS(opening));
    g_menu_append_submenu(menu, _("Open an E_xample"), G_MENU_MODEL(examples));
    g_menu_append_section(menu, NULL, G_MENU_MODEL(recent));
    menu = add_drop_down(workbench, _("New"), _("Start a file or a project"), creating,
                         G_N_ELEMENTS(creating));
    g_menu_append_submenu(menu, _("New _Project"), G_MENU_MODEL(templates));

    g_signal_connect_after(workbench, "open", G_CALLBACK(on_open), NULL);
    g_signal_connect_swapped(ide_workbench_get_builder(workbench), "project-changed",
                             G_CALLBACK(start_choosers_in_project), workbench);
    gtk_drag_dest_set(GTK_WIDGET(workbench), GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_dest_add_uri_targets(GTK_WIDGET(workbench));
    g_signal_connect(workbench, "drag-data-received", G_CALLBACK(on_drop), NULL);
}
