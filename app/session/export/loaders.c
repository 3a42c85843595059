#include "app/session/export/loaders.h"

#include <gio/gio.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "app/session/error.h"

enum {
    PAGE_SIZE = 0x4000,
    FIRST_RAM = 0x8000,
    LARGEST_ROM = 2 * PAGE_SIZE,
    ROM_ENTRY = 2,
    ROM_HEADER_SIZE = 16,
    ERASED = 0xFF,

    BINARY_MARK = 0xFE,
    BINARY_FIRST = 1,
    BINARY_LAST = 3,
    BINARY_ENTRY = 5,
    BINARY_HEADER_SIZE = 7,

    /* As in the loaders. */
    COMMAND_SIZE = 32,
    BUFFER = 0x9000,
    TO_RAM_SETTINGS_SIZE = 6,
};

static void *refuse(GError **error, const char *cause)
{
    session_fail(error, "%s", cause);
    return NULL;
}

static uint16_t word_at(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

static void add_word(GByteArray *bytes, uint16_t word)
{
    g_byte_array_append(bytes, (const uint8_t[]){word & 0xFF, word >> 8}, 2);
}

static void add_bytes(GByteArray *array, GBytes *bytes)
{
    g_byte_array_append(array, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static void fill_up(GByteArray *bytes, size_t size)
{
    while (bytes->len < size)
        g_byte_array_append(bytes, (const uint8_t[]){ERASED}, 1);
}

static GBytes *get_loader(const char *name)
{
    g_autofree char *path = g_strdup_printf("/org/kumiki/loaders/%s.bin", name);

    return g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

GBytes *export_wrap_in_cartridge(GBytes *file, GError **error)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(file, &size);
    char command[COMMAND_SIZE] = "CLS:RUN\r";
    uint16_t destination = 0;
    size_t start = 1;

    if (bytes[0] == BINARY_MARK) {
        destination = word_at(bytes + BINARY_FIRST);
        if (destination < FIRST_RAM)
            return refuse(error, "it is loaded below 8000h, where BASIC has no RAM");
        start = BINARY_HEADER_SIZE;
        size = MIN(size, start + (uint16_t)(word_at(bytes + BINARY_LAST) - destination) + 1);
        g_snprintf(command, sizeof command, "CLS:DEFUSR=&H%04X:A=USR(0)\r",
                   word_at(bytes + BINARY_ENTRY));
    }

    g_autoptr(GBytes) loader = get_loader("from_cartridge");
    g_autoptr(GByteArray) rom = g_byte_array_new();
    add_bytes(rom, loader);
    add_word(rom, destination);
    add_word(rom, size - start);
    g_byte_array_append(rom, (const uint8_t *)command, sizeof command);
    g_byte_array_append(rom, bytes + start, size - start);
    if (rom->len > LARGEST_ROM)
        return refuse(error, "it is too large for the memory that BASIC has");
    fill_up(rom, rom->len > PAGE_SIZE ? LARGEST_ROM : PAGE_SIZE);
    return g_byte_array_free_to_bytes(g_steal_pointer(&rom));
}

static GBytes *wrap_page(const uint8_t *page, size_t size, uint16_t destination, uint16_t entry,
                         uint16_t first_address)
{
    g_autoptr(GBytes) loader = get_loader("to_ram");
    GByteArray *file = g_byte_array_new();

    g_byte_array_append(file, (const uint8_t[]){BINARY_MARK}, 1);
    add_word(file, BUFFER);
    add_word(file, BUFFER + PAGE_SIZE + g_bytes_get_size(loader) + TO_RAM_SETTINGS_SIZE - 1);
    add_word(file, BUFFER + PAGE_SIZE);
    g_byte_array_append(file, page, size);
    fill_up(file, BINARY_HEADER_SIZE + PAGE_SIZE);
    add_bytes(file, loader);
    add_word(file, destination);
    add_word(file, entry);
    add_word(file, first_address);
    return g_byte_array_free_to_bytes(file);
}

GPtrArray *export_split_cartridge(GBytes *rom, GError **error)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(rom, &size);

    if (size < ROM_HEADER_SIZE || size > LARGEST_ROM || memcmp(bytes, "AB", 2) != 0 ||
        word_at(bytes + ROM_ENTRY) < PAGE_SIZE)
        return refuse(error,
                      "only a cartridge of machine code at 4000h or 8000h, of 32 KB at most, "
                      "can run from RAM");

    uint16_t entry = word_at(bytes + ROM_ENTRY);
    uint16_t first = entry >= FIRST_RAM && size <= PAGE_SIZE ? FIRST_RAM : PAGE_SIZE;
    GPtrArray *files = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    for (size_t offset = 0; offset < size; offset += PAGE_SIZE) {
        bool is_last = offset + PAGE_SIZE >= size;
        g_ptr_array_add(files, wrap_page(bytes + offset, MIN(size - offset, PAGE_SIZE),
                                         first + offset, is_last ? entry : 0, first));
    }
    return files;
}
