/* Every sound channel: what it is set to play, how loud it is, and a switch to mute it. */
#include "app/ide/debugger/debug_view.h"
#include "app/ide/debugger/table.h"
#include "app/ide/shell/widgets.h"
#include "emu/audio/mixer.h"

#include <glib/gi18n.h>
#include <math.h>

enum { METER_LENGTH = 6 };

typedef struct {
    IdeDebugView *view;
    IdeTable *table;
} SoundPane;

/* A chip's only channel goes by the chip's name. */
static char *name_channel(const Mixer *mixer, int channel)
{
    const char *chip = mixer_channel_chip(mixer, channel);
    int count = 0;

    for (int other = 0; other < mixer_channel_count(mixer); other++)
        count += g_str_equal(mixer_channel_chip(mixer, other), chip);
    return count == 1 ? g_strdup(_(chip))
                      : g_strdup_printf("%s %s", _(chip), _(mixer_channel_name(mixer, channel)));
}

static void add_channel(SoundPane *self, const Mixer *mixer, int channel)
{
    g_autofree char *name = name_channel(mixer, channel);
    g_autofree char *playing = mixer_channel_describe(mixer, channel);
    g_autoptr(GString) meter = g_string_new(NULL);
    long lit = lround(sqrt(mixer_channel_level(mixer, channel)) * METER_LENGTH);

    for (int i = 0; i < METER_LENGTH; i++)
        g_string_append(meter, i < lit ? "■" : "·");
    ide_table_add(self->table, &(IdeTableRow){
                                   .cells = {mixer_channel_is_muted(mixer, channel) ? "☐" : "☑",
                                             name, meter->str, playing},
                                   .tag = channel,
                               });
}

static void refresh(gpointer data, Run *run)
{
    SoundPane *self = data;

    ide_table_begin(self->table);
    for (int channel = 0; run && channel < mixer_channel_count(run->machine->mixer); channel++)
        add_channel(self, run->machine->mixer, channel);
    ide_table_end(self->table);
}

static void on_row_clicked(SoundPane *self, GtkTreePath *path)
{
    Player *player = ide_debug_view_get_player(self->view);
    int channel = ide_table_get_tag(self->table, path);
    Machine *machine = player_lock(player);

    if (machine && channel < mixer_channel_count(machine->mixer))
        mixer_channel_set_muted(machine->mixer, channel,
                                !mixer_channel_is_muted(machine->mixer, channel));
    player_unlock(player);
    ide_debug_view_queue_refresh(self->view);
}

void ide_sound_pane_attach(IdeDebugView *view)
{
    static const IdeTableColumn COLUMNS[] = {
        {.width = 2}, {.width = 18}, {.width = METER_LENGTH + 1}, {0}};
    SoundPane *self = g_new(SoundPane, 1);

    *self = (SoundPane){view, ide_table_new(COLUMNS, G_N_ELEMENTS(COLUMNS))};
    GtkWidget *table = GTK_WIDGET(self->table);
    gtk_widget_set_name(table, "sound-table");
    gtk_tree_selection_set_mode(gtk_tree_view_get_selection(GTK_TREE_VIEW(table)),
                                GTK_SELECTION_NONE);
    ide_add_class(table, "small");
    ide_describe(table, _("Sound channels. Click one to mute it."));
    g_signal_connect_swapped(table, "row-activated", G_CALLBACK(on_row_clicked), self);
    ide_debug_view_add_pane(view, IDE_PLACE_MACHINE, "sound", _("Sound"), ide_new_scroller(table),
                            refresh, self, g_free);
}
