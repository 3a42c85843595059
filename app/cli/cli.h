/* What the commands share: exit statuses, option parsing and the form of messages. */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum {
    CLI_SUCCESS = 0,
    CLI_FAILURE = 1, /* the input or a test is at fault */
    CLI_USAGE = 2,
};

typedef struct {
    const char *command;  /* "run", "bas list" */
    const char *operands; /* "[FILE|PROJECT]" */
    const char *summary;
    int min_operands;
    int max_operands;
} CliSyntax;

/* Parses a command's arguments, argv[0] being its name. `entries` may be NULL, and so may `group`,
 * which is consumed. Returns the operands, or NULL after reporting wrong usage. */
char **cli_parse(const CliSyntax *syntax, const GOptionEntry *entries, GOptionGroup *group,
                 char **argv);

/* A new list of the entries whose long names are among the words of `names`. */
GOptionEntry *cli_choose_options(const GOptionEntry *all, const char *names);

bool cli_asks_for_help(const char *argument);
/* One line of the help of a command that has subcommands. */
void cli_print_subcommand(const CliSyntax *syntax);

/* These print to standard error and return the exit status that goes with it. */
int cli_usage_error(const char *command, const char *format, ...) G_GNUC_PRINTF(2, 3);
int cli_fail(const GError *error);

/* `problems` holds Problems. */
void cli_print_problems(const GPtrArray *problems);

/* Writes a file atomically, or standard output for "-". */
bool cli_write(const char *path, GBytes *contents, GError **error);
