/* The interpreter's commands for files and directories. */
#include "emu/firmware/disk/shell/shell.h"

#include <string.h>

/* Under MSX-DOS 2 a directory stands for what is in it. */
static DosError locate_files(Dos *dos, const char *arguments, DosPlace *place)
{
    char word[DOS_ARGUMENT_SIZE];
    DosError error = path_locate(dos, shell_word(arguments, 0, word), place);

    if (!error && dos_is_2(dos) && place->slot && path_enter(dos, place) == DOS_OK)
        place->name = path_any_name();
    return error;
}

static DosError find_first_word(Dos *dos, const char *arguments, DosPlace *place)
{
    char word[DOS_ARGUMENT_SIZE];
    DosError error = path_locate(dos, shell_word(arguments, 0, word), place);

    return error ? error : path_find(dos, place);
}

/* DIR */

enum { WIDE_COLUMN = 16, WIDTH_FOR_TIME = 36, WIDTH_FOR_DATE = 29 };

/* What is left out of a name is anything. */
static void complete_pattern(const char *arguments, FatName *name)
{
    char word[DOS_ARGUMENT_SIZE];
    bool has_dot = g_str_has_suffix(shell_word(arguments, 0, word), ".");

    if (name->bytes[0] == ' ' || fat_name_is_dots(name))
        memset(name->bytes, '?', FAT_STEM_SIZE);
    if (name->bytes[FAT_STEM_SIZE] == ' ' && (!has_dot || strlen(word) == 1))
        memset(name->bytes + FAT_STEM_SIZE, '?', FAT_EXTENSION_SIZE);
}

static void list_entry(Dos *dos, DosShell *shell, const FatEntry *entry, bool is_wide)
{
    int width = dos_peek(dos, WORK_LINLEN);
    int columns = MAX((width + WIDE_COLUMN - FAT_NAME_TEXT_SIZE) / WIDE_COLUMN, 1);
    FatTime time = fat_stamp_unpack(entry->stamp);

    if (is_wide && shell->count % columns)
        console_print(dos, "    ");
    console_print(dos, "%.8s %.3s", entry->name.bytes, entry->name.bytes + FAT_STEM_SIZE);
    if (is_wide && (shell->count + 1) % columns)
        return;
    if (!is_wide && entry->attributes & FAT_DIRECTORY)
        console_print(dos, "   <dir>");
    else if (!is_wide)
        console_print(dos, "%8u", entry->size);
    if (!is_wide && entry->stamp.date && width > WIDTH_FOR_DATE) {
        console_put(dos, ' ');
        shell_print_date(dos, time, false);
        if (entry->stamp.time && width >= WIDTH_FOR_TIME)
            console_print(dos, " %2d:%02d", time.hour, time.minute);
    }
    console_print(dos, "\r\n");
    shell->lines++;
}

static DosError wait_after_page(Dos *dos, DosShell *shell)
{
    uint8_t key;

    if (shell->lines + 1 < dos_peek(dos, WORK_CRTCNT))
        return DOS_OK;
    if (!shell->phase)
        console_show_text(dos, "Strike a key when ready");
    shell->phase = 1;

    DosError error = console_read_key(dos, &key);
    if (!error) {
        console_start_line(dos);
        shell->lines = shell->phase = 0;
    }
    return error;
}

static DosError list_directory(Dos *dos, DosShell *shell, const char *arguments)
{
    uint8_t hidden = shell_has_switch(arguments, 'H') ? FAT_HIDDEN | FAT_SYSTEM : 0;
    DosPlace place;
    DosError error = console_check(dos);

    if (error || (shell_has_switch(arguments, 'P') && (error = wait_after_page(dos, shell))) ||
        (error = locate_files(dos, arguments, &place)))
        return error;
    complete_pattern(arguments, &place.name);

    FatSlot slot = entry_search(&place, dos_is_2(dos) ? FAT_DIRECTORY | hidden : 0, &shell->index);
    if (slot) {
        FatEntry entry = fat_entry(&place.fat, slot);
        list_entry(dos, shell, &entry, shell_has_switch(arguments, 'W'));
        shell->count++;
        return DOS_UNFINISHED;
    }
    if (!shell->count)
        return DOS_NO_FILE;
    console_start_line(dos);
    console_print(dos, "%*u file%s %8u bytes free\r\n",
                  dos_peek(dos, WORK_LINLEN) >= WIDTH_FOR_TIME ? 8 : 2, shell->count,
                  shell->count == 1 ? "" : "s", fat_free_bytes(&place.fat));
    return DOS_OK;
}

/* COPY and TYPE */

