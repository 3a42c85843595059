/* Completes BASIC keywords, and explains the keyword or jump under the pointer. */
#include "app/ide/basic/basic.h"

#include "app/ide/basic/keyword_help.h"
#include "basic/text/references.h"

#include <glib/gi18n.h>

enum { SHORTEST_UNASKED = 3, LONGEST_PREVIEW = 80 };

#define IDE_TYPE_KEYWORD_PROVIDER (ide_keyword_provider_get_type())
G_DECLARE_FINAL_TYPE(IdeKeywordProvider, ide_keyword_provider, IDE, KEYWORD_PROVIDER, GObject)

struct _IdeKeywordProvider {
    GObject parent;
    IdeSettings *settings;
    bool is_wanted; /* the user asked for the list, or has moved in it */
};

static void provider_interface_init(GtkSourceCompletionProviderIface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(IdeKeywordProvider, ide_keyword_provider, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROVIDER,
                                                    provider_interface_init))

static BasicFamily family_of(IdeDocument *document)
{
    return charset_family(ide_basic_get_file(document)->charset);
}

static bool begins_keyword(BasicFamily family, const char *word)
{
    for (const KeywordHelp *help = NULL; (help = keyword_help_next(family, help));) {
        if (g_ascii_strncasecmp(help->keyword, word, strlen(word)) == 0)
            return true;
    }
    return false;
}

/* Finds the start of what is being typed: the longest run of letters before `end` that begins a
 * keyword, and does not start inside another, as the LOC of THENLOC. False in text. */
static bool find_word(const GtkTextIter *end, GtkTextIter *start)
{
    IdeDocument *document = IDE_DOCUMENT(gtk_text_iter_get_buffer(end));
    g_auto(IdeBasicLine) line = ide_basic_read_line(document, gtk_text_iter_get_line(end) + 1);
    int offset = gtk_text_iter_get_line_offset(end);
    int last = ide_basic_line_find_span(&line, offset - 1);
    BasicSpanKind kind =
        last < 0 ? BASIC_SPAN_PUNCTUATION : basic_source_span(line.source, (unsigned)last)->kind;

    *start = *end;
    for (int i = 0; i <= last; i++) {
        const BasicSpan *span = basic_source_span(line.source, (unsigned)i);
        g_autofree char *word = basic_source_slice(line.source, span->start, (unsigned)offset);
        if (begins_keyword(family_of(document), word)) {
            gtk_text_iter_set_line_offset(start, (int)span->start);
            return true;
        }
    }
    return kind == BASIC_SPAN_PUNCTUATION || kind == BASIC_SPAN_OPERATOR;
}

static GtkSourceCompletionItem *new_proposal(const KeywordHelp *help, bool lower_case)
{
    GtkSourceCompletionItem *item = gtk_source_completion_item_new();
    g_autofree char *text =
        lower_case ? g_ascii_strdown(help->keyword, -1) : g_strdup(help->keyword);
    /* Most usages begin with their keyword, and can stand for it. */
    const char *rest =
        g_str_has_prefix(help->usage, help->keyword) ? help->usage + strlen(help->keyword) : "";
    g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>%s\n<small>%s</small>",
                                                      help->keyword, rest, _(help->summary));
    g_object_set(item, "text", text, "markup", markup, NULL);
    return item;
}

static void populate(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context)
{
    IdeKeywordProvider *self = IDE_KEYWORD_PROVIDER(provider);
    GList *proposals = NULL;
    GtkTextIter start, end;

    self->is_wanted = gtk_source_completion_context_get_activation(context) ==
                      GTK_SOURCE_COMPLETION_ACTIVATION_USER_REQUESTED;
    if ((self->is_wanted || ide_settings_get_boolean(self->settings, "complete-while-typing")) &&
        gtk_source_completion_context_get_iter(context, &end) && find_word(&end, &start)) {
        BasicFamily family = family_of(IDE_DOCUMENT(gtk_text_iter_get_buffer(&end)));
        g_autofree char *word = gtk_text_iter_get_slice(&start, &end);
        size_t length = strlen(word);
        for (const KeywordHelp *help = NULL; (help = keyword_help_next(family, help));) {
            if (g_ascii_strncasecmp(help->keyword, word, length) == 0 &&
                (self->is_wanted || (length >= SHORTEST_UNASKED && help->keyword[length])))
                proposals = g_list_prepend(proposals, new_proposal(help, g_ascii_islower(word[0])));
        }
    }
    proposals = g_list_reverse(proposals);
    gtk_source_completion_context_add_proposals(context, provider, proposals, TRUE);
    g_list_free_full(proposals, g_object_unref);
}

