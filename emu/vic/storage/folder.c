#include "emu/vic/storage/folder.h"

#include <glib/gstdio.h>
#include <unistd.h>

#include "emu/core/machine.h"
#include "emu/media/host_file.h"

enum { SUFFIX_LENGTH = 4 };

char *folder_host_name(const CbmFile *file)
{
    GString *name = g_string_new(NULL);
    g_autofree char *suffix = g_ascii_strdown(cbm_type_name(file->type), -1);

    for (int i = 0; i < file->name.length; i++) {
        char byte = (char)file->name.text[i];
        if (g_ascii_isupper(byte) || g_ascii_isdigit(byte) ||
            (i > 0 && byte && strchr(" !#&'()+-.", byte)))
            g_string_append_c(name, g_ascii_tolower(byte));
        else
            g_string_append_printf(name, "%%%02X", file->name.text[i]);
    }
    g_string_append_printf(name, ".%s", suffix);
    return g_string_free(name, FALSE);
}

CbmName folder_cbm_name(const char *host_name, size_t length)
{
    CbmName name = {0};

    for (size_t i = 0; i < length && name.length < CBM_NAME_SIZE; i++) {
        const char *next = host_name + i;
        bool is_escape = *next == '%' && i + 2 < length && g_ascii_isxdigit(next[1]) &&
                         g_ascii_isxdigit(next[2]);
        name.text[name.length++] =
            is_escape ? g_ascii_xdigit_value(next[1]) << 4 | g_ascii_xdigit_value(next[2])
                      : g_ascii_toupper(*next);
        i += is_escape ? 2 : 0;
    }
    return name;
}

static CbmFile describe(const char *host_name, size_t size)
{
    size_t length = strlen(host_name);

    for (CbmFileType type = CBM_FILE_SEQ; type <= CBM_FILE_USR && length > SUFFIX_LENGTH; type++) {
        const char *suffix = host_name + length - SUFFIX_LENGTH;
        if (*suffix == '.' && g_ascii_strcasecmp(suffix + 1, cbm_type_name(type)) == 0)
            return (CbmFile){size, folder_cbm_name(host_name, length - SUFFIX_LENGTH), type, false};
    }
    return (CbmFile){size, folder_cbm_name(host_name, length), CBM_FILE_ANY, true};
}

/* -1 for anything but a plain file of a size that a disk could hold. */
static int64_t plain_size(const char *path)
{
    HostMark mark = host_file_mark(path);

    return mark.kind == HOST_FILE && mark.size <= FOLDER_LARGEST_FILE ? mark.size : -1;
}

/* Commodore files come first, so that `*` finds a program rather than its source. */
static int compare_files(gconstpointer one, gconstpointer other)
{
    const StoredFile *first = one, *second = other;
    int order = first->file.is_locked - second->file.is_locked;

    return order ? order : strcmp(first->host_name, second->host_name);
}

bool folder_list(const char *folder, GArray *files, GError **error)
{
    if (g_access(folder, R_OK) != 0)
        return host_file_fail(folder, error);

    g_autoptr(GPtrArray) names = host_folder_list(folder);
    for (guint i = 0; i < names->len; i++) {
        const char *name = names->pdata[i];
        g_autofree char *path = g_build_filename(folder, name, NULL);
        int64_t size = plain_size(path);
        if (size >= 0) {
            StoredFile stored = {describe(name, size), .host_name = g_strdup(name)};
            g_array_append_val(files, stored);
        }
    }
    g_array_sort(files, compare_files);
    g_array_set_size(files, MIN(files->len, FOLDER_MAX_FILES));
    return true;
}

GBytes *folder_read(const char *folder, const char *host_name)
{
    g_autofree char *path = g_build_filename(folder, host_name, NULL);
    GBytes *contents =
        plain_size(path) < 0 ? NULL : host_file_read(path, FOLDER_LARGEST_FILE, NULL);

    return contents ? contents : g_bytes_new(NULL, 0);
}

bool folder_write(const char *folder, const char *host_name, GBytes *contents, bool is_known,
                  GPtrArray *unsaved, GError **error)
{
    g_autofree char *path = g_build_filename(folder, host_name, NULL);
    HostKind kind = host_file_mark(path).kind;

    if (kind != HOST_ABSENT && (!is_known || kind != HOST_FILE)) {
        g_set_error(error, MACHINE_ERROR, MACHINE_ERROR_MEDIUM,
                    "%s: not written: something that is not on the VIC's disk has that name", path);
        if (contents)
            unsaved_files_add(unsaved, path, contents);
        return false;
    }
    if (contents)
        return host_file_save(path, NULL, contents, unsaved, error) == HOST_SAVED;
    return kind == HOST_ABSENT || g_unlink(path) == 0 || host_file_fail(path, error);
}
