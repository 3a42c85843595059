/* All of MSX-BASIC. Where two modules have a row for one keyword, the earlier one's counts. */
#include "basic/msx/music/modules.h"
#include "basic/msx/core.h"
#include "basic/msx/disk/disk.h"
#include "basic/msx/files/memory_disk.h"
#include "basic/msx/graphics/graphics.h"
#include "basic/msx/kanji/kanji.h"
#include "basic/msx/tape/tape.h"

const BasicModule *const msx_modules[] = {
    &msx_kanji_screen_module,
    &msx_graphics_module,
    &msx_sound_module,
    &msx_music_module,
    &msx_turbo_r_module,
    &msx_disk_files_module,
    &msx_disk_records_module,
    &msx_disk_commands_module,
    &msx_core_module,
    &msx_arithmetic_module,
    &msx_strings_module,
    &msx_variables_module,
    &msx_console_module,
    &msx_controls_module,
    &msx_editing_module,
    &msx_errors_module,
    &msx_traps_module,
    &msx_file_module,
    &msx_loading_module,
    &msx_tape_module,
    &msx_memory_disk_module,
    &msx_kanji_strings_module,
    /* Last, since it has the keywords that do nothing unless another module takes them. */
    &msx_machine_code_module,
    NULL,
};
