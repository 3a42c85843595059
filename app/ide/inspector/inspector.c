/* The inspector as a feature of the window: its panes, and keeping their scene fresh. */
#include "app/ide/inspector/inspector.h"

#include <glib/gi18n.h>

/* Often enough to follow an animation, and a small part of one core even for a bitmap. */
enum { REFRESH_MILLISECONDS = 60, FIRST_PEN = 15 };

static const struct {
    const char *id;
    const char *title;
} PANES[IDE_INSPECTOR_PANE_COUNT] = {
    [VIDEO_VIEW_SPRITES] = {"sprites", N_("Sprites")},
    [VIDEO_VIEW_TILES] = {"tiles", N_("Tiles")},
    [VIDEO_VIEW_MAP] = {"map", N_("Map")},
    [VIDEO_VIEW_BITMAP] = {"bitmap", N_("Bitmap")},
    [IDE_INSPECTOR_PALETTE] = {"palette", N_("Palette")},
    [IDE_INSPECTOR_CHIP] = {"video-chip", "VDP"},
};

G_DEFINE_FINAL_TYPE(IdeInspector, ide_inspector, G_TYPE_OBJECT)

static void ide_inspector_finalize(GObject *object)
{
    IdeInspector *self = IDE_INSPECTOR(object);
    inspection_free(self->inspection);
    G_OBJECT_CLASS(ide_inspector_parent_class)->finalize(object);
}

