/* The key click's loudness. */
#include "emu/chips/sound/key_click.h"

#include <glib/gi18n.h>

enum { FULL_LEVEL = 3950 };

MixerSource *key_click_connect(Mixer *mixer)
{
    static const MixerSourceInfo info = {N_("Key click"), {N_("Click")}, FULL_LEVEL, NULL};
    return mixer_add_source(mixer, &info, NULL);
}

void key_click_set(MixerSource *out, Ticks now, bool high)
{
    mixer_source_set_level(out, 0, now, high ? FULL_LEVEL : 0);
}
