/* What the files of MSX-BASIC's core share. Other modules need only support.h and
 * files/device.h. */
#pragma once

#include "basic/msx/files/device.h"
#include "basic/msx/support.h"
#include "basic/number/bcd_text.h"
#include "basic/vm/engine.h"
#include "basic/vm/language.h"

enum {
    MSX_ROUTINE_START = BASIC_ROUTINE_OWN,
    MSX_ROUTINE_PROMPT,
    MSX_ROUTINE_READ_COMMAND,
    MSX_ROUTINE_REPORT,
    MSX_ROUTINE_BREAK,
    MSX_ROUTINE_LIST,
    MSX_ROUTINE_RENUMBER,
    MSX_ROUTINE_LOAD,
    MSX_ROUTINE_LOAD_BINARY,
    MSX_ROUTINE_SERVE,
    MSX_ROUTINE_COMMAND,
    MSX_ROUTINE_COUNT,
};

enum {
    MSX_BELL = 0x07,
    MSX_END_OF_TEXT = 0x1A,
    MSX_ESCAPE = 0x1B,
    MSX_PROGRAM_MARK = 0xFF, /* the first bytes of files */
    MSX_BINARY_MARK = 0xFE,
    MSX_LAST_DRIVE = 8,
    MSX_MEMORY_DEVICE = 0xFB,
    MSX_TAPE_DEVICE = 0xFF,
    MSX_PROCNM_SIZE = 16,
    MSX_KEY_COUNT = 10,
    MSX_DAC_INTEGER = WORK_DAC + 2, /* an integer, or the address of a string's descriptor */
};

typedef struct {
    uint16_t first, last; /* the lines for LIST; for RENUM, the first old and new numbers */
    uint16_t increment;   /* for RENUM */
    uint16_t load_offset; /* for BLOAD */
    bool run_after_load, keep_files, merging, load_to_vram;
    bool skip_traps;     /* once, after one has been switched on */
    bool files_to_close; /* since the variables were cleared */
    bool has_first_command;
    uint8_t output_file;  /* its number + 1, or 0 for the screen or printer */
    uint8_t opening_file; /* likewise, while its device is at work on that */
    uint8_t closing_file;
    uint8_t cartridge_step; /* how far a cartridge's device has come */
    uint8_t command;        /* the token of one that machine code has jumped into */
    uint8_t using_offset;   /* in the format of PRINT USING */
} MsxState;

MsxState *msx_state(BasicVm *vm);

extern const BasicModule *const msx_modules[];
extern const BasicModule msx_core_module, msx_arithmetic_module, msx_console_module,
    msx_controls_module, msx_editing_module, msx_errors_module, msx_file_module, msx_loading_module,
    msx_machine_code_module, msx_strings_module, msx_traps_module, msx_variables_module;

/* arithmetic.c */
extern const BasicArithmetic msx_arithmetic;
BasicValue msx_double_value(Bcd real);
/* SQR, SIN and their kin, by their MSX_FUNCTION_ codes, and RND. */
Bcd msx_evaluate_series(BasicVm *vm, uint8_t code, Bcd x);
Bcd msx_random(BasicVm *vm, Bcd argument);
void msx_reset_random_numbers(BasicVm *vm);
BasicValue msx_literal_value(const BcdLiteral *literal);
/* A single, as BASIC gives addresses and other numbers up to 65535. */
BasicStep msx_return_unsigned(BasicVm *vm, uint16_t number);

/* grammar.c */
extern const BasicGrammar msx_grammar;
uint16_t msx_find_target(BasicVm *vm, int32_t target);
uint16_t msx_target_number(BasicVm *vm, int32_t target);
/* Adds a line number, or a dot for the current one, as an argument that may be omitted. */
void msx_compile_line_number(BasicCompiler *compiler);

/* prompt.c */
BasicStep msx_start(BasicVm *vm);
BasicStep msx_prompt(BasicVm *vm);
BasicStep msx_read_command(BasicVm *vm);
bool msx_line_is_blank(const BasicTypedLine *line);
/* Enters a numbered line. */
void msx_enter_line(BasicVm *vm, const BasicTypedLine *line);

/* errors.c */
BasicStep msx_handle_error(BasicVm *vm);
BasicStep msx_report(BasicVm *vm);
BasicStep msx_break(BasicVm *vm);
BasicStep msx_end_of_text(BasicVm *vm);
/* Breaks the program; CONT goes on at `text`, or cannot if that is 0. */
G_NORETURN void msx_stop_at(BasicVm *vm, uint16_t text);
const char *msx_error_text(const BasicProfile *profile, unsigned error);

/* traps.c */
BasicStep msx_statement_loop(BasicVm *vm);
void msx_check_break(BasicVm *vm);
/* Queues the BIOS's handling of STOP and CTRL-STOP if one has been pressed. */
bool msx_poll_keyboard(BasicVm *vm);

