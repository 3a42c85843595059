/* Commands that are files: COM programs and batch files. */
#include "emu/firmware/disk/shell/shell.h"

#include <string.h>

enum { FCB_STEP = DOS_SECOND_FCB - DOS_FIRST_FCB, LONGEST_TAIL = DOS_PROGRAM - DOS_TAIL - 2 };

static bool has_extension(const DosPlace *place, const char *extension)
{
    return memcmp(place->name.bytes + FAT_STEM_SIZE, extension, FAT_EXTENSION_SIZE) == 0;
}

/* A name without an extension is tried as .COM and then as .BAT. */
static DosError find_program_at(Dos *dos, const char *folder, const char *name, DosPlace *place)
{
    static const char *const endings[] = {"", ".COM", ".BAT"};
    bool needs_backslash = *folder && !strchr("\\:", folder[strlen(folder) - 1]);

    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *path =
            g_strconcat(folder, needs_backslash ? "\\" : "", name, endings[i], NULL);
        DosError error = path_locate(dos, path, place);
        if (error == DOS_BAD_DRIVE || error >= DOS_FIRST_DISK_ERROR)
            return error;
        if (!error && !place->device &&
            (has_extension(place, "COM") || has_extension(place, "BAT")) &&
            path_find(dos, place) == DOS_OK)
            return DOS_OK;
    }
    return (DosError)SHELL_BAD_COMMAND;
}

static DosError find_program(Dos *dos, const char *name, DosPlace *place)
{
    g_auto(GStrv) folders = g_strsplit_set(dos_get_variable(dos, "PATH"), "; ", -1);
    DosError error = find_program_at(dos, "", name, place);

    for (char **folder = folders; error && *folder && !strpbrk(name, "\\:"); folder++)
        if (find_program_at(dos, *folder, name, place) == DOS_OK)
            return DOS_OK;
    return error;
}

static char *whole_path(const DosPlace *place)
{
    char path[DOS_LINE_SIZE];

    path_format(&place->trail, &place->name, path);
    return g_strdup_printf("%c:\\%s", 'A' + place->number - 1, path);
}

/* COM programs */

static void pass_file_name(Dos *dos, uint16_t fcb, const char *word)
{
    bool has_drive = word[0] && word[1] == ':';
    uint8_t flags = 0;
    FatName name;

    path_parse_name(dos, has_drive ? word + 2 : word, &name, &flags);
    dos_poke(dos, fcb, has_drive ? g_ascii_toupper(word[0]) - 'A' + 1 : 0);
    dos_poke_bytes(dos, fcb + 1, name.bytes, FAT_NAME_SIZE);
}

static void pass_arguments(Dos *dos, const char *tail)
{
    char word[DOS_ARGUMENT_SIZE];
    size_t length = MIN(strlen(tail), LONGEST_TAIL);

    dos_fill(dos, DOS_FIRST_FCB, 0, DOS_PROGRAM - DOS_FIRST_FCB);
    for (int i = 0; i < 2; i++)
        pass_file_name(dos, DOS_FIRST_FCB + i * FCB_STEP, shell_word(tail, i, word));
    dos_poke(dos, DOS_TAIL, length);
    dos_poke_bytes(dos, DOS_TAIL + 1, tail, length);
    dos_poke(dos, DOS_TAIL + 1 + length, dos_is_2(dos) ? 0 : '\r');
}

static DosError load_program(Dos *dos, const DosPlace *place, const char *tail)
{
    enum { STACK_ROOM = 2 };
    uint32_t size = fat_entry(&place->fat, place->slot).size;
    g_autofree char *path = whole_path(place);

    if (size > DOS_AREA - STACK_ROOM - DOS_PROGRAM)
        return (DosError)SHELL_PROGRAM_TOO_BIG;

    DosError error = dos_error_of(fat_read(&place->fat, place->slot, 0, dos->transfer, size));
    if (error)
        return error;
    /* An empty one runs again what is in memory, as under CP/M. */
    for (uint32_t i = 0; i < size; i++)
        dos_poke(dos, DOS_PROGRAM + i, dos->transfer[i]);
    pass_arguments(dos, tail);
    dos_poke_number(dos, WORK_TRANSFER_ADDRESS, 2, DOS_TAIL);
    if (dos_is_2(dos)) {
        dos_set_variable(dos, "PROGRAM", path);
        dos_set_variable(dos, "PARAMETERS", tail);
    }
    return DOS_OK;
}

DosError shell_launch(Dos *dos, DosShell *shell, bool *is_loaded)
{
    char name[DOS_ARGUMENT_SIZE];
    DosPlace place;
    DosError error = find_program(dos, shell_word(shell->line, 0, name), &place);

    if (error)
        return error;
    if (has_extension(&place, "COM")) {
        error = load_program(dos, &place, shell->line + strlen(name));
        *is_loaded = !error;
        return error;
    }

    g_autofree char *path = whole_path(&place);
    g_strlcpy(shell->batch_path, path, sizeof shell->batch_path);
    g_strlcpy(shell->batch_line, shell->line, sizeof shell->batch_line);
    shell->batch_position = 0;
    shell->in_batch = true;
    return DOS_OK;
}

/* Batch files */

/* %0 to %9 are the words that started the batch, and under MSX-DOS 2 %NAME% is a variable. */
static void expand(Dos *dos, DosShell *shell, const char *text)
{
    g_autoptr(GString) line = g_string_new(NULL);
    g_auto(GStrv) words = g_regex_split_simple("[ \t,;=]+", shell->batch_line, G_REGEX_RAW, 0);

    for (; *text; text++) {
        const char *end = *text == '%' && dos_is_2(dos) ? strchr(text + 1, '%') : NULL;
        if (text[0] == '%' && g_ascii_isdigit(text[1])) {
            guint number = g_ascii_digit_value(*++text);
            g_string_append(line, number < g_strv_length(words) ? words[number] : "");
        } else if (text[0] == '%' && text[1] == '%') {
            g_string_append_c(line, *++text);
        } else if (end) {
            g_autofree char *name = g_strndup(text + 1, end - text - 1);
            g_string_append(line, dos_get_variable(dos, name));
            text = end;
        } else {
            g_string_append_c(line, *text);
        }
    }
    g_strlcpy(shell->line, line->str, sizeof shell->line);
}

/* The file is looked up for every line, as a command may have changed it. */
bool shell_read_batch(Dos *dos, DosShell *shell)
{
    char text[DOS_LINE_SIZE] = {0};
    uint32_t count = sizeof text - 1;
    DosPlace place;
    DosFile file;

    shell->in_batch = !path_locate(dos, shell->batch_path, &place) && !path_find(dos, &place) &&
                      !dos_file_open(&place, 0, &file);
    file.position = shell->batch_position;
    shell->in_batch = shell->in_batch && !dos_file_read(dos, &file, (uint8_t *)text, &count) &&
                      text[0] && text[0] != DOS_END_OF_TEXT;
    if (!shell->in_batch)
        return false;

    size_t length = strcspn(text, "\r\n\x1A");
    shell->batch_position += length + strspn(text + length, "\r\n");
    text[length] = 0;
    expand(dos, shell, text);
    return true;
}
