/* Finds bytes that were written twice. */
#include "asm/engine/diagnostics.h"
#include "asm/output/output.h"

static int compare_offsets(const void *left, const void *right)
{
    const AsmSpan *first = *(const AsmSpan *const *)left;
    const AsmSpan *second = *(const AsmSpan *const *)right;
    if (first->offset != second->offset)
        return first->offset < second->offset ? -1 : 1;
    return first < second ? -1 : 1;
}

static void report_overlap(Assembler *assembler, const AsmSpan *one, const AsmSpan *other)
{
    const AsmSpan *later = MAX(one, other);
    const AsmSpan *earlier = MIN(one, other);
    AsmPlace place = {.file = later->file, .line = later->line, .column = 1};
    unsigned address = (uint16_t)(later->address + MAX(one->offset, other->offset) - later->offset);
    bool is_refused = assembler->output.banks->len > 0;
    Report *report =
        is_refused ? asm_error_at(assembler, place, "this overlaps other bytes at %04Xh", address)
                   : asm_warn(assembler, WARNING_OVERLAP, place,
                              "this overwrites other bytes at %04Xh", address);
    asm_relate(report, (AsmPlace){.file = earlier->file, .line = earlier->line, .column = 1},
               "they were put there by this line");
}

/* One report for each stretch of overlapping bytes. Writing over padding is how gaps are filled. */
void asm_check_overlaps(Assembler *assembler)
{
    const Output *output = &assembler->output;
    g_autoptr(GPtrArray) sorted = g_ptr_array_sized_new(output->span_count);
    for (size_t i = 0; i < output->span_count; i++) {
        AsmSpan *span = &output->spans[i];
        if (span->kind < ASM_SPAN_FILL)
            g_ptr_array_add(sorted, span);
    }
    g_ptr_array_sort(sorted, compare_offsets);
    const AsmSpan *furthest = NULL;
    uint32_t reported_end = 0;
    for (unsigned i = 0; i < sorted->len; i++) {
        const AsmSpan *span = g_ptr_array_index(sorted, i);
        uint32_t end = furthest ? furthest->offset + furthest->length : 0;
        if (span->offset < end) {
            if (reported_end == 0 || span->offset > reported_end)
                report_overlap(assembler, furthest, span);
            reported_end = MAX(reported_end, MIN(end, span->offset + span->length));
        }
        if (span->offset + span->length > end)
            furthest = span;
    }
}
