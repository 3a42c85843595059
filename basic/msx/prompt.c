/* Starting BASIC, and direct mode: the prompt, and taking a line from the editor. */
#include "basic/msx/core.h"
#include "basic/text/tokenise.h"

#include <string.h>

enum {
    DEFAULT_STRING_SPACE = 200,
    DEFAULT_MAX_FILES = 1,
    USR_COUNT = 10,
    SUB_PROMPT = 0x0181, /* prints the one that SET PROMPT has chosen */
    CARTRIDGE_TEXT_POINTER = 0x8008,
    CARTRIDGE_VARIABLES = 0xC000,
    STACK_COUNTED_AT_START = 14, /* so that the figure agrees with FRE(0) */
};

/* Starting */

static void prepare_memory(BasicVm *vm)
{
    uint16_t bottom = basic_peek_word(vm, WORK_BOTTOM);

    basic_poke_word(vm, WORK_CURLIN, BASIC_DIRECT_LINE);
    basic_poke(vm, WORK_BUFMIN, ',');
    basic_poke_word(vm, WORK_TEMPPT, WORK_TEMPST);
    for (unsigned i = 0; i < USR_COUNT; i++)
        basic_poke_word(vm, WORK_USRTAB + 2 * i, ROM_ILLEGAL_FUNCTION_CALL);
    basic_poke(vm, bottom, 0);
    basic_poke_word(vm, WORK_TXTTAB, bottom + 1);
    basic_poke_word(vm, WORK_VARTAB, bottom + 3);
    msx_allocate(vm, basic_peek_word(vm, WORK_HIMEM), DEFAULT_MAX_FILES, DEFAULT_STRING_SPACE);
    msx_new(vm);
}

static BasicStep run_cartridge(BasicVm *vm)
{
    basic_poke_word(vm, WORK_TXTTAB, basic_peek_word(vm, CARTRIDGE_TEXT_POINTER) + 1);
    basic_poke_word(vm, WORK_VARTAB, CARTRIDGE_VARIABLES);
    basic_poke(vm, WORK_BASROM, UINT8_MAX);
    vm->state->status.running = true;
    return basic_run_program(vm);
}

static void print_banner(BasicVm *vm)
{
    basic_print_string(vm, "Kumiki BASIC version ");
    basic_print_unsigned(vm, vm->profile.version);
    basic_print_string(vm, ".0\r\n");
    basic_print_unsigned(vm, basic_peek_word(vm, WORK_STKTOP) - basic_peek_word(vm, WORK_VARTAB) -
                                 STACK_COUNTED_AT_START);
    basic_print_string(vm, " Bytes free\r\n");
}

void msx_start_with(BasicVm *vm, const char *command)
{
    basic_poke_bytes(vm, WORK_BUF, (const uint8_t *)command, strlen(command) + 1);
    msx_state(vm)->has_first_command = true;
}

BasicStep msx_start(BasicVm *vm)
{
    enum { PREPARE, CHOOSE, RUN_CARTRIDGE, FINISH };
    uint8_t *phase = basic_phase(vm);

    switch (*phase) {
    case PREPARE:
        prepare_memory(vm);
        basic_notify_start(vm);
        *phase = CHOOSE;
        return BASIC_AGAIN;
    case CHOOSE:
        *phase = msx_select_basic_cartridge(vm) ? RUN_CARTRIDGE : FINISH;
        if (*phase == FINISH) {
            basic_call(vm, BIOS_DSPFNK, (BasicRegisters){0});
            print_banner(vm);
        }
        return BASIC_AGAIN;
    case RUN_CARTRIDGE: return run_cartridge(vm);
    default:
        if (!msx_state(vm)->has_first_command)
            return basic_go_routine(vm, MSX_ROUTINE_PROMPT);
        msx_state(vm)->has_first_command = false;

        BasicTypedLine line = basic_tokenise(vm, WORK_BUF);
        return basic_run_direct(vm, &line, WORK_KBUF);
    }
}

/* Direct mode */

BasicStep msx_prompt(BasicVm *vm)
{
    if (*basic_phase(vm) == 0) {
        BasicStep step = msx_file_close(vm, msx_file(vm, 0));
        if (step != BASIC_DONE)
            return step;
        msx_finish_output(vm);
        basic_call(vm, BIOS_TOTEXT, (BasicRegisters){0});
        msx_call_hook(vm, HOOK_READ, (BasicRegisters){0});
        *basic_phase(vm) = 1;
        return BASIC_AGAIN;
    }
    msx_start_line(vm);
    if (vm->profile.version >= MSX_BASIC_2)
        msx_call_subrom(vm, SUB_PROMPT, (BasicRegisters){0});
    else
        basic_print_string(vm, "Ok\r\n");
    return basic_go_routine(vm, MSX_ROUTINE_READ_COMMAND);
}

