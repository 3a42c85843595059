/* Sjasm's DEFPAGE, PAGE and CODE. */
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/expression/expression.h"

static void read_page_range(Assembler *assembler, int32_t *first, int32_t *last)
{
    *first = *last = asm_evaluate_within(assembler, 0, MOST_PAGES - 1, "a page's number");
    if (asm_accept(assembler, TOKEN_RANGE))
        *last = asm_evaluate_within(assembler, *first, MOST_PAGES - 1, "the last page");
}

/* What is left out is as it was for the page defined before. */
static void run_defpage(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const GPtrArray *pages = assembler->output.banks;
    Bank page = pages->len ? *(Bank *)g_ptr_array_index(pages, pages->len - 1) : (Bank){0};
    int32_t last;
    read_page_range(assembler, &page.number, &last);
    if (asm_accept(assembler, ',') && assembler->token->kind != ',') {
        page.follows = asm_accept(assembler, '*');
        if (!page.follows)
            page.origin = asm_evaluate_within(assembler, 0, INT32_MAX / 2, "an address");
    }
    if (asm_accept(assembler, ','))
        page.size = asm_accept(assembler, '*')
                        ? 0
                        : asm_evaluate_within(assembler, 0, LIMIT_OUTPUT_MB << 20, "a page's size");
    for (; page.number <= last; page.number++)
        asm_define_page(assembler, page);
}

static bool starts_clause(const Token *token)
{
    return token->kind == '?' || token->kind == '!' || token->kind == TOKEN_DOUBLE_HASH ||
           (token->kind == '#' && token[1].is_spaced) || token_is_word(token, "@");
}

static void read_pages(Assembler *assembler, Part *part)
{
    GArray *choices = assembler->output.page_choices;
    part->first_choice = choices->len;
    do {
        const Token *token = assembler->token;
        int32_t number;
        int32_t last;
        read_page_range(assembler, &number, &last);
        for (; number <= last; number++) {
            if (number > 0 && !asm_find_bank(&assembler->output, number))
                asm_error(assembler, token, "page %d needs a DEFPAGE first", number);
            else
                g_array_append_val(choices, number);
        }
    } while (assembler->token->kind == ',' && !starts_clause(assembler->token + 1) &&
             asm_accept(assembler, ','));
    part->choice_count = choices->len - part->first_choice;
}

static void run_page(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Part part = asm_default_part(assembler);
    part.sets_pages = true;
    read_pages(assembler, &part);
    asm_begin_part(assembler, part);
}

static void read_addresses(Assembler *assembler, Part *part)
{
    part->least_address = asm_evaluate_within(assembler, 0, INT32_MAX / 2, "an address");
    part->most_address =
        asm_accept(assembler, TOKEN_RANGE) ? asm_evaluate(assembler) : part->least_address;
    if (assembler->is_unknown)
        part->least_address = -1;
}

static void read_clause(Assembler *assembler, Part *part)
{
    const Token *token = assembler->token++;
    if (token->kind == '?') {
        part->is_optional = true;
    } else if (token->kind == TOKEN_DOUBLE_HASH) {
        part->stays_in_256 = true;
    } else if (token->kind == '#') {
        part->alignment = asm_evaluate_within(assembler, 1, ADDRESS_SPACE, "an alignment");
    } else if (token->kind == '!' || token_is_word(token, "@")) {
        part->may_overlap = token->kind == '!';
        read_addresses(assembler, part);
    } else if (token_is_word(token, "page")) {
        read_pages(assembler, part);
    } else {
        assembler->token = token;
        asm_expected(assembler, "?, @ address, ! address, # alignment or PAGE");
    }
}

static void run_code(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Part part = asm_default_part(assembler);
    while (!asm_at_end(assembler) && !assembler->has_failed) {
        read_clause(assembler, &part);
        asm_accept(assembler, ',');
    }
    asm_begin_part(assembler, part);
}

const Directive asm_page_directives[] = {
    {"defpage", run_defpage, 0, IN_SJASM, 0},
    {"page", run_page, 0, IN_SJASM, 0},
    {"code", run_code, 0, IN_SJASM, 0},
    {0},
};
