/* Reading paths and following them. */
#include "emu/firmware/disk/files.h"

#include <string.h>

#include "basic/msx/kanji/shift_jis.h"

enum {
    CHARACTER_KEEPS_CASE = 0x01,
    CHARACTER_BEGINS_KANJI = 0x02,
    CHARACTER_ENDS_KANJI = 0x04,
    CHARACTER_IN_VOLUME_NAME = 0x08,
    CHARACTER_ENDS_NAME = 0x10,
};

/* Names */

static bool is_item_character(char character)
{
    return fat_is_name_character(character) || character == '*' || character == '?';
}

static bool is_volume_character(char character)
{
    return is_item_character(character) || (character && strchr(" \"+,.:;=[\\]", character));
}

static bool begins_kanji(const Dos *dos, char character)
{
    return dos_is_2(dos) && dos->setup.japanese && shift_jis_is_lead(character);
}

static bool may_end_kanji(char character)
{
    return (uint8_t)character >= ' ';
}

static const char *parse_part(const Dos *dos, const char *text, uint8_t *part, int size,
                              uint8_t *flags)
{
    for (int length = 0; is_item_character(*text); text++) {
        *flags |= PATH_HAS_CHARACTERS | (*text == '*' || *text == '?' ? PATH_IS_PATTERN : 0);
        if (begins_kanji(dos, *text) && may_end_kanji(text[1])) {
            if (length + 2 <= size)
                memcpy(part + length, text, 2);
            length = MIN(length + 2, size);
            text++;
        } else if (*text == '*') {
            memset(part + length, '?', size - length);
            length = size;
        } else if (length < size) {
            part[length++] = g_ascii_toupper(*text);
        }
    }
    return text;
}

const char *path_parse_name(const Dos *dos, const char *text, FatName *name, uint8_t *flags)
{
    size_t dots = strspn(text, ".");

    memset(name->bytes, ' ', FAT_NAME_SIZE);
    if ((dots == 1 || dots == 2) && !is_item_character(text[dots])) {
        memset(name->bytes, '.', dots);
        *flags |=
            PATH_HAS_CHARACTERS | PATH_HAS_STEM | PATH_IS_DOTS | (dots == 2 ? PATH_IS_TWO_DOTS : 0);
        return text + dots;
    }
    *flags |= is_item_character(*text) ? PATH_HAS_STEM : 0;
    text = parse_part(dos, text, name->bytes, FAT_STEM_SIZE, flags);
    if (*text != '.')
        return text;
    *flags |= PATH_HAS_EXTENSION;
    return parse_part(dos, text + 1, name->bytes + FAT_STEM_SIZE, FAT_EXTENSION_SIZE, flags);
}

DosError path_read_name(const Dos *dos, const char *text, FatName *name)
{
    uint8_t flags = 0;

    return *path_parse_name(dos, text, name, &flags) ? DOS_BAD_NAME : DOS_OK;
}

void path_read_volume_name(const char *text, FatName *name)
{
    memset(name->bytes, ' ', FAT_NAME_SIZE);
    for (int i = 0; i < FAT_NAME_SIZE && is_volume_character(text[i]); i++)
        name->bytes[i] = text[i];
}

bool path_name_is_blank(const FatName *name)
{
    FatName blank = fat_name("           ");

    return fat_name_equal(name, &blank);
}

FatName path_any_name(void)
{
    FatName name;

    memset(name.bytes, '?', FAT_NAME_SIZE);
    return name;
}

DosDevice path_device(const FatName *name)
{
    static const char *const stems[] = {
        [DOS_CONSOLE] = "CON     ", [DOS_AUXILIARY] = "AUX     ", [DOS_NOWHERE] = "NUL     ",
        [DOS_LIST] = "LST     ",    [DOS_PRINTER] = "PRN     ",
    };

    for (DosDevice device = DOS_CONSOLE; device < G_N_ELEMENTS(stems); device++)
        if (memcmp(name->bytes, stems[device], FAT_STEM_SIZE) == 0)
            return device;
    return DOS_DISK_FILE;
}

size_t path_format(const DosTrail *trail, const FatName *last, char text[DOS_LINE_SIZE])
{
    size_t last_start = 0;

    text[0] = 0;
    for (int i = 0; i < trail->depth + (last != NULL); i++) {
        char item[FAT_NAME_TEXT_SIZE];
        fat_name_format(i < trail->depth ? &trail->names[i] : last, item);
        if (i > 0)
            g_strlcat(text, "\\", DOS_LINE_SIZE);
        last_start = strlen(text);
        g_strlcat(text, item, DOS_LINE_SIZE);
    }
    return last_start;
}

