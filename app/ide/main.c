/* kumiki-ide: the window, which `kumiki` starts when it needs one. */
#include "app/ide/application.h"

#include <glib/gi18n.h>
#include <locale.h>

/* Translations are found from the program's own place, in the build folder or once installed. */
static void set_up_translations(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : ".");
    g_autofree char *built = g_build_filename(folder, "resources", "po", NULL);
    g_autofree char *installed = g_build_filename(folder, "..", "share", "locale", NULL);
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, g_file_test(built, G_FILE_TEST_IS_DIR) ? built : installed);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

/* With no session bus to be had, as over SSH, GTK's own settings cannot be stored, and its file
 * chooser would warn at every try. */
static void allow_for_no_session_bus(void)
{
    g_autofree char *socket = g_build_filename(g_get_user_runtime_dir(), "bus", NULL);
    g_autofree char *launcher = g_find_program_in_path("dbus-launch");

    if (g_getenv("DBUS_SESSION_BUS_ADDRESS") || launcher || g_file_test(socket, G_FILE_TEST_EXISTS))
        return;
    g_setenv("GSETTINGS_BACKEND", "memory", FALSE);
    g_setenv("NO_AT_BRIDGE", "1", FALSE);
}

int main(int argc, char **argv)
{
    allow_for_no_session_bus();
    set_up_translations();
    g_set_prgname(IDE_APPLICATION_ID);
    g_set_application_name("Kumiki");

    g_autoptr(IdeApplication) application = ide_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
