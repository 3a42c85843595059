/* The macro language of MSX-MUSIC. */
#include "basic/msx/music/part.h"

#include <string.h>

#include "basic/msx/music/voice.h"

enum {
    LONGEST_EVENTS = 10, /* that one command makes */
    LENGTH_CONTINUES = 0xFF,
    WHOLE_FRAME = 0x10000,
    NOTHING_SENT = 0xFF,
    TIED_TO_NO_NOTE = 0xFF,
    LOUDEST = 15,
    LOUDEST_FINE = 127,
    EIGHTHS = 8,
    PSG_LAST_SOUND_REGISTER = 13,
    CYCLES_PER_COMMAND = 4000,
};

/* In the order of their bits. */
static const char DRUM_LETTERS[] = "HCMSB";

typedef struct {
    BasicVm *vm;
    const Driver *driver;
    Part *part;
    Macro *macro;
    int own_transposition;
} Reader;

void part_reset(Part *part)
{
    *part = (Part){
        .first_track = part->first_track,
        .track_count = part->track_count,
        .transposition = part->transposition,
        .octave = MML_DEFAULT_OCTAVE,
        .length = MML_DEFAULT_LENGTH,
        .tempo = MML_DEFAULT_TEMPO,
        .volume = MML_DEFAULT_VOLUME,
        .fine_volume = LOUDEST_FINE,
        .accent_volume = LOUDEST,
        .sent_volume = NOTHING_SENT,
    };
    memset(part->sent_drum_attenuations, NOTHING_SENT, sizeof part->sent_drum_attenuations);
}

void part_start(Part *part, BasicString text)
{
    macro_start(&part->macro, text);
    part->finished = false;
    part->tuplet_length = 0;
    part->carried_time = 0;
}

static bool is_psg(const Part *part)
{
    return part->first_track >= DRIVER_FIRST_PSG_TRACK;
}

static void put(const Reader *reader, uint8_t byte)
{
    for (int i = 0; i < reader->part->track_count; i++)
        driver_put(reader->vm, reader->driver, reader->part->first_track + i, byte);
}

static void put_pair(const Reader *reader, uint8_t event, uint8_t value)
{
    put(reader, event);
    put(reader, value);
}

static void put_word_event(const Reader *reader, uint8_t event, uint16_t value)
{
    put_pair(reader, event, value & 0xFF);
    put(reader, value >> 8);
}

static void put_frames(const Reader *reader, unsigned frames)
{
    for (; frames >= LENGTH_CONTINUES; frames -= LENGTH_CONTINUES)
        put(reader, LENGTH_CONTINUES);
    put(reader, frames);
}

/* Unlike plain PLAY, this carries parts of a frame from note to note. */
static unsigned read_frames(const Reader *reader, unsigned length)
{
    Part *part = reader->part;
    uint32_t divisor = (part->tuplet_length ? part->tuplet_length : length) * part->tempo;
    uint32_t time = (mml_whole_note_frames(reader->vm) * WHOLE_FRAME + divisor - 1) / divisor;
    time += part->carried_time;
    part->carried_time = time % WHOLE_FRAME;
    return mml_add_dots(reader->vm, reader->macro, MAX(time / WHOLE_FRAME, 1));
}

static unsigned read_length(const Reader *reader, Macro *macro)
{
    unsigned length = macro_peek(reader->vm, macro) == '=' ? macro_number(reader->vm, macro)
                                                           : macro_digits(reader->vm, macro);
    basic_require(reader->vm, length <= MML_SHORTEST_LENGTH);
    return length > 0 ? length : reader->part->length;
}

/* In the chip's steps of 3 dB. */
static unsigned attenuation(const Part *part, unsigned volume, unsigned volumes_per_step)
{
    return (LOUDEST - volume) / volumes_per_step + (LOUDEST_FINE - part->fine_volume) / 16;
}

static void put_volume(const Reader *reader)
{
    Part *part = reader->part;
    uint8_t event = EVENT_VOLUME + attenuation(part, part->volume, 2);
    if (is_psg(part))
        event = (part->has_envelope ? EVENT_INSTRUMENT : EVENT_VOLUME) + part->volume;
    if (event != part->sent_volume)
        put(reader, event);
    part->sent_volume = event;
}

static bool wait_follows(const Reader *reader)
{
    Macro ahead = *reader->macro;
    return macro_accept(reader->vm, &ahead, '@') && macro_accept(reader->vm, &ahead, 'W');
}

