/* The Y8950's registers, timers and status. */
#include "emu/chips/sound/y8950.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    REGISTER_TIMERS = 0x02,
    REGISTER_FLAG_CONTROL = 0x04,
    REGISTER_NOTE_SELECT = 0x08,
    REGISTER_MODE = 0x20, /* these four begin a block with one for each operator */
    REGISTER_LEVEL = 0x40,
    REGISTER_ATTACK_DECAY = 0x60,
    REGISTER_SUSTAIN_RELEASE = 0x80,
    REGISTER_FREQUENCY = 0xA0, /* these three begin a row with one for each channel */
    REGISTER_CONTROL = 0xB0,
    REGISTER_CONNECTION = 0xC0,
    REGISTER_RHYTHM = 0xBD,

    FLAG_CONTROL_CLEAR = 0x80,
    NOTE_SELECT_LOWER_BIT = 0x40,
    CONTROL_KEY = 0x20,
    RHYTHM_DEEP_TREMOLO = 0x80,
    RHYTHM_DEEP_VIBRATO = 0x40,

    STATUS_INTERRUPT = 0x80,
    STATUS_FIRST_TIMER = 0x40,
    STATUS_UNUSED = 0x06,
    STATUS_PLAYING = 0x01,

    TIMER_COUNT = 2,
    ADPCM_OUTPUT = FM_OUTPUT_COUNT,
    ADPCM_DIVISOR = 11,
};

static void load_operator(Y8950 *chip, int index, int which, unsigned key_code)
{
    static const uint8_t key_scale_shifts[] = {16, 1, 2, 0};
    FmChannel *channel = &chip->fm.channels[index];
    FmOperator *op = &channel->operators[which];
    const uint8_t *registers = &chip->registers[index / 3 * 8 + index % 3 + 3 * which];
    FmPatch patch = {registers[REGISTER_MODE], registers[REGISTER_ATTACK_DECAY],
                     registers[REGISTER_SUSTAIN_RELEASE]};
    fm_operator_load(op, patch, key_code);
    if (patch.sustain_release >> 4 == 15) /* which stands for 93 dB, not 45 */
        op->sustain_level = 31 * FM_STEPS_PER_3_DB;
    uint8_t level = registers[REGISTER_LEVEL];
    op->level = (level & 0x3F) * FM_STEPS_PER_3_DB / 4 +
                (fm_key_scale_level(channel) >> key_scale_shifts[level >> 6]);
}

static void load_channel(Y8950 *chip, int index)
{
    FmChannel *channel = &chip->fm.channels[index];
    uint8_t control = chip->registers[REGISTER_CONTROL + index];
    uint8_t connection = chip->registers[REGISTER_CONNECTION + index];
    channel->frequency = chip->registers[REGISTER_FREQUENCY + index] | (control & 3) << 8;
    channel->octave = control >> 2 & 7;
    channel->feedback = connection >> 1 & 7;
    channel->additive = connection & 1;

    int split_bit = chip->registers[REGISTER_NOTE_SELECT] & NOTE_SELECT_LOWER_BIT ? 8 : 9;
    unsigned key_code = 2U * channel->octave + (channel->frequency >> split_bit & 1);
    load_operator(chip, index, FM_MODULATOR, key_code);
    load_operator(chip, index, FM_CARRIER, key_code);
    fm_set_key(&chip->fm, index, control & CONTROL_KEY);
}

static void load_fm(Y8950 *chip)
{
    chip->fm.rhythm = chip->registers[REGISTER_RHYTHM];
    chip->fm.deep_tremolo = chip->fm.rhythm & RHYTHM_DEEP_TREMOLO;
    chip->fm.deep_vibrato = chip->fm.rhythm & RHYTHM_DEEP_VIBRATO;
    for (int index = 0; index < FM_CHANNEL_COUNT; index++)
        load_channel(chip, index);
}

void y8950_reset(Y8950 *chip, Ticks now, uint32_t ticks_per_clock)
{
    memset(chip, 0, sizeof *chip);
    fm_reset(&chip->fm, FM_Y8950, now, ticks_per_clock);
    chip->timer_ends[0] = chip->timer_ends[1] = TICKS_NEVER;
    chip->registers[REGISTER_FLAG_CONTROL] = ADPCM_END_OF_SAMPLE | ADPCM_BUFFER_READY;
    chip->adpcm.buffer_ready = true;
    load_fm(chip);
}

/* The flag control register masks each flag at that flag's own place. */
static uint8_t unmasked(const Y8950 *chip, uint8_t flags)
{
    return flags & ~chip->registers[REGISTER_FLAG_CONTROL];
}

/* The timers count up to 256, the first every 80 microseconds and the second every 320. */
static Ticks timer_period(const Y8950 *chip, int timer)
{
    Ticks samples = (256 - chip->registers[REGISTER_TIMERS + timer]) * (timer == 0 ? 4 : 16);
    return samples * chip->fm.ticks_per_sample;
}

