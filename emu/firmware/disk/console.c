#include "emu/firmware/disk/console.h"

#include "emu/firmware/disk/files.h"

enum { TAB_WIDTH = 8, STOP_WITH_CTRL = 3, CPM_VERSION = 0x22, DIRECT_INPUT = 0xFF };

/* Output */

void console_send(Dos *dos, uint8_t byte, bool is_printed)
{
    DosConsole *console = &dos->state->console;
    unsigned last = (console->first + console->count) % DOS_QUEUE_SIZE;

    if (console->count == DOS_QUEUE_SIZE)
        return;
    console->queue[last].byte = byte;
    console->queue[last].is_printed = is_printed;
    console->count++;
}

bool console_take_output(Dos *dos, uint8_t *byte, bool *is_printed)
{
    DosConsole *console = &dos->state->console;

    if (!console->count)
        return false;
    *byte = console->queue[console->first].byte;
    *is_printed = console->queue[console->first].is_printed;
    console->first = (console->first + 1) % DOS_QUEUE_SIZE;
    console->count--;
    return true;
}

void console_show(Dos *dos, uint8_t byte)
{
    DosConsole *console = &dos->state->console;

    if (byte == '\t') {
        do
            console_show(dos, ' ');
        while (console->column % TAB_WIDTH);
        return;
    }
    if (byte == '\r' || byte == KEY_CLEAR)
        console->column = 0;
    else if (byte == '\b')
        console->column--;
    else if (byte >= ' ' && byte != KEY_DELETE)
        console->column++;
    console_send(dos, byte, false);
    if (console->echoes_to_printer)
        console_send(dos, byte, true);
}

void console_show_text(Dos *dos, const char *text)
{
    for (; *text; text++)
        console_show(dos, *text);
}

void console_start_line(Dos *dos)
{
    if (dos->state->console.count ? dos->state->console.column : dos_peek(dos, WORK_CSRX) > 1)
        console_show_text(dos, "\r\n");
}

/* The file behind a standard handle, unless that is the console. */
static DosFile *redirection(Dos *dos, DosStandardHandle handle)
{
    DosFile *file;

    if (dos->state->console.ignored_redirections & 1 << handle ||
        handle_find(dos, handle, &file) != DOS_OK)
        return NULL;
    return file->device == DOS_CONSOLE ? NULL : file;
}

void console_put(Dos *dos, uint8_t byte)
{
    DosFile *file = redirection(dos, DOS_STANDARD_OUTPUT);

    if (!file)
        console_show(dos, byte);
    else if (!dos->state->console.output_error)
        dos->state->console.output_error = dos_file_write(dos, file, &byte, 1);
}

DosError console_take_output_error(Dos *dos)
{
    DosError error = dos->state->console.output_error;

    dos->state->console.output_error = DOS_OK;
    return error;
}

void console_print(Dos *dos, const char *format, ...)
{
    char text[CONSOLE_STEP_SIZE];
    va_list arguments;

    va_start(arguments, format);
    g_vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (const char *next = text; *next; next++)
        console_put(dos, *next);
}

/* Keys. They stay in the BIOS's buffer until they are read, so none is lost to a program that
 * prints through MSX-DOS and reads through the BIOS. */

static bool bios_has_key(Dos *dos)
{
    return dos_peek_number(dos, KEYS_GET, 2) != dos_peek_number(dos, KEYS_PUT, 2);
}

static void notice_stop(Dos *dos)
{
    DosConsole *console = &dos->state->console;

    if (dos_peek(dos, WORK_INTFLG) != STOP_WITH_CTRL)
        return;
    dos_poke(dos, WORK_INTFLG, 0);
    dos_poke_number(dos, KEYS_GET, 2, dos_peek_number(dos, KEYS_PUT, 2));
    console->has_key = console->key_is_stop = true;
    console->key = KEY_BREAK;
}

bool console_key_is_waiting(Dos *dos)
{
    notice_stop(dos);
    return dos->state->console.has_key || bios_has_key(dos);
}

static void show_cursor(Dos *dos, bool is_shown)
{
    for (const char *code = is_shown ? "\033y5" : "\033x5"; *code; code++)
        console_send(dos, *code, false);
    dos->state->console.shows_cursor = is_shown;
}