/* `note` counts from C of octave 1. A tie to another note only does away with the gap before it. */
static void play_note(const Reader *reader, int note, unsigned length)
{
    Part *part = reader->part;
    unsigned frames = read_frames(reader, length);
    bool held = wait_follows(reader);
    bool tied = held || macro_accept(reader->vm, reader->macro, '&');
    uint8_t event = 1 + CLAMP(note + part->transposition, 0, MML_HIGHEST_NOTE);
    if (part->tied_note && part->tied_note != event)
        put_pair(reader, EVENT_REST, 0);
    if (tied != (part->tied_note != 0))
        put(reader, tied ? EVENT_LEGATO_ON : EVENT_LEGATO_OFF);
    part->tied_note = held ? TIED_TO_NO_NOTE : tied ? event : 0;

    put_volume(reader);
    if (event >= EVENT_VOLUME)
        put(reader, EVENT_ANY_NOTE);
    put(reader, event);
    put_frames(reader, frames);
}

static void play_letter(const Reader *reader, int letter)
{
    int note = (reader->part->octave - 1) * MML_SEMITONES;
    note += (int)mml_semitone(reader->vm, reader->macro, letter);
    play_note(reader, note, read_length(reader, reader->macro));
}

static void pause_for(const Reader *reader, uint8_t event, unsigned length)
{
    unsigned frames = read_frames(reader, length);
    put(reader, event);
    put_frames(reader, frames);
}

/* On the FM channels N0 is a note, as it is in the makers' ROM. */
static void play_number(const Reader *reader)
{
    int note = (int)mml_number(reader->vm, reader->macro, 0, MML_HIGHEST_NOTE);
    if (note == 0 && is_psg(reader->part))
        pause_for(reader, EVENT_REST, reader->part->length);
    else
        play_note(reader, note, reader->part->length);
}

/* Looks ahead to the closing brace, for the length after it and the notes that share that. */
static void start_tuplet(const Reader *reader)
{
    basic_require(reader->vm, !is_psg(reader->part) && reader->part->tuplet_length == 0);
    Macro ahead = *reader->macro;
    unsigned count = 0;
    for (int command; (command = macro_next_command(reader->vm, &ahead)) != '}';) {
        basic_require(reader->vm, command != MACRO_END && count < UINT8_MAX);
        count += (command >= 'A' && command <= 'G') || command == 'N' || command == 'R';
        if (macro_peek(reader->vm, &ahead) == '=')
            macro_number(reader->vm, &ahead);
    }
    basic_require(reader->vm, count > 0);
    count *= read_length(reader, &ahead);
    basic_require(reader->vm, count <= MML_SHORTEST_LENGTH);
    reader->part->tuplet_length = count;
}

static void end_tuplet(const Reader *reader)
{
    basic_require(reader->vm, reader->part->tuplet_length > 0);
    reader->part->tuplet_length = 0;
    read_length(reader, reader->macro);
}

static void select_voice(const Reader *reader, unsigned voice)
{
    if (is_psg(reader->part))
        return;
    if (voice == VOICE_OWN)
        put_word_event(reader, EVENT_OWN_VOICE, driver_own_patch(reader->driver));
    else if (voice_instrument(voice) == 0)
        put_pair(reader, EVENT_ROM_VOICE, voice);
    put(reader, EVENT_INSTRUMENT + voice_instrument(voice));
    reader->part->transposition = (int8_t)(voice == VOICE_OWN ? reader->own_transposition : 0);
}

static void write_register(const Reader *reader)
{
    Part *part = reader->part;
    unsigned number = mml_number(reader->vm, reader->macro, 0, UINT8_MAX);
    basic_require(reader->vm,
                  is_psg(part) ? number <= PSG_LAST_SOUND_REGISTER : driver_has_register(number));
    basic_require(reader->vm, macro_accept(reader->vm, reader->macro, ','));
    unsigned value = mml_number(reader->vm, reader->macro, 0, UINT8_MAX);
    /* The driver must know a channel's instrument, or the next change of volume would undo it. */
    if (number == OPLL_VOICE + (unsigned)part->first_track) {
        put(reader, EVENT_INSTRUMENT + (value >> 4));
        part->sent_volume = NOTHING_SENT;
    }
    put_word_event(reader, EVENT_REGISTER, value << 8 | number);
}

static void read_shared_command(const Reader *reader, int command)
{
    Part *part = reader->part;
    if (command == 'Y') {
        write_register(reader);
    } else if (command == 'R') {
        pause_for(reader, EVENT_REST, mml_parameter(reader->vm, reader->macro, command));
    } else if (command == 'T') {
        part->tempo = mml_parameter(reader->vm, reader->macro, command);
    } else if (command == 'V') {
        part->volume = mml_parameter(reader->vm, reader->macro, command);
        part->has_envelope = false;
    } else {
        basic_require(reader->vm, command == '@' && macro_accept(reader->vm, reader->macro, 'V'));
        part->fine_volume = mml_number(reader->vm, reader->macro, 0, LOUDEST_FINE);
    }
}

