/* Finds which bytes of a program are code. Each byte is followed once, with the banks that were
 * switched in when it was first reached. */
#include "asm/disasm/trace.h"

#include <string.h>

#include "asm/disasm/knowledge.h"

enum {
    BIOS_SYNCHR = 0x08,
    BIOS_CALLF = 0x30,
    CALLF_OPERAND_SIZE = 3,
    HOOK_INTERRUPT = 0xFD9A,
    HOOK_TIMER = 0xFD9F,
    JUMP_TO_HL = 0xE9,
    LONGEST_LOOK = 64, /* in instructions, into a routine that is called */
    DEEPEST_LOOK = 3,
    SHORTEST_PADDING = 16,
};

/* Code to follow, or the next word of a table of jumps. */
typedef struct {
    uint32_t address;
    Knowledge knowledge;
    bool is_inside_table; /* and not at its start */
} Lead;

typedef struct {
    Trace *trace;
    Image *image;
    GArray *code;
    GQueue tables;
} Tracer;

typedef enum { CALL_RETURNS, CALL_UNCLEAR, CALL_PICKS_FROM_TABLE } CallOutcome;

void asm_trace_clear(Trace *trace)
{
    g_clear_pointer(&trace->flags, g_free);
    g_clear_pointer(&trace->targets, g_hash_table_unref);
    asm_image_clear(&trace->image);
}

uint32_t asm_trace_target(const Trace *trace, uint32_t offset)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(trace->targets, GUINT_TO_POINTER(offset))) - 1;
}

/* Gives an address a label. `source` is the offset of what names it, or NOWHERE. */
static bool mark(Tracer *tracer, uint32_t source, const Mapping *mapping, uint32_t address,
                 uint8_t flag)
{
    uint32_t target = asm_image_find(tracer->image, mapping, address);
    if (target == NOWHERE)
        return false;
    tracer->trace->flags[target] |= flag;
    if (source != NOWHERE)
        g_hash_table_insert(tracer->trace->targets, GUINT_TO_POINTER(source),
                            GUINT_TO_POINTER(target + 1));
    return true;
}

static void add_code(Tracer *tracer, uint32_t source, const Knowledge *knowledge, uint32_t address,
                     uint8_t flag)
{
    Lead lead = {.address = address,
                 .knowledge = flag == BYTE_IS_JUMPED_TO ? *knowledge
                                                        : asm_knowledge_new(knowledge->mapping)};
    if (mark(tracer, source, &knowledge->mapping, address, flag))
        g_array_append_val(tracer->code, lead);
}

static void add_table(Tracer *tracer, const Knowledge *knowledge, uint32_t address)
{
    Lead lead = {.address = address, .knowledge = asm_knowledge_new(knowledge->mapping)};
    g_queue_push_tail(&tracer->tables, g_memdup2(&lead, sizeof lead));
}

/* Returns the instruction's offset, or NOWHERE. */
static uint32_t fetch(Tracer *tracer, const Lead *at, DisasmInstruction *instruction)
{
    uint32_t offset = asm_image_find(tracer->image, &at->knowledge.mapping, at->address);
    return offset != NOWHERE && asm_image_decode(tracer->image, offset, NULL, NULL, instruction)
               ? offset
               : NOWHERE;
}

static bool ends_run(const DisasmInstruction *instruction)
{
    DisasmFlow flow = instruction->flow;
    return !instruction->is_conditional &&
           (flow == DISASM_FLOW_JUMP || flow == DISASM_FLOW_RETURN || flow == DISASM_FLOW_INDIRECT);
}

static void jump_to_hl(Tracer *tracer, uint32_t offset, const Knowledge *knowledge)
{
    if (tracer->image->cpu == ASM_CPU_6502 || tracer->image->bytes[offset] != JUMP_TO_HL)
        return;
    if (asm_knowledge_hl(knowledge) != NOWHERE)
        add_code(tracer, NOWHERE, knowledge, asm_knowledge_hl(knowledge), BYTE_IS_JUMPED_TO);
    else if (knowledge->has_indexed && knowledge->table != NOWHERE)
        add_table(tracer, knowledge, knowledge->table);
}

/* Runs straight through a short routine with what its caller knows, to see which banks it switches
 * in and where it jumps. It takes no conditional jump. */
