/* The interpreter's loop: prompting, taking a line apart, and messages. */
#include "emu/firmware/disk/shell/shell.h"

#include <string.h>

#define SEPARATORS " \t,;="

enum { STAGE_PROMPT, STAGE_READ, STAGE_START, STAGE_RUN, STAGE_ASK_BATCH };
enum { LONGEST_COMMAND = DOS_COMMAND_SIZE - 1, FIRST_REPORTED_CODE = 0x20 };

/* For the commands */

char *shell_word(const char *arguments, int number, char word[DOS_ARGUMENT_SIZE])
{
    word[0] = 0;
    while (*(arguments += strspn(arguments, SEPARATORS))) {
        bool is_switch = *arguments == '/';
        size_t length = is_switch + strcspn(arguments + is_switch, SEPARATORS "/");
        if (!is_switch && number-- == 0) {
            g_strlcpy(word, arguments, MIN(length + 1, DOS_ARGUMENT_SIZE));
            break;
        }
        arguments += length;
    }
    return word;
}

bool shell_has_switch(const char *arguments, char letter)
{
    for (; (arguments = strchr(arguments, '/')); arguments++)
        if (g_ascii_toupper(arguments[1]) == letter)
            return true;
    return false;
}

DosError shell_confirm(Dos *dos, const char *question, bool is_first, bool *agrees)
{
    uint8_t key;

    if (is_first)
        console_show_text(dos, question);

    DosError error = console_read_key(dos, &key);
    if (error || !key || !strchr("YyNn", key))
        return error ? error : DOS_UNFINISHED;
    console_show(dos, key);
    console_start_line(dos);
    *agrees = g_ascii_toupper((char)key) == 'Y';
    return DOS_OK;
}

void shell_print_date(Dos *dos, FatTime time, bool has_century)
{
    int digits = has_century ? 4 : 2;
    int year = has_century ? time.year : time.year % 100;

    if (dos->setup.japanese)
        console_print(dos, "%0*d-%02d-%02d", digits, year, time.month, time.day);
    else
        console_print(dos, "%02d-%02d-%0*d", time.month, time.day, digits, year);
}

/* Messages */

static const char *message_for(const Dos *dos, unsigned code)
{
    static const struct {
        unsigned code;
        const char *texts[2]; /* for each version */
    } own[] = {
        {SHELL_BAD_COMMAND, {"Bad command or file name", "Unrecognized command"}},
        {SHELL_BAD_PARAMETER, {"Invalid parameter", "Invalid parameter"}},
        {SHELL_PROGRAM_TOO_BIG, {"Program too big to fit in memory", "Not enough memory"}},
        {DOS_BAD_DRIVE, {"Invalid drive specification", "Invalid drive"}},
        {DOS_DISK_FULL, {"Insufficient disk space", "Disk full"}},
        {DOS_ROOT_FULL, {"File creation error", "Root directory full"}},
        {DOS_DUPLICATE_NAME, {"Rename error", "Duplicate filename"}},
        {SHELL_ONTO_ITSELF,
         {"File cannot be copied onto itself", "File cannot be copied onto itself"}},
        {DOS_CTRL_C, {"", "Ctrl-C pressed"}},
        {DOS_CTRL_STOP, {"", "Ctrl-STOP pressed"}},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(own); i++)
        if (own[i].code == code)
            return own[i].texts[dos_is_2(dos)];
    return dos_error_text(code);
}

static void report(Dos *dos, unsigned code)
{
    const char *known = message_for(dos, code);
    g_autofree char *text = known ? g_strdup(known) : g_strdup_printf("Error %u", code);

    if (!*text)
        return;
    console_start_line(dos);
    console_show_text(dos, dos_is_2(dos) ? "*** " : "");
    console_show_text(dos, text);
    console_start_line(dos);
}

/* The loop */

static void end_command(Dos *dos, DosShell *shell, unsigned code)
{
    bool is_break = code == DOS_CTRL_C || code == DOS_CTRL_STOP;

    dos_reset_processes(dos);
    if (code >= FIRST_REPORTED_CODE)
        report(dos, code);
    shell_follow_pipe(dos, shell, code >= FIRST_REPORTED_CODE);
    shell->stage = is_break && shell->in_batch ? STAGE_ASK_BATCH : STAGE_PROMPT;
    shell->phase = 0;
}

static DosError take_over(Dos *dos, DosShell *shell)
{
    DosState *state = dos->state;

    dos_begin_session(dos, true);
    state->editor.is_active = false;
    state->console.column = dos_peek(dos, WORK_CSRX) - 1;
    if (!shell->has_greeted)
        console_print(dos, "Kumiki DOS version %d\r\n\r\n", dos->setup.version);
    shell->has_greeted = true;
    end_command(dos, shell,
                state->exit_code == DOS_ABORTED ? state->second_exit_code : state->exit_code);
    state->exit_code = state->second_exit_code = 0;
    return DOS_UNFINISHED;
}

static void show_prompt(Dos *dos)
{
    uint8_t drive = dos_default_drive(dos);
    char path[DOS_LINE_SIZE];

    console_start_line(dos);
    console_show(dos, 'A' + drive);
    if (dos_is_2(dos) && g_ascii_strcasecmp(dos_get_variable(dos, "PROMPT"), "ON") == 0) {
        path_format(&dos->state->directories[drive], NULL, path);
        console_show_text(dos, ":\\");
        console_show_text(dos, path);
    }
    console_show(dos, '>');
}

