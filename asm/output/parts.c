/* Sjasm's pages, and the parts that it fits into them: first those with an address, then the rest,
 * by alignment and then largest first, each into the first gap that takes it. A pass uses the
 * places that the one before it worked out. */
#include <string.h>

#include "asm/engine/diagnostics.h"
#include "asm/output/output.h"

enum { LINE_OF_256 = 256 };

/* A stretch of a page that is taken, counted from the page's start. */
typedef struct {
    const Bank *page;
    uint32_t start;
    uint32_t end;
    const Part *part;
} Taken;

typedef struct {
    Assembler *assembler;
    GArray *taken; /* by page, then by start */
    GArray *placements;
    Bank **pages; /* that each part went into */
} Placer;

void asm_define_page(Assembler *assembler, Bank page)
{
    Output *output = &assembler->output;
    Bank *known = asm_find_bank(output, page.number);
    page.file = output->files->len - 1;
    if (known)
        *known = page;
    else
        g_ptr_array_add(output->banks, g_memdup2(&page, sizeof page));
}

Part asm_default_part(const Assembler *assembler)
{
    const GArray *parts = assembler->output.parts;
    Part part = {.least_address = -1, .alignment = 1};
    if (assembler->pass.frame)
        part.place = asm_place(assembler, assembler->operation);
    for (unsigned i = parts->len; i-- > 0;) {
        const Part *earlier = &g_array_index(parts, Part, i);
        if (earlier->sets_pages) {
            part.first_choice = earlier->first_choice;
            part.choice_count = earlier->choice_count;
            break;
        }
    }
    return part;
}

static void end_part(Assembler *assembler)
{
    Output *output = &assembler->output;
    if (output->parts->len == 0)
        return;
    Part *part = &g_array_index(output->parts, Part, output->parts->len - 1);
    part->size = output->cursor.is_discarded ? (uint32_t)output->cursor.address - part->start
                                             : output->cursor.position - part->start;
    part->end_symbol = assembler->pass.symbols->len;
}

static Placement placement_of(const Output *output, unsigned index)
{
    const GArray *placements = output->layout.placements;
    return index < placements->len ? g_array_index(placements, Placement, index) : (Placement){0};
}

void asm_begin_part(Assembler *assembler, Part part)
{
    Output *output = &assembler->output;
    if (output->parts->len == LIMIT_PARTS)
        asm_abort(assembler, part.place, "a program may have at most %d parts", LIMIT_PARTS);
    end_part(assembler);
    Placement placement = placement_of(output, output->parts->len);
    part.file = output->files->len - 1;
    part.start = placement.is_omitted ? (uint32_t)placement.address : placement.offset;
    part.first_symbol = assembler->pass.symbols->len;
    g_array_append_val(output->parts, part);
    output->cursor = (Cursor){
        .address = placement.address,
        .position = placement.offset,
        .bank = asm_find_bank(output, placement.page),
        .is_virtual = placement.is_omitted,
        .is_discarded = placement.is_omitted,
    };
}

int32_t asm_page_use(const Assembler *assembler, int32_t page)
{
    return page >= 0 && page < MOST_PAGES ? (int32_t)assembler->output.layout.page_use[page] : 0;
}

static bool is_wanted(const Assembler *assembler, const Part *part)
{
    for (unsigned i = part->first_symbol; i < part->end_symbol && part->is_optional; i++) {
        const Symbol *symbol = g_ptr_array_index(assembler->pass.symbols, i);
        if (symbol->used_pass == assembler->pass_number)
            return true;
    }
    return !part->is_optional;
}

static uint32_t align_start(const Bank *page, const Part *part, uint32_t start)
{
    uint32_t address = MAX((int64_t)page->origin + start, part->least_address);
    address += (part->alignment - address % part->alignment) % part->alignment;
    if (part->stays_in_256 && part->size <= LINE_OF_256 &&
        address % LINE_OF_256 + part->size > LINE_OF_256)
        address += LINE_OF_256 - address % LINE_OF_256;
    return address - page->origin;
}

