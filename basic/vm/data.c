/* READ and INPUT, which take the same kind of list apart. */
#include "basic/vm/engine.h"
#include "basic/vm/language.h"

#include <string.h>

/* Items */

static uint16_t take_string(BasicVm *vm, BasicVariable variable, uint16_t start, bool colon_ends)
{
    bool quoted = basic_peek(vm, start) == '"';
    const char *stops = quoted ? "\"" : colon_ends ? ",:" : ",";
    BasicString string = {start + quoted, 0};

    /* strchr() finds the final zero too. */
    while (string.length < BASIC_MAX_STRING &&
           !strchr(stops, basic_peek(vm, string.address + string.length)))
        string.length++;
    basic_spend(vm, vm->costs->string_literal + string.length * vm->costs->string_byte);

    BasicValue value = basic_temporary(vm, string);
    basic_assign(vm, variable, value);
    basic_release(vm, &value);

    uint16_t end = string.address + string.length;
    return quoted && basic_peek(vm, end) == '"' ? end + 1 : end;
}

static uint16_t take_number(BasicVm *vm, BasicVariable variable, uint16_t start)
{
    uint8_t text[BASIC_MAX_STRING];
    size_t length = 0;
    size_t used;

    while (length < sizeof text && !strchr(",:", text[length] = basic_peek(vm, start + length)))
        length++;
    basic_assign(vm, variable, vm->arithmetic->parse(vm, text, length, &used));
    return start + used;
}

bool basic_take_item(BasicVm *vm, BasicVariable variable, uint16_t *pointer, bool colon_ends)
{
    uint16_t start = basic_skip_blanks(vm, *pointer + 1);

    basic_spend(vm, vm->costs->read_item);
    *pointer = basic_skip_blanks(vm, variable.type == BASIC_STRING
                                         ? take_string(vm, variable, start, colon_ends)
                                         : take_number(vm, variable, start));
    return strchr(",:", basic_peek(vm, *pointer)) != NULL;
}

/* READ */

/* The next DATA token that starts a statement after the one in which `address` lies. */
static uint16_t find_data(BasicVm *vm, uint16_t address)
{
    const BasicGrammar *grammar = vm->dialect->grammar;

    for (unsigned left = UINT16_MAX; left > 0; left--) {
        uint16_t end = basic_text_statement_end(grammar, basic_memory_text(vm), address);
        basic_spend(vm, vm->costs->statement + (uint16_t)(end - address) * vm->costs->skipped_byte);
        address = end + 1;
        if (basic_peek(vm, end) == 0) {
            if (!basic_line_exists(vm, address))
                break;
            basic_poke_word(vm, vm->layout->data_line, basic_line_number(vm, address));
            address += BASIC_LINE_HEADER;
        }
        address = basic_skip_blanks(vm, address);
        if (basic_peek(vm, address) == grammar->data)
            return address;
    }
    basic_fail(vm, BASIC_OUT_OF_DATA);
}

static BasicStep begin_read(BasicVm *vm)
{
    vm->state->input_pointer = basic_peek_word(vm, vm->layout->data_pointer);
    return BASIC_DONE;
}

static BasicStep read_item(BasicVm *vm)
{
    uint16_t *pointer = &vm->state->input_pointer;

    if (basic_peek(vm, *pointer) != ',')
        *pointer = find_data(vm, *pointer);
    if (!basic_take_item(vm, basic_argument(vm, 0)->variable, pointer, true)) {
        basic_poke_word(vm, vm->layout->line, basic_peek_word(vm, vm->layout->data_line));
        basic_fail(vm, BASIC_SYNTAX_ERROR);
    }
    return BASIC_DONE;
}

/* A READ that fails leaves the pointer where it was. */
static BasicStep end_read(BasicVm *vm)
{
    basic_poke_word(vm, vm->layout->data_pointer, vm->state->input_pointer);
    return BASIC_DONE;
}

static void compile_list(BasicCompiler *compiler, BasicAction begin, BasicAction item,
                         BasicAction end)
{
    compiler_emit(compiler, begin, 0);
    do {
        if (compiler->grammar->own_item && compiler->grammar->own_item(compiler, item))
            continue;
        compiler_arguments(compiler, "v");
        compiler_emit(compiler, item, 0);
    } while (compiler_accept(compiler, ','));
    basic_compile_alone(compiler);
    compiler_emit(compiler, end, 0);
}

void basic_compile_read(BasicCompiler *compiler)
{
    compile_list(compiler, begin_read, read_item, end_read);
}

BasicStep basic_restore(BasicVm *vm)
{
    basic_poke_word(vm, vm->layout->data_pointer, basic_first_line(vm) - 1);
    return BASIC_DONE;
}

/* INPUT */

void basic_compile_prompt(BasicCompiler *compiler)
{
    if (compiler_peek(compiler) != '"')
        return;
    compiler_string_literal(compiler);
    compiler_expect(compiler, ';');
    compiler_operation(compiler, basic_print_argument, 0, 1);
}

/* Gives BASIC_DONE with the pointer before a new answer, or 0 if the statement has been left. */
static BasicStep ask(BasicVm *vm, bool more)
{
    const BasicConsole *console = vm->dialect->console;

    if (*basic_phase(vm) == 0) {
        *basic_phase(vm) = 1;
        console->ask(vm, more);
        return BASIC_AGAIN;
    }
    vm->state->input_pointer = console->answer(vm, more);
    return vm->state->input_pointer ? BASIC_DONE : basic_go_past_statement(vm, vm->operation->text);
}

static BasicStep begin_input(BasicVm *vm)
{
    BasicStep step = ask(vm, false);

    if (step == BASIC_DONE && vm->state->input_pointer)
        basic_poke(vm, vm->state->input_pointer, ',');
    return step;
}

static BasicStep input_item(BasicVm *vm)
{
    const BasicConsole *console = vm->dialect->console;
    uint16_t *pointer = &vm->state->input_pointer;

    if (*basic_phase(vm) != 0 || basic_peek(vm, *pointer) != ',') {
        BasicStep step = ask(vm, true);
        if (step != BASIC_DONE || *pointer == 0)
            return step;
    }
    if (basic_take_item(vm, basic_argument(vm, 0)->variable, pointer, console->colon_ends_answer))
        return BASIC_DONE;
    console->complain_redo(vm);
    return basic_go_text(vm, vm->state->statement);
}

static BasicStep end_input(BasicVm *vm)
{
    if (basic_peek(vm, vm->state->input_pointer) != 0)
        vm->dialect->console->complain_extra(vm);
    return BASIC_DONE;
}

void basic_compile_input_list(BasicCompiler *compiler)
{
    compile_list(compiler, begin_input, input_item, end_input);
}
