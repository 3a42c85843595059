/* The built-in example projects, and the bare templates that a new project starts from. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char *name;
    char *title;
    char *description;
    char *machine; /* its title, such as "MSX2" */
    char *language;
    bool is_template;
} Example;

/* Examples in the order to show them. The array owns them. */
GPtrArray *examples_list(void);

/* Copies one into a new or empty folder, and returns the path of its project file there. */
char *examples_copy(const char *name, const char *folder, GError **error);
