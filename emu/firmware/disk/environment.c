/* MSX-DOS 2's environment variables. */
#include "emu/firmware/disk/dos.h"

#include <string.h>

static const char *after(const char *text)
{
    return text + strlen(text) + 1;
}

/* That variable's name in the store, or the empty one at its end. */
static const char *find(const Dos *dos, const char *name)
{
    const char *item = dos->state->environment;

    while (*item && g_ascii_strcasecmp(item, name) != 0)
        item = after(after(item));
    return item;
}

const char *dos_get_variable(const Dos *dos, const char *name)
{
    const char *item = find(dos, name);

    return *item ? after(item) : "";
}

const char *dos_variable_name(const Dos *dos, unsigned index)
{
    const char *item = dos->state->environment;

    for (; *item && index > 0; index--)
        item = after(after(item));
    return *item ? item : NULL;
}

static bool is_name(const char *name)
{
    for (; *name; name++)
        if (!fat_is_name_character(*name) && *name != '*' && *name != '?')
            return false;
    return true;
}

DosError dos_set_variable(Dos *dos, const char *name, const char *value)
{
    char *store = dos->state->environment;
    g_autofree char *upper = g_ascii_strup(name, -1);
    g_autoptr(GString) items = g_string_new(NULL);

    if (!is_name(name))
        return DOS_BAD_VARIABLE;
    if (*name && *value) {
        g_string_append_len(items, upper, after(upper) - upper);
        g_string_append_len(items, value, after(value) - value);
    }
    for (const char *item = store; *item; item = after(after(item)))
        if (!g_str_equal(item, upper))
            g_string_append_len(items, item, after(after(item)) - item);
    if (items->len >= DOS_ENVIRONMENT_SIZE)
        return DOS_NO_MEMORY;
    memcpy(store, items->str, items->len + 1);
    return DOS_OK;
}

/* The functions */

static DosError give_text(Dos *dos, uint16_t address, size_t room, const char *text)
{
    size_t size = strlen(text) + 1;

    dos_poke_bytes(dos, address, text, MIN(size, room));
    return size > room ? DOS_VARIABLE_TOO_LONG : DOS_OK;
}

static DosError get_variable(Dos *dos, DosCall *call)
{
    char name[DOS_LINE_SIZE];

    dos_peek_text(dos, call->hl, name);
    if (!is_name(name))
        return DOS_BAD_VARIABLE;

    const char *value = dos_get_variable(dos, name);
    uint8_t room = call->b;
    /* Programs work out the value's length from the room that is left in B. */
    call->b -= MIN(strlen(value) + 1, room);
    return give_text(dos, call->de, room, value);
}

static DosError set_variable(Dos *dos, DosCall *call)
{
    char name[DOS_LINE_SIZE], value[DOS_LINE_SIZE];

    dos_peek_text(dos, call->hl, name);
    dos_peek_text(dos, call->de, value);
    if (dos_peek(dos, call->de + strlen(value)))
        return DOS_VARIABLE_TOO_LONG;
    return dos_set_variable(dos, name, value);
}

/* Its specification gives it no size, so B may be 0 only because our last call left it so. */
static DosError find_variable(Dos *dos, DosCall *call)
{
    const char *name = dos_variable_name(dos, (uint16_t)(call->de - 1));

    return give_text(dos, call->hl, call->b ? call->b : DOS_LINE_SIZE, name ? name : "");
}

const DosRow dos_environment_calls[] = {
    {DOS_GET_VARIABLE, get_variable, DOS_GIVES_CODE},
    {DOS_SET_VARIABLE, set_variable, DOS_GIVES_CODE},
    {DOS_FIND_VARIABLE, find_variable, DOS_GIVES_CODE},
    {0},
};
