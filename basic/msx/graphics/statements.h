/* What each file of this folder gives to the keyword tables in graphics.c. */
#pragma once

#include "basic/msx/files/device.h"
#include "basic/msx/graphics/arguments.h"

/* lines.c */
void graphics_compile_pset(BasicCompiler *compiler);
void graphics_compile_preset(BasicCompiler *compiler);
void graphics_compile_line(BasicCompiler *compiler);
BasicStep graphics_read_point(BasicVm *vm);

/* circle.c, paint.c, draw.c, copy.c */
void graphics_compile_circle(BasicCompiler *compiler);
void graphics_compile_paint(BasicCompiler *compiler);
BasicStep graphics_draw(BasicVm *vm);
void graphics_compile_copy(BasicCompiler *compiler);

/* sprites.c */
void graphics_compile_put_sprite(BasicCompiler *compiler);
void graphics_compile_colour_sprite(BasicCompiler *compiler);
BasicStep graphics_set_sprite_pattern(BasicVm *vm);
BasicStep graphics_read_sprite_pattern(BasicVm *vm);

/* screen.c */
void graphics_compile_screen(BasicCompiler *compiler);
void graphics_compile_set_page(BasicCompiler *compiler);
void graphics_compile_set_scroll(BasicCompiler *compiler);
void graphics_compile_set_video(BasicCompiler *compiler);
/* Of the tape: 1 for 1200 baud, 2 for 2400. */
void graphics_choose_baud_rate(BasicVm *vm, int rate);
BasicStep graphics_cls(BasicVm *vm);
BasicStep graphics_width(BasicVm *vm);

/* colour.c */
void graphics_compile_colour(BasicCompiler *compiler);

/* registers.c */
BasicStep graphics_vpeek(BasicVm *vm);
BasicStep graphics_vpoke(BasicVm *vm);
BasicStep graphics_read_register(BasicVm *vm);
BasicStep graphics_set_register(BasicVm *vm);
BasicStep graphics_read_base(BasicVm *vm);
BasicStep graphics_set_base(BasicVm *vm);

/* settings.c. These follow the word that names the setting. */
void graphics_compile_set_adjust(BasicCompiler *compiler);
void graphics_compile_set_beep(BasicCompiler *compiler);
void graphics_compile_set_title(BasicCompiler *compiler);
void graphics_compile_set_prompt(BasicCompiler *compiler);
void graphics_compile_set_password(BasicCompiler *compiler);
void graphics_compile_set_screen(BasicCompiler *compiler);
void graphics_compile_set_date(BasicCompiler *compiler);
void graphics_compile_set_time(BasicCompiler *compiler);
void graphics_compile_get_date(BasicCompiler *compiler);
void graphics_compile_get_time(BasicCompiler *compiler);

/* text.c */
void graphics_compile_put_kanji(BasicCompiler *compiler);
extern const BasicDevice graphics_devices[];
