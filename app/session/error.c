#include "app/session/error.h"

G_DEFINE_QUARK(kumiki_session_error, session_error)

bool session_fail(GError **error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(SESSION_ERROR, SESSION_ERROR_INVALID, format, arguments));
    va_end(arguments);
    return false;
}
