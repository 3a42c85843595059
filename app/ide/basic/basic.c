/* The features for BASIC, and what they share: reading lines, and following the tabs. */
#include "app/ide/basic/basic.h"

void ide_basic_attach(IdeWorkbench *workbench)
{
    ide_basic_files_attach(workbench);
    ide_basic_highlighting_attach(workbench);
    ide_basic_checking_attach(workbench);
    ide_basic_numbering_attach(workbench);
    ide_basic_completion_attach(workbench);
    ide_basic_token_pane_attach(workbench);
    ide_basic_palette_attach(workbench);
}

IdeDocument *ide_basic_get_active(IdeWorkbench *workbench)
{
    IdeDocument *document = ide_tabs_get_active_document(ide_workbench_get_tabs(workbench));
    return document && ide_document_get_kind(document) == IDE_DOCUMENT_BASIC ? document : NULL;
}

IdeBasicLine ide_basic_read_line(IdeDocument *document, int line)
{
    char *text = ide_document_dup_line(document, line);
    IdeBasicLine read = {text, basic_source_new(text, ide_basic_get_file(document)->charset)};
    basic_source_next(read.source);
    return read;
}

void ide_basic_line_clear(IdeBasicLine *line)
{
    basic_source_free(line->source);
    g_free(line->text);
}

int ide_basic_line_find_span(const IdeBasicLine *line, int offset)
{
    for (unsigned i = 0; i < line->source->spans->len; i++) {
        const BasicSpan *span = basic_source_span(line->source, i);
        if (offset >= (int)span->start && offset < (int)span->end)
            return (int)i;
    }
    return -1;
}

int ide_basic_find_line(IdeDocument *document, unsigned number)
{
    g_autoptr(BasicSource) source =
        basic_source_new(ide_document_get_text(document), ide_basic_get_file(document)->charset);
    int found = 0;
    while (basic_source_next(source)) {
        if (source->line.numbered && source->line.number == number)
            found = (int)source->text_line;
    }
    return found;
}

typedef struct {
    void (*prepare)(IdeEditor *editor);
} Preparation;

/* Saving under another name can make a document BASIC. */
static void prepare_editor(Preparation *preparation, IdeEditor *editor)
{
    g_autofree char *done = g_strdup_printf("basic-%p", (void *)preparation);
    if (ide_document_get_kind(ide_editor_get_document(editor)) != IDE_DOCUMENT_BASIC ||
        g_object_get_data(G_OBJECT(editor), done))
        return;
    g_object_set_data(G_OBJECT(editor), done, preparation);
    preparation->prepare(editor);
}

static void free_closure_data(gpointer data, G_GNUC_UNUSED GClosure *closure)
{
    g_free(data);
}

/* The second connection owns `data`. */
static void connect_with_saved(IdeWorkbench *workbench, const char *signal, GCallback handler,
                               gpointer data)
{
    IdeTabs *tabs = ide_workbench_get_tabs(workbench);
    g_signal_connect_swapped(tabs, signal, handler, data);
    g_signal_connect_data(tabs, "saved", handler, data, free_closure_data, G_CONNECT_SWAPPED);
}

void ide_basic_for_each_editor(IdeWorkbench *workbench, void (*prepare)(IdeEditor *editor))
{
    Preparation preparation = {prepare};
    connect_with_saved(workbench, "opened", G_CALLBACK(prepare_editor),
                       g_memdup2(&preparation, sizeof preparation));
}

typedef struct {
    IdeWorkbench *workbench;
    const IdeCommand *table;
    size_t count;
} CommandGroup;

static void enable_commands(const CommandGroup *group)
{
    ide_commands_set_all_enabled(ide_workbench_get_commands(group->workbench), group->table,
                                 group->count, ide_basic_get_active(group->workbench) != NULL);
}

void ide_basic_add_commands(IdeWorkbench *workbench, IdeMenu menu, const IdeCommand *table,
                            size_t count)
{
    CommandGroup group = {workbench, table, count};
    ide_commands_add(ide_workbench_get_commands(workbench), menu, table, count, workbench);
    enable_commands(&group);
    connect_with_saved(workbench, "active-changed", G_CALLBACK(enable_commands),
                       g_memdup2(&group, sizeof group));
}
