/* BASIC files in whatever form they are stored: opening, saving as they came, and export. */
#include "app/ide/basic/basic.h"

#include "app/ide/editor/languages.h"
#include "app/ide/shell/choosers.h"
#include "app/ide/shell/paths.h"
#include "app/session/files/file.h"

#include <glib/gi18n.h>

typedef struct {
    BasicFile *file;
    const MachineModel *model;
    Charset charset; /* the machine's; the file's can be a variant of it */
} State;

static void free_state(gpointer data)
{
    State *state = data;
    basic_file_free(state->file);
    g_free(state);
}

static State *read_state(IdeDocument *document, GBytes *stored, const MachineModel *model,
                         Charset charset, GError **error)
{
    State read = {basic_file_load(stored, charset, error), model, charset};
    State *state = read.file ? g_memdup2(&read, sizeof read) : NULL;
    if (state)
        g_object_set_data_full(G_OBJECT(document), "basic-state", state, free_state);
    return state;
}

/* Until a build says which machine is meant, the file's name and contents have to. */
static State *read_first_state(IdeDocument *document, GBytes *stored, const char *path,
                               GError **error)
{
    const MachineModel *model =
        machine_model_get(file_has_extension(path, ".prg") ? MACHINE_VIC20 : MACHINE_MSX2);
    Charset charset = charset_for(target_basic_family(model),
                                  basic_file_looks_japanese(stored, target_basic_family(model)));
    return read_state(document, stored, model, charset, error);
}

static State *get_state(IdeDocument *document)
{
    State *state = g_object_get_data(G_OBJECT(document), "basic-state");
    g_autoptr(GBytes) nothing = g_bytes_new_static("", 0);
    return state ? state
                 : read_first_state(document, nothing, ide_document_get_path(document), NULL);
}

const BasicFile *ide_basic_get_file(IdeDocument *document)
{
    return get_state(document)->file;
}

const MachineModel *ide_basic_get_model(IdeDocument *document)
{
    return get_state(document)->model;
}

static bool handles(const char *path, G_GNUC_UNUSED gpointer data)
{
    return ide_languages_get_kind(path) == IDE_DOCUMENT_BASIC;
}

static char *load(IdeDocument *document, const char *path, G_GNUC_UNUSED gpointer data,
                  GError **error)
{
    const State *known = g_object_get_data(G_OBJECT(document), "basic-state");
    g_autoptr(GBytes) stored = ide_path_read(path, error);
    if (!stored)
        return NULL;

    const State *state = known ? read_state(document, stored, known->model, known->charset, error)
                               : read_first_state(document, stored, path, error);
    g_prefix_error(error, "%s: ", path);
    return state ? g_strdup(state->file->text) : NULL;
}

bool ide_basic_export(IdeDocument *document, const char *path, BasicForm form, GError **error)
{
    g_autoptr(GPtrArray) diagnostics = basic_diagnostics_new();
    g_autoptr(GBytes) stored = basic_file_save(ide_basic_get_file(document),
                                               ide_document_get_text(document), form, diagnostics);
    if (stored)
        return file_write(path, stored, error);

    const BasicDiagnostic *first = NULL;
    for (guint i = 0; !first || first->severity != BASIC_SEVERITY_ERROR; i++)
        first = diagnostics->pdata[i];
    g_set_error(error, BASIC_FILE_ERROR, BASIC_FILE_ERROR_INVALID,
                _("%s:%u: %s. Mend that, or export the program as UTF-8."), path, first->line,
                first->message);
    return false;
}

static bool save(IdeDocument *document, const char *path, G_GNUC_UNUSED const char *text,
                 G_GNUC_UNUSED gpointer data, GError **error)
{
    const BasicFile *file = ide_basic_get_file(document);
    bool prg =
        file_has_extension(path, ".prg") && charset_family(file->charset) == BASIC_FAMILY_CBM;
    return ide_basic_export(document, path, prg ? BASIC_FORM_TOKENISED : file->form, error);
}

static GBytes *encode(IdeDocument *document, const char *text, G_GNUC_UNUSED gpointer data)
{
    const BasicFile *file = ide_basic_get_file(document);
    return basic_file_save(file, text, file->form, NULL);
}

