#include "app/session/files/file_kind.h"

#include <stdint.h>
#include <string.h>

#include "app/session/files/file.h"

enum { SNIFFED_BYTES = 1024 };

static const struct {
    const char *extension;
    FileKind kind;
} extensions[] = {
    {".kumiki", FILE_KIND_PROJECT},   {".asm", FILE_KIND_ASSEMBLER},
    {".s", FILE_KIND_ASSEMBLER},      {".z80", FILE_KIND_ASSEMBLER},
    {".a80", FILE_KIND_ASSEMBLER},    {".a65", FILE_KIND_ASSEMBLER},
    {".mac", FILE_KIND_ASSEMBLER},    {".gen", FILE_KIND_ASSEMBLER},
    {".inc", FILE_KIND_ASSEMBLER},    {".bas", FILE_KIND_BASIC},
    {".ldr", FILE_KIND_BASIC},        {".rom", FILE_KIND_CARTRIDGE},
    {".mx1", FILE_KIND_CARTRIDGE},    {".mx2", FILE_KIND_CARTRIDGE},
    {".com", FILE_KIND_COM},          {".dsk", FILE_KIND_DISK},
    {".cas", FILE_KIND_TAPE},         {".wav", FILE_KIND_TAPE},
    {".prg", FILE_KIND_PRG},          {".d64", FILE_KIND_D64},
    {".a0", FILE_KIND_VIC_CARTRIDGE}, {".crt", FILE_KIND_VIC_CARTRIDGE},
};

typedef struct {
    FileKind kind;
    size_t offset;
    const char *mark;
} Signature;

/* The longer marks come first. */
static const Signature signatures[] = {
    {FILE_KIND_TAPE, 0, "\x1F\xA6\xDE\xBA\xCC\x13\x7D\x74"},
    {FILE_KIND_VIC_CARTRIDGE, 4, "A0\xC3\xC2\xCD"},
    {FILE_KIND_VIC_CARTRIDGE, 6, "A0\xC3\xC2\xCD"}, /* after a load address */
    {FILE_KIND_CARTRIDGE, 0, "AB"},
    {FILE_KIND_BLOAD, 0, "\xFE"},
    {FILE_KIND_BASIC, 0, "\xFF"},
    {FILE_KIND_CARTRIDGE, 0x4000, "AB"},
};

static FileKind kind_by_name(const char *path)
{
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++)
        if (file_has_extension(path, extensions[i].extension))
            return extensions[i].kind;
    return FILE_KIND_UNKNOWN;
}

static FileKind kind_by_signature(const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < G_N_ELEMENTS(signatures); i++) {
        const Signature *signature = &signatures[i];
        size_t length = strlen(signature->mark);
        if (size >= signature->offset + length &&
            memcmp(data + signature->offset, signature->mark, length) == 0)
            return signature->kind;
    }
    return FILE_KIND_UNKNOWN;
}

static bool is_utf16(const uint8_t *data, size_t size)
{
    if (size < 4 || size % 2 != 0)
        return false;
    return (memcmp(data, "\xFF\xFE", 2) == 0 && data[3] == 0) ||
           (memcmp(data, "\xFE\xFF", 2) == 0 && data[2] == 0);
}

/* Both BASIC and assembler are kept in .asc and .txt files; only BASIC starts with a number. */
static FileKind kind_of_text(const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (g_ascii_isgraph(data[i]))
            return g_ascii_isdigit(data[i]) ? FILE_KIND_BASIC : FILE_KIND_ASSEMBLER;
    return FILE_KIND_UNKNOWN;
}

FileKind file_kind_of(const char *path, GBytes *contents)
{
    FileKind named = kind_by_name(path);
    gsize size = 0;
    const uint8_t *data = contents ? g_bytes_get_data(contents, &size) : NULL;

    if (size == 0)
        return named;
    if (is_utf16(data, size) || !memchr(data, 0, MIN(size, SNIFFED_BYTES))) {
        bool is_marked = !is_utf16(data, size) && data[0] >= 0xFE;
        if (!is_marked && named == FILE_KIND_UNKNOWN &&
            kind_by_signature(data, size) != FILE_KIND_TAPE)
            return kind_of_text(data, size);
        if (!is_marked && named == FILE_KIND_BASIC)
            return named;
    }

    FileKind marked = kind_by_signature(data, size);
    if (named == FILE_KIND_BASIC && marked == FILE_KIND_BLOAD)
        return marked;
    if (named == FILE_KIND_CARTRIDGE && marked == FILE_KIND_VIC_CARTRIDGE)
        return marked;
    return named == FILE_KIND_UNKNOWN ? marked : named;
}