static CallOutcome look_into(Tracer *tracer, Lead *at, unsigned *budget, unsigned depth)
{
    Knowledge *knowledge = &at->knowledge;
    DisasmInstruction instruction;
    for (uint32_t offset; *budget > 0 && (offset = fetch(tracer, at, &instruction)) != NOWHERE;) {
        (*budget)--;
        asm_knowledge_step(knowledge, tracer->image, offset, &instruction);
        at->address += instruction.length;
        if (instruction.is_conditional)
            continue;
        if (instruction.flow == DISASM_FLOW_RETURN)
            return CALL_RETURNS;
        if (instruction.flow == DISASM_FLOW_INDIRECT) {
            if (knowledge->has_taken_return && depth == 0 && knowledge->has_indexed)
                return CALL_PICKS_FROM_TABLE;
            jump_to_hl(tracer, offset, knowledge);
            return CALL_UNCLEAR;
        }
        if (instruction.flow == DISASM_FLOW_JUMP) {
            at->address = instruction.address;
        } else if (instruction.flow == DISASM_FLOW_CALL) {
            Lead inner = {.address = instruction.address, .knowledge = *knowledge};
            inner.knowledge.pushes++;
            add_code(tracer, NOWHERE, knowledge, instruction.address, BYTE_IS_CALLED);
            bool returns = depth < DEEPEST_LOOK &&
                           look_into(tracer, &inner, budget, depth + 1) == CALL_RETURNS;
            inner.knowledge.pushes = knowledge->pushes;
            if (returns)
                *knowledge = inner.knowledge;
            else
                knowledge->known = 0;
        }
    }
    return CALL_UNCLEAR;
}

/* Returns whether the code goes on after the call. */
static bool follow_call(Tracer *tracer, Lead *at, const DisasmInstruction *instruction)
{
    Lead callee = {.address = instruction->address, .knowledge = at->knowledge};
    callee.knowledge.pushes = 0;
    callee.knowledge.has_taken_return = false;
    unsigned budget = tracer->image->cpu == ASM_CPU_6502 ? 0 : LONGEST_LOOK;
    CallOutcome outcome = look_into(tracer, &callee, &budget, 0);
    if (outcome == CALL_PICKS_FROM_TABLE && !instruction->is_conditional) {
        add_table(tracer, &at->knowledge, at->address);
        return false;
    }
    if (outcome == CALL_RETURNS && !instruction->is_conditional) {
        at->knowledge = callee.knowledge;
    } else {
        at->knowledge.known = 0;
        at->knowledge.table = NOWHERE;
    }
    return true;
}

static bool claim(Trace *trace, uint32_t offset, size_t length, uint8_t first_flag)
{
    uint8_t *flags = &trace->flags[offset];
    for (size_t i = 0; i < length; i++) {
        if (flags[i] & BYTE_IS_CLAIMED)
            return false;
    }
    for (size_t i = 0; i < length; i++)
        flags[i] |= i == 0 ? first_flag : BYTE_IN_CODE;
    return true;
}

/* Two of the BIOS's restarts read bytes that follow the call. */
static unsigned inline_bytes(const Tracer *tracer, uint32_t offset,
                             const DisasmInstruction *instruction)
{
    if (tracer->image->cpu == ASM_CPU_6502 || tracer->image->format == ASM_FORMAT_RAW ||
        asm_trace_target(tracer->trace, offset) != NOWHERE)
        return 0;
    return instruction->address == BIOS_CALLF ? CALLF_OPERAND_SIZE
                                              : instruction->address == BIOS_SYNCHR;
}

/* "ld hl,routine" and then "ld (H_TIMI+1),hl" is how a program gets an interrupt routine. */
static bool installs_hook(const DisasmInstruction *instruction)
{
    return g_str_has_prefix(instruction->text, "ld (") && instruction->is_memory &&
           (instruction->address == HOOK_INTERRUPT + 1 || instruction->address == HOOK_TIMER + 1);
}

static bool is_padding(const Image *image, uint32_t offset)
{
    static const uint8_t zeros[SHORTEST_PADDING];
    return image->size - offset >= sizeof zeros &&
           memcmp(image->bytes + offset, zeros, sizeof zeros) == 0;
}

static void follow_code(Tracer *tracer, Lead at)
{
    Knowledge *knowledge = &at.knowledge;
    DisasmInstruction instruction;
    for (uint32_t offset; (offset = fetch(tracer, &at, &instruction)) != NOWHERE &&
                          !is_padding(tracer->image, offset) &&
                          claim(tracer->trace, offset, instruction.length, BYTE_STARTS_CODE);) {
        DisasmFlow flow = instruction.flow;
        /* A store to a MegaROM names a register, and not what is there. */
        bool is_switch = instruction.is_memory && tracer->image->mapper &&
                         g_str_has_prefix(instruction.text, "ld (");
        asm_knowledge_step(knowledge, tracer->image, offset, &instruction);
        if (flow == DISASM_FLOW_CALL || flow == DISASM_FLOW_JUMP)
            add_code(tracer, offset, knowledge, instruction.address,
                     flow == DISASM_FLOW_CALL ? BYTE_IS_CALLED : BYTE_IS_JUMPED_TO);
        else if (instruction.has_address && !is_switch &&
                 (instruction.is_memory || instruction.address > COM_ORIGIN))
            mark(tracer, offset, &knowledge->mapping, instruction.address, BYTE_IS_POINTED_AT);
        if (installs_hook(&instruction))
            add_code(tracer, NOWHERE, knowledge, knowledge->table, BYTE_IS_CALLED);
        if (flow == DISASM_FLOW_INDIRECT)
            jump_to_hl(tracer, offset, knowledge);
        at.address += instruction.length;

        if (ends_run(&instruction))
            return;
        if (flow == DISASM_FLOW_CALL) {
            at.address += inline_bytes(tracer, offset, &instruction);
            if (!follow_call(tracer, &at, &instruction))
                return;
        }
    }
}