/* Places */

/* A folder's file may have to be fetched first. */
static DosError look_up(Dos *dos, DosPlace *place)
{
    g_autoptr(GString) wanted = g_string_new(NULL);

    for (int i = 0; i <= place->trail.depth; i++) {
        g_autofree char *item =
            fat_name_to_host(i < place->trail.depth ? &place->trail.names[i] : &place->name);
        g_string_append_printf(wanted, "%s%s", i ? "/" : "", item);
    }
    dos_refresh(dos, place->drive, wanted->str);

    DosError error = dos_mount(dos, place->drive, &place->fat);
    place->slot = error ? FAT_NO_SLOT : fat_find(&place->fat, place->directory, &place->name);
    return error;
}

bool path_is_too_long(const DosPlace *place)
{
    char text[DOS_LINE_SIZE];

    path_format(&place->trail, &place->name, text);
    return strlen(text) >= DOS_PATH_SIZE;
}

DosError path_enter(Dos *dos, DosPlace *place)
{
    DosTrail *trail = &place->trail;

    if (path_name_is_blank(&place->name))
        return DOS_OK;
    if (fat_name_is_pattern(&place->name))
        return DOS_BAD_PATH;

    DosError error = look_up(dos, place);
    if (error)
        return error;
    if (!place->slot || !(fat_entry(&place->fat, place->slot).attributes & FAT_DIRECTORY))
        return DOS_NO_DIRECTORY;
    if (!fat_name_is_dots(&place->name)) {
        if (path_is_too_long(place) || trail->depth == DOS_DEEPEST_PATH)
            return DOS_PATH_TOO_LONG;
        trail->names[trail->depth++] = place->name;
    } else if (place->name.bytes[1] == '.' && trail->depth) {
        trail->depth--;
    }
    place->directory = fat_entry(&place->fat, place->slot).cluster;
    place->slot = FAT_NO_SLOT;
    place->device = DOS_DISK_FILE;
    memset(place->name.bytes, ' ', FAT_NAME_SIZE);
    return DOS_OK;
}

static void go_to_root(DosPlace *place)
{
    place->directory = FAT_ROOT;
    place->trail.depth = 0;
}

DosError path_start(Dos *dos, uint8_t number, FatName name, DosPlace *place)
{
    *place = (DosPlace){.number = number ? number : dos_default_drive(dos) + 1};

    DosError error = dos_find_drive(dos, number, &place->drive);
    if (error)
        return error;

    DosTrail *current = &dos->state->directories[place->drive];
    for (int i = 0; i < current->depth; i++) {
        place->name = current->names[i];
        if (path_enter(dos, place) != DOS_OK) {
            current->depth = 0;
            go_to_root(place);
        }
    }
    place->name = name;
    place->device = path_device(&name);
    error = look_up(dos, place);
    return place->device ? DOS_OK : error;
}

static DosError follow(Dos *dos, const char *path, DosPlace *place)
{
    if (*path == '\\') {
        go_to_root(place);
        path++;
    }
    for (;;) {
        uint8_t flags = 0;
        path = path_parse_name(dos, path, &place->name, &flags);
        if (*path != '\\')
            break;
        if (!(flags & PATH_HAS_CHARACTERS))
            return DOS_BAD_PATH;

        DosError error = path_enter(dos, place);
        if (error)
            return error;
        path++;
    }
    place->device = path_device(&place->name);
    return *path ? DOS_BAD_PATH : look_up(dos, place);
}

/* 0 if there is none. */
static uint8_t parse_drive(const char **path)
{
    char letter = (*path)[0];

    if (!g_ascii_isalpha(letter) || (*path)[1] != ':')
        return 0;
    *path += 2;
    return g_ascii_toupper(letter) - 'A' + 1;
}

DosError path_locate_from(Dos *dos, uint8_t number, const char *path, DosPlace *place)
{
    uint8_t named = parse_drive(&path);
    DosError error = path_start(dos, named ? named : number, fat_name("           "), place);

    return error ? error : follow(dos, path, place);
}

DosError path_locate(Dos *dos, const char *path, DosPlace *place)
{
    return path_locate_from(dos, 0, path, place);
}

DosError path_find(Dos *dos, DosPlace *place)
{
    if (fat_name_is_pattern(&place->name))
        return DOS_BAD_NAME;
    if (place->device)
        return DOS_OK;
    place->slot = fat_find(&place->fat, place->directory, &place->name);
    if (place->slot && !dos_is_2(dos) &&
        fat_entry(&place->fat, place->slot).attributes & (FAT_HIDDEN | FAT_SYSTEM | FAT_DIRECTORY))
        return DOS_NO_FILE;
    return place->slot ? DOS_OK : DOS_NO_FILE;
}

