/*
 * FOR and NEXT, and the frames that they share with GOSUB on the guest's stack. From the top:
 *
 *     FOR token, variable (2), direction, type (if the dialect has it), step, limit, line, text
 *     GOSUB token, trap (2), line, text
 */
#include "basic/vm/engine.h"
#include "basic/vm/language.h"

enum {
    FRAME_SUBJECT = 1, /* the variable or the trap */
    FRAME_DIRECTION = 3,
    FRAME_TYPE = 4,
    FRAME_PLACE_SIZE = 4, /* the line and text at the end of every frame */
    GOSUB_FRAME_SIZE = 7,
};

static uint16_t step_offset(const BasicLayout *layout)
{
    return FRAME_TYPE + layout->loop_has_type;
}

static uint16_t loop_frame_size(const BasicLayout *layout)
{
    return step_offset(layout) + 2 * layout->loop_value_size + FRAME_PLACE_SIZE;
}

bool basic_frame_at(BasicVm *vm, uint16_t address, BasicFrame *frame)
{
    const BasicLayout *layout = vm->layout;
    uint8_t token = basic_peek(vm, address);

    *frame = (BasicFrame){.is_loop = token == vm->dialect->grammar->for_};
    if (frame->is_loop) {
        uint8_t type = layout->loop_has_type ? basic_peek(vm, address + FRAME_TYPE) : BASIC_FLOAT;
        frame->variable = (BasicVariable){basic_peek_word(vm, address + FRAME_SUBJECT), type};
        frame->direction = (int8_t)basic_peek(vm, address + FRAME_DIRECTION);
        frame->step = (BasicVariable){address + step_offset(layout), type};
        frame->limit = (BasicVariable){frame->step.address + layout->loop_value_size, type};
        frame->end = address + loop_frame_size(layout);
    } else if (token == vm->dialect->grammar->gosub) {
        frame->trap = basic_peek_word(vm, address + FRAME_SUBJECT);
        frame->end = address + GOSUB_FRAME_SIZE;
    } else {
        return false;
    }
    frame->line = basic_peek_word(vm, frame->end - FRAME_PLACE_SIZE);
    frame->text = basic_peek_word(vm, frame->end - 2);
    return frame->end > address;
}

static uint16_t push_frame(BasicVm *vm, uint8_t token, uint16_t size, uint16_t subject,
                           uint16_t text)
{
    uint16_t frame = basic_stack_grow(vm, size);

    basic_poke(vm, frame, token);
    basic_poke_word(vm, frame + FRAME_SUBJECT, subject);
    basic_poke_word(vm, frame + size - FRAME_PLACE_SIZE, basic_current_line(vm));
    basic_poke_word(vm, frame + size - 2, text);
    return frame;
}

void basic_push_gosub(BasicVm *vm, uint16_t text, uint16_t trap)
{
    push_frame(vm, vm->dialect->grammar->gosub, GOSUB_FRAME_SIZE, trap, text);
    basic_spend(vm, vm->costs->gosub);
}

BasicFrame basic_pop_gosub(BasicVm *vm)
{
    BasicFrame frame = {.end = *basic_stack_pointer(vm)};

    do {
        if (!basic_frame_at(vm, frame.end, &frame))
            basic_fail(vm, BASIC_RETURN_WITHOUT_GOSUB);
    } while (frame.is_loop);
    *basic_stack_pointer(vm) = frame.end;
    basic_spend(vm, vm->costs->return_);
    return frame;
}

/* FOR */

/* Assigns the first value and leaves the variable on the stack. */
static BasicStep start_loop(BasicVm *vm)
{
    BasicValue variable = *basic_argument(vm, 0);

    basic_let(vm);
    if (variable.variable.type == BASIC_STRING)
        basic_fail(vm, BASIC_TYPE_MISMATCH);
    return basic_return(vm, variable);
}

/* A loop that was left by GOTO is dropped, with all inside it, when it is begun again. */
static void drop_earlier_loop(BasicVm *vm, uint16_t variable, uint16_t text)
{
    BasicFrame frame = {.end = *basic_stack_pointer(vm)};

    while (basic_frame_at(vm, frame.end, &frame) && frame.is_loop) {
        if (frame.variable.address == variable &&
            (frame.text == text || !vm->dialect->loop_is_known_by_place)) {
            *basic_stack_pointer(vm) = frame.end;
            return;
        }
    }
}

