/* Between the debugger's sites and what the user knows: files, lines and names. It covers a build's
 * assembler and BASIC source, a foreign program's symbol file, and our own firmware. */
#pragma once

#include "app/session/project/build.h"
#include "emu/debug/breakpoints.h"

typedef struct SourceMap SourceMap;

/* The path belongs to the map. */
typedef struct {
    const char *path;
    unsigned line;
} SourceLine;

/* The map looks at the machine, so whoever uses it must hold that still. */
SourceMap *source_map_new(Build *build, const Machine *machine);
void source_map_free(SourceMap *map);

/* The user's line that made a site. Inside a macro, that is the line of its body. */
bool source_map_find(SourceMap *map, DebugSite site, SourceLine *line);
/* The same, and then each macro call that led there. Returns how many of `capacity` it filled. */
int source_map_find_chain(SourceMap *map, DebugSite site, SourceLine *lines, int capacity);
/* The line of our own firmware, in a "resource://" file. */
bool source_map_find_firmware(SourceMap *map, DebugSite site, SourceLine *line);
/* What made the byte at a site, or NULL; `assembly` is set to the result that holds the span. */
const AsmSpan *source_map_span(SourceMap *map, DebugSite site, const AsmResult **assembly);

/* Where the CPU sees a site when it runs, as far as that can be told. */
uint16_t source_map_address(SourceMap *map, DebugSite site);
/* "draw+3", "line 100" or "4123h". With `whole_routine`, just the last label that is not local. */
char *source_map_describe(SourceMap *map, DebugSite site, bool whole_routine);
/* The name of exactly this address as the CPU sees it now, or NULL. */
const char *source_map_name(SourceMap *map, uint16_t address);

/* Gives expressions the program's symbols, and the names of the BIOS and the work area. */
void source_map_fill_scope(SourceMap *map, DebugScope *scope);

/* These add a stop wherever the line's code begins, in every expansion. A line without code stands
 * for the next that has some. The result is that line, or 0 if there is none. */
unsigned source_map_break_at_line(SourceMap *map, SourceLine line, Breakpoints *breakpoints, int id,
                                  const char *condition);
/* `where` is a label, whose bank counts, or any expression for an address, or "line 100". */
bool source_map_break_at(SourceMap *map, const char *where, Breakpoints *breakpoints, int id,
                         const char *condition, GError **error);

/* Calls back with each line of the user's that holds code or BASIC. */
typedef void (*SourceLineFunc)(SourceLine line, void *data);
void source_map_foreach_code_line(SourceMap *map, SourceLineFunc function, void *data);