DosError path_change_directory(Dos *dos, const char *path)
{
    DosPlace place;
    DosError error = path_locate(dos, path, &place);

    if (!error && !(error = path_enter(dos, &place)))
        dos->state->directories[place.drive] = place.trail;
    return error;
}

/* The functions */

static DosError get_directory(Dos *dos, DosCall *call)
{
    char text[DOS_LINE_SIZE];
    DosPlace place;
    DosError error = path_start(dos, call->b, path_any_name(), &place);

    path_format(&place.trail, NULL, text);
    dos_poke_text(dos, call->de, text);
    return error;
}

static DosError change_directory(Dos *dos, DosCall *call)
{
    char text[DOS_LINE_SIZE];

    dos_peek_text(dos, call->de, text);
    return path_change_directory(dos, text);
}

static const char *parse_items(const Dos *dos, const char *text, const char **last, uint8_t *flags)
{
    FatName name;

    for (;;) {
        *last = text;
        text = path_parse_name(dos, text, &name, flags);
        if (*text != '\\')
            return text;
        *flags = (*flags & PATH_HAS_DRIVE) | PATH_HAS_CHARACTERS | PATH_HAS_DIRECTORY;
        text++;
    }
}

static DosError parse_path(Dos *dos, DosCall *call)
{
    char text[DOS_LINE_SIZE];
    const char *end = text;

    dos_peek_text(dos, call->de, text);

    uint8_t number = parse_drive(&end);
    uint8_t flags = number ? PATH_HAS_DRIVE : 0;
    const char *last = end;
    if (call->b & FAT_VOLUME) { /* bit 3, though the specification has bit 4 */
        for (; *last != ' ' && is_volume_character(*end); end++)
            flags |= PATH_HAS_CHARACTERS | PATH_HAS_STEM;
    } else {
        end = parse_items(dos, end, &last, &flags);
    }
    call->b = flags;
    call->c = number ? number : dos_default_drive(dos) + 1;
    call->hl = call->de + (last - text);
    call->de += end - text;
    return DOS_OK;
}

static DosError parse_name(Dos *dos, DosCall *call)
{
    char text[DOS_LINE_SIZE];
    FatName name;

    dos_peek_text(dos, call->de, text);
    call->b = 0;
    call->de += path_parse_name(dos, text, &name, &call->b) - text;
    dos_poke_bytes(dos, call->hl, name.bytes, FAT_NAME_SIZE);
    return DOS_OK;
}

static DosError check_character(Dos *dos, DosCall *call)
{
    uint8_t flags = high_byte(call->de);
    char character = (char)low_byte(call->de);
    bool ends_kanji = flags & CHARACTER_BEGINS_KANJI && dos->setup.japanese;
    bool (*is_allowed)(char) = ends_kanji                         ? may_end_kanji
                               : flags & CHARACTER_IN_VOLUME_NAME ? is_volume_character
                                                                  : is_item_character;

    flags &= ~(CHARACTER_BEGINS_KANJI | CHARACTER_ENDS_KANJI | CHARACTER_ENDS_NAME);
    if (ends_kanji)
        flags |= CHARACTER_ENDS_KANJI;
    else if (begins_kanji(dos, character))
        flags |= CHARACTER_BEGINS_KANJI;
    else if (!(flags & CHARACTER_KEEPS_CASE))
        character = g_ascii_toupper(character);
    call->de = make_word(flags | (is_allowed(character) ? 0 : CHARACTER_ENDS_NAME), character);
    return DOS_OK;
}

static DosError get_whole_path(Dos *dos, DosCall *call)
{
    char text[DOS_LINE_SIZE];
    size_t last = path_format(&dos->state->found_trail, &dos->state->found_name, text);

    if (strlen(text) >= DOS_PATH_SIZE)
        return DOS_PATH_TOO_LONG;
    dos_poke_text(dos, call->de, text);
    call->hl = call->de + last;
    return DOS_OK;
}

const DosRow dos_path_calls[] = {
    {DOS_GET_DIRECTORY, get_directory, DOS_GIVES_CODE},
    {DOS_CHANGE_DIRECTORY, change_directory, DOS_GIVES_CODE},
    {DOS_PARSE_PATH, parse_path, DOS_GIVES_CODE},
    {DOS_PARSE_NAME, parse_name, DOS_GIVES_CODE},
    {DOS_CHECK_CHARACTER, check_character, DOS_GIVES_CODE},
    {DOS_GET_WHOLE_PATH, get_whole_path, DOS_GIVES_CODE},
    {0},
};