static void set_envelope(const Reader *reader, int command)
{
    unsigned value = mml_parameter(reader->vm, reader->macro, command);
    if (!is_psg(reader->part))
        return;
    if (command == 'M') {
        put_word_event(reader, EVENT_ENVELOPE_PERIOD, value);
    } else {
        reader->part->volume = value;
        reader->part->has_envelope = true;
    }
}

static void read_at_command(const Reader *reader)
{
    if (macro_peek(reader->vm, reader->macro) == 'V')
        read_shared_command(reader, '@');
    else if (macro_accept(reader->vm, reader->macro, 'W'))
        pause_for(reader, EVENT_HOLD,
                  mml_number(reader->vm, reader->macro, 1, MML_SHORTEST_LENGTH));
    else
        select_voice(reader, mml_number(reader->vm, reader->macro, 0, VOICE_OWN));
}

static void read_melody_command(const Reader *reader, int command)
{
    BasicVm *vm = reader->vm;
    Part *part = reader->part;
    switch (command) {
    case 'N': play_number(reader); break;
    case 'O': part->octave = mml_parameter(vm, reader->macro, command); break;
    case 'L': part->length = mml_parameter(vm, reader->macro, command); break;
    case '>': basic_require(vm, part->octave++ < MML_HIGHEST_OCTAVE); break;
    case '<': basic_require(vm, part->octave-- > 1); break;
    case '{': start_tuplet(reader); break;
    case '}': end_tuplet(reader); break;
    case '@': read_at_command(reader); break;
    case '&': break;
    case 'M':
    case 'S': set_envelope(reader, command); break;
    case 'Q':
        put_pair(reader, EVENT_EIGHTHS,
                 mml_has_parameter(vm, reader->macro) ? mml_number(vm, reader->macro, 1, EIGHTHS)
                                                      : EIGHTHS);
        break;
    default:
        if (command >= 'A' && command <= 'G')
            play_letter(reader, command);
        else
            read_shared_command(reader, command);
    }
}

static unsigned drum_of(int letter)
{
    const char *found = letter > 0 ? strchr(DRUM_LETTERS, letter) : NULL;
    return found ? 1U << (found - DRUM_LETTERS) : 0;
}

static void put_drum_volume(const Reader *reader, unsigned drums, unsigned volume)
{
    uint8_t *sent = reader->part->sent_drum_attenuations;
    unsigned wanted = attenuation(reader->part, volume, 4);
    unsigned changed = 0;
    for (int i = 0; i < PART_DRUM_COUNT; i++) {
        if ((drums & 1U << i) && sent[i] != wanted) {
            sent[i] = wanted;
            changed |= 1U << i;
        }
    }
    if (changed)
        put_pair(reader, EVENT_DRUM_VOLUME | changed, wanted);
}

/* Letters, each perhaps with an accent, and then the length that they share. */
static void play_drums(const Reader *reader, int letter)
{
    unsigned drums = 0;
    unsigned accented = 0;
    do {
        drums |= drum_of(letter);
        if (macro_accept(reader->vm, reader->macro, '!'))
            accented |= drum_of(letter);
        letter = macro_peek(reader->vm, reader->macro);
    } while (drum_of(letter) && macro_accept(reader->vm, reader->macro, (char)letter));

    unsigned frames =
        read_frames(reader, mml_number(reader->vm, reader->macro, 1, MML_SHORTEST_LENGTH));
    put_drum_volume(reader, drums & ~accented, reader->part->volume);
    put_drum_volume(reader, accented, reader->part->accent_volume);
    put(reader, EVENT_DRUMS | drums);
    put_frames(reader, frames);
}

static void read_drum_command(const Reader *reader, int command)
{
    if (drum_of(command))
        play_drums(reader, command);
    else if (command == '@' && macro_accept(reader->vm, reader->macro, 'A'))
        reader->part->accent_volume = mml_number(reader->vm, reader->macro, 0, LOUDEST);
    else
        read_shared_command(reader, command);
}

bool part_continue(BasicVm *vm, const Driver *driver, Part *part, int own_transposition)
{
    if (part->finished || driver_room(vm, driver, part->first_track) < LONGEST_EVENTS)
        return false;
    Reader reader = {vm, driver, part, &part->macro, own_transposition};
    int command = macro_next_command(vm, &part->macro);
    if (command == MACRO_END) {
        put(&reader, EVENT_END);
        part->finished = true;
        return false;
    }
    if (part->first_track == DRIVER_DRUM_TRACK)
        read_drum_command(&reader, command);
    else
        read_melody_command(&reader, command);
    basic_spend(vm, CYCLES_PER_COMMAND);
    return true;
}
