/* Line numbers in the editor: the next one on Enter, renumbering, and following a jump. */
#include "app/ide/basic/basic.h"

#include "basic/text/references.h"

#include <glib/gi18n.h>

enum { USUAL_STEP = 10, NO_NUMBER = -1 };

static IdeMessages *messages_of(IdeEditor *editor)
{
    return ide_workbench_get_messages(ide_workbench_of(editor));
}

/* The number of the nearest numbered line above (-1) or below (1). */
static int neighbour(IdeDocument *document, int line, int direction)
{
    int count = gtk_text_buffer_get_line_count(GTK_TEXT_BUFFER(document));
    for (line += direction; line >= 1 && line <= count; line += direction) {
        g_auto(IdeBasicLine) read = ide_basic_read_line(document, line);
        if (read.source->line.numbered)
            return read.source->line.number;
    }
    return NO_NUMBER;
}

/* Keeps a step of less than ten if the program uses one, and goes halfway if that is too far. */
static int next_number(IdeDocument *document, int line, int number)
{
    int above = neighbour(document, line, -1);
    int below = neighbour(document, line, 1);
    int step = above != NO_NUMBER && above < number && number % USUAL_STEP != 0
                   ? MIN(number - above, USUAL_STEP)
                   : USUAL_STEP;
    int limit =
        below > number
            ? below
            : (int)basic_max_line_number(charset_family(ide_basic_get_file(document)->charset)) + 1;
    int next = number + step < limit ? number + step : (number + limit) / 2;
    return next > number ? next : NO_NUMBER;
}

static bool is_plain_enter(const GdkEventKey *event)
{
    return (event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_KP_Enter) &&
           !(event->state & gtk_accelerator_get_default_mod_mask());
}

static gboolean on_key_press(IdeEditor *editor, GdkEventKey *event, GtkTextView *view)
{
    IdeDocument *document = ide_editor_get_document(editor);
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    if (!is_plain_enter(event) || !gtk_text_view_get_editable(view) ||
        gtk_text_buffer_get_has_selection(buffer))
        return GDK_EVENT_PROPAGATE;
    /* An input method takes Enter to confirm its text. */
    if (gtk_text_view_im_context_filter_keypress(view, event))
        return GDK_EVENT_STOP;

    int line = ide_document_get_cursor_line(document);
    g_auto(IdeBasicLine) read = ide_basic_read_line(document, line);
    GtkTextIter start, cursor;
    ide_document_get_cursor(document, &cursor);
    if (!read.source->line.numbered ||
        gtk_text_iter_get_line_offset(&cursor) < (int)basic_source_span(read.source, 0)->end)
        return GDK_EVENT_PROPAGATE;

    /* A second Enter takes back a number that was not wanted. */
    if (read.source->tokens->len == 0) {
        ide_document_get_iter(document, line, 1, &start);
        gtk_text_buffer_delete_interactive(buffer, &start, &cursor, TRUE);
        return GDK_EVENT_STOP;
    }

    int number = next_number(document, line, read.source->line.number);
    if (number == NO_NUMBER) {
        ide_messages_inform(messages_of(editor),
                            _("No line number is free here: renumber with Ctrl+R"));
        return GDK_EVENT_PROPAGATE;
    }
    g_autofree char *text = g_strdup_printf("\n%d ", number);
    gtk_text_buffer_insert_interactive_at_cursor(buffer, text, -1, TRUE);
    gtk_text_view_scroll_mark_onscreen(view, gtk_text_buffer_get_insert(buffer));
    return GDK_EVENT_STOP;
}

/* Line by line, so that breakpoints and the cursor stay on theirs. */
static void replace_lines(IdeDocument *document, const char *text)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    int cursor_line = ide_document_get_cursor_line(document);
    GtkTextIter start, end;
    gtk_text_buffer_begin_user_action(buffer);
    for (int i = 0; lines[i]; i++) {
        g_autofree char *old = ide_document_dup_line(document, i + 1);
        if (g_str_equal(old, lines[i]))
            continue;
        ide_document_get_iter(document, i + 1, 1, &start);
        ide_document_get_iter(document, i + 1, G_MAXINT, &end);
        gtk_text_buffer_delete(buffer, &start, &end);
        gtk_text_buffer_insert(buffer, &start, lines[i], -1);
    }
    gtk_text_buffer_end_user_action(buffer);
    ide_document_get_iter(document, cursor_line, G_MAXINT, &end);
    gtk_text_buffer_place_cursor(buffer, &end);
}

/* Reads numbers between commas or spaces into `numbers`, which keeps its values for the rest. */
static bool read_numbers(const char *answer, unsigned *numbers, size_t count)
{
    g_auto(GStrv) words = g_regex_split_simple("[ ,]+", answer, 0, 0);
    for (size_t i = 0; words[i]; i++) {
        guint64 value;
        if (i == count || !g_ascii_string_to_unsigned(words[i], 10, 0, UINT16_MAX, &value, NULL))
            return false;
        numbers[i] = (unsigned)value;
    }
    return words[0] != NULL;
}

