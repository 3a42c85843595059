/* The CALL statements of MSX-MUSIC. */
#include "basic/msx/music/music.h"

#include <string.h>

#include "basic/msx/music/modules.h"
#include "basic/msx/support.h"
#include "basic/vm/compiler.h"

enum {
    SLOT_COUNT = 16,
    SLOT_EXPANDED = 0x80,
    LOWEST_PITCH = 410,
    HIGHEST_PITCH = 459,
    MOST_CENTS = 12799,
    FIRST_PART_ARGUMENT = 2,
};

/* CALL MUSIC */

typedef struct {
    uint8_t slot; /* primary * 4 + secondary */
    uint8_t matched;
    bool has_read;
} Search;

static uint8_t slot_id(BasicVm *vm, unsigned slot)
{
    bool expanded = basic_peek(vm, WORK_EXPTBL + slot / 4) & SLOT_EXPANDED;
    return slot / 4 | (expanded ? SLOT_EXPANDED | slot % 4 << 2 : 0);
}

/* Reads one byte of a slot's signature in each run. Returns true once the ROM is found. */
static bool find_rom(BasicVm *vm, Driver *driver)
{
    static const uint8_t signature[] = "OPLL";
    Search *search = basic_scratch(vm);
    if (search->has_read && basic_call_result(vm)->a == signature[search->matched])
        search->matched++;
    else if (search->has_read)
        *search = (Search){.slot = search->slot + 1};
    if (search->slot == SLOT_COUNT)
        basic_fail(vm, BASIC_SYNTAX_ERROR);
    driver->slot = slot_id(vm, search->slot);
    if (!signature[search->matched])
        return true;
    search->has_read = true;
    basic_call(vm, BIOS_RDSLT,
               (BasicRegisters){.a = driver->slot, .hl = FM_BIOS_SIGNATURE + search->matched});
    return false;
}

static void check_parts(BasicVm *vm)
{
    int channels = 0;
    for (int i = FIRST_PART_ARGUMENT; i < basic_argument_count(vm); i++) {
        basic_require(vm, basic_integer_or(vm, i, 0) > 0);
        channels += basic_integer(vm, i);
    }
    int drums = basic_integer_or(vm, 0, 0);
    basic_require(vm, drums <= 1 && (basic_argument_count(vm) < 2 || !basic_integer_or(vm, 1, 0)));
    basic_require(vm, channels <= (drums ? DRIVER_FM_CHANNELS_WITH_DRUMS : DRIVER_FM_CHANNELS));
}

static void add_part(Music *music, int first_track, int track_count)
{
    music->parts[music->part_count++] =
        (Part){.first_track = first_track, .track_count = track_count};
}

static void arrange_parts(BasicVm *vm, Music *music)
{
    *music = (Music){
        .driver = music->driver,
        .tuning = {.pitch = TUNING_STANDARD_PITCH, .temperament = TUNING_EQUAL_TEMPERAMENT},
    };
    music->driver.channel_count = 0;
    music->driver.has_drums = basic_integer_or(vm, 0, 0);
    for (int i = FIRST_PART_ARGUMENT; i < basic_argument_count(vm); i++) {
        add_part(music, music->driver.channel_count, basic_integer(vm, i));
        music->driver.channel_count += basic_integer(vm, i);
    }
    if (music->driver.has_drums)
        add_part(music, DRIVER_DRUM_TRACK, 1);
    for (int voice = 0; voice < MML_PSG_VOICES; voice++)
        add_part(music, DRIVER_FIRST_PSG_TRACK + voice, 1);
}

static BasicStep call_music(BasicVm *vm)
{
    Music *music = basic_module_state(vm, &msx_music_module);
    Driver *driver = &music->driver;
    if (*basic_phase(vm) == 0) {
        check_parts(vm);
        if (!find_rom(vm, driver))
            return BASIC_AGAIN;
        /* This opens an FM-PAC's ports. The work area that it asks for is not needed again. */
        driver_call_rom(vm, driver, FM_BIOS_INIOPL, (BasicRegisters){.hl = WORK_BUF});
        basic_call(vm, BIOS_GICINI, (BasicRegisters){0});
        *basic_phase(vm) = 1;
        return BASIC_AGAIN;
    }

    BasicStep closing = msx_close_files(vm);
    if (closing != BASIC_DONE)
        return closing;
    Music arranged = *music;
    arrange_parts(vm, &arranged);
    if (driver->work == 0) {
        arranged.driver.work = basic_peek_word(vm, WORK_HIMEM) - DRIVER_MEMORY_SIZE;
        msx_clear_below(vm, arranged.driver.work);
        driver_install(vm, &arranged.driver);
    } else {
        basic_clear(vm);
    }
    *music = arranged;
    driver_reset(vm, driver);
    tuning_apply(vm, driver, music->tuning);
    return BASIC_DONE;
}

