/* SOUND, BEEP and PLAY. After CALL MUSIC all playing goes to MSX-MUSIC. */
#include "basic/msx/music/modules.h"
#include "basic/msx/music/music.h"
#include "basic/msx/music/psg_play.h"
#include "basic/msx/support.h"
#include "basic/vm/compiler.h"

enum {
    PORT_PSG_ADDRESS = 0xA0,
    PORT_PSG_WRITE = 0xA1,
    PSG_MIXER = 7,
    PSG_LAST_SOUND_REGISTER = 13,
    MIXER_CHANNELS = 0x3F,
    MIXER_PORT_DIRECTIONS = 0x80,
    CYCLES_PER_PLAY = 8000,
};

static BasicStep sound(BasicVm *vm)
{
    int number = basic_integer(vm, 0);
    int value = basic_integer(vm, 1);
    basic_require(vm, number <= PSG_LAST_SOUND_REGISTER);
    if (number == PSG_MIXER)
        value = (value & MIXER_CHANNELS) | MIXER_PORT_DIRECTIONS;
    basic_out(vm, PORT_PSG_ADDRESS, number);
    basic_out(vm, PORT_PSG_WRITE, value);
    return BASIC_DONE;
}

static BasicStep beep(BasicVm *vm)
{
    basic_call(vm, BIOS_BEEP, (BasicRegisters){0});
    return BASIC_DONE;
}

/* The first argument is the number after `#`, if any. */
static BasicStep play(BasicVm *vm)
{
    if (music_is_active(vm))
        return music_play(vm);
    if (basic_given(vm, 0))
        basic_fail(vm, BASIC_SYNTAX_ERROR);
    return psg_play(vm, basic_module_state(vm, &msx_sound_module), 1);
}

static void compile_play(BasicCompiler *compiler)
{
    int most_strings = MML_PSG_VOICES;
    msx_compile_hook(compiler, HOOK_PLAY);
    if (compiler_peek(compiler) != '#') {
        compiler_omitted(compiler);
    } else if (compiler_profile(compiler)->has_music) {
        compiler_next(compiler);
        compiler_arguments(compiler, "b,");
        most_strings = MUSIC_MAX_PARTS;
    } else {
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    }
    compiler_arguments(compiler, "s");
    for (int count = 1; !compiler_at_end(compiler); count++) {
        if (count == most_strings)
            compiler_fail(compiler, BASIC_SYNTAX_ERROR);
        compiler_arguments(compiler, ",s");
    }
}

static BasicStep is_playing(BasicVm *vm)
{
    int voice = basic_integer(vm, 0);
    basic_require(vm, voice <= MML_PSG_VOICES);
    unsigned playing = music_is_active(vm) ? music_playing_psg_voices(vm) : psg_playing_voices(vm);
    return basic_return_integer(vm, (voice == 0 ? playing : playing >> (voice - 1) & 1) ? -1 : 0);
}

static const BasicKeyword statements[] = {
    {.token = MSX_TOKEN_SOUND, .arguments = "b,b", .action = sound, .cycles = 1350},
    {.token = MSX_TOKEN_BEEP, .arguments = "", .action = beep},
    {.token = MSX_TOKEN_PLAY, .compile = compile_play, .action = play, .cycles = CYCLES_PER_PLAY},
    {0},
};

static const BasicKeyword functions[] = {
    {.token = MSX_TOKEN_PLAY, .arguments = "(b)", .action = is_playing, .cycles = 800},
    {0},
};

const BasicModule msx_sound_module = {
    .statements = statements,
    .functions = functions,
    .state_size = sizeof(PsgPlay),
};