static char *accept_renumbering(IdeEditor *editor, const char *answer, G_GNUC_UNUSED gpointer data)
{
    IdeDocument *document = ide_editor_get_document(editor);
    g_autoptr(GPtrArray) diagnostics = basic_diagnostics_new();
    unsigned numbers[] = {USUAL_STEP, USUAL_STEP, 0};
    if (!read_numbers(answer, numbers, G_N_ELEMENTS(numbers)) || numbers[1] == 0)
        return g_strdup(_("Give up to three numbers, such as 100, 10. The step cannot be 0."));

    g_autofree char *text =
        basic_renumber(ide_document_get_text(document), ide_basic_get_file(document)->charset,
                       (BasicRenumbering){numbers[0], numbers[1], numbers[2]}, diagnostics);
    const BasicDiagnostic *first = diagnostics->len > 0 ? diagnostics->pdata[0] : NULL;
    if (!text)
        return g_strdup(first->message);
    replace_lines(document, text);
    if (first)
        ide_messages_report(messages_of(editor), _("Renumbered, but a jump was left as it was: %s"),
                            first->message);
    return NULL;
}

static void renumber(gpointer workbench)
{
    IdeEditor *editor = ide_tabs_get_active(ide_workbench_get_tabs(workbench));
    if (!ide_document_is_read_only(ide_editor_get_document(editor)))
        ide_editor_ask(editor, _("Renumber: first new number, step, first old line"), "10, 10, 0",
                       accept_renumbering, NULL);
}

/* Returns NULL, or what is wrong. */
static char *go_to_number(IdeEditor *editor, unsigned number)
{
    int line = ide_basic_find_line(ide_editor_get_document(editor), number);
    if (!line)
        return g_strdup_printf(_("There is no line %u"), number);
    ide_editor_go_to(editor, line, 1);
    return NULL;
}

static char *accept_line_number(IdeEditor *editor, const char *answer, G_GNUC_UNUSED gpointer data)
{
    unsigned number = 0;
    return read_numbers(answer, &number, 1) ? go_to_number(editor, number)
                                            : g_strdup(_("Give a line number."));
}

static void follow(IdeEditor *editor, const IdeBasicLine *line, unsigned index)
{
    g_autofree char *complaint =
        go_to_number(editor, basic_source_span(line->source, index)->value);
    if (complaint)
        ide_messages_inform(messages_of(editor), "%s", complaint);
}

/* The jump at the cursor, else the next in the line, else the last. Without any, it asks. */
static void go_to_target(gpointer workbench)
{
    IdeEditor *editor = ide_tabs_get_active(ide_workbench_get_tabs(workbench));
    IdeDocument *document = ide_editor_get_document(editor);
    g_auto(IdeBasicLine) line =
        ide_basic_read_line(document, ide_document_get_cursor_line(document));
    GtkTextIter cursor;
    int chosen = -1;
    ide_document_get_cursor(document, &cursor);
    for (unsigned i = 0; i < line.source->spans->len; i++) {
        if (basic_source_reference(line.source, i) == BASIC_REFERENCE_NONE)
            continue;
        chosen = (int)i;
        if ((int)basic_source_span(line.source, i)->end >= gtk_text_iter_get_line_offset(&cursor))
            break;
    }
    if (chosen >= 0)
        follow(editor, &line, (unsigned)chosen);
    else
        ide_editor_ask(editor, _("Go to the BASIC line numbered"), "", accept_line_number, NULL);
}

static gboolean on_button_press(IdeEditor *editor, const GdkEventButton *event, GtkTextView *view)
{
    GtkTextIter place;
    int x, y;
    if (event->button != GDK_BUTTON_PRIMARY || !(event->state & GDK_CONTROL_MASK) ||
        event->window != gtk_text_view_get_window(view, GTK_TEXT_WINDOW_TEXT))
        return GDK_EVENT_PROPAGATE;
    gtk_text_view_window_to_buffer_coords(view, GTK_TEXT_WINDOW_TEXT, (int)event->x, (int)event->y,
                                          &x, &y);
    if (!gtk_text_view_get_iter_at_position(view, &place, NULL, x, y))
        return GDK_EVENT_PROPAGATE;

    g_auto(IdeBasicLine) line =
        ide_basic_read_line(ide_editor_get_document(editor), gtk_text_iter_get_line(&place) + 1);
    int index = ide_basic_line_find_span(&line, gtk_text_iter_get_line_offset(&place));
    if (index < 0 || basic_source_reference(line.source, (unsigned)index) == BASIC_REFERENCE_NONE)
        return GDK_EVENT_PROPAGATE;
    follow(editor, &line, (unsigned)index);
    return GDK_EVENT_STOP;
}

static void prepare(IdeEditor *editor)
{
    GtkSourceView *view = ide_editor_get_view(editor);
    /* Made first, so that an open list of completions sees Enter before we do. */
    gtk_source_view_get_completion(view);
    g_signal_connect_swapped(view, "key-press-event", G_CALLBACK(on_key_press), editor);
    g_signal_connect_swapped(view, "button-press-event", G_CALLBACK(on_button_press), editor);
}

static const IdeCommand edit_commands[] = {
    {"renumber", N_("Renumber _BASIC Lines…"), "<Control>r", renumber, NULL},
};

static const IdeCommand search_commands[] = {
    {"go-to-target", N_("Go to the T_arget of the Jump"), "<Control>t", go_to_target, NULL},
};

void ide_basic_numbering_attach(IdeWorkbench *workbench)
{
    ide_basic_for_each_editor(workbench, prepare);
    ide_basic_add_commands(workbench, IDE_MENU_EDIT, edit_commands, G_N_ELEMENTS(edit_commands));
    ide_basic_add_commands(workbench, IDE_MENU_SEARCH, search_commands,
                           G_N_ELEMENTS(search_commands));
}
