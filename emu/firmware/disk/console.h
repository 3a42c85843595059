/* The keyboard, the screen and the printer, and editing a line. */
#pragma once

#include "emu/firmware/disk/dos.h"

enum {
    KEY_GRAPHIC_PREFIX = 0x01,
    KEY_BREAK = 0x03,
    KEY_IGNORED = 0x06, /* by the line editor of MSX-DOS 1 */
    KEY_BELL = 0x07,
    KEY_HOME = 0x0B,
    KEY_CLEAR = 0x0C,
    KEY_PRINTER_OFF = 0x0E,
    KEY_PRINTER_ON = 0x10,
    KEY_INSERT = 0x12,
    KEY_HOLD = 0x13,
    KEY_ERASE_LINE = 0x15,
    KEY_SELECT = 0x18,
    KEY_ESCAPE = 0x1B,
    KEY_RIGHT = 0x1C,
    KEY_LEFT = 0x1D,
    KEY_UP = 0x1E,
    KEY_DOWN = 0x1F,
    KEY_DELETE = 0x7F,
};

/* console.c. One step of a function may put out this many bytes. */
enum { CONSOLE_STEP_SIZE = 256 };

/* To the screen alone, or the printer alone, as it is. */
void console_send(Dos *dos, uint8_t byte, bool is_printed);
/* To the screen, and to the printer after Ctrl-P. */
void console_show(Dos *dos, uint8_t byte);
void console_show_text(Dos *dos, const char *text);
/* To the standard output, which under MSX-DOS 2 may be a file. */
void console_put(Dos *dos, uint8_t byte);
void console_print(Dos *dos, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* What has gone wrong with that file since this was last asked. */
DosError console_take_output_error(Dos *dos);
/* Ends a line that has been begun. */
void console_start_line(Dos *dos);

bool console_key_is_waiting(Dos *dos);
/* Acts on Ctrl-C, Ctrl-S, Ctrl-P or Ctrl-N if one of them is the next key. */
DosError console_check(Dos *dos);
DosError console_read_raw_key(Dos *dos, uint8_t *key);
/* Any key but those that console_check() acts on. */
DosError console_read_key(Dos *dos, uint8_t *key);

/* For the service. */
typedef enum { CONSOLE_GO_ON, CONSOLE_ASK_BIOS, CONSOLE_SLEEP } ConsoleWait;
bool console_take_output(Dos *dos, uint8_t *byte, bool *is_printed);
ConsoleWait console_seek_key(Dos *dos);
void console_receive_key(Dos *dos, uint8_t key);

/* editor.c */

/* Reads a line into state->editor, with a zero after it. The template counts on the first run, and
 * only under MSX-DOS 1. */
DosError console_read_line(Dos *dos, uint8_t limit, const void *template, size_t template_length);
/* Shows that byte of the line, and notes how wide it is. */
void editor_echo(Dos *dos, uint8_t index);

/* history_editor.c */

void history_editor_take_key(Dos *dos, uint8_t key, uint8_t limit);
void history_editor_end_line(Dos *dos);