static void compile_music(BasicCompiler *compiler)
{
    static const int16_t drums_and_three_parts[] = {1, 0, 1, 1, 1};
    if (!compiler_accept(compiler, '(')) {
        for (size_t i = 0; i < G_N_ELEMENTS(drums_and_three_parts); i++)
            compiler_constant(compiler, drums_and_three_parts[i]);
        return;
    }
    int count = 0;
    do {
        if (compiler_peek(compiler) == ',')
            compiler_omitted(compiler);
        else
            compiler_arguments(compiler, "b");
    } while (++count < FIRST_PART_ARGUMENT + DRIVER_FM_CHANNELS && compiler_accept(compiler, ','));
    compiler_expect(compiler, ')');
}

/* Voices */

/* `@number` or an array. */
static void compile_voice_argument(BasicCompiler *compiler)
{
    compiler_arguments(compiler, compiler_accept(compiler, '@') ? "b" : "A");
}

static bool is_array(BasicVm *vm, int index)
{
    return basic_argument(vm, index)->type == BASIC_ARRAY;
}

static uint16_t array_address(BasicVm *vm, int index)
{
    BasicRange array = basic_argument(vm, index)->array;
    basic_require(vm, array.length >= VOICE_SIZE);
    return array.address;
}

static unsigned voice_number(BasicVm *vm, int index)
{
    basic_require(vm, basic_integer(vm, index) <= VOICE_OWN);
    return basic_integer(vm, index);
}

/* Returns false if the ROM has first to be asked, and the action to be run again. */
static bool fetch_voice(BasicVm *vm, const Music *music, int index, uint8_t data[VOICE_SIZE])
{
    if (is_array(vm, index)) {
        basic_peek_bytes(vm, array_address(vm, index), data, VOICE_SIZE);
        return true;
    }
    unsigned voice = voice_number(vm, index);
    if (voice == VOICE_OWN) {
        memcpy(data, music->own_voice, VOICE_SIZE);
        return true;
    }
    bool *asked = basic_scratch(vm);
    *asked = !*asked;
    if (*asked) {
        driver_call_rom(vm, &music->driver, FM_BIOS_RDDATA,
                        (BasicRegisters){.a = voice, .hl = WORK_BUF});
        return false;
    }
    uint8_t patch[DRIVER_PATCH_SIZE];
    basic_peek_bytes(vm, WORK_BUF, patch, sizeof patch);
    voice_from_patch(data, patch, voice);
    return true;
}

static bool set_channel_voice(BasicVm *vm, Music *music, int channel)
{
    unsigned instrument = is_array(vm, channel) ? 0 : voice_instrument(voice_number(vm, channel));
    uint8_t data[VOICE_SIZE] = {0};
    if (instrument == 0) {
        if (!fetch_voice(vm, music, channel, data))
            return false;
        uint8_t patch[DRIVER_PATCH_SIZE];
        voice_to_patch(data, patch);
        for (int i = 0; i < DRIVER_PATCH_SIZE; i++)
            driver_write_register(vm, &music->driver, i, patch[i]);
    }
    driver_set_instrument(vm, &music->driver, channel, instrument);
    for (int i = 0; i < music->part_count; i++) {
        if (music->parts[i].first_track == channel)
            music->parts[i].transposition = (int8_t)voice_transposition(data);
    }
    return true;
}

static BasicStep call_voice(BasicVm *vm)
{
    Music *music = music_get(vm);
    for (uint8_t *channel = basic_phase(vm); *channel < basic_argument_count(vm); ++*channel) {
        if (basic_given(vm, *channel) && !set_channel_voice(vm, music, *channel))
            return BASIC_AGAIN;
    }
    return BASIC_DONE;
}

static void compile_voice(BasicCompiler *compiler)
{
    compiler_expect(compiler, '(');
    int count = 0;
    do {
        if (compiler_peek(compiler) == ',')
            compiler_omitted(compiler);
        else
            compile_voice_argument(compiler);
    } while (++count < DRIVER_FM_CHANNELS && compiler_accept(compiler, ','));
    compiler_expect(compiler, ')');
}