static void run_timers(Y8950 *chip, Ticks now)
{
    for (int timer = 0; timer < TIMER_COUNT; timer++) {
        if (now < chip->timer_ends[timer])
            continue;
        Ticks period = timer_period(chip, timer);
        chip->timer_ends[timer] = now + period - (now - chip->timer_ends[timer]) % period;
        chip->timer_flags |= unmasked(chip, STATUS_FIRST_TIMER >> timer);
    }
}

static void run_adpcm(Y8950 *chip, MixerSource *out, Ticks now)
{
    Ticks time = chip->fm.time + chip->fm.ticks_per_sample;
    if (!chip->adpcm.playing)
        mixer_source_set_level(out, ADPCM_OUTPUT, chip->fm.time, 0);
    for (; time <= now && chip->adpcm.playing; time += chip->fm.ticks_per_sample)
        mixer_source_set_level(out, ADPCM_OUTPUT, time, adpcm_play(&chip->adpcm) / ADPCM_DIVISOR);
    if (!unmasked(chip, ADPCM_END_OF_SAMPLE))
        chip->adpcm.ended = false;
}

void y8950_run(Y8950 *chip, MixerSource *out, Ticks now)
{
    run_timers(chip, now);
    run_adpcm(chip, out, now);
    fm_run(&chip->fm, out, now);
}

static void write_flag_control(Y8950 *chip, uint8_t value)
{
    uint8_t cleared = value & FLAG_CONTROL_CLEAR ? 0xFF : value;
    chip->timer_flags &= ~cleared;
    if (cleared & ADPCM_END_OF_SAMPLE)
        chip->adpcm.ended = false;
    if (value & FLAG_CONTROL_CLEAR)
        return;

    chip->registers[REGISTER_FLAG_CONTROL] = value;
    for (int timer = 0; timer < TIMER_COUNT; timer++) {
        if (!(value & 1 << timer))
            chip->timer_ends[timer] = TICKS_NEVER;
        else if (chip->timer_ends[timer] == TICKS_NEVER)
            chip->timer_ends[timer] = chip->fm.time + timer_period(chip, timer);
    }
}

void y8950_select(Y8950 *chip, uint8_t value)
{
    chip->selected = value;
}

void y8950_write(Y8950 *chip, MixerSource *out, Ticks now, uint8_t value)
{
    y8950_run(chip, out, now);
    uint8_t number = chip->selected;
    if (number == REGISTER_FLAG_CONTROL) {
        write_flag_control(chip, value);
        return;
    }
    chip->registers[number] = value;
    if (number >= ADPCM_FIRST_REGISTER && number <= ADPCM_LAST_REGISTER)
        adpcm_write(&chip->adpcm, number, value);
    if (number >= REGISTER_MODE || number == REGISTER_NOTE_SELECT)
        load_fm(chip);
}

uint8_t y8950_peek_status(const Y8950 *chip)
{
    uint8_t flags = unmasked(chip, chip->timer_flags | adpcm_flags(&chip->adpcm));
    return (flags ? flags | STATUS_INTERRUPT : 0) | STATUS_UNUSED |
           (chip->adpcm.playing ? STATUS_PLAYING : 0);
}

uint8_t y8950_read_status(Y8950 *chip, MixerSource *out, Ticks now)
{
    y8950_run(chip, out, now);
    return y8950_peek_status(chip);
}

uint8_t y8950_read(Y8950 *chip, MixerSource *out, Ticks now)
{
    y8950_run(chip, out, now);
    return chip->selected == ADPCM_DATA ? adpcm_read_data(&chip->adpcm) : 0xFF;
}

bool y8950_interrupt(const Y8950 *chip)
{
    return y8950_peek_status(chip) & STATUS_INTERRUPT;
}

Ticks y8950_next_event(const Y8950 *chip)
{
    Ticks next = MIN(chip->timer_ends[0], chip->timer_ends[1]);
    uint64_t samples = adpcm_samples_to_flag(&chip->adpcm);
    if (samples != UINT64_MAX)
        next = MIN(next, chip->fm.time + samples * chip->fm.ticks_per_sample);
    return next;
}

static void describe(const void *data, int output, uint32_t ticks_per_second, GString *text)
{
    const Y8950 *chip = data;
    if (output != ADPCM_OUTPUT)
        fm_describe(&chip->fm, output, ticks_per_second, text);
    else if (chip->adpcm.playing)
        g_string_append_printf(text, _("%.0f samples a second"),
                               adpcm_speed(&chip->adpcm) * ticks_per_second /
                                   chip->fm.ticks_per_sample);
    else
        g_string_append(text, _("off"));
}

MixerSource *y8950_connect(const Y8950 *chip, Mixer *mixer)
{
    static const MixerSourceInfo info = {
        "Y8950", {FM_OUTPUT_NAMES, "ADPCM"}, FM_Y8950_SWING, describe};
    return mixer_add_source(mixer, &info, chip);
}
