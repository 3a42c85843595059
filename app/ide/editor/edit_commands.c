/* Commands on the active editor, and the cursor's place in the status bar. */
#include "app/ide/feature_list.h"

#include <glib/gi18n.h>

static IdeEditor *active_editor(gpointer workbench)
{
    return ide_tabs_get_active(ide_workbench_get_tabs(workbench));
}

static void emit_on_view(gpointer workbench, const char *signal)
{
    g_signal_emit_by_name(ide_editor_get_view(active_editor(workbench)), signal);
}

static void undo(gpointer workbench)
{
    emit_on_view(workbench, "undo");
}

static void redo(gpointer workbench)
{
    emit_on_view(workbench, "redo");
}

static void cut(gpointer workbench)
{
    emit_on_view(workbench, "cut-clipboard");
}

static void copy(gpointer workbench)
{
    emit_on_view(workbench, "copy-clipboard");
}

static void paste(gpointer workbench)
{
    emit_on_view(workbench, "paste-clipboard");
}

static void complete(gpointer workbench)
{
    emit_on_view(workbench, "show-completion");
}

static void skip_blanks(GtkTextIter *iter)
{
    while (gtk_text_iter_get_char(iter) == ' ' || gtk_text_iter_get_char(iter) == '\t')
        gtk_text_iter_forward_char(iter);
}

/* Where a line's comment sign belongs: at its start, or in BASIC after its number. */
static void find_comment_place(IdeDocument *document, int line, GtkTextIter *place)
{
    ide_document_get_iter(document, line, 1, place);
    if (ide_document_get_kind(document) != IDE_DOCUMENT_BASIC)
        return;
    skip_blanks(place);
    while (g_unichar_isdigit(gtk_text_iter_get_char(place)))
        gtk_text_iter_forward_char(place);
    skip_blanks(place);
}

static const char *get_comment_sign(IdeDocument *document)
{
    GtkSourceLanguage *language = gtk_source_buffer_get_language(GTK_SOURCE_BUFFER(document));
    if (ide_document_get_kind(document) == IDE_DOCUMENT_BASIC)
        return "REM ";
    return language ? gtk_source_language_get_metadata(language, "line-comment-start") : NULL;
}

static bool find_comment_sign(IdeDocument *document, int line, GtkTextIter *start, GtkTextIter *end)
{
    const char *sign = get_comment_sign(document);
    find_comment_place(document, line, start);
    skip_blanks(start);
    *end = *start;
    gtk_text_iter_forward_chars(end, (int)strlen(sign));
    g_autofree char *found = gtk_text_iter_get_slice(start, end);
    return g_ascii_strcasecmp(found, sign) == 0;
}

static void toggle_comment(gpointer workbench)
{
    IdeDocument *document = ide_editor_get_document(active_editor(workbench));
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    GtkTextIter start, end;
    if (!get_comment_sign(document) || ide_document_is_read_only(document))
        return;
    if (gtk_text_buffer_get_selection_bounds(buffer, &start, &end))
        gtk_text_iter_backward_char(&end);
    int first = gtk_text_iter_get_line(&start) + 1, last = gtk_text_iter_get_line(&end) + 1;

    bool all_commented = true;
    for (int line = first; line <= last; line++) {
        find_comment_place(document, line, &start);
        if (!gtk_text_iter_ends_line(&start) && !find_comment_sign(document, line, &start, &end))
            all_commented = false;
    }
    gtk_text_buffer_begin_user_action(buffer);
    for (int line = first; line <= last; line++) {
        find_comment_place(document, line, &start);
        if (gtk_text_iter_ends_line(&start))
            continue;
        if (!all_commented)
            gtk_text_buffer_insert(buffer, &start, get_comment_sign(document), -1);
        else if (find_comment_sign(document, line, &start, &end))
            gtk_text_buffer_delete(buffer, &start, &end);
    }
    gtk_text_buffer_end_user_action(buffer);
}

static void find(gpointer workbench)
{
    ide_search_bar_open(ide_editor_get_search_bar(active_editor(workbench)), false);
}

static void replace(gpointer workbench)
{
    ide_search_bar_open(ide_editor_get_search_bar(active_editor(workbench)), true);
}

static void find_next(gpointer workbench)
{
    ide_search_bar_find(ide_editor_get_search_bar(active_editor(workbench)), true);
}

static void find_previous(gpointer workbench)
{
    ide_search_bar_find(ide_editor_get_search_bar(active_editor(workbench)), false);
}

