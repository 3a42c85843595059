/* Typing a line. MSX-DOS 1 has the last one as a template to copy from. */
#include "emu/firmware/disk/console.h"

#include <string.h>

void editor_echo(Dos *dos, uint8_t index)
{
    DosEditor *editor = &dos->state->editor;
    uint8_t column = dos->state->console.column;
    uint8_t byte = editor->line[index];

    if (byte < ' ' && byte != '\t' && byte != KEY_GRAPHIC_PREFIX) {
        console_show(dos, '^');
        console_show(dos, byte + '@');
    } else {
        console_show(dos, byte);
    }
    editor->widths[index] = dos->state->console.column - column;
}

static void append(Dos *dos, uint8_t byte, uint8_t limit)
{
    DosEditor *editor = &dos->state->editor;

    if (editor->length >= limit) {
        console_show(dos, KEY_BELL);
        return;
    }
    editor->line[editor->length] = byte;
    editor_echo(dos, editor->length++);
}

static void erase_last(Dos *dos)
{
    DosEditor *editor = &dos->state->editor;

    if (!editor->length)
        return;
    for (int width = editor->widths[--editor->length]; width > 0; width--)
        console_show_text(dos, "\b \b");
    if (!editor->is_inserting && editor->template_position)
        editor->template_position--;
    if (editor->length && editor->line[editor->length - 1] == KEY_GRAPHIC_PREFIX)
        erase_last(dos);
}

static void erase_all(Dos *dos)
{
    DosEditor *editor = &dos->state->editor;

    while (editor->length)
        erase_last(dos);
    editor->template_position = 0;
    editor->is_inserting = false;
}

static void skip_template(DosEditor *editor, unsigned count)
{
    editor->template_position = MIN(editor->template_position + count, editor->template_length);
}

static void copy_template(Dos *dos, unsigned count, uint8_t limit)
{
    DosEditor *editor = &dos->state->editor;

    editor->is_inserting = false;
    while (count-- && editor->template_position < editor->template_length && editor->length < limit)
        append(dos, editor->template[editor->template_position++], limit);
}

/* How far on the template next has that character; 0 if it does not. */
static unsigned distance_to(const DosEditor *editor, uint8_t character)
{
    for (unsigned i = editor->template_position + 1; i < editor->template_length; i++)
        if (editor->template[i] == character)
            return i - editor->template_position;
    return 0;
}

static void start_line(DosEditor *editor, const void *template, size_t template_length)
{
    if (template_length)
        memmove(editor->template, template, template_length);
    editor->template_length = template_length;
    editor->length = editor->cursor = editor->template_position = editor->seeking = 0;
    editor->history.has_recalled = editor->history.is_unchanged = false;
    editor->unread = editor->unread_end = 0;
    editor->is_inserting = false;
    editor->is_active = true;
}

static void take_key(Dos *dos, uint8_t key, uint8_t limit)
{
    DosEditor *editor = &dos->state->editor;

    switch (key) {
    case '\b':
    case KEY_LEFT: erase_last(dos); break;
    case '\n': console_show_text(dos, "\r\n"); break;
    case KEY_IGNORED: break;
    case KEY_RIGHT: copy_template(dos, 1, limit); break;
    case KEY_DOWN: copy_template(dos, DOS_LINE_SIZE, limit); break;
    case KEY_DELETE: skip_template(editor, 1); break;
    case KEY_INSERT: editor->is_inserting = !editor->is_inserting; break;
    case KEY_SELECT:
    case KEY_CLEAR: editor->seeking = key; break;
    case KEY_UP:
    case KEY_ESCAPE:
    case KEY_ERASE_LINE: erase_all(dos); break;
    case KEY_HOME:
        console_show_text(dos, "@\r\n");
        start_line(editor, editor->line, editor->length);
        break;
    default:
        append(dos, key, limit);
        skip_template(editor, !editor->is_inserting);
        break;
    }
}

DosError console_read_line(Dos *dos, uint8_t limit, const void *template, size_t template_length)
{
    DosEditor *editor = &dos->state->editor;
    uint8_t seeking = editor->seeking;
    uint8_t key;

    if (!editor->is_active)
        start_line(editor, template, template_length);

    DosError error = console_read_key(dos, &key);
    if (error) {
        editor->is_active = error == DOS_UNFINISHED;
        return error;
    }
    editor->seeking = 0;
    if (seeking == KEY_SELECT) {
        copy_template(dos, distance_to(editor, key), limit);
    } else if (seeking) {
        skip_template(editor, distance_to(editor, key));
    } else if (key != '\r') {
        (dos_is_2(dos) ? history_editor_take_key : take_key)(dos, key, limit);
    } else {
        if (dos_is_2(dos))
            history_editor_end_line(dos);
        console_show(dos, '\r');
        editor->line[editor->length] = 0;
        editor->is_active = false;
        return DOS_OK;
    }
    return DOS_UNFINISHED;
}
