/* Keeps each editor's code gutter fed, and sums the selection in the status bar. */
#include "app/ide/assembler/assembler.h"
#include "app/ide/editor/languages.h"

#include <glib/gi18n.h>

IdeCodeGutter *ide_editor_get_code_gutter(IdeEditor *editor)
{
    return g_object_get_data(G_OBJECT(editor), "code-gutter");
}

static void update_editor(IdeWorkbench *workbench, IdeEditor *editor)
{
    IdeBuilder *builder = ide_workbench_get_builder(workbench);
    IdeDocument *document = ide_editor_get_document(editor);
    IdeCodeGutter *gutter = ide_editor_get_code_gutter(editor);
    const Build *build = ide_builder_get_build(builder);
    int32_t file = 0;
    const AsmResult *assembly =
        ide_build_find_assembly(build, ide_document_get_path(document), &file);
    bool is_assembler = ide_document_get_kind(document) == IDE_DOCUMENT_ASSEMBLER ||
                        (assembly && assembly->files[file].is_source);

    gtk_source_gutter_renderer_set_visible(
        GTK_SOURCE_GUTTER_RENDERER(gutter),
        is_assembler && !ide_document_is_read_only(document) &&
            ide_settings_get_boolean(ide_workbench_get_settings(workbench), "show-code-gutter"));
    if (!assembly || !is_assembler)
        return;
    gtk_source_buffer_set_language(GTK_SOURCE_BUFFER(document),
                                   ide_languages_get_assembler(assembly->cpu == ASM_CPU_6502));
    if (ide_builder_is_current(builder))
        ide_code_gutter_set_build(gutter, build);
}

static void update_editors(IdeWorkbench *workbench)
{
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    for (int i = 0; i < ide_tabs_count(tabs); i++)
        update_editor(workbench, ide_tabs_get(tabs, i));
}

static void on_opened(IdeWorkbench *workbench, IdeEditor *editor)
{
    IdeCodeGutter *gutter = ide_code_gutter_new(ide_editor_get_document(editor));
    g_object_set_data(G_OBJECT(editor), "code-gutter", gutter);
    gtk_source_gutter_insert(
        gtk_source_view_get_gutter(ide_editor_get_view(editor), GTK_TEXT_WINDOW_LEFT),
        GTK_SOURCE_GUTTER_RENDERER(gutter), IDE_GUTTER_CODE);
    update_editor(workbench, editor);
}

static void show_selection_cost(GtkLabel *label)
{
    IdeEditor *editor = ide_tabs_get_active(ide_workbench_get_tabs(ide_workbench_of(label)));
    GtkTextIter start, end;
    LanguageSummary summary;
    bool has_code = editor &&
                    gtk_text_buffer_get_selection_bounds(
                        GTK_TEXT_BUFFER(ide_editor_get_document(editor)), &start, &end) &&
                    ide_code_gutter_summarise(
                        ide_editor_get_code_gutter(editor), gtk_text_iter_get_line(&start) + 1,
                        gtk_text_iter_get_line(&end) + !gtk_text_iter_starts_line(&end), &summary);
    gtk_widget_set_visible(GTK_WIDGET(label), has_code);
    if (!has_code)
        return;

    uint32_t size = summary.size + summary.reserved;
    g_autofree char *cycles = ide_format_cycles(&summary);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, ngettext("Selected: %u byte", "Selected: %u bytes", size), size);
    if (*cycles)
        g_string_append_printf(text, _(", %s cycles"), cycles);
    gtk_label_set_text(label, text->str);
}

static const IdeCommand commands[] = {
    {"show-code-gutter", N_("_Addresses, Bytes and Cycles"), "<Control><Shift>y", NULL, NULL},
};

void ide_costs_attach(IdeWorkbench *workbench)
{
    IdeCommands *registry = ide_workbench_get_commands(workbench);
    IdeSettings *settings = ide_workbench_get_settings(workbench);
    IdeBuilder *builder = ide_workbench_get_builder(workbench);
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    ide_commands_add(registry, IDE_MENU_VIEW, commands, G_N_ELEMENTS(commands), workbench);
    ide_commands_bind(registry, "show-code-gutter", settings, "show-code-gutter");
    g_signal_connect_swapped(tabs, "opened", G_CALLBACK(on_opened), workbench);
    g_signal_connect_swapped(builder, "built", G_CALLBACK(update_editors), workbench);
    g_signal_connect_swapped(settings, "notify::show-code-gutter", G_CALLBACK(update_editors),
                             workbench);

    GtkWidget *sum = gtk_label_new(NULL);
    gtk_widget_set_tooltip_text(sum, _("Two figures are for all branches taken, and for none"));
    ide_workbench_add_to_bar(workbench, IDE_BAR_STATUS, sum);
    g_signal_connect_swapped(tabs, "cursor-moved", G_CALLBACK(show_selection_cost), sum);
    g_signal_connect_swapped(tabs, "active-changed", G_CALLBACK(show_selection_cost), sum);
    g_signal_connect_swapped(builder, "built", G_CALLBACK(show_selection_cost), sum);
}