/* A switch holds from the name before it on. Files that are joined are text unless it says not. */
static DosError parse_copy(const char *text, DosCopy *copy)
{
    bool is_text = strchr(text, '+') != NULL;
    bool is_joined = true;
    DosCopyItem *item = NULL;

    *copy = (DosCopy){0};
    while (*(text += strspn(text, " \t,;="))) {
        size_t length = 1 + (*text == '+' ? 0 : strcspn(text + 1, " \t,;=+/"));
        if (*text == '/' && strchr("AaBb", text[1]) && length > 1) {
            is_text = g_ascii_toupper(text[1]) == 'A';
        } else if (*text == '+') {
            is_joined = true;
        } else if (*text != '/') {
            if (item == &copy->target || copy->source_count == DOS_COPY_SOURCES)
                return (DosError)SHELL_BAD_PARAMETER;
            item = is_joined ? &copy->sources[copy->source_count++] : &copy->target;
            g_strlcpy(item->path, text, MIN(length + 1, sizeof item->path));
            is_joined = false;
        }
        if (item)
            item->is_text = is_text;
        text += length;
    }
    if (item != &copy->target)
        copy->target.is_text = is_text;
    return item ? DOS_OK : (DosError)SHELL_BAD_PARAMETER;
}

/* Several files into one are joined too. */
static void join_as_text(const char *arguments, DosCopy *copy)
{
    bool is_many_to_one = strpbrk(copy->sources[0].path, "*?") && strchr(copy->target.path, '.') &&
                          !strpbrk(copy->target.path, "*?") &&
                          !g_str_has_suffix(copy->target.path, ".");

    if (is_many_to_one && !shell_has_switch(arguments, 'B'))
        copy->sources[0].is_text = copy->target.is_text = true;
}

static DosError copy_files(Dos *dos, DosShell *shell, const char *arguments)
{
    DosCopy *copy = &dos->state->copy;
    DosError error;

    if (shell->phase == 0) {
        if ((error = parse_copy(arguments, copy)))
            return error;
        join_as_text(arguments, copy);
        shell->phase = 1;
    }
    if (!(error = dos_copy(dos)))
        console_print(dos, "%8u file%s copied\r\n", copy->files_copied,
                      copy->files_copied == 1 ? "" : "s");
    return error == DOS_BAD_MOVE ? (DosError)SHELL_ONTO_ITSELF : error;
}

static DosError type_file(Dos *dos, DosShell *shell, const char *arguments)
{
    DosFile *file = &dos->state->copy.from;
    uint8_t bytes[CONSOLE_STEP_SIZE / 8];
    uint32_t count = sizeof bytes;
    DosError error = console_check(dos);
    DosPlace place;

    if (!error && shell->phase == 0) {
        if ((error = locate_files(dos, arguments, &place)))
            return error;
        if (!place.device && (path_name_is_blank(&place.name) ||
                              !(place.slot = entry_search(&place, 0, &shell->index))))
            return DOS_NO_FILE;
        error = dos_file_open(&place, 0, file);
        shell->phase = 1;
    }
    if (error || (error = dos_file_read(dos, file, bytes, &count)))
        return error == DOS_END_OF_FILE ? DOS_OK : error;
    for (uint32_t i = 0; i < count; i++) {
        if (bytes[i] == DOS_END_OF_TEXT)
            return DOS_OK;
        console_put(dos, bytes[i]);
    }
    return DOS_UNFINISHED;
}

/* Changing files */

static DosError delete_files(Dos *dos, DosShell *shell, const char *arguments)
{
    FatName any = path_any_name();
    bool is_first = shell->phase == 0;
    bool agrees = true;
    DosPlace place;
    DosError error = locate_files(dos, arguments, &place);

    shell->phase = 1;
    if (!error && fat_name_equal(&place.name, &any))
        error = shell_confirm(dos, "Are you sure (Y/N)? ", is_first, &agrees);
    return error || !agrees ? error : entry_delete_all(dos, &place);
}

static DosError rename_files(Dos *dos, G_GNUC_UNUSED DosShell *shell, const char *arguments)
{
    char word[DOS_ARGUMENT_SIZE];
    FatName pattern;
    DosPlace place;
    DosError error = path_locate(dos, shell_word(arguments, 0, word), &place);

    if (!*shell_word(arguments, 1, word))
        return (DosError)SHELL_BAD_PARAMETER;
    if (error || (error = path_read_name(dos, word[1] == ':' ? word + 2 : word, &pattern)))
        return error;
    if (dos_is_2(dos) && place.slot)
        return entry_rename(dos, &place, &pattern, NULL);
    return entry_rename_all(dos, &place, &pattern);
}