static void ide_inspector_class_init(IdeInspectorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ide_inspector_finalize;
    g_signal_new("changed", IDE_TYPE_INSPECTOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void ide_inspector_init(IdeInspector *self)
{
    self->pen = FIRST_PEN;
    for (int view = 0; view < VIDEO_VIEW_COUNT; view++)
        self->choices[view].sheet = IDE_SHEET_ON_SCREEN;
}

const char *ide_inspector_get_pane_id(int pane)
{
    return PANES[pane].id;
}

const VideoScene *ide_inspector_get_scene(IdeInspector *self)
{
    return inspection_get_scene(self->inspection);
}

const VideoSheet *ide_inspector_get_sheet(IdeInspector *self, VideoView view)
{
    const VideoScene *scene = ide_inspector_get_scene(self);
    if (!scene || view >= VIDEO_VIEW_COUNT)
        return NULL;
    const VideoSheet *sheet = video_scene_sheet(scene, view, self->choices[view].sheet);
    for (int i = 0; !sheet && i < scene->sheet_count; i++) {
        if (scene->sheets[i].view == view && scene->sheets[i].is_on_screen)
            sheet = &scene->sheets[i];
    }
    return sheet ? sheet : video_scene_sheet(scene, view, 0);
}

/* A selection outlives a change of mode, so it may lie beyond the sheet. */
static VideoRectangle area_between(const VideoSheet *sheet, GdkPoint one, GdkPoint other)
{
    int left = MIN(MIN(one.x, other.x), sheet->columns - 1);
    int right = MIN(MAX(one.x, other.x), sheet->columns - 1);
    int top = MIN(MIN(one.y, other.y), sheet->rows - 1);
    int bottom = MIN(MAX(one.y, other.y), sheet->rows - 1);
    return (VideoRectangle){left * sheet->cell_width, top * sheet->cell_height,
                            (right - left + 1) * sheet->cell_width,
                            (bottom - top + 1) * sheet->cell_height};
}

VideoRectangle ide_inspector_get_selection(IdeInspector *self, const VideoSheet *sheet)
{
    const IdeSheetChoice *choice = &self->choices[sheet->view];
    return area_between(sheet, choice->anchor, choice->corner);
}

VideoRectangle ide_inspector_get_cell(IdeInspector *self, const VideoSheet *sheet)
{
    const IdeSheetChoice *choice = &self->choices[sheet->view];
    return area_between(sheet, choice->anchor, choice->anchor);
}

GdkPoint ide_inspector_get_dot(IdeInspector *self, const VideoSheet *sheet)
{
    VideoRectangle cell = ide_inspector_get_cell(self, sheet);
    GdkPoint dot = self->choices[sheet->view].dot;
    return (GdkPoint){cell.x + MIN(dot.x, cell.width - 1), cell.y + MIN(dot.y, cell.height - 1)};
}

int ide_inspector_get_pen(IdeInspector *self, const VideoSheet *sheet)
{
    return MIN(self->pen, sheet->colour_count - 1);
}

void ide_inspector_changed(IdeInspector *self)
{
    g_signal_emit_by_name(self, "changed");
}

void ide_inspector_refresh(IdeInspector *self)
{
    inspection_refresh(self->inspection);
    ide_inspector_changed(self);
}

void ide_inspector_show_edit(IdeInspector *self)
{
    /* A machine that stands still draws nothing, so its picture is made from the chip's state. */
    if (ide_runner_get_state(ide_workbench_get_runner(self->workbench)) == PLAYER_PAUSED) {
        g_autofree VideoScene *scene = inspection_capture(self->inspection, INSPECTION_NOW);
        g_autofree VideoFrame *frame = video_frame_new();
        if (scene) {
            scene->class->draw(scene, frame);
            ide_machine_view_set_frame(ide_workbench_get_machine_view(self->workbench), frame);
        }
    }
    ide_inspector_changed(self);
}

bool ide_inspector_apply(IdeInspector *self, const VideoEdit *edit, bool continues)
{
    if (!inspection_apply(self->inspection, edit, continues))
        return false;
    if (!self->has_explained_edits)
        ide_messages_inform(
            ide_workbench_get_messages(self->workbench),
            _("The edit lasts until the program draws there again. Ctrl+Alt+S keeps it."));
    self->has_explained_edits = true;
    ide_inspector_show_edit(self);
    return true;
}

static void update_if_mapped(GtkWidget *widget)
{
    void (*update)(GtkWidget *) = g_object_get_data(G_OBJECT(widget), "inspector-update");
    if (gtk_widget_get_mapped(widget))
        update(widget);
}

void ide_inspector_watch(IdeInspector *self, GtkWidget *widget, GCallback update)
{
    g_object_set_data(G_OBJECT(widget), "inspector-update", (gpointer)update);
    g_signal_connect_object(self, "changed", G_CALLBACK(update_if_mapped), widget,
                            G_CONNECT_SWAPPED);
    g_signal_connect_after(widget, "map", G_CALLBACK(update_if_mapped), NULL);
}

static gboolean on_refresh_due(gpointer data)
{
    IdeInspector *self = data;
    self->refresh_source = 0;
    ide_inspector_refresh(self);
    return G_SOURCE_REMOVE;
}

void ide_inspector_refresh_soon(IdeInspector *self)
{
    if (gtk_widget_get_mapped(self->panes[self->pane]) && !self->refresh_source)
        self->refresh_source = g_timeout_add(REFRESH_MILLISECONDS, on_refresh_due, self);
}

static void on_machine_moved(IdeInspector *self)
{
    /* With no pane on the screen, commands still need to know when the machine goes off. */
    if (ide_runner_get_state(ide_workbench_get_runner(self->workbench)) == PLAYER_EMPTY)
        ide_inspector_refresh(self);
    /* Outlines must keep up with every frame, and read the scene as they are drawn. */
    if (self->outlines) {
        inspection_refresh(self->inspection);
        gtk_widget_queue_draw(GTK_WIDGET(ide_workbench_get_machine_view(self->workbench)));
    }
    ide_inspector_refresh_soon(self);
}

static void on_machine_started(IdeInspector *self)
{
    inspection_forget_edits(self->inspection);
    self->has_explained_edits = false;
    ide_inspector_refresh(self);
    const VideoScene *scene = ide_inspector_get_scene(self);
    if (!scene)
        return;
    for (int view = 0; view < VIDEO_VIEW_COUNT; view++)
        gtk_widget_set_visible(self->panes[view], scene->has_view[view]);
    GtkWidget *chip = self->panes[IDE_INSPECTOR_CHIP];
    GtkWidget *notebook = gtk_widget_get_parent(chip);
    if (GTK_IS_NOTEBOOK(notebook))
        gtk_notebook_set_tab_label_text(GTK_NOTEBOOK(notebook), chip, scene->chip_kind);
}

static void on_pane_mapped(GtkWidget *widget, IdeInspector *self)
{
    for (int pane = 0; pane < IDE_INSPECTOR_PANE_COUNT; pane++) {
        if (self->panes[pane] == widget)
            self->pane = pane;
    }
    ide_inspector_refresh(self);
}

/* The inspector outlives the widgets, which it must then leave alone. */
static void on_window_destroyed(IdeInspector *self)
{
    g_signal_handlers_disconnect_by_data(ide_workbench_get_runner(self->workbench), self);
    g_clear_handle_id(&self->refresh_source, g_source_remove);
}

void ide_inspector_attach(IdeWorkbench *workbench)
{
    IdeRunner *runner = ide_workbench_get_runner(workbench);
    IdeInspector *self = g_object_new(IDE_TYPE_INSPECTOR, NULL);
    self->workbench = workbench;
    self->inspection = inspection_new(ide_runner_get_player(runner));
    g_object_set_data_full(G_OBJECT(workbench), "inspector", self, g_object_unref);
    ide_inspector_commands_attach(self);
    ide_screen_tools_attach(self);

    for (int view = 0; view < VIDEO_VIEW_COUNT; view++)
        self->panes[view] = ide_sheet_pane_new(self, view);
    self->panes[IDE_INSPECTOR_PALETTE] = ide_palette_pane_new(self);
    self->panes[IDE_INSPECTOR_CHIP] = ide_chip_pane_new(self);
    for (int pane = 0; pane < IDE_INSPECTOR_PANE_COUNT; pane++) {
        g_signal_connect(self->panes[pane], "map", G_CALLBACK(on_pane_mapped), self);
        ide_workbench_add_pane(workbench, IDE_PLACE_MACHINE, PANES[pane].id, _(PANES[pane].title),
                               self->panes[pane]);
    }

    g_signal_connect_swapped(workbench, "destroy", G_CALLBACK(on_window_destroyed), self);
    g_signal_connect_object(runner, "frame", G_CALLBACK(on_machine_moved), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(runner, "state-changed", G_CALLBACK(on_machine_moved), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(runner, "started", G_CALLBACK(on_machine_started), self,
                            G_CONNECT_SWAPPED);
}