/* Returns the first place that is free, whether or not the page reaches that far. */
static uint32_t find_gap(const Placer *placer, const Bank *page, const Part *part,
                         const Part **obstacle)
{
    uint32_t start = align_start(page, part, 0);
    for (unsigned i = 0; i < placer->taken->len && !part->may_overlap && part->size > 0; i++) {
        const Taken *taken = &g_array_index(placer->taken, Taken, i);
        if (taken->page != page || taken->end <= start || taken->start >= start + part->size)
            continue;

        *obstacle = *obstacle ? *obstacle : taken->part;
        start = align_start(page, part, taken->end);
    }
    return start;
}

static void take(Placer *placer, unsigned index, Bank *page, uint32_t start)
{
    const Part *part = &g_array_index(placer->assembler->output.parts, Part, index);
    placer->pages[index] = page;
    g_array_index(placer->placements, Placement, index) =
        (Placement){page->number, 0, start, false};
    if (part->size == 0)
        return;
    page->extent = MAX(page->extent, start + part->size);
    if (part->may_overlap)
        return;
    page->used += part->size;
    Taken taken = {page, start, start + part->size, part};
    unsigned at = placer->taken->len;
    while (at > 0 && g_array_index(placer->taken, Taken, at - 1).start > start)
        at--;
    g_array_insert_val(placer->taken, at, taken);
}

static Bank *find_page(Output *output, unsigned file, int32_t number)
{
    for (unsigned i = 0; i < output->banks->len; i++) {
        Bank *page = g_ptr_array_index(output->banks, i);
        if (page->file == file && page->number == number)
            return page;
    }
    Bank page = {.number = number, .file = file, .origin = file == 0 ? output->first_org : 0};
    g_ptr_array_add(output->banks, g_memdup2(&page, sizeof page));
    return g_ptr_array_index(output->banks, output->banks->len - 1);
}

static void place_part(Placer *placer, unsigned index)
{
    Assembler *assembler = placer->assembler;
    Output *output = &assembler->output;
    const Part *part = &g_array_index(output->parts, Part, index);
    Bank *page = NULL;
    const Part *obstacle = NULL;
    uint32_t start = 0;
    bool is_displaced = false;
    for (unsigned i = 0; i < MAX(part->choice_count, 1); i++) {
        page = find_page(output, part->file,
                         part->choice_count
                             ? g_array_index(output->page_choices, int32_t, part->first_choice + i)
                             : 0);
        obstacle = NULL;
        start = find_gap(placer, page, part, &obstacle);
        is_displaced =
            part->least_address >= 0 && page->origin + start > (uint32_t)part->most_address;
        if (!is_displaced &&
            (page->size == 0 || part->size == 0 || start + part->size <= page->size)) {
            take(placer, index, page, start);
            return;
        }
    }
    if (is_displaced && obstacle)
        asm_relate(asm_error_at(assembler, part->place, "this part overlaps another at %04Xh",
                                (unsigned)part->least_address),
                   obstacle->place, "the other part starts here");
    else if (is_displaced)
        asm_error_at(assembler, part->place, "%04Xh is not an address in page %d",
                     (unsigned)part->least_address, page->number);
    else
        asm_error_at(assembler, part->place,
                     "page %d is full: %u bytes too many for its %u; move some to another page",
                     page->number, start + part->size - page->size, page->size);
    take(placer, index, page, start);
}

static int rank(const Part *part)
{
    if (part->least_address < 0)
        return part->choice_count > 1 ? 3 : 2;
    return part->least_address == part->most_address ? 0 : 1;
}

static int compare_parts(const void *left, const void *right)
{
    const Part *first = *(const Part *const *)left;
    const Part *second = *(const Part *const *)right;
    if (rank(first) != rank(second))
        return rank(first) - rank(second);
    if (rank(first) > 0 && first->alignment != second->alignment)
        return second->alignment - first->alignment;
    if (rank(first) > 0 && first->size != second->size)
        return first->size > second->size ? -1 : 1;
    return first < second ? -1 : 1;
}

