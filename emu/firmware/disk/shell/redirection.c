/* MSX-DOS 2's <, > and >>, and its pipes, which go through a file. */
#include "emu/firmware/disk/shell/shell.h"

#include <string.h>

static DosError redirect(Dos *dos, const char *path, bool is_input, bool appends)
{
    DosPlace place;
    DosFile file;
    uint8_t handle;
    DosError error = path_locate(dos, path, &place);

    if (!error)
        error = is_input || (appends && place.slot) ? path_find(dos, &place)
                                                    : entry_create(dos, &place, 0);
    if (error || (error = dos_file_open(&place, DOS_MODE_INHERITED, &file)))
        return error;
    file.position = appends ? dos_file_size(dos, &file) : 0;
    handle_close(dos, is_input ? DOS_STANDARD_INPUT : DOS_STANDARD_OUTPUT);
    return handle_add(dos, file, &handle);
}

/* Takes each <FILE, >FILE and >>FILE out of the line. */
static DosError apply_redirections(Dos *dos, char *line)
{
    DosError error = DOS_OK;

    for (char *sign; !error && (sign = strpbrk(line, "<>"));) {
        bool appends = sign[0] == '>' && sign[1] == '>';
        char *start = sign + 1 + appends + strspn(sign + 1 + appends, " ");
        g_autofree char *path = g_strndup(start, strcspn(start, " <>"));
        error = redirect(dos, path, *sign == '<', appends);
        memmove(sign, start + strlen(path), strlen(start + strlen(path)) + 1);
        g_strchomp(line);
    }
    return error;
}

static char *pipe_path(Dos *dos, uint8_t number)
{
    const char *folder = dos_get_variable(dos, "TEMP");

    return g_strdup_printf("%s%s%%PIPE%u.$$$", folder, g_str_has_suffix(folder, "\\") ? "" : "\\",
                           number);
}

static DosError connect_pipe(Dos *dos, uint8_t number, bool is_input)
{
    g_autofree char *path = pipe_path(dos, number);

    return number ? redirect(dos, path, is_input, false) : DOS_OK;
}

DosError shell_redirect(Dos *dos, DosShell *shell)
{
    char *bar = strchr(shell->line, '|');
    DosError error;

    if (bar) {
        g_strlcpy(shell->after_pipe, bar + 1, sizeof shell->after_pipe);
        *bar = 0;
        g_strchomp(shell->line);
        shell->output_pipe = shell->input_pipe == 1 ? 2 : 1;
    }
    if ((error = connect_pipe(dos, shell->input_pipe, true)) ||
        (error = connect_pipe(dos, shell->output_pipe, false)))
        return error;
    return apply_redirections(dos, shell->line);
}

static void remove_pipe(Dos *dos, uint8_t number)
{
    g_autofree char *path = pipe_path(dos, number);
    DosPlace place;

    if (number && path_locate(dos, path, &place) == DOS_OK)
        entry_delete_all(dos, &place);
}

void shell_follow_pipe(Dos *dos, DosShell *shell, bool has_failed)
{
    remove_pipe(dos, shell->input_pipe);
    remove_pipe(dos, has_failed ? shell->output_pipe : 0);
    shell->input_pipe = has_failed ? 0 : shell->output_pipe;
    shell->output_pipe = 0;
    if (shell->input_pipe) {
        g_strlcpy(shell->line, shell->after_pipe, sizeof shell->line);
        shell->has_command = true;
    }
}
