/* Turns the tokens of one statement into operations: the token reader, keywords and patterns. */
#include "basic/vm/engine.h"
#include "basic/vm/language.h"

#include <string.h>

/* Tokens */

const BasicProfile *compiler_profile(const BasicCompiler *compiler)
{
    return compiler->profile;
}

/* Notes each byte, since the code holds only for as long as they all stay the same. */
static uint8_t read_source(void *context, uint16_t address)
{
    BasicCompiler *compiler = context;
    GByteArray *source = compiler->code->source;
    uint16_t offset = address - compiler->start;

    while (source->len <= offset) {
        uint8_t byte = compiler->text.read(compiler->text.context, compiler->start + source->len);
        g_byte_array_append(source, &byte, 1);
    }
    return source->data[offset];
}

BasicText compiler_text(BasicCompiler *compiler)
{
    return (BasicText){read_source, compiler};
}

uint8_t compiler_byte(BasicCompiler *compiler, int offset)
{
    return read_source(compiler, compiler->position + offset);
}

size_t compiler_copy_rest(BasicCompiler *compiler, uint8_t text[BASIC_MAX_STRING])
{
    size_t length = 0;

    while (length < BASIC_MAX_STRING && (text[length] = compiler_byte(compiler, length)) &&
           text[length] != ':')
        length++;
    return length;
}

uint16_t compiler_peek(BasicCompiler *compiler)
{
    uint8_t byte;

    while ((byte = compiler_byte(compiler, 0)) && strchr(compiler->grammar->blanks, byte)) {
        compiler->position++;
        compiler_charge(compiler, compiler->dialect->costs->blank);
    }
    if (byte && byte == compiler->grammar->function_prefix)
        return byte << 8 | compiler_byte(compiler, 1);
    return byte;
}

uint16_t compiler_next(BasicCompiler *compiler)
{
    uint16_t token = compiler_peek(compiler);

    if (token > UINT8_MAX)
        compiler->position += 2;
    else if (token)
        compiler->position++;
    return token;
}

uint16_t compiler_peek_second(BasicCompiler *compiler)
{
    compiler_peek(compiler);
    uint16_t position = compiler->position;
    uint32_t cycles = compiler->cycles;

    compiler_next(compiler);
    uint16_t second = compiler_peek(compiler);
    compiler->position = position;
    compiler->cycles = cycles;
    return second;
}

bool compiler_accept(BasicCompiler *compiler, uint16_t token)
{
    if (token == 0 || compiler_peek(compiler) != token)
        return false;
    compiler_next(compiler);
    return true;
}

void compiler_expect(BasicCompiler *compiler, uint16_t token)
{
    if (!compiler_accept(compiler, token))
        compiler_fail(compiler, BASIC_SYNTAX_ERROR);
}

bool compiler_accept_bytes(BasicCompiler *compiler, const char *spelling)
{
    uint16_t position = compiler->position;

    for (; *spelling; spelling++, compiler->position++) {
        compiler_peek(compiler);
        if (compiler_byte(compiler, 0) != (uint8_t)*spelling) {
            compiler->position = position;
            return false;
        }
    }
    return true;
}

bool compiler_at_end(BasicCompiler *compiler)
{
    uint16_t token = compiler_peek(compiler);
    return token == 0 || token == ':';
}

void compiler_skip_statement(BasicCompiler *compiler)
{
    compiler->position =
        basic_text_statement_end(compiler->grammar, compiler_text(compiler), compiler->position);
}

void compiler_sequel(BasicCompiler *compiler, uint16_t kind)
{
    compiler->sequel_kind = kind;
    compiler->sequel = compiler->position;
}

/* Operations */

void compiler_charge(BasicCompiler *compiler, uint32_t cycles)
{
    compiler->cycles += cycles;
}

BasicOperation *compiler_operation(BasicCompiler *compiler, BasicAction action, int32_t operand,
                                   uint8_t argument_count)
{
    GArray *operations = compiler->code->operations;
    BasicOperation operation = {action,         operand, compiler->cycles, compiler->position,
                                argument_count, {0}};

    compiler->cycles = 0;
    g_array_append_val(operations, operation);
    return &g_array_index(operations, BasicOperation, operations->len - 1);
}

void compiler_emit(BasicCompiler *compiler, BasicAction action, int32_t operand)
{
    compiler_operation(compiler, action, operand, compiler->arguments);
    compiler->arguments = 0;
}

void compiler_emit_last(BasicCompiler *compiler, BasicAction action, uint8_t count)
{
    compiler_operation(compiler, action, 0, count);
    compiler->arguments -= count;
}

