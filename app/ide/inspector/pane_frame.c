/* What surrounds each pane: the sentence that stands in for it when empty, and its toolbar. */
#include <glib/gi18n.h>
#include <string.h>

#include "app/ide/inspector/inspector.h"
#include "app/ide/shell/widgets.h"

/* Each takes the name of the mode. */
static const char *const ABSENT[VIDEO_VIEW_COUNT] = {
    [VIDEO_VIEW_SPRITES] = N_("%s has no sprites"),
    [VIDEO_VIEW_TILES] = N_("%s has no tiles"),
    [VIDEO_VIEW_MAP] = N_("%s has no map of tiles"),
    [VIDEO_VIEW_BITMAP] = N_("%s has no bitmap"),
};

#define SHEET_PANES ((1U << VIDEO_VIEW_COUNT) - 1)
#define SPRITE_PANE (1U << VIDEO_VIEW_SPRITES)
#define PALETTE_PANE (1U << IDE_INSPECTOR_PALETTE)

static const struct {
    const char *command, *icon;
    unsigned panes; /* a bit for each that has it */
} BUTTONS[] = {
    {"recolour", "kumiki-recolour-symbolic", SHEET_PANES},
    {"inspector-undo", "edit-undo-symbolic", SHEET_PANES | PALETTE_PANE},
    {"write-back", "document-save-symbolic", SHEET_PANES | PALETTE_PANE},
    {"inspector-zoom-out", "zoom-out-symbolic", SHEET_PANES},
    {"inspector-zoom-in", "zoom-in-symbolic", SHEET_PANES},
    {"inspector-grid", "view-grid-symbolic", SHEET_PANES & ~SPRITE_PANE},
    {"sprite-outlines", "edit-select-all-symbolic", SPRITE_PANE},
    {"who-drew-this", "find-location-symbolic", ~0U},
};

typedef struct {
    IdeInspector *inspector;
    int pane;
    GtkLabel *absent;
    GtkLabel *mode;
} PaneFrame;

static void update(GtkWidget *stack)
{
    const PaneFrame *frame = g_object_get_data(G_OBJECT(stack), "pane-frame");
    const VideoScene *scene = ide_inspector_get_scene(frame->inspector);
    bool has_content = scene && (frame->pane >= VIDEO_VIEW_COUNT ||
                                 ide_inspector_get_sheet(frame->inspector, frame->pane));
    gtk_stack_set_visible_child_name(GTK_STACK(stack), has_content ? "content" : "absent");
    if (!has_content) {
        g_autofree char *text = scene ? g_strdup_printf(_(ABSENT[frame->pane]), scene->mode)
                                      : g_strdup(_("Run a program to look into its video memory"));
        gtk_label_set_text(frame->absent, text);
    }
    /* There is no room for what follows in brackets. */
    g_autofree char *mode =
        scene ? g_strndup(scene->mode, strcspn(scene->mode, "(")) : g_strdup("");
    if (!g_str_equal(mode, gtk_label_get_text(frame->mode)))
        gtk_label_set_text(frame->mode, mode);
}

/* A menu button would build its menu at once, and six of them slow the window's start. */
static void pop_up_menu(GtkWidget *button)
{
    ide_inspector_pop_up_menu(button, NULL);
}

static GtkWidget *new_toolbar(PaneFrame *frame, GtkWidget *own)
{
    GtkBox *bar = GTK_BOX(ide_new_toolbar());
    gtk_box_set_spacing(bar, 0);
    if (own)
        gtk_box_pack_start(bar, own, FALSE, FALSE, 0);
    frame->mode = g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "xalign", 0.0, "margin-start", 4,
                               "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    ide_add_class(GTK_WIDGET(frame->mode), "dim-label");
    gtk_box_pack_start(bar, GTK_WIDGET(frame->mode), TRUE, TRUE, 0);

    IdeCommands *commands = ide_workbench_get_commands(frame->inspector->workbench);
    for (size_t i = 0; i < G_N_ELEMENTS(BUTTONS); i++) {
        if (!(BUTTONS[i].panes >> frame->pane & 1))
            continue;
        GtkWidget *button = ide_commands_new_button(commands, BUTTONS[i].command, BUTTONS[i].icon);
        gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
        gtk_box_pack_start(bar, button, FALSE, FALSE, 0);
    }
    gtk_box_pack_start(bar, ide_view_options_new(frame->inspector), FALSE, FALSE, 0);

    GtkWidget *more = ide_new_icon_button("view-more-symbolic", _("Copy, import and export"));
    g_signal_connect(more, "clicked", G_CALLBACK(pop_up_menu), NULL);
    gtk_box_pack_start(bar, more, FALSE, FALSE, 0);
    return GTK_WIDGET(bar);
}

GtkWidget *ide_inspector_frame_pane(IdeInspector *inspector, int pane, GtkWidget *content,
                                    GtkWidget *own_control)
{
    PaneFrame *frame = g_new(PaneFrame, 1);
    *frame = (PaneFrame){inspector, pane, GTK_LABEL(ide_new_placeholder("")), NULL};
    GtkWidget *stack = gtk_stack_new();
    gtk_stack_add_named(GTK_STACK(stack), GTK_WIDGET(frame->absent), "absent");
    gtk_stack_add_named(GTK_STACK(stack), content, "content");
    g_object_set_data_full(G_OBJECT(stack), "pane-frame", frame, g_free);
    gtk_widget_show_all(stack);

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_pack_start(GTK_BOX(box), stack, TRUE, TRUE, 0);
    gtk_box_pack_start(GTK_BOX(box), g_object_new(GTK_TYPE_SEPARATOR, "visible", TRUE, NULL), FALSE,
                       FALSE, 0);
    gtk_box_pack_start(GTK_BOX(box), new_toolbar(frame, own_control), FALSE, FALSE, 0);
    ide_inspector_watch(inspector, stack, G_CALLBACK(update));
    return box;
}
