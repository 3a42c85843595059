/* The statement loop, and the statements that jump: GOTO, GOSUB, ON, IF, RUN and CONT. */
#include "basic/vm/engine.h"
#include "basic/vm/language.h"

enum { MAX_ON_TARGETS = 255 };

BasicStep basic_next_statement(BasicVm *vm)
{
    uint16_t text = vm->state->statement = vm->state->text;
    uint8_t separator = basic_peek(vm, text++);

    basic_spend(vm, vm->costs->statement);
    if (separator == 0) {
        if (!basic_line_exists(vm, text))
            return basic_go_routine(vm, BASIC_ROUTINE_END_OF_TEXT);
        basic_poke_word(vm, vm->layout->line, basic_line_number(vm, text));
        basic_spend(vm, vm->costs->line);
        text += BASIC_LINE_HEADER;
    } else if (separator != ':') {
        basic_fail(vm, BASIC_SYNTAX_ERROR);
    }
    return basic_go(vm, BASIC_CODE_STATEMENT, text);
}

static BasicStep go_over(BasicVm *vm, uint16_t from, uint16_t to)
{
    basic_spend(vm, (uint16_t)(to - from) * vm->costs->skipped_byte);
    return basic_go_text(vm, to);
}

BasicStep basic_go_past_statement(BasicVm *vm, uint16_t inside)
{
    return go_over(vm, inside,
                   basic_text_statement_end(vm->dialect->grammar, basic_memory_text(vm), inside));
}

void basic_compile_alone(BasicCompiler *compiler)
{
    if (!compiler_at_end(compiler))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
}

/* GOTO and GOSUB */

BasicStep basic_goto(BasicVm *vm)
{
    basic_spend(vm, vm->costs->goto_);
    return basic_go_text(vm, vm->dialect->find_target(vm, basic_operand(vm)));
}

static BasicStep gosub(BasicVm *vm)
{
    basic_goto(vm);
    basic_push_gosub(vm, vm->operation->text, 0);
    return BASIC_DONE;
}

BasicStep basic_go_back(BasicVm *vm, const BasicFrame *gosub_frame)
{
    basic_poke_word(vm, vm->layout->line, gosub_frame->line);
    return basic_go_past_statement(vm, gosub_frame->text);
}

/* Whatever follows the line number is never read. */
static void compile_jump(BasicCompiler *compiler, BasicAction action)
{
    int32_t target = compiler->grammar->target(compiler);

    if (target == BASIC_NO_TARGET && compiler->grammar->jump_needs_number)
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
    compiler_emit(compiler, action, MAX(target, 0));
    compiler->rest_is_unknown = true;
}

void basic_compile_goto(BasicCompiler *compiler)
{
    compile_jump(compiler, basic_goto);
}

void basic_compile_gosub(BasicCompiler *compiler)
{
    compile_jump(compiler, gosub);
}

/* ON: one operation chooses among those after it, of which each jumps. */

static BasicStep choose(BasicVm *vm)
{
    int choice = basic_integer(vm, 0);
    int count = basic_operand(vm);
    int passed = choice >= 1 && choice <= count ? choice - 1 : count;

    basic_spend(vm, passed * vm->costs->goto_ * 3 / 4);
    return basic_skip(vm, passed);
}

static BasicStep lack_target(BasicVm *vm)
{
    basic_fail(vm, BASIC_SYNTAX_ERROR);
}

void basic_compile_on(BasicCompiler *compiler)
{
    const BasicGrammar *grammar = compiler->grammar;
    GArray *operations = compiler->code->operations;
    int32_t targets[MAX_ON_TARGETS];
    uint16_t ends[MAX_ON_TARGETS];
    int count = 0;

    compiler_arguments(compiler, "b");
    bool calls = compiler_accept(compiler, grammar->gosub);
    if (!calls)
        compiler_expect(compiler, grammar->goto_);
    do {
        targets[count] = grammar->target(compiler);
        ends[count++] = compiler->position;
    } while (count < MAX_ON_TARGETS && compiler_accept(compiler, ','));

    compiler_charge(compiler, compiler->dialect->costs->on);
    compiler_emit(compiler, choose, count);
    for (int i = 0; i < count; i++) {
        bool lacking = targets[i] == BASIC_NO_TARGET && grammar->jump_needs_number;
        BasicAction action = lacking ? lack_target : calls ? gosub : basic_goto;
        compiler_emit(compiler, action, MAX(targets[i], 0));
        g_array_index(operations, BasicOperation, operations->len - 1).text = ends[i];
    }
}

