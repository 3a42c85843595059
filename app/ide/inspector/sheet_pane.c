/* The Sprites, Tiles, Map and Bitmap panes: a sheet, the editor of one cell, and what it is. */
#include <glib/gi18n.h>

#include "app/ide/inspector/cell_editor.h"
#include "app/ide/inspector/sheet_view.h"
#include "app/ide/shell/widgets.h"

enum { DETAILS_HEIGHT = 42, SPACING = 4 };
/* The editor's part of the pane's length, and the shape from which it goes above the sheet. */
#define EDITOR_SHARE 0.38
#define TALL_RATIO 0.9

typedef struct {
    IdeInspector *inspector;
    VideoView view;
    GtkWidget *content, *side;
    IdeCellEditor *editor;
    GtkLabel *details;
    bool is_tall;
    GtkComboBoxText *sheets;
    char *sheet_titles; /* those in `sheets`, joined */
    gulong chosen_handler;
    GdkPoint pointed; /* its x is negative while the pointer is elsewhere */
} SheetPane;

static void sheet_pane_free(gpointer data)
{
    SheetPane *pane = data;
    g_free(pane->sheet_titles);
    g_free(pane);
}

/* Of what is under the pointer, or else of the cell being edited. */
static void update_details(SheetPane *pane)
{
    const VideoScene *scene = ide_inspector_get_scene(pane->inspector);
    const VideoSheet *sheet = ide_inspector_get_sheet(pane->inspector, pane->view);
    if (!sheet)
        return;
    VideoRectangle whole = video_sheet_area(sheet);
    VideoRectangle cell = ide_inspector_get_cell(pane->inspector, sheet);
    GdkPoint dot = video_rectangle_contains(&whole, pane->pointed.x, pane->pointed.y)
                       ? pane->pointed
                       : (GdkPoint){cell.x, cell.y};
    g_autofree char *text = scene->class->describe(scene, sheet, dot.x, dot.y);
    g_auto(GStrv) facts = g_strsplit(text, "\n", -1);
    g_autoptr(GString) markup = g_string_new(NULL);
    for (int i = 0; facts[i]; i++) {
        const char *before = i == 0 ? "" : pane->is_tall ? "\n" : i == 1 ? "  " : "\u00A0· ";
        g_autofree char *fact =
            g_markup_printf_escaped("<span allow_breaks='false' weight='%s'>%s</span>",
                                    i == 0 ? "bold" : "normal", facts[i]);
        g_string_append_printf(markup, "%s%s", before, fact);
    }
    if (g_strcmp0(markup->str, gtk_label_get_label(pane->details)) != 0)
        gtk_label_set_markup(pane->details, markup->str);
}

static void update_sheet_list(SheetPane *pane)
{
    const VideoScene *scene = ide_inspector_get_scene(pane->inspector);
    const VideoSheet *shown = ide_inspector_get_sheet(pane->inspector, pane->view);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    int count = 0, active = 0;
    for (const VideoSheet *sheet; shown && (sheet = video_scene_sheet(scene, pane->view, count));
         count++) {
        g_strv_builder_add(builder, sheet->title);
        active = sheet == shown ? count : active;
    }
    g_auto(GStrv) titles = g_strv_builder_end(builder);
    g_autofree char *joined = g_strjoinv("\n", titles);

    g_signal_handler_block(pane->sheets, pane->chosen_handler);
    if (g_strcmp0(joined, pane->sheet_titles) != 0) {
        g_free(pane->sheet_titles);
        pane->sheet_titles = g_steal_pointer(&joined);
        gtk_combo_box_text_remove_all(pane->sheets);
        for (int i = 0; i < count; i++)
            gtk_combo_box_text_append_text(pane->sheets, titles[i]);
    }
    gtk_combo_box_set_active(GTK_COMBO_BOX(pane->sheets), active);
    gtk_widget_set_visible(GTK_WIDGET(pane->sheets), count > 1);
    g_signal_handler_unblock(pane->sheets, pane->chosen_handler);
}

/* The editor stands right of the sheet in a wide pane, and above it in a tall one. */
static void update_layout(SheetPane *pane)
{
    int width = gtk_widget_get_allocated_width(pane->content);
    int height = gtk_widget_get_allocated_height(pane->content);
    bool is_tall = height > width * TALL_RATIO;

    pane->is_tall = is_tall;

    gtk_orientable_set_orientation(GTK_ORIENTABLE(pane->content),
                                   is_tall ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(pane->side),
                                   is_tall ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL);
    gtk_box_reorder_child(GTK_BOX(pane->content), pane->side, is_tall ? 0 : 1);
    if (is_tall)
        ide_cell_editor_set_room(pane->editor, (int)(width * (1 - EDITOR_SHARE / 2)),
                                 (int)(height * EDITOR_SHARE));
    else
        ide_cell_editor_set_room(pane->editor, (int)(width * EDITOR_SHARE),
                                 height - DETAILS_HEIGHT - 2 * SPACING);
}