/* editing.c */
BasicStep msx_list(BasicVm *vm);
BasicStep msx_renumber(BasicVm *vm);
/* Turns the addresses that jumps have been rewritten to back into line numbers. */
void msx_restore_line_numbers(BasicVm *vm);
void msx_new(BasicVm *vm);

/* variables.c */
/* Lays out file blocks and string space below `top`. The variables must be cleared next. */
void msx_allocate(BasicVm *vm, uint16_t top, uint8_t max_files, uint16_t string_space);

/* console.c */
extern const BasicConsole msx_console;
void msx_print_newline(BasicVm *vm);
/* Ends a line on the screen that has been begun. */
void msx_start_line(BasicVm *vm);
void msx_output_to_screen(BasicVm *vm);
/* That, and ends a line that has been begun on the printer. */
void msx_finish_output(BasicVm *vm);

/* using.c */
bool msx_compile_using(BasicCompiler *compiler);

enum {
    MSX_FIELD_EXPONENT = 0x01,
    MSX_FIELD_SIGN_AFTER = 0x04,
    MSX_FIELD_PLUS = 0x08,
    MSX_FIELD_CURRENCY = 0x10,
    MSX_FIELD_STARS = 0x20,
    MSX_FIELD_COMMAS = 0x40,
    MSX_MAX_FIELD = 24,
    MSX_FIELD_TEXT_SIZE = 80,
};

/* A numeric field of PRINT USING, as PUFOUT takes it. */
typedef struct {
    uint8_t flags;
    uint8_t before; /* positions before the point */
    uint8_t after;  /* the point and those after it */
} MsxField;

size_t msx_format_field(Bcd value, MsxField field, bool japanese, char text[MSX_FIELD_TEXT_SIZE]);

/* files/files.c */
/* `opening` lacks its device and name, which come from `path`. */
BasicStep msx_file_open_with(BasicVm *vm, MsxFile file, BasicString path, MsxOpening opening);
uint8_t msx_file_mode(BasicVm *vm, MsxFile file);
bool msx_file_is_on_disk(BasicVm *vm, MsxFile file);
bool msx_path_is_on_disk(BasicVm *vm, BasicString path);
/* Gives MSX_END_OF_FILE at Ctrl-Z too. */
BasicStep msx_file_read_text(BasicVm *vm, MsxFile file, int *byte);
void msx_file_unread(BasicVm *vm, MsxFile file, uint8_t byte);
/* After an error: a file that could not be closed is given up. */
void msx_drop_failed_file(BasicVm *vm);
/* Those that clearing the variables has left to be closed. */
BasicStep msx_close_cleared_files(BasicVm *vm);

/* files/statements.c */
typedef enum { MSX_ITEM_LINE, MSX_ITEM_STRING, MSX_ITEM_NUMBER } MsxItemKind;

/* Zero at first. */
typedef struct {
    uint8_t stage;
    uint8_t length;
    bool after_line_feed;
} MsxItemReader;

/* Reads an item into BUF, ending it with a zero. Gives its length, or MSX_END_OF_FILE. */
BasicStep msx_read_item(BasicVm *vm, MsxFile file, MsxItemKind kind, MsxItemReader *reader,
                        int *length);
/* As msx_open_file(), but Bad file number unless it can be written. */
MsxFile msx_output_file(BasicVm *vm, int number);
void msx_compile_line_input_from_file(BasicCompiler *compiler);

/* files/loading.c */
BasicStep msx_load(BasicVm *vm);
BasicStep msx_load_binary(BasicVm *vm);

/* machine_code/calls.c */
/* Queues a call of a hook if anything has been put there. */
bool msx_call_hook(BasicVm *vm, uint16_t hook, BasicRegisters registers);
/* DAC and VALTYP, where machine code finds and leaves a value. */
void msx_set_accumulator(BasicVm *vm, const BasicValue *value);
BasicValue msx_accumulator(BasicVm *vm);

/* machine_code/cartridges.c */
extern const BasicDevice msx_cartridge_device;
void msx_compile_call(BasicCompiler *compiler);
/* Selects the first cartridge that holds a BASIC program, if there is one. */
bool msx_select_basic_cartridge(BasicVm *vm);

/* machine_code/entries.c */
/* The Z80's flags as CHRGTR leaves them for a character. */
uint8_t msx_text_flags(uint8_t character);
void msx_enter(BasicVm *vm, uint16_t entry);
void msx_compile_entry(BasicCompiler *compiler, uint16_t kind);
BasicStep msx_serve_entry(BasicVm *vm);
BasicStep msx_begin_command(BasicVm *vm);

/* machine_code/drawing_entries.c: rows of BasicEntry. */
void msx_draw_point(BasicVm *vm, int token);  /* of PSET or PAINT */
void msx_draw_line(BasicVm *vm, int letters); /* how many of BF there are */
void msx_draw_circle(BasicVm *vm, int detail);

/* machine_code/math_pack.c */
/* Does the work of the routine at that address, if it is one of the Math-Pack's. */
bool msx_math_pack(BasicVm *vm, uint16_t entry);
