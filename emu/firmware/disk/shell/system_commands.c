/* The interpreter's commands for the clock, the screen, batch files and the system itself. */
#include "emu/firmware/disk/shell/shell.h"

#include <string.h>

enum { LONGEST_ANSWER = 20, WIDEST_SCREEN_1 = 32, KILOBYTES_IN_SEGMENT = DOS_SEGMENT_SIZE / 1024 };

/* Up to `capacity` numbers with a sign between each two. Returns how many, and what is left. */
static int parse_numbers(const char **text, int *numbers, int capacity)
{
    int count = 0;

    while (count < capacity && g_ascii_isdigit(**text)) {
        char *end;
        guint64 number = g_ascii_strtoull(*text, &end, 10);
        numbers[count++] = (int)MIN(number, UINT16_MAX);
        *text = end + (*end && strchr("-/.:", *end));
    }
    return count;
}

/* DATE and TIME */

static DosError set_date(Dos *dos, const char *text)
{
    int numbers[3];

    if (parse_numbers(&text, numbers, 3) < 3)
        return DOS_BAD_DATE;

    const int *month = dos->setup.japanese ? numbers + 1 : numbers;
    int year = numbers[dos->setup.japanese ? 0 : 2];
    if (year < 100)
        year += year >= FAT_FIRST_YEAR % 100 ? 1900 : 2000;
    return dos_set_date(dos, year, month[0], month[1]);
}

static DosError set_time(Dos *dos, const char *text)
{
    int numbers[4] = {0};

    if (!parse_numbers(&text, numbers, 4))
        return DOS_BAD_TIME;

    char half = g_ascii_toupper(text[strspn(text, " ")]);
    if (half && ((half != 'A' && half != 'P') || numbers[0] > 12))
        return DOS_BAD_TIME;
    if (half)
        numbers[0] = numbers[0] % 12 + (half == 'P' ? 12 : 0);
    return dos_set_time(dos, numbers[0], numbers[1], numbers[2]);
}

/* Takes the arguments, or else asks, until it is given something right or nothing. */
static DosError ask_for(Dos *dos, DosShell *shell, const char *text, const char *subject,
                        DosError (*set)(Dos *dos, const char *text))
{
    if (shell->phase) {
        DosError error = console_read_line(dos, LONGEST_ANSWER, NULL, 0);
        if (error)
            return error;
        console_show(dos, '\n');
        text = (const char *)dos->state->editor.line;
        if (!*text)
            return DOS_OK;
    }
    if (*text && set(dos, text) == DOS_OK)
        return DOS_OK;
    if (*text)
        console_print(dos, "Invalid %s\r\n", subject);
    console_print(dos, "Enter new %s: ", subject);
    shell->phase = 1;
    return DOS_UNFINISHED;
}

