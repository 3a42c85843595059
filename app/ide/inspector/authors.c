/* "Who drew this?": goes to the line that last wrote something, and offers the others that had a
 * part in it. */
#include "app/ide/inspector/authors.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/ide/shell/paths.h"
#include "app/session/graphics/authorship.h"

#define TOPIC "authors"

/* A sentence takes a file and line. */
static const struct {
    const char *sentence, *button;
} ROLES[AUTHOR_ROLE_COUNT] = {
    [AUTHOR_WROTE] = {N_("Written by %s"), N_("Pattern")},
    [AUTHOR_PLACED] = {N_("Placed by %s"), N_("Place")},
    [AUTHOR_COLOURED] = {N_("Coloured by %s"), N_("Colour")},
    [AUTHOR_DEFINED] = {N_("Defined at %s"), N_("Data")},
};

/* What a button of the notice leads to. */
typedef struct {
    IdeWorkbench *workbench;
    const Author *author;
} Lead;

static void set_crosshair(GtkWidget *widget, bool on)
{
    GdkWindow *window = gtk_widget_get_window(widget);
    if (!window)
        return;
    g_autoptr(GdkCursor) cursor =
        on ? gdk_cursor_new_from_name(gtk_widget_get_display(widget), "crosshair") : NULL;
    gdk_window_set_cursor(window, cursor);
}

void ide_authors_set_asking(IdeInspector *inspector, bool asking)
{
    inspector->asking = asking;
    set_crosshair(GTK_WIDGET(inspector->workbench), asking);
    if (asking) {
        gtk_widget_grab_focus(GTK_WIDGET(ide_workbench_get_machine_view(inspector->workbench)));
        ide_messages_inform(ide_workbench_get_messages(inspector->workbench),
                            _("Click the screen, a sprite, a tile or a colour, or aim with the "
                              "arrow keys and press Enter"));
    }
    ide_inspector_changed(inspector);
}

bool ide_authors_click_asks(IdeInspector *inspector, const GdkEventButton *event)
{
    return event->button == GDK_BUTTON_PRIMARY &&
           (inspector->asking || event->state & GDK_CONTROL_MASK);
}

static Player *player_of(IdeInspector *inspector)
{
    return ide_runner_get_player(ide_workbench_get_runner(inspector->workbench));
}

static char *describe(const Author *author)
{
    g_autofree char *place =
        author->path ? ide_format_place(author->path, author->line)
                     : g_strdup_printf(_("the code at offset %Xh of the cartridge"), author->line);
    return g_strdup_printf(_(ROLES[author->role].sentence), place);
}

static void follow_lead(gpointer data)
{
    const Lead *lead = data;
    g_autofree char *sentence = describe(lead->author);
    if (lead->author->path)
        ide_workbench_go_to(lead->workbench, lead->author->path, (int)lead->author->line, 0);
    ide_messages_inform(ide_workbench_get_messages(lead->workbench), "%s", sentence);
}

/* Takes over `authors`. */
static void show_authors(IdeInspector *inspector, GArray *authors)
{
    IdeMessages *messages = ide_workbench_get_messages(inspector->workbench);
    ide_commands_set_checked(ide_workbench_get_commands(inspector->workbench), "who-drew-this",
                             false);
    ide_messages_withdraw(messages, TOPIC);
    Lead *leads = g_new(Lead, authors->len);
    g_object_set_data_full(G_OBJECT(inspector), "authors", authors, (GDestroyNotify)g_array_unref);
    g_object_set_data_full(G_OBJECT(inspector), "leads", leads, g_free);
    if (authors->len == 0) {
        ide_messages_inform(messages, _("No line of the program has written this"));
        return;
    }

    for (guint i = 0; i < authors->len; i++)
        leads[i] = (Lead){inspector->workbench, &g_array_index(authors, Author, i)};
    g_autofree char *sentence = describe(leads->author);
    if (authors->len > 1)
        ide_messages_announce(messages, TOPIC, sentence);
    for (guint i = 1; i < authors->len; i++)
        ide_messages_add_choice(messages, TOPIC, _(ROLES[leads[i].author->role].button),
                                follow_lead, &leads[i]);
    follow_lead(leads);
}

/* The scene is taken at the point's own line, since a split screen has several. */
void ide_authors_of_screen_point(IdeInspector *inspector, int x, int y)
{
    g_autofree VideoScene *present = inspection_capture(inspector->inspection, INSPECTION_NOW);
    if (!present)
        return;
    int line = (int)floor((y - present->screen_top) / present->line_height);
    g_autofree VideoScene *scene = inspection_capture(inspector->inspection, line);
    if (!scene)
        return;
    VideoDot dot = video_scene_screen_dot(scene, x, y);
    show_authors(inspector, authorship_of_dot(player_of(inspector), scene, &dot));
}

void ide_authors_of_sheet_dot(IdeInspector *inspector, const VideoSheet *sheet, int x, int y)
{
    const VideoScene *scene = ide_inspector_get_scene(inspector);
    VideoDot dot = video_scene_dot(scene, sheet, x, y);
    show_authors(inspector, authorship_of_dot(player_of(inspector), scene, &dot));
}

void ide_authors_of_palette_entry(IdeInspector *inspector, int entry)
{
    show_authors(inspector, authorship_of_palette_entry(player_of(inspector), entry));
}

void ide_authors_of_register(IdeInspector *inspector, const VideoRegister *entry)
{
    show_authors(inspector, authorship_of_byte(player_of(inspector), entry->byte));
}
