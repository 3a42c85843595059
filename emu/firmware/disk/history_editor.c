/* MSX-DOS 2's keys for typing a line: a cursor that moves within it, and a ring of earlier ones. */
#include "emu/firmware/disk/console.h"

#include <string.h>

static void move_to(Dos *dos, uint8_t position)
{
    DosEditor *editor = &dos->state->editor;

    while (editor->cursor < position)
        editor_echo(dos, editor->cursor++);
    while (editor->cursor > position)
        for (int width = editor->widths[--editor->cursor]; width > 0; width--)
            console_show(dos, '\b');
}

static int width_from_cursor(const DosEditor *editor)
{
    int width = 0;

    for (int i = editor->cursor; i < editor->length; i++)
        width += editor->widths[i];
    return width;
}

/* Puts `count` bytes in place of `removed` at the cursor, which ends up after them. */
static void replace(Dos *dos, uint8_t removed, const uint8_t *bytes, uint8_t count)
{
    DosEditor *editor = &dos->state->editor;
    uint8_t start = editor->cursor;
    int left_over = width_from_cursor(editor);

    memmove(editor->line + start + count, editor->line + start + removed,
            editor->length - start - removed);
    if (count > 0)
        memcpy(editor->line + start, bytes, count);
    editor->length += count - removed;
    editor->history.is_unchanged = false;
    for (; editor->cursor < editor->length; left_over -= editor->widths[editor->cursor++])
        editor_echo(dos, editor->cursor);
    for (int i = 0; i < 2 * left_over; i++)
        console_show(dos, i < left_over ? ' ' : '\b');
    move_to(dos, start + count);
}

static void replace_all(Dos *dos, const uint8_t *bytes, uint8_t count)
{
    move_to(dos, 0);
    replace(dos, dos->state->editor.length, bytes, count);
    dos->state->editor.is_inserting = false;
}

/* The first step back shows the line last entered. */
static void recall(Dos *dos, bool goes_back, uint8_t limit)
{
    DosHistory *history = &dos->state->editor.history;
    const uint8_t *line = history->text;

    if (history->count == 0)
        return;
    if (!goes_back || history->has_recalled)
        history->selected =
            (history->selected + (goes_back ? history->count - 1 : 1)) % history->count;
    for (int i = 0; i < history->selected; i++)
        line += 1 + line[0];
    replace_all(dos, line + 1, MIN(line[0], limit));
    history->has_recalled = history->is_unchanged = true;
}

static void type(Dos *dos, uint8_t byte, uint8_t limit)
{
    const DosEditor *editor = &dos->state->editor;
    bool overwrites = !editor->is_inserting && editor->cursor < editor->length;

    if (overwrites || editor->length < limit)
        replace(dos, overwrites, &byte, 1);
    else
        console_show(dos, KEY_BELL);
}

void history_editor_take_key(Dos *dos, uint8_t key, uint8_t limit)
{
    DosEditor *editor = &dos->state->editor;

    switch (key) {
    case KEY_LEFT: move_to(dos, MAX(editor->cursor, 1) - 1); break;
    case KEY_RIGHT: move_to(dos, MIN(editor->cursor + 1, editor->length)); break;
    case KEY_HOME: move_to(dos, 0); break;
    case KEY_UP:
    case KEY_DOWN: recall(dos, key == KEY_UP, limit); break;
    case KEY_INSERT: editor->is_inserting = !editor->is_inserting; break;
    case KEY_DELETE: replace(dos, editor->cursor < editor->length, NULL, 0); break;
    case '\b':
        if (editor->cursor > 0) {
            move_to(dos, editor->cursor - 1);
            replace(dos, 1, NULL, 0);
        }
        break;
    case KEY_ESCAPE:
    case KEY_ERASE_LINE:
    case KEY_SELECT: replace_all(dos, NULL, 0); break;
    case '\n': break;
    default: type(dos, key, limit); break;
    }
}

/* A line that was only recalled is not added, so that Down gives the one that followed it. */
void history_editor_end_line(Dos *dos)
{
    DosEditor *editor = &dos->state->editor;
    DosHistory *history = &editor->history;

    move_to(dos, editor->length);
    if (editor->length == 0 || history->is_unchanged)
        return;
    while (history->size + 1U + editor->length > sizeof history->text) {
        int oldest = 1 + history->text[0];
        history->size -= oldest;
        history->count--;
        memmove(history->text, history->text + oldest, history->size);
    }
    history->text[history->size] = editor->length;
    memcpy(history->text + history->size + 1, editor->line, editor->length);
    history->size += 1 + editor->length;
    history->selected = history->count++;
}
