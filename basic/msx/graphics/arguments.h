/* The pieces of grammar that graphics statements share, each with the way to read it back. */
#pragma once

#include "basic/msx/graphics/canvas.h"
#include "basic/msx/support.h"
#include "basic/vm/compiler.h"

/* A point is two arguments, x and y, with any STEP worked in. */
enum { POINT_ARGUMENTS = 2 };

/* `[STEP](x,y)`. The graphic cursor moves there as soon as it has been read, whatever follows. */
void graphics_compile_point(BasicCompiler *compiler);
/* If `token` comes next the point is left out, and reads as the graphic cursor. */
void graphics_compile_point_unless(BasicCompiler *compiler, uint16_t token);
Point graphics_point(BasicVm *vm, int index);

/* The same grammar as three arguments, for a point that the cursor is not to move to. */
void graphics_compile_coordinates(BasicCompiler *compiler);
Point graphics_resolve_coordinates(BasicVm *vm);

Point graphics_cursor(BasicVm *vm);
void graphics_set_cursor(BasicVm *vm, Point point);

/* One argument, unless a comma comes first. */
void graphics_compile_first_option(BasicCompiler *compiler, const char *pattern);
/* If a comma comes next, likewise after it. */
void graphics_compile_option(BasicCompiler *compiler, const char *pattern);
/* Up to `count` bytes between commas, of which any but the last may be left empty. */
void graphics_compile_byte_list(BasicCompiler *compiler, int count);

/* `,XOR` and its kin, if a comma comes next. */
void graphics_compile_operation(BasicCompiler *compiler);
/* Makes that the canvas's operation, and the one that DRAW and GRP: will use. */
void graphics_set_operation(Canvas *canvas, int index);

/* An optional argument that must not exceed `highest`. */
int graphics_option(BasicVm *vm, int index, int highest, int fallback);

/* True in an action's first run only. For actions that have no other use for their phase. */
bool graphics_is_starting(BasicVm *vm);

/* Call until it returns true, at the start of the next vertical blanking. It uses the scratch
 * space. */
bool graphics_wait_for_frame(BasicVm *vm);
