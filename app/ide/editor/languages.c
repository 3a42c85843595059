/* Language specs and colour schemes. */
#include "app/ide/editor/languages.h"

#include "app/session/files/file.h"
#include "app/session/files/file_kind.h"

#define RESOURCES "/org/kumiki/languages/"

static void unpack(const char *name, const char *folder)
{
    g_autofree char *resource = g_strconcat(RESOURCES, name, NULL);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(resource, 0, NULL);
    const char *text = g_bytes_get_data(bytes, NULL);
    g_autofree char *present = NULL;
    if (!g_file_get_contents(path, &present, NULL, NULL) || !g_str_equal(present, text))
        g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0644, NULL);
}

/* GtkSourceView 4 reads only real files, so the resources are copied to the cache. If that fails
 * assembler has no colours, but the editor works. */
void ide_languages_install(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_cache_dir(), "kumiki", "languages", NULL);
    g_auto(GStrv) names = g_resources_enumerate_children(RESOURCES, 0, NULL);
    g_mkdir_with_parents(folder, 0700);
    for (char **name = names; *name; name++)
        unpack(*name, folder);

    GtkSourceLanguageManager *languages = gtk_source_language_manager_get_default();
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, folder);
    g_strv_builder_addv(builder,
                        (const char **)gtk_source_language_manager_get_search_path(languages));
    g_auto(GStrv) search_path = g_strv_builder_end(builder);
    gtk_source_language_manager_set_search_path(languages, search_path);
    gtk_source_style_scheme_manager_prepend_search_path(
        gtk_source_style_scheme_manager_get_default(), folder);
}

IdeDocumentKind ide_languages_get_kind(const char *path)
{
    switch (file_kind_of(path, NULL)) {
    case FILE_KIND_ASSEMBLER: return IDE_DOCUMENT_ASSEMBLER;
    case FILE_KIND_BASIC:
    case FILE_KIND_PRG: return IDE_DOCUMENT_BASIC;
    default: return file_has_extension(path, ".asc") ? IDE_DOCUMENT_BASIC : IDE_DOCUMENT_TEXT;
    }
}

GtkSourceLanguage *ide_languages_get_assembler(bool is_6502)
{
    return gtk_source_language_manager_get_language(gtk_source_language_manager_get_default(),
                                                    is_6502 ? "kumiki-6502" : "kumiki-z80");
}

GtkSourceLanguage *ide_languages_guess(const char *path, const char *text)
{
    switch (ide_languages_get_kind(path)) {
    case IDE_DOCUMENT_BASIC: return NULL;
    case IDE_DOCUMENT_ASSEMBLER:
        return ide_languages_get_assembler(g_regex_match_simple(
            "^\\s+(lda|jsr|rts)\\b", text, G_REGEX_MULTILINE | G_REGEX_CASELESS | G_REGEX_RAW, 0));
    case IDE_DOCUMENT_TEXT: break;
    }
    g_autofree char *name = g_filename_display_basename(path);
    return gtk_source_language_manager_guess_language(
        gtk_source_language_manager_get_default(),
        g_str_has_suffix(name, ".kumiki") ? "project.ini" : name, NULL);
}

GtkSourceStyleScheme *ide_languages_get_scheme(bool dark)
{
    GtkSourceStyleSchemeManager *schemes = gtk_source_style_scheme_manager_get_default();
    GtkSourceStyleScheme *ours =
        gtk_source_style_scheme_manager_get_scheme(schemes, dark ? "kumiki-dark" : "kumiki-light");
    return ours
               ? ours
               : gtk_source_style_scheme_manager_get_scheme(schemes, dark ? "oblivion" : "classic");
}