/* CHGET would not come back for Ctrl-STOP, so it is called only once there is a key. */
ConsoleWait console_seek_key(Dos *dos)
{
    DosConsole *console = &dos->state->console;

    if (!console_key_is_waiting(dos)) {
        if (console->shows_cursor || dos_peek(dos, WORK_CSRSW) || dos_peek(dos, ESCAPE_STATE))
            return CONSOLE_SLEEP;
        show_cursor(dos, true);
    } else if (console->shows_cursor) {
        show_cursor(dos, false);
    } else if (console->has_key) {
        console->wants_key = false;
    } else {
        console->awaits_bios_key = true;
        return CONSOLE_ASK_BIOS;
    }
    return CONSOLE_GO_ON;
}

void console_receive_key(Dos *dos, uint8_t key)
{
    DosConsole *console = &dos->state->console;

    console->key = key;
    console->has_key = true;
    console->key_is_stop = console->awaits_bios_key = console->wants_key = false;
}

DosError console_read_raw_key(Dos *dos, uint8_t *key)
{
    DosConsole *console = &dos->state->console;

    if (!console->has_key) {
        console->wants_key = true;
        return DOS_UNFINISHED;
    }
    console->has_key = false;
    *key = console->key;
    return DOS_OK;
}

static uint8_t peek_key(Dos *dos)
{
    if (!console_key_is_waiting(dos))
        return 0;
    return dos->state->console.has_key ? dos->state->console.key
                                       : dos_peek(dos, dos_peek_number(dos, KEYS_GET, 2));
}

DosError console_check(Dos *dos)
{
    DosConsole *console = &dos->state->console;
    uint8_t key = peek_key(dos);

    if (!console->is_held && key != KEY_BREAK && key != KEY_HOLD && key != KEY_PRINTER_ON &&
        key != KEY_PRINTER_OFF)
        return DOS_OK;
    if (console_read_raw_key(dos, &key) == DOS_UNFINISHED)
        return DOS_UNFINISHED;
    console->is_held = key == KEY_HOLD && !console->is_held;
    if (key == KEY_PRINTER_ON || key == KEY_PRINTER_OFF)
        console->echoes_to_printer = key == KEY_PRINTER_ON;
    if (key == KEY_BREAK)
        return console->key_is_stop ? DOS_CTRL_STOP : DOS_CTRL_C;
    return DOS_UNFINISHED;
}

DosError console_read_key(Dos *dos, uint8_t *key)
{
    DosError error = console_check(dos);

    return error ? error : console_read_raw_key(dos, key);
}

/* The functions */

static DosError read_redirected(Dos *dos, DosCall *call, DosFile *file, uint8_t *byte)
{
    uint32_t count = 1;
    DosError error = dos_file_read(dos, file, byte, &count);

    if (!error && *byte == DOS_END_OF_TEXT)
        error = DOS_END_OF_FILE;
    return error ? dos_terminate(dos, call, DOS_INPUT_ERROR, error) : DOS_OK;
}

static DosError input(Dos *dos, DosCall *call)
{
    DosFile *file = redirection(dos, DOS_STANDARD_INPUT);
    bool is_direct = call->function == DOS_DIRECT_INPUT || call->function == DOS_DIRECT_IO;
    DosError error = file        ? read_redirected(dos, call, file, &call->a)
                     : is_direct ? console_read_raw_key(dos, &call->a)
                                 : console_read_key(dos, &call->a);

    if (!error && call->function == DOS_CONSOLE_INPUT && !call->keeps_registers)
        console_put(dos, call->a);
    return error;
}

static DosError output(Dos *dos, DosCall *call)
{
    DosError error = console_check(dos);

    if (error)
        return error;
    if (call->function == DOS_CONSOLE_OUTPUT)
        console_put(dos, low_byte(call->de));
    else if (call->function == DOS_PRINTER_OUTPUT)
        console_send(dos, low_byte(call->de), true);
    call->a = call->function == DOS_AUXILIARY_INPUT ? DOS_END_OF_TEXT : low_byte(call->de);
    return DOS_OK;
}

static bool input_is_ready(Dos *dos)
{
    return redirection(dos, DOS_STANDARD_INPUT) || console_key_is_waiting(dos);
}

static DosError direct_io(Dos *dos, DosCall *call)
{
    call->a = 0;
    if (low_byte(call->de) == DIRECT_INPUT)
        return input_is_ready(dos) ? input(dos, call) : DOS_OK;
    if (redirection(dos, DOS_STANDARD_OUTPUT))
        console_put(dos, low_byte(call->de));
    else
        console_send(dos, low_byte(call->de), false);
    call->a = low_byte(call->de);
    return DOS_OK;
}

