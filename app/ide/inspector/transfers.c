/* Graphics out of the inspector and into it: the clipboard, the source, and files. */
#include "app/ide/inspector/transfers.h"

#include <glib/gi18n.h>

#include "app/ide/shell/choosers.h"
#include "app/session/files/file.h"
#include "app/session/graphics/byte_listing.h"
#include "app/session/graphics/picture_file.h"
#include "app/session/graphics/write_back.h"
#include "emu/debug/video/video_import.h"

#define COPY_KEY "edited-copy"
#define COPY_SUFFIX "-edited"

enum { LINE_NUMBER_BLOCK = 1000, LAST_LINE_BLOCK = 60000, NAMED_CELLS = 8 };

static IdeMessages *messages_of(IdeInspector *inspector)
{
    return ide_workbench_get_messages(inspector->workbench);
}

static const Build *build_of(IdeInspector *inspector)
{
    return ide_runner_get_build(ide_workbench_get_runner(inspector->workbench));
}

/* BASIC lines are numbered to follow the program's own. */
static ByteListingStyle choose_style(const Build *build, bool as_basic)
{
    unsigned last = 0;
    if (build && build->basic && build->basic->lines->len > 0)
        last = g_array_index(build->basic->lines, BasicLine, build->basic->lines->len - 1).number;
    bool is_6502 = build && build->target.model->family == MACHINE_FAMILY_VIC;
    return (ByteListingStyle){
        as_basic  ? BYTE_LISTING_BASIC
        : is_6502 ? BYTE_LISTING_6502
                  : BYTE_LISTING_Z80,
        MIN((last / LINE_NUMBER_BLOCK + 1) * LINE_NUMBER_BLOCK, LAST_LINE_BLOCK),
    };
}

void ide_transfers_copy(IdeInspector *inspector, bool as_basic)
{
    const VideoScene *scene = ide_inspector_get_scene(inspector);
    const VideoSheet *sheet = ide_inspector_get_sheet(inspector, inspector->pane);
    ByteListingStyle style = choose_style(build_of(inspector), as_basic);
    g_autofree char *text = NULL;
    if (sheet) {
        VideoRectangle area = ide_inspector_get_selection(inspector, sheet);
        text = byte_listing_of_sheet(scene, sheet, &area, style);
    } else if (scene) {
        text = byte_listing_of_palette(scene, style);
    }
    if (!text)
        return;
    gtk_clipboard_set_text(
        gtk_widget_get_clipboard(GTK_WIDGET(inspector->workbench), GDK_SELECTION_CLIPBOARD), text,
        -1);
    ide_messages_inform(messages_of(inspector), as_basic ? _("Copied as DATA") : _("Copied as db"));
}

static const char *get_open_text(const char *path, void *data)
{
    IdeEditor *editor = ide_tabs_find(data, path);
    return editor ? ide_document_get_text(ide_editor_get_document(editor)) : NULL;
}

static void run_copy(gpointer inspector)
{
    ide_workbench_open(IDE_INSPECTOR(inspector)->workbench, g_object_get_data(inspector, COPY_KEY));
}

/* Someone else's program is never changed unasked. Returns the name chosen, or NULL. */
static char *write_copy(IdeInspector *inspector, const WriteBackFile *file)
{
    const char *extension = strrchr(strrchr(file->path, G_DIR_SEPARATOR), '.');
    g_autofree char *ending = g_strconcat(COPY_SUFFIX, extension, NULL);
    g_autofree char *suggestion = g_str_has_suffix(file->path, ending)
                                      ? g_strdup(file->path)
                                      : file_with_extension(file->path, ending);
    char *path =
        ide_ask_file_to_save(inspector->workbench, _("Save the Edited Program"), suggestion);
    g_autoptr(GError) error = NULL;
    if (!path)
        return NULL;
    g_object_set_data_full(G_OBJECT(inspector), COPY_KEY, path, g_free);
    if (!file_write(path, file->bytes, &error)) {
        ide_messages_report(messages_of(inspector), _("Not saved: %s"), error->message);
        return NULL;
    }
    char *name = g_filename_display_basename(path);
    g_autofree char *text = g_strdup_printf(_("The edits are in %s."), name);
    ide_messages_announce(messages_of(inspector), COPY_KEY, text);
    ide_messages_add_choice(messages_of(inspector), COPY_KEY, _("_Run It"), run_copy, inspector);
    return name;
}

/* Text goes to its editor, where it can be seen and undone. Returns the file's name, or NULL. */
static char *write_file(IdeInspector *inspector, const WriteBackFile *file)
{
    g_autoptr(GError) error = NULL;
    if (file->is_program)
        return write_copy(inspector, file);
    if (file->bytes && !file_write(file->path, file->bytes, &error)) {
        ide_messages_report(messages_of(inspector), _("Not saved: %s"), error->message);
        return NULL;
    }
    if (!file->bytes) {
        IdeEditor *editor = ide_workbench_go_to(inspector->workbench, file->path, 1, 0);
        if (!editor || ide_document_is_read_only(ide_editor_get_document(editor)))
            return NULL;
        ide_document_set_text(ide_editor_get_document(editor), file->text);
        ide_editor_go_to(editor, (int)file->first_line, 0);
    }
    return g_filename_display_basename(file->path);
}

