#include "tests/support/openmsx.h"

#define SETTING(name, value) "<setting id='" name "'>" value "</setting>"
#define UNHEARD SETTING("sound_driver", "null") SETTING("auto_enable_reverse", "off")

static const char *const SETTINGS[] = {
    [OPENMSX_UNSEEN] = SETTING("renderer", "none") UNHEARD,
    [OPENMSX_SCREENSHOTS] = SETTING("renderer", "SDL") SETTING("maxframeskip", "0") UNHEARD,
    [OPENMSX_WINDOW] = SETTING("renderer", "SDL"),
};

GStrv openmsx_prepare(Scratch *scratch, const OpenmsxRun *run)
{
    g_autoptr(GStrvBuilder) command = g_strv_builder_new();
    g_autofree char *home = g_strconcat("OPENMSX_HOME=", scratch->folder, NULL);
    g_autofree char *settings = g_strconcat(
        "<!DOCTYPE settings SYSTEM 'settings.dtd'><settings><settings>", SETTINGS[run->mode],
        SETTING("save_settings_on_exit", "off") "</settings></settings>", NULL);

    scratch_write(scratch, "settings.xml", settings);
    scratch_write(scratch, "run.tcl", run->script ? run->script : "");
    g_strv_builder_add_many(command, "env", home, NULL);
    if (run->mode != OPENMSX_WINDOW)
        g_strv_builder_add_many(command, "SDL_VIDEODRIVER=dummy", "SDL_AUDIODRIVER=dummy", NULL);
    g_strv_builder_add_many(command, "openmsx", "-machine", run->machine, "-setting",
                            "settings.xml", "-script", "run.tcl", "-carta", run->cartridge, NULL);
    g_strv_builder_addv(command, (const char **)run->options);
    return g_strv_builder_end(command);
}

void openmsx_run(Scratch *scratch, const OpenmsxRun *run)
{
    g_auto(GStrv) command = openmsx_prepare(scratch, run);

    g_assert_cmpint(scratch_runv(scratch, (const char *const *)command).status, ==, 0);
}