static void update(GtkWidget *widget)
{
    SheetPane *pane = g_object_get_data(G_OBJECT(widget), "sheet-pane");
    update_layout(pane);
    update_sheet_list(pane);
    update_details(pane);
}

/* The keys that the sheet and the editor both leave alone. */
static gboolean on_key_press(SheetPane *pane, const GdkEventKey *event)
{
    const VideoSheet *sheet = ide_inspector_get_sheet(pane->inspector, pane->view);
    int digit = g_unichar_xdigit_value(gdk_keyval_to_unicode(event->keyval));
    int step = (event->keyval == GDK_KEY_bracketright) - (event->keyval == GDK_KEY_bracketleft);
    if (!sheet || event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK))
        return GDK_EVENT_PROPAGATE;

    if (event->keyval == GDK_KEY_space)
        gtk_widget_grab_focus(GTK_WIDGET(pane->editor));
    else if (digit >= 0)
        pane->inspector->pen = digit;
    else if (step != 0)
        pane->inspector->pen =
            (ide_inspector_get_pen(pane->inspector, sheet) + sheet->colour_count + step) %
            sheet->colour_count;
    else
        return GDK_EVENT_PROPAGATE;
    ide_inspector_changed(pane->inspector);
    return GDK_EVENT_STOP;
}

static gboolean on_focus_out(SheetPane *pane)
{
    pane->pointed.x = -1;
    return GDK_EVENT_PROPAGATE;
}

static void on_pointed(SheetPane *pane, int x, int y)
{
    pane->pointed = (GdkPoint){x, y};
    update_details(pane);
}

static void on_sheet_chosen(SheetPane *pane)
{
    pane->inspector->choices[pane->view].sheet =
        gtk_combo_box_get_active(GTK_COMBO_BOX(pane->sheets));
    ide_inspector_changed(pane->inspector);
}

/* It takes the room that it is given, so that the editor does not jump as the text changes. */
static GtkWidget *new_details(SheetPane *pane)
{
    pane->details = g_object_new(GTK_TYPE_LABEL, "name", "details", "wrap", TRUE, "wrap-mode",
                                 PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0, NULL);
    ide_add_class(GTK_WIDGET(pane->details), "small");
    GtkWidget *scroller = ide_new_scroller(GTK_WIDGET(pane->details));
    g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, "vscrollbar-policy",
                 GTK_POLICY_EXTERNAL, "min-content-height", DETAILS_HEIGHT, "can-focus", FALSE,
                 NULL);
    return scroller;
}

GtkWidget *ide_sheet_pane_new(IdeInspector *inspector, VideoView view)
{
    SheetPane *pane = g_new(SheetPane, 1);
    *pane = (SheetPane){.inspector = inspector, .view = view, .pointed = {-1, -1}};
    GtkWidget *sheet = ide_sheet_view_new(inspector, view);
    GtkWidget *editor = ide_cell_editor_new(inspector, view);
    g_signal_connect_swapped(sheet, "pointed", G_CALLBACK(on_pointed), pane);
    g_signal_connect_swapped(editor, "pointed", G_CALLBACK(on_pointed), pane);

    g_signal_connect_swapped(editor, "focus-out-event", G_CALLBACK(on_focus_out), pane);
    pane->editor = IDE_CELL_EDITOR(editor);

    pane->side = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                              SPACING, "margin", SPACING / 2, "expand", FALSE, NULL);
    gtk_box_pack_start(GTK_BOX(pane->side), editor, FALSE, FALSE, 0);
    gtk_box_pack_start(GTK_BOX(pane->side), new_details(pane), TRUE, TRUE, 0);
    pane->content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING / 2);
    gtk_box_pack_start(GTK_BOX(pane->content), ide_new_scroller(sheet), TRUE, TRUE, 0);
    gtk_box_pack_start(GTK_BOX(pane->content), pane->side, FALSE, FALSE, 0);
    g_signal_connect_swapped(pane->content, "key-press-event", G_CALLBACK(on_key_press), pane);
    g_signal_connect_swapped(pane->content, "size-allocate", G_CALLBACK(ide_inspector_refresh_soon),
                             inspector);

    pane->sheets = GTK_COMBO_BOX_TEXT(gtk_combo_box_text_new());
    ide_describe(GTK_WIDGET(pane->sheets), _("What to show"));
    pane->chosen_handler =
        g_signal_connect_swapped(pane->sheets, "changed", G_CALLBACK(on_sheet_chosen), pane);

    GtkWidget *widget =
        ide_inspector_frame_pane(inspector, view, pane->content, GTK_WIDGET(pane->sheets));
    g_object_set_data_full(G_OBJECT(widget), "sheet-pane", pane, sheet_pane_free);
    ide_inspector_watch(inspector, widget, G_CALLBACK(update));
    return widget;
}