static char *accept_line(IdeEditor *editor, const char *answer, G_GNUC_UNUSED gpointer data)
{
    int count = gtk_text_buffer_get_line_count(GTK_TEXT_BUFFER(ide_editor_get_document(editor)));
    guint64 line = 0;
    if (!g_ascii_string_to_unsigned(answer, 10, 1, count, &line, NULL))
        return g_strdup_printf(_("Give a number from 1 to %d."), count);
    ide_editor_go_to(editor, (int)line, 1);
    return NULL;
}

static void go_to_line(gpointer workbench)
{
    ide_editor_ask(active_editor(workbench), _("Go to line"), "", accept_line, NULL);
}

static const IdeCommand undoing[] = {
    {"undo", N_("_Undo"), "<Control>z", undo, NULL},
    {"redo", N_("_Redo"), "<Control><Shift>z", redo, NULL},
};

static const IdeCommand editing[] = {
    {"cut", N_("Cu_t"), "<Control>x", cut, NULL},
    {"copy", N_("_Copy"), "<Control>c", copy, NULL},
    {"paste", N_("_Paste"), "<Control>v", paste, NULL},
    {"complete", N_("Complete the _Word"), "<Control>space", complete, NULL},
};

static const IdeCommand commenting[] = {
    {"toggle-comment", N_("Comment or Unco_mment"), "<Control>slash", toggle_comment, NULL},
};

static const IdeCommand searching[] = {
    {"find", N_("_Find…"), "<Control>f", find, NULL},
    {"find-next", N_("Find _Next"), "<Control>g", find_next, NULL},
    {"find-previous", N_("Find Pre_vious"), "<Control><Shift>g", find_previous, NULL},
    {"replace", N_("_Replace…"), "<Control>h", replace, NULL},
    {"go-to-line", N_("Go to _Line…"), "<Control>i", go_to_line, NULL},
};

static void show_position(GtkLabel *label)
{
    IdeWorkbench *workbench = ide_workbench_of(label);
    IdeEditor *editor = active_editor(workbench);
    gtk_widget_set_visible(GTK_WIDGET(label), editor != NULL);
    if (!editor)
        return;
    GtkTextIter cursor;
    ide_document_get_cursor(ide_editor_get_document(editor), &cursor);
    g_autofree char *text = g_strdup_printf(
        _("Ln %d, Col %u"), gtk_text_iter_get_line(&cursor) + 1,
        gtk_source_view_get_visual_column(ide_editor_get_view(editor), &cursor) + 1);
    gtk_label_set_text(label, text);
}

static void update_commands(IdeWorkbench *workbench)
{
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    bool enabled = active_editor(workbench) != NULL;
    ide_commands_set_all_enabled(commands, editing, G_N_ELEMENTS(editing), enabled);
    ide_commands_set_all_enabled(commands, searching, G_N_ELEMENTS(searching), enabled);
    ide_commands_set_all_enabled(commands, undoing, G_N_ELEMENTS(undoing), enabled);
    ide_commands_set_all_enabled(commands, commenting, G_N_ELEMENTS(commenting), enabled);
}

void ide_edit_commands_attach(IdeWorkbench *workbench)
{
    IdeCommands *commands = ide_workbench_get_commands(workbench);
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    ide_commands_add_local(commands, IDE_MENU_EDIT, undoing, G_N_ELEMENTS(undoing), workbench);
    ide_commands_add_local(commands, IDE_MENU_EDIT, editing, G_N_ELEMENTS(editing), workbench);
    ide_commands_add(commands, IDE_MENU_EDIT, commenting, G_N_ELEMENTS(commenting), workbench);
    ide_commands_add(commands, IDE_MENU_SEARCH, searching, G_N_ELEMENTS(searching), workbench);

    g_signal_connect_swapped(tabs, "active-changed", G_CALLBACK(update_commands), workbench);
    update_commands(workbench);

    GtkWidget *position = g_object_new(GTK_TYPE_LABEL, "width-chars", 14, "xalign", 1.0, NULL);
    ide_workbench_add_to_bar(workbench, IDE_BAR_STATUS, position);
    gtk_container_child_set(GTK_CONTAINER(gtk_widget_get_parent(position)), position, "pack-type",
                            GTK_PACK_END, NULL);
    g_signal_connect_object(tabs, "active-changed", G_CALLBACK(show_position), position,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tabs, "cursor-moved", G_CALLBACK(show_position), position,
                            G_CONNECT_SWAPPED);
}