static int compare_pages(const void *left, const void *right)
{
    const Bank *first = *(const Bank *const *)left;
    const Bank *second = *(const Bank *const *)right;
    return first->file != second->file ? (int)first->file - (int)second->file
                                       : first->number - second->number;
}

/* Lays the pages end to end. */
static void order_pages(Assembler *assembler)
{
    Output *output = &assembler->output;
    g_ptr_array_sort(output->banks, compare_pages);
    uint64_t offset = 0;
    uint64_t end = output->updated_size;
    const Bank *before = NULL;
    for (unsigned i = 0; i < output->banks->len; i++) {
        Bank *page = g_ptr_array_index(output->banks, i);
        if (page->file > 0)
            offset = MAX(offset, output->updated_size);
        if (!before || before->file != page->file)
            g_array_index(output->files, OutputFile, page->file).start = offset;
        if (page->follows && before)
            page->origin = before->origin + MAX(before->size, before->extent);
        page->offset = offset;
        offset = MIN(offset + MAX(page->size, page->extent), UINT32_MAX);
        if (output->updated_size == 0 || page->file > 0)
            end = offset;
        else if (page->extent > 0)
            end = MAX(end, (uint64_t)page->offset + page->extent); /* it is not padded */
        assembler->pass.is_unsettled |=
            page->file == 0 && output->layout.page_use[page->number] != page->extent;
        if (page->file == 0)
            output->layout.page_use[page->number] = page->extent;
        before = page;
    }
    const Bank *first = output->banks->len > 0 ? g_ptr_array_index(output->banks, 0) : NULL;
    if (first && first->origin > 0)
        output->first_address = (int32_t)first->origin;
    if (MIN(output->high, output->capacity) > end)
        memset(output->bytes + end, 0, MIN(output->high, output->capacity) - end);
    output->high = MIN(end, UINT32_MAX);
}

void asm_keep_placements(Assembler *assembler, GArray *placements)
{
    Output *output = &assembler->output;
    for (unsigned i = 0; i < placements->len; i++) {
        Placement now = g_array_index(placements, Placement, i);
        Placement used = placement_of(output, i);
        assembler->pass.is_unsettled |= now.page != used.page || now.address != used.address ||
                                        now.offset != used.offset ||
                                        now.is_omitted != used.is_omitted;
    }
    g_array_unref(output->layout.placements);
    output->layout.placements = placements;
}

void asm_place_parts(Assembler *assembler)
{
    Output *output = &assembler->output;
    end_part(assembler);
    unsigned count = output->parts->len;
    Part *parts = &g_array_index(output->parts, Part, 0);
    g_autoptr(GArray) taken = g_array_new(false, false, sizeof(Taken));
    g_autofree Bank **pages = g_new0(Bank *, count);
    g_autoptr(GPtrArray) order = g_ptr_array_new();
    Placer placer = {assembler, taken, g_array_new(false, true, sizeof(Placement)), pages};
    g_array_set_size(placer.placements, count);
    for (unsigned i = 0; i < count; i++) {
        if (is_wanted(assembler, &parts[i]))
            g_ptr_array_add(order, &parts[i]);
    }
    g_ptr_array_sort(order, compare_parts);
    for (unsigned i = 0; i < order->len; i++)
        place_part(&placer, (Part *)g_ptr_array_index(order, i) - parts);

    order_pages(assembler);
    for (unsigned i = 0; i < count; i++) {
        Placement *placement = &g_array_index(placer.placements, Placement, i);
        placement->is_omitted = !pages[i];
        if (!pages[i])
            continue;
        placement->address = (int32_t)(pages[i]->origin + placement->offset);
        placement->offset += pages[i]->offset;
    }
    asm_keep_placements(assembler, placer.placements);
}