static BasicStep raise_error(BasicVm *vm)
{
    basic_fail(vm, basic_operand(vm));
}

void compiler_fail(BasicCompiler *compiler, BasicError error)
{
    compiler_operation(compiler, raise_error, error, 0);
    compiler->fault.error = error;
    compiler->fault.offset = compiler->position;
    longjmp(compiler->escape, 1);
}

void compiler_need_version(BasicCompiler *compiler, uint8_t version, BasicError error)
{
    if (compiler->profile->version < version)
        compiler_fail(compiler, error);
}

static BasicStep push_constant(BasicVm *vm)
{
    return basic_return(vm, vm->operation->constant);
}

void compiler_push(BasicCompiler *compiler, BasicValue value)
{
    compiler_operation(compiler, push_constant, 0, 0)->constant = value;
}

/* Arguments */

void compiler_constant(BasicCompiler *compiler, int16_t value)
{
    compiler_push(compiler, basic_integer_value(value));
    compiler->arguments++;
}

void compiler_omitted(BasicCompiler *compiler)
{
    compiler_push(compiler, (BasicValue){.type = BASIC_OMITTED});
    compiler->arguments++;
}

void compiler_computed(BasicCompiler *compiler, BasicAction action, int32_t operand)
{
    compiler_operation(compiler, action, operand, 0);
    compiler->arguments++;
}

static BasicStep coerce(BasicVm *vm)
{
    const BasicValue *value = basic_argument(vm, 0);

    switch (basic_operand(vm)) {
    case 'i': return basic_return_integer(vm, basic_to_integer(vm, value));
    case 'a': return basic_return_integer(vm, (int16_t)basic_to_address(vm, value));
    case 'n': return basic_return(vm, *basic_number(vm, value));
    case 's': return basic_return(vm, basic_convert(vm, value, BASIC_STRING));
    default: return basic_return_integer(vm, basic_to_byte(vm, value));
    }
}

void compiler_coerce(BasicCompiler *compiler, char kind)
{
    if (kind != 'n' && kind != 's')
        compiler_charge(compiler, compiler->dialect->costs->argument);
    compiler_operation(compiler, coerce, kind, 1);
}

static bool numeric_name_follows(BasicCompiler *compiler)
{
    uint16_t position = compiler->position;

    if (compiler_peek(compiler) < 'A' || compiler_peek(compiler) > 'Z')
        return false;

    bool numeric = compiler_name(compiler).type != BASIC_STRING;
    compiler->position = position;
    return numeric;
}

static void compile_argument(BasicCompiler *compiler, char kind)
{
    if (kind == 'F')
        kind = numeric_name_follows(compiler) ? 'A' : 's';
    if (kind == 'v') {
        compiler_variable(compiler);
    } else if (kind == 'A') {
        compiler_array(compiler);
    } else {
        if (kind == '#')
            compiler_accept(compiler, '#');
        compiler_expression(compiler);
        if (kind != 'x')
            compiler_coerce(compiler, kind);
    }
    compiler->arguments++;
}

static bool is_argument(char item)
{
    return g_ascii_isalpha(item) || item == '#';
}

static uint16_t punctuation(const BasicCompiler *compiler, char item)
{
    if (item == '=')
        return compiler->grammar->equal;
    return item == '-' ? compiler->grammar->minus : item;
}

/* Leaves out what remains up to the closing bracket, and returns where that is. */
static const char *cut_short(BasicCompiler *compiler, const char *pattern, bool in_parentheses)
{
    for (int depth = 0; *pattern && (*pattern != ']' || depth > 0); pattern++) {
        depth += (*pattern == '[') - (*pattern == ']');
        if (is_argument(*pattern))
            compiler_omitted(compiler);
    }
    if (in_parentheses)
        compiler_expect(compiler, ')');
    return pattern;
}

/* Compiles what follows an opening bracket, and returns where the closing one is. */
static const char *compile_optional(BasicCompiler *compiler, const char *pattern)
{
    const char *first = pattern;
    bool in_parentheses = false;

    for (; *pattern && *pattern != ']'; pattern++) {
        if (*pattern == '[') {
            pattern = compile_optional(compiler, pattern + 1);
        } else if (!is_argument(*pattern)) {
            if (!compiler_accept(compiler, punctuation(compiler, *pattern)))
                return cut_short(compiler, pattern, in_parentheses);
            in_parentheses = *pattern == '(' || (in_parentheses && *pattern != ')');
        } else if (compiler_peek(compiler) == ',') {
            compiler_omitted(compiler);
        } else if (pattern == first &&
                   (compiler_at_end(compiler) || compiler_peek(compiler) == ')')) {
            return cut_short(compiler, pattern, false);
        } else {
            compile_argument(compiler, *pattern);
        }
    }
    return pattern;
}