static gboolean get_start_iter(G_GNUC_UNUSED GtkSourceCompletionProvider *provider,
                               GtkSourceCompletionContext *context,
                               G_GNUC_UNUSED GtkSourceCompletionProposal *proposal,
                               GtkTextIter *start)
{
    GtkTextIter end;
    return gtk_source_completion_context_get_iter(context, &end) && find_word(&end, start);
}

static void provider_interface_init(GtkSourceCompletionProviderIface *interface)
{
    interface->populate = populate;
    interface->get_start_iter = get_start_iter;
}

static void ide_keyword_provider_class_init(G_GNUC_UNUSED IdeKeywordProviderClass *class)
{
}

static void ide_keyword_provider_init(G_GNUC_UNUSED IdeKeywordProvider *self)
{
}

static void on_moved_in_list(IdeKeywordProvider *self)
{
    self->is_wanted = true;
}

/* A line that ends in the name COL must not get COLOR for it. Tab always takes the proposal. */
static gboolean on_event(GtkSourceView *view, const GdkEvent *event, const IdeKeywordProvider *self)
{
    if (event->type == GDK_KEY_PRESS && !self->is_wanted &&
        (event->key.keyval == GDK_KEY_Return || event->key.keyval == GDK_KEY_KP_Enter))
        gtk_source_completion_hide(gtk_source_view_get_completion(view));
    return GDK_EVENT_PROPAGATE;
}

static char *explain_jump(IdeDocument *document, unsigned number)
{
    int line = ide_basic_find_line(document, number);
    if (!line)
        return NULL;

    g_autofree char *text = ide_document_dup_line(document, line);
    g_autofree char *start =
        g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), LONGEST_PREVIEW));
    return g_markup_printf_escaped("<tt>%s</tt>", start);
}

/* Markup, or NULL. */
static char *explain(IdeDocument *document, const GtkTextIter *place)
{
    g_auto(IdeBasicLine) line = ide_basic_read_line(document, gtk_text_iter_get_line(place) + 1);
    int index = ide_basic_line_find_span(&line, gtk_text_iter_get_line_offset(place));
    if (index < 0)
        return NULL;

    const BasicSpan *span = basic_source_span(line.source, (unsigned)index);
    if (basic_source_reference(line.source, (unsigned)index) != BASIC_REFERENCE_NONE)
        return explain_jump(document, span->value);
    if (span->kind != BASIC_SPAN_KEYWORD && span->kind != BASIC_SPAN_FUNCTION)
        return NULL;

    const KeywordHelp *help = keyword_help_find(
        family_of(document), basic_keyword_name(family_of(document), span->value));
    return help ? g_markup_printf_escaped("<tt>%s</tt>\n%s", help->usage, _(help->summary)) : NULL;
}

static gboolean on_query_tooltip(IdeEditor *editor, int x, int y, gboolean keyboard,
                                 GtkTooltip *tooltip)
{
    GtkTextIter place;
    g_autofree char *markup = ide_editor_get_tooltip_iter(editor, x, y, keyboard, &place)
                                  ? explain(ide_editor_get_document(editor), &place)
                                  : NULL;
    if (markup)
        gtk_tooltip_set_markup(tooltip, markup);
    return markup != NULL;
}

static void prepare(IdeEditor *editor)
{
    GtkSourceView *view = ide_editor_get_view(editor);
    GtkSourceCompletion *completion = gtk_source_view_get_completion(view);
    g_autoptr(IdeKeywordProvider) provider = g_object_new(IDE_TYPE_KEYWORD_PROVIDER, NULL);
    provider->settings = ide_workbench_get_settings(ide_workbench_of(editor));
    g_object_set(completion, "show-headers", FALSE, "show-icons", FALSE, "accelerators", 0, NULL);
    gtk_source_completion_add_provider(completion, GTK_SOURCE_COMPLETION_PROVIDER(provider), NULL);
    g_signal_connect_object(completion, "move-cursor", G_CALLBACK(on_moved_in_list), provider,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "event", G_CALLBACK(on_event), provider, 0);

    g_signal_connect_swapped(view, "query-tooltip", G_CALLBACK(on_query_tooltip), editor);
}

void ide_basic_completion_attach(IdeWorkbench *workbench)
{
    ide_basic_for_each_editor(workbench, prepare);
}
