/* Colours BASIC by what the real tokeniser makes of it, so FORI=1TO9 reads as the machine reads it.
 */
#include "app/ide/basic/basic.h"

/* Each is the name of a style in the schemes, and of our tag for it. */
static const char *const styles[] = {
    [BASIC_SPAN_LINE_NUMBER] = "def:preprocessor",
    [BASIC_SPAN_LINE_REFERENCE] = "def:preprocessor",
    [BASIC_SPAN_KEYWORD] = "def:keyword",
    [BASIC_SPAN_FUNCTION] = "def:builtin",
    [BASIC_SPAN_OPERATOR] = "def:operator",
    [BASIC_SPAN_NUMBER] = "def:number",
    [BASIC_SPAN_STRING] = "def:string",
    [BASIC_SPAN_DATA] = "def:string",
    [BASIC_SPAN_COMMENT] = "def:comment",
    [BASIC_SPAN_EXTENSION] = "def:builtin",
    [BASIC_SPAN_PUNCTUATION] = NULL,
};

static void colour_line(IdeDocument *document, int number)
{
    g_auto(IdeBasicLine) line = ide_basic_read_line(document, number);
    for (unsigned i = 0; i < line.source->spans->len; i++) {
        const BasicSpan *span = basic_source_span(line.source, i);
        GtkTextIter start, end;
        if (!styles[span->kind])
            continue;
        ide_document_get_iter(document, number, (int)span->start + 1, &start);
        ide_document_get_iter(document, number, (int)span->end + 1, &end);
        gtk_text_buffer_apply_tag_by_name(GTK_TEXT_BUFFER(document), styles[span->kind], &start,
                                          &end);
    }
}

static void colour_lines(IdeDocument *document, int first, int last)
{
    GtkTextIter start, end;
    ide_document_get_iter(document, first, 1, &start);
    ide_document_get_iter(document, last, G_MAXINT, &end);
    for (size_t i = 0; i < G_N_ELEMENTS(styles); i++) {
        if (styles[i])
            gtk_text_buffer_remove_tag_by_name(GTK_TEXT_BUFFER(document), styles[i], &start, &end);
    }
    if (ide_document_get_kind(document) != IDE_DOCUMENT_BASIC)
        return;
    for (int line = first; line <= last; line++)
        colour_line(document, line);
}

/* Only a change of family changes what is a keyword. */
static void colour_all_if_stale(IdeDocument *document)
{
    gpointer family = GINT_TO_POINTER(ide_basic_get_model(document)->family + 1);
    if (g_object_get_data(G_OBJECT(document), "basic-coloured-for") == family)
        return;
    g_object_set_data(G_OBJECT(document), "basic-coloured-for", family);
    colour_lines(document, 1, gtk_text_buffer_get_line_count(GTK_TEXT_BUFFER(document)));
}

static void on_inserted(IdeDocument *document, const GtkTextIter *end, const char *text, int length)
{
    GtkTextIter start = *end;
    gtk_text_iter_backward_chars(&start, (int)g_utf8_strlen(text, length));
    colour_lines(document, gtk_text_iter_get_line(&start) + 1, gtk_text_iter_get_line(end) + 1);
}

static void on_deleted(IdeDocument *document, const GtkTextIter *place)
{
    colour_lines(document, gtk_text_iter_get_line(place) + 1, gtk_text_iter_get_line(place) + 1);
}

static void follow_scheme(GtkTextBuffer *buffer)
{
    GtkSourceStyleScheme *scheme = gtk_source_buffer_get_style_scheme(GTK_SOURCE_BUFFER(buffer));
    for (size_t i = 0; i < G_N_ELEMENTS(styles); i++) {
        if (!styles[i])
            continue;
        GtkTextTag *tag =
            gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), styles[i]);
        gtk_source_style_apply(scheme ? gtk_source_style_scheme_get_style(scheme, styles[i]) : NULL,
                               tag ? tag : gtk_text_buffer_create_tag(buffer, styles[i], NULL));
    }
}

static void prepare(IdeEditor *editor)
{
    IdeDocument *document = ide_editor_get_document(editor);
    follow_scheme(GTK_TEXT_BUFFER(document));
    colour_all_if_stale(document);
    g_signal_connect(document, "notify::style-scheme", G_CALLBACK(follow_scheme), NULL);
    g_signal_connect_after(document, "insert-text", G_CALLBACK(on_inserted), NULL);
    g_signal_connect_after(document, "delete-range", G_CALLBACK(on_deleted), NULL);

    /* A second column of numbers beside the program's own would only mislead. */
    gtk_source_view_set_show_line_numbers(ide_editor_get_view(editor), FALSE);
}

static void on_built(IdeWorkbench *workbench)
{
    if (ide_basic_get_active(workbench))
        colour_all_if_stale(ide_basic_get_active(workbench));
}

void ide_basic_highlighting_attach(IdeWorkbench *workbench)
{
    ide_basic_for_each_editor(workbench, prepare);
    g_signal_connect_swapped(ide_workbench_get_builder(workbench), "built", G_CALLBACK(on_built),
                             workbench);
}
