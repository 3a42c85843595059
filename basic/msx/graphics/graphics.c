/* The keywords of the graphics module. */
#include "basic/msx/graphics/graphics.h"

#include "basic/msx/graphics/statements.h"

/* A word that is no keyword, spelled as it is stored: PASSWORD holds OR. */
typedef struct {
    const char *spelling;
    void (*compile)(BasicCompiler *compiler);
} Word;

static void compile_word(BasicCompiler *compiler, const Word *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (compiler_accept_bytes(compiler, words[i].spelling)) {
            words[i].compile(compiler);
            return;
        }
    }
    compiler_fail(compiler, BASIC_SYNTAX_ERROR);
}

static void compile_set(BasicCompiler *compiler)
{
    static const char password[] = {'P', 'A', 'S', 'S', 'W', (char)MSX_TOKEN_OR, 'D', 0};
    static const char beep[] = {(char)MSX_TOKEN_BEEP, 0};
    static const char screen[] = {(char)MSX_TOKEN_SCREEN, 0};
    static const char time[] = {(char)MSX_TOKEN_TIME, 0};
    static const Word words[] = {
        {"PAGE", graphics_compile_set_page},     {"SCROLL", graphics_compile_set_scroll},
        {"ADJUST", graphics_compile_set_adjust}, {"VIDEO", graphics_compile_set_video},
        {"TITLE", graphics_compile_set_title},   {"PROMPT", graphics_compile_set_prompt},
        {"DATE", graphics_compile_set_date},     {password, graphics_compile_set_password},
        {beep, graphics_compile_set_beep},       {screen, graphics_compile_set_screen},
        {time, graphics_compile_set_time},
    };

    compiler_need_version(compiler, MSX_BASIC_2, BASIC_ILLEGAL_FUNCTION_CALL);
    compile_word(compiler, words, G_N_ELEMENTS(words));
}

static void refuse(BasicCompiler *compiler)
{
    compiler_fail(compiler, BASIC_ILLEGAL_FUNCTION_CALL);
}

static const BasicKeyword statements[] = {
    {.token = MSX_TOKEN_SCREEN, .compile = graphics_compile_screen},
    {.token = MSX_TOKEN_CLS, .arguments = "", .action = graphics_cls},
    {.token = MSX_TOKEN_WIDTH, .arguments = "b", .action = graphics_width},
    {.token = MSX_TOKEN_COLOR, .compile = graphics_compile_colour},
    {.token = MSX_TOKEN_PSET, .compile = graphics_compile_pset},
    {.token = MSX_TOKEN_PRESET, .compile = graphics_compile_preset},
    {.token = MSX_TOKEN_LINE, .compile = graphics_compile_line},
    {.token = MSX_TOKEN_CIRCLE, .compile = graphics_compile_circle},
    {.token = MSX_TOKEN_PAINT, .compile = graphics_compile_paint},
    {.token = MSX_TOKEN_DRAW, .arguments = "s", .action = graphics_draw, .cycles = 900},
    {.token = MSX_TOKEN_COPY, .compile = graphics_compile_copy},
    {.token = MSX_TOKEN_SET, .compile = compile_set},
    {.token = MSX_TOKEN_SPRITE,
     .second = '$',
     .arguments = "(b)=s",
     .action = graphics_set_sprite_pattern,
     .cycles = 2700},
    {.token = MSX_TOKEN_PUT, .second = MSX_TOKEN_SPRITE, .compile = graphics_compile_put_sprite},
    {.token = MSX_TOKEN_GET, .second = MSX_TOKEN_SPRITE, .compile = refuse},
    {.token = MSX_TOKEN_PUT,
     .second = 'K',
     .compile = graphics_compile_put_kanji,
     .first_version = MSX_BASIC_2},
    {.token = MSX_TOKEN_GET,
     .second = 'D',
     .compile = graphics_compile_get_date,
     .first_version = MSX_BASIC_2},
    {.token = MSX_TOKEN_GET,
     .second = MSX_TOKEN_TIME,
     .compile = graphics_compile_get_time,
     .first_version = MSX_BASIC_2},
    {.token = MSX_TOKEN_VPOKE, .arguments = "a,b", .action = graphics_vpoke, .cycles = 1500},
    {.token = MSX_TOKEN_VDP, .arguments = "(i)=b", .action = graphics_set_register, .cycles = 2200},
    {.token = MSX_TOKEN_BASE, .arguments = "(b)=i", .action = graphics_set_base, .cycles = 2000},
    {0},
};

static const BasicKeyword functions[] = {
    {.token = MSX_TOKEN_POINT,
     .compile = graphics_compile_coordinates,
     .action = graphics_read_point},
    {.token = MSX_TOKEN_SPRITE,
     .second = '$',
     .arguments = "(b)",
     .action = graphics_read_sprite_pattern,
     .cycles = 1200},
    {.token = MSX_FUNCTION_TOKEN(MSX_FUNCTION_VPEEK),
     .arguments = "(a)",
     .action = graphics_vpeek,
     .cycles = 600},
    {.token = MSX_TOKEN_VDP, .arguments = "(i)", .action = graphics_read_register, .cycles = 600},
    {.token = MSX_TOKEN_BASE, .arguments = "(b)", .action = graphics_read_base, .cycles = 2000},
    {0},
};

const BasicModule msx_graphics_module = {
    .statements = statements,
    .functions = functions,
    .devices = graphics_devices,
};