static bool has_line(BasicVm *vm, uint16_t number)
{
    return basic_is_line(vm, basic_seek_line(vm, basic_first_line(vm), number), number);
}

static void ask_for_command(BasicVm *vm)
{
    uint16_t number = basic_peek_word(vm, WORK_AUTLIN);

    vm->state->status.running = false;
    basic_poke_word(vm, WORK_CURLIN, BASIC_DIRECT_LINE);
    msx_call_hook(vm, HOOK_MAIN, (BasicRegisters){0});
    if (basic_peek(vm, WORK_AUTFLG)) {
        basic_print_unsigned(vm, number);
        basic_print_string(vm, has_line(vm, number) ? "*" : " ");
    }
    basic_call(vm, BIOS_PINLIN, (BasicRegisters){0});
}

static void remove_auto_mark(BasicVm *vm)
{
    uint16_t address = WORK_BUF;

    while (address < WORK_BUF + MSX_MAX_TYPED_LINE && g_ascii_isdigit(basic_peek(vm, address)))
        address++;
    if (address > WORK_BUF && basic_peek(vm, address) == '*')
        basic_poke(vm, address, ' ');
}

bool msx_line_is_blank(const BasicTypedLine *line)
{
    for (unsigned i = 0; i < line->length; i++)
        if (line->tokens[i] != ' ')
            return false;
    return true;
}

void msx_enter_line(BasicVm *vm, const BasicTypedLine *line)
{
    basic_poke_word(vm, WORK_DOT, line->number);
    if (msx_line_is_blank(line) && !has_line(vm, line->number))
        basic_fail(vm, BASIC_UNDEFINED_LINE);
    msx_restore_line_numbers(vm);
    basic_store_line(vm, line->number, line->tokens, msx_line_is_blank(line) ? 0 : line->length);
}

static void enter_automatic_line(BasicVm *vm, const BasicTypedLine *line)
{
    unsigned next = line->number + basic_peek_word(vm, WORK_AUTINC);

    if (!msx_line_is_blank(line))
        msx_enter_line(vm, line);
    basic_poke_word(vm, WORK_AUTLIN, next);
    if (next > MSX_MAX_LINE_NUMBER)
        basic_poke(vm, WORK_AUTFLG, 0);
}

/* H.CRUN gets the text after any line number, and may rewrite it. */
static void offer_text(BasicVm *vm)
{
    uint16_t text = WORK_BUF;

    while (text < WORK_BUF + MSX_MAX_TYPED_LINE &&
           (basic_peek(vm, text) == ' ' || g_ascii_isdigit(basic_peek(vm, text))))
        text++;
    if (basic_peek(vm, WORK_BUF))
        msx_call_hook(vm, HOOK_CRUN, (BasicRegisters){.hl = text});
}

static BasicStep take_command(BasicVm *vm)
{
    BasicTypedLine line = basic_tokenise(vm, WORK_BUF);
    if (!line.numbered && msx_line_is_blank(&line))
        return BASIC_AGAIN;
    msx_call_hook(vm, HOOK_DIRD, (BasicRegisters){0});
    if (!line.numbered)
        return basic_run_direct(vm, &line, WORK_KBUF);
    if (basic_peek(vm, WORK_AUTFLG))
        enter_automatic_line(vm, &line);
    else
        msx_enter_line(vm, &line);
    msx_call_hook(vm, HOOK_FINI, (BasicRegisters){0});
    return BASIC_AGAIN;
}

BasicStep msx_read_command(BasicVm *vm)
{
    enum { ASK, ANSWERED, TAKE };
    uint8_t *phase = basic_phase(vm);

    if (*phase == TAKE) {
        *phase = ASK;
        return take_command(vm);
    }
    if (*phase == ASK) {
        BasicStep step = msx_close_cleared_files(vm);
        if (step != BASIC_DONE)
            return step;
        ask_for_command(vm);
        *phase = ANSWERED;
    } else if (basic_call_result(vm)->flags & MSX_FLAG_CARRY) {
        basic_poke(vm, WORK_AUTFLG, 0);
        *phase = ASK;
    } else {
        if (basic_peek(vm, WORK_AUTFLG))
            remove_auto_mark(vm);
        offer_text(vm);
        *phase = TAKE;
    }
    return BASIC_AGAIN;
}