/* MSX-DOS 1 shows the lines of a batch file, and MSX-DOS 2 only if ECHO is ON. */
static void prompt(Dos *dos, DosShell *shell)
{
    if (shell->has_command) {
        shell->has_command = false;
        shell->stage = STAGE_START;
    } else if (!shell->in_batch) {
        show_prompt(dos);
        shell->stage = STAGE_READ;
    } else if (shell_read_batch(dos, shell)) {
        if (!dos_is_2(dos) || g_ascii_strcasecmp(dos_get_variable(dos, "ECHO"), "ON") == 0) {
            show_prompt(dos);
            console_show_text(dos, shell->line);
            console_start_line(dos);
        }
        shell->stage = STAGE_START;
    }
}

static DosError read_line(Dos *dos, DosShell *shell)
{
    DosError error =
        console_read_line(dos, LONGEST_COMMAND, shell->last_typed, strlen(shell->last_typed));

    if (error)
        return error;
    console_show(dos, '\n');
    g_strlcpy(shell->line, (const char *)dos->state->editor.line, sizeof shell->line);
    if (shell->line[0])
        g_strlcpy(shell->last_typed, shell->line, sizeof shell->last_typed);
    shell->stage = STAGE_START;
    return DOS_UNFINISHED;
}

static const ShellCommand *find_command(const Dos *dos, const char *line, const char **arguments)
{
    const ShellCommand *const tables[] = {shell_file_commands, shell_system_commands};
    size_t length = strcspn(line, SEPARATORS "/\\");

    /* As in CD.. */
    if (length > 2 && line[length - 1] == '.')
        length = strcspn(line, ".");
    *arguments = line + length + strspn(line + length, " \t");
    for (size_t table = 0; table < G_N_ELEMENTS(tables); table++)
        for (const ShellCommand *command = tables[table]; command->name; command++)
            if (command->first_version <= dos->setup.version && strlen(command->name) == length &&
                g_ascii_strncasecmp(command->name, line, length) == 0)
                return command;
    return NULL;
}

static DosError change_drive(Dos *dos, char letter)
{
    DosCall call = {.function = DOS_SELECT_DRIVE, .de = (uint8_t)(g_ascii_toupper(letter) - 'A')};

    return dos_run(dos, &call);
}

static DosError start(Dos *dos, DosShell *shell)
{
    DosError error = console_check(dos);

    if (error)
        return error;
    g_strchug(shell->line);
    shell->phase = 0;
    shell->index = shell->count = shell->lines = 0;
    shell->stage = STAGE_RUN;
    if (dos_is_2(dos) && g_ascii_strncasecmp(shell->line, "REM ", 4) != 0 &&
        ((error = dos_fork(dos)) || (error = shell_redirect(dos, shell))))
        return error;
    return DOS_UNFINISHED;
}

static DosError run(Dos *dos, DosShell *shell, bool *is_loaded)
{
    const char *line = shell->line;
    const char *arguments;
    const ShellCommand *command = find_command(dos, line, &arguments);

    if (command)
        return command->run(dos, shell, arguments);
    if (!line[0])
        return DOS_OK;
    if (line[1] == ':' && !line[2 + strspn(line + 2, " ")])
        return change_drive(dos, line[0]);
    return shell_launch(dos, shell, is_loaded);
}

static DosError ask_about_batch(Dos *dos, DosShell *shell)
{
    bool agrees = true;
    bool is_first = shell->phase == 0;

    shell->phase = 1;
    if (shell_confirm(dos, "Terminate batch file (Y/N)? ", is_first, &agrees) == DOS_UNFINISHED)
        return DOS_UNFINISHED;
    shell->in_batch = !agrees;
    return DOS_OK;
}

/* Returns only once a program has been loaded. */
static DosError run_shell(Dos *dos, DosCall *call)
{
    DosShell *shell = &dos->state->shell;
    DosError outcome = DOS_UNFINISHED;
    bool is_loaded = false;

    if (!shell->has_hidden_keys) {
        shell->has_hidden_keys = true;
        return dos_ask_bios(dos, BIOS_ERAFNK, 0);
    }
    if (call->phase == 0) {
        call->phase = 1;
        return take_over(dos, shell);
    }
    /* A program may have left a graphic screen. */
    if (shell->stage == STAGE_PROMPT && !shell->in_batch && dos_peek(dos, WORK_SCRMOD) > 1 &&
        shell->phase++ == 0)
        return dos_ask_bios(dos, BIOS_TOTEXT, 0);

    switch (shell->stage) {
    case STAGE_PROMPT: prompt(dos, shell); break;
    case STAGE_READ: outcome = read_line(dos, shell); break;
    case STAGE_START: outcome = start(dos, shell); break;
    case STAGE_RUN: outcome = run(dos, shell, &is_loaded); break;
    default: outcome = ask_about_batch(dos, shell); break;
    }
    if (is_loaded)
        return DOS_OK;

    DosError output_error = console_take_output_error(dos);
    outcome = output_error ? output_error : outcome;
    if ((outcome == DOS_CTRL_C || outcome == DOS_CTRL_STOP) && !dos_is_2(dos))
        console_show_text(dos, "^C\r\n");
    if (outcome != DOS_UNFINISHED)
        end_command(dos, shell, outcome);
    guest_set(dos->guest, GUEST_INTERRUPTS, true);
    return DOS_UNFINISHED;
}

const DosRow dos_shell_calls[] = {
    {SYSTEM_SHELL, run_shell, DOS_GIVES_CODE},
    {0},
};
