/* The session's errors. Every message names the file or setting at fault. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define SESSION_ERROR session_error_quark()
GQuark session_error_quark(void);

typedef enum {
    SESSION_ERROR_FILE,    /* it cannot be read or written */
    SESSION_ERROR_INVALID, /* its contents, or a setting, make no sense */
} SessionError;

/* Sets SESSION_ERROR_INVALID, and returns false. */
G_GNUC_PRINTF(2, 3) bool session_fail(GError **error, const char *format, ...);
