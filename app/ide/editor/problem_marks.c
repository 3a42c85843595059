/* Shows problems in the text: a wavy underline, a mark in the gutter, and the message as a tooltip.
 */
#include "app/ide/editor/mark_gutter.h"
#include "app/ide/feature_list.h"

/* A file with more problems than this is wrong as a whole, and marking them all would be slow. */
enum { MARK_LIMIT = 200 };

/* The name is that of both the text tag and the mark category. */
static const struct {
    const char *name;
    GdkRGBA colour;
} looks[] = {
    [IDE_SEVERITY_ERROR] = {IDE_MARK_ERROR, {0.93, 0.2, 0.23, 1}},
    [IDE_SEVERITY_WARNING] = {IDE_MARK_WARNING, {0.9, 0.65, 0.04, 1}},
};

static bool is_word_character(gunichar character)
{
    return g_unichar_isalnum(character) || character == '_' || character == '.';
}

static void find_range(IdeDocument *document, const IdeProblem *problem, GtkTextIter *start,
                       GtkTextIter *end)
{
    ide_document_get_iter(document, problem->line, problem->column, start);
    if (problem->column == 0 || gtk_text_iter_ends_line(start)) {
        ide_document_get_iter(document, problem->line, 1, start);
        ide_document_get_iter(document, problem->line, G_MAXINT, end);
        while (!gtk_text_iter_equal(start, end) && g_unichar_isspace(gtk_text_iter_get_char(start)))
            gtk_text_iter_forward_char(start);
        return;
    }
    ide_document_get_iter(document, problem->line, problem->column + MAX(problem->length, 1), end);
    while (problem->length == 0 && is_word_character(gtk_text_iter_get_char(end)))
        gtk_text_iter_forward_char(end);
}

static void mark_document(IdeProblems *problems, IdeDocument *document)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    const GPtrArray *all = ide_problems_get_all(problems);
    GtkTextIter start, end;

    if (g_object_steal_data(G_OBJECT(document), "has-problem-marks")) {
        for (size_t i = 0; i < G_N_ELEMENTS(looks); i++) {
            gtk_text_buffer_get_bounds(buffer, &start, &end);
            gtk_text_buffer_remove_tag_by_name(buffer, looks[i].name, &start, &end);
            ide_document_clear_marks(document, looks[i].name);
        }
    }
    for (guint i = 0, marked = 0; i < all->len && marked < MARK_LIMIT; i++) {
        const IdeProblem *problem = all->pdata[i];
        if (problem->severity == IDE_SEVERITY_NOTE || problem->line == 0 ||
            g_strcmp0(problem->path, ide_document_get_path(document)) != 0)
            continue;
        const char *name = looks[problem->severity].name;
        find_range(document, problem, &start, &end);
        gtk_text_buffer_apply_tag_by_name(buffer, name, &start, &end);
        ide_mark_set_message(ide_document_add_mark(document, name, problem->line),
                             problem->message);
        g_object_set_data(G_OBJECT(document), "has-problem-marks", document);
        marked++;
    }
}

static void mark_all(IdeProblems *problems, IdeTabs *tabs)
{
    for (int i = 0; i < ide_tabs_count(tabs); i++)
        mark_document(problems, ide_tabs_get_document(tabs, i));
}

static gboolean on_query_tooltip(IdeEditor *editor, int x, int y, gboolean keyboard,
                                 GtkTooltip *tooltip)
{
    GtkTextTagTable *tags =
        gtk_text_buffer_get_tag_table(GTK_TEXT_BUFFER(ide_editor_get_document(editor)));
    GtkTextIter place;
    if (!ide_editor_get_tooltip_iter(editor, x, y, keyboard, &place))
        return FALSE;

    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(looks); i++) {
        if (gtk_text_iter_has_tag(&place, gtk_text_tag_table_lookup(tags, looks[i].name)))
            ide_marks_append_messages(&place, looks[i].name, text);
    }
    if (text->len > 0)
        gtk_tooltip_set_text(tooltip, text->str);
    return text->len > 0;
}

static void on_opened(IdeProblems *problems, IdeEditor *editor)
{
    IdeDocument *document = ide_editor_get_document(editor);
    GtkSourceView *view = ide_editor_get_view(editor);
    for (size_t i = 0; i < G_N_ELEMENTS(looks); i++) {
        gtk_text_buffer_create_tag(GTK_TEXT_BUFFER(document), looks[i].name, "underline",
                                   PANGO_UNDERLINE_ERROR, "underline-rgba", &looks[i].colour, NULL);
    }
    g_signal_connect_swapped(view, "query-tooltip", G_CALLBACK(on_query_tooltip), editor);
    mark_document(problems, document);
}

void ide_problem_marks_attach(IdeWorkbench *workbench)
{
    IdeProblems *problems = ide_workbench_get_problems(workbench);
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    g_signal_connect_swapped(tabs, "opened", G_CALLBACK(on_opened), problems);
    g_signal_connect_object(problems, "changed", G_CALLBACK(mark_all), tabs, 0);
}
