/* The codec for plain text. */
#include "app/ide/editor/text_codec.h"

#include "app/ide/shell/paths.h"
#include "app/session/files/file.h"
#include "app/session/files/text_file.h"

static const TextFormat *get_format(IdeDocument *document)
{
    static const TextFormat plain = {0};
    const TextFormat *format = g_object_get_data(G_OBJECT(document), "text-format");
    return format ? format : &plain;
}

static char *load(IdeDocument *document, const char *path, G_GNUC_UNUSED gpointer data,
                  GError **error)
{
    g_autoptr(GBytes) stored = ide_path_read(path, error);
    TextFormat format;
    char *text = stored ? text_decode(path, stored, &format, error) : NULL;
    if (text)
        g_object_set_data_full(G_OBJECT(document), "text-format", g_memdup2(&format, sizeof format),
                               g_free);
    return text;
}

static bool save(IdeDocument *document, const char *path, const char *text,
                 G_GNUC_UNUSED gpointer data, GError **error)
{
    g_autoptr(GBytes) stored = text_encode(path, text, get_format(document), error);
    return stored && file_write(path, stored, error);
}

static GBytes *encode(IdeDocument *document, const char *text, G_GNUC_UNUSED gpointer data)
{
    return text_encode(ide_document_get_path(document), text, get_format(document), NULL);
}

const IdeCodec ide_text_codec = {.load = load, .save = save, .encode = encode};