static BasicStep call_voice_copy(BasicVm *vm)
{
    Music *music = music_get(vm);
    basic_require(vm,
                  is_array(vm, 0) ? !is_array(vm, 1) : voice_instrument(voice_number(vm, 0)) == 0);
    uint8_t data[VOICE_SIZE];
    if (!fetch_voice(vm, music, 0, data))
        return BASIC_AGAIN;
    if (is_array(vm, 1)) {
        basic_poke_bytes(vm, array_address(vm, 1), data, VOICE_SIZE);
        return BASIC_DONE;
    }
    basic_require(vm, voice_number(vm, 1) == VOICE_OWN);
    memcpy(music->own_voice, data, VOICE_SIZE);
    uint8_t patch[DRIVER_PATCH_SIZE];
    voice_to_patch(data, patch);
    basic_poke_bytes(vm, driver_own_patch(&music->driver), patch, sizeof patch);
    return BASIC_DONE;
}

static void compile_voice_copy(BasicCompiler *compiler)
{
    compiler_expect(compiler, '(');
    compile_voice_argument(compiler);
    compiler_expect(compiler, ',');
    compile_voice_argument(compiler);
    compiler_expect(compiler, ')');
}

/* The rest */

static int argument_within(BasicVm *vm, int lowest, int highest)
{
    int value = basic_integer(vm, 0);
    basic_require(vm, value >= lowest && value <= highest);
    return value;
}

static BasicStep retune(BasicVm *vm, const Music *music)
{
    tuning_apply(vm, &music->driver, music->tuning);
    return BASIC_DONE;
}

static BasicStep call_pitch(BasicVm *vm)
{
    Music *music = music_get(vm);
    music->tuning.pitch = argument_within(vm, LOWEST_PITCH, HIGHEST_PITCH);
    return retune(vm, music);
}

static BasicStep call_transpose(BasicVm *vm)
{
    Music *music = music_get(vm);
    music->tuning.cents = (int16_t)argument_within(vm, -MOST_CENTS, MOST_CENTS);
    return retune(vm, music);
}

static BasicStep call_temper(BasicVm *vm)
{
    Music *music = music_get(vm);
    music->tuning.temperament = argument_within(vm, 0, TUNING_TEMPERAMENT_COUNT - 1);
    return retune(vm, music);
}

static BasicStep call_bgm(BasicVm *vm)
{
    Music *music = music_get(vm);
    music->waits_for_music = !argument_within(vm, 0, 1);
    return BASIC_DONE;
}

static BasicStep call_audreg(BasicVm *vm)
{
    const Music *music = music_get(vm);
    basic_require(vm, driver_has_register(basic_integer(vm, 0)) && !basic_integer_or(vm, 2, 0));
    driver_write_register(vm, &music->driver, basic_integer(vm, 0), basic_integer(vm, 1));
    return BASIC_DONE;
}

static BasicStep call_play(BasicVm *vm)
{
    bool playing = music_is_playing(vm, argument_within(vm, 0, music_get(vm)->part_count));
    basic_assign(vm, basic_argument(vm, 1)->variable,
                 (BasicValue){.type = BASIC_INTEGER, .integer = playing ? -1 : 0});
    return BASIC_DONE;
}

static BasicStep call_stopm(BasicVm *vm)
{
    music_get(vm);
    driver_stop(vm);
    return BASIC_DONE;
}

static bool has_music(const BasicProfile *profile)
{
    return profile->has_music;
}

static const BasicKeyword extensions[] = {
    {.name = "AUDREG", .arguments = "(b,b[,b])", .action = call_audreg},
    {.name = "BGM", .arguments = "(b)", .action = call_bgm},
    {.name = "MUSIC", .compile = compile_music, .action = call_music},
    {.name = "PITCH", .arguments = "(i)", .action = call_pitch},
    {.name = "PLAY", .arguments = "(b,v)", .action = call_play},
    {.name = "STOPM", .arguments = "", .action = call_stopm},
    {.name = "TEMPER", .arguments = "(b)", .action = call_temper},
    {.name = "TRANSPOSE", .arguments = "(i)", .action = call_transpose},
    {.name = "VOICE", .compile = compile_voice, .action = call_voice},
    {.name = "VOICE COPY", .compile = compile_voice_copy, .action = call_voice_copy},
    {.name = "VOICECOPY", .compile = compile_voice_copy, .action = call_voice_copy},
    {0},
};

const BasicModule msx_music_module = {
    .is_present = has_music,
    .extensions = extensions,
    .state_size = sizeof(Music),
};