static BasicStep push_loop(BasicVm *vm)
{
    BasicVariable variable = basic_argument(vm, 0)->variable;
    BasicValue limit = basic_convert(vm, basic_argument(vm, 1), variable.type);
    BasicValue step = basic_convert(vm, basic_argument(vm, 2), variable.type);
    /* NEXT comes back past any junk at the end of the statement. */
    uint16_t text =
        basic_text_statement_end(vm->dialect->grammar, basic_memory_text(vm), vm->operation->text);
    BasicFrame frame;

    drop_earlier_loop(vm, variable.address, text);
    uint16_t address = push_frame(vm, vm->dialect->grammar->for_, loop_frame_size(vm->layout),
                                  variable.address, text);
    basic_poke(vm, address + FRAME_DIRECTION, vm->arithmetic->sign(&step));
    if (vm->layout->loop_has_type)
        basic_poke(vm, address + FRAME_TYPE, variable.type);
    basic_frame_at(vm, address, &frame);
    basic_store(vm, frame.step, &step);
    basic_store(vm, frame.limit, &limit);
    return BASIC_DONE;
}

/* A loop's variable is a simple one, and an integer only where the frame can say so. */
static void check_loop_variable(BasicCompiler *compiler)
{
    uint16_t position = compiler->position;
    uint32_t cycles = compiler->cycles;
    BasicName name = compiler_name(compiler);

    if (compiler_peek(compiler) != compiler->grammar->equal ||
        (name.type == BASIC_INTEGER && !compiler->dialect->layout->loop_has_type))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    compiler->position = position;
    compiler->cycles = cycles;
}

void basic_compile_for(BasicCompiler *compiler)
{
    check_loop_variable(compiler);
    compiler_arguments(compiler, "v=x");
    compiler_charge(compiler, compiler->dialect->costs->assignment);
    compiler_emit(compiler, start_loop, 0);
    compiler->arguments = 1;
    compiler_expect(compiler, compiler->grammar->to);
    compiler_arguments(compiler, "n");
    if (compiler_accept(compiler, compiler->grammar->step))
        compiler_arguments(compiler, "n");
    else
        compiler_constant(compiler, 1);
    compiler_charge(compiler, compiler->dialect->costs->for_);
    compiler_emit(compiler, push_loop, 0);
}

/* NEXT */

static BasicFrame find_loop(BasicVm *vm)
{
    uint16_t address = *basic_stack_pointer(vm);
    BasicFrame frame;

    for (; basic_frame_at(vm, address, &frame) && frame.is_loop; address = frame.end) {
        if (!basic_given(vm, 0) ||
            frame.variable.address == basic_argument(vm, 0)->variable.address) {
            *basic_stack_pointer(vm) = address;
            return frame;
        }
    }
    basic_fail(vm, BASIC_NEXT_WITHOUT_FOR);
}

static BasicStep next(BasicVm *vm)
{
    BasicFrame frame = find_loop(vm);
    BasicValue value = basic_load(vm, frame.variable);
    BasicValue step = basic_load(vm, frame.step);
    BasicValue limit = basic_load(vm, frame.limit);

    basic_spend(vm, vm->costs->next_byte * MAX(frame.variable.type - BASIC_INTEGER, 0));
    value = vm->arithmetic->calculate(vm, BASIC_ADD, &step, basic_number(vm, &value));
    /* Unlike an assignment, this cuts a single short rather than rounding it. */
    if (frame.variable.type != BASIC_SINGLE && frame.variable.type != BASIC_DOUBLE)
        value = basic_convert(vm, &value, frame.variable.type);
    basic_store(vm, frame.variable, &value);
    value = basic_load(vm, frame.variable);
    if (vm->arithmetic->compare(&value, &limit) == frame.direction &&
        (frame.direction != 0 || vm->dialect->zero_step_ends_at_limit)) {
        *basic_stack_pointer(vm) = frame.end;
        return BASIC_DONE;
    }
    basic_poke_word(vm, vm->layout->line, frame.line);
    return basic_go_text(vm, frame.text);
}

void basic_compile_next(BasicCompiler *compiler)
{
    do {
        if (!compiler_at_end(compiler))
            compiler_arguments(compiler, "v");
        compiler_charge(compiler, compiler->dialect->costs->next);
        compiler_emit(compiler, next, 0);
    } while (compiler_accept(compiler, ','));
}
