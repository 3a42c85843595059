/* Small helpers that keep the window's parts alike. */
#include "app/ide/shell/widgets.h"

void ide_set_accessible_name(gpointer widget, const char *name)
{
    atk_object_set_name(gtk_widget_get_accessible(widget), name);
}

void ide_describe(GtkWidget *widget, const char *text)
{
    gtk_widget_set_tooltip_text(widget, text);
    ide_set_accessible_name(widget, text);
}

void ide_add_class(GtkWidget *widget, const char *style_class)
{
    gtk_style_context_add_class(gtk_widget_get_style_context(widget), style_class);
}

void ide_set_class(GtkWidget *widget, const char *style_class, bool present)
{
    if (present)
        ide_add_class(widget, style_class);
    else
        gtk_style_context_remove_class(gtk_widget_get_style_context(widget), style_class);
}

void ide_align_digits(gpointer widget)
{
    pango_context_set_language(gtk_widget_get_pango_context(widget),
                               pango_language_from_string("en"));
}

bool ide_is_dark(GtkWidget *widget)
{
    GtkStyleContext *style = gtk_widget_get_style_context(gtk_widget_get_toplevel(widget));
    GdkRGBA text;
    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &text);
    GdkRGBA background;
    if (gtk_style_context_lookup_color(style, "theme_bg_color", &background))
        return background.red + background.green + background.blue < 1.5;
    return text.red + text.green + text.blue > 1.5;
}

GtkWidget *ide_new_icon_button(const char *icon, const char *description)
{
    GtkWidget *button = gtk_button_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON);
    gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
    gtk_widget_set_focus_on_click(button, FALSE);
    ide_describe(button, description);
    gtk_widget_show(button);
    return button;
}

GtkWidget *ide_new_scroller(GtkWidget *child)
{
    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);
    gtk_container_add(GTK_CONTAINER(scroller), child);
    gtk_widget_set_vexpand(scroller, TRUE);
    gtk_widget_show(child);
    gtk_widget_show(scroller);
    return scroller;
}

GtkWidget *ide_new_placeholder(const char *text)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "justify",
                                    GTK_JUSTIFY_CENTER, "margin", 12, "visible", TRUE, NULL);
    ide_add_class(label, "dim-label");
    return label;
}

GtkWidget *ide_new_toolbar(void)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
    ide_add_class(bar, "pane-toolbar");
    gtk_widget_show(bar);
    return bar;
}

GtkWidget *ide_new_drop_down(GtkWidget *label)
{
    GtkContainer *box = g_object_new(GTK_TYPE_BOX, "spacing", 4, NULL);
    gtk_container_add(box, label);
    gtk_container_add(box, gtk_image_new_from_icon_name("pan-down-symbolic", GTK_ICON_SIZE_BUTTON));
    GtkWidget *button = gtk_menu_button_new();
    gtk_container_remove(GTK_CONTAINER(button), gtk_bin_get_child(GTK_BIN(button)));
    gtk_container_add(GTK_CONTAINER(button), GTK_WIDGET(box));
    gtk_widget_set_focus_on_click(button, FALSE);
    gtk_widget_show_all(button);
    return button;
}

void ide_remove_children(GtkContainer *container)
{
    g_list_free_full(gtk_container_get_children(container), (GDestroyNotify)gtk_widget_destroy);
}

static gboolean spell_out_row(GtkTreeView *view, int x, int y, gboolean keyboard,
                              GtkTooltip *tooltip, gpointer text_column)
{
    /* What an icon and the margins take of a row. */
    enum { DECORATION_WIDTH = 32 };
    GtkTreeModel *model = NULL;
    g_autoptr(GtkTreePath) position = NULL;
    g_autofree char *text = NULL;
    GtkTreeIter row;
    int width = 0;

    if (!gtk_tree_view_get_tooltip_context(view, &x, &y, keyboard, &model, &position, &row))
        return FALSE;
    gtk_tree_model_get(model, &row, GPOINTER_TO_INT(text_column), &text, -1);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(view), text);
    pango_layout_get_pixel_size(layout, &width, NULL);
    width += (gtk_tree_path_get_depth(position) - 1) * gtk_tree_view_get_level_indentation(view);
    gtk_tooltip_set_text(tooltip, text);
    gtk_tree_view_set_tooltip_row(view, tooltip, position);
    return width + DECORATION_WIDTH > gtk_widget_get_allocated_width(GTK_WIDGET(view));
}

void ide_spell_out_cut_rows(GtkTreeView *view, int text_column)
{
    gtk_widget_set_has_tooltip(GTK_WIDGET(view), TRUE);
    g_signal_connect(view, "query-tooltip", G_CALLBACK(spell_out_row),
                     GINT_TO_POINTER(text_column));
}