/* The machine's own bytes stay as they are and are spelled anew; Unicode text stays as it is. */
static void change_charset(IdeDocument *document, const MachineModel *model, Charset charset)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    g_autoptr(GBytes) stored = encode(document, ide_document_get_text(document), NULL);
    bool was_unicode = ide_basic_get_file(document)->form > BASIC_FORM_MACHINE_TEXT;
    const State *state = stored ? read_state(document, stored, model, charset, NULL) : NULL;
    if (!state || was_unicode || g_str_equal(state->file->text, ide_document_get_text(document)))
        return;

    bool modified = gtk_text_buffer_get_modified(buffer);
    gtk_source_buffer_begin_not_undoable_action(GTK_SOURCE_BUFFER(document));
    ide_document_set_text(document, state->file->text);
    gtk_source_buffer_end_not_undoable_action(GTK_SOURCE_BUFFER(document));
    gtk_text_buffer_set_modified(buffer, modified);
}

static void follow_build(IdeWorkbench *workbench, IdeBuilder *builder)
{
    IdeDocument *document = ide_basic_get_active(workbench);
    const Target *target = &ide_builder_get_build(builder)->target;
    if (!document || !target->model || !ide_builder_is_current(builder))
        return;

    State *state = get_state(document);
    Charset charset =
        charset_for(target_basic_family(target->model), target->region == MACHINE_REGION_JP);
    if (state->file->form == BASIC_FORM_TOKENISED && target->model->family != state->model->family)
        return;
    if (charset == state->charset)
        state->model = target->model;
    else
        change_charset(document, target->model, charset);
}

static void export_as(IdeWorkbench *workbench, BasicForm form, const char *extension)
{
    IdeDocument *document = ide_basic_get_active(workbench);
    IdeMessages *messages = ide_workbench_get_messages(workbench);
    g_autofree char *suggestion = file_with_extension(ide_document_get_path(document), extension);
    g_autofree char *path = ide_ask_file_to_save(workbench, _("Export BASIC"), suggestion);
    g_autoptr(GError) error = NULL;
    if (!path)
        return;

    g_autofree char *shown = ide_dup_display_path(path);
    if (ide_basic_export(document, path, form, &error))
        ide_messages_inform(messages, _("Exported %s"), shown);
    else
        ide_messages_report(messages, _("Not exported: %s"), error->message);
}

static void export_tokens(gpointer workbench)
{
    bool vic = ide_basic_get_model(ide_basic_get_active(workbench))->family == MACHINE_FAMILY_VIC;
    export_as(workbench, BASIC_FORM_TOKENISED, vic ? ".prg" : "-tokens.bas");
}

static void export_machine_text(gpointer workbench)
{
    export_as(workbench, BASIC_FORM_MACHINE_TEXT, ".asc");
}

static void export_utf8(gpointer workbench)
{
    export_as(workbench, BASIC_FORM_UTF8, "-utf8.bas");
}

static void export_shift_jis(gpointer workbench)
{
    export_as(workbench, BASIC_FORM_SHIFT_JIS, "-sjis.bas");
}

static const IdeCommand commands[] = {
    {"export-basic-tokens", N_("Export BASIC as To_kens…"), NULL, export_tokens, NULL},
    {"export-basic-ascii", N_("Export BASIC as the _Machine’s Text…"), NULL, export_machine_text,
     NULL},
    {"export-basic-utf8", N_("Export BASIC as _UTF-8…"), NULL, export_utf8, NULL},
    {"export-basic-shift-jis", N_("Export BASIC as Shift-_JIS…"), NULL, export_shift_jis, NULL},
};

void ide_basic_files_attach(IdeWorkbench *workbench)
{
    static const IdeCodec codec = {
        .handles = handles, .load = load, .save = save, .encode = encode};
    ide_tabs_add_codec(ide_workbench_get_tabs(workbench), &codec);
    ide_basic_add_commands(workbench, IDE_MENU_EXPORT, commands, G_N_ELEMENTS(commands));
    g_signal_connect_swapped(ide_workbench_get_builder(workbench), "built",
                             G_CALLBACK(follow_build), workbench);
}