void compiler_arguments(BasicCompiler *compiler, const char *pattern)
{
    for (; *pattern; pattern++) {
        if (*pattern == '[')
            pattern = compile_optional(compiler, pattern + 1);
        else if (is_argument(*pattern))
            compile_argument(compiler, *pattern);
        else
            compiler_expect(compiler, punctuation(compiler, *pattern));
    }
}

/* Keywords */

static const BasicKeyword *rows_of(const BasicModule *module, BasicKeywordTable table)
{
    if (table == BASIC_STATEMENTS)
        return module->statements;
    return table == BASIC_FUNCTIONS ? module->functions : module->extensions;
}

const BasicKeyword *compiler_find_keyword(BasicCompiler *compiler, BasicKeywordTable table,
                                          uint16_t token, uint16_t second, const char *name)
{
    const BasicKeyword *plain = NULL;

    for (const BasicModule *const *module = compiler->dialect->modules; *module; module++) {
        if ((*module)->is_present && !(*module)->is_present(compiler->profile))
            continue;
        for (const BasicKeyword *row = rows_of(*module, table); row && (row->token || row->name);
             row++) {
            if (row->token != token || g_strcmp0(row->name, name) != 0 ||
                row->first_version > compiler->profile->version)
                continue;
            if (row->second && row->second == second)
                return row;
            if (!row->second && !plain)
                plain = row;
        }
    }
    return plain;
}

void compiler_keyword(BasicCompiler *compiler, const BasicKeyword *keyword)
{
    uint8_t outer_arguments = compiler->arguments;

    compiler->arguments = 0;
    if (keyword->second)
        compiler_next(compiler);
    if (keyword->compile)
        keyword->compile(compiler);
    else if (keyword->arguments)
        compiler_arguments(compiler, keyword->arguments);
    compiler_charge(compiler, keyword->cycles);
    if (keyword->action)
        compiler_emit(compiler, keyword->action, keyword->operand);
    compiler->arguments = outer_arguments;
}

bool compiler_try_keyword(BasicCompiler *compiler, BasicKeywordTable table)
{
    const BasicKeyword *keyword = compiler_find_keyword(compiler, table, compiler_peek(compiler),
                                                        compiler_peek_second(compiler), NULL);
    if (!keyword)
        return false;
    compiler_next(compiler);
    compiler_keyword(compiler, keyword);
    return true;
}

/* Whole pieces of code */

void compiler_statement(BasicCompiler *compiler)
{
    if (compiler_at_end(compiler))
        return;
    compiler_charge(compiler, compiler->dialect->costs->dispatch);
    if (!compiler_try_keyword(compiler, BASIC_STATEMENTS))
        compiler->grammar->other_statement(compiler);
}

static BasicStep do_nothing(G_GNUC_UNUSED BasicVm *vm)
{
    return BASIC_DONE;
}

static void compile_kind(BasicCompiler *compiler, uint16_t kind)
{
    switch (kind) {
    case BASIC_CODE_STATEMENT: compiler_statement(compiler); break;
    case BASIC_CODE_BRANCH: basic_compile_branch(compiler); break;
    case BASIC_CODE_DEFINITION: basic_compile_definition(compiler); break;
    default: compiler->grammar->own_code(compiler, kind); break;
    }
    compiler_peek(compiler);

    GArray *operations = compiler->code->operations;
    if (operations->len == 0)
        compiler_operation(compiler, do_nothing, 0, 0);
    g_array_index(operations, BasicOperation, operations->len - 1).cycles += compiler->cycles;
}

BasicCode *basic_compile(BasicCompiler *compiler, const BasicDialect *dialect,
                         const BasicProfile *profile, BasicText text, uint16_t kind,
                         uint16_t address)
{
    *compiler = (BasicCompiler){
        .dialect = dialect,
        .grammar = dialect->grammar,
        .profile = profile,
        .text = text,
        .start = address,
        .position = address,
        .code = g_new0(BasicCode, 1),
    };
    compiler->code->operations = g_array_new(false, false, sizeof(BasicOperation));
    compiler->code->source = g_byte_array_new();

    if (setjmp(compiler->escape) == 0)
        compile_kind(compiler, kind);
    compiler->code->end = compiler->position;
    return compiler->code;
}

void basic_code_free(BasicCode *code)
{
    g_array_unref(code->operations);
    g_byte_array_unref(code->source);
    g_free(code);
}