static uint16_t word_at(const Image *image, uint32_t offset)
{
    return image->bytes[offset] | image->bytes[offset + 1] << 8;
}

/* Whether bytes that may be data read as code: with no instruction that nobody writes, and in step
 * with the code that they run into. */
static bool looks_like_code(Tracer *tracer, Lead at)
{
    static const char *const senseless[] = {"db ",    "rst 38h", "ld a,a", "ld b,b", "ld c,c",
                                            "ld d,d", "ld e,e",  "ld h,h", "ld l,l"};
    DisasmInstruction instruction;
    for (unsigned count = 0; count < LONGEST_LOOK; count++, at.address += instruction.length) {
        uint32_t offset = fetch(tracer, &at, &instruction);
        if (offset == NOWHERE || is_padding(tracer->image, offset))
            return false;
        const uint8_t *flags = &tracer->trace->flags[offset];
        if (*flags & BYTE_STARTS_CODE)
            return true;
        for (size_t i = 0; i < instruction.length; i++) {
            if (flags[i] & BYTE_IS_CLAIMED)
                return false;
        }
        for (size_t i = 0; i < G_N_ELEMENTS(senseless); i++) {
            if (g_str_has_prefix(instruction.text, senseless[i]))
                return false;
        }
        /* A table may follow a call. */
        if (ends_run(&instruction) || instruction.flow == DISASM_FLOW_CALL)
            break;
    }
    return true;
}

/* Nothing says how long a table is. It is taken a word at a time, with all the code that each leads
 * to followed in between, until it meets something else or a word that cannot lead to code. */
static void follow_table(Tracer *tracer, const Lead *at)
{
    Image *image = tracer->image;
    const uint8_t *flags = tracer->trace->flags;
    const Mapping *mapping = &at->knowledge.mapping;
    uint32_t offset = asm_image_find(image, mapping, at->address);
    if (offset == NOWHERE || offset + 2 > asm_image_bank_end(image, asm_image_bank(image, offset)))
        return;
    Lead target = {.address = word_at(image, offset), .knowledge = at->knowledge};

    if (flags[offset + 1] || (flags[offset] && at->is_inside_table) ||
        !looks_like_code(tracer, target) || !claim(tracer->trace, offset, 2, BYTE_STARTS_WORD))
        return;
    add_code(tracer, offset, &at->knowledge, target.address, BYTE_IS_CALLED);
    Lead next = {.address = at->address + 2, .knowledge = at->knowledge, .is_inside_table = true};
    g_queue_push_tail(&tracer->tables, g_memdup2(&next, sizeof next));
}

static void add_entries(Tracer *tracer)
{
    Image *image = tracer->image;
    Knowledge start = asm_knowledge_new(asm_image_first_mapping(image));
    if (image->vector_count == 0)
        add_code(tracer, NOWHERE, &start, image->entry, BYTE_IS_ENTRY);
    for (uint32_t i = image->vector_count; i-- > 0;) {
        uint32_t offset = image->first_vector + 2 * i;
        if (offset + 2 <= asm_image_bank_end(image, asm_image_bank(image, offset)))
            claim(tracer->trace, offset, 2, BYTE_STARTS_WORD);
        if (word_at(image, offset) != 0)
            add_code(tracer, offset, &start, word_at(image, offset),
                     i == 0 ? BYTE_IS_ENTRY : BYTE_IS_CALLED);
    }
}

void asm_trace_program(Trace *trace, GBytes *file, const DisasmOptions *options)
{
    asm_image_init(&trace->image, file, options);
    trace->flags = g_malloc0(trace->image.size + 1);
    trace->targets = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) code = g_array_new(false, false, sizeof(Lead));
    Tracer tracer = {trace, &trace->image, code, G_QUEUE_INIT};
    add_entries(&tracer);
    while (code->len > 0 || tracer.tables.length > 0) {
        if (code->len > 0) {
            Lead lead = g_array_index(code, Lead, code->len - 1);
            g_array_set_size(code, code->len - 1);
            follow_code(&tracer, lead);
        } else {
            g_autofree Lead *lead = g_queue_pop_head(&tracer.tables);
            follow_table(&tracer, lead);
        }
    }
}
