/* Finds the program in a folder that has no project file. */
#pragma once

/* The source that includes the most and that no other includes; else a BASIC program; or NULL. */
char *main_file_find(const char *folder);
