/* Compiles each statement of a line, without a machine, to find what would fail. */
#include "basic/vm/check.h"

#include "basic/vm/code.h"

typedef struct {
    const uint8_t *tokens;
    size_t length;
} Line;

static uint8_t read_line(void *context, uint16_t address)
{
    const Line *line = context;
    return address < line->length ? line->tokens[address] : 0;
}

static bool find_fault(const BasicDialect *dialect, const BasicProfile *profile, Line *line,
                       BasicFault *fault)
{
    BasicText text = {read_line, line};
    uint16_t kind = BASIC_CODE_STATEMENT;
    uint16_t position = 0;

    while (position < line->length || kind != BASIC_CODE_STATEMENT) {
        BasicCompiler compiler;
        g_autoptr(BasicCode) code =
            basic_compile(&compiler, dialect, profile, text, kind, position);

        *fault = compiler.fault;
        if (fault->error != BASIC_NO_ERROR)
            return true;
        if (compiler.sequel_kind != BASIC_CODE_ROUTINE) {
            kind = compiler.sequel_kind;
            position = compiler.sequel;
            continue;
        }
        position = code->end;
        if (compiler.rest_is_unknown)
            position = basic_text_statement_end(dialect->grammar, text, position);
        if (read_line(line, position) == 0)
            break;
        if (read_line(line, position) != ':') {
            *fault = (BasicFault){.error = BASIC_SYNTAX_ERROR, .offset = position};
            return true;
        }
        kind = BASIC_CODE_STATEMENT;
        position++;
    }
    return false;
}

bool basic_check_line(const BasicDialect *dialect, const BasicProfile *profile,
                      const uint8_t *tokens, size_t length, BasicFault *fault)
{
    Line line = {tokens, MIN(length, UINT16_MAX / 2)};

    if (!find_fault(dialect, profile, &line, fault))
        return false;

    BasicProfile later = *profile;
    while (fault->first_version == 0 && ++later.version <= MSX_BASIC_TURBO_R) {
        BasicFault other;
        if (!find_fault(dialect, &later, &line, &other) || other.offset > fault->offset)
            fault->first_version = later.version;
    }
    return true;
}