static DosError date(Dos *dos, DosShell *shell, const char *arguments)
{
    static const char *const days[] = {"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};

    if (!shell->phase && !*arguments) {
        FatTime now = dos_now(dos);
        console_print(dos, "Current date is %s ", days[dos_weekday(now)]);
        shell_print_date(dos, now, true);
        console_print(dos, "\r\n");
    }
    return ask_for(dos, shell, arguments, "date", set_date);
}

static DosError time_of_day(Dos *dos, DosShell *shell, const char *arguments)
{
    if (!shell->phase && !*arguments) {
        FatTime now = dos_now(dos);
        console_print(dos, "Current time is %2d:%02d:%02d.00\r\n", now.hour, now.minute,
                      now.second);
    }
    return ask_for(dos, shell, arguments, "time", set_time);
}

/* The screen */

static DosError set_width(Dos *dos, DosShell *shell, const char *arguments)
{
    int widest = dos->setup.has_clock ? 80 : 40; /* the clock came with the MSX2 */
    int width = 0;

    if (shell->phase++)
        return DOS_OK;
    if (!parse_numbers(&arguments, &width, 1) || width < 1 || width > widest)
        return (DosError)SHELL_BAD_PARAMETER;
    dos_poke(dos, width > WIDEST_SCREEN_1 ? WORK_LINL40 : WORK_LINL32, width);
    return dos_ask_bios(dos, width > WIDEST_SCREEN_1 ? DISK_BIOS_INITXT : DISK_BIOS_INIT32, 0);
}

static DosError clear_screen(Dos *dos, G_GNUC_UNUSED DosShell *shell,
                             G_GNUC_UNUSED const char *arguments)
{
    console_put(dos, KEY_CLEAR);
    return DOS_OK;
}

/* Batch files */

static DosError echo(Dos *dos, G_GNUC_UNUSED DosShell *shell, const char *arguments)
{
    console_print(dos, "%s\r\n", arguments);
    return DOS_OK;
}

static DosError remark(G_GNUC_UNUSED Dos *dos, G_GNUC_UNUSED DosShell *shell,
                       G_GNUC_UNUSED const char *arguments)
{
    return DOS_OK;
}

static DosError pause_batch(Dos *dos, DosShell *shell, const char *arguments)
{
    uint8_t key;

    if (!shell->phase && dos_is_2(dos) && *arguments)
        echo(dos, shell, arguments);
    if (!shell->phase)
        console_show_text(dos, "Strike a key when ready");
    shell->phase = 1;
    return console_read_key(dos, &key);
}

/* The system */

static DosError start_basic(Dos *dos, G_GNUC_UNUSED DosShell *shell, const char *arguments)
{
    char word[DOS_ARGUMENT_SIZE];

    return dos_start_basic(dos, g_strdelimit(shell_word(arguments, 0, word), "\"", 0));
}

static DosError format(Dos *dos, DosShell *shell, G_GNUC_UNUSED const char *arguments)
{
    return dos_format_by_asking(dos, &shell->phase);
}

static DosError verify(Dos *dos, G_GNUC_UNUSED DosShell *shell, const char *arguments)
{
    char word[DOS_ARGUMENT_SIZE];
    bool is_on = g_ascii_strcasecmp(shell_word(arguments, 0, word), "ON") == 0;

    if (is_on || g_ascii_strcasecmp(word, "OFF") == 0)
        dos_poke(dos, WORK_VERIFY, is_on);
    else if (*word)
        return (DosError)SHELL_BAD_PARAMETER;
    else
        console_print(dos, "VERIFY is %s\r\n", dos_peek(dos, WORK_VERIFY) ? "on" : "off");
    return DOS_OK;
}

static DosError show_version(Dos *dos, G_GNUC_UNUSED DosShell *shell,
                             G_GNUC_UNUSED const char *arguments)
{
    console_print(dos, "Kumiki DOS version %d\r\n", dos->setup.version);
    return DOS_OK;
}

static void show_variable(Dos *dos, const char *name)
{
    console_print(dos, "%s=%s", name, dos_get_variable(dos, name));
    console_print(dos, "\r\n");
}

static DosError set_variable(Dos *dos, DosShell *shell, const char *arguments)
{
    g_autofree char *name = g_strndup(arguments, strcspn(arguments, " \t="));
    const char *rest = arguments + strlen(name);
    const char *listed = *name ? name : dos_variable_name(dos, shell->index++);

    if (*rest)
        return dos_set_variable(dos, name, rest + strspn(rest, " \t="));
    if (listed)
        show_variable(dos, listed);
    return listed && !*name ? DOS_UNFINISHED : DOS_OK;
}

static DosError set_path(Dos *dos, G_GNUC_UNUSED DosShell *shell, const char *arguments)
{
    if (*arguments)
        return dos_set_variable(dos, "PATH", arguments + strspn(arguments, "= "));
    show_variable(dos, "PATH");
    return DOS_OK;
}

static DosError set_ram_disk(Dos *dos, G_GNUC_UNUSED DosShell *shell, const char *arguments)
{
    int kilobytes;

    if (parse_numbers(&arguments, &kilobytes, 1))
        return dos_set_ram_disk(
            dos, MIN((kilobytes + KILOBYTES_IN_SEGMENT - 1) / KILOBYTES_IN_SEGMENT, UINT8_MAX));
    if (!dos->state->ram_disk_size)
        return DOS_NO_RAM_DISK;
    console_print(dos, "RAMDISK=%uK\r\n", dos->state->ram_disk_size / 1024);
    return DOS_OK;
}

const ShellCommand shell_system_commands[] = {
    {"BASIC", start_basic, 1}, {"DATE", date, 1},         {"FORMAT", format, 1},
    {"MODE", set_width, 1},    {"PAUSE", pause_batch, 1}, {"REM", remark, 1},
    {"TIME", time_of_day, 1},  {"VERIFY", verify, 1},     {"CLS", clear_screen, 2},
    {"ECHO", echo, 2},         {"PATH", set_path, 2},     {"RAMDISK", set_ram_disk, 2},
    {"SET", set_variable, 2},  {"VER", show_version, 2},  {0},
};