/* IF, ELSE and REM */

/* The ELSE that belongs to an IF whose condition ends at `address`, or the end of the line. */
static uint16_t find_else(BasicVm *vm, uint16_t address)
{
    const BasicGrammar *grammar = vm->dialect->grammar;
    int depth = 1;

    for (unsigned left = UINT16_MAX; left > 0; left--) {
        uint8_t byte = basic_peek(vm, address);
        depth += (byte == grammar->if_) - (byte == grammar->else_);
        if (byte == 0 || depth == 0)
            break;
        address = basic_text_step(grammar, basic_memory_text(vm), address);
    }
    return address;
}

static BasicStep decide(BasicVm *vm)
{
    uint16_t then = vm->operation->text;
    const BasicValue *condition = basic_argument(vm, 0);
    bool holds = condition->type == BASIC_STRING && vm->dialect->grammar->string_conditions
                     ? basic_string(vm, 0).length > 0
                     : vm->arithmetic->sign(basic_number(vm, condition)) != 0;

    if (holds)
        return basic_go(vm, BASIC_CODE_BRANCH, then);

    uint16_t other = find_else(vm, then);
    basic_spend(vm, vm->costs->if_);
    go_over(vm, then, other);
    return basic_peek(vm, other) ? basic_go(vm, BASIC_CODE_BRANCH, other + 1) : BASIC_DONE;
}

void basic_compile_if(BasicCompiler *compiler)
{
    const BasicGrammar *grammar = compiler->grammar;

    compiler_arguments(compiler, "x");
    if (grammar->else_)
        compiler_accept(compiler, ',');
    if (compiler_peek(compiler) != grammar->goto_)
        compiler_expect(compiler, grammar->then);
    compiler_charge(compiler, compiler->dialect->costs->if_);
    compiler_emit(compiler, decide, 0);
    compiler_sequel(compiler, BASIC_CODE_BRANCH);
}

void basic_compile_branch(BasicCompiler *compiler)
{
    int32_t target = compiler->grammar->target(compiler);

    if (target == BASIC_NO_TARGET) {
        compiler_statement(compiler);
        return;
    }
    compiler_emit(compiler, basic_goto, target);
    compiler->rest_is_unknown = true;
}

static BasicStep skip_line(BasicVm *vm)
{
    uint16_t from = vm->operation->text;
    return go_over(vm, from,
                   basic_text_line_end(vm->dialect->grammar, basic_memory_text(vm), from));
}

void basic_compile_else(BasicCompiler *compiler)
{
    compiler_emit(compiler, skip_line, 0);
    compiler_sequel(compiler, BASIC_CODE_BRANCH);
}

void basic_compile_remark(BasicCompiler *compiler)
{
    uint16_t start = compiler->position--;

    compiler_skip_statement(compiler);
    compiler_charge(compiler, (uint16_t)(compiler->position - start) *
                                  compiler->dialect->costs->skipped_byte);
}

/* RUN and CONT */

BasicStep basic_run_program(BasicVm *vm)
{
    basic_clear(vm);
    return basic_go_text(vm, basic_first_line(vm) - 1);
}

static BasicStep run_from_line(BasicVm *vm)
{
    basic_clear(vm);
    return basic_goto(vm);
}

void basic_compile_run(BasicCompiler *compiler)
{
    if (compiler_at_end(compiler))
        compiler_emit(compiler, basic_run_program, 0);
    else
        compile_jump(compiler, run_from_line);
}

void basic_note_stop(BasicVm *vm, uint16_t text)
{
    if (basic_is_direct(vm))
        return;
    basic_poke_word(vm, vm->layout->stopped_line, basic_current_line(vm));
    basic_poke_word(vm, vm->layout->stopped_text, text);
}

void basic_note_error(BasicVm *vm)
{
    BasicStatus *status = &vm->state->status;

    status->error = vm->state->error;
    status->error_line = basic_is_direct(vm) ? BASIC_NO_LINE : basic_current_line(vm);
    status->error_count++;
}

BasicStep basic_cont(BasicVm *vm)
{
    uint16_t text = basic_peek_word(vm, vm->layout->stopped_text);

    if (text == 0)
        basic_fail(vm, BASIC_CANNOT_CONTINUE);
    basic_poke_word(vm, vm->layout->line, basic_peek_word(vm, vm->layout->stopped_line));
    return basic_go_text(vm, text);
}