static DosError output_string(Dos *dos, DosCall *call)
{
    DosError error = console_check(dos);
    uint8_t byte = dos_peek(dos, call->de);

    call->a = 0;
    if (error || byte == '$')
        return error;
    console_put(dos, byte);
    call->de++;
    return DOS_UNFINISHED;
}

static DosError read_redirected_line(Dos *dos, DosCall *call, DosFile *file, uint8_t limit)
{
    DosEditor *editor = &dos->state->editor;
    uint8_t byte = 0;

    editor->length = 0;
    while (read_redirected(dos, call, file, &byte) == DOS_OK && !call->keeps_registers &&
           byte != '\r') {
        if (byte != '\n' && editor->length < limit) {
            editor->line[editor->length++] = byte;
            console_put(dos, byte);
        }
    }
    console_put(dos, '\r');
    return DOS_OK;
}

/* The buffer has its size, the length of the line, and the line: the old one is the template. */
static DosError input_line(Dos *dos, DosCall *call)
{
    const DosEditor *editor = &dos->state->editor;
    DosFile *file = redirection(dos, DOS_STANDARD_INPUT);
    uint8_t limit = dos_peek(dos, call->de);
    uint8_t old_length = dos_peek(dos, call->de + 1);
    uint8_t old_line[DOS_LINE_SIZE];

    if (editor->is_active || old_length > limit ||
        (old_length < limit && dos_peek(dos, call->de + 2 + old_length) != '\r'))
        old_length = 0;
    dos_peek_bytes(dos, call->de + 2, old_line, old_length);

    DosError error = file ? read_redirected_line(dos, call, file, limit)
                          : console_read_line(dos, limit, old_line, old_length);
    if (error || call->keeps_registers)
        return error;
    dos_poke(dos, call->de + 1, editor->length);
    dos_poke_bytes(dos, call->de + 2, editor->line, editor->length);
    if (editor->length < limit)
        dos_poke(dos, call->de + 2 + editor->length, '\r');
    call->a = 0;
    return DOS_OK;
}

static DosError get_status(Dos *dos, DosCall *call)
{
    call->a = input_is_ready(dos) ? UINT8_MAX : 0;
    return console_check(dos);
}

static DosError get_cpm_version(G_GNUC_UNUSED Dos *dos, DosCall *call)
{
    call->a = CPM_VERSION;
    return DOS_OK;
}

static DosError change_redirection(Dos *dos, DosCall *call)
{
    enum { BOTH = 1 << DOS_STANDARD_INPUT | 1 << DOS_STANDARD_OUTPUT };
    uint8_t wanted = call->b;

    call->b = (redirection(dos, DOS_STANDARD_INPUT) != NULL) << DOS_STANDARD_INPUT |
              (redirection(dos, DOS_STANDARD_OUTPUT) != NULL) << DOS_STANDARD_OUTPUT;
    if (call->a)
        dos->state->console.ignored_redirections = ~wanted & BOTH;
    return DOS_OK;
}

const DosRow dos_console_calls[] = {
    {DOS_CONSOLE_INPUT, input, DOS_GIVES_A},
    {DOS_CONSOLE_OUTPUT, output, DOS_GIVES_A},
    {DOS_AUXILIARY_INPUT, output, DOS_GIVES_A},
    {DOS_AUXILIARY_OUTPUT, output, DOS_GIVES_A},
    {DOS_PRINTER_OUTPUT, output, DOS_GIVES_A},
    {DOS_DIRECT_IO, direct_io, DOS_GIVES_A},
    {DOS_DIRECT_INPUT, input, DOS_GIVES_A},
    {DOS_INPUT_WITHOUT_ECHO, input, DOS_GIVES_A},
    {DOS_STRING_OUTPUT, output_string, DOS_GIVES_A},
    {DOS_LINE_INPUT, input_line, DOS_GIVES_A},
    {DOS_CONSOLE_STATUS, get_status, DOS_GIVES_A},
    {DOS_CPM_VERSION, get_cpm_version, DOS_GIVES_A},
    {DOS_REDIRECTION, change_redirection, DOS_GIVES_CODE},
    {0},
};