void ide_transfers_write_back(IdeInspector *inspector)
{
    g_autofree VideoScene *scene = inspection_capture(inspector->inspection, INSPECTION_NOW);
    g_autoptr(GArray) changes = inspection_list_unwritten(inspector->inspection);
    Player *player = ide_runner_get_player(ide_workbench_get_runner(inspector->workbench));
    IdeTabs *tabs = ide_workbench_get_tabs(inspector->workbench);
    Run *run = player_lock_run(player);
    g_autoptr(WriteBack) plan =
        run && scene ? write_back_plan(run, scene, changes, get_open_text, tabs) : NULL;
    player_unlock(player);
    if (!plan)
        return;
    g_autoptr(GString) names = g_string_new(NULL);
    unsigned written = 0;
    for (guint i = 0; i < plan->files->len; i++) {
        const WriteBackFile *file = plan->files->pdata[i];
        g_autofree char *name = write_file(inspector, file);
        if (!name)
            continue;
        /* The running program is still the original, so a later copy needs these edits too. */
        if (!file->is_program)
            inspection_mark_written(inspector->inspection, file->changes);
        written += file->changes->len;
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", name);
    }
    if (written > 0)
        ide_messages_inform(
            messages_of(inspector),
            ngettext("Wrote %u byte back to %s", "Wrote %u bytes back to %s", written), written,
            names->str);
    if (plan->homeless > 0)
        ide_messages_report(
            messages_of(inspector),
            ngettext("%u edited byte was not kept: the program unpacks or computes it, or holds it "
                     "more than once. Copy it as db or DATA instead.",
                     "%u edited bytes were not kept: the program unpacks or computes them, or "
                     "holds them more than once. Copy them as db or DATA instead.",
                     plan->homeless),
            plan->homeless);
    ide_inspector_changed(inspector);
}

static void report_export(IdeInspector *inspector, const char *path, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(path);
    if (error)
        ide_messages_report(messages_of(inspector), "%s", error->message);
    else
        ide_messages_inform(messages_of(inspector), _("Exported %s"), name);
}

void ide_transfers_export_picture(IdeInspector *inspector, const char *path)
{
    const VideoSheet *sheet = ide_inspector_get_sheet(inspector, inspector->pane);
    if (!sheet)
        return;
    VideoRectangle area = ide_inspector_get_selection(inspector, sheet);
    bool one_cell = area.width == sheet->cell_width && area.height == sheet->cell_height;
    g_autofree VideoPicture *picture =
        video_scene_picture(ide_inspector_get_scene(inspector), sheet, one_cell ? NULL : &area);
    g_autoptr(GError) error = NULL;
    picture_file_write(path, picture, &error);
    report_export(inspector, path, error);
}

void ide_transfers_export_screen(IdeInspector *inspector, const char *path)
{
    const VideoScene *scene = ide_inspector_get_scene(inspector);
    if (!scene || !scene->screen_extension)
        return;
    g_autoptr(GBytes) file = scene->class->save_screen(scene);
    g_autoptr(GError) error = NULL;
    file_write(path, file, &error);
    report_export(inspector, path, error);
}

static void report_crowded(IdeInspector *inspector, const char *name, const GArray *crowded)
{
    g_autoptr(GString) places = g_string_new(NULL);
    for (guint i = 0; i < MIN(crowded->len, NAMED_CELLS); i++) {
        const VideoRectangle *cell = &g_array_index(crowded, VideoRectangle, i);
        g_string_append_printf(places, "%s(%d, %d)", i ? ", " : "", cell->x, cell->y);
    }
    if (crowded->len > NAMED_CELLS)
        g_string_append_printf(places, _(" and %u more"), crowded->len - NAMED_CELLS);
    ide_messages_report(messages_of(inspector),
                        ngettext("%s: the cell at %s has more colours than the mode allows",
                                 "%s: the cells at %s have more colours than the mode allows",
                                 crowded->len),
                        name, places->str);
}

void ide_transfers_import_picture(IdeInspector *inspector, const char *path)
{
    const VideoSheet *sheet = ide_inspector_get_sheet(inspector, inspector->pane);
    if (!sheet)
        return;
    g_autoptr(GError) error = NULL;
    g_autofree VideoPicture *picture = picture_file_read(path, &error);
    if (!picture) {
        ide_messages_report(messages_of(inspector), "%s", error->message);
        return;
    }
    VideoRectangle area = ide_inspector_get_selection(inspector, sheet);
    int first = area.y / sheet->cell_height * sheet->columns + area.x / sheet->cell_width;
    g_autoptr(VideoEdit) edit = video_edit_new(ide_inspector_get_scene(inspector));
    g_autoptr(VideoImport) import = video_import(edit, sheet, first, picture);
    ide_inspector_apply(inspector, edit, false);

    g_autofree char *name = g_filename_display_basename(path);
    ide_messages_inform(messages_of(inspector),
                        import->cut           ? _("Imported as much of %s as fits")
                        : import->set_palette ? _("Imported %s with its palette")
                                              : _("Imported %s"),
                        name);
    if (import->crowded->len > 0)
        report_crowded(inspector, name, import->crowded);
}
