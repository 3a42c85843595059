/* The parts of our firmware that are written in C, and the media that they serve. */
#include "emu/msx/board.h"

#include "emu/firmware/basic/basic_service.h"

static void install_basic(Msx *msx, const MachineConfig *config)
{
    BasicProfile profile = {
        .version = config->model->id - MACHINE_MSX1 + 1,
        .japanese = config->region == MACHINE_REGION_JP,
        .has_disk = msx->roms.images[MSX_ROM_DISK] != NULL,
        .has_music = msx->model->has_music ||
                     (config->extensions && g_strv_contains(config->extensions, "fmpac")),
    };

    basic_service_install(&msx->guest, &msx_basic_dialect, profile);
}

bool msx_install_services(Msx *msx, const MachineConfig *config, GError **error)
{
    if (!msx_attach_tape(msx, config, error) || !msx_attach_disk(msx, config, error))
        return false;
    if (config->model->id >= MACHINE_MSX2PLUS)
        msx->kanji_driver = guest_install(&msx->guest, &kanji_service, NULL);
    install_basic(msx, config);
    return true;
}

bool msx_save_service_media(Msx *msx, GPtrArray *unsaved, GError **error)
{
    bool saved = !msx->floppy || floppy_save(msx->floppy, unsaved, error);

    return recorder_save(msx->recorder, unsaved, saved ? error : NULL) && saved;
}
