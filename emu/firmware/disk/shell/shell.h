/* The command interpreter, which stands in for COMMAND.COM and COMMAND2.COM. */
#pragma once

#include "emu/firmware/disk/console.h"
#include "emu/firmware/disk/files.h"

/* Beside those of MSX-DOS, as COMMAND2.COM numbers them. */
enum {
    SHELL_BAD_PARAMETER = 0x8B,
    SHELL_BAD_COMMAND = 0x8E,
    SHELL_ONTO_ITSELF = 0x87,
    SHELL_PROGRAM_TOO_BIG = 0x83,
};

/* Tables of these end with an empty row. A command is run until it returns anything but
 * DOS_UNFINISHED, and may use the shell's phase, index, count and lines, which start at zero. */
typedef struct {
    const char *name;
    DosError (*run)(Dos *dos, DosShell *shell, const char *arguments);
    int first_version;
} ShellCommand;

extern const ShellCommand shell_file_commands[], shell_system_commands[];

/* Copies the word of that number, counted from 0, leaving out switches such as /W. Empty if there
 * is none. */
char *shell_word(const char *arguments, int number, char word[DOS_ARGUMENT_SIZE]);
bool shell_has_switch(const char *arguments, char letter);
/* Prints the question on the first run, which `is_first` tells. */
DosError shell_confirm(Dos *dos, const char *question, bool is_first, bool *agrees);
/* In the order of the machine's country. */
void shell_print_date(Dos *dos, FatTime time, bool has_century);

/* redirection.c */

/* Takes the signs and their files out of the line, and keeps what follows a pipe for later. */
DosError shell_redirect(Dos *dos, DosShell *shell);
/* After a command: makes the one beyond its pipe the next, unless it has failed. */
void shell_follow_pipe(Dos *dos, DosShell *shell, bool has_failed);

/* programs.c */

/* Loads the COM file or starts the batch file that the line names. */
DosError shell_launch(Dos *dos, DosShell *shell, bool *is_loaded);
/* Puts the batch file's next line in the shell's; false if the batch has ended. */
bool shell_read_batch(Dos *dos, DosShell *shell);