static DosError move_files(Dos *dos, G_GNUC_UNUSED DosShell *shell, const char *arguments)
{
    char word[DOS_ARGUMENT_SIZE];
    uint16_t index = 0;
    DosPlace place;
    DosError error = path_locate(dos, shell_word(arguments, 0, word), &place);
    DosError outcome = DOS_NO_FILE;

    if (error || path_name_is_blank(&place.name))
        return error ? error : (DosError)SHELL_BAD_PARAMETER;

    uint8_t attributes = fat_name_is_pattern(&place.name) ? 0 : FAT_DIRECTORY;
    for (DosPlace file = place; (file.slot = entry_search(&place, attributes, &index));
         file = place)
        if ((outcome = entry_move(dos, &file, shell_word(arguments, 1, word), NULL)))
            break;
    return outcome;
}

/* As in ATTRIB +R -H *.COM; with no signs it shows them. */
static DosError change_attributes(Dos *dos, DosShell *shell, const char *arguments)
{
    char word[DOS_ARGUMENT_SIZE];
    uint8_t set = 0, cleared = 0;
    int number = 0;
    DosPlace place;

    for (; *shell_word(arguments, number, word) == '+' || *word == '-'; number++) {
        char letter = g_ascii_toupper(word[1]);
        if (letter != 'R' && letter != 'H')
            return (DosError)SHELL_BAD_PARAMETER;
        *(*word == '+' ? &set : &cleared) |= letter == 'R' ? FAT_READ_ONLY : FAT_HIDDEN;
    }

    DosError error = path_locate(dos, word, &place);
    if (error || !(place.slot = entry_search(&place, FAT_HIDDEN, &shell->index)))
        return error || shell->count ? error : DOS_NO_FILE;

    FatEntry entry = fat_entry(&place.fat, place.slot);
    shell->count++;
    if (number)
        error = entry_set_attributes(dos, &place, (entry.attributes | set) & ~cleared, NULL);
    else
        console_print(dos, "%.8s %.3s  %c%c\r\n", entry.name.bytes,
                      entry.name.bytes + FAT_STEM_SIZE, entry.attributes & FAT_HIDDEN ? 'h' : ' ',
                      entry.attributes & FAT_READ_ONLY ? 'r' : ' ');
    return error ? error : DOS_UNFINISHED;
}

/* Directories */

static DosError change_directory(Dos *dos, G_GNUC_UNUSED DosShell *shell, const char *arguments)
{
    char word[DOS_ARGUMENT_SIZE], path[DOS_LINE_SIZE];
    DosPlace place;

    if (*shell_word(arguments, 0, word) && !g_str_has_suffix(word, ":"))
        return path_change_directory(dos, word);

    DosError error = path_locate(dos, word, &place);
    if (!error) {
        path_format(&place.trail, NULL, path);
        console_print(dos, "%c:\\%s\r\n", 'A' + place.number - 1, path);
    }
    return error;
}

static DosError make_directory(Dos *dos, G_GNUC_UNUSED DosShell *shell, const char *arguments)
{
    char word[DOS_ARGUMENT_SIZE];
    DosPlace place;
    DosError error = path_locate(dos, shell_word(arguments, 0, word), &place);

    return error ? error : entry_create(dos, &place, FAT_DIRECTORY);
}

static DosError remove_directory(Dos *dos, G_GNUC_UNUSED DosShell *shell, const char *arguments)
{
    DosPlace place;
    DosError error = find_first_word(dos, arguments, &place);

    if (error == DOS_NO_FILE ||
        (!error &&
         (place.device || !(fat_entry(&place.fat, place.slot).attributes & FAT_DIRECTORY))))
        return DOS_NO_DIRECTORY;
    return error ? error : entry_delete(dos, &place, NULL);
}

static DosError show_volume(Dos *dos, DosShell *shell, const char *arguments)
{
    DosPlace place;
    DosError error = locate_files(dos, arguments, &place);

    if (error)
        return error;

    FatSlot slot = entry_search(&place, FAT_VOLUME, &shell->index);
    console_print(dos, "Volume in drive %c: %s%.11s\r\n", 'A' + place.number - 1,
                  slot ? "is " : "has no name",
                  slot ? (const char *)place.fat.bytes + slot * FAT_ENTRY_SIZE : "");
    return DOS_OK;
}

const ShellCommand shell_file_commands[] = {
    {"COPY", copy_files, 1},        {"DEL", delete_files, 1},
    {"DIR", list_directory, 1},     {"ERASE", delete_files, 1},
    {"REN", rename_files, 1},       {"RENAME", rename_files, 1},
    {"TYPE", type_file, 1},         {"ATTRIB", change_attributes, 2},
    {"CD", change_directory, 2},    {"CHDIR", change_directory, 2},
    {"ERA", delete_files, 2},       {"MD", make_directory, 2},
    {"MKDIR", make_directory, 2},   {"MOVE", move_files, 2},
    {"MVDIR", move_files, 2},       {"RD", remove_directory, 2},
    {"RMDIR", remove_directory, 2}, {"RNDIR", rename_files, 2},
    {"VOL", show_volume, 2},        {0},
};
